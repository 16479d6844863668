"""The record of a sweep's case, for the second sheet of a workbook."""

import math
from collections.abc import Iterable, Sequence

from springbed import __version__
from springbed._base.units import unit_label
from springbed.design._case import Case
from springbed.design.sheet.data import input_figures, shown
from springbed.design.tables.layout import Input
from springbed.design.tables.table import Source
from springbed.design.tables.writers import Rows


def base_case(case: Case, table: str, source: Source, inputs: Iterable[Input]) -> Rows:
    """A name, a value, a unit and a meaning in each row."""
    uses = {column.target.name: column.use(case.units) for column in inputs}
    rows: list[Sequence[str | float]] = [
        ["springbed", __version__],
        ["case file", case._name],
        ["title", case.title],
        ["kind", case.kind],
        ["units", case.units],
        ["table", table, "", source.place if source.header_row else ""],
        *(["column", "", "", use] for use in uses.values()),
        [],
    ]
    for f in input_figures(case._kind.schema, case._values):
        is_number = isinstance(f.value, float) and math.isfinite(f.value)
        meaning = f.meaning + "; the table overrides it" * (f.name in uses)
        value = f.value if is_number else shown(f.value, 15)
        rows.append([f.name, value, unit_label(f.dimension, case.units), meaning])
    return rows
