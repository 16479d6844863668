"""Supports. An array in any field makes a batch of beams."""

import math
from typing import TypeAlias

from numpy.typing import ArrayLike

from springbed._arrays import Array
from springbed._records import Parameters
from springbed._rows import NOTHING, side_by_side


class _Support(Parameters):
    _topic = "beam"
    _prefix = "support."
    _is_item = True

    x: ArrayLike


class Pin(_Support):
    """Holds the deflection at `x` [length] to `settlement` [length]."""

    settlement: ArrayLike = 0.0

    def _springs(self) -> tuple[object, ...]:
        return self.x, math.inf, 0.0, self.settlement, 0.0


class Fixed(_Support):
    """Holds the beam at `x` [length] to `settlement` [length] and `rotation` [radians]."""

    settlement: ArrayLike = 0.0
    rotation: ArrayLike = 0.0

    def _springs(self) -> tuple[object, ...]:
        return self.x, math.inf, math.inf, self.settlement, self.rotation


class Guided(_Support):
    """Holds the rotation at `x` [length] to `rotation` [radians], and lets the beam deflect."""

    rotation: ArrayLike = 0.0

    def _springs(self) -> tuple[object, ...]:
        return self.x, 0.0, math.inf, 0.0, self.rotation


class Spring(_Support):
    """Springs at `x` [length]. Either may be infinite.

    Attributes:
        stiffness: [force/length]
        rotational_stiffness: [force·length per radian]
        settlement: Of the spring's base [length].
    """

    stiffness: ArrayLike = 0.0
    rotational_stiffness: ArrayLike = 0.0
    settlement: ArrayLike = 0.0

    def _springs(self) -> tuple[object, ...]:
        return self.x, self.stiffness, self.rotational_stiffness, self.settlement, 0.0


Support: TypeAlias = Pin | Fixed | Guided | Spring


def support_rows(supports: tuple[Support, ...]) -> list[Array]:
    if not supports:
        return [NOTHING] * 5
    springs = [support._springs() for support in supports]
    return [side_by_side("supports", [spring[i] for spring in springs]) for i in range(5)]
