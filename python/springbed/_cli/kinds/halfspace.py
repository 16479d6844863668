"""Loads on a half-space."""

import dataclasses
import math
from functools import partial
from typing import Any

import numpy as np

from springbed import halfspace, plot
from springbed._base.errors import InputError, RangeWarning
from springbed._base.methods import declared
from springbed._cli.kinds.base import (
    Figure,
    Inputs,
    Kind,
    Missing,
    Outcome,
    at_points,
    by_point,
    figures,
)
from springbed._cli.schema import Key, Table, keys_of, number, table_of

_GROUND = declared("halfspace.stress", "halfspace.deflection", "halfspace.vertical_stress")
_AREAS = {kind.__name__.lower(): kind for kind in halfspace._loads.SHAPES}

MAX_GRID = 100_000


def _points(case: Inputs) -> list[Any]:
    """x, y and z. Without z they are on the surface."""
    lists = by_point(case["x"], case["y"], 0.0 if case["z"] is None else case["z"])
    lengths = [len(values) for values in lists]
    if not all(lengths):
        raise InputError("x, y and z must each have a value or more")
    if not case["grid"]:
        if len({*lengths} - {1}) > 1:
            raise InputError(
                "x, y and z must each be one value, or a list of the same length; "
                "grid = true takes every combination of them"
            )
        return lists
    if (count := math.prod(lengths)) > MAX_GRID:
        raise InputError(f"a grid may have {MAX_GRID:,} points, but this has {count:,}")
    return [values[i.ravel()] for values, i in zip(lists, np.indices(lengths), strict=True)]


def _stresses(case: Inputs, at: dict[str, Any], model: dict[str, Any]) -> list[Figure]:
    zz = halfspace.vertical_stress(**at, workers=case["workers"], **model)
    results = [Figure("zz", "vertical stress", "force/length^2", zz)]
    if case["poisson"] is not None:
        others = figures(case.call(halfspace.stress, **at), "halfspace.stress", "xx yy xy xz yz")
        classical = case["model"] == "boussinesq"
        results += (f if classical else dataclasses.replace(f, value=np.nan * zz) for f in others)
    return results


def _halfspace(case: Inputs) -> Outcome:
    if not (loads := case.items(_AREAS)):
        raise InputError(
            f"there is no load; add one of {', '.join(f'[[{name}]]' for name in _AREAS)}"
        )
    if not case.given("z", "E", "layers"):
        raise Missing("z is missing: give depths for stresses, or E or [layers] for a settlement")
    x, y, z = _points(case)
    at = {"loads": loads, "x": x, "y": y, "z": z}
    option = {"westergaard": ["poisson"], "frohlich": ["concentration"]}.get(case["model"], [])
    model, outcome = case.given("model", *option), Outcome([])
    if case["z"] is None:
        idle = ["model", "concentration", *([] if case.given("E") else ["poisson"])]
        results, outcome.warnings = [], case.unused("without z", *idle)
    else:
        used = {*option, *(["poisson"] if case["model"] == "boussinesq" or case.given("E") else [])}
        idle = sorted({"concentration", "poisson"} - used)
        results = _stresses(case, at, model)
        outcome.warnings = case.unused(f"with the model {case['model']}", *idle)
        outcome.plots.append(partial(_bulb, case, loads, model))
    if case["E"] is not None:
        deflection = case.call(halfspace.deflection, **at)
        results.append(
            Figure("deflection", "vertical deflection, by Boussinesq", "length", deflection)
        )
    if case["layers"] is not None:
        if results:
            outcome.warnings.append(
                RangeWarning(
                    "the stresses and the deflection ignore [layers], and are those of a uniform "
                    "half-space; only the settlement takes the layers"
                )
            )
        settled = halfspace.settlement(loads, x, y, workers=case["workers"], **case["layers"])
        results.append(Figure("settlement", "settlement of the surface", "length", settled))
    if case["grid"]:
        results[:0] = (
            Figure(name, _GROUND[name].meaning, "length", at[name]) for name in case.given(*"xyz")
        )
    outcome.results = at_points(results, "Grid" if case["grid"] else "")
    return outcome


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
        **{
            name: number(name, _GROUND[name], takes_list=True, required=name != "z")
            for name in "xyz"
        },
        "grid": Key(
            "grid",
            "whether to take every combination of x, y and z",
            choices=(True, False),
            needs_place=True,
        ),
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
