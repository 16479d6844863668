"""Forces that move along a beam."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from springbed._base.arrays import Array, Values, common_shape
from springbed._base.methods import Fields, Run, checked, method
from springbed._base.records import Result
from springbed.beam._beam import Beam, linear_loads
from springbed.beam._envelopes import Envelope, GoverningExtremes
from springbed.beam._loads import Load, Loads
from springbed.beam._solution import Field, Side

_influence: Run[Array] = method("beam.influence")
_extremes: Run[Fields] = method("beam.Traversal.extremes")
_envelope: Run[Fields] = method("beam.Traversal.envelope")


def influence(
    beam: Beam,
    field: Field,
    x: ArrayLike,
    *,
    positions: ArrayLike,
    side: Side = "right",
    workers: int = 1,
) -> Array:
    """A result at `x` [length] for a unit force at each of the `positions` [length], in one solve.

    The positions run along the last axis, and so does the line. Supports do not settle, and the
    foundation acts both ways, so the beam must not be stated to be tensionless.
    """
    linear_loads("an influence line", beam)
    return _influence(locals())


class Traversal(Result):
    """A train that passes over a beam. Its methods search all of its positions, and not a grid."""

    _beam: Beam
    _loads: tuple[Load, ...]
    _offsets: Values
    _forces: Values
    _start: Values
    _end: Values

    def extremes(self, field: Field, *, workers: int = 1) -> GoverningExtremes:
        """The true extremes of a result, anywhere on the beam and for any position."""
        return GoverningExtremes._of(_extremes(locals()))

    def envelope(
        self, field: Field, x: ArrayLike, *, side: Side = "right", workers: int = 1
    ) -> Envelope:
        """The true extremes of a result at `x` [length], which broadcasts against the batch."""
        return Envelope._of(_envelope(locals()))

    def __repr__(self) -> str:
        return f"Traversal(offsets={self._offsets}, forces={self._forces})"


def traverse(
    beam: Beam,
    *,
    offsets: ArrayLike,
    forces: ArrayLike,
    loads: Loads = (),
    start: ArrayLike | None = None,
    end: ArrayLike | None = None,
) -> Traversal:
    """Pass a train of forces over a beam, from before it enters until it has left.

    Args:
        offsets: Of each force from the train's position, along the last axis [length].
        forces: [force]
        loads: Which stay where they are. With none, a `k_subgrade` acts both ways, unless the beam
            is stated to be tensionless.
        start: The train's first position [length], if it is not to come from off the beam.
        end: Likewise its last.
    """
    given = {"offsets": offsets, "forces": forces, "start": start, "end": end}
    train: dict[str, Any] = {
        name: None
        if value is None and name in ("start", "end")
        else checked("beam.Traversal.extremes", name, value)
        for name, value in given.items()
    }
    common_shape({name: np.shape(train[name]) for name in ("offsets", "forces")})
    return Traversal(beam, linear_loads("a train", beam, loads), *train.values())
