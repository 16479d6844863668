"""What an error or a warning says it is about, and batches that go on past failed cases."""

import pickle
import threading

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import springbed as sb
from api.calls import CALLS
from api.results import answers
from springbed.beam import Beam, Force, LineLoad

BAR = sb.dowel.Bar(1.5, embedment=9, E=29e6, poisson=0.3)


def about(fault):
    return fault.input, fault.case, fault.item


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        (lambda: sb.elements.stiffness(1, [[1, 1], [1, -1]], 1), ("EI", (1, 1), None)),
        (lambda: Beam([0, 1, 2], [[1, 1], [1, 1], [1, 0]]), ("EI", (2,), 1)),
        (lambda: Beam([[0, 1, 2], [0, 2, 2]], 1), ("edges", (1,), 2)),
        (lambda: Force([1, np.nan], 1), ("force.x", (1,), None)),
        (lambda: Beam([0, 2], 1, 1).solve([Force(1, 1), Force([1, 3], 1)]), ("force.x", (1,), 1)),
        (lambda: Beam([0, 2], 1, [[1], [0]]).solve(Force(1, 1)), (None, (1,), None)),
        (lambda: sb.elements.stiffness([1, 1], [1, 1, 1], 1), ("length", None, None)),
        (lambda: sb.dowel.concrete_modulus(4e3, units="furlong"), ("units", None, None)),
    ],
)
def test_an_error_says_where_it_is(call, expected):
    with pytest.raises((sb.InputError, sb.SolveError)) as raised:
        call()
    assert about(raised.value) == about(pickle.loads(pickle.dumps(raised.value))) == expected


def test_a_warning_says_where_it_is():
    with pytest.warns(sb.RangeWarning) as caught:
        sb.dowel.contact_modulus(BAR, sb.Slab([9, 9, 4, 4], 4e6, 0.2), units="in-lb")
    assert [about(warning.message) for warning in caught] == [("slab.thickness", (2,), None)]


def test_lift_off_that_outgrows_its_room_is_solved_once():
    # The first beam warns, as it has no weight. The second lifts off between all its forces.
    beam = Beam([0, 10], [[2e5], [1e-3]], 3e4, tensionless=True, hinges=[9.5])
    loads = [Force(1, 100), *(Force(x, [0, 100]) for x in range(2, 10)), LineLoad(0, 10, [0, 0.1])]
    with pytest.warns(sb.RangeWarning, match="one of many") as caught:
        zones = beam.solve(loads).contact_zones
    assert len(caught) == 1
    assert zones.shape[1] >= 9
    assert_array_equal(zones[0, -1], 10)


@pytest.mark.parametrize("workers", [1, 2])
def test_a_batch_goes_on_past_its_failed_cases(simd, workers):
    x, k = np.linspace(1, 5, 700), np.full((700, 1), 3e4)
    x[[3, 699]], x[300], k[17] = 7, 0, 0
    good = np.setdiff1d(np.arange(700), [3, 17, 300, 699])
    with sb.keep_going() as failures:
        found = Beam([0, 6], 2e5, k, tensionless=k > 0).solve(Force(x, 900), workers=workers)
    kinds = [sb.InputError, sb.SolveError, sb.SolveError, sb.InputError]
    assert [(type(error), error.case) for error in failures] == list(
        zip(kinds, [(3,), (17,), (300,), (699,)], strict=True)
    )
    assert "mechanism" in str(failures[1])
    assert np.isnan(np.delete(found.foundation_force, good)).all()

    alone = Beam([0, 6], 2e5, 3e4, tensionless=True).solve(Force(x[good], 900))
    with sb.keep_going() as again:
        assert_array_equal(found.extremes("moment").max[good], alone.extremes("moment").max)
    assert [str(error) for error in again][:1] == ["this beam was not solved (case [3])"]
    with pytest.raises(sb.SolveError, match="not solved"):
        found.moment(3)


def test_a_failure_in_an_early_kernel_marks_every_case_that_it_reaches():
    slab = sb.Slab(10, 4e6, 0.15)
    soil = sb.end_anchors.Soil(
        k_subgrade=100, k_lateral=200, unit_weight=0.07, cohesion=[10, 0], friction_angle=[32, 0]
    )
    given = {"strain": 3.5e-4, "allowed_movement": [[0.7], [0.9]], "weight": 0.868, "friction": 1.5}
    with sb.keep_going() as failures:
        found = sb.end_anchors.design(slab, soil, sb.end_anchors.Anchor(60, 16), **given)
    assert [about(error) for error in failures] == [("soil.cohesion", (i, 1), None) for i in (0, 1)]
    assert_array_equal(found.count > 0, [[True, False]] * 2)
    assert_array_equal(found.count[:, 1], -1)
    assert_array_equal(found.reachable, [[True, False]] * 2)


def test_a_failed_case_has_no_state_and_no_warning():
    with sb.keep_going() as failures:
        found = sb.footing.respond([1, np.inf], prestress=24, k_anchor=17, k_subgrade=37)
        k = sb.dowel.contact_modulus(BAR, sb.Slab([1, 9], 4e6, 0.2), units="in-lb")  # too thin
    assert found.state.tolist() == ["in contact", ""]
    assert np.isnan(k).tolist() == [True, False]
    assert len(failures) == 2


def test_a_result_that_is_zero_in_this_model_is_marked_too():
    with sb.keep_going():
        found = sb.dowel.analyze(
            BAR, sb.Slab(9, 4e6, 0.2), shear=[1, np.nan], joint_width=0, units="in-lb"
        )
    assert_array_equal(found.gamma, [0, np.nan])


def test_an_early_kernels_warning_comes_before_a_later_ones_error():
    design = CALLS["end_anchors.design"].but(resistance_factor=0.5, weight=-1.0)
    with (
        pytest.warns(sb.RangeWarning, match="radians"),
        pytest.raises(sb.InputError, match="weight"),
    ):
        design({(1, "friction_angle"): 0.5, (1, "cohesion"): 1.0})


@pytest.mark.parametrize(
    "call",
    [
        lambda: sb.elements.stiffness([1, 1], [1, 1, 1], 1),
        lambda: sb.halfspace.Rectangle(0, 0, [1, 0], 1, 1),
        lambda: sb.dowel.analyze(
            BAR,
            sb.Slab(9, 4e6, 0.2),
            shear=[1, 2],
            joint_width=0,
            model="vlasov",
            k=1e6,
            units="in-lb",
        ),
    ],
)
def test_what_is_wrong_with_a_whole_call_or_a_record_still_raises(call):
    with sb.keep_going() as failures, pytest.raises(sb.InputError):
        call()
    assert not failures


def test_it_holds_only_in_its_own_block_and_thread():
    raised = []

    def fail():
        with pytest.raises(sb.InputError) as error:
            sb.elements.stiffness(-1, 1, 1)
        raised.append(error)

    with sb.keep_going():
        thread = threading.Thread(target=fail)
        thread.start()
        thread.join()
    fail()
    assert len(raised) == 2


RUNS = [name for name, call in CALLS.items() if any(len(path) == 1 for path in call.numbers())]


SEVERAL_CALLS_OR_NONE = (
    "select",
    "from_beam",
    "Combinations",
    "traverse",
    "Chain.support",
    "make_row",
)


@pytest.mark.parametrize(
    "name", [n for n in RUNS if not any(s in n for s in SEVERAL_CALLS_OR_NONE)]
)
def test_any_method_marks_a_bad_case_and_solves_the_other(name):
    call = CALLS[name]
    path, value = next(item for item in call.numbers().items() if len(item[0]) == 1)
    with sb.keep_going() as failures:
        found = call({path: np.stack([value, np.nan * value])})
    assert [error.case for error in failures] == [(1,)]
    expected = answers(call({path: np.stack([value, value])}))
    for (*_, values), (*_, both) in zip(answers(found), expected, strict=True):
        if values.dtype.kind == "f" and values.shape[:1] == (2,):
            assert_allclose(values[0], both[0], rtol=1e-12)


def test_a_failed_case_is_listed_once_however_often_it_is_read():
    x = np.linspace(0, 6, 50)[:, None]
    floor = sb.slabs.Panels(sb.Slab(10, 4e6, 0.2), [0, 99], [0, 99], 100)
    with sb.keep_going() as failures:
        beam = Beam([0, 6], 2e5, [[3e4], [0]]).solve(Force(3, 900))
        dowel = sb.dowel.analyze(BAR, floor.slab, shear=[1, np.nan], joint_width=0, units="in-lb")
        slab = floor.solve(sb.halfspace.Point([50, 500], 50, 1))
        for values in (beam.moment(x), dowel.profile(x).moment, slab.deflection(x, 1)):
            assert np.isnan(values).all(axis=0).tolist() == [False, True]
        assert len(failures) == 3
        beam.moment([[1], [7]])
    assert [failure.case for failure in failures[3:]] == [(1, 0)]
    with sb.keep_going() as again:
        beam.moment(x)
    assert [failure.case for failure in again] == [(1,)]
