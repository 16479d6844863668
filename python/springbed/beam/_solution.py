"""Values along a solved beam."""

from __future__ import annotations

from typing import Literal, TypeAlias

from numpy.typing import ArrayLike

from springbed._base.arrays import Array, Values, read_only
from springbed._base.methods import Fields, Run, method
from springbed._base.records import Result

Field: TypeAlias = Literal["deflection", "rotation", "moment", "shear", "reaction", "pressure"]
Side: TypeAlias = Literal["left", "right"]

_profile: Run[Fields] = method("beam.profile")
_deflection: Run[Values] = method("beam.deflection")
_rotation: Run[Values] = method("beam.rotation")
_moment: Run[Values] = method("beam.moment")
_shear: Run[Values] = method("beam.shear")
_reaction: Run[Values] = method("beam.reaction")
_pressure: Run[Values] = method("beam.pressure")
_extremes: Run[Fields] = method("beam.extremes")
_contact_zones: Run[Array] = method("beam.contact_zones")
_open_zones: Run[Array] = method("beam.open_zones")
_yielded_zones: Run[Array] = method("beam.yielded_zones")


class Profile(Result):
    """All five results at the same points; see the methods of Solution."""

    deflection: Values
    rotation: Values
    moment: Values
    shear: Values
    reaction: Values


class Extremes(Result):
    """The least and the greatest value of a result, and where each is [length]."""

    min: Values
    x_min: Values
    max: Values
    x_max: Values


class Solved:
    """The part of a Solution that gives values along the beam."""

    def _positions(self) -> Array:
        """Where the pieces start: the `_nodes` of an exact solution, or else the `_panels`."""
        fields = vars(self)
        pieces: Array = fields["_panels"] if fields.get("_nodes") is None else fields["_nodes"]
        return pieces[..., 0]

    def profile(self, x: ArrayLike, *, side: Side = "right", workers: int = 1) -> Profile:
        """All five results, for the cost of one."""
        return Profile._of(_profile(locals()))

    def deflection(self, x: ArrayLike, *, side: Side = "right", workers: int = 1) -> Values:
        """Into the foundation [length]."""
        return read_only(_deflection(locals()))

    def rotation(self, x: ArrayLike, *, side: Side = "right", workers: int = 1) -> Values:
        """Of the section [radians], which is dw/dx unless there is shear deformation."""
        return read_only(_rotation(locals()))

    def moment(self, x: ArrayLike, *, side: Side = "right", workers: int = 1) -> Values:
        """Bending moment, positive sagging [force·length]."""
        return read_only(_moment(locals()))

    def shear(self, x: ArrayLike, *, side: Side = "right", workers: int = 1) -> Values:
        """dM/dx [force]."""
        return read_only(_shear(locals()))

    def reaction(self, x: ArrayLike, *, side: Side = "right", workers: int = 1) -> Values:
        """The foundation's, against positive loads [force/length], with any -k_shear·w''."""
        return read_only(_reaction(locals()))

    def pressure(self, x: ArrayLike, *, side: Side = "right", workers: int = 1) -> Values:
        """The reaction over the beam's width [force/length²]."""
        return read_only(_pressure(locals()))

    def extremes(self, field: Field, *, workers: int = 1) -> Extremes:
        """The true extremes of a result, wherever they lie and on either side of any jump."""
        return Extremes._of(_extremes(locals()))

    @property
    def contact_zones(self) -> Array:
        """The start and end [length] of each stretch that bears on a bed, as (..., zones, 2).

        In a batch, a beam with fewer zones than the others gets empty ones at its right end.
        """
        return _contact_zones(locals())

    @property
    def open_zones(self) -> Array:
        """Likewise where there is a bed, but the beam is in its gap or has lifted off."""
        return _open_zones(locals())

    @property
    def yielded_zones(self) -> Array:
        """Likewise where a bed is at its limit, or on a level or falling part of its curve."""
        return _yielded_zones(locals())
