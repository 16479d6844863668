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
from springbed.design._inputs import Inputs
from springbed.design._report import (
    Criterion,
    Figure,
    Report,
    at_points,
    by_point,
    figures,
    heading,
    least,
    limit,
    where,
)
from springbed.design.kinds.lift_off import pulls
from springbed.design.kinds.members import ENDS, error_of, extremes_of, profile_of, zones_of
from springbed.plot._beams import INFLUENCE_DIMENSIONS

FIELDS: dict[Any, Any] = {
    name: quantity
    for method in ("beam.profile", "beam.pressure")
    for name, quantity in METHODS[method].results.items()
    if name != "rotation"
}
YIELDING = ("bed", "curve_bed", "link", "curve_link")  # the tables
NONLINEAR = (*YIELDING, "ground_movement")


def _fields(case: Inputs) -> list[Any]:
    has_pressure = case.given("width") or case.allowed("pressure") is not None
    return [name for name in FIELDS if name != "pressure" or has_pressure]


def _peaks(case: Inputs, found: Any, governs: Figure | None = None) -> Report:
    """The extremes of each field, with their checks and plots."""
    report = Report([])
    for name in _fields(case):
        quantity, peaks = FIELDS[name], found.extremes(name, workers=case["workers"])
        report.results += extremes_of(name, quantity, peaks, governs)
        if (allowed := case.allowed(name)) is not None:
            checked = _checked_part(case, found, name)
            peaks = peaks if checked is found else checked.extremes(name, workers=case["workers"])
            (check,) = limit(name, quantity.dimension, np.maximum(peaks.max, -peaks.min), allowed)
            if isinstance(found, beam.Combinations):
                governing = np.where(peaks.max >= -peaks.min, peaks.governs_max, peaks.governs_min)
                check = dataclasses.replace(check, governed_by=governing)
            report.checks.append(check)
        report.plots.append(partial(plot.beam, found, name, units=case.units))
    report.warnings += _pulling(case, report)
    return report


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


def _beds_hold_down(case: Inputs) -> Any:
    """Whether any has no limit on its pull. A limit or a curve says itself how a bed pulls."""
    unlimited = (np.isinf(bed.pull) for bed in case.items(["bed"]))
    return functools.reduce(np.logical_or, unlimited, np.False_)


def may_pull(case: Inputs, report: Report) -> Any:
    if not case.items(["bed", "curve_bed"]):
        return pulls(report, "reaction")
    # The reaction of one bed would hide the pull of another, or of a k, in the same place.
    return np.any(case["k"]) | _beds_hold_down(case)


def _pulling(case: Inputs, report: Report) -> list[RangeWarning]:
    is_two_way: Any = not np.all(case["tensionless"])
    remedy = "a [soil] cannot let go" if case["soil"] else "tensionless = true lets it lift off"
    if case.items(["bed", "curve_bed"]):
        is_two_way = _beds_hold_down(case) & (case["tensionless"] is None)
        remedy = "give each bed its pull, or tensionless = false to accept that"
    return where(
        pulls(report, "reaction") & is_two_way,
        RangeWarning(
            f"the foundation pulls on the beam where its reaction is negative, which soil cannot "
            f"do; {remedy}"
        ),
    )


def _add_yielding(case: Inputs, solutions: Collection[beam.Solution], report: Report) -> None:
    """The least load factor of the solutions, and the links that yield in any, with checks."""
    if not case.items(YIELDING):
        return
    factor = functools.reduce(np.minimum, (found.load_factor for found in solutions))
    meaning = METHODS["beam.load_factor"].results["load_factor"].meaning
    report.results.append(Figure("load_factor", meaning, "1", factor))
    report.checks += least(
        "load factor", factor, case["required_load_factor"], "required_load_factor"
    )
    flags = [found.yielded_links for found in solutions if found.yielded_links is not None]
    if not flags:
        return
    yielded = functools.reduce(np.logical_or, flags)
    meaning = "whether each support is a link at its limit"
    report.results.append(Figure("yielded", meaning, "1", yielded, "Each support", is_counted=True))
    if not case["links_may_yield"]:
        report.checks.append(Criterion("links at their limit", "1", yielded.sum(axis=-1), 0))
        warning = "a link is at its limit, which fails unless the case has links_may_yield = true"
        report.warnings += where(yielded.any(axis=-1), RangeWarning(warning))


def _check_margin(case: Inputs, solutions: Collection[beam.Solution], report: Report) -> None:
    """On the ground the error can be some per cent, and a check that passes by less is no pass."""
    if not case["ground"] or not report.checks:
        return
    error = functools.reduce(np.maximum, (found.error for found in solutions))
    used = functools.reduce(np.maximum, (check.value / check.limit for check in report.checks))
    if np.any((used <= 1) & (used * (1 + error) > 1)):
        report.checks += limit("share of a limit, with the error", "1", used * (1 + error), 1)


def of_solution(case: Inputs, found: beam.Solution) -> Report:
    report = _peaks(case, found)
    if case["soil"]:
        report.intermediate += figures(found, "beam.solve_vlasov", "gamma k k_shear")
    if found.beam.supports:
        held = figures(found, "beam.solve", "support_forces support_moments")
        report.results += (dataclasses.replace(f, is_counted=True) for f in held)
    report.results += figures(found, "beam.solve", "foundation_force foundation_moment")
    _add_yielding(case, [found], report)
    _check_margin(case, [found], report)
    if np.any(found.beam.tensionless) or found.beam.beds or found.open_zones.size:
        report.results += zones_of(found, "contact")
    if found.beam.beds:
        report.results += zones_of(found, "yielded")
    if case.items(NONLINEAR) or case["ground"]:
        report.results.append(error_of(found))
    report.results += profile_of(case, found, with_pressure="pressure" in _fields(case))
    if isinstance(found, ground.Solution) and case["x"] is not None:
        k = found.equivalent_k(*by_point(case["x"]))
        report.results += at_points(
            [Figure("equivalent_k", "reaction over deflection", "force/length^2", k)]
        )
    return report


def of_combinations(case: Inputs, found: beam.Combinations) -> Report:
    report = _peaks(case, found, Figure("combination", "its combination", "1", None))
    limits = set(case["allowed"] or ())
    for own in case["combination"]:
        if "checks" in own and limits.isdisjoint(np.ravel(own["checks"]).tolist()):
            warning = f"the combination {own['name']!r} is held to no value of [allowed]"
            report.warnings.append(RangeWarning(warning))
    forces = np.array(np.broadcast_arrays(*(r.support_forces for r in found.solutions.values())))
    for end, word in ENDS.items() if forces.size else ():
        meaning, values = f"{word} force from each support", getattr(forces, end)(axis=0)
        report.results.append(
            Figure(
                f"{end}_support_forces", meaning, "force", values, "Each support", is_counted=True
            )
        )
    _add_yielding(case, found.solutions.values(), report)
    _check_margin(case, found.solutions.values(), report)
    report.results += at_points(_envelopes(case, found))
    return report


def of_train(case: Inputs, found: beam.Traversal) -> Report:
    report = _peaks(case, found, Figure("train", "the train's position then", "length", None))
    report.results += at_points(_envelopes(case, found))
    return report


def _envelopes(case: Inputs, found: beam.Combinations | beam.Traversal) -> Iterator[Figure]:
    for name in _fields(case) if case["x"] is not None else ():
        (x,) = by_point(case["x"])
        quantity, envelope = FIELDS[name], found.envelope(name, x, workers=case["workers"])
        for end, word in ENDS.items():
            yield Figure(
                f"{word}_{name}",
                f"{word} {quantity.meaning} at each x",
                quantity.dimension,
                getattr(envelope, end),
            )


def add_influence(case: Inputs, model: beam.Beam, report: Report) -> None:
    given = case["influence"]
    line = beam.influence(model, **given, workers=case["workers"])
    dimension = INFLUENCE_DIMENSIONS[given["field"]]
    meaning = f"{given['field']} at influence.x, for a unit force at each position"
    report.results.append(Figure("influence", meaning, dimension, line, "Influence"))
    report.headings.append(heading("Influence", "position", given["positions"]))
    options = {name: value for name, value in given.items() if name != "positions"}
    report.plots.append(partial(plot.influence, model, **options, units=case.units))
