"""Rigid footings and beams in smooth contact with the ground."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from springbed import beam as beams
from springbed._base.arrays import Values, common_shape, read_only
from springbed._base.errors import InputError
from springbed._base.methods import Fields, Run, checked, method
from springbed._base.records import Result
from springbed.beam import Beam
from springbed.beam._beam import linear_loads
from springbed.beam._loads import Loads
from springbed.ground._layers import Layers

_rigid_footing: Run[Fields] = method("ground.rigid_footing")
_solve_beam: Run[Fields] = method("ground.solve_beam")
_equivalent_k: Run[Values] = method("ground.equivalent_k")


class RigidFooting(Result):
    """The stiffness of a rigid footing, and the springs that would give each part of it.

    Attributes:
        vertical: Force per settlement [force/length].
        rocking_length: Moment per slope along the length [force·length per radian].
        rocking_width: The same along the width.
        k_subgrade: The subgrade modulus that gives the same settlement [force/length³].
        k_rocking_length: The one that gives the same slope along the length.
        k_rocking_width: The same along the width.
        error: The estimated relative error of the worst of them.
    """

    vertical: Values
    rocking_length: Values
    rocking_width: Values
    k_subgrade: Values
    k_rocking_length: Values
    k_rocking_width: Values
    error: Values


class Solution(beams.Solution):
    """A beam solved on the ground.

    Its reaction is the pressure summed across the width, and is infinite at an end that bears.
    Within a twentieth of the width of each end, it is given as its mean over that stretch. It is
    infinite at a hinge too, and under a force on a span with GA; its peak there is only a guide.
    """

    def equivalent_k(self, x: ArrayLike, *, workers: int = 1) -> Values:
        """The reaction over the deflection [force/length²], which holds for these loads alone."""
        return read_only(_equivalent_k(locals()))


def rigid_footing(
    ground: Layers,
    *,
    length: ArrayLike | None = None,
    width: ArrayLike | None = None,
    radius: ArrayLike | None = None,
    load_depth: ArrayLike = 0,
    workers: int = 1,
) -> RigidFooting:
    """The stiffness of a smooth, rigid rectangle or circle [length] that does not lift off.

    At a `load_depth` [length] it is a thin plate with ground above it, which holds it too.
    """
    return RigidFooting._of(_rigid_footing(locals()))


def _one_width(beam: Beam, width: ArrayLike | None) -> ArrayLike:
    if beam.width is None:
        if width is None:
            raise InputError("width is missing, and the beam has none")._with(input="width")
        return width
    own = np.atleast_1d(beam.width)
    width = own[..., 0] if width is None else checked("ground.solve_beam", "width", width)
    common_shape({"the beam's width": own.shape[:-1], "width": np.shape(width)})
    if np.any(own != np.expand_dims(width, -1)):
        raise InputError(
            "a beam on the ground has one width, but the beam's own varies or differs from width"
        )._with(input="width")
    return width


def solve_beam(
    beam: Beam,
    loads: Loads,
    ground: Layers,
    *,
    width: ArrayLike | None = None,
    load_depth: ArrayLike = 0,
    workers: int = 1,
) -> Solution:
    """Solve a beam in smooth contact with the ground, to 1e-3 of its peak deflection and moment.

    The ground takes the place of the beam's own k. The beam can lift off, unless `tensionless` is
    False. Supports do not move with the ground.

    Args:
        width: Of the contact [length], across which the beam stays straight. It may be left out if
            the beam has one.
        load_depth: Of the beam [length], which then has ground above it too.
    """
    loads = linear_loads("solve_beam", beam, loads)
    width = _one_width(beam, width)
    return Solution._of(_solve_beam(locals()), beam=beam, _nodes=None)
