"""Finite slabs of 180 x 144 x 10 in, each with its peak stress, from the inputs on."""

import numpy as np
import pytest

import springbed as sb
from memory import peak_growth
from springbed.halfspace import Circle, Circles, Rectangle, Rectangles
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


def test_a_peak_against_its_solve(compare):
    x = np.append(84, np.linspace(0, 168, POSITIONS - 1))
    panels, loads = Panels(SLAB, [0, 180], [0, 144], 100), Rectangle(x, 0, x + 12, 12, 1e4 / 144)
    solved = panels.solve(loads)
    peaks, _ = compare(
        lambda: solved.extremes("stress"), {"their solve": lambda: panels.solve(loads)}, target=1
    )
    assert peaks.max[0] == pytest.approx(PEAK, rel=1e-5)


@pytest.mark.parametrize("shape", ["rectangles", "circles"])
def test_the_peak_under_200_scattered_loads(compare, shape):
    x, y = np.random.default_rng(0).uniform(8, 1180, (2, 200))
    floor = Panels(SLAB, [0, 1200], [0, 1200], 100)
    many, few = (
        floor.solve(
            Circles(x[:n], y[:n], 6, 70)
            if shape == "circles"
            else Rectangles(x[:n], y[:n], x[:n] + 12, y[:n] + 12, 70)
        )
        for n in (200, 20)
    )
    peak, _ = compare(
        lambda: many.extremes("stress"), {"20 loads": lambda: few.extremes("stress")}, target=1 / 12
    )
    assert (
        peak.max
        >= many.stress(x + 6 * (shape != "circles"), y + 6 * (shape != "circles")).major.max()
    )


def test_1000_pressures_and_curvatures(compare):
    pressure, curvature = np.random.default_rng(0).uniform([50, -1e-5], [100, 1e-5], (1000, 2)).T
    panels = Panels(
        SLAB, 180 * np.arange(4), [0, 144], 100, joints=[dowels(x, 144) for x in (180, 360)]
    )

    def stress(cases):
        loads = [
            Rectangle(170, 0, 180, 10, pressure[cases]),
            Circle(100, 70, 3, 170 - pressure[cases]),
        ]
        return panels.solve(loads, curvature=curvature[cases]).stress(175, 0).xx

    found, alone = compare(
        lambda: stress(slice(None)), {"one case": lambda: stress(7)}, target=1 / 20
    )
    assert found[7] == pytest.approx(alone, rel=1e-7)


def test_memory_of_1e5_cases_at_five_points(compare):
    setup = """
        slab, bars = sb.Slab(10, 4e6, 0.15), np.arange(6, 144, 12)
        rows = [sb.slabs.Dowels(x=x, positions=bars, stiffness=6.5e5) for x in (180, 360)]
        panels = sb.slabs.Panels(slab, 180 * np.arange(4), [0, 144], 100, joints=rows)
        x, pressure = np.linspace(0, 530, 2000)[:, None], np.linspace(50, 100, 50)
        wheel = sb.halfspace.Rectangle(x, 0, x + 10, 10, pressure)
    """
    job = "found = panels.solve_at(wheel, [90, 180, 270, 360, 450], 0)"
    grown = peak_growth(job, setup=setup, check="assert 200 < found.stress.xx.max() < 400")
    compare.record(grown, "limit", 1e8, target=1, unit="B")


def test_the_worst_position_on_nine_curled_slabs(compare):
    """In m and kN. The search tries some 250 positions."""
    edges, bars = 5.0 * np.arange(4), np.arange(0.16, 15, 0.3)
    joints = [
        Dowels(**{axis: at}, positions=bars, stiffness=1.5e5) for axis in "xy" for at in (5, 10)
    ]
    panels = Panels(sb.Slab(0.25, 3e7, 0.15), edges, edges, 5e4, weight=6, joints=joints)
    wheel, night = Circle(1, 5.3, 0.15, 700), -2.4e-4

    def one_position():
        return (
            panels.solve(Circle(4.8939, 5.3, 0.15, 700), curvature=night, widen_loads=False)
            .extremes("stress")
            .max
        )

    worst, there = compare(
        lambda: panels.worst_position(wheel, travel_x=13, curvature=night, widen_loads=False),
        {"250 solves": one_position},
        share={"250 solves": 1 / 250},
        target=8,
    )
    assert worst.value == pytest.approx(there, rel=1e-4)
