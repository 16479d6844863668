"""A case solved for each row of a table."""

from __future__ import annotations

import contextlib
import contextvars
import os
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any, Literal

from springbed._base.errors import InputError, RangeWarning, listed, warn
from springbed._base.frames import as_frame
from springbed._base.records import Record
from springbed.design._case import Case, FilePath, read_case
from springbed.design._files import as_path, check_output, complete_output
from springbed.design._mistakes import about
from springbed.design.sweeps.outputs import Output, gather
from springbed.design.sweeps.run import Run
from springbed.design.tables.columns import Headers, ReadOptions, targets_in
from springbed.design.tables.remarks import said_of
from springbed.design.tables.sources import is_frame, open_table


class Sweep(Record):
    """The rows of a table, solved.

    Attributes:
        rows: How many are cases.
        failed: How many of those fail a check.
        unsolved: How many have no solution.
        first_unsolved: Which is the first of those, and why; or "".
        passed: Whether every row has a solution and passes, or None where nothing was checked.
        notes: How the table was read.
        warnings: Of the case, the table and the rows.
        columns: The table's, by their headers, and then the results, by their names. It is empty
            if they were written to an `output`.
        units: Those of the results, by name.
    """

    rows: int
    failed: int
    unsolved: int
    first_unsolved: str
    passed: bool | None
    notes: list[str]
    warnings: list[str]
    columns: dict[str, Any]
    units: dict[str, str]
    _index: Any

    def to_frame(self) -> Any:
        """The columns as a DataFrame, with the index of one that was swept.

        It has no place for the `warnings`, so each is issued as a RangeWarning.
        """
        if not self.columns:
            raise InputError("the rows went to the output, and were not kept; leave that out")
        for text in self.warnings:
            warn(RangeWarning(text))
        frame = as_frame(((name, own, False) for name, own in self.columns.items()), self._index)
        frame.attrs["units"] = dict(self.units)
        return frame

    def __repr__(self) -> str:
        counts = f"{self.failed:,} fail a check, {self.unsolved:,} have no solution"
        return "\n".join(
            [f"{self.rows:,} rows: {counts}", *map("Warning: {}".format, self.warnings)]
        )


def sweep(
    case: Case | FilePath | Mapping[str, Any],
    table: FilePath | Mapping[str, Any] | Any,
    *,
    output: FilePath | None = None,
    labels: str | Iterable[str] = (),
    sheet: str | None = None,
    decimal: Literal["point", "comma"] | None = None,
    encoding: str | None = None,
    for_excel: bool = False,
    workers: int = 1,
) -> Sweep:
    """Solve a case for each row of a table, whose columns override its values.

    Args:
        case: Or what `load` takes. It may lack what the table gives.
        table: The path of a CSV file or a workbook, a dict of columns, or a DataFrame.
        output: A CSV file or a workbook. The rows go to it as they are solved, and are not kept.
        labels: The columns that are only to be copied, whatever their names.
        sheet, decimal, encoding: Those of the table, where they cannot be found from it.
        for_excel: Whether CSV is marked as UTF-8, and keeps semicolons and decimal commas.
    """
    case = case if isinstance(case, Case) else read_case(case, ReadOptions(), is_whole=False)
    table = Path(table) if isinstance(table, str | os.PathLike) else table
    options = ReadOptions(decimal, encoding, sheet, listed("labels", labels, (str,)))
    written = None if output is None else Output(as_path("output", output), for_excel)
    # In a context of its own, the faults of its rows stay out of a caller's keep_going.
    return contextvars.Context().run(run_sweep, case, table, options, written, workers)


def run_sweep(
    case: Case,
    table: Any,
    options: ReadOptions,
    output: Output | None,
    workers: int,
    advance: Callable[[float], object] = lambda share: None,
) -> Sweep:
    """`advance` is told the share of the table that is done."""
    path = str(table) if isinstance(table, Path) else ""
    if output and isinstance(output.target, Path):
        inputs, what = map(Path, [*case._files, path]), "a sweep writes CSV or a workbook"
        check_output(output.target, inputs, what, ".csv", ".xlsx", ".txt")
    targets = list(targets_in(case._kind.schema, case._values))
    headers = Headers(case._kind, targets, case._values, options)
    columns, units, index = dict[str, Any](), dict[str, str](), None
    with (
        complete_output(output.target) if output else contextlib.nullcontext() as file,
        about(path),
        open_table(table, headers) as source,
    ):
        run = Run(case, source, headers, workers, advance)
        if output and file:
            output.write(run, file)
        else:
            columns, units, rows = gather(run)
            index = table.index[rows] if is_frame(table) else None
    solver = run.solver
    return Sweep(
        rows=solver.rows,
        failed=solver.failed,
        unsolved=solver.unsolved,
        first_unsolved=solver.first_unsolved,
        passed=False if solver.failed or solver.unsolved else solver.is_checked or None,
        notes=said_of(case.path, case.notes) + said_of(path, run.notes()),
        warnings=said_of(case.path, case.warnings) + said_of(path, run.warnings()),
        columns=columns,
        units=units,
        _index=index,
    )
