"""Exact factors between units, through pint."""

import functools
import re
from fractions import Fraction
from typing import Any

from springbed._base.errors import InputError
from springbed._base.extras import import_extra
from springbed._base.units import unit_label
from springbed.design.text.spellings import MAX_LENGTH, expression, split_power_of_ten

_PER_RADIAN = re.compile(r"(?<=\S)\s*/\s*rad(?:ian)?\s*$", re.IGNORECASE)


class WrongDimension(InputError):
    """The unit is one, but of something else."""


@functools.cache
def _registry() -> Any:
    return import_extra("pint", "cli").UnitRegistry(non_int_type=Fraction)


def _in_base_units(text: str, *, temperature: bool = False) -> tuple[Fraction, Any]:
    words, registry = expression(text, temperature=temperature), _registry()
    try:
        size, base = registry.get_root_units(registry.parse_units(words))
    except MemoryError:
        raise
    except Exception:  # pint's parser raises errors of many kinds
        raise InputError(f"the unit {text!r} is unknown") from None
    return Fraction(size) * Fraction(10) ** split_power_of_ten(text.strip())[0], base


@functools.lru_cache(256)
def conversion(unit: str, dimension: str, units: str) -> Fraction:
    """The exact factor from a written unit to the system's unit of a declared dimension."""
    wanted = unit_label(dimension, units)
    if len(unit) > MAX_LENGTH:
        raise InputError(f"a unit may have {MAX_LENGTH} characters, but this has {len(unit)}")
    if unit.strip() in ("", wanted):
        return Fraction(1)
    # A rotational stiffness is declared as a moment, since a radian is a pure number.
    given = _PER_RADIAN.sub("", unit) if dimension == "force*length" else unit
    size, base = _in_base_units(given, temperature="temperature" in dimension)
    wanted_size, wanted_base = _in_base_units(wanted)
    if base != wanted_base:
        needed = f"{dimension}, such as {wanted}" if wanted else "a plain number"
        raise WrongDimension(f"the unit {unit!r} has the wrong dimension; this is {needed}")
    return size / wanted_size


def fits(unit: str, dimension: str) -> bool:
    """Whether a unit measures this dimension. A doubtful one, such as ton, is an error."""
    try:
        conversion(unit, dimension, "m-N")
    except WrongDimension:
        return False
    return True


def is_foreign(unit: str, units: str) -> bool:
    """Whether the system has another unit for the same length, force, moment or stress."""
    usual = ["length", "force", "force*length", "force/length", "force/length^2", "force/length^3"]
    return any(fits(unit, name) and conversion(unit, name, units) != 1 for name in usual)
