"""Jointed thin slabs on springs, by the Ritz method with tensor B-splines, in consistent units.

Deflection and load are positive down, and Mx = -D (wxx + nu wyy - (1 + nu) curvature). A knot of
full multiplicity cuts the splines at each joint, so one tensor basis covers all the panels.
"""

from itertools import pairwise

import numpy as np
from scipy import sparse
from scipy.interpolate import BSpline
from scipy.linalg import solveh_banded

DEGREE = 5
EDGE, FAR = 1 / 40, 1 / 3  # cell sizes, in radii of relative stiffness
PATCH, GROWTH = 1 / 6, 0.5  # cell size per width of a load, and its gain per distance


def gauss(cuts, order=DEGREE + 1):
    """The points and weights of a Gauss rule on each interval between the cuts."""
    points, weights = np.polynomial.legendre.leggauss(order)
    half = np.diff(cuts)[:, None] / 2
    return (np.asarray(cuts)[:-1, None] + half * (1 + points)).ravel(), (half * weights).ravel()


def graded_knots(edges, spans, radius, fineness):
    """Cells are small at the panels' edges and in loaded spans, and grow away from them."""
    zones = [(a, b, (b - a) * PATCH) for a, b in spans] + [(a, a, radius * EDGE) for a in edges]
    low, high, least = np.transpose(zones)[:, :, None]

    def size(t):
        away = np.maximum(low - t, 0) + np.maximum(t - high, 0)
        return np.minimum((least + GROWTH * away).min(axis=0), radius * FAR) / fineness

    breaks = list(edges)
    for end in np.unique(spans):  # A sliver of a cell would spoil the conditioning.
        if edges[0] < end < edges[-1] and np.abs(breaks - end).min() > size(end)[0] / 5:
            breaks.append(end)
    knots = [np.repeat(edges, DEGREE), breaks, breaks[len(edges) :]]  # w'''' jumps at a load's end
    for a, b in pairwise(sorted(breaks)):
        t = a + (b - a) * np.sin(np.linspace(0, np.pi / 2, 400)) ** 2
        count = np.r_[0, np.cumsum(np.diff(t) / size((t[1:] + t[:-1]) / 2))]
        steps = np.linspace(0, count[-1], int(count[-1] + 0.99) + 1)
        knots.append(np.interp(steps[1:-1], count, t))
    return np.sort(np.concatenate(knots))


class Axis:
    """The splines in one direction, and the pairs (i, j) of them that overlap or meet."""

    def __init__(self, knots):
        self.cuts, self.size = np.unique(knots), len(knots) - DEGREE - 1
        self.splines = BSpline(knots, np.eye(self.size), DEGREE)
        self.points, self.weights = gauss(self.cuts, 2 * DEGREE)  # extra points, for lift-off
        self.values = [self.splines(self.points, order) for order in range(3)]
        self.i, self.j = np.nonzero(np.abs(np.subtract(*np.indices([self.size] * 2))) <= DEGREE)

    def at(self, t, order=0, side="right"):
        t = {"left": np.nextafter(t, -np.inf), "right": t}[side]
        return self.splines(np.clip(t, self.cuts[0], self.cuts[-1]), order)

    def jump(self, line):
        return self.at(line, side="left") - self.at(line)

    def integral(self, a=-np.inf, b=np.inf, order=0):
        points, weights = gauss(np.unique(np.clip(self.cuts, a, b)))
        return weights @ self.splines(points, order)

    def mean(self, centre, width):
        return self.integral(centre - width / 2, centre + width / 2) / width

    def products(self, m, n):
        """For each pair, derivative m of i times derivative n of j, at the weighted points."""
        return self.weights * (self.values[m][:, self.i] * self.values[n][:, self.j]).T


class Solution:
    """At a joint, side "left" is the low panel. A pair of sides gives one for x and one for y."""

    def __init__(self, axes, coefficients, D, poisson, curvature):
        self.axes, self.coefficients = axes, coefficients
        self.D, self.poisson, self.curvature = D, poisson, curvature

    def _derivative(self, x, y, m, n, side):
        (X, Y), (across, along) = self.axes, np.broadcast_to(side, 2)
        x, y = np.broadcast_arrays(np.asarray(x, float), np.asarray(y, float))
        return (X.at(x, m, across) @ self.coefficients * Y.at(y, n, along)).sum(axis=-1)

    def deflection(self, x, y, side="right"):
        return self._derivative(x, y, 0, 0, side)

    def moment(self, x, y, side="right"):
        xx, yy, xy = (self._derivative(x, y, m, n, side) for m, n in [(2, 0), (0, 2), (1, 1)])
        D, nu, free = self.D, self.poisson, (1 + self.poisson) * self.curvature
        return D * (free - xx - nu * yy), D * (free - yy - nu * xx), -D * (1 - nu) * xy


def disc_load(X, Y, x, y, radius):
    """The work of a unit pressure, by chords, which a sine spaces to make the integrand smooth."""
    angles, weights = gauss(np.arcsin(np.unique(np.clip((X.cuts - x) / radius, -1, 1))), 8)
    halves = radius * np.cos(angles)
    chords = [Y.integral(y - half, y + half) for half in halves]
    return X.at(x + radius * np.sin(angles)).T * (weights * halves) @ chords


def banded_solve(matrix, load):
    """Cholesky's method, numbering the unknowns along whichever axis makes the band narrower."""
    matrix, index = matrix.tocoo(), np.arange(load.size)
    numberings = index, index.reshape(load.shape[::-1]).T.ravel()
    new = min(numberings, key=lambda new: (new[matrix.row] - new[matrix.col]).max())
    row, column = new[matrix.row], new[matrix.col]
    lower = row >= column
    band = np.zeros(((row - column).max() + 1, load.size), order="F")
    band[(row - column)[lower], column[lower]] = matrix.data[lower]
    return solveh_banded(band, load.ravel()[np.argsort(new)], True, lower=True)[new]


def solve(
    *,
    thickness,
    E,
    poisson,
    x,
    y,
    k,
    weight=0,
    tensionless=False,
    curvature=0,
    rectangles=(),
    circles=(),
    dowels=(),
    interlocks=(),
    anchors=(),
    fineness=1,
):
    """The panels between the edges x and y. Cell sizes are inversely proportional to fineness.

    Rectangles are (x0, y0, x1, y1, pressure) and circles (x, y, radius, pressure). Dowels are
    (axis, line, position, stiffness, width) and interlocks (axis, line, stiffness per length),
    where axis "x" is the joint x = line. Anchors are (x, y, stiffness, prestress, width), and are
    locked off under the weight alone, with the joints acting.
    """
    D = E * thickness**3 / (12 * (1 - poisson**2))
    boxes = [box[:4] for box in rectangles]
    squares = [circle[:3] for circle in circles] + [(a[0], a[1], a[4] / 2) for a in anchors]
    boxes += [(u - r, v - r, u + r, v + r) for u, v, r in squares]
    spans = {"x": [box[0::2] for box in boxes], "y": [box[1::2] for box in boxes]}
    for axis, _, position, _, width in dowels:
        spans["y" if axis == "x" else "x"].append((position - width / 2, position + width / 2))
    X, Y = (
        Axis(graded_knots(np.asarray(edges, float), spans[axis], (D / k) ** 0.25, fineness))
        for axis, edges in [("x", x), ("y", y)]
    )
    shape, size = (X.size, Y.size), X.size * Y.size
    index = tuple(np.add.outer(a * Y.size, b).ravel() for a, b in [(X.i, Y.i), (X.j, Y.j)])

    def matrix(pairs):
        return sparse.csr_array((pairs.ravel(), index), shape=(size, size))

    def term(m, n):
        return np.outer(X.products(m, n).sum(axis=1), Y.products(2 - m, 2 - n).sum(axis=1))

    def rows(factors):
        return sparse.csr_array(np.reshape([np.outer(*pair) for pair in factors], (-1, size)))

    def springs(rows, stiffness):
        return rows.T @ rows.multiply(np.reshape(stiffness, (-1, 1)))

    pairs = term(2, 2) + term(0, 0) + poisson * (term(2, 0) + term(0, 2))
    pairs = D * (pairs + 2 * (1 - poisson) * term(1, 1))
    for axis, line, stiffness in interlocks:
        across, along = (X, Y) if axis == "x" else (Y, X)
        jump = across.jump(line)
        joint = np.outer(jump[across.i] * jump[across.j], along.products(0, 0).sum(axis=1))
        pairs += stiffness * (joint if axis == "x" else joint.T)
    gaps = rows(
        (X.jump(line), Y.mean(at, width)) if axis == "x" else (X.mean(at, width), Y.jump(line))
        for axis, line, at, _, width in dowels
    )
    dowel_stiffness = np.array([dowel[3] for dowel in dowels], float)
    structure = matrix(pairs) + springs(gaps, dowel_stiffness)
    plates = rows((X.mean(u, width), Y.mean(v, width)) for u, v, _, _, width in anchors)
    tendon, prestress = np.reshape(anchors, (-1, 5)).T[2:4]

    def equilibrium(load, pull, tendon):
        """Newton's method on the springs in contact and the anchors, of force pull - tendon m."""
        contact, taut = np.ones((len(X.points), len(Y.points)), bool), np.ones(len(pull), bool)
        for _ in range(60):
            bed = matrix(k * X.products(0, 0) @ contact @ Y.products(0, 0).T)
            total = load + (plates.T @ (pull * taut)).reshape(shape)
            c = banded_solve(structure + bed + springs(plates, tendon * taut), total)
            forces = np.maximum(pull - tendon * (plates @ c), 0)
            w = X.values[0] @ c.reshape(shape) @ Y.values[0].T
            touching = w > 0 if tensionless else contact
            settled = np.abs(w[touching != contact]).max(initial=0) <= 1e-6 * np.abs(w).max()
            if settled and np.array_equal(forces > 0, taut):
                return c, forces, np.average(touching, weights=np.outer(X.weights, Y.weights))
            contact, taut = touching, forces > 0
        raise RuntimeError("the contact did not settle")

    load = weight * np.outer(X.integral(), Y.integral())
    locked = plates @ equilibrium(load, prestress, 0 * tendon)[0] if len(anchors) else 0
    curl = np.outer(X.integral(order=2), Y.integral()) + np.outer(X.integral(), Y.integral(order=2))
    load += D * (1 + poisson) * curvature * curl
    for x0, y0, x1, y1, pressure in rectangles:
        load += pressure * np.outer(X.integral(x0, x1), Y.integral(y0, y1))
    for *disc, pressure in circles:
        load += pressure * disc_load(X, Y, *disc)
    c, forces, share = equilibrium(load, prestress + tendon * locked, tendon)
    out = Solution((X, Y), c.reshape(shape), D, poisson, curvature)
    out.dowel_shears = dowel_stiffness * (gaps @ c)
    out.anchor_forces, out.contact_share = forces, share
    return out
