"""The worst position over an area, past fixed loads, and across joints."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import springbed as sb
from springbed.halfspace import Circle, Circles, Point, Points, Rectangle, Rectangles
from springbed.slabs import Dowels, Panels

SLAB = sb.Slab(10, 4e6, 0.15)
ONE = Panels(SLAB, [0, 180], [0, 144], 100)
TWO = Panels(
    SLAB,
    [0, 180, 360],
    [0, 144],
    100,
    joints=Dowels(x=180, positions=np.arange(6, 144, 12), stiffness=6.5e5),
)


@pytest.mark.parametrize("effect", ["stress", "deflection"])
def test_both_travels_search_the_area(effect):
    def axle(x, y):
        return [Rectangle(x, y + own, x + 10, y + own + 8, 110) for own in (0, 40)]

    rack = Circle(120, 30, 6, 100)
    worst = ONE.worst_position(axle(0, 0), travel_x=170, travel_y=96, fixed=rack, effect=effect)
    grid = axle(np.linspace(0, 170, 35)[:, None], np.linspace(0, 96, 25))
    scanned = ONE.solve([*grid, rack]).extremes(effect).max.max()
    assert scanned * (1 - 1e-5) <= worst.value < 1.02 * scanned
    again = ONE.solve([*axle(worst.shift_x, worst.shift_y), rack])
    assert again.extremes(effect).max == pytest.approx(worst.value, rel=1e-9)


def test_the_area_holds_the_edge_that_its_diagonal_misses():
    wheel = Circle(6, 6, 6, 80)
    edge = ONE.worst_position(wheel, travel_x=168).value
    assert ONE.worst_position(wheel, travel_x=168, travel_y=132).value == pytest.approx(edge, 1e-4)


def test_fixed_loads_stay():
    racks = [
        Rectangles([86, 86], [60, 72], [94, 94], [68, 80], 200),
        Point(40, 40, 500),
        Circle(140, 100, 6, 9),
    ]
    wheels = [
        Circles([10, 10], [92, 120], 6, 40),
        Rectangle(5, 20, 15, 30, 1),
        Points([20], [50], [10]),
    ]
    worst = ONE.worst_position(wheels, travel_x=150, fixed=racks, face="bottom")
    assert worst.shift_x == pytest.approx(80, abs=3)
    assert list(worst.solution.loads[3:]) == racks
    assert ONE.solve(worst.solution.loads).extremes("stress", face="bottom").max == pytest.approx(
        worst.value
    )
    with pytest.raises(sb.InputError, match="no loads to move"):
        ONE.worst_position([], travel_x=10, fixed=racks)


def test_a_circle_across_a_joint_is_like_its_many_strips(simd):
    edges = np.linspace(-6, 6, 13)
    area = edges * np.sqrt(36 - edges**2) + 36 * np.arcsin(edges / 6)
    half = np.diff(area) / 2
    strips = Rectangles(178 + edges[:-1], 50 - half, 178 + edges[1:], 50 + half, 80)
    found, expected = TWO.solve(Circle(178, 50, 6, 80)), TWO.solve(strips, widen_loads=False)
    assert_allclose(
        found.dowel_shears, expected.dowel_shears, atol=3e-3 * expected.dowel_shears.max()
    )
    assert found.extremes("stress").max == pytest.approx(expected.extremes("stress").max, rel=3e-3)


def test_little_changes_as_a_circle_starts_to_cross(simd):
    found = TWO.solve(Circle([174, 174 + 1e-6], 6, 6, 80))
    assert_allclose(*found.extremes("stress").max, rtol=3e-3)
    assert_allclose(*found.deflection(180, 0), rtol=1e-4)


def test_circles_are_tried_across_joints():
    """Two wheels close together, of which one is on the joint when the other is at its worst."""
    wheels = [Circle(100, 6, 6, 80), Circle(108, 30, 6, 80)]
    worst = TWO.worst_position(wheels, travel_x=100, effect="deflection")
    shifts = np.linspace(60, 100, 81)
    scanned = (
        TWO.solve([Circle(w.x + shifts, w.y, 6, 80) for w in wheels]).extremes("deflection").max
    )
    assert worst.value == pytest.approx(scanned.max(), rel=1e-3)
    assert 66 < worst.shift_x < 86


def test_a_point_stops_beside_a_joint():
    worst = TWO.worst_position(Point(100, 0, 9000), travel_x=150, effect="dowel_shear")
    assert worst.shift_x == pytest.approx(80, abs=1e-5)
