"""Beams on beds and links: worked values, the exact solver, the reference and physics."""

import dataclasses
from math import inf

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

import springbed as sb
from beam.cases import FIELDS, LOADS, MIXED
from reference import nonlinear as reference
from springbed.beam import (
    Beam,
    Bed,
    CurveBed,
    CurveLink,
    Fixed,
    Force,
    GroundMovement,
    Guided,
    LineLoad,
    Link,
    Moment,
    Pin,
    Spring,
    Supports,
    solve_nonlinear,
)

ANCHOR = Link(1.5, 5000, preload=100, push=300, pull=0)
WALL = Beam([0, 12], 1e5, beds=[Bed(6, 12, 2e4, push=250, pull=250)], supports=[ANCHOR])


def peak(solution, field):
    found = solution.extremes(field)
    return max(found.max, -found.min)


def assert_alike(found, expected):
    x = np.linspace(*np.asarray(expected.beam.edges)[[0, -1]], 211)
    for name, tolerance in zip(FIELDS, [1e-6, 1e-5, 1e-6, 1e-5, 1e-4], strict=True):
        size = tolerance * peak(expected, name)
        assert_allclose(getattr(found, name)(x), getattr(expected, name)(x), rtol=0, atol=size)
        assert peak(found, name) == pytest.approx(peak(expected, name), abs=size)
    for name in ("support_forces", "support_moments", "foundation_force", "foundation_moment"):
        assert_allclose(getattr(found, name), getattr(expected, name), rtol=1e-6, atol=1e-9)


def test_an_anchored_wall(simd):
    r = WALL.solve(LineLoad(0, 12, 30))
    assert (r.deflection(0), peak(r, "moment")) == pytest.approx((0.003663829, 65.21955), rel=3e-7)
    assert r.support_forces == pytest.approx([100 + 5000 * r.deflection(1.5)])
    assert r.support_forces[0] + r.foundation_force == pytest.approx(360)
    assert 1.5 * r.support_forces[0] + r.foundation_moment == pytest.approx(360 * 6)


def test_a_long_beam_that_yields(simd):
    r = Beam([0, 60], 1e5, beds=Bed(0, 60, 2e4, push=100, pull=100)).solve(Force(0, 300))
    assert (r.deflection(0), peak(r, "moment")) == pytest.approx((0.06122870805, 450), rel=1e-7)
    assert_allclose(r.yielded_zones, [[0, 2 * 300 / 100 - (2e4 / 4e5) ** -0.25]], rtol=1e-6)
    assert (r.contact_zones.tolist(), r.open_zones.size) == ([[0, 60]], 0)


def on_growing_bed(length, loads, supports=()):
    return Beam([0, length], 1, beds=Bed(0, length, 0, length), supports=supports).solve(loads)


def test_a_bed_that_grows_with_depth(simd):
    """Matlock and Reese's 2.435 and 1.623 are 0.2% high, from their differences at 0.1 T."""
    pushed, turned = on_growing_bed(10, Force(0, 1)), on_growing_bed(10, Moment(0, -1))
    found = pushed.deflection(0), turned.deflection(0), -turned.rotation(0), peak(pushed, "moment")
    assert found == pytest.approx((2.429179, 1.619399, 1.746770, 0.771760), abs=1e-6)
    assert on_growing_bed(10, Force(0, 1), Guided(0)).deflection(0) == pytest.approx(
        0.927864, abs=1e-6
    )
    pushed, turned = on_growing_bed(4, Force(0, 1)), on_growing_bed(4, Moment(0, -1))
    found = pushed.deflection(0), turned.deflection(0), -turned.rotation(0)
    assert found == pytest.approx((2.440598, 1.620996, 1.750580), abs=1e-6)


@pytest.mark.parametrize(
    ("length", "free", "fixed"),
    [
        (4, 2.441, 0.940),
        (3.5, 2.502, 0.970),
        (3, 2.727, 1.028),
        (2.8, 2.905, 1.055),
        (2.6, 3.163, 1.079),
        (2.4, 3.526, 1.094486),  # printed as 1.095
    ],
)
def test_the_table_of_the_m_method(length, free, fixed):
    found = [on_growing_bed(length, Force(0, 1), held).deflection(0) for held in ([], Guided(0))]
    assert found == pytest.approx([free, fixed], abs=5e-4)


def test_hetenyi(simd):
    short = Beam([0, 3], 1, beds=Bed(0, 3, 4)).solve(Force(0, 1))
    assert short.deflection(0) == pytest.approx(0.5032808301, rel=1e-8)
    long = Beam([0, 80], 1, axial=-0.99, beds=Bed(0, 80, 1)).solve(Force(0, 1))
    assert long.deflection(0) == pytest.approx(100.498756, rel=1e-7)


def test_every_feature_of_a_linear_beam(simd):
    exact = MIXED.solve(LOADS)
    assert exact.error == 0
    assert_alike(solve_nonlinear(MIXED, LOADS), exact)
    beds = [Bed(-1, 3, 1e4), Bed(-1, 2, 2e4), Bed(2, 3, 2e4), Bed(4.5, 10, 1e4)]
    assert_alike(dataclasses.replace(MIXED, k=0, beds=beds).solve(LOADS), exact)


@pytest.mark.parametrize("EI", [30, 2e4, 1e12, 1e20])
def test_lift_off_from_flexible_to_rigid(simd, EI):
    loads = [Force(3, 100), Force(8, 20), LineLoad(0, 20, 0.5)]
    exact = Beam([0, 20], EI, 3e4, tensionless=True).solve(loads)
    found = Beam([0, 20], EI, beds=Bed(0, 20, 3e4, pull=0)).solve(loads)
    assert_alike(found, exact)
    assert_allclose(found.contact_zones, exact.contact_zones, atol=1e-5)
    assert_allclose(found.open_zones, exact.open_zones, atol=1e-5)


@pytest.mark.parametrize("supports", [[], [Pin(0), Pin(20)], [Pin(7), Guided(20)]])
@pytest.mark.parametrize("hinges", [[], [11]])
def test_it_buckles_where_the_exact_beam_does(supports, hinges):
    def holds(solve, compression):
        beam = Beam([0, 20], 1, 1, axial=-compression, supports=supports, hinges=hinges)
        try:
            return solve(beam, Force(5, 1)) is not None
        except sb.SolveError as error:
            return "buckles" not in str(error)

    low, high = 0, 3
    for _ in range(20):
        middle = (low + high) / 2
        low, high = (middle, high) if holds(Beam.solve, middle) else (low, middle)
    outcomes = [holds(solve_nonlinear, share * low) for share in (0.999, 1.001, 1.5, 2.1, 7)]
    assert outcomes == [True, False, False, False, False]


places = st.integers(1, 99).map(lambda i: i / 10)
gaps = st.sampled_from([0, 1e-3, 0.02])
limits = st.sampled_from([20, 100, inf])


@given(
    EI=st.sampled_from([3e3, 1e5]),
    bed=st.tuples(st.sampled_from([0, 2e4]), st.just(3e4), gaps, limits, limits | st.just(0)),
    link=st.tuples(st.sampled_from([1e3, 1e6]), st.sampled_from([0, 15]), gaps, limits, limits),
    at=st.lists(places, min_size=6, max_size=6, unique=True),
    sizes=st.tuples(st.floats(-150, 150), st.floats(-80, 80), st.floats(-0.03, 0.03)),
    axial=st.sampled_from([0, -40, 300]),
    GA=st.sampled_from([inf, 1e5]),
    hinge=st.sampled_from([500, inf]),
)
def test_against_the_reference(simd, EI, bed, link, at, sizes, axial, GA, hinge):
    curves = [0.002, 0.01, 0.05], [[5, 12, 15], [20, 25, 60]]
    supports = [Pin(at[0], 1e-3), Spring(at[1], 2e3, 5e3), Link(at[2], *link)]
    beds = [Bed(1, 10, *bed), CurveBed([0, 4], *curves)]
    beam = Beam(
        [0, 10], EI, 0, 0, GA, axial, False, supports, [at[3]], hinge_stiffness=hinge, beds=beds
    )
    force, moment, movement = sizes
    ground = GroundMovement([2, 5, 8], [0, movement, 0.4 * movement])
    r = beam.solve([Force(at[4], force), Moment(at[5], moment), LineLoad(0, 10, 3, 9), ground])

    def reaction(x, w):
        own = reference.clipped(np.interp(x, [1, 10], bed[:2]), *bed[2:])(w)
        first, last = (reference.table(curves[0], row)(w) for row in curves[1])
        return own * (x > 1) + (first + (last - first) * x / 4) * (x < 4)

    x, states = reference.solve(
        reference.Problem(
            [0, 1, 2, 4, 5, 8, 10],
            reference.constant(EI),
            reaction,
            q=lambda x: 3 + 0.6 * x,
            tension=reference.constant(axial),
            GA=reference.constant(GA),
            ground=lambda x: np.interp(x, ground.x, ground.movement, 0, 0),
            reach=0.04,
            points=[
                (at[0], "spring", inf, 1e-3),
                (at[1], "spring", 2e3),
                (at[1], "clamp", 5e3),
                (at[2], "link", reference.clipped(link[0], *link[2:], preload=link[1])),
                (at[3], "hinge", hinge),
                (at[4], "force", force),
                (at[5], "moment", moment),
            ],
        ),
        cells=4000,
    )
    smooth = ~np.isin(x, at)
    for found, expected in ((r.deflection, states[:, 0]), (r.moment, states[:, 2])):
        assert_allclose(found(x[smooth]), expected[smooth], rtol=0, atol=1e-6 * abs(expected).max())
    assert r.error < 1e-6


def test_a_narrow_contact_in_a_gap(simd):
    """A simply supported beam only just closes its gap, at a place between any first points."""
    pinned = Beam([0, 10], 1e4, supports=[Pin(0), Pin(10)])
    sag = pinned.solve(Force(3, 10)).extremes("deflection")
    r = dataclasses.replace(pinned, beds=Bed(0, 10, 1e9, gap=0.999 * sag.max)).solve(Force(3, 10))
    ((start, end),) = r.contact_zones
    assert start < sag.x_max < end < start + 0.2
    assert_allclose(r.deflection([start, end]), 0.999 * sag.max, rtol=1e-8)
    assert r.foundation_force == pytest.approx(
        1e-3 * sag.max * 3e5 / (start * (10 - start)) ** 2, rel=0.03
    )


@pytest.mark.parametrize("stiffness", [1e9, 1e15])
def test_a_stiff_stop_is_a_pin_once_it_is_reached(stiffness):
    def solve(middle, q):
        return Beam([0, 10], 1e4, supports=[Pin(0), *middle, Pin(10)]).solve(LineLoad(0, 10, q))

    stop = [Link(4, stiffness, gap=0.01, pull=0)]
    assert_alike(solve(stop, 5), solve([Spring(4, stiffness, settlement=0.01)], 5))
    assert solve(stop, 0.5).support_forces == pytest.approx([2.5, 0, 2.5])
    assert solve(stop, -5).support_forces == pytest.approx([-25, 0, -25])


def test_supports_keep_the_order_of_their_list():
    curve = CurveLink(9, [0.1], [300])
    mixed = [curve, Supports([1, 3], 4e3), Link(5, 2e3), Spring(7, 1e3, 5e2), Link(0, 1e3)]
    linear = [Spring(9, 3e3), mixed[1], Spring(5, 2e3), mixed[3], Spring(0, 1e3)]
    found, exact = (Beam([0, 10], 1e4, supports=s).solve(Force(4, 50)) for s in (mixed, linear))
    assert_alike(found, exact)


def test_ground_that_moves_as_a_plane_only_carries_the_beam_along():
    beam = Beam([0, 12], 1e5, k=1e3, beds=Bed(6, 12, 2e4, gap=1e-3, push=50))
    load, x = LineLoad(0, 12, 30), np.linspace(0, 12, 25)
    moved, still = beam.solve([load, GroundMovement([-4, 16], [0, 0.1])]), beam.solve(load)
    assert_allclose(moved.deflection(x), still.deflection(x) + 0.005 * (x + 4), rtol=1e-6)
    assert_allclose(moved.moment(x), still.moment(x), atol=1e-6 * peak(still, "moment"))
    alone = beam.solve(GroundMovement([0, 12], 0.02))
    assert (alone.deflection(5), peak(alone, "moment")) == pytest.approx((0.02, 0), abs=1e-9)


def test_a_step_in_the_ground_is_a_line_load():
    beam = Beam([0, 30], 1e5, k=2e4)
    moved = beam.solve(GroundMovement([0, 12, 12, 30], [0, 0, 0.01, 0.01]))
    loaded, x = beam.solve(LineLoad(12, 30, 200)), np.linspace(0, 30, 31)
    assert_allclose(moved.moment(x), loaded.moment(x), atol=1e-6 * peak(loaded, "moment"))


def test_combinations_factor_a_movement():
    cases = {"q": LineLoad(0, 12, 20), "g": GroundMovement([6, 12], [0.01, 0])}
    found = sb.beam.combine(WALL, cases=cases, factors={"both": {"q": 1.5, "g": [1, 2]}})
    alone = WALL.solve([LineLoad(0, 12, 30), GroundMovement([6, 12], [0.02, 0])])
    assert found.extremes("moment").max[1] == alone.extremes("moment").max


def test_a_batch_is_its_cases():
    push = np.linspace(40, 200, 13)
    beds = [
        Bed(6, 12, 2e4, push=push, pull=push),
        CurveBed([0, 6], [0.01], push[:, None, None] / 9),
    ]
    batch = dataclasses.replace(WALL, beds=beds).solve(LineLoad(0, 12, 30), workers=2)
    for i, limit in enumerate(push):
        own = [Bed(6, 12, 2e4, push=limit, pull=limit), CurveBed([0, 6], [0.01], [limit / 9])]
        one = dataclasses.replace(WALL, beds=own).solve(LineLoad(0, 12, 30))
        assert_array_equal(batch.moment(7)[i], one.moment(7))
        assert_array_equal(batch.support_forces[i], one.support_forces)


def test_the_pressure_passes_to_the_half_space():
    footing = Beam([0, 8], 2e5, width=2, beds=Bed(0, 8, 5e4, push=150, pull=0))
    r = footing.solve(Force(3, 700))
    assert r.extremes("pressure").max == pytest.approx(75)
    strip = sb.halfspace.Strip.from_beam(r, width=2)
    assert np.diff(strip.x) @ (strip.pressure[1:] + strip.pressure[:-1]) == pytest.approx(
        700, rel=1e-4
    )


def test_a_chain_of_plates_holds_a_wall():
    soil = {"cohesion": 30, "friction_angle": 20, "units": "m-kN"}
    chain = sb.plates.Chain(width=1, height=1, depth=4, rod_lengths=[6, 12], rod_EA=1e5, **soil)
    wall = dataclasses.replace(WALL, supports=chain.support(1.5, spacing=3, preload=[0, 90]))
    r = wall.solve(LineLoad(0, 12, 30))
    expected = chain.load(r.deflection(1.5) + chain.displacement([0, 90]))
    assert_allclose(3 * r.support_forces[:, 0], expected, rtol=1e-6)
    assert_allclose(wall.solve(Force(0, -20)).support_forces, 0, atol=1e-9)


@pytest.mark.parametrize("EI", [1e3, 1e7, 1e12])
@pytest.mark.parametrize("loads", [[], [Force(4, 10)], [Force(7, 10)]])
def test_what_stays_open_changes_nothing(simd, EI, loads):
    exact = Beam([0, 12], EI, supports=[Fixed(1, 0.01), Pin(7)])
    x, expected = np.linspace(0, 12, 25), exact.solve(loads)
    linked = dataclasses.replace(exact, supports=[*exact.supports, Link(6.5, 2e4, gap=0.1)])
    for beam in (linked, dataclasses.replace(exact, beds=Bed(0, 12, 2e4, gap=0.1))):
        found = beam.solve(loads)
        assert_allclose(found.deflection(x), expected.deflection(x), rtol=0, atol=1e-10)
        assert_allclose(found.support_forces[:2], expected.support_forces, rtol=1e-7)


@pytest.mark.parametrize("bed", [Bed(0, 10, 0, 2e4), Bed(0, 10, 2e4, gap=0.01, pull=0)])
@pytest.mark.parametrize("loads", [[], [Force(5, 0)], [Force(0, 100)]])
def test_no_load_and_a_load_on_a_pin(simd, bed, loads):
    r = Beam([0, 10], 1e5, supports=Pin(0), beds=bed).solve(loads)
    assert (peak(r, "deflection"), peak(r, "moment")) == (0, 0)
    assert r.support_forces == [sum(load.value for load in loads)]


@pytest.mark.parametrize("stiffness", [1e6, 1e10, 1e20])
def test_a_stiff_link_keeps_to_its_limits(simd, stiffness):
    links = [Link(6, 2100, push=75, pull=75), Link(15.6, stiffness, gap=1e-3, push=140, pull=0)]
    beam = Beam([0, 20], 4e4, supports=[*links, Link(0, 85e3, gap=0.0033, pull=0)])
    r = beam.solve([Force(0, 112), LineLoad(0, 20, 2.4, 18)])
    assert r.support_forces[1] == pytest.approx(140)


def test_a_footing_that_nearly_overturns(simd):
    exact = Beam([0, 30], 1e7, 7e4, tensionless=True).solve(Force(29.95, 0.1))
    assert_alike(Beam([0, 30], 1e7, beds=Bed(0, 30, 7e4, pull=0)).solve(Force(29.95, 0.1)), exact)


def test_a_long_weightless_tail_lifts_wholly():
    beam = Beam([0, 40], 110, 1.6e5, tensionless=True, supports=[Guided(0), Spring(7, 4e3, 5e5)])
    assert_alike(solve_nonlinear(beam, Force(39.5, 90)), beam.solve(Force(39.5, 90)))


def test_a_clamp_does_not_part_a_contact_zone():
    beam = Beam([0, 10], 1e5, supports=Fixed(7), beds=Bed(0, 10, 1e4, pull=0))
    assert beam.solve(LineLoad(0, 10, 12, 19)).contact_zones.tolist() == [[0, 10]]
