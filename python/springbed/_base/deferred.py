"""`only=`: a call stores the results that it names, and the others are computed when first read."""

import functools
import numbers
from collections.abc import Callable, Iterable, Iterator, Set
from typing import Any, TypeAlias, TypeVar

import numpy as np

from springbed._base.arrays import Values, frozen_copy
from springbed._base.errors import (
    InputError,
    already_told,
    is_keeping_going,
    keep_going,
    listed,
    new_failures,
    refusal,
    report,
)
from springbed._base.methods import METHODS, Fields, Run, method
from springbed._base.records import Record, Result, field_names, field_types

R = TypeVar("R", bound=Result)
Names: TypeAlias = str | Iterable[str]

_FIXED = (type(None), float, int, str, Record, numbers.Number, np.bool_)
_LARGE = 4000  # the values of an array beyond which it matters where its copy lies
_runner = functools.cache(method)


def _paths(kind: Any) -> Iterator[str]:
    """Of a result's public fields, and of those of the results within it."""
    for name in field_names(kind):
        if not name.startswith("_"):
            yield name
            inner = field_types(kind)[name]
            if isinstance(inner, type) and issubclass(inner, Result):
                yield from (f"{name}.{path}" for path in _paths(inner))


@functools.cache
def _sources(kind: Any, method: str) -> dict[str, frozenset[str]]:
    """The core's results that each name asks for. A unique inner field needs no prefix."""
    results, paths = METHODS[method].results, sorted(_paths(kind), key=lambda path: path.count("."))

    def source(path: str) -> set[str]:
        if inner := [other for other in paths if other.startswith(path + ".")]:
            return set().union(*map(source, inner))
        own = path.rpartition(".")[2]
        return {path} & results.keys() or {r for r in results if r.rpartition(".")[2] == own}

    found = {path: frozenset(source(path)) for path in paths}
    for path in paths:
        found.setdefault(path.rpartition(".")[2], found[path])
    return found


def _is_large(value: Any) -> bool:
    is_large = type(value) is np.ndarray and value.size > _LARGE
    return bool(is_large and value.dtype == np.float64 and value.flags.c_contiguous)


def _copy(name: str, value: object) -> object:
    """So that a change to the caller's array does not reach a later result."""
    try:
        return frozen_copy(name, value)
    except InputError:
        return value  # which the method refuses in better words


def _defer(result: Result, whole: Callable[[], Result]) -> None:
    fields = result.__dict__
    for name, value in list(fields.items()):
        if value is ...:
            del fields[name]
            fields["_whole"] = whole
        elif isinstance(value, Result):
            _defer(value, functools.partial(_part, whole, name))


def _part(whole: Callable[[], Result], name: str) -> Any:
    return getattr(whole(), name)


def computed(
    kind: type[R],
    method: str,
    given: Fields,
    make: Callable[[Fields, Fields], R] | None = None,
    always: Iterable[str] = (),
) -> R:
    """Run a method. `make(found, given)` makes a result that is more than the fields found, and can
    count on those that are `always` computed. With `only`, what it is given is already a copy."""

    solve, make = _runner(method), make or (lambda found, _: kind._of(found))
    if given["only"] is None:
        return make(solve(given), given)
    sources = _sources(kind, method)  # type: ignore[arg-type]
    wanted = set(always)
    for name in listed("only", given["only"], (str,)):
        if name not in sources:
            raise refusal("only", name, "one of " + ", ".join(map(repr, _paths(kind))))
        wanted |= sources[name]
    return partly(solve, make, given, wanted)


def partly(
    solve: Run[Fields], make: Callable[[Fields, Fields], R], given: Fields, wanted: Set[str]
) -> R:
    """Run a method for the core's results that are `wanted`, and again if another is read.

    Large inputs are copied into the block that holds the results. The C library keeps one freed
    block for the next call, where it would return several to the system and wait for fresh pages.
    """
    large = {name: value for name, value in given.items() if _is_large(value)}
    copies = {
        name: value if isinstance(value, _FIXED) or name in large else _copy(name, value)
        for name, value in given.items()
        if name != "only"
    }
    found = solve(copies | {"only": (wanted, tuple(large.values()))})
    if large:
        copies.update(zip(large, found.pop("_copies"), strict=True))
    keeps_going = is_keeping_going()

    wholes: list[R] = []  # functools.cache would take longer to set up than most calls do

    def whole() -> R:
        if not wholes:
            with already_told(keeps_going):
                wholes.append(make(solve(copies), copies))
        return wholes[0]

    result = make(found, copies)
    _defer(result, whole)
    return result


def found_once(result: Result, name: str, find: Callable[[], Values]) -> Values:
    """A further value of a result, which is found when it is first read."""
    if name in result.__dict__:
        return result.__dict__[name]
    with already_told(False), keep_going() as failures:
        found = find()
    if errors := new_failures(failures, result):
        report(errors)
    else:
        result.__dict__[name] = found
    return found
