"""Opening a table: a file of any format, a dict of columns or a DataFrame."""

import contextlib
import io
import itertools
import math
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from springbed._base.errors import InputError, refusal
from springbed.design.tables.columns import Headers
from springbed.design.tables.csv_reader import read_csv
from springbed.design.tables.table import SAMPLE_ROWS, Row, Source, is_blank
from springbed.design.tables.workbook_reader import read_workbook
from springbed.design.text.numbers import unmistakable
from springbed.design.text.toml import as_document

_OLD_EXCEL, _ZIP = b"\xd0\xcf\x11\xe0", b"PK\x03\x04"  # how such files start


@contextlib.contextmanager
def open_table(table: Any, headers: Headers) -> Iterator[Source]:
    if not isinstance(table, Path):
        yield _in_memory(table)
        return
    with table.open("rb") as opened:
        file = opened if opened.seekable() else io.BytesIO(opened.read())
        if (start := file.read(4)) == _OLD_EXCEL:
            raise InputError("this is an old or locked Excel file; save it as .xlsx or CSV")
        if start != _ZIP and headers.options.sheet is not None:
            raise InputError(
                f"it is no workbook, so {headers.options.name('sheet')} does not apply"
            )
        with (read_workbook if start == _ZIP else read_csv)(file, headers) as source:
            source.name = table.name
            yield source


def is_frame(value: Any) -> bool:
    return hasattr(value, "iloc") and value.ndim == 2


def _text(value: Any) -> str:
    """A cell as a workbook's would be read. What pandas counts as missing is empty."""
    if isinstance(value, float | np.floating):
        return "" if math.isnan(value) else unmistakable(str(value).removesuffix(".0"))
    if isinstance(value, list | tuple) or type(value) is np.ndarray:
        return str(as_document(value))
    return "" if value is None or type(value).__name__ in ("NAType", "NaTType") else str(value)


def _index_columns(frame: Any) -> list[tuple[str, Any]]:
    """An index may set a key or name the rows, unless it only counts them or repeats a column."""
    levels = map(frame.index.get_level_values, range(frame.index.nlevels))
    return [
        (level.name or "index", level)
        for level in levels
        if (level.name is not None or level.dtype.kind not in "iu") and level.name not in frame
    ]


def _rows(columns: list[Any]) -> Iterator[Row]:
    for number, values in enumerate(zip(*columns, strict=True), 1):
        if is_blank(row := list(map(_text, values))):
            raise InputError(f"row {number} is empty")
        yield row


def _in_memory(table: Any) -> Source:
    if not (isinstance(table, Mapping) or is_frame(table)):
        raise refusal("the table", table, "a path, a dict of columns or a DataFrame")
    index = _index_columns(table) if is_frame(table) else []
    named = [*index, *table.items()]
    header, given = [str(name).strip() for name, _ in named], [column for _, column in named]
    for name, column in zip(header, given, strict=True):
        if not (isinstance(column, list | tuple | range) or getattr(column, "ndim", 0) == 1):
            raise refusal(f"the column {name!r}", column, "a list of values")
        if len(column) != len(given[0]):
            raise InputError(f"the columns {header[0]!r} and {name!r} differ in length")
    indexes = [column.index for column in given if hasattr(column, "iloc")]
    if not all(own.equals(indexes[0]) for own in indexes):
        raise InputError("the columns have different indexes; align them, or pass .to_numpy()")
    sample = list(itertools.islice(rows := _rows(given), SAMPLE_ROWS))
    rows = itertools.chain(sample, rows)
    return Source(header, [], sample, rows, given=given, index_levels=len(index))
