"""Numbers as people write them: decimal commas, grouped digits, fractions, feet and inches."""

import dataclasses
import math
import re
import reprlib
import unicodedata
from collections.abc import Sequence
from fractions import Fraction

from springbed._base.errors import InputError
from springbed.design._mistakes import about
from springbed.design.text.spellings import is_unit, is_us_customary, split_power_of_ten

MAX_LENGTH = 100

_PLAIN = str.maketrans("−–\u00a0\u202f\u2009⁄’‘′”“″", "--   /'''\"\"\"") | {
    ord(sign): " " + unicodedata.normalize("NFKC", sign).replace("⁄", "/") for sign in "¼½¾⅓⅔⅛⅜⅝⅞"
}
_FLAGS = re.IGNORECASE | re.ASCII | re.DOTALL
_VALUE = re.compile(
    r"([+-]?(?:inf(?:inity)?\b|[\d.,](?:[\d.,]|[ '](?=\d{3}))*(?:e[+-]?\d+)?))\s*(.*)", _FLAGS
)
_FRACTION = re.compile(r"([+-]?) *(?:(\d+)(?: +| *- *))?(\d+)/(\d+)(?![\d.,/])\s*(.*)", _FLAGS)
_FEET_AND_INCHES = re.compile(
    r"([+-]?)(\d+) *(?:'(?!\d{3})|ft\.?|feet|foot) *-? *(\d[\d.,/ -]*?) *"
    r"(?:\"|''|in\.?|inch(?:es)?)?",
    _FLAGS,
)
_STARTS_AS_NUMBER = re.compile(r"\s*'?[-+−–]?(?:[.,]?\d|[¼½¾⅓⅔⅛⅜⅝⅞]|inf(?:inity)?\s*$)", re.I)
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")  # a decimal, or a group of thousands
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([., '])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d*)?")
# That # is the decimal mark, where @ is the other.
_SURE = r"(?<![\d.,])(?:(?:0?|\d{4,})#\d+|\d+#(?:\d\d?|\d{4,})|\d{1,3}@\d{3}(?:[#@]\d+)+)(?![\d.,])"
_DOUBTFUL_POINT = re.compile(r"(?<![\d.,])[1-9]\d{0,2}\.\d{3}(?![\d.,eE])")
_OTHER = {".": ",", ",": "."}


def starts_as_number(text: str) -> bool:
    return bool(_STARTS_AS_NUMBER.match(text))


def unmistakable(digits: str) -> str:
    """With a fourth decimal where it has three, as those could pass for a group of thousands."""
    return digits + "0" if digits[-4:-3] == "." and digits[-3:].isdigit() else digits


def _not_a_number(text: str) -> InputError:
    is_date = re.fullmatch(r"\d{4}-\d\d-\d\d 00:00:00|\d\d?-[A-Z][a-z][a-z]", text.strip())
    why = "; a spreadsheet makes a date of a fraction such as 3/4" if is_date else ""
    return InputError(f"{reprlib.repr(text)} is not a number{why}")


def _fraction(found: re.Match[str]) -> Fraction:
    sign, whole, over, under, _ = found.groups()
    if int(under) == 0:
        raise _not_a_number(found[0])
    if int(over) >= int(under) and (whole or len(over) > 1):  # 11/4 is mostly 1 1/4 run together
        raise InputError(f"the fraction in {found[0]!r} is 1 or more; write it as in 1 1/4")
    return (int(whole or 0) + Fraction(int(over), int(under))) * (-1 if sign == "-" else 1)


def _inches(found: re.Match[str]) -> Fraction:
    sign, feet, rest = found.groups()
    if (mixed := _FRACTION.fullmatch(rest)) and not mixed[5]:
        inches = _fraction(mixed)
    elif re.fullmatch(r"\d+(?:[.,]\d*)?", rest):
        inches = Fraction(rest.replace(",", "."))
    else:
        raise _not_a_number(found[0])
    if inches >= 12:
        raise InputError(f"{found[0]!r} has 12 inches or more after its feet")
    return (12 * int(feet) + inches) * (-1 if sign == "-" else 1)


@dataclasses.dataclass
class Notation:
    """What is known of a file's decimal mark.

    Attributes:
        usual: The mark that its form suggests, or none.
        stated: The mark that the user named.
        advice: What settles a doubt, besides writing the number another way.
        is_typed: Whether its numbers were all typed. A workbook's show nothing of its text's marks.
        seen: The marks that are decimal beyond doubt somewhere in it.
        grouped: The first number whose mark was taken for a group of thousands, on that evidence.
    """

    usual: str | None = "."
    stated: str | None = None
    advice: str = ""
    is_typed: bool = True
    seen: set[str] = dataclasses.field(default_factory=set)
    grouped: str | None = None
    _assumed: str | None = None  # the first number whose point is decimal only by default

    def observe(self, columns: Sequence[str]) -> None:
        """Take note of the decimal marks in a chunk. Each column is its cells, a line for each."""
        if self.stated:
            return
        for mark in {".", ","} - self.seen:
            sure = _SURE.replace("#", re.escape(mark)).replace("@", re.escape(_OTHER[mark]))
            if any(mark in text and re.search(sure, text) for text in columns):
                self.seen.add(mark)
        with about("other numbers have another decimal mark"):
            if self._assumed and self.seen == {","}:
                raise self._ambiguous(self._assumed)
            if self.grouped and self.grouped[-4] in self.seen:
                raise self._ambiguous(self.grouped)
        if self.usual == "." and not (self.seen or self._assumed):
            found = (_DOUBTFUL_POINT.search(text) for text in columns if "." in text)
            self._assumed = next((match[0] for match in found if match), None)

    def is_decimal(self, mark: str) -> bool:
        """Whether this mark is beyond doubt the decimal one."""
        if self.stated:
            return mark == self.stated
        return self.seen == {mark} or (mark == "." == self.usual and not self.seen)

    def split(self, text: str) -> tuple[float | Fraction, str]:
        """A number and the unit after it."""
        if len(text) > MAX_LENGTH:
            raise _not_a_number(text)
        clean = text.translate(_PLAIN).strip().removeprefix("'")
        if found := _FEET_AND_INCHES.fullmatch(clean):
            return _inches(found), "in"
        if found := _FRACTION.fullmatch(clean):
            return _fraction(found), found[5]
        found = _VALUE.fullmatch(re.sub(r"^([+-]?)(?=10[\^⁰¹²³⁴⁵⁶⁷⁸⁹⁻])", r"\g<1>1x", clean))
        # A hyphen may lead to a unit, as in 12-in. A trailing minus would pass for a ratio's unit.
        if not found or (
            found[2].startswith("-")
            and found[0] == found[1] + found[2]
            and not is_unit(found[2][1:])
        ):
            raise _not_a_number(text)
        exponent, unit = split_power_of_ten(found[2])
        digits = self._without_groups(found[1], unit).replace(",", ".")
        try:
            value = float(f"{digits}e{exponent}" if exponent else digits)
        except ValueError:
            raise _not_a_number(text) from None
        if math.isinf(value) and "inf" not in digits.lower():
            raise InputError(f"{text!r} is too large")
        return value, unit

    def _without_groups(self, digits: str, unit: str) -> str:
        if not _EITHER.fullmatch(digits):
            grouped = _GROUPED.fullmatch(digits)
            return digits.replace(grouped[1], "") if grouped else digits
        if self.is_decimal(mark := digits[-4]):
            return digits
        if not self.stated:
            shown = self.is_typed and self.seen == {_OTHER[mark]} == {self.usual}
            # Those who write ksi write 29,000; but 1,250 in may be anyone's 1¼.
            customary = (
                mark == "," != self.usual and mark not in self.seen and is_us_customary(unit)
            )
            if not (shown or (customary and unit.lower() not in ("in", "in.", "inch", '"'))):
                raise self._ambiguous(digits)
            self.grouped = self.grouped or digits
        return digits.replace(mark, "")

    def _ambiguous(self, digits: str) -> InputError:
        whole, decimal = digits[:-4] + digits[-3:], float(digits.replace(",", "."))
        return InputError(f"{digits!r} is ambiguous; write {whole} or {decimal:g}{self.advice}")


def is_quantity(text: str) -> bool:
    """Unlike a date, a station or a name such as 3A."""
    try:
        unit = Notation(stated=".").split(text)[1] if starts_as_number(text) else None
    except InputError:
        return False
    return unit is not None and (not unit or is_unit(unit))
