"""Layers against worked values, the reference and physics."""

import functools

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy import inf
from numpy.testing import assert_allclose, assert_array_equal

from halfspace.cases import gauss
from reference import layers as reference
from springbed import halfspace as hs
from springbed.ground import Layers

NAMES = reference.Field._fields[1:]
X, Y = np.array([0.01, 0.3, 0.499, 0.52, 1.3, 9]), np.array([0, 0.1, 0.003, 0.05, -0.7, 1])
OUTLINE = [(-0.5, -0.4), (0.5, -0.5), (0.5, 0.6), (0, 0.2), (-0.3, 0.5)]
BOX = [(-0.5, -0.4), (0.5, -0.4), (0.5, 0.4), (-0.5, 0.4)]
BANK = {"knots": [-0.5, 0, 0.5], "pressure": [0, 1, 0.4]}
LOADS = {
    "point": (hs.Point(0, 0, 1), functools.partial(reference.point, X, Y)),
    "circle": (hs.Circle(0, 0, 0.5, 1), functools.partial(reference.circle, X, Y, radius=0.5)),
    "rectangle": (
        hs.Rectangle(*BOX[0], *BOX[2], 1),
        functools.partial(reference.polygon, X, Y, vertices=BOX),
    ),
    "polygon": (
        hs.Polygon(OUTLINE, 1, gradient=(0.5, -0.8)),
        functools.partial(reference.polygon, X, Y, vertices=OUTLINE, gx=0.5, gy=-0.8),
    ),
    "strip": (
        hs.Strip([-0.4, 0.4], [0.6, 1.4], 1, angle=90),
        functools.partial(reference.polygon, X, Y, vertices=BOX, gy=1),
    ),
    "line": (hs.Line(0, 1), functools.partial(reference.line, X)),
    "embankment": (
        hs.Embankment(*BANK.values()),
        functools.partial(reference.embankment, X, **BANK),
    ),
}
every_load = pytest.mark.parametrize("name", LOADS)
SITE = Layers([2, 6], [1e4, 4e4], [0.35, 0.3])


def tensor(found):
    return np.array([getattr(found, name) for name in NAMES])


def digits(value):
    """A value that is given to seven figures."""
    return pytest.approx(value, rel=4e-7)


def test_a_pavement(simd):
    """KENPAVE prints 0.02252, 0.02186, 24.051, 5.722 and -166.448, second-hand."""
    road = Layers([6, 10, inf], [500e3, 40e3, 10e3], [0.35, 0.4, 0.45])
    wheel = hs.Circle(0, 0, 5.99, 100)
    assert road.deflection(wheel, 0, 0, [0, 6]) == digits([0.02239976, 0.02186140])
    assert road.vertical_stress(wheel, 0, 0, [0, 6, 16]) == digits([100, 24.05012, 5.722007])
    assert road.stress(wheel, 0, 0, 6, side="above").xx == digits(-166.4432)


def test_joness_three_layers():
    """Huang, Pavement Analysis and Design, example 2.11, prints 14.608 and 7.126, second-hand."""
    road = Layers([6, 6, inf], [400e3, 20e3, 10e3], 0.5)
    found = road.vertical_stress(hs.Circle(0, 0, 4.8, 120), 0, 0, [6, 12])
    assert found == digits([14.60770, 7.125660])


def test_a_tank_and_a_pad_over_rock():
    layer = Layers(5, 2e4, 0.3)
    assert layer.deflection(hs.Circle(0, 0, 20, 100), 0, 0) == digits(0.01865641)
    assert layer.deflection(hs.Embankment([-1e4, 1e4], 100), 0, 0) == digits(0.01857143)
    pad = hs.Rectangle(-1, -1.5, 1, 1.5, 150)
    assert SITE.deflection(pad, 0, 0, [0, 2]) == digits([0.02288864, 0.003997788])
    assert SITE.vertical_stress(pad, 0, 0, 2) == digits(79.11489)


def test_mindlins_buried_square():
    soil, square = Layers(inf, 1, 0.3), hs.Rectangle(-1, -1, 1, 1, 100)
    assert soil.vertical_stress(square, 0, 0, 4, load_depth=2) == digits(18.06794)
    assert soil.deflection(square, 0, 0, 4, load_depth=2) == digits(59.72962)


@pytest.mark.parametrize(
    ("length", "depth", "poisson", "factor"), [(1, 0.5, 0.3, 0.77006), (2, 1, 0.4, 0.74921)]
)
def test_foxs_factor(length, depth, poisson, factor):
    area = hs.Rectangle(0, 0, 1, length, 1)
    buried, on_top = Layers(inf, 1, poisson).mean_deflection(area, load_depth=[depth, 0])
    assert buried / on_top == pytest.approx(factor, abs=5e-6)


@pytest.mark.parametrize(("ratio", "excess"), [(5, 1.3), (10, 1.5), (100, 2.9)])
def test_steinbrenner_overstates_a_crust(ratio, excess):
    site, tank = {"thickness": [1, inf], "E": [ratio, 1], "poisson": 0.35}, hs.Circle(0, 0, 1, 1)
    rough = hs.settlement(tank, 0, 0, **site, method="steinbrenner")
    assert rough / Layers(**site).deflection(tank, 0, 0) == pytest.approx(excess, abs=0.1)


@st.composite
def soundings(draw):
    def each(values):
        return np.array(draw(st.lists(values, min_size=count, max_size=count)))

    count = draw(st.integers(1, 4))
    thickness, E = 10 ** each(st.floats(-2, 2)), 10 ** each(st.floats(0, 4))
    tops = np.append(0, np.cumsum(thickness))
    inside = st.sampled_from([*tops[:-1]]) | st.floats(1e-3, 0.99).map(
        lambda share: share * tops[-1]
    )
    load_depth = draw(st.just(0) | inside)
    thickness[-1] = draw(st.sampled_from([inf, thickness[-1]]))
    return {
        "thickness": tuple(thickness),
        "E": tuple(E),
        "poisson": tuple(each(st.sampled_from([0.3, 0, 0.49, 0.5]))),
        "E_gradient": tuple(E * each(st.sampled_from([0, 0, 0, 0, 0.1, 30]))),
        "load_depth": load_depth,
        "side": draw(st.sampled_from(["below", "above"])),
        "z": draw(st.just(load_depth) | inside),
    }


@functools.cache
def expected_field(name, **sounding):
    return LOADS[name][1](**sounding)


@every_load
@settings(max_examples=settings().max_examples // 8)
@given(sounding=soundings())
def test_every_field_matches_the_reference(simd, name, sounding):
    load, expected = LOADS[name][0], expected_field(name, **sounding)
    *layers, load_depth, side, z = sounding.values()
    ground, options = Layers(*layers), {"load_depth": load_depth, "side": side}
    stress = tensor(ground.stress(load, X, Y, z, **options))
    within = 1e-7 * max(abs(np.array(expected[1:])).max(), 1 if name in ("point", "line") else 0.01)
    assert_allclose(stress, expected[1:], rtol=0, atol=within)
    assert_allclose(
        ground.vertical_stress(load, X, Y, z, **options), expected.zz, rtol=0, atol=within
    )
    if name not in ("line", "embankment") or np.isfinite(sounding["thickness"][-1]):
        found, loaded = ground.deflection(load, X, Y, [[z], [load_depth]], load_depth=load_depth)
        assert_allclose(found, expected.w, rtol=0, atol=1e-7 * abs(loaded).max())


@every_load
def test_equal_layers_are_the_half_space(simd, name):
    ground, load = Layers([0.01, 0.7, 100, inf], 3, 0.25), LOADS[name][0]
    z = np.array([0, 0.005, 0.01, 0.4, 2, 150])[:, None]
    expected = tensor(hs.stress(load, X, Y, z, poisson=0.25))
    found = tensor(ground.stress(load, X, Y, z))
    assert_allclose(found, expected, rtol=1e-7, atol=2e-8)
    if name not in ("line", "embankment"):
        expected = hs.deflection(load, X, Y, z, E=3, poisson=0.25)
        assert_allclose(ground.deflection(load, X, Y, z), expected, rtol=1e-7, atol=1e-9)


@pytest.mark.parametrize("top", [0.01, 1, 100])
def test_the_surface_bears_the_load_exactly_up_to_its_rim(top):
    ground = Layers([top, inf], [1e4, 1], [0.35, 0.5])
    found = ground.stress(hs.Circle(0, 0, 1, 100), [0, 1 - 1e-9, 1, 1 + 1e-9, 5], 0, 0)
    assert_allclose(found.zz, [100, 100, 50, 0, 0], atol=1e-7)


@pytest.mark.parametrize("z", [0.5, 2, 8])
def test_each_level_carries_the_whole_load(z):
    r, weights = gauss(np.append(0, np.geomspace(0.2, 300, 30)))
    zz = SITE.vertical_stress(hs.Circle(0, 0, 1, 1), r, 0, z)
    assert 2 * (r * zz) @ weights == pytest.approx(1, abs=1e-6)


def test_a_bonded_interface_keeps_its_strains_and_tractions():
    at = hs.Circles([0, 1.5], 0, 0.5, [1, 2]), 0.3, 0.4, 2
    stress, strain = (
        np.array([tensor(field(*at, side=side)) for side in ("above", "below")])
        for field in (SITE.stress, SITE.strain)
    )
    assert_allclose(*stress[:, [2, 4, 5]], rtol=1e-7)
    assert_allclose(*strain[:, [0, 1, 3]], rtol=1e-7)
    assert abs(stress[0, 0] / stress[1, 0] - 1) > 0.1


def test_the_stress_jumps_by_the_pressure_at_a_buried_load():
    above, below = (
        SITE.vertical_stress(hs.Circle(0, 0, 1, 7), [0.5, 1.5], 0, 3, load_depth=3, side=side)
        for side in ("above", "below")
    )
    assert_allclose(below - above, [7, 0], atol=1e-7)


def test_deflections_are_reciprocal():
    ground, force = Layers([2, 6], [1e4, 4e4], [0.5, 0.3], [2e3, 0]), hs.Point(0, 0, 1)
    assert ground.deflection(force, 1, 0, 5, load_depth=0.5) == pytest.approx(
        ground.deflection(force, 1, 0, 0.5, load_depth=5), rel=1e-8
    )


def test_gibsons_soil_is_a_bed_of_springs():
    """Gibson (1967): where E = 3z and ν = ½, the settlement is half the pressure at each point."""
    found = Layers(inf, 1e-7, 0.5, 3).deflection(hs.Rectangle(-1, -1, 1, 1, 2), [0, 0.8, 1.5], 0)
    assert_allclose(found, [1, 1, 0], atol=1e-4)


@pytest.mark.parametrize("unit", [1e-6, 1e6])
def test_a_change_of_units(unit):
    def found(unit):
        ground = Layers(np.multiply([2, 6], unit), [1e4, 4e4], 0.3, 1e3 / unit)
        loads = [hs.Rectangle(0, 0, unit, 2 * unit, 9), hs.Circle(0, 0, unit, 5)]
        return [ground.deflection(some, 0.3 * unit, 0, unit) / unit for some in (loads, loads[1])]

    assert_allclose(found(unit), found(1), rtol=1e-8)


def test_circles_agree_by_either_method():
    wheels, nothing = hs.Circles([0, 1.5], [0, 0.4], 0.5, [1, 2]), hs.Point(50, 50, 0)
    direct, tabled = (
        tensor(SITE.stress(loads, X, Y, [[0], [2], [5]])) for loads in (wheels, [wheels, nothing])
    )
    assert_allclose(direct, tabled, atol=2e-8)


@pytest.mark.parametrize("name", ["circle", "polygon", "strip"])
def test_a_case_has_the_same_bits_in_any_batch(simd, name):
    rng, load = np.random.default_rng(1), LOADS[name][0]
    thickness = np.column_stack([10 ** rng.uniform(-3, 1, 21), np.full(21, inf)])
    E, (x, z, depth) = rng.uniform(1, 9, (21, 2)), rng.choice([0, 0, 0.3, 2], (3, 21))
    batch = Layers(thickness, E, 0.3).strain(load, x, 0.1, z, load_depth=depth, workers=2)
    for i in range(21):
        alone = Layers(thickness[i], E[i], 0.3).strain(load, x[i], 0.1, z[i], load_depth=depth[i])
        assert_array_equal(tensor(alone), tensor(batch)[:, i])


def test_a_depth_that_misses_an_interface_by_rounding_is_on_it():
    ground, load = Layers([0.1, 0.2, 0.4], [100, 10, 1], 0.3), hs.Circle(0, 0, 1, 1)
    for side in ("above", "below"):
        found = ground.stress(load, 0, 0, [0.3, 0.1 + 0.2], side=side).xx
        assert found[0] == found[1]
    assert ground.deflection(load, 0, 0, 0.7 + 1e-15) == 0
