"""The movement of a slab's end."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from springbed._base.arrays import Array, Numbers, Values, frozen_copy
from springbed._base.deferred import Names, computed
from springbed._base.methods import Fields, Run, method
from springbed._base.records import Parameters, Result

_profile: Run[Fields] = method("end_anchors.profile")
_KEPT = ("strain", "AE", "weight", "friction", "stiffness", "capacity")  # for a profile


class FrictionCurve(Parameters):
    """The `coefficient` of friction at each `movement` [length], along the last axis.

    It is linear between its points and level outside them, and may be 0 only at no movement.
    """

    _topic = "end_anchors"
    _prefix = "friction."

    movement: Numbers
    coefficient: Numbers


class FreeEnd(Result):
    """The movement of the free end, and its distance from the point of fixity [length]."""

    end_movement: Values
    fixity: Values


class Profile(Result):
    """The slab's `movement` [length], and a restraining `force` [force/length]."""

    movement: Values
    force: Values


class Solution(Result):
    """A slab in equilibrium with friction and its anchors.

    Attributes:
        end_movement: [length]
        fixity: The distance to where the slab is at rest [length]; infinite if friction starts
            from zero, since the movement then dies out exponentially.
        positions: Of the anchors [length], as given.
        movement: At each anchor, along the last axis [length].
        force: In each anchor [force/length]; zero beyond the point of fixity.
    """

    end_movement: Values
    fixity: Values
    positions: Array
    movement: Array
    force: Array
    _inputs: Fields

    def _migrate(self, state: Fields, version: int) -> None:
        if version > 0:
            return
        strain, AE, weight, friction, movement, coefficient, _, stiffness, capacity = state[
            "_inputs"
        ]
        friction = FrictionCurve(movement, coefficient) if friction is None else friction
        state["_inputs"] = dict(
            zip(_KEPT, (strain, AE, weight, friction, stiffness, capacity), strict=True)
        )

    def profile(self, x: ArrayLike, *, workers: int = 1) -> Profile:
        """The movement and the slab's axial force at `x` [length] from the free end.

        At an anchor the force is that beyond it. `x` broadcasts against the batch.
        """
        return Profile._of(_profile(locals()))


def solution_of(found: Fields, given: Fields) -> Solution:
    """With copies of what it was given."""
    kept = {name: given[name] for name in (*_KEPT, "positions")}
    is_copy = given.get("only") is not None
    for name, value in kept.items():
        if not (isinstance(value, FrictionCurve) or (is_copy and isinstance(value, np.ndarray))):
            kept[name] = frozen_copy(name, value)
    positions = kept.pop("positions")
    return Solution._of(
        found, positions=np.broadcast_to(positions, positions.shape or 1), _inputs=kept
    )


def free_end(
    *,
    strain: ArrayLike,
    AE: ArrayLike,
    weight: ArrayLike,
    friction: ArrayLike,
    positions: ArrayLike = (),
    forces: ArrayLike = (),
    only: Names | None = None,
    workers: int = 1,
) -> FreeEnd:
    """The end movement under constant friction and known anchor forces (Mitchell Eqs. 7 to 14).

    `forces` [force/length] act at `positions` [length]. The other arguments are as for `solve`.
    """
    return computed(FreeEnd, "end_anchors.free_end", locals())


def march(
    end_movement: ArrayLike,
    *,
    strain: ArrayLike,
    AE: ArrayLike,
    positions: ArrayLike,
    stiffness: ArrayLike,
    capacity: ArrayLike,
    only: Names | None = None,
    workers: int = 1,
) -> Profile:
    """Each anchor's movement and force for an `end_movement` [length] (Mitchell Eqs. 52 to 55).

    This is the paper's recursion, which ignores friction. A negative movement shows that the
    anchor is not needed, and gives no force. The other arguments are as for `solve`.
    """
    return computed(Profile, "end_anchors.march", locals())


def solve(
    *,
    strain: ArrayLike,
    AE: ArrayLike,
    weight: ArrayLike,
    friction: ArrayLike | FrictionCurve,
    positions: ArrayLike,
    stiffness: ArrayLike,
    capacity: ArrayLike = math.inf,
    only: Names | None = None,
    workers: int = 1,
) -> Solution:
    """The true movement of a slab's end against friction and anchors (extends Mitchell Eq. 14).

    Args:
        strain: The size of the slab's free strain, in expansion or contraction.
        AE: Its axial rigidity, thickness·E [force/length].
        weight: Per area [force/length²].
        friction: A coefficient, or a FrictionCurve.
        positions: Of the anchors from the free end, increasing along the last axis [length].
        stiffness: Of each anchor [force/length²].
        capacity: The force at which each yields [force/length].
        only: The results to store. Any other is computed when it is first read.
    """
    return computed(Solution, "end_anchors.solve", locals(), solution_of)
