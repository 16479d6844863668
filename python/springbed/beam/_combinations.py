"""Named load cases, and factored combinations of them."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, get_args

import numpy as np
from numpy.typing import ArrayLike

from springbed._base.arrays import common_shape, frozen_copy, read_only
from springbed._base.errors import (
    InputError,
    RangeWarning,
    SolveError,
    instance,
    listed,
    one_of,
    refusal,
    warn,
)
from springbed._base.records import Result
from springbed.beam._beam import Beam, Solution
from springbed.beam._envelopes import Envelope, GoverningExtremes
from springbed.beam._loads import KINDS, Load, Loads, times
from springbed.beam._solution import Field, Side


class Combinations(Result):
    """A beam under each combination of its load cases.

    Attributes:
        solutions: By the name of the combination.
    """

    solutions: dict[str, Solution]

    def extremes(self, field: Field, *, workers: int = 1) -> GoverningExtremes:
        """The true extremes of a result, anywhere on the beam and in any combination."""
        found = [r.extremes(field, workers=workers) for r in self.solutions.values()]
        least = self._governing(np.argmin, [(e.min, e.x_min) for e in found])
        greatest = self._governing(np.argmax, [(e.max, e.x_max) for e in found])
        return GoverningExtremes(
            least[0], least[1], greatest[0], greatest[1], least[2], greatest[2]
        )

    def envelope(
        self, field: Field, x: ArrayLike, *, side: Side = "right", workers: int = 1
    ) -> Envelope:
        """The least and the greatest of a result at `x` [length], as for a Solution's methods."""
        name = one_of("field", field, get_args(Field))
        found = [
            (getattr(r, name)(x, side=side, workers=workers),) for r in self.solutions.values()
        ]
        least, greatest = self._governing(np.argmin, found), self._governing(np.argmax, found)
        return Envelope(least[0], greatest[0], least[1], greatest[1])

    def _governing(self, choose: Callable[..., Any], found: list[Any]) -> list[Any]:
        """The values of the combination that is chosen by the first of them, and then its name."""
        columns = [np.stack(np.broadcast_arrays(*column)) for column in zip(*found, strict=True)]
        chosen = choose(columns[0], axis=0, keepdims=True)  # which takes the NaN of a failed case
        values = [np.take_along_axis(column, chosen, 0)[0] for column in columns]
        names = np.where(np.isnan(values[0]), "", np.array(list(self.solutions))[chosen[0]])
        return [read_only(value) if value.ndim else value.item() for value in (*values, names)]


def combine(
    beam: Beam,
    *,
    cases: Mapping[str, Loads],
    factors: Mapping[str, Mapping[str, ArrayLike]],
    workers: int = 1,
) -> Combinations:
    """Solve a beam for each combination of named load cases.

    Each is solved as a whole, since with lift-off results do not add. The settlement of a support
    belongs to the beam, and takes no factor.

    Args:
        cases: The loads of each, by its name.
        factors: For each combination's name, the factor on each of its cases; arrays make a batch.
    """
    return combined(partial(instance("beam", beam, Beam).solve, workers=workers), cases, factors)


def combined(
    solve: Callable[[list[Load]], Solution],
    cases: Mapping[str, Loads],
    factors: Mapping[str, Mapping[str, ArrayLike]],
) -> Combinations:
    """The same for any way of solving a beam."""
    loads = {
        name: listed(f"cases[{name!r}]", own, KINDS) for name, own in _named("cases", cases).items()
    }
    factored = {
        name: _factored(f"factors[{name!r}]", own, loads)
        for name, own in _named("factors", factors).items()
    }
    for name in loads:
        if not any(name in own for own in factors.values()):
            warn(RangeWarning(f"the load case {name!r} is in no combination")._with(input="cases"))
    solutions = {}
    for name, own in factored.items():
        try:
            solutions[name] = solve(own)
        except (InputError, SolveError) as error:
            raise error._after(f"combination {name!r}: ") from None
    common_shape(
        {f"combination {name!r}": np.shape(r.foundation_force) for name, r in solutions.items()}
    )
    return Combinations(solutions)


def _named(name: str, things: Any) -> Mapping[str, Any]:
    if not (isinstance(things, Mapping) and things and all(isinstance(key, str) for key in things)):
        raise refusal(name, things, "a dict with one name or more as its keys")
    return things


def _factored(name: str, factors: Any, cases: Mapping[str, tuple[Load, ...]]) -> list[Load]:
    loads = []
    for case, value in _named(name, factors).items():
        factor = frozen_copy(
            place := f"{name}[{one_of(f'a case in {name}', case, cases)!r}]", value
        )
        if not np.isfinite(factor).all():
            raise refusal(place, value, "finite")
        loads += [times(load, factor, place) for load in cases[case]]
    return loads
