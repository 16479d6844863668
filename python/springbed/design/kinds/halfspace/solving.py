"""Stresses and settlements at a case's points."""

import dataclasses
import math
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np

from springbed import halfspace, plot
from springbed._base.errors import InputError, RangeWarning
from springbed._base.methods import declared
from springbed.design._inputs import Inputs, Missing
from springbed.design._report import AT_POINTS, Figure, Report, at_points, by_point, figures
from springbed.design.kinds.halfspace.structures import (
    add_footing,
    consolidation_figures,
    wall_figures,
)
from springbed.design.kinds.layers import layers_of, layers_plot
from springbed.plot._loads import outline_of

DECLARED = declared("halfspace.stress", "halfspace.deflection", "halfspace.vertical_stress")
AREAS = {kind.__name__.lower(): kind for kind in halfspace._loads.SHAPES}
_ENDLESS = ("line", "embankment")
SWITCHES = {
    "grid": "take every combination of x, y and z",
    "strains": "give the strains",
    "principal": "give the principal stresses",
    "mean": "give the mean settlement of each rectangle, circle and polygon",
}
MAX_GRID = 100_000


def _points(case: Inputs) -> list[Any]:
    """x, y and z. Without z they are on the surface."""
    x, y = case.needed("coordinate", "x", "y")
    lists = by_point(x, y, 0.0 if case["z"] is None else case["z"])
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


def _asked_for(
    case: Inputs, stress: Callable[..., Any], strain: Callable[..., Any]
) -> list[Figure]:
    """The strains and the principal stresses."""
    results: list[Figure] = []
    if case["principal"]:
        results += figures(stress().principal, "halfspace.principal", "major intermediate minor")
    if case["strains"]:
        results += figures(strain(), "halfspace.strain", "xx yy zz xy xz yz", "strain_")
    return results


def _means(case: Inputs, mean: Callable[[Any], Any]) -> list[Figure]:
    found = [
        Figure(
            f"mean_deflection_{name}_{i}", f"mean settlement of {name} {i}", "length", mean(area)
        )
        for name in ("rectangle", "circle", "polygon")
        for i, area in enumerate(case.items([name]), 1)
    ]
    if not found:
        raise InputError("mean = true needs a rectangle, a circle or a polygon")
    return found


def _has_deflection(case: Inputs, report: Report, *, is_deep: Any) -> bool:
    """Under an endless load only stresses can be had, unless there is a rigid base."""
    if case["z"] is None or not (is_deep and case.items(_ENDLESS)):
        return True
    warning = "there is no deflection, since under an endless load it needs a rigid base"
    report.warnings.append(RangeWarning(warning))
    return False


def _deflections(case: Inputs, layers: Any, given: dict[str, Any]) -> Iterator[Figure]:
    """Without z a buried footing's own is wanted too, which is more than the surface's."""
    place = "" if case["z"] is not None else " of the surface"
    yield Figure("deflection", "vertical deflection" + place, "length", layers.deflection(**given))
    if case["z"] is None and "load_depth" in given:
        deflection = layers.deflection(**given | {"z": given["load_depth"]})
        yield Figure("deflection_at_loads", "that at the depth of the loads", "length", deflection)


def _in_layers(case: Inputs, at: dict[str, Any], report: Report) -> list[Figure]:
    for name in case.given("E", "poisson", "layers", "concentration"):
        raise InputError(f"the table [ground] takes the place of {name}, so leave that out")
    if case["model"] != "boussinesq":
        raise InputError(
            f"the table [ground] is elastic, so it cannot have the model {case['model']}"
        )
    layers, options = layers_of(case)
    loads, given = at["loads"], at | options | {"workers": case["workers"]}
    results: list[Figure] = []
    if case["z"] is not None:
        stress, strain = (
            partial(f, **given, **case.given("side")) for f in (layers.stress, layers.strain)
        )
        results += figures(found := stress(), "halfspace.stress", "zz xx yy xy xz yz")
        results += _asked_for(case, lambda: found, strain)
        report.plots.append(partial(_bulb, case, loads, {"ground": layers} | options))
    else:
        report.warnings += case.unused("without z", "side", "strains", "principal")
    is_deep = np.all(np.isinf(np.atleast_1d(layers.thickness)[..., -1]))
    if _has_deflection(case, report, is_deep=is_deep):
        results += _deflections(case, layers, given)
        report.plots.append(partial(_trough, case, loads, layers, options))
    if case["mean"]:
        report.results += _means(case, partial(layers.mean_deflection, loads, **options))
    return results


def _in_halfspace(case: Inputs, at: dict[str, Any], report: Report) -> list[Figure]:
    option = {"westergaard": ["poisson"], "frohlich": ["concentration"]}.get(case["model"], [])
    model, loads = case.given("model", *option), at["loads"]
    report.warnings += case.unused("without a table [ground]", "side")
    results: list[Figure] = []
    if case["z"] is None:
        idle = ["model", "concentration", *([] if case.given("E", "wall") else ["poisson"])]
        report.warnings += case.unused("without z", *idle, "strains", "principal")
    else:
        is_elastic = case["model"] == "boussinesq"
        used = {*option, *(["poisson"] if is_elastic or case.given("E") else [])}
        idle = sorted({"concentration", "poisson"} - used)
        if not is_elastic and (case["strains"] or case["principal"]):
            raise InputError("strains and principal stresses need the model boussinesq")
        results = _stresses(case, at, model)
        results += _asked_for(
            case, *(partial(case.call, f, **at) for f in (halfspace.stress, halfspace.strain))
        )
        report.warnings += case.unused(f"with the model {case['model']}", *idle)
        report.plots.append(partial(_bulb, case, loads, model))
    if case["E"] is not None and _has_deflection(case, report, is_deep=True):
        deflection = case.call(halfspace.deflection, **at)
        results.append(
            Figure("deflection", "vertical deflection, by Boussinesq", "length", deflection)
        )
    if case["mean"]:
        report.results += _means(
            case, lambda area: case.call(halfspace.mean_deflection, loads=loads, area=area)
        )
    if case["layers"] is not None:
        if results:
            report.warnings.append(
                RangeWarning(
                    "the stresses and the deflection ignore [layers], and are those of a uniform "
                    "half-space; only the settlement takes the layers. A table [ground] in its "
                    "place gives them all exactly"
                )
            )
        settled = halfspace.settlement(
            loads, at["x"], at["y"], workers=case["workers"], **case["layers"]
        )
        results.append(Figure("settlement", "settlement of the surface", "length", settled))
    return results


def solve(case: Inputs) -> Report:
    report, loads = Report([]), case.items(AREAS)
    if case["ground"]:
        report.plots.append(layers_plot(case))
        report.idle_keys.add("model")
    if case["rigid_footing"] is not None:
        add_footing(case, report)
        if not loads and not case.given(
            "x", "y", "z", "layers", "wall", "consolidation", *SWITCHES
        ):
            return report
    if not loads:
        raise InputError(
            f"there is no load; add one of {', '.join(f'[[{name}]]' for name in AREAS)}"
        )
    x, y, z = _points(case)
    if not case.given("z", "E", "layers", "ground", "consolidation", "wall"):
        raise Missing("z is missing: give depths for stresses, or E or [ground] for a settlement")
    at = {"loads": loads, "x": x, "y": y, "z": z}
    results = (_in_layers if case["ground"] else _in_halfspace)(case, at, report)
    if case["consolidation"] is not None:
        results += consolidation_figures(case, at, report)
    if case["wall"] is not None:
        results += wall_figures(case, at)
    if case["grid"]:
        results[:0] = (
            Figure(name, DECLARED[name].meaning, "length", at[name]) for name in case.given(*"xyz")
        )
    report.results[:0] = at_points(results, "Grid" if case["grid"] else AT_POINTS)
    return report


def _extent(case: Inputs, loads: list[Any]) -> tuple[list[float], float]:
    """Of a plot along x, and the size of what it shows."""
    places = np.hstack([case["x"], *(outline_of(load, [0, 0])[0] for load in loads)])
    low, high = places.min(), places.max()
    size = max(high - low, 0 if case["z"] is None else np.max(case["z"])) or 1
    return [low - size / 2, high + size / 2], size


def _bulb(case: Inputs, loads: list[Any], model: dict[str, Any], ax: Any) -> None:
    (x, size), y = _extent(case, loads), np.ravel(case["y"])[0]
    depth = 1.2 * size + model.get("load_depth", 0)
    plot.stress_bulb(loads, x, depth, y=y, ax=ax, units=case.units, **model)
    ax.set_title(f"in the plane y = {y:g}", fontsize="medium")


def _trough(case: Inputs, loads: list[Any], layers: Any, options: dict[str, Any], ax: Any) -> None:
    y = np.ravel(case["y"])[0]
    plot.settlement(layers, loads, _extent(case, loads)[0], y=y, ax=ax, units=case.units, **options)
    scope = "without consolidation, " * bool(case["consolidation"])
    ax.set_title(f"{scope}along y = {y:g}", fontsize="medium")
