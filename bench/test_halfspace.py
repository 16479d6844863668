"""Stress under a rectangle and below a dowel, through the public API with its checks."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import springbed as sb
from baselines import halfspace as baseline
from memory import peak_growth
from springbed.halfspace import Circle, Polygon, Rectangle, vertical_stress
from workloads import L_SHAPE, RECTANGLE, points

BAR = sb.dowel.Bar(1.5, embedment=8.9375, E=29e6, poisson=0.29)
SLAB = sb.Slab(12, 4.415e6, 0.18)
LOADING = {"shear": 2127, "joint_width": 0.125}
DEPTHS = np.linspace(0.001, 5.25, 100)


@pytest.mark.parametrize("reach", [5, 500], ids=["near", "far"])
def test_1e5_points_under_a_rectangle(compare, reach):
    at = points(100_000, reach)
    found, expected = compare(
        lambda: vertical_stress(Rectangle(*RECTANGLE), *at),
        {"NumPy": lambda: baseline.rectangle_stress(*RECTANGLE, *at)},
        target=4,
    )
    assert_allclose(found, expected, rtol=0, atol=1e-12 * RECTANGLE[-1])


def test_time_of_4e6_points_is_linear(compare):
    load, at = Rectangle(*RECTANGLE), np.array(points(4_000_000))
    tenths = np.split(at, 10, axis=1)
    whole, parts = compare(
        lambda: vertical_stress(load, *at),
        {"10 times 4e5": lambda: [vertical_stress(load, *tenth) for tenth in tenths]},
        target=10 / 12,
    )
    assert_array_equal(whole, np.concatenate(parts))


def test_100_depths_below_a_dowel(compare):
    def ours():
        # The baselines solve the bar too.
        return sb.dowel.analyze(BAR, SLAB, **LOADING, units="in-lb").stress_below(DEPTHS)

    dowel = sb.dowel.analyze(BAR, SLAB, **LOADING, units="in-lb")
    case = {"width": BAR.width, "embedment": BAR.embedment, "EI": BAR.EI, "k": dowel.k}
    case |= LOADING | {"poisson": SLAB.poisson}
    sample = slice(10, None, 20)  # the middle of each fifth, as shallow points cost more
    found, adaptive, *others = compare(
        ours,
        {
            "dblquad": lambda: baseline.dowel_stress_dblquad(DEPTHS[sample], **case),
            "NumPy Gauss": lambda: baseline.dowel_stress_gauss(DEPTHS, **case),
            "NumPy Gauss, width in closed form": lambda: baseline.dowel_stress_line(DEPTHS, **case),
        },
        target={"dblquad": 1000, "NumPy Gauss": 5},
        share={"dblquad": len(DEPTHS[sample]) / len(DEPTHS)},
    )
    stresses, tolerance = np.array([found.zz, found.yy]), 1e-9 * dowel.uniform_bearing_stress
    assert_allclose(stresses[:, sample], adaptive, 0, tolerance)
    for expected in others:
        assert_allclose(stresses, expected, 0, tolerance)


@pytest.mark.parametrize(
    ("load", "count"),
    [
        (Rectangle(*RECTANGLE), 1_000_000),
        (Circle(0, 0, 1, 100), 100_000),
        (Polygon(L_SHAPE, 100), 100_000),
    ],
    ids=["1e6-rectangle", "1e5-circle", "1e5-polygon"],
)
def test_points_on_two_threads(compare, load, count):
    at = points(count)
    two, one = compare(
        lambda: vertical_stress(load, *at, workers=2),
        {"one thread": lambda: vertical_stress(load, *at)},
        target=1.6,
    )
    assert_array_equal(two, one)


def test_100_depths_below_100_dowels_on_two_threads(compare):
    bar = sb.dowel.Bar(np.linspace(1, 2, 100)[:, None], embedment=8.9375, E=29e6, poisson=0.29)
    dowels = sb.dowel.analyze(bar, SLAB, **LOADING, units="in-lb")
    two, one = compare(
        lambda: dowels.stress_below(DEPTHS, workers=2),
        {"one thread": lambda: dowels.stress_below(DEPTHS)},
    )
    assert two == one


def test_memory_of_1e6_points_under_100_rectangles(compare):
    used = peak_growth(
        "zz = vertical_stress(tiles, x, y, z)",
        setup="""
            from springbed.halfspace import Rectangle, vertical_stress
            tiles = [Rectangle(i, j, i + 1, j + 1, 1) for i in range(10) for j in range(10)]
            x, y, z = np.random.default_rng(0).uniform(0, 12, (3, 10**6))
            vertical_stress(tiles, x[:100], y[:100], z[:100])  # brings the code into memory
        """,
        check="""
            whole = vertical_stress(Rectangle(0, 0, 10, 10, 1), x, y, z)
            assert np.allclose(zz, whole, rtol=0, atol=1e-9)
        """,
    )
    # One more array of the points' size would halve the ratio.
    compare.record(used, "its output", 8e6, target=0.9, unit="B")
