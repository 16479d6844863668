"""One dowel's results and checks, which joints and slabs give for their worst dowel too."""

from functools import partial

import numpy as np

from springbed import dowel, plot
from springbed._base.errors import RangeWarning
from springbed._base.methods import declared
from springbed.design._inputs import Inputs
from springbed.design._report import STRESS, Criterion, Report, figures
from springbed.design._schema import Key, number

BAR_CHECKS = {
    "limit": Key(
        "limit", "bearing limits to check", choices=("both", "elastic", "aci"), default="both"
    ),
    "yield_stress": number("yield_stress", declared("dowel.bar_stress")["yield_stress"]),
}


def unchecked_bearing(case: Inputs) -> list[RangeWarning]:
    """For a case that other checks could pass."""
    text = "the dowels' bearing is not checked, since slab.strength is not given"
    return [RangeWarning(text)] if case["slab"].strength is None else []


def of_dowel(case: Inputs, found: dowel.Analysis) -> Report:
    results = (
        "deflection rotation relative_deflection reaction uniform_bearing_stress "
        "radial_bearing_stress bearing_stress utilisation aci_utilisation"
    )
    report = Report(
        list(figures(found, "dowel.analyze", results)),
        [
            *figures(case["bar"], "dowel.Bar", "area inertia EI GA"),
            *figures(found, "dowel.analyze", "k k_shear gamma face_moment"),
        ],
        plots=[partial(plot.dowel, found, "deflection"), partial(plot.dowel, found, "moment")],
    )
    if case["bar"].section == "round":
        report.plots.append(partial(plot.bearing_stress, found))
    if found.utilisation is None:
        report.warnings += case.unused("without slab.strength", "limit")
        if case["yield_stress"] is None:
            report.warnings += case.unused("without slab.strength", "safety_factor")
    else:
        limits = case.call(dowel.bearing_limits)
        checks = {
            "elastic": Criterion(
                "peak bearing stress, elastic limit",
                STRESS,
                abs(found.bearing_stress),
                limits.elastic,
            ),
            "aci": Criterion(
                "uniform bearing stress, ACI 325 limit",
                STRESS,
                abs(found.uniform_bearing_stress),
                limits.aci,
            ),
        }
        report.checks = [check for name, check in checks.items() if case["limit"] in (name, "both")]
    if case["yield_stress"] is not None:
        report.warnings += unchecked_bearing(case)
        steel = case.call(found.bar_stress)
        report.results += figures(
            steel, "dowel.bar_stress", "peak_moment peak_shear bending_stress shear_stress"
        )
        allowed = np.divide(case["yield_stress"], case["safety_factor"])
        report.checks.append(
            Criterion("stress in the bar, yield", STRESS, steel.equivalent_stress, allowed)
        )
    return report
