"""Solving a pile under the loads on its head."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from springbed._base.arrays import Array, Values, read_only
from springbed._base.deferred import found_once, partly
from springbed._base.errors import already_told, listed
from springbed._base.methods import Fields, Run, method
from springbed._base.records import Result
from springbed.beam._solution import Side, Solved
from springbed.piles._pile import Pile
from springbed.piles._soils import KINDS, Layer, Soil

Head: TypeAlias = Literal["free", "fixed"]
Layering: TypeAlias = Literal["true-depth", "georgiadis"]

_solve: Run[Fields] = method("piles.solve")
_load_deflection: Run[Fields] = method("piles.load_deflection")
_load_factor: Run[Values] = method("piles.load_factor")
_soil_load_factor: Run[Values] = method("piles.soil_load_factor")
_curve: Run[Values] = method("piles.curve")

# The stiffnesses would add a sixth to every call.
_AT_ONCE = {"head_deflection", "head_rotation", "head_shear", "head_moment", "error", "utilisation"}
_OF_SOIL = ("p_multiplier", "layering")
_OF_HEAD = ("overturning", "compression", "head", "rotational_stiffness")


class Solution(Solved, Result):
    """A solved pile, with a beam's results at every x [length] below its head.

    The stiffnesses are (..., 2, 2). They take the head's deflection and rotation to its shear and
    its bending moment, which on a free head is minus the overturning. They hold the compression,
    but no restraint of the head, and are found when first read.

    Attributes:
        pile: The pile that was solved.
        soil: Its layers.
        head_deflection: [length]
        head_rotation: dw/dx [radians], which is negative where the head leans with its load.
        head_shear: The lateral force on the head, as given or as a deflection needs [force].
        head_moment: The bending moment there [force·length].
        head_stiffness: On the secants of the curves, so that it gives this solution.
        tangent_stiffness: On their tangents, for a small change from it.
        error: The estimated error of deflection and moment, over their peaks.
        utilisation: The greatest moment over the `moment_capacity` there; 0 if none is given. There
            is a RangeWarning beyond 1.
    """

    pile: Pile
    soil: tuple[Layer, ...]
    head_deflection: Values
    head_rotation: Values
    head_shear: Values
    head_moment: Values
    head_stiffness: Array
    tangent_stiffness: Array
    error: Values
    _panels: Array
    _zones: Array
    _widths: Array
    _options: dict[str, Any]
    utilisation: Values = 0.0

    @property
    def load_factor(self) -> Values:
        """The factor on the head's shear and overturning at the first failure; see `load_factor`.

        It is found when it is first read. A given deflection may lie beyond the peak of the load,
        which this does not tell.
        """
        return found_once(self, "_load_factor", lambda: self._under_own_loads(load_factor))

    @property
    def soil_load_factor(self) -> Values:
        """The same for a pile that could not break."""
        return found_once(self, "_soil_factor", lambda: self._under_own_loads(soil_load_factor))

    def _under_own_loads(self, function: Callable[..., Values]) -> Values:
        return function(self.pile, self.soil, shear=self.head_shear, **self._options)

    def curve(
        self, x: ArrayLike, w: ArrayLike, *, side: Side = "right", workers: int = 1
    ) -> Values:
        """The reaction [force/length] of the curve that was used at `x`, for a deflection `w`."""
        options = {name: self._options[name] for name in _OF_SOIL}
        with already_told(bool(np.isnan(self.error).any())):
            return curve(self.pile, self.soil, x, w, side=side, workers=workers, **options)


class LoadDeflection(Result):
    """A pile from no load to the whole, with the steps along the last axis.

    Attributes:
        peak_moment: The greatest bending moment of either sign, anywhere [force·length].
            The others are as in a Solution.
    """

    head_deflection: Array
    head_rotation: Array
    head_shear: Array
    head_moment: Array
    peak_moment: Array


def solve(
    pile: Pile,
    soil: Soil,
    *,
    shear: ArrayLike | None = None,
    overturning: ArrayLike = 0,
    compression: ArrayLike = 0,
    head: Head = "free",
    deflection: ArrayLike | None = None,
    rotational_stiffness: ArrayLike | None = None,
    p_multiplier: ArrayLike = 1,
    layering: Layering = "true-depth",
    workers: int = 1,
) -> Solution:
    """Solve EI w'''' + P w'' + p(x, w) = 0, to 1e-6 of the peak deflection and moment.

    Raises SolveError if the pile buckles, or with the factor on the loads that the soil can carry.

    Args:
        soil: The layers from the ground down, to the toe at least.
        shear: Lateral force on the head [force].
        overturning: Moment on the head [force·length], which adds to its deflection.
        compression: The axial force P all along the pile [force]; negative for tension.
        head: "fixed" keeps it from turning.
        deflection: Of the head [length], in place of the shear.
        rotational_stiffness: Of a spring that holds a free head [force·length per radian].
        p_multiplier: On all reactions, for a pile in a group.
        layering: "true-depth" finds a layer's strength at its depth, under all the soil above it.
            "georgiadis" starts each sand or clay at its equivalent depth.
    """
    given = dict(locals())
    layers = listed("soil", given.pop("soil"), KINDS)

    def make(found: Fields, copies: Fields) -> Solution:
        options = {name: copies[name] for name in _OF_SOIL + _OF_HEAD}
        return Solution._of(found, pile=copies["pile"], soil=layers, _options=options)

    return partly(lambda copies: _solve(copies | {"soil": layers}), make, given, _AT_ONCE)


def load_deflection(
    pile: Pile,
    soil: Soil,
    *,
    shear: ArrayLike | None = None,
    overturning: ArrayLike = 0,
    compression: ArrayLike = 0,
    head: Head = "free",
    deflection: ArrayLike | None = None,
    rotational_stiffness: ArrayLike | None = None,
    p_multiplier: ArrayLike = 1,
    layering: Layering = "true-depth",
    steps: int = 20,
    workers: int = 1,
) -> LoadDeflection:
    """The head's response at rest and after each of some equal `steps`, with the inputs of `solve`.

    The overturning grows with the shear, or with the deflection, which can pass over a peak of the
    load. The compression stays.
    """
    return LoadDeflection._of(_load_deflection(locals()))


def load_factor(
    pile: Pile,
    soil: Soil,
    *,
    shear: ArrayLike | None = None,
    overturning: ArrayLike = 0,
    compression: ArrayLike = 0,
    head: Head = "free",
    rotational_stiffness: ArrayLike | None = None,
    p_multiplier: ArrayLike = 1,
    layering: Layering = "true-depth",
    workers: int = 1,
) -> Values:
    """The factor on the shear and the overturning at the first failure. It may be below 1.

    That is the first of three: the soil fails, the pile buckles, or its moment reaches the
    `moment_capacity`. The compression stays. The inputs are those of `solve`.

    Raises InputError if a part with no capacity given bends by M·D/2EI = 2.5e-4 before then, since
    a lightly reinforced shaft would break there.
    """
    return read_only(_load_factor(locals()))


def soil_load_factor(
    pile: Pile,
    soil: Soil,
    *,
    shear: ArrayLike | None = None,
    overturning: ArrayLike = 0,
    compression: ArrayLike = 0,
    head: Head = "free",
    rotational_stiffness: ArrayLike | None = None,
    p_multiplier: ArrayLike = 1,
    layering: Layering = "true-depth",
    workers: int = 1,
) -> Values:
    """The `load_factor` of a pile that could not break: the soil fails, or the pile buckles.

    For a long pile it is far beyond what any real section can carry.
    """
    return read_only(_soil_load_factor(locals()))


def curve(
    pile: Pile,
    soil: Soil,
    x: ArrayLike,
    w: ArrayLike,
    *,
    p_multiplier: ArrayLike = 1,
    layering: Layering = "true-depth",
    side: Side = "right",
    workers: int = 1,
) -> Values:
    """The soil's reaction [force/length] at `x` below the head, for a deflection `w` [length].

    At the top of a layer it is that layer's, unless the `side` is "left".
    """
    return read_only(_curve(locals()))
