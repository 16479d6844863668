"""Footings held down by ground anchors, prestressed or passive.

Uplift and rise are positive. Forces and stiffnesses may all be per length of a strip footing.

Source: Horvath, "Analysis of Vertically Anchored Foundation Elements" (2001).
"""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike, NDArray

from springbed._base.arrays import Numbers, Values
from springbed._base.methods import Fields, Run, method
from springbed._base.records import Parameters, Result

__all__ = [
    "BearingCheck",
    "Limits",
    "Response",
    "SubgradeCurve",
    "anchor_stiffness",
    "bearing_check",
    "limits",
    "lock_off_load",
    "respond",
]

_respond: Run[Fields] = method("footing.respond")
_limits: Run[Fields] = method("footing.limits")
_lock_off_load: Run[Values] = method("footing.lock_off_load")
_bearing_check: Run[Fields] = method("footing.bearing_check")
_anchor_stiffness: Run[Values] = method("footing.anchor_stiffness")


class SubgradeCurve(Parameters):
    """The contact `force` [force] at each `settlement` [length], along the last axis.

    It is linear from the origin through its points, and the last is bearing failure.
    """

    _topic = "footing"
    _prefix = "k_subgrade."

    settlement: Numbers
    force: Numbers


class Response(Result):
    """A footing under load. After a failure, the first three values and `safety_factor` are NaN.

    Attributes:
        displacement: The rise from the locked-off position [length].
        anchor_force: [force]
        contact_force: On the subgrade [force].
        state: "in contact", "lifted off", "anchors slack", "anchor failure" or "bearing failure".
        safety_factor: The anchors' capacity over their true force; infinite if no capacity is
            given, or they have no force.
        conventional_safety_factor: The same if the force stayed at the prestress until lift-off.
    """

    displacement: Values
    anchor_force: Values
    contact_force: Values
    state: str | NDArray[np.str_]
    safety_factor: Values
    conventional_safety_factor: Values


class Limits(Result):
    """The uplift [force] and rise [length] at each change of state, as if no failure came first.

    Those of slack anchors and of bearing failure are negative. A failure whose capacity is not
    given is infinitely far. A subgrade's curve is taken as level beyond its last point.
    """

    lift_off_load: Values
    lift_off_displacement: Values
    slack_load: Values
    slack_displacement: Values
    anchor_failure_load: Values
    anchor_failure_displacement: Values
    bearing_failure_load: Values
    bearing_failure_displacement: Values


class BearingCheck(Result):
    """The bearing `pressure` [force/length²], and its `utilisation` of the allowable one."""

    pressure: Values
    utilisation: Values


def respond(
    uplift: ArrayLike,
    *,
    prestress: ArrayLike,
    k_anchor: ArrayLike,
    k_subgrade: ArrayLike | SubgradeCurve,
    k_unloading: ArrayLike | None = None,
    anchor_capacity: ArrayLike = math.inf,
    bearing_capacity: ArrayLike = math.inf,
    workers: int = 1,
) -> Response:
    """The footing's response in every state (Horvath Eqs. 1 to 6). A failure does not raise.

    Args:
        uplift: The load [force]; negative if downward.
        prestress: The anchors' lock-off load [force]; 0 for passive anchors.
        k_anchor: Their stiffness [force/length].
        k_subgrade: The subgrade's stiffness [force/length], or a SubgradeCurve.
        k_unloading: Its stiffness as it rebounds from the locked-off position, if that differs.
        anchor_capacity: The force at which the anchors fail [force].
        bearing_capacity: The contact force at which the subgrade fails [force].
    """
    return Response._of(_respond(locals()))


def limits(
    *,
    prestress: ArrayLike,
    k_anchor: ArrayLike,
    k_subgrade: ArrayLike | SubgradeCurve,
    k_unloading: ArrayLike | None = None,
    anchor_capacity: ArrayLike = math.inf,
    bearing_capacity: ArrayLike = math.inf,
    workers: int = 1,
) -> Limits:
    """The loads [force] and displacements [length] at the bounds of Horvath's Eqs. 3 and 4.

    The arguments are as for `respond`.
    """
    return Limits._of(_limits(locals()))


def lock_off_load(
    uplift: ArrayLike,
    *,
    k_anchor: ArrayLike,
    k_subgrade: ArrayLike | SubgradeCurve,
    k_unloading: ArrayLike | None = None,
    workers: int = 1,
) -> Values:
    """The prestress [force] that just prevents lift-off under `uplift` (from Horvath's Eq. 2b).

    The arguments are as for `respond`.
    """
    return _lock_off_load(locals())


def bearing_check(
    load: ArrayLike,
    *,
    prestress: ArrayLike,
    area: ArrayLike,
    allowable_pressure: ArrayLike,
    workers: int = 1,
) -> BearingCheck:
    """Horvath's conservative check, with the whole `prestress` added to the downward `load`.

    Both are [force], `area` is [length²] and `allowable_pressure` [force/length²].
    """
    return BearingCheck._of(_bearing_check(locals()))


def anchor_stiffness(
    bar_area: ArrayLike, E: ArrayLike, free_length: ArrayLike, *, workers: int = 1
) -> Values:
    """k_anchor [force/length], the sum of A·E/L over the bars along the last axis (Horvath).

    `bar_area` [length²], `E` [force/length²], and the unbonded `free_length` [length].
    """
    return _anchor_stiffness(locals())
