"""The drawing of a segment between cracks, and its check by hand."""

from collections.abc import Iterator

from springbed.design._inputs import Inputs
from springbed.design._report import STRESS, Report
from springbed.design.sheet.pen import LOAD, STEEL, Pen
from springbed.design.sheet.workings import Symbols, Working


def draw(pen: Pen, case: Inputs, report: Report) -> None:
    length = report["spacing"] if case["crack_spacing"] is None else case["crack_spacing"]
    bond = min(report["bond_length"] / length, 0.5)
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


def workings(case: Inputs, report: Report, known: Symbols) -> Iterator[Working]:
    known.update(
        Es=case["E_steel"], p=case["steel_ratio"], n=case["modular_ratio"], εsh=case["shrinkage"]
    )
    known.update(α=case["expansion"], t=case["temperature_drop"], fc=report["concrete_stress"])
    known.update(L=case["crack_spacing"] or report["spacing"], a=report["bond_length"])
    if case.given("diameter"):
        known.update(d=case["diameter"], μ=case["bond_stress"])
        yield Working("a", "fc·d/(4·p·μ)", known["a"], "length")
    is_plain = not (case["cross_wire"] or case["as_published"])
    if is_plain:
        yield Working("fc", "Es·p·L·(α·t + εsh)/(a + n·p·L)", known["fc"], STRESS)
    yield Working("fs0", "fc·(1 + n·p)/p - Es·εsh", report["steel_stress"], STRESS)
    if is_plain:
        yield Working("crack width", "a·(fs0 + Es·εsh)/Es", report["crack_width"], "length")
