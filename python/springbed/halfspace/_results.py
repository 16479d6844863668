"""Stress and deflection at field points."""

from __future__ import annotations

from typing import Literal

from numpy.typing import ArrayLike

from springbed._base.arrays import Array, Values
from springbed._base.methods import Fields, Run, method
from springbed._base.records import Result
from springbed.halfspace._areas import Area, loads_and_area
from springbed.halfspace._groups import Loads

_vertical_stress: Run[Values] = method("halfspace.vertical_stress")
_stress: Run[Fields] = method("halfspace.stress")
_strain: Run[Fields] = method("halfspace.strain")
_principal: Run[Fields] = method("halfspace.principal")
_mean_deflection: Run[Values] = method("halfspace.mean_deflection")
_deflection: Run[Values] = method("halfspace.deflection")
_settlement: Run[Values] = method("halfspace.settlement")


class Principal(Result):
    """The principal stresses or strains. Compression is positive, so `major` is the most of it."""

    major: Values
    intermediate: Values
    minor: Values


class _Tensor(Result):
    xx: Values
    yy: Values
    zz: Values
    xy: Values
    xz: Values
    yz: Values

    @property
    def principal(self) -> Principal:
        """The three principal values."""
        return Principal._of(_principal(locals()))


class Stress(_Tensor):
    """The six components of stress [force/length²], with compression positive."""


class Strain(_Tensor):
    """The same of strain. `xy`, `xz` and `yz` are half the engineering shear strains."""


def vertical_stress(
    loads: Loads,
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
    loads: Loads,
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


def strain(
    loads: Loads,
    x: ArrayLike,
    y: ArrayLike,
    z: ArrayLike,
    *,
    E: ArrayLike,
    poisson: ArrayLike,
    workers: int = 1,
) -> Strain:
    """All six strains at (`x`, `y`, `z`) [length], from `stress` and `E` [force/length²]."""
    return Strain._of(_strain(locals()))


def deflection(
    loads: Loads,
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

    `E` is Young's modulus [force/length²]. A Line or an Embankment is refused: under an endless
    load, only `ground.Layers` on a rigid base have a finite deflection.
    """
    return _deflection(locals())


def mean_deflection(
    loads: Loads,
    area: Area | None = None,
    *,
    E: ArrayLike,
    poisson: ArrayLike,
    workers: int = 1,
) -> Values:
    """The mean settlement [length] of an `area` of the surface, to about 1e-7.

    The area's own pressure counts only if it is among the loads. It may be left out if it is the
    only load.
    """
    given = {"E": E, "poisson": poisson, "workers": workers}
    return _mean_deflection(loads_and_area(loads, area) | given)


def settlement(
    loads: Loads,
    x: ArrayLike,
    y: ArrayLike,
    *,
    thickness: ArrayLike,
    E: ArrayLike,
    poisson: ArrayLike,
    method: Literal["layers", "steinbrenner"] = "layers",
    workers: int = 1,
) -> Values:
    """The settlement [length] at (`x`, `y`) of bonded layers over a rigid base (Burmister).

    `thickness` [length], `E` [force/length²] and `poisson` have one value per layer along the last
    axis, from the top down. The last layer may be infinitely thick.

    With the method "steinbrenner", each layer shortens by the difference of Boussinesq's deflection
    between its top and its bottom. That is too little under a wide load, and too much on a stiff
    crust, so it serves only to compare with a calculation by hand.
    """
    return _settlement(locals())
