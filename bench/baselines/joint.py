"""Dowel shears in a joint: Friberg's shares in NumPy, and the slab method on SciPy's quad."""

import math

import numpy as np
from scipy.integrate import quad

from . import dowel

BLOCK = 4096  # joints at a time, so that temporaries stay in the cache


def friberg(positions, wheel_positions, wheel_loads, *, radius, spread=1.0, transfer=0.5):
    """Shears (N, dowels). Positions and loads are (N, count) or (count,); radius is (N,)."""
    inverse = 1 / (spread * np.atleast_1d(radius))
    arrays = [np.atleast_2d(a) for a in (positions, wheel_positions, wheel_loads)]
    count = max(len(inverse), *map(len, arrays))
    # The batch is the last axis while working, so that NumPy's inner loops are long.
    x, wheels, loads = (np.broadcast_to(a, (count, a.shape[1])).T for a in arrays)
    inverse = np.broadcast_to(inverse, count)
    shear = np.zeros(x.shape)
    for start in range(0, count, BLOCK):
        part = slice(start, start + BLOCK)
        for wheel, load in zip(wheels[:, part], loads[:, part], strict=True):
            shares = np.subtract(x[:, part], wheel, order="C", dtype=float)
            np.abs(shares, out=shares)
            shares *= inverse[part]
            np.subtract(1, shares, out=shares)
            np.maximum(shares, 0, out=shares)
            shares *= transfer * load / shares.sum(axis=0)
            shear[:, part] += shares
    return shear.T


def _radius(k_subgrade, case):
    t = case["thickness"]
    rigidity = case["E_slab"] * t * t * t / (12 * (1 - case["poisson_slab"] ** 2))
    return np.sqrt(np.sqrt(rigidity / k_subgrade))


def friberg_stress(positions, wheel_positions, wheel_loads, *, k_subgrade, **case):
    """The worst dowel's peak bearing stress alone."""
    shear = friberg(positions, wheel_positions, wheel_loads, radius=_radius(k_subgrade, case))
    return dowel.analyze(shear=shear.max(axis=1), stress_only=True, **case)


def friberg_joint(
    positions, wheel_positions, wheel_loads, *, k_subgrade, GA, spread=1.0, transfer=0.5, **case
):
    """The shears, the worst dowel's Face and its relative deflection.

    `case` is as for `dowel.analyze`, less the shear.
    """
    c, radius = case["joint_width"], _radius(k_subgrade, case)
    options = {"spread": spread, "transfer": transfer}
    shear = friberg(positions, wheel_positions, wheel_loads, radius=radius, **options)
    worst = shear.max(axis=1)
    face = dowel.analyze(shear=worst, **case)
    EI = np.pi / 64 * case["E"] * case["width"] * case["height"] ** 3
    gap = worst * (c * c * c / (12 * EI) + c / GA)
    return shear, face, 2 * face.deflection - c * face.rotation + gap


def slab(positions, wheel_positions, wheel_loads, *, radius, k_subgrade, poisson, flexibility):
    """One joint's shears and load transfer efficiency under point loads, to 1e-6.

    Each distinct distance is integrated once, so evenly spaced dowels cost far less than others.
    """

    def g(alpha):
        a2 = alpha * alpha
        p, A = math.sqrt(0.5 * (math.hypot(a2, 1) + a2)), (1 - poisson) * a2
        return 2 * p / (4 * A * p * p + 1 - A * A)

    def integral(x):
        if x == 0:
            return quad(g, 0, np.inf, epsabs=1e-7, epsrel=0)[0]
        return quad(g, 0, np.inf, weight="cos", wvar=x, epsabs=1e-7)[0]

    n, points = len(positions), np.concatenate([positions, wheel_positions]) / radius
    distances = np.abs(points[: n + 1, None] - points).round(12)
    distinct, index = np.unique(distances.ravel(), return_inverse=True)
    F = np.array([integral(x) for x in distinct.tolist()])[index].reshape(distances.shape)
    F /= np.pi * k_subgrade * radius**2
    free = F[:, n:] @ wheel_loads
    shear = np.linalg.solve(2 * F[:n, :n] + flexibility * np.eye(n), free[:n])
    unloaded = F[n, :n] @ shear
    return shear, unloaded / (free[n] - unloaded)
