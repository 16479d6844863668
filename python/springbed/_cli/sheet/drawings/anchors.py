"""End anchors, anchored footings and anchor plates."""

import numpy as np

from springbed._cli.kinds.base import Inputs, Outcome
from springbed._cli.sheet.pen import LOAD, STEEL, Pen

_STRESS, _STIFFNESS = "force/length^2", "force/length"


def end_anchors(pen: Pen, case: Inputs, outcome: Outcome) -> None:
    positions, anchor, soil = outcome["positions"], case["anchor"], case["soil"]
    length = 1.15 * positions.max(initial=5 * anchor.depth)
    pen.view(
        [-0.16 * length, length],
        [-1.9, 0.8],
        "section along the pavement; only lengths along it are to scale",
    )
    pen.soil([0, length], [-1.3, 0])
    pen.block([0, length], [0, 0.2])
    for x in positions:
        pen.block([x - anchor.thickness / 2, x + anchor.thickness / 2], [-0.9, 0])
    facts = (
        f"c = {pen.amount(soil.cohesion, _STRESS)}, φ = "
        f"{pen.amount(soil.friction_angle, 'degree')}, k_lateral = "
        f"{pen.amount(soil.k_lateral, 'force/length^3')}"
    )
    pen.text(
        (length / 2, -1.1),
        (
            f"{len(positions)} anchors, {pen.amount(anchor.depth)} deep and "
            f"{pen.amount(anchor.thickness)} thick, in soil of {facts}"
        ),
    )
    pen.arrow((0, 0.1), (-25, 0), "free end", pulls=True)
    pen.text(
        (length / 2, 0.2),
        f"slab of {pen.amount(case['slab'].thickness)}, with a free strain of {case['strain']:.3g}",
        (0, 5),
        color=LOAD,
    )
    pen.dimensions([0, *positions[:1]], -1.42)
    pen.dimensions(positions, -1.7)


def footing(pen: Pen, case: Inputs, outcome: Outcome) -> None:
    pen.view([-2.4, 2.4], [-1.7, 1.2], "the model; not to scale")
    pen.soil([-2.4, 2.4], [-1.7, 0])
    pen.block([-0.7, 0.7], [0, 0.35])
    pen.springs([-0.6, -0.2, 0, 0.2, 0.6], 0, -0.45, 0.03)
    pen.line([-0.7, 0.7], [-0.45, -0.45])
    for x in (-0.4, 0.4):
        pen.line([x, x], [0.4, -1.2], STEEL, linewidth=1.5, marker="_", markersize=10)
        pen.block([x - 0.04, x + 0.04], [-1.6, -1.2])
    uplift, stiffness = case["uplift"], case["k_subgrade"]
    words = f"{'uplift' if uplift >= 0 else 'downward'} {pen.amount(abs(uplift), 'force')}"
    pen.arrow((0, 0.35), (0, 35 if uplift >= 0 else -35), words, pulls=uplift >= 0)
    pen.text(
        (0.7, -0.22),
        "subgrade, by its curve"
        if stiffness is None
        else f"k_subgrade = {pen.amount(stiffness, _STIFFNESS)}",
        (8, 0),
    )
    pen.text(
        (0.4, -0.9),
        (
            f"k_anchor = {pen.amount(case['k_anchor'], _STIFFNESS)}, prestress "
            f"{pen.amount(case['prestress'], 'force')}"
        ),
        (8, 0),
    )


def plates(pen: Pen, case: Inputs, outcome: Outcome) -> None:
    fields = (case[name] for name in ("rod_lengths", "depth", "height", "width"))
    rods, depths, heights, widths, _ = np.broadcast_arrays(*fields, outcome["force"])
    x = np.cumsum(rods[::-1])[::-1]
    centres, deepest = depths - heights / 2, depths.max()
    pen.view(
        [-0.3 * x[0], 1.25 * x[0]],
        [1.5 * deepest, -0.1 * deepest],
        "section along the rod; depths have a scale of their own",
    )
    pen.soil([0, 1.25 * x[0]], [0, 1.25 * deepest])
    pen.text(
        (0, 0),
        (
            f"c = {pen.amount(case['cohesion'], _STRESS)}, φ = "
            f"{pen.amount(case['friction_angle'], 'degree')}"
        ),
        (6, -6),
    )
    pen.line([0, 0], [0, 1.25 * deepest], linewidth=3)
    pen.line([*x, 0], [*centres, centres[-1]], STEEL, linewidth=1.5)
    for i, (place, depth, height, width) in enumerate(
        zip(x, depths, heights, widths, strict=True), 1
    ):
        pen.line([place, place], [depth - height, depth], linewidth=4)
        pen.text(
            (place, depth - height),
            f"plate {i}\n{width:.4g} × {pen.amount(height)}" * (len(x) < 8),
            (0, 5),
        )
    pen.arrow((0, centres[-1]), (-35, 0), pen.amount(outcome["head_load"], "force"), pulls=True)
    pen.dimensions([0, *x], 1.33 * deepest)
    pen.dimensions([0, depths[0]], 1.2 * x[0], upright=True)
