"""Sloping and endless loads on a half-space by direct quadrature, and final consolidation.

Signs, rules and accuracy are those of `halfspace`. Coordinates broadcast. A polygon's pressure is
pressure + gx·x + gy·y. An embankment runs along y; its pressure is linear between ascending knots.
"""

from collections import namedtuple
from functools import partial
from itertools import pairwise
from math import gamma

import numpy as np
from scipy.integrate import quad
from scipy.optimize import brentq

from reference import halfspace

PlaneStress = namedtuple("PlaneStress", "xx zz xz")
# `unit_weight` is total. `mv` replaces the indices, and `preconsolidation` replaces OCR.
Layer = namedtuple(
    "Layer",
    "thickness unit_weight Cc Cr void_ratio OCR preconsolidation mv",
    defaults=(0, 0, 0, 1, None, None),
)


def polygon_stress(x, y, z, *, poisson, **load):
    kernel = partial(halfspace.point_stress, poisson=poisson)
    return halfspace.Stress(*_sloping(kernel, x, y, z, **load))


def polygon_vertical_stress(x, y, z, *, concentration=3, **load):
    return _sloping(partial(halfspace.frohlich, concentration=concentration), x, y, z, **load)


def polygon_deflection(x, y, z, *, E, poisson, **load):
    return _sloping(partial(halfspace.point_deflection, E=E, poisson=poisson), x, y, z, **load)


def _sloping(kernel, x, y, z, *, vertices, pressure, gx=0, gy=0):
    """The pressure at the field point over the whole polygon, less the slope about that point."""
    unit = halfspace.Polygon(vertices, 1)
    uniform = halfspace.integrate(kernel, unit, x, y, z)
    slope = halfspace.integrate(
        lambda u, v, depth: np.multiply(kernel(u, v, depth), gx * u + gy * v), unit, x, y, z
    )
    return (pressure + np.multiply(gx, x) + np.multiply(gy, y)) * uniform - slope


def line_stress(x, z, *, force=1, concentration=3):
    """Fröhlich's radial stress under a force per length along x = 0. At 3 it is Flamant's."""
    n, R = concentration, np.hypot(x, z)
    sin, cos = x / R, z / R
    radial = force * gamma((n + 1) / 2) / (np.sqrt(np.pi) * gamma(n / 2)) * cos ** (n - 2) / R
    return PlaneStress(radial * sin * sin, radial * cos * cos, radial * sin * cos)


def embankment_stress(x, z, *, knots, pressure, concentration=3):
    def at(x, z):
        local, z = np.subtract(knots, x), max(z, 1e-15 * np.ptp(knots))
        u, du = halfspace._graded(local, z / 32)
        forces = np.interp(u, local, pressure) * du
        return tuple(np.sum(line_stress(-u, z, force=forces, concentration=concentration), axis=1))

    return PlaneStress(*np.vectorize(at, otypes="ddd")(x, z))


def mean_rectangle_deflection(length, width, *, pressure, E, poisson):
    """Of the surface under the load: the fourfold integral of 1/r, over the area."""
    L, B, D = length, width, np.hypot(length, width)
    # D³ - L³ - B³, without cancellation.
    excess = (L * B) ** 2 * (1 / (D + L) + 1 / (D + B))
    total = L * np.arcsinh(B / L) + B * np.arcsinh(L / B) - excess / (3 * L * B)
    return 2 * pressure * (1 - poisson**2) * total / (np.pi * E)


def mean_circle_deflection(radius, *, pressure, E, poisson):
    return 16 * pressure * radius * (1 - poisson**2) / (3 * np.pi * E)


def consolidation(layers, increase, *, water_table=np.inf, water_unit_weight=9.81, slices=None):
    """Each layer's final settlement under a vertical stress `increase(z)`.

    The strain is integrated, or taken at the middles of `slices` equal slices of each layer.
    A preconsolidation stress below the present effective stress counts as that stress.
    """
    tops = np.cumsum([0, *(layer.thickness for layer in layers)])
    weights = np.cumsum([0, *(layer.thickness * layer.unit_weight for layer in layers)])
    water_table = max(water_table, 0)  # standing water adds no effective stress

    def stresses(z, layer):
        """The effective stress before and after, and the preconsolidation stress as given."""
        before = np.interp(z, tops, weights) - water_unit_weight * max(z - water_table, 0)
        past = layer.OCR * before if layer.preconsolidation is None else layer.preconsolidation
        return before, before + increase(z), past

    def strain(z, layer):
        if layer.mv is not None:
            return layer.mv * increase(z)
        before, after, past = stresses(z, layer)
        past = max(past, before)
        change = layer.Cr * np.log10(min(after, past) / before)
        return (change + layer.Cc * np.log10(max(after / past, 1))) / (1 + layer.void_ratio)

    def excess(z, layer, which):
        values = stresses(z, layer)
        return values[which] - values[2]

    def settlement(layer, top, bottom):
        if slices:
            middles = top + layer.thickness * (np.arange(slices) + 0.5) / slices
            return layer.thickness * np.mean([strain(z, layer) for z in middles])
        # Split at the strain's kinks: the water table, and where a stress passes another.
        edges = {top, bottom, min(max(water_table, top), bottom)}
        scan = top + layer.thickness * np.linspace(1e-3, 1, 65) ** 2
        for which in (0, 1):
            signs = np.sign([excess(z, layer, which) for z in scan])
            edges |= set(scan[signs == 0]) if signs.any() else set()
            for i in np.flatnonzero(signs[:-1] * signs[1:] < 0):
                edges.add(brentq(excess, scan[i], scan[i + 1], (layer, which)))
        parts = pairwise(sorted(edges))
        return sum(quad(strain, a, b, (layer,), 0, 1e-14, 1e-11, 200)[0] for a, b in parts)

    return np.array(list(map(settlement, layers, tops[:-1], tops[1:])))
