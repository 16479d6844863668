"""The bar's own stresses, and rectangular sections."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import springbed as sb
from springbed import dowel
from springbed.beam import Beam, Force, Moment

SLAB = sb.Slab(10, 4e6, 0.15, 6000)
STEEL = {"E": 29e6, "poisson": 0.3}
ROUND = dowel.Bar(1.25, embedment=9, **STEEL)
PLATE = dowel.Bar(3, 0.375, embedment=4, section="rectangular", **STEEL)
CASE = {"shear": 2000, "joint_width": 0.25, "k": 2e6, "units": "in-lb"}


def as_beam(bar, shear, joint_width, k, **options):
    loads = [Force(0, shear), Moment(0, -shear * joint_width / 2)]
    return Beam([0, bar.embedment], bar.EI, k, **options).solve(loads)


def test_fribergs_peak_moment():
    """Of an endless bar: Friberg, "Design of dowels in transverse joints" (1940)."""
    beta = (2e6 / 4 / ROUND.EI) ** 0.25
    x = np.arctan(1 / (1 + beta * 0.25)) / beta
    moment = 2000 * np.exp(-beta * x) / (2 * beta) * np.hypot(1, 1 + beta * 0.25)
    found = dowel.analyze(ROUND, SLAB, model="semi-infinite", **CASE).bar_stress(6e4)
    assert_allclose(
        [found.peak_moment, found.x_peak_moment, found.peak_shear], [moment, x, 2000], rtol=1e-6
    )
    assert found.bending_stress == pytest.approx(32 * moment / np.pi / 1.25**3)
    assert found.shear_stress == pytest.approx(4 / 3 * 2000 / ROUND.area)
    assert found.utilisation == pytest.approx(found.bending_stress / 6e4)


@given(
    embedment=st.floats(0.3, 200),
    joint_width=st.floats(0, 3),
    shear=st.sampled_from([2000, -500]),
    section=st.sampled_from(["round", "rectangular"]),
    with_shear=st.booleans(),
)
def test_the_peaks_are_those_of_a_beam(simd, embedment, joint_width, shear, section, with_shear):
    bar = dowel.Bar(1.5, 1, embedment=embedment, section=section, **STEEL)
    case = {"shear": shear, "joint_width": joint_width, "k": 2e6}
    model = "winkler-shear" if with_shear else "winkler"
    found = dowel.analyze(bar, SLAB, **case, model=model, units="in-lb").bar_stress()
    beam = as_beam(bar, **case, **({"GA": bar.GA} if with_shear else {}))
    for name in ("moment", "shear"):
        peaks = beam.extremes(name)
        assert getattr(found, "peak_" + name) == pytest.approx(max(peaks.max, -peaks.min), rel=1e-9)
    assert found.equivalent_stress == max(found.bending_stress, np.sqrt(3) * found.shear_stress)
    assert found.utilisation is None


def test_a_loose_bar_bends_more():
    loose = dowel.analyze(ROUND, SLAB, looseness=[0, 0.004], **CASE)
    found = loose.bar_stress().peak_moment
    assert found[0] == pytest.approx(
        dowel.analyze(ROUND, SLAB, **CASE).bar_stress().peak_moment, rel=1e-5
    )
    assert_allclose(
        found, abs(loose.profile(np.linspace(0, 9, 9001)[:, None]).moment).max(0), rtol=1e-6
    )


def test_a_plate_has_a_rectangles_section_and_bears_evenly(simd):
    area, inertia = 3 * 0.375, 3 * 0.375**3 / 12
    cowper = 10 * 1.3 / (12 + 11 * 0.3)
    assert_allclose(
        [PLATE.area, PLATE.inertia, PLATE.GA], [area, inertia, cowper * area * 29e6 / 2.6]
    )
    r = dowel.analyze(PLATE, SLAB, **CASE)
    assert r.deflection == pytest.approx(as_beam(PLATE, 2000, 0.25, 2e6).deflection(0))
    assert r.bearing_stress == r.radial_bearing_stress == r.uniform_bearing_stress
    assert r.utilisation == pytest.approx(2e6 * r.deflection / 3 / 2700)
    steel = r.bar_stress()
    assert_allclose(
        [steel.bending_stress, steel.shear_stress],
        [6 * steel.peak_moment / 3 / 0.375**2, 3000 / area],
    )


@pytest.mark.parametrize(
    "call",
    [
        lambda r: r.stress_around(0),
        lambda r: r.stress_below(1),
        lambda r: r.elastic_deflection(),
        lambda r: r.arch(),
        lambda r: dowel.magnifier(PLATE, SLAB, joint_width=0.25),
    ],
)
def test_what_holds_for_a_round_bar_is_refused(call):
    with pytest.raises(sb.InputError, match="known only for a round one"):
        call(dowel.analyze(PLATE, SLAB, **CASE))


def test_selection_fails_a_plate_that_yields():
    lane = {"spacings": 12, "joint_length": 144, "edge_distance": 6, "k_subgrade": 100}
    lane |= {"wheel_offsets": 0, "wheel_loads": 7000, "joint_width": 0.5, "units": "in-lb"}
    lane |= {"method": "friberg"}
    best = dowel.select(PLATE, SLAB, **lane).best
    stress = best.joint.critical.bar_stress().equivalent_stress
    (failed,) = dowel.select(PLATE, SLAB, **lane, yield_stress=stress / 1.1).failing
    assert failed.utilisation == pytest.approx(1.1)


def test_a_yield_stress_in_the_wrong_unit_warns():
    with pytest.warns(sb.RangeWarning, match="yield_stress is 60 and bar.E"):
        dowel.analyze(ROUND, SLAB, **CASE).bar_stress(60)
