"""Rows that are no cases: totals and footnotes."""

import re
from collections.abc import Iterator

import numpy as np

from springbed._base.arrays import Array
from springbed.design.tables.columns import is_value
from springbed.design.tables.layout import Input, Layout
from springbed.design.tables.remarks import quoted, some_of
from springbed.design.tables.table import Chunk, is_blank
from springbed.design.tables.workbook_reader import UNSAVED

_TOTAL_WORDS = ("total", "sum", "σ", "∑", "gesamt", "somme")
_TOTAL = re.compile(r"(?:(?:.* )?totals?|sub-?total.*|sum|summe|suma|[σ∑]|gesamt|somme)[ :=.]*")
_SUMMARY = re.compile(r"(?:average|avg|mean|median|max(?:imum)?|min(?:imum)?|count)[ :=.]*")
_MARKED = re.compile(
    r"[*†‡¹²³]+ *\w+ |[(\[]\w[)\]] |\d[.)] +\w+ \w|(?:notes?|sources?|nb)\b *\d* *[:.-]|[^:\d]+:$",
    re.IGNORECASE,
)
_LOAD_CASE = re.compile(r"(?:dead|live|imposed|permanent|wind|snow|dl|ll)\b", re.IGNORECASE)
_NO_NUMBER = re.compile(r"\n(?![-+]?[.,]?\d)")
ROUNDING = 2e-3  # of a sum of numbers that were shown to three digits


class Asides:
    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        numbers = [column for column in layout.inputs if column.is_number]
        self._judges = numbers or layout.inputs  # whose cells tell a case from a note
        # A row that has a name of its own, or all that an item needs, is no summary.
        self._names = [c.place for c in layout.inputs if c.target.key.form == "text"]
        self._needed = [c for c in self._judges if c.target.key.required or not c.target.is_item]
        # The count of rows and each column's sum: of all cases, and since the last total.
        self._sums = np.zeros((2, 1 + len(numbers)))
        self._last_case = layout.source.header_row + layout.source.skipped
        names = (text for place in layout.labels for text in layout.source.column(place))
        self._adds_loads = any(map(_LOAD_CASE.match, names))  # whose total is the case that governs
        self._found: dict[str, tuple[list[str], int]] = {}

    @property
    def warnings(self) -> Iterator[str]:
        for words, (first, count) in self._found.items():
            yield f"{words}: row{'s' * (count > 1)} {some_of(first, count)}"

    def note(self, words: str, number: int, text: str) -> None:
        first, count = self._found.get(words, ([], 0))
        self._found[words] = [*first[:20], f"{number} ({quoted(text)})"], count + 1

    def without_notes(self, chunk: Chunk) -> Chunk:
        """Leaves out footnotes, and summaries that lack some values."""
        places = [column.place for column in self._judges]
        if not chunk.overflow and not any(_NO_NUMBER.search("\n" + chunk.lines(p)) for p in places):
            self._last_case = chunk.numbers[-1]
            return chunk
        return chunk.without(i for i in range(len(chunk.numbers)) if self._is_note(chunk, i))

    def _is_note(self, chunk: Chunk, index: int) -> bool:
        number, row = chunk.numbers[index], [text.strip() for text in chunk.row(index)]
        filled = [text for text in row + chunk.overflow.get(number, []) if text.strip()]
        first, values = filled[0][:200], [row[c.place] for c in self._judges]
        given = sum(_is_given(row[c.place], c) for c in self._judges)
        is_apart = number > self._last_case + 1  # after an empty row, or after another aside
        is_summary = _TOTAL.fullmatch(first.casefold()) or (
            is_apart and _SUMMARY.fullmatch(first.casefold())
        )
        is_named = first in (row[place] for place in self._names)
        if (
            is_summary
            and not is_named
            and not all(_is_given(row[c.place], c) for c in self._needed)
        ):
            self.note("a summary is no case, and was left out", number, first)
            return True
        # A case that lacks its values has a name, which is seldom a sentence.
        is_sentence = first.count(" ") >= (1 if is_apart else 4)
        is_text = len(filled) == 1 and (is_apart or not any(values))
        if not given and (_MARKED.match(first) or (is_sentence and is_text)):
            self.note("a note is no case, and was left out", number, text := ", ".join(filled))
            self._layout.note_text(text, f"row {number}")
            return True
        self._last_case = number
        return False

    def totals(self, chunk: Chunk, numbers: list[Array]) -> list[int]:
        """The rows that are called a total, and in which each number is the sum of those above."""
        found, start = list[int](), 0
        if not numbers:
            return found
        with np.errstate(all="ignore"):
            for i, label in sorted(self._called_total(chunk).items()):
                self._sums += [i - start, *(column[start:i].sum() for column in numbers)]
                own, start = [column[i] for column in numbers], i
                matches = np.isclose(self._sums[:, 1:], own, rtol=ROUNDING, atol=0).all(axis=1)
                if np.any(matches & (self._sums[:, 0] > 1)) and not self._adds_loads:
                    self.note("a total is no case, and was left out", chunk.numbers[i], label)
                    found.append(i)
                    self._sums[1], start = 0, i + 1
                else:
                    self.note("a total was solved as a case", chunk.numbers[i], label)
            self._sums += [len(numbers[0]) - start, *(column[start:].sum() for column in numbers)]
        return found

    def _called_total(self, chunk: Chunk) -> dict[int, str]:
        return {
            i: text.strip()
            for place in self._layout.labels
            if any(map(chunk.lines(place).casefold().__contains__, _TOTAL_WORDS))
            for i, text in enumerate(chunk.columns[place])
            if _TOTAL.fullmatch(text.strip()[:80].casefold()) and is_blank(chunk.row(i)[:place])
        }


def _is_given(text: str, column: Input) -> bool:
    """Or was meant to be, as by a formula that failed."""
    if text == UNSAVED or re.fullmatch(r"#[A-Z/0]+[!?]?", text):
        return True
    return is_value(text, column.target.key) and not _MARKED.match(text[:200])
