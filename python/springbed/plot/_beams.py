"""Beams, dowels and joints."""

from __future__ import annotations

import dataclasses
import functools
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from springbed import beam as beams
from springbed._base.arrays import Array, Values
from springbed._base.errors import InputError, instance, listed, one_of, refusal
from springbed._base.methods import METHODS
from springbed._base.units import Units
from springbed.beam import Beam, Combinations, Solution, Traversal
from springbed.beam._loads import KINDS, Load, Loads
from springbed.beam._solution import Field, Side, Solved
from springbed.dowel import Analysis, Joint
from springbed.plot._axes import (
    POINTS,
    axes,
    curves,
    finish,
    label,
    mark_peaks,
    require_single,
    small_batch,
)

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_FIELDS = METHODS["beam.profile"].results
BEAM_FIELDS = _FIELDS | METHODS["beam.pressure"].results
_SIDES: tuple[Side, Side] = ("left", "right")
INFLUENCE_DIMENSIONS = {
    "deflection": "length/force",
    "rotation": "radian/force",
    "moment": "length",
    "shear": "1",
    "reaction": "1/length",
    "pressure": "1/length^2",
}


def _diagram(
    ax: Axes, x: Values, values: Values, along: str, field: Field, units: Units | None
) -> Axes:
    curves(ax, x, values)
    ax.axhline(0, color="0.3", linewidth=0.8)
    name = label(field, BEAM_FIELDS[field].dimension, units)
    return finish(ax, label(along, "length", units), name, downward=field == "deflection")


def _points(nodes: ArrayLike, more: Sequence[Values] = (), count: int = POINTS) -> Array:
    """They crowd towards the nodes, where a long beam has all its waves."""
    nodes = np.unique(nodes)
    near = 0.5 * np.geomspace(1e-4, 1, max(2, 2 * count // len(nodes)))[:, None] * np.diff(nodes)
    evenly = np.linspace(nodes[0], nodes[-1], count)
    return np.unique(np.hstack([nodes, evenly, *(nodes[:-1] + near), *(nodes[1:] - near), *more]))


def _supports(model: Beam) -> Array:
    return np.hstack([[], *map(np.ravel, model._held_at())])


def _nodes(model: Beam) -> Array:
    edges = np.asarray(model.edges)
    return np.hstack([edges, _supports(model), model.hinges]).clip(edges[0], edges[-1])


def _mark_restraints(ax: Axes, model: Beam) -> None:
    if (supports := _supports(model)).size:
        ax.plot(supports, 0 * supports, "k^", zorder=3, label="support")
    if (hinges := np.ravel(model.hinges)).size:
        ax.plot(hinges, 0 * hinges, "ko", markerfacecolor="w", zorder=3, label="hinge")


def _is_noise(solution: Solved, field: Field) -> Any:
    """Whether a field is rounding all along, as the moment is under an even load."""

    def peak(name: Field) -> Any:
        found = solution.extremes(name)
        return np.maximum(found.max, -found.min)

    length = np.ptp(solution._positions(), axis=-1)
    if field == "rotation":
        return peak(field) < 1e-12 * peak("deflection") / length
    if field in ("shear", "moment"):
        force = peak("reaction") * length + peak("shear")
        return peak(field) < 1e-12 * force * (length if field == "moment" else 1)
    return False


def sampled(solution: Solved, field: Field) -> tuple[Array, Array]:
    """Points for a diagram, each twice so that jumps are upright, and the values there.

    They run along the first axis, in front of those of a batch.
    """
    one_of("field", field, BEAM_FIELDS)
    peaks, nodes = solution.extremes(field), solution._positions()
    if np.isnan(peaks.max).any():
        raise InputError("a solution failed, so there is nothing to plot")
    x = _points(nodes, np.ravel([peaks.x_min, peaks.x_max]).tolist())
    x = np.clip(np.expand_dims(x, tuple(range(1, nodes.ndim))), nodes[..., 0], nodes[..., -1])
    sides = np.stack([getattr(solution, field)(x, side=side) for side in _SIDES], axis=1)
    values = np.where(_is_noise(solution, field), 0, sides.reshape(-1, *x.shape[1:]))
    return np.repeat(x, 2, axis=0), values


def mark_loads(ax: Axes, loads: Iterable[Load]) -> None:
    """Along the top of a beam's diagram."""
    style: dict[str, Any] = {"color": "C3", "transform": ax.get_xaxis_transform(), "clip_on": False}
    for load in loads:
        if isinstance(load, beams.LineLoad):
            ax.plot([load.x_start, load.x_end], [1.02, 1.02], linewidth=3, alpha=0.4, **style)
        elif isinstance(load, beams.Force | beams.Forces | beams.Moment):
            for x, value in np.broadcast(load.x, load.value):
                turns = r"$\circlearrowright$" if value > 0 else r"$\circlearrowleft$"
                marker = turns if isinstance(load, beams.Moment) else "v" if value > 0 else "^"
                ax.plot(x, 1.045, marker=marker, markersize=9, markeredgewidth=0, **style)


def _mark_zones(ax: Axes, zones: Array, colour: str, name: str) -> None:
    for i, (start, end) in enumerate(zones):
        ax.axvspan(start, end, color=colour, alpha=0.25, linewidth=0, label=None if i else name)


def beam(
    solution: Solution | Combinations | Traversal,
    field: Field = "deflection",
    *,
    loads: Loads = (),
    ax: Axes | None = None,
    units: Units | None = None,
) -> Axes:
    """One result along a beam, with its peaks, supports, zones and any `loads`.

    A small batch has a line for each case. Combinations and a train have their `envelope`.
    """
    loads = listed("loads", loads, KINDS)
    if isinstance(solution, Combinations | Traversal):
        ax = envelope(solution, field, ax=ax, units=units)
    else:
        small_batch("solution", instance("solution", solution, Solution).foundation_force)
        x, values = sampled(solution, field)
        ax = axes(ax)
        if np.ndim(solution.foundation_force) == 0:
            if np.any(solution.beam.tensionless) or solution.beam.beds or solution.open_zones.size:
                _mark_zones(ax, solution.contact_zones, "tan", "in contact")
            _mark_zones(ax, solution.yielded_zones, "C3", "yielded")
        _mark_restraints(ax, solution.beam)
        _diagram(ax, x, values, "x", field, units)
    mark_loads(ax, loads)
    return ax


def envelope(
    result: Combinations | Traversal,
    field: Field = "moment",
    *,
    ax: Axes | None = None,
    units: Units | None = None,
) -> Axes:
    """The least and the greatest of a result along a beam, with its true extremes marked."""
    one_of("field", field, BEAM_FIELDS)
    if not isinstance(result, Combinations | Traversal):
        raise refusal("result", result, "the result of combine or of traverse")
    peaks = result.extremes(field)
    require_single("result", peaks.max)
    places = [peaks.x_min, peaks.x_max]
    if isinstance(result, Combinations):
        solutions = list(result.solutions.values())
        model, x = (
            solutions[0].beam,
            _points(np.hstack([r._positions() for r in solutions]), places),
        )
    else:  # where each point takes a search
        model = result._beam
        x = _points(_nodes(model), places, POINTS // 8)
    sides = [result.envelope(field, x, side=side) for side in _SIDES]
    least, greatest = (
        np.ravel([getattr(e, end) for e in sides], order="F") for end in ("min", "max")
    )

    if isinstance(result, Combinations) and all(_is_noise(r, field) for r in solutions):
        least, greatest, peaks = (
            0 * least,
            0 * greatest,
            dataclasses.replace(peaks, min=0.0, max=0.0),
        )

    ax, x = axes(ax), np.repeat(x, 2)
    ax.plot(x, greatest, label="greatest")
    ax.plot(x, least, label="least")
    ax.fill_between(x, least, greatest, color="0.5", alpha=0.15, linewidth=0)
    ax.plot(np.array(places), np.array([peaks.min, peaks.max]), "k.", zorder=3)
    mark_peaks(ax, np.array([x[0], *places, x[-1]]), np.array([0, peaks.min, peaks.max, 0]))
    ax.axhline(0, color="0.3", linewidth=0.8)
    _mark_restraints(ax, model)
    name = label(field, BEAM_FIELDS[field].dimension, units)
    return finish(ax, label("x", "length", units), name, downward=field == "deflection")


def influence(
    beam: Beam,
    field: Field,
    x: float,
    *,
    side: Side = "right",
    ax: Axes | None = None,
    units: Units | None = None,
) -> Axes:
    """The influence line of a result at `x` [length]."""
    line = functools.partial(beams.influence, instance("beam", beam, Beam), field, x, side=side)
    require_single("beam or x", line(positions=np.asarray(beam.edges)[..., :1])[..., 0])
    nodes = _nodes(beam)
    positions = _points(np.append(nodes, np.clip(x, nodes.min(), nodes.max())))
    ax = axes(ax)
    ax.plot(positions, line(positions=positions))
    ax.axhline(0, color="0.3", linewidth=0.8)
    _mark_restraints(ax, beam)
    name = label(f"{field} at {x:g}, per unit force", INFLUENCE_DIMENSIONS[field], units)
    return finish(ax, label("position of the force", "length", units), name)


def dowel(analysis: Analysis, field: Field = "deflection", *, ax: Axes | None = None) -> Axes:
    """One result along the embedded length of a dowel, or of a small batch."""
    one_of("field", field, _FIELDS)
    small_batch("analysis", instance("analysis", analysis, Analysis).deflection)
    x = np.linspace(
        0, np.broadcast_to(analysis._bar.embedment, np.shape(analysis.deflection)), POINTS
    )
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
    mark_peaks(ax, positions, np.where(np.arange(len(positions)) == worst, joint.shear, 0))
    ax.axhline(0, color="0.3", linewidth=0.8)
    return finish(
        ax, label("position along the joint", "length", units), label("shear", "force", units)
    )
