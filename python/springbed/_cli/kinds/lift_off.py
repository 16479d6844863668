"""Soil does not pull. A case whose springs do so by default must also pass lifting off."""

import dataclasses
import re
from collections.abc import Callable
from typing import Any

import numpy as np

from springbed._base.errors import InputError, RangeWarning, SolveError, already_told, keep_going
from springbed._cli.kinds.base import Check, Figure, Inputs, Outcome, where
from springbed._cli.units import conversion

_CONCRETE_PCF = 150  # the unit weight of normal concrete, which is 23.6 kN/m³


def concrete_weight(case: Inputs, given: Any) -> Any:
    """What a slab takes for the trial where it has no weight of its own, per area."""
    unit_weight = _CONCRETE_PCF * float(conversion("pcf", "force/length^3", case.units))
    return np.where(np.greater(given, 0), 0, unit_weight * case["slab"].thickness)


def _worse(check: Check, lifted: Check, applies: Any) -> Check:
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


def _figure(check: Check, value: Any) -> Figure:
    """A sweep has no other place for the value that decides a row's verdict."""
    name = re.sub(r"\W+", "_", check.name) + "_with_lift_off"
    return Figure(name, "as checked with lift-off", check.dimension, value)


def hold_to_lift_off(
    outcome: Outcome, pulls: Any, trial: Callable[[], Outcome], advice: str
) -> None:
    """Where the foundation `pulls`, each check takes the worse of its value and the trial's.

    Where the trial has no solution every check fails, and a warning gives the `advice`.
    """
    if not outcome.checks or not np.any(pulls):
        outcome.results += (_figure(check, None) for check in outcome.checks)
        return
    lifted: dict[str, Check] = {}
    with already_told(False), keep_going() as failures:
        try:
            lifted = {check.name: check for check in trial().checks}
        except (InputError, SolveError) as error:
            failures.append(error._with(case=None))
    failed = np.zeros(np.broadcast(pulls, outcome.passes).shape, bool)
    for failure in failures:  # a sweep's rows are the last axis of a case
        failed[failure.case[-1] if failure.case and failed.ndim else ...] = True
    for i, check in enumerate(outcome.checks):
        tried = lifted.get(check.name, dataclasses.replace(check, governed_by=None))
        value = np.where(failed, 0 if check.is_least else np.inf, tried.value)
        outcome.results.append(_figure(check, np.where(pulls, value, np.nan)[()]))
        outcome.checks[i] = _worse(check, dataclasses.replace(tried, value=value), pulls)
    warning = f"the foundation pulls, and lifting off has no solution, so the checks fail; {advice}"
    outcome.warnings += where(failed & pulls, RangeWarning(warning))
