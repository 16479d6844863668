"""The drawing of anchor plates, and their check by hand."""

from collections.abc import Iterator

import numpy as np

from springbed.design._inputs import Inputs
from springbed.design._report import STRESS, Report
from springbed.design.sheet.pen import STEEL, Pen
from springbed.design.sheet.workings import Symbols, Working, length_of


def draw(pen: Pen, case: Inputs, report: Report) -> None:
    fields = (case[name] for name in ("rod_lengths", "depth", "height", "width"))
    rods, depths, heights, widths, _ = np.broadcast_arrays(*fields, report["force"])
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
            f"c = {pen.amount(case['cohesion'], STRESS)}, φ = "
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
    pen.arrow((0, centres[-1]), (-35, 0), pen.amount(report["head_load"], "force"), pulls=True)
    pen.dimensions([0, *x], 1.33 * deepest)
    pen.dimensions([0, depths[0]], 1.2 * x[0], upright=True)


def workings(case: Inputs, report: Report, known: Symbols) -> Iterator[Working]:
    """Of the plate that is nearest to the head."""
    last = {name: np.ravel(case[name])[-1] for name in ("width", "rod_lengths", "rod_EA")}
    known.update(
        b=last["width"], L=last["rod_lengths"], EA=last["rod_EA"], metre=length_of("m", case)
    )
    known.update(x=report["movement"][-1], P=report["head_load"])
    if not case.given("k1"):
        yield Working("last k1", "6.0162·((b + 0.5·metre)/(2·b))²", report["plate_k1"][-1], "1")
    yield Working("head's displacement", "x + P·L/EA", report["head_displacement"], "length")
