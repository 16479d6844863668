"""The bases of all immutable inputs and results."""

import dataclasses
import functools
import inspect
from collections.abc import Callable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, ClassVar, Never, Self, TypeAlias, dataclass_transform

import numpy as np

from springbed._base.arrays import Array, Values, common_shape
from springbed._base.errors import InputError
from springbed._base.frames import as_frame, stacked
from springbed._base.labels import Labelled, require_alike
from springbed._base.methods import METHODS, declared
from springbed._core import Quantity, field_checker

# Of pickles. Raise it when a record's fields change, and if a default will not do, give that
# record a `_migrate`.
PICKLE_FORMAT = 6


def _same(a: Any, b: Any) -> bool:
    if isinstance(a, np.ndarray | float) and isinstance(b, np.ndarray | float):
        return np.array_equal(a, b, equal_nan=np.asarray(a).dtype.kind == "f")
    if type(a) is type(b) is dict:
        return a.keys() == b.keys() and all(_same(a[key], b[key]) for key in a)
    if type(a) is type(b) is tuple:
        return len(a) == len(b) and all(map(_same, a, b))
    if isinstance(a, np.ndarray) or isinstance(b, np.ndarray):
        return False
    return type(a) is type(b) and bool(np.all(a == b))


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
    _prefix: ClassVar[str] = ""  # in front of a field's name, as an input of the core
    _own_fields: ClassVar[tuple[str, ...]] = ()  # without any that a user's subclass adds
    _is_item: ClassVar[bool] = False  # one of a list, whose fields lack the list's axis
    _implied: ClassVar[Mapping[str, Any]] = {}  # the list's fields that this kind of item fixes

    def __init_subclass__(cls) -> None:
        dataclasses.dataclass(cls, frozen=True, eq=False, repr=False)
        # Pickles name the public module, so that they outlive a move between private ones. The
        # fields' types are looked up first, since that module lacks their names.
        if cls.__module__.startswith("springbed."):
            cls.__annotations__ = inspect.get_annotations(cls, eval_str=True)
            cls.__module__ = cls.__module__.split("._")[0]
            cls._own_fields = field_names(cls)  # type: ignore[arg-type]

    def _items(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in field_names(type(self))}  # type: ignore[arg-type]

    def _public_items(self) -> dict[str, Any]:
        return {name: value for name, value in self._items().items() if name[0] != "_"}

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Record) or type(other) is not type(self):
            return NotImplemented
        return all(map(_same, self._items().values(), other._items().values()))

    def __hash__(self) -> int:
        return hash(tuple(v for v in self._items().values() if isinstance(v, float) and v == v))

    def __repr__(self) -> str:
        listed = ", ".join(f"{name}={_shown(v)}" for name, v in self._public_items().items())
        return f"{type(self).__name__}({listed})"

    def __getstate__(self) -> dict[str, Any]:
        return self._items() | {"_format": PICKLE_FORMAT}

    def _migrate(self, state: dict[str, Any], version: int) -> None:
        """Bring the fields of an earlier format up to date. Format 0 did not state itself."""

    def __setstate__(self, state: dict[str, Any]) -> None:
        state = dict(state)
        if (version := state.pop("_format", 0)) > PICKLE_FORMAT:
            raise InputError(f"this pickle has format {version}, which needs a later springbed")
        if version < PICKLE_FORMAT:
            self._migrate(state, version)
            for field in dataclasses.fields(self):  # one that has been added since
                if field.default is not dataclasses.MISSING:
                    state.setdefault(field.name, field.default)
        for value in state.values():
            for item in value.values() if isinstance(value, dict) else (value,):
                if isinstance(item, np.ndarray):
                    item.flags.writeable = False
        self.__dict__.update(state)


@functools.cache
def field_names(kind: Any) -> tuple[str, ...]:
    return tuple(field.name for field in dataclasses.fields(kind))


@functools.cache
def field_types(kind: Any) -> dict[str, Any]:
    bases = (inspect.get_annotations(base) for base in reversed(kind.__mro__))
    return {name: hint for hints in bases for name, hint in hints.items()}


@dataclasses.dataclass(frozen=True)
class _Default:
    """A field's default, which must not answer for a result that is yet to be computed."""

    name: str
    value: Any

    def __get__(self, result: object, kind: type) -> Any:
        fields = {} if result is None else vars(result)
        if "_whole" in fields:
            raise AttributeError(self.name)
        return fields.get(self.name, self.value)  # which another thread may just have computed


class Result(Record):
    """Named values from the core. Fields that start with an underscore serve its methods."""

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        for name in vars(cls).keys() & cls._own_fields:
            setattr(cls, name, _Default(name, getattr(cls, name)))

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            """Reached for a field only if `only=` left it out."""
            if name not in self._own_fields or (whole := self.__dict__.get("_whole")) is None:
                return object.__getattribute__(self, name)
            self.__dict__.update(whole().__dict__ | self.__dict__)
            self.__dict__.pop("_whole", None)
            return self.__dict__[name]

    @classmethod
    def _of(cls, fields: dict[str, Any], **more: Any) -> Self:
        result = object.__new__(cls)
        result.__dict__.update(fields, **more)
        return result

    def _failed(self) -> Any:
        """For each case, whether keep_going has blanked it."""
        types = field_types(type(self))  # type: ignore[arg-type]
        values = (value for name, value in vars(self).items() if types.get(name) is Values)
        blanks = (np.isnan(value) for value in values if value is not None)
        return np.asarray(functools.reduce(np.logical_or, blanks, np.False_))

    def to_dict(self) -> dict[str, Any]:
        """The public fields by name. A result within this one is a dict too."""
        public = self._public_items().items()
        return {name: v.to_dict() if isinstance(v, Result) else v for name, v in public}

    def to_frame(self, index: Any = None) -> Any:
        """A pandas DataFrame of the numbers and states, with a row for each case.

        A field with a value for each dowel, anchor or the like has a column for each. The records
        that were solved, and fields that are None, have none. Combinations and candidates are
        stacked, by name.
        """
        if columns := list(self._columns("")):
            return as_frame(columns, index)
        parts: dict[str, Any] = {}
        for name, value in self._public_items().items():
            if isinstance(value, dict):
                parts |= value
            elif isinstance(value, tuple):
                parts |= {f"{name} {i}": item for i, item in enumerate(value)}
        if not parts:
            raise InputError(f"a {type(self).__name__} holds no values; its methods give them")
        return stacked({name: part.to_frame(index) for name, part in parts.items()})

    def _columns(self, prefix: str) -> Iterator[tuple[str, Any, bool]]:
        for name, value in self._public_items().items():
            if isinstance(value, Result):
                yield from value._columns(f"{prefix}{name}.")
            elif isinstance(value, np.ndarray | np.generic | float | int | str):
                has_axes = field_types(type(self))[name] in (Array, Array | None)  # type: ignore[arg-type]
                yield prefix + name, value, has_axes

    def __repr__(self) -> str:
        lines = [f"{type(self).__name__}("]
        for name, value in self._public_items().items():
            indent = "\n" + " " * (5 + len(name) if isinstance(value, np.ndarray) else 4)
            lines.append(f"    {name}=" + _shown(value).replace("\n", indent) + ",")
        return "\n".join([*lines, ")"])


@functools.cache
def declared_fields(kind: Any) -> dict[str, tuple[Quantity, int]]:
    """Each with the number of its axes that are no part of the batch."""
    inputs = declared(*(name for name in METHODS if name.startswith(kind._topic + ".")))
    found = {name: inputs.get(kind._prefix + name) for name in field_names(kind)}
    return {name: (q, q.own_axes(kind._is_item)) for name, q in found.items() if q is not None}


@functools.cache
def _checks(kind: Any) -> tuple[Callable[[dict[str, Any]], dict[str, tuple[int, ...]]], str]:
    """That of each field, and the name of any method that checks them together."""
    fields, check = [], ""
    for name, (quantity, own_axes) in declared_fields(kind).items():
        is_optional = kind.__dataclass_fields__[name].default is None
        stand_in = quantity.like.removeprefix(kind._prefix) or None if is_optional else name
        fields.append((name, quantity, own_axes, stand_in))
        check = check or quantity.check
    return field_checker(fields, kind._is_item), check


class Parameters(Record):
    """A group of inputs, checked against the declarations named `_prefix` + field, and copied."""

    _topic: ClassVar[str]

    def __post_init__(self) -> None:
        check_fields, check = _checks(type(self))  # type: ignore[arg-type]
        if len(shapes := check_fields(self.__dict__)) > 1:
            common_shape(shapes)
        if Labelled in map(type, self.__dict__.values()):
            fields = declared_fields(type(self)).items()  # type: ignore[arg-type]
            require_alike(
                ((q, self._is_item, getattr(self, n)) for n, (q, _) in fields), together=True
            )
        if check:
            METHODS[check].check({"self": self})


# A type checker takes a list of several kinds of record for a list of their base. So a list of
# loads, say, is declared to hold this too, which stands for nothing when the program runs.
if TYPE_CHECKING:
    Mixed: TypeAlias = Parameters
else:
    Mixed = Never
