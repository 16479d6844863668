"""A footing that prestressed anchors hold down."""

from functools import partial

import numpy as np

from springbed import footing, plot
from springbed._base.errors import RangeWarning
from springbed._base.methods import declared
from springbed.design._inputs import Inputs
from springbed.design._kind import Kind
from springbed.design._report import Criterion, Report, figures, least, limit, where
from springbed.design._schema import Key, Table, keys_of
from springbed.design.kinds.footing import sheet

_FOOTING = declared("footing.respond", "footing.bearing_check")


def _footing(case: Inputs) -> Report:
    springs = case.arguments(
        footing.limits, k_subgrade=case.one_of("k_subgrade", "k_subgrade_curve")[1]
    )
    found, bounds = footing.respond(case["uplift"], **springs), footing.limits(**springs)
    report = Report(
        list(
            figures(
                found,
                "footing.respond",
                "state displacement anchor_force contact_force safety_factor "
                "conventional_safety_factor",
            )
        ),
        list(figures(bounds, "footing.limits")),
        plots=[partial(plot.footing, case["uplift"], units=case.units, **springs)],
    )
    if case.given("anchor_capacity"):
        report.checks.append(
            Criterion("uplift, anchor failure", "force", case["uplift"], bounds.anchor_failure_load)
        )
    if (required := case["required_safety_factor"]) is not None:
        case.needed("required_safety_factor is a factor on it", "anchor_capacity")
        report.checks += least(
            "safety factor of the anchors", found.safety_factor, required, "required_safety_factor"
        )
    report.warnings += where(
        np.equal(found.state, "lifted off") & np.greater(case["prestress"], 0),
        RangeWarning(
            "the footing lifts off, so the anchors alone take the uplift; "
            "more prestress would keep it in contact"
        ),
    )
    if case.given("bearing_capacity", "k_subgrade_curve"):
        report.checks.append(
            Criterion(
                "downward load, bearing failure",
                "force",
                np.maximum(-case["uplift"], 0),
                -bounds.bearing_failure_load,
            )
        )
    if bearing := case["bearing"]:
        pressure = footing.bearing_check(prestress=case["prestress"], **bearing).pressure
        report.checks += limit(
            "bearing pressure with prestress",
            "force/length^2",
            pressure,
            bearing["allowable_pressure"],
        )
    return report


KIND = Kind(
    "footing",
    keys_of(footing.respond, _FOOTING)
    | {
        "required_safety_factor": Key(
            "required_safety_factor", "least anchor capacity over the anchors' true force"
        )
    }
    | {"bearing": Table("bearing", keys_of(footing.bearing_check, _FOOTING, but=["prestress"]))},
    _footing,
    sheet.draw,
    sheet.workings,
    usual_words={
        "required_safety_factor": "fs fos sf factor_of_safety safety_factor",
        "uplift": "load p tension",
        "bearing.load": "p",
    },
)
