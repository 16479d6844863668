"""Strains, principal values, mean settlement and the pressure on walls."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.integrate import quad, trapezoid

from reference import surface_loads as reference
from springbed import halfspace as hs

PAD = hs.Rectangle(1, -1, 3, 0.5, 100, gradient=(10, -5))


def test_the_vertical_strain_is_the_rate_of_the_deflection():
    soil, step = {"E": 2e4, "poisson": 0.3}, 1e-5
    upper, lower = hs.deflection(PAD, 1.5, 1, [1 - step, 1 + step], **soil)
    strain, stress = hs.strain(PAD, 1.5, 1, 1, **soil), hs.stress(PAD, 1.5, 1, 1, poisson=0.3)
    assert strain.zz == pytest.approx((upper - lower) / (2 * step), rel=1e-7)
    assert strain.xz == pytest.approx(stress.xz * 1.3 / 2e4)


@given(st.lists(st.floats(-1, 1) | st.sampled_from([0, 1e-9, 1]), min_size=6, max_size=6))
def test_principal_values_are_the_eigenvalues(simd, values):
    xx, yy, zz, xy, xz, yz = values
    found = hs.Stress(*values).principal
    expected = np.linalg.eigvalsh([[xx, xy, xz], [xy, yy, yz], [xz, yz, zz]])
    assert_allclose([found.minor, found.intermediate, found.major], expected, atol=1e-13)


def test_principal_stresses_under_a_strip_are_michells():
    found = hs.stress(hs.Embankment([-1, 1], np.pi), 2, 0, 1.5, poisson=0.4).principal
    angle = np.arctan(3 / 1.5) - np.arctan(1 / 1.5)
    assert (found.major, found.minor) == pytest.approx(angle + np.array([1, -1]) * np.sin(angle))


@pytest.mark.parametrize("length", [1, 2, 50])
def test_the_mean_settlement_of_a_rectangle(simd, length):
    soil = {"E": 7, "poisson": 0.3}
    found = hs.mean_deflection(hs.Rectangle(0, 0, length, 1, 3, angle=20 * (length == 2)), **soil)
    expected = reference.mean_rectangle_deflection(length, 1, pressure=3, **soil)
    assert found == pytest.approx(expected, rel=1e-7)


def test_the_mean_settlement_of_a_circle_and_reciprocity():
    soil = {"E": 7, "poisson": 0.3}
    tank, pad = hs.Circle(0, 0, 2, 1), hs.Polygon([(3, 0), (5, 0), (3, 1)], 1)
    expected = reference.mean_circle_deflection(2, pressure=1, **soil)
    assert hs.mean_deflection(tank, **soil) == pytest.approx(expected, rel=1e-7)
    work = 4 * np.pi * hs.mean_deflection(pad, tank, **soil)
    assert hs.mean_deflection(tank, pad, **soil) == pytest.approx(work, rel=1e-7)


def test_a_line_load_on_a_wall_is_twice_flamants():
    load, z = hs.Line(2, 10), np.array([0.5, 3])
    expected = 4 * 10 / np.pi * 4 * z / (4 + z * z) ** 2
    assert_allclose(hs.wall_pressure(load, 0, 0, z, poisson=0.3), expected)
    assert hs.wall_thrust(load, 0, 0, 4, poisson=0.3).force == pytest.approx(20 / np.pi / 1.25)


def test_the_thrust_of_a_strip_is_jarquios():
    """Total lateral surcharge pressure due to strip load (1981), second-hand: 2 q H (θ2 - θ1)/π."""
    found = hs.wall_thrust(hs.Embankment([2, 5], 40), 0, 0, 6, poisson=0.3)
    assert found.force == pytest.approx(480 / np.pi * (np.arctan(5 / 6) - np.arctan(2 / 6)))


def test_loads_that_press_do_not_pull_on_the_wall(simd):
    pad, z = hs.Rectangle(4, -1, 6, 1, 200), np.linspace(0, 3, 3001)
    elastic = 2 * hs.stress(pad, 0, 0, z, poisson=0.3).xx
    assert elastic.min() < -0.1 * elastic.max()
    pressure = np.maximum(elastic, 0)
    assert_allclose(hs.wall_pressure(pad, 0, 0, z, poisson=0.3), pressure, atol=1e-12)
    found = hs.wall_thrust(pad, 0, 0, 3, poisson=0.3)
    expected = trapezoid(pressure, z), trapezoid(pressure * (3 - z), z)
    assert (found.force, found.moment) == pytest.approx(expected, rel=1e-6)
    dug = hs.Rectangle(4, -1, 6, 1, -200)
    assert_allclose(hs.wall_pressure(dug, 0, 0, z[1:], poisson=0.3), -elastic[1:], atol=1e-12)


def test_the_thrust_is_the_integral_of_the_pressure(simd):
    def moment(power):
        return quad(lambda z: hs.wall_pressure(PAD, 1, 0, z, poisson=0.5) * (4 - z) ** power, 0, 4)

    found = hs.wall_thrust(PAD, 1, 0, 4, poisson=0.5)
    assert (found.force, found.moment) == pytest.approx((moment(0)[0], moment(1)[0]), rel=1e-8)
    assert found.arm == found.moment / found.force
