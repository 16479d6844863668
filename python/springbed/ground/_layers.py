"""Deflection, stress and strain in bonded elastic layers."""

from __future__ import annotations

from dataclasses import field
from typing import Literal, TypeAlias

from numpy.typing import ArrayLike

from springbed._base.arrays import Array, Numbers, Values
from springbed._base.methods import Fields, Run, method
from springbed._base.records import Parameters
from springbed._base.units import Units
from springbed.halfspace import Strain, Stress
from springbed.halfspace._areas import Area, loads_and_area
from springbed.halfspace._groups import Loads

Side: TypeAlias = Literal["below", "above"]

_deflection: Run[Values] = method("ground.deflection")
_mean_deflection: Run[Values] = method("ground.mean_deflection")
_vertical_stress: Run[Values] = method("ground.vertical_stress")
_stress: Run[Fields] = method("ground.stress")
_strain: Run[Fields] = method("ground.strain")


class Layers(Parameters):
    """Bonded elastic layers (Burmister), from the top down along the last axis.

    They lie on a rough rigid base, unless the last is infinitely thick. In the methods, the loads
    act at `load_depth` [length], with ground all round them, and results hold to 1e-7 of their
    peak. On an interface, or on the plane of buried loads, they are those of its `side`.

    Attributes:
        thickness: [length]
        E: Young's modulus at the top of each layer [force/length²].
        poisson: From 0 to 0.5.
        E_gradient: The rise of E with depth within each layer [force/length³].
        units: The unit system. If it is given, a modulus that no soil has gives a RangeWarning.
    """

    _topic = "ground"
    _prefix = "layers."

    thickness: Numbers
    E: Numbers
    poisson: Numbers
    E_gradient: Numbers = 0.0
    units: Units | None = field(default=None, kw_only=True)

    def deflection(
        self,
        loads: Loads,
        x: ArrayLike,
        y: ArrayLike,
        z: ArrayLike = 0,
        *,
        load_depth: ArrayLike = 0,
        out: Array | None = None,
        workers: int = 1,
    ) -> Values:
        """Downward [length] at (`x`, `y`, `z`) [length]. An endless load needs a rigid base."""
        return _deflection(locals())

    def mean_deflection(
        self,
        loads: Loads,
        area: Area | None = None,
        *,
        load_depth: ArrayLike = 0,
        workers: int = 1,
    ) -> Values:
        """Of an `area` at the loads' depth [length], as in `halfspace.mean_deflection`."""
        given = {"self": self, "load_depth": load_depth, "workers": workers}
        return _mean_deflection(loads_and_area(loads, area) | given)

    def vertical_stress(
        self,
        loads: Loads,
        x: ArrayLike,
        y: ArrayLike,
        z: ArrayLike,
        *,
        load_depth: ArrayLike = 0,
        side: Side = "below",
        out: Array | None = None,
        workers: int = 1,
    ) -> Values:
        """σz [force/length²] at (`x`, `y`, `z`) [length]."""
        return _vertical_stress(locals())

    def stress(
        self,
        loads: Loads,
        x: ArrayLike,
        y: ArrayLike,
        z: ArrayLike,
        *,
        load_depth: ArrayLike = 0,
        side: Side = "below",
        workers: int = 1,
    ) -> Stress:
        """All six stresses [force/length²] at (`x`, `y`, `z`) [length]."""
        return Stress._of(_stress(locals()))

    def strain(
        self,
        loads: Loads,
        x: ArrayLike,
        y: ArrayLike,
        z: ArrayLike,
        *,
        load_depth: ArrayLike = 0,
        side: Side = "below",
        workers: int = 1,
    ) -> Strain:
        """All six strains at (`x`, `y`, `z`) [length]. Stretching is negative."""
        return Strain._of(_strain(locals()))
