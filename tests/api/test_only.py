"""`only=` stores what it names, and everything else is the same when it is read."""

import copy
import dataclasses
import inspect
import pickle
import warnings

import numpy as np
import pytest

import springbed as sb
from api.calls import CALLS
from springbed._base.records import Result

TAKERS = [n for n, call in CALLS.items() if "only" in inspect.signature(call.function).parameters]
BAR = sb.dowel.Bar(1.5, embedment=9, E=29e6, poisson=0.29)
SLAB = sb.Slab(12, 4.4e6, 0.18, 6000)


def paths(result):
    for field in dataclasses.fields(result):
        if not field.name.startswith("_"):
            yield field.name
            if isinstance(inner := getattr(result, field.name), Result):
                yield from (f"{field.name}.{path}" for path in paths(inner))


def stored(result, path):
    """Without computing it."""
    for name in path.split("."):
        result = vars(result).get(name, ...)
    return result


def analyze(bar=BAR, slab=SLAB, shear=2000.0, **options):
    return sb.dowel.analyze(bar, slab, shear=shear, joint_width=0.25, units="in-lb", **options)


def test_the_calls_that_take_it():
    assert {CALLS[name].function.__name__ for name in TAKERS} == {
        *("analyze", "joint", "worst_position", "free_end", "march", "solve", "design"),
        *("forward", "at_displacement", "at_load"),
    }


@pytest.mark.parametrize("name", TAKERS)
def test_any_one_result_is_stored_and_the_others_follow(name, simd):
    whole = CALLS[name]()
    for path in paths(whole):
        part, expected = CALLS[name].but(only=[path])(), stored(whole, path)
        if not isinstance(expected, Result):
            np.testing.assert_array_equal(stored(part, path), expected, err_msg=path)
        assert part == whole, path


@pytest.mark.parametrize("name", TAKERS)
def test_a_result_with_nothing_stored_prints_copies_and_pickles_whole(name):
    whole, call = CALLS[name](), CALLS[name].but(only=())
    assert repr(call()) == repr(whole)
    assert pickle.loads(pickle.dumps(call())) == copy.copy(call()) == whole


def test_nothing_else_is_stored():
    found = analyze(shear=np.ones(3), only="bearing_stress")
    assert [name for name, v in vars(found).items() if np.ndim(v)] == ["bearing_stress"]


def test_a_result_that_can_be_none_is_not_none_for_being_left_out():
    assert analyze(only=["k"]).utilisation == analyze().utilisation > 0
    assert analyze(slab=sb.Slab(12, 4.4e6, 0.18), only=["k"]).utilisation is None


@pytest.mark.parametrize("model", ["winkler", "vlasov"])
def test_methods_compute_what_they_need(model):
    assert analyze(model=model, only=[]).profile(1) == analyze(model=model).profile(1)
    assert analyze(model=model, only=[]).stress_below(1) == analyze(model=model).stress_below(1)


def test_an_inner_result_needs_no_prefix():
    found = next(CALLS[n] for n in TAKERS if "joint" in n).but(only=["bearing_stress"])()
    assert stored(found, "critical.bearing_stress") > 0
    assert stored(found, "critical.deflection") is stored(found, "shear") is ...


@pytest.mark.parametrize("kind", [np.array, list])
def test_a_later_change_to_an_input_does_not_reach_a_result(kind):
    shear = kind([1000.0, 2000.0])
    found, expected = analyze(shear=shear, only=["k"]), analyze(shear=shear)
    shear[0] = 0
    assert found == expected


def test_every_warning_comes_at_the_call_and_none_later():
    with pytest.warns(sb.RangeWarning, match="ACI"):
        found = analyze(sb.dowel.Bar(5, embedment=9, E=29e6, poisson=0.29), only=["k"])
    with warnings.catch_warnings(action="error"):
        assert found.aci_utilisation == np.inf


def test_failed_cases_stay_failed_when_read_later():
    with sb.keep_going() as failures:
        found = analyze(shear=[1, np.nan], only=["k"])
    assert np.isnan(found.deflection).tolist() == [False, True]
    assert len(failures) == 1


@pytest.mark.parametrize(
    ("only", "message"),
    [
        (["stress"], "only is 'stress', but it must be one of .*'bearing_stress'"),
        (["_bar"], "only is '_bar'"),
        ([1], r"only\[0\] is 1"),
        (3, "only is 3"),
    ],
)
def test_a_wrong_name_is_refused(only, message):
    with pytest.raises(sb.InputError, match=message):
        analyze(only=only)


def test_an_attribute_that_is_no_result_is_still_an_error():
    with pytest.raises(AttributeError, match="stress"):
        _ = analyze(only=["k"]).stress


def test_a_default_does_not_hide_what_another_thread_has_just_computed():
    found = analyze(only=["k"])
    default, computed = vars(type(found))["utilisation"], found.utilisation
    assert default.__get__(found, type(found)) == computed


@pytest.mark.parametrize("count", [5000, 3_000_000])
def test_a_large_input_that_changes_after_the_call(count):
    """Its copy lies in the results' block, or by itself if they are too large to share one."""
    weight, given = np.linspace(0.5, 1, count), {"strain": 3e-4, "AE": 4e7, "friction": 1.5}
    expected = sb.end_anchors.free_end(weight=weight, **given)
    found = sb.end_anchors.free_end(weight=weight, **given, only="end_movement")
    weight[:] = 9
    assert found == expected
