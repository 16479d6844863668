"""The list of calls is complete, so that the tests which use it are."""

import inspect
import subprocess
import sys

import numpy as np
import pytest

from api import calls
from api.results import records
from springbed._base.records import Parameters


def test_every_public_callable_is_called_and_every_result_is_returned():
    reached = [function for call in calls.CALLS.values() for function in call.functions()]
    reached += [type(record) for call in calls.CALLS.values() for record in records(call())]
    missed = []
    for name, value in calls.public_objects().items():
        value = value.fget if isinstance(value, property) else value
        # Errors, and the rows of the published tables, are made by the library alone.
        data = inspect.isclass(value) and issubclass(value, Exception | tuple)
        apart = name.startswith(("plot.", "design.", "keep_going"))  # which have their own tests
        if callable(value) and not (data or apart or value in reached):
            missed.append(name)
    assert not missed, "add these to tests/api/calls.py"


def test_the_search_for_public_objects_reaches_members():
    found = calls.public_objects()
    assert issubclass(found["Slab"], Parameters)
    assert {"dowel.Bar.EI", "halfspace.Strip.from_beam", "beam.VlasovSolution.shear"} <= set(found)


def test_the_calls_run_as_a_script(tmp_path):
    command = [sys.executable, "-W", "error", calls.__file__]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    assert run.stdout.startswith(f"made {len(calls.CALLS)} calls")


@pytest.mark.parametrize("name", calls.CALLS)
def test_no_floating_point_flag_is_left_set(name):
    """NumPy reads the flags after a loop, and would blame them on the caller's function."""
    with np.errstate(all="raise"):
        np.vectorize(lambda x: (calls.CALLS[name](), x)[1], otypes=[float])([1.0])
