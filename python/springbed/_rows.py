"""Rows of values along the last axis: building them from lists of things, and checking them."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from springbed import _memory
from springbed._arrays import Array, indexed
from springbed._errors import InputError

NOTHING = np.empty(0)  # a row with no items


def common_shape(shapes: Mapping[str, tuple[int, ...]]) -> tuple[int, ...]:
    """The shape to which the named shapes broadcast."""
    if len(distinct := set(shapes.values())) == 1:
        return distinct.pop()
    try:
        return np.broadcast_shapes(*distinct)
    except ValueError:
        listed = ", ".join(f"{name} has shape {shape}" for name, shape in shapes.items() if shape)
        raise InputError(f"these do not broadcast: {listed}") from None


def side_by_side(name: str, values: Sequence[Any]) -> Array:
    """Checked floats and arrays, broadcast together and stacked along a new last axis."""
    if not values:
        return NOTHING
    if np.ndarray not in map(type, values):
        return np.array(values, dtype=np.float64)
    if len(values) == 1:
        return np.asarray(values[0])[..., None]
    shape = common_shape({f"{name}[{i}]": np.shape(value) for i, value in enumerate(values)})
    _memory.require(8 * math.prod(shape) * len(values))
    return np.stack([np.broadcast_to(value, shape) for value in values], axis=-1)


def end_to_end(name: str, rows: Sequence[Array]) -> Array:
    """Arrays joined along their last axis, with the other axes broadcast."""
    rows = [row for row in rows if row is not NOTHING]
    if len(rows) <= 1:
        return rows[0] if rows else NOTHING
    shape = common_shape({f"{name}[{i}]": row.shape[:-1] for i, row in enumerate(rows)})
    _memory.require(8 * math.prod(shape) * sum(row.shape[-1] for row in rows))
    return np.concatenate([np.broadcast_to(row, (*shape, row.shape[-1])) for row in rows], axis=-1)


def require_increasing(name: str, values: Any) -> None:
    """For checked values, of which each row needs two or more."""
    if np.ndim(values) == 0 or values.shape[-1] < 2:
        raise InputError(f"{name} has shape {np.shape(values)}, but needs 2 or more values")
    # NumPy is slow along short rows, so all are compared as one, and the joins then left out.
    flat, length = values.reshape(-1), values.shape[-1]
    stalled = flat[1:] <= flat[:-1]
    stalled[length - 1 :: length] = False
    if stalled.any():
        *case, i = map(int, np.unravel_index(np.argmax(stalled), values.shape))
        later, earlier = (*case, i + 1), (*case, i)
        raise InputError(
            f"{name} must increase, but {indexed(name, later)} is {values[later]} "
            f"after {values[earlier]}"
        )
