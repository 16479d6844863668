"""Every release opens whole the records that earlier ones pickled."""

import dataclasses
import inspect
import pickle

import pytest
from numpy.testing import assert_allclose

import springbed as sb
from api.calls import public_objects
from api.pickles import STORED, answers_of, contents, is_record

ENTRIES = {
    f"{file.stem} {name}": entry
    for file in sorted(STORED.glob("*.pickle"))
    for name, entry in pickle.loads(file.read_bytes()).items()
}


@pytest.mark.parametrize("name", ENTRIES)
def test_a_stored_record_holds_and_answers_what_it_did(name):
    data, held, answered = ENTRIES[name]
    record = pickle.loads(data)
    now = dict(contents(record))
    assert {path: repr(now[path]) for path in held} == {p: repr(v) for p, v in held.items()}
    assert pickle.loads(pickle.dumps(record)) == record
    if dataclasses.is_dataclass(record):
        assert all(hasattr(record, field.name) for field in dataclasses.fields(record))

    answers = answers_of(record)
    for path, value in answered.items():
        if isinstance(value, str):
            assert answers[path] == value
        elif not path.endswith(("x_min", "x_max")):  # of equal peaks, rounding picks one
            assert_allclose(answers[path], value, rtol=1e-9, atol=1e-12, err_msg=path)


@pytest.mark.parametrize(("release", "count"), [("9f6d9d7", 57), ("ea17f05", 103)])
def test_a_release_stored_every_kind_of_record_that_it_had(release, count):
    own = [held for name, (_, held, _) in ENTRIES.items() if name.startswith(release)]
    stored = {v for held in own for v in held.values() if str(v).startswith("springbed")}
    public = {
        f"{value.__module__}.{value.__name__}"
        for value in public_objects().values()
        if inspect.isclass(value) and is_record(value)
    }
    assert stored <= public
    assert len(stored) == count


def test_a_pickle_states_its_format_and_a_later_one_is_refused():
    slab = sb.Slab(10, 4e6, 0.2)
    state = slab.__getstate__()
    assert state["_format"] == 6
    assert vars(pickle.loads(pickle.dumps(slab))) == vars(slab)
    with pytest.raises(sb.InputError, match="format 7, which needs a later springbed"):
        object.__new__(sb.Slab).__setstate__(state | {"_format": 7})
