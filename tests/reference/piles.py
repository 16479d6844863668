"""The p-y curves as their sources give them, and a pile on them."""

from itertools import pairwise

import numpy as np
from scipy.integrate import quad
from scipy.optimize import brentq

from springbed.piles import ApiClay, Curves, Sand, SoftClay, StiffClay, WeakRock

from . import nonlinear


def sand_coefficients(friction_angle):
    phi = np.radians(friction_angle)
    alpha, beta = phi / 2, np.pi / 4 + phi / 2
    Kp, tan = np.tan(beta) ** 2, np.tan
    C1 = tan(beta) * (
        Kp * tan(alpha) + 0.4 * (tan(phi) * np.sin(beta) * (1 + 1 / np.cos(alpha)) - tan(alpha))
    )
    return C1, Kp - 1 / Kp, Kp**2 * (Kp + 0.4 * tan(phi)) - 1 / Kp


def ultimate(layer, D, z, stress, below_top, above=(0.0, 0.0)):
    """`above` has the thickness of the clay above the layer, and the integral of its strength."""
    if isinstance(layer, Sand):
        C1, C2, C3 = sand_coefficients(layer.friction_angle)
        return np.minimum(C1 * z + C2 * D, C3 * D) * stress
    if isinstance(layer, WeakRock):
        return (1 - layer.rqd / 150) * layer.strength * D * np.minimum(1 + 1.4 * z / D, 5.2)
    if isinstance(layer, Curves):
        return np.interp(below_top, layer.depth, np.max(layer.reaction, axis=-1))
    su = layer.strength + layer.strength_gradient * below_top
    wedge = su
    if isinstance(layer, StiffClay):
        own = np.maximum(below_top, 1e-100)
        wedge = (above[1] + (layer.strength + su) / 2 * own) / (above[0] + own)
    return np.minimum((3 * wedge + stress) * D + layer.J * wedge * z, 9 * su * D)


def reaction(layer, D, z, stress, below_top, above, true_depth, w):
    """For w >= 0."""
    pu = ultimate(layer, D, z, stress, below_top, above)
    if isinstance(layer, Sand):
        limit = pu * (0.9 if layer.cyclic else np.maximum(0.9, 3 - 0.8 * z / D))
        return limit * np.tanh(layer.k * true_depth * w / np.maximum(limit, 1e-100))
    if isinstance(layer, WeakRock):
        K = layer.E * np.minimum(100 + 400 * z / (3 * D), 500)
        return np.minimum(np.minimum(K * w, pu / 2 * (w / (layer.krm * D)) ** 0.25), pu)
    if isinstance(layer, Curves):
        shares = [np.interp(below_top, layer.depth, one) for one in np.eye(len(layer.depth))]
        curves = [nonlinear.table(layer.deflection, row)(w) for row in layer.reaction]
        return sum(share * curve for share, curve in zip(shares, curves, strict=True))
    u = w / (2.5 * layer.strain50 * D)
    if isinstance(layer, StiffClay):
        u = u / (1 + 0.6 * np.log10(layer.cycles))
        return pu * np.minimum(np.minimum(u**0.25, 10**13.5 * u) / 2, 1)
    if isinstance(layer, SoftClay):
        static, peak = np.minimum(np.minimum(np.cbrt(u), 1e12 * u) / 2, 1), np.cbrt(3) / 2
    else:
        assert isinstance(layer, ApiClay)
        static, peak = np.interp(u, [0, 0.1, 0.3, 1, 3, 8], [0, 0.23, 0.33, 0.5, 0.72, 1]), 0.72
    if not layer.cyclic:
        return pu * static
    su, weight = layer.strength + layer.strength_gradient * below_top, layer.unit_weight
    zr = (6 * su - (stress - weight * z)) * D / (weight * D + layer.J * su)
    kept = z / np.maximum(np.maximum(zr, 2.5 * D), z)
    return pu * np.where(u < 3, static, peak * (1 - (1 - kept) * np.minimum(u - 3, 12) / 12))


class Site:
    def __init__(self, pile, soil, p_multiplier=1.0, layering="true-depth"):
        self.pile, self.soil, self.multiplier = pile, soil, p_multiplier
        self.tops = np.cumsum([0] + [layer.thickness for layer in soil])
        self.starts = []  # the depth, the stress and the clay above at each layer's top
        stress = gathered = rock_top = 0.0
        clay = np.zeros(2)
        for layer, top in zip(soil, self.tops, strict=False):
            start = top, stress, clay
            if isinstance(layer, WeakRock):
                start = top - rock_top, stress, clay
            else:
                rock_top = top + layer.thickness
                if layering == "georgiadis" and gathered and not isinstance(layer, Curves):
                    depth = self._equivalent_depth(
                        layer, self.of_section("diameter", top + pile.stick_up), gathered
                    )
                    start = (
                        depth,
                        layer.unit_weight * depth,
                        (depth, depth * getattr(layer, "strength", 0)),
                    )
            self.starts.append(start)
            stress += layer.unit_weight * layer.thickness
            if isinstance(layer, SoftClay | ApiClay | StiffClay):
                mean = layer.strength + layer.strength_gradient * layer.thickness / 2
                clay = clay + layer.thickness * np.array([1, mean])
            if layering == "georgiadis":
                gathered += self._gathered(layer, top, *start)

    def _gathered(self, layer, top, depth, stress, above):
        below = (np.arange(200_000) + 0.5) * layer.thickness / 200_000
        D = self.of_section("diameter", self.pile.stick_up + top + below)
        return (
            ultimate(
                layer, D, depth + below, stress + layer.unit_weight * below, below, above
            ).mean()
            * layer.thickness
        )

    @staticmethod
    def _equivalent_depth(layer, D, gathered):
        def alone(z):
            return ultimate(layer, D, z, layer.unit_weight * z, 0)

        def excess(depth):
            return quad(alone, 0, depth, epsabs=0, epsrel=1e-10, limit=200)[0] - gathered

        return brentq(excess, 0, 1e5)

    def of_section(self, name, x):
        places = [section.x for section in self.pile.sections]
        values = np.array([getattr(part, name) for part in (self.pile, *self.pile.sections)])
        return values[np.searchsorted(places, x, side="right")]

    def curve(self, x, w):
        x, w = np.broadcast_arrays(x, w)
        z, D = x - self.pile.stick_up, self.of_section("diameter", x)
        p = np.zeros(x.shape)
        for layer, top, (depth, stress, above) in zip(
            self.soil, self.tops, self.starts, strict=False
        ):
            inside = (z >= top) & (z <= top + layer.thickness)
            below = z[inside] - top
            p[inside] = layer.p_multiplier * reaction(
                layer,
                D[inside],
                depth + below,
                stress + layer.unit_weight * below,
                below,
                above,
                z[inside],
                abs(w[inside]),
            )
        return self.multiplier * np.sign(w) * p

    def breaks(self):
        places = [
            0,
            *(self.tops + self.pile.stick_up),
            *(section.x for section in self.pile.sections),
        ]
        return [*(x for x in places if x < self.pile.length * (1 - 1e-9)), self.pile.length]

    def solve(self, shear=0.0, overturning=0.0, compression=0.0, restraint=0.0, deflection=None):
        head = (0, "force", shear) if deflection is None else (0, "spring", np.inf, deflection)
        return nonlinear.solve(
            nonlinear.Problem(
                self.breaks(),
                EI=lambda x: self.of_section("EI", x),
                reaction=self.curve,
                tension=nonlinear.constant(-compression),
                reach=0.005 * self.pile.diameter,
                points=[head, (0, "moment", -overturning), (0, "clamp", restraint)],
            )
        )

    def rigid_factor(self, shear, overturning=0.0, is_fixed=False):
        """The least ratio of the soil's work to the loads', over all pivots of a rigid pile."""
        breaks = self.breaks()
        edges = np.unique([np.linspace(a, b, 40_001) for a, b in pairwise(breaks)])
        x = (edges[:-1] + edges[1:]) / 2
        forces = self.curve(x, 1e9) * np.diff(edges)
        if is_fixed:
            return forces.sum() / abs(shear)
        above, turning = np.cumsum(forces), np.cumsum(forces * x)
        work = x * (2 * above - above[-1]) - (2 * turning - turning[-1])
        return np.min(work / np.maximum(abs(shear * x + overturning), 1e-100))
