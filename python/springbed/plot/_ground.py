"""The half-space, and layered ground."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from springbed._base.arrays import as_real
from springbed._base.errors import InputError, instance, listed
from springbed._base.extras import import_extra
from springbed._base.methods import checked
from springbed._base.units import Units
from springbed.ground import Layers
from springbed.halfspace import Line, Lines, Point, Points, vertical_stress
from springbed.halfspace._groups import KINDS, Loads
from springbed.plot._axes import POINTS, axes, finish, label, mark_peaks, require_single

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_UNBOUNDED = (Point, Points, Line, Lines)  # whose greatest effects must not set a scale


def _ends(x: ArrayLike) -> tuple[float, float]:
    x = as_real("x", x)
    if x.ndim == 0 or x.shape[-1] < 2 or not np.all(np.diff(x) > 0):
        raise InputError("x must increase, through 2 or more values")
    require_single("x", x[..., 0])
    return x[0], x[-1]


def _bottoms(ground: Layers) -> Any:
    rows = np.broadcast_arrays(
        *np.atleast_1d(*instance("ground", ground, Layers)._items().values())
    )
    require_single("ground", rows[0][..., 0])
    return np.cumsum(rows[0])


def layers(ground: Layers, *, ax: Axes | None = None, units: Units | None = None) -> Axes:
    """Young's modulus against depth, with each layer's Poisson's ratio, and any rigid base."""
    bottoms = _bottoms(ground)
    tops = np.append(0, bottoms[:-1])
    base = bottoms[-1]
    depth = 1.08 * base if np.isfinite(base) else 1.5 * tops[-1] or 1
    z = np.stack([tops, np.minimum(bottoms, depth)])
    E = ground.E + (z - tops) * ground.E_gradient
    ax = axes(ax)
    ax.fill_betweenx(z.T.ravel(), 0, E.T.ravel(), alpha=0.25)
    ax.plot(E.T.ravel(), z.T.ravel())
    ratios = np.broadcast_to(np.asarray(ground.poisson), tops.shape)
    for middle, modulus, poisson in zip(z.mean(axis=0), E.mean(axis=0), ratios, strict=True):
        ax.annotate(f" ν = {poisson:g}", (modulus, middle), va="center", fontsize="small")
    if np.isfinite(base):
        ax.axhspan(base, depth, facecolor="0.85", edgecolor="0.5", hatch="//", label="rigid base")
    ax.set(xlim=(0, 1.2 * E.max()), ylim=(0, depth))
    modulus_label = label("Young's modulus", "force/length^2", units)
    return finish(ax, modulus_label, label("depth", "length", units), downward=True)


def settlement(
    ground: Layers,
    loads: Loads,
    x: ArrayLike,
    *,
    y: float = 0,
    load_depth: float = 0,
    ax: Axes | None = None,
    units: Units | None = None,
) -> Axes:
    """The deflection of the surface, and that at the depth of buried loads, from x[0] to x[-1]."""
    _bottoms(ground)
    loads, (left, right) = listed("loads", loads, KINDS), _ends(x)
    # Steps of no round length, so that no point falls on a point load.
    across = np.linspace(left, right - 1e-6 * np.pi * (right - left), POINTS)
    across += 1e-6 * (right - left)
    deflection = partial(ground.deflection, loads, y=y, load_depth=load_depth)
    require_single("loads", deflection(across[0]))
    ax = axes(ax)
    ax.plot(across, deflection(across), label="surface" if load_depth else None)
    if load_depth:
        ax.plot(across, deflection(across, z=load_depth), label="depth of the loads")
    ax.axhline(0, color="0.3", linewidth=0.8)
    if not any(isinstance(load, _UNBOUNDED) for load in loads):
        mark_peaks(ax, *ax.lines[-2].get_data())
    else:
        ax.set_ylim(top=np.quantile(np.asarray(ax.lines[-2].get_ydata()), 0.97))
    return finish(
        ax, label("x", "length", units), label("settlement", "length", units), downward=True
    )


def stress_bulb(
    loads: Loads,
    x: ArrayLike,
    depth: float,
    *,
    y: float = 0,
    ground: Layers | None = None,
    ax: Axes | None = None,
    units: Units | None = None,
    **model: Any,
) -> Axes:
    """Contours of vertical stress in the plane at `y`, from x[0] to x[-1] and down to `depth`.

    `model` takes the options of `halfspace.vertical_stress`, or else of the `ground`'s own.
    """
    loads, (left, right) = listed("loads", loads, KINDS), _ends(x)
    require_single("depth", checked("halfspace.stress", "z", depth))
    if depth == 0:
        raise InputError("depth is 0, but it must be > 0")
    bottoms = np.array([np.inf]) if ground is None else _bottoms(ground)
    depth = min(depth, bottoms[-1])
    stress: Any = vertical_stress if ground is None else ground.vertical_stress
    across, down = np.linspace(left, right, 161), depth * np.linspace(0.03, 1, 100) ** 2
    require_single("loads", stress(loads, left, y, depth, **model))
    zz = np.asarray(stress(loads, across, y, down[:, None], **model))
    spared = 0.08 if any(isinstance(load, _UNBOUNDED) for load in loads) else 0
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
    for bottom in bottoms[bottoms <= depth]:
        ax.axhline(
            bottom, color="0.2", **{"lw": 5} if bottom == bottoms[-1] else {"lw": 0.8, "ls": "--"}
        )
    ax.set_ylim(0, depth)
    return finish(ax, label("x", "length", units), label("depth", "length", units), downward=True)
