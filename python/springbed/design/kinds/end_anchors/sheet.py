"""The drawing of end anchors, and their check by hand."""

from collections.abc import Iterator

from springbed.design._inputs import Inputs
from springbed.design._report import STRESS, Report
from springbed.design.sheet.pen import LOAD, Pen
from springbed.design.sheet.workings import Symbols, Working


def draw(pen: Pen, case: Inputs, report: Report) -> None:
    positions, anchor, soil = report["positions"], case["anchor"], case["soil"]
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
        f"c = {pen.amount(soil.cohesion, STRESS)}, φ = "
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


def workings(case: Inputs, report: Report, known: Symbols) -> Iterator[Working]:
    slab, soil, anchor = case["slab"], case["soil"], case["anchor"]
    known.update(E=slab.E, t=slab.thickness, ν=slab.poisson, K=soil.k_subgrade, Ka=soil.k_lateral)
    known.update(H=anchor.depth, R=report["resistance_constant"], f=case["resistance_factor"])
    yield Working("AE", "E·t", report["AE"], "force/length")
    yield Working("β", "(3·K·(1 - ν²)/(E·t³))^(1/4)", report["slab_beta"], "1/length")
    yield Working("stiffness", "R·Ka·H", report["stiffness"], STRESS)
    known.update(
        Pp=report["passive_force"], Pa=report["active_force"], Ps=report["plastic_resistance"]
    )
    if soil.water_unit_weight is None or soil.water_unit_weight == 0:
        known.update(γ=soil.unit_weight, c=soil.cohesion, φ=soil.friction_angle)
        formula = "γ·H²·tan(45 + φ/2)²/2 + 2·c·H·tan(45 + φ/2)"
        yield Working("Pp", formula, known["Pp"], "force/length")
        yield Working(
            "clear spacing", "(Pp - Pa)/(c + γ·H·tan(φ))", report["clear_spacing"], "length"
        )
    yield Working("capacity", "f·Ps", report["capacity"], "force/length")
