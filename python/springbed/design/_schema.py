"""The keys of a case, from the library's signatures and the core's declarations."""

import dataclasses
import inspect
import re
import typing
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, Literal

from springbed._base.errors import one_of, refusal
from springbed._base.signatures import records_in
from springbed._core import Quantity

MAX_ITEMS = 1000  # of a list, of a table that repeats, or in a count

_FLAGS = {"yes": True, "no": False, "1": True, "0": False}
_NOT_KEYS = {"units", "workers", "only", "out"}


@dataclasses.dataclass(frozen=True)
class Key:
    """One input. It is a number unless it has `choices` or another `form`."""

    name: str
    meaning: str
    dimension: str = "1"
    choices: tuple[str | bool, ...] = ()
    takes_list: bool = False
    default: Any = None
    required: bool = False
    declared: Quantity | None = None  # else a number must be > 0
    is_count: bool = False
    form: Literal["value", "text", "by name"] = "value"  # a column sets only a value
    is_nested: bool = False  # whether it takes a list of lists, which no column sets


@dataclasses.dataclass(frozen=True)
class Table:
    """A group of inputs. With `repeats` it is a list of such groups, written [[name]]."""

    name: str
    keys: Mapping[str, Key]
    build: Callable[..., Any] = dict
    required: bool = False
    repeats: bool = False


Schema = Mapping[str, Key | Table]


def number(name: str, like: Quantity, **options: Any) -> Key:
    key = Key(name, like.meaning, like.dimension, like.choices, bool(like.axis), declared=like)
    return dataclasses.replace(key, **options)


def keys_of(
    function: Callable[..., Any], quantities: Mapping[str, Quantity], *, but: Iterable[str] = ()
) -> dict[str, Any]:
    """A Key for each argument of a function or class, and a Table for each group of them."""
    is_item, prefix = getattr(function, "_is_item", False), getattr(function, "_prefix", "")
    hints, found = typing.get_type_hints(function), dict[str, Key | Table]()
    for name, argument in inspect.signature(function).parameters.items():
        if name in _NOT_KEYS or name in but:
            continue
        hint, required = hints[name], argument.default is argument.empty
        options: dict[str, Any] = {
            "required": required,
            "default": None if required else argument.default,
        }
        group = next(iter(records_in(hint)), None)
        if (quantity := quantities.get(prefix + name)) is not None:
            axes = quantity.own_axes(is_item)
            found[name] = number(name, quantity, takes_list=axes > 0, is_nested=axes > 1, **options)
            if group is not None:  # a number, or a curve in its place
                found[name] = dataclasses.replace(found[name], required=False)
                found[name + "_curve"] = table_of(name + "_curve", group, quantities)
        else:
            assert group is not None, name
            found[name] = table_of(name, group, quantities, required=required)
    return found


def table_of(name: str, kind: type, quantities: Mapping[str, Quantity], **options: bool) -> Table:
    return Table(name, keys_of(kind, quantities), kind, **options)


def plain(name: str) -> str:
    """A name without its letter case, and with any run of separators as one underscore."""
    return re.sub(r"[\s._-]+", "_", name.strip().casefold())


def all_keys(schema: Schema) -> dict[str, Key]:
    """By their names, with any table's in front."""
    found = dict[str, Key]()
    for name, entry in schema.items():
        inner = {"": entry} if isinstance(entry, Key) else entry.keys
        found |= {f"{name}.{own}".rstrip("."): key for own, key in inner.items()}
    return found


def walk(
    schema: Schema, values: dict[str, Any], prefix: str = ""
) -> Iterator[tuple[str, Key | Table, Any]]:
    """Each key and table that the case could have, with its place and its value or None."""
    for name, entry in schema.items():
        yield prefix + name, entry, values.get(name)
        if isinstance(entry, Table) and entry.repeats:
            for i, item in enumerate(values.get(name, ()), 1):
                yield from walk(entry.keys, item, f"{name}.{i}.")
        elif isinstance(entry, Table) and name in values:
            yield from walk(entry.keys, values[name], name + ".")


def pick(name: str, value: object, choices: tuple[Any, ...]) -> Any:
    """One of the choices, in any letter case."""
    by_plain = {plain(str(choice)): choice for choice in choices} | (
        _FLAGS if True in choices else {}
    )
    if isinstance(value, str | bool) and plain(str(value)) in by_plain:
        return by_plain[plain(str(value))]
    return one_of(name, value, [str(c).lower() if isinstance(c, bool) else c for c in choices])


def as_count(name: str, number: float) -> int:
    if not (1 <= number <= MAX_ITEMS and number == int(number)):
        raise refusal(name, number, f"a whole number from 1 to {MAX_ITEMS:,}")
    return int(number)
