"""Formulas with the case's numbers put in, for a check by hand.

Nothing is computed by them. What each gives is the library's own result, and the tests work each
line out to see that it does.
"""

import re
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from springbed._base.units import unit_label
from springbed.design._inputs import Inputs
from springbed.design._report import Report
from springbed.design.sheet.data import shown
from springbed.design.text.units import conversion


class Working(NamedTuple):
    name: str
    formula: str
    value: Any
    dimension: str


Symbols = dict[str, Any]
Workings = Callable[[Inputs, Report, Symbols], Iterator[Working]]


def length_of(unit: str, case: Inputs) -> float:
    return float(conversion(unit, "length", case.units))


def working_rows(workings: Workings, report: Report) -> Iterator[tuple[str, str, str]]:
    """The formula, the same with numbers, and what it gives."""
    known: Symbols = {}

    def number(symbol: re.Match[str]) -> str:
        if symbol[0] in ("π", "exp", "tan"):
            return symbol[0]
        text = shown(known[symbol[0]], 5)
        is_raised = symbol.string[symbol.end() :].startswith(tuple("²³⁴^"))
        return f"({text})" if text[0] == "-" or (is_raised and "e" in text) else text

    for name, formula, value, dimension in workings(report.inputs, report, known):
        numbers = re.sub(r"[A-Za-zΑ-ω][A-Za-zΑ-ω0-9]*", number, formula)
        known[name] = value
        yield (
            f"{name} = {formula}",
            numbers,
            f"{shown(value, 5)} {unit_label(dimension, report.inputs.units)}",
        )
