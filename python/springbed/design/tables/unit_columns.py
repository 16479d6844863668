"""Columns that give the unit of each row of another column."""

import re
from collections.abc import Collection

from springbed._base.errors import InputError
from springbed.design._mistakes import about
from springbed.design._schema import plain
from springbed.design.tables.columns import split_header
from springbed.design.tables.layout import Input, Layout
from springbed.design.tables.remarks import quoted
from springbed.design.tables.table import column_letters
from springbed.design.text.mentions import QUANTITY, UNIT_WORD, units_mentioned
from springbed.design.text.spellings import bare_unit, system_of

_OF_UNITS = re.compile(rf"\b{UNIT_WORD}(?: of| for)?\b", re.IGNORECASE)


def read_unit_columns(layout: Layout) -> None:
    names = {plain(split_header(title)[0]) for title in layout.titles}
    found = {p: units for p in layout.labels if (units := _units_in(layout, p, names)) is not None}
    for place, units in found.items():
        with layout.mistakes.noting(), about(f"the column of units {column_letters(place)}"):
            if (column := _governed(layout, place, units, found)) is None:
                layout.watched.add(place)
            elif column.unit_place is not None:
                raise InputError(f"{quoted(column.header)} has one already")
            else:
                column.unit_place = place
                del layout.labels[place]


def _subject(header: str) -> str | None:
    """Of the header "shear unit", shear. None if it does not speak of units."""
    rest, count = _OF_UNITS.subn(" ", re.sub(r"[\W_]+", " ", header[:200]))
    return plain(rest) if count else None


def _units_in(layout: Layout, place: int, names: Collection[str]) -> list[str] | None:
    """The first units of a column of them, or None for any other column."""
    header, cells = layout.source.header[place], layout.source.column(place)
    units = list(dict.fromkeys(filter(None, map(bare_unit, cells))))
    all_units, subject = all(map(bare_unit, cells)), _subject(header)
    if subject and layout.headers.count_known([subject]):
        return units
    if not header and not cells:
        layout.watched.add(place)
    elif not header and all_units:
        return units
    elif subject and subject in names:
        return None  # a label's own
    elif subject == "" or QUANTITY.fullmatch(subject or ""):
        # Capital letters alone may name the units of a building.
        if (
            all_units
            or any(len(u) > 1 or u.islower() for u in units)
            or any(map(units_mentioned, cells))
        ):
            return units
        layout.source.warnings.append(f"{quoted(header)} has no known unit, and is only copied")
    elif units and all_units and (subject or any(len(unit) > 1 for unit in units)):
        # MN may be Minnesota.
        warning = f"{quoted(header)} is only copied; if it holds units, head it 'unit'"
        layout.source.warnings.append(warning)
    return None


def _governed(
    layout: Layout, place: int, units: list[str], others: Collection[int]
) -> Input | None:
    target = layout.headers.target(_subject(layout.source.header[place]) or "")
    if named := [column for column in layout.inputs if column.target == target]:
        return named[0]
    fitting = [c for c in layout.inputs if c.is_number and all(map(c.takes, units))]
    left = next((c for c in fitting if c.place == place - 1), None)
    rivals = [c for c in fitting if c.lacks_unit and c.place + 1 not in others]
    if left:
        return None if rivals and units else left
    if any(map(system_of, units)):
        raise InputError('it cannot change the unit system; give units as in "width [mm]"')
    follows_numbers = place - 1 in layout.labels and place - 1 in layout.numeric
    return rivals[0] if units and len(rivals) == 1 and not follows_numbers else None
