"""Element matrices against mpmath and NumPy, on every instruction set."""

import functools
from math import inf

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import springbed as sb
from batch.checks import decades
from elements.cases import columns, element, elements, error, load_error
from reference import elements as plain
from reference import precise

pytestmark = pytest.mark.usefixtures("simd")

TOLERANCE = 1e-12
# Every decade, and closely where a kernel must go over from series to exponentials.
BETA_L = [*np.logspace(-6, 4, 11), 0.3, 0.5, 0.7, 1.4, 2, 2.8, 4, 6, 20, 40, 360, 720]
ROOTS = {
    "winkler": (0, 0),
    "complex": (0.4, 0),
    "nearly repeated, complex": (1 - 1e-9, 0),
    "repeated": (1, 0),
    "nearly repeated, real": (1 + 1e-5, 0),
    "real": (3, 0),
    "far apart": (1e4, 0),
    "compression": (-0.7, 0),
    "shear": (0, 0.2),
    "repeated by shear": (0, 1),
    "real by shear": (0, 50),
    "tension and shear": (2, 0.3),
    "compression and shear": (-0.4, 0.3),
}
SWEEPS = {name: [element(size, *roots) for size in BETA_L] for name, roots in ROOTS.items()}
SWEEPS["no foundation"] = [
    {"length": 2.0, "EI": 4.0, "k": 0.0, "k_shear": k_shear, "GA": GA}
    for k_shear in (-2, -1e-9, 0, 1e-9, 1, 30, 1e4, 1e9)
    for GA in (10, 1e6, inf)
]


@functools.cache
def _exact(name, arguments):
    return getattr(precise, name)(**dict(arguments))


def exact(name, cases):
    """Computed once for all instruction sets."""
    return np.array([_exact(name, tuple(case.items())) for case in cases])


def check(name, cases, measure=error, tolerance=TOLERANCE):
    errors = measure(getattr(sb.elements, name)(**columns(cases)), exact(name, cases))
    assert errors.max() <= tolerance, cases[errors.argmax()]


@pytest.mark.parametrize("sweep", SWEEPS)
def test_stiffness_at_every_length(sweep):
    check("stiffness", SWEEPS[sweep])


@pytest.mark.parametrize("sweep", SWEEPS)
def test_load_vector_at_every_length(sweep):
    check("load_vector", [case | {"q_start": 2, "q_end": -5} for case in SWEEPS[sweep]], load_error)


@pytest.mark.parametrize("roots", ROOTS)
def test_semi_infinite_stiffness_with_every_kind_of_root(roots):
    cases = [element(size, *ROOTS[roots]) for size in (1e-6, 1, 1e4)]
    names = "EI", "k", "k_shear", "GA"
    check("semi_infinite_stiffness", [{name: case[name] for name in names} for case in cases])


@given(elements())
def test_any_stiffness(case):
    check("stiffness", [case])


@given(elements(), decades(-3, 3), st.sampled_from([-1, 0, 1]))
def test_any_load_vector(case, q_end, sign):
    check("load_vector", [case | {"q_start": 1, "q_end": sign * q_end}], load_error)


@given(st.lists(elements(beta_L=(-2, 1), most=1), min_size=1, max_size=20))
def test_unlike_cases_side_by_side_agree_with_numpy(cases):
    batch = columns(cases)
    assert error(sb.elements.stiffness(**batch), plain.stiffness(**batch)).max() <= TOLERANCE
    del batch["GA"]
    batch["k_shear"] = np.abs(batch["k_shear"])
    found, expected = sb.elements.cubic_stiffness(**batch), plain.cubic_stiffness(**batch)
    assert error(found, expected).max() <= TOLERANCE


@pytest.mark.parametrize("beta_L", [0.1, 1, 3, 10])
def test_beyond_the_endless_beams_buckling_load(beta_L):
    # The roots are imaginary, and a diagonal entry may be near zero, so the measure magnifies.
    check("stiffness", [element(beta_L, t) for t in (-1, -1 - 1e-8, -1.3, -6)], tolerance=1e-10)


def layers(beta_L, EI_ratio, k_ratio):
    k = 4 * 7.0 * (beta_L / 3) ** 4
    EI = {"EI_top": 7.0, "EI_bottom": 7.0 * EI_ratio}
    return {"length": 3.0, **EI, "k_between": k, "k_below": k * k_ratio}


@pytest.mark.parametrize("k_ratio", [0, 1e-9, 1, 1e6])
@pytest.mark.parametrize("EI_ratio", [1e-6, 1, 30, 1e6])
def test_layered_stiffness_at_every_length(EI_ratio, k_ratio):
    cases = [layers(size, EI_ratio, k_ratio) for size in (1e-6, 0.1, 2, 30, 1e4)]
    check("layered_stiffness", cases, tolerance=1e-10)


@given(decades(-6, 4), decades(-6, 6), st.just(0.0) | decades(-8, 8))
def test_any_layered_stiffness(beta_L, EI_ratio, k_ratio):
    check("layered_stiffness", [layers(beta_L, EI_ratio, k_ratio)], tolerance=1e-10)


def test_roots_that_are_repeated_to_the_last_bit():
    first_row = [5.764761395, 2.0603905233, -0.8656499031, 0.4951859334]
    assert sb.elements.stiffness(3, 1, 4, k_shear=4)[0] == pytest.approx(first_row, abs=5e-10)
