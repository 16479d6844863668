"""A table in a sheet of an .xlsx workbook. Formulas give the values that were saved."""

import contextlib
import itertools
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import IO, Any

from springbed._base.errors import InputError
from springbed._base.extras import import_extra
from springbed.design.tables.columns import Headers
from springbed.design.tables.number_formats import unit_and_scale
from springbed.design.tables.remarks import some_of
from springbed.design.tables.sheet_marks import Marks, scan
from springbed.design.tables.table import (
    TITLE_ROWS,
    Row,
    Source,
    column_letters,
    find_header,
    start,
)
from springbed.design.text.numbers import is_quantity, starts_as_number, unmistakable

MAX_UNPACKED = 2_000_000_000
UNSAVED = "(a formula with no saved value)"

# How a workbook stores a control character, or an underscore that would start such an escape. No
# other is decoded, since openpyxl has already taken the second kind out of shared strings.
_ESCAPE = re.compile("_x(00[01][0-9A-Fa-f]|005[Ff])_")


class Shown(str):
    """A workbook's number as its format shows it, with any unit, and made `unmistakable`."""

    label: str
    stored: float | None  # the number alone, if the format adds a unit


def as_labels(cells: list[str]) -> list[str]:
    if Shown in set(map(type, cells)):
        cells = [cell.label if isinstance(cell, Shown) else cell for cell in cells]
    return list(map(str.strip, cells))


def _cell_text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, str) and "_x" in value:
        value = _ESCAPE.sub(lambda found: chr(int(found[1], 16)), value).replace("\r\n", "\n")
    if isinstance(value, str) and starts_as_number(value):
        return f"{value} {unit_and_scale(cell.number_format, value)[0]}".rstrip()
    if type(value) not in (int, float):
        return "" if value is None else str(value)
    unit, scale = unit_and_scale(cell.number_format, value)
    digits = f"{value * 10.0**scale:.15g}" if scale else repr(value)
    if not unit and unmistakable(digits) == digits:
        return digits
    shown = Shown(f"{unmistakable(digits)} {unit}".rstrip())
    # A percentage keeps its sign, or a header's [%] would divide it by 100 once more.
    is_percentage = scale == 2
    shown.label = digits + "%" if is_percentage else repr(value)
    shown.stored = value if unit and not is_percentage else None
    return shown


@contextlib.contextmanager
def _readable() -> Iterator[None]:
    try:
        yield
    except (InputError, MemoryError):
        raise
    except Exception as error:  # openpyxl passes on errors of many kinds
        raise InputError(f"this cannot be read as .xlsx: {error}") from None


def _rows(sheet: Any, marks: Marks, done: list[int]) -> Iterator[Row]:
    with _readable():
        for done[0], cells in enumerate(sheet.iter_rows()):
            row = list(map(_cell_text, cells))
            for place in marks.unsaved.get(done[0], ()):
                row[place] = UNSAVED
            yield row


def _unmerged(rows: Iterator[Row], first: int, width: int, marks: Marks) -> Iterator[Row]:
    """A merged cell holds for each of its rows, and a merged number for each of its columns too."""
    reaching: list[tuple[int, range, str]] = []
    for at, row in enumerate(rows, first):
        for bottom, places in marks.ranges.get(at, ()):
            text = row[places[0]] if places[0] < len(row) else ""
            reaching.append((bottom, places if is_quantity(text) else places[:1], text))
        if reaching := [merged for merged in reaching if merged[0] >= at]:
            row += [""] * (width - len(row))
            for _, places, text in reaching:
                for place in range(places.start, min(places.stop, width)):
                    row[place] = text
        yield row


def _choose(sheets: list[Any], headers: Headers) -> tuple[Any, list[str]]:
    """The first visible sheet with values under a parameter, and a warning about the others."""
    name, option = headers.options.sheet, headers.options.name("sheet")
    if name is not None:
        for sheet in sheets:
            if sheet.title.strip().casefold() == name.strip().casefold():
                return sheet, []
        titles = some_of([repr(sheet.title) for sheet in sheets])
        raise InputError(f"it has no sheet {name!r}, but only {titles}")
    tops = (list(itertools.islice(_rows(s, Marks(), [0]), TITLE_ROWS)) for s in sheets)
    found = {s: find_header(top, headers) for s, top in zip(sheets, tops, strict=True)}
    visible = [sheet for sheet in sheets if sheet.sheet_state == "visible"]
    chosen = max(visible, key=lambda s: (found[s].has_data, found[s].known > 0), default=None)
    others = [
        repr(sheet.title) + " (hidden)" * (sheet not in visible)
        for sheet in sheets
        if sheet is not chosen and found[sheet].has_data
    ]
    if chosen is None or (others and not found[chosen].known):
        advice = f"; {option} can choose {some_of(others)}" * bool(others)
        raise InputError(f"no visible sheet names a parameter of the case{advice}")
    warning = f"these sheets have data too, and were not read: {some_of(others)}; {option} chooses"
    return chosen, [warning] * bool(others)


def _hidden(marks: Marks, source: Source) -> Iterator[str]:
    if rows := [row + 1 for row in marks.hidden_rows if row >= source.header_row]:
        yield f"hidden or filtered rows were read like the others: {some_of(rows)}"
    spans = marks.hidden_columns[:1000]
    places = (place for place in range(len(source.header)) if any(place in span for span in spans))
    if letters := list(map(column_letters, places)):
        yield f"hidden columns were read like the others: {some_of(letters)}"


def _refuse_other_formats(parts: list[str], book: bytes) -> None:
    for is_that, what in (
        ("mimetype" in parts, "an OpenDocument file (.ods)"),
        ("xl/workbook.bin" in parts, "a binary workbook (.xlsb)"),
        (b"purl.oclc.org/ooxml" in book, "a Strict Open XML workbook"),
    ):
        if is_that:
            raise InputError(
                f"this is {what}; save it as an ordinary Excel workbook (.xlsx) or CSV"
            )


@contextlib.contextmanager
def read_workbook(file: IO[bytes], headers: Headers) -> Iterator[Source]:
    # openpyxl warns of styles and extensions that it drops, as late as a sheet's last row.
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="openpyxl")
        yield _open(file, headers)


def _open(file: IO[bytes], headers: Headers) -> Source:
    openpyxl = import_extra("openpyxl", "cli")
    with _readable():
        archive = zipfile.ZipFile(file)
        if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED:
            raise InputError(f"a workbook may unpack to {MAX_UNPACKED:,} bytes, but this is larger")
        parts = archive.namelist()
        book = archive.read("xl/workbook.xml") if "xl/workbook.xml" in parts else b""
        _refuse_other_formats(parts, book)
        sheets = openpyxl.load_workbook(file, read_only=True, data_only=True).worksheets
        totals = {sheet: sheet.max_row or 1 for sheet in sheets}
        for sheet in sheets:
            sheet.reset_dimensions()  # some writers state too few rows
        sheet, doubts = _choose(sheets, headers)
        with archive.open(sheet._worksheet_path) as xml:
            marks = scan(xml, never_calculated=bool(re.search(rb'CalcOnLoad="(1|true)"', book)))
        done = [0]
        source = start(_rows(sheet, marks, done), headers)
    # Unlike in CSV, a cell beyond the header cannot be the rest of a number.
    filled = (place for row in source.sample for place, text in enumerate(row) if text.strip())
    source.header += [""] * (max(filled, default=0) + 1 - len(source.header))
    source.rows = _unmerged(source.rows, source.header_row, len(source.header), marks)
    source.progress = lambda: min(done[0] / totals[sheet], 1)
    source.sheet, source.merged, source.needs_mark = sheet.title, marks.merged, True
    source.warnings += [*doubts, *_hidden(marks, source)]
    return source
