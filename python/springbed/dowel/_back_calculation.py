"""The foundation that explains measured deflections."""

from __future__ import annotations

from typing import Literal, TypeAlias

from numpy.typing import ArrayLike

from springbed._base.arrays import Array, Values
from springbed._base.methods import Fields, Run, method
from springbed._base.records import Result
from springbed.dowel._bar import Bar

OneParameter: TypeAlias = Literal["winkler", "semi-infinite", "winkler-shear"]

_k_from_deflection: Run[Values] = method("dowel.k_from_deflection")
_k_from_relative_deflection: Run[Values] = method("dowel.k_from_relative_deflection")
_fit_profile: Run[Fields] = method("dowel.fit_profile")


class Fit(Result):
    """A foundation fitted to a profile.

    Attributes:
        k: [force/length²]
        k_shear: [force]
        residuals: Measured less fitted deflection at each reading [length].
        rms: Their root mean square [length].
    """

    k: Values
    k_shear: Values
    residuals: Array
    rms: Values


class ProfileFit(Result):
    """Both models' fits. The second is never worse; it matters if its `rms` is much the lower."""

    winkler: Fit
    two_parameter: Fit


def k_from_deflection(
    bar: Bar,
    deflection: ArrayLike,
    *,
    shear: ArrayLike,
    joint_width: ArrayLike,
    model: OneParameter = "semi-infinite",
    workers: int = 1,
) -> Values:
    """k [force/length²] from the `deflection` [length] at the face (Lorenz Eq. 2-12, Table 2-3).

    `shear` [force], `joint_width` [length] and `model` are as for `analyze`.
    """
    return _k_from_deflection(locals())


def k_from_relative_deflection(
    bar: Bar,
    relative_deflection: ArrayLike,
    *,
    shear: ArrayLike,
    joint_width: ArrayLike,
    model: OneParameter = "semi-infinite",
    workers: int = 1,
) -> Values:
    """k [force/length²] from the step [length] across a joint (Lorenz section 4.5).

    `shear` [force] is that in the dowel. `shear_test` does the same for a whole test rig.
    """
    return _k_from_relative_deflection(locals())


def fit_profile(
    bar: Bar,
    x: ArrayLike,
    deflection: ArrayLike,
    *,
    load: ArrayLike,
    distance: ArrayLike,
    workers: int = 1,
) -> ProfileFit:
    """Least-squares k, and k with k_shear, from a cantilever test's profile (Lorenz section 4.5.5).

    The readings run along the last axis: `deflection` [length] at `x` [length] into the concrete.
    The `load` [force] acts at `distance` [length] outside the face.
    """
    return ProfileFit._of({name: Fit._of(fit) for name, fit in _fit_profile(locals()).items()})
