"""What joins panels to one another, and to the ground."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import KW_ONLY
from typing import TypeAlias

import numpy as np

from springbed._base.arrays import Numbers
from springbed._base.errors import InputError
from springbed._base.records import Parameters


class _Spring(Parameters):
    _topic = "slabs"
    _is_item = True

    @property
    def _implied(self) -> Mapping[str, float]:  # type: ignore[override]
        """In the core's lists, what is left out is infinite."""
        return {name: math.inf for name in self._own_fields if getattr(self, name) is None}


class _Joint(_Spring):
    _: KW_ONLY
    x: Numbers = None
    y: Numbers = None

    def __post_init__(self) -> None:
        super().__post_init__()
        lines = [line for line in (self.x, self.y) if line is not None]
        if len(lines) != 1 or not np.isfinite(lines[0]).all():
            raise InputError(f"{type(self).__name__} needs its joint's line, by one of x and y")


class Dowels(_Joint):
    """A row of dowels across the joint at `x`, or that at `y` [length]. See `dowel.make_row`.

    Attributes:
        positions: The other coordinate of each dowel [length], along the last axis.
        stiffness: Of one dowel: its shear per relative deflection of the panels [force/length].
        width: Of the edge that takes a dowel's force [length]. By default the slab's thickness, as
            far as the next dowel and the panel's corner allow. With 0 there are no stresses.
    """

    _prefix = "dowels."

    _: KW_ONLY
    positions: Numbers
    stiffness: Numbers
    width: Numbers = None


class Interlock(_Joint):
    """Aggregate interlock all along the joint at `x`, or that at `y` [length].

    Its `stiffness` is shear per relative deflection and length of joint [force/length²].
    """

    _prefix = "interlock."

    _: KW_ONLY
    stiffness: Numbers


class Anchor(_Spring):
    """A ground anchor at (`x`, `y`) [length], which pulls down and can go slack.

    Attributes:
        stiffness: [force/length]; see `footing.anchor_stiffness`.
        prestress: Its force [force] under the slab's weight alone, with all anchors locked off.
        width: Of its square plate [length]; by default the slab's thickness.
        capacity: The force at which it fails [force].
    """

    _prefix = "anchor."

    x: Numbers
    y: Numbers
    stiffness: Numbers
    prestress: Numbers = 0.0
    width: Numbers = None
    capacity: Numbers = math.inf


Joint: TypeAlias = Dowels | Interlock
JOINTS = (Dowels, Interlock)
