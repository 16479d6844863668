"""1e5 chains of four anchor plates. Neither side's time includes making its chain."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import springbed as sb
from baselines import plates as baseline
from workloads import CHAIN, FAR_MOVEMENT, GIVEN, N

rng = np.random.default_rng(1)
CHAINS = {
    "one chain": CHAIN,
    "own chains": CHAIN
    | {"depth": rng.uniform(3, 8, (N, 1)), "rod_EA": rng.uniform(1e5, 4e5, (N, 1))},
}


def both(chains):
    return sb.plates.Chain(**CHAINS[chains], units="m-kN"), baseline.chain(**CHAINS[chains])


@pytest.mark.parametrize("chains", CHAINS)
def test_1e5_forward_recursions(compare, chains):
    ours, theirs = both(chains)
    found, expected = compare(
        lambda: ours.forward(FAR_MOVEMENT),
        {"NumPy": lambda: baseline.forward(theirs, FAR_MOVEMENT)},
    )
    names = ["head_displacement", "head_load", "movement", "force"]
    for name, values in zip(names, expected, strict=True):
        assert_allclose(getattr(found, name), values, rtol=1e-12, err_msg=name)


@pytest.mark.parametrize("chains", CHAINS)
@pytest.mark.parametrize("wanted", GIVEN)
@pytest.mark.parametrize(
    ("name", "suffix", "count", "target"),
    [("NumPy Newton", "", N, None), ("brentq loop", "_loop", 2000, 100)],
    ids=["numpy", "brentq"],
)
def test_1e5_inverses(compare, chains, wanted, name, suffix, count, target):
    ours, theirs = both(chains)
    theirs = baseline.Chain(*(a[:, :count] for a in theirs))
    inverse, other = getattr(ours, wanted), getattr(baseline, wanted + suffix)
    found, expected = compare(
        lambda: inverse(GIVEN[wanted]),
        {name: lambda: other(theirs, GIVEN[wanted][:count])},
        target=target,
        share={name: count / N},
    )
    assert_allclose(found[:count], expected, rtol=2e-10)  # each side is within 1e-10
