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
def declared(*names: str) -> dict[str, _core.Quantity]:
    """The inputs of some methods. Of two with one name, the first counts."""
    return {key: q for name in reversed(names) for key, q in METHODS[name].inputs.items()}


def checked(name: str, argument: str, value: object) -> Any:
    """A float or a read-only copy of an array, within the range that a method declares for it."""
    return declared(name)[argument].checked_copy(value, False)
