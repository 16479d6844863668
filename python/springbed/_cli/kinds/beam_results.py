"""What a beam's case shows and checks: for one set of loads, for combinations, or for a train."""

import dataclasses
import functools
from collections.abc import Collection, Iterator
from functools import partial
from typing import Any

import numpy as np

from springbed import beam, ground, plot
from springbed._base.errors import InputError, RangeWarning
from springbed._base.methods import METHODS
from springbed._cli.kinds.base import (
    Check,
    Figure,
    Inputs,
    Outcome,
    at_points,
    by_point,
    figures,
    heading,
    least,
    limit,
    where,
)
from springbed.beam._solution import Solved
from springbed.plot._beams import INFLUENCE_DIMENSIONS

FIELDS: dict[Any, Any] = {
    name: quantity
    for method in ("beam.profile", "beam.pressure")
    for name, quantity in METHODS[method].results.items()
    if name != "rotation"
}
_ENDS = {"max": "greatest", "min": "least"}
YIELDING = ("bed", "curve_bed", "link", "curve_link")  # the tables
NONLINEAR = (*YIELDING, "ground_movement")


def _fields(case: Inputs) -> list[Any]:
    has_pressure = case.given("width") or "pressure" in (case["allowed"] or {})
    return [name for name in FIELDS if name != "pressure" or has_pressure]


def extremes_of(
    name: str, quantity: Any, peaks: Any, governs: Figure | None = None
) -> Iterator[Figure]:
    for end, word in _ENDS.items():
        yield Figure(
            f"{end}_{name}", f"{word} {quantity.meaning}", quantity.dimension, getattr(peaks, end)
        )
        yield Figure(f"{end}_{name}_x", "its position", "length", getattr(peaks, "x_" + end))
        if governs is not None:
            value = getattr(peaks, "governs_" + end)
            yield dataclasses.replace(governs, name=f"{end}_{name}_{governs.name}", value=value)


def zones_of(found: Solved, state: str) -> Iterator[Figure]:
    zones = getattr(found, state + "_zones")
    for i, end in enumerate(("start", "end")):
        meaning = f"{end} of each {state} zone"
        table = f"{state.title()} zones"
        yield Figure(f"{state}_{end}", meaning, "length", zones[..., i], True, False, table)


def error_of(found: Any) -> Figure:
    return Figure(
        "estimated_error", METHODS["piles.solve"].results["error"].meaning, "1", found.error
    )


def profile_of(case: Inputs, found: Solved, *, with_pressure: bool = False) -> list[Figure]:
    """At the case's points, if it has any."""
    if case["x"] is None:
        return []
    (x,) = by_point(case["x"])
    along = list(
        figures(found.profile(x), "beam.profile", "deflection rotation moment shear reaction")
    )
    if with_pressure:
        quantity = FIELDS["pressure"]
        along.append(Figure("pressure", quantity.meaning, quantity.dimension, found.pressure(x)))
    return at_points(along)


def _peaks(case: Inputs, found: Any, governs: Figure | None = None) -> Outcome:
    """The extremes of each field, with their checks and plots."""
    outcome = Outcome([])
    for name in _fields(case):
        quantity, peaks = FIELDS[name], found.extremes(name, workers=case["workers"])
        outcome.results += extremes_of(name, quantity, peaks, governs)
        if (allowed := (case["allowed"] or {}).get(name)) is not None:
            checked = _checked_part(case, found, name)
            peaks = peaks if checked is found else checked.extremes(name, workers=case["workers"])
            (check,) = limit(name, quantity.dimension, np.maximum(peaks.max, -peaks.min), allowed)
            if isinstance(found, beam.Combinations):
                governing = np.where(peaks.max >= -peaks.min, peaks.governs_max, peaks.governs_min)
                check = dataclasses.replace(check, governed_by=governing)
            outcome.checks.append(check)
        outcome.plots.append(partial(plot.beam, found, name, units=case.units))
    outcome.warnings += _pulling(case, outcome)
    return outcome


def _checked_part(case: Inputs, found: Any, field: str) -> Any:
    """The combinations to which the limit on a field applies."""
    if not isinstance(found, beam.Combinations):
        return found
    names = [
        own["name"] for own in case["combination"] if field in np.ravel(own.get("checks", field))
    ]
    if not names:
        raise InputError(f"allowed.{field} is given, but no combination has it among its checks")
    if len(names) == len(found.solutions):
        return found  # whose extremes are known
    return beam.Combinations({name: found.solutions[name] for name in names})


def _pulls(case: Inputs, outcome: Outcome) -> Any:
    slight = 1e-4 if case.items(NONLINEAR) or case["ground"] else 1e-9  # of the greatest reaction
    return np.less(outcome["min_reaction"], -slight * np.abs(outcome["max_reaction"]))


def _beds_hold_down(case: Inputs) -> Any:
    """Whether any has no limit on its pull. A limit or a curve says itself how a bed pulls."""
    unlimited = (np.isinf(bed.pull) for bed in case.items(["bed"]))
    return functools.reduce(np.logical_or, unlimited, np.False_)


def may_pull(case: Inputs, outcome: Outcome) -> Any:
    if not case.items(["bed", "curve_bed"]):
        return _pulls(case, outcome)
    # The reaction of one bed would hide the pull of another, or of a k, in the same place.
    return np.any(case["k"]) | _beds_hold_down(case)


def _pulling(case: Inputs, outcome: Outcome) -> list[RangeWarning]:
    is_two_way: Any = not np.all(case["tensionless"])
    remedy = "a [soil] cannot let go" if case["soil"] else "tensionless = true lets it lift off"
    if case.items(["bed", "curve_bed"]):
        is_two_way = _beds_hold_down(case) & (case["tensionless"] is None)
        remedy = "give each bed its pull, or tensionless = false to accept that"
    return where(
        _pulls(case, outcome) & is_two_way,
        RangeWarning(
            f"the foundation pulls on the beam where its reaction is negative, which soil cannot "
            f"do; {remedy}"
        ),
    )


def _add_yielding(case: Inputs, solutions: Collection[beam.Solution], outcome: Outcome) -> None:
    """The least load factor of the solutions, and the links that yield in any, with checks."""
    if not case.items(YIELDING):
        return
    factor = functools.reduce(np.minimum, (found.load_factor for found in solutions))
    meaning = METHODS["beam.load_factor"].results["load_factor"].meaning
    outcome.results.append(Figure("load_factor", meaning, "1", factor))
    outcome.checks += least(
        "load factor", factor, case["required_load_factor"], "required_load_factor"
    )
    flags = [found.yielded_links for found in solutions if found.yielded_links is not None]
    if not flags:
        return
    yielded = functools.reduce(np.logical_or, flags)
    meaning = "whether each support is a link at its limit"
    outcome.results.append(
        Figure("yielded", meaning, "1", yielded, True, table="Each support", is_counted=True)
    )
    if not case["links_may_yield"]:
        outcome.checks.append(Check("links at their limit", "1", yielded.sum(axis=-1), 0))
        warning = "a link is at its limit, which fails unless the case has links_may_yield = true"
        outcome.warnings += where(yielded.any(axis=-1), RangeWarning(warning))


def _check_margin(case: Inputs, solutions: Collection[beam.Solution], outcome: Outcome) -> None:
    """On the ground the error can be some per cent, and a check that passes by less is no pass."""
    if not case["ground"] or not outcome.checks:
        return
    error = functools.reduce(np.maximum, (found.error for found in solutions))
    used = functools.reduce(np.maximum, (check.value / check.limit for check in outcome.checks))
    if np.any((used <= 1) & (used * (1 + error) > 1)):
        outcome.checks += limit("share of a limit, with the error", "1", used * (1 + error), 1)


def of_solution(case: Inputs, found: beam.Solution) -> Outcome:
    outcome = _peaks(case, found)
    if case["soil"]:
        outcome.intermediate += figures(found, "beam.solve_vlasov", "gamma k k_shear")
    if found.beam.supports:
        held = figures(found, "beam.solve", "support_forces support_moments")
        outcome.results += (dataclasses.replace(f, is_counted=True) for f in held)
    outcome.results += figures(found, "beam.solve", "foundation_force foundation_moment")
    _add_yielding(case, [found], outcome)
    _check_margin(case, [found], outcome)
    if np.any(found.beam.tensionless) or found.beam.beds or found.open_zones.size:
        outcome.results += zones_of(found, "contact")
    if found.beam.beds:
        outcome.results += zones_of(found, "yielded")
    if case.items(NONLINEAR) or case["ground"]:
        outcome.results.append(error_of(found))
    outcome.results += profile_of(case, found, with_pressure="pressure" in _fields(case))
    if isinstance(found, ground.Solution) and case["x"] is not None:
        k = found.equivalent_k(*by_point(case["x"]))
        outcome.results += at_points(
            [Figure("equivalent_k", "reaction over deflection", "force/length^2", k)]
        )
    return outcome


def of_combinations(case: Inputs, found: beam.Combinations) -> Outcome:
    outcome = _peaks(case, found, Figure("combination", "its combination", "1", None))
    limits = set(case["allowed"] or ())
    for own in case["combination"]:
        if "checks" in own and limits.isdisjoint(np.ravel(own["checks"]).tolist()):
            warning = f"the combination {own['name']!r} is held to no value of [allowed]"
            outcome.warnings.append(RangeWarning(warning))
    forces = np.array(np.broadcast_arrays(*(r.support_forces for r in found.solutions.values())))
    for end, word in _ENDS.items() if forces.size else ():
        meaning, values = f"{word} force from each support", getattr(forces, end)(axis=0)
        outcome.results.append(
            Figure(
                f"{end}_support_forces",
                meaning,
                "force",
                values,
                True,
                table="Each support",
                is_counted=True,
            )
        )
    _add_yielding(case, found.solutions.values(), outcome)
    _check_margin(case, found.solutions.values(), outcome)
    outcome.results += at_points(_envelopes(case, found))
    return outcome


def of_train(case: Inputs, found: beam.Traversal) -> Outcome:
    outcome = _peaks(case, found, Figure("train", "the train's position then", "length", None))
    outcome.results += at_points(_envelopes(case, found))
    return outcome


def _envelopes(case: Inputs, found: beam.Combinations | beam.Traversal) -> Iterator[Figure]:
    for name in _fields(case) if case["x"] is not None else ():
        (x,) = by_point(case["x"])
        quantity, envelope = FIELDS[name], found.envelope(name, x, workers=case["workers"])
        for end, word in _ENDS.items():
            yield Figure(
                f"{word}_{name}",
                f"{word} {quantity.meaning} at each x",
                quantity.dimension,
                getattr(envelope, end),
            )


def add_influence(case: Inputs, model: beam.Beam, outcome: Outcome) -> None:
    given = case["influence"]
    line = beam.influence(model, **given, workers=case["workers"])
    dimension = INFLUENCE_DIMENSIONS[given["field"]]
    meaning = f"{given['field']} at influence.x, for a unit force at each position"
    outcome.results.append(
        Figure("influence", meaning, dimension, line, listed=True, table="Influence")
    )
    outcome.headings.append(heading("Influence", "position", given["positions"]))
    options = {name: value for name, value in given.items() if name != "positions"}
    outcome.plots.append(partial(plot.influence, model, **options, units=case.units))
