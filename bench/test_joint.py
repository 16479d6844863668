"""Joints through the public API with its checks."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import springbed as sb
from baselines import joint as baseline
from workloads import JOINTS, bar_and_slab

rng = np.random.default_rng(0)
BAR = sb.dowel.Bar(1.25, embedment=8.875, E=29e6, poisson=0.29)
SLAB = sb.Slab(10, 4e6, 0.15)
DOWEL = {"joint_width": 0.25, "support_modulus": 1.5e6, "units": "in-lb"}
WHEELS = {"wheel_positions": np.array([0.0]), "wheel_loads": np.array([9000.0])}
PLATES = {
    "radius": sb.dowel.relative_stiffness_radius(SLAB, 100),
    "k_subgrade": 100,
    "poisson": 0.15,
    "flexibility": sb.dowel.analyze(BAR, SLAB, shear=1, **DOWEL).relative_deflection,
}
EVEN = 12.0 * np.arange(-12, 13)
UNEVEN = EVEN + rng.uniform(-3, 3, (1000, 25))


def friberg(**case):
    bar, slab, options = bar_and_slab(**case)
    return sb.dowel.joint(bar, slab, method="friberg", **options)


def slab(positions):
    return sb.dowel.joint(
        BAR, SLAB, positions=positions, k_subgrade=100, method="slab", **WHEELS, **DOWEL
    )


def assert_slab_agrees(shear, efficiency, expected):
    assert_allclose(shear, expected[0], rtol=0, atol=1e-6 * expected[0].max())
    assert efficiency == pytest.approx(expected[1], abs=1e-6)


def test_1e5_friberg_joints_bearing_stress_only(compare):
    found, expected = compare(
        lambda: friberg(**JOINTS, only=["bearing_stress"]),
        {"NumPy": lambda: baseline.friberg_stress(**JOINTS)},
        target=5,
    )
    assert_allclose(found.critical.bearing_stress, expected, rtol=1e-8)


def test_1e5_friberg_joints(compare):
    GA = sb.dowel.Bar(JOINTS["width"], JOINTS["height"], embedment=9, E=29e6, poisson=0.29).GA
    found, (shear, face, step) = compare(
        lambda: friberg(**JOINTS),
        {"NumPy": lambda: baseline.friberg_joint(**JOINTS, GA=GA)},
    )
    assert_allclose(found.shear, shear, rtol=0, atol=1e-9)
    assert_allclose(found.critical.bearing_stress, face.bearing_stress, rtol=1e-8)
    assert_allclose(found.relative_deflection, step, rtol=1e-8)


@pytest.mark.parametrize("positions", [EVEN, UNEVEN[0]], ids=["even", "uneven"])
def test_one_slab_joint_of_25_dowels(compare, positions):
    found, expected = compare(
        lambda: slab(positions),
        {"SciPy quad": lambda: baseline.slab(positions, **WHEELS, **PLATES)},
        target=100,
        calls=5,
    )
    assert_slab_agrees(found.shear, found.load_transfer_efficiency, expected)


def test_1000_slab_layouts(compare):
    (found,) = compare(lambda: slab(UNEVEN), limit=0.25)
    expected = baseline.slab(UNEVEN[-1], **WHEELS, **PLATES)
    assert_slab_agrees(found.shear[-1], found.load_transfer_efficiency[-1], expected)
