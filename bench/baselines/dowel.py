"""A dowel's face values in NumPy, in inches and pounds, from scalars and arrays of shape (N,).

Equation numbers are those of Lorenz, "Behavior of dowels in concrete pavements" (2014).
"""

from collections import namedtuple

import numpy as np

from .elements import blocks

Face = namedtuple(
    "Face",
    "k k_shear gamma deflection rotation reaction uniform_bearing_stress radial_bearing_stress"
    " bearing_stress utilisation uniform_utilisation",
)


def analyze(
    *,
    width,
    height,
    embedment,
    E,
    thickness,
    E_slab,
    poisson_slab,
    strength,
    shear,
    joint_width,
    model="winkler",
    stress_only=False,
):
    """A Face of arrays, for the model "winkler" (where k_shear and gamma are None) or "vlasov".

    With `stress_only`, just the peak bearing stress.
    """
    solve, count = {"winkler": (_winkler, 9), "vlasov": (_vlasov, 11)}[model]
    inputs = width, height, E, strength, shear
    inputs += embedment, thickness, E_slab, poisson_slab, joint_width
    out = np.empty((1 if stress_only else count, np.broadcast(*inputs).size))
    for part, (d, h, modulus, fc, V, *rest) in blocks(*inputs):
        EI = np.pi / 64 * modulus * d * h * h * h
        if stress_only:
            np.divide(solve(d, h, EI, 0.6**-0.5 * V, *rest, True), d, out=out[0, part])
            continue
        *foundation, w, rotation, q = solve(d, h, EI, V, *rest, False)
        uniform = q / d
        size = np.abs(uniform) / fc
        stresses = uniform, 4 / np.pi * uniform, 0.6**-0.5 * uniform
        values = *foundation, w, rotation, q, *stresses, 0.6**-0.5 / 0.45 * size, 3 * size / (4 - d)
        for row, value in zip(out, values, strict=True):
            row[part] = value
    if stress_only:
        return out[0]
    return Face(*out) if model == "vlasov" else Face(out[0], None, None, *out[1:])


def _winkler(d, h, EI, V, length, thickness, Ec, nu, joint_width, reaction_only):
    """Hetényi's free beam under an end force and moment, with k from Eq. 2-14."""
    d2 = d * d
    root = np.exp(np.log(Ec / 16 * d2 * d2 / EI) / 12)
    k = (1.2 * np.exp(thickness / -7) + 0.8) * (Ec / (1 - nu * nu)) * root
    beta = np.sqrt(np.sqrt(k / (4 * EI)))
    x = beta * length
    grow = 0.5 * np.exp(x)
    decay = 0.25 / grow
    sh, s = grow - decay, np.sin(x)
    sh2, s2, shch, sc = sh * sh, s * s, sh * (grow + decay), s * np.cos(x)
    factor = 2 * V * beta / (sh2 - s2)
    arm, both = joint_width / 2 * beta, sh2 + s2
    q = factor * (shch - sc + arm * both)
    if reaction_only:
        return q
    return k, q / k, -factor * beta / k * (both + 2 * arm * (shch + sc)), q


def _vlasov(d, h, EI, V, length, thickness, Ec, nu, joint_width, reaction_only):
    """Eqs. 2-20 to 2-22, by the secant method on gamma, kept inside a bracket.

    Where a short bar in a thick slab has three roots, any of them may be found.
    """
    depth = (thickness - h) / 2
    base = Ec / (1 + nu) * d / EI
    c0, p0 = base * ((1 - nu) / (2 - 4 * nu)) / depth, base * depth / 4
    reach = depth * np.sqrt((1 - 2 * nu) / (2 - 2 * nu))
    gamma = 0.88 + 0.67 * reach * np.sqrt(np.sqrt(c0))  # fitted to common steel dowels
    state = np.broadcast_arrays(
        *np.atleast_1d(gamma, c0, p0, reach, length, joint_width / 2, 0, np.inf)
    )
    left = np.arange(len(state[0]))
    found = np.empty((5, len(left)))
    history = []
    for _ in range(60):
        gamma, c0, p0, reach, length, arm, low, high = state
        decay = np.exp(-2 * gamma)
        inverse = 1 / (1 - decay)
        coth, ratio = (1 + decay) * inverse, 4 * gamma * decay * inverse * inverse
        c, p = c0 * gamma * (coth + ratio), p0 * (coth - ratio) / gamma
        w, slope, quotient = _free_beam(length, p, c, arm)
        excess = reach * np.sqrt(quotient) / gamma - 1
        if history:
            change = history[1] - excess
            step = excess * (gamma - history[0]) / np.where(change == 0, np.inf, change)
        else:
            step = 2.5 * excess * gamma
        history = [gamma, excess]
        active = np.abs(step) > 5e-12 * gamma
        below = excess > 0
        low, high = np.where(below, gamma, low), np.where(below, high, gamma)
        floor, ceiling = np.maximum(low, gamma / 2), np.minimum(high, 2 * gamma)
        new = gamma + step * active
        new = np.where((floor <= new) & (new <= ceiling), new, (floor + ceiling) / 2)
        state = [new, c0, p0, reach, length, arm, low, high]
        if np.count_nonzero(active) <= 0.7 * len(left):  # enough are done to be worth dropping
            found[:, left] = gamma, c, p, w, slope
            keep = np.flatnonzero(active)
            left, state, history = left[keep], [v[keep] for v in state], [v[keep] for v in history]
            if not len(left):
                break
    else:
        raise RuntimeError("gamma did not converge")
    gamma, c, p, w, slope = found
    if reaction_only:
        return 2 * c * w * V
    return c * EI, p * EI, gamma, w * V / EI, -slope * V / EI, 2 * c * w * V


def _free_beam(length, p, c, arm):
    """Solve w'''' - p w'' + c w = 0 with a unit force on a lever arm at the right end.

    Returns w and w' there, and the quotient in Eq. 2-22. The integrals lose digits close to
    repeated roots, p² = 4c.
    """
    product = np.sqrt(c)  # the roots are ±a ± ib
    a, b2 = 0.5 * np.sqrt(p + 2 * product), 0.5 * product - 0.25 * p
    b = np.sqrt(np.abs(b2))
    x = b * length
    sine, cosine = np.sin(x), np.cos(x)
    if np.any(real := b2 < 0):
        sine, cosine = np.where(real, np.sinh(x), sine), np.where(real, np.cosh(x), cosine)
    sine = sine * a / b
    grow = 0.5 * np.exp(a * length)
    decay = 0.25 / grow
    sh, ch = grow - decay, grow + decay

    # The symmetric and antisymmetric halves.
    first, second = (p + product) * sh, (p - product) * sine
    even, odd = 0.5 / (first - second), 0.5 / (first + second)
    plus, minus = 2 * a * (ch + cosine), 2 * a * (ch - cosine)
    less, more = sh - sine, sh + sine
    w_even, w_odd = (plus / product + arm * less) * even, (minus / product + arm * more) * odd
    t_even, t_odd = (less + arm * minus) * even, (more + arm * plus) * odd
    w, t, w_far, t_far = w_even + w_odd, t_even + t_odd, w_even - w_odd, t_odd - t_even

    # The energy balances and first integrals of w and of w' give the integrals of their squares.
    turn, third, t2, w2 = arm * t, arm * (p * t - 1), t_far * t_far, w_far * w_far
    work = w + turn
    gap = work + 2 * turn - length * (p * t2 + c * w2)
    other = third + 3 * c * (w * t - w_far * t_far) + length * (c - p * p) * t2
    slopes = (other - 0.5 * p * gap) / (4 * c - p * p)
    deflections = (work - 0.25 * gap - 0.5 * p * slopes) / c
    ends, rate = 0.5 * (w * w + w2), np.sqrt(c / p)
    return w, t, (slopes + ends * rate) / (deflections + ends / rate)
