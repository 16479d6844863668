"""Lift-off where a slab has a weight, and the stress under a narrow load."""

import pickle
from functools import partial

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import springbed as sb
from springbed.halfspace import Circle, Point, Rectangle
from springbed.slabs import Panels

SLAB = sb.Slab(10, 4e6, 0.15)
WIDE = Panels(SLAB, [0, 800], [0, 800], 100)
panel = partial(Panels, SLAB, [0, 180], [0, 144], 100)


def wheel(radius, x=400, y=400, force=9000):
    return Circle(x, y, radius, force / (np.pi * radius**2))


def equivalent(radius):
    return np.sqrt(1.6 * radius**2 + 100) - 6.75


def test_a_slab_with_a_weight_lifts_off(simd):
    def share(**options):
        return panel(**options).solve(wheel(6, 6, 6), curvature=-1.5e-5).contact_share

    assert share(weight=0.87) == share(weight=0.87, tensionless=True) < 0.8
    assert share(weight=0.87, tensionless=False) == share() == 1
    assert share(weight=[0, 0.87]).tolist() == [1, share(weight=0.87)]


@settings(max_examples=max(settings().max_examples // 2, 1))
@given(x=st.floats(3, 177), y=st.floats(3, 141), force=st.sampled_from([-9000, 9000]))
def test_no_pull_is_missed_and_a_slab_that_stays_down_is_unchanged(simd, x, y, force):
    load = wheel(3, x, y, force)
    needed = max(-100 * panel().solve(load).extremes("deflection").min, 0.01)
    for weight in needed * np.array([1.001, 3]):
        found, held = (panel(weight=weight, tensionless=t).solve(load) for t in (None, False))
        assert (found.error, found.stress(50, 60)) == (held.error, held.stress(50, 60))
    if needed > 0.01:
        with sb.keep_going():  # since it may overturn
            assert panel(weight=0.8 * needed).solve(load).contact_share != 1


def test_a_narrow_load_takes_westergaards_radius(simd):
    found = WIDE.solve(wheel(1))
    assert found.extremes("stress").max == pytest.approx(156.9, abs=0.05)
    thin = WIDE.solve(wheel(1), widen_loads=False)
    assert thin.extremes("stress").max == pytest.approx(216.3, abs=0.05)
    interior = sb.slabs.westergaard(SLAB, 100, 9000, 1).interior_stress
    assert found.stress(400, 400).xx == pytest.approx(interior, rel=1e-3)
    assert (found.deflection(400, 400), found.moment(400, 400)) == (
        thin.deflection(400, 400),
        thin.moment(400, 400),
    )
    assert pickle.loads(pickle.dumps(found)).stress(401, 403) == found.stress(401, 403)


def test_a_point_has_a_stress_but_no_moment():
    found = WIDE.solve(Point(400, 400, 9000))
    expected = WIDE.solve(wheel(equivalent(0)), widen_loads=False)
    assert found.stress(400, 400).xx == pytest.approx(expected.stress(400, 400).xx, rel=1e-6)
    with pytest.raises(sb.InputError, match="moments are infinite"):
        found.moment(400, 400)
    with pytest.raises(sb.InputError, match="clear of the edges"):
        WIDE.solve(Point(400, 0, 9000)).stress(400, 400)


def test_a_small_square_is_like_the_circle_of_its_area():
    half = np.sqrt(np.pi) / 2 * 2
    square = Rectangle(400 - half, 400 - half, 400 + half, 400 + half, 9000 / (2 * half) ** 2)
    stresses = [WIDE.solve(load).extremes("stress").max for load in (square, wheel(2))]
    assert stresses[0] == pytest.approx(stresses[1], rel=0.01)


@pytest.mark.parametrize(
    "load", [wheel(6), wheel(2, 400, 2), wheel(2, 400, 7), Rectangle(300, 400, 500, 401, 9)]
)
def test_other_loads_keep_their_size(load):
    assert WIDE.solve(load) == WIDE.solve(load, widen_loads=False)


def test_the_stress_has_no_jump_as_a_load_widens_or_nears_an_edge():
    radii, places = np.linspace(4.5, 6, 61), np.linspace(5, 10, 201)
    assert abs(np.diff(panel().solve(wheel(radii, 90, 72)).stress(90, 72).xx)).max() < 0.3
    assert abs(np.diff(panel().solve(wheel(2, 90, places)).stress(90, places).xx)).max() < 1


def test_with_lift_off_the_stress_is_that_of_the_wider_load():
    curled = partial(panel(weight=0.87).solve, curvature=-1.5e-5)
    found, wider = curled(wheel(1, 30, 30)), curled(wheel(equivalent(1), 30, 30), widen_loads=False)
    assert_allclose(found.stress([30, 90], 30).xx, wider.stress([30, 90], 30).xx, rtol=1e-3)


@pytest.mark.parametrize("radius", [5.3, 12, 17.3, 30, 90])
def test_a_load_that_is_not_narrow_keeps_its_size(simd, radius):
    """Westergaard's formula for b exceeds a again beyond 1.724 h, where he takes b = a."""
    side = radius * np.sqrt(np.pi) / 2
    for load in (wheel(radius), Rectangle(400 - side, 400 - side, 400 + side, 400 + side, 10)):
        assert WIDE.solve(load).stress(400, 400) == WIDE.solve(load, widen_loads=False).stress(
            400, 400
        )


def test_whether_the_subgrade_pulls(simd):
    corner = wheel(6, 10, 10)
    assert panel(weight=[0, 30], tensionless=False).solve(corner).pulls.tolist() == [True, False]
    assert panel(weight=0.1).solve(corner).pulls is False


def test_whether_a_beams_foundation_pulls(simd):
    """A rigid beam's springs do so once the load leaves the middle third."""
    beam, force = sb.beam.Beam([0, 6], 1e12, 1e3), sb.beam.Force([3.99, 4.01], 100)
    for solve in (sb.beam.Beam.solve, sb.beam.solve_nonlinear):
        assert solve(beam, force).pulls.tolist() == [False, True]
    assert not sb.beam.Beam([0, 6], 1e12, 1e3, tensionless=True).solve(force).pulls.any()
