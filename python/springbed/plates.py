"""Anchor plates in series on one tie rod, as behind a retaining wall.

Source: the study of series anchor plates in clay in Forest Chemicals Review (2021), pp. 1536-1553.
"""

from __future__ import annotations

import dataclasses
from dataclasses import KW_ONLY

import numpy as np
from numpy.typing import ArrayLike

from springbed._base.arrays import Array, Numbers, Values, as_real, common_shape
from springbed._base.deferred import Names, computed
from springbed._base.errors import refusal
from springbed._base.methods import METHODS, Fields, Run, method
from springbed._base.records import Parameters, Result
from springbed._base.units import Units
from springbed.beam import CurveLink

__all__ = ["Chain", "Fit", "State"]

_load: Run[Values] = method("plates.load")
_displacement: Run[Values] = method("plates.displacement")
_fit: Run[Fields] = method("plates.fit")


class State(Result):
    """A chain under load. Values per plate run along the last axis, from the far plate.

    Attributes:
        head_displacement: [length]
        head_load: [force]
        secant_stiffness: Of the head [force/length]. Under no load it is that of the last rod,
            since with a negative exponent the law starts infinitely steep.
        tangent_stiffness: Likewise.
        movement: Of each plate's centre [length].
        force: That each plate takes [force].
        rotation: Of each plate [radians]; its top moves more than its bottom.
    """

    head_displacement: Values
    head_load: Values
    secant_stiffness: Values
    tangent_stiffness: Values
    movement: Array
    force: Array
    rotation: Array


class Fit(Result):
    """The `k1` and `exponent` that fit a test, and the `residuals`, ln(measured/fitted load)."""

    k1: Values
    exponent: Values
    residuals: Array


# A slack side, and then steps of 0.5%, between which a straight line misses a root by under 1e-6.
_SUPPORT_POINTS = np.hstack([-1, 0, np.geomspace(1e-9, 1, 4096)])


class Chain(Parameters):
    """Plates in series. Each field is one value, or one per plate from the far one to the head.

    A plate's force grows as movement^(exponent + 1), with no ultimate load. The law was fitted in
    compacted silty clay, and gives a RangeWarning far from the plates, spacings and soils tested.

    Attributes:
        width: [length]
        height: [length]
        depth: Of the plate's bottom [length].
        rod_lengths: From each plate towards the head [length].
        rod_EA: The rods' axial rigidity [force].
        cohesion: [force/length²]
        friction_angle: [degrees]
        k1: The law's coefficient, in m and kN whatever the units; by Eq. 10 if left out.
        exponent: The law's n, above -1.
        units: The unit system of all other values.
    """

    _topic = "plates"

    _: KW_ONLY
    width: Numbers
    height: Numbers
    depth: Numbers
    rod_lengths: Numbers
    rod_EA: Numbers
    cohesion: Numbers
    friction_angle: Numbers
    k1: Numbers = None
    exponent: Numbers = -0.4905
    units: Units
    _law: dict[str, Array] = dataclasses.field(init=False, repr=False)  # the kernel's results

    def __post_init__(self) -> None:
        super().__post_init__()
        self.__dict__["_law"] = METHODS["plates.Chain"].check({"self": self})

    def _migrate(self, state: Fields, version: int) -> None:
        if version > 0:
            return
        names = ("_log_constant", "_flexibility", "_turn", "plate_k1")
        state["_law"] = dict(zip(names, state["_law"], strict=True))

    @property
    def plate_k1(self) -> Array:
        """The k1 of each plate, as given or by Eq. 10."""
        return self._law["plate_k1"]

    def forward(
        self, far_movement: ArrayLike, *, only: Names | None = None, workers: int = 1
    ) -> State:
        """The state when the far plate has moved by `far_movement` [length] (Eqs. 5 to 9)."""
        return computed(State, "plates.forward", locals())

    def at_displacement(
        self, head_displacement: ArrayLike, *, only: Names | None = None, workers: int = 1
    ) -> State:
        """The state at a `head_displacement` [length], by inverting Eqs. 5 to 9."""
        return computed(State, "plates.at_displacement", locals())

    def at_load(
        self, head_load: ArrayLike, *, only: Names | None = None, workers: int = 1
    ) -> State:
        """The state under a `head_load` [force], by inverting Eqs. 5 to 9."""
        return computed(State, "plates.at_load", locals())

    def load(self, head_displacement: ArrayLike, *, workers: int = 1) -> Values:
        """The head's load [force] at a displacement [length], by inverting Eqs. 5 to 9."""
        return _load(locals())

    def displacement(self, head_load: ArrayLike, *, workers: int = 1) -> Values:
        """The head's displacement [length] under a load [force], by inverting Eqs. 5 to 9."""
        return _displacement(locals())

    def support(self, x: ArrayLike, *, spacing: ArrayLike = 1, preload: ArrayLike = 0) -> CurveLink:
        """The chain as a wall's support at `x` [length], which holds positive deflections only.

        It follows `load` to 1e-6, up to a displacement of the greatest plate's height.

        Args:
            spacing: Of the chains along the wall, in widths of the beam that stands for it.
            preload: In each chain before the wall moves [force].
        """
        spacing = as_real("spacing", spacing)
        if not (np.isfinite(spacing) & (spacing > 0)).all():
            raise refusal("spacing", spacing.tolist(), "finite and > 0")
        stretched = np.asarray(self.displacement(preload))
        height = np.max(np.atleast_1d(self.height), axis=-1)
        shape = common_shape(
            {"the chain with its preload": stretched.shape, "spacing": spacing.shape}
        )
        with np.errstate(all="ignore"):  # the link refuses what is not finite
            moved = np.multiply.outer(_SUPPORT_POINTS, np.broadcast_to(height + stretched, shape))
            deflection, force = moved - stretched, self.load(np.maximum(moved, 0)) / spacing
        return CurveLink(x, np.moveaxis(deflection, 0, -1), np.moveaxis(force, 0, -1))

    def fit(self, head_displacement: ArrayLike, head_load: ArrayLike, *, workers: int = 1) -> Fit:
        """One k1 and exponent for all plates (Eq. 2), from readings along the last axis.

        The displacements [length] and loads [force] are positive. The fit has the least squared
        relative error in load.
        """
        return Fit._of(_fit(locals()))
