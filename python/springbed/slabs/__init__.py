"""Rectangular slabs on springs, with joints, curling, lift-off and anchors, and no mesh.

Loads and deflections are positive down, moments sagging, and stresses in tension. The loads are
the Rectangle, Circle and Point of `springbed.halfspace`.
"""

from springbed.slabs._classical import (
    Bradbury,
    Westergaard,
    bradbury,
    thermal_curvature,
    westergaard,
)
from springbed.slabs._panels import Panels, PointResults, PointStresses, Solution, WorstPosition
from springbed.slabs._results import Extremes, Tensor
from springbed.slabs._springs import Anchor, Dowels, Interlock

__all__ = [
    "Anchor",
    "Bradbury",
    "Dowels",
    "Extremes",
    "Interlock",
    "Panels",
    "PointResults",
    "PointStresses",
    "Solution",
    "Tensor",
    "Westergaard",
    "WorstPosition",
    "bradbury",
    "thermal_curvature",
    "westergaard",
]
