"""The movement of a slab's end."""

import math

import numpy as np
from numpy.typing import ArrayLike

from springbed._arrays import Array, Values
from springbed._core import Kernel
from springbed._errors import InputError, given
from springbed._records import Parameters, Result, checked
from springbed._rows import NOTHING

_free_end = Kernel("end_anchors.free_end")
_march = Kernel("end_anchors.march")
_solve = Kernel("end_anchors.solve")
_profile = Kernel("end_anchors.profile")
_check_curve = Kernel("end_anchors.check_curve")


class FrictionCurve(Parameters):
    """The `coefficient` of friction at each `movement` [length], along the last axis.

    It is linear between its points and level outside them, and may be 0 only at no movement.
    """

    _topic = "end_anchors"
    _prefix = "friction."

    movement: ArrayLike
    coefficient: ArrayLike

    def __post_init__(self) -> None:
        super().__post_init__()
        _check_curve.fields(self._values())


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
    _inputs: tuple[object, ...]

    def profile(self, x: ArrayLike, *, workers: int = 1) -> Profile:
        """The movement and the slab's axial force at `x` [length] from the free end.

        At an anchor the force is that beyond it. `x` broadcasts against the batch.
        """
        return Profile._of(
            _profile.fields((*self._inputs, self.end_movement, self.movement, x), workers)
        )


def free_end(
    *,
    strain: ArrayLike,
    AE: ArrayLike,
    weight: ArrayLike,
    friction: ArrayLike,
    positions: ArrayLike = (),
    forces: ArrayLike = (),
    workers: int = 1,
) -> FreeEnd:
    """The end movement under constant friction and known anchor forces (Mitchell Eqs. 7 to 14).

    `forces` [force/length] act at `positions` [length]. The other arguments are as for `solve`.
    """
    sizes = [
        np.size(checked("end_anchors", *item))
        for item in (("positions", positions), ("forces", forces))
    ]
    if sizes.count(0) == 1:
        raise InputError("positions and forces must be given together")
    return FreeEnd._of(_free_end.fields((strain, AE, weight, friction, positions, forces), workers))


def march(
    end_movement: ArrayLike,
    *,
    strain: ArrayLike,
    AE: ArrayLike,
    positions: ArrayLike,
    stiffness: ArrayLike,
    capacity: ArrayLike,
    workers: int = 1,
) -> Profile:
    """Each anchor's movement and force for an `end_movement` [length] (Mitchell Eqs. 52 to 55).

    This is the paper's recursion, which ignores friction. A negative movement shows that the
    anchor is not needed, and gives no force. The other arguments are as for `solve`.
    """
    values = (end_movement, strain, AE, positions, stiffness, capacity)
    return Profile._of(_march.fields(values, workers))


def sliding(
    strain: ArrayLike, AE: ArrayLike, weight: ArrayLike, friction: ArrayLike | FrictionCurve
) -> tuple[object, ...]:
    """The leading inputs of every kernel with friction, copied."""
    named = {"strain": strain, "AE": AE, "weight": weight}
    slab = tuple(checked("end_anchors", name, value) for name, value in named.items())
    if isinstance(friction, FrictionCurve):
        return (*slab, None, *friction._values())
    return (
        *slab,
        checked("end_anchors", "friction", given("friction", friction)),
        NOTHING,
        NOTHING,
    )


def solve(
    *,
    strain: ArrayLike,
    AE: ArrayLike,
    weight: ArrayLike,
    friction: ArrayLike | FrictionCurve,
    positions: ArrayLike,
    stiffness: ArrayLike,
    capacity: ArrayLike = math.inf,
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
    """
    return solved(
        sliding(strain, AE, weight, friction), (positions, stiffness, capacity), None, workers
    )


def solved(
    slab: tuple[object, ...], anchors: tuple[object, ...], count: Values | None, workers: int
) -> Solution:
    """Only the first `count` anchors of each case are there."""
    names = ("positions", "stiffness", "capacity")
    copies = [checked("end_anchors", *item) for item in zip(names, anchors, strict=True)]
    fields = _solve.fields((*slab, *copies, count), workers)
    positions = np.broadcast_to(copies[0], np.shape(copies[0]) or 1)  # read-only
    return Solution._of(fields, positions=positions, _inputs=(*slab, *copies))
