"""Dowels in the joints of finite panels."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import springbed as sb
from slabs.cases import CORNER_WHEEL, LIFTING, NIGHT, one, tyre
from springbed import dowel
from springbed.halfspace import Point

SLAB = sb.Slab(10, 4e6, 0.15, 6000)
BAR = dowel.Bar(1.5, embedment=9, E=29e6, poisson=0.29)
GAP = {"joint_width": 0.25, "units": "in-lb"}
PLACES = np.arange(6.0, 144, 12)
SITE = {"k_subgrade": 100, "method": "panels", "joint_length": 144, "slab_length": 180, **GAP}
ROW = dowel.make_row(BAR, SLAB, x=180, positions=PLACES, **GAP)
BESIDE = dowel.make_row(BAR, SLAB, x=180, positions=19, **GAP)


def panels(joints=ROW, **options):
    return one([0, 180, 360], slab=SLAB, joints=joints, **options)


def joint(wheels=(6, 78), **options):
    return dowel.joint(
        BAR,
        SLAB,
        **{"positions": PLACES, "wheel_loads": 9000} | SITE | options,
        wheel_positions=wheels,
    )


def test_a_row_has_the_stiffness_of_the_analysis():
    assert ROW.stiffness == pytest.approx(
        1 / dowel.analyze(BAR, SLAB, shear=1, **GAP).relative_deflection
    )


@pytest.mark.parametrize(("options", "curvature"), [({}, 0), (LIFTING, NIGHT)])
def test_the_method_solves_two_panels(simd, options, curvature):
    found = joint(tyre_radius=6, curvature=curvature, **options)
    loads = [tyre(174, y, 9000) for y in (6, 78)]
    solution = panels(**options).solve(loads, curvature=curvature)
    assert_allclose(found.shear, solution.dowel_shears, atol=1e-3)
    efficiency = panels(**options).load_transfer_efficiency(loads, 180, 6, curvature=curvature)
    assert found.load_transfer_efficiency == pytest.approx(efficiency, rel=1e-6)
    check = dowel.check_row(BAR, solution, **GAP)
    assert check.critical_index == found.critical_index == 0
    assert check.critical.utilisation == pytest.approx(found.critical.utilisation, rel=1e-6)


def test_a_point_wheel_stands_on_the_first_panel():
    expected = panels().solve(Point(180 - 1e-7, 40, 9000)).dowel_shears
    assert_allclose(joint(40).shear, expected, atol=1e-3)


def test_a_corner_loads_a_dowel_more_than_the_endless_joint_says():
    with pytest.warns(sb.RangeWarning, match="within two radii of relative stiffness"):
        endless = joint(method="slab", slab_length=None, tyre_radius=6)
    assert joint(tyre_radius=6).critical.shear > 1.05 * endless.critical.shear


def test_the_worst_position_and_the_selection():
    axle = {"wheel_offsets": [0, 72], "wheel_loads": [7000, 9000], "tyre_radius": 4, **SITE}
    worst = dowel.worst_position(BAR, SLAB, positions=PLACES, **axle)
    wheels = np.linspace(4, 68, 33)[:, None] + [0, 72]
    tried = joint(wheels, wheel_loads=[7000, 9000], tyre_radius=4).critical.shear
    assert worst.joint.critical.shear == pytest.approx(tried.max(), rel=1e-6)
    (candidate,) = (
        found := dowel.select(BAR, SLAB, spacings=12, edge_distance=6, **axle)
    ).passing + found.failing
    assert candidate.utilisation == pytest.approx(worst.joint.critical.utilisation, rel=1e-9)


def test_one_row_of_several_is_checked_in_a_batch():
    thin = dowel.Bar(1, embedment=9, E=29e6, poisson=0.29)
    along = dowel.make_row(thin, SLAB, y=144, positions=[100, 170, 200], **GAP)
    solution = panels([along, ROW], y=[0, 144, 288], k=[100, 200]).solve(CORNER_WHEEL)
    check = dowel.check_row(BAR, solution, ROW, **GAP)
    assert_array_equal(check.shear, solution.dowel_shears[:, 3:])
    assert_array_equal(check.critical.shear, solution.dowel_shears[:, 3])
    with pytest.warns(sb.RangeWarning, match="solved with dowels of stiffness"):
        dowel.check_row(BAR, solution, **GAP)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: dowel.make_row(BAR, SLAB, x=0, positions=[6, 7], **GAP), "or overlap"),
        (lambda: dowel.check_row(BAR, panels([ROW, BESIDE]).solve(), **GAP), "or overlap"),
        (lambda: joint(6, positions=[6], joint_length=None), "joint_length is missing"),
        (lambda: joint(method="slab"), "slab_length is given, but only method 'panels'"),
        (
            lambda: joint(method="friberg", slab_length=None, weight=1),
            "only method 'panels' takes it",
        ),
        (lambda: joint(tyre_radius=7), r"wheel_positions\[0\] is 6 and tyre_radius"),
        (lambda: joint(positions=[6, 150]), r"positions\[1\] is 150, but the joint runs"),
        (lambda: joint(tyre_radius=6, slab_length=10), "too large for the panel"),
        (lambda: dowel.check_row(BAR, panels([]).solve(), **GAP), "have no dowels"),
        (lambda: dowel.check_row(BAR, panels([]).solve(), ROW, **GAP), "not a joint of the solved"),
    ],
)
def test_refused(call, message):
    with pytest.raises(sb.InputError, match=message):
        call()
