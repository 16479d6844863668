"""Each fault is named."""

import pickle

import numpy as np
import pytest

import springbed as sb
from slabs.cases import CORNER_WHEEL, LIFTING, NIGHT, ROW, SLAB, one, two, tyre
from springbed.halfspace import Point, Polygon, Rectangle
from springbed.slabs import Anchor, Dowels, Interlock, westergaard


def dowels(positions=(6, 18), **options):
    return Dowels(positions=positions, stiffness=5e5, **options)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: one().solve(Rectangle(170, 0, 190, 10, 1)), r"off the panels: .*x1\[0\] is 190"),
        (lambda: one().solve([tyre(50, 50), tyre(90, 5)]), r"across their edge: circle.x\[1\]"),
        (
            lambda: one().solve([tyre(50, 50), Point(-1, 5, 1)]),
            r"off the panels: point.x\[0\] is -1",
        ),
        (lambda: two().solve(Point(180, 50, 1)), "so on neither"),
        (
            lambda: one().solve([Polygon([[0, 0], [9, 0], [0, 9]], 1)]),
            "must be a Rectangle or Circle or Point",
        ),
        (
            lambda: one().solve(Rectangle(0, 0, 1e-3, 1e-3, 1)),
            "0.001 wide, .* would not fit in memory",
        ),
        (lambda: one([0, 9e3], [0, 9e3]).solve(tyre(4e3, 4e3, radius=2e3)), "more than 30 times"),
        (lambda: one([0, 1e5]).solve(), "the method takes 0.001 to 500"),
        (lambda: one([0, 180, 180.001]).solve(), "the method takes 0.001 to 500"),
        (lambda: one([0, 180, 100]), "panels.x must increase"),
        (lambda: one(np.arange(30), np.arange(30)), "841 panels"),
        (lambda: one(slab=10), "must be a Slab"),
        (lambda: two(dowels(x=170)), r"dowels.x\[0\] is 170, but a joint must lie"),
        (lambda: two(dowels(x=360)), "between two panels"),
        (lambda: two([ROW, dowels(y=72)]), r"dowels.y\[1\] is 72"),
        (lambda: two(Interlock(y=0, stiffness=1)), r"interlock.y\[0\] is 0"),
        (lambda: dowels(), "by one of x and y"),
        (lambda: Interlock(x=1, y=1, stiffness=1), "by one of x and y"),
        (lambda: two(dowels([6, 150], x=180)), "is 150, beyond the ends of its joint"),
        (lambda: two(dowels([3, 20], x=180, width=10)), "is 3, so its width of 10 reaches beyond"),
        (lambda: two([ROW, dowels([42], x=180)]), "two dowels are in one place"),
        (lambda: two(dowels([72], x=180), y=[0, 72, 144]), "where four panels meet"),
        (lambda: two(anchors=Anchor(178, 50, 1e5)), "plate, 10 wide, must lie on one panel"),
        (lambda: one(anchors=Anchor(50, 50, 1e5, 10, capacity=9)), "fails at lock-off"),
        (lambda: one().solve().deflection(181, 0), "off the panels: x is 181"),
        (lambda: one().solve(Point(9, 9, 1)).moment(50, 50), "infinite under a point load"),
        (lambda: one().solve(Point(9, 3, 1)).stress(50, 50), "infinite under a point load"),
        (lambda: two(dowels(x=180, width=0)).solve().extremes("moment"), "dowel of no width"),
        (lambda: one().solve().extremes("deflection", face="top"), "only stresses have one"),
        (lambda: two().load_transfer_efficiency(CORNER_WHEEL, 170, 5), "between just two panels"),
        (lambda: one().worst_position([], travel_x=1e9), "no loads to move"),
        (lambda: one().worst_position(CORNER_WHEEL, travel_x=5), "end of its travel"),
        (lambda: one().worst_position(CORNER_WHEEL, effect="dowel_shear"), "no dowels"),
        (lambda: one().worst_position(CORNER_WHEEL, effect="anchor_force"), "no anchors"),
        (lambda: one().worst_position(Point(9, 3, 1), travel_x=5), "infinite under a point load"),
    ],
)
def test_refused(call, message):
    with pytest.raises(sb.InputError, match=message):
        call()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: one(**LIFTING).solve(Rectangle(0, 0, 180, 144, -1)), "lift or overturn"),
        (lambda: one(**LIFTING).solve(tyre(6, 72, -12_000)), "lift or overturn"),
        (lambda: two(**LIFTING).solve(tyre(354, 72, -12_000)), "lift or overturn"),
        (lambda: one(tensionless=True).solve(curvature=NIGHT), "give the slab its weight"),
        (lambda: two(tensionless=True).solve(CORNER_WHEEL), "give the slab its weight"),
        (
            lambda: two(dowels(x=180), y=[0, 144, 200], tensionless=True).solve(
                Rectangle(0, 0, 360, 144, 1)
            ),
            "its weight",
        ),
        (lambda: two().load_transfer_efficiency([], 180, 5), "has no efficiency"),
    ],
)
def test_no_solution(call, message):
    with pytest.raises(sb.SolveError, match=message):
        call()


def test_a_neighbour_holds_down_an_edge_that_would_overturn():
    assert two(**LIFTING).solve(tyre(174, 72, -15_000)).deflection(180, 72) < 0


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: one(k=100 * 1728).solve(), "k_subgrade.* check their units"),
        (lambda: one().solve(curvature=-25 * 6e-5), "strain of 0.015 between the faces"),
        (lambda: one(anchors=Anchor(90, 72, 1e5)).solve(tyre(90, 72, -1e3)), "subgrade pulls"),
        (lambda: one([0, 8000], **LIFTING).solve(tyre(6, 6), curvature=3 * NIGHT), "may err by"),
        (
            lambda: one(bearing_capacity=3).worst_position(CORNER_WHEEL, travel_y=70),
            "capacity is 3",
        ),
        (lambda: westergaard(SLAB, 100, 1e4, 30), "formulas are for less than 0.5"),
    ],
)
def test_warns(call, message):
    with pytest.warns(sb.RangeWarning, match=message):
        call()


def test_keep_going_leaves_only_the_bad_case_empty():
    with sb.keep_going() as failures:
        r = one().solve(tyre(np.array([90, 200, 50]), 6))
        w = r.deflection(90, 0)
    assert np.isnan(w).tolist() == [False, True, False]
    assert "across their edge" in str(failures[0])


@pytest.mark.parametrize("place", range(0, 28, 3))
@pytest.mark.parametrize("value", [1e9, -1, np.nan])
def test_a_damaged_solution_does_not_crash(place, value):
    r = pickle.loads(pickle.dumps(one().solve(tyre(90, 6))))
    vars(r)["_solved"] = np.where(np.arange(r._solved.size) == place, value, r._solved)
    try:
        found = r.deflection(90, 0)
    except (sb.InputError, sb.SolveError):
        return
    assert np.isfinite(found)
