"""Every load against direct integration of the point solution, on every instruction set."""

import functools

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from batch.checks import decades
from halfspace.cases import AREAS, AWKWARD, every_result, found, integrated, outline
from reference.halfspace import Circle, Point, Polygon, Rectangle, Strip

pytestmark = pytest.mark.usefixtures("simd")

SHAPES = AREAS | AWKWARD


def assert_accurate(result, load, values, expected, **options):
    """To 1e-9 of the peak pressure, which is 1, or of the deflection on the load's outline."""
    peak = 1
    if result == "deflection":
        peak = abs(found(result, load, *outline(load)[1].T, 0, **options)).max()
    assert_allclose(values, expected, rtol=0, atol=1e-9 * peak, equal_nan=False)


@functools.cache
def survey(result, shape, surface):
    """Points on the outline and to each side of it, and their values for all instruction sets."""
    corners, sides = outline(SHAPES[shape])
    on = np.concatenate([corners, sides])
    rng = np.random.default_rng(0)

    def moved(distance):
        angle = rng.uniform(0, 2 * np.pi, len(on))
        return on + distance * np.column_stack([np.cos(angle), np.sin(angle)])

    if surface:
        # At a corner the horizontal stresses have no limit.
        edge = sides if result == "stress" else on
        # Integrating at the surface is slow, so take a few of each kind.
        kinds = [(edge, 3), (moved(1e-3), 2), (moved(0.4), 2)]
        x, y = np.concatenate([rng.choice(each, count, replace=False) for each, count in kinds]).T
        z = 0 * x
    else:
        x, y = np.concatenate([on, moved(1e-6), on, moved(0.3), moved(2), moved(10)]).T
        z = 10 ** rng.uniform(-2, 1.5, len(x))
        z[: 2 * len(on)], z[-1] = 1e-6, 1e4
    return (x, y, z), integrated(result, SHAPES[shape], x, y, z)


@every_result
@pytest.mark.parametrize("shape", SHAPES)
def test_below_and_round_the_whole_outline(shape, result):
    points, expected = survey(result, shape, surface=False)
    assert_accurate(result, SHAPES[shape], found(result, SHAPES[shape], *points), expected)


@every_result
@pytest.mark.parametrize("shape", AREAS)
def test_at_the_surface(shape, result):
    points, expected = survey(result, shape, surface=True)
    assert_accurate(result, AREAS[shape], found(result, AREAS[shape], *points), expected)


@st.composite
def polygons(draw):
    """Star-shaped, so simple, and often concave."""
    corners = draw(
        st.lists(st.tuples(st.floats(0, 0.4), st.floats(0.2, 2)), min_size=3, max_size=7)
    )
    shift, radius = np.transpose(corners)
    angle = (np.arange(len(shift)) + shift) * 2 * np.pi / len(shift) + draw(st.floats(0, 7))
    angle *= draw(st.sampled_from([1, -1]))
    return Polygon(tuple(zip(radius * np.cos(angle), radius * np.sin(angle), strict=True)), 1)


@st.composite
def strips(draw):
    steps = draw(st.lists(st.just(0) | decades(-6, 1), max_size=4))
    pressure = [draw(st.floats(-1, 1)) for _ in steps]
    return Strip(tuple(np.cumsum([draw(place), 1, *steps])), (1, 0.5, *pressure), draw(size))


place, size = st.floats(-3, 3), st.floats(0.5, 2)
offset = st.just(0.0) | decades(-7, 4) | decades(-7, 4).map(lambda d: -d) | st.floats(-2, 2)
LOADS = {
    "rectangle": st.builds(
        lambda x, y, a, b: Rectangle(x, y, x + a, y - b, 1), place, place, decades(0, 2), size
    ),
    "circle": st.builds(Circle, place, place, size, st.just(1)),
    "polygon": polygons(),
    "strip": strips(),
}
OPTIONS = {
    "boussinesq": {},
    "westergaard": {"poisson": st.floats(0, 0.499)},
    "frohlich": {"concentration": st.floats(1, 20) | st.integers(1, 6)},
    "stress": {"poisson": st.floats(0, 0.5)},
    "deflection": {"poisson": st.floats(0, 0.5), "E": decades(0, 9)},
}
remembered = functools.cache(integrated)


@every_result
@pytest.mark.parametrize("kind", LOADS)
@settings(max_examples=settings().max_examples // 5)
@given(data=st.data(), moved=st.tuples(offset, offset), z=decades(-6, 4) | decades(-1, 1))
def test_any_area_at_any_point(kind, result, data, moved, z):
    load, options = data.draw(LOADS[kind]), data.draw(st.fixed_dictionaries(OPTIONS[result]))
    on = np.concatenate(outline(load))
    x, y = on[data.draw(st.integers(0, len(on) - 1))] + moved
    expected = remembered(result, load, x, y, z, **options)
    assert_accurate(result, load, found(result, load, x, y, z, **options), expected, **options)


@every_result
def test_a_point_load(result):
    rng = np.random.default_rng(0)
    x, y, z = rng.normal(size=(3, 60)) * 10 ** rng.uniform(-6, 4, 60)
    x[:10], y[5:15], z[15:25] = 0, 0, 0
    case = result, Point(0.5, -2, -7), x + 0.5, y - 2, abs(z)
    expected = integrated(*case)
    error = 1e-12 * abs(np.atleast_2d(expected)).max(axis=0)
    assert np.all(abs(found(*case) - expected) <= error)


@every_result
def test_on_and_just_off_the_axis_of_a_circle(result):
    load = Circle(0, 0, 1, 1)
    x, z = np.array([0, 1e-200, 1e-12, 1e-8, 1e-4])[:, None], [0, 1e-3, 1, 30]
    points = x, -x / 2, z
    assert_accurate(result, load, found(result, load, *points), integrated(result, load, *points))
