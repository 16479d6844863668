"""Whole beams on elastic foundations, with no mesh: exact, or on beds that vary or yield to 1e-6.

x runs along the beam. Deflection and loads are positive into the foundation, and rotation and
applied moments in the sense of dw/dx. Bending moment is positive sagging, and shear is dM/dx.
"""

from springbed.beam._beam import (
    Beam,
    Solution,
    VlasovSolution,
    load_factor,
    solve_nonlinear,
    solve_vlasov,
)
from springbed.beam._beds import Bed, CurveBed, CurveLink, Link
from springbed.beam._combinations import Combinations, combine
from springbed.beam._envelopes import Envelope, GoverningExtremes
from springbed.beam._loads import Force, Forces, GroundMovement, LineLoad, Moment
from springbed.beam._moving import Traversal, influence, traverse
from springbed.beam._solution import Extremes, Profile
from springbed.beam._supports import Fixed, Guided, Pin, Spring, Supports

__all__ = [
    "Beam",
    "Bed",
    "Combinations",
    "CurveBed",
    "CurveLink",
    "Envelope",
    "Extremes",
    "Fixed",
    "Force",
    "Forces",
    "GoverningExtremes",
    "GroundMovement",
    "Guided",
    "LineLoad",
    "Link",
    "Moment",
    "Pin",
    "Profile",
    "Solution",
    "Spring",
    "Supports",
    "Traversal",
    "VlasovSolution",
    "combine",
    "influence",
    "load_factor",
    "solve_nonlinear",
    "solve_vlasov",
    "traverse",
]
