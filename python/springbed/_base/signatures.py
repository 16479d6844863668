"""Ties each public method of the core to the function of its name, when the package is imported."""

import inspect
import typing
from collections.abc import Iterable, Iterator
from types import ModuleType
from typing import Any, Literal

from springbed._base.methods import METHODS
from springbed._base.records import Parameters, Record, declared_fields
from springbed._core import Method, Quantity

_OPTIONS = {"self", "cls", "workers", "out", "only"}


def parts_of(hint: Any) -> Iterator[Any]:
    yield hint
    for part in typing.get_args(hint):
        yield from parts_of(part)


def records_in(hint: Any) -> tuple[Any, ...]:
    parts = dict.fromkeys(part for part in parts_of(hint) if type(part) is type)
    return tuple(part for part in parts if issubclass(part, Record))


def _check(place: str, quantity: Quantity, default: Any, hint: Any) -> None:
    defaults = default if isinstance(default, tuple) else [default]
    is_left_out = default is inspect.Parameter.empty or default is None
    if not is_left_out and any(one != quantity.default for one in defaults):
        raise TypeError(f"{place} defaults to {default!r}, but the core has {quantity.default!r}")
    if typing.get_origin(hint) is Literal and {*typing.get_args(hint)} != {*quantity.choices}:
        raise TypeError(f"{place} is a {hint}, but the core has {quantity.choices}")


def bind(method: Method, function: Any) -> None:
    """Raises TypeError where the signature and the declarations differ."""
    inputs, parameters = method.inputs, inspect.signature(function).parameters
    prefixes = {""} if "self" in parameters else set[str]()  # of inputs that records may give
    for name, parameter in parameters.items():
        if parameter.kind is parameter.VAR_KEYWORD:
            continue
        hint, place = function.__annotations__.get(name), f"{function.__qualname__}: {name}"
        records = records_in(hint)
        if name in inputs:
            _check(place, inputs[name], parameter.default, hint)
        elif not (records or name in _OPTIONS):
            raise TypeError(f"{place} is no input of the core's method")
        is_list = bool(records) and any(
            typing.get_origin(part) is Iterable for part in parts_of(hint)
        )
        method.accept(name, records, is_list, parameter.default is None)
        prefixes |= {record._prefix for record in records}
    for name, quantity in inputs.items():
        if quantity.required and name not in parameters and not name.startswith(tuple(prefixes)):
            raise TypeError(f"{function.__qualname__} lacks the input {name}")


def shorten_signatures(module: ModuleType) -> None:
    """Keeps the types out of what help() shows, where they would run to thousands of characters."""
    for value in (getattr(module, name) for name in module.__all__):
        owners = value.__mro__ if isinstance(value, type) else ()
        members = (
            v
            for base in owners
            if base.__module__.startswith("springbed")
            for v in vars(base).values()
        )
        for member in (value, *members):
            function = getattr(member, "__func__", member)
            if inspect.isfunction(function) and "__signature__" not in vars(function):
                whole = inspect.signature(function).parameters.values()
                plain = inspect.Signature([p.replace(annotation=p.empty) for p in whole])
                vars(function)["__signature__"] = plain


def bind_topic(module: ModuleType) -> None:
    """A method is a function of the module or of one of its classes, or else that class itself.

    Where classes share the function's name, the method's has the class in front.
    """
    shorten_signatures(module)
    classes = [kind for name in module.__all__ if type(kind := getattr(module, name)) is type]
    records: list[Any] = [kind for kind in classes if issubclass(kind, Parameters)]
    for kind in records:
        for name, (quantity, _) in declared_fields(kind).items():
            if hasattr(kind, name) and quantity.default is not None:
                _check(f"{kind.__name__}.{name}", quantity, getattr(kind, name), None)
    for name, method in METHODS.items():
        topic, *owner, own = name.split(".")
        if module.__name__ != "springbed." + topic or own.startswith("_"):
            continue
        owners = [getattr(module, owner[0])] if owner else [module, *classes]
        found = [getattr(place, own) for place in owners if hasattr(place, own)]
        if not found:
            raise TypeError(f"the core's method {name} has no function")
        if inspect.isroutine(found[0]):
            bind(method, found[0])
