"""Layers of soil and rock, each with its p-y curves. An array in a field makes a batch."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import field
from typing import Any, ClassVar, TypeAlias

import numpy as np

from springbed._base.arrays import Array, Numbers, frozen_copy
from springbed._base.methods import METHODS
from springbed._base.records import Mixed, Parameters
from springbed.beam._beds import table_of

# The core has every property for every layer, and ignores those of other kinds.
_UNUSED: dict[str, Any] = {"cyclic": False, "strain50": 0.5, "krm": 0.5}
_UNUSED |= dict.fromkeys(
    ["friction_angle", "k", "strength", "strength_gradient", "J", "cycles", "E", "rqd"], 1.0
)


class _Layer(Parameters):
    _topic = "piles"
    _prefix = "layer."
    _is_item = True
    _kind: ClassVar[str]

    thickness: Numbers
    unit_weight: Numbers
    p_multiplier: Numbers = field(default=1.0, kw_only=True)

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        implied = _UNUSED | {"kind": getattr(cls, "_kind", None)}
        cls._implied = {name: implied[name] for name in implied if name not in cls._own_fields}


class Sand(_Layer):
    """API RP 2A's sand, after O'Neill and Murchison.

    Attributes:
        thickness: [length]
        unit_weight: Effective, so buoyant below the water table [force/length³].
        friction_angle: [degrees]
        k: Initial modulus of subgrade reaction [force/length³]; a curve's first slope is k·depth.
        cyclic: Whether to take the curves for cyclic loads.
        p_multiplier: On this layer's reaction alone; 0 if it is liquefied.
    """

    _kind = "sand"

    friction_angle: Numbers
    k: Numbers
    cyclic: Numbers = False


class _Clay(_Layer):
    strength: Numbers
    strain50: Numbers
    J: Numbers = field(default=0.5, kw_only=True)
    strength_gradient: Numbers = field(default=0.0, kw_only=True)


class SoftClay(_Clay):
    """Matlock's soft clay. The fields that it shares with Sand are as there.

    Attributes:
        strength: Undrained shear strength at the layer's top [force/length²]; with a gradient, it
            may be 0.
        strain50: The strain at half of that.
        J: Matlock's factor: 0.5 for soft clay, and 0.25 for medium.
        strength_gradient: How fast the strength grows with depth [force/length³].
    """

    _kind = "soft-clay"

    cyclic: Numbers = False


class ApiClay(_Clay):
    """API RP 2GEO's table of Matlock's curve, with the fields of SoftClay."""

    _kind = "api-clay"

    cyclic: Numbers = False


class StiffClay(_Clay):
    """Welch and Reese's stiff clay without free water: SoftClay's fields, and load `cycles`.

    Near the ground its resistance takes the mean strength of all the clay above the depth.
    """

    _kind = "stiff-clay"

    cycles: Numbers = 1.0


class WeakRock(_Layer):
    """Reese's weak rock. Its depth counts from the top of the rock, through any layers of it.

    Attributes:
        strength: Unconfined compressive strength [force/length²].
        E: Initial modulus of the rock mass [force/length²].
        rqd: Rock quality designation [percent].
        krm: Reese's strain factor, from 5e-5 to 5e-4.
    """

    _kind = "weak-rock"

    strength: Numbers
    E: Numbers
    rqd: Numbers
    krm: Numbers = 5e-4


class Curves(_Layer):
    """A layer with your own p-y curves, which are mirrored, and level beyond their last points.

    Attributes:
        depth: Of each curve below the layer's top [length], increasing along the last axis. Between
            them the reaction is linear in depth, and above or below them all the nearest holds.
        deflection: Increasing from 0 or more [length], as (points,) or as (depths, points).
        reaction: [force/length]; likewise.
    """

    _kind = "curves"

    depth: Numbers
    deflection: Numbers
    reaction: Numbers
    _table: Array = field(init=False, repr=False)

    def __post_init__(self) -> None:
        super().__post_init__()
        curves = {
            name: frozen_copy(name, getattr(self, name)) for name in ("deflection", "reaction")
        }
        METHODS["piles._check_curves"].check(curves | {"depth": self.depth})
        self.__dict__.update(curves)
        stations = np.atleast_1d(self.depth).shape[-1]
        self.__dict__["_table"] = table_of(self.deflection, self.reaction, stations)


Layer: TypeAlias = Sand | SoftClay | ApiClay | StiffClay | WeakRock | Curves
Soil: TypeAlias = Layer | Iterable[Layer | Mixed]
KINDS = (Sand, SoftClay, ApiClay, StiffClay, WeakRock, Curves)
