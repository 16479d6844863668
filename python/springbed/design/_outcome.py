"""A solved case."""

from __future__ import annotations

import functools
import math
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np

from springbed import __version__
from springbed._base.arrays import read_only
from springbed._base.records import Record
from springbed._base.units import unit_label
from springbed.design._case import Case, FilePath
from springbed.design._files import as_path, check_output, complete_output
from springbed.design._mistakes import about
from springbed.design._reader import FORMAT
from springbed.design._report import Criterion, Figure, Report
from springbed.design.sheet.data import input_figures
from springbed.design.sheet.page import as_html
from springbed.design.sheet.text import as_text


class Check(Record):
    """One result against its limit.

    Attributes:
        name: Such as "deflection".
        value, limit: In the case's unit system.
        unit: Theirs, such as "kN·m".
        is_least: Whether the limit is a lower one, as that on a load factor is.
        passed: Whether the value is within the limit.
        governed_by: The combination, or the trial with lift-off, that gives the value; or None.
    """

    name: str
    value: float
    limit: float
    unit: str
    is_least: bool
    passed: bool
    governed_by: str | None


class Outcome(Record):
    """A solved case. It prints as `springbed run` does, and a notebook shows its sheet.

    Attributes:
        case: That was solved.
        checks: Each Check.
        warnings: The text of each. They are listed here, and not issued.
        results: By name, in the case's unit system. One for each point or dowel is an array.
        intermediate: Likewise the values that led to them.
        units: The unit of each of those, by name.
    """

    case: Case
    checks: list[Check]
    warnings: list[str]
    results: dict[str, Any]
    intermediate: dict[str, Any]
    units: dict[str, str]

    @property
    def passed(self) -> bool | None:
        """Whether every check passes, or None where nothing was checked."""
        return all(check.passed for check in self.checks) if self.checks else None

    @functools.cached_property
    def _report(self) -> Report:
        """A pickle holds no plots, so the case is solved again for its sheet."""
        return self.case._report(1)

    def to_dict(self) -> dict[str, Any]:
        """What `springbed run --json` prints. NaN is None, and infinity is "inf"."""
        case = self.case
        inputs = list(input_figures(case._kind.schema, case._values))
        checks = [
            {name: _for_json(getattr(check, name)) for name in ("name", "value", "limit", "unit")}
            | {"passes": check.passed, "governed_by": check.governed_by}
            for check in self.checks
        ]
        return {
            "format": FORMAT,
            "version": __version__,
            "kind": case.kind,
            "units": case.units,
            "title": case.title,
            "inputs": _with_units(_values(inputs), _units(inputs, case.units)),
            "intermediate": _with_units(self.intermediate, self.units),
            "results": _with_units(self.results, self.units),
            "checks": checks,
            "warnings": list(self.warnings),
            "passes": self.passed is not False,
        }

    def to_html(self) -> str:
        """The calculation sheet, as one self-contained page."""
        with about(self.case.path):
            return as_html(self.case, self._report, "page.html")

    def sheet(self, path: FilePath) -> None:
        """Write that page. A file that is there is replaced only by a complete one."""
        check_sheet(self.case, as_path("path", path))
        page = self.to_html()
        with complete_output(Path(path)) as file:
            file.write(page.encode(errors="replace"))

    def _repr_html_(self) -> str:
        return as_html(self.case, self._report, "notebook.html")

    def __repr__(self) -> str:
        return as_text(self.case, self._report)


def check_sheet(case: Case, path: Path) -> None:
    check_output(path, map(Path, case._files), "a sheet is HTML", ".html", ".htm")


def outcome_of(case: Case, report: Report) -> Outcome:
    checks = [_check(criterion, case.units) for criterion in report.checks]
    values = _values(report.results), _values(report.intermediate)
    units = _units([*report.intermediate, *report.results], case.units)
    outcome = Outcome(case, checks, list(map(str, report.warnings)), *values, units)
    vars(outcome)["_report"] = report
    return outcome


def _check(c: Criterion, units: str) -> Check:
    unit, cause = unit_label(c.dimension, units), c.governed_by and str(c.governed_by)
    return Check(c.name, float(c.value), float(c.limit), unit, c.is_least, bool(c.passes), cause)


def _values(figures: Iterable[Figure]) -> dict[str, Any]:
    return {f.name: read_only(np.array(f.value)) for f in figures if f.value is not None}


def _units(figures: Iterable[Figure], units: str) -> dict[str, str]:
    return {f.name: unit_label(f.dimension, units) for f in figures if f.value is not None}


def _with_units(values: dict[str, Any], units: dict[str, str]) -> dict[str, Any]:
    return {name: {"value": _for_json(v), "unit": units[name]} for name, v in values.items()}


def _for_json(value: Any) -> Any:
    """JSON has neither NaN nor infinity."""
    value = np.asarray(value).tolist()
    if isinstance(value, list):
        return [_for_json(item) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        return None if math.isnan(value) else str(value)
    return value
