"""Solving a slab's case, with its results and checks."""

import dataclasses
import functools
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from springbed import dowel, plot, slabs
from springbed._base.errors import InputError, RangeWarning, keep_going
from springbed._base.methods import declared
from springbed.design._inputs import Inputs, Missing, within
from springbed.design._report import (
    STRESS,
    Figure,
    Report,
    at_points,
    by_point,
    figures,
    heading,
    limit,
    where,
)
from springbed.design._schema import keys_of
from springbed.design.kinds.dowel.results import BAR_CHECKS, of_dowel, unchecked_bearing
from springbed.design.kinds.lift_off import concrete_weight, hold_to_lift_off, pulls
from springbed.slabs._panels import SHAPES

OF_BAR = declared("dowel.check_row")
LOADS = {kind.__name__.lower(): kind for kind in SHAPES}
BAR_KEYS = keys_of(dowel.check_row, OF_BAR, but=["bar", "solution", "row"]) | BAR_CHECKS


def _curvature(case: Inputs) -> Any:
    if not case.given("temperature_difference", "expansion"):
        return case["curvature"]
    if case.given("curvature"):
        raise InputError("give either curvature, or temperature_difference and expansion")
    case.needed("curling needs both", "temperature_difference", "expansion")
    return case.call(slabs.thermal_curvature)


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
        loads: dict[str, Any] = {
            name: [load for load, is_fixed in case.items(LOADS) if is_fixed == stays]
            for name, stays in (("loads", False), ("fixed", True))
        }
        self._search = partial(panels.worst_position, **standing | loads, **self.travel)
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


def _stresses(case: Inputs, worst: _Worst, report: Report) -> None:
    tension = []
    for face in ("bottom", "top"):
        name = face + "_stress"
        peaks = worst[name].extremes("stress", face=face, workers=case["workers"])
        report.results += _peak(
            "max_" + name, f"greatest principal stress at the {face}", STRESS, peaks
        )
        report.plots.append(partial(worst.plot, name, "stress", face=face, units=case.units))
        tension.append(peaks.max)
    report.checks += limit("stress", STRESS, np.max(tension, axis=0), case.allowed("stress"))


def _deflections(case: Inputs, worst: _Worst, report: Report, datum: Any) -> None:
    found = worst["deflection"]
    down = found.extremes("deflection", workers=case["workers"])
    up = worst["uplift"].extremes("deflection", workers=case["workers"]) if worst.travel else down
    pressure = found.extremes("pressure", workers=case["workers"]).max
    report.results += [
        *_peak("max_deflection", "greatest deflection", "length", down),
        *_peak("min_deflection", "least deflection", "length", up, "min"),
        Figure("max_pressure", "greatest pressure on the subgrade", STRESS, pressure),
        *figures(found, "slabs.solve", "contact_share"),
    ]
    report.checks += limit(
        "deflection",
        "length",
        np.maximum(down.max - datum, datum - up.min),
        case.allowed("deflection"),
    )
    report.checks += limit("pressure", STRESS, pressure, case.allowed("pressure"))
    if "bearing_capacity" in case["panels"]:
        report.checks += limit(
            "pressure, bearing capacity", STRESS, pressure, found.panels.bearing_capacity
        )
    report.plots.append(partial(worst.plot, "deflection", "deflection", units=case.units))
    stated = found.panels.tensionless
    is_held = np.equal(found.panels.weight, 0) if stated is None else not stated
    remedy = "panels.weight" if stated is None else "panels.tensionless = true"
    report.warnings += where(
        pulls(report, "deflection") & is_held,
        RangeWarning(
            "the subgrade pulls on the slab where its deflection is negative, which soil cannot "
            f"do; {remedy} lets it lift off"
        ),
    )


def _dowels(case: Inputs, found: slabs.Solution, report: Report) -> None:
    greatest = np.max(abs(found.dowel_shears), axis=-1)
    report.results += [
        Figure("max_dowel_shear", "greatest shear in a dowel", "force", greatest),
        *figures(found, "slabs.solve", "dowel_shears"),
    ]
    if found.dowel_shears.ndim == 1:  # a sweep has no sheet
        table, rows = report.results[-1].table, [row["positions"] for row in case["dowels"]]
        if len(rows) > 1:
            numbers = np.repeat(np.arange(len(rows)) + 1, [*map(np.size, rows)])
            report.headings.append(heading(table, "row", numbers, "1"))
        report.headings.append(heading(table, "position", np.hstack(rows)))
    report.checks += limit("dowel shear", "force", greatest, case.allowed("dowel_shear"))
    if case["bar"]:
        own = of_dowel(case, case.call(dowel.check_row, solution=found).critical)
        report.results += (dataclasses.replace(f, name="dowel_" + f.name) for f in own.results)
        report.intermediate += own.intermediate
        report.checks += own.checks
        report.warnings += own.warnings
        if case["yield_stress"] is None:  # else it has said so
            report.warnings += unchecked_bearing(case)


def _anchors(case: Inputs, found: slabs.Solution, report: Report) -> None:
    report.results += figures(found, "slabs.solve", "anchor_forces state")
    capacities = np.stack(np.broadcast_arrays(*(own.capacity for own in case["anchor"])), axis=-1)
    if np.isfinite(capacities).any():
        usage = np.max(found.anchor_forces / capacities, axis=-1)
        report.checks += limit("anchor force over capacity", "1", usage, 1)


def _has_points(case: Inputs) -> bool:
    widths = [row.get("width", 1) for row in case.items(["dowels"])]
    return bool(case["point"]) or not all(map(np.all, widths))


def _at_points(case: Inputs, found: slabs.Solution) -> list[Figure]:
    x, y = by_point(*case.needed("a point has both", "x", "y"))
    if len({len(x), len(y)} - {1}) > 1:
        raise InputError("x and y must each be one value, or a list of the same length")
    shown = [
        Figure("deflection", "deflection", "length", found.deflection(x, y)),
        Figure("pressure", "pressure on the subgrade", STRESS, found.pressure(x, y)),
    ]
    with keep_going():  # where they are infinite, which the peaks have warned of
        stress = found.stress(x, y)
    shown += (
        dataclasses.replace(f, name="stress_" + f.name, meaning=f"bottom stress: {f.meaning}")
        for f in figures(stress, "slabs.stress", "xx yy xy")
        if not np.isnan(f.value).all()
    )
    return at_points(shown)


def _doubts(case: Inputs, curvature: Any) -> Iterator[RangeWarning]:
    """Cases that are valid, but are likely to check less than their writer thinks."""
    if not case.items([*LOADS, "anchor"]):
        warning = "the slab has no load and no curling, so it has no stress to check"
        yield from where(np.equal(curvature, 0), RangeWarning(warning))


def _finite_stresses(case: Inputs, worst: _Worst, report: Report) -> None:
    """With no limit on them, stresses that are infinite are left out."""
    if not _has_points(case) or case.allowed("stress") is not None:
        return _stresses(case, worst, report)
    with keep_going() as failures:
        _stresses(case, worst, report)
    if failures:
        report.results = [f for f in report.results if not np.isnan(f.value).all()]
        report.plots.clear()
        warning = (
            "there are no stresses: a [[point]] that is not widened, as at an edge, or a dowel of "
            "no width makes them infinite"
        )
        report.warnings.append(RangeWarning(warning)._with(case=failures[0].case))


def solve(case: Inputs) -> Report:
    report, given = _solved(case), case["panels"]
    if "tensionless" not in given and not np.all(own := given.get("weight", 0)):
        added = concrete_weight(case, own)
        panels = given | {"weight": own + added, "tensionless": True}
        trial = partial(_solved, case.but(panels=panels, x=None, y=None, efficiency=None), added)
        advice = "give panels.weight, or panels.tensionless = false if the subgrade can pull"
        hold_to_lift_off(report, pulls(report, "deflection") & (added > 0), trial, advice)
    return report


def _solved(case: Inputs, added_weight: Any = 0) -> Report:
    """The settlement under an `added_weight` does not count in the check of deflection."""
    joints = [*_rows(case), *case.items(["interlock"])]
    panels = slabs.Panels(
        case["slab"], **case["panels"], joints=joints, anchors=case.items(["anchor"])
    )
    standing = {
        "loads": [load for load, _ in case.items(LOADS)],
        "curvature": _curvature(case),
        "workers": case["workers"],
        "widen_loads": case["widen_loads"],
    }
    worst, report = _Worst(case, panels, standing), Report([])
    _finite_stresses(case, worst, report)
    _deflections(case, worst, report, added_weight / panels.k_subgrade)
    report.warnings += _doubts(case, standing["curvature"])
    if case["dowels"]:
        _dowels(case, worst["dowel_shear"], report)
    elif case.allowed("dowel_shear") is not None:
        raise Missing("dowels is missing: allowed.dowel_shear needs a table [[dowels]]")
    if not case["bar"]:
        report.warnings += case.unused("without a [bar]", *BAR_KEYS)
        report.idle_keys.update(BAR_KEYS)
    if case["anchor"]:
        _anchors(case, worst["anchor_force"], report)
    report.results += (shift for shift in worst.shifts if not np.isnan(shift.value).all())
    if not worst.travel:
        report.idle_keys.update(
            f"{name}.{i + 1}.fixed" for name in LOADS for i in range(len(case.items([name])))
        )
    if case.given("x", "y"):
        report.results += _at_points(
            case, panels.solve(**standing) if worst.travel else worst["deflection"]
        )
    if places := case["efficiency"]:
        x, y = by_point(places["x"], places["y"])
        try:
            found = case.call(
                panels.load_transfer_efficiency,
                x=x,
                y=y,
                loads=standing["loads"],
                curvature=standing["curvature"],
            )
        except InputError as error:
            raise error._after("efficiency: ") from None
        report.results += at_points(
            [Figure("load_transfer_efficiency", "unloaded over loaded deflection", "1", found)],
            "Efficiency",
        )
        report.headings += (heading("Efficiency", name, places[name]) for name in "xy")
    solved = list(worst.values()) or [worst["deflection"]]
    worst_error = functools.reduce(np.fmax, (own.error for own in solved))
    report.results.append(
        Figure("estimated_error", "of the deflection, over its peak", "1", worst_error)
    )
    report.intermediate[:0] = figures(
        worst["deflection"], "slabs.solve", "relative_stiffness_radius"
    )
    if case.given("expansion"):
        report.intermediate.append(
            Figure("curvature", "free curvature", "1/length", standing["curvature"])
        )
    return report
