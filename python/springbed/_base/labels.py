"""The labels of pandas and xarray. Values are paired by position, so their labels must agree."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np

from springbed._base.errors import InputError
from springbed._core import Quantity


class Axis(NamedTuple):
    dimension: object  # xarray's name for it, or None
    index: Any  # or None
    is_columns: bool = False  # of a DataFrame


class Labelled(np.ndarray[Any, np.dtype[np.float64]]):
    """A record's copy of such an array. Whatever is made from it is plain."""

    axes: tuple[Axis, ...] = ()

    def __array_wrap__(self, array: Any, context: Any = None, return_scalar: bool = False) -> Any:
        return np.asarray(array)[()]

    def __reduce__(self) -> Any:
        return np.asarray(self).__reduce__()

    def __repr__(self) -> str:
        return repr(np.asarray(self))


def axes_of(value: Any) -> tuple[Axis, ...]:
    if isinstance(value, Labelled):
        return value.axes
    if hasattr(value, "dims") and hasattr(value, "indexes"):
        return tuple(Axis(name, value.indexes.get(name)) for name in value.dims)
    indexes = value.axes if hasattr(value, "iloc") else ()
    return tuple(Axis(None, index, i == 1) for i, index in enumerate(indexes))


def with_labels(array: Any, source: object) -> Any:
    if not (axes := axes_of(source)):
        return array
    labelled = array.view(Labelled)
    labelled.axes = axes
    return labelled


def _placed(
    quantity: Quantity, in_item: bool, value: Any, *, own: bool
) -> Iterator[tuple[object, Axis]]:
    """Each axis with what it runs along: its place in the batch, or the thing that it lists."""
    axes, count = axes_of(value), quantity.own_axes(in_item)
    for place, (axis, size) in enumerate(zip(axes[::-1], np.shape(value)[::-1], strict=False)):
        if size > 1 and place >= count:
            yield place - count, axis
        elif size > 1 and own and place == count - 1 and quantity.axis:
            yield quantity.axis, axis


def require_alike(values: Iterable[tuple[Quantity, bool, Any]], *, together: bool = False) -> None:
    """Takes each value with its declaration, and whether it is a field of one item of a list.

    The lists in different records follow one another, so count only if they are given `together`.
    """
    met: list[tuple[object, str, Axis]] = []
    for quantity, in_item, value in values:
        is_own = together or not isinstance(value, Labelled) or "." not in quantity.name
        for place, axis in _placed(quantity, in_item, value, own=is_own):
            for other_place, name, other in met:
                _compare(place == other_place, name, other, quantity.name, axis)
            met.append((place, quantity.name, axis))


def _compare(are_paired: bool, name: str, one: Axis, other_name: str, other: Axis) -> None:
    if None not in (one.dimension, other.dimension) and are_paired != (
        one.dimension == other.dimension
    ):
        raise InputError(
            f"the dimensions of {name} ({one.dimension!r}) and {other_name} ({other.dimension!r}) "
            "do not line up; pass them through xarray.broadcast first"
        )._with(input=other_name)
    # Columns are often named for what they hold, as EI1 and k1. Only shared names must line up.
    if one.is_columns and other.is_columns and not one.index.isin(other.index).any():
        return
    if (
        are_paired
        and one.index is not None
        and other.index is not None
        and not one.index.equals(other.index)
    ):
        raise InputError(
            f"{name} and {other_name} have different indexes; align them, or pass .to_numpy() "
            "to pair them by position"
        )._with(input=other_name)
