"""Equilibrium, symmetry, limits and units."""

import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.special import kerp

import springbed as sb
from slabs.cases import (
    CORNER_WHEEL,
    LIFTING,
    NIGHT,
    RADIUS,
    ROW,
    SLAB,
    both_sides,
    grid,
    one,
    two,
    tyre,
)
from springbed.halfspace import Circle, Point, Rectangle
from springbed.slabs import Anchor, Dowels, Interlock

RIGID = sb.Slab(10, 1e20, 0.15)


def resultant(solution, x, y, order=100):
    """The subgrade's force on a panel, and its moments."""
    points, weights = np.polynomial.legendre.leggauss(order)
    u, v = (np.mean(side) + np.ptp(side) / 2 * points for side in (x, y))
    forces = (
        solution.pressure(u[:, None], v) * np.outer(weights, weights) * np.ptp(x) * np.ptp(y) / 4
    )
    return np.array([forces.sum(), forces.sum(1) @ u, forces.sum(0) @ v])


@pytest.mark.parametrize(
    ("options", "tolerance"), [({"weight": 0.87, "tensionless": False}, 1e-7), (LIFTING, 1e-4)]
)
def test_each_panel_is_in_equilibrium(options, tolerance):
    r = two(**options).solve(CORNER_WHEEL, curvature=NIGHT)
    shears = r.dowel_shears
    passed, weight = (
        np.array([shears.sum(), 180 * shears.sum(), shears @ ROW.positions]),
        0.87 * 180 * 144,
    )
    first = 9000 * np.array([1, 175, 5]) + weight * np.array([1, 90, 72]) - passed
    assert_allclose(resultant(r, [0, 180], [0, 144]), first, rtol=tolerance)
    assert_allclose(
        resultant(r, [180, 360], [0, 144]), weight * np.array([1, 270, 72]) + passed, rtol=tolerance
    )


def test_weight_and_uniform_pressure_only_sink_the_panels():
    r = two(weight=0.87).solve(Rectangle(0, 0, 360, 144, 2))
    assert_allclose(r.deflection(*grid(r.panels)), 0.0287, rtol=1e-8)
    assert r.extremes("stress").max < 1e-5
    assert_allclose(r.dowel_shears, 0, atol=1e-4)


def test_no_moment_crosses_a_free_edge():
    r = one().solve(tyre(60, 6), curvature=NIGHT)
    assert abs(r.stress(np.linspace(20, 160, 29), [[1e-6], [144 - 1e-6]]).yy).max() < 1e-2


def test_reciprocity():
    panels = two([ROW, Interlock(x=180, stiffness=1e4)])
    there = panels.solve(Point(170, 0, 1)).deflection(200, 30)
    assert panels.solve(Point(200, 30, 1)).deflection(170, 0) == pytest.approx(there, rel=1e-6)


def test_a_point_load_on_an_endless_slab():
    r = one([0, 2000], [0, 2000]).solve(Point(1000, 1000, 1e4))
    assert r.deflection(1000, 1000) == pytest.approx(1e4 / 800 / RADIUS**2, rel=1e-6)


@pytest.mark.parametrize("radius", [0.01, 1, 8, 12, 29])
def test_the_centre_of_a_disc_on_an_endless_slab(radius):
    r = one([0, 120 * RADIUS], [0, 120 * RADIUS]).solve(
        Circle(60 * RADIUS, 60 * RADIUS, radius * RADIUS, 100)
    )
    size = radius * RADIUS / r.relative_stiffness_radius
    assert r.deflection(60 * RADIUS, 60 * RADIUS) == pytest.approx(1 + size * kerp(size), rel=1e-7)


def test_axes_units_and_origin_do_not_matter():
    inches = two(**LIFTING).solve([CORNER_WHEEL, tyre(200, 100)], curvature=NIGHT)
    m, kN, far = 0.0254, 4.448e-3, 5e5
    row = Dowels(
        y=far + 180 * m, positions=ROW.positions * m, stiffness=6.5e5 * kN / m, width=10 * m
    )
    slab, psi = sb.Slab(10 * m, 4e6 * kN / m**2, 0.15), kN / m**2
    panels = one(
        [0, 144 * m],
        far + m * np.array([0, 180, 360]),
        slab,
        100 * psi / m,
        joints=row,
        weight=0.87 * psi,
        tensionless=True,
    )
    loads = [
        Rectangle(10 * m, far + 180 * m, 0, far + 170 * m, 90 * psi),
        tyre(100 * m, far + 200 * m, 1e4 * kN, 6 * m),
    ]
    metres = panels.solve(loads, curvature=NIGHT / m)
    assert_allclose(metres.dowel_shears / kN, inches.dowel_shears, atol=0.01)
    assert metres.stress(30 * m, far + 150 * m).yy / psi == pytest.approx(
        inches.stress(150, 30).xx, rel=1e-5
    )
    assert metres.extremes("stress").max / psi == pytest.approx(
        inches.extremes("stress").max, rel=1e-5
    )


def test_a_rectangle_across_a_joint_is_its_two_parts():
    whole = two().solve(Rectangle(170, 0, 190, 10, 90))
    parts = two().solve([CORNER_WHEEL, Rectangle(180, 0, 190, 10, 90)])
    assert_allclose(both_sides(whole, 180, 3), both_sides(parts, 180, 3), rtol=1e-12)
    assert_allclose(whole.dowel_shears, 0, atol=1e-4)


def test_an_edge_without_a_joint_is_free_and_a_stiff_joint_is_a_hinge():
    alone = one().solve(CORNER_WHEEL).deflection(180, 0)
    assert both_sides(two([]).solve(CORNER_WHEEL), 180, 0) == pytest.approx([alone, 0])
    hinged = two(Interlock(x=180, stiffness=1e10)).solve(CORNER_WHEEL)
    assert both_sides(hinged, 180, 0) == pytest.approx([alone / 2] * 2, rel=1e-4)


def test_five_by_five_panels_keep_their_symmetry():
    edges = 150.0 * np.arange(6)
    places = np.arange(7.5, 750, 15)
    joints = [
        Dowels(**{axis: line}, positions=places, stiffness=5e5)
        for axis in "xy"
        for line in edges[1:-1]
    ]
    r = one(edges, edges, joints=joints, **LIFTING).solve(
        Rectangle(370, 370, 380, 380, 300), curvature=NIGHT
    )
    assert_allclose(
        r.deflection([310, 440, 20, 20], [20, 20, 310, 440]), r.deflection(310, 20), rtol=1e-5
    )
    shears = r.dowel_shears.reshape(2, 4, 50)
    assert_allclose(shears[0], shears[1], atol=0.01)
    assert_allclose(shears[0], -shears[0, ::-1], atol=0.01)
    assert abs(shears).max() > 100


@pytest.mark.parametrize("offset", [10, 45, 75])
def test_a_rigid_footing_follows_the_middle_third(offset):
    r = one(slab=RIGID, tensionless=True).solve(Rectangle(85 + offset, 67, 95 + offset, 77, 100))
    length = min(3 * (90 - offset), 180)
    peak = 2e4 / 144 / length if length < 180 else 1e4 / 144 / 180 * (1 + offset / 30)
    assert r.extremes("pressure").max == pytest.approx(peak, rel=2e-4)
    assert r.contact_share == pytest.approx(length / 180, abs=2e-3)


@pytest.mark.parametrize("uplift", [24, 34, 45, -40, -90])
def test_a_rigid_mat_on_anchors_is_horvaths_footing(uplift):
    """Horvath (2001), Eqs. 1 to 6, with the springs and the prestress of his example."""
    anchors = [Anchor(x, y, 17 / 4, 6) for x in (20, 80) for y in (20, 80)]
    panels = one([0, 100], [0, 100], RIGID, 37e-4, anchors=anchors, tensionless=True)
    locked, r = panels.solve(), panels.solve(Rectangle(0, 0, 100, 100, -uplift / 1e4))
    expected = sb.footing.respond(uplift, prestress=24, k_anchor=17, k_subgrade=37)
    assert_allclose(locked.anchor_forces, 6, rtol=1e-6)
    assert r.state == expected.state
    assert r.anchor_forces.sum() == pytest.approx(expected.anchor_force, rel=1e-4)
    assert locked.deflection(0, 0) - r.deflection(0, 0) == pytest.approx(
        expected.displacement, rel=1e-4
    )


def test_a_failure_is_a_state_and_a_warning():
    anchors = [Anchor(x, 72, 1e5, 5e3, capacity=6e3) for x in (40, 140)]
    with pytest.warns(sb.RangeWarning, match=r"anchor.capacity\[0\] is 6000"):
        r = one(anchors=anchors, tensionless=True).solve(Rectangle(0, 0, 180, 144, -0.5))
    assert r.state == "anchor failure"
    with pytest.warns(sb.RangeWarning, match="bearing_capacity is 2"):
        assert one(bearing_capacity=2).solve(tyre(90, 6)).state == "bearing failure"
    assert one(bearing_capacity=2.5).solve(tyre(90, 6)).state == "in contact"


@pytest.mark.parametrize("options", [{}, LIFTING])
def test_a_batch_equals_its_cases_alone_and_pickles(options):
    x, k = np.array([30, 100, 174]), np.array([[100], [200]])
    batch = two(k=k, **options).solve(
        tyre(x, 6, radius=np.array([6, 3, 6])), curvature=NIGHT, workers=2
    )
    batch = pickle.loads(pickle.dumps(batch))
    peaks = batch.extremes("stress").max
    for i, j in np.ndindex(2, 3):
        alone = two(k=k[i, 0], **options).solve(tyre(x[j], 6, radius=[6, 3, 6][j]), curvature=NIGHT)
        assert_array_equal(batch.dowel_shears[i, j], alone.dowel_shears)
        assert peaks[i, j] == alone.extremes("stress").max


@pytest.mark.parametrize(
    "effect", ["stress", "deflection", "uplift", "dowel_shear", "anchor_force"]
)
def test_no_position_is_worse_than_the_worst(effect):
    panels = two(anchors=Anchor(120, 30, 1e5, 2e3), weight=0.87)

    def axle(x):
        return [Rectangle(x, y, x + 10, y + 8, 110) for y in (2, 74)]

    def effect_of(r):
        if effect in ("dowel_shear", "anchor_force"):
            return abs(getattr(r, effect + "s")).max(-1)
        return -r.extremes("deflection").min if effect == "uplift" else r.extremes(effect).max

    worst = panels.worst_position(axle(20), travel_x=300, effect=effect)
    tried = effect_of(panels.solve(axle(np.linspace(20, 320, 151))))
    assert worst.value >= tried.max() - 2e-5 * abs(tried).max()
    assert worst.value == pytest.approx(effect_of(panels.solve(axle(20 + worst.shift_x))), rel=1e-9)
    assert worst.value == effect_of(worst.solution)
    assert (worst.solution.loads[0].x0, worst.shift_y) == (20 + worst.shift_x, 0)


@pytest.mark.parametrize(
    ("loads", "place"),
    [
        ([(22, 0, 52, 6, 80), (54, 0, 84, 6, 60)], (46, 0)),
        ([(11, 0, 41, 4, 80), (45, 0, 65, 4, 60)], (35, 0)),
        ([(67, 0, 71, 6, 80), (75, 0, 135, 6, 40), (147, 0, 167, 4, 80)], (87, 0)),
        (
            [(44, 32, 84, 56, 9), (76, 4, 136, 20, 9), (97, 0, 107, 16, 56), (77, 0, 93, 10, 56)],
            (90, 0),
        ),
    ],
)
def test_a_peak_that_leans_towards_a_neighbour_is_found(loads, place):
    r = one().solve([Rectangle(*load) for load in loads])
    assert 1 <= r.extremes("stress").max / r.stress(*place).major < 1.01


def test_a_dowel_takes_most_from_a_circle_that_touches_the_joint():
    worst = two().worst_position(tyre(100, 6), travel_x=150, effect="dowel_shear")
    assert abs(100 + worst.shift_x - 180) == pytest.approx(6, abs=0.1)


def test_large_panels_reproduce_the_endless_joint():
    bar = sb.dowel.Bar(1.25, embedment=9, E=29e6, poisson=0.29)
    gap, places = {"joint_width": 0.25, "units": "in-lb"}, 1000 + 12.0 * np.arange(-12, 13)
    wheel = {"wheel_positions": 1003, "wheel_loads": 9000, "tyre_radius": 6, "k_subgrade": 100}
    endless = sb.dowel.joint(bar, SLAB, positions=places, method="slab", **wheel, **gap)
    row = sb.dowel.make_row(bar, SLAB, x=0, positions=places, width=0, **gap)
    panels = one([-1000, 0, 1000], [0, 2000], joints=row)
    assert_allclose(panels.solve(tyre(-6, 1003, 9000)).dowel_shears, endless.shear, atol=0.01)
    efficiency = panels.load_transfer_efficiency(tyre(-6, 1003, 9000), 0, 1003)
    assert efficiency == pytest.approx(endless.load_transfer_efficiency, rel=1e-6)


def test_a_group_of_loads_acts_and_moves_together():
    group = sb.halfspace.Rectangles(0, [0, 72], 10, [8, 80], 110)
    each = [sb.halfspace.Rectangle(0, y, 10, y + 8, 110) for y in (0, 72)]
    together, apart = (one().worst_position(loads, travel_x=[40, 85]) for loads in (group, each))
    assert together.value.tolist() == apart.value.tolist()
    again = one().solve(together.solution.loads).extremes("stress").max
    assert again == pytest.approx(together.value, rel=1e-6)


def test_a_tensionless_slab_that_stays_down_has_the_error_of_its_series():
    load = sb.halfspace.Rectangle(80, 0, 90, 10, 20)
    bonded, resting = (one(weight=2, tensionless=lifts).solve(load) for lifts in (False, True))
    assert resting.contact_share == 1
    assert 0.5 * bonded.error <= resting.error <= 1e-4
    assert bonded.error > 0
