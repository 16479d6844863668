"""Writing a sweep's table. Text stays text: a spreadsheet never takes it for a formula."""

import contextlib
import math
import re
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from typing import IO, Any, TypeAlias

import numpy as np

from springbed import _core
from springbed._base.arrays import Array
from springbed._base.errors import InputError
from springbed._base.extras import import_extra

Column: TypeAlias = Array | Sequence[str]
Write: TypeAlias = Callable[[Sequence[Column]], None]

MAX_SHEET_ROWS = 1_048_576

_SPECIAL = '",;\n\r\t'
_SIGN_AT_START = re.compile(r"\0\s*[=+@-]")
_FORMULA = re.compile(r"\s*(?![+-]?\d*\.?\d+(?:[eE][+-]?\d+)?\Z)[=+@-]|[\t\r]")
_CONTROL = re.compile(r"[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")  # which .xlsx cannot hold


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
def csv_writer(file: IO[bytes]) -> Iterator[Write]:
    """Formats and writes each chunk on another thread, while the next is read."""
    with ThreadPoolExecutor(1) as thread:
        pending: list[Future[int]] = []

        def write(columns: Sequence[Column]) -> None:
            cells = list(map(_finished, columns))
            if pending:
                pending.pop().result()
            pending.append(thread.submit(lambda: file.write(_core.format_rows(cells))))

        yield write
        for last in pending:
            last.result()


@contextlib.contextmanager
def workbook_writer(file: IO[bytes]) -> Iterator[Write]:
    openpyxl = import_extra("openpyxl", "cli")
    book = openpyxl.Workbook(write_only=True)
    sheet, rows = book.create_sheet("sweep"), 0

    def cell(value: Any) -> Any:
        if isinstance(value, float) and not math.isinf(value):
            return None if math.isnan(value) else value
        text = openpyxl.cell.WriteOnlyCell(sheet, _CONTROL.sub(" ", str(value)))
        text.data_type = "s"
        return text

    def write(columns: Sequence[Column]) -> None:
        nonlocal rows
        rows += len(columns[0])
        if rows > MAX_SHEET_ROWS:
            raise InputError(f"a sheet holds {MAX_SHEET_ROWS:,} rows; write a CSV file instead")
        for row in zip(*columns, strict=True):
            sheet.append([cell(value) for value in row])

    try:
        yield write
    finally:
        sheet.close()  # or, after an error, openpyxl complains at exit
    book.save(file)
