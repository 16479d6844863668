"""Reading each row of a table as an item of a case, such as a load or a layer.

A sweep's stray row is one more line of output, but here it would change the design. So what a sweep
only warns of is mostly refused.
"""

import itertools
import json
import math
import re
from collections.abc import Iterator
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from springbed._base.errors import InputError
from springbed.design._schema import MAX_ITEMS, Key, Table, pick
from springbed.design.tables.asides import ROUNDING, Asides
from springbed.design.tables.cells import Reader
from springbed.design.tables.columns import Target, did_you_mean
from springbed.design.tables.labels import Labels, bare, is_numbering
from springbed.design.tables.layout import Input
from springbed.design.tables.remarks import quoted, some_of
from springbed.design.tables.table import Chunk, Row
from springbed.design.tables.workbook_reader import UNSAVED, as_labels
from springbed.design.text.numbers import is_quantity
from springbed.design.text.scaling import scaled

_TOTAL = re.compile(r"\b(?:sub)?totals?\b|^(?:sum|summe|suma|[σ∑]|gesamt|somme)\b", re.IGNORECASE)
_STATISTIC = re.compile(r"(?:average|avg|mean|median|max(?:imum)?|min(?:imum)?)\W*", re.IGNORECASE)
# These match 1.6, ± 1.6, 0.7ψ and #REF!, but not a description of several words.
_MEANT_AS_FACTOR = re.compile(r"\W*\d[\W\d]*|[^\s\d]*\d\S*|[#=].*")


class Item(NamedTuple):
    values: dict[str, Any]  # in the case's units
    typed: dict[str, Any]


class ItemReader(Reader):
    """It reads cell by cell, since here an empty one leaves its key out, and one may be a list."""

    def rows(self, table: Table) -> list[Item]:
        """The rows of a table that does not repeat make one item, with a list for each key."""
        self._table, source = table, self.layout.source
        chunks = source.chunks(0, length=2 * MAX_ITEMS)  # which leaves room for empty rows
        if (chunk := next(chunks, None)) is None:
            raise InputError("the table has no rows below its header")
        if len(chunk.numbers) > MAX_ITEMS or next(chunks, None):
            raise InputError(f"a case's table may have {MAX_ITEMS:,} rows, but this has more")
        if not self.layout.inputs:
            raise InputError(f"no header names a key; they are {', '.join(table.keys)}")
        self._mistakes.add(*(f"{text}; keep one table in it" for text in self.unread_above()))
        self._factors = self._add_factor_columns(chunk)
        chunk = self.asides.without_notes(chunk)
        self._refuse_unused_numbers(chunk)
        items = self._read(chunk)
        self.layout.settle_doubts()
        self._mistakes.raise_any()
        if not items:
            raise InputError("the table has no rows below its header")
        if table.repeats:
            return items
        values = {name: [item.values[name] for item in items] for name in items[0].values}
        return [Item(values, {name: [item.typed[name] for item in items] for name in values})]

    def notes(self) -> Iterator[str]:
        yield from super().notes()
        if unused := [quoted(self.layout.titles[place]) for place in self._unstated_labels()]:
            yield f"not used: {some_of(unused)}"

    def _unstated_labels(self) -> list[int]:
        layout = self.layout
        return [
            place for place in layout.labels if not layout.headers.label_of(layout.titles[place])
        ]

    def _is_numbering(self, place: int) -> bool:
        title = self.layout.titles[place]
        return is_numbering(title) or bare(title) == self._table.name

    def _add_factor_columns(self, chunk: Chunk) -> dict[Input, str]:
        """Each other column of a combination is one of its factors, headed by the load case."""
        layout, found = self.layout, dict[Input, str]()
        by_name = [key for key in self._table.keys.values() if key.form == "by name"]
        for key, place in itertools.product(by_name, self._unstated_labels()):
            header, cells = layout.titles[place], as_labels(chunk.columns[place])
            counts = self._is_numbering(place) and len({*cells}) == len(cells)
            counts &= not any("." in text or "," in text for text in cells)
            if (
                header
                and not counts
                and (UNSAVED in cells or any(map(_MEANT_AS_FACTOR.fullmatch, cells)))
            ):
                own = Key(header.removeprefix(key.name + "."), key.meaning)
                target = Target(own, (self._table.name, key.name), is_item=True)
                if any(other.target == target for other in found):
                    raise InputError(f"two columns give {target.name}")
                found[Input(place, header, target)] = key.name
                del layout.labels[place]
        layout.inputs += found
        self.asides = Asides(layout)
        return found

    def _refuse_unused_numbers(self, chunk: Chunk) -> None:
        headers, taken = self.layout.headers, [column.target for column in self.layout.inputs]
        Labels(self.layout, []).refuse_misspelt(self._mistakes)
        for place in self._unstated_labels():
            if not self._is_numbering(place) and any(map(is_quantity, chunk.columns[place])):
                title = self.layout.titles[place]
                hint = did_you_mean(headers.likely_keys(title, taken, numbers=True)) or "."
                name = self.layout.name_of(place)
                self._mistakes.add(
                    f"the numbers under {name} are not used{hint} {headers.if_a_label(title)}"
                )

    def _read(self, chunk: Chunk) -> list[Item]:
        numeric = [column.place for column in self.layout.inputs if column.is_number]
        self.layout.note_cells(chunk.columns)
        self.notation.observe([re.sub(r"\[.*", "", chunk.lines(place)) for place in numeric])
        self._bad, items, last_total = self._too_long(chunk), list[Item](), 0
        for i, number in enumerate(chunk.numbers):
            item, name = self._item(chunk, i), self._name_of_summary(chunk.row(i))
            if name and (_is_sum(item, items) or _is_sum(item, items[last_total:])):
                self.asides.note("a total is no item, and was left out", number, name)
                last_total = len(items)
                continue
            if name:
                self._mistakes.add(
                    f"row {number} is called {quoted(name)}, but is not the sum of those above; "
                    "delete it if it is a summary, or else rename it"
                )
            self._mistakes.add(*self._bad.get(i, ()))
            items.append(item)
        return items

    def _name_of_summary(self, row: Row) -> str:
        """A combination may have any name, and a load case may be called max."""
        texts = [row[c.place].strip() for c in self.layout.inputs if c.target.key.form == "text"]
        labels = [row[place].strip() for place in self.layout.labels]
        found = [*filter(_TOTAL.search, texts + labels), *filter(_STATISTIC.fullmatch, labels)]
        return found[0] if found and not self._factors else ""

    def _item(self, chunk: Chunk, index: int) -> Item:
        item = Item({}, {})
        for column in self.layout.inputs:
            key, (text,) = column.target.key, as_labels([chunk.columns[column.place][index]])
            try:
                if text or key.required or (not self._table.repeats and key.default is None):
                    value, unit = self._cell(column, chunk, index, text)
                elif self._table.repeats:
                    continue
                else:
                    value, unit = key.default if key.choices else float(key.default), ""
                    text = str(key.default)
            except InputError as error:
                if column in self._factors:
                    error = InputError(f"{error}. {self.layout.headers.if_a_label(column.header)}")
                self._refuse(error, chunk, index, column)
                continue
            if column in self._factors:
                item.values.setdefault(self._factors[column], {})[key.name] = value
            else:
                item.values[key.name], item.typed[key.name] = value, f"{text} {unit}".rstrip()
        return item

    def _cell(self, column: Input, chunk: Chunk, index: int, text: str) -> tuple[Any, str]:
        """Its value, and any unit that it takes from its column or its row."""
        key, cell = column.target.key, chunk.columns[column.place][index]
        if not text or cell == UNSAVED:
            self._number(column, cell, "")  # which says why it is no value
        if key.choices and key.takes_list and self._table.repeats:
            return [pick(key.name, word, key.choices) for word in re.findall(r"\w+", text)], ""
        if not column.is_number:
            return pick(key.name, text, key.choices) if key.choices else text, ""
        unit = self._unit_of_row(column, chunk, index)
        factor = self._factor(column, unit)
        if key.takes_list and self._table.repeats:
            # A comma between digits may part two items, or be the decimal mark of one.
            has_commas = self.notation.usual == "," or self.notation.stated == ","
            if re.search(r"\d,\d", text) and has_commas == text.startswith("["):
                raise InputError(f"{quoted(text)} is ambiguous; write a list as in [0, 1.5]")
            if text.startswith("["):
                column.has_plain_cells = True
                return _scaled_list(text, factor), unit
        value = scaled(self._number(column, cell, unit), factor)
        if self.notation.split(cell)[1]:
            return value, ""
        if column.unit_place is not None and not unit:
            raise InputError("its unit is empty")
        return value, unit


def _is_sum(total: Item, items: list[Item]) -> bool:
    """Whether each of its numbers is the sum of those of two items or more."""
    numbers = {name: value for name, value in total.values.items() if isinstance(value, float)}
    return (
        len(items) > 1
        and bool(numbers)
        and all(
            math.isclose(
                value, sum(np.sum(item.values.get(name, 0)) for item in items), rel_tol=ROUNDING
            )
            for name, value in numbers.items()
        )
    )


def _scaled_list(text: str, factor: Fraction) -> Any:
    def number(digits: str) -> float:
        return scaled(float(digits), factor)

    try:
        return json.loads(text, parse_int=number, parse_float=number)
    except (ValueError, RecursionError):
        raise InputError(f"{quoted(text)} is no list of numbers, such as [0, 1.5]") from None
