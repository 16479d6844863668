"""Every shape of load, near and far, against σz under a near rectangle at as many points."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import springbed as sb
from reference import halfspace as reference
from springbed import halfspace
from workloads import L_SHAPE, RECTANGLE, N, points

NEAR = np.array(points(N))
CIRCLE = reference.Circle(0, 0, 1, 100)
POLYGON = reference.Polygon(L_SHAPE, 100)
STRIP = reference.Strip([-2, -1, 1, 2], [0, 100, 80, 0], 1)


def ours(load):
    return getattr(halfspace, type(load).__name__)(*load)


def rectangle():
    return halfspace.vertical_stress(halfspace.Rectangle(*RECTANGLE), *NEAR)


@pytest.mark.parametrize(
    ("load", "function", "options", "allowed"),
    [
        pytest.param(CIRCLE, "vertical_stress", {}, None, id="circle"),
        pytest.param(CIRCLE, "deflection", {"E": 1, "poisson": 0.3}, None, id="circle, deflection"),
        pytest.param(CIRCLE, "stress", {"poisson": 0.3}, 8, id="circle, six stresses"),
        pytest.param(POLYGON, "vertical_stress", {}, 6 * 0.5, id="polygon of six sides"),
        pytest.param(STRIP, "vertical_stress", {}, None, id="strip of three segments"),
    ],
)
def test_1e5_points_under_a(compare, load, function, options, allowed):
    found, _ = compare(
        lambda: getattr(halfspace, function)(ours(load), *NEAR, **options),
        {"a rectangle": rectangle},
        target=allowed and 1 / allowed,
    )
    expected = getattr(reference, function)(load, *NEAR[:, :30], **options)
    if function == "stress":
        found = np.array([getattr(found, name) for name in expected._fields])
    assert_allclose(found[..., :30], expected, rtol=0, atol=1e-7)


def outline(x, y, corners):
    corners = np.exp(0.5j) * np.array(corners) + x + 1j * y
    return reference.Polygon(np.c_[corners.real, corners.imag], 100)


FOOTINGS = {
    "rectangles": lambda x, y: reference.Rectangle(x - 1, y - 1, x + 1, y + 1, 100),
    "turned squares": lambda x, y: outline(x, y, [1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j]),
    "trapezoids": lambda x, y: outline(x, y, [1 + 0.7j, -1 + 1j, -1 - 1j, 1 - 0.7j]),
    "circles": lambda x, y: reference.Circle(x, y, 1.128, 100),
}
PLACES = {
    "grid": np.reshape(np.meshgrid(*[np.linspace(-4, 156, 100)] * 2), (2, -1)),
    "scattered": np.random.default_rng(0).uniform(-4, 156, (2, 10_000)),
}
LAYERS = {"thickness": [1, 2, 3, 4, 5], "E": [2e4, 2.5e4, 3e4, 4e4, 5e4], "poisson": 0.2}
PAIRS = 400 * 10_000
every_site = pytest.mark.parametrize("shape", FOOTINGS)
both_places = pytest.mark.parametrize("places", PLACES)


def site(shape):
    loads = [FOOTINGS[shape](8.0 * i, 8.0 * j) for i in range(20) for j in range(20)]
    return loads, [ours(load) for load in loads]


@both_places
@every_site
def test_400_footings_on_1e4_points(compare, shape, places):
    (plain, loads), at = site(shape), PLACES[places]
    found, _ = compare(
        lambda: halfspace.vertical_stress(loads, *at, 0.2),
        {"a rectangle": rectangle},
        share={"a rectangle": N / PAIRS},
    )
    expected = reference.vertical_stress(plain, *at[:, 4321], 0.2)
    assert found[4321] == pytest.approx(expected, rel=1e-8)


@both_places
@every_site
@pytest.mark.filterwarnings("ignore:Steinbrenner")
def test_their_settlement_on_five_layers(compare, shape, places):
    (plain, loads), at = site(shape), PLACES[places]
    found, _ = compare(
        lambda: halfspace.settlement(loads, *at, **LAYERS, method="steinbrenner"),
        {"a rectangle": rectangle},
        target=2 / 4 if shape == "circles" else None,
        share={"a rectangle": N / PAIRS},
    )
    depths = np.cumsum([0, *LAYERS["thickness"]])
    movement = reference.deflection(plain, *at[:, 4321], depths, E=1, poisson=LAYERS["poisson"])
    assert found[4321] == pytest.approx(-np.diff(movement) @ np.divide(1, LAYERS["E"]), rel=1e-7)


@pytest.mark.parametrize("n", [3, 4.5, 20])
def test_shortening_below_a_dowel_at_a_concentration_of(compare, n):
    bar, slab = (
        sb.dowel.Bar(1.5, embedment=8.9375, E=29e6, poisson=0.29),
        sb.Slab(12, 4.415e6, 0.18),
    )
    dowel = sb.dowel.analyze(bar, slab, shear=2127, joint_width=0.125, units="in-lb")
    found, _ = compare(
        lambda: dowel.elastic_deflection(concentration=n),
        {"5": dowel.elastic_deflection},
        target=1 / 5,
    )
    t, weights = np.polynomial.legendre.leggauss(200)
    t = (1 + t) / 2
    zz = dowel.stress_below(5.25 * t**3, concentration=n).zz
    assert found == pytest.approx(5.25 * (weights * t * t) @ zz / slab.E, rel=1e-8)
