"""Design charts for pavement steel, as Cudney's Figures 3 and 4."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from springbed import crcp
from springbed._base.arrays import Array, as_real
from springbed._base.errors import InputError
from springbed._base.units import Units
from springbed.plot._axes import axes, finish, label

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def _curves(name: str, values: Any, curves: int, points: int) -> Array:
    if np.shape(values) != (curves, points):
        raise InputError(f"{name} holds a batch, but a plot takes one case")
    return np.asarray(values)


def steel_ratio(
    tensile_strength: ArrayLike,
    steel_stress: ArrayLike,
    *,
    ax: Axes | None = None,
    units: Units | None = None,
    **materials: Any,
) -> Axes:
    """The least steel against the `tensile_strength` values, with a curve for each `steel_stress`.

    `materials` are the other arguments of `crcp.steel_ratio`.
    """
    strengths = as_real("tensile_strength", tensile_strength).ravel()
    stresses = as_real("steel_stress", steel_stress).ravel()
    found = crcp.steel_ratio(strengths, stresses[:, None], **materials)
    ratios = _curves("materials", found, stresses.size, strengths.size)
    ax = axes(ax)
    for stress, ratio in zip(stresses, ratios, strict=True):
        ax.plot(
            strengths, 100 * ratio, label=label(f"steel at {stress:,.5g}", "force/length^2", units)
        )
    return finish(
        ax, label("tensile strength of the concrete", "force/length^2", units), "least steel [%]"
    )


def crack_spacing(
    temperature_drop: ArrayLike,
    steel_ratio: ArrayLike,
    *,
    ax: Axes | None = None,
    units: Units | None = None,
    **steel: Any,
) -> Axes:
    """The crack spacing against the `temperature_drop` values, with a curve for each `steel_ratio`.

    `steel` holds the other arguments of `crcp.bar_cracking`, or of `crcp.mesh_cracking`.
    """
    drops = as_real("temperature_drop", temperature_drop).ravel()
    ratios = as_real("steel_ratio", steel_ratio).ravel()
    cracking = crcp.mesh_cracking if "wire_spacing" in steel else crcp.bar_cracking
    found = cracking(steel_ratio=ratios[:, None], temperature_drop=drops, **steel)
    spacings = _curves("steel", found.spacing, ratios.size, drops.size)
    ax = axes(ax)
    for ratio, spacing in zip(ratios, spacings, strict=True):
        ax.plot(drops, spacing, label=f"{100 * ratio:.3g}% steel")
    # The spacing has no bound near the least drop that cracks the concrete.
    if (finite := spacings[np.isfinite(spacings)]).size:
        ax.set_ylim(0, 1.05 * min(finite.max(), 4 * np.median(finite)))
    return finish(
        ax, label("temperature drop", "temperature", units), label("crack spacing", "length", units)
    )
