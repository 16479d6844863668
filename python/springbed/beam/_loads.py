"""Loads. An array in a field makes a batch of load cases, except along the last axis of Forces."""

from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from springbed._arrays import Array
from springbed._errors import listed
from springbed._records import Parameters
from springbed._rows import NOTHING, common_shape, end_to_end, side_by_side


class Force(Parameters):
    """A force `value` [force] at `x` [length], positive into the foundation."""

    _topic = "beam"
    _prefix = "force."
    _is_item = True

    x: ArrayLike
    value: ArrayLike


class Forces(Parameters):
    """Many forces that act together: `x` [length] and `value` [force] along the last axis."""

    _topic = "beam"
    _prefix = "force."

    x: ArrayLike
    value: ArrayLike

    def __post_init__(self) -> None:
        super().__post_init__()
        common_shape({"force.x": np.shape(self.x), "force.value": np.shape(self.value)})

    def _rows(self) -> Any:
        x, value = np.atleast_1d(self.x), np.asarray(self.value)
        return (x, value) if x.shape == value.shape else np.broadcast_arrays(x, value)


class Moment(Parameters):
    """A moment `value` [force·length] at `x` [length], positive in the sense of dw/dx."""

    _topic = "beam"
    _prefix = "moment."
    _is_item = True

    x: ArrayLike
    value: ArrayLike


class LineLoad(Parameters):
    """A load [force/length] that varies linearly between `x_start` and `x_end` [length].

    It is uniform if `q_end` is left out. That is filled in at once, so `dataclasses.replace` must
    change both values to keep it uniform.
    """

    _topic = "beam"
    _prefix = "line_load."
    _is_item = True

    x_start: ArrayLike
    x_end: ArrayLike
    q_start: ArrayLike
    q_end: ArrayLike | None = None

    def __post_init__(self) -> None:
        if self.q_end is None:
            self.__dict__["q_end"] = self.q_start
        super().__post_init__()


Load: TypeAlias = Force | Forces | Moment | LineLoad


class LoadRows(NamedTuple):
    """The core's inputs: the fields of all forces, all moments and all line loads."""

    force_x: Array
    force: Array
    moment_x: Array
    moment: Array
    x_start: Array
    x_end: Array
    q_start: Array
    q_end: Array

    def node_count(self) -> int:
        return int(self.force_x.shape[-1] + self.moment_x.shape[-1] + 2 * self.x_start.shape[-1])


def load_rows(loads: object) -> LoadRows:
    every = listed("loads", loads, (Force, Forces, Moment, LineLoad))

    def rows(kind: type[Parameters]) -> list[Array]:
        own = [load.__dict__ for load in every if isinstance(load, kind)]
        names: tuple[str, ...] = kind.__match_args__
        if not own:
            return [NOTHING] * len(names)
        return [side_by_side(kind._prefix + name, [load[name] for load in own]) for name in names]

    x, value = rows(Force)
    if groups := [load._rows() for load in every if isinstance(load, Forces)]:
        x = end_to_end("force.x", [x, *(group[0] for group in groups)])
        value = end_to_end("force.value", [value, *(group[1] for group in groups)])
    return LoadRows(x, value, *rows(Moment), *rows(LineLoad))
