"""The final settlement of clay as it consolidates."""

from __future__ import annotations

from numpy.typing import ArrayLike

from springbed._base.arrays import Array, Values
from springbed._base.methods import Fields, Run, method
from springbed._base.records import Result
from springbed.halfspace._groups import Loads

_consolidation: Run[Fields] = method("ground.consolidation")


class Consolidation(Result):
    """The `settlement` [length], and along the last axis what a check by hand needs of each layer.

    Attributes:
        by_layer: Its shortening [length].
        initial_stress: The effective stress at its middle [force/length²], or at that of its part
            below the loads. It is 0 from the first layer that has no unit weight.
        added_stress: What the loads add there [force/length²].
    """

    settlement: Values
    by_layer: Array
    initial_stress: Array
    added_stress: Array


def consolidation(
    loads: Loads,
    x: ArrayLike,
    y: ArrayLike,
    *,
    thickness: ArrayLike,
    unit_weight: ArrayLike = 0,
    Cc: ArrayLike = 0,
    Cr: ArrayLike = 0,
    void_ratio: ArrayLike = 0,
    OCR: ArrayLike = 1,
    preconsolidation: ArrayLike = 0,
    mv: ArrayLike = 0,
    water_table: ArrayLike | None = None,
    water_unit_weight: ArrayLike | None = None,
    founding_depth: ArrayLike = 0,
    slices: int | None = None,
    workers: int = 1,
) -> Consolidation:
    """The final one-dimensional settlement at (`x`, `y`) [length], under Boussinesq's σz.

    The arguments from `thickness` to `mv` have one value per layer along the last axis, from the
    surface down. A layer follows Cc and Cr, or mv. With neither, as in sand, it only adds weight.

    Args:
        unit_weight: Total [force/length³].
        Cc: The fall of the void ratio for each tenfold rise of a stress never borne before.
        Cr: The same up to the greatest past stress, and in unloading.
        void_ratio: Before the loads.
        OCR: The greatest past effective stress over the present one.
        preconsolidation: That stress itself [force/length²], or 0 where OCR stands for it.
        mv: Strain per stress [length²/force].
        water_table: Its depth [length], which a layer with a Cc needs; inf for dry ground.
        water_unit_weight: [force/length³], unless the ground is dry.
        founding_depth: Of the loads [length], which are net of the soil that was dug out. The
            ground above only adds weight.
        slices: To take each layer at the middles of so many equal slices, as by hand. Otherwise
            the strain is integrated to about 1e-8.
    """
    return Consolidation._of(_consolidation(locals()))
