"""A case's repeated table, or its layers, from the rows of a file or a DataFrame."""

import dataclasses
import itertools
import json
import os
import re
from fractions import Fraction
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np

from springbed._base.errors import InputError, listed, refusal
from springbed.design._kind import Kind
from springbed.design._mistakes import Tally, about
from springbed.design._schema import MAX_ITEMS, Key, Table, pick, plain
from springbed.design.tables.asides import Asides
from springbed.design.tables.cells import Reader
from springbed.design.tables.columns import Headers, ReadOptions, Target
from springbed.design.tables.labels import Labels, is_numbering
from springbed.design.tables.layout import Input
from springbed.design.tables.remarks import quoted, said_of
from springbed.design.tables.sources import is_frame, open_table
from springbed.design.tables.table import Chunk
from springbed.design.tables.workbook_reader import UNSAVED, as_labels
from springbed.design.text.scaling import scaled

_OPTIONS = ("file", "sheet", "decimal", "encoding", "labels")

Values: TypeAlias = dict[str, Any]


@dataclasses.dataclass
class Items:
    shared: Any  # the keys that the case itself gives them all
    rows: list[tuple[Values, Values]]  # each one's values in the case's units, and as typed
    path: str = ""
    notes: list[str] = dataclasses.field(default_factory=list)
    warnings: list[str] = dataclasses.field(default_factory=list)


def read_items(given: Any, table: Table, kind: Kind, units: str, folder: Path) -> Items:
    """`given` is a path, a DataFrame, or a table with a `file`. Anything else is one item."""
    has_rows = table.repeats or any(key.takes_list for key in table.keys.values())
    if has_rows and (is_frame(given) or (isinstance(given, str) and Path(given).suffix)):
        given = {"file": given}
    if not (has_rows and isinstance(given, dict) and "file" in map(plain, given)):
        return Items(given, [({}, {})])
    shared = {name: value for name, value in given.items() if plain(name) not in _OPTIONS}
    stated = {plain(name): value for name, value in given.items() if name not in shared}
    labels = listed(f"{table.name}.labels", stated.pop("labels", ()), (str,))
    source = stated.pop("file") if is_frame(stated["file"]) else None
    for name, value in stated.items():
        if not isinstance(value, str) or not value.isprintable():
            raise refusal(f"{table.name}.{name}", value, "text in quotes")
    name = stated.pop("file", table.name)
    if source is None and not os.path.isfile(source := folder / name):
        raise InputError(f"{table.name}: there is no file {source}")
    options = ReadOptions(**stated, labels=labels, spelling=table.name + ".{}")
    keys = [key for key in table.keys.values() if key.form != "by name"]
    targets = [Target(key, (table.name,), is_item=True) for key in keys]
    headers, mistakes = Headers(kind, targets, [table.name], options), Tally()
    with about(name), open_table(source, headers) as opened:
        reader = _ItemReader(opened, headers, units, mistakes)
        rows = reader.rows(table)
    path = str(source) if isinstance(source, Path) else ""
    return Items(
        shared, rows, path, said_of(name, reader.notes()), said_of(name, reader.warnings())
    )


class _ItemReader(Reader):
    """It reads cell by cell, since here an empty one leaves its key out, and one may be a list."""

    def rows(self, table: Table) -> list[tuple[Values, Values]]:
        by_name = self._add_columns_by_name(table)
        labels, rows = Labels(self.layout, []), list[tuple[Values, Values]]()
        labels.refuse_misspelt(self._mistakes)
        for chunk in self.layout.source.chunks(1):
            rows += self._read_chunk(chunk, table, by_name)
            labels.observe(chunk.columns, self._mistakes, is_strict=True)
            if len(rows) > MAX_ITEMS:
                raise InputError(f"a case's table may have {MAX_ITEMS:,} rows, but this has more")
        self.layout.settle_doubts()
        if not self.layout.inputs:
            self._mistakes.add(f"no header names a key; they are {', '.join(table.keys)}")
        elif not rows and not self._mistakes.lines:
            self._mistakes.add("the table has no rows below its header")
        self._mistakes.raise_any()
        if table.repeats:
            return rows
        values, typed = (
            {name: [row[i][name] for row in rows] for name in rows[0][i]} for i in (0, 1)
        )
        return [(values, typed)]

    def _add_columns_by_name(self, table: Table) -> dict[Input, str]:
        """Each other column is one of a combination's factors, and is headed by its load case."""
        layout, found = self.layout, dict[Input, str]()
        for key in (key for key in table.keys.values() if key.form == "by name"):
            for place in sorted(layout.numeric & layout.labels.keys()):
                header = layout.titles[place]
                if header and not is_numbering(header) and not layout.headers.label_of(header):
                    own = Key(header.removeprefix(key.name + "."), key.meaning)
                    column = Input(place, header, Target(own, (table.name, key.name), is_item=True))
                    if any(other.target == column.target for other in found):
                        raise InputError(f"two columns give {column.target.name}")
                    found[column] = key.name
                    layout.inputs.append(column)
                    del layout.labels[place]
        self.asides = Asides(layout)
        return found

    def _read_chunk(
        self, chunk: Chunk, table: Table, by_name: dict[Input, str]
    ) -> list[tuple[Values, Values]]:
        chunk, inputs = self.asides.without_notes(chunk), self.layout.inputs
        numeric = [column for column in inputs if column.is_number]
        self.layout.note_cells(chunk.columns)
        self.notation.observe([re.sub(r"\[.*", "", chunk.lines(c.place)) for c in numeric])
        self._bad = self._too_long(chunk)
        numbers = np.zeros((len(numeric), len(chunk.numbers)))
        rows = [(dict[str, Any](), dict[str, Any]()) for _ in chunk.numbers]
        for i, column in itertools.product(range(len(rows)), inputs):
            key, (values, typed) = column.target.key, rows[i]
            text = as_labels([chunk.columns[column.place][i]])[0]
            if not text and table.repeats and not key.required:
                continue
            try:
                value, unit = self._cell(column, chunk, i, text)
            except InputError as error:
                self._refuse(error, chunk, i, column)
                continue
            if column in by_name:
                values.setdefault(by_name[column], {})[key.name] = value
            else:
                values[key.name], typed[key.name] = value, f"{text} {unit}".rstrip()
            if isinstance(value, float):
                numbers[numeric.index(column), i] = value
        totals = [] if by_name else self.asides.totals(chunk, list(numbers))
        for i in sorted(self._bad.keys() - totals):
            self._mistakes.add(*self._bad[i])
        return [row for i, row in enumerate(rows) if i not in totals]

    def _cell(self, column: Input, chunk: Chunk, index: int, text: str) -> tuple[Any, str]:
        """Its value, and any unit that it takes from its column or its row."""
        key, cell = column.target.key, chunk.columns[column.place][index]
        if not text or cell == UNSAVED:
            self._number(column, cell, "")  # which says why it is no value
        if key.choices and key.takes_list:
            return [pick(key.name, word, key.choices) for word in re.findall(r"[\w-]+", text)], ""
        if not column.is_number:
            return pick(key.name, text, key.choices) if key.choices else text, ""
        unit = self._unit_of_row(column, chunk, index)
        factor = self._factor(column, unit)
        if key.takes_list and text.startswith("["):
            column.has_plain_cells = True
            return _scaled_list(text, factor), unit
        value = scaled(self._number(column, cell, unit), factor)
        if column.unit_place is not None and not unit and not self.notation.split(cell)[1]:
            raise InputError("its unit is empty")
        return value, "" if self.notation.split(cell)[1] else unit


def _scaled_list(text: str, factor: Fraction) -> Any:
    def number(digits: str) -> float:
        return scaled(float(digits), factor)

    try:
        return json.loads(text, parse_int=number, parse_float=number)
    except (ValueError, RecursionError):
        raise InputError(f"{quoted(text)} is no list of numbers, such as [0, 1.5]") from None
