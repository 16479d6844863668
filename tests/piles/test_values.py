"""Worked values, each found by two independent methods, and published ones."""

import dataclasses

import numpy as np
import pytest
from numpy.testing import assert_allclose

from piles.cases import CLAY, LAYERS, ROCK, SAND, SHORT, SOFT, STIFF, TUBE, WIDE, peak_moment
from reference.piles import sand_coefficients
from springbed.piles import (
    ApiClay,
    Curves,
    Pile,
    SoftClay,
    StiffClay,
    curve,
    soil_load_factor,
    solve,
)

CYCLIC = SoftClay(**CLAY, cyclic=True)
STUB, SOCKET = Pile(12, 0.76, 4e5), Pile(6, 1.2, 2.5e6)


@pytest.mark.parametrize(
    ("pile", "soil", "loads", "deflection", "moment"),
    [
        (TUBE, SAND, {"shear": 300}, 0.02613673, 560.2443),
        (TUBE, SAND, {"shear": 300, "compression": 2000}, 0.02849740, 606.0677),
        (TUBE, SOFT, {"shear": 150}, 0.02994944, 307.1528),
        (TUBE, ApiClay(**CLAY), {"shear": 150}, 0.03153900, 309.0126),
        (TUBE, CYCLIC, {"shear": 220}, 0.06293261, 516.6695),
        (WIDE, LAYERS, {"shear": 800, "head": "fixed"}, 0.03846086, 3617.134),
        (STUB, STIFF, {"shear": 400}, 0.01473763, 559.6170),
        (SOCKET, ROCK, {"shear": 3000, "overturning": 3000}, 0.004763821, 4729.638),
        (SHORT, SAND, {"shear": 0.999 * 426.4690253}, 0.4344115, 713.4414),
    ],
)
def test_worked_piles(simd, pile, soil, loads, deflection, moment):
    r = solve(pile, soil, **loads)
    assert (r.deflection(0), peak_moment(r)) == pytest.approx((deflection, moment), rel=6e-7)
    assert r.head_deflection == pytest.approx(r.deflection(0), rel=1e-12)
    assert 0 < r.error < 1e-6


@pytest.mark.parametrize(("soil", "shear", "place"), [(SAND, 300, 2.813), (SOFT, 150, 3.874)])
def test_the_place_of_the_peak_moment(soil, shear, place):
    assert solve(TUBE, soil, shear=shear).extremes("moment").x_min == pytest.approx(place, abs=5e-4)


def test_where_the_deflection_in_soft_clay_crosses_zero():
    zeros = np.array([6.601, 12.509, 15.378])
    before, after = solve(TUBE, SOFT, shear=150).deflection([zeros - 1e-3, zeros + 1e-3])
    assert (before * after < 0).all()


def test_georgiadis():
    r = solve(WIDE, LAYERS, shear=800, head="fixed", layering="georgiadis")
    assert r.head_deflection == pytest.approx(0.03911665, rel=6e-7)
    C1, C2, _ = sand_coefficients(35)
    depth = 4.075155
    assert r.curve(8, 10) == pytest.approx(0.9 * (C1 * depth + C2) * 10 * depth, rel=1e-6)


def test_the_coefficients_of_sand():
    assert sand_coefficients(35) == pytest.approx((2.970448, 3.419182, 53.79345), rel=2e-7)


@pytest.mark.parametrize(
    ("pile", "soil", "x", "w", "reaction"),
    [
        (TUBE, SAND, 1, 0.01, 84.39347),
        (TUBE, dataclasses.replace(SAND, cyclic=True), 1, 0.01, 45.49959),
        (TUBE, SAND, 0, 0.01, 0),
        (TUBE, SOFT, 2, 1, 80.51),
        (TUBE, SOFT, 2, 0.01, 34.97276),
        (TUBE, SOFT, 2, 0.1, 75.34652),
        (TUBE, CYCLIC, 2, 0.1, 47.38499),
        (TUBE, CYCLIC, 2, 1, 80.51 * 3 ** (1 / 3) / 2 * 2 / 5.264672),
        (TUBE, ApiClay(**CLAY), 2, 0.01, 33.52384),
        (STUB, STIFF, 2, 1, 356.88),
        (STUB, STIFF, 2, 0.01, 180.7429),
        (STUB, dataclasses.replace(STIFF, cycles=100), 2, 0.01, 148.4074),
        (SOCKET, ROCK, 1, 1, 5200),
        (SOCKET, ROCK, 1, 0.001, 2954.170),
        (SOCKET, ROCK, 1, 1.679078e-5, 2600 * (1.679078e-5 / 6e-4) ** 0.25),
        (SOCKET, ROCK, 1, 1.679078e-6, 260 * (1.679078e-5 / 6e-4) ** 0.25),
    ],
)
def test_worked_curves(simd, pile, soil, x, w, reaction):
    assert_allclose(curve(pile, soil, x, [w, -w]), [reaction, -reaction], rtol=4e-7)


def test_ultimate_loads(simd):
    assert soil_load_factor(SHORT, SAND, shear=1) == pytest.approx(426.4690253, rel=1e-9)
    uniform = Curves(5, 0, 0, [0.01], [100])
    assert soil_load_factor(SHORT, uniform, shear=1) == pytest.approx((2**0.5 - 1) * 500, rel=1e-12)
    assert soil_load_factor(SHORT, uniform, shear=2, head="fixed") == pytest.approx(250, rel=1e-12)
    assert soil_load_factor(SHORT, uniform, overturning=1) == pytest.approx(
        100 * 5**2 / 4, rel=1e-12
    )
    growing = Curves(5, 0, [0, 5], [0.01], [[0], [500]])
    assert soil_load_factor(SHORT, growing, shear=1) == pytest.approx(
        (2 ** (-2 / 3) - 0.5) * 2500, rel=1e-12
    )


def test_the_sabine_pile():
    """COM624P's example gives 34.3 mm, quoted second-hand."""
    EI = 2e8 * np.pi / 64 * (0.3239**4 - (0.3239 - 2 * 0.009525) ** 4)
    r = solve(Pile(12.8, 0.3239, EI), SoftClay(12.8, 5, 14.4, 0.012), shear=44.5)
    assert 1000 * r.head_deflection == pytest.approx(34.407, abs=5e-4)


def test_stiff_clay_takes_the_mean_strength_above_the_depth(simd):
    pile = Pile(12, 0.762, 4e5)
    whole = StiffClay(12, 19, 60, 0.005, strength_gradient=15)
    halves = [dataclasses.replace(whole, thickness=1), dataclasses.replace(whole, strength=75)]
    for soil in (whole, halves):
        assert 1000 * solve(pile, soil, shear=400).head_deflection == pytest.approx(
            23.010, abs=5e-4
        )


@pytest.mark.parametrize("kind", [SoftClay, ApiClay])
def test_the_depth_of_reduced_resistance_is_at_least_two_and_a_half_diameters(simd, kind):
    mud, pile = (
        {"thickness": 30, "unit_weight": 8, "strength": 2, "strain50": 0.02},
        Pile(20, 2, 5e6),
    )
    assert 6 * 2 * 2 / (8 * 2 + 0.5 * 2) < 2.5 * 2
    kept = curve(pile, kind(**mud, cyclic=True), [2, 4, 6], 9) / curve(
        pile, kind(**mud), [2, 4, 6], 9
    )
    assert kept / kept[-1] == pytest.approx([0.4, 0.8, 1])


def test_a_clay_with_no_strength_at_the_mudline(simd):
    r = solve(Pile(20, 0.8, 5e5), SoftClay(20, 6, 0, 0.02, strength_gradient=1.5), shear=50)
    assert 1000 * r.head_deflection == pytest.approx(16.88836, abs=2e-5)


@pytest.mark.parametrize(
    ("pile", "soil", "options", "shear"),
    [
        (
            Pile(6, 0.6, 214000, 1),
            SoftClay(6, 6, 20, 0.01),
            {"deflection": 0.04, "p_multiplier": 0.8},
            37.417,
        ),
        (Pile(5, 0.6, 191000, 1), StiffClay(20, 8, 80, 0.01), {"deflection": 0.013}, 87.913),
    ],
)
def test_a_zero_of_the_deflection_on_a_gauss_point(simd, pile, soil, options, shear):
    assert solve(pile, soil, **options).head_shear == pytest.approx(shear, abs=5e-4)


def test_the_tangent_beside_a_zero_of_the_deflection(simd):
    r = solve(Pile(12.9, 0.5, 94000), SoftClay(30, 8, 96, 0.01), deflection=0.0401)
    assert r.tangent_stiffness[0, 0] == pytest.approx(11826.5, rel=1e-5)
