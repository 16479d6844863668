"""The unit systems, and the labels of their units."""

from typing import Literal, TypeAlias, get_args

from springbed._base.errors import one_of

Units: TypeAlias = Literal["in-lb", "in-kip", "ft-lb", "ft-kip", "mm-N", "m-N", "m-kN"]
SYSTEMS = get_args(Units)

_NAMED = {
    "lb/in²": "psi",
    "kip/in²": "ksi",
    "lb/ft²": "psf",
    "kip/ft²": "ksf",
    "N/mm²": "MPa",
    "N/m²": "Pa",
    "kN/m²": "kPa",
    "lb/in³": "pci",
    "lb/ft³": "pcf",
    "degree": "deg",
    "radian": "rad",
    "percent": "%",
    "1": "",
    "mixed": "",
}


def unit_label(dimension: str, units: str) -> str:
    """The unit of a declared dimension in a system, such as "lb/in" or "MPa"."""
    length, force = one_of("units", units, SYSTEMS).split("-")
    degree = "°F" if length in ("in", "ft") else "°C"
    words = {"length": length, "force": force, "temperature": degree}
    for word, symbol in (words | {"*": "·", "^2": "²", "^3": "³", "^4": "⁴"}).items():
        dimension = dimension.replace(word, symbol)
    return _NAMED.get(dimension, dimension)
