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


def require_single(name: str, value: Any) -> None:
    if np.ndim(value) > 0:
        raise InputError(f"{name} is a batch of shape {np.shape(value)}, but a plot takes one case")
