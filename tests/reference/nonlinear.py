"""A beam on any foundation, by the midpoint rule on many cells and Richardson's extrapolation.

    w' = θ + (Q - N w')/GA     θ' = -M/EI     M' = Q - N w'     Q' = p(x, w) - q

It shares no method with the kernel: its mesh follows the curvature of its own reaction.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
from scipy.linalg import solve_banded

W, THETA, M, Q = range(4)


def constant(value):
    return lambda x: np.full_like(x, value)


ZERO, ENDLESS = constant(0.0), constant(np.inf)


@dataclass
class Problem:
    """Functions of x may jump at the `breaks`, which include both ends."""

    breaks: list
    EI: Callable
    reaction: Callable  # of x and w
    q: Callable = ZERO
    tension: Callable = ZERO
    GA: Callable = ENDLESS
    ground: Callable = ZERO
    reach: float = 0.01  # a deflection whose secants start the iteration
    # Each is (x, kind, *values): a "force" or a "moment"; a "spring" or a "clamp" with its
    # stiffness and base; a "hinge" with its stiffness; or a "link" with its function of w.
    points: list = field(default_factory=list)


def clipped(k, gap=0.0, push=np.inf, pull=np.inf, preload=0.0):
    return lambda w: np.clip(preload + k * (w - np.clip(w, -gap, gap)), -pull, push)


def table(deflection, reaction):
    if deflection[0] < 0:
        return lambda w: np.interp(w, deflection, reaction)
    return lambda w: np.sign(w) * np.interp(abs(w), [0, *deflection], [0, *reaction])


class _Chain:
    """Cells, of which those without length are the points. Each has A y_start + B y_end = c."""

    def __init__(self, problem, x):
        points = sorted(problem.points, key=lambda point: point[0])
        self.x = np.sort(np.concatenate([x, [point[0] for point in points]]))
        self.h = np.diff(self.x)
        self.middle = self.x[:-1] + self.h / 2
        self.problem, self.links = problem, {}
        self.ground = np.where(self.h > 0, problem.ground(self.middle), 0)
        self.weight = self.h.copy()
        N, per_GA = problem.tension(self.middle), 1 / problem.GA(self.middle)
        rho = 1 / (1 + N * per_GA)
        rates = np.zeros((len(self.h), 4, 4))
        rates[:, W, THETA], rates[:, W, Q] = rho, rho * per_GA
        rates[:, THETA, M] = -1 / problem.EI(self.middle)
        rates[:, M, THETA], rates[:, M, Q] = -N * rho, rho
        half = rates * self.h[:, None, None] / 2
        self.A, self.B = -np.eye(4) - half, np.eye(4) - half
        self.c = np.zeros((len(self.h), 4))
        self.c[:, Q] = -self.h * problem.q(self.middle)
        for i, (_, kind, *values) in zip(np.flatnonzero(self.h == 0), points, strict=True):
            self._add_point(i, kind, *values)

    def _add_point(self, i, kind, value, base=0.0):
        if kind == "link":
            self.links[i], self.weight[i] = value, 1
        elif kind in ("force", "moment"):
            self.c[i, Q if kind == "force" else M] = -value if kind == "force" else value
        else:
            jumps, held, sign = {
                "spring": (Q, W, 1),
                "clamp": (M, THETA, -1),
                "hinge": (THETA, M, -1),
            }[kind]
            if kind == "hinge":
                value = 1 / value if value else np.inf
            if value == np.inf:
                self.A[i, jumps] = self.B[i, jumps] = 0
                value = 1
            self.A[i, jumps, held] = -sign * value
            self.c[i, jumps] = -sign * value * base

    def law(self, w):
        p = self.problem.reaction(self.middle, w - self.ground)
        for i, link in self.links.items():
            p[i] = link(w[i])
        return p

    def linear(self, intercept, slope):
        """The states at the nodes, for the reaction intercept + slope·w."""
        A, B, c = self.A.copy(), self.B.copy(), self.c.copy()
        A[:, Q, W] -= self.weight * slope / 2
        B[:, Q, W] -= self.weight * slope / 2
        c[:, Q] += self.weight * intercept
        # In units of a wave, so that the pivots are well chosen.
        length = np.ptp(self.x) / 5
        force = self.problem.EI(self.middle).min() / length**3
        units = np.array([1, 1 / length, force * length, force])
        blocks = np.concatenate([A * units, B * units], axis=2)
        sizes = abs(blocks).max(axis=2)
        blocks, c = blocks / sizes[..., None], c / sizes
        n = len(self.h)
        bands = np.zeros((11, 4 * n + 4))
        for row in range(4):
            for column in range(8):
                bands[7 + row - column, column : column + 4 * n : 4] = blocks[:, row, column]
        bands[3, 2:4] = bands[5, -2:] = 1  # M and Q vanish beyond both ends
        right = np.concatenate([[0, 0], c.ravel(), [0, 0]])
        return solve_banded((5, 5), bands, right).reshape(-1, 4) * units

    def solve(self, start=None):
        """Newton's method, with secants where a deflection is still uncertain."""
        reach = self.problem.reach
        rest = self.law(self.ground)
        if start is None:
            w, p = self.ground, rest
            slope = np.maximum(self.law(w + reach) - p, p - self.law(w - reach)) / reach
        else:
            w = np.interp(self.middle, *start)
            p, slope = self.law(w), self._slope(w, 1e-6 * abs(w).max(), rest)
        r = None
        for _ in range(500):
            states = self.linear(p - slope * w, slope)
            step = (states[:-1, W] + states[1:, W]) / 2 - w
            new_r = p + slope * step
            if r is not None and abs(step).max() <= 1e-10 * abs(w).max():
                return states
            share = 1 if r is None else self._search(w, step, r, new_r - r)
            w, r = w + share * step, new_r if r is None else r + share * (new_r - r)
            p, slope = self.law(w), self._slope(w, abs(share * step), rest)
        raise RuntimeError("the reference did not converge")

    def _slope(self, w, doubt, rest):
        own = w - self.ground
        delta = 1e-7 * abs(own) + 1e-30
        tangent = (self.law(w + delta) - self.law(w - delta)) / (2 * delta)
        secant = (self.law(w) - rest) / np.where(own == 0, 1, own)
        slope = np.where(doubt > 0.5 * abs(own), np.maximum(secant, tangent), tangent)
        least = 1e-9 * abs(self.law(w + np.sign(own) * self.problem.reach)).max() / abs(w).max()
        return np.maximum(slope, least * (self.law(w + 1e9) != self.law(w - 1e9)))

    def _search(self, w, step, r, change):
        def rate(share):
            return (self.weight * step) @ (self.law(w + share * step) - r - share * change)

        low, high = 0, min(1, 2 * max(abs(w).max(), self.problem.reach) / abs(step).max())
        if rate(high) <= 0.5 * abs(rate(0)) or rate(0) >= 0:
            return high
        for _ in range(25):
            share = (low + high) / 2
            low, high = (share, high) if rate(share) < 0 else (low, share)
        return high


def _mesh(breaks, count, x=None, density=None):
    if x is None:
        x, density = np.array([breaks[0], breaks[-1]]), np.ones(1)
    total = np.concatenate([[0], np.cumsum(density * np.diff(x))])
    at = np.interp(breaks, x, total) * count / total[-1]
    shares = [np.linspace(a, b, int(b - a) + 3)[1:-1] for a, b in pairwise(at)]
    return np.unique(
        np.concatenate([breaks, np.interp(np.concatenate(shares) * total[-1] / count, total, x)])
    )


def _density(chain, states):
    """The cube root of the reaction's curvature evens out the midpoint rule's errors."""
    cells = chain.h > 0
    h, x = chain.h[cells], chain.middle[cells]
    p = chain.law((states[:-1, W] + states[1:, W]) / 2)[cells]
    bend = np.cbrt(abs(np.gradient(np.gradient(p, x), x)))
    bend = np.convolve(bend, np.ones(5), "same")
    moment = np.cbrt(abs(states[:-1, M][cells]))
    parts = [part / (part @ h) for part in (bend, moment, np.ones_like(h)) if part.any()]
    return np.unique(chain.x), sum(parts)


def solve(problem, cells=10_000):
    """x, and the states (w, θ, M, Q) there. Each point repeats its x, with the state beyond."""
    breaks = np.unique([*problem.breaks, *(point[0] for point in problem.points)])
    chain = _Chain(problem, _mesh(breaks, 400))
    states = chain.solve()
    for count in (400, 800, cells):
        start = chain.x, states[:, W]
        chain = _Chain(problem, mesh := _mesh(breaks, count, *_density(chain, states)))
        states = chain.solve(start)
    fine = _Chain(problem, np.sort(np.concatenate([mesh, (mesh[:-1] + mesh[1:]) / 2])))
    halved = fine.solve((chain.x, states[:, W]))[np.isin(fine.x, mesh)]
    return chain.x, halved + (halved - states) / 3
