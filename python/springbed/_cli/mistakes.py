"""Gathering a file's mistakes, so that one run reports them all."""

import contextlib
from collections.abc import Iterable, Iterator
from typing import Self

from springbed._base.errors import InputError

MOST = 20  # reported at once


class Mistakes(InputError):
    """Several errors, a line for each."""

    def __init__(self, lines: Iterable[str]) -> None:
        self.lines = list(lines)
        super().__init__("\n".join(self.lines))

    def _after(self, words: str) -> Self:
        return type(self)(words + line for line in self.lines)


def lines_of(error: Exception) -> list[str]:
    return error.lines if isinstance(error, Mistakes) else [str(error)]


class Tally:
    """The mistakes so far. It raises them itself once there are too many to go on."""

    def __init__(self) -> None:
        self.lines: list[str] = []

    def add(self, *lines: str) -> None:
        for line in lines:
            if len(self.lines) >= MOST:
                raise Mistakes([*self.lines, f"it has more mistakes than these {MOST}"])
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
            raise Mistakes(self.lines)
