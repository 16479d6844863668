"""A dowel's drawing, and its check by hand."""

from collections.abc import Iterator

from springbed.design._inputs import Inputs
from springbed.design._report import STRESS, Report
from springbed.design.sheet.pen import STEEL, Pen
from springbed.design.sheet.workings import Symbols, Working, length_of


def draw(pen: Pen, case: Inputs, report: Report) -> None:
    bar, half, gap = case["bar"], case["slab"].thickness / 2, case["joint_width"] / 2
    extent = 1.5 * bar.embedment + gap
    pen.view(
        [-1.25 * extent, 1.25 * extent],
        [-1.5 * half, 1.2 * half],
        "section across the joint",
        to_scale=bar.embedment < 6 * half,
    )
    for side in (-1, 1):
        pen.block([side * gap, side * extent], [-half, half])
    pen.block([-gap - bar.embedment, gap + bar.embedment], [-bar.height / 2, bar.height / 2], STEEL)
    pen.arrow((gap, bar.height / 2), (0, -40), f"V = {pen.amount(case['shear'], 'force')}")
    pen.dimensions([gap, gap + bar.embedment], -0.4 * half)
    pen.dimensions([-half, half], -1.04 * extent, upright=True)
    pen.text(
        (-gap - bar.embedment / 2, -bar.height / 2),
        f"{bar.section} bar, {pen.amount(bar.width)} wide",
        (0, -4),
    )
    pen.text((0, -half), f"joint of {pen.amount(2 * gap)}", (0, -4))


def workings(case: Inputs, report: Report, known: Symbols) -> Iterator[Working]:
    bar, slab, model = case["bar"], case["slab"], case["model"]
    known.update(d=bar.width, b=bar.height, Eb=bar.E, Ec=slab.E, νc=slab.poisson, t=slab.thickness)
    known.setdefault("V", case["shear"])
    known.update(c=case["joint_width"], inch=length_of("in", case))
    is_round = bar.section == "round"
    yield Working("I", "π·d·b³/64" if is_round else "d·b³/12", report["inertia"], "length^4")
    yield Working("EI", "Eb·I", report["EI"], "force*length^2")
    known.update(k=report["k"], w=report["deflection"])
    if model != "vlasov" and not case.given("k", "support_modulus"):
        estimate = "(1.2·exp(-t/(7·inch)) + 0.8)·(Ec·d⁴/(16·EI))^(1/12)·Ec/(1 - νc²)"
        yield Working("k", estimate, report["k"], STRESS)
    if model == "semi-infinite":
        formula = "(V/k)·(k/(4·EI))^(1/4)·(2 + c·(k/(4·EI))^(1/4))"
        yield Working("w", formula, known["w"], "length")
    known["s"] = case["looseness"] or 0
    reaction = (
        "2·k·w" if model == "vlasov" else "k·(w - s)" if known["s"] and known["V"] > 0 else "k·w"
    )
    known["q"] = report["reaction"]
    if not known["s"] or known["V"] > 0:
        yield Working("q", reaction, known["q"], "force/length")
    yield Working("uniform stress", "q/d", report["uniform_bearing_stress"], STRESS)
    if is_round:
        yield Working("peak stress", "q/(d·0.6^(1/2))", report["bearing_stress"], STRESS)
    known.update(fc=slab.strength, FS=case["safety_factor"])
    for check in report.checks:
        if check.name.endswith("elastic limit"):
            yield Working("elastic limit", "0.45·fc/FS", check.limit, STRESS)
        if check.name.endswith("ACI 325 limit") and check.limit > 0:
            yield Working("ACI 325 limit", "(4 - d/inch)·fc/3", check.limit, STRESS)
