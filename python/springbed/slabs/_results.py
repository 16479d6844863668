"""Values anywhere on solved panels."""

from __future__ import annotations

from typing import Literal, TypeAlias

from numpy.typing import ArrayLike

from springbed._base.arrays import Values, read_only
from springbed._base.methods import Fields, Run, method
from springbed._base.records import Result
from springbed.beam._solution import Side

Field: TypeAlias = Literal[
    "deflection", "pressure", "moment", "moment_xx", "moment_yy", "stress", "stress_xx", "stress_yy"
]
Face: TypeAlias = Literal["bottom", "top"]

_deflection: Run[Values] = method("slabs.deflection")
_pressure: Run[Values] = method("slabs.pressure")
_moment: Run[Fields] = method("slabs.moment")
_stress: Run[Fields] = method("slabs.stress")
_extremes: Run[Fields] = method("slabs.extremes")


class Tensor(Result):
    """Moments or stresses: from bending along x and y, from twisting, and the principal values."""

    xx: Values
    yy: Values
    xy: Values
    major: Values
    minor: Values


class Extremes(Result):
    """The least and the greatest value of a result, and where each is [length]."""

    min: Values
    x_min: Values
    y_min: Values
    max: Values
    x_max: Values
    y_max: Values


class Solved:
    """The part of a Solution that gives values on the panels.

    On a joint they are those of the panel that starts there, unless the `side` is "left".
    """

    def deflection(
        self, x: ArrayLike, y: ArrayLike, *, side: Side = "right", workers: int = 1
    ) -> Values:
        """Down [length], with that from the weight, the prestress and the curling."""
        return read_only(_deflection(locals()))

    def pressure(
        self, x: ArrayLike, y: ArrayLike, *, side: Side = "right", workers: int = 1
    ) -> Values:
        """On the subgrade [force/length²]."""
        return read_only(_pressure(locals()))

    def moment(
        self, x: ArrayLike, y: ArrayLike, *, side: Side = "right", workers: int = 1
    ) -> Tensor:
        """Per length [force], positive with the bottom in tension."""
        return Tensor._of(_moment(locals()))

    def stress(
        self,
        x: ArrayLike,
        y: ArrayLike,
        *,
        face: Face = "bottom",
        side: Side = "right",
        workers: int = 1,
    ) -> Tensor:
        """At one face [force/length²], positive in tension."""
        return Tensor._of(_stress(locals()))

    def extremes(
        self, field: Field, *, face: Literal["bottom", "top", "both"] = "both", workers: int = 1
    ) -> Extremes:
        """The true extremes over all panels. Of "moment" and "stress" they are principal values.

        Stresses are those of either face, unless one is named.
        """
        return Extremes._of(_extremes(locals()))
