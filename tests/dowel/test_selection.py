"""The choice of bar and spacing, against scanning the axle along every candidate."""

import itertools
import pickle

import numpy as np
import pytest

import springbed as sb
from batch.checks import assert_fields, raises

STEEL = {"embedment": 8.875, "E": 29e6, "poisson": 0.29}
BARS = [
    sb.dowel.Bar(1, **STEEL),
    sb.dowel.Bar(1.5, **STEEL),
    sb.dowel.Bar(1.98, 1.34, **STEEL),
    sb.dowel.Bar(1.75, embedment=8.875, E=6e6, poisson=0.29, G=5e5),
]
SLAB = sb.Slab(10, 4e6, 0.15, 6000)
JOINT = {"wheel_loads": [9000, 7000], "k_subgrade": 100, "joint_width": 0.25, "units": "in-lb"}
JOINT |= {"method": "friberg"}
ROW = {"spacings": [8, 12, 18], "joint_length": 144, "edge_distance": 6, "wheel_offsets": [0, 72]}
COUNTS = {8: 17, 12: 12, 18: 8}


def select(bars=BARS, slab=SLAB, **changes):
    return sb.dowel.select(bars, slab, **JOINT | ROW | changes)


@pytest.mark.filterwarnings("ignore:a wheel is within two radii")
@pytest.mark.parametrize(("limit", "factor"), [("elastic", 1.05), ("aci", 2)])
@pytest.mark.parametrize("options", [{}, {"method": "slab", "model": "winkler-shear"}], ids=str)
def test_against_a_scan(limit, factor, options):
    found = select(limit=limit, safety_factor=factor, **options)
    tried = {(c.bar, c.spacing): c for c in found.passing + found.failing}
    assert len(tried) == 12
    for bar, (spacing, count) in itertools.product(BARS, COUNTS.items()):
        x = 72 + spacing * (np.arange(count) - (count - 1) / 2)
        axle = np.arange(0, 72.1, 0.25)[:, None] + [0, 72]
        scan = sb.dowel.joint(bar, SLAB, positions=x, wheel_positions=axle, **JOINT | options)
        stress = scan.critical.uniform_bearing_stress.max()
        allowed = 2700 * 0.6**0.5 if limit == "elastic" else (4 - bar.width) * 2000
        candidate, used = tried[bar, spacing], factor * stress / allowed
        volume = count * np.pi / 4 * bar.width * bar.height * 18
        assert_fields(candidate, 1e-13, count=count, volume=volume)
        assert_fields(candidate.joint, 1e-13, positions=x)
        assert_fields(candidate, 1e-3, utilisation=used)  # the scan may step over the peak
        assert candidate.passes == (candidate in found.passing) == (used <= 1)
    assert found.failing
    assert found.best is found.passing[0]
    assert all(np.diff([c.volume for c in found.passing]) >= 0)
    assert all(np.diff([c.utilisation for c in found.failing]) >= 0)


def test_it_says_when_none_passes():
    found = select(safety_factor=20)
    assert (found.best, found.passing, len(found.failing)) == (None, (), 12)
    assert repr(found).startswith("No candidate passes.")


def test_a_row_that_just_fits_is_not_lost_to_rounding():
    sizes = {"spacings": 0.3, "joint_length": 3.6, "edge_distance": 0.15, "wheel_offsets": [0, 1.8]}
    bar = sb.dowel.Bar(0.038, embedment=0.225, E=2e11, poisson=0.29)
    loads = {"k_subgrade": 3e7, "joint_width": 0.006, "units": "m-N"}
    assert select(bar, sb.Slab(0.25, 3e10, 0.15, 4e7), **sizes, **loads).best.count == 12


def test_a_selection_pickles():
    found = select()
    assert pickle.loads(pickle.dumps(found)) == found == select(workers=2)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"bars": []}, "one candidate or more"),
        ({"spacings": []}, "one candidate or more"),
        ({"bars": [BARS[0], 1.5]}, "bars[1] is 1.5"),
        ({"spacings": [12, 0]}, "spacings[1] is 0"),
        ({"spacings": 0.5}, "two dowels"),  # the bars overlap
        ({"slab": sb.Slab(10, 4e6, 0.15)}, "slab.strength is not given"),
        ({"limit": "peak"}, "limit is 'peak', but it must be one of 'elastic', 'aci'"),
        ({"safety_factor": 0}, "safety_factor is 0"),
        ({"edge_distance": 80}, "leaves no room for a dowel"),
        ({"bars": sb.dowel.Bar([1, 1.5], **STEEL)}, "takes no batch"),
        ({"k_subgrade": [100, 200]}, "takes no batch"),
        ({"slab": sb.Slab(10, 4e6, 0.15, [5000, 6000])}, "takes no batch"),
    ],
)
def test_impossible_selections(changes, message):
    with raises(message):
        select(**changes)


@pytest.mark.parametrize("first", [0.1, 0.15, 0.2, 0.3])
def test_an_axle_just_as_long_as_the_row_of_dowels(first):
    found = sb.dowel.worst_position(
        sb.dowel.Bar(0.03, embedment=0.22, E=2e8, poisson=0.3),
        sb.Slab(0.25, 3e7, 0.18),
        positions=first + 0.3 * np.arange(7),
        wheel_offsets=[0, 1.8],
        wheel_loads=40,
        k_subgrade=5e4,
        joint_width=0.005,
        tyre_radius=0.15,
        method="friberg",
        units="m-kN",
    )
    assert found.position == pytest.approx(first)


LANE = {"spacings": 18, "joint_length": 144, "edge_distance": 12, "wheel_offsets": [0, 72]}
LANE |= {"wheel_loads": 9000, "k_subgrade": 200, "support_modulus": 1.5e6, "limit": "aci"}


def in_the_lane(**changes):
    bar = sb.dowel.Bar(1.25, embedment=9, E=29e6, poisson=0.3)
    found = select(bar, sb.Slab(8, 4e6, 0.15, 4000), **LANE | changes)
    (candidate,) = found.passing + found.failing
    return candidate


def test_the_wheels_travel_beyond_the_outer_dowels(simd):
    between = in_the_lane(start=18, end=54)
    assert (between.passes, round(between.utilisation, 3)) == (True, 0.907)
    tyres = in_the_lane(tyre_radius=6)
    assert (tyres.passes, round(tyres.utilisation, 3)) == (False, 1.242)
    assert (tyres.position, round(tyres.joint.critical.shear)) == (6, 4367)
    assert in_the_lane(start=6, end=66).utilisation == tyres.utilisation
    assert in_the_lane().utilisation >= tyres.utilisation


def test_each_tyre_stays_inside_the_slab():
    assert in_the_lane(tyre_radius=[9, 7]).position == 65
    assert in_the_lane(tyre_radius=[7, 9]).position == 7
    with raises("the axle with its tyres does not fit the joint: joint_length is 144"):
        in_the_lane(tyre_radius=36.1)


@pytest.mark.parametrize("travel", [{"start": -10}, {"start": 30, "end": 144}], ids=str)
def test_start_and_end_only_narrow_the_travel(travel):
    with pytest.warns(sb.RangeWarning, match="stops where a tyre reaches the slab's side"):
        assert in_the_lane(tyre_radius=6, **travel).position in (6, 66)


def test_a_side_that_no_dowel_reaches():
    with pytest.warns(sb.RangeWarning, match="at the slab's side has no dowel within reach"):
        found = in_the_lane(edge_distance=36)
    assert found.joint.critical.shear == pytest.approx(4500)


def test_the_worst_position_takes_the_joints_length():
    row = {"positions": np.arange(18, 127, 18), "wheel_offsets": [0, 72], "tyre_radius": 6}
    assert sb.dowel.worst_position(BARS[1], SLAB, **row, **JOINT).position == 15
    assert sb.dowel.worst_position(BARS[1], SLAB, **row, **JOINT, joint_length=144).position == 6
    with raises("positions[6] is 126, but the joint runs from 0 to its length"):
        sb.dowel.worst_position(BARS[1], SLAB, **row, **JOINT, joint_length=120)
