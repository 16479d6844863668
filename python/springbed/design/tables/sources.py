"""Opening a table: a file of any format, a dict of columns or a DataFrame."""

import contextlib
import io
import itertools
import math
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from springbed._base.errors import InputError, refusal
from springbed.design.tables.columns import Headers
from springbed.design.tables.csv_reader import read_csv
from springbed.design.tables.table import SAMPLE_ROWS, Source
from springbed.design.tables.workbook_reader import read_workbook
from springbed.design.text.numbers import unmistakable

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
    if isinstance(value, float):
        return "" if math.isnan(value) else unmistakable(repr(float(value)))
    return "" if value is None or type(value).__name__ in ("NAType", "NaTType") else str(value)


def _in_memory(table: Any) -> Source:
    if not (isinstance(table, Mapping) or is_frame(table)):
        raise refusal("the table", table, "a path, a dict of columns or a DataFrame")
    header, given = [str(name).strip() for name in table], [column for _, column in table.items()]
    for name, column in zip(header, given, strict=True):
        is_listed = isinstance(column, list | tuple | range) or getattr(column, "ndim", 0) == 1
        if not is_listed:
            raise refusal(f"the column {name!r}", column, "a list of values")
        if len(column) != len(given[0]):
            raise InputError(f"the columns {header[0]!r} and {name!r} differ in length")
    indexes = [column.index for column in given if hasattr(column, "iloc")]
    if not all(index.equals(indexes[0]) for index in indexes):
        raise InputError("the columns have different indexes; align them, or pass .to_numpy()")
    rows = map(list, zip(*(map(_text, column) for column in given), strict=True))
    sample = list(itertools.islice(rows, SAMPLE_ROWS))
    return Source(header, [], sample, itertools.chain(sample, rows), given=given)
