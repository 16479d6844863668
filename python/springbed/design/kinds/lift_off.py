"""Soil does not pull. A case whose springs do so by default must also pass lifting off."""

import dataclasses
import re
from collections.abc import Callable
from typing import Any

import numpy as np

from springbed._base.arrays import as_bools
from springbed._base.errors import InputError, RangeWarning, SolveError, already_told, keep_going
from springbed._base.methods import method
from springbed.design._inputs import Inputs
from springbed.design._report import Criterion, Figure, Report, where
from springbed.design.text.units import conversion

_judge_pull = method("beam._pulls")
_CONCRETE_PCF = 150  # the unit weight of normal concrete, which is 23.6 kN/m³


def pulls(report: Report, field: str) -> Any:
    """The core's judgement of the extremes of a reaction, or of a deflection that gives one."""
    return as_bools(_judge_pull({end: report[f"{end}_{field}"] for end in ("min", "max")}))


def concrete_weight(case: Inputs, given: Any) -> Any:
    """What a slab takes for the trial where it has no weight of its own, per area."""
    unit_weight = _CONCRETE_PCF * float(conversion("pcf", "force/length^3", case.units))
    return np.where(np.greater(given, 0), 0, unit_weight * case["slab"].thickness)


def _worse(check: Criterion, lifted: Criterion, applies: Any) -> Criterion:
    # A trial that stays down gives the same value, but for rounding and the solvers' errors.
    margin = np.multiply(1e-6, np.abs(np.where(np.isfinite(check.value), check.value, 0)))
    governs = applies & (
        lifted.value < check.value - margin
        if check.is_least
        else lifted.value > check.value + margin
    )
    if not np.any(governs):
        return check
    own = "" if check.governed_by is None else check.governed_by
    trial: Any = "lift-off"
    if lifted.governed_by is not None:
        trial = np.char.add(np.asarray(lifted.governed_by, str), " with lift-off")
    return dataclasses.replace(
        check,
        value=np.where(governs, lifted.value, check.value)[()],
        governed_by=np.where(governs, trial, own)[()],
    )


def _figure(check: Criterion, value: Any) -> Figure:
    """A sweep has no other place for the value that decides a row's verdict."""
    name = re.sub(r"\W+", "_", check.name) + "_with_lift_off"
    return Figure(name, "as checked with lift-off", check.dimension, value)


def hold_to_lift_off(
    report: Report, applies: Any, trial: Callable[[], Report], advice: str
) -> None:
    """Where it `applies`, each check takes the worse of its value and the trial's.

    Where the trial has no solution every check fails, and a warning gives the `advice`.
    """
    if not report.checks or not np.any(applies):
        report.results += (_figure(check, None) for check in report.checks)
        return
    lifted: dict[str, Criterion] = {}
    with already_told(False), keep_going() as failures:
        try:
            lifted = {check.name: check for check in trial().checks}
        except (InputError, SolveError) as error:
            failures.append(error._with(case=None))
    failed = np.zeros(np.broadcast(applies, report.passes).shape, bool)
    for failure in failures:  # a sweep's rows are the last axis of a case
        failed[failure.case[-1] if failure.case and failed.ndim else ...] = True
    for i, check in enumerate(report.checks):
        tried = lifted.get(check.name, dataclasses.replace(check, governed_by=None))
        value = np.where(failed, 0 if check.is_least else np.inf, tried.value)
        report.results.append(_figure(check, np.where(applies, value, np.nan)[()]))
        report.checks[i] = _worse(check, dataclasses.replace(tried, value=value), applies)
    warning = f"the foundation pulls, and lifting off has no solution, so the checks fail; {advice}"
    report.warnings += where(failed & applies, RangeWarning(warning))
