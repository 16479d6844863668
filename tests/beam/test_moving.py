"""Influence lines and trains, against solves at each position and against closed forms."""

import dataclasses

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import springbed as sb
from beam.cases import FIELDS, FLOOR, MIXED, problems, translated
from reference import beam as reference
from springbed.beam import Beam, Force, Forces, LineLoad, Pin, Supports, influence, traverse

pytestmark = pytest.mark.usefixtures("simd")

SIMPLE = Beam([0, 10], 1e5, supports=[Pin(0), Pin(10)])


def unsettled(model):
    still = {"settlement": 0, "rotation": 0}
    supports = [
        dataclasses.replace(s, **{n: 0 for n in still if n in vars(s)}) for s in model.supports
    ]
    return dataclasses.replace(model, supports=supports)


@given(problems(), st.integers(0, 48), st.integers(0, 48))
def test_influence_against_the_reference(problem, station, position):
    model, x, force = problem[0], station / 4, Force(position / 4, 1)
    expected = reference.solve(*translated(unsettled(model), [force]))
    for side in ("left", "right"):
        profile = expected.at(np.array([x]), side)
        for field in FIELDS:
            found = influence(model, field, x, positions=[force.x], side=side)
            assert_allclose(found, getattr(profile, field), 1e-8, 100 * FLOOR, err_msg=field)


def test_influence_lines_of_a_simple_span():
    s, x = np.linspace(0, 10, 21), np.array([[2.5], [6.0]])
    assert_allclose(
        influence(SIMPLE, "moment", x[:, 0], positions=s),
        np.minimum(s, x) * (10 - np.maximum(s, x)) / 10,
        atol=1e-14,
    )
    assert_allclose(influence(SIMPLE, "shear", 2.5, positions=s), (s > 2.5) - s / 10, atol=1e-14)


def test_influence_of_a_pressure():
    model, s = dataclasses.replace(unsettled(MIXED), width=[1, 2, 3]), np.linspace(-1, 10, 12)
    assert_allclose(
        influence(model, "pressure", 8.2, positions=s),
        model.solve(Force(s, 1)).pressure(8.2),
        atol=1e-14,
    )


def test_two_axles_on_a_simple_span():
    """The greatest moment is under an axle, a quarter of their spacing from midspan."""
    passing = traverse(SIMPLE, offsets=[0, 1.8], forces=100)
    peak = passing.extremes("moment")
    assert peak.max == pytest.approx(2 * 100 * (5 - 0.45) ** 2 / 10, rel=1e-10)
    assert abs(peak.x_max - 5) == pytest.approx(0.45, abs=1e-4)
    assert min(abs(peak.governs_max + np.array([0, 1.8]) - peak.x_max)) < 1e-9
    assert passing.extremes("shear").max == pytest.approx(182, rel=1e-9)  # as one is about to leave
    shear = passing.envelope("shear", 4)
    assert (shear.min, shear.max) == pytest.approx((-62, 102), rel=1e-9)


@pytest.mark.parametrize("count", [100, pytest.param(3000, marks=pytest.mark.survey)])
def test_the_peak_under_any_axle_of_a_simple_span(count):
    """The peaks under different axles are near one another. Each is where midspan halves the way
    from its axle to the resultant."""
    rng = np.random.default_rng(0)
    offsets, forces = rng.uniform(0, 5, (count, 4)), rng.uniform(80, 200, (count, 4))
    resultant = np.sum(offsets * forces, 1, keepdims=True) / forces.sum(1, keepdims=True)
    x = 5 + (offsets - resultant) / 2
    at = (x - offsets)[:, :, None] + offsets[:, None]
    shares = (np.minimum(at, x[..., None]) * (10 - np.maximum(at, x[..., None])) / 10).clip(0)
    expected = np.sum(shares * forces[:, None], -1).max(1)
    found = traverse(SIMPLE, offsets=offsets, forces=forces).extremes("moment").max
    assert np.all(found >= expected * (1 - 1e-10))  # more only where an axle has left the span
    assert np.mean(found <= expected * (1 + 1e-10)) > 0.9


@pytest.mark.parametrize(
    ("model", "offsets", "forces", "q", "field", "x"),
    [
        (
            Beam([0, 9.5, 13.7], [544600, 108800], [3400, 0]),
            [0, 2],
            [92, 129],
            60.6,
            "moment",
            0.305,
        ),
        (
            Beam(
                [0, 8.3, 12.5], [534800, 58500], [4800, 1800], GA=6314, supports=Supports([0, 4.4])
            ),
            [0, 6.8],
            [86, -27],
            21.5,
            "reaction",
            4.23,
        ),
    ],
)
def test_a_small_peak_that_rises_from_a_zero_at_a_node(model, offsets, forces, q, field, x):
    peaks = check_train(model, offsets, forces, [LineLoad(0, model.edges[-1], q)], field, x)
    assert min(peaks.max, -peaks.min) > 0.1


def test_a_wheel_on_an_endless_rail():
    """Hetényi: M = P/4β under the force, and -e^(-π/2) times that at π/2β from it."""
    rail, beta = Beam([0, 400], 6e3, 3e4), (3e4 / 24e3) ** 0.25
    peak = traverse(rail, offsets=0, forces=100, start=150, end=250).extremes("moment")
    assert (peak.max, peak.min) == pytest.approx(25 / beta * np.array([1, -np.exp(-np.pi / 2)]))
    envelope = traverse(rail, offsets=0, forces=100).envelope("moment", 200)
    assert (envelope.min, envelope.max) == pytest.approx((peak.min, peak.max), rel=1e-9)
    assert abs(envelope.governs_min - 200) == pytest.approx(np.pi / 2 / beta, abs=1e-4)


def on_grid(model, offsets, forces, loads, positions):
    """A solution for each position, in which the forces that are off the beam are nil."""
    x, (start, end) = np.add.outer(positions, offsets), model.edges[[0, -1]]
    return model.solve([Forces(x.clip(start, end), forces * ((x >= start) & (x <= end))), *loads])


def check_train(model, offsets, forces, loads, field, x):
    """No step of a grid does better, and the position that governs gives the peak."""
    offsets, forces = np.array(offsets, float), np.array(forces, float)
    passing = traverse(model, offsets=offsets, forces=forces, loads=loads)
    steps = np.linspace(
        model.edges[0] - offsets.max() - 1, model.edges[-1] - offsets.min() + 1, 1500
    )
    peaks, envelope = passing.extremes(field), passing.envelope(field, x)
    grid = on_grid(model, offsets, forces, loads, steps)
    coarse, along = grid.extremes(field), getattr(grid, field)(x)
    error = 1e-8 * max(peaks.max, -peaks.min) + FLOOR
    assert peaks.min - error <= coarse.min.min() <= coarse.max.max() <= peaks.max + error
    assert envelope.min - error <= along.min() <= along.max() <= envelope.max + error
    for end in ("min", "max"):
        near = np.array([-1e-14, 0, 1e-14])
        again = on_grid(model, offsets, forces, loads, getattr(peaks, "governs_" + end) + near)
        assert abs(getattr(again.extremes(field), end) - getattr(peaks, end)).min() <= error
        again = on_grid(model, offsets, forces, loads, getattr(envelope, "governs_" + end) + near)
        assert abs(getattr(again, field)(x) - getattr(envelope, end)).min() <= error
    return peaks


@settings(max_examples=settings.default.max_examples // 2)
@given(
    problems(),
    st.lists(st.tuples(st.integers(-40, 40), st.integers(-3, 9)), min_size=1, max_size=3),
    st.sampled_from(FIELDS),
    st.integers(0, 24),
)
def test_any_train(problem, axles, field, station):
    offsets, forces = np.transpose(axles)
    check_train(problem[0], offsets / 4, forces, problem[1], field, station / 2)


@pytest.mark.parametrize("field", [*FIELDS, "pressure"])
def test_a_train_on_a_beam_that_lifts(field):
    model = Beam([0, 8, 20], 4e4, width=[1, 1.5], k_subgrade=3e4, tensionless=True)
    check_train(model, [0, 2.5], [120, 80], [LineLoad(0, 20, 12)], field, 6.5)


def test_a_long_train_over_a_bridge_with_approach_slabs():
    bridge = Beam(
        [0, 10, 22, 34, 44],
        [1.3e4, 2e6, 2e6, 1.3e4],
        [4e4, 0, 0, 4e4],
        supports=Supports([10, 22, 34]),
    )
    behind = np.append(0, 2 + np.add.outer(12 * np.arange(4), [0, 1.7, 2.8, 4.5]))
    forces = np.array([360] + [300] * 16)
    coarse = on_grid(bridge, -behind, forces, [], np.arange(0, 87, 0.5)).extremes("moment")
    assert (coarse.max.max(), coarse.min.min()) == pytest.approx((2447, -2639), abs=1)
    peaks = check_train(bridge, -behind, forces, [], "moment", 16)
    assert peaks.max > coarse.max.max() > 0 > coarse.min.min() > peaks.min


def test_a_batch_of_trains():
    spacing, x = np.array([1.0, 2.0, 3.0]), np.array([[2.0], [5.0]])
    passing = traverse(SIMPLE, offsets=spacing[:, None] * [0, 1], forces=100)
    assert_allclose(passing.extremes("moment").max, 20 * (5 - spacing / 4) ** 2, rtol=1e-10)
    assert_allclose(passing.envelope("moment", x).max, 10 * x * (20 - 2 * x - spacing), rtol=1e-10)


LIFTING = Beam([0, 20], 4e4, 3e4, tensionless=True)


@pytest.mark.parametrize(
    ("call", "kind", "message"),
    [
        (lambda: influence(LIFTING, "moment", 1, positions=[1]), sb.InputError, "do not add"),
        (
            lambda: influence(SIMPLE, "moment", 1, positions=[1, 11]),
            sb.InputError,
            r"positions\[1\] is 11",
        ),
        (lambda: influence(SIMPLE, "pressure", 1, positions=[1]), sb.InputError, "no width"),
        (
            lambda: influence(Beam([0, 1], 1), "moment", 1, positions=[1]),
            sb.SolveError,
            "mechanism",
        ),
        (
            lambda: traverse(SIMPLE, offsets=[0, 1], forces=[1, 2, 3]),
            sb.InputError,
            "forces has shape",
        ),
        (
            lambda: traverse(SIMPLE, offsets=0, forces=1, start=11).extremes("shear"),
            sb.InputError,
            "no path",
        ),
        (
            lambda: traverse(SIMPLE, offsets=0, forces=1).envelope("shear", 11),
            sb.InputError,
            "x is 11",
        ),
        (
            lambda: traverse(LIFTING, offsets=0, forces=1).extremes("shear"),
            sb.SolveError,
            "no rest with the train at",
        ),
        (
            lambda: traverse(Beam([0, 1e9], 1, 1), offsets=0, forces=1).extremes("shear"),
            sb.SolveError,
            "too many waves",
        ),
    ],
)
def test_refusals(call, kind, message):
    with pytest.raises(kind, match=message):
        call()


def rail(bays, **options):
    sleepers = Supports(0.6 * np.arange(bays + 1), stiffness=4e4)
    return Beam([0, 0.6 * bays], 6400, supports=sleepers, **options)


@pytest.mark.parametrize("field", FIELDS[:4])
def test_a_long_track_with_a_hinge_a_soft_span_and_an_overhang(field):
    """Far from the train, a lever and a standing load make peaks of their own."""
    x = np.r_[0.6 * np.arange(40), 33 + 0.6 * np.arange(40)]
    settlement = np.where(np.arange(80) == 60, 2e-3, 0)
    supports = Supports(
        x, stiffness=np.where(np.arange(80) == 20, np.inf, 4e4), settlement=settlement
    )
    model = Beam(
        [0, 23.4, 33, 70], [6400, 9e4, 6400], supports=supports, hinges=[9.3, 40.5], axial=-50
    )
    for loads in ([], [Force(15.1, 60), LineLoad(30, 60, 0.2, 1)]):
        check_train(model, [0, -2.5], [100, 60], loads, field, 35.2)
        part = traverse(model, offsets=[0, -2.5], forces=[100, 60], loads=loads, start=45, end=52)
        grid = on_grid(model, np.array([0, -2.5]), [100, 60], loads, np.linspace(45, 52, 2801))
        found, expected = part.extremes(field), grid.extremes(field)
        size = max(found.max, -found.min)
        assert -1e-9 <= (found.max - expected.max.max()) / size < 3e-3
        assert -1e-9 <= (expected.min.min() - found.min) / size < 3e-3


def test_the_peaks_of_a_regular_track_do_not_depend_on_its_length():
    train = {"offsets": [0, -1.8, -6, -7.8], "forces": 100}
    short, long = (traverse(rail(bays), **train) for bays in (100, 1000))
    for field in FIELDS[:4]:
        found, expected = long.extremes(field), short.extremes(field)
        # The shear peaks at a jump, and is read one rounding of the length from it.
        rel = 1e-7 if field == "shear" else 1e-10
        assert (found.min, found.max) == pytest.approx((expected.min, expected.max), rel=rel)
    found, expected = long.envelope("moment", 300.3), short.envelope("moment", 30.3)
    assert (found.min, found.max) == pytest.approx((expected.min, expected.max), rel=1e-10)


def test_a_peak_just_past_a_corner():
    supports = Supports([0, 0.3, 5, 7.2, 7.4, 7.9, 8.6, 10.8, 13.8, 14.3], 4e4)
    model, load = Beam([0, 16.8], 3e4, k=5e3, supports=supports), LineLoad(0, 16.8, 10)
    offsets, forces = np.array([0, -2.2, -3.1]), np.array([94, 93, 107])
    found = traverse(model, offsets=offsets, forces=forces, loads=load).extremes("moment")
    grid = on_grid(model, offsets, forces, [load], np.linspace(5, 5.02, 401))
    assert found.max == pytest.approx(grid.extremes("moment").max.max(), rel=1e-9)
