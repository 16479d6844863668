"""End anchors through the public API with its checks: 1e5 slabs of eight anchors."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import springbed as sb
from baselines import end_anchors as baseline
from workloads import ANCHORS, END_MOVEMENT, SLABS, N

rng = np.random.default_rng(1)
SLIDING = {"weight": rng.uniform(0.7, 1, N), "friction": rng.uniform(1, 2, N)}
LAYOUTS = {
    "one layout": ANCHORS,
    "own layouts": {
        "positions": 60 + rng.uniform(150, 250, (N, 1)) * np.arange(8),
        "stiffness": rng.uniform(6000, 10000, (N, 1)),
        "capacity": rng.uniform(1200, 2600, (N, 1)),
    },
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_1e5_marches_force_only(compare, layout):
    case = SLABS | LAYOUTS[layout]
    found, expected = compare(
        lambda: sb.end_anchors.march(END_MOVEMENT, **case, only=["force"]),
        {"NumPy": lambda: baseline.march_forces(END_MOVEMENT, **case)},
    )
    assert_allclose(found.force, expected, rtol=0, atol=1e-9)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_1e5_marches(compare, layout):
    case = SLABS | LAYOUTS[layout]
    found, (movement, force) = compare(
        lambda: sb.end_anchors.march(END_MOVEMENT, **case),
        {"NumPy": lambda: baseline.march(END_MOVEMENT, **case)},
    )
    assert_allclose(found.movement, movement, rtol=0, atol=1e-13)
    assert_allclose(found.force, force, rtol=0, atol=1e-9)


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(
    ("name", "other", "count", "target"),
    [("NumPy Newton", baseline.solve, N, 5), ("brentq loop", baseline.solve_loop, 2000, 100)],
    ids=["numpy", "brentq"],
)
def test_1e5_end_movements_only(compare, layout, name, other, count, target):
    case = SLABS | SLIDING | LAYOUTS[layout]
    part = {key: a[:count] if np.shape(a)[:1] == (N,) else a for key, a in case.items()}
    found, expected = compare(
        lambda: sb.end_anchors.solve(**case, only=["end_movement"]),
        {name: lambda: other(**part)},
        target=target,
        share={name: count / N},
    )
    assert_allclose(found.end_movement[:count], expected, rtol=1e-9)
