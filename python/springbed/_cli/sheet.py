"""A solved case as rows of text, as a table for the terminal, and as JSON."""

import dataclasses
import json
import math
import textwrap
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from springbed import __version__
from springbed._base.units import unit_label
from springbed._cli.case import FORMAT, Case
from springbed._cli.kinds.base import Check, Figure, Outcome
from springbed._cli.schema import Key, Schema

Row = tuple[str, str, str, str]

NOISE = 1e-13  # of the greatest result of a dimension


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


def figure_rows(figures: Iterable[Figure], units: str, digits: int = 5) -> list[Row]:
    return [
        (f.name, shown(f.value, digits), unit_label(f.dimension, units), f.meaning)
        for f in figures
        if f.value is not None and not (f.listed and np.size(f.value) and np.isnan(f.value).all())
    ]


def _without_noise(value: Any, dimension: str, outcome: Outcome) -> Any:
    if value is None or dimension in ("1", "mixed"):  # these share no scale
        return value
    alike = [f.value for f in outcome.results if f.dimension == dimension and f.value is not None]
    sizes = np.abs(np.hstack([0, *alike]))
    return np.where(np.abs(value) < NOISE * sizes[np.isfinite(sizes)].max(), 0, value)[()]


def result_rows(outcome: Outcome, units: str) -> list[Row]:
    clean = (
        dataclasses.replace(f, value=_without_noise(f.value, f.dimension, outcome))
        for f in outcome.results
    )
    return figure_rows((f for f in clean if not f.table), units)


def result_tables(outcome: Outcome, units: str) -> dict[str, list[list[str]]]:
    """By title: the names, the units, and then a row for each item."""
    tables: dict[str, list[list[str]]] = {}
    for f in outcome.results:
        if f.table and f.value is not None and not np.isnan(f.value).all():
            cells = map(shown, _without_noise(f.value, f.dimension, outcome))
            tables.setdefault(f.table, []).append([f.name, unit_label(f.dimension, units), *cells])
    return {title: list(map(list, zip(*columns, strict=True))) for title, columns in tables.items()}


def _comparison(check: Check, outcome: Outcome) -> str:
    passing, failing = (">=", "<") if check.is_least else ("<=", ">")
    value = _without_noise(check.value, check.dimension, outcome) if check.passes else check.value
    return f"{shown(value)} {passing if check.passes else failing} {shown(check.limit)}"


def check_rows(outcome: Outcome, units: str) -> list[Row]:
    return [
        (
            c.name,
            _comparison(c, outcome),
            unit_label(c.dimension, units),
            "pass" if c.passes else "FAIL",
        )
        for c in outcome.checks
    ]


def verdict(outcome: Outcome) -> str:
    failed = sum(not check.passes for check in outcome.checks)
    if failed:
        return f"FAIL: {failed} of {len(outcome.checks)} checks"
    return "PASS: all checks" if outcome.checks else "No checks: the case gives no limits"


def as_text(case: Case, outcome: Outcome) -> str:
    title = "".join(c if c.isprintable() else " " for c in case.title)
    lines = [f"{title or case.path.name} ({case.kind.name}, {case.units})"]
    for heading, table in result_tables(outcome, case.units).items():
        widths = [max(map(len, column)) + 2 for column in zip(*table, strict=True)]
        lines += ["", heading, *("".join(map(str.rjust, row, widths)) for row in table)]
    sections = {
        "Intermediate values": figure_rows(outcome.intermediate, case.units),
        "Results": result_rows(outcome, case.units),
        "Checks": check_rows(outcome, case.units),
    }
    for heading, rows in sections.items():
        if not rows:
            continue
        names, values, units = (min(max(len(row[i]) for row in rows), 40) for i in range(3))
        lines += ["", heading]
        for name, value, unit, meaning in rows:
            first, *rest = textwrap.wrap(value, values) or [""]
            lines.append(f"  {name:{names}}  {first:>{values}} {unit:{units}}  {meaning}")
            lines += [f"  {'':{names}}  {line:>{values}}" for line in rest]
    warnings = [f"Warning: {warning}" for warning in outcome.warnings]
    return "\n".join([*lines, "", *warnings, verdict(outcome)])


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
