"""Which dowel at what spacing."""

from __future__ import annotations

import inspect
import itertools
from collections.abc import Iterable
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from springbed._base.errors import InputError, listed
from springbed._base.methods import METHODS, checked
from springbed._base.records import Result
from springbed._base.slab import Slab
from springbed._base.units import Units
from springbed.dowel._bar import Bar
from springbed.dowel._joint import Joint, joint, worst_position

_OPTIONS = inspect.signature(worst_position).parameters.keys() - {"bar", "only"}
_OF_JOINT = inspect.signature(joint).parameters.keys() - {"safety_factor"}


class Candidate(Result):
    """One bar at one spacing, under the axle at its worst position.

    Attributes:
        spacing: [length]
        count: Of dowels in the joint.
        volume: Of all those dowels [length³].
        utilisation: Bearing stress times the safety factor, over the chosen limit; or if it is
            more, the bar's own stress times that factor, over its yield stress.
        passes: Whether that is at most 1.
        position: Of the axle [length].
    """

    bar: Bar
    spacing: float
    count: int
    volume: float
    utilisation: float
    passes: bool
    position: float
    joint: Joint


class Selection(Result):
    """The candidates that pass, by volume, and those that fail, by utilisation; least first."""

    passing: tuple[Candidate, ...]
    failing: tuple[Candidate, ...]

    @property
    def best(self) -> Candidate | None:
        """The one that passes with the least material, or None if none passes."""
        return self.passing[0] if self.passing else None

    def __repr__(self) -> str:
        total = len(self.passing) + len(self.failing)
        lines = [
            f"{len(self.passing)} of {total} candidates pass."
            if self.passing
            else "No candidate passes.",
            "   width   height          E  spacing  count     volume  utilisation",
        ]
        for c in self.passing + self.failing:
            lines.append(
                f"{c.bar.width:8.4g} {c.bar.height:8.4g} {c.bar.E:10.4g} {c.spacing:8.4g} "
                f"{c.count:6} {c.volume:10.4g} {c.utilisation:12.3f}  "
                + ("passes" if c.passes else "fails")
            )
        return "\n".join(lines)


def select(
    bars: Bar | Iterable[Bar],
    slab: Slab,
    *,
    spacings: ArrayLike,
    joint_length: float,
    edge_distance: float,
    wheel_offsets: ArrayLike,
    wheel_loads: ArrayLike,
    k_subgrade: float,
    joint_width: float,
    limit: Literal["elastic", "aci"] = "elastic",
    safety_factor: float = 1,
    yield_stress: float | None = None,
    units: Units,
    **options: Any,
) -> Selection:
    """Try every bar at every spacing for one joint, and rank those that pass by material.

    As many dowels as fit are centred on the joint, which runs from 0 to `joint_length` [length],
    with none nearer than `edge_distance` [length] to its ends. The axle takes its worst position
    along the whole joint, with any `tyre_radius` inside the slab; `start` and `end` narrow that.

    Args:
        bars: A list of single bars.
        slab: A single slab, with a strength.
        spacings: [length]
        limit: "elastic" on the peak stress (Lorenz Eq. 3-1), or "aci" on the uniform stress.
        safety_factor: On every limit.
        yield_stress: Of the bars [force/length²]. With it their own stress is checked too.
        options: Any other arguments of `worst_position`.
    """
    given = dict(locals())
    given |= given.pop("options")
    for name in options.keys() - _OPTIONS:
        raise TypeError(f"select() got an unexpected keyword argument {name!r}")
    for name in ("limit", "joint_length", "safety_factor"):  # which are no one candidate's fault
        checked("dowel.select", name, given[name])
    bars = listed("bars", given.pop("bars"), (Bar,))
    spacings = np.ravel(checked("dowel.select", "spacings", spacings))
    if not bars or not spacings.size:
        raise InputError("bars and spacings must each have one candidate or more")
    shared = {name: given[name] for name in _OF_JOINT if name in given}

    def candidate(bar: Bar, spacing: float) -> Candidate:
        found = METHODS["dowel.select"].check(given | {"self": bar, "spacings": spacing})
        if not isinstance(found["position"], float):
            raise InputError(
                "select designs one joint, so it takes no batch of bars, slabs or loads"
            )
        places = {name: found.pop(name) for name in ("positions", "wheel_positions")}
        return Candidate(bar, spacing, **found, joint=joint(bar, **places, **shared))

    tried = []
    for (i, bar), spacing in itertools.product(enumerate(bars), spacings.tolist()):
        try:
            tried.append(candidate(bar, spacing))
        except InputError as error:
            message = f"{error}, for bars[{i}] at a spacing of {spacing:g}"
            raise InputError(message)._with(input=error.input, item=error.item) from None
    return Selection(
        tuple(sorted((c for c in tried if c.passes), key=lambda c: (c.volume, c.utilisation))),
        tuple(sorted((c for c in tried if not c.passes), key=lambda c: c.utilisation)),
    )
