"""The fewest anchors, against solving for every count."""

import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

from batch.checks import assert_fields, logs, raises
from end_anchors.cases import analyze, design, layout, solve
from reference import end_anchors as reference
from springbed import InputError, RangeWarning
from springbed.end_anchors import FrictionCurve

CURVES = [FrictionCurve([0, 0.02, 0.1], [start, 1.2, 2]) for start in (0, 0.5)]


@given(
    allowed=logs(0.1, 3),
    friction=logs(0.5, 3) | st.sampled_from(CURVES),
    factor=st.floats(0.2, 1),
    depth=logs(30, 100),
)
def test_against_every_count(simd, allowed, friction, factor, depth):
    anchor = {"resistance_factor": factor, "depth": depth}
    found, one = design(allowed_movement=allowed, friction=friction, **anchor), layout(**anchor)
    x = depth + one.spacing * np.arange(120)
    stiffness = one.stiffness * np.tri(121, 120, -1)
    every = solve(positions=x, stiffness=stiffness, capacity=one.capacity, friction=friction)
    enough = every.end_movement <= allowed
    assert found.reachable == enough.any()
    if found.reachable:
        assert found.count == enough.argmax()
    else:
        assert_allclose(found.end_movement, every.end_movement.min(), 1e-9)
    n = found.count
    assert_fields(found, 1e-10, positions=x[:n], end_movement=every.end_movement[n])
    assert_fields(found, 0, 1e-4, force=every.force[n, :n])
    assert found.layout == one


@pytest.mark.parametrize(
    ("changes", "reachable", "count", "movement"),
    [
        ({"allowed_movement": 2}, True, 0, 1.88172),
        ({"allowed_movement": 0.64}, True, 5, 0.63055),
        ({}, True, 9, 0.39947),
        ({"resistance_factor": 1}, True, 4, 0.36735),
        ({"allowed_movement": 0.39}, False, 16, 0.39363),
    ],
)
def test_worked_values(simd, changes, reachable, count, movement):
    found = design(**changes)
    assert (found.reachable, found.count) == (reachable, count)
    assert found.end_movement == pytest.approx(movement, abs=5e-6)


def test_a_designs_own_movement_is_allowed(simd):
    first = design(allowed_movement=np.linspace(0.395, 1.9, 40))
    assert_array_equal(design(allowed_movement=first.end_movement).count, first.count)


def test_a_batch_is_its_cases_padded_with_idle_anchors(simd):
    allowed = [2, 1, 0.4, 0.1]
    batch = design(allowed_movement=allowed)
    assert batch == design(allowed_movement=allowed, workers=2) == pickle.loads(pickle.dumps(batch))
    for i, one in enumerate(design(allowed_movement=a) for a in allowed):
        assert (batch.count[i], batch.reachable[i]) == (one.count, one.reachable)
        # Idle anchors split the slab into more pieces, which round differently.
        assert_allclose(batch.end_movement[i], one.end_movement, 1e-12)
        assert_allclose(batch.force[i], np.pad(one.force, (0, 16 - one.count)), 1e-9)
    assert design(allowed_movement=[]).count.shape == (0,)


def test_closer_anchors_resist_less_by_eq_44(simd):
    full, close = layout(), layout(spacing=[150, 16 + 0.8 * 204.0351, 400])
    shear = 10 + 0.0695 * 60 * np.tan(np.radians(32))
    assert_fields(close, 1e-6, plastic_resistance=[134 * shear, 0.8 * 2572.006, 2572.006])
    assert_fields(close, 1e-14, capacity=close.plastic_resistance / 2, stiffness=full.stiffness)
    assert layout(spacing=full.spacing) == full
    with pytest.warns(
        RangeWarning, match="spacing is 40, within the interference distance of 47.7"
    ):
        layout(spacing=40)
    with raises("spacing is 16, which leaves no soil between the anchors"):
        layout(spacing=16)


@pytest.mark.filterwarnings("ignore:.*within the interference distance")
@pytest.mark.parametrize("allowed", [0.7, 0.393, 0.3915, 0.3])
def test_a_search_of_the_spacing_against_each_one(allowed, simd):
    found = design(allowed_movement=allowed, search_spacing=True)
    spacings = 16 + layout().clear_spacing * np.arange(40, 3, -1) / 40
    every = design(allowed_movement=allowed, spacing=spacings)
    assert found.reachable == every.reachable.any() == (allowed > 0.3)
    best = np.argmin(np.where(every.reachable, every.count - 1e4, every.end_movement))
    assert_fields(found.layout, 1e-13, spacing=spacings[best], capacity=every.layout.capacity[best])
    assert_fields(found, 1e-10, count=every.count[best], end_movement=every.end_movement[best])
    assert every.reachable[0] == (allowed == 0.7)


def test_a_spacing_is_given_or_searched():
    with raises("spacing is given, so search_spacing cannot be"):
        design(spacing=150, search_spacing=True)


@pytest.mark.parametrize("factor", [0.5, 0.8])
def test_the_ultimate_forces_are_those_at_the_full_resistance(factor, simd):
    found, full = layout(resistance_factor=factor, spacing=60), layout(resistance_factor=1)
    for name in "anchor_moment", "anchor_shear", "slab_moment", "slab_shear":
        assert getattr(found, "ultimate_" + name) == getattr(full, name)
    assert found.ultimate_anchor_moment == pytest.approx(2 * 51_400, 1e-3)  # twice Mitchell's


@pytest.mark.filterwarnings("ignore::springbed.RangeWarning")
@given(gaps=st.lists(logs(17, 600), max_size=6), depth=logs(30, 100))
def test_anchors_at_given_positions_against_the_reference(simd, gaps, depth):
    positions = np.cumsum([40, *gaps])
    slab = {"thickness": 10, "E": 4e6, "poisson": 0.15, "k_slab": 100, "k_anchor": 200}
    one = reference.layout(**slab, depth=depth, anchor_thickness=16, soil=(0.0695, 10, 32))
    capacity = reference.capacities(
        positions, spacing=one["spacing"], capacity=one["capacity"], anchor_thickness=16
    )
    found = analyze(positions=[positions, 2 * positions], depth=depth)
    assert_allclose(found.capacity[0], capacity, 1e-10)
    expected = solve(positions=positions, stiffness=one["stiffness"], capacity=capacity)
    assert_allclose(found.solution.end_movement[0], expected.end_movement, 1e-9)
    assert_allclose(found.solution.profile(100).force[0], expected.profile(100).force, 1e-9)


def test_a_design_is_analysed_to_itself(simd):
    designed = design()
    assert_allclose(analyze(positions=designed.positions).solution.force, designed.force, 1e-12)


def test_positions_that_are_too_close(simd):
    with pytest.warns(RangeWarning, match=r"positions\[2\] is 500, so some positions are closer"):
        analyze(positions=[60, 300, 500])
    with pytest.warns(RangeWarning) as warned:
        analyze(positions=[60, 100])
    assert "within the interference distance" in str(warned[-1].message)
    with pytest.raises(InputError, match="in order of increasing position"):
        analyze(positions=[300, 60])
