"""A solved case's values, one by one and as JSON."""

import json
import math
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from springbed import __version__
from springbed._base.units import unit_label
from springbed._cli.case import FORMAT, Case
from springbed._cli.kinds.base import Figure, Outcome
from springbed._cli.schema import Key, Schema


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


def input_figures(schema: Schema, values: dict[str, Any], prefix: str = "") -> Iterator[Figure]:
    """What the case gives, and the defaults that apply."""
    for name, entry in schema.items():
        if isinstance(entry, Key):
            value = values.get(name, entry.default)
            if isinstance(value, dict):
                yield from (
                    Figure(
                        f"{prefix}{name}.{own}", "factor on that load case", entry.dimension, number
                    )
                    for own, number in value.items()
                )
            elif value is not None and value != ():
                meaning = entry.meaning + ("" if name in values else " (default)")
                yield Figure(prefix + name, meaning, entry.dimension, value)
        elif entry.repeats:
            for i, item in enumerate(values.get(name, ()), 1):
                yield from input_figures(entry.keys, item, f"{name}.{i}.")
        elif name in values:
            yield from input_figures(entry.keys, values[name], name + ".")


def _for_json(value: Any) -> Any:
    """JSON has neither NaN nor infinity."""
    value = np.asarray(value).tolist()
    if isinstance(value, list):
        return [_for_json(item) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        return None if math.isnan(value) else str(value)
    return value


def as_json(case: Case, outcome: Outcome) -> str:
    def named(figures: Iterable[Figure]) -> dict[str, Any]:
        return {
            f.name: {"value": _for_json(f.value), "unit": unit_label(f.dimension, case.units)}
            for f in figures
            if f.value is not None
        }

    checks = [
        {
            "name": c.name,
            "value": _for_json(c.value),
            "limit": _for_json(c.limit),
            "unit": unit_label(c.dimension, case.units),
            "passes": bool(c.passes),
            "governed_by": _for_json(c.governed_by),
        }
        for c in outcome.checks
    ]
    document = {
        "format": FORMAT,
        "version": __version__,
        "kind": case.kind.name,
        "units": case.units,
        "title": case.title,
        "inputs": named(input_figures(case.kind.schema, case.values)),
        "intermediate": named(outcome.intermediate),
        "results": named(outcome.results),
        "checks": checks,
        "warnings": list(map(str, outcome.warnings)),
        "passes": bool(outcome.passes),
    }
    return json.dumps(document, indent=2, allow_nan=False)
