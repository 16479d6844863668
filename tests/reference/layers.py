"""Bonded elastic layers (Burmister) on a half-space or a rough rigid base, by the Hankel transform.

Each load takes the ground as keywords: `thickness` (the last is inf for a half-space), `E`,
`poisson`, and optionally `E_gradient`, `load_depth` and `side`. Coordinates broadcast, and signs
are those of `halfspace`. As there, the load's own level is taken as 1e-15 of its size away, so a
point on an edge gets the limit along the vertical. A stress that is infinite there (at a corner,
or a buried edge) comes out as an arbitrary number.

One linear system for each wavenumber m gives the state (u, w, τ, σ). The trapezoidal rule in ln m
then gives a point or line load's field, and that is integrated over the load. No limit of the
kernel is subtracted: a smooth window ends the oscillating tail. The error is below 1e-9 of the
peak.
"""

from collections import namedtuple
from fractions import Fraction
from functools import partial

import numpy as np
from scipy.integrate import solve_ivp
from scipy.interpolate import make_interp_spline
from scipy.linalg import expm
from scipy.special import erfc, j0, j1, jv

from reference.halfspace import _graded

Field = namedtuple("Field", "w xx yy zz xy xz yz")

_STEP = 1 / 32  # in ln m; aliasing starts at m·r = 2π/_STEP, beyond the window
_MIRROR = np.array([1, -1, -1, 1])[:, None]
_BESSEL = (j0, j0, j0, partial(jv, 2), j1)
_FOURIER = (np.cos, np.cos, np.cos, np.cos, np.sin)


def point(x, y, z, *, force=1, **ground):
    """Under a force at the origin."""

    def level(z, x, y):
        r = np.hypot(x, y)
        size = r.max() or abs(z - ground.get("load_depth", 0))
        s, values, _ = _green(z, size, r.max(), _BESSEL, 2, **ground)
        r = np.maximum(r, np.exp(s[0]))
        return _cartesian(force * make_interp_spline(s, values, 7)(np.log(r)), (x + 1j * y) / r)

    return _by_depth(level, z, x, y)


def circle(x, y, z, *, radius, pressure=1, gx=0, gy=0, **ground):
    """Under pressure + gx·x + gy·y on a circle about the origin. The radius broadcasts too."""

    def outline(x, y, R, gap):
        r = np.hypot(x, y)
        angle, step = _graded(np.linspace(-np.pi, np.pi, 17), max(abs(R - r), gap / 32) / (2 * R))
        versine = 2 * np.sin(angle / 2) ** 2
        rim = (R - r - R * versine + 1j * R * np.sin(angle)) * ((x + 1j * y) / r if r else 1)
        return rim, R * (R - r + r * versine) * step

    return _area(outline, x, y, z, radius, (pressure, gx, gy), ground)


def polygon(x, y, z, *, vertices, pressure=1, gx=0, gy=0, **ground):
    """Under pressure + gx·x + gy·y on a polygon, whose vertices may run either way."""
    vertices = np.asarray(vertices, float)
    own = (vertices - vertices[0]) @ [1, 1j]
    sense = np.sign(np.sum(own[:-1].conj() * own[1:]).imag)

    def outline(x, y, _, gap):
        # Exact arithmetic keeps the distance to a nearby slanted edge accurate.
        corners = [(Fraction(a) - Fraction(x), Fraction(b) - Fraction(y)) for a, b in vertices]
        edges = []
        for (a, b), (c, d) in zip(corners, corners[1:] + corners[:1], strict=True):
            if cross := a * d - b * c:
                side = complex(c - a, d - b)
                ends = [float(p * (c - a) + q * (d - b)) / abs(side) for p, q in [(a, b), (c, d)]]
                h = float(cross) / abs(side)
                t, dt = _graded(ends, max(abs(h), gap / 32))
                edges.append([(t - 1j * h) * side / abs(side), sense * h * dt])
        points, swept = np.hstack(edges)
        return points, swept.real

    return _area(outline, x, y, z, np.hypot(*vertices.T).max(), (pressure, gx, gy), ground)


def line(x, z, *, force=1, **ground):
    """Under a force per length along x = 0. On a uniform half-space w is unbounded, and is nan."""

    def level(z, x):
        size = abs(x).max() or abs(z - ground.get("load_depth", 0))
        return force * _plane(z, size, abs(x).max(), ground)[0](x)

    return _by_depth(level, z, x)


def embankment(x, z, *, knots, pressure, **ground):
    """The same under a pressure that is linear between ascending knots, and zero outside."""
    knots = np.asarray(knots, float)

    def level(z, x):
        field, gap = _plane(z, np.ptp(knots), abs(x[:, None] - knots).max(), ground)
        sums = []
        for at in x:
            u, du = _graded(knots - at, gap / 32)
            sums.append(field(-u) @ (np.interp(u, knots - at, pressure) * du))
        return np.transpose(sums)

    return _by_depth(level, z, x)


def _by_depth(level, z, *others):
    z, *others = np.broadcast_arrays(*(np.asarray(a, float) for a in (z, *others)))
    out = np.empty((7, z.size))
    for depth in np.unique(z):
        out[:, (z == depth).ravel()] = level(depth, *(a[z == depth] for a in others))
    return Field(*out.reshape(7, *z.shape))


def _cartesian(values, direction):
    """A Field's rows from the columns of `_kernel`. The direction from the load is complex."""
    w, zz, mean, deviator, shear = values.T
    twice, once = -deviator * direction**2, shear * direction
    return np.array([w, mean + twice.real, mean - twice.real, zz, twice.imag, once.real, once.imag])


def _area(outline, x, y, z, size, plane, ground):
    """Thin signed triangles from the field point to the outline, each integrated along its ray."""
    pressure, gx, gy = plane

    def level(z, x, y, size):
        s, values, gap = _green(z, size.max(), (np.hypot(x, y) + size).max(), _BESSEL, 2, **ground)
        uniform, sloping = (
            make_interp_spline(s, values * np.exp(k * s)[:, None], 7).antiderivative()
            for k in (2, 3)
        )
        sums = []
        for a, b, own in zip(x, y, size, strict=True):
            points, swept = outline(a, b, own, gap)
            r = np.maximum(abs(points), np.exp(s[0]))
            slope = (gx * points.real + gy * points.imag) / r
            rays = (pressure + gx * a + gy * b) * uniform(np.log(r))
            rays += slope[:, None] * sloping(np.log(r))
            sums.append(_cartesian(rays, -points / r) @ (swept / r**2))
        return np.transpose(sums)

    return _by_depth(level, z, x, y, size)


def _plane(z, size, reach, ground):
    """A unit line load's field as a function of x, and the gap of `_green`."""
    s, values, gap = _green(z, size, reach, _FOURIER, 1, **ground)
    spline = make_interp_spline(s, values, 7)
    unbounded = np.isinf(np.sum(ground["thickness"]))
    unbounded &= np.ravel(ground.get("E_gradient", 0))[-1] == 0

    def field(x):
        r = np.maximum(abs(x), np.exp(s[0]))
        w, zz, mean, deviator, shear = spline(np.log(r)).T
        w = w * np.nan if unbounded else w
        return np.array([w, mean + deviator, mean - deviator, zz, 0 * x, shear * x / r, 0 * x])

    return field, gap


def _green(z, size, reach, waves, dimensions, *, load_depth=0, **ground):
    """ln r, a unit load's field there out to `reach`, and the vertical gap from the load."""
    gap = abs(z - load_depth)
    if gap <= 1e-14 * z:
        z, gap = load_depth, 1e-15 * size
    thickness = np.ravel(ground["thickness"])
    far = max(reach, z, load_depth, thickness[np.isfinite(thickness)].sum())
    ln_m = np.arange(np.log(1e-16 / far) // _STEP, np.log(60 / gap) / _STEP) * _STEP
    s = np.arange(np.log(1e-7 * gap) // _STEP, np.log(2 * max(reach, gap)) / _STEP) * _STEP
    # Both grids have one step, so the products m·r are few.
    mr = np.exp(ln_m[0] + s[0] + _STEP * np.arange(len(ln_m) + len(s) - 1))
    window = erfc(mr / 12 - 6) / 2
    m = np.exp(ln_m)
    terms = _kernel(m, z, load_depth, gap, **ground) * m**dimensions * _STEP / (np.pi * dimensions)
    values = [np.correlate(window * f(mr), t) for f, t in zip(waves, terms, strict=True)]
    return s, np.transpose(values), gap


def _kernel(m, z, load_depth, gap, *, thickness, E, poisson, E_gradient=0, side="below"):
    """w, σz, (σx + σy)/2, (σx - σy)/2 and τ under a pressure cos mx, without their cos or sin."""
    thickness, E, poisson, E_gradient = np.broadcast_arrays(
        np.atleast_1d(thickness), E, poisson, E_gradient
    )
    tops = np.append(0.0, np.cumsum(thickness))
    # A depth that misses an interface by rounding is on it.
    z, load_depth = (np.append(tops[abs(tops - d) <= 1e-14 * d], d)[0] for d in (z, load_depth))
    if not (0 <= z <= tops[-1] and 0 <= load_depth < tops[-1]):
        raise ValueError("the point and the load must lie in the layers")
    above = z == tops[-1] or (z > 0 and {"above": True, "below": False}[side])

    faces = np.unique([*tops, z, load_depth])
    slices = []
    for top, h in zip(faces[:-1], np.diff(faces), strict=True):
        i = np.searchsorted(tops, top, "right") - 1
        slices.append((h, E[i] + E_gradient[i] * (top - tops[i]), E_gradient[i], poisson[i]))
    seen, loaded = np.searchsorted(faces, [z, load_depth])
    h, modulus, gradient, nu = slices[seen - above]
    modulus += gradient * h if above else 0
    if z == load_depth:
        slices.insert(seen, (gap, modulus, 0, nu))
        seen, loaded = seen + (not above), loaded + above

    # Each face has four rows, for the state below it less the state above.
    unit, n = np.sqrt(E.max() * E.min()) / 2, 4 * len(slices)
    system, states = np.zeros((len(m), n + 4, n)), []
    for i, (h, top, gradient, ratio) in enumerate(slices):
        upper, lower = np.zeros((2, len(m), 4, 4))
        upper[..., :2], lower[..., :2] = _decaying(m, h, top / unit, gradient / unit, ratio)
        if h < np.inf:
            rising = _decaying(m, h, (top + gradient * h) / unit, -gradient / unit, ratio)
            lower[..., 2:], upper[..., 2:] = _MIRROR * np.array(rising)
        system[:, 4 * i : 4 * i + 8, 4 * i : 4 * i + 4] = np.hstack([upper, -lower])
        states.append((upper, lower))
    # The surface is free to move, and a base to carry stress. A half-space has two solutions.
    n -= 2 * int(np.isinf(tops[-1]))
    jump = np.zeros((n, 1))
    jump[4 * loaded + 1] = -1
    amplitudes = np.zeros((len(m), 4 * len(slices), 1))
    amplitudes[:, :n] = np.linalg.solve(system[:, 2 : n + 2, :n], jump)
    i = seen - above
    u, w, shear, normal = (states[i][int(above)] @ amplitudes[:, 4 * i : 4 * i + 4])[..., 0].T
    deviator = modulus / unit / (2 + 2 * nu) * u
    mean = (nu * normal + (1 + nu) * deviator) / (1 - nu)
    return np.array([w / (m * unit), -normal, -mean, -deviator, -shear])


def _decaying(m, h, E, gradient, nu):
    """The two solutions that decay from a face, at that face and h beyond it.

    The state is (m·u, m·w, τ, σ), positive in tension, for u and τ as sin mx.
    """

    def uniform(t, E):
        one, per_2G = np.ones_like(m), (1 + nu) / E
        first = [per_2G * one, per_2G * one, -one, -one]
        second = [per_2G * t, per_2G * (3 - 4 * nu + t), 2 * nu - 1 - t, 2 * nu - 2 - t]
        return np.transpose([first, second]) * np.exp(-t)[:, None, None]

    span = np.minimum(h, 40 / m)  # beyond this, nothing is left
    reaches = (span == h)[:, None, None]
    if not gradient:
        return uniform(0 * m, E), uniform(m * span, E) * reaches

    # Integrate towards the face, which is stable, in even steps of ln E. The growth exp(m·z) is
    # taken out, and moduli are in units of the modulus at the start.
    rise = np.log1p(gradient * span / E)
    far = E * np.exp(rise)

    def slope(s, state):
        state, modulus = state.reshape(2, 4, -1), np.exp(rise * (s - 1))
        u, w, shear, normal = state.swapaxes(0, 1)
        G = modulus / (2 + 2 * nu)
        rates = [
            w + shear / G,
            ((1 - 2 * nu) * normal / (2 * G) - nu * u) / (1 - nu),
            (2 * G * u + nu * normal) / (1 - nu),
            -shear,
        ]
        return ((np.stack(rates, 1) + state) * (m * far * modulus * rise / gradient)).ravel()

    start = uniform(0 * m, 1)
    end = solve_ivp(slope, (1, 0), start.T.ravel(), "DOP853", [0], rtol=1e-12, atol=1e-12).y
    end = end.reshape(2, 4, -1).T
    units = np.transpose([1 / far, 1 / far, far**0, far**0])[..., None]
    scale = units / abs(end[:, 2:]).max(axis=1, keepdims=True)
    return end * scale, start * scale * np.exp(-m * span)[:, None, None] * reaches


# A second method, for the surface alone: a matrix exponential carries the state up from the base.


def _system(E, nu):
    """For u sin mx, w cos mx, and the stresses over m, against m·z."""
    G, lateral = E / (2 * (1 + nu)), nu / (1 - nu)
    per_M = (1 - 2 * nu) / (2 * G * (1 - nu))
    return np.array(
        [
            [0, 1, 1 / G, 0],
            [-lateral, 0, 0, per_M],
            [2 * G / (1 - nu), 0, 0, lateral],
            [0, 0, -1, 0],
        ]
    )


def compliance(m, thickness, E, poisson):
    """m times the surface's deflection under a unit pressure of each wavenumber m."""
    flexibility = np.zeros((len(m), 2, 2))
    for h, modulus, nu in reversed(list(np.broadcast(*np.atleast_1d(thickness, E, poisson)))):
        step = expm(-_system(modulus, nu) * np.minimum(m * h, 20)[:, None, None] / 10)
        for _ in range(10):
            state = step[..., :2] @ flexibility + step[..., 2:]
            flexibility = state[:, :2] @ np.linalg.inv(state[:, 2:])
    return -flexibility[:, 1, 1]


def centre_settlement(radius, *, thickness, E, poisson):
    """Under a circle of unit pressure. The top layer's share, as a half-space, is taken apart."""
    top = 2 * (1 - np.ravel(poisson)[0] ** 2) / np.ravel(E)[0]
    last = 12 * radius / min(np.ravel(thickness)[0], radius)
    edges = np.concatenate([[0], np.geomspace(1e-6, 2, 12), np.arange(5, last + 3, 3)])
    points, weights = np.polynomial.legendre.leggauss(8)
    half = np.diff(edges)[:, None] / 2
    t, weights = (edges[:-1, None] + half * (1 + points)).ravel(), (half * weights).ravel()
    rest = compliance(t / radius, thickness, E, poisson) - top
    return radius * (top + np.sum(weights * rest * j1(t) / t))
