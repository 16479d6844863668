"""Finite slabs, in plan."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

import numpy as np

from springbed._base.errors import InputError, instance, listed, one_of
from springbed._base.extras import import_extra
from springbed._base.units import Units
from springbed.plot._axes import axes, finish, label, peak_tag, require_single
from springbed.plot._loads import one_by_one, outline_of
from springbed.slabs import Anchor, Dowels, Solution, WorstPosition
from springbed.slabs._results import Field

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Face: TypeAlias = Literal["bottom", "top", "both"]

_DIMENSIONS = {
    "deflection": "length",
    "pressure": "force/length^2",
    "moment": "force*length/length",
    "stress": "force/length^2",
}
_FIELDS = (*_DIMENSIONS, "moment_xx", "moment_yy", "stress_xx", "stress_yy")
_LINES = 120  # along each side of the whole plan, and at least 24 on each panel


def _grids(solution: Solution, through: tuple[Any, Any]) -> Iterator[tuple[Any, Any]]:
    """The points of each panel, with the place `through`. They stop just short of a joint."""
    lines: list[list[Any]] = [[], []]
    for own, given, place in zip(
        lines, (solution.panels.x, solution.panels.y), through, strict=True
    ):
        edges = np.asarray(given)
        for low, high in itertools.pairwise(edges):
            count = max(round(_LINES * (high - low) / np.ptp(edges)), 24)
            end = high - 1e-6 * (high - low)
            own.append(np.union1d(np.linspace(low, end, count), np.clip(place, low, end)))
    for x, y in itertools.product(*lines):
        yield x, y[:, None]


def _values(solution: Solution, field: str, face: Face, x: Any, y: Any) -> Any:
    kind, _, part = field.partition("_")
    if kind in ("deflection", "pressure"):
        return getattr(solution, kind)(x, y)
    if kind == "moment":
        moment = solution.moment(x, y)
        greater = np.where(moment.major >= -moment.minor, moment.major, moment.minor)
        return getattr(moment, part) if part else greater
    stress = solution.stress(x, y, face="top" if face == "top" else "bottom")
    if face != "both":
        return getattr(stress, part or "major")
    return abs(getattr(stress, part)) if part else np.maximum(stress.major, -stress.minor)


def _draw_parts(ax: Axes, solution: Solution) -> None:
    panels = solution.panels
    x, y = np.asarray(panels.x), np.asarray(panels.y)
    ax.vlines(x, y[0], y[-1], color="0.15", linewidth=1)
    ax.hlines(y, x[0], x[-1], color="0.15", linewidth=1)
    for joint in panels._joints():
        across_x = joint.x is not None
        along = joint.positions if isinstance(joint, Dowels) else (y if across_x else x)
        places = np.broadcast_arrays(*((joint.x, along) if across_x else (along, joint.y)))
        if isinstance(joint, Dowels):
            ax.plot(*places, "_" if across_x else "|", color="k", markersize=7, label="dowel")
        else:
            ax.plot(*places, ":", color="k", linewidth=3, label="interlock")
    for anchor in listed("anchors", panels.anchors, (Anchor,)):
        ax.plot(anchor.x, anchor.y, "s", color="k", fillstyle="none", label="anchor")
    for load in one_by_one(solution.loads):
        outline = outline_of(load, ())
        if outline.shape[1] == 1:
            ax.plot(*outline, "o", color="C2", label="load")
        else:
            ax.fill(*outline, fill=False, edgecolor="C2", linewidth=1.5, label="load", zorder=3)


def slab(
    solution: Solution | WorstPosition,
    field: Field = "deflection",
    *,
    face: Face = "both",
    ax: Axes | None = None,
    units: Units | None = None,
) -> Axes:
    """Contours of a result, with its peak, the loads, joints and anchors, and the lifted area.

    "stress" is the greater principal stress, and "moment" the principal one of greater magnitude.
    Without a `face`, a stress is that of the face in tension.
    """
    if isinstance(solution, WorstPosition):
        solution = solution.solution
    require_single("solution", instance("solution", solution, Solution).error)
    if np.isnan(solution.error):
        raise InputError("the solution failed, so there is nothing to plot")
    one_of("field", field, _FIELDS)
    peaks = solution.extremes(field, face=face)
    is_least = -peaks.min > peaks.max and not field.startswith("stress")
    peak, *place = (
        (peaks.min, peaks.x_min, peaks.y_min) if is_least else (peaks.max, peaks.x_max, peaks.y_max)
    )
    grids = list(_grids(solution, (place[0], place[1])))
    values = [_values(solution, field, face, x, y) for x, y in grids]
    if field.startswith(("stress", "moment")):  # which are rounding all over under an even load
        pressure = solution.extremes("pressure").max
        moment = pressure * solution.relative_stiffness_radius**2
        scale = moment / (solution.panels.slab.thickness**2 if field.startswith("stress") else 1)
        if abs(peak) < 1e-10 * scale:
            peak, values = 0.0, [0 * own for own in values]
    low, high = min(0, *map(np.min, values)), max(0, *map(np.max, values))
    locator = import_extra("matplotlib.ticker", "plot").MaxNLocator(12, steps=[1, 2, 5, 10])
    levels = locator.tick_values(low, high if low or high else 1)
    size = max(-levels[0], levels[-1])

    ax = axes(ax)
    for (x, y), own in zip(grids, values, strict=True):
        filled = ax.contourf(x, y[:, 0], own, levels, cmap="RdBu_r", vmin=-size, vmax=size)
        if solution.contact_share < 1 and np.min(w := solution.deflection(x, y)) < 0:
            ax.contourf(x, y[:, 0], w, [2 * np.min(w), 0], colors="none", hatches=["//"])
    if solution.contact_share < 1:
        ax.fill([], [], fill=False, hatch="//", linewidth=0, label="lifted")
    _draw_parts(ax, solution)
    peak_name = f"peak, {peak:,.4g}"
    ax.plot(*place, "x", color="k", clip_on=False, zorder=4, label=peak_name)
    name = field if face == "both" else f"{face} {field}"
    ax.figure.colorbar(
        filled, ax=ax, label=label(name, _DIMENSIONS[field.partition("_")[0]], units)
    )
    ax.set_aspect("equal")
    finish(ax, label("x", "length", units), label("y", "length", units)).grid(False)
    handles, names = ax.get_legend_handles_labels()
    once = dict(zip(names, handles, strict=True))
    legend = ax.legend(
        once.values(),
        once,
        fontsize="small",
        loc="lower left",
        bbox_to_anchor=(0, 1),
        ncols=2,
        frameon=False,
    )
    legend.get_texts()[list(once).index(peak_name)].set_gid(peak_tag("colour", peak))
    return ax
