"""End anchors, anchored footings and anchor plates."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from springbed._base.errors import instance, one_of
from springbed._base.methods import METHODS, checked
from springbed._base.units import Units
from springbed.end_anchors import Solution
from springbed.footing import limits, respond
from springbed.plates import Chain
from springbed.plot._axes import POINTS, axes, finish, label, mark_peaks, require_single

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def end_anchors(
    solution: Solution,
    field: Literal["movement", "force"] = "movement",
    *,
    ax: Axes | None = None,
    units: Units | None = None,
) -> Axes:
    """The slab's movement or axial force from its free end, with its anchors."""
    dimension = (
        METHODS["end_anchors.profile"]
        .results[one_of("field", field, ("movement", "force"))]
        .dimension
    )
    require_single("solution", instance("solution", solution, Solution).end_movement)
    anchors = solution.positions
    reach = solution.fixity
    if np.isinf(reach):  # go on until little movement is left
        trials = np.geomspace(1, 1e9, POINTS) * solution.end_movement
        reach = trials[np.argmax(solution.profile(trials).movement < 0.002 * solution.end_movement)]
    evenly = np.linspace(0, 1.1 * max(reach, anchors.max(initial=0)), POINTS)
    x = np.unique(np.concatenate([evenly, anchors, np.nextafter(anchors, 0)]))

    ax = axes(ax)
    ax.plot(x, values := getattr(solution.profile(x), field))
    mark_peaks(ax, x, values)
    if anchors.size:
        ax.plot(
            anchors, getattr(solution.profile(anchors), field), "ks", markersize=4, label="anchor"
        )
    if np.isfinite(solution.fixity):
        ax.axvline(float(solution.fixity), color="0.4", linestyle=":", label="point of fixity")
    name = label("movement" if field == "movement" else "force in the slab", dimension, units)
    return finish(ax, label("distance from the free end", "length", units), name)


def footing(
    uplift: float | None = None,
    *,
    ax: Axes | None = None,
    units: Units | None = None,
    **springs: Any,
) -> Axes:
    """A footing's load against its rise, with each change of state and any `uplift` marked.

    `springs` are the arguments of `footing.limits`.
    """
    bounds = limits(**springs)
    require_single("the footing", bounds.lift_off_load)
    low, high = bounds.bearing_failure_load, bounds.anchor_failure_load
    marks = {
        name: getattr(bounds, name + "_load")
        for name in ("anchor_failure", "lift_off", "slack", "bearing_failure")
    }
    if uplift is not None:
        marks["the load"] = checked("footing.respond", "uplift", uplift)
        require_single("uplift", marks["the load"])
    if marks["lift_off"] == marks["slack"]:  # passive anchors
        marks["lift_off and slack"] = marks.pop("slack")
        del marks["lift_off"]
    marks = {
        name: load for name, load in marks.items() if np.isfinite(load) and low <= load <= high
    }
    span = 1.3 * max(map(abs, marks.values())) or 1
    loads = np.unique([*np.linspace(max(low, -span), min(high, span), POINTS), *marks.values()])

    ax = axes(ax)
    ax.plot(respond(loads, **springs).displacement, loads)
    for name, load in marks.items():
        marker = "X" if "failure" in name else "*" if name == "the load" else "o"
        ax.plot(
            respond(load, **springs).displacement,
            load,
            marker,
            markersize=8,
            label=label(name, "1", None),
        )
    if uplift is not None and "the load" not in marks:
        ax.axhline(uplift, color="C3", linestyle="--", label="the load, beyond failure")
    return finish(ax, label("rise", "length", units), label("uplift", "force", units))


def plates(chain: Chain, head_displacement: float, *, ax: Axes | None = None) -> Axes:
    """The head's load and each plate's share, up to a `head_displacement`."""
    require_single("chain", instance("chain", chain, Chain).load(head_displacement))
    state = chain.at_displacement(head_displacement * np.linspace(0, 1, POINTS) ** 2)
    ax = axes(ax)
    ax.plot(state.head_displacement, state.head_load, color="k", label="head")
    for i, force in enumerate(state.force.T if state.force.shape[1] > 1 else []):
        ax.plot(
            state.head_displacement, force, "--", label=f"plate {i + 1}" + ("" if i else " (far)")
        )
    return finish(
        ax, label("head displacement", "length", chain.units), label("load", "force", chain.units)
    )
