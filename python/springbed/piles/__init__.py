"""Laterally loaded piles on p-y curves, with no mesh, load steps or tolerances to choose.

x runs down from the head. Signs are those of a beam whose deflection is that of a positive shear.
"""

from springbed.piles._pile import Pile, Section
from springbed.piles._soils import ApiClay, Curves, Sand, SoftClay, StiffClay, WeakRock
from springbed.piles._solve import (
    LoadDeflection,
    Solution,
    curve,
    load_deflection,
    load_factor,
    soil_load_factor,
    solve,
)

__all__ = [
    "ApiClay",
    "Curves",
    "LoadDeflection",
    "Pile",
    "Sand",
    "Section",
    "SoftClay",
    "Solution",
    "StiffClay",
    "WeakRock",
    "curve",
    "load_deflection",
    "load_factor",
    "soil_load_factor",
    "solve",
]
