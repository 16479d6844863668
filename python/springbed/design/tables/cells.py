"""Reading the cells of a table as values of a case."""

import contextlib
import dataclasses
import itertools
import math
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

import numpy as np

from springbed._base.arrays import Array
from springbed._base.errors import InputError, one_of
from springbed.design._mistakes import Tally
from springbed.design._schema import as_count, pick
from springbed.design.tables.asides import Asides
from springbed.design.tables.columns import Headers
from springbed.design.tables.layout import Input, Layout
from springbed.design.tables.remarks import quoted
from springbed.design.tables.table import Chunk, Source
from springbed.design.tables.unit_columns import read_unit_columns
from springbed.design.tables.unit_rows import read_row_below, read_rows_above
from springbed.design.tables.workbook_reader import UNSAVED, Shown, as_labels
from springbed.design.tables.writers import Column
from springbed.design.text.numbers import Notation, starts_as_number
from springbed.design.text.scaling import scaled, scaled_column
from springbed.design.text.spellings import bare_unit
from springbed.design.text.units import conversion

_MARKS = {"point": ".", "comma": ","}


@dataclasses.dataclass
class Cases:
    """Rows to solve. An input's values are an array of numbers, or a list of choices or counts."""

    numbers: list[int]
    values: list[Any]  # for each input, in the case's units
    table: list[Column]  # for the output: the labels, and the inputs as they were understood


class Reader:
    def __init__(self, source: Source, headers: Headers, units: str, mistakes: Tally) -> None:
        self.layout = layout = Layout(source, headers, units, mistakes)
        read_row_below(layout)
        read_unit_columns(layout)
        read_rows_above(layout)
        decimal = headers.options.decimal
        self.notation = Notation(
            usual="," if source.separator == ";" else ".",
            stated=decimal and _MARKS[one_of(headers.options.name("decimal"), decimal, _MARKS)],
            advice=f", or give the table's mark with {headers.options.name('decimal')}",
            is_typed=source.separator is not None,
        )
        self.asides, self._units, self._mistakes = Asides(layout), units, mistakes
        self._first_without_unit: dict[Input, int] = {}  # of a column with a column of units
        self._bad: dict[int, list[str]] = {}  # this chunk's mistakes, by the index of their row

    def notes(self) -> Iterator[str]:
        """How the table has been read."""
        yield from self.layout.source.notes
        if self.layout.source.header_row:
            yield self.layout.source.place
        yield from (column.use(self._units) for column in self.layout.inputs)
        if grouped := self.notation.grouped:
            yield f"digits are grouped: {grouped} is {grouped[:-4]}{grouped[-3:]}"

    def unread_above(self) -> Iterator[str]:
        """A block of values, or another table."""
        above, headers = self.layout.source.above, self.layout.headers
        for at, row in enumerate(above):
            names = [quoted(text) for text in row if headers.count_known([text])]
            if names and any(map(starts_as_number, itertools.chain(*above[at:]))):
                yield f"row {at + 1} names {names[0]}, but is above the header and is not read"

    def warnings(self) -> list[str]:
        return [*self.layout.source.warnings, *self.unread_above(), *self.asides.warnings]

    def read(self, chunk: Chunk) -> Cases:
        """The rows that are cases and have no mistake."""
        inputs, chunk = self.layout.inputs, self.asides.without_notes(chunk)
        self.layout.note_cells(chunk.columns)
        self.notation.observe([chunk.lines(column.place) for column in inputs])
        self._bad = self._too_long(chunk)
        read = [(self._numbers if c.is_number else self._choices)(c, chunk) for c in inputs]
        values = [self._converted(c, own, chunk) for c, own in zip(inputs, read, strict=True)]
        numbers = [np.array(v, float) for c, v in zip(inputs, values, strict=True) if c.is_number]
        totals = self.asides.totals(chunk, numbers)
        for i in sorted(self._bad.keys() - totals):
            self._mistakes.add(*self._bad[i])
        if dropped := {*self._bad, *totals}:
            chunk = chunk.without(dropped)
            read, values = ([_without(own, dropped) for own in both] for both in (read, values))
        table: dict[int, Column] = {}
        for column, own in zip(inputs, read, strict=True):
            words = {choice: str(choice).lower() for choice in column.target.key.choices}
            table[column.place] = [words[choice] for choice in own] if words else own
        copied = [table[i] if i in table else as_labels(own) for i, own in enumerate(chunk.columns)]
        return Cases(chunk.numbers, values, copied)

    def _too_long(self, chunk: Chunk) -> dict[int, list[str]]:
        width = len(chunk.columns)
        advice = "a number with a comma needs quotes, or semicolons between cells"
        advice = advice if self.layout.source.sheet is None else "give each column a header"
        return {
            i: [
                f"row {number} has {width + len(chunk.overflow[number])} cells, but the header has "
                f"{width}; {advice}"
            ]
            for i, number in enumerate(chunk.numbers if chunk.overflow else ())
            if number in chunk.overflow
        }

    def _refuse(self, error: InputError, chunk: Chunk, index: int, column: Input) -> None:
        if (number := chunk.numbers[index]) not in chunk.overflow:
            place = f", column {quoted(column.header)}" * (
                column.is_number or column.target.is_item
            )
            self._bad.setdefault(index, []).append(f"row {number}{place}: {error}")

    def _factor(self, column: Input, unit: str) -> Fraction:
        return conversion(unit, column.target.key.dimension, self._units)

    def _numbers(self, column: Input, chunk: Chunk) -> Array:
        """In the unit of the column, or of each row where a column of units gives that."""
        cells, text = chunk.columns[column.place], chunk.lines(column.place)
        for mark, other in (".", ","), (",", "."):
            is_sure = mark not in text or self.notation.is_decimal(mark)
            if is_sure and other not in text and "_" not in text and column.unit_place is None:
                with contextlib.suppress(ValueError):
                    values = np.array(
                        cells if mark == "." else [c.replace(",", ".") for c in cells], dtype=float
                    )
                    if np.isfinite(values).all():
                        column.has_plain_cells = True
                        return values
        values = np.full(len(cells), np.nan)
        for i, cell in enumerate(cells):
            try:
                values[i] = self._number(column, cell, self._unit_of_row(column, chunk, i))
            except InputError as error:
                self._refuse(error, chunk, i, column)
            if column.has_plain_cells and column.unit_place is not None and not column.unit:
                self._first_without_unit.setdefault(column, chunk.numbers[i])
        if column.own_units and column in self._first_without_unit:
            row = self._first_without_unit[column]
            self._mistakes.add(f"row {row}, column {quoted(column.header)}: its unit is empty")
        return values

    def _unit_of_row(self, column: Input, chunk: Chunk, index: int) -> str:
        if column.unit_place is None:
            return column.unit
        text = chunk.columns[column.unit_place][index].strip()
        unit = bare_unit(text) or text
        if unit and column.unit and self._factor(column, unit) != self._factor(column, column.unit):
            raise InputError(f"the cell has two units, {column.unit} and {unit}")
        return unit or column.unit

    def _number(self, column: Input, cell: str, wanted: str) -> float:
        if not cell.strip():
            raise InputError("the cell is empty")
        if cell == UNSAVED:
            raise InputError(
                "its formula has no saved value; open the workbook in a spreadsheet and save it"
            )
        number, unit = self.notation.split(cell)
        factor = self._factor(column, wanted)
        if not unit:
            if wanted == column.unit:
                column.has_plain_cells = True
            else:
                column.own_units.add(wanted)
            return float(number)
        value = scaled(number, self._factor(column, unit) / factor)
        stored = cell.stored if isinstance(cell, Shown) else None
        if wanted and stored is not None and not math.isclose(value, stored):
            raise InputError(f"its number format has the unit {unit}, but its column has {wanted}")
        column.own_units.add(unit)
        return value

    def _converted(self, column: Input, values: Any, chunk: Chunk) -> Any:
        if not column.is_number:
            return values
        if column.unit_place is None:
            values = scaled_column(values, self._factor(column, column.unit))
        else:
            rows_by_unit, values = dict[str, list[int]](), values.copy()
            for i in np.flatnonzero(~np.isnan(values)).tolist():
                rows_by_unit.setdefault(self._unit_of_row(column, chunk, i), []).append(i)
            for unit, rows in rows_by_unit.items():
                values[rows] = scaled_column(values[rows], self._factor(column, unit))
        return self._counts(column, values, chunk) if column.target.key.is_count else values

    def _counts(self, column: Input, values: Array, chunk: Chunk) -> list[int]:
        counts = [1] * len(values)
        for i in np.flatnonzero(~np.isnan(values)).tolist():
            try:
                counts[i] = as_count(column.target.name, float(values[i]))
            except InputError as error:
                self._refuse(error, chunk, i, column)
        return counts

    def _choices(self, column: Input, chunk: Chunk) -> list[Any]:
        cells, chosen, errors = chunk.columns[column.place], {}, {}
        for cell in set(cells):
            try:
                chosen[cell] = pick(column.target.name, cell, column.target.key.choices)
            except InputError as error:
                errors[cell] = error
        for i, cell in enumerate(cells if errors else ()):
            if cell in errors:
                self._refuse(errors[cell], chunk, i, column)
        return list(map(chosen.get, cells))


def _without(values: Any, dropped: set[int]) -> Any:
    if isinstance(values, list):
        return [value for i, value in enumerate(values) if i not in dropped]
    return np.delete(values, list(dropped))
