"""Long chains are swept in pieces, or whole where the pieces do not forget their starts."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.linalg import solveh_banded

import springbed as sb
from springbed.beam import Beam, Force, Forces, LineLoad, Supports

pytestmark = pytest.mark.usefixtures("simd")

SPANS = 3001
rng = np.random.default_rng(0)
EDGES = np.append(0, np.cumsum(rng.uniform(1, 3, SPANS)))
EI, K = rng.uniform(1e4, 1e5, (2, SPANS))
FORCES = rng.uniform(-50, 150, SPANS + 1)


def by_nodal_solve(k, springs, forces):
    band = np.zeros((4, 2 * SPANS + 2))
    matrices = sb.elements.stiffness(np.diff(EDGES), EI, k)
    for row in range(4):
        for column in range(row + 1):
            band[row - column, column : column + 2 * SPANS : 2] += matrices[:, row, column]
    band[0, ::2] += springs
    return solveh_banded(band, np.ravel([forces, 0 * forces], order="F"), lower=True)[::2]


@pytest.mark.parametrize(
    ("k", "springs", "forces"),
    [
        (K, 0, FORCES),
        (0 * K, 1e6, FORCES),
        (K, 0, FORCES * 10.0 ** (-12 * (np.arange(SPANS + 1) // 370 % 2))),
        (K * 1e-5, 0, FORCES),
        (K * (np.arange(SPANS) % 375 > 25), 0, FORCES),
        (K, 0, FORCES * (np.arange(SPANS + 1) == 1500)),
    ],
    ids=["bed", "springs", "uneven loads", "slow decay", "gaps", "one force"],
)
def test_against_a_nodal_solve(k, springs, forces):
    model = Beam(EDGES, EI, k, supports=[Supports(EDGES, springs)] * bool(springs))
    found, expected = (
        model.solve(Forces(EDGES, forces)).deflection(EDGES),
        by_nodal_solve(k, springs, forces),
    )
    nearby = np.lib.stride_tricks.sliding_window_view(np.pad(abs(expected), 20), 41).max(axis=1)
    assert np.all(abs(found - expected) <= 1e-7 * nearby + 1e-250)


def test_a_continuous_beam_on_pins():
    """Far from its ends, each span is as if clamped."""
    edges = np.arange(SPANS + 1.0)
    found = Beam(edges, 1, supports=Supports(edges)).solve(LineLoad(0, SPANS, 12))
    assert_allclose(found.moment(edges[40:-40]), -1, rtol=1e-13)


def test_faults_are_found_in_any_piece():
    loads = [LineLoad(0, EDGES[-1], 1), Force(5, 1)]
    with pytest.raises(sb.SolveError, match="buckles"):
        Beam(EDGES, EI, K, axial=-1e7 * (np.arange(SPANS) == 2000)).solve(loads)
    with pytest.raises(sb.SolveError, match="mechanism"):
        Beam(EDGES, EI, K * (np.arange(SPANS) != 2000), hinges=EDGES[2000] + [0.1, 0.2, 0.3]).solve(
            loads
        )
