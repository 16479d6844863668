"""Dowels through the public API with its checks. A batch's time includes making Bar and Slab."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import springbed as sb
from baselines import dowel as baseline
from memory import peak_growth
from workloads import SWEEP, analyze

# The thinnest bars in the thickest slabs are just beyond it.
pytestmark = pytest.mark.filterwarnings("ignore:k_shear is .* above the cap")


@pytest.mark.parametrize(
    ("model", "target"), [("winkler", 5), ("vlasov", 10)], ids=["winkler", "vlasov"]
)
def test_1e5_bearing_stresses_only(compare, model, target):
    found, expected = compare(
        lambda: analyze(**SWEEP, model=model, only=["bearing_stress"]),
        {"NumPy": lambda: baseline.analyze(**SWEEP, model=model, stress_only=True)},
        target=target,
    )
    assert_allclose(found.bearing_stress, expected, rtol=1e-8)


@pytest.mark.parametrize("model", ["winkler", "vlasov"])
def test_1e5_dowels(compare, model):
    found, expected = compare(
        lambda: analyze(**SWEEP, model=model),
        {"NumPy": lambda: baseline.analyze(**SWEEP, model=model)},
    )
    for name in ["k", "deflection", "rotation", "bearing_stress", "utilisation"]:
        assert_allclose(getattr(found, name), getattr(expected, name), rtol=1e-8, err_msg=name)


def test_time_of_4e6_dowels_is_linear(compare):
    arrays = {name: np.tile(a, 40) for name, a in SWEEP.items() if np.ndim(a)}
    tenths = [{name: np.split(a, 10)[i] for name, a in arrays.items()} for i in range(10)]
    whole, parts = compare(
        lambda: analyze(**SWEEP | arrays),
        {"10 times 4e5": lambda: [analyze(**SWEEP | tenth) for tenth in tenths]},
        target=10 / 12,
    )
    assert_array_equal(whole.deflection, np.concatenate([part.deflection for part in parts]))


def test_1e5_vlasov_dowels_on_two_threads(compare):
    two, one = compare(
        lambda: analyze(**SWEEP, model="vlasov", workers=2),
        {"one thread": lambda: analyze(**SWEEP, model="vlasov")},
        target=1.6,
    )
    assert two == one


@pytest.mark.parametrize(
    ("model", "stress"), [("winkler", 2327), ("vlasov", 2300)], ids=["winkler", "vlasov"]
)
def test_one_dowel(compare, model, stress):
    bar = sb.dowel.Bar(1.5, embedment=8.9375, E=29e6, poisson=0.29)
    slab = sb.Slab(12, 4.415e6, 0.18, 6000)
    (found,) = compare(
        lambda: sb.dowel.analyze(
            bar, slab, shear=2127, joint_width=0.125, model=model, units="in-lb"
        ),
        limit=20e-6,
        calls=300,
    )
    assert found.bearing_stress == pytest.approx(stress, abs=1)  # Lorenz, Tables 3-1 and 3-2


def test_memory_of_1e7_dowels(compare):
    used = peak_growth(
        'r = sb.dowel.analyze(bar, slab, shear=2127, joint_width=0.125, units="in-lb")',
        setup="""
            bar = sb.dowel.Bar(np.linspace(1, 1.5, 10**7), embedment=8.9375, E=29e6, poisson=0.29)
            slab = sb.Slab(12, 4.415e6, 0.18)
        """,
        check="assert np.allclose(r.bearing_stress[[0, -1]], [5331, 2327], rtol=5e-4)",
    )
    # There are ten results, so one expanded scalar would bring the ratio down to 10/11.
    compare.record(used, "its output", 10 * 8e7, target=0.97, unit="B")
