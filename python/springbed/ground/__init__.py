"""Layered elastic ground, the footings and beams that stand on it, and its consolidation.

The axes, the signs and the loads are those of `halfspace`.
"""

from springbed.ground._consolidation import Consolidation, consolidation
from springbed.ground._contact import RigidFooting, Solution, rigid_footing, solve_beam
from springbed.ground._layers import Layers

__all__ = [
    "Consolidation",
    "Layers",
    "RigidFooting",
    "Solution",
    "consolidation",
    "rigid_footing",
    "solve_beam",
]
