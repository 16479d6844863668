"""The core's methods. A function hands its arguments to one by name, as `locals()`."""

import functools
from collections.abc import Callable
from typing import Any, TypeAlias, TypeVar

from springbed import _core

T = TypeVar("T")
Fields: TypeAlias = dict[str, Any]
Run: TypeAlias = Callable[[Fields], T]

METHODS = _core.methods()


def method(name: str) -> Run[Any]:
    """It gives its only result as it is, and several as a dict with a dict for each record."""
    return METHODS[name].run


@functools.cache
def inputs_of(topic: str) -> dict[str, _core.Quantity]:
    """Those of all the topic's methods. Of two with one name, the first counts."""
    own = [found for name, found in reversed(METHODS.items()) if name.startswith(topic + ".")]
    return {name: quantity for found in own for name, quantity in found.inputs.items()}


def checked(name: str, argument: str, value: object) -> Any:
    """A float or a read-only copy of an array, within the range that a method declares for it."""
    return METHODS[name].inputs[argument].checked_copy(value, False)
