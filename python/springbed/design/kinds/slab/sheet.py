"""A slab's plan, and its check by hand."""

from collections.abc import Iterator

import numpy as np

from springbed.design._inputs import Inputs
from springbed.design._report import STRESS, Report
from springbed.design.kinds.joint.sheet import radius_working
from springbed.design.kinds.plans import loads_in_plan, padded
from springbed.design.sheet.pen import LOAD, STEEL, Pen
from springbed.design.sheet.workings import Symbols, Working
from springbed.plot._loads import outline_of


def draw(pen: Pen, case: Inputs, report: Report) -> None:
    x, y = (np.asarray(case["panels"][name]) for name in "xy")
    facts = (
        f"{pen.amount(case['slab'].thickness)} thick, on k_subgrade = "
        f"{pen.amount(case['panels']['k_subgrade'], 'force/length^3')}"
    )
    travel = "; dashed lines show the loads' travel" * bool(case.given("travel_x", "travel_y"))
    marks = "".join(
        words
        for table, words in (
            ("dowels", "; dowels are bars"),
            ("interlock", "; interlock is dashed"),
            ("anchor", "; anchors are squares"),
        )
        if case[table]
    )
    pen.view(padded(x), padded(y), f"plan; {facts}{marks}{travel}", to_scale=True)
    pen.axis_ticks("x", "y")
    pen.block(x[[0, -1]], y[[0, -1]])
    for place in x[1:-1]:
        pen.line([place, place], y[[0, -1]])
    for place in y[1:-1]:
        pen.line(x[[0, -1]], [place, place])
    for row in case.items(["dowels"]):
        at = (row["x"], row["positions"], "_") if "x" in row else (row["positions"], row["y"], "|")
        pen.marks(*at, STEEL, markersize=10, markeredgewidth=1.5)
    for joint in case.items(["interlock"]):
        ends = ([joint.x] * 2, y[[0, -1]]) if joint.y is None else (x[[0, -1]], [joint.y] * 2)
        pen.line(ends[0], ends[1], linewidth=3, linestyle="--")
    for anchor in case.items(["anchor"]):
        pen.marks(anchor.x, anchor.y, "s", STEEL)
    loads = case.items(("point", "rectangle", "circle"))
    loads_in_plan(pen, [load for load, _ in loads], padded(y))
    across, along = case["travel_x"], case["travel_y"]
    round_trip = np.array([(0, 0), (across, 0), (across, along), (0, along), (0, 0)])
    for load in (load for load, is_fixed in loads if travel and not is_fixed):
        outline = outline_of(load, ())
        start = (outline.min(axis=1) + outline.max(axis=1)) / 2
        path = np.transpose(start + (round_trip if across and along else round_trip[[0, 2]]))
        pen.line(path[0], path[1], LOAD, linestyle="--", marker="o", markevery=[1], markersize=3)


def workings(case: Inputs, report: Report, known: Symbols) -> Iterator[Working]:
    yield radius_working(case["slab"], case["panels"]["k_subgrade"], report, known)
    known["wmax"] = report["max_deflection"]
    if known["wmax"] > 0:
        yield Working("greatest pressure", "K·wmax", report["max_pressure"], STRESS)
    if case.given("expansion"):
        known.update(α=case["expansion"], ΔT=case["temperature_difference"])
        yield Working("curvature", "α·ΔT/t", report["curvature"], "1/length")
