"""The hot paths against plain C loops for the same results, on each of the machine's vector sets.

springbed goes through its public API, with its checks, and makes new arrays for its results. Its
records of inputs are made beforehand, as are the loops' arrays.
"""

import subprocess

import numpy as np
import pytest
from numpy.testing import assert_allclose

import springbed as sb
from baselines import plain
from baselines import plates as plates_baseline
from springbed import _core
from springbed.halfspace import Polygon, Rectangle, vertical_stress
from workloads import (
    ANCHORS,
    CHAIN,
    ELEMENTS,
    END_MOVEMENT,
    FAR_MOVEMENT,
    GIVEN,
    JOINTS,
    L_SHAPE,
    RECTANGLE,
    SLABS,
    SWEEP,
    N,
    bar_and_slab,
    points,
)

C = "plain C"
# Most builds leave the baseline unoptimised, so it is timed only if it is the one in use.
BUILD = sb.build_info()
SETS = ["baseline"] if BUILD["simd"] == "baseline" else BUILD["simd_available"][1:]


@pytest.fixture(scope="module", params=SETS)
def loops(request, tmp_path_factory):
    try:
        built = plain.Loops(request.param, tmp_path_factory.mktemp("plain"))
    except (FileNotFoundError, subprocess.CalledProcessError) as error:
        if b"lmvec" not in getattr(error, "stderr", b"lmvec"):
            raise
        built = None
    before = sb.build_info()["simd"]
    _core.cap_simd(request.param)
    yield built
    _core.cap_simd(before)


@pytest.fixture
def bind(loops, absent):
    return loops.bind if loops else absent(C, "it needs GCC and glibc's libmvec")


def test_packed_matrices(compare, bind):
    found, expected = compare(
        lambda: sb.elements.stiffness(*ELEMENTS, packed=True),
        {C: bind("packed", N, *ELEMENTS, results=[(6, N)])},
        target=1.15,
    )
    assert_allclose(found, expected, rtol=1e-11, atol=1e-8)


def test_full_matrices(compare, bind):
    found, expected = compare(
        lambda: sb.elements.stiffness(*ELEMENTS),
        {C: bind("matrices", N, *ELEMENTS, results=[(N, 4, 4)])},
        target=1.15,
    )
    assert_allclose(found, expected, rtol=1e-11, atol=1e-8)


def test_assembly(compare, bind):
    length, EI, k = ELEMENTS
    edges = np.append(0, length.cumsum())
    found, expected = compare(
        lambda: sb.elements.assemble(edges, EI, k),
        {C: bind("assemble", N, edges, EI, k, results=[(4, 2 * N + 2)])},
        target=1.15,
    )
    assert_allclose(found, expected, rtol=1e-11, atol=1e-8)


def test_points_near_a_rectangle(compare, bind):
    load, at = Rectangle(*RECTANGLE), points(N)
    found, expected = compare(
        lambda: vertical_stress(load, *at),
        {C: bind("rectangle", N, *RECTANGLE, *at, results=[N])},
        target=1.4,
    )
    assert_allclose(found, expected, rtol=0, atol=1e-12 * load.pressure)


def test_points_near_a_polygon_of_six_sides(compare, bind):
    load, at = Polygon(L_SHAPE, 100), points(N)
    found, expected = compare(
        lambda: vertical_stress(load, *at),
        {C: bind("hexagon", N, L_SHAPE, 100.0, *at, results=[N])},
        target=1.3,
    )
    assert_allclose(found, expected, rtol=0, atol=1e-10 * load.pressure)


def plates_law():
    constant, power, rod = plates_baseline.chain(**CHAIN)
    return constant, rod, power[0, 0].item()


@pytest.mark.parametrize("results", ["the same", "all"])
def test_chains_of_four_plates(compare, bind, results):
    names = ["movement", "force", "head_displacement", "head_load"]
    chain = sb.plates.Chain(**CHAIN, units="m-kN")
    found, expected = compare(
        lambda: chain.forward(FAR_MOVEMENT, only=None if results == "all" else names),
        {C: bind("plates", N, FAR_MOVEMENT, *plates_law(), results=[(4, N), (4, N), N, N])},
        target=None if results == "all" else 1.7,
    )
    for name, values in zip(names, expected, strict=True):
        assert_allclose(getattr(found, name), values.T, rtol=1e-12, err_msg=name)


@pytest.mark.parametrize("wanted", GIVEN)
def test_their_inverse(compare, bind, wanted):
    inverse, given = getattr(sb.plates.Chain(**CHAIN, units="m-kN"), wanted), GIVEN[wanted]
    by_load = int(wanted == "displacement")
    found, expected = compare(
        lambda: inverse(given),
        {C: bind("plates_inverse", N, by_load, given, *plates_law(), results=[N])},
        target=1.3,
    )
    assert_allclose(found, expected, rtol=5e-10)


MARCH = END_MOVEMENT, SLABS["strain"], SLABS["AE"], np.diff(ANCHORS["positions"], prepend=0)
MARCH += ANCHORS["stiffness"], ANCHORS["capacity"]


def test_marches_past_eight_anchors(compare, bind):
    found, (force, movement) = compare(
        lambda: sb.end_anchors.march(END_MOVEMENT, **SLABS, **ANCHORS),
        {C: bind("march_both", N, *MARCH, results=[(8, N)] * 2)},
        target=0.7,
    )
    assert_allclose(found.force, force.T, rtol=0, atol=1e-9)
    assert_allclose(found.movement, movement.T, rtol=0, atol=1e-13)


def test_their_forces_only(compare, bind):
    found, expected = compare(
        lambda: sb.end_anchors.march(END_MOVEMENT, **SLABS, **ANCHORS, only="force"),
        {C: bind("march_forces", N, *MARCH, results=[(8, N)])},
        target=0.7,
    )
    assert_allclose(found.force, expected.T, rtol=0, atol=1e-9)


def materials(bar, slab, options):
    return np.array([bar.E, bar.poisson, slab.poisson, slab.strength, options["joint_width"]])


def assert_dowels_agree(found, expected):
    for name, values in zip(plain.DOWEL_RESULTS, expected, strict=True):
        assert_allclose(getattr(found, name), values, rtol=1e-11, err_msg=name)


def test_winkler_dowels(compare, bind):
    bar, slab, options = bar_and_slab(**SWEEP)
    case = bar.width, bar.height, bar.embedment, slab.thickness, slab.E, options["shear"]
    found, expected = compare(
        lambda: sb.dowel.analyze(bar, slab, **options),
        {C: bind("dowels", N, materials(bar, slab, options), *case, results=[(12, N)])},
        target=1.3,
    )
    assert_dowels_agree(found, expected)


def test_friberg_joints(compare, bind):
    bar, slab, options = bar_and_slab(**JOINTS)
    case = [materials(bar, slab, options), bar.width, bar.height, bar.embedment]
    case += [slab.thickness, slab.E]
    case += [options[key] for key in ("k_subgrade", "positions", "wheel_positions", "wheel_loads")]
    found, (critical, shear, more) = compare(
        lambda: sb.dowel.joint(bar, slab, method="friberg", **options),
        {C: bind("joints", N, *case, results=[(12, N), (12, N), (3, N)])},
        target=1.3,
    )
    assert_dowels_agree(found.critical, critical)
    assert_allclose(found.shear, shear.T, rtol=0, atol=1e-9)
    assert_allclose(shear[found.critical_index, np.arange(N)], found.critical.shear, rtol=1e-12)
    assert_allclose([found.relative_stiffness_radius, found.stiffness], more[1:], rtol=1e-11)


def test_100_depths_below_100_dowels(compare, bind):
    bar = sb.dowel.Bar(np.linspace(1, 2, 100)[:, None], embedment=8.9375, E=29e6, poisson=0.29)
    slab, depths = sb.Slab(12, 4.415e6, 0.18), np.linspace(0.001, 5.25, 100)
    dowels = sb.dowel.analyze(bar, slab, shear=2127, joint_width=0.125, units="in-lb")
    nodes, weights = np.polynomial.legendre.leggauss(64)
    case = bar.width, bar.EI, dowels.k, bar.embedment, 2127.0, 0.125, slab.poisson
    rule = (1 + nodes) / 2, weights / 2
    found, expected = compare(
        lambda: dowels.stress_below(depths),
        {C: bind("below", 100, *case, 100, depths, *rule, results=[(100, 100)] * 2)},
        target=1.15,
    )
    pressure = dowels.uniform_bearing_stress
    assert_allclose([found.zz, found.yy] / pressure, expected / pressure, rtol=0, atol=1e-13)
