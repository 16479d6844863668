"""Inputs, results and errors are immutable, picklable and readable."""

import copy
import dataclasses
import pickle

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import springbed as sb
from batch.calls import BEAM, SOIL
from dowel.cases import analyze, parts
from springbed.beam import Beam, Force, Forces, LineLoad, Pin, solve_vlasov

RECORDS = {
    "Slab": lambda a: parts(E_slab=a)[1],
    "Bar": lambda a: parts(height=a)[0],
    "Analysis": lambda a: analyze(shear=a),
    "Profile": lambda a: analyze().profile(a),
    "StressAround": lambda a: analyze().stress_around(a),
    "BearingLimits": lambda a: sb.dowel.bearing_limits(*parts(strength=a)[:2], units="in-lb"),
    "Beam": lambda a: Beam([0, 4, 10], a, supports=[Pin(a)]),
    "Forces": lambda a: Forces(a, 1),
    "LineLoad": lambda a: LineLoad(0, 1, a),
    "Solution": lambda a: BEAM.solve(Force(a, 1)),
    "Extremes": lambda a: BEAM.solve(Force(a, 1)).extremes("shear"),
    "VlasovSolution": lambda a: solve_vlasov(BEAM, Force(5, 1), depth=a, **SOIL),
}
every_record = pytest.mark.parametrize("kind", RECORDS)
scalar_or_array = pytest.mark.parametrize("a", [2.0, np.array([2.0, 3.0])], ids=["scalar", "array"])


def public(record):
    names = (field.name for field in dataclasses.fields(record))
    return {name: getattr(record, name) for name in names if not name.startswith("_")}


@every_record
@scalar_or_array
def test_nothing_can_be_changed_even_in_a_copy(kind, a):
    made = RECORDS[kind](a)
    for record in [made, pickle.loads(pickle.dumps(made)), copy.deepcopy(made)]:
        for name, value in public(record).items():
            with pytest.raises(AttributeError):
                setattr(record, name, 1)
            assert not isinstance(value, list)
            assert not (isinstance(value, np.ndarray) and value.flags.writeable), name


@every_record
@scalar_or_array
def test_a_pickled_record_equals_its_original_and_no_other(kind, a):
    record = RECORDS[kind](a)
    restored = pickle.loads(pickle.dumps(record))
    assert restored == record
    assert hash(restored) == hash(record)
    assert restored != RECORDS[kind](a + 1)


@every_record
def test_a_record_does_not_follow_the_callers_array(kind):
    a = np.array([2.0, 3.0])
    record, expected = RECORDS[kind](a), RECORDS[kind](a.copy())
    a += 1
    assert record == expected


def test_pickled_results_still_answer():
    dowel, beam = analyze(shear=[1, 2], model="vlasov"), BEAM.solve(Force([1, 2], 1))
    for result in [dowel, beam]:
        restored = pickle.loads(pickle.dumps(result))
        assert_array_equal(restored.profile(3).moment, result.profile(3).moment)


@every_record
def test_printing_names_the_public_fields(kind):
    record = RECORDS[kind](2.0)
    text = repr(record)
    assert text.startswith(kind + "(")
    assert all(f"{name}=" in text for name in public(record))
    assert " _" not in text


def test_printing_is_short():
    slab = sb.Slab(12, [4e6, 4.5e6], 0.18)
    assert repr(slab) == "Slab(thickness=12, E=[4e+06, 4.5e+06], poisson=0.18, strength=None)"
    assert "\n    bearing_stress=2326.67,\n" in repr(analyze())
    assert len(repr(analyze(shear=np.arange(10_000)))) < 2000


@pytest.mark.parametrize(
    ("kind", "base"),
    [(sb.InputError, ValueError), (sb.SolveError, RuntimeError), (sb.RangeWarning, UserWarning)],
)
def test_errors_survive_pickling_and_have_the_usual_bases(kind, base):
    restored = pickle.loads(pickle.dumps(kind("why")))
    assert (type(restored), str(restored)) == (kind, "why")
    assert isinstance(restored, base)


def test_the_fields_that_a_subclass_adds_are_no_inputs():
    class Noted(sb.beam.Force):
        notes: dict

    class Floor(sb.beam.Beam):
        dead: tuple = (sb.beam.Force(2, 50), "tag")
        E: float = 2e4

    plain = sb.beam.Beam([0, 10], 2e5, 3e4).solve(sb.beam.Force(5, 100))
    found = Floor([0, 10], 2e5, 3e4).solve(Noted(5, 100, {"k": 3e3}))
    assert found.deflection(5) == plain.deflection(5)
    assert not found.moment([3, 4]).flags.writeable
