"""Stress and deflection at field points."""

from collections.abc import Iterable
from typing import Literal

from numpy.typing import ArrayLike

from springbed._base.arrays import Array, Values
from springbed._base.methods import Fields, Run, method
from springbed._base.records import Result
from springbed.halfspace._loads import Load

_vertical_stress: Run[Values] = method("halfspace.vertical_stress")
_stress: Run[Fields] = method("halfspace.stress")
_deflection: Run[Values] = method("halfspace.deflection")
_settlement: Run[Values] = method("halfspace.settlement")


class Stress(Result):
    """The six components of stress [force/length²], with compression positive."""

    xx: Values
    yy: Values
    zz: Values
    xy: Values
    xz: Values
    yz: Values


def vertical_stress(
    loads: Load | Iterable[Load],
    x: ArrayLike,
    y: ArrayLike,
    z: ArrayLike,
    *,
    model: Literal["boussinesq", "westergaard", "frohlich"] = "boussinesq",
    poisson: ArrayLike | None = None,
    concentration: ArrayLike | None = None,
    out: Array | None = None,
    workers: int = 1,
) -> Values:
    """σz [force/length²] at (`x`, `y`, `z`) [length], from the point solution that `model` names.

    Westergaard's needs `poisson`, from 0 to below 0.5. Fröhlich's needs `concentration`, from 1 to
    20, and is Boussinesq's at 3. At z = 0 the stress on an edge is half the pressure.
    """
    return _vertical_stress(locals())


def stress(
    loads: Load | Iterable[Load],
    x: ArrayLike,
    y: ArrayLike,
    z: ArrayLike,
    *,
    poisson: ArrayLike,
    workers: int = 1,
) -> Stress:
    """All six stresses [force/length²] at (`x`, `y`, `z`) [length], by Boussinesq's solution.

    At z = 0 they are the limits from below. At a corner the horizontal ones grow as ln(1/z), and
    are given at a depth of 1e-20 of the smallest load's size.
    """
    return Stress._of(_stress(locals()))


def deflection(
    loads: Load | Iterable[Load],
    x: ArrayLike,
    y: ArrayLike,
    z: ArrayLike,
    *,
    E: ArrayLike,
    poisson: ArrayLike,
    out: Array | None = None,
    workers: int = 1,
) -> Values:
    """The vertical deflection [length] at (`x`, `y`, `z`) [length], by Boussinesq's solution.

    `E` is Young's modulus [force/length²].
    """
    return _deflection(locals())


def settlement(
    loads: Load | Iterable[Load],
    x: ArrayLike,
    y: ArrayLike,
    *,
    thickness: ArrayLike,
    E: ArrayLike,
    poisson: ArrayLike,
    workers: int = 1,
) -> Values:
    """The settlement [length] at (`x`, `y`) of layers over a rigid base, by Steinbrenner's method.

    `thickness` [length], `E` [force/length²] and `poisson` have one value per layer along the last
    axis, from the top down. The last layer may be infinitely thick. Each layer shortens by the
    difference of Boussinesq's deflection between its top and its bottom.

    That is too little under a wide load, and too much on a stiff crust. There is a RangeWarning
    where the error under the heaviest or the most intense load is estimated at more than 15%.
    """
    return _settlement(locals())
