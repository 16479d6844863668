"""Cases that share solutions, results at points, and peaks among many loads."""

import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import springbed as sb
from springbed.halfspace import Circle, Point, Rectangle, Rectangles
from springbed.slabs import Anchor, Dowels, Interlock, Panels

pytestmark = pytest.mark.usefixtures("simd")

SLAB = sb.Slab(10, 4e6, 0.15)
JOINTS = [
    Dowels(x=100, positions=np.arange(6, 96, 12), stiffness=6.5e5),
    Interlock(x=100, stiffness=1e4),
]
X, Y = np.array([0, 50, 96, 100, 170.0]), np.array([0, 41, 5, 30, 96.0])
PRESSURES = np.random.default_rng(0).uniform(-20, 90, (3, 9))
CURVATURE = np.linspace(-1e-5, 1e-5, 9)


def pair(**options):
    return Panels(SLAB, [0, 100, 180], [0, 96], 100, joints=JOINTS, **options)


def wheels(pressures, x=50):
    """One lies across the joint, and one is widened."""
    a, b, c = pressures
    return [Circle(x, 40, 2, 9 * a), Rectangle(90, 0, 102, 10, b), Circle(101, 70, 6, c)]


def values(solution, x, y):
    moment, stress = solution.moment(x, y, side="left"), solution.stress(x, y, face="top")
    return solution.deflection(x, y), solution.pressure(x, y), moment.xy, moment.major, stress.yy


def assert_close(found, expected):
    assert_allclose(found, expected, rtol=0, atol=1e-7 * np.abs(expected).max())


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"weight": 0.87, "tensionless": False},
        {"weight": 9.0},
        {"anchors": Anchor(140, 20, 1e6, 500)},
    ],
    ids=["bonded", "heavy", "tensionless", "anchored"],
)
def test_cases_that_differ_in_their_pressures_are_as_if_alone(options):
    panels = pair(**options)
    batch = pickle.loads(
        pickle.dumps(panels.solve(wheels(PRESSURES), curvature=CURVATURE, workers=2))
    )
    found, peaks = np.array(values(batch, X[:, None], Y[:, None])), batch.extremes("stress")
    for i in (0, 3, 8):
        alone = panels.solve(wheels(PRESSURES[:, i]), curvature=CURVATURE[i])
        for own, expected in zip(found[..., i], values(alone, X, Y), strict=True):
            assert_close(own, expected)
        assert_close(batch.dowel_shears[i], alone.dowel_shears)
        assert peaks.max[i] == pytest.approx(alone.extremes("stress").max, rel=2e-6)
        assert (batch.state[i], batch.pulls[i]) == (alone.state, alone.pulls)
        assert 0 < batch.error[i] <= 1e-6


def test_a_linear_batch_stores_little_whatever_the_order_of_its_axes():
    pressures, x = np.random.default_rng(1).uniform(0, 90, (3, 300)), np.array([30.0, 60])
    one, other = (
        pair().solve(wheels(pressures[..., None], x)),
        pair().solve(wheels(pressures, x[:, None])),
    )
    assert len(pickle.dumps(one)) < 12 * len(pickle.dumps(pair().solve(wheels([1, 1, 1]))))
    assert_array_equal(one.stress(45, 41).xx, other.stress(45, 41).xx.T)
    # Here each case has a point of its own.
    own = np.linspace(0, 180, 300)
    assert_array_equal(
        other.deflection(own, 9), other.deflection(own[:, None, None], 9).diagonal(0, 0, 2)
    )


def test_pressures_that_cancel_are_solved_by_themselves():
    loads = [Rectangle(0, 0, 10, 10, 90), Rectangle(0, 0, 10, 10, [-89.999, 0, 1, 2, 3])]
    batch = pair().solve(loads)
    assert batch.error.max() <= 1e-6
    assert_allclose(
        batch.deflection(5, 5) / [0.001, 90, 91, 92, 93], batch.deflection(5, 5)[1] / 90, 1e-6
    )


def test_a_linear_batch_has_the_faults_of_its_cases():
    pressures = np.linspace(10, 90, 9)
    with pytest.warns(sb.RangeWarning, match="the pressure reaches"):
        found = pair(bearing_capacity=2).solve(Rectangle(0, 0, 10, 10, pressures))
    assert_array_equal(found.state == "bearing failure", found.extremes("pressure").max > 2)
    assert len(set(found.state)) == 2
    with pytest.raises(sb.InputError, match="off the panels"):
        pair().solve(Rectangle(175, 0, 185, 10, pressures))
    with pytest.raises(sb.InputError, match="no rectangle with an angle"):
        pair().solve(Rectangle(5, 5, 15, 15, pressures, angle=9))
    with pytest.raises(sb.InputError, match="moments are infinite"):
        pair().solve(Point(50, 40, pressures)).moment(9, 9)


@pytest.mark.parametrize(
    "damage", [lambda parts: None, lambda parts: parts[:-9], np.negative, np.sqrt]
)
def test_damaged_parts_are_refused(damage):
    batch = pair().solve(wheels(PRESSURES))
    with np.errstate(invalid="ignore"):
        vars(batch)["_parts"] = damage(batch._parts)
    with pytest.raises(sb.InputError, match="damaged"):
        batch.deflection(9, 9)


@pytest.mark.parametrize("x", [50, np.linspace(20, 80, 9)], ids=["shared", "each its own"])
def test_results_at_points_are_those_of_the_solution(x):
    loads, where = wheels(PRESSURES, x), {"face": "top", "side": "left"}
    found = pair().solve_at(loads, X, Y, curvature=CURVATURE, **where)
    whole = pair().solve(loads, curvature=CURVATURE)
    x, y = X[:, None], Y[:, None]
    assert_array_equal(found.deflection.T, whole.deflection(x, y, side="left"))
    assert_array_equal(found.pressure.T, whole.pressure(x, y, side="left"))
    for name, expected in whole.stress(x, y, **where).to_dict().items():
        assert_array_equal(getattr(found.stress, name).T, expected)
    for name in ("dowel_shears", "anchor_forces", "contact_share", "state", "error"):
        assert_array_equal(getattr(found, name), getattr(whole, name))
    assert found.to_frame().shape[0] == 9


def test_results_at_points_refuse_a_point_off_the_panels_and_an_infinite_stress():
    with pytest.raises(sb.InputError, match=r"off the panels: x\[1\] is 181"):
        pair().solve_at(wheels([1, 1, 1]), [9, 181], 9)
    with pytest.raises(sb.InputError, match="moments are infinite"):
        pair().solve_at(Point(0, 0, 1), 9, 9)


@pytest.mark.parametrize("seed", range(3))
def test_many_loads_add_up_and_no_point_beats_their_peak(seed):
    x, y, force = np.random.default_rng(seed).uniform([0, 0, -3e3], [580, 380, 1e4], (30, 3)).T
    y[0] = x[1] = 0
    floor = Panels(SLAB, [0, 600], [0, 400], 100)
    whole = floor.solve(Rectangles(x, y, x + 12, y + 14, force / 168))
    each = floor.solve(Rectangle(x, y, x + 12, y + 14, force / 168))
    at = np.r_[x + 6, x, 0], np.r_[y + 7, y, 0]
    expected = each.moment(*np.expand_dims(at, -1)).xx.sum(axis=-1)
    assert_allclose(whole.moment(*at).xx, expected, rtol=0, atol=1e-5 * np.abs(expected).max())

    peaks = whole.extremes("moment")
    grid = whole.moment(np.linspace(0, 600, 151)[:, None], np.linspace(0, 400, 101))
    assert peaks.min <= grid.minor.min() < grid.major.max() <= peaks.max
    assert whole.moment(peaks.x_max, peaks.y_max).major == pytest.approx(peaks.max, rel=1e-9)


@pytest.mark.parametrize("effect", ["stress", "uplift", "dowel_shear"])
def test_the_worst_position_with_lift_off_beats_full_solutions_all_along(effect):
    panels, night = pair(weight=0.87), -2.5e-5
    worst = panels.worst_position(
        Rectangle(0, 2, 10, 12, 90), travel_x=170, curvature=night, effect=effect
    )
    x = np.r_[np.linspace(0, 170, 18), np.clip(worst.shift_x + np.array([-1, 1]), 0, 170)]
    each = panels.solve(Rectangle(x, 2, x + 10, 12, 90), curvature=night)
    assert each.contact_share.max() < 1
    found = {
        "stress": lambda: each.extremes("stress").max,
        "uplift": lambda: -each.extremes("deflection").min,
        "dowel_shear": lambda: np.abs(each.dowel_shears),
    }[effect]().max()
    assert (1 - 1e-4) * found <= worst.value < 1.02 * found


def test_the_worst_position_close_to_overturning_is_solved_in_full():
    slab = Panels(SLAB, [0, 100], [0, 80], 100, weight=0.87)
    with pytest.raises(sb.SolveError, match="did not settle"):
        slab.worst_position(Rectangle(45, 35, 55, 45, -36.61), travel_x=45)


def test_a_peak_that_is_flatter_than_the_error_of_the_coarsest_grid():
    slab = Panels(SLAB, [0, 100], [0, 80], 100, weight=0.87)
    flat = slab.worst_position(Rectangle(45, 35, 55, 45, -67.5), travel_x=1.3)
    there = slab.solve(Rectangle(46.163, 35, 56.163, 45, -67.5)).extremes("stress").max
    assert flat.value == pytest.approx(there, rel=1e-4)
