"""Foundations and supports that vary, yield or have gaps."""

from __future__ import annotations

import math
from dataclasses import field
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from springbed._base.arrays import Array, Numbers, read_only
from springbed._base.records import Parameters


def table_of(deflection: ArrayLike, reaction: ArrayLike, stations: int | None = None) -> Array:
    """Checked curves as the core takes them: rows of both, with one station's after another's."""
    table = np.stack(np.broadcast_arrays(*np.atleast_1d(deflection, reaction)), axis=-1)
    if stations is not None:
        cases, points = table.shape[:-3], table.shape[-2]
        table = np.broadcast_to(table, (*cases, stations, points, 2))
        table = table.reshape(*cases, stations * points, 2)
    read_only(table)
    return table


class Bed(Parameters):
    """A foundation from `x_start` to `x_end` [length]. Where beds overlap, their reactions add.

    Its reaction against positive loads is clip(k·(w beyond the gap, either way), -pull, push).

    Attributes:
        k: Stiffness per length at the start [force/length²].
        k_end: That at the end, with a straight line between. It is `k` if left out, and filled in
            at once, so `dataclasses.replace` must change both to keep a bed uniform.
        gap: That the beam crosses before it bears, on each side [length].
        push: The greatest reaction [force/length].
        pull: The greatest the other way; 0 for a bed that the beam lifts off.
    """

    _topic = "beam"
    _prefix = "bed."
    _is_item = True

    x_start: Numbers
    x_end: Numbers
    k: Numbers
    k_end: Numbers = None
    gap: Numbers = 0.0
    push: Numbers = math.inf
    pull: Numbers = math.inf


class CurveBed(Parameters):
    """A foundation with a curve at each station, which is linear in x between them.

    A curve is straight between its points and level beyond them. If no deflection is negative, it
    starts from the origin and is mirrored there.

    Attributes:
        x: Two or more stations [length], increasing along the last axis. The bed ends with them.
        deflection: Increasing [length], as (points,) for all stations or as (stations, points).
        reaction: Against positive loads [force/length]; likewise.
    """

    _topic = "beam"
    _prefix = "curve_bed."

    x: Numbers
    deflection: Numbers
    reaction: Numbers
    _table: Array = field(init=False, repr=False)

    def __post_init__(self) -> None:
        super().__post_init__()
        self.__dict__["_table"] = table_of(self.deflection, self.reaction, np.shape(self.x)[-1])


class Link(Parameters):
    """A support at `x` [length] that may be prestressed, yield, act one way or have a gap.

    Its force against positive loads is
    clip(preload + stiffness·(w beyond the gap, either way), -pull, push).

    Attributes:
        stiffness: Finite [force/length]; as large as you like for a rigid stop.
        preload: [force]
        gap: On each side [length].
        push: The greatest force [force].
        pull: The greatest the other way; 0 for a link that goes slack.
    """

    _topic = "beam"
    _prefix = "link."
    _is_item = True

    x: Numbers
    stiffness: Numbers
    preload: Numbers = 0.0
    gap: Numbers = 0.0
    push: Numbers = math.inf
    pull: Numbers = math.inf


class CurveLink(Parameters):
    """A support at `x` [length] that follows a curve, which is read as a CurveBed's is.

    Attributes:
        deflection: Increasing along the last axis [length].
        force: Against positive loads [force].
    """

    _topic = "beam"
    _prefix = "curve_link."
    _is_item = True

    x: Numbers
    deflection: Numbers
    force: Numbers
    _table: Array = field(init=False, repr=False)

    def __post_init__(self) -> None:
        super().__post_init__()
        self.__dict__["_table"] = table_of(self.deflection, self.force)


AnyBed: TypeAlias = Bed | CurveBed
BEDS = (Bed, CurveBed)
LINKS = (Link, CurveLink)
