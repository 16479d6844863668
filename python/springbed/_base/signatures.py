"""Tells each method of the core which records the function of its name takes."""

import inspect
import typing
from collections.abc import Iterable, Iterator
from types import ModuleType
from typing import Any

from springbed._base.methods import METHODS
from springbed._base.records import Record


def parts_of(hint: Any) -> Iterator[Any]:
    yield hint
    for part in typing.get_args(hint):
        yield from parts_of(part)


def records_in(hint: Any) -> tuple[Any, ...]:
    parts = dict.fromkeys(part for part in parts_of(hint) if type(part) is type)
    return tuple(part for part in parts if issubclass(part, Record))


def functions_of(module: ModuleType) -> Iterator[tuple[str, Any]]:
    """Each public method of a topic, with its function or class, or with None if it has neither.

    Where classes share the function's name, the method's name has the class in front.
    """
    classes = [kind for name in module.__all__ if type(kind := getattr(module, name)) is type]
    for name in METHODS:
        topic, *owner, own = name.split(".")
        if module.__name__ == "springbed." + topic and not own.startswith("_"):
            owners = [getattr(module, owner[0])] if owner else [module, *classes]
            yield name, next((getattr(place, own) for place in owners if hasattr(place, own)), None)


def bind_topic(module: ModuleType) -> None:
    for method, function in functions_of(module):
        if not inspect.isroutine(function):
            continue
        hints = inspect.get_annotations(function, eval_str=True)
        for name, parameter in inspect.signature(function).parameters.items():
            if parameter.kind is not parameter.VAR_KEYWORD:
                records = records_in(hint := hints.get(name))
                origins: set[object] = set(map(typing.get_origin, parts_of(hint)))
                is_list = bool(records) and Iterable in origins
                METHODS[method].accept(name, records, is_list, parameter.default is None)
