import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import springbed as sb
from reference import surface_loads as reference
from springbed.ground import consolidation
from springbed.halfspace import Circle, Embankment, Point

CLAY = {"thickness": 10, "unit_weight": 120, "Cc": 0.5, "void_ratio": 1, "water_table": np.inf}


def fill(pressure):
    return Embankment([-1e7, 1e7], pressure)


def test_one_slice_by_hand():
    """FHWA NHI-06-088, example 7-3, prints 1.75 ft, second-hand."""
    found = consolidation(fill(2400), 0, 0, **CLAY, slices=1).settlement
    assert found == pytest.approx(1.75, abs=5e-3)
    assert found == pytest.approx(2.5 * np.log10(5))


def test_the_singular_surface_is_integrated():
    exact = 0.25 * (30 * np.log10(30) - 20 * np.log10(20) - 10)
    assert consolidation(fill(2400), 0, 0, **CLAY).settlement == pytest.approx(exact, rel=1e-8)


@given(
    table=st.just(0) | st.floats(1e-3, 12),
    pressure=st.floats(5, 300),
    OCR=st.sampled_from([1, 1.3, 4]),
    slices=st.sampled_from([None, 1, 11]),
)
def test_layers_match_the_reference(simd, table, pressure, OCR, slices):
    layers = [
        reference.Layer(1.5, 19, 0.2, 0.03, 0.8, OCR),
        reference.Layer(1, 20),
        reference.Layer(4, 17, 0.4, 0.05, 1.2, preconsolidation=130),
        reference.Layer(3, 18, mv=2e-4),
    ]
    fields = {
        name: [getattr(layer, name) or 0 for layer in layers] for name in reference.Layer._fields
    }
    options = {"water_table": table, "water_unit_weight": 9.81, "slices": slices}
    found = consolidation(Circle(0, 0, 3, pressure), 0, 0, **fields, **options)
    expected = reference.consolidation(
        layers, lambda z: pressure * (1 - (z / np.hypot(z, 3)) ** 3), **options
    )
    assert_allclose(found.by_layer, expected, rtol=1e-7)
    assert found.settlement == pytest.approx(expected.sum(), rel=1e-7)


def test_ground_above_the_loads_only_adds_weight():
    found = consolidation(Circle(0, 0, 3, 900), 0, 0, **CLAY, founding_depth=4, slices=1)
    assert found.settlement == pytest.approx(1.5 * np.log10(1 + 900 * (1 - 0.5**1.5) / 840))


def test_sand_on_top_needs_no_history_and_keeps_a_point_load_off_the_clay():
    site = {"thickness": [2, 6], "unit_weight": 18, "Cc": [0, 0.3], "Cr": [0, 0.05], "OCR": 2}
    dry = {"void_ratio": 1, "water_table": np.inf}
    found = consolidation(Point(0, 0, 100), [0, 1e-6], 0, **site, **dry).settlement
    assert found[0] == pytest.approx(found[1])
    assert found[0] > 0


def test_unloading_swells_by_the_recompression_index():
    found = consolidation(fill(-300), 0, 0, **CLAY, Cr=0.1, founding_depth=4, slices=1)
    assert found.settlement == pytest.approx(0.3 * np.log10(540 / 840))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"Cr": 0.1, "preconsolidation": 500}, "effective stress is already 1200"),
        ({"water_table": 3, "water_unit_weight": 9.81}, "check their units"),
    ],
)
def test_doubtful_clay_warns(changes, message):
    with pytest.warns(sb.RangeWarning, match=message):
        consolidation(**{"loads": fill(2400), "x": 0, "y": 0} | CLAY | changes)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"Cc": 0}, "no layer has"),
        ({"mv": 1e-4}, "has a Cc or a Cr too"),
        ({"Cr": 0.6}, "more than its Cc"),
        ({"OCR": 2}, "Cr.* needs it"),
        ({"OCR": 0.8}, "OCR.* >= 1"),
        ({"OCR": 2, "Cr": 0.1, "preconsolidation": 3e3}, "takes one"),
        ({"void_ratio": 0}, "void_ratio"),
        ({"thickness": [2, 8], "Cc": [0, 0.5], "unit_weight": [0, 120]}, r"unit_weight\[0\]"),
        ({"water_table": 3}, "water_unit_weight"),
        ({"water_table": 3, "water_unit_weight": 62.4, "unit_weight": 57}, "total unit weight"),
        ({"founding_depth": 10}, "founding_depth"),
        ({"thickness": np.inf}, "thickness"),
        ({"Cc": [0.5, 0.4]}, "one value per layer"),
        ({"slices": 0}, "slices"),
        ({"water_table": None}, "water_table is missing"),
        ({"loads": fill(-100), "founding_depth": 4}, "Cr"),
        ({"loads": fill(-300), "Cr": 0.1}, "take away all the effective stress"),
    ],
)
def test_bad_input_is_named(changes, message):
    with pytest.raises(sb.InputError, match=message):
        consolidation(**{"loads": fill(2400), "x": 0, "y": 0} | CLAY | changes)


def test_a_layer_cannot_shorten_by_more_than_its_voids():
    with pytest.raises(sb.SolveError, match="more than its voids"):
        consolidation(fill(2400), 0, 0, **CLAY | {"Cc": 5})


def test_an_mv_needs_no_water_table():
    found = consolidation(fill(100), 0, 0, thickness=10, mv=2e-4)
    assert found.settlement == pytest.approx(0.2)


def test_the_stresses_at_each_middle_give_the_settlement_by_hand(simd):
    """The pad is founded at 3 m, so the clay's loaded part runs from there to 8 m."""
    clay = {"thickness": [2, 6], "unit_weight": [18, 17], "Cc": [0, 0.3], "void_ratio": 1.1}
    water = {"water_table": 2, "water_unit_weight": 10}
    found = consolidation(Circle(0, 0, 2, 100), 0, 0, **clay, **water, founding_depth=3, slices=1)
    before, added = 2 * 18 + 3.5 * 7, 100 * (1 - (1 + (2 / 2.5) ** 2) ** -1.5)
    assert_allclose([found.initial_stress, found.added_stress], [[18, before], [0, added]])
    assert found.settlement == pytest.approx(5 * 0.3 / 2.1 * np.log10(1 + added / before))
