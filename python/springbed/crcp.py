"""Longitudinal steel in continuously reinforced concrete pavement: bars and welded mesh.

The arguments have these dimensions:

    crack_spacing, crack_width, diameter, wire_spacing     [length]
    tensile_strength, steel_stress, bond_stress, E_steel   [force/length²]
    yield_strength                                         [force/length²]
    temperature_drop, and expansion per degree of it       [temperature], [1/temperature]
    steel_ratio (a fraction), shrinkage, modular_ratio     none

The paper's slip understates crack width: its shrinkage term has the wrong sign for bars and is
missing for mesh. `as_published=True` gives its equations.

The steel is elastic. Its stress at a crack gives a RangeWarning beyond `yield_strength` or, without
that, beyond the yield of any reinforcement. An allowable stress is at most `yield_strength`.

Source: Cudney, "Design Considerations for Steel Reinforcement in Continuously Reinforced
Pavement" (1960).
"""

from __future__ import annotations

from typing import NamedTuple

from numpy.typing import ArrayLike

from springbed._base.arrays import Flags, Numbers, Values
from springbed._base.methods import Fields, Run, method
from springbed._base.records import Parameters, Result

__all__ = [
    "BAR_TABLE",
    "MESH_TABLE",
    "Allowable",
    "BarRow",
    "Cracking",
    "CrossWire",
    "MeshRow",
    "Segment",
    "bar_allowable",
    "bar_cracking",
    "bar_segment",
    "cross_wire_give",
    "mesh_allowable",
    "mesh_cracking",
    "mesh_segment",
    "steel_ratio",
]

_steel_ratio: Run[Values] = method("crcp.steel_ratio")
_bar_segment: Run[Fields] = method("crcp.bar_segment")
_mesh_segment: Run[Fields] = method("crcp.mesh_segment")
_bar_cracking: Run[Fields] = method("crcp.bar_cracking")
_mesh_cracking: Run[Fields] = method("crcp.mesh_cracking")
_bar_allowable: Run[Fields] = method("crcp.bar_allowable")
_mesh_allowable: Run[Fields] = method("crcp.mesh_allowable")
_cross_wire_give: Run[Values] = method("crcp.cross_wire_give")


class BarRow(NamedTuple):
    """A row of Cudney's table for a slip of 0.01 in, in inches and psi."""

    size: int
    diameter: float
    steel_stress: float
    bond_length: float


class MeshRow(NamedTuple):
    """A row of Cudney's table for a slip of 0.01 in, in inches and psi."""

    wire_spacing: float
    steel_stress: float


BAR_TABLE = (
    BarRow(3, 0.375, 70e3, 6.3),
    BarRow(4, 0.5, 54e3, 10.0),
    BarRow(5, 0.625, 41e3, 12.8),
    BarRow(6, 0.75, 36e3, 15.0),
)
MESH_TABLE = (MeshRow(6.0, 70e3), MeshRow(9.0, 54e3), MeshRow(12.0, 42e3))


class CrossWire(Parameters):
    """A mesh's cross wire, whose give widens the crack and relieves the stress.

    Attributes:
        diameter: [length]
        bearing_modulus: Of the concrete against it [force/length³].
        anchored_area: Of one longitudinal wire [length²].
    """

    _topic = "crcp"
    _prefix = "cross_wire."

    diameter: Numbers
    bearing_modulus: Numbers
    anchored_area: Numbers


class Segment(Result):
    """A segment between two cracks.

    Attributes:
        steel_stress: At a crack [force/length²], tension positive.
        middle_steel_stress: Midway between cracks.
        concrete_stress: Midway between cracks.
        bond_length: From each crack [length]; the wire spacing for mesh.
        crack_width: Twice the slip [length].
        range_used: The share of the model's range. Beyond 1 the bond lengths overlap, or the
            strongest steel would yield, and the other results do not hold.
    """

    steel_stress: Values
    middle_steel_stress: Values
    concrete_stress: Values
    bond_length: Values
    crack_width: Values
    range_used: Values | None = None


class Cracking(Result):
    """Whether and where the concrete cracks again.

    Attributes:
        cracks: False if the temperature drop is too small to crack any length of it.
        spacing: The longest segment that stays whole [length]; infinite if it never cracks.
        least_temperature_drop: Beyond which it cracks; negative if shrinkage alone is enough.
    """

    cracks: Flags
    spacing: Values
    least_temperature_drop: Values


class Allowable(Result):
    """The greatest `steel_stress`, the least `steel_ratio`, and the `bond_length` with them."""

    steel_stress: Values
    steel_ratio: Values
    bond_length: Values


def steel_ratio(
    tensile_strength: ArrayLike,
    steel_stress: ArrayLike,
    *,
    shrinkage: ArrayLike,
    E_steel: ArrayLike,
    modular_ratio: ArrayLike,
    workers: int = 1,
) -> Values:
    """The least ratio with which concrete cracks before the steel passes `steel_stress` (Cudney).

    Stresses are [force/length²].
    """
    return _steel_ratio(locals())


def bar_segment(
    crack_spacing: ArrayLike,
    steel_ratio: ArrayLike,
    *,
    diameter: ArrayLike,
    bond_stress: ArrayLike,
    temperature_drop: ArrayLike,
    expansion: ArrayLike,
    shrinkage: ArrayLike,
    E_steel: ArrayLike,
    modular_ratio: ArrayLike,
    as_published: bool = False,
    yield_strength: ArrayLike | None = None,
    workers: int = 1,
) -> Segment:
    """Stresses [force/length²], bond length and crack width [length] with deformed bars (Cudney).

    Gives a RangeWarning if the bond lengths from two cracks overlap.
    """
    return Segment._of(_bar_segment(locals()))


def mesh_segment(
    crack_spacing: ArrayLike,
    steel_ratio: ArrayLike,
    *,
    wire_spacing: ArrayLike,
    temperature_drop: ArrayLike,
    expansion: ArrayLike,
    shrinkage: ArrayLike,
    E_steel: ArrayLike,
    modular_ratio: ArrayLike,
    cross_wire: CrossWire | None = None,
    as_published: bool = False,
    yield_strength: ArrayLike | None = None,
    workers: int = 1,
) -> Segment:
    """Stresses [force/length²] and crack width [length] with welded mesh (Cudney).

    The cross wires are rigid unless `cross_wire` is given.
    """
    return Segment._of(_mesh_segment(locals()))


def bar_cracking(
    tensile_strength: ArrayLike,
    steel_ratio: ArrayLike,
    *,
    diameter: ArrayLike,
    bond_stress: ArrayLike,
    temperature_drop: ArrayLike,
    expansion: ArrayLike,
    shrinkage: ArrayLike,
    E_steel: ArrayLike,
    modular_ratio: ArrayLike,
    yield_strength: ArrayLike | None = None,
    workers: int = 1,
) -> Cracking:
    """The crack spacing [length] at which concrete with bars cracks again (Cudney's Figure 3)."""
    return Cracking._of(_bar_cracking(locals()))


def mesh_cracking(
    tensile_strength: ArrayLike,
    steel_ratio: ArrayLike,
    *,
    wire_spacing: ArrayLike,
    temperature_drop: ArrayLike,
    expansion: ArrayLike,
    shrinkage: ArrayLike,
    E_steel: ArrayLike,
    modular_ratio: ArrayLike,
    cross_wire: CrossWire | None = None,
    as_published: bool = False,
    yield_strength: ArrayLike | None = None,
    workers: int = 1,
) -> Cracking:
    """The crack spacing [length] at which concrete with mesh cracks again (Cudney's Figure 4)."""
    return Cracking._of(_mesh_cracking(locals()))


def bar_allowable(
    crack_width: ArrayLike,
    tensile_strength: ArrayLike,
    *,
    diameter: ArrayLike,
    bond_stress: ArrayLike,
    shrinkage: ArrayLike,
    E_steel: ArrayLike,
    modular_ratio: ArrayLike,
    as_published: bool = False,
    yield_strength: ArrayLike | None = None,
    workers: int = 1,
) -> Allowable:
    """The bars' stress and ratio that keep cracks within `crack_width` [length] (after Cudney).

    Cracks are widest when a segment is on the point of cracking again, at any temperature.
    """
    return Allowable._of(_bar_allowable(locals()))


def mesh_allowable(
    crack_width: ArrayLike,
    tensile_strength: ArrayLike,
    *,
    wire_spacing: ArrayLike,
    shrinkage: ArrayLike,
    E_steel: ArrayLike,
    modular_ratio: ArrayLike,
    cross_wire: CrossWire | None = None,
    as_published: bool = False,
    yield_strength: ArrayLike | None = None,
    workers: int = 1,
) -> Allowable:
    """The mesh's stress and ratio that keep cracks within `crack_width` [length] (after Cudney)."""
    return Allowable._of(_mesh_allowable(locals()))


def cross_wire_give(
    force: ArrayLike,
    *,
    diameter: ArrayLike,
    bearing_modulus: ArrayLike,
    E_steel: ArrayLike,
    workers: int = 1,
) -> Values:
    """A cross wire's deflection [length] under one `force` [force], as a bedded beam (Cudney).

    Its foundation is `bearing_modulus` [force/length³] times its `diameter` [length].
    """
    return _cross_wire_give(locals())
