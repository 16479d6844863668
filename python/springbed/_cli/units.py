"""Units as engineers write them, through pint."""

import functools
import re
from fractions import Fraction
from typing import Any

from springbed._base.errors import InputError
from springbed._base.extras import import_extra
from springbed._base.units import unit_label

MAX_LENGTH = 40

# These are read in any letter case. A pound is a force, and a temperature is a difference.
_COMMON = "mm cm m in ft N kN Pa kPa MPa GPa lbf kip psi ksi psf ksf pci pcf kcf plf klf deg rad"
_SPELLINGS = {name.lower(): name for name in _COMMON.split()}
_SPELLINGS |= dict.fromkeys(["lb", "lbs", "pound", "pounds"], "lbf")
_SPELLINGS |= dict.fromkeys(["f", "°f", "degf"], "delta_degF")
_SPELLINGS |= dict.fromkeys(["c", "°c", "degc"], "delta_degC")
_SPELLINGS |= {"°": "deg", "%": "percent", '"': "in", "'": "ft"}
# A power after one of these belongs to its length alone, as in kNm².
_PRODUCTS = {"nm": "N*m", "knm": "kN*m", "nmm": "N*mm"}
_DEFINITIONS = [
    "psf = lbf/ft**2",
    "ksf = kip/ft**2",
    "pci = lbf/in**3",
    "pcf = lbf/ft**3",
    "kcf = kip/ft**3",
    "plf = lbf/ft",
    "klf = kip/ft",
]
_SYMBOLS = str.maketrans("²³⁴¹⁻·⋅×−º", "2341-***-°")
_ABBREVIATION = re.compile(r"(?<![^\W\d])(in|ft|lbs?)\.(?!\s*[^\W\d])", re.IGNORECASE)  # not in.lb
_PER_RADIAN = re.compile(r"(?<=\S)\s*/\s*rad(?:ian)?\s*$", re.IGNORECASE)
# A product of names, each with a power of one digit at most, so that none takes long to evaluate.
_FACTOR = re.compile(
    r"\s*([*/.-]?)\s*(\(?)(°?[^\W\d]+|[°%\"'])(?:\s*(?:\^|\*\*)?(-?\d)(?!\d))?(\)?)"
)


@functools.cache
def _registry() -> Any:
    pint = import_extra("pint", "cli")
    registry = pint.UnitRegistry(on_redefinition="ignore", non_int_type=Fraction)
    for definition in _DEFINITIONS:
        registry.define(definition)
    return registry


def _in_base_units(text: str) -> tuple[Fraction, Any]:
    rest = _ABBREVIATION.sub(r"\1", text.translate(_SYMBOLS).strip())
    rest, expression = re.sub(r"^(1\s*/|per\b)", "/", rest), "1"
    while rest not in ("", "1", "-"):
        if not (factor := _FACTOR.match(rest)):
            raise InputError(f"the unit {text!r} cannot be read; write it as in kN/m^2 or lb-ft")
        operator, opening, name, power, closing = factor.groups()
        if operator != "/" and "/" in expression and expression.count("(") == expression.count(")"):
            raise InputError(f"the unit {text!r} is ambiguous; put its divisor in brackets")
        name = _PRODUCTS.get(name.lower()) or _SPELLINGS.get(name.lower(), name)
        expression += f"{'/' if operator == '/' else '*'}{opening}({name}**{power or 1}){closing}"
        rest = rest[factor.end() :]
    registry = _registry()
    try:
        size, base = registry.get_root_units(registry.parse_units(expression))
        return Fraction(size), base
    except Exception:  # pint's parser raises errors of many kinds
        raise InputError(f"the unit {text!r} is unknown") from None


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
    (size, base), (wanted_size, wanted_base) = _in_base_units(given), _in_base_units(wanted)
    if base != wanted_base:
        needed = f"{dimension}, such as {wanted}" if wanted else "a plain number"
        raise InputError(f"the unit {unit!r} has the wrong dimension; this is {needed}")
    return size / wanted_size
