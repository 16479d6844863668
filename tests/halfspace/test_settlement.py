"""Layers over a rigid base."""

import re
import warnings

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

from batch.checks import decades
from halfspace.cases import AREAS, every_area, found, integrated, ours
from reference.halfspace import Point
from reference.layers import centre_settlement
from springbed import InputError, RangeWarning, halfspace
from springbed.halfspace import Circle, Polygon, Rectangle, Strip, settlement

X, Y = np.array([0.25, 0, 1.5, -6]), np.array([0.125, 0, 0.75, 4])


@pytest.mark.parametrize("load", [*AREAS.values(), Point(1, 1, 1)], ids=[*AREAS, "point"])
def test_each_layer_shortens_as_a_half_space_of_its_own_material(load, simd):
    depths, E, poisson = [0, 0.5, 2, 7], [2, 1, 30], [0, 0.5, 0.3]
    expected = sum(
        integrated("deflection", load, X[:, None], Y[:, None], depths[i : i + 2], E=e, poisson=nu)
        @ [1, -1]
        for i, (e, nu) in enumerate(zip(E, poisson, strict=True))
    )
    values = settlement(ours(load), X, Y, thickness=np.diff(depths), E=E, poisson=poisson)
    assert_allclose(values, expected, rtol=0, atol=1e-10)


@every_area
@pytest.mark.parametrize("thickness", [np.inf, [0.1, 3, np.inf], 1e12])
def test_endless_ground_of_one_material_is_the_half_space(thickness, load):
    values = settlement(ours(load), X, Y, thickness=thickness, E=1, poisson=0.3)
    assert_allclose(values, found("deflection", load, X, Y, 0), rtol=1e-9)


@pytest.mark.filterwarnings("ignore::springbed.RangeWarning")
def test_steinbrenner_1934_under_a_corner():
    m, n, nu = np.array([[1], [2], [10]]), np.array([0.2, 1, 5, 50]), 0.3
    flat, upright, diagonal = np.hypot(m, 1), np.hypot(m, n), np.sqrt(m * m + n * n + 1)
    F1 = m * np.log((1 + flat) * upright / (m * (1 + diagonal)))
    F1 += np.log((m + flat) * np.hypot(1, n) / (m + diagonal))
    F2 = n / 2 * np.arctan(m / (n * diagonal))
    values = settlement(Rectangle(0, 0, m, 1, 1), 0, 0, thickness=n[:, None], E=1, poisson=nu)
    assert_allclose(np.pi * values, (1 - nu**2) * F1 + (1 - nu - 2 * nu**2) * F2, rtol=1e-9)


def test_a_batch_of_sites_is_each_site_alone():
    rng = np.random.default_rng(0)
    radius, (thickness, E) = rng.uniform(1, 3, 11), rng.uniform(1, 5, (2, 11, 3))

    def settle(i, **options):
        load = Circle(0, 0, radius[i], 1)
        return settlement(load, 1, 1, thickness=thickness[i], E=E[i], poisson=0.3, **options)

    assert_array_equal(settle(slice(None), workers=2), [settle(i) for i in range(11)])


CLAY = {"thickness": 5, "E": 2e4, "poisson": 0.3}
PAVEMENT = {"thickness": [6, 10, np.inf], "E": [5e5, 4e4, 1e4], "poisson": [0.35, 0.4, 0.45]}


def stated_ratio(loads, x=0, **layers):
    """The settlement, and its ratio to the true one if a warning gives that."""
    with warnings.catch_warnings(record=True, action="always", category=RangeWarning) as warned:
        value = settlement(loads, x, 0, **layers)
    ratios = [float(re.search(r"about (\S+) times", str(w.message))[1]) for w in warned]
    return value, ratios[0] if ratios else None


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
        Strip([-1e4, 0, 1e4], 100, 1e30),
        [Rectangle(x, -1e4, x + 4, 1e4, 100) for x in np.roll(np.arange(-4002, 4000, 4), 1000)],
    ],
    ids=["rectangle", "circle", "polygon", "strip", "tiles"],
)
def test_a_wide_load_settles_too_little(loads, simd):
    value, ratio = stated_ratio(loads, **CLAY)
    assert value == pytest.approx(0.0130, 2e-3)
    assert ratio == pytest.approx(0.0130 / 0.01857, 0.01)


def test_a_pavement_settles_too_much(simd):
    value, ratio = stated_ratio(Circle(0, 0, 5.99, 100), **PAVEMENT)
    assert ratio == pytest.approx(value / 0.0223998, 0.02)
    assert ratio == pytest.approx(1.8, 0.03)
    assert stated_ratio(halfspace.Point(0, 0, 9e3), 12, **PAVEMENT)[1] > 1.5


@pytest.mark.parametrize("small", [Circle(0, 0, 1, 300), halfspace.Point(0, 0, 1000)])
def test_a_small_load_does_not_hide_a_wide_one(small, simd):
    assert stated_ratio([Circle(0, 0, 50, 10), small], 25, **CLAY)[1] < 0.8


def test_a_wide_load_does_not_hide_a_wheel(simd):
    loads = [Circle(0, 0, 5.99, 100), Circle(300, 0, 200, 0.2)]
    assert stated_ratio(loads, **PAVEMENT)[1] == pytest.approx(1.8, 0.15)


def test_an_ordinary_pad_is_within_range(simd):
    layers = {"thickness": [2, 6], "E": [1e4, 4e4], "poisson": [0.35, 0.3]}
    value, ratio = stated_ratio(Rectangle(-1, -1.5, 1, 1.5, 150), [0, 2, 30], **layers)
    assert ratio is None
    assert value[0] == pytest.approx(0.0228886, 0.15)


@given(
    radius=decades(-1, 1),
    layers=st.lists(
        st.tuples(st.floats(0.7, 5), decades(0, 2), st.floats(0, 0.47)), min_size=1, max_size=3
    ),
    endless=st.booleans(),
)
def test_the_warning_follows_the_true_error(radius, layers, endless, simd):
    thickness, E, poisson = np.array(layers).T
    thickness[-1] = np.inf if endless else thickness[-1]
    layers = {"thickness": thickness, "E": E, "poisson": poisson}
    value, ratio = stated_ratio(Circle(0, 0, radius, 1), **layers)
    true = value / centre_settlement(radius, **layers)
    if ratio is None:
        assert abs(true - 1) < 0.17
    else:
        assert ratio == pytest.approx(true, 0.05)
        assert abs(true - 1) > 0.13


def test_the_warning_names_the_site_of_a_batch():
    with pytest.warns(
        RangeWarning, match=r"0.7\d* times the settlement of bonded layers.* \(case \[2\]"
    ):
        settlement(Circle(0, 0, [0.5, 1, 900], 100), 0, 0, **CLAY)


def test_a_load_so_wide_that_rounding_swamps_the_layers():
    with pytest.raises(InputError, match="1e10 times as wide as the layers are deep"):
        settlement(Rectangle(-1e30, -1e30, 1e30, 1e30, 100), 0, 0, **CLAY)
