"""The bases of all immutable inputs and results, and the core's declarations of their fields."""

import dataclasses
import functools
import operator
from collections.abc import Callable
from typing import Any, ClassVar, Self, dataclass_transform

import numpy as np

from springbed import _core
from springbed._errors import refusal
from springbed._rows import common_shape


@functools.cache
def declarations(topic: str) -> dict[str, _core.Quantity]:
    """Every parameter and result of a topic's kernels, by name."""
    kernels = [_core.Kernel(name) for name in _core.kernel_names() if name.startswith(topic + ".")]
    inputs = [quantity for kernel in kernels for quantity in kernel.inputs]
    outputs = [quantity for kernel in kernels for quantity in kernel.outputs]
    return {quantity.name: quantity for quantity in reversed(inputs + outputs)}  # the first counts


def checked(topic: str, name: str, value: object) -> Any:
    """A float or a read-only copy of an array, within the range of its declaration."""
    return declarations(topic)[name].checked_copy(value)


def _same(a: Any, b: Any) -> bool:
    if isinstance(a, np.ndarray | float) and isinstance(b, np.ndarray | float):
        return np.array_equal(a, b, equal_nan=np.asarray(a).dtype.kind == "f")
    if type(a) is type(b) is tuple:
        return len(a) == len(b) and all(map(_same, a, b))
    if isinstance(a, np.ndarray) or isinstance(b, np.ndarray):
        return False
    return type(a) is type(b) and bool(a == b)


def _shown(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.6g}"
    if isinstance(value, np.ndarray):
        return np.array2string(
            value, threshold=12, separator=", ", formatter={"float_kind": _shown}
        )
    return repr(value)


@dataclass_transform(eq_default=False, frozen_default=True, field_specifiers=(dataclasses.field,))
class Record:
    """Makes each subclass a frozen dataclass that compares and pickles with arrays in it."""

    __dataclass_fields__: ClassVar[dict[str, dataclasses.Field[Any]]]

    def __init_subclass__(cls) -> None:
        dataclasses.dataclass(cls, frozen=True, eq=False, repr=False)
        # Pickles name the public module, so that they outlive a move between private ones.
        if cls.__module__.startswith("springbed."):
            cls.__module__ = cls.__module__.split("._")[0]

    def _items(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in _field_names(type(self))}  # type: ignore[arg-type]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Record) or type(other) is not type(self):
            return NotImplemented
        return all(map(_same, self._items().values(), other._items().values()))

    def __hash__(self) -> int:
        return hash(tuple(v for v in self._items().values() if isinstance(v, float) and v == v))

    def __getstate__(self) -> dict[str, Any]:
        return self._items()

    def __setstate__(self, state: dict[str, Any]) -> None:
        for value in state.values():
            for item in value if isinstance(value, tuple) else (value,):
                if isinstance(item, np.ndarray):
                    item.flags.writeable = False
        self.__dict__.update(state)


@functools.cache
def _field_names(kind: Any) -> tuple[str, ...]:
    return tuple(field.name for field in dataclasses.fields(kind))


class Result(Record):
    """Named values from the core. Fields that start with an underscore serve its methods."""

    @classmethod
    def _of(cls, fields: dict[str, Any], **more: Any) -> Self:
        result = object.__new__(cls)
        result.__dict__.update(fields, **more)
        return result

    def __repr__(self) -> str:
        lines = [f"{type(self).__name__}("]
        for name, value in self._items().items():
            if not name.startswith("_"):
                indent = "\n" + " " * (5 + len(name) if isinstance(value, np.ndarray) else 4)
                lines.append(f"    {name}=" + _shown(value).replace("\n", indent) + ",")
        return "\n".join([*lines, ")"])


@functools.cache
def _declared_fields(kind: Any) -> tuple[tuple[str, _core.Quantity], ...]:
    declared = declarations(kind._topic)
    names = (name for name in _field_names(kind) if kind._prefix + name in declared)
    return tuple((name, declared[kind._prefix + name]) for name in names)


@functools.cache
def _field_getter(kind: Any) -> Callable[[dict[str, Any]], tuple[object, ...]]:
    return operator.itemgetter(*(field.name for field in dataclasses.fields(kind) if field.init))


class Parameters(Record):
    """A group of inputs, checked against the declarations named `_prefix` + field, and copied."""

    _topic: ClassVar[str]
    _prefix: ClassVar[str] = ""
    _is_item: ClassVar[bool] = False  # one of a list, whose fields lack the list's axis

    def _values(self) -> tuple[object, ...]:
        """The fields in order, which is that of the core's inputs."""
        return _field_getter(type(self))(self.__dict__)  # type: ignore[arg-type]

    def _case_shape(self, name: str, shape: tuple[int, ...]) -> tuple[int, ...]:
        """The part of a field's shape that belongs to the batch."""
        rows = not self._is_item and declarations(self._topic)[self._prefix + name].axis
        return shape[:-1] if rows else shape

    def __post_init__(self) -> None:
        values, shapes = self.__dict__, {}
        for name, quantity in _declared_fields(type(self)):  # type: ignore[arg-type]
            if values[name] is None and self.__dataclass_fields__[name].default is not None:
                raise refusal(quantity.name, None, "a real number")
            value = values[name] = quantity.checked_copy(values[name])
            if type(value) is np.ndarray:
                shapes[quantity.name] = self._case_shape(name, value.shape)
        if len(shapes) > 1:
            common_shape(shapes)

    def __repr__(self) -> str:
        listed = ", ".join(
            f"{name}={_shown(value)}" for name, value in self._items().items() if name[0] != "_"
        )
        return f"{type(self).__name__}({listed})"
