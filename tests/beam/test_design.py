"""Widths, sprung hinges, rows of supports, and combinations."""

import dataclasses
import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import springbed as sb
from beam.cases import FIELDS, LOADS, MIXED, assert_same
from springbed.beam import (
    Beam,
    Fixed,
    Force,
    Forces,
    LineLoad,
    Moment,
    Pin,
    Spring,
    Supports,
    combine,
)

pytestmark = pytest.mark.usefixtures("simd")

X = np.linspace(0, 12, 49)
COLUMNS = [Force(1, 400), Force(11, 300), LineLoad(0, 12, 5)]


@pytest.mark.parametrize("tensionless", [False, True])
def test_a_width_and_a_subgrade_modulus(tensionless):
    model = Beam([0, 4, 12], 2e5, width=[2, 1.25], k_subgrade=24e3, tensionless=tensionless)
    found = model.solve(COLUMNS)
    assert_array_equal(
        found.moment(X),
        Beam([0, 4, 12], 2e5, [48e3, 30e3], tensionless=tensionless).solve(COLUMNS).moment(X),
    )
    w = found.deflection(X).clip(0 if tensionless else None, None)
    for side in ("left", "right"):
        assert_allclose(found.pressure(X, side=side), 24e3 * w, atol=1e-9)
    peak = found.extremes("pressure")
    assert peak.max == pytest.approx(24e3 * found.extremes("deflection").max, rel=1e-13)


def test_pressure_under_a_rigid_footing_that_lifts():
    """Beyond the middle third, q = 2P/(3b(L/2 - e))."""
    e = np.array([1.0, 1.5, 2.0])
    model = Beam([0, 5], 1e16, width=np.array([[1.0], [2], [3]]), k_subgrade=3e4, tensionless=True)
    peak = model.solve(Force(2.5 + e, 600)).extremes("pressure")
    assert_allclose(peak.max, 2 * 600 / (3 * np.array([1, 2, 3]) * (2.5 - e)), rtol=1e-9)


def test_pressure_on_a_soil_layer():
    width = np.array([1.0, 2.0])
    found = sb.beam.solve_vlasov(
        Beam([0, 4, 12], 2e5), COLUMNS, E=2e4, poisson=0.3, depth=5, width=width
    )
    assert_allclose(found.pressure(X[:, None]), found.reaction(X[:, None]) / width, rtol=1e-14)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Beam([0, 12], 2e5, k_subgrade=1), "k_subgrade.*width"),
        (lambda: Beam([0, 12], 2e5, 3, width=1, k_subgrade=1).solve(COLUMNS), "only one of them"),
        (lambda: Beam([0, 12], 2e5, 3).solve(COLUMNS).pressure(1), "no width"),
        (lambda: Beam([0, 12], 2e5, 3).solve(COLUMNS).extremes("pressure"), "no width"),
        (lambda: Beam([0, 12], 2e5, width=[1, 2]), "one value per span"),
        (lambda: Beam([0, 12], 2e5, hinge_stiffness=5), "per hinge, of which there are 0"),
        (lambda: Beam([0, 12], 2e5, hinges=[4], hinge_stiffness=[5, 6]), "there are 1"),
        (lambda: Supports([1, 2], [1, 2, 3]), "support.stiffness has shape"),
        (
            lambda: Beam([0, 12], 2e5, [[1], [2]]).solve(COLUMNS).moment([1, 2, 3]),
            r"^the batch has shape \(2,\) and x",
        ),
    ],
)
def test_refusals(call, message):
    with pytest.raises(sb.InputError, match=message):
        call()


def test_many_supports_in_one():
    x, stiffness = np.array([1.0, 5, 9]), np.array([[1e3], [4e3]])
    together = Beam(
        [0, 12], 2e5, supports=[Supports(x, stiffness, settlement=1e-3 * x), Supports([0, 12])]
    )
    apart = [Spring(at, stiffness[:, 0], settlement=1e-3 * at) for at in x] + [Pin(0), Pin(12)]
    expected = Beam([0, 12], 2e5, supports=apart).solve(COLUMNS)
    assert_array_equal(together.solve(COLUMNS).support_forces, expected.support_forces)


def test_a_sprung_hinge_turns_by_its_moment():
    """A cantilever's tip moves by PL³/3EI, and by P·a²/c more for a spring c at a from the tip."""
    c = np.array([1e2, 1e5, np.inf])
    found = Beam([0, 5], 2e5, supports=[Fixed(0)], hinges=[2], hinge_stiffness=c[:, None]).solve(
        Force(5, 10)
    )
    assert_allclose(found.deflection(5), 10 * 125 / 6e5 + 10 * 9 / c, rtol=1e-13)
    assert_allclose(found.rotation(2) - found.rotation(2, side="left"), 30 / c, atol=1e-15)


def test_a_sprung_hinge_is_a_short_soft_span():
    c, gap = 4e4, 1e-9
    sprung = dataclasses.replace(MIXED, hinge_stiffness=c).solve(LOADS)
    spans = {
        name: getattr(MIXED, name)[[0, 1, 2, 2, 2]]
        for name in ("EI", "k", "k_shear", "GA", "axial")
    }
    spans["EI"][3] = c * gap
    soft = Beam([-1, 3, 4.5, 5.5, 5.5 + gap, 10], **spans, supports=MIXED.supports).solve(LOADS)
    x = np.linspace(-1, 10, 20)
    assert_same(sprung.profile(x), soft.profile(x), 1e-6)


def test_a_sprung_hinge_buckles_and_holds_a_lifting_part():
    """Two rigid links of length a buckle at 2c/a."""
    links = {"supports": [Pin(0), Pin(4)], "hinges": [2], "hinge_stiffness": 100}
    assert Beam([0, 4], 1e12, axial=-99, **links).solve(Force(2, 1)).deflection(2) == pytest.approx(
        1, rel=1e-6
    )
    with pytest.raises(sb.SolveError, match="buckles"):
        Beam([0, 4], 1e12, axial=-101, **links).solve(Force(2, 1))
    held = Beam([0, 12], 2e5, 3e4, tensionless=True, hinges=[9], hinge_stiffness=1e4).solve(
        Force(3, 100)
    )
    assert held.moment(9) == pytest.approx(0, abs=1e-9)


CASES = {"D": [LineLoad(0, 12, 5, 7)], "L": [Forces([1, 11], [400, 300])], "W": Moment(11, 200)}
FACTORS = {
    "1.4D": {"D": 1.4},
    "1.2D+1.6L": {"D": 1.2, "L": 1.6},
    "D+L-W": {"D": 1, "L": 1, "W": -1},
}
BY_HAND = [
    [LineLoad(0, 12, 7, 9.8)],
    [LineLoad(0, 12, 6, 8.4), Force(1, 640), Force(11, 480)],
    [LineLoad(0, 12, 5, 7), Force(1, 400), Force(11, 300), Moment(11, -200)],
]


@pytest.mark.parametrize("field", FIELDS)
def test_each_combination_is_solved_whole(field):
    model = Beam([0, 12], 2e5, [[1e4], [5e4]], tensionless=True)
    found, names = combine(model, cases=CASES, factors=FACTORS), np.array(list(FACTORS))
    solved = [model.solve(loads) for loads in BY_HAND]
    x = X[1:-1, None] + 0.01
    values = np.array([getattr(r, field)(x) for r in solved])
    envelope, peaks, error = (
        found.envelope(field, x),
        found.extremes(field),
        1e-11 * abs(values).max(),
    )
    assert_allclose([envelope.min, envelope.max], [values.min(0), values.max(0)], atol=error)
    assert_array_equal(envelope.governs_max, names[values.argmax(0)])
    greatest = np.array([r.extremes(field).max for r in solved])
    assert_allclose(peaks.max, greatest.max(0), atol=error)
    assert_array_equal(peaks.governs_max, names[greatest.argmax(0)])
    for i, name in enumerate(peaks.governs_min):
        own = found.solutions[name].extremes(field)
        assert (peaks.min[i], peaks.x_min[i]) == (own.min[i], own.x_min[i])


def test_one_beam_s_combinations_give_plain_values():
    found = combine(Beam([0, 12], 2e5, 3e4), cases=CASES, factors=FACTORS)
    peak = pickle.loads(pickle.dumps(found)).extremes("moment")
    assert (type(peak.min), type(peak.governs_min), peak.governs_min) == (float, str, "1.2D+1.6L")


def test_an_array_of_factors_is_a_batch():
    factors = {"a": {"D": 1, "W": 0, "L": [1, 2, 3]}, "b": {"D": 1}}
    found = combine(Beam([0, 12], 2e5, 3e4), cases=CASES, factors=factors)
    assert_allclose(found.solutions["a"].foundation_force, 72 + 700 * np.array([1, 2, 3]))
    assert found.extremes("shear").max.shape == (3,)


def test_faults_name_their_combination():
    model, factors = Beam([0, 12], 2e5, 3e4, tensionless=True), FACTORS | {"up": {"L": [1, -1]}}
    with pytest.raises(sb.SolveError, match=r"^combination 'up': the loads lift"):
        combine(model, cases=CASES, factors=factors)
    with sb.keep_going():
        peaks = combine(model, cases=CASES, factors=factors).extremes("moment")
    assert_array_equal(np.isnan(peaks.max), [False, True])
    assert peaks.governs_max[1] == ""
    with pytest.raises(sb.InputError, match="is 'd', but it must be one of 'D'"):
        combine(model, cases=CASES, factors={"a": {"d": 1}})
    with pytest.raises(sb.InputError, match="finite"):
        combine(model, cases=CASES, factors={"a": {"D": np.nan}})
    with pytest.warns(sb.RangeWarning, match="'W' is in no combination"):
        combine(model, cases=CASES, factors={"a": {"D": 1, "L": 1}})


@pytest.mark.parametrize("spans", [3, 300])
@pytest.mark.parametrize("tensionless", [False, True])
def test_a_case_does_not_depend_on_its_neighbours(spans, tensionless):
    """They share factors, rounds of lift-off and searches."""
    rng = np.random.default_rng(0)
    model = Beam(
        4 * np.arange(spans + 1), *rng.uniform(1e4, 1e5, (2, spans)), tensionless=tensionless
    )
    x, weight = np.sort(rng.uniform(2, 4 * spans - 2, 70)), LineLoad(0, 4 * spans, 1)
    batch = model.solve([Force(x, 500), weight])
    peaks = batch.extremes("moment")
    for i in (0, 9, 33, 69):
        alone = model.solve([Force(x[i], 500), weight])
        assert_array_equal(batch._nodes[i, : len(alone._nodes)], alone._nodes)
        assert [value[i] for value in vars(peaks).values()] == list(
            vars(alone.extremes("moment")).values()
        )
