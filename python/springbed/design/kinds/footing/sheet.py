"""An anchored footing's drawing, and its check by hand."""

from collections.abc import Iterator

from springbed.design._inputs import Inputs
from springbed.design._report import STRESS, Report
from springbed.design.sheet.pen import STEEL, Pen
from springbed.design.sheet.workings import Symbols, Working

_STIFFNESS = "force/length"


def draw(pen: Pen, case: Inputs, report: Report) -> None:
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


def workings(case: Inputs, report: Report, known: Symbols) -> Iterator[Working]:
    known.update(
        U=case["uplift"], P=case["prestress"], kA=case["k_anchor"], w=report["displacement"]
    )
    state, is_linear = report["state"], not case.given("k_subgrade_curve", "k_unloading")
    known["kS"] = case["k_subgrade"]
    if state == "lifted off" or (is_linear and state in ("in contact", "anchors slack")):
        rise = {"in contact": "U/(kA + kS)", "lifted off": "(U - P)/kA"}.get(state, "(U + P)/kS")
        yield Working("w", rise, known["w"], "length")
    if state in ("in contact", "lifted off"):
        yield Working("PA", "P + kA·w", report["anchor_force"], "force")
        yield Working("contact force", "PA - U", report["contact_force"], "force")
        if case.given("anchor_capacity") and known["PA"] > 0:
            known["capacity"] = case["anchor_capacity"]
            yield Working("safety factor", "capacity/PA", report["safety_factor"], "1")
    if bearing := case["bearing"]:
        known.update(load=bearing["load"], area=bearing["area"])
        yield Working("bearing pressure", "(load + P)/area", report.checks[-1].value, STRESS)
