import dataclasses
import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import springbed as sb
from piles.cases import CLAY, LAYERS, ROCK, SAND, SHORT, SOFT, STIFF, TUBE, WIDE
from reference.piles import Site
from springbed.beam import Beam, Force, Moment
from springbed.piles import (
    ApiClay,
    Curves,
    Pile,
    Sand,
    Section,
    SoftClay,
    load_deflection,
    soil_load_factor,
    solve,
)

THICK_ROCK, THICK_STIFF = (dataclasses.replace(one, thickness=30) for one in (ROCK, STIFF))
each_soil = pytest.mark.parametrize("soil", [SAND, SOFT, ApiClay(**CLAY), THICK_STIFF, THICK_ROCK])
LINEAR = Curves(30, 0, 0, [100], [2e6])


@each_soil
def test_the_reaction_balances_the_loads_and_follows_the_curve(soil):
    r = solve(TUBE, soil, shear=150, overturning=80, compression=500)
    x = (np.arange(200_000) + 0.5) * 1e-4
    p, w = r.reaction(x), r.deflection(x)
    assert p.sum() * 1e-4 == pytest.approx(150, rel=1e-5)
    assert -(p @ x) * 1e-4 == pytest.approx(
        80 + 500 * (r.deflection(0) - r.deflection(20)), rel=1e-4
    )
    clear = abs(w) > 1e-2 * r.head_deflection
    assert_allclose(p[clear][::50], r.curve(x[clear][::50], w[clear][::50]), atol=1e-2 * p.max())
    assert (r.moment(0), r.head_moment, r.moment(20)) == pytest.approx((-80, -80, 0), abs=1e-8)


@each_soil
def test_the_stiffnesses_of_the_head(simd, soil):
    def head(shear, overturning):
        r = solve(TUBE, soil, shear=shear, overturning=overturning, compression=500)
        return r, np.stack([r.head_deflection, r.head_rotation])

    r, movement = head(150, 80)
    assert_allclose(r.head_stiffness @ movement, [150, -80], rtol=1e-4)
    steps = np.diag([0.5, 0.5])
    flexibility = head(150 + steps[0], 80 - steps[1])[1] - head(150 - steps[0], 80 + steps[1])[1]
    assert_allclose(np.linalg.inv(r.tangent_stiffness), flexibility, rtol=3e-4)


def test_a_linear_soil_gives_the_exact_beam():
    r = solve(TUBE, LINEAR, shear=100, overturning=50, compression=3000)
    exact = Beam([0, 20], TUBE.EI, 2e4, axial=-3000).solve([Force(0, 100), Moment(0, -50)])
    x = np.linspace(0, 20, 41)
    for name in ("deflection", "rotation", "moment", "shear"):
        expected = getattr(exact, name)(x)
        assert_allclose(getattr(r, name)(x), expected, atol=1e-6 * abs(expected).max())


def test_at_rest_the_stiffness_is_the_first_one():
    r = solve(dataclasses.replace(TUBE, length=30), LINEAR, shear=0)
    assert_allclose(r.head_stiffness, sb.elements.semi_infinite_stiffness(TUBE.EI, 2e4), rtol=1e-6)
    assert (r.extremes("deflection").max, r.soil_load_factor) == (0, np.inf)
    rest, light = (solve(TUBE, THICK_ROCK, shear=shear) for shear in (0, 1e-3))
    assert_allclose(rest.tangent_stiffness, light.tangent_stiffness, rtol=1e-6)


def test_a_change_of_units_and_of_sense():
    r = solve(WIDE, LAYERS, shear=300, overturning=200, compression=900)
    pile = Pile(25e3, 1e3, WIDE.EI * 1e9, 2e3)
    soil = [ApiClay(6e3, 8e-6, 0.03, 0.01), Sand(30e3, 1e-5, 35, 0.022)]
    other = solve(pile, soil, shear=-3e5, overturning=-2e8, compression=9e5)
    assert other.head_deflection == pytest.approx(-1e3 * r.head_deflection, rel=1e-6)
    assert other.soil_load_factor == pytest.approx(r.soil_load_factor, rel=1e-6)


@each_soil
def test_cutting_a_layer_or_the_pile_changes_nothing(soil):
    parts = [dataclasses.replace(soil, thickness=thickness) for thickness in (0.7, 2.1, 17.2)]
    pile = dataclasses.replace(TUBE, sections=[Section(2.8, TUBE.diameter, TUBE.EI)])
    expected = solve(TUBE, soil, shear=150).head_deflection
    for layering in ("true-depth", "georgiadis"):
        found = solve(pile, parts, shear=150, layering=layering)
        assert found.head_deflection == pytest.approx(expected, rel=1e-6)


def test_a_multiplier_is_a_weaker_pile_under_less_load():
    group = solve(TUBE, SOFT, shear=60, p_multiplier=0.4).head_deflection
    own = solve(TUBE, dataclasses.replace(SOFT, p_multiplier=0.8), shear=60, p_multiplier=0.5)
    scaled = solve(dataclasses.replace(TUBE, EI=TUBE.EI / 0.4), SOFT, shear=150)
    assert (own.head_deflection, scaled.head_deflection) == pytest.approx((group, group), rel=1e-6)


def test_a_layer_without_reaction_or_weight_is_stick_up():
    void = Curves(2, 0, 0, [1], [5], p_multiplier=0)
    buried = solve(dataclasses.replace(WIDE, stick_up=0), [void, LINEAR], shear=100)
    assert buried.head_deflection == pytest.approx(solve(WIDE, LINEAR, shear=100).head_deflection)
    assert buried.contact_zones.tolist() == [[2, 25]]


def test_a_spring_lies_between_a_free_head_and_a_fixed_one():
    r = solve(TUBE, SAND, shear=300, rotational_stiffness=[0, 5e4, np.inf])
    free, fixed = (solve(TUBE, SAND, shear=300, head=head) for head in ("free", "fixed"))
    assert_allclose(r.head_deflection[::2], [free.head_deflection, fixed.head_deflection])
    assert r.head_moment[1] == pytest.approx(-5e4 * r.head_rotation[1])
    assert fixed.head_rotation == 0


def test_the_pressure_takes_each_sections_diameter():
    r = solve(dataclasses.replace(TUBE, sections=[Section(3, 0.5, 1e5)]), SAND, shear=300)
    assert_allclose(r.pressure([2, 4]) * [0.61, 0.5], r.reaction([2, 4]))


def test_yielded_zones_end_at_the_curves_corner():
    ((top, bottom),) = (r := solve(TUBE, SOFT, shear=400)).yielded_zones
    assert (top, r.deflection(bottom)) == pytest.approx((0, 8 * 2.5 * 0.01 * 0.61), rel=1e-6)


def test_the_load_deflection_curve_is_that_of_single_solutions():
    curve = load_deflection(TUBE, SOFT, shear=[[100], [200]], overturning=[0, 60, 90], steps=4)
    assert curve.head_deflection.shape == (2, 3, 5)
    r = solve(TUBE, SOFT, shear=150, overturning=45)
    found = curve.head_deflection, curve.head_rotation, curve.head_moment, curve.peak_moment
    expected = r.head_deflection, r.head_rotation, -45, -r.extremes("moment").min
    assert [values[1, 1, 3] for values in found] == pytest.approx(expected)
    assert not curve.head_shear[..., 0].any()


@pytest.mark.parametrize(
    ("soil", "compression"), [(SAND, 1500), (SoftClay(**CLAY, cyclic=True), 0)]
)
def test_a_given_deflection_passes_over_the_peak(soil, compression):
    curve = load_deflection(SHORT, soil, deflection=0.5, compression=compression, steps=1000)
    assert curve.head_shear[-1] < 0.98 * curve.head_shear.max()
    peak = soil_load_factor(SHORT, soil, shear=1, compression=compression)
    assert curve.head_shear.max() == pytest.approx(peak, rel=1e-5)


def test_a_batch_is_its_cases_on_any_number_of_threads():
    strengths, cyclic = np.linspace(20, 60, 11), np.arange(11) % 2 == 0
    soil = [SoftClay(4, 8, strengths, 0.01, cyclic), SAND]
    batch = solve(TUBE, soil, shear=300, workers=2)
    x = np.linspace(0, 20, 9)
    for i, (strength, flag) in enumerate(zip(strengths, cyclic.tolist(), strict=True)):
        one = solve(TUBE, [SoftClay(4, 8, strength, 0.01, flag), SAND], shear=300)
        assert_array_equal(batch.moment(x[:, None])[:, i], one.moment(x))
        assert batch.soil_load_factor[i] == one.soil_load_factor


def test_a_solution_keeps_its_own_inputs_and_pickles():
    overturning = np.array([10.0, 20.0])
    r = solve(SHORT, iter([SAND]), shear=100, overturning=overturning, p_multiplier=0.5)
    expected = soil_load_factor(SHORT, SAND, shear=100, overturning=overturning, p_multiplier=0.5)
    overturning[:] = 1e3
    again = pickle.loads(pickle.dumps(r))
    assert again == r
    assert_array_equal(again.soil_load_factor, expected)


GAPPED = Curves(30, 9, 0, [0.01, 0.02], [0, 200])


@pytest.mark.parametrize("soil", [SAND, SOFT, ApiClay(**CLAY), THICK_ROCK, GAPPED])
def test_no_load(simd, soil):
    r = solve(TUBE, soil, shear=[0, 100])
    assert (r.head_deflection[0], r.extremes("moment").min[0], r.soil_load_factor[0]) == (
        0,
        0,
        np.inf,
    )


def test_a_pile_in_a_gap_has_a_peak_under_compression():
    peak = soil_load_factor(SHORT, GAPPED, shear=1, compression=100)
    curve = load_deflection(SHORT, GAPPED, deflection=0.5, compression=100, steps=500)
    assert curve.head_shear.max() == pytest.approx(peak, rel=1e-5)


@pytest.mark.filterwarnings("ignore:the pile turns by")
def test_a_narrow_peak_before_the_whole_pile_slides():
    soil = Curves(30, 9, [0, 10], [0.005, 0.02, 0.06], [[40, 70, 30], [120, 200, 100]])
    options = {"compression": -1000, "rotational_stiffness": 1e5}
    peak = soil_load_factor(WIDE, soil, shear=1, **options)
    assert peak > 1958
    assert solve(WIDE, soil, shear=0.9999 * peak, **options).error < 1e-6


def test_a_pile_in_tension_recovers_from_a_deep_dip():
    pile, soil = Pile(2.5, 0.7, 3e5), SoftClay(**CLAY, cyclic=True)
    sliding = Site(pile, [soil]).rigid_factor(1, is_fixed=True)
    assert soil_load_factor(pile, soil, shear=1, overturning=2, compression=-2) >= 0.9999 * sliding


def test_a_stiff_spring_takes_any_moment_even_under_compression():
    loads = {"overturning": 1, "compression": 100}
    stiff, soft = soil_load_factor(SHORT, SAND, **loads, rotational_stiffness=[1e5, 10])
    assert stiff == np.inf
    assert soft < soil_load_factor(SHORT, SAND, overturning=1)
