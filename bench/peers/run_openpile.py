"""Prints openpile's version, and its time and head deflection for one pile of the benchmark.

It needs NumPy 1, so this runs in an environment of its own. Its mesh is the default one.
"""

import contextlib
import importlib.metadata
import io
import json
import sys
import time

from openpile.construct import Layer, Model, Pile, SoilProfile
from openpile.soilmodels import API_clay, API_sand, Modified_Matlock_clay
from openpile.winkler import winkler

WATER = 10  # its unit weight, which openpile takes off the soil's
SAND = API_sand(phi=35, kind="static", initial_subgrade_modulus=22_000)
# The tube's diameter and wall, the head's height, the shear, and each layer's bottom and weight.
PILES = {
    "A": (0.61, 0.0127, 0, 300, [(20, 10, SAND)]),
    "B": (0.61, 0.0127, 0, 150, [(20, 8, Modified_Matlock_clay(Su=25, eps50=0.01, kind="static"))]),
    "C": (1, 0.02, 2, 800, [(6, 8, API_clay(Su=30, eps50=0.01, kind="static")), (23, 10, SAND)]),
}


def build(name):
    diameter, wall, top, shear, strata = PILES[name]
    tops = [0, *(bottom for bottom, *_ in strata)]
    layers = [
        Layer(name="", top=-above, bottom=-bottom, weight=weight + WATER, lateral_model=curves)
        for above, (bottom, weight, curves) in zip(tops, strata, strict=False)
    ]
    pile = Pile.create_tubular(name, top, -tops[-1], diameter, wall)
    soil = SoilProfile(name="", top_elevation=0, water_line=top, layers=layers)
    model = Model(name=name, pile=pile, soil=soil, element_type="EulerBernoulli")
    model.set_support(elevation=-tops[-1], Tz=True)
    model.set_pointload(elevation=top, Py=shear)
    if name == "C":
        model.set_support(elevation=top, Rx=True)
    return model


def measure(name):
    start = time.perf_counter()
    with contextlib.redirect_stdout(io.StringIO()):
        result = winkler(build(name))
    return time.perf_counter() - start, float(result.deflection.iloc[0, 1])


seconds, deflection = min(measure(sys.argv[1]) for _ in range(4))  # the first one compiles
print(json.dumps([importlib.metadata.version("openpile"), seconds, deflection]))
