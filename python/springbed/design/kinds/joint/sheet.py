"""A joint's drawing, and its check by hand."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from springbed.design._inputs import Inputs
from springbed.design._report import Report
from springbed.design.kinds.dowel import sheet as of_dowel
from springbed.design.sheet.pen import STEEL, Pen
from springbed.design.sheet.workings import Symbols, Working


def draw(pen: Pen, case: Inputs, report: Report) -> None:
    positions = next(figure.value for figure in report.headings if figure.name == "position")
    wheels: Any = case["wheel_positions"]
    if wheels is None:
        wheels = report["axle_position"] + np.asarray(case["wheel_offsets"])
    wheels, loads = np.broadcast_arrays(np.atleast_1d(wheels), case["wheel_loads"])
    margin = np.diff(positions).min() / 2 if len(positions) > 1 else case["slab"].thickness
    ends = [min(positions[0] - margin, *wheels), max(positions[-1] + margin, *wheels)]
    if case["joint_length"] is not None and case["wheel_positions"] is None:
        ends = [min(0, *positions), max(case["joint_length"], *positions)]
    length = ends[1] - ends[0]
    note = "the joint's face" + ", with the axle at its worst position" * (
        case["wheel_positions"] is None
    )
    pen.view(
        [ends[0] - 0.1 * length, ends[1] + 0.04 * length],
        [-1.5, 1.2],
        note + "; only lengths along it are to scale",
    )
    pen.block(ends, [-0.3, 0.3])
    pen.marks(positions, 0, "o", STEEL, markersize=7 if len(positions) < 60 else 2)
    pen.springs(np.linspace(ends[0], ends[1], 61)[1::2], -0.3, -0.65, 0.005 * length)
    pen.line(ends, [-0.65, -0.65])
    width = case["bar"].width if not isinstance(case["bar"], list) else report["width"]
    facts = (
        f"{len(positions)} dowels of {pen.amount(width)}, in a slab of "
        f"{pen.amount(case['slab'].thickness)}"
    )
    pen.text(
        (np.mean(ends), -0.82),
        f"{facts}, on k_subgrade = {pen.amount(case['k_subgrade'], 'force/length^3')}",
    )
    for x, load in zip(wheels, loads, strict=True):
        pen.arrow((x, 0.3), (0, -32), f"{pen.amount(load, 'force')}\nat {pen.amount(x)}")
    pen.dimensions(positions, -1.1)
    pen.text((positions[0], -1.1), f"from {pen.amount(positions[0])}", (-6, 0), color="0.3")


def radius_working(slab: Any, subgrade: Any, report: Report, known: Symbols) -> Working:
    known.update(Ec=slab.E, νc=slab.poisson, t=slab.thickness, K=subgrade)
    return Working(
        "l", "(Ec·t³/(12·(1 - νc²)·K))^(1/4)", report["relative_stiffness_radius"], "length"
    )


def workings(case: Inputs, report: Report, known: Symbols) -> Iterator[Working]:
    yield radius_working(case["slab"], case["k_subgrade"], report, known)
    known["V"] = report["critical_shear"]
    yield from of_dowel.workings(case, report, known)
