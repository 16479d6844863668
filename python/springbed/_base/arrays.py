"""Conversion between what users pass or get and float64 arrays. The core does the plain cases."""

import contextlib
import numbers
from collections.abc import Mapping
from decimal import Decimal
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from springbed._base import memory
from springbed._base.errors import InputError, refusal
from springbed._base.labels import with_labels
from springbed._core import Quantity

Array: TypeAlias = NDArray[np.float64]
# A result is a float for one case and an array for a batch, and so is a record's field once it has
# been checked. No type checker can tell which, and a union would reject every use of either.
Values: TypeAlias = Any
Flags: TypeAlias = Any
Numbers: TypeAlias = Any

_PLAIN_TYPES = {float, int, np.float64}
_MAX_DIMENSIONS = 32


def indexed(name: str, index: tuple[int, ...]) -> str:
    return f"{name}{list(index)}" if index else name


def _check_items(name: str, value: Any, index: tuple[int, ...] = ()) -> None:
    """Look through nested lists, in which NumPy would strip units and masks without a word."""
    if isinstance(value, list | tuple):
        if len(index) == _MAX_DIMENSIONS:
            raise InputError(f"{name} is nested more than {_MAX_DIMENSIONS} deep")
        if not set(map(type, value)) <= _PLAIN_TYPES:
            for i, item in enumerate(value):
                _check_items(name, item, (*index, i))
        return
    label = indexed(name, index)
    if hasattr(value, "units") or hasattr(value, "unit"):
        raise InputError(f"{label} carries its own unit; pass plain numbers in consistent units")
    if isinstance(value, np.ma.MaskedArray):
        raise InputError(f"{label} is a masked array; fill or remove the masked values first")
    if isinstance(value, numbers.Real | Decimal) and not isinstance(value, bool | np.timedelta64):
        return
    if not (hasattr(value, "__array__") or isinstance(value, range | memoryview)):
        raise refusal(label, value, "a real number")
    array = np.asarray(value)
    if array.dtype.kind == "O" and array.ndim > 0:
        _check_items(name, array.tolist(), index)
    elif array.dtype.kind not in "fiu":
        label = indexed(name, index + (0,) * array.ndim) if array.size else label
        raise InputError(f"{label} is of type {array.dtype}, but it must be a real number")


def _as_float64(name: str, value: Any, *, copy: bool) -> Array:
    if type(value) in (list, tuple) and set(map(type, value)) <= _PLAIN_TYPES:
        with contextlib.suppress(OverflowError):
            return np.array(value, dtype=np.float64)
    if (
        type(value) is np.ndarray
        and value.dtype == np.float64
        and value.flags.carray
        and value.size < 1e6
    ):
        return value.copy() if copy else value
    _check_items(name, value)
    try:
        array = np.asarray(value)
        # What was broadcast stays so, and takes no more memory than before.
        stored = array[(*(slice(None if step else 1) for step in array.strides), ...)]
        memory.require(8 * stored.size)
        with np.errstate(over="ignore"):
            real = stored.astype(np.float64, copy=copy or not stored.flags.aligned)
    except (ValueError, TypeError, OverflowError) as error:
        raise InputError(f"{name} cannot be read as an array of numbers: {error}") from None
    return real if real.shape == array.shape else np.broadcast_to(real, array.shape)


def as_real(name: str, value: object) -> Array:
    return _as_float64(name, value, copy=False)


def frozen_copy(name: str, value: object) -> Array:
    array = _as_float64(name, value, copy=True)
    array.flags.writeable = False
    copy: Array = with_labels(array, value)
    return copy


def as_flags(name: str, value: Any, axis: str) -> Any:
    """True or False, or if there is an `axis`, also a read-only array of them."""
    try:
        flags = np.array(value)
    except ValueError:
        flags = np.array(None)
    if flags.dtype != np.bool_ or np.ma.isMaskedArray(value) or (flags.ndim and not axis):
        raise refusal(name, value, "True or False" + f", or one of them per {axis}" * bool(axis))
    return _frozen(flags)


def as_bools(values: Values) -> Flags:
    """The core's flags. That of a failed case is False."""
    return _frozen(np.asarray(values == 1))


def typed(values: Values, quantity: Quantity) -> Any:
    """The core's counts, flags or states, as a Python scalar or a read-only array."""
    if quantity.choices == (True, False):
        return as_bools(values)
    failed = np.isnan(values)
    codes = np.asarray(np.where(failed, -1, values) if failed.any() else values, np.intp)
    return _frozen(
        np.asarray(np.array([*quantity.choices, ""])[codes]) if quantity.choices else codes
    )


def common_shape(shapes: Mapping[str, tuple[int, ...]]) -> tuple[int, ...]:
    """The shape to which the named shapes broadcast."""
    if len(distinct := set(shapes.values())) == 1:
        return distinct.pop()
    try:
        return np.broadcast_shapes(*distinct)
    except ValueError:
        listed = ", ".join(f"{name} has shape {shape}" for name, shape in shapes.items() if shape)
        raise InputError(f"these do not broadcast: {listed}") from None


def read_only(values: Values) -> Values:
    return values if isinstance(values, float) else _frozen(values)


def _frozen(array: NDArray[Any]) -> Any:
    array.flags.writeable = False
    return array if array.ndim else array.item()
