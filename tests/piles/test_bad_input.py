import dataclasses

import numpy as np
import pytest

import springbed as sb
from piles.cases import CLAY, ROCK, SAND, SHORT, SOFT, TUBE
from springbed.piles import Curves, Pile, Sand, Section, SoftClay, curve, load_factor, solve

but = dataclasses.replace


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: solve(TUBE, but(SAND, thickness=19), shear=1), "soil ends 19 below .* toe at 20"),
        (lambda: solve(TUBE, [], shear=1), "layer.* is missing|soil ends"),
        (lambda: solve(TUBE, [SAND, 3], shear=1), r"soil\[1\] is 3"),
        (lambda: solve(but(TUBE, stick_up=20), SAND, shear=1), "does not reach the ground"),
        (lambda: solve(but(TUBE, sections=Section(20, 1, 1)), SAND, shear=1), "above the toe"),
        (lambda: solve(TUBE, SAND, shear=1, deflection=1), "each replaces the other"),
        (lambda: solve(TUBE, SAND, head="fixed", rotational_stiffness=1), "only head 'free'"),
        (lambda: solve(TUBE, SAND, head="pinned"), "one of 'free', 'fixed'"),
        (lambda: solve(TUBE, but(SOFT, strength_gradient=-1), shear=1), "strength below 0"),
        (lambda: curve(TUBE, SAND, 21, 0.01), "x is 21, which is off the pile from 0 to 20"),
        (lambda: but(SAND, friction_angle=0.6), "from 1 to 60 degrees"),
        (lambda: but(SOFT, strain50=1), "strain50 is 1"),
        (lambda: but(ROCK, rqd=101), "from 0 to 100 percent"),
        (lambda: Pile(10, -1, 1), "diameter is -1"),
        (lambda: Curves(5, 9, 0, [0.02, 0.01], [1, 2]), "must increase, but 0.01 follows 0.02"),
        (lambda: Curves(5, 9, [1, 1], [0.01], [1]), "depth must increase"),
        (lambda: Curves(5, 9, 0, [-0.01, 0.01], [-1, 1]), r"deflection\[0\] is -0.01"),
        (lambda: Curves(5, 9, 0, [0, 0.01], [1, 2]), "must pass through the origin"),
        (lambda: Curves(5, 9, 0, [0.01], [-1]), "must resist"),
        (lambda: Curves(5, 9, [0, 1], [0.01], [[1], [2], [3]]), "one value per station"),
        (lambda: Curves(5, 9, 0, [], []), "table|empty"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(sb.InputError, match=message):
        call()


def test_soil_that_ends_at_the_toe_but_for_rounding():
    soil = [but(SAND, thickness=thickness) for thickness in (0.1, 0.7)]
    assert sum(layer.thickness for layer in soil) < 0.8
    assert solve(Pile(0.8, 0.1, 1e3), soil, shear=0.1).head_deflection > 0


@pytest.mark.parametrize(
    ("soil", "loads", "message"),
    [
        (but(SAND, friction_angle=45), {}, "sands of 20 to 42"),
        (but(SAND, k=22), {}, r"k\[0\] is 22, which is 2.2 times the unit weight"),
        (but(SOFT, strain50=0.5), {"shear": 1}, "0.002 to 0.03"),
        (but(SOFT, J=1), {}, "0.25 to 0.5"),
        (but(ROCK, krm=5e-3), {}, "5e-5 to 5e-4"),
        (but(ROCK, E=300), {}, "rocks have 5 to 5000"),
        (Curves(5, 9, [4, 9], [0.01], [99]), {}, "depths count from the layer's top"),
        (SAND, {"head": "fixed", "overturning": 5}, "no effect on a pile whose head is fixed"),
        (SAND, {"deflection": 2, "shear": None}, "turns by 0.48. rad"),
    ],
)
def test_beyond_the_range_of_a_curve(soil, loads, message):
    with pytest.warns(sb.RangeWarning, match=message):
        r = solve(SHORT, soil, **{"shear": 10} | loads)
    assert r.soil_load_factor > 1  # which does not warn again


@pytest.mark.parametrize(
    ("loads", "message"),
    [
        ({"shear": 1000}, "the soil can carry only 0.4264 times the lateral loads"),
        ({"shear": 426.47}, "the soil can carry only 0.9999 times"),
        ({"shear": 400, "compression": 5000}, r"buckles as the soil gives way.* only 0\.\d+ times"),
        ({"shear": 1, "compression": 1e6}, "buckles: compression is 1e.06, which is beyond"),
        ({"shear": 0, "compression": 1e6}, "buckles: compression is 1e.06, which is beyond"),
        ({"deflection": 0.01, "compression": 1e7}, "no stable position"),
    ],
)
def test_no_solution(simd, loads, message):
    with pytest.raises(sb.SolveError, match=message):
        solve(SHORT, SAND, **loads)


def test_soil_without_strength_carries_nothing():
    soil = Sand(5, 10, 35, 22e3, p_multiplier=0)
    assert load_factor(SHORT, soil, shear=1) == 0
    with pytest.raises(sb.SolveError, match="only 0 times"):
        solve(SHORT, soil, shear=1)


def test_a_batch_goes_on_past_a_failure():
    with sb.keep_going() as failures:
        r = solve(SHORT, SoftClay(**CLAY), shear=[50, 5000, 60])
    assert [error.case for error in failures] == [(1,)]
    for values in (r.head_deflection, r.load_factor, r.head_stiffness[:, 0, 0]):
        assert np.isnan(values).tolist() == [False, True, False]
