"""Anchors that restrain the end of a continuous pavement. All is per unit width of slab.

Source: Mitchell, "End Anchors for Continuously-Reinforced Concrete Pavements".
"""

from springbed.end_anchors._anchor import (
    Anchor,
    Layout,
    SlabBending,
    Soil,
    layout,
    resistance_constant,
    slab_bending,
)
from springbed.end_anchors._design import Analysis, Design, analyze, design
from springbed.end_anchors._movement import (
    FreeEnd,
    FrictionCurve,
    Profile,
    Solution,
    free_end,
    march,
    solve,
)

__all__ = [
    "Analysis",
    "Anchor",
    "Design",
    "FreeEnd",
    "FrictionCurve",
    "Layout",
    "Profile",
    "SlabBending",
    "Soil",
    "Solution",
    "analyze",
    "design",
    "free_end",
    "layout",
    "march",
    "resistance_constant",
    "slab_bending",
    "solve",
]
