"""What the terminal and the page both show, as rows of text."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np

from springbed._base.units import unit_label
from springbed.design._case import Case
from springbed.design._report import AT_POINTS, Criterion, Figure, Report, heading
from springbed.design.sheet.data import input_figures, shown

NOISE = 1e-12  # of the greatest result of a dimension

Row = tuple[str, ...]


class Column(NamedTuple):
    name: str
    unit: str
    cells: list[str]
    meaning: str = ""


class Grid(NamedTuple):
    """A table, whose `keys` say what each row is."""

    title: str
    keys: list[Column]
    columns: list[Column]

    def parts(self, fits: Callable[[list[Column]], bool]) -> list[list[Column]]:
        """Its columns in as many tables as its width needs, each with the keys in front."""
        parts = [self.keys + self.columns[:1]]
        for column in self.columns[1:]:
            if not fits([*parts[-1], column]):
                parts.append(list(self.keys))
            parts[-1].append(column)
        return parts


def _as_typed(value: Any) -> str:
    if isinstance(value, dict):
        return ", ".join(f"{name} = {_as_typed(own)}" for name, own in value.items())
    if isinstance(value, list):
        return ", ".join(
            f"({_as_typed(v)})" if isinstance(v, list) else _as_typed(v) for v in value
        )
    return shown(value, 15)


def _is_number(figure: Figure) -> bool:
    return figure.value is not None and np.asarray(figure.value).dtype.kind in "fiu"


def _is_absent(figure: Figure) -> bool:
    return figure.value is None or (bool(figure.table) and np.isnan(figure.value).all())


def _kind_of(name: str, dimension: str) -> str:
    """Results of one kind share a scale of rounding. Of pure numbers, only strains do."""
    return "strain" if name.startswith("strain_") else dimension


def _name_of(check: Criterion) -> str:
    return check.name if check.governed_by is None else f"{check.name}, in {check.governed_by}"


class Content:
    def __init__(self, case: Case, report: Report) -> None:
        self.case, self.report = case, report
        sizes: dict[str, float] = {}
        for figure in filter(_is_number, report.results):
            values = np.abs(np.ravel(figure.value))
            kind = _kind_of(figure.name, figure.dimension)
            sizes[kind] = values[np.isfinite(values)].max(initial=sizes.get(kind, 0))
        # A moment may be rounding all along a beam, and then has no scale of its own.
        moment = max(sizes.get("force*length", 0), sizes.get("force", 0) * sizes.get("length", 0))
        self._sizes = sizes | {"force*length": moment, "radian": 1e-3, "1": 0, "mixed": 0}

    def converted(self, name: str, dimension: str, value: Any) -> tuple[Any, str]:
        """A result in the unit that is shown, without its rounding noise, and that unit."""
        unit, factor = self.case._sheet.unit_of(name, dimension, self.case.units)
        if np.asarray(value).dtype.kind == "f":
            is_noise = np.abs(value) < NOISE * self._sizes.get(_kind_of(name, dimension), 0)
            value = np.where(is_noise, 0, np.multiply(value, factor))[()]
        return value, unit

    def inputs(self) -> Iterator[Row]:
        """Name, as typed, in the case's units, that unit, and meaning."""
        derived = {figure.name for figure in self.report.intermediate}
        idle = (derived | self.report.idle_keys) - self.case._typed.keys()
        for figure in input_figures(self.case._kind.schema, self.case._values):
            if figure.name in idle:  # whose default did not apply
                continue
            typed = _as_typed(self.case._typed.get(figure.name, figure.value))
            value = shown(figure.value, 6)
            if typed == shown(figure.value, 15):
                value = typed
            elif isinstance(self.case._typed.get(figure.name), dict) and np.size(figure.value) > 6:
                value = f"{shown(figure.value[:2], 6)}, … {shown(figure.value[-1], 6)}"  # evenly
            typed *= figure.name in self.case._typed or not figure.meaning.endswith("(default)")
            yield (
                figure.name,
                typed,
                value,
                unit_label(figure.dimension, self.case.units),
                figure.meaning,
            )

    def rows(self, figures: Iterable[Figure]) -> list[Row]:
        """Name, value, unit and meaning, of those that are in no table."""
        found: list[Row] = []
        for figure in figures:
            if not figure.table and not _is_absent(figure):
                value, unit = self.converted(figure.name, figure.dimension, figure.value)
                found.append(
                    (figure.name, shown(value, self.case._sheet.digits), unit, figure.meaning)
                )
        return found

    def _column(self, figure: Figure, count: int, digits: int) -> Column:
        value, unit = self.converted(figure.name, figure.dimension, figure.value)
        cells = [shown(item, digits) for item in np.broadcast_to(value, count)]
        return Column(figure.name, unit, cells, figure.meaning)

    def grids(self) -> Iterator[Grid]:
        tables: dict[str, list[Figure]] = {}
        for figure in (*self.report.intermediate, *self.report.results):
            if figure.table and not _is_absent(figure):
                tables.setdefault(figure.table, []).append(figure)
        values = self.case._values
        points = [heading(AT_POINTS, name, values[name]) for name in "xyz" if name in values]
        for title, figures in tables.items():
            count = max(len(figure.value) for figure in figures)
            keys = [f for f in (*points, *self.report.headings) if f.table == title]
            keys = keys or [f for f in figures if f.name in ("x", "y", "z")]
            if title not in (AT_POINTS, "Grid"):
                keys.insert(0, heading(title, "no.", np.arange(count) + 1, "1"))
            digits = self.case._sheet.digits
            yield Grid(
                title,
                [self._column(figure, count, max(digits, 6)) for figure in keys],
                [
                    self._column(f, count, digits)
                    for f in figures
                    if not any(f is key for key in keys)
                ],
            )

    def _comparison(self, check: Criterion) -> tuple[str, str]:
        """With enough digits that a failure shows."""
        value, unit = self.converted(check.name, check.dimension, check.value)
        factor = self.case._sheet.unit_of(check.name, check.dimension, self.case.units)[1]
        value, limit = value if check.passes else factor * check.value, factor * check.limit
        digits = self.case._sheet.digits
        while not check.passes and digits < 17 and shown(value, digits) == shown(limit, digits):
            digits += 1
        passing, failing = (">=", "<") if check.is_least else ("<=", ">")
        return (
            f"{shown(value, digits)} {passing if check.passes else failing} {shown(limit, digits)}",
            unit,
        )

    def checks(self) -> list[Row]:
        return [
            (_name_of(c), *self._comparison(c), "pass" if c.passes else "FAIL")
            for c in self.report.checks
        ]

    def verdict(self) -> str:
        checks, count = self.report.checks, len(self.report.warnings)
        warnings = f", with {count} warning{'s' * (count > 1)}" * (count > 0)
        if failed := sum(not check.passes for check in checks):
            return f"FAIL: {failed} of {len(checks)} checks{warnings}"
        return ("PASS: all checks" if checks else "No checks: the case gives no limits") + warnings
