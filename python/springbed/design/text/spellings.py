"""The names that engineers give their units."""

import re
from collections.abc import Iterator

from springbed._base.errors import InputError
from springbed._base.units import SYSTEMS

MAX_LENGTH = 40

# By the name that pint knows. All are read in any letter case. A mass stands for its weight, and a
# temperature is a difference.
_LENGTHS = {
    "mm": "mm millimetre millimetres millimeter millimeters",
    "cm": "cm centimetre centimetres centimeter centimeters",
    "m": "m metre metres meter meters",
    "inch": 'in inch inches "',
    "ft": "ft foot feet '",
    "thou": "mil mils thou",
}
_FORCES = {
    "N": "n newton newtons",
    "daN": "dan",
    "kN": "kn kilonewton kilonewtons",
    "MN": "mn",
    "kgf": "kg kgs kgf",
    "tf": "t tf tonne tonnes",
    "lbf": "lb lbs lbf pound pounds",
    "kip": "k kip kips klb klbs",
}
_OTHERS = {
    **{name: name.lower() for name in ("Pa", "kPa", "MPa", "GPa", "psi", "ksi")},
    "Mpsi": "msi",
    "lbf/ft": "plf",
    "kip/ft": "klf",
    "lbf/inch": "pli",
    "kip/inch": "kli",
    "lbf/ft**2": "psf",
    "kip/ft**2": "ksf",
    "force_short_ton/ft**2": "tsf",
    "kgf/cm**2": "ksc",
    "lbf/inch**3": "pci",
    "kip/inch**3": "kci",
    "lbf/ft**3": "pcf",
    "kip/ft**3": "kcf",
    "force_short_ton/ft**3": "tcf",
    "force_short_ton": "short_ton short_tons",
    "force_long_ton": "long_ton long_tons",
    "ft**2": "sf",
    "delta_degF": "f °f degf",
    "delta_degC": "c °c degc",
    "deg": "° deg degree degrees",
    "rad": "rad radian radians",
    "percent": "% percent",
    "ppm": "ppm microstrain µε με",
}


def _by_spelling(names: dict[str, str]) -> dict[str, str]:
    return {spelling: name for name, spellings in names.items() for spelling in spellings.split()}


_SPELLINGS = _by_spelling(_LENGTHS | _FORCES | _OTHERS)
# A force and a length run together. A power after one belongs to its length alone, as in kNm².
_PRODUCTS = {
    written: (_SPELLINGS[force], _SPELLINGS[length])
    for forces, lengths in (("n dan kn mn kg kgf t tf", "mm cm m"), ("lb lbf k kip", "in ft"))
    for force in forces.split()
    for length in lengths.split()
    for written in [force + length, *[length + force] * (length in ("in", "ft") and force != "k")]
}
_TONS = "t (1,000 kgf), short_ton (2,000 lb) or long_ton (2,240 lb)"
_DOUBTFUL = {
    "ton": _TONS,
    "tons": _TONS,
    "tonf": _TONS,
    "MT": _TONS,
    "grad": "deg (360 to a circle) or gon (400)",
    "kp": "kip or kgf",
    "mN": "MN or N-m",
}
_US = re.compile(r"lbf|kip|[pk]si|inch|ft|thou")

_SYMBOLS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻·⋅×−–º˚’′”″“", '0123456789-***--°°\'\'"""')
_REWRITES = [
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in [
        ("''", '"'),
        ("℉", "°F"),
        ("℃", "°C"),
        (r"(?:°|\bdeg(?:rees?)?\.?)[ _]*(?:([fc])\b|(f)ahrenheit|(c)elsius)", r"°\1\2\3"),
        (r"\b(short|long)[ -]ton", r"\1_ton"),
        (r"\b(?:square|sq\.?) *([a-z]+)\.?", r"\g<1>2"),
        (r"\b(?:cu\b\.?|cubic) *([a-z]+)\.?", r"\g<1>3"),
        (r"(?<![^\W\d])(in|ft|lbs?|deg)\.(?!\s*[^\W\d])", r"\1"),  # but in.lb is a product
        (r"^1\s*/|\bper\b", "/"),
        (r"\bmetric[ _]ton(?:ne)?", "tonne"),
        (r"(?<=\w)(?:\s*/\s*(?:dowel|wheel|anchor)|\.)$", ""),
    ]
]
_POWER_OF_TEN = re.compile(r"[x×*·⋅]?\s*10(?:\^|(?=[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]))([-−⁻]?[\d⁰¹²³⁴⁵⁶⁷⁸⁹]{1,2})\s*")
# A power has one digit, so that none takes long to evaluate. A bare 1 is none: 5 ft 1 is a length.
_FACTOR = re.compile(
    r"\s*([*/.-]?)\s*(\(?)(°?[^\W\d]+|[°%\"'])(?:\s*(?:\^|\*\*|(?!1))(-?\d)(?!\d))?(\)?)"
)


def split_power_of_ten(text: str) -> tuple[int, str]:
    """6 and "psi", of "x10^6 psi"."""
    found = _POWER_OF_TEN.match(text)
    return (int(found[1].translate(_SYMBOLS)), text[found.end() :]) if found else (0, text)


def _factors(text: str) -> Iterator[tuple[str, ...]]:
    """The operator, opening bracket, name, power and closing bracket of each."""
    rest = split_power_of_ten(text.strip())[1].translate(_SYMBOLS)
    for pattern, replacement in _REWRITES:
        rest = pattern.sub(replacement, rest)
    if rest in ("1", "-"):
        return
    while rest:
        if not (factor := _FACTOR.match(rest)):
            raise InputError(f"the unit {text!r} cannot be read; write it as in kN/m^2 or lb-ft")
        yield factor.groups()
        rest = rest[factor.end() :]


def expression(text: str, *, temperature: bool = False) -> str:
    """A unit in pint's words, without any power of ten. K is a kip, or in a temperature kelvin."""
    whole = "1"
    for operator, opening, name, power, closing in _factors(text):
        if choices := _DOUBTFUL.get(name) or _DOUBTFUL.get(name.lower()):
            raise InputError(f"the unit {name!r} is doubtful; write {choices}")
        if operator != "/" and _ends_in_divisor(whole):
            raise InputError(f"the unit {text!r} is ambiguous; put its divisor in brackets")
        force, last = _PRODUCTS.get(name.lower(), ("1", _SPELLINGS.get(name.lower(), name)))
        last = "kelvin" if temperature and name in ("K", "k") else last
        whole += f" {'/' if operator == '/' else '*'} {opening}({force}*({last})**{power or 1})"
        whole += closing
    if re.search(r"\btf\b", whole) and _US.search(whole) and "tonne" not in text.lower():
        raise InputError(f"the unit {text!r} is doubtful; write tsf, or for t one of {_TONS}")
    return whole


def _ends_in_divisor(whole: str) -> bool:
    return " / " in whole and whole.count("(") == whole.count(")")


def is_unit(text: str) -> bool:
    """Whether it is made of the common names alone, doubtful ones too."""
    try:
        names = [factor[2].lower() for factor in _factors(text)] if len(text) <= MAX_LENGTH else []
    except InputError:
        return False
    known = (name in _SPELLINGS or name in _PRODUCTS or name in _DOUBTFUL for name in names)
    return bool(names) and all(known)


def is_us_customary(text: str) -> bool:
    return is_unit(text) and bool(_US.search(expression(text)))


def bare_unit(text: str) -> str | None:
    """The unit, if that is all that a cell says: mm, [mm], (mm) or "in mm"."""
    text = text.strip()
    if text[:1] + text[-1:] in ("[]", "()"):
        text = text[1:-1].strip()
    if (rest := text.removeprefix("in ")) != text and not is_us_customary(rest):
        text = rest  # but "in lb" is a moment
    return text if is_unit(text) else None


def system_of(text: str) -> str | None:
    """The unit system that a length and a force name, in either order."""
    words = re.split(r"[\s,./_·*–-]+", text[:MAX_LENGTH].strip().lower())
    names = sorted(_SPELLINGS.get(word, "") for word in words)
    return next(
        (s for s in SYSTEMS if names == sorted(_SPELLINGS[word] for word in s.lower().split("-"))),
        None,
    )
