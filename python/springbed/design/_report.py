"""What a kind reports of a solved case, or of a batch of them: results, checks and plots."""

import dataclasses
import functools
from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeVar

import numpy as np

from springbed._base.errors import InputError, RangeWarning, SolveError, refusal
from springbed._base.methods import METHODS

AT_POINTS = "At the points"
STRESS = "force/length^2"

Fault = TypeVar("Fault", InputError, SolveError, RangeWarning)


@dataclasses.dataclass(frozen=True)
class Figure:
    """A named value. One in a `table` has an item per dowel, anchor or point on its last axis."""

    name: str
    meaning: str
    dimension: str
    value: Any  # None if this case has none
    table: str = ""
    in_sweeps: bool = True
    is_counted: bool = False  # whether a count among the keys decides the length of its list


@dataclasses.dataclass(frozen=True)
class Criterion:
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
class Report:
    results: list[Figure]
    intermediate: list[Figure] = dataclasses.field(default_factory=list)
    checks: list[Criterion] = dataclasses.field(default_factory=list)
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


def figures(record: object, method: str, names: str = "", prefix: str = "") -> Iterator[Figure]:
    """Attributes of a result, labelled by its method's declarations. No names is all."""
    quantities = METHODS[method].results
    for name in names.split() or quantities:
        quantity = quantities[name]
        value, table = getattr(record, name), quantity.axis and f"Each {quantity.axis}"
        yield Figure(prefix + name, quantity.meaning, quantity.dimension, value, table)


def where(holds: Any, fault: Fault) -> list[Fault]:
    """The fault, in the first case for which something holds; or nothing."""
    cases = np.argwhere(holds)[:1].tolist()
    return [fault._with(case=tuple(case)) for case in cases]


def positive(name: str, value: Any) -> Any:
    """A value that no method of the library checks."""
    for case in np.argwhere(~np.greater(value, 0))[:1].tolist():
        raise refusal(name, float(np.asarray(value)[*case]), "> 0")._with(case=tuple(case))
    return value


def limit(name: str, dimension: str, value: Any, allowed: Any) -> list[Criterion]:
    """A check, if the case gives a limit for it."""
    if allowed is None:
        return []
    return [Criterion(name, dimension, value, positive(f"the limit on {name}", allowed))]


def least(name: str, value: Any, required: Any, key: str) -> list[Criterion]:
    """A check on a factor of safety, if the case gives the `key` that requires one."""
    if required is None:
        return []
    return [Criterion(name, "1", value, positive(key, required), is_least=True)]


def heading(table: str, name: str, value: Any, dimension: str = "length") -> Figure:
    return Figure(name, "", dimension, np.atleast_1d(value), table)


def by_point(*coordinates: Any) -> list[Any]:
    """Lists of points, put ahead of any rows of a sweep. `at_points` undoes it."""
    return [np.reshape(c, (-1, 1)) if np.ndim(c) < 2 else np.transpose(c) for c in coordinates]


def at_points(found: Iterable[Figure], table: str = AT_POINTS) -> list[Figure]:
    def points_last(values: Any) -> Any:
        return None if values is None else values[:, 0] if values.shape[1] == 1 else values.T

    return [dataclasses.replace(f, value=points_last(f.value), table=table) for f in found]
