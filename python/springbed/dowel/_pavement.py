"""Properties of the pavement that a joint's design starts from."""

from __future__ import annotations

from numpy.typing import ArrayLike

from springbed._base.arrays import Values
from springbed._base.methods import Run, method
from springbed._base.slab import Slab
from springbed._base.units import Units

_subgrade_modulus: Run[Values] = method("dowel.subgrade_modulus")
_relative_stiffness_radius: Run[Values] = method("dowel.relative_stiffness_radius")
_joint_opening: Run[Values] = method("dowel.joint_opening")
_concrete_modulus: Run[Values] = method("dowel.concrete_modulus")


def subgrade_modulus(slab: Slab, *, E: ArrayLike, poisson: ArrayLike, workers: int = 1) -> Values:
    """k_subgrade [force/length³] of soil or rubber under a slab (Lorenz Eqs. 2-1 and 4-7).

    `E` [force/length²] and `poisson` are those of the soil or rubber.
    """
    return _subgrade_modulus(locals())


def relative_stiffness_radius(slab: Slab, k_subgrade: ArrayLike, *, workers: int = 1) -> Values:
    """Westergaard's radius [length] for `k_subgrade` [force/length³] (Lorenz Eq. 2-2)."""
    return _relative_stiffness_radius(locals())


def joint_opening(
    slab_length: ArrayLike,
    *,
    temperature_drop: ArrayLike,
    expansion: ArrayLike,
    shrinkage: ArrayLike,
    friction_factor: ArrayLike = 1,
    workers: int = 1,
) -> Values:
    """How far joints that are `slab_length` [length] apart open [length] (Lorenz Eq. 4-2).

    `expansion` is per degree of `temperature_drop`, and `shrinkage` is a strain. `friction_factor`
    is the share of that movement which the subbase allows: Huang takes 0.65 for a stabilised base
    and 0.8 for a granular one.
    """
    return _joint_opening(locals())


def concrete_modulus(strength: ArrayLike, *, units: Units, workers: int = 1) -> Values:
    """Young's modulus from `strength` f'c [force/length²]: 57,000 √f'c in psi (ACI 318)."""
    return _concrete_modulus(locals())
