"""Units in the rows above and below a table's header."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from springbed.design.tables.layout import Layout
from springbed.design.tables.table import Row, cell, is_blank
from springbed.design.text.mentions import QUANTITY, UNIT_WORD, units_mentioned
from springbed.design.text.numbers import starts_as_number
from springbed.design.text.spellings import bare_unit

_NO_UNIT = re.compile(rf"[\[(]?[-–—]*[])]?|{UNIT_WORD} *:?", re.IGNORECASE)
_SYMBOL = re.compile(r"\(\d+\)|[^\W\d][\w']{0,3}|")  # or a column's number
_THOUSANDS = re.compile(r"1,?000 *(\D+)")
_TITLE_BLOCK = re.compile(
    r"(?:(?:\w+ )?by|checked|approved|drawn|author|engineer|project|job|client|site|location"
    r"|state|date|rev(?:ision)?)[ :.]*",
    re.IGNORECASE,
)


class _Heading(NamedTuple):
    """A cell with text."""

    text: str
    row: int  # its number
    own: range  # the columns that it is merged over
    beside: range  # the empty cells to its right, as a merged heading leaves when saved as text


def _headings(layout: Layout, row: Row, number: int) -> Iterator[_Heading]:
    places, width = [place for place, text in enumerate(row) if text.strip()], len(layout.titles)
    for place, after in zip(places, [*places[1:], width], strict=False):
        last = layout.source.merged.get((number - 1, place))
        own = range(place, min((place if last is None else last) + 1, width))
        yield _Heading(row[place].strip(), number, own, range(place + 1, after * (last is None)))


def read_rows_above(layout: Layout) -> None:
    """And the other words that stand before the cases."""
    source, adjoins = layout.source, True
    for at, row in reversed(list(enumerate(source.above))):  # a column's unit, then its group's
        adjoins &= not is_blank(row)
        _read_above(layout, list(_headings(layout, row, at + 1)), adjoins)
    for place in layout.labels:
        if not source.column(place):  # a remark beside the header
            title = source.header[place]
            layout.note_text(
                title * (" " in title and "[" not in title), f"row {source.header_row}"
            )
    if source.sheet:
        layout.note_text(source.sheet, "the sheet's name")


def read_row_below(layout: Layout) -> None:
    """A row of units, which may follow one of symbols."""
    source, numbers = layout.source, layout.within(range(len(layout.titles)))
    filled = [(at, row) for at, row in enumerate(source.sample) if not is_blank(row)]
    for at, row in filled[:2]:
        texts, number = [cell(row, c.place) for c in numbers], source.header_row + 1 + at
        is_nameless = layout.labels and not any(cell(row, place) for place in layout.labels)
        for column, text in zip(numbers, texts, strict=True):
            if is_nameless and (found := _THOUSANDS.fullmatch(text)) and bare_unit(found[1]):
                layout.doubt(f"10^3 {found[1]}", f"row {number}", [column])
        if any(starts_as_number(text) and not bare_unit(text) for text in texts):
            return
        is_symbols = all(map(_SYMBOL.fullmatch, texts)) and not _is_sure(texts)
        later = [cell(row, c.place) for after, row in filled[:2] if after > at for c in numbers]
        if is_symbols and any(map(bare_unit, later)):
            continue
        if any(map(bare_unit, texts)) or (
            texts and all(re.fullmatch(r"\(\d+\)", t) for t in texts)
        ):
            source.skip(at + 1)
            for heading in _headings(layout, row, number):
                _give_unit(layout, heading)
        return


def _is_sure(texts: list[str]) -> bool:
    """That some are units. One letter may be a symbol, as T for a tension or k for a stiffness."""
    return any(bare_unit(text) and (len(text) > 1 or text in "m%°\"'") for text in texts)


def _give_unit(layout: Layout, heading: _Heading) -> None:
    if _NO_UNIT.fullmatch(heading.text) or re.fullmatch(r"\(\d+\)", heading.text):
        return
    unit, columns = bare_unit(heading.text), layout.within(heading.own)
    if unit and len(heading.own) > 1:
        with layout.mistakes.noting():
            columns = [c for c in columns if c.takes(unit)] or columns
    for column in columns:
        layout.give(column, unit or heading.text.strip("[]"), heading.row)
    if unit:
        layout.doubt(unit, f"row {heading.row}", layout.within(heading.beside))
        for place in heading.own:
            layout.give_label(place, unit)


def _read_above(layout: Layout, headings: list[_Heading], adjoins: bool) -> None:
    over_numbers = [h for h in headings if adjoins and not layout.numeric.isdisjoint(h.own)]
    others = [h for h in headings if not adjoins or layout.numeric.isdisjoint(h.own)]
    units = [h.text for h in over_numbers if bare_unit(h.text)]
    is_labelled = any(not _NO_UNIT.fullmatch(h.text) for h in others if h.own)
    is_announced = any(re.match(UNIT_WORD, h.text, re.IGNORECASE) for h in headings)
    in_title_block = bool(headings and _TITLE_BLOCK.fullmatch(headings[0].text))
    in_title_block &= all(map(str.isupper, units))  # where MM is somebody's initials
    is_units = (is_announced or _is_sure(units)) and (len(units) > 1 or not is_labelled)
    is_units &= not in_title_block
    for heading in others:
        unit = bare_unit(heading.text) or ""
        if len(unit) > 1 and not in_title_block:
            layout.doubt(unit, f"row {heading.row}", layout.inputs)
        elif not unit:
            layout.note_text(heading.text, f"row {heading.row}")
    for heading in over_numbers:
        unit = bare_unit(heading.text) or ""
        is_word = " " not in heading.text and len(heading.own) == 1
        if is_units and (unit or (is_word and not units_mentioned(heading.text))):
            _give_unit(layout, heading)
        elif unit and not in_title_block:
            columns = layout.within(heading.own)
            if len(unit) > 1 or any(column.takes(unit) for column in columns):
                layout.doubt(unit, f"row {heading.row}", columns + layout.within(heading.beside))
        elif not unit and units_mentioned(heading.text):
            if in_title_block or headings[0].text.endswith(":"):
                layout.note_text(heading.text, f"row {heading.row}")
            else:
                _read_group(layout, heading, is_alone=len(headings) == 1)


def _read_group(layout: Layout, heading: _Heading, *, is_alone: bool) -> None:
    """A heading such as "Loads (kips)", unless it is rather a title."""
    where, columns = f"row {heading.row}", layout.within(heading.own)
    units = units_mentioned(heading.text)
    with layout.mistakes.noting():
        suited = {c: [unit for unit in units if c.takes(unit)] for c in columns}
        is_title = is_alone and not any(layout.titles[: heading.own[0]])
        if is_title and len(heading.own) == len(columns) > 1:  # unless it suits all beneath it
            is_title = not all(suited.values())
        is_symbol = re.match(r"[\w']{1,3} *[/(\[,]", heading.text)
        if is_title or not (QUANTITY.search(heading.text) or is_symbol or len(heading.own) > 1):
            layout.note_text(heading.text, where)
            return
        for column, own in suited.items():
            if column.lacks_unit and len(own) == 1:
                layout.give(column, own[0], heading.row)
    for unit in units:
        layout.doubt(unit, where, columns + layout.within(heading.beside))
