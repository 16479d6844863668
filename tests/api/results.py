"""Looking inside whatever a call returns."""

import dataclasses

import numpy as np

from springbed._base.records import Parameters, Result


def records(value):
    """A result and all the results within it."""
    if isinstance(value, Result):
        yield value
        value = tuple(getattr(value, field.name) for field in dataclasses.fields(value))
    if isinstance(value, tuple):
        for item in value:
            yield from records(item)


def answers(value):
    """(record, field, array) for each public value. A bare value has no record or field."""
    if isinstance(value, float | bool | np.ndarray):
        yield None, "", np.asarray(value)
    for record in [value] if isinstance(value, Parameters) else records(value):
        for field in dataclasses.fields(record):
            item = getattr(record, field.name)
            if field.name[0] != "_" and isinstance(item, float | int | str | np.ndarray):
                yield record, field.name, np.asarray(item)
