"""The results that beams and piles share."""

import dataclasses
from collections.abc import Iterator, Mapping
from typing import Any

from springbed._base.methods import METHODS
from springbed.beam._solution import Solved
from springbed.design._inputs import Inputs
from springbed.design._report import STRESS, Figure, at_points, by_point, figures
from springbed.design._schema import Key, Table

ENDS = {"max": "greatest", "min": "least"}


def extremes_of(
    name: str, quantity: Any, peaks: Any, governs: Figure | None = None
) -> Iterator[Figure]:
    for end, word in ENDS.items():
        yield Figure(
            f"{end}_{name}", f"{word} {quantity.meaning}", quantity.dimension, getattr(peaks, end)
        )
        yield Figure(f"{end}_{name}_x", "its position", "length", getattr(peaks, "x_" + end))
        if governs is not None:
            value = getattr(peaks, "governs_" + end)
            yield dataclasses.replace(governs, name=f"{end}_{name}_{governs.name}", value=value)


def zones_of(found: Solved, state: str) -> Iterator[Figure]:
    zones = getattr(found, state + "_zones")
    for i, end in enumerate(("start", "end")):
        meaning = f"{end} of each {state} zone"
        table = f"{state.title()} zones"
        yield Figure(f"{state}_{end}", meaning, "length", zones[..., i], table, in_sweeps=False)


def error_of(found: Any) -> Figure:
    return Figure(
        "estimated_error", METHODS["piles.solve"].results["error"].meaning, "1", found.error
    )


def profile_of(case: Inputs, found: Solved, *, with_pressure: bool = False) -> list[Figure]:
    """At the case's points, if it has any."""
    if case["x"] is None:
        return []
    (x,) = by_point(case["x"])
    along = list(figures(found.profile(x), "beam.profile"))
    if with_pressure:
        along.append(Figure("pressure", "pressure on the soil", STRESS, found.pressure(x)))
    return at_points(along)


def allowed_table(results: Mapping[str, Any]) -> Table:
    keys = {name: Key(name, f"allowed {q.meaning}", q.dimension) for name, q in results.items()}
    return Table("allowed", keys)
