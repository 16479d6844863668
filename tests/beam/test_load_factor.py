"""The factor on the loads at which beds and links give way, and which links have yielded."""

import pickle

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import springbed as sb
from reference import limit_load as reference
from springbed.beam import (
    Beam,
    Bed,
    CurveBed,
    CurveLink,
    Force,
    LineLoad,
    Link,
    Moment,
    Pin,
    load_factor,
)

limits = st.sampled_from([0, 20, 70, 300, np.inf])
places = st.integers(1, 23).map(lambda n: n / 2)


@given(
    beds=st.lists(st.tuples(places, st.sampled_from([30, 200]), limits), min_size=1, max_size=2),
    links=st.lists(st.tuples(places, limits, limits), max_size=2),
    pins=st.lists(st.sampled_from([0, 4.25, 12]), max_size=1),
    hinges=st.lists(st.sampled_from([3.1, 6.6, 9.2]), max_size=2, unique=True),
    loads=st.tuples(places, st.floats(-100, 100), places, st.floats(-50, 50), st.floats(0, 30)),
)
def test_against_the_static_theorem(simd, beds, links, pins, hinges, loads):
    x_force, force, x_moment, moment, q_end = loads
    beds = [(0, x, *own) if i else (x, 12, *own) for i, (x, *own) in enumerate(beds)]
    beam = Beam(
        [0, 12],
        5e4,
        hinges=hinges,
        beds=[
            Bed(start, end, 1e4, 0, gap=1e-3, push=push, pull=pull)
            for start, end, push, pull in beds
        ],
        supports=[
            *(Link(x, 1e4, push=push, pull=pull) for x, push, pull in links),
            *map(Pin, pins),
        ],
    )
    try:
        found = load_factor(
            beam, [LineLoad(0, 12, 10, q_end), Force(x_force, force), Moment(x_moment, moment)]
        )
    except sb.SolveError as error:
        assume("mechanism" not in str(error))
        raise
    points = [*links, *((x, np.inf, np.inf) for x in pins)]
    expected = reference.load_factor(
        12, hinges, beds, points, (10, q_end), [(x_force, force)], [(x_moment, moment)]
    )
    # The reference's cells keep an endless limit half a cell from its bed's end.
    is_sharp = all(pull < np.inf for *_, pull in beds)
    assert found == pytest.approx(expected, rel=1e-4 if is_sharp else 0.05, abs=1e-6)


def test_a_rigid_pile_in_uniform_soil(simd):
    beam = Beam([0, 5], 1e6, beds=[Bed(0, 5, 1e4, push=100, pull=100)])
    expected = (2**0.5 - 1) * 500
    assert load_factor(beam, Force(0, [1, 1000])) == pytest.approx(
        [expected, expected / 1000], rel=1e-10
    )
    solution = beam.solve(Force(0, 100))
    assert solution.load_factor == pickle.loads(pickle.dumps(solution)).load_factor
    assert solution.load_factor == pytest.approx(expected / 100, rel=1e-10)
    assert solution.yielded_links is None


def test_a_beam_that_collapses_is_told_its_factor(simd):
    beds = [Bed(8, 9, 5e4, 1e5, push=100, pull=30), Bed(9, 12, 1e4, push=200, pull=200)]
    beam, load = Beam([0, 12], 5e4, supports=[Pin(12, 0.01)], beds=beds), LineLoad(0, 8, 0, 48)
    assert load_factor(beam, load) == pytest.approx(1250 / 1280, rel=1e-10)
    with pytest.raises(sb.SolveError, match=r"can carry only 0\.9765 times the loads"):
        beam.solve(load)


def test_what_has_no_limit_never_gives_way():
    elastic = Beam([0, 5], 1e6, 1e4, supports=[Link(1, 1e3, push=5)])
    assert elastic.solve(Force(0, 100)).load_factor == np.inf
    assert Beam([0, 5], 1e6, 1e4).solve(Force(0, [1, 2])).load_factor.tolist() == [np.inf] * 2


def test_compression_and_a_falling_curve_give_way_sooner():
    def factor(axial=0, last=100):
        bed = CurveBed([0, 5], [0.01, 0.05], [100, last])
        return load_factor(Beam([0, 5], 1e6, axial=axial, beds=[bed]), Force(0, 100))

    def of_pile(compression=0, last=100):
        soil = sb.piles.Curves(5, 0, 0, [0.01, 0.05], [100, last])
        return sb.piles.soil_load_factor(
            sb.piles.Pile(5, 1, 1e6), soil, shear=100, compression=compression
        )

    assert factor(axial=-2000) == pytest.approx(of_pile(compression=2000), rel=1e-3)
    assert factor(last=40) == pytest.approx(of_pile(last=40), rel=1e-3)
    assert max(factor(axial=-2000), factor(last=40)) < 0.95 * factor()


def test_which_links_have_yielded(simd):
    supports = [
        Link(1, 1e4, push=20),
        Pin(0),
        CurveLink(2, [0.001, 0.002], [5, 8]),
        Link(3, 1e4, push=1e4),
        Link(4, 1e4, push=0),  # which has gone slack
        CurveLink(5, [-1, 0.0001, 0.0002], [-50, 0, 0]),  # and so has this
        Link(6, 1, preload=30, push=25),
        Link(7, 1e15, push=1),
        Pin(10),
    ]
    found = Beam([0, 10], 1e4, supports=supports).solve(LineLoad(0, 10, [100]))
    assert found.yielded_links.tolist() == [
        [True, False, True, False, False, False, True, True, False]
    ]
    assert found.support_forces[found.yielded_links] == pytest.approx([20, 8, 25, 1])
