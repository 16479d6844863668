"""Each formula for σz and deflection, on both sides of where another takes over."""

import functools

import mpmath
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import springbed as sb
from halfspace.cases import AREAS, every_result, found, integrated, ours
from reference.halfspace import Circle, Polygon, Rectangle, Strip

pytestmark = pytest.mark.usefixtures("simd")


def turned(x, y, half_length, half_width, angle, pressure=1):
    corners = np.array([1, -1, -1, 1]) * half_length + 1j * np.array([1, 1, -1, -1]) * half_width
    corners = x + 1j * y + corners * np.exp(1j * angle)
    return Polygon(tuple(zip(corners.real, corners.imag, strict=True)), pressure)


SHAPES = AREAS | {
    "thin rectangle": Rectangle(-1, -0.01, 1, 0.01, 1),
    "turned footing": turned(0.1, 0.2, 1, 0.4, 0.5),
    "spike": Polygon([(-1, 0), (1, -0.05), (1, 0.05)], 1),
    "repeated vertex": Polygon([(0, 0), (1, 0), (1, 0), (1, 1), (0, 0)], 1),
    "fine strip": Strip(tuple(np.linspace(-1, 1, 41)), tuple(np.hanning(41)), 0.5),
}


@functools.cache
def outwards(result, shape, **options):
    rng = np.random.default_rng(0)
    distance = np.geomspace(7.5, 100, 60)  # nearer, the reference cancels
    at = distance * np.exp(1j * np.pi * rng.choice([0, 0.5, 1, 0.25, 0.1, 1.37], 60))
    z = distance * rng.choice([1e-7, 1e-3, 0.01, 0.02, 0.05, 0.07, 0.3, 1, 4], 60)
    return (at.real, at.imag, z), integrated(result, SHAPES[shape], at.real, at.imag, z, **options)


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize(
    ("result", "options"),
    [
        ("boussinesq", {}),
        ("westergaard", {}),
        ("frohlich", {}),
        ("frohlich", {"concentration": 20}),
        ("deflection", {}),
    ],
)
def test_relative_accuracy_on_the_way_out(result, options, shape):
    points, expected = outwards(result, shape, **options)
    assert_allclose(found(result, SHAPES[shape], *points, **options), expected, rtol=1e-8)


@pytest.mark.parametrize("result", ["boussinesq", "westergaard"])
def test_shallow_points_close_beside_a_load(result):
    parts = [Rectangle(0, 0, 2, 1, 1), Rectangle(0, 1, 1, 2, 1)]
    whole = Polygon([(0, 0), (2, 0), (2, 1), (1, 1), (1, 2), (0, 2)], 1)
    x, y = np.array([[1.5, 1.001, 2, 3, 2.1, -1], [1.5, 1.7, 1.5, 1, 0.5, -1]])[..., None]
    points = x, y, [1e-9, 1e-6, 1e-3, 0.01]
    expected = integrated(result, parts, *points)
    for loads in parts, whole:
        assert_allclose(found(result, loads, *points), expected, rtol=1e-8)


@pytest.mark.parametrize("z", [1e-10, 1e-5, 0.01, 1])
@pytest.mark.parametrize("gap", [1e-9, 1e-4, 0.1, 3, 10])
def test_a_circle_keeps_its_digits_just_outside_its_rim(gap, z):
    with mpmath.workdps(90):
        r, depth = mpmath.mpf(1 + gap), mpmath.mpf(z)
        far, near = (1 + r) ** 2 + depth**2, (1 - r) ** 2 + depth**2
        second = (1 - r * r - depth**2) / near * mpmath.ellipe(4 * r / far)
        third = (1 - r) / (1 + r) * mpmath.ellippi(4 * r / (1 + r) ** 2, 4 * r / far)
        expected = float(depth / (mpmath.pi * mpmath.sqrt(far)) * (second - third))
    assert_allclose(found("boussinesq", Circle(0, 0, 1, 1), 1 + gap, 0, z), expected, rtol=1e-12)


def site(pressure=1):
    """So many that a lane's list of near ones overflows, and polygons of several kinds."""
    places = [(3.0 * i, 3.0 * j) for i in range(14) for j in range(14)]
    return [
        *(Rectangle(x, y, x + 2, y + 1, pressure * (1 + x)) for x, y in places),
        *(Circle(y, x, 0.5 + x / 40, pressure) for x, y in places),
        *(
            turned(x, y, 1, 0.5, x, pressure)
            if (x + y) % 9
            else Polygon([(x, y), (x + 1, y), (x, y + 2)], pressure)
            for x, y in places
        ),
    ]


def scattered(count):
    rng = np.random.default_rng(1)
    return *rng.uniform(-20, 60, (2, count)), rng.choice([0, 0.01, 0.2, 5], count)


@pytest.mark.parametrize("result", ["boussinesq", "westergaard", "deflection"])
def test_a_site_is_the_sum_of_its_loads(result):
    points = scattered(40)
    expected = sum(found(result, load, *points) for load in site())
    assert_allclose(found(result, site(), *points), expected, rtol=1e-13)


@every_result
def test_a_point_of_a_site_is_the_same_alone_and_in_a_batch(result):
    points, pressure = np.array(scattered(19)), np.linspace(1, 2, 19)
    alone = [found(result, site(pressure[i]), *points[:, i]) for i in (0, 9, 18)]
    assert_array_equal(found(result, site(pressure), *points).T[::9], alone)


def test_settlement_of_a_site_is_the_difference_of_its_deflections():
    loads, (x, y, _) = ours(site()), scattered(40)
    top, bottom = (sb.halfspace.deflection(loads, x, y, z, E=1, poisson=0.1) for z in (0, 30))
    found = sb.halfspace.settlement(
        loads, x, y, thickness=[1, 4, 25], E=1, poisson=0.1, method="steinbrenner"
    )
    assert_allclose(found, top - bottom, rtol=0, atol=1e-9 * top.max())


@pytest.mark.parametrize("area", AREAS)
@pytest.mark.parametrize("distance", [1e12, 1e50])
def test_the_series_does_not_overflow(area, distance):
    near, remote = (found("deflection", AREAS[area], x, x, 1) * x for x in (1e10, distance))
    assert remote == pytest.approx(near, rel=1e-9)


@pytest.mark.parametrize("width", [1e12, 1e30])
@pytest.mark.parametrize(("x", "z"), [(0.3, 0.5), (1.5, 1e-4), (-9, 0.4), (200, 1), (5, 300)])
def test_an_endless_ramp_is_flamants(x, z, width):
    def integral(X):
        here = 2 + mpmath.mpf(x)  # the pressure, if the ramp went on
        return here * (mpmath.atan(X / z) + X * z / (X * X + z**2)) - z**3 / (X * X + z**2)

    found_here = found("boussinesq", Strip([-1, 1], [1, 3], width), x, 7, z)
    with mpmath.workdps(60):
        z = mpmath.mpf(z)
        expected = (integral(1 - mpmath.mpf(x)) - integral(-1 - mpmath.mpf(x))) / mpmath.pi
    assert found_here == pytest.approx(float(expected), rel=1e-9, abs=0)
