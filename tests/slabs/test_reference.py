"""Random panels against splines, whose own error is about 7e-7, and 1e-5 with lift-off."""

import numpy as np
import pytest
from hypothesis import given, settings
from numpy.testing import assert_allclose

from reference import slabs as reference
from slabs.cases import RADIUS, grid, jobs, solve

pytestmark = pytest.mark.filterwarnings("ignore:the slab has risen")
few = settings(max_examples=max(settings().max_examples // 4, 1))
fewer = settings(max_examples=max(settings().max_examples // 8, 1))
_solved = {}  # which the instruction sets share


def assert_agrees(job, tolerance):
    found, is_single = solve(job), len(job["x"]) == len(job["y"]) == 2
    if (expected := _solved.get(repr(job))) is None:
        expected = _solved[repr(job)] = reference.solve(**job, fineness=2 if is_single else 1)
    x, y = np.broadcast_arrays(*grid(found.panels))
    w = expected.deflection(x, y)
    assert_allclose(found.deflection(x, y), w, rtol=0, atol=tolerance * abs(w).max())
    assert found.error < tolerance
    assert_allclose(found.dowel_shears, expected.dowel_shears, rtol=0, atol=9e3 * tolerance)
    assert_allclose(found.anchor_forces, expected.anchor_forces, rtol=0, atol=9e3 * tolerance)
    assert abs(found.contact_share - expected.contact_share) < 3e-3

    # The splines' moments hold 1e-3 or 3e-3, by their fineness. Neither method does near a corner.
    to_x, to_y = (abs(at[..., None] - job[name]).min(-1) for at, name in ((x, "x"), (y, "y")))
    away = np.hypot(to_x, to_y) > 0.3 * RADIUS
    moments, own = np.array(expected.moment(x[away], y[away])), found.moment(x[away], y[away])
    peaks = found.extremes("moment")
    assert_allclose(
        [own.xx, own.yy, own.xy],
        moments,
        atol=(1.5e-3 if is_single else 5e-3) * max(peaks.max, -peaks.min),
    )


@few
@given(job=jobs())
def test_bonded(simd, job):
    assert_agrees(job, 2e-6)


@fewer
@given(job=jobs(longest=5, tensionless=True))
def test_lifting(simd, job):
    assert_agrees(job, 1e-4)


@given(job=jobs(longest=30))
def test_more_modes_change_no_more_than_is_promised(job):
    found = solve(job)
    finer = solve(job | {"rectangles": [*job["rectangles"], (1, 1, 2.5, 2.5, 0)]})
    x, y = grid(found.panels)
    w = finer.deflection(x, y)
    assert abs(found.deflection(x, y) - w).max() <= max(found.error, 3e-8) * abs(w).max()
    peak, better = found.extremes("stress"), finer.extremes("stress")
    is_at_joint = peak.x_max in job["x"][1:-1] or peak.y_max in job["y"][1:-1]
    assert_allclose(peak.max, better.max, rtol=2e-3 if is_at_joint and job["dowels"] else 1e-4)


@given(job=jobs(longest=12))
def test_no_point_passes_the_extremes(job):
    found = solve(job)
    x, y = grid(found.panels, 45)
    w, top = found.deflection(x, y), found.stress(x, y, face="top")
    for field, options, low, high in [
        ("deflection", {}, w, w),
        ("stress", {"face": "top"}, top.minor, top.major),
        ("stress_yy", {}, -abs(top.yy), abs(top.yy)),
    ]:
        peaks = found.extremes(field, **options)
        slack = 1e-5 * max(peaks.max, -peaks.min)
        assert peaks.min - slack <= low.min()
        assert peaks.max + slack >= high.max()
    peak = found.extremes("moment_xx")
    there = [found.moment(peak.x_max, peak.y_max, side=side).xx for side in ("left", "right")]
    assert min(abs(np.subtract(there, peak.max))) < 1e-6
