"""Beams, dowels and joints."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from springbed._base.arrays import Values
from springbed._base.errors import instance, one_of
from springbed._base.methods import METHODS
from springbed._base.units import Units
from springbed.beam import Solution
from springbed.beam._solution import Field
from springbed.dowel import Analysis, Joint
from springbed.plot._axes import POINTS, axes, finish, label, require_single

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_FIELDS = METHODS["beam.profile"].results


def _diagram(
    ax: Axes, x: Values, values: Values, along: str, field: Field, units: Units | None
) -> Axes:
    (line,) = ax.plot(x, values)
    ax.fill_between(x, values, color=line.get_color(), alpha=0.15, linewidth=0)
    ax.axhline(0, color="0.3", linewidth=0.8)
    name = label(field, _FIELDS[field].dimension, units)
    return finish(ax, label(along, "length", units), name, downward=field == "deflection")


def beam(
    solution: Solution,
    field: Field = "deflection",
    *,
    ax: Axes | None = None,
    units: Units | None = None,
) -> Axes:
    """One result along a beam, with its supports and, if it can lift off, its contact zones."""
    one_of("field", field, _FIELDS)
    require_single("solution", instance("solution", solution, Solution).foundation_force)
    nodes, peaks = np.unique(solution._positions()), solution.extremes(field)
    # Points crowd towards the nodes, where a long beam has all its waves.
    near = 0.5 * np.geomspace(1e-4, 1, max(2, 2 * POINTS // len(nodes)))[:, None] * np.diff(nodes)
    evenly = np.linspace(nodes[0], nodes[-1], POINTS)
    x = np.unique(
        np.concatenate(
            [nodes, evenly, *(nodes[:-1] + near), *(nodes[1:] - near), [peaks.x_min, peaks.x_max]]
        )
    )
    sides = [getattr(solution, field)(x, side=side) for side in ("left", "right")]

    ax = axes(ax)
    if np.any(solution.beam.tensionless):
        for i, (start, end) in enumerate(solution.contact_zones):
            ax.axvspan(
                start, end, color="tan", alpha=0.25, linewidth=0, label=None if i else "in contact"
            )
    if supports := [support.x for support in solution.beam.supports]:
        ax.plot(np.array(supports), np.zeros(len(supports)), "k^", zorder=3, label="support")
    if (hinges := np.ravel(solution.beam.hinges)).size:
        ax.plot(hinges, 0 * hinges, "ko", markerfacecolor="w", zorder=3, label="hinge")
    return _diagram(ax, np.repeat(x, 2), np.ravel(sides, order="F"), "x", field, units)


def dowel(analysis: Analysis, field: Field = "deflection", *, ax: Axes | None = None) -> Axes:
    """One result along the embedded length of a dowel."""
    one_of("field", field, _FIELDS)
    require_single("analysis", instance("analysis", analysis, Analysis).k)
    x = np.linspace(0, np.asarray(analysis._bar.embedment), POINTS)
    values = getattr(analysis.profile(x), field)
    return _diagram(axes(ax), x, values, "distance from the joint face", field, analysis._units)


def bearing_stress(analysis: Analysis, *, ax: Axes | None = None) -> Axes:
    """The radial bearing stress round a bar at the joint face, drawn outwards from its outline."""
    require_single("analysis", instance("analysis", analysis, Analysis).k)
    width, height, units = (
        np.asarray(analysis._bar.width),
        np.asarray(analysis._bar.height),
        analysis._units,
    )
    degrees = np.linspace(-180, 180, 361)
    sin, cos = np.sin(np.radians(degrees)), np.cos(np.radians(degrees))
    peak = analysis.radial_bearing_stress
    share = analysis.stress_around(degrees).radial / (peak or 1)
    outline = 0.5 * np.array([width * sin, height * cos]) * np.copysign(1, peak)
    normal = np.array([height * sin, width * cos]) * np.copysign(1, peak)
    envelope = outline + 0.6 * height * share * normal / np.hypot(*normal)

    ax = axes(ax)
    name = label(f"radial stress, up to {abs(peak):,.5g}", "force/length^2", units)
    ax.set_title(name, fontsize="medium")
    ax.fill(*envelope, color="C3", alpha=0.25)
    ax.plot(*np.stack([outline, envelope], axis=1)[..., ::10], color="C3", linewidth=0.7)
    ax.fill(*outline, facecolor="0.85", edgecolor="0.2", zorder=3)
    ax.set_aspect("equal", adjustable="datalim")
    return finish(
        ax,
        label("across the bar", "length", units),
        label("depth below its centre", "length", units),
        downward=True,
    )


def joint(joint: Joint, *, ax: Axes | None = None) -> Axes:
    """The shear in each dowel along a joint."""
    require_single("joint", instance("joint", joint, Joint).relative_deflection)
    positions, units, worst = (
        np.atleast_1d(joint.positions),
        joint.critical._units,
        joint.critical_index,
    )
    ax = axes(ax)
    ax.vlines(positions, 0, joint.shear)
    ax.plot(positions, joint.shear, "o")
    ax.plot(positions[worst], joint.shear[worst], "o", color="C3", label="critical dowel")
    ax.axhline(0, color="0.3", linewidth=0.8)
    return finish(
        ax, label("position along the joint", "length", units), label("shear", "force", units)
    )
