"""A case's values, made into the library's objects."""

import contextlib
import copy
import inspect
from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeVar

import numpy as np

from springbed._base.errors import InputError, RangeWarning
from springbed.design._schema import Key, Schema, Table

MAX_IN_ROWS = 10_000
T = TypeVar("T")


class Missing(InputError):
    """The case lacks a key that it needs."""


class Inputs:
    """A case's values, with its tables built into the library's objects."""

    def __init__(self, schema: Schema, values: dict[str, Any], units: Any, workers: int) -> None:
        self.units, self._given = units, _build(schema, values, "")
        self._defaults = {name: key.default for name, key in schema.items() if isinstance(key, Key)}
        self._given |= {"units": units, "workers": workers}

    def __getitem__(self, name: str) -> Any:
        return self._given.get(name, self._defaults.get(name))

    def given(self, *names: str) -> dict[str, Any]:
        return {name: self._given[name] for name in names if name in self._given}

    def but(self, **changes: Any) -> "Inputs":
        """The same case with other values. None leaves one out."""
        other = copy.copy(self)
        other._given = {name: v for name, v in (self._given | changes).items() if v is not None}
        return other

    def arguments(self, function: Callable[..., Any], **instead: Any) -> dict[str, Any]:
        """Those that the function takes."""
        return self.given(*inspect.signature(function).parameters) | instead

    def call(self, function: Callable[..., T], **instead: Any) -> T:
        arguments = self.arguments(function, **instead)
        for name, argument in inspect.signature(function).parameters.items():
            is_needed = argument.default is argument.empty and argument.kind != argument.VAR_KEYWORD
            if is_needed and name not in arguments:
                raise Missing(f"{name} is missing")
        return function(**arguments)

    def one_of(self, *names: str) -> tuple[str, Any]:
        if len(found := self.given(*names)) != 1:
            wanted = "one of " + " and ".join(names)
            raise InputError(f"give only {wanted}") if found else Missing(f"give {wanted}")
        return found.popitem()

    def unused(self, when: str, *names: str) -> list[RangeWarning]:
        """A warning for each of these keys that the case gives."""
        return [RangeWarning(f"{name} has no effect {when}") for name in self.given(*names)]

    def needed(self, reason: str, *names: str) -> list[Any]:
        for name in names:
            if name not in self._given:
                raise Missing(f"{name} is missing: {reason}")
        return [self[name] for name in names]

    def allowed(self, name: str) -> Any:
        """A limit of the table [allowed], or None."""
        return self._given.get("allowed", {}).get(name)

    def items(self, tables: Iterable[str]) -> list[Any]:
        return [item for name in tables for item in self[name] or ()]


def lack_of(entry: Key | Table, place: str) -> Missing:
    if isinstance(entry, Key):
        return Missing(f"{place} is missing: {entry.meaning}")
    heading = f"[[{entry.name}]]" if entry.repeats else f"[{entry.name}]"
    return Missing(f"{place} is missing: add a table {heading}")


def _build(schema: Schema, values: dict[str, Any], prefix: str) -> dict[str, Any]:
    built = dict(values)
    for name, entry in schema.items():
        if name not in values:
            if entry.required:
                raise lack_of(entry, prefix + name)
        elif isinstance(entry, Key):
            continue
        elif entry.repeats:
            if sum(item.get("count", 1) for item in values[name]) > MAX_IN_ROWS:
                raise InputError(f"the rows of [[{name}]] may have {MAX_IN_ROWS:,} items in all")
            built[name] = []
            for i, item in enumerate(values[name], 1):
                fields = _build(entry.keys, item, f"{name}.{i}.")
                with within(f"{name}.{i}"):
                    built[name].append(entry.build(**fields))
        else:
            built[name] = entry.build(**_build(entry.keys, values[name], name + "."))
    return built


@contextlib.contextmanager
def within(table: str) -> Iterator[None]:
    """For making one item of a repeated table, whose x is force.2.x."""
    try:
        yield
    except InputError as error:
        if not error._phrases:
            raise error._after(f"{table}: ") from None
        phrases = [
            (text if index is None else f"{table}.{text.rpartition('.')[2]}", index)
            for text, index in error._phrases
        ]
        raise error._with(_phrases=tuple(phrases)) from None


def in_a_row(first: Any, spacing: Any, count: int) -> Any:
    """Places along the last axis."""
    with np.errstate(all="ignore"):  # the library refuses what is not finite
        return np.expand_dims(first, -1) + np.multiply.outer(spacing, np.arange(count))
