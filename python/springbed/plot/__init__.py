"""Diagrams of single cases, on matplotlib, which comes with the extra springbed[plot].

Each function draws on the axes `ax`, or on a new figure, and returns the axes. `units` labels them.
Depth and deflection are drawn downward.
"""

from springbed.plot._anchors import end_anchors, footing, plates
from springbed.plot._beams import beam, bearing_stress, dowel, envelope, influence, joint
from springbed.plot._ground import layers, settlement, stress_bulb
from springbed.plot._piles import load_deflection, pile
from springbed.plot._slabs import slab
from springbed.plot._steel import crack_spacing, steel_ratio

__all__ = [
    "beam",
    "bearing_stress",
    "crack_spacing",
    "dowel",
    "end_anchors",
    "envelope",
    "footing",
    "influence",
    "joint",
    "layers",
    "load_deflection",
    "pile",
    "plates",
    "settlement",
    "slab",
    "steel_ratio",
    "stress_bulb",
]
