"""A case's values, one by one and as text."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from springbed.design._report import Figure
from springbed.design._schema import Key, Schema, walk


def shown(value: Any, digits: int = 5) -> str:
    if np.ndim(value):
        return (
            ", ".join(
                f"({shown(item, digits)})" if np.ndim(item) else shown(item, digits)
                for item in value
            )
            or "none"
        )
    if isinstance(value, bool | np.bool_):
        return str(value).lower()
    if isinstance(value, str):
        return value
    if math.isnan(value):
        return "none"
    rounded = float(f"{value:.{digits}g}") + 0.0
    return f"{rounded:.0f}" if 10**digits <= abs(rounded) < 1e7 else f"{rounded:.{digits}g}"


def input_figures(schema: Schema, values: dict[str, Any]) -> Iterator[Figure]:
    """What the case gives, and the defaults that apply."""
    for place, key, given in walk(schema, values):
        if not isinstance(key, Key):
            continue
        if isinstance(value := key.default if given is None else given, dict):
            for name, factor in value.items():
                yield Figure(f"{place}.{name}", "factor on that load case", key.dimension, factor)
        elif value is not None and value != ():
            yield Figure(place, key.meaning + " (default)" * (given is None), key.dimension, value)
