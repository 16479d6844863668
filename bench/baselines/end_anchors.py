"""A pavement's end anchors in NumPy, with constant friction.

Equation numbers are those of Mitchell, "End Anchors for Continuously-Reinforced Concrete
Pavements". Per-case arguments broadcast to (N,), and per-anchor ones to (N, anchors).
"""

import numpy as np
from scipy.optimize import brentq

from .elements import BLOCK


def march(end_movement, *, strain, AE, positions, stiffness, capacity):
    """The movements and forces (N, anchors) by Eqs. 52 to 55, as views of anchor-major arrays."""
    cases, anchors, shape = _arrange((end_movement, strain, AE), positions, stiffness, capacity)
    movement, force = np.empty(shape), np.empty(shape)
    for part, (u, slope, AE), rows in _blocks(cases, anchors, shape):
        for (gap, k, limit), moved, P in zip(rows, movement[:, part], force[:, part], strict=True):
            u = np.subtract(u, slope * gap, out=moved)
            np.clip(np.multiply(k, u, out=P), 0, limit, out=P)
            slope = slope - P / AE
    return movement.T, force.T


def march_forces(end_movement, *, strain, AE, positions, stiffness, capacity):
    """The forces alone."""
    cases, anchors, shape = _arrange((end_movement, strain, AE), positions, stiffness, capacity)
    force = np.empty(shape)
    for part, (u, slope, AE), rows in _blocks(cases, anchors, shape):
        for (gap, k, limit), P in zip(rows, force[:, part], strict=True):
            u = u - slope * gap
            np.clip(np.multiply(k, u, out=P), 0, limit, out=P)
            slope = slope - P / AE
    return force.T


def solve(*, strain, AE, weight, friction, positions, stiffness, capacity):
    """The end movement (N,) to 1e-10, by Newton's method kept inside a bracket.

    Forces are counted as lengths of sliding slab and movements in units of μw/AE, so that s, the
    restraint still needed, falls at unit rate and u' = -s. The least u along the slab is zero.
    """
    cases, anchors, shape = _arrange((strain, AE, weight, friction), positions, stiffness, capacity)
    out = np.empty(shape[1])
    for part, (strain, AE, weight, friction), rows in _blocks(cases, anchors, shape):
        drag = weight * friction
        rows = [(gap, k / AE, limit / drag) for gap, k, limit in rows]
        out[part] = drag / AE * _newton(np.broadcast_to(strain * AE / drag, out[part].shape), rows)
    return out


def solve_loop(*, strain, AE, weight, friction, positions, stiffness, capacity):
    """As `solve`, with one call of brentq for each case."""
    cases, anchors, shape = _arrange((strain, AE, weight, friction), positions, stiffness, capacity)
    cases = np.transpose([np.broadcast_to(value, shape[1]) for value in cases]).tolist()
    anchors = np.transpose([np.broadcast_to(value, shape) for value in anchors]).tolist()
    out = []
    for (strain, AE, weight, friction), rows in zip(cases, anchors, strict=True):
        drag = weight * friction
        s, rows = strain * AE / drag, [(gap, k / AE, limit / drag) for gap, k, limit in rows]
        root = brentq(_least_movement, 0, 0.501 * s * s, (s, rows), xtol=1e-300, rtol=1e-10)
        out.append(drag / AE * root)
    return np.array(out)


def _least_movement(u, s, rows):
    for gap, k, limit in rows:
        if s <= gap or u <= 0:
            break
        u -= gap * (s - 0.5 * gap)
        P = k * u
        s -= gap + (limit if limit < P else P if P > 0 else 0)
    return u - 0.5 * s * s if s > 0 else u


def _newton(needed, rows):
    # With every anchor at capacity, Eq. 14 is a lower bound, and often the answer.
    low, s = 0, needed
    for gap, _, limit in rows:
        run = np.clip(s, 0, gap)
        low, s = low + run * (s - 0.5 * run), np.maximum(s - (gap + limit), 0)
    root = low = low + 0.5 * s * s
    high = 0.5 * needed * needed
    out, left = np.empty(len(needed)), np.arange(len(needed))
    for _ in range(200):
        u, s, du, ds = root, needed, 1, 0
        for gap, k, limit in rows:
            run = np.clip(s, 0, gap)
            u, du = u - run * (s - 0.5 * run), du - run * ds
            elastic = k * u
            P = np.clip(elastic, 0, limit)
            s, ds = s - gap - P, ds - (elastic == P) * du * k
        s = np.maximum(s, 0)
        excess = u - 0.5 * s * s
        new = root - excess / (du - s * ds)
        done = np.abs(excess) <= 1e-10 * root  # the slope is at least one
        done |= new == root
        out[left] = new
        if done.all():
            return out
        low, high = np.where(excess < 0, root, low), np.where(excess > 0, root, high)
        root = np.where(done | ((low < new) & (new < high)), new, 0.5 * (low + high))
        if done.mean() > 0.3:
            keep = np.flatnonzero(~done)
            left, root, needed, low, high = (a[keep] for a in (left, root, needed, low, high))
            rows = [[a[keep] if np.ndim(a) else a for a in row] for row in rows]
    raise RuntimeError("the end movement did not converge")


def _arrange(cases, positions, stiffness, capacity):
    """The per-case arrays, the per-anchor ones with anchors first, and the shape (anchors, N)."""
    anchors = [np.atleast_2d(a).T for a in (np.diff(positions, prepend=0), stiffness, capacity)]
    shape = np.broadcast(*cases, *anchors).shape
    return cases, [np.broadcast_to(a, (shape[0], a.shape[1])) for a in anchors], shape


def _blocks(cases, anchors, shape):
    """Yield a slice of the batch, its per-case values and a row of values for each anchor."""
    for start in range(0, shape[1], BLOCK):
        part = slice(start, start + BLOCK)
        rows = zip(*(a[:, part] if a.shape[1] > 1 else a[:, 0] for a in anchors), strict=True)
        yield part, [a[part] if np.size(a) > 1 else a for a in cases], rows
