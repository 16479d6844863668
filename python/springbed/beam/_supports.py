"""Supports. An array in a field makes a batch of beams, except along the last axis of Supports."""

from __future__ import annotations

import math
from typing import ClassVar, TypeAlias

import numpy as np

from springbed._base.arrays import Numbers, common_shape
from springbed._base.records import Parameters
from springbed.beam._beds import LINKS, CurveLink, Link


class _Support(Parameters):
    _topic = "beam"
    _prefix = "support."
    _is_item = True

    x: Numbers


class Pin(_Support):
    """Holds the deflection at `x` [length] to `settlement` [length]."""

    _implied: ClassVar = {"stiffness": math.inf, "rotational_stiffness": 0, "rotation": 0}

    settlement: Numbers = 0.0


class Fixed(_Support):
    """Holds the beam at `x` [length] to `settlement` [length] and `rotation` [radians]."""

    _implied: ClassVar = {"stiffness": math.inf, "rotational_stiffness": math.inf}

    settlement: Numbers = 0.0
    rotation: Numbers = 0.0


class Guided(_Support):
    """Holds the rotation at `x` [length] to `rotation` [radians], and lets the beam deflect."""

    _implied: ClassVar = {"stiffness": 0, "rotational_stiffness": math.inf, "settlement": 0}

    rotation: Numbers = 0.0


class Spring(_Support):
    """Springs at `x` [length]. Either may be infinite.

    Attributes:
        stiffness: [force/length]
        rotational_stiffness: [force·length per radian]
        settlement: Of the spring's base [length].
    """

    _implied: ClassVar = {"rotation": 0}

    stiffness: Numbers = 0.0
    rotational_stiffness: Numbers = 0.0
    settlement: Numbers = 0.0


class Supports(Parameters):
    """Many supports in one, along the last axis: pins, unless they are given other stiffnesses.

    Attributes:
        x: [length]
        stiffness: [force/length]
        rotational_stiffness: [force·length per radian]
        settlement: Of each spring's base [length].
        rotation: Likewise [radians].
    """

    _topic = "beam"
    _prefix = "support."

    x: Numbers
    stiffness: Numbers = math.inf
    rotational_stiffness: Numbers = 0.0
    settlement: Numbers = 0.0
    rotation: Numbers = 0.0

    def __post_init__(self) -> None:
        super().__post_init__()
        common_shape(
            {"support." + name: np.shape(getattr(self, name)) for name in self._own_fields}
        )


Support: TypeAlias = Pin | Fixed | Guided | Spring | Supports | Link | CurveLink
KINDS = (Pin, Fixed, Guided, Spring, Supports, *LINKS)
