"""Random piles against the reference, whose own error is up to about 2e-7."""

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from piles.cases import between, sites
from reference.piles import Site
from springbed import SolveError, piles

pytestmark = pytest.mark.filterwarnings("ignore:the pile turns by")
few = settings(max_examples=max(settings().max_examples // 2, 1))
layerings = st.sampled_from(["true-depth", "georgiadis"])
shares = between(0.003, 0.9) | between(0.001, 0.1).map(lambda rest: 1 - rest)


def assert_agrees(solution, x, states):
    x, (w, _, M, _) = x[3:], states[3:].T  # beyond the loads on the head
    assert_allclose(solution.deflection(x), w, rtol=0, atol=1e-6 * abs(w).max())
    assert_allclose(solution.moment(x), M, rtol=0, atol=1e-6 * abs(M).max())
    assert solution.error < 1e-6


@given(site=sites(can_fall=True), layering=layerings)
def test_curves(simd, site, layering):
    x = np.linspace(0, site[0].length, 29)[1:-1, None] * 0.9999
    w = np.outer([-1, 1], np.geomspace(1e-7, 1, 15)).ravel()
    found = piles.curve(*site, x, w, p_multiplier=0.7, layering=layering)
    expected = Site(*site, 0.7, layering).curve(x, w)
    assert_allclose(found, expected, rtol=1e-12 if layering == "true-depth" else 1e-5)


@given(site=sites(), lever=st.floats(-30, 10), is_fixed=st.booleans())
def test_the_load_factor_of_a_rigid_pile(simd, site, lever, is_fixed):
    loads = {"head": "fixed"} if is_fixed else {"overturning": lever}
    expected = Site(*site).rigid_factor(1, lever, is_fixed)
    assert piles.soil_load_factor(*site, shear=1, **loads) == pytest.approx(expected, rel=1e-4)


@few
@given(site=sites(), share=shares, lever=st.floats(-1, 3), is_fixed=st.booleans())
def test_up_to_the_ultimate_load(simd, site, share, lever, is_fixed):
    head = {"head": "fixed" if is_fixed else "free"}
    lever = 0 if is_fixed else lever * site[0].diameter
    shear = share * piles.soil_load_factor(*site, shear=1, overturning=lever, **head)
    solution = piles.solve(*site, shear=shear, overturning=lever * shear, **head)
    assert solution.soil_load_factor == pytest.approx(1 / share)
    assert_agrees(solution, *Site(*site).solve(shear, lever * shear, 0, np.inf if is_fixed else 0))


@few
@given(
    site=sites(can_fall=True),
    drift=between(1e-3, 0.1),
    axial=st.floats(-1, 1),
    spring=between(0.01, 10),
)
def test_a_given_deflection_with_compression_and_a_spring(simd, site, drift, axial, spring):
    pile = site[0]
    deflection, restraint = drift * pile.diameter, spring * pile.EI / pile.length
    compression = axial * min(pile.EI / pile.length**2, 300 * pile.diameter**2)
    solution = piles.solve(
        *site, deflection=deflection, compression=compression, rotational_stiffness=restraint
    )
    x, states = Site(*site).solve(0, 0, compression, restraint, deflection)
    assert_agrees(solution, x, states)
    assert solution.head_shear == pytest.approx(-states[3, 3], abs=1e-5 * abs(states[:, 3]).max())


@given(site=sites(can_fall=True), axial=between(1e-3, 1), is_fixed=st.booleans())
def test_the_peak_load_is_the_last_that_is_carried(simd, site, axial, is_fixed):
    pile = site[0]
    options = {
        "compression": axial * pile.EI / pile.length**2,
        "head": "fixed" if is_fixed else "free",
    }
    try:
        peak = piles.soil_load_factor(*site, shear=1, **options)
    except SolveError as error:
        assume("buckles" not in str(error))
        raise
    assert piles.solve(*site, shear=0.999 * peak, **options).error < 1e-6
    with pytest.raises(SolveError, match=r"can carry only 0\.99[89]"):
        piles.solve(*site, shear=1.001 * peak, **options)


def test_the_error_is_not_hidden_by_a_zero_on_a_gauss_point(simd):
    pile, clay = piles.Pile(8, 1.5, 7.46e6), piles.StiffClay(10, 6, 75, 0.005, cycles=100)
    solution = piles.solve(pile, clay, shear=450, overturning=-450, compression=2250)
    assert_agrees(solution, *Site(pile, [clay]).solve(450, -450, 2250))


@pytest.mark.parametrize("kind", [piles.SoftClay, piles.StiffClay])
@pytest.mark.survey
def test_many_given_deflections_solve_and_have_the_tangents_of_differences(simd, kind):
    rng, count = np.random.default_rng(2), 1500

    def spread(low, high):
        return np.exp(rng.uniform(np.log(low), np.log(high), count))

    D = spread(0.3, 2)
    pile = piles.Pile(D * spread(4, 40), D, spread(3e5, 4e6) * D**4)
    clay = kind(100, spread(5, 12), spread(10, 150), spread(0.004, 0.02))
    P = spread(0.01, 0.5) * np.minimum(pile.EI / pile.length**2, 300 * D**2)
    w, step = D * spread(1e-3, 0.05), 1e-3
    r = piles.solve(pile, clay, deflection=w * (1 + step * np.c_[-1:2]), compression=P)
    K = r.tangent_stiffness[1]
    free = K[:, 0, 0] - K[:, 0, 1] ** 2 / K[:, 1, 1]
    difference = (r.head_shear[2] - r.head_shear[0]) / (2 * step * w)
    misses = abs(free - difference) * w / r.head_shear[1]
    # The manual allows more where the deflection passes through zero just above the toe.
    is_close_call = abs(r.deflection(pile.length)[1]) < 2e-4 * w
    assert np.all(misses < np.where(is_close_call, 1e-3, 1e-4))


def test_a_dead_tail_is_not_taken_for_buckling(simd):
    pile = piles.Pile(18.09999142052921, 0.474637902083094, 21424.619235189795)
    clay = piles.StiffClay(100, 7.838822381372874, 68.23653155402101, 0.004668629376973703)
    deflections = 0.004409093254703311 * np.linspace(1, 1.01, 300)
    shears = piles.solve(pile, clay, deflection=deflections, compression=3.3434899).head_shear
    assert (np.diff(shears) > 0).all()
