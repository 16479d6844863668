"""What the element functions refuse, and what they say."""

import inspect
import re
from math import inf, nan

import pytest

import springbed as sb

POSITIVE = [nan, -inf, -1, 0, inf], "finite and > 0"
NOT_NEGATIVE = [nan, -inf, -1, inf], "finite and >= 0"
FINITE = [nan, -inf, inf], "finite"
RANGES = {
    **dict.fromkeys(["length", "EI", "EI_top", "EI_bottom"], POSITIVE),
    **dict.fromkeys(["k", "k_between", "k_below"], NOT_NEGATIVE),
    **dict.fromkeys(["k_shear", "q_start", "q_end"], FINITE),
    "GA": ([nan, -inf, -1, 0], "> 0"),
}


def valid(function):
    names = inspect.signature(getattr(sb.elements, function)).parameters
    given = {name: 1.0 for name in names if name not in ("out", "workers", "packed")}
    return given | ({"edges": [0, 1, 2, 3]} if "edges" in given else {})


@pytest.mark.parametrize(
    ("function", "name"),
    [(f, name) for f in sb.elements.__all__ for name in valid(f) if name != "edges"],
)
def test_a_value_out_of_range_is_named(function, name):
    values, wanted = RANGES[name]
    for value in values:
        for given, label in [(value, name), ([[1, 1, 1], [1, 1, value]], f"{name}[1, 2]")]:
            message = f"{label} is {value}, but it must be {wanted}"
            with pytest.raises(sb.InputError, match=f"^{re.escape(message)}$"):
                getattr(sb.elements, function)(**valid(function) | {name: given})


@pytest.mark.parametrize("function", ["stiffness", "load_vector", "semi_infinite_stiffness"])
def test_compression_that_reaches_GA_buckles(function, simd):
    with pytest.raises(sb.SolveError, match=r"buckles.*k_shear\[1\] is -1\b"):
        getattr(sb.elements, function)(**valid(function) | {"k_shear": [0, -1]})


def test_a_semi_infinite_beam_buckles_when_its_waves_no_longer_decay(simd):
    with pytest.raises(sb.SolveError, match=r"buckles: k_shear\[1\] is -2.01"):
        sb.elements.semi_infinite_stiffness(1, 1, k_shear=[-1.99, -2.01])


@pytest.mark.parametrize("function", ["stiffness", "cubic_stiffness", "layered_stiffness"])
def test_overflow_is_not_silent(function, simd):
    with pytest.raises(sb.SolveError, match=r"beyond the range of double precision.*\[1\]"):
        getattr(sb.elements, function)(**valid(function) | {"length": [1, 1e-310]})
