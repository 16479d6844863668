"""Pavement strains by the Hankel transform, and a beam on the ground by boundary elements.

Both are plain NumPy, with as few nodes or cells as their accuracy allows on these workloads.
Strain is positive in compression, deflection downward, and moment in sagging.
"""

import numpy as np
from scipy.linalg.lapack import dgesv
from scipy.special import j0, j1

BLOCK = 128  # pavements at a time; larger temporaries leave the cache
REACH, RADII = 6, 64  # of the table of a layered ground: its last m times h, and its length

BEAM = {"length": 12, "width": 1.5, "EI": 4e5, "uniform": 20}
BEAM |= {"at": np.array([1, 6, 10.5]), "forces": np.array([600.0, 900, 500])}
HALFSPACE = {"thickness": [np.inf], "E": [2e4], "poisson": [0.3]}
LAYERS = {"thickness": [2, 6], "E": [1e4, 4e4], "poisson": [0.35, 0.3]}

_PAVEMENT_RULE, _BEAM_RULE = (np.polynomial.legendre.leggauss(order) for order in (48, 16))


def pavements(count=1000):
    """Thicknesses (2, count) in inches and moduli (3, count) in psi."""
    rng = np.random.default_rng(0)
    thickness = rng.uniform([3, 6], [12, 18], (count, 2))
    E = rng.uniform([2e5, 1.5e4, 4e3], [1.5e6, 6e4, 2e4], (count, 3))
    return thickness.T.copy(), E.T.copy()


def pavement_strains(thickness, E, poisson=(0.35, 0.4, 0.45)):
    """(εxx, εyy, εzz) below one of two wheels, with shape (2, 3, count), to 1e-7 of the peak.

    The points are just above the first interface and just below the second. All pavements share
    their wavenumbers, which are tuned to the ranges of `pavements`, and so their Bessel functions.
    """
    m, level, vertical = _wheel_spectra()
    nu = np.array(poisson)[:, None]
    G, kappa = E / (1 + nu), 3 - 4 * nu  # G is twice the shear modulus
    ratio = G[:2] / G[1:]
    mixing = np.array([1 - ratio, 1 + ratio * kappa[1:]]) / (1 + kappa[:2])
    out = np.empty((2, 3, E.shape[1]))
    for start in range(0, E.shape[1], BLOCK):
        part = slice(start, start + BLOCK)
        kernels = _pavement_kernels(m[:, None], thickness[:, part], *mixing[..., part], kappa)
        for strains, (u, normal), ν in zip(out, kernels, poisson[::2], strict=True):
            strains[:2, part] = level @ u
            strains[2, part] = ((1 - 2 * ν) * (vertical @ normal) + ν * (vertical @ u)) / (1 - ν)
    return out / G[::2, None]


def year_of_pavements():
    """Seven layers in inches and psi, under dual wheels. Four of asphalt follow the temperature."""
    hour, depth = np.arange(8760)[:, None], np.array([0.5, 1.5, 3, 5])
    daily = 15 * np.exp(-depth / 5) * np.sin(np.pi * hour / 12 - depth / 5)
    fahrenheit = 60 + 25 * np.sin(np.pi * hour / 4380) + daily
    return {
        "thickness": np.array([1, 1, 2, 2, 6, 8, np.inf]),
        "E": np.hstack([10 ** (7 - 0.0165 * fahrenheit), np.tile([1e6, 3e4, 1e4], (8760, 1))]),
        "poisson": np.array([0.35, 0.35, 0.35, 0.35, 0.2, 0.35, 0.45]),
        "radii": np.sqrt(np.arange(3, 42) * 1000 / (4 * 120 * np.pi)),
        "offsets": np.linspace(-24, 36, 11),
    }


def strains_of_a_year(thickness, E, poisson, radii, offsets, pressure=120, spacing=12):
    """All six strains at the bottom of layers 4, 5 and 6, to 1e-8 of the peak.

    The shape is (6, hours, radii, 3, offsets). The points lie on the axle, along y, so that εxy
    and εxz are zero. Each ground's kernel is
    found once, with the amplitudes of `_pavement_kernels`, and matrix products do the rest.
    """
    points, weights = np.polynomial.legendre.leggauss(112)
    m = 3.5 * (0.5 + 0.5 * points) ** 2
    load = pressure * radii[:, None] * j1(radii[:, None] * m) * weights * 3.5 * (0.5 + 0.5 * points)
    y = (offsets[:, None] - [0, spacing])[..., None]
    mr = np.abs(y).clip(1e-9) * m
    whole, hoop, outward = (
        (load[:, None] * bessel.sum(axis=1)).reshape(-1, len(m)).T
        for bessel in (j0(mr), j1(mr) / mr, np.sign(y) * j1(mr))
    )
    shape = -1, len(radii), len(offsets)
    kappa, t = 3 - 4 * poisson, 2 * thickness[:-1, None] * m
    decay, fall = np.exp(-t), np.exp(-0.5 * np.cumsum(t, axis=0))
    out = np.empty((6, len(E), len(radii), 3, len(offsets)))
    for start in range(0, len(E), 64):
        G = (E[start : start + 64] / (1 + poisson)).T[..., None]
        A, B, C, D = np.eye(4)[:, :2, None, None]
        bottoms = {}
        for i in reversed(range(len(t))):
            ratio, share = G[i] / G[i + 1], 1 / (1 + kappa[i])
            A, B, C, D = _cross(A, B, C, D, (1 - ratio) * share, (1 + ratio * kappa[i + 1]) * share)
            if i >= 3:
                bottoms[i] = A + C, B + D, A + D - B - C
            A, C, D = A - t[i] * B, decay[i] * (C + t[i] * D), decay[i] * D
        (P0, P1), (Q0, Q1) = A + D, B + C
        mix = np.array([Q1 - P1, P0 - Q0]) / (2 * (P0 * Q1 - P1 * Q0))
        for i, parts in bottoms.items():
            even, odd, shear = ((mix * part).sum(axis=0) * (fall[i] / G[i]) for part in parts)
            u, nu = even - kappa[i] * odd, poisson[i]
            vertical = ((1 - 2 * nu) * (even + odd) + nu * u) / (1 - nu)
            strains = out[:, start : start + 64, :, i - 3]
            strains[0] = (-u @ hoop).reshape(shape)
            strains[1] = (u @ (hoop - whole)).reshape(shape)
            strains[2] = (vertical @ whole).reshape(shape)
            strains[3:5] = 0
            strains[5] = (shear @ outward).reshape(shape)
    return out


def any_pavement_strains(thickness, E, poisson=(0.35, 0.4, 0.45)):
    """The same, with Burmister's equations for each wavenumber left to `linalg.solve`."""
    m, level, vertical = _wheel_spectra()
    nu, count = np.array(poisson), len(poisson)
    G, kappa = E / (1 + nu[:, None]), 3 - 4 * nu

    def states(i, above, below):
        """(m·u, m·w, τ, σ) of layer i's four solutions, at so many 1/m from its two faces."""
        one, sides = np.ones_like(above + below), []
        for t, sign in ((above, 1), (below, -1)):
            first = [one / G[i], sign * one / G[i], -sign * one, -one]
            second = [
                t / G[i],
                sign * (kappa[i] + t) / G[i],
                sign * (2 * nu[i] - 1 - t),
                2 * nu[i] - 2 - t,
            ]
            sides += [np.exp(-t) * first, np.exp(-t) * second]
        return np.transpose(sides, (2, 3, 1, 0))

    heights = [*(m[:, None] * h for h in thickness), np.full((len(m), E.shape[1]), 50.0)]
    system = np.zeros((*heights[0].shape, 4 * count + 4, 4 * count))
    for i, h in enumerate(heights):
        system[..., 4 * i : 4 * i + 4, 4 * i : 4 * i + 4] = states(i, 0 * h, h)
        system[..., 4 * i + 4 : 4 * i + 8, 4 * i : 4 * i + 4] = -states(i, h, 0 * h)
    amplitudes = np.linalg.solve(system[..., 2:-4, :-2], -np.eye(4 * count - 2)[:, 1:2])
    above = -system[..., 4:8, :4] @ amplitudes[..., :4, :]
    below = system[..., 8:12, 8:10] @ amplitudes[..., 8:, :]
    out = []
    for state, i in ((above, 0), (below, 2)):
        u, normal = state[..., 0, 0], -state[..., 3, 0] / G[i]
        out.append([*level @ u, vertical @ ((1 - 2 * nu[i]) * normal + nu[i] * u) / (1 - nu[i])])
    return np.array(out)


def _wheel_spectra(radius=4, pressure=90, spacing=13.5):
    """The wavenumbers, and the weights of the level strains and of the vertical one."""
    points, weights = _PAVEMENT_RULE
    grown = np.expm1(1 + points)
    m = 5.5 * (grown / np.expm1(2)) ** 1.5
    load = pressure * radius * j1(m * radius) * weights * 1.5 * m * (1 + 1 / grown)
    other, hoop = j0(m * spacing), j1(m * spacing) / (m * spacing)
    return m, -load * np.array([0.5 + other - hoop, 0.5 + hoop]), load * (1 + other)


def _pavement_kernels(m, thickness, p, q, kappa):
    """2G·m·u and σz at both points, under a unit pressure of wavenumber m.

    In each layer A and B decay downward, and C and D upward. The subgrade's two solutions are
    carried to the surface with their growth scaled out, and there combined to fit the load.
    """
    t = 2 * m * thickness[1]
    half = np.exp(-0.5 * t)
    decay = half * half
    D0, B1, A1 = p[1] * decay, q[1], -q[1] * t
    first = _cross(1 - p[1], 0, t * D0, D0, p[0], q[0])
    second = _cross(A1, B1, (1 - q[1]) * decay, 0, p[0], q[0])

    t = 2 * m * thickness[0]
    root = np.exp(-0.5 * t)
    decay = root * root
    (P0, Q0), (P1, Q1) = (
        (A - t * B + decay * D, B + decay * (C + t * D)) for A, B, C, D in (first, second)
    )
    root /= 2 * (P0 * Q1 - P1 * Q0)
    a, b = (Q1 - P1) * root, (P0 - Q0) * root
    even = a * (first[0] + first[2]) + b * (second[0] + second[2])
    odd = a * (first[1] + first[3]) + b * (second[1] + second[3])
    return (even - kappa[0] * odd, even + odd), ((a - kappa[2] * b) * half, (a + b) * half)


def _cross(A, B, C, D, p, q):
    """The amplitudes just above a bonded interface from those just below."""
    new_B, new_D = q * B + p * C, p * A + q * D
    return A + D - new_D, new_B, B + C - new_B, new_D


def beam(x, *, length, width, EI, at, forces, uniform, thickness, E, poisson, cells=(12, 2)):
    """A free beam's deflection and moment at x, to 1e-3 of their peaks.

    Cells are graded as a cosine; `cells` counts along the length, and across half the width.
    Richardson's rule combines that mesh with one twice as fine. The top layer as a half-space is
    in closed form, and the smooth remainder comes from a table.
    """
    top = (1 - poisson[0] ** 2) / (np.pi * E[0])
    table = None if thickness[0] == np.inf else _remainder(length, thickness, E, poisson)

    def loads(x):
        """EI times the deflection, and the moment, from the loads to the left of x."""
        arm, square = np.maximum(x[:, None] - at, 0), x * x
        sag = (arm * arm * arm) @ forces / 6 + uniform / 24 * square * square
        return sag, -arm @ forces - uniform / 2 * square

    def solve(nx, ny):
        along = length * np.sin(np.arange(2 * nx + 1) * (np.pi / (4 * nx))) ** 2
        across = width / 2 * np.sin(np.arange(-2 * ny, 2 * ny + 1) * (np.pi / (4 * ny)))
        xs, px, ys, py = along[::2], along[1::2], across[::2], across[2 * ny + 1 :: 2]
        dx, dy, middles = xs[1:] - xs[:-1], ys[1:] - ys[:-1], (xs[1:] + xs[:-1]) / 2
        # The soil is symmetric about mid-length, so half of its rows are enough.
        u, v = xs - px[: nx // 2, None], (ys - py[:, None])[..., None, None]
        soil = u * np.arcsinh(v / abs(u)) + v * np.arcsinh(u / abs(v))
        soil = soil[:, 1:] - soil[:, :-1]
        soil = top * (soil[..., 1:] - soil[..., :-1])
        if table:
            u, v = (u[:, 1:] + u[:, :-1]) / 2, (v[:, 1:] + v[:, :-1]) / 2
            soil += np.interp(np.sqrt(u * u + v * v), *table) * (dy[:, None, None] * dx)
        soil = soil[:, ny:] + soil[:, ny - 1 :: -1]
        soil = np.concatenate([soil, soil[..., ::-1, ::-1]], axis=2)

        n, strips = nx * ny, 2 * dy[ny:]
        arm = np.square(np.square(np.maximum(px[:, None] - xs, 0)))
        soil += strips[:, None, None] / (24 * EI) * (arm[:, :-1] - arm[:, 1:])
        system, right = np.zeros((n + 2, n + 2)), np.empty(n + 2)
        system[:n, :n] = soil.swapaxes(1, 2).reshape(n, n)
        system[:n, n], system[:n, n + 1].reshape(ny, nx)[:] = -1, -px
        system[n, :n].reshape(ny, nx)[:] = area = strips[:, None] * dx
        system[n + 1, :n].reshape(ny, nx)[:] = area * middles
        right[:n].reshape(ny, nx)[:] = loads(px)[0] / EI
        right[n:] = forces.sum() + uniform * length, forces @ at + uniform * length**2 / 2
        unknowns = dgesv(system, right)[2]
        steps = strips @ unknowns[:n].reshape(ny, nx)
        steps[1:] -= steps[:-1].copy()
        return xs[:-1], steps, unknowns[n:]

    (_, coarse, start), (xs, steps, fine) = solve(*cells), solve(2 * cells[0], 2 * cells[1])
    steps *= 4 / 3
    steps[::2] -= coarse / 3
    w0, slope = (4 * fine - start) / 3
    arm = np.square(np.maximum(x[:, None] - xs, 0))
    sag, moment = loads(x)
    return w0 + slope * x + (sag - (arm * arm) @ steps / 24) / EI, moment + arm @ steps / 2


def _remainder(length, thickness, E, poisson):
    """Radii, and a unit force's deflection on layers over rock less that on the top layer alone."""
    points, weights = _BEAM_RULE
    reach = REACH / thickness[0]
    m = reach / 4 * (1 + points) ** 2
    G, kappa = (
        [e / (1 + nu) for e, nu in zip(E, poisson, strict=True)],
        [3 - 4 * nu for nu in poisson],
    )
    # Two solutions that do not move on the rock, with the amplitudes of `_pavement_kernels`.
    A, B, C, D = np.array([[kappa[-1], 0], [0, 1], [0, kappa[-1]], [1, 0]])[..., None]
    for i in reversed(range(len(E))):
        t = 2 * thickness[i] * m
        decay = np.exp(-t)
        A, C, D = A - t * B, decay * (C + t * D), decay * D
        if i:
            ratio, share = G[i - 1] / G[i], 1 / (1 + kappa[i - 1])
            A, B, C, D = _cross(A, B, C, D, (1 - ratio) * share, (1 + ratio * kappa[i]) * share)
    (P0, P1), (Q0, Q1), (up0, up1) = A + D, B + C, C + D
    rest = (up0 * (Q1 - P1) + up1 * (P0 - Q0)) / (P0 * Q1 - P1 * Q0)
    rest *= -(1 + kappa[0]) / (8 * np.pi * G[0]) * reach * (1 + points) * weights
    r = length * np.linspace(0, 1, RADII) ** 2
    return r, j0(r[:, None] * m) @ rest
