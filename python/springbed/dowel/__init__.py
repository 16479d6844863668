"""Dowels in concrete pavement joints.

Source: Lorenz, "Behavior of dowels in concrete pavements" (2014).
"""

from springbed.dowel._analysis import (
    Analysis,
    Arch,
    BarStress,
    Profile,
    StressAround,
    StressBelow,
    analyze,
)
from springbed.dowel._back_calculation import (
    Fit,
    ProfileFit,
    fit_profile,
    k_from_deflection,
    k_from_relative_deflection,
)
from springbed.dowel._bar import Bar, BearingLimits, bearing_limits, contact_modulus, magnifier
from springbed.dowel._joint import Joint, WorstPosition, joint, worst_position
from springbed.dowel._laboratory import CantileverTest, ShearTest, cantilever_test, shear_test
from springbed.dowel._pavement import (
    concrete_modulus,
    joint_opening,
    relative_stiffness_radius,
    subgrade_modulus,
)
from springbed.dowel._row import RowCheck, check_row, make_row, stiffness
from springbed.dowel._selection import Candidate, Selection, select

__all__ = [
    "Analysis",
    "Arch",
    "Bar",
    "BarStress",
    "BearingLimits",
    "Candidate",
    "CantileverTest",
    "Fit",
    "Joint",
    "Profile",
    "ProfileFit",
    "RowCheck",
    "Selection",
    "ShearTest",
    "StressAround",
    "StressBelow",
    "WorstPosition",
    "analyze",
    "bearing_limits",
    "cantilever_test",
    "check_row",
    "concrete_modulus",
    "contact_modulus",
    "fit_profile",
    "joint",
    "joint_opening",
    "k_from_deflection",
    "k_from_relative_deflection",
    "magnifier",
    "make_row",
    "relative_stiffness_radius",
    "select",
    "shear_test",
    "stiffness",
    "subgrade_modulus",
    "worst_position",
]
