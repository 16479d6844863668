"""Element matrices on one thread, through the public API with its checks."""

import numpy as np
import pytest

import springbed as sb
from baselines import elements as baseline
from elements.cases import error
from memory import peak_growth
from reference import elements as reference
from workloads import ELEMENTS, N

rng = np.random.default_rng(0)
LENGTH, EI, K = ELEMENTS
# Either gives a mix of complex and real roots.
K_SHEAR, GA = rng.uniform(0, 2e5, N), rng.uniform(1e4, 1e5, N)


@pytest.mark.parametrize("output", ["new array", "out="])
def test_1e5_winkler_matrices(compare, output):
    ours, theirs = np.empty((2, N, 4, 4)) if output == "out=" else (None, None)
    found, expected = compare(
        lambda: sb.elements.stiffness(LENGTH, EI, K, out=ours),
        {"NumPy": lambda: baseline.stiffness(LENGTH, EI, K, out=theirs)},
        target=10,
    )
    assert error(found, expected).max() < 1e-12


def test_1e5_winkler_matrices_into_out(compare):
    out, other = np.empty((2, N, 4, 4))
    found, _ = compare(
        lambda: sb.elements.stiffness(LENGTH, EI, K, out=out),
        {"plain fill": lambda: other.fill(1.0)},
        target=1 / 2,
    )
    assert error(found, baseline.stiffness(LENGTH, EI, K)).max() < 1e-12


def test_1e5_packed_matrices(compare):
    found, full = compare(
        lambda: sb.elements.stiffness(LENGTH, EI, K, packed=True),
        {"our full ones": lambda: sb.elements.stiffness(LENGTH, EI, K)},
        target=1.4,
    )
    assert np.array_equal(found.T, full[:, [0, 0, 0, 0, 1, 1], [0, 1, 2, 3, 1, 3]])


@pytest.mark.parametrize("shape", [(N,), (N // 4, 4)], ids=["one beam", "beams of four"])
def test_assembly_of_1e5_spans(compare, shape):
    length, *rest = (a.reshape(shape) for a in ELEMENTS)
    edges = np.insert(length.cumsum(axis=-1), 0, 0, axis=-1)
    found, expected = compare(
        lambda: sb.elements.assemble(edges, *rest),
        {"NumPy": lambda: baseline.assemble(edges, *rest)},
        target=8 if len(shape) == 1 else None,
    )
    np.testing.assert_allclose(found, expected, rtol=1e-11, atol=1e-8)


def test_time_of_4e6_matrices_is_linear(compare):
    inputs, (out, other) = np.tile([LENGTH, EI, K], 40), np.empty((2, 40 * N, 4, 4))
    tenths = list(zip(np.split(inputs, 10, axis=1), np.split(other, 10), strict=True))
    compare(
        lambda: sb.elements.stiffness(*inputs, out=out),
        {"10 times 4e5": lambda: [sb.elements.stiffness(*a, out=into) for a, into in tenths]},
        target=10 / 12,
    )
    assert np.array_equal(out, other)


@pytest.mark.parametrize(
    "extra",
    [{"k_shear": K_SHEAR}, {"GA": GA}, {"k_shear": K_SHEAR, "GA": GA}],
    ids=["two-parameter", "shear", "both"],
)
def test_1e5_general_matrices(compare, extra):
    out, other = np.empty((2, N, 4, 4))
    found, _ = compare(
        lambda: sb.elements.stiffness(LENGTH, EI, K, **extra, out=out),
        {"our Winkler": lambda: sb.elements.stiffness(LENGTH, EI, K, out=other)},
        target=1 / 3,
    )
    sample = {name: a[::100] for name, a in {"length": LENGTH, "EI": EI, "k": K, **extra}.items()}
    assert error(found[::100], reference.stiffness(**sample)).max() < 1e-12


def test_one_matrix(compare):
    (found,) = compare(lambda: sb.elements.stiffness(5.0, 2000.0, 64.0), limit=5e-6, calls=1000)
    assert error(found, reference.stiffness(5, 2000, 64)) < 1e-12


def test_memory_of_1e6_matrices(compare):
    used = peak_growth(
        "K = sb.elements.stiffness(length, 2000, 64, k_shear=800)",
        setup="length = np.linspace(1, 5, 1_000_000)",
        check="assert abs(K[-1, 0, 0] - 498.05) < 0.005",
    )
    # One expanded scalar would bring the ratio down to 16/17.
    compare.record(used, "its output", 16 * 8e6, target=0.97, unit="B")
