"""What all diagrams share."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, cast

import numpy as np

from springbed._base.errors import InputError
from springbed._base.extras import import_extra
from springbed._base.units import unit_label

if TYPE_CHECKING:
    from matplotlib.axes import Axes

POINTS = 401
MOST_CASES = 10  # as many as matplotlib has colours


def axes(ax: Axes | None) -> Axes:
    if ax is None:
        new: Axes = import_extra("matplotlib.pyplot", "plot").subplots(layout="constrained")[1]
        return new
    if isinstance(ax, import_extra("matplotlib.axes", "plot").Axes):
        return cast("Axes", ax)
    raise InputError(f"ax is a {type(ax).__name__}, but it must be matplotlib's Axes")


def label(name: str, dimension: str, units: str | None) -> str:
    unit = "" if units is None else unit_label(dimension, units)
    return name.replace("_", " ") + (f" [{unit}]" if unit else "")


def finish(ax: Axes, x: str, y: str, *, downward: bool = False) -> Axes:
    ax.set(xlabel=x, ylabel=y)
    ax.grid(color="0.9")
    ax.set_axisbelow(True)
    if downward:
        ax.yaxis.set_inverted(True)
    if ax.get_legend_handles_labels()[0]:
        ax.legend(fontsize="small")
    return ax


def small_batch(name: str, value: Any) -> None:
    """Refuse more cases than one plot can show."""
    if np.size(value) > MOST_CASES or np.size(value) == 0:
        shape = np.shape(value)
        raise InputError(
            f"{name} is a batch of shape {shape}, but a plot takes 1 to {MOST_CASES} cases"
        )


def curves(ax: Axes, along: Any, values: Any, *, upright: bool = False) -> None:
    """With the points along the first axis. One case is filled and has its peaks marked."""
    along, values = np.broadcast_arrays(along, values)
    order = slice(None, None, -1 if upright else 1)
    for case in np.ndindex(values.shape[1:]):
        x, y = along[:, *case], values[:, *case]
        (line,) = ax.plot(*(x, y)[order], label=f"case {list(case)}" if case else None)
        if not case:
            fill = ax.fill_betweenx if upright else ax.fill_between
            fill(x, y, color=line.get_color(), alpha=0.15, linewidth=0)
            mark_peaks(ax, x, y, upright=upright)


def peak_tag(axis: str, value: Any) -> str:
    """The gid of a text that ends in a peak, by which a sheet gives that in its own units."""
    return f"peak {axis} {float(value)!r}"


def mark_peaks(ax: Axes, along: Any, values: Any, *, upright: bool = False) -> None:
    """The least and the greatest, unless they are slight."""
    size = np.max(np.abs(values))
    for i in [np.argmax(values), np.argmin(values)][: 1 + (np.ptp(values) > 1e-9 * size)]:
        if not abs(values[i]) > 0.02 * size:
            continue
        place = (values[i], along[i]) if upright else (along[i], values[i])
        inward = 4 if along[i] < (along[0] + along[-1]) / 2 else -4
        offset = (-4 if values[i] > 0 else 4, -2 * inward) if upright else (inward, 0)
        ax.scatter(*place, s=12, color="k", zorder=4)
        ax.annotate(
            f"{values[i]:.4g}",
            place,
            offset,
            textcoords="offset points",
            ha="left" if offset[0] > 0 else "right",
            va="center",
            fontsize="small",
            bbox={"facecolor": "w", "alpha": 0.7, "linewidth": 0, "pad": 0.5},
            gid=peak_tag("x" if upright else "y", values[i]),
        )


def require_single(name: str, value: Any) -> None:
    if np.ndim(value) > 0:
        raise InputError(f"{name} is a batch of shape {np.shape(value)}, but a plot takes one case")
