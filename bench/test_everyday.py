"""Jobs as designers run them, which are slower than the kernels' best cases."""

import numpy as np
from numpy.testing import assert_allclose

from springbed.beam import Beam, Force, LineLoad


def footings(count):
    """Strip footings under two columns and their own weight, of which most lift off."""
    rng = np.random.default_rng(0)
    EI, k = rng.uniform(5e4, 3e5, (count, 1)), rng.uniform(1e4, 6e4, (count, 1))
    left, right = rng.uniform(200, 600, (2, count))
    return EI, k, left, right


def design(EI, k, left, right):
    beam = Beam([0, 12], EI, k, tensionless=True)
    result = beam.solve([Force(1, left), Force(11, right), LineLoad(0, 12, 5)])
    return result, result.extremes("moment")


def assert_designed(result, peaks, left, right):
    assert_allclose(result.foundation_force, left + right + 60, rtol=1e-10)
    assert_allclose(result.foundation_moment, left + 11 * right + 360, rtol=1e-10)
    along = result.profile(np.linspace(0, 12, 121)[:, None])
    assert along.reaction.min() >= -1e-9
    assert_allclose(peaks.min, along.moment.min(axis=0), atol=0.1)  # the grid steps over the peak


def test_1e4_footings_with_lift_off_and_peak_moments(compare):
    case = footings(10_000)
    ((result, peaks),) = compare(lambda: design(*case))
    assert_designed(result, peaks, *case[2:])
    assert np.mean(result.reaction(6) == 0) > 0.5


def test_one_footing_with_lift_off_and_peak_moments(compare):
    ((result, peaks),) = compare(lambda: design(2e5, 3e4, 400.0, 300.0), calls=100)
    assert_designed(result, peaks, 400, 300)
