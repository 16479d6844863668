"""Where loads lie in plan."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import starmap
from typing import Any

import numpy as np

from springbed._base.arrays import Array
from springbed.halfspace import (
    Circle,
    Circles,
    Embankment,
    Line,
    Point,
    Points,
    Polygon,
    Rectangle,
    Rectangles,
)


def one_by_one(loads: Iterable[Any]) -> Iterator[Any]:
    """With each group of a slab's loads taken apart."""
    for load in loads:
        if isinstance(load, Rectangles):
            yield from starmap(
                Rectangle, np.broadcast(load.x0, load.y0, load.x1, load.y1, load.pressure)
            )
        elif isinstance(load, Circles):
            yield from starmap(Circle, np.broadcast(load.x, load.y, load.radius, load.pressure))
        elif isinstance(load, Points):
            yield from starmap(Point, np.broadcast(load.x, load.y, load.force))
        else:
            yield load


def area_of(load: Rectangle | Circle) -> Any:
    with np.errstate(all="ignore"):  # the library refuses what is not finite
        if isinstance(load, Circle):
            return np.pi * np.square(load.radius)
        return np.abs(np.subtract(load.x1, load.x0) * np.subtract(load.y1, load.y0))


def outline_of(load: Any, along: Sequence[float]) -> Array:
    """The x and the y of a single load's outline. An endless one is cut to the ends `along` y."""
    corners = np.array([-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j]) / 2
    if isinstance(load, Line | Embankment):
        return np.array([np.repeat([np.min(load.x), np.max(load.x)], 2), [*along, *along[::-1]]])
    if isinstance(load, Point):
        return np.array([[load.x], [load.y]])
    if isinstance(load, Polygon):
        return np.transpose(load.vertices)
    if isinstance(load, Circle):
        points = complex(load.x, load.y) + load.radius * np.exp(np.linspace(0, 2j * np.pi, 61))
    elif isinstance(load, Rectangle):
        own = corners.real * (load.x1 - load.x0) + 1j * corners.imag * (load.y1 - load.y0)
        centre = complex(load.x0 + load.x1, load.y0 + load.y1) / 2
        points = centre + own * np.exp(1j * np.radians(load.angle))
    else:
        own = np.where(corners.real < 0, load.x[0], load.x[-1]) + 1j * corners.imag * load.width
        points = complex(*load.origin) + own * np.exp(1j * np.radians(load.angle))
    return np.array([points.real, points.imag])
