"""Loads on areas, as they are drawn in plan."""

from collections import Counter
from typing import Any

import numpy as np

from springbed import halfspace
from springbed.design._report import STRESS
from springbed.design.sheet.pen import LOAD, MOST_LABELS, Pen
from springbed.plot._loads import area_of, outline_of

_BACKING = {"facecolor": "w", "alpha": 0.8, "linewidth": 0, "pad": 0.5}


def _intensity(pen: Pen, load: Any) -> str:
    if hasattr(load, "force"):
        return pen.amount(
            load.force, "force/length" if isinstance(load, halfspace.Line) else "force"
        )
    slopes = np.any(getattr(load, "gradient", 0))
    words = pen.amount(load.pressure, STRESS) + " at the origin, sloping" * bool(slopes)
    if isinstance(load, halfspace.Rectangle | halfspace.Circle) and not slopes:
        words += f"\n{pen.amount(load.pressure * area_of(load), 'force')}"
    return words


def padded(values: Any, least: float = 0) -> list[float]:
    margin = 0.12 * max(np.ptp(values), least) or 1
    return [np.min(values) - margin, np.max(values) + margin]


def loads_in_plan(pen: Pen, loads: list[Any], along: list[float]) -> None:
    """Of equal loads, such as a rack's legs, only the first is labelled."""
    labels = [_intensity(pen, load) for load in loads]
    counts = Counter(labels)
    has_room = len(counts) <= MOST_LABELS
    for load, words in zip(loads, labels, strict=True):
        x, y = outline_of(load, along)
        pen.shape(x, y, "#f6dedc", edgecolor=LOAD, alpha=0.8, zorder=3)
        pen.marks(x[: len(x) == 1], y[: len(x) == 1], "o", LOAD)
        if has_room and (count := counts.pop(words, 0)):
            at = (x.min() + x.max()) / 2, min(y.max(), along[1] - 0.1 * np.ptp(along))
            pen.text(
                at, words + f", each of {count}" * (count > 1), (0, 3), color=LOAD, bbox=_BACKING
            )
