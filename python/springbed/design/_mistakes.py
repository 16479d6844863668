"""Gathering a file's mistakes, so that one run reports them all."""

import contextlib
from collections.abc import Iterator
from typing import Self

from springbed._base.errors import InputError, SolveError

MOST = 20  # reported at once


class Mistakes(InputError):
    """Several errors, a line for each."""

    def __str__(self) -> str:
        return "\n".join(self.args)

    def _after(self, words: str) -> Self:
        return type(self)(*(words + line for line in self.args))


def lines_of(error: Exception) -> list[str]:
    return list(error.args) if isinstance(error, Mistakes) else [str(error)]


@contextlib.contextmanager
def about(place: object) -> Iterator[None]:
    """Puts a file, key or row in front of the message of an error about input."""
    try:
        yield
    except (InputError, SolveError) as error:
        raise error._after(f"{place}: " if place else "") from None


class Tally:
    """The mistakes so far. It raises them itself once there are too many to go on."""

    def __init__(self) -> None:
        self.lines: list[str] = []

    def add(self, *lines: str) -> None:
        for line in lines:
            if len(self.lines) >= MOST:
                raise Mistakes(*self.lines, f"it has more mistakes than these {MOST}")
            if line not in self.lines:
                self.lines.append(line)

    @contextlib.contextmanager
    def noting(self) -> Iterator[None]:
        """An error about input ends the block, and is kept for later."""
        try:
            yield
        except InputError as error:
            self.add(*lines_of(error))

    def raise_any(self) -> None:
        if self.lines:
            raise Mistakes(*self.lines)
