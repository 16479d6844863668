"""A grid of panels, and its solution."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Iterable
from dataclasses import KW_ONLY
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from springbed._base.arrays import Array, Flags, Numbers, Values, as_bools, read_only
from springbed._base.errors import instance, listed
from springbed._base.methods import Fields, Run, method
from springbed._base.records import Mixed, Parameters, Result
from springbed._base.slab import Slab
from springbed.beam._solution import Side
from springbed.halfspace import Circle, Circles, Point, Points, Rectangle, Rectangles
from springbed.slabs._results import Face, Solved
from springbed.slabs._springs import JOINTS, Anchor, Joint

Load: TypeAlias = Rectangle | Circle | Point | Rectangles | Circles | Points
Loads: TypeAlias = Load | Iterable[Load | Mixed]
Effect: TypeAlias = Literal["stress", "deflection", "uplift", "dowel_shear", "anchor_force"]
SHAPES = (Rectangle, Circle, Point)
LOADS = (*SHAPES, Rectangles, Circles, Points)

_solve: Run[Fields] = method("slabs.solve")
_solve_at: Run[Fields] = method("slabs.solve_at")
_worst_position: Run[Fields] = method("slabs.worst_position")
_pulls: Run[Values] = method("slabs.pulls")
_efficiency: Run[Values] = method("slabs.load_transfer_efficiency")


class Panels(Parameters):
    """Thin rectangular panels with free edges on springs: one, or a grid. Numbers may be arrays.

    Attributes:
        x, y: The panels' edges [length], increasing along the last axis.
        k_subgrade: Modulus of subgrade reaction [force/length³].
        weight: Of the slab per area [force/length²]: its unit weight times its thickness.
        tensionless: Whether the slab lifts off where the springs would pull. If left out, it does
            if it has a weight.
        joints: Dowels and Interlock, which pass shear. An edge with neither is free.
        anchors: Prestressed ground anchors.
        bearing_capacity: The pressure at which the subgrade fails [force/length²].
    """

    _topic = "slabs"
    _prefix = "panels."

    slab: Slab
    x: Numbers
    y: Numbers
    k_subgrade: Numbers
    _: KW_ONLY
    weight: Numbers = 0.0
    tensionless: bool | None = None
    joints: Joint | Iterable[Joint | Mixed] = ()
    anchors: Anchor | Iterable[Anchor] = ()
    bearing_capacity: Numbers = math.inf

    def __post_init__(self) -> None:
        instance("slab", self.slab, Slab)
        self.__dict__["joints"] = listed("joints", self.joints, JOINTS)
        self.__dict__["anchors"] = listed("anchors", self.anchors, (Anchor,))
        super().__post_init__()

    def _joints(self) -> tuple[Joint, ...]:
        return listed("joints", self.joints, JOINTS)

    def solve(
        self,
        loads: Loads = (),
        *,
        curvature: ArrayLike = 0,
        widen_loads: bool = True,
        workers: int = 1,
    ) -> Solution:
        """Solve D ∇⁴w + k w = q. Arrays in the loads make a batch, which shares one factorisation.

        Raises SolveError if the loads lift or overturn a tensionless slab.

        Args:
            loads: Rectangles and circles may cross joints.
            curvature: Of the free slab [1/length]: see `thermal_curvature`. It is negative at
                night, when the corners curl up.
            widen_loads: Whether a load that is narrower than the slab is thick, and clear of the
                edges, takes Westergaard's equivalent size for stresses. Other results keep its own.
        """
        loads = listed("loads", loads, LOADS)
        return Solution._of(_solve(locals()), panels=self, loads=loads)

    def solve_at(
        self,
        loads: Loads,
        x: ArrayLike,
        y: ArrayLike,
        *,
        curvature: ArrayLike = 0,
        widen_loads: bool = True,
        face: Face = "bottom",
        side: Side = "right",
        workers: int = 1,
    ) -> PointResults:
        """As `solve`, but keep only the results at some points, so that a large batch fits.

        Raises InputError if the stresses are infinite, as under a `Point` at an edge.

        Args:
            x, y: The points [length], along the last axis.
            face: Whose stresses are given.
            side: On a joint, "left" takes the panel that ends there.
        """
        found = _solve_at(locals())
        return PointResults._of(found, stress=PointStresses._of(found["stress"]))

    def worst_position(
        self,
        loads: Loads,
        *,
        travel_x: ArrayLike = 0,
        travel_y: ArrayLike = 0,
        fixed: Loads = (),
        effect: Effect = "stress",
        face: Literal["bottom", "top", "both"] = "both",
        curvature: ArrayLike = 0,
        widen_loads: bool = True,
        workers: int = 1,
    ) -> WorstPosition:
        """Move an axle's loads together from where they are, and find the worst place.

        Args:
            travel_x, travel_y: How far they move [length]. With both, they take every place in that
                rectangle of shifts.
            fixed: Other loads, which stay where they are.
            effect: What is made greatest: the principal stress, the deflection down
                or up, the magnitude of a dowel's shear, or an anchor's force. If any anchor has a
                capacity, that is the force over the capacity.
            face: Whose stress counts.

        The solution's `state` is that of the position found. A capacity that is passed at any
        other that is tried gives a RangeWarning too.
        """
        given = dict(locals())
        loads, fixed = listed("loads", loads, LOADS), listed("fixed", given.pop("fixed"), LOADS)
        found = _worst_position(given | {"loads": loads + fixed} | _fixed_flags(loads, fixed))
        moved = (*(_moved(load, found["shift_x"], found["shift_y"]) for load in loads), *fixed)
        return WorstPosition._of(
            found, solution=Solution._of(found["solution"], panels=self, loads=moved)
        )

    def load_transfer_efficiency(
        self,
        loads: Loads,
        x: ArrayLike,
        y: ArrayLike,
        *,
        curvature: ArrayLike = 0,
        workers: int = 1,
    ) -> Values:
        """At a point of a joint: the lesser deflection of its two sides over the greater.

        Both are those that the loads add to the weight, the prestress and the curling.
        """
        return read_only(_efficiency(locals()))


def _fixed_flags(moving: tuple[Any, ...], fixed: tuple[Any, ...]) -> dict[str, list[bool]]:
    """The core takes all loads of a shape in one list, with a flag for each."""
    flags: dict[str, list[bool]] = {}
    for i, load in enumerate(moving + fixed if fixed else ()):
        count = 1 if load._is_item else load._count()
        flags.setdefault(load._prefix + "fixed", []).extend([i >= len(moving)] * count)
    return flags


def _moved(load: Any, x: Values, y: Values) -> Any:
    x, y = np.nan_to_num(x), np.nan_to_num(y)  # of the cases that failed, under keep_going
    if not load._is_item:
        x, y = np.expand_dims(x, -1), np.expand_dims(y, -1)
    shifts = {"x": x, "x0": x, "x1": x, "y": y, "y0": y, "y1": y}
    return dataclasses.replace(
        load,
        **{name: getattr(load, name) + shifts[name] for name in shifts.keys() & load._own_fields},
    )


class Solution(Solved, Result):
    """Solved panels. Its methods give the deflection, pressure, moments and stresses anywhere.

    Attributes:
        dowel_shears: Along the last axis, row after row [force]. A shear is positive where it
            passes load from the panel before the joint to that after it.
        anchor_forces: Along the last axis [force].
        contact_share: Of the area. It is 1 unless the panels lift off.
        state: "anchor failure" or "bearing failure" if a capacity is passed, which also warns.
            Otherwise "lifted off" if all has, "anchors slack" if any is, or "in contact".
        relative_stiffness_radius: [length]
        error: An estimate of that of the deflection, over its peak. There is a RangeWarning beyond
            1e-6, or 1e-4 if the panels lift off.
    """

    panels: Panels
    loads: tuple[Load, ...]
    dowel_shears: Array
    anchor_forces: Array
    contact_share: Values
    state: str | NDArray[np.str_]
    relative_stiffness_radius: Values
    error: Values
    _solved: Array
    _parts: Array | None = None

    @property
    def pulls(self) -> Flags:
        """Whether the subgrade pulls anywhere, by over 1e-4 of its greatest pressure.

        Soil cannot: give the panels their `weight`, and they lift off instead.
        """
        return as_bools(_pulls(locals()))


class PointStresses(Result):
    """The fields of a `Tensor`, with the points along the last axis."""

    xx: Array
    yy: Array
    xy: Array
    major: Array
    minor: Array


class PointResults(Result):
    """Results at points, which run along the last axis. The rest are those of a `Solution`.

    Attributes:
        deflection: [length]
        pressure: On the subgrade [force/length²].
        stress: At one face [force/length²], positive in tension.
    """

    deflection: Array
    pressure: Array
    stress: PointStresses
    dowel_shears: Array
    anchor_forces: Array
    contact_share: Values
    state: str | NDArray[np.str_]
    relative_stiffness_radius: Values
    error: Values


class WorstPosition(Result):
    """How far the loads have moved [length], the `value` of the effect, and the solution there."""

    shift_x: Values
    shift_y: Values
    value: Values
    solution: Solution
