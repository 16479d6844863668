"""A table in any format: its header, what stands around that, and its rows in chunks."""

import dataclasses
import functools
import itertools
import operator
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple, TypeAlias

from springbed._base.errors import InputError
from springbed.design.tables.columns import Headers
from springbed.design.text.numbers import starts_as_number
from springbed.design.text.spellings import bare_unit

TITLE_ROWS = 50
SAMPLE_ROWS = 50
CHUNK_CELLS = 100_000

Row: TypeAlias = list[str]


@dataclasses.dataclass
class Chunk:
    """Rows that are not empty, by column."""

    numbers: list[int]
    columns: list[list[str]]
    overflow: dict[int, Row] = dataclasses.field(default_factory=dict)  # by row, beyond the header

    def __post_init__(self) -> None:
        self.lines = functools.cache(functools.partial(_lines, self.columns))

    def row(self, index: int) -> Row:
        return [column[index] for column in self.columns]

    def without(self, indices: Iterable[int]) -> "Chunk":
        if not (dropped := set(indices)):
            return self
        kept = [i for i in range(len(self.numbers)) if i not in dropped]
        numbers = [self.numbers[i] for i in kept]
        return Chunk(
            numbers,
            [[column[i] for i in kept] for column in self.columns],
            {number: self.overflow[number] for number in numbers if number in self.overflow},
        )


def _lines(columns: list[list[str]], place: int) -> str:
    """A column as one text, which is far quicker to search than each cell."""
    return "\n".join(columns[place])


@dataclasses.dataclass
class Source:
    """A table, and what its format tells of it.

    Attributes:
        above: The rows before the header.
        sample: The first of `rows`.
        separator: Between the cells of a text file; None in a workbook.
        merged: The last column of each merged heading, by its row's and its first column's index.
        header_row: Its number. A table in memory has 0, so that its cases count from 1.
        given: The columns of a table in memory, as they were.
        index_levels: How many of those, at the start, are a DataFrame's index.
        needs_mark: Whether Excel wrote it, and so will read a result only with a byte-order mark.
    """

    header: Row
    above: list[Row]
    sample: list[Row]
    rows: Iterator[Row]
    header_row: int = 0
    name: str = ""  # of its file
    given: list[Any] = dataclasses.field(default_factory=list)
    index_levels: int = 0
    progress: Callable[[], float] = lambda: 0
    separator: str | None = None
    sheet: str | None = None
    merged: dict[tuple[int, int], int] = dataclasses.field(default_factory=dict)
    needs_mark: bool = False
    warnings: list[str] = dataclasses.field(default_factory=list)
    notes: list[str] = dataclasses.field(default_factory=list)
    skipped: int = 0

    @property
    def place(self) -> str:
        sheet = "" if self.sheet is None else f"sheet {self.sheet!r}, "
        return f"{sheet}header in row {self.header_row}"

    def column(self, place: int) -> list[str]:
        """The cells of the sample that are not empty."""
        return [text for row in self.sample if (text := cell(row, place))]

    def skip(self, count: int) -> None:
        """Pass over the next rows."""
        self.rows = itertools.islice(self.rows, count, None)
        self.sample, self.skipped = self.sample[count:], self.skipped + count

    def chunks(self, case_size: int, length: int = 0) -> Iterator[Chunk]:
        """A case with many values has many results in each row, so its chunks are shorter."""
        width, number = len(self.header), self.header_row + 1 + self.skipped
        length = length or max(CHUNK_CELLS // max(width, case_size), 1)
        while block := list(itertools.islice(self.rows, length)):
            numbers, number = list(range(number, number + len(block))), number + len(block)
            if set(map(len, block)) == {width}:  # as nearly always, so skip the loop over rows
                columns = [list(map(operator.itemgetter(i), block)) for i in range(width)]
                if any(all(map(str.strip, column)) for column in columns):
                    yield Chunk(numbers, columns)
                    continue
            kept = {n: row for n, row in zip(numbers, block, strict=True) if not is_blank(row)}
            if kept:
                yield Chunk(
                    list(kept),
                    [
                        [row[i] if i < len(row) else "" for row in kept.values()]
                        for i in range(width)
                    ],
                    {n: row[width:] for n, row in kept.items() if not is_blank(row[width:])},
                )


def cell(row: Sequence[str], place: int) -> str:
    return row[place].strip() if place < len(row) else ""


def is_blank(row: Iterable[str]) -> bool:
    return not "".join(row).strip()


def column_letters(place: int) -> str:
    """As a spreadsheet shows them."""
    return (column_letters(place // 26 - 1) if place >= 26 else "") + chr(ord("A") + place % 26)


class Candidate(NamedTuple):
    """A row that may be the header. The greatest is."""

    known: int  # of its cells, that name parameters
    has_data: bool
    earliness: int


def find_header(rows: list[Row], headers: Headers) -> Candidate:
    counts = list(map(headers.count_known, rows))
    most = max(counts, default=0)
    return max(
        (
            Candidate(most, headers.have_values(rows[i], rows[i + 1 :]), -i)
            for i, count in enumerate(counts)
            if count == most and not is_blank(rows[i])
        ),
        default=Candidate(0, False, 0),
    )


def start(rows: Iterator[Row], headers: Headers) -> Source:
    top = list(itertools.islice(rows, TITLE_ROWS + SAMPLE_ROWS))
    if all(map(is_blank, top[:TITLE_ROWS])):
        raise InputError("the table is empty")
    at = -find_header(top[:TITLE_ROWS], headers).earliness
    if at + 1 < len(top) and _is_lower_tier(top[at], top[at + 1], headers):
        at += 1
    source = Source([text.strip() for text in top[at]], top[:at], top[at + 1 :], rows, at + 1)
    source.rows = itertools.chain(source.sample, rows)
    _complete_header(source, headers)
    return source


def _is_lower_tier(upper: Row, lower: Row, headers: Headers) -> bool:
    """Whether a header goes on in the next row, which names the columns under a group's heading."""
    beneath = (cell(lower, i) for i, text in enumerate(upper) if headers.count_known([text]))
    return (
        headers.count_known(lower) > 0
        and not any(map(starts_as_number, lower))
        and all(not text or bare_unit(text) for text in beneath)
    )


def _complete_header(source: Source, headers: Headers) -> None:
    """With the names that stand a row higher, and with any unnamed column of units at its end."""
    header, upper = source.header, source.above[-1] if source.above else []
    header += [""] * (max(len(upper), len(header) + 1) - len(header))
    for place, own in enumerate(header):
        name, unit = cell(upper, place), None if headers.count_known([own]) else bare_unit(own)
        is_name = headers.count_known([name]) or not (own or bare_unit(name))
        if name and is_name and (unit or not own) and source.column(place):
            header[place], upper[place] = name + f" [{unit}]" * bool(unit), ""
    while not header[-1] and not any(map(bare_unit, source.column(len(header) - 1)[:1])):
        header.pop()
