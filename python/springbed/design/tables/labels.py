"""The columns that are only copied: those that may be meant as inputs, and an earlier sweep's."""

import re
from collections.abc import Iterator, Mapping, Sequence

from springbed.design._mistakes import Tally
from springbed.design._schema import plain
from springbed.design.tables.columns import did_you_mean, split_header
from springbed.design.tables.layout import Layout
from springbed.design.tables.remarks import quoted, some_of
from springbed.design.tables.writers import Column
from springbed.design.text.numbers import is_quantity

PASS, FAIL, SOLVED, NO_SOLUTION = "pass", "FAIL", "solved", "no solution"

_NUMBERING = {"id", "no", "nr", "#", "name", "label", "tag", "case", "row", "index", "ref"}
_VERDICTS = {"checks": {PASS, FAIL, NO_SOLUTION, ""}, "status": {SOLVED, NO_SOLUTION, ""}}
_MOST_WARNINGS = 12


def bare(header: str) -> str:
    return plain(split_header(header)[0])


def is_numbering(header: str) -> bool:
    return bare(header).rstrip("_") in _NUMBERING


def _as_result(header: str) -> str:
    return re.sub("^(result_)+", "", bare(header))


class Labels:
    def __init__(self, layout: Layout, results: Sequence[str]) -> None:
        source, headers = layout.source, layout.headers
        self._source, self._layout, self._headers = source, layout, headers
        names = {place: _as_result(source.header[place]) for place in layout.labels}
        self.verdicts = {
            place: name
            for place, name in names.items()
            if name in _VERDICTS
            and {*source.column(place)} <= _VERDICTS[name]
            and source.column(place)
        }
        self.verdicts |= {
            place: name
            for place, name in names.items()
            if name == "reason" and self.verdicts.get(place - 1) == "status"
        }
        known = set(map(bare, results))
        self._named_as_results = {
            p for p, name in names.items() if name in known or p in self.verdicts
        }
        is_swept = self.verdicts or len(self._named_as_results) > 2
        self.stale = self._named_as_results if is_swept else set()
        self._with_numbers: set[int] = set()
        self._stated = {p for p in layout.labels if headers.label_of(source.header[p])}
        self._undecided = set(layout.labels) - self.stale - self._stated

    def refuse_misspelt(self, mistakes: Tally) -> None:
        found = set(map(self._headers.label_of, self._source.header))
        for label in self._headers.labels.values():
            if label not in found:
                mistakes.add(
                    f"{self._headers.options.name('labels')} {quoted(label)} names no column"
                )
        for place in self._layout.labels:
            if place not in self._named_as_results | self._layout.watched | self._stated:
                with mistakes.noting():
                    self._headers.refuse_misspelt(
                        self._source.header[place], has_numbers=place in self._layout.numeric
                    )

    def observe(self, table: Sequence[Column], mistakes: Tally) -> None:
        """Refuses numbers under a likely name for a key, which would otherwise go unchecked.

        A column is judged by the first chunk in which it has anything.
        """
        for place in sorted(self._undecided):
            if cells := [str(text) for text in table[place] if text][:200]:
                self._undecided.remove(place)
                if 2 * sum(map(is_quantity, cells)) >= len(cells):
                    self._with_numbers.add(place)
                # A column "deflection" is more likely a measurement than allowed.deflection.
                keys = self._likely_keys(place) if self._has_numbers(place) else []
                if keys and not keys[0].startswith("allowed."):
                    advice = self._headers.if_a_label(self._source.header[place])
                    mistakes.add(f"{self._doubt(place)} {advice}")

    def refresh(self, table: list[Column], verdicts: Mapping[str, Column]) -> None:
        """Puts this run's verdicts in the place of an earlier run's."""
        for place, name in self.verdicts.items():
            new, old = verdicts.get(name, [""] * len(table[place])), table[place]
            own_words = set() if name == "reason" else {*old} - _VERDICTS[name]
            table[place] = [str(a if a in own_words else b) for a, b in zip(old, new, strict=True)]

    def names(self, places: Sequence[int]) -> str:
        return some_of([self._layout.name_of(place) for place in places], most=40)

    def warnings(self) -> Iterator[str]:
        if self.stale:
            parts = []
            if old := sorted(self.stale - self.verdicts.keys()):
                parts.append(
                    f"the stale results under {self.names(old)} are only copied, and this run's "
                    "have 'result' in front"
                )
            if self.verdicts:
                parts.append(
                    f"the stale {self.names(sorted(self.verdicts))} now has this run's verdict"
                )
            yield "it is the output of an earlier sweep: " + "; ".join(parts)
        doubtful = [
            place
            for place in self._layout.labels
            if place not in self.stale | self._stated
            and (self._has_numbers(place) or self._headers.is_doubtful(self._layout.titles[place]))
        ]
        yield from map(self._doubt, doubtful[:_MOST_WARNINGS])
        if rest := doubtful[_MOST_WARNINGS:]:
            yield f"nor are these columns used: {self.names(rest)}"

    def _has_numbers(self, place: int) -> bool:
        return place in self._with_numbers and not is_numbering(self._layout.titles[place])

    def _likely_keys(self, place: int) -> list[str]:
        if place in self._named_as_results:
            return []
        taken = [column.target for column in self._layout.inputs]
        return self._headers.likely_keys(
            self._layout.titles[place], taken, numbers=self._has_numbers(place)
        )

    def _doubt(self, place: int) -> str:
        what = "numbers" if self._has_numbers(place) else "cells"
        hint = did_you_mean(self._likely_keys(place))
        return f"the {what} under {self._layout.name_of(place)} are not used{hint}"
