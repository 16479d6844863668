"""The packed and the assembled forms of the element's matrix."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from scipy.linalg import solveh_banded

import springbed as sb
from elements.cases import ELEMENT, KINDS, error
from reference import elements as reference
from springbed.elements import assemble, stiffness

pytestmark = pytest.mark.usefixtures("simd")


def distinct(matrices):
    return np.moveaxis(matrices[..., [0, 0, 0, 0, 1, 1], [0, 1, 2, 3, 1, 3]], -1, 0)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("shape", [(), (0,), (1,), (19,), (3, 301)])
def test_packed_entries_are_those_of_the_matrix(shape, kind):
    case = ELEMENT | KINDS[kind] | {"length": np.random.default_rng(0).uniform(0.1, 9, shape)}
    assert_array_equal(stiffness(**case, packed=True), distinct(stiffness(**case)), strict=True)


def test_packed_entries_fill_out_on_threads():
    length, out = np.linspace(0.01, 30, 50_001), np.empty((6, 50_001))
    assert stiffness(length, 1, 2, packed=True, out=out, workers=2) is out
    assert_array_equal(out, distinct(stiffness(length, 1, 2)))
    with pytest.raises(sb.InputError, match=r"shape \(6, 2\)"):
        stiffness([1, 2], 1, 2, packed=True, out=np.empty((2, 6)))


def test_a_failed_case_is_nan_in_every_packed_entry():
    with sb.keep_going():
        found = stiffness([1, -1, 2], 1, 1, packed=True)
    assert_array_equal(np.isnan(found), [[False, True, False]] * 6)


def test_winkler_entries_on_both_sides_of_the_closed_forms_limit():
    length = np.linspace(0.5, 0.7, 41)
    assert error(stiffness(length, 1, 4), reference.stiffness(length, 1, 4)).max() < 2e-14


@given(
    spans=st.sampled_from([1, 2, 7, 31, 33, 255, 256, 257, 600]),
    cases=st.sampled_from([(), (3,), (2, 5)]),
    kind=st.sampled_from(list(KINDS)),
    seed=st.integers(0, 9),
)
def test_assembly_sums_the_elements(spans, cases, kind, seed):
    rng = np.random.default_rng(seed)
    edges = rng.uniform(0.1, 5, (*cases, spans + 1)).cumsum(axis=-1)
    EI, k = rng.uniform(1e3, 3e3, (*cases, spans)), rng.uniform(0, 99, 2 * spans)[::-2]
    expected = reference.bands(stiffness(np.diff(edges), EI, k, **KINDS[kind]))
    found = assemble(edges, EI, k, **KINDS[kind])
    assert_allclose(found, expected, rtol=0, atol=1e-14 * abs(expected).max(), strict=True)


def test_scipy_solves_the_bands_as_the_beam_solver_does():
    edges, EI, k = [0, 1, 4, 4.5, 9], [2e4, 1e4, 3e4, 2e4], [3e4, 0, 1e4, 5e4]
    u = solveh_banded(assemble(edges, EI, k), 100 * np.eye(10)[4], lower=True)
    expected = sb.beam.Beam(edges, EI, k).solve(sb.beam.Force(4, 100))
    assert_allclose(u[::2], expected.deflection(edges), rtol=1e-11)
    assert_allclose(u[1::2], expected.rotation(edges), rtol=1e-11)


@pytest.mark.parametrize(
    ("changes", "kind", "message"),
    [
        ({"edges": [0, 2, 2]}, sb.InputError, "edges must increase"),
        ({"edges": [0]}, sb.InputError, "2 or more values"),
        ({"EI": [1, 2, 3]}, sb.InputError, r"one value per span \(2\)"),
        ({"k_shear": [0, -5], "GA": 5}, sb.SolveError, r"buckles in shear: k_shear\[1\] is -5"),
        ({"edges": [0, 1e-200, 1]}, sb.SolveError, "beyond the range"),
    ],
)
def test_bad_spans_are_named(changes, kind, message):
    with pytest.raises(kind, match=message):
        assemble(**{"edges": [0, 1, 2], "EI": 1, "k": 1} | changes)
