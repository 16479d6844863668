"""A slab with its anchors: the fewest that meet an allowed movement, or those at given places."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike, NDArray

from springbed._base.arrays import Array, Flags, Values
from springbed._base.deferred import Names, computed
from springbed._base.methods import Fields, Run, method
from springbed._base.records import Result
from springbed._base.slab import Slab
from springbed.end_anchors._anchor import Anchor, Layout, Soil
from springbed.end_anchors._movement import FrictionCurve, Solution, solution_of

_analyze: Run[Fields] = method("end_anchors.analyze")
_OF_PROFILE = ("positions", "layout.AE")  # which a solution keeps


class Design(Result):
    """Evenly spaced anchors for an allowed movement.

    Attributes:
        reachable: Whether any number of anchors meets it, at the one spacing or at any searched.
        count: The fewest that do or, failing that, that give the least movement.
        end_movement: With that many [length]; the least that can be had if not `reachable`.
        positions: Along the last axis [length]. A batch is as long as its greatest count, and
            carries no force beyond each case's own.
        force: In each anchor [force/length].
        layout: The anchor's properties, with the design moments and shears.
        solution: The movement and force along the slab.
    """

    reachable: Flags
    count: int | NDArray[np.intp]
    end_movement: Values
    positions: Array
    force: Array
    layout: Layout
    solution: Solution


def _design_of(found: Fields, given: Fields) -> Design:
    layout = Layout._of(found.pop("layout"))
    own = {name: found.pop(name) for name in ("reachable", "count")}
    anchors = {
        name.lstrip("_"): found.pop(name) for name in ("positions", "_stiffness", "_capacity")
    }
    del found["_spacing"]
    solution = solution_of(found, given | anchors | {"AE": layout.AE})
    return Design(
        **own,
        end_movement=solution.end_movement,
        positions=solution.positions,
        force=solution.force,
        layout=layout,
        solution=solution,
    )


def design(
    slab: Slab,
    soil: Soil,
    anchor: Anchor,
    *,
    strain: ArrayLike,
    allowed_movement: ArrayLike,
    weight: ArrayLike,
    friction: ArrayLike | FrictionCurve,
    resistance_factor: ArrayLike = 0.5,
    spacing: ArrayLike | None = None,
    search_spacing: bool = False,
    only: Names | None = None,
    workers: int = 1,
) -> Design:
    """The fewest anchors that keep the end within `allowed_movement` [length].

    As in Mitchell's procedure, the first stands its own depth from the end, and the rest at the
    spacing of `layout`, unless `spacing` [length] gives another. Closer anchors take less each, but
    can reach a smaller movement: `search_spacing` tries down to a tenth of the clear spacing, and
    takes the widest that needs the fewest. The other arguments are as for `solve` and `layout`.
    """
    return computed(Design, "end_anchors.design", locals(), _design_of, _OF_PROFILE)


class Analysis(Result):
    """Anchors at given positions.

    Attributes:
        capacity: Of each anchor, along the last axis [force/length].
        layout: An anchor's properties at the full spacing, with the design moments and shears.
        solution: The movement and force along the slab.
    """

    capacity: Array
    layout: Layout
    solution: Solution


def analyze(
    slab: Slab,
    soil: Soil,
    anchor: Anchor,
    *,
    positions: ArrayLike,
    strain: ArrayLike,
    weight: ArrayLike,
    friction: ArrayLike | FrictionCurve,
    resistance_factor: ArrayLike = 0.5,
    workers: int = 1,
) -> Analysis:
    """The movement of a slab with anchors at `positions` [length] from its free end.

    Each anchor has the capacity that the gap to its nearer neighbour leaves it (Mitchell Eq. 44).
    The other arguments are as for `solve` and `layout`.
    """
    given = dict(locals())
    found = _analyze(given)
    layout, capacity = Layout._of(found.pop("layout")), found.pop("capacity")
    anchors = {"AE": layout.AE, "stiffness": found.pop("_stiffness"), "capacity": capacity}
    return Analysis(capacity, layout, solution_of(found, given | anchors))
