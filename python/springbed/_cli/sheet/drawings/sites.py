"""Loaded ground and slabs, in plan and in section."""

from collections import Counter
from typing import Any

import numpy as np

from springbed import halfspace as shapes
from springbed._cli.kinds.base import Inputs, Outcome
from springbed._cli.sheet.pen import LOAD, MOST_LABELS, STEEL, Pen
from springbed.plot._loads import area_of, outline_of

_STRESS = "force/length^2"
_BACKING = {"facecolor": "w", "alpha": 0.8, "linewidth": 0, "pad": 0.5}
_TABLES = ("point", "rectangle", "circle", "polygon", "strip", "line", "embankment")


def _intensity(pen: Pen, load: Any) -> str:
    if hasattr(load, "force"):
        return pen.amount(load.force, "force/length" if isinstance(load, shapes.Line) else "force")
    slopes = np.any(getattr(load, "gradient", 0))
    words = pen.amount(load.pressure, _STRESS) + " at the origin, sloping" * bool(slopes)
    if isinstance(load, shapes.Rectangle | shapes.Circle) and not slopes:
        words += f"\n{pen.amount(load.pressure * area_of(load), 'force')}"
    return words


def _padded(values: Any, least: float = 0) -> list[float]:
    margin = 0.12 * max(np.ptp(values), least) or 1
    return [np.min(values) - margin, np.max(values) + margin]


def _loads_in_plan(pen: Pen, loads: list[Any], along: list[float]) -> None:
    """Of equal loads, such as a rack's legs, only the first is labelled."""
    labels = [_intensity(pen, load) for load in loads]
    counts = Counter(labels)
    has_room = len(counts) <= MOST_LABELS
    for load, words in zip(loads, labels, strict=True):
        x, y = outline_of(load, along)
        pen.shape(x, y, "#f6dedc", edgecolor=LOAD, alpha=0.8, zorder=3)
        pen.marks(x[: len(x) == 1], y[: len(x) == 1], "o", LOAD)
        if has_room and (count := counts.pop(words, 0)):
            at = (x.min() + x.max()) / 2, min(y.max(), along[1] - 0.1 * np.ptp(along))
            pen.text(
                at, words + f", each of {count}" * (count > 1), (0, 3), color=LOAD, bbox=_BACKING
            )


def _in_section(load: Any, outline: Any) -> tuple[Any, Any]:
    """Places along x, and the load's share of its peak there."""
    if isinstance(load, shapes.Embankment) and np.any(load.pressure):
        x, pressure = np.broadcast_arrays(load.x, np.abs(load.pressure))
        return x, pressure / pressure.max()
    return np.array([outline[0].min(), outline[0].max()]), np.ones(2)


def _strata(pen: Pen, case: Inputs) -> tuple[Any, list[str]]:
    """The thickness of each layer, and what it is."""
    if layers := case["ground"] or case["layers"]:
        thickness, E, poisson = np.broadcast_arrays(
            np.atleast_1d(layers["thickness"]), layers["E"], layers["poisson"]
        )
        return thickness, [
            f"E = {pen.amount(e, _STRESS)}, ν = {nu:g}" for e, nu in zip(E, poisson, strict=True)
        ]
    if clay := case["consolidation"]:
        thickness, Cc, mv = np.broadcast_arrays(
            np.atleast_1d(clay["thickness"]), clay.get("Cc", 0), clay.get("mv", 0)
        )
        return thickness, [
            f"Cc = {c:g}" if c else f"mv = {pen.amount(m, 'length^2/force')}" if m else ""
            for c, m in zip(Cc, mv, strict=True)
        ]
    return np.array([np.inf]), [
        f"E = {pen.amount(case['E'], _STRESS)}" if case["E"] else "half-space"
    ]


def halfspace(pen: Pen, case: Inputs, outcome: Outcome) -> None:
    loads, footing = case.items(_TABLES), case["rigid_footing"]
    x, y, z = (np.ravel(case.given(name).get(name, 0)) for name in "xyz")
    x, y, z = np.reshape(
        np.meshgrid(x, y, z) if case["grid"] else np.broadcast_arrays(x, y, z), (3, -1)
    )
    outlines = [outline_of(load, [y.min(), y.max()]) for load in loads]
    if footing:
        a, b = footing.get("length", 0) / 2, footing.get("width", 0) / 2
        base = shapes.Rectangle(-a, -b, a, b, 0) if a else shapes.Circle(0, 0, footing["radius"], 0)
        outlines.append(outline_of(base, []))
    all_x, all_y = np.hstack([[x, y], *outlines])
    across, along = _padded(all_x, np.ptp(all_y)), _padded(all_y, np.ptp(all_x))
    pen.view(
        across,
        along,
        "plan, with the field points",
        half=1,
        to_scale=np.ptp(along) < 5 * np.ptp(across),
    )
    pen.axis_ticks("x", "y")
    if footing and not loads:
        pen.shape(*outlines[-1])
    _loads_in_plan(pen, loads, along)
    pen.marks(x, y, "+")

    thickness, facts = _strata(pen, case)
    tops, level = np.append(0, np.cumsum(thickness)), (case["ground"] or {}).get("load_depth", 0)
    depth = (
        1.2
        * max(tops[np.isfinite(tops)].max(), z.max(), level, (case["wall"] or {}).get("height", 0))
        or np.ptp(across) / 2
    )
    pen.view(across, [depth, -0.15 * depth], "seen along y", half=2)
    pen.axis_ticks("x", "depth")
    for i, words in enumerate(facts):
        bottom = min(tops[i + 1], depth)
        pen.soil(across, [tops[i], bottom], words * bool(bottom - tops[i] > 0.05 * depth), i)
    if np.isfinite(tops[-1]):
        pen.rock(across, [tops[-1], depth])
    for load, outline in zip(loads or [None], outlines, strict=False):
        places, share = _in_section(load, outline)
        top = level - 0.08 * depth * np.pad(share, 1)
        pen.shape(np.pad(places, 1, "edge"), top, "#f6dedc", edgecolor=LOAD)
    for place in np.unique(x) if case["wall"] else ():
        pen.line([place, place], [0, case["wall"]["height"]], linewidth=3)
    if (water := (case["consolidation"] or {}).get("water_table", np.inf)) < depth:
        pen.line(across, [water, water], "C0", linestyle="--")
    pen.marks(x, z, "+")


def slab(pen: Pen, case: Inputs, outcome: Outcome) -> None:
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
    pen.view(_padded(x), _padded(y), f"plan; {facts}{marks}{travel}", to_scale=True)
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
    loads = case.items(_TABLES[:3])
    _loads_in_plan(pen, [load for load, _ in loads], _padded(y))
    across, along = case["travel_x"], case["travel_y"]
    round_trip = np.array([(0, 0), (across, 0), (across, along), (0, along), (0, 0)])
    for load in (load for load, is_fixed in loads if travel and not is_fixed):
        outline = outline_of(load, ())
        start = (outline.min(axis=1) + outline.max(axis=1)) / 2
        path = np.transpose(start + (round_trip if across and along else round_trip[[0, 2]]))
        pen.line(path[0], path[1], LOAD, linestyle="--", marker="o", markevery=[1], markersize=3)
