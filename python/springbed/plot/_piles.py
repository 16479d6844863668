"""Piles, beside their soil."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

import numpy as np

from springbed import piles
from springbed._base.errors import instance
from springbed._base.units import Units
from springbed.beam._solution import Field
from springbed.plot._axes import axes, curves, finish, label, small_batch
from springbed.plot._beams import BEAM_FIELDS, sampled

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_COLOURS = {
    "sand": "#e9c46a",
    "soft-clay": "#8ab6a6",
    "api-clay": "#8ab6a6",
    "stiff-clay": "#a98467",
    "weak-rock": "#8d8d99",
    "curves": "#b8a9c9",
}


def _draw_soil(ax: Axes, solution: piles.Solution) -> None:
    """Each layer is a tint behind the diagram, with its name in a column at the right."""
    top, toe = (float(np.asarray(x)) for x in (solution.pile.stick_up, solution.pile.length))
    for layer in solution.soil:
        bottom, colour = min(top + float(np.asarray(layer.thickness)), toe), _COLOURS[layer._kind]
        if bottom <= top:
            return
        ax.axhspan(top, bottom, color=colour, alpha=0.2, linewidth=0)
        ax.axhspan(top, bottom, xmin=0.86, facecolor=colour, edgecolor="w", zorder=2)
        if bottom - top > 0.06 * toe:
            name = re.sub("^api", "API", layer._kind).replace("-", "\n")
            place = {"transform": ax.get_yaxis_transform(), "ha": "center", "va": "center"}
            ax.text(0.93, (top + bottom) / 2, name, place, fontsize="x-small")
        top = bottom


def pile(
    solution: piles.Solution,
    field: Field = "deflection",
    *,
    ax: Axes | None = None,
    units: Units | None = None,
) -> Axes:
    """One result down a pile or a small batch, beside the layers of its soil."""
    small_batch("solution", instance("solution", solution, piles.Solution).error)
    x, values = sampled(solution, field)
    ax = axes(ax)
    levels = (
        solution.pile.stick_up,
        solution.pile.length,
        *(own.thickness for own in solution.soil),
    )
    if not any(map(np.ndim, levels)):
        _draw_soil(ax, solution)
    curves(ax, x, values, upright=True)
    ax.axvline(0, color="0.3", linewidth=0.8)
    left, right = ax.get_xlim()
    ax.set(xlim=(left, right + 0.17 * (right - left)), ylim=(x.min(), x.max()))
    name = label(field, BEAM_FIELDS[field].dimension, units)
    return finish(ax, name, label("distance from the head", "length", units), downward=True)


def load_deflection(
    result: piles.LoadDeflection, *, ax: Axes | None = None, units: Units | None = None
) -> Axes:
    """The shear on a pile's head against its deflection; or the moment, if there is no shear."""
    small_batch("result", instance("result", result, piles.LoadDeflection).head_shear[..., 0])
    name, dimension = ("shear", "force") if result.head_shear.any() else ("moment", "force*length")
    ax = axes(ax)
    for case in np.ndindex(result.head_shear.shape[:-1]):
        load = getattr(result, "head_" + name)[case]
        ax.plot(
            result.head_deflection[case], load, ".-", label=f"case {list(case)}" if case else None
        )
    return finish(
        ax, label("head deflection", "length", units), label("head " + name, dimension, units)
    )
