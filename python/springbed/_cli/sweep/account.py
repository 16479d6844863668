"""An account of how a table was read, for standard error and for a workbook's record."""

import math
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from springbed import __version__
from springbed._base.units import unit_label
from springbed._cli.case import Case
from springbed._cli.numbers import starts_as_number
from springbed._cli.sheet.data import input_figures, shown
from springbed._cli.sweep.columns import Headers
from springbed._cli.sweep.layout import Input
from springbed._cli.sweep.remarks import quoted, some_of
from springbed._cli.sweep.table import Source, column_letters
from springbed._cli.sweep.writers import Rows


def place_of(source: Source) -> str:
    sheet = "" if source.sheet is None else f"sheet {source.sheet!r}, "
    return f"{sheet}header in row {source.header_row}"


def use_of(column: Input, units: str) -> str:
    """What it set, and in which unit."""
    unit = column.unit or unit_label(column.target.key.dimension, units)
    own, parts = some_of(sorted(column.own_units)), []
    if column.unit_place is not None:
        parts.append(f" [{own or unit}, from column {column_letters(column.unit_place)}]")
    else:
        if column.has_plain_cells and unit:
            origin = column.origin or ("its header" if column.unit else "the case")
            parts.append(f" [{unit}, from {origin}]")
        if own:
            parts.append(f" [{own}, from its cells]")
    return f"{quoted(column.header)} sets {column.target.name}" + " or".join(parts)


def unread_above(source: Source, headers: Headers) -> Iterator[str]:
    """A block of values, or another table."""
    for at, row in enumerate(source.above):
        names = [text for text in row if headers.count_known([text])]
        if names and any(starts_as_number(text) for later in source.above[at:] for text in later):
            yield f"row {at + 1} names {quoted(names[0])}, but is above the header and is not read"


def base_case(case: Case, table: Path, source: Source, inputs: Iterable[Input]) -> Rows:
    """A name, a value, a unit and a meaning in each row."""
    uses = {column.target.name: use_of(column, case.units) for column in inputs}
    rows: list[Sequence[str | float]] = [
        ["springbed", __version__],
        ["case file", case.path.name],
        ["title", case.title],
        ["kind", case.kind.name],
        ["units", case.units],
        ["table", table.name, "", place_of(source)],
        *(["column", "", "", use] for use in uses.values()),
        [],
    ]
    for f in input_figures(case.kind.schema, case.values):
        is_number = isinstance(f.value, float) and math.isfinite(f.value)
        meaning = f.meaning + "; the table overrides it" * (f.name in uses)
        value = f.value if is_number else shown(f.value, 15)
        rows.append([f.name, value, unit_label(f.dimension, case.units), meaning])
    return rows
