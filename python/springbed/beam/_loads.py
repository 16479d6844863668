"""Loads. An array in a field makes a batch of load cases, except along a last axis of points."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterable
from typing import TypeAlias

import numpy as np

from springbed._base.arrays import Array, Numbers, common_shape
from springbed._base.records import Mixed, Parameters


class Force(Parameters):
    """A force `value` [force] at `x` [length], positive into the foundation."""

    _topic = "beam"
    _prefix = "force."
    _is_item = True

    x: Numbers
    value: Numbers


class Forces(Parameters):
    """Many forces that act together: `x` [length] and `value` [force] along the last axis."""

    _topic = "beam"
    _prefix = "force."

    x: Numbers
    value: Numbers

    def __post_init__(self) -> None:
        super().__post_init__()
        common_shape({"force.x": np.shape(self.x), "force.value": np.shape(self.value)})


class Moment(Parameters):
    """A moment `value` [force·length] at `x` [length], positive in the sense of dw/dx."""

    _topic = "beam"
    _prefix = "moment."
    _is_item = True

    x: Numbers
    value: Numbers


class LineLoad(Parameters):
    """A load [force/length] that varies linearly between `x_start` and `x_end` [length].

    It is uniform if `q_end` is left out. That is filled in at once, so `dataclasses.replace` must
    change both values to keep it uniform.
    """

    _topic = "beam"
    _prefix = "line_load."
    _is_item = True

    x_start: Numbers
    x_end: Numbers
    q_start: Numbers
    q_end: Numbers = None


class GroundMovement(Parameters):
    """The ground moves, and every bed acts on the beam's deflection less that. Supports stay.

    Attributes:
        x: Two or more points [length], in order along the last axis. One given twice makes a step.
        movement: At each [length]; straight between them, and zero beyond the first and the last.
    """

    _topic = "beam"
    _prefix = "ground_movement."

    x: Numbers
    movement: Numbers

    def __post_init__(self) -> None:
        super().__post_init__()
        common_shape({self._prefix + key: np.shape(getattr(self, key)) for key in self._own_fields})


Load: TypeAlias = Force | Forces | Moment | LineLoad | GroundMovement
Loads: TypeAlias = Load | Iterable[Load | Mixed]
KINDS: tuple[type[Load], ...] = (Force, Forces, Moment, LineLoad, GroundMovement)
_SIZES = ("value", "q_start", "q_end", "movement")


def times(load: Load, factor: Array, name: str) -> Load:
    """The load with a factor on it, which `name` stands for in an error."""
    factor = factor[..., None] if not load._is_item and factor.ndim else factor
    sizes = {key: getattr(load, key) for key in _SIZES if key in load._own_fields}
    common_shape(
        {name: factor.shape} | {load._prefix + key: np.shape(size) for key, size in sizes.items()}
    )
    with np.errstate(over="ignore"):  # the load refuses what is not finite
        return dataclasses.replace(load, **{key: factor * size for key, size in sizes.items()})
