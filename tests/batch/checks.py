"""Checks and strategies that the topics' tests share."""

import dataclasses
import pickle
import re

import numpy as np
import pytest
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

import springbed as sb


def logs(low, high):
    return st.floats(np.log(low), np.log(high)).map(lambda x: float(np.exp(x)))


def decades(low, high):
    return st.floats(low, high).map(lambda exponent: 10**exponent)


def raises(message, kind=sb.InputError):
    return pytest.raises(kind, match=re.escape(message))


def assert_fields(result, rtol, atol=0, **expected):
    for name, value in expected.items():
        assert_allclose(getattr(result, name), value, rtol, atol, err_msg=name)


def assert_refuses(call, keyword, values, name=None):
    """NaN, minus infinity and each of `values` is refused by name, alone and in an array."""
    for value in [np.nan, -np.inf, *values]:
        for given, index in [(value, ""), ([value], "[0]")]:
            with raises(f"{name or keyword}{index} is {value}, but it must"):
                call(**{keyword: given})


def assert_batches(call, count=3001):
    """`call(a, workers=)` is valid for a from 1 to 9. Its batch is no different from its cases."""
    a = np.random.default_rng(0).uniform(1, 9, count)
    result = call(a)
    whole = _arrays(result)
    for other in call(a, workers=2), pickle.loads(pickle.dumps(result)):
        _assert_same(_arrays(other), whole, ...)
    for index in [0, 1, 7, count // 2, count - 1, np.arange(6).reshape(2, 3), slice(0)]:
        _assert_same(_arrays(call(a[index])), whole, index)


def _assert_same(part, whole, index):
    assert part.keys() == whole.keys()
    for name, values in whole.items():
        assert_array_equal(part[name], values[index], err_msg=f"{name}[{index}]", strict=True)


def _arrays(result, path=""):
    """Every array in a result by its path, but for names and the inputs that it repeats."""
    if not dataclasses.is_dataclass(result):
        return {} if result is None else {path: _numeric(np.asarray(result))}
    names = {field.name for field in dataclasses.fields(result)} - {"model", "method", "positions"}
    parts = (_arrays(getattr(result, n), f"{path}.{n}") for n in names if n[0] != "_")
    return {name: values for part in parts for name, values in part.items()}


def _numeric(values):
    return np.vectorize(hash, [int])(values) if values.dtype.kind == "U" else values
