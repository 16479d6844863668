"""Soil does not pull, unless the beam is stated not to be tensionless."""

from functools import partial

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

import springbed as sb
from batch.checks import logs
from springbed.beam import Beam, Force, Forces, GroundMovement, LineLoad, Link, Moment

footing = partial(Beam, [0, 6], 5e5, width=2, k_subgrade=3e4)
ECCENTRIC = [Force(3, 500), Moment(3, 1000)]


def greatest_pressure(solution):
    return solution.extremes("pressure").max


def test_a_subgrade_lets_go(simd):
    assert greatest_pressure(footing().solve(ECCENTRIC)) == pytest.approx(157.6, abs=0.05)
    held = greatest_pressure(footing(tensionless=False).solve(ECCENTRIC))
    assert held == pytest.approx(92, abs=0.5)
    assert greatest_pressure(Beam([0, 6], 5e5, 6e4, width=2).solve(ECCENTRIC)) == held


def test_it_does_so_beside_links_and_in_combinations():
    idle = footing(supports=[Link(0, 1, gap=9)])
    assert greatest_pressure(idle.solve(ECCENTRIC)) == pytest.approx(157.6, abs=0.05)
    found = sb.beam.combine(footing(), cases={"W": ECCENTRIC}, factors={"1.0W": {"W": 1}})
    assert greatest_pressure(found) == pytest.approx(157.6, abs=0.05)


def test_a_footing_that_overturns_has_no_solution():
    with pytest.raises(sb.SolveError, match="overturn"):
        footing().solve([Force(3, 500), Moment(3, 2000)])


def test_what_keeps_its_two_way_springs():
    held = footing(tensionless=False)
    layered = footing(k_shear=1e4).solve(ECCENTRIC)
    assert layered.extremes("deflection").min < 0
    assert layered.contact_zones.tolist() == [[0, 6]]
    lines = (sb.beam.influence(beam, "moment", 2, positions=[0, 3]) for beam in (footing(), held))
    assert_array_equal(*lines)
    trains = (sb.beam.traverse(beam, offsets=0, forces=100) for beam in (footing(), held))
    assert next(trains).extremes("moment") == next(trains).extremes("moment")


def test_a_train_lifts_a_beam_that_has_standing_loads():
    def least(beam):
        train = sb.beam.traverse(beam, offsets=0, forces=100, loads=LineLoad(0, 6, 10))
        return train.extremes("reaction").min

    assert least(footing()) == pytest.approx(0, abs=1e-9)
    assert least(footing(tensionless=False)) < -1


def test_a_beam_on_layers_lets_go():
    site = sb.ground.Layers([2, 6], [1e4, 4e4], 0.3)
    default, lifting, held = (
        sb.ground.solve_beam(Beam([0, 6], 5e5, tensionless=option), ECCENTRIC, site, width=2)
        for option in (None, True, False)
    )
    assert default.extremes("moment") == lifting.extremes("moment")
    assert default.open_zones.size > 0
    assert held.extremes("reaction").min < 0


@given(
    waves=logs(0.1, 100),
    places=st.lists(st.floats(0, 1), min_size=1, max_size=5),
    values=st.lists(st.floats(-0.3, 1), min_size=5, max_size=5),
    slope=st.floats(0.2, 5),
)
def test_no_pull_is_missed_and_a_beam_that_bears_is_unchanged(simd, waves, places, values, slope):
    """The weight runs from just too little to hold the beam down, to plenty."""
    beam = partial(Beam, [0, 1], 1, width=1, k_subgrade=4 * waves**4)
    forces = Forces(places, values[: len(places)])
    x = np.linspace(0, 1, 4001)
    held = beam(tensionless=False)
    needed = np.max(
        -held.solve(forces).deflection(x) / held.solve(LineLoad(0, 1, 1, slope)).deflection(x)
    )
    weight = max(needed, 1e-3) * np.array([0.9, 0.99, 1.01, 1.2, 2, 10])
    loads = [forces, LineLoad(0, 1, weight, slope * weight)]
    bonded = held.solve(loads)
    bears = bonded.extremes("deflection").min > 0
    with sb.keep_going():
        found, lifting = (
            own.solve(loads).deflection(x[::100, None]) for own in (beam(), beam(tensionless=True))
        )
    assert_allclose(found, lifting, rtol=1e-9, atol=1e-12 * np.nanmax(abs(lifting)))
    assert_allclose(found[:, bears], bonded.deflection(x[::100, None])[:, bears], rtol=1e-12)


@pytest.mark.parametrize("ends", [(0.01, 0), (0.01, 0.01), (-0.2, 0.05)])
@pytest.mark.parametrize(
    "foundation",
    [
        {"k": 3e4},
        {"k": 1e8, "GA": 1e5},
        {"beds": [sb.beam.Bed(8, 20, 1e3, 2e3, push=10, pull=1)]},
        {"beds": [sb.beam.CurveBed([0, 40], [0.01, 0.03], [300, 450])]},
    ],
)
def test_a_ground_movement_that_does_not_bend_the_beam(simd, ends, foundation):
    found = Beam([0, 40], 1e5, **foundation).solve(GroundMovement([0, 40], ends))
    assert_allclose(
        found.deflection([0, 10, 40]), np.interp([0, 10, 40], [0, 40], ends), atol=1e-10
    )
    assert abs(found.moment(17)) < 1e-6
