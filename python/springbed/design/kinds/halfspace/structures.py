"""The tables [rigid_footing], [consolidation] and [wall]."""

import dataclasses
from typing import Any

import numpy as np

from springbed import ground, halfspace
from springbed._base.errors import InputError, RangeWarning
from springbed.design._inputs import Inputs
from springbed.design._report import Figure, Report, figures, where
from springbed.design.kinds.layers import layers_of


def add_footing(case: Inputs, report: Report) -> None:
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
    report.results += figures(found, "ground.rigid_footing", prefix="footing_")


def consolidation_figures(case: Inputs, at: dict[str, Any], report: Report) -> list[Figure]:
    load_depth = (case["ground"] or {}).get("load_depth", 0)
    clay = {"founding_depth": load_depth} | case["consolidation"]
    if case.given("z", "E", "layers", "ground", "wall"):
        elsewhere = "at ground.load_depth" if case["ground"] else "on the surface"
        warning = (
            "consolidation.founding_depth holds for the consolidation alone; for the other "
            f"results the loads are {elsewhere}"
        )
        report.warnings += where(
            np.not_equal(clay["founding_depth"], load_depth), RangeWarning(warning)
        )
    if case["ground"] or case["model"] != "boussinesq":
        warning = "[consolidation] takes Boussinesq's stress, whatever the model or the [ground]"
        report.warnings.append(RangeWarning(warning))
    found = ground.consolidation(at["loads"], at["x"], at["y"], **clay, workers=case["workers"])
    report.intermediate += (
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
    results = list(figures(thrust, "halfspace.wall_thrust", "force moment arm", "wall_"))
    if case["z"] is None:
        return results
    pressure = halfspace.wall_pressure(**at, **given)
    return [Figure("wall_pressure", "pressure on the wall", "force/length^2", pressure), *results]
