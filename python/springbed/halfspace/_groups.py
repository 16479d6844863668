"""Many loads of one shape that act together. They run along the last axis of each field."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import field
from typing import TypeAlias

import numpy as np

from springbed._base.arrays import Numbers, common_shape
from springbed._base.records import Mixed, Parameters
from springbed.halfspace._loads import (
    SHAPES,
    Circle,
    Embankment,
    Line,
    Point,
    Polygon,
    Rectangle,
    Strip,
)


class _Group(Parameters):
    _topic = "halfspace"

    def __post_init__(self) -> None:
        super().__post_init__()
        self._count()

    def _count(self) -> int:
        """Of its loads. It raises if the fields do not broadcast."""
        shapes = {name: np.shape(getattr(self, name)) for name in self._own_fields}
        shape = common_shape(
            {self._prefix + key: s[:-1] if key == "gradient" else s for key, s in shapes.items()}
        )
        return shape[-1] if shape else 1


class Points(_Group):
    """The fields of a Point, with one value for each load or one for them all."""

    _prefix = "point."

    x: Numbers
    y: Numbers
    force: Numbers


class Lines(_Group):
    """The fields of a Line, with one value for each load or one for them all."""

    _prefix = "line."

    x: Numbers
    force: Numbers


class Circles(_Group):
    """The fields of a Circle, with one value for each load or one for them all."""

    _prefix = "circle."

    x: Numbers
    y: Numbers
    radius: Numbers
    pressure: Numbers


class Rectangles(_Group):
    """The fields of a Rectangle, likewise. `gradient` is (..., loads, 2), or one pair for all."""

    _prefix = "rectangle."

    x0: Numbers
    y0: Numbers
    x1: Numbers
    y1: Numbers
    pressure: Numbers
    gradient: Numbers = field(default=(0, 0), kw_only=True)
    angle: Numbers = field(default=0.0, kw_only=True)


class Polygons(Parameters):
    """The fields of a Polygon, likewise. `vertices` is (..., loads, n, 2)."""

    _topic = "halfspace"

    vertices: Numbers
    pressure: Numbers
    gradient: Numbers = field(default=(0, 0), kw_only=True)
    _each: tuple[Polygon, ...] = field(default=(), init=False)

    def __post_init__(self) -> None:
        whole = Polygon(self.vertices, self.pressure, gradient=self.gradient)  # as a batch
        vertices, pressure, gradient = map(np.asarray, whole._items().values())
        *_, count = np.broadcast_shapes(vertices.shape[:-2], pressure.shape, gradient.shape[:-1], 1)
        parts = (
            np.moveaxis(values * np.ones((count, *[1] * inner)), -1 - inner, 0)
            for inner, values in ((2, vertices), (0, pressure), (1, gradient))
        )
        each = tuple(Polygon(v, p, gradient=g) for v, p, g in zip(*parts, strict=True))
        self.__dict__.update(whole._items(), _each=each)


Load: TypeAlias = (Point | Rectangle | Circle | Polygon | Strip | Line | Embankment) | (
    Points | Lines | Circles | Rectangles | Polygons
)
Loads: TypeAlias = Load | Iterable[Load | Mixed]
KINDS = (*SHAPES, Points, Lines, Circles, Rectangles, Polygons)
