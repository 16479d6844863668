"""Numbers as people write them: with a decimal point or comma, grouped digits and a unit."""

import dataclasses
import math
import re
import reprlib
from collections.abc import Sequence

from springbed._base.errors import InputError
from springbed._cli.files import about

_VALUE = re.compile(
    r"([+-]?(?:inf(?:inity)?\b|[\d.,](?:[\d.,]|[ '’](?=\d{3}))*(?:e[+-]?\d+)?))\s*(.*)",
    re.IGNORECASE | re.ASCII | re.DOTALL,
)
_PLAIN = str.maketrans("−–\u00a0\u202f\u2009", "--   ")
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")  # a decimal, or a group of thousands
_DOUBTFUL_POINT = re.compile(r"(?<![\d.,])[1-9]\d{0,2}\.\d{3}(?![\d.,eE])")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([., '’])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d*)?")
_SURE = r"(?<![\d.,])(?:(?:0?|\d{4,})#\d+|\d+#(?:\d\d?|\d{4,}))(?![\d.,])"  # that # is decimal
MAX_LENGTH = 100


def _not_a_number(text: str) -> InputError:
    return InputError(f"{reprlib.repr(text)} is not a number")


def _ambiguous(digits: str) -> InputError:
    whole, decimal = digits[:-4] + digits[-3:], float(digits.replace(",", "."))
    return InputError(
        f"{digits!r} is ambiguous: it could be {whole} or {decimal}; "
        "write it so, or give a table's mark with --decimal"
    )


@dataclasses.dataclass
class Notation:
    """What is known of a file's decimal mark."""

    marks: set[str] = dataclasses.field(default_factory=set)  # stated, or seen beyond doubt
    point_by_default: bool = True
    stated: bool = False
    assumed: str | None = None  # the first number whose point is decimal only by default

    def observe(self, columns: Sequence[str]) -> None:
        """Take note of the decimal marks in a chunk. Each column is its cells, a line for each."""
        for mark in set() if self.stated else {".", ","} - self.marks:
            sure = _SURE.replace("#", re.escape(mark))
            if any(mark in text and re.search(sure, text) for text in columns):
                self.marks.add(mark)
        if self.assumed and self.marks == {","}:
            with about("later rows have decimal commas"):
                raise _ambiguous(self.assumed)
        if self.point_by_default and not (self.marks or self.assumed):
            found = (_DOUBTFUL_POINT.search(text) for text in columns if "." in text)
            self.assumed = next((match[0] for match in found if match), None)

    def is_decimal(self, mark: str) -> bool:
        """Whether this mark is beyond doubt the decimal one."""
        return self.marks == {mark} or (mark == "." and self.point_by_default and not self.marks)

    def split(self, text: str) -> tuple[float, str]:
        """A number and the unit after it."""
        found = len(text) <= MAX_LENGTH and _VALUE.fullmatch(
            text.translate(_PLAIN).strip().removeprefix("'")
        )
        if not found:
            raise _not_a_number(text)
        digits, unit = found.groups()
        if found[0] == digits + "-":  # a trailing minus, which would pass for the unit of a ratio
            raise _not_a_number(text)
        if _EITHER.fullmatch(digits) and not self.is_decimal(digits[-4]):
            if not self.stated:
                raise _ambiguous(digits)
            digits = digits[:-4] + digits[-3:]
        elif (grouped := _GROUPED.fullmatch(digits)) and not _EITHER.fullmatch(digits):
            digits = digits.replace(grouped[1], "")
        try:
            value = float(digits.replace(",", "."))
        except ValueError:
            raise _not_a_number(text) from None
        if math.isinf(value) and "inf" not in digits.lower():
            raise InputError(f"{text!r} is too large")
        return value, unit
