"""A row of dowels under wheels, by Friberg's shares and by plate theory."""

from math import inf

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import springbed as sb
from batch.checks import assert_batches, assert_fields, assert_refuses, logs, raises
from dowel.cases import MODELS, any_k
from reference import joint as reference

BAR = sb.dowel.Bar(1.25, embedment=8.875, E=29e6, poisson=0.29)
SLAB = sb.Slab(10, 4e6, 0.15, 6000)
CONCRETE = {"thickness": 10, "E": 4e6, "poisson": 0.15}
RADIUS = reference.relative_stiffness_radius(100, **CONCRETE)
ROW = 12.0 * np.arange(-12, 13)
DOWEL = {"joint_width": 0.25, "units": "in-lb"}
USUAL = DOWEL | {"positions": ROW, "wheel_loads": 9000, "k_subgrade": 100}
USUAL |= {"method": "friberg"}

both_methods = pytest.mark.parametrize("method", ["friberg", "slab"])
pytestmark = pytest.mark.filterwarnings("ignore:a wheel is within two radii")


def joint(bar=BAR, slab=SLAB, **changes):
    return sb.dowel.joint(bar, slab, **USUAL | {"wheel_positions": 0} | changes)


def worst(**changes):
    return sb.dowel.worst_position(BAR, SLAB, **USUAL | {"wheel_offsets": [0, 72]} | changes)


def rows(gaps, least, most):
    """Positions from 0, in any order."""
    steps = st.lists(gaps, min_size=least - 1, max_size=most - 1)
    return steps.map(lambda g: np.cumsum([0, *g]).tolist()).flatmap(st.permutations).map(np.array)


wheels = st.lists(st.tuples(st.floats(0, 1), logs(1e3, 2e4)), min_size=1, max_size=3).map(
    np.transpose
)


def test_the_pavements_properties(simd):
    k = reference.subgrade_modulus(1e4, 0.4, **CONCRETE)
    assert_allclose(sb.dowel.subgrade_modulus(SLAB, E=1e4, poisson=0.4), k, 1e-13)
    assert_allclose(sb.dowel.relative_stiffness_radius(SLAB, 100), RADIUS, 1e-14)
    opening = sb.dowel.joint_opening(288, temperature_drop=100, expansion=5.5e-6, shrinkage=6e-4)
    assert_allclose(opening, 0.3312, 1e-14)  # Lorenz's example of Eq. 4-2


@pytest.mark.parametrize(("units", "psi"), [("in-lb", 1), ("ft-kip", 0.144), ("m-N", 6894.757293)])
def test_the_concretes_modulus(units, psi):
    assert_allclose(sb.dowel.concrete_modulus(6400 * psi, units=units), 4.56e6 * psi, 1e-10)


@given(x=rows(logs(2, 40), 1, 30), axle=wheels, spread=st.floats(0.6, 2), share=st.floats(0.1, 1))
def test_friberg(simd, x, axle, spread, share):
    case = {"positions": x, "wheel_positions": axle[0] * x.max(), "wheel_loads": axle[1]}
    case |= {"spread": spread, "transfer": share}
    found = joint(**case)
    assert_fields(found, 1e-12, 1e-10, shear=reference.friberg(**case, radius=RADIUS))
    assert_allclose(found.shear.sum(), share * axle[1].sum(), 1e-13)
    assert found.critical.shear == found.shear[found.critical_index] == found.shear.max()
    assert found.load_transfer_efficiency is None


def test_huangs_example_4_12():
    # Pavement Analysis and Design prints 1376 lb and 3556 psi, from 1.8 l rounded to 66 in.
    bar, slab = sb.dowel.Bar(0.75, embedment=9, E=29e6, poisson=0.29), sb.Slab(8, 4e6, 0.15, 3000)
    dowel = {"joint_width": 0.2, "support_modulus": 1.5e6, "model": "semi-infinite"}
    found = joint(bar, slab, positions=12 * np.arange(12), spread=1.8, **dowel)
    assert_fields(found, 1e-4, relative_stiffness_radius=36.35, critical_index=0)
    assert_fields(found.critical, 1e-4, shear=1385, uniform_bearing_stress=3575)
    assert_fields(found.critical, 1e-4, aci_utilisation=3575 / 3250)


@settings(max_examples=settings().max_examples // 4)  # the reference integrates every distance
@given(
    x=rows(logs(2, 200), 1, 5),
    axle=wheels,
    poisson=st.floats(0, 0.49),
    tyre=st.just(0) | logs(0.01, 100),
    k=logs(1e5, 1e8),
)
def test_the_slab_method(simd, x, axle, poisson, tyre, k):
    slab = sb.Slab(10, 4e6, poisson)
    case = {"positions": x, "wheel_positions": axle[0] * (x.max() + 20) - 10}
    case |= {"wheel_loads": axle[1], "tyre_radius": tyre, "k_subgrade": 100}
    found = joint(slab=slab, **case, k=k, method="slab")
    expected = reference.slab(
        **case,
        radius=reference.relative_stiffness_radius(100, **CONCRETE | {"poisson": poisson}),
        poisson=poisson,
        flexibility=sb.dowel.analyze(BAR, slab, shear=1, k=k, **DOWEL).relative_deflection,
    )
    assert_fields(found, 0, 1e-6 * np.abs(expected.shear).max(), shear=expected.shear)
    assert_fields(found, 0, 1e-6, load_transfer_efficiency=expected.load_transfer_efficiency)


def test_the_slab_methods_worked_values(simd):
    found = joint(method="slab", support_modulus=1.5e6)
    assert_allclose([found.shear[12], found.shear.sum()], [1264.4, 4376.3], 0, 0.05)
    assert_fields(found, 0, 5e-5, load_transfer_efficiency=0.8320)
    assert_allclose(found.shear, found.shear[::-1], 0, 1e-8)


def free_edge(**changes):
    """The edge's deflection at a dowel too soft to restrain it, under 10,000 lb."""
    return joint(positions=0, wheel_loads=1e4, method="slab", k=1e-6, **changes).relative_deflection


@any_k
def test_the_deflection_of_a_free_edge(simd):
    found = free_edge(wheel_positions=RADIUS * np.array([[0], [0.5], [1], [2]]))
    assert_allclose(found * RADIUS**2 / 100, [0.43144, 0.37598, 0.28825, 0.13689], 0, 5e-6)
    assert free_edge(tyre_radius=6) == pytest.approx(0.02075, abs=5e-6)


@pytest.mark.parametrize("poisson", [0, 0.15, 0.49])
@pytest.mark.parametrize("tyre", [0, 1e-3, 0.15, 1, 3.9])
@any_k
def test_a_free_edge_at_every_distance(simd, poisson, tyre):
    slab, x = sb.Slab(10, 4e6, poisson), np.array([0, 1e-4, 0.03, 0.4, 1.7, 4, 9, 15, 30, 80])
    radius = sb.dowel.relative_stiffness_radius(slab, 100)
    found = free_edge(slab=slab, wheel_positions=radius * x[:, None], tyre_radius=tyre * radius)
    expected = [reference.edge_deflection(at, tyre, poisson, tyre) for at in x]
    assert_allclose(found * radius**2 / 100, expected, 0, 1e-6 * abs(expected[0]))


def test_a_rigid_dowel_under_the_wheel_takes_half(simd):
    bar = sb.dowel.Bar(1.25, embedment=8.875, E=1e20, poisson=0.29)
    found = joint(bar, k=1e18, method="slab")
    assert_fields(found, 0, 4500e-6, shear=4500 * (ROW == 0))
    assert_fields(found, 1e-6, load_transfer_efficiency=1)


@both_methods
@pytest.mark.parametrize("model", MODELS)
def test_the_critical_dowel_and_the_joints_stiffness(simd, method, model):
    options = {"model": model, "safety_factor": 1.5}
    found = joint(wheel_positions=[26, 98], wheel_loads=[9e3, 4e3], method=method, **options)
    alone = sb.dowel.analyze(BAR, SLAB, shear=found.shear.max(), **DOWEL, **options)
    assert ROW[found.critical_index] == 24
    names = ["k", "k_shear", "deflection", "bearing_stress", "utilisation", "face_moment"]
    assert_fields(found.critical, 1e-10, **{name: getattr(alone, name) for name in names})
    assert_fields(found.critical.profile(2), 1e-10, moment=alone.profile(2).moment)
    step = alone.relative_deflection
    assert_fields(found, 1e-10, relative_deflection=step, stiffness=alone.shear / (12 * step))


@both_methods
def test_the_stiffness_needs_no_load_but_two_dowels(simd, method):
    assert_fields(joint(wheel_loads=0, method=method), 1e-12, shear=0, stiffness=joint().stiffness)
    assert joint(positions=[0], method=method).stiffness is None


@both_methods
def test_a_mirror_image_far_away_in_other_units(simd, method):
    mm, N, x = 25.4, 4.4482216152605, ROW + np.sin(ROW)
    expected = joint(positions=x, wheel_positions=[5, 77], tyre_radius=6, method=method)
    found = joint(
        sb.dowel.Bar(1.25 * mm, embedment=8.875 * mm, E=29e6 * N / mm**2, poisson=0.29),
        sb.Slab(10 * mm, 4e6 * N / mm**2, 0.15),
        positions=1e6 - x * mm,
        wheel_positions=1e6 - np.array([5, 77]) * mm,
        wheel_loads=9000 * N,
        k_subgrade=100 * N / mm**3,
        joint_width=0.25 * mm,
        tyre_radius=6 * mm,
        method=method,
        units="mm-N",
    )
    assert_fields(found, 1e-9, 1e-6, shear=expected.shear * N)
    assert_fields(found, 1e-9, stiffness=expected.stiffness * N / mm**2)


@both_methods
@given(
    x=rows(st.floats(4, 40), 5, 10),
    axle=wheels,
    spread=st.floats(0.5, 1.8),
    tyre=st.sampled_from([0, 6]),
    gauge=st.floats(0.05, 0.9),
)
def test_the_worst_position_against_a_fine_scan(simd, method, x, axle, spread, tyre, gauge):
    offsets = axle[0] * gauge * x.max()
    case = {"positions": x, "wheel_loads": axle[1], "method": method}
    case |= {"spread": spread, "tyre_radius": tyre}
    start, end = -offsets.min(), x.max() - offsets.max()
    found = worst(wheel_offsets=offsets, start=start, end=end, **case)
    scan = np.append(np.linspace(start, end, 200), np.subtract.outer(x, offsets)).clip(start, end)
    shear = np.abs(joint(wheel_positions=scan[:, None] + offsets, **case).shear).max()
    assert start - 1e-9 <= found.position <= end + 1e-9
    assert abs(found.joint.critical.shear) >= shear * (1 - 1e-6)
    assert found.joint == joint(wheel_positions=found.position + offsets, **case)


@both_methods
@pytest.mark.parametrize(("start", "end"), [(3, 3), (3, 8), (-170, -160)])
def test_the_worst_position_keeps_to_its_range(simd, method, start, end):
    found = worst(wheel_offsets=0, start=start, end=end, method=method)
    scan = np.linspace(start, end, 101)
    shear = joint(wheel_positions=scan[:, None], method=method).critical.shear
    assert start <= found.position <= end
    assert_fields(found.joint.critical, 1e-6, shear=shear.max())


@both_methods
@pytest.mark.parametrize("model", ["winkler", "vlasov"])
def test_batches(simd, method, model):
    def call(a, **kw):
        x = np.multiply.outer(a + 9, np.arange(-3, 4))
        slab = sb.Slab(a + 7, 4e6, a / 40, 6000)
        return joint(BAR, slab, positions=x, tyre_radius=6, method=method, model=model, **kw)

    assert_batches(call, 301)


@both_methods
def test_batches_of_worst_positions(simd, method):
    case = {"positions": ROW[:9], "method": method}
    assert_batches(lambda a, **kw: worst(k_subgrade=40 * a, **case, **kw), 19)


@pytest.mark.parametrize(
    ("keyword", "values"),
    [
        *((name, [inf]) for name in ["positions", "wheel_positions"]),
        *((name, [-1, inf]) for name in ["wheel_loads", "tyre_radius", "joint_width"]),
        *((name, [0, inf]) for name in ["k_subgrade", "spread"]),
        ("transfer", [-0.1, 1.5]),
    ],
)
def test_a_value_out_of_range_is_named(keyword, values):
    assert_refuses(joint, keyword, values)


@pytest.mark.parametrize(
    ("call", "changes", "message"),
    [
        (joint, {"wheel_positions": [0, 188]}, "wheel_positions[1] is 188, with no dowel within"),
        (
            joint,
            {"positions": [0, 12, 0]},
            "two dowels are in one place, or overlap: positions[2] is 0",
        ),
        (joint, {"positions": [[0, 9], [3, 3]], "method": "slab"}, "overlap: positions[1, 1]"),
        (joint, {"positions": [0, 12, 12.5]}, "two dowels"),  # bars of 1.25 overlap
        (joint, {"positions": []}, "one or more dowels"),
        (joint, {"wheel_positions": []}, "one or more wheels"),
        (joint, {"wheel_positions": [0, 9], "wheel_loads": [1, 2, 3]}, "one value per wheel"),
        (joint, {"method": "fem"}, "method is 'fem', but it must be one of 'friberg', 'slab'"),
        (joint, {"method": "slab", "tyre_radius": 600}, "tyre_radius is 600, more than four"),
        (worst, {"positions": [0, 12]}, "the axle has nowhere to go"),
        (worst, {"start": 5, "end": 1}, "the axle has nowhere to go"),
        (worst, {"positions": [0, 200]}, "a wheel with no dowel within reach"),
        (worst, {"positions": [0, 40, 80, 80]}, "two dowels are in one place"),
    ],
)
def test_impossible_joints(simd, call, changes, message):
    with raises(message):
        call(**changes)


def test_huang_example_4_9_the_subbase_holds_back_the_opening(simd):
    cooled = {"temperature_drop": 60, "expansion": 5.5e-6, "shrinkage": 1e-4}
    assert round(sb.dowel.joint_opening(180, **cooled, friction_factor=0.65), 3) == 0.050


def test_the_stiffness_counts_the_dowels_slope(simd):
    """FEAFAA's formula is the same without that term."""
    bar, gap, K = sb.dowel.Bar(1.25, embedment=9, E=29e6, poisson=0.3), 0.25, 1.5e6
    row = {"positions": [0, 12], "wheel_positions": 0, "wheel_loads": 9000, "k_subgrade": 100}
    options = {"model": "semi-infinite", "support_modulus": K, "units": "in-lb"}
    found = sb.dowel.joint(bar, sb.Slab(10, 4e6, 0.15), **row, **options, joint_width=gap)
    beta = (K * bar.width / (4 * bar.EI)) ** 0.25
    without = (2 + beta * gap) / (2 * beta**3 * bar.EI) + gap**3 / (12 * bar.EI) + gap / bar.GA
    slope = gap * (1 + beta * gap) / (2 * beta**2 * bar.EI)
    assert found.stiffness == pytest.approx(1 / (12 * (without + slope)), 1e-12)
    assert found.stiffness * 12 * without == pytest.approx(0.92, 0.01)
