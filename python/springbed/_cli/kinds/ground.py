"""Beams and the half-space."""

import dataclasses
from functools import partial
from typing import Any

import numpy as np

from springbed import beam, halfspace, plot
from springbed._base.errors import InputError, RangeWarning
from springbed._base.methods import METHODS, declared
from springbed._cli.kinds.base import (
    Figure,
    Inputs,
    Kind,
    Outcome,
    by_point,
    figures,
    limit,
    points_last,
)
from springbed._cli.schema import Table, keys_of, number, table_of

_BEAM = declared("beam.solve_vlasov", "beam.profile")
_FIELDS: dict[Any, Any] = {
    name: q for name, q in METHODS["beam.profile"].results.items() if name != "rotation"
}
_SUPPORTS = {"pin": beam.Pin, "fixed": beam.Fixed, "guided": beam.Guided, "spring": beam.Spring}
_BEAM_LOADS = {"force": beam.Force, "moment": beam.Moment, "line_load": beam.LineLoad}


def _beam(case: Inputs) -> Outcome:
    flags = {"tensionless": np.asarray(case["tensionless"], dtype=bool)}
    model, loads = (
        case.call(beam.Beam, supports=case.items(_SUPPORTS), **flags),
        case.items(_BEAM_LOADS),
    )
    if case["soil"] and case.given("k", "k_shear"):
        raise InputError("the table [soil] gives k and k_shear, so leave those out")
    solve: Any = beam.solve_vlasov if case["soil"] else beam.Beam.solve
    found = solve(model, loads, workers=case["workers"], **case["soil"] or {})

    outcome = Outcome(
        [], list(figures(found, "beam.solve_vlasov", "gamma k k_shear")) if case["soil"] else []
    )
    for name, quantity in _FIELDS.items():
        peaks = found.extremes(name, workers=case["workers"])
        for end, word in (("max", "greatest"), ("min", "least")):
            outcome.results += [
                Figure(
                    f"{end}_{name}",
                    f"{word} {quantity.meaning}",
                    quantity.dimension,
                    getattr(peaks, end),
                ),
                Figure(f"{end}_{name}_x", "its position", "length", getattr(peaks, "x_" + end)),
            ]
        allowed = (case["allowed"] or {}).get(name)
        outcome.checks += limit(
            name, quantity.dimension, np.maximum(peaks.max, -peaks.min), allowed
        )
        outcome.plots.append(partial(plot.beam, found, name, units=case.units))
    if model.supports:
        outcome.results += figures(found, "beam.solve", "support_forces support_moments")
    outcome.results += figures(found, "beam.solve", "foundation_force foundation_moment")
    if np.any(model.tensionless):
        for i, end in enumerate(("start", "end")):
            zones = found.contact_zones[..., i]
            outcome.results.append(
                Figure(
                    f"contact_{end}",
                    f"{end} of each contact zone",
                    "length",
                    zones,
                    listed=True,
                    in_sweeps=False,
                )
            )
    if case["x"] is not None:
        profile = found.profile(*by_point(case["x"]))
        outcome.results += _at_points(
            figures(profile, "beam.profile", "deflection rotation moment shear reaction")
        )
    return outcome


def _at_points(found: Any) -> list[Figure]:
    return [dataclasses.replace(f, value=points_last(f.value), listed=True) for f in found]


BEAM = Kind(
    "beam",
    {
        **keys_of(beam.Beam, _BEAM, but=["supports"]),
        "x": number("x", _BEAM["x"], meaning="points at which to give results", takes_list=True),
        "soil": Table("soil", keys_of(beam.solve_vlasov, _BEAM, but=["beam", "loads"])),
        "allowed": Table(
            "allowed",
            {name: number(name, q, meaning=f"allowed {q.meaning}") for name, q in _FIELDS.items()},
        ),
        **{
            name: table_of(name, kind, _BEAM, repeats=True)
            for name, kind in (_SUPPORTS | _BEAM_LOADS).items()
        },
    },
    _beam,
    """\
Each span obeys EI·w'''' - (k_shear + axial)·w'' + k·w = q, with shear deformation where GA is \
given, and is solved exactly with no mesh. Source: Lorenz, "Behavior of dowels in concrete \
pavements" (2014), Eqs. 2-3 to 2-9 and 2-15 to 2-18. A tensionless foundation acts only where the \
beam presses on it. A soil layer is taken by the modified Vlasov model (Eqs. 2-20 to 2-22).

Deflection and loads are positive into the foundation, and bending moment is positive sagging. \
Supports are listed in the order pin, fixed, guided, spring.""",
    {"support": _SUPPORTS} | {name: [name] for name in _BEAM_LOADS},
)

_GROUND = declared("halfspace.stress", "halfspace.deflection", "halfspace.vertical_stress")
_AREAS = {kind.__name__.lower(): kind for kind in halfspace._loads.KINDS}


def _halfspace(case: Inputs) -> Outcome:
    if not (loads := case.items(_AREAS)):
        raise InputError(
            f"there is no load; add one of {', '.join(f'[[{name}]]' for name in _AREAS)}"
        )
    x, y, z = by_point(case["x"], case["y"], case["z"])
    if len({len(c) for c in (x, y, z)} - {1}) > 1 or not (x.size and y.size and z.size):
        raise InputError("x, y and z must each be one value, or a list of the same length")
    at, classical = {"loads": loads, "x": x, "y": y}, case["model"] == "boussinesq"
    option = {"westergaard": ["poisson"], "frohlich": ["concentration"]}.get(case["model"], [])
    model = case.given("model", *option)
    zz = halfspace.vertical_stress(**at, z=z, workers=case["workers"], **model)
    results = [Figure("zz", "vertical stress", "force/length^2", zz)]
    if case["poisson"] is not None:
        stress = case.call(halfspace.stress, **at, z=z)
        others = figures(stress, "halfspace.stress", "xx yy xy xz yz")
        results += (
            others if classical else (dataclasses.replace(f, value=np.nan * zz) for f in others)
        )
    if case["E"] is not None:
        results.append(
            Figure(
                "deflection",
                "vertical deflection, by Boussinesq",
                "length",
                case.call(halfspace.deflection, **at, z=z),
            )
        )
    if case["layers"] is not None:
        settled = halfspace.settlement(**at, workers=case["workers"], **case["layers"])
        results.append(Figure("settlement", "settlement of the surface", "length", settled))
    idle = {"concentration", *([] if classical or case.given("E") else ["poisson"])} - {*option}
    warnings = case.unused(f"with the model {case['model']}", *sorted(idle))
    if case["layers"] is not None:
        warnings.append(
            RangeWarning(
                "the stresses and the deflection ignore [layers], and are those of a uniform "
                "half-space; only the settlement takes the layers"
            )
        )
    return Outcome(
        _at_points(results), plots=[partial(_bulb, case, loads, model)], warnings=warnings
    )


def _bulb(case: Inputs, loads: list[Any], model: dict[str, Any], ax: Any) -> None:
    reach = list(np.ravel(case["x"]))
    for load in loads:
        fields = vars(load)
        reach += [np.asarray(fields["vertices"])[:, 0]] if "vertices" in fields else []
        reach += [
            fields[name] + side * fields.get("radius", 0)
            for name in ("x", "x0", "x1")
            if name in fields
            for side in (-1, 1)
        ]
    low, high = np.min(np.hstack(reach)), np.max(np.hstack(reach))
    size, y = max(high - low, np.max(case["z"])) or 1, np.ravel(case["y"])[0]
    plot.stress_bulb(
        loads, [low - size / 2, high + size / 2], 1.2 * size, y=y, ax=ax, units=case.units, **model
    )
    ax.set_title(f"in the plane y = {y:g}", fontsize="medium")


HALFSPACE = Kind(
    "halfspace",
    {
        **keys_of(halfspace.vertical_stress, _GROUND, but=["loads"]),
        **{name: number(name, _GROUND[name], takes_list=True, required=True) for name in "xyz"},
        "E": number("E", _GROUND["E"]),
        "layers": Table(
            "layers",
            keys_of(
                halfspace.settlement, declared("halfspace.settlement"), but=["loads", "x", "y"]
            ),
        ),
        **{name: table_of(name, kind, _GROUND, repeats=True) for name, kind in _AREAS.items()},
    },
    _halfspace,
    """\
The solution for a point load P on an elastic half-space is integrated over each loaded area, in \
closed form or to rounding. At a distance R, Boussinesq's vertical stress is 3·P·z³/(2π·R⁵), and \
Fröhlich's is n·P·zⁿ/(2π·Rⁿ⁺²). Westergaard's is Fröhlich's with n = 1 at the depth \
z·√((1 - 2ν)/(2 - 2ν)). The other stresses and the deflection are Boussinesq's.

Settlement is by Steinbrenner's method: each layer over the rigid base shortens by the difference \
of deflection between its top and bottom. That is only 1 - ν of the true settlement under a wide \
load, and too much on a stiff crust. The stresses ignore the layers. z is depth, and compression \
is positive.""",
    {name: [name] for name in ("point", "rectangle", "circle")},
)
