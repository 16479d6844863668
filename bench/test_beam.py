"""Building and solving beams on one thread, through the public API with its checks."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import springbed as sb
from baselines import beam as baseline
from memory import peak_growth
from springbed.beam import Beam, Force, LineLoad, Supports
from workloads import long_beam, solve


def assert_same(result, x, expected):
    found = result.profile(x)
    for i, values in enumerate([found.deflection, found.rotation]):
        assert_allclose(values, expected[..., i], rtol=0, atol=1e-8 * np.abs(values).max())


def test_1e4_spans_with_1e3_loads(compare):
    case = long_beam(10_000)
    found, expected = compare(
        lambda: solve(*case), {"solveh_banded": lambda: baseline.many_spans(*case)}, target=3
    )
    assert_same(found, case[0], expected)


def test_1e5_three_span_beams(compare):
    rng, count = np.random.default_rng(0), 100_000
    edges = np.cumsum(rng.uniform(2, 5, (count, 4)) * [0, 1, 1, 1], axis=1)
    EI, k = rng.uniform(1e4, 1e5, (2, count, 3))
    x, force = rng.uniform(0, edges[:, -1]), rng.uniform(50, 150, count)
    found, expected = compare(
        lambda: Beam(edges, EI, k).solve(Force(x, force)),
        {"linalg.solve": lambda: baseline.three_spans(edges, EI, k, x, force)},
        target=5,
    )
    assert_same(found, edges.T, expected.swapaxes(0, 1))


def footings(count=100_000, **options):
    """Strip footings under two columns."""
    rng = np.random.default_rng(0)
    k, column = rng.uniform(1e4, 5e4, (count, 1)), rng.uniform(300, 500, count)
    return lambda: Beam([0, 12], 2e5, k, **options).solve(
        [Force(1, column), Force(11, 300), LineLoad(0, 12, 5)]
    )


def assert_rests(found, k):
    """It presses where it touches, and rises where it does not."""
    x = np.linspace(0, 12, 25)[:, None]
    profile = found.profile(x)
    assert_allclose(
        profile.reaction, k * profile.deflection.clip(0), rtol=0, atol=1e-8 * profile.reaction.max()
    )
    assert np.mean(profile.deflection.min(axis=0) < 0) > 0.5


def test_1e5_footings_that_lift_off(compare):
    found, bonded = compare(footings(tensionless=True), {"bonded": footings()}, target=1 / 12)
    assert_rests(found, found.beam.k[:, 0])
    assert_allclose(found.foundation_force, bonded.foundation_force, rtol=1e-12)


def test_extremes_of_1e5_footings(compare):
    solve = footings()
    solved = solve()
    peaks, _ = compare(lambda: solved.extremes("moment"), {"their solve": solve}, target=1 / 3)
    assert_allclose(solved.moment(peaks.x_min), peaks.min, rtol=1e-10)
    assert_allclose(solved.shear(peaks.x_min), 0, atol=1e-8)
    assert np.all(solved.moment(np.linspace(0, 12, 25)[:, None]) >= peaks.min - 1e-9)


@pytest.mark.parametrize("tensionless", [False, True], ids=["bonded", "lifting"])
def test_one_footing(compare, tensionless):
    calls = 200

    def footing():
        loads = [Force(1, 400), Force(11, 300), LineLoad(0, 12, 5)]
        return Beam([0, 12], 2e5, 3e4, tensionless=tensionless).solve(loads)

    def stiffness():
        for _ in range(calls):
            sb.elements.stiffness(2.0, 2e5, 3e4)

    found, _ = compare(
        footing, {"stiffness": stiffness}, target=1 / 25, calls=calls, share={"stiffness": calls}
    )
    assert found.foundation_force == pytest.approx(760, rel=1e-12)
    assert (found.extremes("reaction").min > -1e-8) == tensionless


@pytest.mark.parametrize("job", ["solutions", "influence line"])
def test_1000_positions_on_1000_spans(compare, job):
    beam = Beam(*long_beam(1000)[:3])
    positions, x = np.linspace(0, beam.edges[-1], 1000), 0.5 * beam.edges[-1]
    ours = {
        "solutions": lambda: beam.solve(Force(positions, 1)).moment(x),
        "influence line": lambda: sb.beam.influence(beam, "moment", x, positions=positions),
    }
    found, expected = compare(
        ours[job],
        {"separate solves": lambda: [beam.solve(Force(at, 1)).moment(x) for at in positions]},
        target=3 if job == "influence line" else None,
    )
    assert_allclose(found, expected, rtol=0, atol=1e-12)


def test_a_train_of_17_axles(compare):
    """Its true peaks, against those of steps of 0.05."""
    edges, EI, k = [0, 10, 22, 34, 44], [1.3e4, 2e6, 2e6, 1.3e4], [4e4, 0, 0, 4e4]
    bridge = Beam(edges, EI, k, supports=Supports(edges[1:-1]))
    offsets = -np.append(0, 2 + np.add.outer(12 * np.arange(4), [0, 1.7, 2.8, 4.5]))
    forces = np.array([360] + [300] * 16)

    def by_steps():
        x = np.add.outer(np.arange(0, 87, 0.05), offsets)
        loads = sb.beam.Forces(x.clip(0, 44), forces * ((x >= 0) & (x <= 44)))
        return bridge.solve(loads).extremes("moment").max.max()

    found, stepped = compare(
        lambda: sb.beam.traverse(bridge, offsets=offsets, forces=forces).extremes("moment"),
        {"steps of 0.05": by_steps},
    )
    assert stepped <= found.max < 1.001 * stepped


def test_a_train_on_300_bays(compare):
    def peaks(bays):
        sleepers = Supports(0.6 * np.arange(bays + 1), stiffness=4e4)
        rail = Beam([0, 0.6 * bays], 6400, supports=sleepers)
        return sb.beam.traverse(rail, offsets=[0, -1.8, -6, -7.8], forces=100).extremes("moment")

    found, short = compare(lambda: peaks(300), {"30 bays": lambda: peaks(30)}, target=1 / 12)
    assert (found.min, found.max) == pytest.approx((short.min, short.max), rel=1e-5)


def test_time_of_1e6_spans_is_linear(compare):
    large, small = long_beam(1_000_000), long_beam(100_000)
    found, _ = compare(
        lambda: solve(*large),
        {"10 times 1e5": lambda: [solve(*small) for _ in range(10)]},
    )
    assert_same(found, large[0], baseline.many_spans(*large))


@pytest.mark.parametrize("spans", [10**5, 10**6], ids=["1e5", "1e6"])
def test_memory_of_spans(compare, spans):
    used = peak_growth(
        f"""
        edges, x = np.linspace(0, 2 * {spans}, {spans} + 1), np.arange(1, 2 * {spans}, 20)
        EI, k = np.random.default_rng(0).uniform(1e4, 1e5, (2, {spans}))
        r = sb.beam.Beam(edges, EI, k).solve(sb.beam.Forces(x, 100))
        """,
        check="assert abs(r.foundation_force / (100 * len(x)) - 1) < 1e-10",
    )
    compare.record(used, "limit", 500 * spans, target=1 if spans > 1e5 else None, unit="B")
