"""Loads on the surface. An array in a field broadcasts against the field points."""

from typing import Any, Self, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from springbed._arrays import Array, as_real
from springbed._core import Kernel
from springbed._errors import InputError, instance, listed, refusal
from springbed._records import Parameters, checked
from springbed._rows import NOTHING, common_shape, end_to_end, side_by_side
from springbed.beam import Solution
from springbed.beam._sampling import sample_reaction

_check_rectangle = Kernel("halfspace.check_rectangle")
_check_strip = Kernel("halfspace.check_strip")
_check_polygon = Kernel("halfspace.check_polygon")
_INPUTS = Kernel("halfspace.stress").inputs


class _Load(Parameters):
    _topic = "halfspace"
    _is_item = True


class Point(_Load):
    """A `force` [force] at (`x`, `y`) [length]."""

    _prefix = "point."

    x: ArrayLike
    y: ArrayLike
    force: ArrayLike


class Rectangle(_Load):
    """A uniform `pressure` [force/length²] between two opposite corners [length]."""

    _prefix = "rectangle."

    x0: ArrayLike
    y0: ArrayLike
    x1: ArrayLike
    y1: ArrayLike
    pressure: ArrayLike

    def __post_init__(self) -> None:
        super().__post_init__()
        _check_rectangle.fields(self._values()[:-1])


class Circle(_Load):
    """A uniform `pressure` [force/length²] within `radius` of (`x`, `y`) [length]."""

    _prefix = "circle."

    x: ArrayLike
    y: ArrayLike
    radius: ArrayLike
    pressure: ArrayLike


class Polygon(_Load):
    """A uniform `pressure` [force/length²] on a simple polygon, convex or not.

    `vertices` [length] has shape (..., n, 2) and runs either way round. The first may be repeated
    at the end. For a hole, add a polygon with negative pressure.
    """

    _prefix = "polygon."

    vertices: ArrayLike
    pressure: ArrayLike

    def _case_shape(self, name: str, shape: tuple[int, ...]) -> tuple[int, ...]:
        return shape[:-2] if name == "vertices" else shape

    def __post_init__(self) -> None:
        super().__post_init__()
        shape = np.shape(self.vertices)
        if len(shape) < 2 or shape[-1] != 2 or shape[-2] < 3:
            raise InputError(
                f"polygon.vertices has shape {shape}, but a polygon needs 3 or more (x, y) pairs"
            )
        _check_polygon.fields((self._coordinates(),))

    def _coordinates(self) -> Array:
        *batch, count, _ = np.shape(self.vertices)
        return np.reshape(self.__dict__["vertices"], (*batch, 2 * count))


class Strip(_Load):
    """A strip along the x axis, with a pressure that is linear between points and uniform across.

    Attributes:
        x: The points [length], in order along the last axis. One given twice makes a jump.
        pressure: At each point [force/length²].
        width: [length], centred on y = 0.
    """

    _prefix = "strip."

    x: ArrayLike
    pressure: ArrayLike
    width: ArrayLike

    def _case_shape(self, name: str, shape: tuple[int, ...]) -> tuple[int, ...]:
        return shape if name == "width" else shape[:-1]

    def __post_init__(self) -> None:
        super().__post_init__()
        _check_strip.fields((self.x, self.pressure))

    @classmethod
    def from_beam(cls, solution: Solution, width: ArrayLike, *, tolerance: float = 1e-5) -> Self:
        """The pressure under a solved beam of the given `width` [length].

        It follows the reaction to about `tolerance` of its peak. A shear layer's concentrated
        forces at ends and kinks are not part of the reaction.
        """
        if not (isinstance(tolerance, float) and 1e-10 <= tolerance < 1):
            raise refusal("tolerance", tolerance, "from 1e-10 to below 1")
        x, reaction = sample_reaction(instance("solution", solution, Solution), tolerance)
        width = checked("halfspace", "strip.width", width)
        common_shape({"the solution": x.shape[:-1], "width": np.shape(width)})
        return cls(x, reaction / np.expand_dims(width, -1), width)


Load: TypeAlias = Point | Rectangle | Circle | Polygon | Strip
KINDS = (Point, Rectangle, Circle, Polygon, Strip)


def loads_at(loads: object, **points: object) -> list[Any]:
    """The core's leading inputs: a row for each field of each kind of load, then the points."""
    rows = _rows(listed("loads", loads, KINDS))
    if any(row.ndim > 1 for row in rows):
        shapes = {q.name: row.shape[:-1] for q, row in zip(_INPUTS, rows, strict=False)}
        common_shape(shapes | {name: as_real(name, value).shape for name, value in points.items()})
    return [*rows, *points.values()]


def _rows(every: tuple[object, ...]) -> list[Any]:
    rows: list[Any] = []
    for kind in (Point, Rectangle, Circle):
        own = [load.__dict__ for load in every if isinstance(load, kind)]
        for name in kind.__match_args__:
            rows.append(
                side_by_side(kind._prefix + name, [load[name] for load in own]) if own else NOTHING
            )

    if polygons := [load for load in every if isinstance(load, Polygon)]:
        coordinates = [polygon._coordinates() for polygon in polygons]
        rows += [
            end_to_end("polygon.vertices", coordinates),
            np.array([row.shape[-1] / 2 for row in coordinates]),
            side_by_side("polygon.pressure", [polygon.pressure for polygon in polygons]),
        ]
    else:
        rows += [NOTHING] * 3

    if strips := [load for load in every if isinstance(load, Strip)]:
        points = [np.broadcast_arrays(strip.x, strip.pressure) for strip in strips]
        return [
            *rows,
            end_to_end("strip.x", [x for x, _ in points]),
            end_to_end("strip.pressure", [pressure for _, pressure in points]),
            np.array([x.shape[-1] for x, _ in points], dtype=float),
            side_by_side("strip.width", [strip.width for strip in strips]),
        ]
    return rows + [NOTHING] * 4
