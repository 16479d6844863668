"""Conversion between what users pass or get and float64 arrays. The core does the plain cases."""

import contextlib
import numbers
from decimal import Decimal
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from springbed import _memory
from springbed._errors import InputError, refusal

Array: TypeAlias = NDArray[np.float64]
Values: TypeAlias = float | Array
Flags: TypeAlias = bool | NDArray[np.bool_]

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
        _memory.require(8 * stored.size)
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
    return array


def converted(values: Any, kind: type) -> Any:
    """Results from the core as counts or flags: a Python scalar, or a read-only array."""
    if type(values) is float:
        return bool(values) if kind is bool else int(values)
    return _frozen(np.asarray(values).astype(kind))


def zeros(shape: tuple[int, ...]) -> Array:
    """Read-only, and taking no memory."""
    return np.ndarray(shape, float, bytes(8), 0, (0,) * len(shape))


def zeros_like(values: Values) -> Values:
    return 0.0 if isinstance(values, float) else zeros(values.shape)


def named_by_code(codes: Values, names: NDArray[np.str_]) -> Any:
    return _frozen(np.asarray(names[np.asarray(codes).astype(np.intp)]))


def _frozen(array: NDArray[Any]) -> Any:
    array.flags.writeable = False
    return array if array.ndim else array.item()
