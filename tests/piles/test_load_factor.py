"""The first of three failures: the soil's, buckling, and the pile's own moment."""

import dataclasses

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import springbed as sb
from piles.cases import SAND, SHORT, TUBE, between, peak_moment, sites
from reference.piles import Site
from springbed.piles import (
    Curves,
    Pile,
    Sand,
    Section,
    SoftClay,
    load_factor,
    soil_load_factor,
    solve,
)

PIER = Pile(25, 1, 1.55e6, 2)
SOIL = [SoftClay(6, 8, 30, 0.01), Sand(20, 10, 35, 22e3)]
LOADS = {"shear": 300, "overturning": 150, "compression": 1000}


def strong(pile, capacity):
    return dataclasses.replace(pile, moment_capacity=capacity)


def test_a_long_pile_breaks_long_before_the_soil_fails(simd):
    r = solve(strong(PIER, 3000), SOIL, **LOADS)
    assert r.load_factor == pytest.approx(1.687, abs=5e-4)
    assert r.soil_load_factor == pytest.approx(50.6, abs=0.05)
    assert load_factor(strong(PIER, np.inf), SOIL, **LOADS) == r.soil_load_factor


def test_broms_long_pile_in_uniform_soil(simd):
    """Where the soil has yielded down to the hinge, M = H²/2pu."""
    plastic = Curves(30, 0, 0, [1e-5], [100])
    found = load_factor(Pile(30, 1, 1e5, moment_capacity=800), plastic, shear=1)
    assert found == pytest.approx(np.sqrt(2 * 100 * 800), rel=1e-6)


@settings(max_examples=max(settings().max_examples // 4, 1))
@given(site=sites(), share=between(0.02, 0.95), is_fixed=st.booleans())
@pytest.mark.filterwarnings("ignore:the pile turns by")
def test_the_factor_is_that_at_which_the_reference_has_the_capacity(simd, site, share, is_fixed):
    pile, soil = site
    head = {"head": "fixed" if is_fixed else "free"}
    shear = share * soil_load_factor(pile, soil, shear=1, **head)
    capacity = abs(Site(pile, soil).solve(shear, 0, 0, np.inf if is_fixed else 0)[1][:, 2]).max()
    sections = [strong(section, capacity) for section in pile.sections]
    pile = dataclasses.replace(pile, moment_capacity=capacity, sections=sections)
    assert load_factor(pile, soil, shear=1, **head) == pytest.approx(shear, rel=1e-5)


def test_a_short_pile_needs_no_capacity(simd):
    stub = Pile(3, 1, 1.55e6)
    assert load_factor(stub, SAND, shear=100) == soil_load_factor(stub, SAND, shear=100)
    assert load_factor(TUBE, SAND) == np.inf


def test_without_a_capacity_the_bending_strain_decides():
    limit = soil_load_factor(SHORT, SAND, shear=1)
    with pytest.warns(sb.RangeWarning, match="turns by"):
        moment = peak_moment(solve(SHORT, SAND, shear=0.9999 * limit))
    EI = moment * SHORT.diameter / 2 / 2.5e-4
    assert load_factor(Pile(5, 1, 1.01 * EI), SAND, shear=1) == pytest.approx(limit)
    r = solve(Pile(5, 1, 0.99 * EI), SAND, shear=1)
    with pytest.raises(sb.InputError, match=r"needs pile\.moment_capacity") as raised:
        _ = r.load_factor
    assert raised.value.input == "pile.moment_capacity"
    assert r.soil_load_factor == pytest.approx(limit)


def test_each_section_has_its_own_capacity():
    def factor(capacity, x=8):
        pile = dataclasses.replace(strong(PIER, 3000), sections=[Section(x, 1, 1.55e6, capacity)])
        return load_factor(pile, SOIL, **LOADS)

    weak = factor(1000)
    r = solve(PIER, SOIL, shear=300 * weak, overturning=150 * weak, compression=1000)
    assert abs(r.moment(np.linspace(8, 25, 2000))).max() == pytest.approx(1000, rel=1e-5)
    assert factor(None, x=20) == pytest.approx(factor(3000), rel=1e-6)
    with pytest.raises(sb.InputError, match=r"needs section\.moment_capacity\[0\]"):
        factor(None)


def test_a_missing_capacity_is_never_a_silent_nan():
    with sb.keep_going() as failures:
        r = solve(Pile([3, 3, 20], 1, 1.55e6), SAND, shear=[1, 1e9, 1])
        assert np.isnan(r.load_factor).tolist() == [False, True, True]
    assert [failure.case for failure in failures] == [(1,), (2,)]
    with pytest.raises(sb.InputError, match="moment_capacity"):
        _ = r.load_factor


def test_a_moment_beyond_the_capacity_warns(simd):
    soil, section = Sand(20, 10, 35, 22e3), Section(1, 1, 1.5e6, moment_capacity=900)
    plain = solve(Pile(20, 1, 1.5e6), soil, shear=300)
    peak = -plain.extremes("moment").min
    assert plain.utilisation == 0
    held = solve(Pile(20, 1, 1.5e6, sections=section), soil, shear=300)
    assert held.utilisation == pytest.approx(peak / 900, rel=1e-5)
    with pytest.warns(sb.RangeWarning, match="the pile breaks: its moment is 1.25 times"):
        solve(Pile(20, 1, 1.5e6, moment_capacity=0.8 * peak), soil, shear=300)
