"""Layers over a rigid base."""

from functools import partial

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

from batch.checks import decades
from halfspace.cases import AREAS, every_area, found, integrated, ours
from reference.halfspace import Point
from reference.layers import centre_settlement
from springbed import InputError
from springbed.halfspace import Circle, Polygon, Rectangle, Strip, settlement

steinbrenner = partial(settlement, method="steinbrenner")
X, Y = np.array([0.25, 0, 1.5, -6]), np.array([0.125, 0, 0.75, 4])


@pytest.mark.parametrize("load", [*AREAS.values(), Point(1, 1, 1)], ids=[*AREAS, "point"])
def test_each_layer_shortens_as_a_half_space_of_its_own_material(load, simd):
    depths, E, poisson = [0, 0.5, 2, 7], [2, 1, 30], [0, 0.5, 0.3]
    expected = sum(
        integrated("deflection", load, X[:, None], Y[:, None], depths[i : i + 2], E=e, poisson=nu)
        @ [1, -1]
        for i, (e, nu) in enumerate(zip(E, poisson, strict=True))
    )
    values = steinbrenner(ours(load), X, Y, thickness=np.diff(depths), E=E, poisson=poisson)
    assert_allclose(values, expected, rtol=0, atol=1e-10)


@every_area
@pytest.mark.parametrize("thickness", [np.inf, [0.1, 3, np.inf], 1e12])
@pytest.mark.parametrize(("settle", "error"), [(steinbrenner, 1e-9), (settlement, 1e-7)])
def test_endless_ground_of_one_material_is_the_half_space(thickness, load, settle, error):
    values = settle(ours(load), X, Y, thickness=thickness, E=1, poisson=0.3)
    assert_allclose(values, found("deflection", load, X, Y, 0), rtol=error)


def test_steinbrenner_1934_under_a_corner():
    m, n, nu = np.array([[1], [2], [10]]), np.array([0.2, 1, 5, 50]), 0.3
    flat, upright, diagonal = np.hypot(m, 1), np.hypot(m, n), np.sqrt(m * m + n * n + 1)
    F1 = m * np.log((1 + flat) * upright / (m * (1 + diagonal)))
    F1 += np.log((m + flat) * np.hypot(1, n) / (m + diagonal))
    F2 = n / 2 * np.arctan(m / (n * diagonal))
    values = steinbrenner(Rectangle(0, 0, m, 1, 1), 0, 0, thickness=n[:, None], E=1, poisson=nu)
    assert_allclose(np.pi * values, (1 - nu**2) * F1 + (1 - nu - 2 * nu**2) * F2, rtol=1e-9)


def test_a_batch_of_sites_is_each_site_alone():
    rng = np.random.default_rng(0)
    radius, (thickness, E) = rng.uniform(1, 3, 11), rng.uniform(1, 5, (2, 11, 3))

    def settle(i, **options):
        load = Circle(0, 0, radius[i], 1)
        return settlement(load, 1, 1, thickness=thickness[i], E=E[i], poisson=0.3, **options)

    for method in ("layers", "steinbrenner"):
        alone = [settle(i, method=method) for i in range(11)]
        assert_array_equal(settle(slice(None), workers=2, method=method), alone)


CLAY = {"thickness": 5, "E": 2e4, "poisson": 0.3}
PAVEMENT = {"thickness": [6, 10, np.inf], "E": [5e5, 4e4, 1e4], "poisson": [0.35, 0.4, 0.45]}


def test_the_reference_for_bonded_layers():
    """An oedometer, and a deflection that KENPAVE prints (second-hand)."""
    assert centre_settlement(200, **CLAY) == pytest.approx(5 / 2e4 * 1.3 * 0.4 / 0.7, 1e-4)
    assert 100 * centre_settlement(5.99, **PAVEMENT) == pytest.approx(0.02252, 0.01)


@pytest.mark.parametrize(
    "loads",
    [
        Rectangle(-1e4, -1e4, 1e4, 1e4, 100),
        Circle(0, 0, 1e4, 100),
        Polygon([[-1e4, -1e4], [2e4, 0], [0, 1e4]], 100),
        Strip([-1e4, 0, 1e4], 100, 1e6),
    ],
    ids=["rectangle", "circle", "polygon", "strip"],
)
def test_a_wide_load_settles_as_in_an_oedometer(loads, simd):
    assert settlement(loads, 0, 0, **CLAY) == pytest.approx(100 * 5 / 2e4 * 1.3 * 0.4 / 0.7, 1e-6)
    assert steinbrenner(loads, 0, 0, **CLAY) == pytest.approx(0.0130, 2e-3)


def test_a_stiff_crust_spreads_a_wheel(simd):
    wheel = Circle(0, 0, 5.99, 100)
    assert settlement(wheel, 0, 0, **PAVEMENT) == pytest.approx(0.0223998, 1e-5)
    assert steinbrenner(wheel, 0, 0, **PAVEMENT) == pytest.approx(1.8 * 0.0223998, 0.03)


@given(
    radius=decades(-1, 1),
    layers=st.lists(
        st.tuples(st.floats(0.7, 5), decades(0, 2), st.floats(0, 0.47)), min_size=1, max_size=3
    ),
    endless=st.booleans(),
)
def test_against_the_reference(radius, layers, endless, simd):
    thickness, E, poisson = np.array(layers).T
    thickness[-1] = np.inf if endless else thickness[-1]
    layers = {"thickness": thickness, "E": E, "poisson": poisson}
    expected = centre_settlement(radius, **layers)
    assert settlement(Circle(0, 0, radius, 1), 0, 0, **layers) == pytest.approx(expected, 1e-5)


def test_a_load_so_wide_that_rounding_swamps_the_layers():
    with pytest.raises(InputError, match="1e10 times as wide as the layers are deep"):
        settlement(Rectangle(-1e30, -1e30, 1e30, 1e30, 100), 0, 0, **CLAY)
