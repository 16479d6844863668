"""What loads on the surface do to a rigid wall."""

from __future__ import annotations

from numpy.typing import ArrayLike

from springbed._base.arrays import Values
from springbed._base.methods import Fields, Run, method
from springbed._base.records import Result
from springbed.halfspace._groups import Loads

_wall_pressure: Run[Values] = method("halfspace.wall_pressure")
_wall_thrust: Run[Fields] = method("halfspace.wall_thrust")


class WallThrust(Result):
    """The resultant of the pressure, on a unit length of wall.

    Attributes:
        force: [force/length]
        moment: About the wall's foot [force·length per length].
        arm: The moment over the force [length], or 0 if there is none.
    """

    force: Values
    moment: Values
    arm: Values


def wall_pressure(
    loads: Loads,
    x: ArrayLike,
    y: ArrayLike,
    z: ArrayLike,
    *,
    poisson: ArrayLike,
    workers: int = 1,
) -> Values:
    """The pressure [force/length²] at (`y`, `z`) [length] on a wall in the plane at `x` [length].

    The wall is smooth, does not move at all, and is long and deep, so the pressure is twice
    Boussinesq's σxx (Mindlin's images). All loads must lie to one side of it. The soil's own
    weight is not included.
    """
    return _wall_pressure(locals())


def wall_thrust(
    loads: Loads,
    x: ArrayLike,
    y: ArrayLike,
    height: ArrayLike,
    *,
    poisson: ArrayLike,
    workers: int = 1,
) -> WallThrust:
    """The `wall_pressure` at `y`, summed from the surface down to the depth `height` [length]."""
    return WallThrust._of(_wall_thrust(locals()))
