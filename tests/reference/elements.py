"""Element matrices in NumPy, from the matrix exponential of the beam's equations.

With Q the shear of beam and foundation together, the state (w, θ, M, Q) obeys

    w' = (θ + Q/GA) / (1 + k_shear/GA)    θ' = -M/EI    M' = Q - k_shear w'    Q' = k w - q

and the end forces are (-Q(0), M(0), Q(L), -M(L)). Digits are lost on long elements whose
characteristic roots differ greatly in size; `precise` has no such limit.
"""

import numpy as np
from scipy.linalg import expm


def matrix(rows):
    """Stack nested lists of broadcastable entries along two new last axes."""
    entries = np.broadcast_arrays(*(np.asarray(entry, float) for row in rows for entry in row))
    return np.stack(entries, axis=-1).reshape(*entries[0].shape, len(rows), len(rows[0]))


def system(EI, k, k_shear, GA):
    """The matrix A of y' = A y, for y = (w, θ, M, Q, q, q') under a linear load q."""
    d = 1 + k_shear / GA
    return matrix(
        [
            [0, 1 / d, 0, 1 / (GA * d), 0, 0],
            [0, 0, -1 / EI, 0, 0, 0],
            [0, -k_shear / d, 0, 1 / d, 0, 0],
            [k, 0, 0, 0, -1, 0],
            [0, 0, 0, 0, 0, 1],
            [0, 0, 0, 0, 0, 0],
        ]
    )


def characteristic(EI, k, k_shear, GA):
    """p and c of the characteristic equation r⁴ - p r² + c = 0."""
    d = 1 + k_shear / GA
    return (k_shear / EI + k / GA) / d, k / (EI * d)


def root_bound(EI, k, k_shear, GA):
    """The size of the largest characteristic root, overestimated by less than half."""
    p, c = characteristic(EI, k, k_shear, GA)
    return np.sqrt(np.maximum(np.abs(p), np.sqrt(np.abs(c))))


def stiffness(length, EI, k, *, k_shear=0, GA=np.inf):
    """The exact stiffness (..., 4, 4) for the freedoms (w1, θ1, w2, θ2)."""
    return _element(length, EI, k, k_shear, GA)[0]


def load_vector(length, EI, k, q_start, q_end, *, k_shear=0, GA=np.inf):
    """The nodal loads (..., 4) equivalent to a linear line load."""
    loads = _element(length, EI, k, k_shear, GA)[1]
    return (loads @ matrix([[q_start], [q_end]]))[..., 0]


def semi_infinite_stiffness(EI, k, *, k_shear=0, GA=np.inf):
    """The stiffness (..., 2, 2) of a beam that runs from its node towards +x."""
    EI, k, k_shear, GA = _arrays(EI, k, k_shear, GA)
    p, c = characteristic(EI, k, k_shear, GA)
    product = np.sqrt(c)  # of the two decay rates
    total = np.sqrt(p + 2 * product)
    rigidity = EI / (1 + EI * product / GA)
    rows = [[(1 + k_shear / GA) * total * product, product], [product, total]]
    return rigidity[..., None, None] * matrix(rows)


def cubic_stiffness(length, EI, k, *, k_shear=0):
    """The stiffness (..., 4, 4) of the element with cubic shape functions."""
    L, EI, k, k_shear = (a[..., None, None] for a in _arrays(length, EI, k, k_shear))
    bending = [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]
    springs = [[156, 22, 54, -13], [22, 4, 13, -3], [54, 13, 156, -22], [-13, -3, -22, 4]]
    membrane = [[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]
    K = EI / L**3 * bending + k * L / 420 * springs + k_shear / (30 * L) * membrane
    return K * L ** np.add.outer([0, 1, 0, 1], [0, 1, 0, 1])


def layered_stiffness(length, EI_top, EI_bottom, k_between, k_below=0):
    """The stiffness (..., 8, 8) of two beams joined by springs, the top beam's freedoms first."""
    length, top, bottom, between, below = _arrays(length, EI_top, EI_bottom, k_between, k_below)
    root_EI = np.sqrt(matrix([[top], [bottom]]))
    springs = matrix([[between, -between], [-between, between + below]])
    # The deflections times sqrt(EI) decouple into two Winkler beams of unit rigidity.
    moduli, modes = np.linalg.eigh(springs / (root_EI * root_EI.swapaxes(-1, -2)))
    larger = moduli[..., 1]
    moduli[..., 0] = between * below / (top * bottom * np.where(larger > 0, larger, 1))
    modes = root_EI * modes
    K = np.einsum(
        "...am,...bm,...mij->...aibj", modes, modes, stiffness(length[..., None], 1, moduli)
    )
    return K.reshape(*length.shape, 8, 8)


def _arrays(*values):
    return np.broadcast_arrays(*(np.asarray(value, float) for value in values))


def _element(length, EI, k, k_shear, GA):
    """The stiffness, and the nodal loads (..., 4, 2) per unit q_start and q_end."""
    length, EI, k, k_shear, GA = _arrays(length, EI, k, k_shear, GA)
    size = length * root_bound(EI, k, k_shear, GA)
    doublings = np.ceil(np.log2(np.maximum(size / 3, 1))).astype(int)

    # Solve a short piece, in units that make its length and EI one, then join pieces in pairs.
    h = length / 2.0**doublings
    end = expm(system(1, k * h**4 / EI, k_shear * h**2 / EI, GA * h**2 / EI))
    start = np.broadcast_to(np.eye(6), end.shape)
    (w1, t1, M1, Q1, q1, _), (w2, t2, M2, Q2, q2, _) = np.moveaxis([start, end], -2, 1)
    given = np.stack([w1, t1, w2, t2, q1, q2], axis=-2)
    forces = np.stack([-Q1, M1, Q2, -M2], axis=-2) @ np.linalg.inv(given)
    K, loads = forces[..., :4], -forces[..., 4:]
    for step in range(doublings.max(initial=0)):
        more = doublings > step
        K[more], loads[more] = _doubled(K[more], loads[more])

    h, EI = h[..., None, None], EI[..., None, None]
    scale = h ** np.array([[0], [1], [0], [1]])
    return EI / h**3 * scale * K * scale.swapaxes(-1, -2), h * scale * loads


def _doubled(K, loads):
    """Join two equal elements and condense the node between them."""
    both = np.zeros((len(K), 6, 8))
    both[:, :4, :4] += K
    both[:, 2:, 2:6] += K
    both[:, :4, 6:] += loads @ [[1, 0], [0.5, 0.5]]
    both[:, 2:, 6:] += loads @ [[0.5, 0.5], [0, 1]]
    both -= both[:, :, 2:4] @ np.linalg.solve(both[:, 2:4, 2:4], both[:, 2:4])
    outer = both[:, [0, 1, 4, 5]]
    return outer[..., [0, 1, 4, 5]], outer[..., 6:]


def bands(matrices):
    """The lower bands (..., 4, 2 * nodes) of a row of elements (..., spans, 4, 4)."""
    *cases, spans = matrices.shape[:-2]
    found = np.zeros((*cases, 4, 2 * spans + 2))
    for row, column in zip(*np.tril_indices(4), strict=True):
        found[..., row - column, column : column + 2 * spans : 2] += matrices[..., row, column]
    return found
