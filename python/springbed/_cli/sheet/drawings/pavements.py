"""Dowels, joints and continuous reinforcement."""

from typing import Any

import numpy as np

from springbed._cli.kinds.base import Inputs, Outcome
from springbed._cli.sheet.pen import LOAD, STEEL, Pen


def dowel(pen: Pen, case: Inputs, outcome: Outcome) -> None:
    bar, half, gap = case["bar"], case["slab"].thickness / 2, case["joint_width"] / 2
    reach = 1.5 * bar.embedment + gap
    pen.view(
        [-1.25 * reach, 1.25 * reach],
        [-1.5 * half, 1.2 * half],
        "section across the joint",
        to_scale=bar.embedment < 6 * half,
    )
    for side in (-1, 1):
        pen.block([side * gap, side * reach], [-half, half])
    pen.block([-gap - bar.embedment, gap + bar.embedment], [-bar.height / 2, bar.height / 2], STEEL)
    pen.arrow((gap, bar.height / 2), (0, -40), f"V = {pen.amount(case['shear'], 'force')}")
    pen.dimensions([gap, gap + bar.embedment], -0.4 * half)
    pen.dimensions([-half, half], -1.04 * reach, upright=True)
    pen.text(
        (-gap - bar.embedment / 2, -bar.height / 2),
        f"{bar.section} bar, {pen.amount(bar.width)} wide",
        (0, -4),
    )
    pen.text((0, -half), f"joint of {pen.amount(2 * gap)}", (0, -4))


def joint(pen: Pen, case: Inputs, outcome: Outcome) -> None:
    positions = next(figure.value for figure in outcome.headings if figure.name == "position")
    wheels: Any = case["wheel_positions"]
    if wheels is None:
        wheels = outcome["axle_position"] + np.asarray(case["wheel_offsets"])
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
    width = case["bar"].width if not isinstance(case["bar"], list) else outcome["width"]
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


def crcp(pen: Pen, case: Inputs, outcome: Outcome) -> None:
    length = outcome["spacing"] if case["crack_spacing"] is None else case["crack_spacing"]
    bond = min(outcome["bond_length"] / length, 0.5)
    pen.view(
        [-0.3 * length, 1.3 * length],
        [-1.5, 1.1],
        "a segment between two cracks; only lengths along it are to scale",
    )
    for start, end in ((-0.2, -0.005), (0.005, 0.995), (1.005, 1.2)):
        pen.block([start * length, end * length], [-0.4, 0.4])
    pen.soil([-0.2 * length, 1.2 * length], [-0.65, -0.4])
    pen.line([-0.24 * length, 1.24 * length], [0, 0], STEEL, linewidth=3)
    steel = f"bars of {pen.amount(case['diameter'])}" if case.given("diameter") else "mesh"
    pen.text((length / 2, 0), f"{steel}, {100 * case['steel_ratio']:.4g}% of the section", (0, 5))
    drop = pen.amount(case["temperature_drop"], "temperature")
    pen.text(
        (length / 2, 0.7),
        f"cools by {drop}, shrinks by {case['shrinkage']:.3g}, and is fully restrained",
        color=LOAD,
    )
    pen.dimensions([0, bond * length], -0.8)
    pen.text((bond * length, -0.8), "bond length", (6, 0), color="0.3")
    pen.dimensions([0, length], -1.2)
