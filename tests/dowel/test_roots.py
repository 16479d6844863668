"""Of Vlasov's three roots, a dowel takes the largest."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import springbed as sb
from dowel.cases import USUAL, analyze, beyond_the_cap
from reference import dowel as reference

SHORT = USUAL | {"width": 0.75, "height": 0.75, "thickness": 20, "E_slab": 4.415e6}
SHORT |= {"shear": 2000, "joint_width": 0.5}


def test_a_hundredth_of_an_inch_does_not_halve_the_stress(simd):
    found = analyze(**SHORT | {"embedment": [3.04, 3.05]}, model="vlasov")
    assert_allclose(found.gamma, 5.94, rtol=2e-3)
    assert_allclose(found.bearing_stress, 7340, rtol=2e-3)


@beyond_the_cap
def test_short_bars_in_thick_slabs():
    rng, count = np.random.default_rng(0), 150
    case = SHORT | {"embedment": rng.uniform(1, 5, count), "thickness": rng.uniform(14, 40, count)}
    case |= {"joint_width": rng.uniform(0, 1, count), "E": rng.choice([6e6, 29e6], count)}
    expected = reference.analyze(**case, model="vlasov").gamma
    assert min(np.sum(expected < 3), np.sum(expected > 5)) > 10
    assert_allclose(analyze(**case, model="vlasov").gamma, expected, rtol=1e-8)


@beyond_the_cap
def test_the_largest_root_is_followed_until_it_meets_the_middle_one(simd):
    """There the two part as the square root of the embedment beyond it."""

    def gamma(embedment):
        return analyze(**SHORT | {"embedment": embedment}, model="vlasov").gamma

    low, high = 1.0, 3.04
    while high - low > 1e-10:
        middle = (low + high) / 2
        low, high = (low, middle) if gamma(middle) > 4 else (middle, high)
    beyond = np.array([1e-6, 4e-6, 16e-6])
    rise = np.diff(gamma(high + beyond))
    assert rise[1] / rise[0] == pytest.approx(2, 0.02)
    assert_array_equal(gamma(high + np.geomspace(1e-9, 5, 500)) > 4, True)


def test_beyond_the_cap_of_eq_2_21(simd):
    bar = sb.dowel.Bar(1.5, embedment=9, E=29e6, poisson=0.29)
    cap = (4 * 2e6 * bar.EI) ** 0.5
    analyze(model="vlasov", k=2e6, k_shear=cap)
    with pytest.warns(sb.RangeWarning, match="k_shear is 50% above the cap of Lorenz's Eq. 2-21"):
        analyze(model="vlasov", k=2e6, k_shear=1.5 * cap)
    with pytest.warns(sb.RangeWarning, match="the cap of .*bar.embedment is 1.5"):
        analyze(**SHORT | {"embedment": 1.5}, model="vlasov")


@beyond_the_cap
def test_rounding_is_no_root_where_the_equation_flattens(simd):
    bar = sb.dowel.Bar(
        0.05737356128708923,
        0.023252251060646763,
        embedment=15.637560349384149,
        E=48183.544126759145,
        poisson=0.3,
    )
    slab = sb.Slab(7693.202869137622, 589480575.8920704, 0.16116625620016606)
    with pytest.warns(sb.RangeWarning, match="check their units"):
        found = sb.dowel.analyze(bar, slab, shear=1, joint_width=0, model="vlasov", units="in-lb")
    assert found.gamma == pytest.approx(3.5658962, rel=1e-6)  # by mpmath
