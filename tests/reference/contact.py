"""Rigid footings and beams in smooth contact with the ground of `layers`, by boundary elements.

`ground` is a dict of that module's keywords. Cells of uniform pressure are graded as a cosine, and
deflections are matched at their middles in the cosine's angle. The error then falls as 1/n², and
Richardson's rule over `cells` and twice as many removes most of it. A thin
incompressible layer on rock needs more cells than the defaults.

A beam's deflection and loads are positive downward, and its moment in sagging. An applied moment
turns it towards a positive slope, and so raises the sagging moment to its right.
"""

from collections import namedtuple
from itertools import pairwise

import numpy as np
from scipy.interpolate import CubicSpline, make_interp_spline
from scipy.special import factorial

from reference import layers

Beam = namedtuple("Beam", "deflection moment reaction")


def rigid_rectangle(length, width, ground, *, cells=12):
    """Force per deflection, and moment per slope along the length and along the width."""
    corner = _corner(length, width, ground)

    def solve(n):
        # One quarter has unknowns; the rest mirror it, with the signs of the motion.
        (xs, x), (ys, y) = _half(length, n), _half(width, n)
        area = 4 * np.outer(np.diff(xs), np.diff(ys)).ravel()
        for i, j in [(0, 0), (1, 0), (0, 1)]:
            across = _across(corner, ys, y, (-1) ** j)
            matrix = _along(across, xs, x) - (-1) ** i * _along(across, -xs, x)
            arm = np.outer(_middles(xs) ** i, _middles(ys) ** j).ravel()
            yield area * arm @ np.linalg.solve(matrix, np.outer(x**i, y**j).ravel())

    return _richardson(solve, cells)


def rigid_circle(radius, ground, *, cells=16):
    """Force per deflection, and moment per slope. In rocking a ring's pressure goes as x."""

    def solve(n):
        edges, r = _half(2 * radius, n)
        for k in (0, 1):
            load = {"radius": edges[1:], "pressure": 1 - k, "gx": k}
            discs = layers.circle(r[:, None], 0, 0, **load, **ground)
            pressure = np.linalg.solve(np.diff(discs.w, prepend=0), r**k)
            yield np.pi / 4**k * np.diff(edges ** (2 + 2 * k)) @ pressure

    return _richardson(solve, cells)


def beam(
    x,
    *,
    spans,
    width,
    ground,
    forces=(),
    moments=(),
    lines=(),
    supports=(),
    hinges=(),
    lift_off=False,
    cells=(128, 4),
):
    """A beam from 0 that stays straight across its width. At a jump, the moment is the right's.

    spans: (length, EI) or (length, EI, GA). forces and moments: (x, value). lines: (x0, x1, q0,
    q1). supports: (x, stiffness, rotational stiffness), with inf for a pin or a clamp; they do not
    move with the ground. `cells` counts along the length, and across half the width.
    The reaction is infinite at an end in contact, and is inaccurate at a kink, where it is
    infinite too: a hinge, or a force on a span with GA.
    """
    x = np.asarray(x, float)
    joints = np.cumsum([0, *(span[0] for span in spans)])
    length = joints[-1]
    corner = _corner(length, width, ground)
    restraints = [(a, k, i) for a, *both in supports for i, k in enumerate(both) if k]
    breaks = [*joints, *hinges, *(row[0] for row in [*forces, *moments, *supports])]
    breaks = np.unique([*breaks, *(end for row in lines for end in row[:2])])
    breaks = breaks[np.diff(breaks, prepend=-length) > 1e-9 * length]
    share = np.sqrt(np.diff(breaks))
    counts = np.maximum(np.ceil(cells[0] * share / share.sum()), 4).astype(int)

    # Macaulay's terms (a, k, c): each adds c·(x - a)^k/k! to the moment beyond a.
    terms = [(0, 0, 0), *((a, 1, -P) for a, P in forces), *((a, 0, C) for a, C in moments)]
    for a, b, qa, qb in lines:
        slope = (qb - qa) / (b - a)
        terms += [(a, 2, -qa), (a, 3, -slope), (b, 2, qb), (b, 3, slope)]
    starts, orders, sizes = np.transpose(terms)

    def solve(fine):
        pieces = zip(pairwise(breaks), fine * counts, strict=True)
        nodes = [
            a + (b - a) * np.sin(np.arange(2 * n) * np.pi / (4 * n)) ** 2 for (a, b), n in pieces
        ]
        nodes = np.append(np.concatenate(nodes), length)
        edges, points = nodes[::2], nodes[1::2]
        ys, y = _half(width, fine * cells[1])
        soil = _along(_across(corner, ys, y, 1), edges, points)
        n, strips = len(points), 2 * np.diff(ys)

        def state(at):
            """Deflection, rotation, moment and shear at points, from each cause.

            The causes are the cells' reactions per length, the restraints' force or moment, the
            start's deflection and rotation, the hinges' kinks, and last the loads.
            """
            at = np.asarray(at, float)[:, None]
            held = [_bend(at, a, 1 - i, joints, spans) * (-1) ** i for a, _, i in restraints]
            free = np.zeros((4, len(at), 2 + len(hinges)))
            free[0, :, 0], free[0, :, 1:] = 1, np.maximum(at - [0, *hinges], 0)
            free[1, :, 1:] = at >= [0, *hinges]
            loads = _bend(at, starts, orders, joints, spans) @ sizes[:, None]
            return np.dstack([-np.diff(_bend(at, edges, 2, joints, spans)), *held, free, loads])

        rows = [*state([2 * length])[2:, 0], *state(hinges)[2]]
        for j, (a, k, i) in enumerate(restraints):
            rows.append(state([a])[i, 0])
            rows[-1][n + j] -= 1 / k
        rows = np.vstack([np.repeat(state(points)[0], len(y), axis=0), rows])
        system = np.hstack([np.kron(rows[:, :n], strips), rows[:, n:-1]])
        system[: len(soil), : len(soil)] -= soil
        unknowns = _contact(system, -rows[:, -1], len(soil), lift_off)

        reaction = unknowns[: len(soil)].reshape(n, -1) @ strips
        causes = np.concatenate([reaction, unknowns[len(soil) :], [1]])
        deflection, _, moment, _ = state(np.minimum(x.ravel(), length * (1 - 1e-14))) @ causes
        # Force per angle is smooth up to the ends, where force per length is not.
        angles = 2 * np.arctan2(np.sqrt(edges), np.sqrt(length - edges))
        middles = length * np.sin(_middles(angles) / 2) ** 2
        smooth = CubicSpline(middles, reaction * np.diff(edges) / np.diff(angles))
        return deflection, moment, smooth(x.ravel())

    deflection, moment, smooth = _richardson(solve, 1).reshape(3, *x.shape)
    if lift_off:
        smooth = np.where(smooth > 1e-9 * abs(smooth).max(), smooth, 0)
    root = np.sqrt(np.maximum(x * (length - x), 0))
    with np.errstate(divide="ignore"):
        return Beam(deflection, moment, smooth / np.where(smooth == 0, 1, root))


def _contact(system, right, n, lift_off):
    """Solves for n pressures and the rest. The first n residuals are the beam's penetration."""
    active = np.ones(len(right), bool)
    for _ in range(100):
        unknowns = np.zeros(len(right))
        unknowns[active] = np.linalg.solve(system[active][:, active], right[active])
        touching = np.where(active, unknowns, system @ unknowns - right)[:n] > 0
        if not lift_off or np.array_equal(touching, active[:n]):
            return unknowns
        active[:n] = touching
    raise RuntimeError("the contact did not settle")


def _bend(x, a, k, joints, spans):
    """Deflection, rotation, moment and shear from a moment (x - a)^k/k! beyond a."""

    def integral(x, times):
        power = np.maximum(k + times, 0)
        return (x >= a) * (k + times >= 0) * np.maximum(x - a, 0) ** power / factorial(power)

    deflection = rotation = 0
    for (left, right), (_, EI, *GA) in zip(pairwise(joints), spans, strict=True):
        end = np.clip(x, left, right)
        turn = (integral(end, 1) - integral(left, 1)) / EI
        sag = (integral(end, 2) - integral(left, 2) - integral(left, 1) * (end - left)) / EI
        slip = (k > 0) * (integral(end, 0) - integral(left, 0)) / (GA[0] if GA else np.inf)
        deflection, rotation = deflection + slip - sag - turn * (x - end), rotation - turn
    return np.array([deflection, rotation, integral(x, 0), integral(x, -1)])


def _corner(length, width, ground):
    """A unit force's deflection, integrated from 0 to y, against ln y and on a grid of ln x."""
    s = np.arange(np.log(1e-13 * min(length, width)), np.log(2 * max(length, width)), 0.1)
    x, y = np.exp(s), np.exp(s)[:, None]
    ln_r = np.arange(s[0], s[-1] + 1, 0.05)
    r = np.exp(ln_r)
    scaled = make_interp_spline(ln_r, r * layers.point(r, 0, 0, **ground).w, 7)
    r = np.hypot(x, y)
    return s, make_interp_spline(s, scaled(np.log(r)) * x * y / r, 7).antiderivative()


def _across(corner, edges, y, mirror):
    """The deflection at (0, y) from strips between `edges` and their images, against ln length."""
    s, table = corner
    strips = np.diff(_odd(table, edges - y[:, None]), axis=1)
    strips -= mirror * np.diff(_odd(table, -edges - y[:, None]), axis=1)
    return make_interp_spline(s, np.moveaxis(strips, 2, 0), 7).antiderivative()


def _along(across, edges, x):
    """The matrix of deflections from cells' pressures. Both indices run faster across."""
    blocks = np.diff(_odd(across, edges - x[:, None]), axis=1)
    return blocks.swapaxes(1, 2).reshape(len(x) * blocks.shape[2], -1)


def _odd(spline, offset):
    return (spline(np.log(abs(offset))).T * np.sign(offset).T).T


def _half(size, n):
    """The edges and matching points of n cells from the centre outwards."""
    nodes = size / 2 * np.sin(np.linspace(0, np.pi / 2, 2 * n + 1))
    return nodes[::2], nodes[1::2]


def _middles(edges):
    return (edges[:-1] + edges[1:]) / 2


def _richardson(solve, n):
    return (4 * np.array([*solve(2 * n)]) - [*solve(n)]) / 3
