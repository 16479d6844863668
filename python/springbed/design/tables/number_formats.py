"""The unit that a workbook's number format shows with a value, as 0.0 "kip" does."""

import dataclasses
import functools
import operator
import re

from springbed.design.text.mentions import units_mentioned
from springbed.design.text.spellings import bare_unit

_TOKEN = re.compile(
    r'(?P<digits>general|[0#?@][0-9#?.,/ ]*(?:e[+-]0+)?)|"(?P<quoted>[^"]*)"|\\(?P<escaped>.)'
    r"|\[(?P<test>[<>=]+)(?P<bound>-?\d+(?:\.\d+)?)]|\[\$(?P<currency>[^]-]*)[^]]*]"
    r"|\[[^]]*]|[_*].|(?P<plain>.)",
    re.IGNORECASE,
)
_TESTS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}


@dataclasses.dataclass
class Section:
    """A part of a format, for the values that pass its test."""

    test: tuple[str, float] | None = None
    digits: str = ""
    before: str = ""
    after: str = ""
    is_percentage: bool = False

    @functools.cached_property
    def shown(self) -> tuple[str, int]:
        """The unit, and the power of ten from the stored number to the shown one."""
        if self.is_percentage:
            return "%", 2
        digits = self.digits.rstrip()
        scale = -3 * (len(digits) - len(digits.rstrip(",")))  # each last comma hides thousands
        after = re.sub(r"^([^(]*)\)\s*$", r"\1", self.after).strip()
        before = self.before.strip(" -+(")
        unit = (
            bare_unit(after)
            or bare_unit(after.partition(" ")[0])
            or ", ".join(units_mentioned(f"{before}; {after}"))
        )
        return ("", 0) if not unit or (scale and unit in ("k", "K", "m", "M")) else (unit, scale)


@functools.lru_cache(256)
def _sections(number_format: str) -> list[Section]:
    sections = [Section()]
    for token in _TOKEN.finditer(number_format[:255]):
        section = sections[-1]
        words = token["quoted"] or token["escaped"] or token["currency"] or token["plain"] or ""
        if token["plain"] == ";":
            sections.append(Section())
        elif token["plain"] == "%":
            section.is_percentage = True
        elif token["test"] in _TESTS:
            section.test = token["test"], float(token["bound"])
        elif token["digits"]:
            section.digits, section.after = token["digits"], ""
        elif section.digits:
            section.after += words
        else:
            section.before += words
    return sections


def unit_and_scale(number_format: str, value: float | str) -> tuple[str, int]:
    sections = _sections(number_format)
    if isinstance(value, str):
        return next((s.shown for s in sections if "@" in s.digits), ("", 0))
    if not any(section.test for section in sections):
        return sections[1 if value < 0 and len(sections) > 1 else 0].shown
    holding = (s for s in sections if not s.test or _TESTS[s.test[0]](value, s.test[1]))
    return next(holding, sections[-1]).shown
