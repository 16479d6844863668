"""Exact stiffness matrices and load vectors of beam elements on elastic foundations.

The freedoms are (w1, θ1, w2, θ2), with w positive into the foundation. All arguments broadcast,
and have these dimensions:

    length   [length]
    EI       bending rigidity [force·length²]
    k        foundation stiffness per length [force/length²]; may be 0
    k_shear  second foundation parameter plus axial tension [force]; compression is negative
    GA       effective shear rigidity [force]; infinite for no shear deformation

Source: Lorenz, "Behavior of dowels in concrete pavements" (2014), chapters 2 and 4.
"""

from __future__ import annotations

import math

from numpy.typing import ArrayLike

from springbed._base.arrays import Array
from springbed._base.methods import Run, method

__all__ = [
    "assemble",
    "cubic_stiffness",
    "layered_stiffness",
    "load_vector",
    "semi_infinite_stiffness",
    "stiffness",
]

_stiffness: Run[Array] = method("elements.stiffness")
_assemble: Run[Array] = method("elements.assemble")
_load_vector: Run[Array] = method("elements.load_vector")
_semi_infinite_stiffness: Run[Array] = method("elements.semi_infinite_stiffness")
_cubic_stiffness: Run[Array] = method("elements.cubic_stiffness")
_layered_stiffness: Run[Array] = method("elements.layered_stiffness")


def stiffness(
    length: ArrayLike,
    EI: ArrayLike,
    k: ArrayLike,
    *,
    k_shear: ArrayLike = 0,
    GA: ArrayLike = math.inf,
    packed: bool = False,
    out: Array | None = None,
    workers: int = 1,
) -> Array:
    """The exact stiffness matrix, of shape (..., 4, 4) (Lorenz Eqs. 2-7 to 2-9, 2-17 and 2-18).

    `length` [length], `EI` [force·length²], `k` [force/length²], `k_shear` and `GA` [force].
    `packed` gives the distinct entries alone, as (6, ...): K11, K12, K13, K14, K22 and K24.
    `out` is a C-contiguous float64 array of the result's shape, to fill and return.
    Beyond a buckling load the matrix is still exact, but no longer positive definite.
    """
    return _stiffness(locals())


def assemble(
    edges: ArrayLike,
    EI: ArrayLike,
    k: ArrayLike,
    *,
    k_shear: ArrayLike = 0,
    GA: ArrayLike = math.inf,
    out: Array | None = None,
    workers: int = 1,
) -> Array:
    """The matrix of a row of `stiffness`'s elements (Lorenz ch. 2), as bands (..., 4, 2 * nodes).

    `edges` [length] are the nodes, increasing along the last axis. The other arguments have one
    value, or one per span along theirs. Node n has the freedoms 2n and 2n + 1. Entry [b, j] is
    K[j + b, j], as `scipy.linalg.solveh_banded(lower=True)` takes it.
    """
    return _assemble(locals())


def load_vector(
    length: ArrayLike,
    EI: ArrayLike,
    k: ArrayLike,
    q_start: ArrayLike,
    q_end: ArrayLike,
    *,
    k_shear: ArrayLike = 0,
    GA: ArrayLike = math.inf,
    out: Array | None = None,
    workers: int = 1,
) -> Array:
    """The exact f of K u = f, of shape (..., 4), for the element of `stiffness` (Lorenz ch. 2).

    The load varies linearly from `q_start` to `q_end` [force/length].
    """
    return _load_vector(locals())


def semi_infinite_stiffness(
    EI: ArrayLike,
    k: ArrayLike,
    *,
    k_shear: ArrayLike = 0,
    GA: ArrayLike = math.inf,
    out: Array | None = None,
    workers: int = 1,
) -> Array:
    """The stiffness (..., 2, 2) of a beam that runs towards +x without end (Lorenz Eq. 2-12).

    `EI` [force·length²], `k` [force/length²], `k_shear` and `GA` [force].
    Raises SolveError for a compression at which the deflection would not die out.
    """
    return _semi_infinite_stiffness(locals())


def cubic_stiffness(
    length: ArrayLike,
    EI: ArrayLike,
    k: ArrayLike,
    *,
    k_shear: ArrayLike = 0,
    out: Array | None = None,
    workers: int = 1,
) -> Array:
    """The usual finite element (..., 4, 4), with cubic shapes (Lorenz Eqs. 2-25 and 2-26).

    `length` [length], `EI` [force·length²], `k` [force/length²], `k_shear` [force].
    It is too stiff unless the element is short.
    """
    return _cubic_stiffness(locals())


def layered_stiffness(
    length: ArrayLike,
    EI_top: ArrayLike,
    EI_bottom: ArrayLike,
    k_between: ArrayLike,
    k_below: ArrayLike = 0,
    *,
    out: Array | None = None,
    workers: int = 1,
) -> Array:
    """The exact stiffness (..., 8, 8) of two beams joined by springs (Lorenz Eqs. 4-3 to 4-10).

    `length` [length], `EI_top` and `EI_bottom` [force·length²], `k_between` the beams and
    `k_below` the bottom one [force/length²]. The top beam's four freedoms come first.
    """
    return _layered_stiffness(locals())
