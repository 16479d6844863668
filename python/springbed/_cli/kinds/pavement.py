"""Dowels, joints and pavement steel."""

from functools import partial
from typing import Any

import numpy as np

from springbed import crcp, dowel, plot
from springbed._base.errors import InputError
from springbed._base.methods import declared
from springbed._cli.kinds.base import Check, Figure, Inputs, Kind, Outcome, figures, limit, where
from springbed._cli.schema import Key, keys_of, number

_LIMIT = {
    "limit": Key(
        "limit", "bearing limits to check", choices=("both", "elastic", "aci"), default="both"
    )
}
_STRESS = "force/length^2"

_DOWEL_METHOD = """\
The dowel is a beam on an elastic foundation, loaded at the joint face by its shear V and the \
moment V·c/2, and solved exactly. Source: Lorenz, "Behavior of dowels in concrete pavements" (2014).

Unless it is given, k is estimated by Eq. 2-14. The model "winkler" is a finite bar on springs \
(Eqs. 2-5 to 2-9), "semi-infinite" an endless one (Eq. 2-12), "winkler-shear" adds shear \
deformation (Eq. 2-23), and "vlasov" has a two-parameter foundation (Eqs. 2-20 to 2-22), whose \
reaction is taken as 2·k·deflection (Eq. 3-3).

From the reaction q and the width d, the bearing stress is q/d on average (Eq. 3-5), 4q/(πd) \
radially (Eq. 3-7) and q/(d·√0.6) at its peak (Eq. 3-8). The elastic limit on the peak is \
0.45·f'c over the safety factor (Eq. 3-1). ACI 325's limit on the average is (4 - d/in)·f'c/3."""


def _one_dowel(case: Inputs, found: dowel.Analysis) -> Outcome:
    results = (
        "deflection rotation relative_deflection reaction uniform_bearing_stress "
        "radial_bearing_stress bearing_stress utilisation aci_utilisation"
    )
    outcome = Outcome(
        list(figures(found, "dowel.analyze", results)),
        [
            *figures(case["bar"], "dowel.Bar", "area inertia EI GA"),
            *figures(found, "dowel.analyze", "k k_shear gamma face_moment"),
        ],
        plots=[
            partial(plot.dowel, found, "deflection"),
            partial(plot.dowel, found, "moment"),
            partial(plot.bearing_stress, found),
        ],
    )
    if found.utilisation is None:
        outcome.warnings += case.unused("without slab.strength", "limit", "safety_factor")
    else:
        limits = case.call(dowel.bearing_limits)
        checks = {
            "elastic": Check(
                "peak bearing stress, elastic limit",
                _STRESS,
                abs(found.bearing_stress),
                limits.elastic,
            ),
            "aci": Check(
                "uniform bearing stress, ACI 325 limit",
                _STRESS,
                abs(found.uniform_bearing_stress),
                limits.aci,
            ),
        }
        outcome.checks = [
            check for name, check in checks.items() if case["limit"] in (name, "both")
        ]
    return outcome


def _joint(case: Inputs) -> Outcome:
    found = case.call(dowel.joint)
    outcome = _one_dowel(case, found.critical)
    outcome.results[:0] = [
        *figures(found, "dowel.joint", "shear load_transfer_efficiency stiffness"),
        Figure(
            "critical_dowel", "the dowel with the greatest shear", "1", found.critical_index + 1
        ),
        Figure("critical_shear", "its shear", "force", found.critical.shear),
    ]
    outcome.intermediate[:0] = figures(found, "dowel.joint", "relative_stiffness_radius")
    others = ("spread", "transfer") if found.method == "slab" else ("tyre_radius",)
    outcome.warnings += case.unused(f"with the method {found.method}", *others)
    outcome.plots.insert(0, partial(plot.joint, found))
    return outcome


DOWEL = Kind(
    "dowel",
    keys_of(dowel.analyze, declared("dowel.analyze")) | _LIMIT,
    lambda case: _one_dowel(case, case.call(dowel.analyze)),
    _DOWEL_METHOD,
)

JOINT = Kind(
    "joint",
    keys_of(dowel.joint, declared("dowel.joint")) | _LIMIT,
    _joint,
    """\
By Friberg's method, the share "transfer" of each wheel crosses the joint, and each dowel's part \
of it falls linearly to nothing at "spread" radii of relative stiffness (Lorenz Eqs. 2-2 and 4-1). \
The slab method instead solves two half-infinite thin plates on the subgrade, joined by the \
dowels as springs; it has no corner. The dowel with the greatest shear is then analysed.

"""
    + _DOWEL_METHOD,
)


def _steel(case: Inputs) -> Outcome:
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

    checks = limit("steel stress at a crack", _STRESS, found.steel_stress, stress)
    checks += limit("steel stress, yield", _STRESS, found.steel_stress, case["yield_strength"])
    checks += limit("crack width", "length", found.crack_width, case["allowed_crack_width"])
    least = None if stress is None else case.call(crcp.steel_ratio, steel_stress=stress)
    return Outcome(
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


_STEEL = declared("crcp.bar_segment", "crcp.mesh_segment", "crcp.bar_cracking")
_EITHER = ("crack_spacing", "diameter", "bond_stress", "wire_spacing")

CRCP = Kind(
    "crcp",
    keys_of(crcp.bar_cracking, _STEEL)
    | keys_of(crcp.mesh_segment, _STEEL)
    | {name: number(name, _STEEL[name]) for name in _EITHER}
    | {
        "allowed_steel_stress": Key("allowed_steel_stress", "allowed stress in the steel", _STRESS),
        "allowed_crack_width": Key("allowed_crack_width", "allowed width of a crack", "length"),
    },
    _steel,
    """\
A segment of length L between two cracks is fully restrained. Source: Cudney, "Design \
Considerations for Steel Reinforcement in Continuously Reinforced Pavement" (1960), whose \
equations have no numbers. Unless crack_spacing is given, L is the spacing at which the concrete \
is about to crack again.

The concrete's stress is fc = Es·p·L·(α·t + εsh)/(a + n·p·L), and the steel's at a crack is \
fs0 = fc·(1 + n·p)/p - Es·εsh. The bond length a is fc·d/(4·p·μ) for bars, and the wire spacing \
for mesh. The crack width is a·(fs0 + Es·εsh)/Es. Cross wires that give g per unit of the stress \
that they anchor add Es·g to a in fc, and g·fc/p to the width. The paper's own slip, which \
as_published gives, has the shrinkage term with the wrong sign for bars and omits it for mesh.""",
)
