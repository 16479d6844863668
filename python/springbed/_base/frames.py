"""A result as a table, with a row for each case."""

import importlib
from collections.abc import Iterable
from typing import Any

import numpy as np


def _pandas() -> Any:
    try:
        return importlib.import_module("pandas")
    except ImportError:
        raise ImportError("to_frame needs pandas: pip install pandas") from None


def stacked(frames: dict[str, Any]) -> Any:
    return _pandas().concat(frames)


def as_frame(fields: Iterable[tuple[str, Any, bool]], index: Any) -> Any:
    """Takes each field's name, its value, and whether that has axes of its own."""
    pandas = _pandas()
    arrays = [(name, np.asarray(value), has_axes) for name, value, has_axes in fields]
    shapes = [array.shape for _, array, has_axes in arrays if not has_axes]
    batch = np.broadcast_shapes(*shapes or [array.shape for _, array, _ in arrays])
    columns = {}
    for name, array, has_axes in arrays:
        own = array.shape[len(batch) :] if has_axes else ()
        for item in np.ndindex(own):
            label = name + "".join(f"[{i}]" for i in item)
            columns[label] = np.broadcast_to(array[(..., *item)], batch).flatten()
    if index is None and len(batch) > 1:
        index = pandas.MultiIndex.from_product([range(size) for size in batch])
    return pandas.DataFrame(columns, index=index)
