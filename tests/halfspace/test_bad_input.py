"""What is refused, and what the message says."""

from math import inf, nan

import pytest

import springbed as sb
from batch.checks import raises
from halfspace.cases import AREAS, every_result, found
from reference import halfspace as reference
from springbed.beam import Beam, Force
from springbed.halfspace import (
    Circle,
    Point,
    Polygon,
    Rectangle,
    Strip,
    settlement,
    vertical_stress,
)

DISC, TRIANGLE = Circle(0, 0, 1, 1), [(0, 0), (1, 0), (0, 1)]
SOLVED = Beam([0, 10], 2e4, 3e4).solve(Force(5, 1))
OUT_OF_RANGE = [
    ("westergaard", "poisson", [-0.1, 0.5]),
    ("stress", "poisson", [-0.1, 0.51]),
    ("deflection", "poisson", [-0.1, 0.51]),
    ("deflection", "E", [0, -1]),
    ("frohlich", "concentration", [0.9, 21]),
]
CROSSED = {
    "bow tie of no net area": [(0, 0), (1, 1), (1, 0), (0, 1)],
    "lopsided bow tie": [(0, 0), (3, 3), (3, 0), (0, 1)],
    "crossed by the closing side": [(0, 0), (2, 0), (2, 1), (3, 0.5)],
    "pentagram": [(0, 10), (6, -8), (-10, 3), (10, 3), (-6, -8)],
    "vertex on a side": [(0, 0), (2, 0), (2, 2), (1, 0), (0, 2)],
    "shared vertex": [(0, 0), (1, 1), (2, 0), (2, 2), (1, 1), (0, 2)],
    "doubling back": [(0, 0), (2, 0), (1, 0), (1, 1)],
    "twice round": TRIANGLE * 2,
}
FLAT = {
    "a point": [(1, 1)] * 3,
    "two points": [(0, 0), (1, 0), (0, 0)],
    "a line": [(0, 0), (1, 1), (2, 2)],
    "a line but for round-off": [(0.1, 0.2), (0.2, 0.5), (0.3, 0.8)],
}


def settle(load=DISC, **changes):
    return settlement(load, 0, 0, **{"thickness": [1, 2], "E": 1, "poisson": 0.3} | changes)


def under(loads=DISC, x=0, **options):
    return vertical_stress(loads, x, 0, 1, **options)


REFUSED = {
    "circle.radius is 0, but it must be finite and > 0": lambda: Circle(0, 0, 0, 1),
    "circle.pressure[1] is nan": lambda: Circle(0, 0, 1, [1, nan]),
    "point.force is inf": lambda: Point(0, 0, inf),
    "degenerate: rectangle.x1[1] is 0, which equals x0": lambda: Rectangle(0, 0, [1, 0], 1, 1),
    "degenerate: rectangle.y1 is 2, which equals y0": lambda: Rectangle(0, 2, 1, 2, 1),
    "polygon.vertices has shape (2, 2), but": lambda: Polygon(TRIANGLE[:2], 1),
    "polygon.vertices has shape (3, 3), but": lambda: Polygon([(0, 1, 2)] * 3, 1),
    "polygon.vertices[2, 1] is nan": lambda: Polygon([(0, 0), (1, 0), (0, nan)], 1),
    "polygon.vertices enclose no area (case [1])": lambda: Polygon([TRIANGLE, FLAT["a line"]], 1),
    "strip.x needs 2 or more": lambda: Strip([0], [1], 1),
    "strip.x must increase, but strip.x[2]": lambda: Strip([0, 2, 1], 1, 1),
    "the strip is degenerate": lambda: Strip([1, 1], [1, 2], 1),
    "strip.x has shape (2,) and strip.pressure has shape (3,)": lambda: Strip([0, 1], [1, 2, 3], 1),
    "strip.width is -1": lambda: Strip([0, 1], 1, -1),
    "strip.width is 0": lambda: Strip.from_beam(SOLVED, 0),
    "solution is 3, but it must be a Solution": lambda: Strip.from_beam(3, 1),
    "tolerance is 0.0, but": lambda: Strip.from_beam(SOLVED, 1, tolerance=0.0),
    "loads is None, but": lambda: under(None),
    "loads[1] is 3, but it must be a Point or": lambda: under([DISC, 3]),
    "circle.radius has shape (2,)": lambda: under(Circle(0, 0, [1, 2], 1), x=[1, 2, 3]),
    "model is 'mindlin', but it must be one of": lambda: under(model="mindlin"),
    "'westergaard' needs poisson": lambda: under(model="westergaard"),
    "'frohlich' needs concentration": lambda: under(model="frohlich"),
    "'boussinesq' takes no poisson": lambda: under(poisson=0.3),
    "'boussinesq' takes no concentration": lambda: under(concentration=4),
    "thickness[1] is 0, but": lambda: settle(thickness=[1, 0]),
    "thickness[0] is inf, but only the last": lambda: settle(thickness=[inf, 1]),
    "thickness is empty, but needs 1": lambda: settle(thickness=[]),
    "E[1] is -1, but": lambda: settle(E=[1, -1]),
    "poisson[1] is 0.6, but": lambda: settle(poisson=[0.3, 0.6]),
    "one value per layer": lambda: settle(E=[1, 2, 3]),
    "exactly at a point load": lambda: settle(Point(0, 0, 1)),
}


@every_result
@pytest.mark.parametrize(
    ("name", "value"), [("z", -1), ("z", -1e-300), ("z", inf), ("x", nan), ("y", -inf)]
)
def test_a_field_point_outside_the_half_space(name, value, result):
    for given, label in [(value, name), ([1] * 20 + [value], f"{name}[20]")]:
        with raises(f"{label} is {value}, but it must be finite"):
            found(result, AREAS["rectangle"], **{"x": 0, "y": 0, "z": 1, name: given})


@pytest.mark.parametrize(("result", "name", "values"), OUT_OF_RANGE)
def test_a_material_out_of_range(result, name, values):
    for value in [nan, inf, *values]:
        with raises(f"{name} is {value}, but it must be"):
            found(result, AREAS["circle"], 0, 0, 1, **{name: value})


@every_result
def test_a_field_point_at_a_point_load(result, simd):
    loads = [AREAS["circle"], reference.Point(5, 5, 1), reference.Point(17, 2, 1)]
    with pytest.raises(sb.InputError, match=r"exactly at a point load.*x\[17\] is 17, y is 2"):
        found(result, loads, range(20), 2, 0)


@pytest.mark.parametrize("vertices", CROSSED.values(), ids=CROSSED)
def test_a_polygon_that_crosses_itself(vertices):
    for start in range(len(vertices)):
        with raises("the polygon crosses or touches itself, on the side from polygon.vertices["):
            Polygon(vertices[start:] + vertices[:start], 1)


@pytest.mark.parametrize("vertices", FLAT.values(), ids=FLAT)
def test_a_degenerate_polygon(vertices):
    with raises("the polygon is degenerate: polygon.vertices enclose no area"):
        Polygon(vertices, 1)


@pytest.mark.parametrize("message", REFUSED)
def test_malformed_arguments(message):
    with raises(message):
        REFUSED[message]()


def test_a_result_beyond_double_precision_is_not_returned():
    with pytest.raises(sb.SolveError, match="beyond the range of double precision"):
        vertical_stress(Point(0, 0, 1), 0, 0, 1e-200)
