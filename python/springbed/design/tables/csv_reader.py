"""A table of text, with any separator and encoding."""

import contextlib
import csv
import io
import itertools
from collections.abc import Iterable, Iterator
from typing import IO

from springbed._base.errors import InputError
from springbed.design.tables.columns import Headers
from springbed.design.tables.table import TITLE_ROWS, Row, Source, find_header, start
from springbed.design.text.encoding import decoded, encoding_notes

MAX_LINE = 1_000_000


def _blocks_of_lines(text: IO[str]) -> Iterator[IO[str]]:
    while block := text.read(1 << 16):
        block += text.readline(MAX_LINE - len(block))
        if len(block) == MAX_LINE or "\0" in block:
            raise InputError("this is not a table of text; save it as CSV or .xlsx")
        yield io.StringIO(block.rstrip("\x1a"))


def _parsed(lines: Iterable[str], separator: str) -> Iterator[Row]:
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
    try:
        yield from reader
    except csv.Error as error:
        raise InputError(f"line {reader.line_num} is not valid CSV: {error}") from None


def _find_separator(top: list[str], headers: Headers) -> str:
    def merit(separator: str) -> tuple[int, bool, int]:
        rows = [
            next(csv.reader([line[:100_000]], delimiter=separator, skipinitialspace=True), [])
            for line in top
        ]
        known, has_data, earliness = find_header(rows, headers)
        return known, has_data, len(rows[-earliness]) if rows else 0

    return max("\t;,|", key=merit)  # a single column is split at tabs, so it keeps its commas


@contextlib.contextmanager
def read_csv(file: IO[bytes], headers: Headers) -> Iterator[Source]:
    size, options = max(file.seek(0, io.SEEK_END), 1), headers.options
    file.seek(0)
    with decoded(file, options.encoding, options.name("encoding")) as text:
        lines = itertools.chain.from_iterable(_blocks_of_lines(text))
        top = list(itertools.islice(lines, TITLE_ROWS))
        needs_mark = text.encoding != "utf-8" or "".join(top).startswith("\ufeff")
        top[:1] = [line.removeprefix("\ufeff") for line in top[:1]]  # a named encoding may keep it
        if stated := top and top[0].rstrip("\n")[:-1].lower() == "sep=":  # Excel's own convention
            separator, top[0] = top[0][4], "\n"
        if not stated or separator not in "\t;,|":
            separator = _find_separator(top, headers)
        source = start(_parsed(itertools.chain(top, lines), separator), headers)
        source.progress, source.separator = lambda: file.tell() / size, separator
        source.needs_mark = needs_mark
        for note in [] if options.encoding else encoding_notes(text.encoding):
            if text.encoding == "cp1252":  # which any other code page would pass for
                source.warnings.append(f"{note}; {options.name('encoding')} names another")
            else:
                source.notes.append(note)
        yield source
