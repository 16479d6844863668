"""Rows that are no cases: totals and footnotes."""

import re
from collections.abc import Iterator

import numpy as np

from springbed._base.arrays import Array
from springbed._cli.numbers import starts_as_number
from springbed._cli.sweep.layout import Layout
from springbed._cli.sweep.remarks import quoted, some_of
from springbed._cli.sweep.table import Chunk
from springbed._cli.sweep.workbook_reader import UNSAVED

_TOTAL_WORDS = ("total", "sum", "σ", "∑", "gesamt", "somme")
_TOTAL = re.compile(r"(?:(?:.* )?totals?|sub-?total.*|sum|summe|suma|[σ∑]|gesamt|somme)[ :=.]*")
_SUMMARY = re.compile(r"(?:average|avg|mean|median|max(?:imum)?|min(?:imum)?|count)[ :=.]*")
_MARKED = re.compile(
    r"[*†‡#¹²³]+ *\w+ |[(\[]\w[)\]] |\d[.)] +\w+ \w|(?:notes?|sources?|nb)\b|[^:\d]+:", re.I
)
_NO_NUMBER = re.compile(r"\n(?![-+]?[.,]?\d)")
_ROUNDING = 2e-3  # of a sum of numbers that were shown to three digits


class Asides:
    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._numbers = [column.place for column in layout.inputs if column.is_number]
        self._choices = [column.place for column in layout.inputs if not column.is_number]
        self._sums = np.zeros((2, len(self._numbers)))  # of all cases, and since the last total
        self._last_case = 0
        self._found: dict[str, tuple[list[str], int]] = {}

    @property
    def warnings(self) -> Iterator[str]:
        for words, (first, count) in self._found.items():
            yield f"{words}: row{'s' * (count > 1)} {some_of(first, count)}"

    def _note(self, words: str, number: int, text: str) -> None:
        first, count = self._found.get(words, ([], 0))
        self._found[words] = [*first[:20], f"{number} ({quoted(text)})"], count + 1

    def without_notes(self, chunk: Chunk) -> Chunk:
        """Leaves out footnotes, and summaries that lack some values."""
        places = self._numbers or self._choices
        if not chunk.overflow and not any(_NO_NUMBER.search("\n" + chunk.lines(p)) for p in places):
            self._last_case = chunk.numbers[-1]
            return chunk
        return chunk.without(i for i in range(len(chunk.numbers)) if self._is_note(chunk, i))

    def _is_note(self, chunk: Chunk, index: int) -> bool:
        number, row = chunk.numbers[index], [text.strip() for text in chunk.row(index)]
        filled = [text for text in row + chunk.overflow.get(number, []) if text.strip()]
        first, values = filled[0], [row[place] for place in self._numbers or self._choices]
        given = [text for text in values if self._is_value(text)]
        is_summary = _TOTAL.fullmatch(first[:80].casefold()) or _SUMMARY.fullmatch(first.casefold())
        if is_summary and len(given) < len(values):
            self._note("a summary is no case, and was left out", number, first)
            return True
        # Words in the place of a value are a note only if they stand apart.
        is_apart = not any(values) or (len(filled) == 1 and number > self._last_case + 1)
        if not given and (_MARKED.match(first[:200]) or (is_apart and first.count(" ") >= 2)):
            self._note("a note is no case, and was left out", number, text := ", ".join(filled))
            self._layout.note_text(text, f"row {number}")
            return True
        self._last_case = number
        return False

    def _is_value(self, text: str) -> bool:
        if not self._numbers:
            return bool(text) and " " not in text and not _TOTAL.fullmatch(text.casefold())
        return text == UNSAVED or (starts_as_number(text) and not _MARKED.match(text[:200]))

    def totals(self, chunk: Chunk, numbers: list[Array]) -> list[int]:
        """The rows that are called a total, and in which each number is the sum of those above."""
        if not numbers:
            return []
        found, start = [], 0
        with np.errstate(all="ignore"):
            for i, label in sorted(self._called_total(chunk).items()):
                self._sums += [column[start:i].sum() for column in numbers]
                own, start = [column[i] for column in numbers], i
                if np.isclose(self._sums, own, rtol=_ROUNDING, atol=0).all(axis=1).any():
                    self._note("a total is no case, and was left out", chunk.numbers[i], label)
                    found.append(i)
                    self._sums[1], start = 0, i + 1
                else:
                    words = "a total that is not the sum of the rows above was solved as a case"
                    self._note(words, chunk.numbers[i], label)
            self._sums += [column[start:].sum() for column in numbers]
        return found

    def _called_total(self, chunk: Chunk) -> dict[int, str]:
        return {
            i: text.strip()
            for place in self._layout.labels
            if any(map(chunk.lines(place).casefold().__contains__, _TOTAL_WORDS))
            for i, text in enumerate(chunk.columns[place])
            if _TOTAL.fullmatch(text.strip()[:80].casefold())
        }
