"""Continuous reinforcement."""

from typing import Any

import numpy as np

from springbed import crcp, plot
from springbed._base.errors import InputError
from springbed._base.methods import declared
from springbed.design._inputs import Inputs
from springbed.design._kind import Kind
from springbed.design._report import STRESS, Figure, Report, figures, limit, where
from springbed.design._schema import Key, keys_of, number
from springbed.design.kinds.crcp import sheet

_STEEL = declared("crcp.bar_segment", "crcp.mesh_segment", "crcp.bar_cracking")
_EITHER = ("crack_spacing", "diameter", "bond_stress", "wire_spacing")


def _steel(case: Inputs) -> Report:
    bars = case.one_of("diameter", "wire_spacing")[0] == "diameter"
    if stray := case.given("cross_wire" if bars else "bond_stress"):
        raise InputError(f"{stray.popitem()[0]} does not apply to {'bars' if bars else 'mesh'}")
    family: tuple[Any, ...] = (
        (crcp.bar_cracking, crcp.bar_segment) if bars else (crcp.mesh_cracking, crcp.mesh_segment)
    )
    cracking, spacing = case.call(family[0]), case["crack_spacing"]
    whole = InputError(
        "temperature_drop is too small to crack the concrete, so give a crack_spacing"
    )
    for error in where(np.logical_not(cracking.cracks) & (spacing is None), whole):
        raise error
    spacing = cracking.spacing if spacing is None else spacing
    found = case.call(family[1], crack_spacing=spacing)
    stress = case["allowed_steel_stress"]

    def spacing_chart(ax: Any) -> None:
        drop, ratio = case["temperature_drop"], case["steel_ratio"]
        steel = case.arguments(
            family[0],
            temperature_drop=drop * np.linspace(0.5, 1.5, 50),
            steel_ratio=ratio * np.array([0.8, 1, 1.2]),
        )
        plot.crack_spacing(ax=ax, units=case.units, **steel)

    def ratio_chart(ax: Any) -> None:
        strengths = case["tensile_strength"] * np.linspace(0.5, 1.5, 50)
        plot.steel_ratio(
            ax=ax,
            units=case.units,
            **case.arguments(crcp.steel_ratio, tensile_strength=strengths, steel_stress=stress),
        )

    checks = limit("steel stress at a crack", STRESS, found.steel_stress, stress)
    checks += limit("steel stress, yield", STRESS, found.steel_stress, case["yield_strength"])
    checks += limit("crack width", "length", found.crack_width, case["allowed_crack_width"])
    if checks and np.any(found.range_used > 1):
        checks += limit("share of the model's range", "1", found.range_used, 1)
    least = None if stress is None else case.call(crcp.steel_ratio, steel_stress=stress)
    return Report(
        [
            *figures(
                found,
                "crcp.bar_segment",
                "steel_stress middle_steel_stress concrete_stress bond_length crack_width",
            ),
            Figure("least_steel_ratio", "least ratio for the allowed stress", "1", least),
        ],
        list(figures(cracking, "crcp.bar_cracking", "spacing least_temperature_drop")),
        checks,
        [spacing_chart] if stress is None else [spacing_chart, ratio_chart],
    )


KIND = Kind(
    "crcp",
    keys_of(crcp.bar_cracking, _STEEL)
    | keys_of(crcp.mesh_segment, _STEEL)
    | {name: number(name, _STEEL[name]) for name in _EITHER}
    | {
        "allowed_steel_stress": Key("allowed_steel_stress", "allowed stress in the steel", STRESS),
        "allowed_crack_width": Key("allowed_crack_width", "allowed width of a crack", "length"),
    },
    _steel,
    sheet.draw,
    sheet.workings,
    usual_words={
        "diameter": "dia diam d db ø φ bar_size bar_diameter",
        "steel_ratio": "p rho ρ reinforcement_ratio percent_steel steel_percentage",
        "tensile_strength": "ft fct fctm",
        "yield_strength": "fy fyk",
        "temperature_drop": "dt δt delta_t temperature",
        "E_steel": "es",
        "modular_ratio": "n",
    },
)
