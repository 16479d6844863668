"""Finite slabs."""

import dataclasses
import itertools
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from springbed import dowel, plot, slabs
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
    heading,
    limit,
    where,
    within,
)
from springbed._cli.kinds.dowels import BAR_CHECKS, of_dowel, unchecked_bearing
from springbed._cli.schema import Key, Table, keys_of, number, table_of
from springbed.plot._loads import area_of
from springbed.slabs._panels import SHAPES

_SLAB = declared("slabs.worst_position", "slabs.deflection")
_BAR = declared("dowel.check_row")
_LOADS = {kind.__name__.lower(): kind for kind in SHAPES}
_STRESS = "force/length^2"
_ALLOWED = {"stress": _STRESS, "deflection": "length", "pressure": _STRESS, "dowel_shear": "force"}
_OF_BAR = keys_of(dowel.check_row, _BAR, but=["bar", "solution", "row"]) | BAR_CHECKS


def _curvature(case: Inputs) -> Any:
    if not case.given("temperature_difference", "expansion"):
        return case["curvature"]
    if case.given("curvature"):
        raise InputError("give either curvature, or temperature_difference and expansion")
    difference, expansion = case.needed("curling needs both", "temperature_difference", "expansion")
    with np.errstate(all="ignore"):  # the library refuses what is not finite
        return np.multiply(difference, expansion) / case["slab"].thickness


def _rows(case: Inputs) -> Iterator[slabs.Dowels]:
    if case["bar"] and not case["dowels"]:
        raise Missing("dowels is missing: a [bar] needs a table [[dowels]] that places it")
    # A sweep's row whose bar has failed is NaN, and has been reported.
    stiffness = (
        {"stiffness": np.nan_to_num(case.call(dowel.stiffness), nan=1)} if case["bar"] else {}
    )
    for i, row in enumerate(case.items(["dowels"]), 1):
        if stiffness and "stiffness" in row:
            raise InputError(f"give either dowels.{i}.stiffness or a [bar], from which it follows")
        if not stiffness and "stiffness" not in row:
            raise Missing(f"dowels.{i}.stiffness is missing: give it, or a table [bar]")
        with within(f"dowels.{i}"):
            yield slabs.Dowels(**row, **stiffness)


class _Worst(dict[Any, Any]):
    """The solution that is worst for each effect, found when it is first asked for."""

    def __init__(self, case: Inputs, panels: slabs.Panels, standing: dict[str, Any]) -> None:
        self.travel, self.shifts = case.given("travel_x", "travel_y"), list[Figure]()
        self._search = partial(panels.worst_position, **standing, **self.travel)
        self._standing = None if self.travel else panels.solve(**standing)

    def __missing__(self, name: str) -> Any:
        if self._standing is not None:
            return self._standing
        face = name.removesuffix("_stress")
        options: dict[str, Any] = {"effect": name} if face == name else {"face": face}
        found = self._search(**options)
        for axis in (key[-1] for key in self.travel):
            meaning = f"travel along {axis} for the greatest {name.replace('_', ' ')}"
            self.shifts.append(
                Figure(f"{name}_shift_{axis}", meaning, "length", getattr(found, "shift_" + axis))
            )
        return self.setdefault(name, found.solution)

    def plot(self, name: str, field: Any, *, ax: Any, **options: Any) -> None:
        plot.slab(self[name], field, ax=ax, **options)
        if self.travel:
            title = f"loads placed for the greatest {name.replace('_', ' ')}"
            ax.get_legend().set_title(title, {"size": "small"})


def _peak(
    name: str, meaning: str, dimension: str, peaks: slabs.Extremes, end: str = "max"
) -> list[Figure]:
    return [
        Figure(name, meaning, dimension, getattr(peaks, end)),
        *(
            Figure(f"{name}_{axis}", f"its {axis}", "length", getattr(peaks, f"{axis}_{end}"))
            for axis in "xy"
        ),
    ]


def _stresses(case: Inputs, worst: _Worst, outcome: Outcome) -> None:
    tension = []
    for face in ("bottom", "top"):
        name = face + "_stress"
        peaks = worst[name].extremes("stress", face=face, workers=case["workers"])
        outcome.results += _peak(
            "max_" + name, f"greatest principal stress at the {face}", _STRESS, peaks
        )
        outcome.plots.append(partial(worst.plot, name, "stress", face=face, units=case.units))
        tension.append(peaks.max)
    outcome.checks += limit(
        "stress", _STRESS, np.max(tension, axis=0), (case["allowed"] or {}).get("stress")
    )


def _deflections(case: Inputs, worst: _Worst, outcome: Outcome) -> None:
    found, allowed = worst["deflection"], case["allowed"] or {}
    down = found.extremes("deflection", workers=case["workers"])
    up = worst["uplift"].extremes("deflection", workers=case["workers"]) if worst.travel else down
    pressure = found.extremes("pressure", workers=case["workers"]).max
    outcome.results += [
        *_peak("max_deflection", "greatest deflection", "length", down),
        *_peak("min_deflection", "least deflection", "length", up, "min"),
        Figure("max_pressure", "greatest pressure on the subgrade", _STRESS, pressure),
        *figures(found, "slabs.solve", "contact_share"),
    ]
    outcome.checks += limit(
        "deflection", "length", np.maximum(down.max, -up.min), allowed.get("deflection")
    )
    outcome.checks += limit("pressure", _STRESS, pressure, allowed.get("pressure"))
    if "bearing_capacity" in case["panels"]:
        outcome.checks += limit(
            "pressure, bearing capacity", _STRESS, pressure, found.panels.bearing_capacity
        )
    outcome.plots.append(partial(worst.plot, "deflection", "deflection", units=case.units))
    remedy = "" if "weight" in case["panels"] else "give panels.weight, and "
    outcome.warnings += where(
        np.less(up.min, -1e-6 * np.abs(down.max)) & (not found.panels.tensionless),
        RangeWarning(
            "the subgrade pulls on the slab where its deflection is negative, which soil cannot "
            f"do; {remedy}panels.tensionless = true lets it lift off"
        ),
    )


def _dowels(case: Inputs, found: slabs.Solution, outcome: Outcome) -> None:
    greatest = np.max(abs(found.dowel_shears), axis=-1)
    outcome.results += [
        Figure("max_dowel_shear", "greatest shear in a dowel", "force", greatest),
        *figures(found, "slabs.solve", "dowel_shears"),
    ]
    if found.dowel_shears.ndim == 1:  # a sweep has no sheet
        table, rows = outcome.results[-1].table, [row["positions"] for row in case["dowels"]]
        if len(rows) > 1:
            numbers = np.repeat(np.arange(len(rows)) + 1, [*map(np.size, rows)])
            outcome.headings.append(heading(table, "row", numbers, "1"))
        outcome.headings.append(heading(table, "position", np.hstack(rows)))
    outcome.checks += limit(
        "dowel shear", "force", greatest, (case["allowed"] or {}).get("dowel_shear")
    )
    if case["bar"]:
        own = of_dowel(case, case.call(dowel.check_row, solution=found).critical)
        outcome.results += (dataclasses.replace(f, name="dowel_" + f.name) for f in own.results)
        outcome.intermediate += own.intermediate
        outcome.checks += own.checks
        outcome.warnings += own.warnings
        if case["yield_stress"] is None:  # else it has said so
            outcome.warnings += unchecked_bearing(case)


def _anchors(case: Inputs, found: slabs.Solution, outcome: Outcome) -> None:
    outcome.results += figures(found, "slabs.solve", "anchor_forces state")
    capacities = np.stack(np.broadcast_arrays(*(own.capacity for own in case["anchor"])), axis=-1)
    if np.isfinite(capacities).any():
        usage = np.max(found.anchor_forces / capacities, axis=-1)
        outcome.checks += limit("anchor force over capacity", "1", usage, 1)


def _has_points(case: Inputs) -> bool:
    widths = [row.get("width", 1) for row in case.items(["dowels"])]
    return bool(case["point"]) or not all(map(np.all, widths))


def _at_points(case: Inputs, found: slabs.Solution) -> list[Figure]:
    x, y = by_point(*case.needed("a point has both", "x", "y"))
    if len({len(x), len(y)} - {1}) > 1:
        raise InputError("x and y must each be one value, or a list of the same length")
    shown = [
        Figure("deflection", "deflection", "length", found.deflection(x, y)),
        Figure("pressure", "pressure on the subgrade", _STRESS, found.pressure(x, y)),
    ]
    if not _has_points(case):
        shown += (
            dataclasses.replace(f, name="stress_" + f.name, meaning=f"bottom stress: {f.meaning}")
            for f in figures(found.stress(x, y), "slabs.stress", "xx yy xy")
        )
    return at_points(shown)


def _doubts(case: Inputs, curvature: Any) -> Iterator[RangeWarning]:
    """Cases that are valid, but are likely to check less than their writer thinks."""
    yield from where(
        np.not_equal(case["travel_x"], 0) & np.not_equal(case["travel_y"], 0),
        RangeWarning(
            "with both travel_x and travel_y the loads move along one diagonal, and not over the "
            "area, so they may miss the edge that governs; try each edge in a case of its own"
        ),
    )
    if not case.items([*_LOADS, "anchor"]):
        warning = "the slab has no load and no curling, so it has no stress to check"
        yield from where(np.equal(curvature, 0), RangeWarning(warning))
    for table in ("rectangle", "circle"):
        yield from itertools.islice(_narrow_loads(case, table), 1)


def _narrow_loads(case: Inputs, table: str) -> Iterator[RangeWarning]:
    least_area = np.square(case["slab"].thickness / 2)
    for i, load in enumerate(case.items([table]), 1):
        warning = (
            f"{table}.{i} is less than half as wide as the slab is thick, so a thin plate "
            "overstates the stress beneath it"
        )
        yield from where(area_of(load) < least_area, RangeWarning(warning))


def _slab(case: Inputs) -> Outcome:
    joints = [*_rows(case), *case.items(["interlock"])]
    panels = slabs.Panels(
        case["slab"], **case["panels"], joints=joints, anchors=case.items(["anchor"])
    )
    standing = {
        "loads": case.items(_LOADS),
        "curvature": _curvature(case),
        "workers": case["workers"],
    }
    worst, outcome = _Worst(case, panels, standing), Outcome([])
    allowed = case["allowed"] or {}
    if _has_points(case) and "stress" not in allowed:
        outcome.warnings.append(
            RangeWarning(
                "there are no stresses: a [[point]] or a dowel of no width makes them infinite"
            )
        )
    else:
        _stresses(case, worst, outcome)
    _deflections(case, worst, outcome)
    outcome.warnings += _doubts(case, standing["curvature"])
    if case["dowels"]:
        _dowels(case, worst["dowel_shear"], outcome)
    elif "dowel_shear" in allowed:
        raise Missing("dowels is missing: allowed.dowel_shear needs a table [[dowels]]")
    if not case["bar"]:
        outcome.warnings += case.unused("without a [bar]", *_OF_BAR)
        outcome.idle_keys.update(_OF_BAR)
    if case["anchor"]:
        _anchors(case, worst["anchor_force"], outcome)
    outcome.results += worst.shifts
    if case.given("x", "y"):
        outcome.results += _at_points(
            case, panels.solve(**standing) if worst.travel else worst["deflection"]
        )
    if places := case["efficiency"]:
        x, y = by_point(places["x"], places["y"])
        try:
            found = panels.load_transfer_efficiency(x=x, y=y, **standing)
        except InputError as error:
            raise error._after("efficiency: ") from None
        outcome.results += at_points(
            [Figure("load_transfer_efficiency", "unloaded over loaded deflection", "1", found)],
            "Efficiency",
        )
        outcome.headings += (heading("Efficiency", name, places[name]) for name in "xy")
    solved = list(worst.values()) or [worst["deflection"]]
    worst_error = np.max([own.error for own in solved], axis=0)
    outcome.results.append(
        Figure("estimated_error", "of the deflection, over its peak", "1", worst_error)
    )
    outcome.intermediate[:0] = figures(solved[0], "slabs.solve", "relative_stiffness_radius")
    if case.given("expansion"):
        outcome.intermediate.append(
            Figure("curvature", "free curvature", "1/length", standing["curvature"])
        )
    return outcome


def _point_keys(**options: Any) -> dict[str, Key]:
    return {name: number(name, _SLAB[name], takes_list=True, **options) for name in "xy"}


_STRAINS = declared("dowel.joint_opening")
_ROW = keys_of(slabs.Dowels, _SLAB)

SLAB = Kind(
    "slab",
    {
        **keys_of(slabs.Panels.worst_position, _SLAB, but=["self", "loads", "effect", "face"]),
        "temperature_difference": number(
            "temperature_difference",
            _STRAINS["temperature_drop"],
            meaning="temperature of the top less that of the bottom",
        ),
        "expansion": number("expansion", _STRAINS["expansion"]),
        **_point_keys(meaning="points at which to give results"),
        **{name: dataclasses.replace(key, required=False) for name, key in _OF_BAR.items()},
        "slab": keys_of(slabs.Panels, _SLAB, but=["joints", "anchors"])["slab"],
        "panels": Table(
            "panels", keys_of(slabs.Panels, _SLAB, but=["slab", "joints", "anchors"]), required=True
        ),
        "bar": table_of("bar", dowel.Bar, _BAR),
        "dowels": Table(
            "dowels",
            _ROW | {"stiffness": dataclasses.replace(_ROW["stiffness"], required=False)},
            repeats=True,
        ),
        "interlock": table_of("interlock", slabs.Interlock, _SLAB, repeats=True),
        "anchor": table_of("anchor", slabs.Anchor, _SLAB, repeats=True),
        **{
            name: Table(name, keys_of(kind, _SLAB, but=["gradient", "angle"]), kind, repeats=True)
            for name, kind in _LOADS.items()
        },
        "efficiency": Table("efficiency", _point_keys(meaning="points on a joint", required=True)),
        "allowed": Table(
            "allowed",
            {
                name: Key(name, "allowed " + name.replace("_", " "), dimension)
                for name, dimension in _ALLOWED.items()
            },
        ),
    },
    _slab,
    {name: [name] for name in (*_LOADS, "dowels", "interlock", "anchor")},
)
