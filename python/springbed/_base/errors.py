"""Errors and warnings, and the checks of arguments that are not numbers."""

import contextlib
import contextvars
import inspect
import reprlib
import sys
import threading
import warnings
from collections.abc import Callable, Collection, Iterable, Iterator
from typing import Any, Self, TypeAlias, TypeVar

T = TypeVar("T")


class Located:
    """What an error or a warning is about. Each is None where it does not apply.

    Attributes:
        input: The name of the first input that it mentions.
        case: The index of its case in the batch.
        item: The index within that case's row, such as a span's or a load's.
    """

    input: str | None = None
    case: tuple[int, ...] | None = None
    item: int | None = None
    _phrases: tuple[tuple[str, tuple[int, ...] | None], ...] = ()  # a name has an index
    _cause: str | None = None  # alike for all of one kind

    def _with(self, **attributes: object) -> Self:
        self.__dict__.update(attributes)
        return self

    def _after(self, words: str) -> Self:
        """The same, with some words in front."""
        phrases = ((words, None), *(self._phrases or [(str(self), None)]))
        return type(self)(words + str(self))._with(**vars(self) | {"_phrases": phrases})  # type: ignore[call-arg]

    def _worded(self, name: Callable[[str, tuple[int, ...]], str]) -> str:
        """The message with each input named by `name`, and without its case."""
        phrases = self._phrases or [(str(self), None)]
        return "".join(text if index is None else name(text, index) for text, index in phrases)


class InputError(Located, ValueError):
    """An argument is malformed or out of range. The message names it."""

    __module__ = "springbed"


class SolveError(Located, RuntimeError):
    """The input is valid but has no solution. The message names the physical cause."""

    __module__ = "springbed"


class RangeWarning(Located, UserWarning):
    """A method is used outside its range, or a value betrays a wrong unit."""

    __module__ = "springbed"


Failure: TypeAlias = InputError | SolveError

# The list of keep_going, and its thread if others would inherit it, as they do without the GIL.
FAILURES = contextvars.ContextVar[tuple[list[Failure], int | None]]("failures")


def is_keeping_going() -> bool:
    found = FAILURES.get(None)
    return found is not None and found[1] in (None, threading.get_ident())


@contextlib.contextmanager
def keep_going() -> Iterator[list[InputError | SolveError]]:
    """Within this block, a batch goes on past the cases that fail, and the list gets their errors.

    Such a case's results are NaN, a count is -1, a flag False and a state "". What is wrong with
    a whole call still raises, and so does making a record such as a Bar from a bad value.
    """
    failures: list[Failure] = []
    is_inherited = getattr(sys.flags, "thread_inherit_context", False)
    token = FAILURES.set((failures, threading.get_ident() if is_inherited else None))
    try:
        yield failures
    finally:
        FAILURES.reset(token)


def _case_in(failed: Any, case: tuple[int, ...]) -> tuple[int, ...] | None:
    """The failed case of a result that broadcasts to this one, if there is any."""
    if len(case) < failed.ndim:
        return None
    own = tuple(i % n for i, n in zip(case[len(case) - failed.ndim :], failed.shape, strict=True))
    return own if failed[own] else None


def new_failures(errors: list[Failure], result: Any) -> list[Failure]:
    """Those that do not follow from a case of the result that had failed already."""
    failed = result._failed()
    return [error for error in errors if _case_in(failed, error.case or ()) is None]


def note_failures(failures: list[Failure], errors: list[Failure], arguments: Iterable[Any]) -> None:
    """Adds a call's errors to the list of keep_going.

    Reading a result whose case has failed fails again at every point. That case is listed once.
    """
    masks = [value._failed() for value in arguments if hasattr(value, "_failed")]
    listed = {error.case or () for error in failures} if masks else set()
    for error in errors:
        sources = (_case_in(failed, error.case or ()) for failed in masks)
        if (source := next((own for own in sources if own is not None), None)) is None:
            failures.append(error)
        elif source not in listed:
            listed.add(source)
            failures.append(error._with(case=source))


def report(errors: list[Failure]) -> None:
    """Lists them if this thread is keeping going, and otherwise raises the first."""
    if errors and not is_keeping_going():
        raise errors[0]
    if errors:
        FAILURES.get()[0].extend(errors)


_WARNINGS = contextvars.ContextVar[list[RangeWarning]]("warnings")


@contextlib.contextmanager
def collect_warnings() -> Iterator[list[RangeWarning]]:
    """Lists them in place of issuing them. Unlike `catch_warnings`, it is safe among threads."""
    token = _WARNINGS.set(found := list[RangeWarning]())
    try:
        yield found
    finally:
        _WARNINGS.reset(token)


@contextlib.contextmanager
def already_told(keeps_going: bool) -> Iterator[None]:
    """For a call that is run again, whose warnings and failed cases have been reported."""
    with collect_warnings(), keep_going() if keeps_going else contextlib.nullcontext():
        yield


def warn(warning: RangeWarning) -> None:
    """Issue it so that it points at the first caller outside this package."""
    if (collected := _WARNINGS.get(None)) is not None:
        return collected.append(warning)
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__name__", "").startswith("springbed."):
        frame, level = frame.f_back, level + 1
    warnings.warn(warning, stacklevel=level)


def refusal(name: str, value: object, wanted: str) -> InputError:
    kind = type(value)
    is_ours = kind.__module__.startswith("springbed.")  # whose repr is long, and garbled if cut
    found = f"a {kind.__name__}" if is_ours else reprlib.repr(value)
    message = f"{name} is {found}, but it must be {wanted}"
    return InputError(message)._with(input=name.partition("[")[0])


def one_of(name: str, choice: object, options: Collection[str]) -> str:
    if isinstance(choice, str) and choice in options:
        return choice
    raise refusal(name, choice, "one of " + ", ".join(map(repr, options)))


def _either(kinds: Iterable[type]) -> str:
    return " or ".join(kind.__name__ for kind in kinds)


def listed(name: str, values: object, kinds: tuple[type[T], ...]) -> tuple[T, ...]:
    """One thing of these kinds, or several, as a tuple."""
    if not isinstance(values, (list, tuple)):
        if isinstance(values, kinds):
            return (values,)
        if (
            isinstance(values, str)
            or not isinstance(values, Iterable)
            or getattr(values, "ndim", 1) == 0
        ):
            raise refusal(name, values, f"a list of {_either(kinds)}")
    items = tuple(values)
    for i, item in enumerate(items):
        if not isinstance(item, kinds):
            raise refusal(f"{name}[{i}]", item, f"a {_either(kinds)}")
    return items


def instance(name: str, value: object, kind: type[T]) -> T:
    if isinstance(value, kind):
        return value
    raise refusal(name, value, f"a {kind.__name__}")
