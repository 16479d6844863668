"""Loads on the surface. An array in a field makes a batch, which broadcasts against the points."""

from __future__ import annotations

from dataclasses import field
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from springbed._base.arrays import Numbers, common_shape
from springbed._base.errors import refusal
from springbed._base.methods import Fields, Run, checked, method
from springbed._base.records import Parameters
from springbed.beam import Solution

_from_beam: Run[Fields] = method("halfspace.from_beam")


class _Load(Parameters):
    _topic = "halfspace"
    _is_item = True

    def _migrate(self, state: dict[str, Any], version: int) -> None:
        for name in {"gradient", "origin"} & {*self._own_fields}:
            state.setdefault(name, np.zeros(2))


class Point(_Load):
    """A `force` [force] at (`x`, `y`) [length]."""

    _prefix = "point."

    x: Numbers
    y: Numbers
    force: Numbers


class Rectangle(_Load):
    """A `pressure` [force/length²] between two opposite corners [length].

    Attributes:
        gradient: The pressure's rise along x and along y [force/length³], along the last axis.
            `pressure` is then its value at x = y = 0, wherever the rectangle lies.
        angle: By which it is turned about its centre, from x towards y [degrees].
    """

    _prefix = "rectangle."

    x0: Numbers
    y0: Numbers
    x1: Numbers
    y1: Numbers
    pressure: Numbers
    gradient: Numbers = field(default=(0, 0), kw_only=True)
    angle: Numbers = field(default=0.0, kw_only=True)


class Circle(_Load):
    """A uniform `pressure` [force/length²] within `radius` of (`x`, `y`) [length]."""

    _prefix = "circle."

    x: Numbers
    y: Numbers
    radius: Numbers
    pressure: Numbers


class Polygon(_Load):
    """A `pressure` [force/length²] on a simple polygon, convex or not.

    `vertices` [length] has shape (..., n, 2) and runs either way round. The first may be repeated
    at the end. For a hole, add a polygon with negative pressure. `gradient` is as a Rectangle's.
    """

    _prefix = "polygon."

    vertices: Numbers
    pressure: Numbers
    gradient: Numbers = field(default=(0, 0), kw_only=True)


class Strip(_Load):
    """A strip along its own x axis, whose pressure is linear between points and uniform across.

    Attributes:
        x: The points [length], in order along the last axis. One given twice makes a jump.
        pressure: At each point [force/length²].
        width: [length], centred on that axis.
        origin: The x and y [length] at which its own x is 0, along the last axis.
        angle: Of its axis, from x towards y [degrees].
    """

    _prefix = "strip."

    x: Numbers
    pressure: Numbers
    width: Numbers
    origin: Numbers = field(default=(0, 0), kw_only=True)
    angle: Numbers = field(default=0.0, kw_only=True)

    @classmethod
    def from_beam(cls, solution: Solution, width: ArrayLike, *, tolerance: float = 1e-5) -> Self:
        """The pressure under a solved beam of the given `width` [length], along the x axis.

        It follows the reaction to about `tolerance` of its peak. A shear layer's concentrated
        forces at ends and kinks are not part of the reaction.
        """
        if not (isinstance(tolerance, float) and 1e-10 <= tolerance < 1):
            raise refusal("tolerance", tolerance, "from 1e-10 to below 1")
        width = checked("halfspace.stress", "strip.width", width)
        line = _from_beam(
            {"solution": solution, "width": 1, "tolerance": tolerance}
        )  # for any width
        common_shape({"the solution": line["x"].shape[:-1], "width": np.shape(width)})
        return cls(line["x"], line["pressure"] / np.expand_dims(width, -1), width)


class Line(_Load):
    """A `force` per length [force/length] at `x` [length], endless along y."""

    _prefix = "line."

    x: Numbers
    force: Numbers


class Embankment(_Load):
    """A pressure that is endless along y, and linear between points along x.

    Attributes:
        x: The points [length], in order along the last axis. One given twice makes a jump.
        pressure: At each point [force/length²]. It is zero beyond the first and the last.
    """

    _prefix = "embankment."

    x: Numbers
    pressure: Numbers


SHAPES = (Point, Rectangle, Circle, Polygon, Strip, Line, Embankment)
