"""Dowels and joints."""

import dataclasses
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np

from springbed import dowel, plot
from springbed._base.errors import InputError, RangeWarning
from springbed._base.methods import checked, declared
from springbed._cli.kinds.base import (
    Check,
    Figure,
    Inputs,
    Kind,
    Outcome,
    figures,
    heading,
    in_a_row,
    positive,
)
from springbed._cli.kinds.lift_off import concrete_weight, hold_to_lift_off
from springbed._cli.schema import Key, keys_of, number, table_of

BAR_CHECKS = {
    "limit": Key(
        "limit", "bearing limits to check", choices=("both", "elastic", "aci"), default="both"
    ),
    "yield_stress": number("yield_stress", declared("dowel.bar_stress")["yield_stress"]),
}
_STRESS = "force/length^2"


def unchecked_bearing(case: Inputs) -> list[RangeWarning]:
    """For a case that other checks could pass."""
    text = "the dowels' bearing is not checked, since slab.strength is not given"
    return [RangeWarning(text)] if case["slab"].strength is None else []


def of_dowel(case: Inputs, found: dowel.Analysis) -> Outcome:
    results = (
        "deflection rotation relative_deflection reaction uniform_bearing_stress "
        "radial_bearing_stress bearing_stress utilisation aci_utilisation"
    )
    outcome = Outcome(
        list(figures(found, "dowel.analyze", results)),
        [
            *figures(case["bar"], "dowel.Bar", "area inertia EI GA"),
            *figures(found, "dowel.analyze", "k k_shear gamma face_moment"),
        ],
        plots=[
            partial(plot.dowel, found, "deflection"),
            partial(plot.dowel, found, "moment"),
        ],
    )
    if case["bar"].section == "round":
        outcome.plots.append(partial(plot.bearing_stress, found))
    if found.utilisation is None:
        outcome.warnings += case.unused("without slab.strength", "limit")
        if case["yield_stress"] is None:
            outcome.warnings += case.unused("without slab.strength", "safety_factor")
    else:
        limits = case.call(dowel.bearing_limits)
        checks = {
            "elastic": Check(
                "peak bearing stress, elastic limit",
                _STRESS,
                abs(found.bearing_stress),
                limits.elastic,
            ),
            "aci": Check(
                "uniform bearing stress, ACI 325 limit",
                _STRESS,
                abs(found.uniform_bearing_stress),
                limits.aci,
            ),
        }
        outcome.checks = [
            check for name, check in checks.items() if case["limit"] in (name, "both")
        ]
    if case["yield_stress"] is not None:
        outcome.warnings += unchecked_bearing(case)
        steel = case.call(found.bar_stress)
        outcome.results += figures(
            steel, "dowel.bar_stress", "peak_moment peak_shear bending_stress shear_stress"
        )
        allowed = np.divide(case["yield_stress"], case["safety_factor"])
        outcome.checks.append(
            Check("stress in the bar, yield", _STRESS, steel.equivalent_stress, allowed)
        )
    return outcome


def _dowel_positions(case: Inputs) -> Any:
    if case.one_of("positions", "spacing")[0] == "positions":
        if case.given("count", "edge_distance"):
            raise InputError("count and edge_distance go with spacing, and not with positions")
        return case["positions"]
    spacing, count = case.needed("a row of dowels has a spacing and a count", "spacing", "count")
    first = positive("spacing", spacing) / 2
    if case["edge_distance"] is not None:
        first = checked("dowel.select", "edge_distance", case["edge_distance"])
    return in_a_row(first, spacing, count)


def method_of(case: Inputs) -> str:
    return str(case["method"] or ("friberg" if case.given("spread", "transfer") else "panels"))


def _held_to_lift_off(
    case: Inputs, solve: Callable[[Inputs], Outcome], outcome: Outcome, **changes: Any
) -> Outcome:
    """Weightless panels pull somewhere under any wheel."""
    own = 0 if case["weight"] is None else case["weight"]
    if method_of(case) == "panels" and case["tensionless"] is None and not np.all(own):
        added = concrete_weight(case, own)
        lifting = case.but(weight=own + added, tensionless=True, **changes)
        advice = "give the panels' weight, or tensionless = false if the subgrade can pull"
        hold_to_lift_off(outcome, added > 0, partial(solve, lifting), advice)
    return outcome


def _sharing(case: Inputs) -> Iterator[Figure]:
    """The method and its factors, whose defaults depend on one another."""
    yield Figure("method", "method of sharing the load", "1", method_of(case), in_sweeps=False)
    for name in ("spread", "transfer") if method_of(case) == "friberg" else ():
        if case[name] is None:
            yield Figure(
                name,
                _JOINT[name].meaning + " (default)",
                "1",
                _JOINT[name].default,
                in_sweeps=False,
            )


def _joint(case: Inputs) -> Outcome:
    positions = _dowel_positions(case)
    if case.one_of("wheel_positions", "wheel_offsets")[0] == "wheel_positions":
        idle = {"joint_length": None} if method_of(case) == "friberg" else {}
        outcome = _of_joint(case, case.call(dowel.joint, positions=positions, **idle))
        outcome.warnings += case.unused("with wheel_positions", "start", "end", *idle)
        return outcome
    worst = case.call(dowel.worst_position, positions=positions)
    outcome = _of_joint(case, worst.joint)
    outcome.results.insert(0, _axle_position(worst.position))
    return outcome


def _axle_position(value: Any) -> Figure:
    return Figure("axle_position", "where the axle gives a dowel the most shear", "length", value)


def _of_joint(case: Inputs, found: dowel.Joint) -> Outcome:
    outcome = of_dowel(case, found.critical)
    (shear,) = figures(found, "dowel.joint", "shear")
    outcome.results[:0] = [
        dataclasses.replace(shear, is_counted=True),
        *figures(found, "dowel.joint", "load_transfer_efficiency stiffness"),
        Figure(
            "critical_dowel", "the dowel with the greatest shear", "1", found.critical_index + 1
        ),
        Figure("critical_shear", "its shear", "force", found.critical.shear),
    ]
    outcome.intermediate[:0] = [
        *_sharing(case),
        *figures(found, "dowel.joint", "relative_stiffness_radius"),
    ]
    others = ("spread", "transfer") if found.method != "friberg" else ("tyre_radius",)
    outcome.warnings += case.unused(f"with the method {found.method}", *others)
    outcome.plots.insert(0, partial(plot.joint, found))
    outcome.headings.append(heading(shear.table, "position", found.positions))
    return outcome


def _candidates(case: Inputs) -> list[dowel.Candidate]:
    found = case.call(dowel.select, bars=case.items(["bar"]), **case.given(*_SELECT_OPTIONS))
    return [*found.passing, *found.failing]


def _of_candidates(case: Inputs, ranked: list[dowel.Candidate]) -> Outcome:
    numbers = {id(bar): i for i, bar in enumerate(case.items(["bar"]), 1)}
    columns: dict[str, tuple[str, str, list[Any]]] = {
        "bar": ("number of its [[bar]]", "1", [numbers[id(c.bar)] for c in ranked]),
        "width": ("width of the bar", "length", [c.bar.width for c in ranked]),
        "spacing": ("spacing of the dowels", "length", [c.spacing for c in ranked]),
        "count": ("number of dowels", "1", [c.count for c in ranked]),
        "volume": ("volume of all those dowels", "length^3", [c.volume for c in ranked]),
        "utilisation": ("factored stress over the limit", "1", [c.utilisation for c in ranked]),
    }
    best = ranked[0]
    results = [
        Figure(name, meaning, dimension, values[0])
        for name, (meaning, dimension, values) in columns.items()
    ]
    results += [
        _axle_position(best.position),
        Figure("critical_shear", "greatest shear in a dowel", "force", best.joint.critical.shear),
        *figures(best.joint.critical, "dowel.analyze", "bearing_stress uniform_bearing_stress"),
    ]
    results += (
        Figure(
            name + "s",
            meaning,
            dimension,
            np.array(values),
            listed=True,
            in_sweeps=False,
            table="Candidates, best first",
        )
        for name, (meaning, dimension, values) in columns.items()
    )
    others = ("spread", "transfer") if method_of(case) != "friberg" else ()
    return Outcome(
        results,
        list(_sharing(case)),
        checks=[
            Check(
                f"utilisation of the best, {case['limit']} limit"
                + " or yield" * bool(case.given("yield_stress")),
                "1",
                best.utilisation,
                1,
            )
        ],
        plots=[partial(plot.joint, best.joint)],
        warnings=case.unused(f"with the method {method_of(case)}", *others),
        headings=[heading("Each dowel", "position", best.joint.positions)],
    )


def _selection(case: Inputs) -> Outcome:
    """The best is the first that also passes lifting off, or else the first of all."""
    ranked, tried = _candidates(case), list[Outcome]()
    for best in [candidate for candidate in ranked if candidate.passes] or ranked[:1]:
        outcome = _held_to_lift_off(
            case,
            lambda alone: _of_candidates(alone, _candidates(alone)),
            _of_candidates(case, [best, *(other for other in ranked if other is not best)]),
            bar=[best.bar],
            spacings=[best.spacing],
        )
        if outcome.passes:
            warning = "a candidate with less material passes held down, but fails with lift-off"
            outcome.warnings += [RangeWarning(warning)] * bool(tried)
            return outcome
        tried.append(outcome)
    return tried[0]


DOWEL = Kind(
    "dowel",
    keys_of(dowel.analyze, declared("dowel.analyze")) | BAR_CHECKS,
    lambda case: of_dowel(case, case.call(dowel.analyze)),
)

_JOINT = declared("dowel.joint", "dowel.worst_position", "dowel.select")
_JOINT_KEYS = keys_of(dowel.joint, _JOINT)

JOINT = Kind(
    "joint",
    (
        _JOINT_KEYS
        | {name: number(name, _JOINT[name]) for name in ("positions", "wheel_positions")}
        | {
            key.name: key
            for key in [
                Key("spacing", "spacing of a row of dowels, in place of positions", "length"),
                Key("count", "number of dowels in that row", is_count=True),
                number(
                    "edge_distance",
                    _JOINT["edge_distance"],
                    meaning="place of its first dowel; half the spacing if left out",
                ),
                number(
                    "wheel_offsets",
                    _JOINT["wheel_offsets"],
                    meaning="places of the wheels along an axle, to find its worst position",
                ),
                *(number(name, _JOINT[name]) for name in ("joint_length", "start", "end")),
            ]
        }
        | BAR_CHECKS
    ),
    lambda case: _held_to_lift_off(case, _joint, _joint(case)),
)

_SELECT = declared("dowel.select")
_SELECT_KEYS = keys_of(dowel.select, _SELECT, but=["bars", "options"])
_SELECT_OPTIONS = keys_of(dowel.worst_position, _SELECT, but=[*_SELECT_KEYS, "bar", "positions"])

SELECTION = Kind(
    "dowel-selection",
    (
        _SELECT_KEYS
        | {"spacings": number("spacings", _SELECT["spacings"], takes_list=True, required=True)}
        | _SELECT_OPTIONS
        | {"bar": table_of("bar", dowel.Bar, _SELECT, required=True, repeats=True)}
    ),
    _selection,
    takes_batches=False,
)
