"""Reading a table from CSV or .xlsx, as a header and chunks of rows."""

import contextlib
import csv
import dataclasses
import io
import itertools
import operator
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import IO, Any

from springbed._base.errors import InputError
from springbed._base.extras import import_extra
from springbed._cli.files import find_encoding

TITLE_ROWS = 50
MAX_LINE = 1_000_000
MAX_UNPACKED = 2_000_000_000
CHUNK_CELLS = 100_000

Score = Callable[[Iterable[str]], int]


@dataclasses.dataclass
class Source:
    header: list[str]
    first_row: int  # the number of the row after the header
    rows: Iterator[list[str]]
    progress: Callable[[], float]
    decimal_point: bool  # whether 1.250 is 1.25 unless other cells say otherwise
    guessed_encoding: bool = False

    def chunks(self, case_size: int) -> Iterator[tuple[list[int], list[list[str]]]]:
        """The numbers of the rows that are not empty, and their cells by column.

        A case with many values has many results in each row, so its chunks are shorter.
        """
        width, number = len(self.header), self.first_row
        length = max(CHUNK_CELLS // max(width, case_size), 1)
        while block := list(itertools.islice(self.rows, length)):
            if set(map(len, block)) == {width}:  # as nearly always, so skip the loop over rows
                columns = [list(map(operator.itemgetter(i), block)) for i in range(width)]
                if any(all(map(str.strip, column)) for column in columns):
                    yield list(range(number, number + len(block))), columns
                    number += len(block)
                    continue
            numbers, kept = [], []
            for row in block:
                if len(row) != width:
                    if "".join(row[width:]).strip():
                        raise InputError(
                            f"row {number} has {len(row)} cells, but the header has "
                            f"{width}; a number with a comma needs quotes, or semicolons "
                            "between cells"
                        )
                    row = (row + [""] * width)[:width]
                if row[0].strip() or "".join(row).strip():
                    numbers.append(number)
                    kept.append(row)
                number += 1
            if kept:
                yield numbers, [[row[i] for row in kept] for i in range(width)]


def _find_header(rows: list[list[str]], score: Score) -> tuple[int, int]:
    """The best score, and the first row that has it."""
    return max(
        ((score(row), i) for i, row in enumerate(rows)),
        key=lambda found: (found[0], -found[1]),
        default=(0, 0),
    )


def _start(rows: Iterator[list[str]], score: Score) -> tuple[list[str], int, Iterator[list[str]]]:
    top = list(itertools.islice(rows, TITLE_ROWS))
    known, place = _find_header(top, score)
    if not known:
        first = next((row for row in top if "".join(row).strip()), None)
        if first is None:
            raise InputError("the table is empty")
        place = top.index(first)
    header = [cell.strip() for cell in top[place]]
    while not header[-1]:
        header.pop()
    return header, place + 2, itertools.chain(top[place + 1 :], rows)


def _blocks_of_lines(text: IO[str]) -> Iterator[IO[str]]:
    while block := text.read(1 << 16):
        block += text.readline(MAX_LINE - len(block))
        if len(block) == MAX_LINE or "\0" in block:
            raise InputError("this is not a table of text; save it as CSV or .xlsx")
        yield io.StringIO(block.rstrip("\x1a"))


def _parsed(lines: Iterable[str], delimiter: str) -> Iterator[list[str]]:
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    try:
        yield from reader
    except csv.Error as error:
        raise InputError(f"line {reader.line_num} is not valid CSV: {error}") from None


def _find_delimiter(top: list[str], score: Score) -> str:
    def merit(delimiter: str) -> tuple[int, int]:
        rows = [
            next(csv.reader([line[:100_000]], delimiter=delimiter, skipinitialspace=True), [])
            for line in top
        ]
        known, place = _find_header(rows, score)
        return known, len(rows[place]) if rows else 0

    return max("\t;,|", key=merit)  # a single column is split at tabs, so it keeps its commas


@contextlib.contextmanager
def _read_csv(file: IO[bytes], size: int, score: Score, encoding: str | None) -> Iterator[Source]:
    found = encoding or find_encoding(file)
    try:
        text = io.TextIOWrapper(file, found)
    except LookupError:
        raise InputError(f"the encoding {found!r} is unknown") from None
    with text:
        lines = itertools.chain.from_iterable(_blocks_of_lines(text))
        top = list(itertools.islice(lines, TITLE_ROWS))
        top[:1] = [line.removeprefix("\ufeff") for line in top[:1]]  # a named encoding may keep it
        delimiter = _find_delimiter(top, score)
        yield Source(
            *_start(_parsed(itertools.chain(top, lines), delimiter), score),
            progress=lambda: file.tell() / size,
            decimal_point=delimiter != ";",
            guessed_encoding=encoding is None and found == "cp1252",
        )


class _Padded(str):
    """A workbook's number with a fourth decimal, as three could pass for a group of thousands."""

    label: str


def as_labels(cells: list[str]) -> list[str]:
    if _Padded in set(map(type, cells)):
        cells = [cell.label if isinstance(cell, _Padded) else cell for cell in cells]
    return list(map(str.strip, cells))


def _cell_text(cell: Any) -> str:
    value = cell.value
    if type(value) not in (int, float):
        return "" if value is None else str(value)
    # A percentage keeps its sign, or a header's [%] would divide it by 100 once more.
    percent = "%" in cell.number_format and "%" in re.sub(r'".*?"|\\.', "", cell.number_format)
    text, sign = (f"{100 * value:.15g}", "%") if percent else (repr(value), "")
    if not re.search(r"\.\d{3}$", text):
        return text + sign
    padded = _Padded(f"{text}0{sign}")
    padded.label = text + sign
    return padded


def _read_workbook(file: IO[bytes], score: Score) -> Source:
    """The first sheet that names a parameter. Formulas give the values that were saved."""
    openpyxl = import_extra("openpyxl", "cli")
    done = 0

    @contextlib.contextmanager
    def readable() -> Iterator[None]:
        try:
            yield
        except InputError:
            raise
        except Exception as error:  # openpyxl passes on errors of many kinds
            raise InputError(f"this cannot be read as .xlsx: {error}") from None

    def rows(sheet: Any) -> Iterator[list[str]]:
        nonlocal done
        with readable():
            for done, row in enumerate(sheet.iter_rows()):  # noqa: B007
                yield list(map(_cell_text, row))

    with readable(), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles and extensions
        if sum(part.file_size for part in zipfile.ZipFile(file).infolist()) > MAX_UNPACKED:
            raise InputError(f"a workbook may unpack to {MAX_UNPACKED:,} bytes, but this is larger")
        sheets = openpyxl.load_workbook(file, read_only=True, data_only=True).worksheets
        totals = [sheet.max_row or 1 for sheet in sheets]
        for sheet in sheets:
            sheet.reset_dimensions()  # some writers state too few rows
        tops = (itertools.islice(rows(sheet), TITLE_ROWS) for sheet in sheets)
        chosen = next((i for i, top in enumerate(tops) if any(map(score, top))), 0)
        return Source(
            *_start(rows(sheets[chosen]), score), lambda: min(done / totals[chosen], 1), True
        )


@contextlib.contextmanager
def open_table(path: Path, score: Score, encoding: str | None) -> Iterator[Source]:
    """`score` counts the cells of a row that name parameters, which finds the header."""
    with path.open("rb") as opened:
        file = opened if opened.seekable() else io.BytesIO(opened.read())
        size = max(file.seek(0, io.SEEK_END), 1)
        file.seek(0)
        start = file.read(4)
        file.seek(0)
        if start == b"\xd0\xcf\x11\xe0":
            raise InputError("this is an old or locked Excel file; save it as .xlsx or CSV")
        if start == b"PK\x03\x04":
            yield _read_workbook(file, score)
        else:
            with _read_csv(file, size, score, encoding) as source:
                yield source
