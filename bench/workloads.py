"""The cases that are timed against several kinds of rival."""

import numpy as np

import springbed as sb
from springbed.beam import Beam, Forces

RECTANGLE = (-1.0, -1.5, 1.0, 1.5, 100.0)
N = 100_000
rng = np.random.default_rng(0)
SWEEP = {
    "width": rng.uniform(1, 2, N),
    "height": rng.uniform(0.9, 1.5, N),
    "embedment": rng.uniform(7, 10, N),
    "E": 29e6,
    "thickness": rng.uniform(8, 14, N),
    "E_slab": rng.uniform(3.5e6, 5e6, N),
    "poisson_slab": 0.18,
    "strength": 6000.0,
    "shear": rng.uniform(1000, 4000, N),
    "joint_width": 0.125,
}
ELEMENTS = rng.uniform(1, 10, N), rng.uniform(1e4, 1e5, N), rng.uniform(1e4, 1e5, N)  # L, EI and k
L_SHAPE = [(0, 0), (2, 0), (2, 1), (1, 1), (1, 2), (0, 2)]

JOINTS = {key: SWEEP[key] for key in ("width", "height", "E", "thickness", "strength")} | {
    "embedment": 8.875,
    "E_slab": 4e6,
    "poisson_slab": 0.15,
    "positions": 6 + 12.0 * np.arange(12),
    "wheel_positions": rng.uniform(6, 66, (N, 1)) + np.array([0, 72]),
    "wheel_loads": np.array([9000.0, 9000.0]),
    "k_subgrade": rng.uniform(50, 400, N),
    "joint_width": 0.25,
}

SLABS = {"strain": rng.uniform(2.5e-4, 4.5e-4, N), "AE": rng.uniform(3e7, 5e7, N)}
ANCHORS = {"positions": 60 + 220.0 * np.arange(8), "stiffness": 8200.0, "capacity": 2570.0}
END_MOVEMENT = rng.uniform(0.3, 0.6, N)

CHAIN = {
    "width": 1.2,
    "height": 1.2,
    "depth": 5.0,
    "rod_lengths": np.array([6.0, 6.0, 6.0, 12.0]),
    "rod_EA": 109200.0,
    "cohesion": 35.1,
    "friction_angle": 19.3,
    "k1": 3.0183,
}
FAR_MOVEMENT = rng.uniform(1e-3, 0.03, N)
GIVEN = {"load": rng.uniform(0.01, 0.14, N), "displacement": rng.uniform(100, 900, N)}


def bar_and_slab(
    *, width, height, embedment, E, thickness, E_slab, poisson_slab, strength, **options
):
    """And the options that are left."""
    bar = sb.dowel.Bar(width, height, embedment=embedment, E=E, poisson=0.29)
    return bar, sb.Slab(thickness, E_slab, poisson_slab, strength), options | {"units": "in-lb"}


def analyze(**case):
    bar, slab, options = bar_and_slab(**case)
    return sb.dowel.analyze(bar, slab, **options)


def long_beam(spans):
    """Edges, EI and k, and the positions and values of a force for every ten spans."""
    rng = np.random.default_rng(0)
    edges = np.append(0, np.cumsum(rng.uniform(1, 3, spans)))
    EI, k = rng.uniform(1e4, 1e5, (2, spans))
    return edges, EI, k, rng.uniform(0, edges[-1], spans // 10), rng.uniform(50, 150, spans // 10)


def solve(edges, EI, k, positions, forces):
    return Beam(edges, EI, k).solve(Forces(positions, forces))


def points(count, reach=5):
    """Under and round the load, to `reach` each way and twice that down."""
    rng = np.random.default_rng(0)
    return *rng.uniform(-reach, reach, (2, count)), rng.uniform(0.01, 2 * reach, count)
