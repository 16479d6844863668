"""The cases that are timed against both the baselines and the peers."""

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


def analyze(*, width, height, embedment, E, thickness, E_slab, poisson_slab, strength, **options):
    bar = sb.dowel.Bar(width, height, embedment=embedment, E=E, poisson=0.29)
    slab = sb.Slab(thickness, E_slab, poisson_slab, strength)
    return sb.dowel.analyze(bar, slab, units="in-lb", **options)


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
