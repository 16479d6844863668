"""Plain compiled loops over the closed forms of baselines/, as a user in a hurry would write."""

import math

import numba
import numpy as np

compiled = numba.njit(error_model="numpy")
inlined = numba.njit(error_model="numpy", inline="always")


@inlined
def _waves(x):
    grow = 0.5 * math.exp(x)
    decay = 0.25 / grow
    return grow - decay, grow + decay, math.sin(x), math.cos(x)


@inlined
def _entries(length, EI, k):
    beta = math.sqrt(math.sqrt(k / (4 * EI)))
    sh, ch, s, c = _waves(beta * length)
    first = 2 * EI * beta / (sh * sh - s * s)
    second = first * beta
    third = 2 * second * beta
    return (
        third * (sh * ch + s * c),
        second * (sh * sh + s * s),
        -third * (ch * s + sh * c),
        2 * second * sh * s,
        first * (sh * ch - s * c),
        first * (ch * s - sh * c),
    )


@compiled
def packed(length, EI, k):
    out = np.empty((6, len(length)))
    for i in range(len(length)):
        for j, entry in enumerate(_entries(length[i], EI[i], k[i])):
            out[j, i] = entry
    return out


@compiled
def matrices(length, EI, k):
    out = np.empty((len(length), 16))
    for i in range(len(length)):
        a, b, c, d, e, f = _entries(length[i], EI[i], k[i])
        for j, entry in enumerate((a, b, c, d, b, e, -d, f, c, -d, a, -b, d, f, -b, e)):
            out[i, j] = entry
    return out.reshape(-1, 4, 4)


@compiled
def bearing_stress(
    width, height, embedment, E, thickness, E_slab, poisson_slab, shear, joint_width
):
    """Of Winkler dowels. E, poisson_slab and joint_width are numbers, and the others arrays."""
    out = np.empty(len(width))
    for i in range(len(width)):
        d, Ec = width[i], E_slab[i]
        EI = math.pi / 64 * E * d * height[i] ** 3
        root = math.exp(math.log(Ec / 16 * d**4 / EI) / 12)
        k = (1.2 * math.exp(thickness[i] / -7) + 0.8) * Ec / (1 - poisson_slab**2) * root
        beta = math.sqrt(math.sqrt(k / (4 * EI)))
        sh, ch, s, c = _waves(beta * embedment[i])
        shape = sh * ch - s * c + joint_width / 2 * beta * (sh * sh + s * s)
        out[i] = 2 * 0.6**-0.5 * shear[i] * beta * shape / ((sh * sh - s * s) * d)
    return out
