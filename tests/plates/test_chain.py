"""The recursion, its inverses and the fit."""

import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from batch.checks import assert_fields, logs
from plates.cases import USUAL, chain
from reference import plates as reference

PLATE = {
    "width": st.floats(0.5, 1.4),
    "height": st.floats(0.5, 1.4),
    "depth": st.floats(2, 8),
    "rod_lengths": logs(0.1, 30),
    "rod_EA": logs(1e4, 1e7),
    "cohesion": st.floats(2, 60),
    "friction_angle": st.floats(0, 40),
    "k1": logs(1, 10),
    "exponent": st.just(-0.4905) | st.floats(-0.8, 0.5),
}
chains = st.lists(st.fixed_dictionaries(PLATE), min_size=1, max_size=7).map(
    lambda plates: {name: [plate[name] for plate in plates] for name in PLATE}
)


untested = pytest.mark.filterwarnings("ignore:.*but the law (was fitted|was tested in|takes)")


def assert_state(found, expected):
    assert_fields(
        found,
        1e-10,
        head_displacement=expected.displacement,
        head_load=expected.load,
        secant_stiffness=expected.secant,
        tangent_stiffness=expected.tangent,
    )
    # A far plate's movement is a high power of the head's, so it is judged against the greatest.
    for name in ["movement", "force", "rotation"]:
        values = getattr(expected, name)
        assert_allclose(getattr(found, name), values, 1e-10, 1e-10 * values.max(), err_msg=name)


@given(case=chains, movement=logs(1e-30, 0.1))
@untested
def test_forward(simd, case, movement):
    assert_state(chain(**case).forward(movement), reference.Chain(**case).forward(movement))


@given(case=chains, displacement=logs(1e-4, 1) | logs(1e-30, 1e3))
@untested
def test_both_inverses(simd, case, displacement):
    found, expected = chain(**case), reference.Chain(**case).at_displacement(displacement)
    assert_state(found.at_displacement(displacement), expected)
    assert_state(found.at_load(expected.load), expected)
    assert_allclose(found.load(displacement), expected.load, 1e-10)
    assert_allclose(found.displacement(expected.load), displacement, 1e-10)


@pytest.mark.parametrize("exponent", [-0.99, -0.9, -0.4905, 0, 1])
@pytest.mark.parametrize("count", [1, 4, 12, 60])
def test_the_inverses_undo_each_other_at_any_load(simd, count, exponent):
    plates = chain(rod_lengths=np.full(count, 6), exponent=exponent)
    load = np.append([1e-200, 1e-50], np.geomspace(1e-12, 1e4, 65))
    state = plates.at_load(load)
    assert_allclose(state.force.sum(axis=-1), load, 1e-10)
    assert_allclose(state.movement[:, -1] + load * 6 / 109200, state.head_displacement, 1e-10)
    assert_allclose(plates.load(plates.displacement(load)), load, 2e-10)


@pytest.mark.parametrize("method", ["forward", "at_load", "at_displacement"])
def test_at_rest_only_the_last_rod_gives(simd, method):
    state = getattr(chain(), method)(0)
    assert_fields(state, 0, head_load=0, head_displacement=0, movement=0, force=0, rotation=0)
    assert_fields(state, 1e-14, secant_stiffness=9100, tangent_stiffness=9100)
    assert chain().load(0) == chain().displacement(0) == 0


@pytest.mark.parametrize("exponent", [0, [0, -0.5], [-0.5, 0], [0.5, 0], [0, 0.5]], ids=str)
def test_the_stiffness_at_rest_is_the_limit_of_small_loads(simd, exponent):
    tangent = reference.Chain(**USUAL, exponent=np.array(exponent)).at_load(1e-60).tangent
    state = chain(exponent=exponent).at_load(0)
    assert_fields(state, 1e-10, secant_stiffness=tangent, tangent_stiffness=tangent)


def test_the_tangent_is_the_slope_of_the_load():
    low, high = chain().load([0.05 - 1e-6, 0.05 + 1e-6])
    assert_fields(chain().at_displacement(0.05), 1e-7, tangent_stiffness=(high - low) / 2e-6)


def test_plates_on_a_rigid_rod_act_in_parallel(simd):
    one, three = (chain(rod_lengths=[6] * count, rod_EA=np.inf) for count in (1, 3))
    assert_allclose(three.load(0.02), 3 * one.load(0.02), 1e-12)


def test_worked_values():
    soil = {"cohesion": 20, "friction_angle": 20, "k1": 3.4652}
    one = chain(width=1, height=1, rod_lengths=0, **soil)
    assert one.displacement(400) == pytest.approx(0.1081, abs=5e-5)
    assert_fields(
        chain(k1=3.0183).forward(0.02), 1e-5, head_displacement=0.091635, head_load=534.95
    )


@untested
def test_k1_from_the_width():
    assert_allclose(chain().plate_k1, 3.0185, 2e-5)
    # The study's Table 3, which its Eq. 10 fits. It is 11% off at 0.6 m.
    found = chain(width=[0.5, 0.7, 0.8, 0.9, 1], rod_lengths=6).plate_k1
    assert_allclose(found, [6.0162, 4.4503, 3.9715, 3.6433, 3.4652], 0.025)


@pytest.mark.parametrize(
    ("units", "metre", "kilonewton"),
    [("mm-N", 1e3, 1e3), ("m-N", 1, 1e3), ("ft-kip", 1 / 0.3048, 1 / 4.4482216152605)],
)
def test_a_change_of_units(simd, units, metre, kilonewton):
    sizes = {n: np.multiply(USUAL[n], metre) for n in ["width", "height", "depth", "rod_lengths"]}
    forces = {"rod_EA": 109200 * kilonewton, "cohesion": 35.1 * kilonewton / metre**2}
    other, x = chain(**sizes, **forces, units=units), np.array([0.01, 0.03, 0.09])
    load = chain().load(x) * kilonewton
    assert_allclose(other.load(x * metre), load, 1e-10)
    assert_fields(other.fit(x * metre, load), 1e-8, k1=chain().plate_k1[0], exponent=-0.4905)


@given(k1=logs(0.3, 30), exponent=st.floats(-0.8, 0.5), count=st.integers(1, 5))
def test_a_fit_recovers_the_law(simd, k1, exponent, count):
    x, rods = np.geomspace(0.005, 0.14, 6), np.full(count, 6)
    found = chain(rod_lengths=rods).fit(
        x, chain(rod_lengths=rods, k1=k1, exponent=exponent).load(x)
    )
    assert_fields(found, 1e-7, 1e-8, k1=k1, exponent=exponent, residuals=0)


def test_a_fit_to_noisy_readings_has_the_least_squares(simd):
    x = np.linspace(0.01, 0.1, 5)
    load = chain(k1=4, exponent=-0.4).load(x) * [1.05, 0.96, 1.02, 0.97, 1.03]
    found, (k1, exponent) = chain().fit(x, load), reference.fit(x, load, **USUAL)
    assert_fields(found, 1e-6, k1=k1, exponent=exponent)  # the reference uses finite differences
    fitted = chain(k1=found.k1, exponent=found.exponent).load(x)
    assert_fields(found, 0, 1e-9, residuals=np.log(load / fitted))


def exact_load(found, displacement):
    """By bisection on the logarithm of the far plate's movement, in 60 digits."""
    log_constant, flexibility = found._law["_log_constant"], found._law["_flexibility"]
    with mpmath.workdps(60):
        low, high, power = mpmath.mpf(-1e40), mpmath.mpf(10), 1 + mpmath.mpf(found.exponent)
        for _ in range(200):
            middle = (low + high) / 2
            x, load = mpmath.exp(middle), 0
            for constant, rod in zip(log_constant, flexibility, strict=True):
                load += mpmath.exp(constant) * x**power
                x += load * rod
            low, high = (low, middle) if x > displacement else (middle, high)
        return float(load)


@pytest.mark.parametrize(
    ("exponent", "k1", "rods", "displacement"),
    [
        (-0.99, [1, 30, 3], [1, 100, 1], 0.04),
        (-0.9999, None, [6] * 3, 0.491),
        (-0.99999, None, [6] * 10, 1.7197),
    ],
)
def test_the_inverse_holds_where_the_law_is_nearly_flat(simd, exponent, k1, rods, displacement):
    soil = {"width": 1, "height": 1, "depth": 5, "cohesion": 30, "friction_angle": 20}
    found = chain(**soil, rod_EA=1e5, rod_lengths=rods, k1=k1, exponent=exponent)
    assert_allclose(found.load(displacement), exact_load(found, displacement), 1e-10)
