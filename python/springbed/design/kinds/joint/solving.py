"""Sharing the wheels' loads among a joint's dowels."""

import dataclasses
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np

from springbed import dowel, plot
from springbed._base.errors import InputError
from springbed._base.methods import checked, declared
from springbed.design._inputs import Inputs, in_a_row
from springbed.design._report import Figure, Report, figures, heading, positive
from springbed.design.kinds.dowel.results import of_dowel
from springbed.design.kinds.lift_off import concrete_weight, hold_to_lift_off

DECLARED = declared("dowel.joint", "dowel.worst_position", "dowel.select")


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


def held_to_lift_off(
    case: Inputs, solve: Callable[[Inputs], Report], report: Report, **changes: Any
) -> Report:
    """Weightless panels pull somewhere under any wheel."""
    own = 0 if case["weight"] is None else case["weight"]
    if method_of(case) == "panels" and case["tensionless"] is None and not np.all(own):
        added = concrete_weight(case, own)
        lifting = case.but(weight=own + added, tensionless=True, **changes)
        advice = "give the panels' weight, or tensionless = false if the subgrade can pull"
        hold_to_lift_off(report, added > 0, partial(solve, lifting), advice)
    return report


def sharing(case: Inputs) -> Iterator[Figure]:
    """The method and its factors, whose defaults depend on one another."""
    yield Figure("method", "method of sharing the load", "1", method_of(case), in_sweeps=False)
    for name in ("spread", "transfer") if method_of(case) == "friberg" else ():
        if case[name] is None:
            yield Figure(
                name,
                DECLARED[name].meaning + " (default)",
                "1",
                DECLARED[name].default,
                in_sweeps=False,
            )


def _joint(case: Inputs) -> Report:
    positions = _dowel_positions(case)
    if case.one_of("wheel_positions", "wheel_offsets")[0] == "wheel_positions":
        idle = {"joint_length": None} if method_of(case) == "friberg" else {}
        report = _of_joint(case, case.call(dowel.joint, positions=positions, **idle))
        report.warnings += case.unused("with wheel_positions", "start", "end", *idle)
        return report
    worst = case.call(dowel.worst_position, positions=positions)
    report = _of_joint(case, worst.joint)
    report.results.insert(0, axle_position(worst.position))
    return report


def axle_position(value: Any) -> Figure:
    return Figure("axle_position", "where the axle gives a dowel the most shear", "length", value)


def _of_joint(case: Inputs, found: dowel.Joint) -> Report:
    report = of_dowel(case, found.critical)
    (shear,) = figures(found, "dowel.joint", "shear")
    report.results[:0] = [
        dataclasses.replace(shear, is_counted=True),
        *figures(found, "dowel.joint", "load_transfer_efficiency stiffness"),
        Figure(
            "critical_dowel", "the dowel with the greatest shear", "1", found.critical_index + 1
        ),
        Figure("critical_shear", "its shear", "force", found.critical.shear),
    ]
    report.intermediate[:0] = [
        *sharing(case),
        *figures(found, "dowel.joint", "relative_stiffness_radius"),
    ]
    others = ("spread", "transfer") if found.method != "friberg" else ("tyre_radius",)
    report.warnings += case.unused(f"with the method {found.method}", *others)
    report.plots.insert(0, partial(plot.joint, found))
    report.headings.append(heading(shear.table, "position", found.positions))
    return report


def solve(case: Inputs) -> Report:
    return held_to_lift_off(case, _joint, _joint(case))
