"""The half-space."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from springbed._base.arrays import as_real
from springbed._base.errors import InputError, listed
from springbed._base.extras import import_extra
from springbed._base.methods import checked
from springbed._base.units import Units
from springbed.halfspace import Point, vertical_stress
from springbed.halfspace._groups import KINDS, Load
from springbed.plot._axes import axes, finish, label, require_single

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def stress_bulb(
    loads: Load | Iterable[Load],
    x: ArrayLike,
    depth: float,
    *,
    y: float = 0,
    ax: Axes | None = None,
    units: Units | None = None,
    **model: Any,
) -> Axes:
    """Contours of vertical stress in the plane at `y`, from x[0] to x[-1] and down to `depth`.

    `model` takes the options of `halfspace.vertical_stress`.
    """
    loads, x = listed("loads", loads, KINDS), as_real("x", x)
    if x.ndim == 0 or x.shape[-1] < 2 or not np.all(np.diff(x) > 0):
        raise InputError("x must increase, through 2 or more values")
    require_single("x", x[..., 0])
    require_single(
        "loads",
        vertical_stress(loads, x[0], y, checked("halfspace.stress", "z", depth) + 1, **model),
    )
    if depth == 0:
        raise InputError("depth is 0, but it must be > 0")
    across, down = np.linspace(x[0], x[-1], 161), depth * np.linspace(0.03, 1, 100) ** 2
    zz = np.asarray(vertical_stress(loads, across, y, down[:, None], **model))
    # A point load's stress has no bound, so with one the greatest values do not set the scale.
    spared = 0.08 if any(isinstance(load, Point) for load in loads) else 0
    low, high = np.quantile(zz, [spared, 1 - spared])
    low, high = min(low, 0), max(high, 0) if low or high else 1
    locator = import_extra("matplotlib.ticker", "plot").MaxNLocator(10, steps=[1, 2, 5, 10])
    levels = locator.tick_values(low, high)
    below, above = zz.min() < levels[0], zz.max() > levels[-1]
    size = max(-levels[0], levels[-1])

    ax = axes(ax)
    filled = ax.contourf(
        across,
        down,
        zz,
        levels,
        cmap="RdBu_r",  # compression is red, tension blue and no stress white
        vmin=-size,
        vmax=size,
        extend=("neither", "min", "max", "both")[below + 2 * above],
    )
    ax.contour(across, down, zz, levels[levels != 0], colors="0.3", linewidths=0.5)
    ax.figure.colorbar(filled, ax=ax, label=label("vertical stress", "force/length^2", units))
    ax.set_ylim(0, depth)
    return finish(ax, label("x", "length", units), label("depth", "length", units), downward=True)
