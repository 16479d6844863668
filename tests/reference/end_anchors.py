"""End anchors of a continuous pavement, per unit width. `solve` and `design` take one case.

Equation numbers are those of Mitchell, "End Anchors for Continuously-Reinforced Concrete
Pavements". x runs from the free end, u is the slab's movement and N the force that restrains it:
u' = N/AE - ε and N' = w μ(u). Angles are degrees.
"""

from collections import namedtuple
from itertools import count
from types import SimpleNamespace

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

FreeEnd = namedtuple("FreeEnd", "end_movement fixity")
Plastic = namedtuple("Plastic", "active passive clear_spacing resistance")
Actions = namedtuple("Actions", "anchor_moment anchor_shear slab_moment slab_shear")
Bending = namedtuple("Bending", "deflection rotation moment shear")
March = namedtuple("March", "movement force")

ODE = {"method": "DOP853", "rtol": 1e-13, "dense_output": True}


def free_end(strain, AE, weight, friction, forces=(), positions=()):
    """Eqs. 7 to 14, for known forces that all act short of the point of fixity."""
    left = strain - np.sum(forces, axis=-1) / AE
    fixity = AE * left / (friction * weight)
    return FreeEnd(left * fixity / 2 + np.sum(np.multiply(forces, positions), axis=-1) / AE, fixity)


def rigidity(thickness, E, poisson):
    return E * thickness**3 / (12 * (1 - poisson**2))


def beta(D, K):
    return (K / (4 * D)) ** 0.25


def joint_stiffness(D, K, tension=0):
    """The slab's moment per rotation, C (Eqs. 18 to 20)."""
    return 4 * D * np.sqrt(beta(D, K) ** 2 + tension / (4 * D))


def interference_distance(D, K, tension=0):
    """Where the slab's rotation first vanishes (Eq. 22). Great tension makes b imaginary."""
    a = np.sqrt(beta(D, K) ** 2 + tension / (4 * D))
    b = np.sqrt(beta(D, K) ** 2 - tension / (4 * D) + 0j)
    b = np.where(b == 0, 1e-20 * a, b)
    return (np.arctan(b / a) / b).real


def resistance_constant(depth, D, K, C):
    """R = P/(K H δ) by Eq. 31, with the anchor's D and K. Digits are lost as (βH)⁻²."""
    b = beta(D, K)
    sh, ch, s, c = (f(b * depth) for f in (np.sinh, np.cosh, np.sin, np.cos))
    g1, g2, g3 = np.array([sh * ch - s * c, sh**2 + s**2, sh * ch + s * c]) / (sh**2 - s**2)
    with np.errstate(divide="ignore"):  # C is zero for a free top
        return 1 / (2 * b * depth * (g1 - 2 * b**3 * g2**2 / (4 * b**3 * g3 + np.divide(K, C))))


def plastic(depth, unit_weight, cohesion, friction_angle):
    """Eqs. 38, 39 and 44 to 46. For saturated soil, give the unit weight less that of water."""
    H, gamma, c = depth, unit_weight, cohesion
    t = np.tan(np.radians(45 + friction_angle / 2))
    passive = gamma * H**2 * t**2 / 2 + 2 * c * H * t
    active = gamma * H**2 / (2 * t**2) - 2 * c * H / t + 2 * c**2 / gamma
    active = np.where(gamma * H > 2 * c * t, active, 0)
    strength = c + gamma * H * np.tan(np.radians(friction_angle))
    return Plastic(active, passive, (passive - active) / strength, passive - active)


def slab_bending(x, moment, D, K):
    """The slab at x ≥ 0 from an anchor's moment (Eqs. 48 to 51)."""
    b = beta(D, K)
    s, c = moment * np.exp(-b * x) * np.sin(b * x), moment * np.exp(-b * x) * np.cos(b * x)
    return Bending(b**2 / K * s, b**3 / K * (c - s), c / 2, -b / 2 * (c + s))


def design_actions(force, depth, D, K):
    """Eq. 47, and twice the greatest values of Eqs. 50 and 51, with the slab's D and K."""
    moment = 2 / 3 * force * depth
    slab = slab_bending(0, moment, D, K)
    return Actions(moment, force, 2 * slab.moment, -2 * slab.shear)


def march(end_movement, *, strain, AE, positions, stiffness, capacity):
    """Eqs. 52 to 55, which ignore friction. An anchor with a negative movement carries nothing."""
    gaps, stiffness, capacity = np.broadcast_arrays(
        np.diff(positions, prepend=0), stiffness, capacity
    )
    shape = np.broadcast(end_movement, strain, AE, gaps[..., 0]).shape + gaps.shape[-1:]
    movement, force = np.zeros(shape), np.zeros(shape)
    u = end_movement
    for i in range(shape[-1]):
        u = movement[..., i] = u + (force.sum(axis=-1) / AE - strain) * gaps[..., i]
        force[..., i] = np.clip(stiffness[..., i] * u, 0, capacity[..., i])
    return March(movement, force)


def solve(*, strain, AE, weight, friction, positions=(), stiffness=0, capacity=0):
    """Shoot on the end movement. `friction` is a coefficient or (movements, coefficients).

    `profile(x)` gives u and N at one point, N being taken just beyond an anchor that is there.
    """
    points, values = friction if np.ndim(friction) else ([0], [friction])
    positions, stiffness, capacity = np.broadcast_arrays(positions, stiffness, capacity)
    full = AE * strain

    def mean_friction(u):
        if u <= 0:
            return np.interp(0, points, values)
        knots = np.concatenate([[0], np.clip(points, 0, u), [u]])
        mu = np.interp(knots, points, values)
        return np.diff(knots) @ (mu[1:] + mu[:-1]) / (2 * u)

    def held(u):
        """The force that friction alone adds while it brings a movement u to rest."""
        return np.sqrt(2 * AE * weight * u * mean_friction(u))

    def slopes(_, y):
        return y[1] / AE - strain, weight * np.interp(y[0], points, values)

    def restrained(_, y):
        return y[1] - full

    restrained.terminal = True
    free = 1e-12  # grows to a bound on the end movement
    while held(free) < 1.001 * full:
        free *= 2

    def shoot(u):
        """The state beyond the last anchor that moves, and the pieces of slab before it."""
        x, N, pieces = 0.0, 0.0, []
        for position, k, limit in zip(positions, stiffness, capacity, strict=True):
            if full <= N:
                break
            tolerance = 1e-16 * free, 1e-16 * full
            run = solve_ivp(slopes, (x, position), (u, N), events=restrained, atol=tolerance, **ODE)
            if run.status == 1 or run.y[0, -1] <= 0:
                break
            x, (u, N) = position, run.y[:, -1]
            force = min(k * u, limit)
            N += force
            pieces.append((u, force, run.sol))
        return x, u, N, pieces

    def excess(end_movement):
        _, u, N, _ = shoot(end_movement)
        return N + held(u) - full

    end_movement = brentq(excess, 0, free, xtol=1e-300, rtol=1e-14)
    last, u, _, pieces = shoot(end_movement)
    movement, force = np.zeros((2, len(positions)))
    for i, piece in enumerate(pieces):
        movement[i], force[i], _ = piece

    # The tail is integrated in √u, which meets zero at a finite slope unless μ(0) is zero.
    def tail_slope(_, root):
        return -np.sqrt(weight * mean_friction(max(root[0], 0) ** 2) / (2 * AE))

    def at_rest(_, root):
        return root[0] - 1e-14 * np.sqrt(u)

    at_rest.terminal = True
    span = last, last + 1e4 * free / strain
    tail = solve_ivp(tail_slope, span, [np.sqrt(u)], events=at_rest, atol=1e-16 * u**0.5, **ODE)

    def profile(x):
        if x < last:
            return tuple(pieces[np.searchsorted(positions, x, "right")][2](x))
        u = tail.sol(min(x, tail.t[-1]))[0] ** 2
        return u, full - held(u)

    fixity = tail.t[-1] if mean_friction(0) > 0 else np.inf
    return SimpleNamespace(
        end_movement=end_movement, movement=movement, force=force, fixity=fixity, profile=profile
    )


def layout(*, thickness, E, poisson, k_slab, depth, anchor_thickness, k_anchor, soil, factor=0.5):
    """The paper's first position, spacing, stiffness and capacity. `soil` is (γ, c, φ)."""
    C = joint_stiffness(rigidity(thickness, E, poisson), k_slab)
    R = resistance_constant(depth, rigidity(anchor_thickness, E, poisson), k_anchor, C)
    limit = plastic(depth, *soil)
    return {
        "first": depth,
        "spacing": limit.clear_spacing + anchor_thickness,
        "stiffness": R * depth * k_anchor,
        "capacity": factor * limit.resistance,
    }


def capacities(positions, *, spacing, capacity, anchor_thickness):
    """Eq. 44: each anchor resists in proportion to the soil between it and its nearer neighbour."""
    gaps = np.diff([-np.inf, *positions, np.inf])
    clear = np.minimum(gaps[:-1], gaps[1:]) - anchor_thickness
    return capacity * np.minimum(clear / (spacing - anchor_thickness), 1)


def design(allowed_movement, *, first, spacing, **slab):
    """`solve` for the fewest anchors that suffice or, failing that, beyond which none helps."""
    best = None
    for n in count():
        positions = first + spacing * np.arange(n)
        r = solve(positions=positions, **slab)
        if best and r.end_movement >= best.end_movement * (1 - 1e-12):
            return best
        best = SimpleNamespace(
            **vars(r), positions=positions, reached=r.end_movement <= allowed_movement
        )
        if best.reached:
            return best
