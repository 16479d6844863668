"""Worked values, on which a spline solution agrees, and Huang's examples."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import springbed as sb
from slabs.cases import CORNER_WHEEL, LIFTING, NIGHT, RADIUS, SLAB, both_sides, one, two, tyre
from springbed.halfspace import Rectangle
from springbed.slabs import Dowels, Interlock, bradbury, westergaard

pytestmark = pytest.mark.usefixtures("simd")


def printed(value, digits):
    return pytest.approx(value, abs=0.6 * 10.0**-digits)


@pytest.mark.parametrize(
    ("load", "deflection", "stress"),
    [
        (tyre(90, 6), 0.02442836, 274.801),
        (Rectangle(84, 0, 96, 12, 1e4 / 144), 0.02441292, 264.795),
    ],
)
def test_a_load_at_the_edge(load, deflection, stress):
    r = one().solve(load)
    assert r.relative_stiffness_radius == printed(RADIUS, 5)
    assert r.deflection(90, 0) == printed(deflection, 8)
    assert r.stress(90, 0).xx == printed(stress, 3)
    peak = r.extremes("stress")
    assert [peak.max, peak.x_max, peak.y_max] == printed([stress, 90, 0], 3)


def test_a_load_at_the_corner_twists_the_edge():
    r = one().solve(Rectangle(0, 0, 12, 12, 1e4 / 144))
    assert r.deflection(0, 0) == printed(0.05686766, 8)
    assert [r.stress(50, 0).xx, r.stress(50, 0).xy] == printed([-133.448, -96.115], 3)
    assert r.stress(50, 0, face="top").major == pytest.approx(1.4 * 133.448, rel=0.02)
    assert r.moment(0, 0).major == r.moment(0, 0).minor == 0


def test_curling():
    r = one().solve(curvature=NIGHT)
    assert r.deflection(0, 0) == printed(-0.04891421, 8)
    assert r.stress(90, [0, 72]).xx == printed([-149.506, -158.677], 3)


def test_curling_with_lift_off():
    r = one(**LIFTING).solve(curvature=NIGHT)
    assert r.deflection(0, 0) == printed(-0.054186, 6)
    assert r.stress(90, 72).xx == printed(-104.32, 2)
    assert r.contact_share == printed(0.58, 2)


def test_a_wheel_on_a_curled_corner():
    r = one(**LIFTING).solve(tyre(6, 6, 9000), curvature=NIGHT)
    assert r.deflection(0, 0) == printed(0.016426, 6)
    assert r.stress(60, 0).xx == printed(-208.10, 2)


def test_dowels():
    r = two().solve(CORNER_WHEEL)
    assert both_sides(r, 180, 0) == printed([0.0287740, 0.0239211], 7)
    assert r.dowel_shears[:3] == printed([2495.24, 1298.26, 501.89], 2)
    assert r.stress(180, 6).yy == printed(52.7, 1)


def test_narrow_dowels_raise_the_stress_and_hardly_the_shear():
    row = Dowels(x=180, positions=np.arange(6, 144, 12), stiffness=6.5e5, width=1.25)
    r = two(row).solve(CORNER_WHEEL)
    assert r.stress(180, 6).yy == printed(126, 0)
    assert abs(r.dowel_shears[0] / 2495.24 - 1) == printed(0.0015, 4)


def test_interlock():
    r = two(Interlock(x=180, stiffness=5e4)).solve(CORNER_WHEEL)
    assert both_sides(r, 180, 0) == printed([0.02883735, 0.02385773], 8)


def test_dowels_with_curling_and_lift_off():
    panels = two(**LIFTING)
    r = panels.solve(CORNER_WHEEL, curvature=NIGHT)
    assert both_sides(r, 180, 0) == printed([-0.007949, -0.012862], 6)
    assert r.dowel_shears[:3] == printed([2525.1, 1313.3, 507.7], 1)
    # The total deflections would give an efficiency of 1.62.
    loaded, unloaded = np.subtract(
        both_sides(r, 180, 0), both_sides(panels.solve(curvature=NIGHT), 180, 0)
    )
    efficiency = panels.load_transfer_efficiency(CORNER_WHEEL, 180, 0, curvature=NIGHT)
    assert efficiency == pytest.approx(unloaded / loaded, rel=1e-12)
    assert 0.8 < efficiency < 0.95


def test_the_first_slope_of_the_series():
    slab = sb.Slab(0.25, 64 * 12 * (1 - 0.15**2), 0.15)  # so that D = k = 1
    stored = one([0, 5], [0, 4], slab, 1).solve(tyre(2.5, 0.15, 1, 0.15))._solved
    # It follows the heading, the panel's own figures, the disc, and the shape of the table.
    assert stored[25] == printed(0.07701220, 8)


# Huang, "Pavement Analysis and Design" (2004), Examples 4.1 to 4.4, as quoted second-hand.
LARGE = one([0, 1000], [0, 1000])


def test_the_formulas_give_huangs_examples():
    w = westergaard(SLAB, 100, 1e4, 6)
    assert [w.interior_deflection, w.edge_deflection, w.corner_deflection] == printed(
        [0.0067, 0.0207, 0.0502], 4
    )
    # He has four digits, and for the edge a formula with constants of three.
    assert_allclose(
        [w.interior_stress, w.edge_stress, w.corner_stress], [143.7, 279.4, 186.6], rtol=5e-4
    )
    # He reads the coefficients 1.07 and 0.63 off a chart.
    b = bradbury(sb.Slab(8, 4e6, 0.15), 200, 300, 144, 1.25e-5)
    assert_allclose([b.interior_xx, b.edge_xx], [238, 214], rtol=0.01)


def test_interior_and_edge_of_a_large_slab():
    r = LARGE.solve(tyre(500, 500, radius=np.array([6, 5.804])))
    assert r.deflection(500, 500)[0] == printed(0.00669902, 8)
    assert r.stress(500, 500).xx == printed([142.028, 143.845], 3)
    r = LARGE.solve(tyre(500, 6))
    assert r.deflection(500, 0) == printed(0.02074532, 8)
    assert r.stress(500, 0).xx == printed(279.316, 3)


@pytest.mark.parametrize(
    ("load", "deflection", "stress"),
    [
        (tyre(6, 6), 0.05513413, 186.70),
        (Rectangle(0, 0, 10.632, 10.632, 1e4 / 10.632**2), 0.05627361, 194.74),
    ],
)
def test_corner_of_a_large_slab(load, deflection, stress):
    r, diagonal = LARGE.solve(load), np.linspace(20, 50, 301)
    assert r.deflection(0, 0) == printed(deflection, 8)
    assert r.stress(diagonal, diagonal, face="top").major.max() == printed(stress, 2)
    if isinstance(load, Rectangle):
        peak = r.extremes("stress", face="top")
        assert (peak.max, peak.x_max * peak.y_max) == (printed(195.69, 2), 0)


def test_bradburys_slab():
    r = one([0, 300], [0, 144], sb.Slab(8, 4e6, 0.15), 200).solve(curvature=1.25e-5)
    assert r.stress(150, [72, 0]).xx == printed([238.775, 218.602], 3)


@pytest.mark.parametrize("length", [1, 6.0, 6.2, 100, 400, 1e4])
def test_bradburys_coefficient_is_exact_without_poissons_ratio(length):
    slab = sb.Slab(10, 4e6, 0)
    expected = one([0, length], [0, 200], slab).solve(curvature=1e-5).stress(length / 2, 100)
    b = bradbury(slab, 100, length, 200, 1e-5)
    assert_allclose(
        [b.interior_xx, b.edge_xx, b.interior_yy, b.edge_yy],
        [expected.xx, expected.xx, expected.yy, expected.yy],
        rtol=1e-6,
        atol=1e-9,
    )
