"""Solving a case for every row of a table, in vectorised chunks."""

import contextlib
import dataclasses
import gc
import math
import re
import reprlib
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from springbed._base.errors import InputError, Located, SolveError
from springbed._base.extras import import_extra
from springbed._base.units import unit_label
from springbed._cli.case import Case
from springbed._cli.cells import Reader
from springbed._cli.columns import Headers, overridden, split_header
from springbed._cli.files import about, complete_output
from springbed._cli.kinds.base import Missing, Outcome
from springbed._cli.schema import plain
from springbed._cli.table import Source, open_table
from springbed._cli.writers import Column, csv_writer, workbook_writer


@dataclasses.dataclass
class Summary:
    rows: int = 0
    failed: int = 0
    warnings: dict[str, str] = dataclasses.field(default_factory=dict)  # the first of each kind


class _Sweep:
    def __init__(self, case: Case, source: Source, headers: Headers, decimal: str | None) -> None:
        self.case, self.source, self.headers, self.summary = case, source, headers, Summary()
        self.reader = Reader(case, source, headers, decimal)
        self._warned: dict[str, int] = {}  # the first row with each kind of warning
        self._taken = set(map(_bare, source.header))

    def check_labels(self, results: Sequence[str]) -> None:
        """Labels may be the results of an earlier sweep."""
        known = set(map(_bare, results))
        labels = [header for header in self.source.header if self.headers.target(header) is None]
        for label in labels:
            if re.sub("^(result_)+", "", _bare(label)) not in known:
                self.headers.refuse_misspelt(label)
        if not self.reader.inputs:
            raise InputError(
                f"no header names a parameter of the case: {', '.join(self.source.header)[:100]!r}"
            )
        if doubtful := list(filter(self.headers.is_doubtful, labels)):
            self.summary.warnings["labels"] = (
                f"these columns name no parameter, and are only copied: {reprlib.repr(doubtful)}"
            )

    def title(self, result: str) -> str:
        """A header that is not in the table, and that no later sweep would take for an input."""
        while self.headers.count_known([result]) or _bare(result) in self._taken:
            result = "result " + result
        return result

    def outcome(self, columns: list[Any], rows: Any) -> Outcome:
        """For one row or an array of them, which have the same choices."""
        given = [
            (c.target, values[np.ravel(rows)[0] if c.target.key.choices else rows])
            for c, values in zip(self.reader.inputs, columns, strict=True)
        ]
        return self.case.kind.outcome(overridden(self.case, given), self.case.units, workers=-1)

    def first_row(self, columns: list[Any], rows: Any, fault: Located) -> int:
        """That fails, or that has this kind of warning. The rows are the last axis of a case, and
        those before it are solved again, since a later call of the library may find one there."""
        while (before := fault.case[-1] if fault.case else 0) > 0:
            try:
                warnings = self.outcome(columns, rows[:before]).warnings
                earlier: list[Located] = [w for w in warnings if _kind_of(w) == _kind_of(fault)]
            except (InputError, SolveError) as error:
                earlier = [error]
            if not earlier:
                break
            rows, fault = rows[:before], earlier[0]
        return int(rows[before])

    def solve_group(self, columns: list[Any], rows: Any, numbers: Sequence[int]) -> Outcome:
        try:
            outcome = self.outcome(columns, rows)
        except (InputError, SolveError) as error:
            row = self.first_row(columns, rows, error)
            with about(f"row {numbers[row]}"):
                self.outcome(columns, row)  # alone, so that the message has no index of a batch
            raise
        for warning in outcome.warnings:
            # Groups interleave, so a later one may have an earlier row.
            earliest = self._warned.get(kind := _kind_of(warning), math.inf)
            if numbers[rows[0]] >= earliest:
                continue
            row = self.first_row(columns, rows, warning)
            if numbers[row] < earliest:
                self._warned[kind] = numbers[row]
                own = [w for w in self.outcome(columns, row).warnings if _kind_of(w) == kind]
                self.summary.warnings[kind] = (
                    f"first in row {numbers[row]}: {(own or [warning])[0]}"
                )
        return outcome

    def solve_chunk(self, columns: list[Any], numbers: Sequence[int]) -> dict[str, Column]:
        """The results by their headers."""
        groups: dict[Any, list[int]] = {}
        for row, choices in enumerate(
            zip(*(c for c in columns if isinstance(c, list)), strict=True)
        ):
            groups.setdefault(choices, []).append(row)

        results: dict[str, Any] = {}
        for rows in map(np.array, groups.values()) if groups else [np.arange(len(numbers))]:
            outcome = self.solve_group(columns, rows, numbers)
            self.summary.failed += int(np.sum(~np.broadcast_to(outcome.passes, rows.shape)))
            for name, values in _result_columns(outcome, self.case.units):
                text = np.asarray(values).dtype.kind == "U"
                if name not in results:
                    results[name] = np.full(
                        len(numbers), "" if text else np.nan, object if text else float
                    )
                results[name][rows] = values
        self.summary.rows += len(numbers)
        return {name: v.tolist() if v.dtype == object else v for name, v in results.items()}


def _bare(header: str) -> str:
    return plain(split_header(header)[0])


def _kind_of(fault: Located) -> str:
    return fault._cause or str(fault)


def _result_columns(outcome: Outcome, units: str) -> Iterator[tuple[str, Any]]:
    for figure in outcome.results + outcome.intermediate:
        unit = unit_label(figure.dimension, units)
        suffix, values = (
            f" [{unit}]" if unit else "",
            np.nan if figure.value is None else figure.value,
        )
        if not figure.in_sweeps:
            continue
        if not figure.listed:
            yield figure.name + suffix, values
            continue
        items = np.moveaxis(np.atleast_1d(values), -1, 0)
        for i, item in enumerate(items, 1):
            yield f"{figure.name}{f'.{i}' if len(items) > 1 else ''}{suffix}", item
    if outcome.checks:
        yield "checks", np.where(outcome.passes, "pass", "FAIL")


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


def sweep(
    case: Case, table: Path, output: Path | None, *, decimal: str | None, encoding: str | None
) -> Summary:
    headers = Headers(case)
    writer = workbook_writer if output and output.suffix.lower() == ".xlsx" else csv_writer
    with (
        complete_output(output) as file,
        writer(file) as write,
        about(table),
        open_table(table, headers.count_known, encoding) as source,
        _progress_bar() as advance,
        _rare_collections(),
    ):
        job, names = _Sweep(case, source, headers, decimal), None
        for numbers, cells in source.chunks(headers.size):
            try:
                columns = job.reader.read(cells, numbers)
                results = job.solve_chunk(job.reader.converted(columns), numbers)
            except Missing:
                if names is None:
                    job.check_labels([])  # a misspelt header is the likelier cause
                raise
            if names is None:
                names = list(results)
                job.check_labels(names)
                write([[title] for title in (*source.header, *map(job.title, names))])
            write(job.reader.as_read(cells, columns) + [results[name] for name in names])
            advance(source.progress())
        if names is None:
            job.check_labels([])
            raise InputError("the table has no rows below its header")
    if source.guessed_encoding:
        job.summary.warnings["encoding"] = (
            "it is not UTF-8, so labels were read as Windows-1252; --encoding names another"
        )
    return job.summary
