"""The parts from which a kind of case is put together."""

import contextlib
import copy
import dataclasses
import functools
import inspect
import re
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, TypeVar

import numpy as np

from springbed._base.errors import InputError, RangeWarning, SolveError, refusal
from springbed._base.methods import METHODS
from springbed._cli.schema import Key, Schema, Table

MAX_IN_ROWS = 10_000
AT_POINTS = "At the points"

T = TypeVar("T")
Fault = TypeVar("Fault", InputError, SolveError, RangeWarning)


class Missing(InputError):
    """The case lacks a key that it needs."""


@dataclasses.dataclass(frozen=True)
class Figure:
    """A named value. A `listed` one has an item per dowel, anchor or point along its last axis."""

    name: str
    meaning: str
    dimension: str
    value: Any  # None if this case has none
    listed: bool = False
    in_sweeps: bool = True
    table: str = ""  # listed figures of one table are shown side by side
    is_counted: bool = False  # whether a count among the keys decides the length of its list


@dataclasses.dataclass(frozen=True)
class Check:
    name: str
    dimension: str
    value: Any
    limit: Any
    is_least: bool = False  # whether the limit is a lower one
    governed_by: Any = None  # the combination or the trial that gives the value

    @property
    def passes(self) -> Any:
        return (np.greater_equal if self.is_least else np.less_equal)(self.value, self.limit)


@dataclasses.dataclass
class Outcome:
    results: list[Figure]
    intermediate: list[Figure] = dataclasses.field(default_factory=list)
    checks: list[Check] = dataclasses.field(default_factory=list)
    plots: list[Callable[..., Any]] = dataclasses.field(default_factory=list)  # each takes ax=
    warnings: list[RangeWarning] = dataclasses.field(default_factory=list)
    # For the sheet alone: the first columns of its tables, the keys whose defaults played no part,
    # and the case as it was solved.
    headings: list[Figure] = dataclasses.field(default_factory=list)
    idle_keys: set[str] = dataclasses.field(default_factory=set)
    inputs: Any = None

    def __getitem__(self, name: str) -> Any:
        return next(f.value for f in (*self.results, *self.intermediate) if f.name == name)

    @property
    def passes(self) -> Any:
        return functools.reduce(np.logical_and, (check.passes for check in self.checks), np.True_)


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

    def items(self, tables: Iterable[str]) -> list[Any]:
        return [item for name in tables for item in self[name] or ()]


def lack_of(entry: Key | Table, prefix: str) -> Missing:
    if isinstance(entry, Key):
        return Missing(f"{prefix}{entry.name} is missing: {entry.meaning}")
    heading = f"[[{entry.name}]]" if entry.repeats else f"[{entry.name}]"
    return Missing(f"{prefix}{entry.name} is missing: add a table {heading}")


def _build(schema: Schema, values: dict[str, Any], prefix: str) -> dict[str, Any]:
    built = dict(values)
    for name, entry in schema.items():
        if name not in values:
            if entry.required:
                raise lack_of(entry, prefix)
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


@dataclasses.dataclass(frozen=True)
class Kind:
    name: str
    schema: Schema
    solve: Callable[[Inputs], Outcome]
    # The tables whose items make each of the library's lists.
    lists: Mapping[str, Iterable[str]] = dataclasses.field(default_factory=dict)
    takes_batches: bool = True  # else a sweep solves each row alone

    def outcome(self, values: dict[str, Any], units: str, workers: int = 1) -> Outcome:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", RangeWarning)
            name = functools.partial(_key_name, {}, values)  # while each item is made alone
            try:
                inputs = Inputs(self.schema, values, units, workers)
                name = functools.partial(_key_name, self.lists, values)
                outcome = self.solve(inputs)
                outcome.inputs = inputs
            except (InputError, SolveError) as error:
                raise type(error)(_of_lists(error._worded(name)))._with(case=error.case) from None
        ranges = [w.message for w in caught if isinstance(w.message, RangeWarning)]
        for text, warning in {w._worded(name): w for w in ranges}.items():
            outcome.warnings.append(
                RangeWarning(text)._with(case=warning.case, _cause=warning._cause)
            )
        return outcome


def _of_lists(message: str) -> str:
    """The library speaks of arrays and batches, and a case file has lists."""
    for pattern, words in [
        (r"; for a batch, use .*", ""),
        (r"has shape \(\)", "has 1 value"),
        (r"has shape \((?:\d+, )*(\d+),?\)(?!.* rows of)", r"has \1 values"),
        (r"has shape \((?:\d+, )*(\d+), (\d+)\)", r"has \1 rows of \2"),
        (r"has shape \((\d+),\)", r"has \1 values"),
        (r"\b1 values", "1 value"),
        ("its last axis must", "it must"),
        ("the last axis of both", "both"),
    ]:
        message = re.sub(pattern, words, message)
    return message


def _key_name(
    lists: Mapping[str, Iterable[str]], values: dict[str, Any], name: str, index: tuple[int, ...]
) -> str:
    """The library's force.x[0] is a case's force.1.x, and its EI[0] is EI.1."""
    name = re.sub(r"^layers\.", "ground.", name)
    thing, _, field = name.partition(".")
    if name in ("x", "y", "z") and isinstance(values.get(name), float):  # one point, and no list
        return name
    # `within` has numbered its item already, and dowels' positions run through all their rows.
    if not index or thing not in lists or "." in field or field == "positions":
        return name + "".join(f".{i + 1}" for i in index[:1])
    items = [
        f"{table}.{i}.{field}" + f" (number {place + 1} of its row)" * (place > 0)
        for table in lists[thing]
        for i, item in enumerate(values.get(table, ()), 1)
        for place in range(item.get("count", 1))
    ]
    return items[index[-1]]


def figures(record: object, method: str, names: str) -> Iterator[Figure]:
    """Attributes of a result, labelled by its method's declarations."""
    quantities = METHODS[method].results
    for name in names.split():
        quantity = quantities[name]
        value, table = getattr(record, name), quantity.axis and f"Each {quantity.axis}"
        yield Figure(name, quantity.meaning, quantity.dimension, value, bool(table), table=table)


def where(holds: Any, fault: Fault) -> list[Fault]:
    """The fault, in the first case for which something holds; or nothing."""
    cases = np.argwhere(holds)[:1].tolist()
    return [fault._with(case=tuple(case)) for case in cases]


def positive(name: str, value: Any) -> Any:
    """A value that no method of the library checks."""
    for case in np.argwhere(~np.greater(value, 0))[:1].tolist():
        raise refusal(name, float(np.asarray(value)[*case]), "> 0")._with(case=tuple(case))
    return value


def in_a_row(first: Any, spacing: Any, count: int) -> Any:
    """Places along the last axis."""
    with np.errstate(all="ignore"):  # the library refuses what is not finite
        return np.expand_dims(first, -1) + np.multiply.outer(spacing, np.arange(count))


def limit(name: str, dimension: str, value: Any, allowed: Any) -> list[Check]:
    """A check, if the case gives a limit for it."""
    if allowed is None:
        return []
    return [Check(name, dimension, value, positive(f"the limit on {name}", allowed))]


def least(name: str, value: Any, required: Any, key: str) -> list[Check]:
    """A check on a factor of safety, if the case gives the `key` that requires one."""
    if required is None:
        return []
    return [Check(name, "1", value, positive(key, required), is_least=True)]


def heading(table: str, name: str, value: Any, dimension: str = "length") -> Figure:
    return Figure(name, "", dimension, np.atleast_1d(value), listed=True, table=table)


def by_point(*coordinates: Any) -> list[Any]:
    """Lists of points, put ahead of any rows of a sweep. `at_points` undoes it."""
    return [np.reshape(c, (-1, 1)) if np.ndim(c) < 2 else np.transpose(c) for c in coordinates]


def at_points(found: Iterable[Figure], table: str = AT_POINTS) -> list[Figure]:
    def points_last(values: Any) -> Any:
        return None if values is None else values[:, 0] if values.shape[1] == 1 else values.T

    return [
        dataclasses.replace(f, value=points_last(f.value), listed=True, table=table) for f in found
    ]
