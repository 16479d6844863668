"""A case solved for each row of a table."""

from __future__ import annotations

import contextlib
import contextvars
import os
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from pathlib import Path
from typing import IO, Any, Literal

import numpy as np

from springbed._base.arrays import read_only
from springbed._base.errors import InputError, RangeWarning, listed, warn
from springbed._base.frames import as_frame
from springbed._base.records import Record
from springbed.design._case import Case, FilePath, read_case
from springbed.design._files import check_output, complete_output
from springbed.design._mistakes import about
from springbed.design.sweeps.account import base_case
from springbed.design.sweeps.overrides import made_items
from springbed.design.sweeps.run import Run
from springbed.design.tables.columns import Headers, ReadOptions, targets_in
from springbed.design.tables.sources import is_frame, open_table
from springbed.design.tables.table import column_letters
from springbed.design.tables.writers import Column, Write, csv_writer, workbook_writer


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
    written = None if output is None else Path(output)
    # In a context of its own, the faults of its rows stay out of a caller's keep_going.
    return contextvars.Context().run(run_sweep, case, table, options, written, for_excel, workers)


def run_sweep(
    case: Case,
    table: Any,
    options: ReadOptions,
    output: Path | IO[bytes] | None,
    for_excel: bool,
    workers: int,
    advance: Callable[[float], object] = lambda share: None,
) -> Sweep:
    path = table if isinstance(table, Path) else None
    if isinstance(output, Path):
        inputs = [*map(Path, case._files), *filter(None, [path])]
        check_output(output, inputs, "a sweep writes CSV or a workbook", ".csv", ".xlsx", ".txt")
    targets = list(targets_in(case._kind.schema, case._values))
    headers, kept, notes = Headers(case._kind, targets, case._values, options), [], []
    with contextlib.ExitStack() as stack:
        file = None if output is None else stack.enter_context(complete_output(output))
        stack.enter_context(about(path))
        source = stack.enter_context(open_table(table, headers))
        run, write = Run(case, source, headers, workers), None
        for numbers, columns in run.chunks(len(targets) + made_items(case._values)):
            if file is None:
                kept.append((numbers, columns))
            else:
                writer = partial(_writer, case, path, run, file, output, for_excel, columns)
                (write := write or stack.enter_context(writer()))(columns)
            advance(source.progress())
    if (
        isinstance(output, Path)
        and source.separator == ";"
        and not (for_excel or _is_workbook(output))
    ):
        notes.append(
            f"the output has commas; {options.name('for_excel')} keeps the table's semicolons"
        )
    solver, of_case, of_table = (
        run.solver,
        f"{case.path}: " * bool(case.path),
        f"{path}: " * bool(path),
    )
    return Sweep(
        solver.rows,
        solver.failed,
        solver.unsolved,
        solver.first_unsolved,
        False if solver.failed or solver.unsolved else solver.is_checked or None,
        [of_case + text for text in case.notes]
        + [of_table + text for text in (*run.notes(), *notes)],
        [of_case + text for text in case.warnings] + [of_table + text for text in run.warnings()],
        *_gathered(run, table, kept),
    )


def _is_workbook(output: object) -> bool:
    return isinstance(output, Path) and output.suffix.lower() == ".xlsx"


def _writer(
    case: Case,
    path: Path | None,
    run: Run,
    file: IO[bytes],
    output: object,
    for_excel: bool,
    first: list[Column],
) -> contextlib.AbstractContextManager[Write]:
    layout, notation = run.reader.layout, run.reader.notation
    if _is_workbook(output):
        record = base_case(case, path.name if path else "", layout.source, layout.inputs)
        return workbook_writer(file, run.header, first, record)
    if not for_excel:
        return csv_writer(file, run.header, layout.source.needs_mark and isinstance(output, Path))
    has_semicolons = layout.source.separator == ";"
    if notation.is_decimal(",") or (has_semicolons and not notation.is_decimal(".")):
        return csv_writer(file, run.header, True, ";", ",")
    return csv_writer(file, run.header, True, ";" if has_semicolons else ",")


def _gathered(
    run: Run, table: Any, chunks: list[tuple[list[int], list[Column]]]
) -> tuple[dict[str, Any], dict[str, str], Any]:
    """The columns of all chunks, the results' units, and the index of a DataFrame."""
    layout, columns, units = run.reader.layout, dict[str, Any](), dict[str, str]()
    rows = np.array([number - 1 for numbers, _ in chunks for number in numbers], int)
    for place, name in enumerate(run.header if chunks else ()):
        parts = [own[place] for _, own in chunks]
        if place >= len(layout.titles):
            name, unit = name.removesuffix("]").partition(" [")[::2]
            units[name] = unit
        if layout.source.given and place in layout.labels and place not in run.labels.stale:
            values = np.asarray(layout.source.given[place])[rows]  # so a label keeps its type
        elif any(isinstance(part, np.ndarray) for part in parts):
            values = np.hstack(
                [p if isinstance(p, np.ndarray) else [np.nan] * len(p) for p in parts]
            )
        else:
            values = np.array([text for part in parts for text in part], object)
        is_new = name and name not in columns
        columns[name if is_new else f"{name} ({column_letters(place)})".strip()] = read_only(values)
    return columns, units, table.index[rows] if is_frame(table) and chunks else None
