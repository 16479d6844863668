"""Rigid footings, and beams on the ground."""

import functools
import pickle

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from numpy import inf
from numpy.testing import assert_allclose

import springbed as sb
from reference import contact as reference
from springbed.beam import Beam, Fixed, Force, LineLoad, Moment, Pin, Spring
from springbed.ground import Layers, rigid_footing, solve_beam

GROUNDS = {
    "half-space": {"thickness": [inf], "E": [2e4], "poisson": [0.3]},
    "over rock": {"thickness": [2, 6], "E": [1e4, 4e4], "poisson": [0.35, 0.3]},
    "crust": {
        "thickness": [0.5, inf],
        "E": [5e4, 5e3],
        "poisson": [0.2, 0.5],
        "E_gradient": [0, 500],
    },
}
HALFSPACE, SITE = (Layers(**GROUNDS[name]) for name in ("half-space", "over rock"))
UNIT = Layers(inf, 0.91, 0.3)  # whose E/(1 - ν²) is 1


def stiffnesses(found):
    return np.array([found.vertical, found.rocking_length, found.rocking_width])


def test_a_circle_on_a_half_space(simd):
    found = rigid_footing(UNIT, radius=2)
    assert_allclose(stiffnesses(found), [4, 32 / 3, 32 / 3], rtol=1e-5)
    assert (found.k_subgrade, found.k_rocking_width) == pytest.approx(
        np.divide([1, 8 / 3], np.pi), 1e-5
    )


def test_rectangles_on_a_half_space(simd):
    found = rigid_footing(UNIT, length=[1, 2, 10], width=1)
    assert_allclose(1 / found.vertical, [0.86783, 0.5984, 0.2119], atol=5e-5)
    assert 1 / found.rocking_length[0] == pytest.approx(3.845, abs=5e-4)
    assert_allclose(found.k_rocking_width, found.rocking_width * 12 / [1, 2, 10])
    assert np.all(found.error < 2e-4)


@functools.cache
def expected_footing(name, length):
    if length is None:
        return reference.rigid_circle(1, GROUNDS[name])[[0, 1, 1]]
    return reference.rigid_rectangle(length, 2, GROUNDS[name], cells=8)


@pytest.mark.parametrize("name", ["over rock", "crust"])
@pytest.mark.parametrize("length", [None, 0.7, 5])
def test_footings_match_the_reference(simd, name, length):
    size = {"radius": 1} if length is None else {"length": length, "width": 2}
    found = rigid_footing(Layers(**GROUNDS[name]), **size)
    assert_allclose(stiffnesses(found), expected_footing(name, length), rtol=1e-3)


def test_a_deep_disc_is_selvadurais():
    """The load-deflexion characteristics of a deep rigid anchor in an elastic medium (1976)."""
    found = rigid_footing(Layers(inf, 2.6, 0.3), radius=1, load_depth=1e5)
    assert found.vertical == pytest.approx(32 * 0.7 / 1.8, rel=1e-4)


def test_a_thin_layer_is_a_bed_of_springs():
    found = rigid_footing(Layers(0.002, 1, 0), length=1, width=1)
    assert_allclose([found.k_subgrade, found.k_rocking_length], 500, rtol=0.01)


def test_the_worked_beam(simd):
    beam = Beam([0, 10], 2e5, tensionless=False)
    point = solve_beam(beam, Force(5, 100), HALFSPACE, width=1)
    assert_allclose(point.deflection([5, 0, 10]), [1.7046e-3, 0.2108e-3, 0.2108e-3], atol=5e-8)
    assert point.moment(5) == pytest.approx(70.86, abs=5e-3)
    uniform = solve_beam(beam, LineLoad(0, 10, 50), HALFSPACE, width=1)
    assert_allclose(uniform.deflection([5, 0]), [5.283e-3, 4.179e-3], atol=5e-7)
    assert uniform.moment(5) == pytest.approx(19.64, abs=5e-3)


@functools.cache
def expected_beam(name, EI, GA, at, support, hinges, lift_off):
    return reference.beam(
        X,
        spans=[(4, EI, GA), (6, 2 * EI, GA)],
        width=1.2,
        ground=GROUNDS[name],
        forces=[(at, 300), (9, 50)],
        moments=[(3.1, 40)],
        lines=[(0, 10, 4, 8)],
        supports=[(7.3, *support)],
        hinges=hinges,
        lift_off=lift_off,
        cells=(96, 3),
    )


X = np.linspace(0, 10, 41)


@settings(max_examples=settings().max_examples // 4)
@given(
    name=st.sampled_from([*GROUNDS]),
    EI=st.sampled_from([1e5, 2e4, 1e7]),
    GA=st.sampled_from([inf, 1e6]),
    at=st.sampled_from([1.5, 5, 8]),
    support=st.sampled_from([(0, 0), (inf, 0), (inf, inf), (2e4, 3e4)]),
    hinges=st.sampled_from([(), (5.5,)]),
    lift_off=st.booleans(),
)
def test_beams_match_the_reference(simd, name, EI, GA, at, support, hinges, lift_off):
    assume(not (name == "crust" and hinges and lift_off))  # which can be too sharp, and warns
    supports = Spring(7.3, *support)
    beam = Beam(
        [0, 4, 10], [EI, 2 * EI], GA=GA, supports=supports, hinges=hinges, tensionless=lift_off
    )
    loads = [Force(at, 300), Force(9, 50), Moment(3.1, 40), LineLoad(0, 10, 4, 8)]
    found = solve_beam(beam, loads, Layers(**GROUNDS[name]), width=1.2)
    expected = expected_beam(name, EI, GA, at, support, hinges, lift_off)
    for field in ("deflection", "moment"):
        values = getattr(expected, field)
        assert_allclose(getattr(found, field)(X), values, atol=1e-3 * abs(values).max())
    assert 0 < found.error <= 1e-3
    assert found.foundation_force + found.support_forces[0] == pytest.approx(410)
    turning = found.foundation_moment + 7.3 * found.support_forces[0] + found.support_moments[0]
    assert turning == pytest.approx(300 * at + 450 + 40 + 1000 / 3)


def test_the_reaction_and_the_equivalent_k():
    found = solve_beam(Beam([0, 10], 2e5, width=1.2, tensionless=False), Force(4, 100), SITE)
    expected = reference.beam(
        X[1:-1], spans=[(10, 2e5)], width=1.2, ground=GROUNDS["over rock"], forces=[(4, 100)]
    ).reaction
    assert_allclose(found.reaction(X[1:-1]), expected, atol=5e-3 * expected.max())
    assert_allclose(found.equivalent_k(X), found.reaction(X) / found.deflection(X))
    assert found.pressure(4) == found.reaction(4) / 1.2
    assert pickle.loads(pickle.dumps(found)).equivalent_k(4) == found.equivalent_k(4)


def test_the_reaction_at_an_end_is_its_mean_over_a_twentieth_of_the_width():
    found = solve_beam(Beam([0, 10], 2e6), LineLoad(0, 10, 50), HALFSPACE, width=2)
    assert_allclose(found.reaction([0, 0.09, 10]), found.shear(0.1) / 0.1 + 50)
    assert found.extremes("reaction").max == pytest.approx(found.reaction(0))


def test_a_stiff_beam_is_a_rigid_footing():
    footing = rigid_footing(SITE, length=4, width=2, load_depth=1)
    found = solve_beam(
        Beam([3, 7], 1e20, tensionless=False), Force(6, 1), SITE, width=2, load_depth=1
    )
    assert found.deflection(5) * footing.vertical == pytest.approx(1, abs=1e-3)
    assert found.rotation(5) * footing.rocking_length == pytest.approx(1, abs=1e-3)


def test_supports_settle_and_a_hinge_has_its_spring():
    supports = [Pin(0, 0.01), Fixed(10, 0.002, 1e-3)]
    beam = Beam([0, 10], 2e5, supports=supports, hinges=[4], hinge_stiffness=5e4)
    found = solve_beam(beam, [], SITE, width=1)
    assert_allclose([*found.deflection([0, 10]), found.rotation(10)], [0.01, 0.002, 1e-3])
    kink = found.rotation(4) - found.rotation(4, side="left")
    assert found.moment(4) == pytest.approx(-5e4 * kink)


def test_a_beam_lifts_off_only_on_its_tensionless_spans():
    beam = Beam([0, 10, 20], 2e4, tensionless=[True, False])
    found = solve_beam(beam, [Force(10, 100), LineLoad(0, 20, 0.05)], SITE, width=1)
    assert found.reaction(np.linspace(0, 10, 99)).min() > -1e-3
    assert found.reaction(np.linspace(10, 20, 99)).min() < -0.1
    ((start, end),) = found.open_zones
    assert start < 5 < end < 9
    assert found.reaction(5) == found.equivalent_k(5) == 0


@pytest.mark.parametrize("loads", [[Force(5, -1)], [Force(9, 10), Moment(9, 11)]])
def test_a_beam_that_cannot_rest_is_an_error(loads):
    with pytest.raises(sb.SolveError, match=r"the loads (lift|overturn) the beam"):
        solve_beam(Beam([0, 10], 2e5, tensionless=True), loads, SITE, width=1)


def test_a_resultant_near_the_end_still_rests():
    found = solve_beam(Beam([0, 10], 2e5, tensionless=True), Force(9.8, 10), SITE, width=1)
    assert found.contact_zones[0, 0] > 9
    assert found.foundation_moment == pytest.approx(98, rel=1e-5)


def test_contact_that_cannot_be_followed_warns():
    with pytest.warns(sb.RangeWarning, match="hold only to"):
        found = solve_beam(Beam([0, 300], 6400, tensionless=False), Force(120, 1), SITE, width=0.3)
    assert 1e-3 < found.error < 0.1


@pytest.mark.parametrize("tensionless", [None, False])
def test_contact_that_is_lost_is_refused_for_its_true_cause(tensionless):
    rail = Beam([0, 1000], 6400, tensionless=tensionless)
    with pytest.raises(sb.SolveError, match="too sharply, for the beam's length"):
        solve_beam(rail, Force(400, 100), SITE, width=0.3)


def test_a_beam_lifts_off_by_default():
    def solved(**option):
        return solve_beam(Beam([0, 10], 2e5, **option), Force(3, 100), HALFSPACE, width=1)

    assert solved().moment(3) == solved(tensionless=True).moment(3)
    assert solved().extremes("reaction").min > -1e-4 > solved(tensionless=False).reaction(9.9)


@pytest.mark.parametrize("bed", [{"k": 1e4}, {"k_shear": 10}, {"k_subgrade": 1e4}])
def test_the_beams_own_bed_is_replaced_with_a_warning(bed):
    with pytest.warns(sb.RangeWarning, match="ground takes their place"):
        found = solve_beam(Beam([0, 10], 2e5, width=1, **bed), Force(5, 100), HALFSPACE)
    bare = solve_beam(Beam([0, 10], 2e5, width=1), Force(5, 100), HALFSPACE)
    assert found.moment(5) == bare.moment(5)


def test_a_long_beam_bends_under_a_force_as_a_shorter_one_does(simd):
    """The long one takes too many terms for their weights, which the short one uses."""
    ground = Layers([2, 6], [1e4, 4e4], 0.3)
    short, long = (
        solve_beam(Beam([-half, half], 4e5, width=1.5, tensionless=False), Force(0, 900), ground)
        for half in (22, 120)
    )
    x = np.linspace(-8, 8, 17)
    for field in ("deflection", "moment"):
        expected = getattr(short, field)(x)
        assert_allclose(getattr(long, field)(x), expected, rtol=0, atol=1e-3 * expected.max())
