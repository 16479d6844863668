"""Piles to test on, in kN and m."""

import numpy as np
from hypothesis import strategies as st

from springbed.piles import ApiClay, Curves, Pile, Sand, Section, SoftClay, StiffClay, WeakRock

TUBE = Pile(length=20, diameter=0.61, EI=223283.556)
WIDE = Pile(length=25, diameter=1, EI=1552988.52, stick_up=2)
SHORT = Pile(length=5, diameter=1, EI=WIDE.EI)
SAND = Sand(thickness=30, unit_weight=10, friction_angle=35, k=22_000)
CLAY = {"thickness": 30, "unit_weight": 8, "strength": 25, "strain50": 0.01}
SOFT = SoftClay(**CLAY)
STIFF = StiffClay(12, unit_weight=19, strength=100, strain50=0.005)
ROCK = WeakRock(6, unit_weight=12, strength=3000, E=3e5, rqd=50, krm=5e-4)
LAYERS = [ApiClay(6, unit_weight=8, strength=30, strain50=0.01), SAND]


def peak_moment(solution):
    found = solution.extremes("moment")
    return np.maximum(found.max, -found.min)


def between(low, high):
    """Evenly in the logarithm."""
    return st.floats(np.log(low), np.log(high)).map(lambda x: float(np.exp(x)))


@st.composite
def layers(draw, thickness, can_fall):
    common = thickness, draw(between(5, 19))
    kind = draw(st.sampled_from([Sand, SoftClay, ApiClay, StiffClay, WeakRock, Curves]))
    if kind is Sand:
        return Sand(*common, draw(between(25, 41)), draw(between(5e3, 5e4)), draw(st.booleans()))
    if kind is WeakRock:
        strength = draw(between(500, 5e3))
        rest = draw(between(30, 500)) * strength, draw(between(1, 90)), draw(between(6e-5, 4e-4))
        return WeakRock(*common, strength, *rest)
    if kind is Curves:
        steps = [draw(between(1e-3, 0.03)) for _ in range(3)]
        rises = [[draw(between(1, 200)) for _ in steps] for _ in range(2)]
        return Curves(*common, [0.2 * thickness, thickness], np.cumsum(steps), np.cumsum(rises, 1))
    last = draw(between(1, 100)) if kind is StiffClay else can_fall and draw(st.booleans())
    gradient = draw(st.sampled_from([0, 1.5]))
    strength, strain = draw(between(8, 200)), draw(between(0.004, 0.02))
    return kind(*common, strength, strain, last, strength_gradient=gradient)


@st.composite
def sites(draw, can_fall=False):
    diameter = draw(between(0.3, 2.5))
    length, EI = diameter * draw(between(3, 50)), draw(between(3e5, 4e6)) * diameter**4
    stick_up = draw(st.sampled_from([0, 0.13])) * length
    sections = [Section(0.41 * length, 0.8 * diameter, 0.5 * EI)] * draw(st.integers(0, 1))
    shares = np.array(draw(st.lists(between(1, 5), min_size=1, max_size=4)))
    soil = [draw(layers(length * share / shares.sum(), can_fall)) for share in shares]
    return Pile(length, diameter, EI, stick_up, sections), soil
