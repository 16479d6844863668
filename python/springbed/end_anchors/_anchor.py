"""One anchor in its soil: stiffness, resistance, spacing and design forces."""

from __future__ import annotations

from dataclasses import KW_ONLY

from numpy.typing import ArrayLike

from springbed._base.arrays import Numbers, Values
from springbed._base.methods import Fields, Run, method
from springbed._base.records import Parameters, Result
from springbed._base.slab import Slab

_layout: Run[Fields] = method("end_anchors.layout")
_resistance_constant: Run[Values] = method("end_anchors.resistance_constant")
_slab_bending: Run[Fields] = method("end_anchors.slab_bending")


class Soil(Parameters):
    """The soil under the slab and round its anchors.

    Attributes:
        k_subgrade: Subgrade modulus under the slab [force/length³].
        k_lateral: Subgrade modulus beside an anchor [force/length³].
        unit_weight: [force/length³]
        cohesion: [force/length²]; may be 0.
        friction_angle: [degrees]
        water_unit_weight: For soil saturated to the surface [force/length³]; 0 if drained.
    """

    _topic = "end_anchors"
    _prefix = "soil."

    _: KW_ONLY
    k_subgrade: Numbers
    k_lateral: Numbers
    unit_weight: Numbers
    cohesion: Numbers
    friction_angle: Numbers
    water_unit_weight: Numbers = 0.0


class Anchor(Parameters):
    """A wall below the slab: its `depth` and `thickness` [length], and `E` if not the slab's."""

    _topic = "end_anchors"
    _prefix = "anchor."

    depth: Numbers
    thickness: Numbers
    E: Numbers = None


class Layout(Result):
    """An anchor's properties, per unit width.

    Attributes:
        AE: The slab's axial rigidity [force/length].
        slab_beta: (k/4D)^¼ of the slab [1/length].
        anchor_beta: Likewise of the anchor.
        joint_stiffness: C, the slab's moment per rotation (Eqs. 18 to 20) [force].
        interference_distance: Closer anchors soften each other's joints (Eq. 22) [length].
        resistance_constant: R (Eq. 31).
        stiffness: R·depth·k_lateral (Eq. 53) [force/length²].
        active_force: Rankine's (Eq. 39) [force/length].
        passive_force: Rankine's (Eq. 38) [force/length].
        plastic_resistance: Their difference, or at a closer spacing what the soil between two
            anchors takes in shear (Eq. 44) [force/length].
        capacity: That times the resistance factor [force/length].
        clear_spacing: That develops the full resistance (Eqs. 45 and 46) [length].
        spacing: Between centres [length]: as given, or else with that clear spacing.
        anchor_moment: At capacity (Eq. 47) [force].
        anchor_shear: At capacity [force/length].
        slab_moment: At capacity, twice Eq. 50 since soil takes no tension [force].
        slab_shear: Likewise twice Eq. 51 [force/length].
        ultimate_anchor_moment: At the passive less the active force. Nothing stops the soil from
            pushing that hard, so design the concrete for this and the next three.
        ultimate_anchor_shear: Likewise.
        ultimate_slab_moment: Likewise.
        ultimate_slab_shear: Likewise.
    """

    AE: Values
    slab_beta: Values
    anchor_beta: Values
    joint_stiffness: Values
    interference_distance: Values
    resistance_constant: Values
    stiffness: Values
    active_force: Values
    passive_force: Values
    plastic_resistance: Values
    capacity: Values
    clear_spacing: Values
    spacing: Values
    anchor_moment: Values
    anchor_shear: Values
    slab_moment: Values
    slab_shear: Values
    ultimate_anchor_moment: Values
    ultimate_anchor_shear: Values
    ultimate_slab_moment: Values
    ultimate_slab_shear: Values

    def _migrate(self, state: Fields, version: int) -> None:
        """The first release's pickles lack the ultimate forces, which scale the design ones."""
        for name in "anchor_moment", "anchor_shear", "slab_moment", "slab_shear":
            if "ultimate_" + name not in state:
                scale = state["plastic_resistance"] / state["capacity"]
                state["ultimate_" + name] = scale * state[name]


class SlabBending(Result):
    """Deflection [length], rotation [radians], moment [force] and shear [force/length]."""

    deflection: Values
    rotation: Values
    moment: Values
    shear: Values


def layout(
    slab: Slab,
    soil: Soil,
    anchor: Anchor,
    *,
    axial: ArrayLike = 0,
    resistance_factor: ArrayLike = 0.5,
    spacing: ArrayLike | None = None,
    workers: int = 1,
) -> Layout:
    """The stiffness, resistance, spacing and design forces of an anchor (Mitchell Eqs. 18 to 53).

    `axial` is the tension in the slab [force/length], which stiffens the joint.
    `resistance_factor` is the share of the plastic resistance that an anchor may take. A `spacing`
    [length] between centres that is closer than Mitchell's lowers that resistance in proportion.
    """
    return Layout._of(_layout(locals()))


def resistance_constant(
    depth: ArrayLike,
    rigidity: ArrayLike,
    k_lateral: ArrayLike,
    joint_stiffness: ArrayLike,
    *,
    workers: int = 1,
) -> Values:
    """R, an anchor's stiffness over k_lateral·depth (Mitchell Eq. 31).

    `depth` [length], the anchor's `rigidity` D [force·length], `k_lateral` [force/length³] and
    `joint_stiffness` C [force], from 0 to infinity. A rigid anchor has R from ¼ to 1.
    """
    return _resistance_constant(locals())


def slab_bending(
    slab: Slab, soil: Soil, x: ArrayLike, *, anchor_moment: ArrayLike, workers: int = 1
) -> SlabBending:
    """The slab at `x` [length] from an anchor with a moment [force] (Mitchell Eqs. 48 to 51)."""
    return SlabBending._of(_slab_bending(locals()))
