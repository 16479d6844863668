"""Writing a sweep's table. Text stays text: a spreadsheet never takes it for a formula."""

import codecs
import contextlib
import io
import math
import re
import zipfile
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from typing import IO, Any, TypeAlias
from xml.sax.saxutils import escape

import numpy as np

from springbed import _core
from springbed._base.arrays import Array
from springbed._base.errors import InputError
from springbed._base.extras import import_extra

Column: TypeAlias = Array | Sequence[str]
Write: TypeAlias = Callable[[Sequence[Column]], None]
Rows: TypeAlias = Sequence[Sequence[str | float]]

MAX_SHEET_ROWS, MAX_SHEET_COLUMNS, MAX_CELL = 1_048_576, 16_384, 32_767
MAX_SHEET_BYTES = 2_000_000_000  # beyond it a zip file needs extensions that some readers lack

_SHEET, _EMPTY = "xl/worksheets/sheet1.xml", "<c/>"
_SHEET_MARKUP = {
    "row": ("<row>", "</row>"),
    "separator": "",
    "number": ("<c><v>", "</v></c>"),
    "empty": _EMPTY,
}

_SPECIAL = '",;\n\r\t'
_SIGN_AT_START = re.compile(r"\0\s*[=+@-]")
_FORMULA = re.compile(r"\s*(?![+-]?\d*\.?\d+(?:[eE][+-]?\d+)?\Z)[=+@-]|[\t\r]")
_CONTROL = re.compile(
    r"[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]"
)  # which .xlsx cannot hold


def _has_special(text: str) -> bool:
    return any(map(text.__contains__, _SPECIAL))  # on a whole column, far faster than a regex


def _quoted(cell: str) -> str:
    cell = "'" + cell if _FORMULA.match(cell) else cell
    return '"' + cell.replace('"', '""') + '"' if _has_special(cell) else cell


def _finished(column: Column) -> Column:
    if isinstance(column, np.ndarray):
        return column.astype(np.float64, copy=False)
    text = "\0" + "\0".join(column)
    careful = _has_special(text) or _SIGN_AT_START.search(text)
    return list(map(_quoted, column)) if careful else column


@contextlib.contextmanager
def _in_background(file: IO[bytes], **markup: Any) -> Iterator[Write]:
    """Formats and writes each chunk of finished cells on another thread, while the next is read."""
    with ThreadPoolExecutor(1) as thread:
        pending: list[Future[int]] = []

        def write(columns: Sequence[Column]) -> None:
            if pending:
                pending.pop().result()
            pending.append(
                thread.submit(lambda: file.write(_core.format_rows([*columns], **markup)))
            )

        yield write
        for last in pending:
            last.result()


@contextlib.contextmanager
def csv_writer(
    file: IO[bytes],
    header: Sequence[str],
    marked: bool,
    separator: str = ",",
    decimal_mark: str = ".",
) -> Iterator[Write]:
    """Excel takes a file for UTF-8 only if it is `marked` as such."""
    file.write(codecs.BOM_UTF8 * marked + (separator.join(map(_quoted, header)) + "\n").encode())
    with _in_background(file, separator=separator, decimal_mark=decimal_mark) as write:
        yield lambda columns: write(list(map(_finished, columns)))


def _storable(text: str) -> str:
    if len(text) > MAX_CELL:
        raise InputError(f"a cell holds {MAX_CELL:,} characters; write a CSV file instead")
    # A spreadsheet would read _x0041_ as A, unless its first underscore is escaped.
    return re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", _CONTROL.sub(" ", text))


def _text_cell(text: str) -> str:
    return f'<c t="inlineStr"><is><t>{escape(_storable(text))}</t></is></c>' if text else _EMPTY


def _sheet_cells(column: Column) -> Column:
    if not isinstance(column, np.ndarray):
        cells = {text: _text_cell(text) for text in set(column)}
        return [cells[text] for text in column]
    if not np.isinf(column).any():
        return column.astype(np.float64, copy=False)
    return [
        f"<c><v>{value!r}</v></c>"
        if math.isfinite(value)
        else _text_cell(str(value) * math.isinf(value))
        for value in column.tolist()
    ]


def _empty_workbook(
    header: Sequence[str], first: Sequence[Column], record: Rows
) -> zipfile.ZipFile:
    """All but the rows of results, as openpyxl writes it."""
    openpyxl = import_extra("openpyxl", "cli")
    book, saved = openpyxl.Workbook(write_only=True), io.BytesIO()

    def add_sheet(title: str, rows: Rows, widths: Sequence[int], *, has_header: bool) -> None:
        sheet = book.create_sheet(title)
        sheet.freeze_panes = "A2" if has_header else None
        for i, width in enumerate(widths, 1):
            sheet.column_dimensions[openpyxl.utils.get_column_letter(i)].width = min(width, 60) + 2
        for row in rows:
            cells = [openpyxl.cell.WriteOnlyCell(sheet, value) for value in row]
            for cell in cells:
                cell.data_type = "s" if isinstance(cell.value, str) else "n"
                cell.font = openpyxl.styles.Font(name="Calibri", size=11, bold=has_header)
            sheet.append(cells)

    widths = [
        max(len(title), 11 if isinstance(column, np.ndarray) else max(map(len, column)))
        for title, column in zip(header, first, strict=True)
    ]
    titles = list(map(_storable, header))
    record = [[_storable(v[:MAX_CELL]) if isinstance(v, str) else v for v in row] for row in record]
    add_sheet("sweep", [titles], widths, has_header=True)
    add_sheet("base case", record, [26, 24, 8, 60], has_header=False)
    book.save(saved)
    return zipfile.ZipFile(saved)


@contextlib.contextmanager
def workbook_writer(
    file: IO[bytes], header: Sequence[str], first: Sequence[Column], record: Rows
) -> Iterator[Write]:
    """`first` sets the columns' widths, and `record` fills a second sheet.

    Libraries make an object or a call for every cell, which takes far longer than solving. So the
    rows are formatted as those of CSV are, and go into the sheet that openpyxl has laid out.
    """
    if len(header) > MAX_SHEET_COLUMNS:
        raise InputError(f"a sheet holds {MAX_SHEET_COLUMNS:,} columns; write a CSV file instead")
    empty, rows, size = _empty_workbook(header, first, record), 1, 0
    head, end, tail = empty.read(_SHEET).partition(b"</sheetData>")

    def write(columns: Sequence[Column]) -> None:
        nonlocal rows, size
        cells = list(map(_sheet_cells, columns))
        rows += len(cells[0])
        size += sum(40 * len(c) if isinstance(c, np.ndarray) else sum(map(len, c)) for c in cells)
        if rows > MAX_SHEET_ROWS or size > MAX_SHEET_BYTES:
            raise InputError(
                f"a sheet holds {MAX_SHEET_ROWS:,} rows and about 2 GB; write a CSV file instead"
            )
        write_cells(cells)

    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book:
        for name in empty.namelist():
            if name != _SHEET:
                book.writestr(name, empty.read(name))
        with book.open(_SHEET, "w") as sheet:
            sheet.write(head)
            with _in_background(sheet, **_SHEET_MARKUP) as write_cells:
                yield write
            sheet.write(end + tail)
