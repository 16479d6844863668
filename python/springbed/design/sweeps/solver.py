"""Solving the rows of a chunk together, and putting each fault down to its row."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from springbed._base.errors import InputError, Located, SolveError, keep_going
from springbed._base.units import unit_label
from springbed.design._case import Case
from springbed.design._inputs import Missing
from springbed.design._mistakes import MOST, Tally
from springbed.design._report import Report
from springbed.design.sweeps.overrides import overridden
from springbed.design.tables.cells import Cases
from springbed.design.tables.columns import Target
from springbed.design.tables.labels import FAIL, NO_SOLUTION, PASS, SOLVED
from springbed.design.tables.writers import Column


class Solver:
    def __init__(
        self, case: Case, targets: Sequence[Target], workers: int, mistakes: Tally
    ) -> None:
        self._case, self._targets, self._workers, self._mistakes = case, targets, workers, mistakes
        self.rows = self.failed = self.unsolved = 0
        self.is_checked, self.first_unsolved = False, ""
        self._warned: dict[str, tuple[int, str]] = {}  # the first row with each kind of warning
        self._refused: set[str] = set()  # what is wrong with every row is said once
        self._counts_vary = any(target.key.is_count for target in targets)

    @property
    def warnings(self) -> list[str]:
        return [f"first in row {number}: {text}" for number, text in self._warned.values()]

    def solve(self, cases: Cases) -> dict[str, Column]:
        """The results by their headers, and then each row's status and any reason for it."""
        results: dict[str, Any] = {}
        reasons: dict[int, str] = {}
        count = len(cases.numbers)
        for group in self._groups(cases):
            report, rows = self._solve_group(cases, group, reasons)
            if report is None:
                continue
            for name, values in self.result_columns(report):
                is_text = np.asarray(values).dtype.kind in "UO"
                if name not in results:
                    results[name] = (
                        np.full(count, "", object) if is_text else np.full(count, np.nan)
                    )
                if rows.size:
                    results[name][rows] = values
            if rows.size:
                self.failed += int(np.sum(~np.broadcast_to(report.passes, rows.shape)))
                self._note_warnings(cases, rows, report)
        status, why = [SOLVED] * count, [""] * count
        for row, text in reasons.items():
            status[row], why[row] = NO_SOLUTION, text
        self.is_checked |= "checks" in results
        if reasons:
            first = f"row {cases.numbers[min(reasons)]}: {reasons[min(reasons)]}"
            self.first_unsolved = self.first_unsolved or first
            if "checks" in results:
                results["checks"][list(reasons)] = NO_SOLUTION
        self.rows += count
        self.unsolved += len(reasons)
        columns = {name: v.tolist() if v.dtype == object else v for name, v in results.items()}
        return columns | {"status": status, "reason": why}

    def _groups(self, cases: Cases) -> list[Any]:
        """The rows that have the same choices and counts."""
        rows = np.arange(len(cases.numbers))
        if not self._case._kind.takes_batches:
            return list(rows[:, None])
        groups: dict[Any, list[int]] = {}
        shared = (values for values in cases.values if isinstance(values, list))
        for row, choices in enumerate(zip(*shared, strict=True)):
            groups.setdefault(choices, []).append(row)
        return list(map(np.array, groups.values())) if groups else [rows]

    def _report(self, cases: Cases, rows: Any) -> Report:
        """For one row, or an array of those of one group."""
        case, first = self._case, np.ravel(rows)[0]
        rows = rows if case._kind.takes_batches else first
        given = [
            (target, values[first if isinstance(values, list) else rows])
            for target, values in zip(self._targets, cases.values, strict=True)
        ]
        return case._kind.report(overridden(case, given), case.units, self._workers)

    def _solve_group(
        self, cases: Cases, rows: Any, reasons: dict[int, str]
    ) -> tuple[Report | None, Any]:
        """Drops the rows that fail until the rest go through. If none is left, the report has
        only the results' names."""
        report, refusals = None, 0
        while rows.size and refusals <= MOST:
            with keep_going() as faults:
                try:
                    report = self._report(cases, rows)
                except Missing:
                    raise
                except (InputError, SolveError) as error:
                    if not faults:  # else it may follow from them
                        faults.append(error)
            if not faults:
                return report, rows
            # The rows are the last axis of a case. A row's later faults follow from its first.
            by_index = {fault.case[-1] if fault.case else 0: fault for fault in reversed(faults)}
            if isinstance(faults[0], SolveError) and not faults[0].case:
                by_index = dict.fromkeys(range(rows.size), faults[0])
            for index, fault in sorted(by_index.items()):
                row, fault = int(rows[index]), self._alone(cases, rows[index], fault)
                if isinstance(fault, SolveError):
                    reasons[row] = fault._worded(lambda name, _: name)
                elif (refusals := refusals + 1) > MOST + 1:
                    break
                elif by_index[index].case or str(fault) not in self._refused:
                    self._refused.add(str(fault))
                    self._mistakes.add(f"row {cases.numbers[row]}: {fault}")
            rows = np.delete(rows, list(by_index))
        return report, rows[:0]

    def _alone(
        self, cases: Cases, row: int, fault: InputError | SolveError
    ) -> InputError | SolveError:
        """The fault as that row has it alone, in the file's terms and with no index of a batch."""
        if isinstance(fault, SolveError) and all(index is None for _, index in fault._phrases):
            return fault
        try:
            self._report(cases, row)
        except (InputError, SolveError) as own:
            return own
        return fault

    def _note_warnings(self, cases: Cases, rows: Any, report: Report) -> None:
        for warning in report.warnings:
            # Groups interleave, so a later one may have an earlier row.
            earliest = self._warned.get(kind := _kind_of(warning), (math.inf,))[0]
            if cases.numbers[rows[0]] >= earliest:
                continue
            row = self._first_row(cases, rows, warning)
            if cases.numbers[row] < earliest:
                own = [w for w in self._report(cases, row).warnings if _kind_of(w) == kind]
                self._warned[kind] = cases.numbers[row], str((own or [warning])[0])

    def _first_row(self, cases: Cases, rows: Any, warning: Located) -> int:
        """Those before its own are solved again, since a later call may give it there."""
        while (before := warning.case[-1] if warning.case else 0) > 0:
            found = self._report(cases, rows[:before]).warnings
            if not (earlier := [w for w in found if _kind_of(w) == _kind_of(warning)]):
                break
            rows, warning = rows[:before], earlier[0]
        return int(rows[before])

    def result_columns(self, report: Report) -> Iterator[tuple[str, Any]]:
        for figure in report.results + report.intermediate:
            if not figure.in_sweeps or (figure.is_counted and self._counts_vary):
                continue
            unit = unit_label(figure.dimension, self._case.units)
            suffix, values = (
                f" [{unit}]" * bool(unit),
                np.nan if figure.value is None else figure.value,
            )
            if not figure.table:
                yield figure.name + suffix, values
                continue
            items = np.moveaxis(np.atleast_1d(values), -1, 0)
            for i, item in enumerate(items, 1):
                yield f"{figure.name}{f'.{i}' if len(items) > 1 else ''}{suffix}", item
        if report.checks:
            yield "checks", np.array([FAIL, PASS], object)[np.intp(report.passes)]


def _kind_of(fault: Located) -> str:
    return fault._cause or str(fault)
