"""Stress and deflection in an elastic half-space, under any loaded area.

x and y lie in the surface and z is depth. Pressure and compression are positive, and so is
deflection into the ground.
"""

from springbed.halfspace._groups import Circles, Lines, Points, Polygons, Rectangles
from springbed.halfspace._loads import Circle, Embankment, Line, Point, Polygon, Rectangle, Strip
from springbed.halfspace._results import (
    Principal,
    Strain,
    Stress,
    deflection,
    mean_deflection,
    settlement,
    strain,
    stress,
    vertical_stress,
)
from springbed.halfspace._walls import WallThrust, wall_pressure, wall_thrust

__all__ = [
    "Circle",
    "Circles",
    "Embankment",
    "Line",
    "Lines",
    "Point",
    "Points",
    "Polygon",
    "Polygons",
    "Principal",
    "Rectangle",
    "Rectangles",
    "Strain",
    "Stress",
    "Strip",
    "WallThrust",
    "deflection",
    "mean_deflection",
    "settlement",
    "strain",
    "stress",
    "vertical_stress",
    "wall_pressure",
    "wall_thrust",
]
