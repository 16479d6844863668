"""Whole beams on elastic foundations, solved exactly and with no mesh.

x runs along the beam. Deflection and loads are positive into the foundation, and rotation and
applied moments in the sense of dw/dx. Bending moment is positive sagging, and shear is dM/dx.
"""

from springbed.beam._beam import Beam, Solution, VlasovSolution, solve_vlasov
from springbed.beam._combinations import Combinations, combine
from springbed.beam._envelopes import Envelope, GoverningExtremes
from springbed.beam._loads import Force, Forces, LineLoad, Moment
from springbed.beam._moving import Traversal, influence, traverse
from springbed.beam._solution import Extremes, Profile
from springbed.beam._supports import Fixed, Guided, Pin, Spring, Supports

__all__ = [
    "Beam",
    "Combinations",
    "Envelope",
    "Extremes",
    "Fixed",
    "Force",
    "Forces",
    "GoverningExtremes",
    "Guided",
    "LineLoad",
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
    "solve_vlasov",
    "traverse",
]
