"""A row of dowels under wheels."""

from __future__ import annotations

from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from springbed._base.arrays import Array, Values, frozen_copy
from springbed._base.deferred import Names, computed
from springbed._base.methods import Fields
from springbed._base.records import Result
from springbed._base.slab import Slab
from springbed._base.units import Units
from springbed.dowel._analysis import Analysis, Model, analysis_of
from springbed.dowel._bar import Bar

Method: TypeAlias = Literal["friberg", "slab", "panels"]


class Joint(Result):
    """A joint under its wheels.

    Attributes:
        method: "friberg", "slab" or "panels".
        positions: Of the dowels [length], as given.
        shear: In each dowel, along the last axis [force].
        critical_index: The dowel with the greatest shear.
        critical: Its analysis.
        relative_deflection: Of one slab against the other, at that dowel [length].
        stiffness: Shear per relative deflection and length of joint, at the dowels' mean spacing
            [force/length²], as finite-element programs for slabs ask; None for a single dowel. It
            counts the dowel's slope across the joint, so it is below FEAFAA's, which does not.
        load_transfer_efficiency: The unloaded edge's deflection over the loaded one's at the first
            wheel, as a fraction; None under Friberg's method, which gives no slab deflection.
        relative_stiffness_radius: [length]
    """

    method: Method
    positions: Array
    shear: Array
    critical_index: int | NDArray[np.intp]
    critical: Analysis
    relative_deflection: Values
    stiffness: Values
    load_transfer_efficiency: Values
    relative_stiffness_radius: Values


class WorstPosition(Result):
    """The axle's `position` [length] that gives a dowel the most shear, and the `joint` then."""

    position: Values
    joint: Joint


def _joint_of(found: Fields, given: Fields) -> Joint:
    critical = analysis_of(found["critical"], given)
    is_classical = found["load_transfer_efficiency"] is None
    return Joint._of(
        found,
        method=given["method"] or ("friberg" if is_classical else "panels"),
        positions=frozen_copy("positions", given["positions"]),
        critical=critical,
        relative_deflection=critical.relative_deflection,
    )


def _worst_of(found: Fields, given: Fields) -> WorstPosition:
    return WorstPosition(found["position"], _joint_of(found["joint"], given))


def joint(
    bar: Bar,
    slab: Slab,
    *,
    positions: ArrayLike,
    wheel_positions: ArrayLike,
    wheel_loads: ArrayLike,
    joint_length: ArrayLike | None = None,
    k_subgrade: ArrayLike,
    joint_width: ArrayLike,
    method: Method | None = None,
    spread: ArrayLike | None = None,
    transfer: ArrayLike | None = None,
    tyre_radius: ArrayLike = 0,
    slab_length: ArrayLike | None = None,
    weight: ArrayLike | None = None,
    curvature: ArrayLike | None = None,
    tensionless: bool | None = None,
    model: Model = "winkler",
    k: ArrayLike | None = None,
    k_shear: ArrayLike | None = None,
    support_modulus: ArrayLike | None = None,
    safety_factor: ArrayLike = 1,
    units: Units,
    only: Names | None = None,
    workers: int = 1,
) -> Joint:
    """Each dowel's shear under wheels at the joint, and the worst dowel's analysis.

    Args:
        positions: Of the dowels along the joint, in any order along the last axis [length].
        wheel_positions: Along the joint [length], with one value per wheel along the last axis.
        wheel_loads: [force]
        k_subgrade: Modulus of subgrade reaction [force/length³].
        method: "panels" solves two finite thin plates joined by the dowels, with their corners. It
            is the default, unless `spread` or `transfer` is given. "friberg" is the classical
            check, with shares that fall linearly with distance (Lorenz Eq. 4-1). "slab" solves two
            endless plates, and so suits only wheels far from the sides.
        spread: Friberg's reach in radii of relative stiffness: 1.8 in his paper, and 1 by default.
        transfer: Friberg's share of a wheel that crosses the joint; 0.5 by default.
        tyre_radius: Of each wheel's print, touching the joint [length]. Friberg's shares ignore it.
        joint_length: [length]. If it is given, the dowels and the tyres must lie from 0 to it.
            Otherwise the slab's sides lie half a spacing beyond the outer dowels, or as far as a
            tyre reaches beyond that.
        slab_length: Of each panel, across the joint [length]. If left out, the panels are long.
        weight, curvature, tensionless: Of the panels, as for `slabs.Panels` and its `solve`.

    The other arguments are as for `analyze`.
    """
    return computed(Joint, "dowel.joint", locals(), _joint_of)


def worst_position(
    bar: Bar,
    slab: Slab,
    *,
    positions: ArrayLike,
    wheel_offsets: ArrayLike,
    wheel_loads: ArrayLike,
    start: ArrayLike | None = None,
    end: ArrayLike | None = None,
    joint_length: ArrayLike | None = None,
    k_subgrade: ArrayLike,
    joint_width: ArrayLike,
    method: Method | None = None,
    spread: ArrayLike | None = None,
    transfer: ArrayLike | None = None,
    tyre_radius: ArrayLike = 0,
    slab_length: ArrayLike | None = None,
    weight: ArrayLike | None = None,
    curvature: ArrayLike | None = None,
    tensionless: bool | None = None,
    model: Model = "winkler",
    k: ArrayLike | None = None,
    k_shear: ArrayLike | None = None,
    support_modulus: ArrayLike | None = None,
    safety_factor: ArrayLike = 1,
    units: Units,
    only: Names | None = None,
    workers: int = 1,
) -> WorstPosition:
    """Where along the joint an axle gives a dowel the most shear (by the methods of `joint`).

    The wheels stand at the axle's position plus `wheel_offsets` [length]. That position runs from
    `start` to `end` [length]. By default it runs until a tyre reaches a side of the slab.
    """
    return computed(WorstPosition, "dowel.worst_position", locals(), _worst_of)
