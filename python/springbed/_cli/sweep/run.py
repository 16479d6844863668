"""A sweep from its table to its output."""

import contextlib
import dataclasses
import functools
import gc
import io
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import IO, Any

from springbed._base.errors import InputError, SolveError
from springbed._base.extras import import_extra
from springbed._cli.case import Case
from springbed._cli.files import about, complete_output
from springbed._cli.hints import doubtful_capitals
from springbed._cli.kinds.base import Missing
from springbed._cli.mistakes import Tally
from springbed._cli.numbers import Notation
from springbed._cli.sweep import account
from springbed._cli.sweep.cells import Cases, Reader
from springbed._cli.sweep.columns import Headers, levelled_lists
from springbed._cli.sweep.csv_reader import read_csv
from springbed._cli.sweep.labels import Labels, bare
from springbed._cli.sweep.layout import Layout
from springbed._cli.sweep.remarks import Summary, quoted
from springbed._cli.sweep.solver import NO_SOLUTION, SOLVED, Solver
from springbed._cli.sweep.table import Source
from springbed._cli.sweep.unit_columns import read_unit_columns
from springbed._cli.sweep.unit_rows import read_row_below, read_rows_above
from springbed._cli.sweep.workbook_reader import read_workbook
from springbed._cli.sweep.writers import Column, Write, csv_writer, workbook_writer


@dataclasses.dataclass(frozen=True)
class Options:
    table: Path
    output: Path | None = None
    decimal: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    for_excel: bool = False
    labels: Sequence[str] = ()

    @property
    def wants_workbook(self) -> bool:
        return self.output is not None and self.output.suffix.lower() == ".xlsx"


class _NeedsStatus(Exception):
    """A row has no solution, and the header has gone out without columns to say so."""


class _Sweep:
    """One pass through the table."""

    def __init__(self, case: Case, source: Source, headers: Headers, options: Options) -> None:
        self._case, self._source, self._headers, self._options = case, source, headers, options
        self._summary, self._mistakes = Summary(), Tally()
        self._layout = layout = Layout(case, source, headers, self._mistakes)
        read_row_below(layout)
        read_unit_columns(layout)
        read_rows_above(layout)
        self._notation = Notation(
            usual="," if source.separator == ";" else ".",
            stated=options.decimal,
            advice=", or give the table's mark with --decimal",
            is_typed=source.sheet is None,
        )
        self._reader = Reader(layout, self._notation, case.units, self._mistakes)
        targets = [column.target for column in layout.inputs]
        self._solver = Solver(case, targets, self._summary, self._mistakes)
        self._labels: Labels | None = None  # known once the results' names are
        self._solves = not self._mistakes.lines  # a column that was refused would be missed

    def run(self, file: IO[bytes], with_status: bool) -> Summary:
        if not self._layout.inputs:
            self._refuse_header()
        with contextlib.ExitStack() as stack:
            advance = stack.enter_context(_progress_bar())
            write: Write | None = None
            for cases, results, reasons in self._solved_chunks():
                if write is not None and reasons and not with_status:
                    raise _NeedsStatus
                with_status |= bool(reasons)
                columns = self._columns(cases, results, reasons, with_status)
                if write is None:
                    names = list(results) + ["status", "reason"] * with_status
                    header = [*self._layout.titles, *map(self._title, names)]
                    write = stack.enter_context(self._writer(file, header, columns))
                write(columns)
                advance(self._source.progress())
            self._layout.settle_doubts()
            if write is None and not self._mistakes.lines:
                self._check_labels([])
                self._mistakes.add("the table has no rows below its header")
            self._mistakes.raise_any()
        assert self._labels is not None
        self._summary.notes = list(self._notes(self._labels))
        self._summary.warnings = list(self._warnings(self._labels))
        return self._summary

    def _solved_chunks(self) -> Iterator[tuple[Cases, dict[str, Column], dict[int, str]]]:
        """After a mistake it gives none, but reads on to find the others."""
        names: list[str] = []
        for chunk in self._source.chunks(self._headers.size):
            cases = self._reader.read(chunk)
            if not cases.numbers or not self._solves:
                continue
            try:
                results, reasons = self._solver.solve(cases)
            except Missing as error:
                self._check_labels([])  # a misspelt header is the likelier cause
                self._mistakes.raise_any()
                raise error._after(f"row {cases.numbers[0]}: ") from None
            if results and not names:
                self._check_labels(names := list(results))
            if self._mistakes.lines:
                continue
            if not names:
                raise SolveError(self._summary.first_unsolved)
            blank = [""] * len(cases.numbers)
            yield cases, {name: results.get(name, blank) for name in names}, reasons
        if self._labels is None and self._mistakes.lines:
            self._check_labels(self._names_in_base_case())

    def _names_in_base_case(self) -> list[str]:
        """Of the results, so that an earlier sweep's are not taken for misspelt keys."""
        try:
            outcome = self._case.kind.outcome(self._case.values, self._case.units)
        except (InputError, SolveError):
            return []
        return [name for name, _ in self._solver.result_columns(outcome)]

    def _check_labels(self, results: list[str]) -> None:
        if self._labels is None:
            self._labels = Labels(self._source, self._layout, self._headers, results)
            self._labels.refuse_misspelt(self._mistakes)

    def _refuse_header(self) -> None:
        self._check_labels([])
        self._mistakes.raise_any()
        header = self._source.header
        self._mistakes.add(f"no header names a parameter of the case: {', '.join(header)[:100]!r}")
        for title in header[:50]:
            if hint := self._headers.hint(title):
                self._mistakes.add(f"the header {quoted(title)} is no key{hint}")
        self._mistakes.raise_any()

    def _columns(
        self, cases: Cases, results: dict[str, Column], reasons: dict[int, str], with_status: bool
    ) -> list[Column]:
        assert self._labels is not None
        status, reason = [SOLVED] * len(cases.numbers), [""] * len(cases.numbers)
        for row, text in reasons.items():
            status[row], reason[row] = NO_SOLUTION, text
        self._labels.observe(cases.table, self._mistakes)
        self._labels.refresh(cases.table, results | {"status": status, "reason": reason})
        return [*cases.table, *results.values(), *[status, reason] * with_status]

    def _title(self, result: str) -> str:
        """A header that is not in the table, and that no later sweep would take for an input."""
        while self._headers.count_known([result]) or bare(result) in self._taken:
            result = "result " + result
        return result

    @functools.cached_property
    def _taken(self) -> set[str]:
        return set(map(bare, self._source.header))

    def _writer(self, file: IO[bytes], header: list[str], first: list[Column]) -> Any:
        source, options = self._source, self._options
        if options.wants_workbook:
            record = account.base_case(self._case, options.table, source, self._layout.inputs)
            return workbook_writer(file, header, first, record)
        if options.for_excel:
            has_commas = self._notation.is_decimal(",") or (
                source.separator == ";" and not self._notation.is_decimal(".")
            )
            separator = ";" if has_commas or source.separator == ";" else ","
            return csv_writer(file, header, True, separator, "," if has_commas else ".")
        return csv_writer(file, header, source.needs_mark and options.output is not None)

    def _notes(self, labels: Labels) -> Iterator[str]:
        yield account.place_of(self._source)
        yield from (account.use_of(column, self._case.units) for column in self._layout.inputs)
        if grouped := self._notation.grouped:
            yield f"digits are grouped: {grouped} is {grouped[:-4]}{grouped[-3:]}"
        if copied := sorted(self._layout.labels.keys() - labels.stale):
            yield f"only copied: {labels.names(copied)}"
        options = self._options
        is_plain = options.output and not (options.for_excel or options.wants_workbook)
        if is_plain and self._source.separator == ";":
            yield "the output has commas; --for-excel keeps the table's semicolons"

    def _warnings(self, labels: Labels) -> Iterator[str]:
        yield from self._source.warnings
        yield from account.unread_above(self._source, self._headers)
        names = [self._headers.split(column.header)[0] for column in self._layout.inputs]
        yield from doubtful_capitals(names, self._case.kind.schema)
        yield from levelled_lists(self._case, (column.target for column in self._layout.inputs))
        yield from labels.warnings()
        yield from self._reader.asides.warnings
        yield from self._solver.warnings


@contextlib.contextmanager
def _progress_bar() -> Iterator[Any]:
    if not sys.stderr.isatty():
        yield lambda share: None
        return
    style = "{l_bar}{bar}| {elapsed}<{remaining}"
    with import_extra("tqdm", "cli").tqdm(total=1.0, bar_format=style, leave=False) as bar:
        yield lambda share: bar.update(share - bar.n)


@contextlib.contextmanager
def _rare_collections() -> Iterator[None]:
    """Each row is a list, and the garbage collector would look through them again and again."""
    before = gc.get_threshold()
    gc.set_threshold(100_000)
    try:
        yield
    finally:
        gc.set_threshold(*before)


@contextlib.contextmanager
def _read(file: IO[bytes], headers: Headers, options: Options) -> Iterator[Source]:
    file.seek(0)
    start = file.read(4)
    if start == b"\xd0\xcf\x11\xe0":
        raise InputError("this is an old or locked Excel file; save it as .xlsx or CSV")
    if start == b"PK\x03\x04":
        with read_workbook(file, headers, options.sheet) as source:
            yield source
    elif options.sheet is not None:
        raise InputError("it is no workbook, so --sheet does not apply")
    else:
        with read_csv(file, headers, options.encoding) as source:
            yield source


def sweep(case: Case, options: Options) -> Summary:
    """The output has the columns status and reason only if a row has no solution."""
    headers = Headers(case, options.labels)

    def attempt(table: IO[bytes], *, with_status: bool) -> Summary:
        with (
            complete_output(options.output) as file,
            about(options.table),
            _read(table, headers, options) as source,
        ):
            return _Sweep(case, source, headers, options).run(file, with_status)

    with options.table.open("rb") as opened, _rare_collections():
        table = opened if opened.seekable() else io.BytesIO(opened.read())
        try:
            return attempt(table, with_status=False)
        except _NeedsStatus:
            return attempt(table, with_status=True)
