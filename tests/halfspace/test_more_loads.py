"""Endless, sloping, turned and grouped loads."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

import springbed as sb
from reference import surface_loads as reference
from springbed import halfspace as hs

NAMES = ("xx", "yy", "zz", "xy", "xz", "yz")
OUTLINE = [(0, 0), (0, 1), (0.5, 0.5), (1.5, 1), (1, -0.25)]
KNOTS, PRESSURES = [-2, -0.5, -0.5, 0.25, 1], [0, 1, 0.5, 0.75, 0.25]

places = st.floats(-4, 4)
depths = st.floats(-3, 2).map(lambda power: 10**power)


def tensor(found):
    return np.array([getattr(found, name) for name in NAMES])


def test_worked_embankment_and_sloping_square():
    bank = hs.stress(hs.Embankment([-11, -5, 5, 11], [0, 80, 80, 0]), 0, 0, 5, poisson=0.3)
    assert (bank.zz, bank.xx) == pytest.approx((73.49874, 28.01932), abs=5e-6)
    assert bank.yy == pytest.approx(0.3 * (bank.xx + bank.zz))
    square = hs.Rectangle(-1, -1, 1, 1, 100, gradient=(40, 30))
    assert hs.vertical_stress(square, 1, 1, 1) == pytest.approx(31.04003, abs=5e-6)


@given(x=places, y=places, z=depths, gx=places, gy=places)
def test_a_sloping_polygon_matches_the_reference(simd, x, y, z, gx, gy):
    load = hs.Polygon(OUTLINE, 1, gradient=(gx, gy))
    same = {"vertices": OUTLINE, "pressure": 1, "gx": gx, "gy": gy}
    expected = reference.polygon_stress(x, y, z, poisson=0.3, **same)
    assert_allclose(tensor(hs.stress(load, x, y, z, poisson=0.3)), expected, atol=1e-9)
    found = hs.deflection(load, x, y, z, E=1, poisson=0.3)
    assert_allclose(
        found, reference.polygon_deflection(x, y, z, E=1, poisson=0.3, **same), atol=1e-9
    )
    for n in (1, 4.5):
        found = hs.vertical_stress(load, x, y, z, model="frohlich", concentration=n)
        expected = reference.polygon_vertical_stress(x, y, z, concentration=n, **same)
        assert_allclose(found, expected, atol=1e-9)


@given(x=st.floats(-60, 60) | places, z=depths | st.just(0.0))
def test_endless_loads_match_the_reference(simd, x, z):
    x = round(x, 6)
    loads = [hs.Embankment(KNOTS, PRESSURES), hs.Line(70, 2)]
    for n in (1, 4.5, 3):
        expected = np.add(
            reference.embankment_stress(x, z, knots=KNOTS, pressure=PRESSURES, concentration=n),
            reference.line_stress(x - 70, max(z, 1e-30), force=2, concentration=n),
        )
        found = hs.vertical_stress(loads, x, 9, z, model="frohlich", concentration=n)
        assert_allclose(found, expected[1], atol=1e-9)
    found = hs.stress(loads, x, 9, z, poisson=0.3)
    assert_allclose([found.xx, found.zz, found.xz], expected, atol=1e-9)
    assert found.xy == found.yz == 0


@pytest.mark.parametrize("angle", [30, 90, -135])
def test_turned_loads_are_the_polygons_that_they_cover(angle):
    c, s = np.cos(np.radians(angle)), np.sin(np.radians(angle))
    corners = np.array([(-1, -0.5), (1, -0.5), (1, 0.5), (-1, 0.5)]) @ [[c, s], [-s, c]] + (3, 2)
    rise = 5 * np.array([c, s])
    loads = [
        hs.Polygon(corners, 10 - rise @ (3, 2), gradient=rise),
        hs.Rectangle(2, 1.5, 4, 2.5, 10 - rise @ (3, 2), gradient=rise, angle=angle),
        hs.Strip([-1, 1], [5, 15], 1, origin=(3, 2), angle=angle),
    ]
    at = [3.2, 1, 40], [2.1, 2.5, -9], [[0], [0.7]]
    for found in (
        [tensor(hs.stress(load, *at, poisson=0.3)) for load in loads],
        [hs.deflection(load, *at, E=1, poisson=0.3) for load in loads],
    ):
        assert_allclose(found[1:], [found[0]] * 2, atol=1e-9)


def test_a_batch_may_mix_plain_and_sloping_loads():
    gradient, angle = [(0, 0), (3, 1), (0, 0)], [0, 0, 25]
    batch = hs.vertical_stress(hs.Rectangle(0, 0, 2, 1, 9, gradient=gradient, angle=angle), 1, 2, 1)
    each = [
        hs.Rectangle(0, 0, 2, 1, 9, gradient=g, angle=a)
        for g, a in zip(gradient, angle, strict=True)
    ]
    assert_array_equal(batch, [hs.vertical_stress(load, 1, 2, 1) for load in each])
    assert len({*batch}) == 3


@pytest.mark.parametrize(
    ("group", "kind", "fields"),
    [
        (hs.Points, hs.Point, ([0, 1], [2, 3], [4, 5])),
        (hs.Lines, hs.Line, ([0, 1], [4, 5])),
        (hs.Circles, hs.Circle, ([0, 1], [2, 3], [1, 2], [4, 5])),
        (hs.Rectangles, hs.Rectangle, ([0, 1], [2, 3], [1, 3], [5, 4], [4, 5])),
        (hs.Polygons, hs.Polygon, ([OUTLINE, np.add(OUTLINE, 2)], [4, 5])),
    ],
)
def test_a_group_is_the_sum_of_the_batch_with_its_fields(group, kind, fields):
    together = hs.vertical_stress([group(*fields), hs.Point(9, 9, 1)], 0.5, 1, 2)
    apart = hs.vertical_stress(kind(*fields), 0.5, 1, 2).sum()
    assert together == pytest.approx(apart + hs.vertical_stress(hs.Point(9, 9, 1), 0.5, 1, 2))


def test_a_long_strip_tends_to_an_embankment():
    strip, bank = hs.Strip(KNOTS, PRESSURES, 1e7), hs.Embankment(KNOTS, PRESSURES)
    found = [tensor(hs.stress(load, [0, 3], 0, 1, poisson=0.5)) for load in (strip, bank)]
    assert_allclose(*found, atol=1e-6)
    layer = {"thickness": [2, 3], "E": [1, 1], "poisson": 0.1}
    for method, length in (("steinbrenner", 1e7), ("layers", 1e3)):
        loads = hs.Strip(KNOTS, PRESSURES, length), bank
        found = [hs.settlement(load, [0, 3], 0, **layer, method=method) for load in loads]
        assert_allclose(*found, atol=1e-6)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: hs.deflection(hs.Line(0, 1), 1, 0, 1, E=1, poisson=0.3), "endless Line"),
        (
            lambda: hs.mean_deflection(
                hs.Embankment([0, 1], 1), hs.Circle(0, 0, 1, 0), E=1, poisson=0
            ),
            "endless Embankment",
        ),
        (lambda: hs.vertical_stress(hs.Line(2, 1), 2, 5, 0), "exactly on a line load"),
        (lambda: hs.Embankment([0, 2, 1], 1), r"embankment.x must increase"),
        (lambda: hs.Rectangle(0, 0, 1, 1, 1, gradient=(1, 2, 3)), "gradient"),
        (lambda: hs.Circles([0, 1], [0, 1, 2], 1, 1), "circle.y"),
        (lambda: hs.mean_deflection(hs.Point(0, 0, 1), E=1, poisson=0), "area must be"),
        (lambda: hs.wall_thrust(hs.Circle(0, 0, 1, 1), 0.5, 0, 3, poisson=0.3), "one side"),
        (
            lambda: sb.slabs.Panels(sb.Slab(10, 4e6, 0.2), [0, 99], [0, 99], 100).solve(
                hs.Rectangle(9, 9, 19, 19, 1, angle=10)
            ),
            "no rectangle with an angle",
        ),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(sb.InputError, match=message):
        call()
