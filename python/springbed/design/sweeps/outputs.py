"""Where a sweep's rows go: to a file as they are solved, or into columns in memory."""

import contextlib
import dataclasses
import itertools
import math
from collections.abc import Sequence
from pathlib import Path
from typing import IO, Any

import numpy as np

from springbed import __version__
from springbed._base.arrays import read_only
from springbed._base.units import unit_label
from springbed.design.sheet.data import input_figures, shown
from springbed.design.sweeps.run import Run
from springbed.design.tables.table import column_letters
from springbed.design.tables.writers import Column, Rows, Write, csv_writer, workbook_writer


@dataclasses.dataclass(frozen=True)
class Output:
    """A path, or an open file such as standard output."""

    target: Path | IO[bytes]
    for_excel: bool = False

    @property
    def is_workbook(self) -> bool:
        return isinstance(self.target, Path) and self.target.suffix.lower() == ".xlsx"

    def write(self, run: Run, file: IO[bytes]) -> None:
        chunks = (columns for _, columns in run.chunks())
        first = next(chunks)  # by which the header is known
        with self._writer(run, file, first) as write:
            for columns in itertools.chain([first], chunks):
                write(columns)

    def _writer(
        self, run: Run, file: IO[bytes], first: list[Column]
    ) -> contextlib.AbstractContextManager[Write]:
        source, notation = run.reader.layout.source, run.reader.notation
        if self.is_workbook:
            return workbook_writer(file, run.header, first, _base_case(run))
        has_semicolons, is_saved = source.separator == ";", isinstance(self.target, Path)
        if not self.for_excel:
            option = run.reader.layout.headers.options.name("for_excel")
            if has_semicolons and is_saved:
                source.notes.append(f"the output has commas; {option} keeps the table's semicolons")
            return csv_writer(file, run.header, source.needs_mark and is_saved)
        if notation.is_decimal(",") or (has_semicolons and not notation.is_decimal(".")):
            return csv_writer(file, run.header, True, ";", ",")
        return csv_writer(file, run.header, True, ";" if has_semicolons else ",")


def _base_case(run: Run) -> Rows:
    """For a workbook's second sheet: a name, a value, a unit and a meaning in each row."""
    case, source, inputs = run.case, run.reader.layout.source, run.reader.layout.inputs
    uses = {column.target.name: column.use(case.units) for column in inputs}
    rows: list[Sequence[str | float]] = [
        ["springbed", __version__],
        ["case file", case._name],
        ["title", case.title],
        ["kind", case.kind],
        ["units", case.units],
        ["table", source.name, "", source.place if source.header_row else ""],
        *(["column", "", "", use] for use in uses.values()),
        [],
    ]
    for f in input_figures(case._kind.schema, case._values):
        is_number = isinstance(f.value, float) and math.isfinite(f.value)
        meaning = f.meaning + "; the table overrides it" * (f.name in uses)
        value = f.value if is_number else shown(f.value, 15)
        rows.append([f.name, value, unit_label(f.dimension, case.units), meaning])
    return rows


def gather(run: Run) -> tuple[dict[str, Any], dict[str, str], Any]:
    """The columns by name, the units of the results, and the index of each row in memory."""
    numbers, chunks = zip(*run.chunks(), strict=True)
    layout, rows = run.reader.layout, np.concatenate(numbers) - 1
    columns, units = dict[str, Any](), dict[str, str]()
    for place, (name, *parts) in enumerate(zip(run.header, *chunks, strict=True)):
        if place < layout.source.index_levels:
            continue
        if place >= len(layout.titles):
            name, _, unit = name.removesuffix("]").partition(" [")
            units[name] = unit
        if not name or name in columns:
            name = f"{name} ({column_letters(place)})".strip()
        if layout.source.given and place in layout.labels and place not in run.labels.verdicts:
            columns[name] = np.asarray(layout.source.given[place])[rows]  # which keeps its type
        elif any(isinstance(part, np.ndarray) for part in parts):
            # A chunk in which no row was solved has blank text in the place of numbers.
            columns[name] = np.hstack(
                [[np.nan] * len(p) if isinstance(p, list) else p for p in parts]
            )
        else:
            columns[name] = np.array([*itertools.chain(*parts)], object)
    return {name: read_only(values) for name, values in columns.items()}, units, rows
