"""Checking a case's values against their declarations alone: presence, range and dimension."""

from collections.abc import Collection, Iterator
from fractions import Fraction
from typing import Any

from springbed._base.errors import InputError
from springbed._cli.kinds.base import Kind, lack_of
from springbed._cli.schema import Key, Schema
from springbed._cli.units import WrongDimension, conversion, fits


def faults_in(
    schema: Schema, values: dict[str, Any], spoken_of: Collection[str] = (), prefix: str = ""
) -> Iterator[str]:
    """Worded as the library would word them, so that none is said twice."""
    for name, entry in schema.items():
        place = prefix + name
        if name not in values:
            if entry.required and place not in spoken_of:
                yield str(lack_of(entry, prefix))
        elif isinstance(entry, Key):
            yield from _out_of_range(entry, values[name], place)
        elif entry.repeats:
            for i, item in enumerate(values[name], 1):
                yield from faults_in(entry.keys, item, spoken_of, f"{place}.{i}.")
        else:
            yield from faults_in(entry.keys, values[name], spoken_of, place + ".")


def _out_of_range(key: Key, value: Any, place: str) -> Iterator[str]:
    if key.declared is None or key.choices or key.is_nested:
        return
    try:
        key.declared.checked_copy(value, not key.takes_list)
    except InputError as error:
        yield error._worded(lambda _, index: place + "".join(f".{i + 1}" for i in index))


def exact_factor(kind: Kind, key: Key, unit: str, units: str) -> Fraction:
    """From a unit that was written for a key to the system's."""
    try:
        return conversion(unit, key.dimension, units)
    except WrongDimension as error:
        raise InputError(f"{error}{_other_keys(kind, key, unit)}") from None


def _other_keys(kind: Kind, key: Key, unit: str) -> str:
    """Those that a k in force per length cubed may stand for."""
    if key is not kind.schema.get("k") or not fits(unit, "force/length^3"):
        return ""
    if "panels" in kind.schema:
        return ". For the subgrade's modulus, give panels.k_subgrade"
    meanings = {
        "support_modulus": "a modulus of dowel support, give support_modulus",
        "k_subgrade": "a subgrade modulus, give k_subgrade"
        + " and width" * ("width" in kind.schema),
    }
    return "".join(f". For {words}" for name, words in meanings.items() if name in kind.schema)
