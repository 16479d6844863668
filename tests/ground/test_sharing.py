"""Batches that share grounds and points, and means that share no quadrature between loads."""

import itertools

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy import inf
from numpy.testing import assert_allclose, assert_array_equal

import springbed as sb
from reference import layers as reference
from springbed import halfspace as hs
from springbed.ground import Layers

pytestmark = pytest.mark.usefixtures("simd")

NAMES = reference.Field._fields[1:]
THICKNESS, POISSON = [4, 2, 8, inf], [0.35, 0.2, 0.4, 0.45]
MODULI = np.random.default_rng(0).uniform(0.3, 3, (5, 4)) * [1e6, 3e6, 3e4, 1e4]


def tensor(found):
    return np.array([getattr(found, name) for name in NAMES])


def wheels(radius):
    return hs.Circles(0, [0, 12], np.expand_dims(radius, -1), 120)


def pads(size):
    return hs.Rectangle(0, 0, size, 2 * size, 120)


def strains(load, ground, size, y, z, **options):
    return tensor(Layers(THICKNESS, MODULI[ground], POISSON).strain(load(size), 1, y, z, **options))


@pytest.mark.parametrize("load", [wheels, pads])
@pytest.mark.parametrize("points", [3, 50])
def test_the_order_of_the_axes_and_the_workers_change_nothing(load, points):
    axes = np.arange(5), np.linspace(2, 6, 6), np.linspace(-24, 36, points), np.array([1, 4, 14.0])
    expected = strains(load, *np.ix_(*axes))
    peak = np.abs(expected).max()
    for order in itertools.permutations(range(4)):
        spread = dict(zip(order, np.ix_(*(axes[i] for i in order)), strict=True))
        found = strains(load, *(spread[i] for i in range(4)), workers=1 + order[0] % 2)
        assert_allclose(found, expected.transpose(0, *np.add(order, 1)), rtol=0, atol=1e-8 * peak)
    assert_array_equal(strains(load, *np.ix_(*axes), workers=3), expected)
    # With whole arrays, each case is worked on alone.
    alone = strains(load, *(a.copy() for a in np.broadcast_arrays(*np.ix_(*axes))))
    assert_allclose(alone, expected, rtol=0, atol=1e-8 * peak if load is wheels else 0)


def test_an_axis_along_which_ground_and_load_both_vary():
    ground, y, z = np.arange(5)[:, None], np.linspace(0, 30, 7), np.array([4.0, 14])[:, None, None]
    found = strains(wheels, ground, 2.0 + ground, y, z)
    for i in range(5):
        expected = strains(wheels, i, 2.0 + i, y, z[:, 0])
        assert_array_equal(found[:, :, i], expected)


@settings(max_examples=25)
@given(
    st.lists(st.floats(-1, 1), min_size=1, max_size=4),
    st.lists(st.floats(-2.5, 2.5), min_size=4, max_size=4),
    st.booleans(),
    st.floats(-0.5, 2),
    st.floats(0, 0.99),
    st.sampled_from([0.02, 0.5]),
)
def test_a_batch_moves_a_result_by_under_a_tenth_of_its_error(h, E, has_base, reach, depth, a):
    """Its farthest point sets the wavenumbers, or sends them all to the tables."""
    thickness = 10.0 ** np.array(h)
    z, load = depth * thickness.sum(), hs.Circle(0, 0, a, 1)
    thickness[-1] = thickness[-1] if has_base else inf
    ground, x = Layers(thickness, 10.0 ** np.array(E[: len(h)]), 0.3), [0, 0.4, 0.6, 2, 10**reach]
    for result in (
        lambda at: ground.deflection(load, at, 0.1, z),
        lambda at: tensor(ground.stress(load, at, 0.1, z)),
    ):
        alone = np.stack([result(at) for at in x], axis=-1)
        assert_allclose(result(x), alone, rtol=0, atol=1e-8 * np.abs(alone).max())


def test_a_fault_names_its_own_case():
    ground = Layers([[[4, 9]], [[4, 1]]], [1e5, 1e4], 0.3)
    x, z = np.linspace(0, 9, 300)[:, None, None], np.array([1, 3, 6.0])
    with pytest.raises(
        sb.InputError, match=r"z\[2\] is 6, which is inside the rigid base"
    ) as raised:
        ground.vertical_stress(wheels(4), x, 0, z)
    assert raised.value.case == (0, 1, 2)
    with sb.keep_going() as failures:
        found = ground.vertical_stress(wheels(4), x, 0, z)
    assert len(failures) == 300
    assert np.isnan(found[:, 1, 2]).all()
    assert_allclose(found[..., :2], ground.vertical_stress(wheels(4), x, 0, z[:2]), atol=1e-6)


def test_a_mean_and_its_reciprocal_agree():
    """By Betti's theorem. Over most of the rectangle, the circle's field is only noise."""
    ground = Layers([0.3], [5000], 0.3)
    circle, rectangle = hs.Circle(21, 0, 1, 100), hs.Rectangle(0, 0, 20, 1, 100)
    under_circle = 20 * ground.mean_deflection(circle, rectangle)
    assert under_circle == pytest.approx(
        np.pi * ground.mean_deflection(rectangle, circle), rel=1e-6
    )


def test_a_mean_finds_a_small_load_in_a_vast_area():
    ground, load = Layers([0.3], [5000], 0.3), hs.Circle(77, 31, 0.1, 100)
    volume = 900**2 * ground.mean_deflection(load, hs.Rectangle(0, 0, 900, 900, 1))
    # The layer's whole change of volume is that of an oedometer under the same force.
    assert volume == pytest.approx(np.pi * 0.3 * 1.3 * 0.4 / (0.7 * 5000), rel=1e-5)


def test_a_mean_under_every_kind_of_load_is_that_of_the_field():
    ground = Layers([2, 6], [1e4, 4e4], 0.3)
    loads = [
        hs.Points([7, 8], 1, [30, 0]),
        hs.Rectangles([4, -5], 0, [5, -3], 2, 40),
        hs.Circle(0, 5, 1, 70),
        hs.Polygon([[0, -2], [1, -5], [3, -3]], 50),
        hs.Polygon([[4, 4], [6, 4], [6, 5], [4, 6]], 20, gradient=(1, 2)),
        hs.Strip([4, 6, 9], [10, 50, 20], 1, angle=30),
        hs.Strip([-9, -4], [10, 50], 2),
        hs.Line(-3, 20),
        hs.Embankment([3, 5, 9], [0, 30, 0]),
        hs.Embankment([-9, -6], [5, 5]),
    ]
    t, weights = np.polynomial.legendre.leggauss(24)
    expected = weights @ ground.deflection(loads, t[:, None], t) @ weights / 4
    found = ground.mean_deflection(loads, hs.Rectangle(-1, -1, 1, 1, 0))
    assert found == pytest.approx(expected, rel=1e-7)


@pytest.mark.parametrize("x", [0, 0.043, 0.077, 0.3])
def test_a_small_circle_far_above_the_point(x):
    """Its Bessel functions do not damp the high wavenumbers. A rectangle sends it to the tables."""
    ground, circle = Layers([2.6, 0.36], [2e4, 29], 0.49), hs.Circle(0, 0, 0.02, 1)
    expected = ground.vertical_stress([circle, hs.Rectangle(0, 0, 1, 1, 0)], 0, 0, 2)
    assert ground.vertical_stress(circle, [0, x], 0, 2)[0] == pytest.approx(
        expected, rel=1e-8, abs=0
    )


@pytest.mark.parametrize(
    "ground",
    [Layers([10], [1], 0.3, 1e4), Layers([1e-5, 10], [1e3, 1e5], 0.3)],
    ids=["graded", "film"],
)
def test_a_mean_beside_a_point_load_on_a_soft_surface(ground):
    circle = hs.Circle(0, 0, 1, 1)
    found = ground.mean_deflection(hs.Point(1.005, 0.2, np.pi), circle)
    assert found == pytest.approx(ground.deflection(circle, 1.005, 0.2), rel=1e-6, abs=0)


def test_a_mean_under_a_point_load_near_a_corner_far_from_the_origin():
    def mean(x, y):
        load, area = hs.Point(x + 0.999, y + 0.999, 4), hs.Rectangle(x - 1, y - 1, x + 1, y + 1, 1)
        return hs.mean_deflection(load, area, E=1e4, poisson=0.3)

    assert mean(5e6, 5e5) == pytest.approx(mean(0, 0), rel=1e-6)
