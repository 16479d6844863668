"""Loaded ground in plan and in section, and its check by hand."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from springbed import halfspace
from springbed.design._inputs import Inputs
from springbed.design._report import STRESS, Report
from springbed.design.kinds.halfspace.solving import AREAS
from springbed.design.kinds.plans import loads_in_plan, padded
from springbed.design.sheet.pen import LOAD, Pen
from springbed.design.sheet.workings import Symbols, Working
from springbed.plot._loads import outline_of


def _in_section(load: Any, outline: Any) -> tuple[Any, Any]:
    """Places along x, and the load's share of its peak there."""
    if isinstance(load, halfspace.Embankment) and np.any(load.pressure):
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
            f"E = {pen.amount(e, STRESS)}, ν = {nu:g}" for e, nu in zip(E, poisson, strict=True)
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
        f"E = {pen.amount(case['E'], STRESS)}" if case["E"] else "half-space"
    ]


def draw(pen: Pen, case: Inputs, report: Report) -> None:
    loads, footing = case.items(AREAS), case["rigid_footing"]
    x, y, z = (np.ravel(case.given(name).get(name, 0)) for name in "xyz")
    x, y, z = np.reshape(
        np.meshgrid(x, y, z) if case["grid"] else np.broadcast_arrays(x, y, z), (3, -1)
    )
    outlines = [outline_of(load, [y.min(), y.max()]) for load in loads]
    if footing:
        a, b = footing.get("length", 0) / 2, footing.get("width", 0) / 2
        base = (
            halfspace.Rectangle(-a, -b, a, b, 0)
            if a
            else halfspace.Circle(0, 0, footing["radius"], 0)
        )
        outlines.append(outline_of(base, []))
    all_x, all_y = np.hstack([[x, y], *outlines])
    across, along = padded(all_x, np.ptp(all_y)), padded(all_y, np.ptp(all_x))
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
    loads_in_plan(pen, loads, along)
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


def workings(case: Inputs, report: Report, known: Symbols) -> Iterator[Working]:
    """Hooke's law at the first point, where there is one material."""
    if case["strains"] and case["z"] is not None and not case["ground"]:
        known.update({f"σ{name[0]}": report[name][0] for name in ("xx", "yy", "zz")})
        known.update(E=case["E"], ν=case["poisson"])
        yield Working("first εz", "(σz - ν·(σx + σy))/E", report["strain_zz"][0], "1")
