"""The tables that describe layered ground, and what stands on it or in it."""

import dataclasses
from functools import partial
from typing import Any

import numpy as np

from springbed import ground, halfspace, plot
from springbed._base.errors import InputError, RangeWarning
from springbed._base.methods import METHODS, declared
from springbed._cli.kinds.base import Figure, Inputs, Outcome, figures, where
from springbed._cli.schema import Table, keys_of, number
from springbed._cli.units import conversion

_LAYERS = declared("ground.rigid_footing")


def _table(name: str, function: Any, method: str, *but: str) -> Table:
    return Table(name, keys_of(function, declared(method), but=but))


GROUND = Table(
    "ground",
    keys_of(ground.Layers, _LAYERS) | {"load_depth": number("load_depth", _LAYERS["load_depth"])},
)
TABLES = {
    table.name: table
    for table in (
        _table(
            "rigid_footing", ground.rigid_footing, "ground.rigid_footing", "ground", "load_depth"
        ),
        _table("consolidation", ground.consolidation, "ground.consolidation", "loads", "x", "y"),
        _table(
            "wall", halfspace.wall_thrust, "halfspace.wall_thrust", "loads", "x", "y", "poisson"
        ),
    )
}


def layers_of(case: Inputs) -> tuple[ground.Layers, dict[str, Any]]:
    """And any depth of the loads, as an option."""
    fields = dict(case["ground"])
    options = {"load_depth": fields.pop("load_depth")} if "load_depth" in fields else {}
    return ground.Layers(**fields), options


def add_layers(case: Inputs, outcome: Outcome) -> None:
    """Their plot, and a warning for a modulus in MPa or ksi that is read as kPa or psi."""
    layers = layers_of(case)[0]
    outcome.plots.append(partial(plot.layers, layers, units=case.units))
    softest = 150 * float(conversion("kPa", "force/length^2", case.units))
    is_soft = np.atleast_1d(np.less(layers.E, softest) & np.equal(layers.E_gradient, 0))
    warning = "ground.E is below 150 kPa (22 psi) in a layer, which no soil is; check its unit"
    outcome.warnings += where(is_soft.any(axis=-1), RangeWarning(warning))


def add_footing(case: Inputs, outcome: Outcome) -> None:
    if case["ground"]:
        layers, options = layers_of(case)
    else:
        elastic = case.needed(
            "a [rigid_footing] stands on a table [ground], or on E and poisson", "E", "poisson"
        )
        layers, options = ground.Layers(np.inf, *(np.expand_dims(v, -1) for v in elastic)), {}
    found = ground.rigid_footing(
        layers, **case["rigid_footing"], **options, workers=case["workers"]
    )
    names = " ".join(METHODS["ground.rigid_footing"].results)
    for figure in figures(found, "ground.rigid_footing", names):
        outcome.results.append(dataclasses.replace(figure, name="footing_" + figure.name))


def consolidation_figures(case: Inputs, at: dict[str, Any], outcome: Outcome) -> list[Figure]:
    load_depth = (case["ground"] or {}).get("load_depth", 0)
    clay = {"founding_depth": load_depth} | case["consolidation"]
    if case.given("z", "E", "layers", "ground", "wall"):
        elsewhere = "at ground.load_depth" if case["ground"] else "on the surface"
        warning = (
            "consolidation.founding_depth holds for the consolidation alone; for the other "
            f"results the loads are {elsewhere}"
        )
        outcome.warnings += where(
            np.not_equal(clay["founding_depth"], load_depth), RangeWarning(warning)
        )
    if case["ground"] or case["model"] != "boussinesq":
        warning = "[consolidation] takes Boussinesq's stress, whatever the model or the [ground]"
        outcome.warnings.append(RangeWarning(warning))
    found = ground.consolidation(at["loads"], at["x"], at["y"], **clay, workers=case["workers"])
    outcome.intermediate += (
        dataclasses.replace(f, value=f.value[0, 0], table="Each layer, below the first point")
        for f in figures(found, "ground.consolidation", "initial_stress added_stress")
        if f.value.shape[1] == 1 and np.any(f.value)  # a sweep has no sheet
    )
    by_layer = np.moveaxis(found.by_layer, -1, 0)
    return [
        Figure("consolidation", "final consolidation settlement", "length", found.settlement),
        *(
            Figure(f"consolidation_{i}", f"the share of layer {i}", "length", share)
            for i, share in enumerate(by_layer if len(by_layer) > 1 else (), 1)
        ),
    ]


def wall_figures(case: Inputs, at: dict[str, Any]) -> list[Figure]:
    """What a wall at each point takes."""
    if case["ground"] or case["model"] != "boussinesq":
        raise InputError("a [wall] needs a half-space with the model boussinesq, and no [ground]")
    given = {"poisson": case.needed("a [wall] needs it", "poisson")[0], "workers": case["workers"]}
    thrust = halfspace.wall_thrust(at["loads"], at["x"], at["y"], **case["wall"], **given)
    results = [
        dataclasses.replace(figure, name="wall_" + figure.name)
        for figure in figures(thrust, "halfspace.wall_thrust", "force moment arm")
    ]
    if case["z"] is None:
        return results
    pressure = halfspace.wall_pressure(**at, **given)
    return [Figure("wall_pressure", "pressure on the wall", "force/length^2", pressure), *results]
