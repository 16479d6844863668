"""The familiar formulas, as a cross-check."""

from __future__ import annotations

from numpy.typing import ArrayLike

from springbed._base.arrays import Values, read_only
from springbed._base.methods import Fields, Run, method
from springbed._base.records import Result
from springbed._base.slab import Slab

_westergaard: Run[Fields] = method("slabs.westergaard")
_bradbury: Run[Fields] = method("slabs.bradbury")
_thermal_curvature: Run[Values] = method("slabs.thermal_curvature")


class Westergaard(Result):
    """The peak tension [force/length²] and deflection [length] for three places of a wheel.

    The tension is at the bottom, but at the top for the corner.
    """

    interior_stress: Values
    interior_deflection: Values
    edge_stress: Values
    edge_deflection: Values
    corner_stress: Values
    corner_deflection: Values
    relative_stiffness_radius: Values


class Bradbury(Result):
    """Bottom stresses [force/length²] along x and y: at the centre, and midway along an edge."""

    interior_xx: Values
    interior_yy: Values
    edge_xx: Values
    edge_yy: Values


def westergaard(
    slab: Slab, k_subgrade: ArrayLike, load: ArrayLike, tyre_radius: ArrayLike, *, workers: int = 1
) -> Westergaard:
    """A `load` [force] on a circle, inside an endless slab or touching its edge or its corner.

    The interior stress has Westergaard's equivalent radius, for a print that is small against the
    thickness. The corner's formulas are rough: that deflection is about 9% low.
    """
    return Westergaard._of(_westergaard(locals()))


def bradbury(
    slab: Slab,
    k_subgrade: ArrayLike,
    length: ArrayLike,
    width: ArrayLike,
    curvature: ArrayLike,
    *,
    workers: int = 1,
) -> Bradbury:
    """The curling of one panel that keeps full contact, with its `length` along x [length].

    The `curvature` [1/length] is that of `Panels.solve`.
    """
    return Bradbury._of(_bradbury(locals()))


def thermal_curvature(
    slab: Slab, temperature_difference: ArrayLike, expansion: ArrayLike, *, workers: int = 1
) -> Values:
    """A free slab's curvature [1/length]: expansion·temperature_difference/thickness.

    The difference is the top's temperature less the bottom's, and `expansion` is per degree.
    """
    return read_only(_thermal_curvature(locals()))
