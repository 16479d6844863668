"""By default a joint has corners, and its wheels reach them."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import springbed as sb
from springbed import dowel

BAR = dowel.Bar(1.5, embedment=8.875, E=29e6, poisson=0.29)
SLAB = sb.Slab(10, 4e6, 0.15, 6000)
SITE = {"wheel_loads": 9000, "k_subgrade": 100, "joint_width": 0.25, "units": "in-lb"}
ROW = np.arange(6.0, 144, 12)


def joint(**changes):
    return dowel.joint(BAR, SLAB, **SITE | {"positions": ROW, "wheel_positions": [6, 78]} | changes)


def worst(**changes):
    axle = {"positions": ROW, "wheel_offsets": [0, 72]}
    return dowel.worst_position(BAR, SLAB, **SITE | axle | changes)


@pytest.mark.parametrize(("tyre_radius", "stress"), [(0, 3317), (6, 2996)])
def test_a_wheel_at_the_corner(simd, tyre_radius, stress):
    found = joint(tyre_radius=tyre_radius, slab_length=180)
    assert found.method == "panels"
    assert found.critical.bearing_stress == pytest.approx(stress, abs=1)
    long = joint(tyre_radius=tyre_radius)
    assert long.critical.bearing_stress == pytest.approx(stress, rel=2e-3)


def test_the_panels_are_long_and_end_half_a_spacing_beyond_the_dowels():
    sized = joint(joint_length=144, slab_length=900).shear
    assert_allclose(joint().shear, sized, atol=1e-4 * sized.max())
    order = np.random.default_rng(0).permutation(12)
    moved = joint(positions=ROW[order] - 500, wheel_positions=[-494, -422]).shear
    assert_allclose(moved, joint().shear[order], atol=1e-6 * sized.max())


def test_the_assumed_sides_make_room_for_a_tyre():
    wider = joint(positions=ROW + 4, wheel_positions=[6, 78], tyre_radius=6, joint_length=148)
    assert_allclose(joint(wheel_positions=[2, 74], tyre_radius=6).shear, wider.shear, atol=1e-3)
    found = worst(start=-4, end=20)
    assert found.position == -4
    assert_allclose(found.joint.shear, joint(wheel_positions=[-4, 68]).shear, atol=1e-3)


@pytest.mark.parametrize("classical", [{"method": "friberg"}, {"transfer": 0.5}, {"spread": 1}])
def test_any_of_fribergs_inputs_chooses_his_method(classical):
    found = joint(**classical)
    assert (found.method, found.load_transfer_efficiency) == ("friberg", None)
    assert found.critical.bearing_stress == pytest.approx(2167, abs=0.5)
    assert joint(**classical, only="shear").method == "friberg"


@pytest.mark.filterwarnings("ignore:a wheel is within two radii")
@pytest.mark.parametrize("method", ["friberg", "slab", None])
def test_the_wheels_travel_to_the_sides(method):
    found = worst(method=method)
    assert found == worst(method=method, joint_length=144)
    between = worst(method=method, joint_length=144, start=6, end=66)
    assert found.joint.critical.shear >= between.joint.critical.shear
    assert method == "slab" or found.position in (0, 72)


def test_the_endless_slab_warns_near_a_side():
    radius = dowel.relative_stiffness_radius(SLAB, 100)
    row = {"positions": np.arange(6.0, 360, 12), "method": "slab"}
    assert joint(**row, wheel_positions=2.01 * radius).critical.shear > 0
    for wheel in (1.99 * radius, 360 - 1.99 * radius):
        with pytest.warns(sb.RangeWarning, match="within two radii of relative stiffness"):
            joint(**row, wheel_positions=wheel)


def test_a_selection_is_by_panels_too():
    lane = {"spacings": 12, "joint_length": 144, "edge_distance": 6, "wheel_offsets": [0, 72]}
    (failed,) = dowel.select(BAR, SLAB, **lane, **SITE, tyre_radius=6, slab_length=180).failing
    assert failed.joint.method == "panels"
    assert failed.utilisation == pytest.approx(2996 / 2700, rel=1e-3)


def test_panels_with_a_weight_lift_off():
    curled = {"weight": 0.87, "curvature": -1.5e-5, "slab_length": 180}
    assert joint(**curled) == joint(**curled, tensionless=True)
    assert not np.allclose(joint(**curled).shear, joint(**curled, tensionless=False).shear, 1e-2)


@pytest.mark.filterwarnings("ignore:the slab's deflection may err by .*e-06")
def test_a_joint_of_a_hundred_radii():
    row = {"positions": np.arange(6.0, 4400, 12), "wheel_positions": 2202}
    middle = joint(**row | {"positions": row["positions"][143:224]}).shear
    assert_allclose(joint(**row).shear[143:224], middle, atol=1e-3 * middle.max())
