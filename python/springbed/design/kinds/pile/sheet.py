"""A pile's drawing, and its check by hand."""

from collections.abc import Iterator

from springbed.design._inputs import Inputs
from springbed.design._report import STRESS, Report
from springbed.design.sheet.pen import Pen
from springbed.design.sheet.workings import Symbols, Working


def draw(pen: Pen, case: Inputs, report: Report) -> None:
    own = case["pile"]
    toe, top = own.length, own.stick_up
    pen.view([-1, 1.6], [1.06 * toe, -0.22 * toe], "elevation; only depths are to scale")
    levels = [0, top]
    for i, (layer, _) in enumerate(case["layer"]):
        if levels[-1] >= toe:
            break
        facts = [layer._kind, f"γ' = {pen.amount(layer.unit_weight, 'force/length^3')}"]
        for name, symbol, dimension in (
            ("friction_angle", "φ", "degree"),
            ("strength", "strength", STRESS),
        ):
            facts += (
                [f"{symbol} = {pen.amount(getattr(layer, name), dimension)}"]
                if hasattr(layer, name)
                else []
            )
        bottom = min(levels[-1] + layer.thickness, 1.06 * toe)
        pen.soil(
            [-0.5, 1.6],
            [levels[-1], bottom],
            ", ".join(facts) * bool(bottom - levels[-1] > 0.05 * toe),
            i,
        )
        levels.append(min(bottom, toe))
    pen.block([-0.03, 0.03], [0, toe])
    pen.marks(0, [section.x for section in case.items(["section"])], "_", markersize=16)
    pen.text((0.03, 0.97 * toe), f"diameter {pen.amount(own.diameter)}", (4, 0))
    pen.dimensions(levels, -0.58, upright=True)
    pen.dimensions([0, toe], -0.85, upright=True)
    for name, dimension in (("shear", "force"), ("deflection", "length")):
        if case.given(name):
            pen.arrow((-0.03, 0), (45, 0), f"{name} {pen.amount(case[name], dimension)}")
    if case["compression"]:
        pen.arrow((0, 0), (0, -24), f"compression {pen.amount(case['compression'], 'force')}")
    if case["overturning"]:
        pen.turn(
            (0.09, 0),
            f"overturning {pen.amount(case['overturning'], 'force*length')}",
            clockwise=True,
        )
    pen.text(
        (1.6, -0.12 * toe),
        f"{case['head']} head, EI = {pen.amount(own.EI, 'force*length^2')}",
        (-4, 0),
    )


def workings(case: Inputs, report: Report, known: Symbols) -> Iterator[Working]:
    known.update(w=report["head_deflection"], θ=report["head_rotation"])
    for symbol, term in (("Kww", "lateral"), ("Kwθ", "coupling"), ("Kθθ", "rotational")):
        known[symbol] = report[f"secant_{term}_stiffness"]
    yield Working("head's shear", "Kww·w + Kwθ·θ", report["head_shear"], "force")
    yield Working("head's moment", "Kwθ·w + Kθθ·θ", report["head_moment"], "force*length")
