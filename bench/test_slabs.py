"""Finite slabs of 180 x 144 x 10 in, each with its peak stress, from the inputs on."""

import numpy as np
import pytest

import springbed as sb
from springbed.halfspace import Circle, Rectangle
from springbed.slabs import Dowels, Interlock, Panels

SLAB = sb.Slab(10, 4e6, 0.15)
EDGE_LOAD = (84, 0, 96, 12, 1e4 / 144)
PEAK = 264.795
POSITIONS = 200
ALLOWED = 2e-3  # seconds for one slab, which the other jobs' limits multiply


def one_slab():
    return Panels(SLAB, [0, 180], [0, 144], 100).solve(Rectangle(*EDGE_LOAD)).extremes("stress").max


def dowels(x, length):
    return Dowels(x=x, positions=np.arange(6, length, 12), stiffness=6.5e5, width=10)


def positions():
    x = np.append(84, np.linspace(0, 168, POSITIONS - 1))
    solution = Panels(SLAB, [0, 180], [0, 144], 100).solve(Rectangle(x, 0, x + 12, 12, 1e4 / 144))
    return solution.extremes("stress").max[0]


def two_slabs():
    panels = Panels(SLAB, [0, 180, 360], [0, 144], 100, joints=dowels(180, 144))
    return panels.solve(Rectangle(170, 0, 180, 10, 90)).extremes("stress").max


def curled_slab():
    panels = Panels(SLAB, [0, 180], [0, 144], 100, weight=0.87, tensionless=True)
    return panels.solve(Circle(6, 6, 6, 250 / np.pi), curvature=-1.5e-5).extremes("stress").max


def nine_slabs():
    joints = [dowels(x, 432) for x in (180, 360)] + [
        Interlock(y=y, stiffness=5e4) for y in (144, 288)
    ]
    panels = Panels(SLAB, 180 * np.arange(4), 144 * np.arange(4), 100, joints=joints)
    return panels.solve(Rectangle(180, 144, 190, 154, 90)).extremes("stress").max


def test_one_slab_against_scikit_fem(compare, peer):
    label, adapter = peer("scikit-fem", "with_skfem")
    job = (10, 4e6, 0.15, 180, 144, 100, EDGE_LOAD)
    others = {
        f"{label}, Argyris, uniform": lambda: adapter.peak_stress_argyris(
            *job, cells=(1, 1), growth=1
        ),
        f"{label}, Argyris, graded": lambda: adapter.peak_stress_argyris(*job),
        f"{label}, products of beams": lambda: adapter.peak_stress(*job),
    }
    ours, *theirs = compare(
        one_slab, others, target={name: 150 for name in others if "Argyris" in name}, calls=20
    )
    assert ours == pytest.approx(PEAK, rel=1e-5)
    assert theirs == pytest.approx([PEAK] * 3, rel=2.5e-3)


def test_positions_without_their_peaks(compare):
    x = np.append(84, np.linspace(0, 168, POSITIONS - 1))
    panels, loads = Panels(SLAB, [0, 180], [0, 144], 100), Rectangle(x, 0, x + 12, 12, 1e4 / 144)
    (found,) = compare(lambda: panels.solve(loads), limit=0.1 * POSITIONS * ALLOWED)
    assert found.stress(90, 0).xx[0] == pytest.approx(PEAK, rel=1e-5)


@pytest.mark.parametrize(
    ("job", "times", "peak"),
    [
        (positions, 0.1 * POSITIONS, PEAK),
        (two_slabs, 2, 124.768),
        (curled_slab, 6, 236.710),
        (nine_slabs, 12, 94.166),
    ],
)
def test_against_one_slab(compare, job, times, peak):
    """The splines of tests/reference agree on each peak to 2e-5."""
    name = f"one slab, {times:g} times"
    ours, _ = compare(
        job,
        {name: lambda: [one_slab() for _ in range(int(times))]},
        limit=times * ALLOWED,
    )
    assert ours == pytest.approx(peak, rel=2e-4)
