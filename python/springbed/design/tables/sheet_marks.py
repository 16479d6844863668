"""What openpyxl leaves out of a sheet that it streams: merges, what is hidden, unsaved formulas."""

import dataclasses
from typing import IO
from xml.parsers import expat

from springbed._base.errors import InputError
from springbed._base.extras import import_extra


@dataclasses.dataclass
class Marks:
    """Rows and columns count from 0."""

    merged: dict[tuple[int, int], int] = dataclasses.field(default_factory=dict)  # the last column
    # By the first row of each merged range: its last row, and its columns.
    ranges: dict[int, list[tuple[int, range]]] = dataclasses.field(default_factory=dict)
    hidden_rows: list[int] = dataclasses.field(default_factory=list)
    hidden_columns: list[range] = dataclasses.field(default_factory=list)
    unsaved: dict[int, list[int]] = dataclasses.field(default_factory=dict)  # columns, by row


class _Scanner:
    def __init__(self, never_calculated: bool) -> None:
        self.marks, self._cells = Marks(), import_extra("openpyxl.utils.cell", "cli")
        # A program that writes formulas and cannot work them out saves 0 or nothing.
        self._no_value = ("", "0") if never_calculated else ("",)
        self._row = self._column = -1
        self._cell: dict[str, str] = {}
        self._is_formula = False
        self._value: list[str] | None = None

    def open(self, tag: str, attributes: dict[str, str]) -> None:
        name = tag.rpartition(":")[2]
        if name == "c":
            self._cell, self._is_formula, self._value = attributes, False, None
            self._column += 1
        elif name == "f":
            self._is_formula = True
        elif name == "v" and self._is_formula:
            self._value = []
        elif name == "row":
            self._row, self._column = int(float(attributes.get("r", self._row + 2))) - 1, -1
            if attributes.get("hidden") in ("1", "true"):
                self.marks.hidden_rows.append(self._row)
        elif name == "col" and attributes.get("hidden") in ("1", "true"):
            self.marks.hidden_columns.append(
                range(int(attributes["min"]) - 1, int(attributes["max"]))
            )
        elif name == "mergeCell":
            first, row, last, bottom = self._cells.range_boundaries(attributes["ref"])
            self.marks.merged[row - 1, first - 1] = last - 1
            self.marks.ranges.setdefault(row - 1, []).append((bottom - 1, range(first - 1, last)))

    def text(self, text: str) -> None:
        if self._value is not None:
            self._value.append(text)

    def close(self, tag: str) -> None:
        if not self._is_formula or tag.rpartition(":")[2] != "c":
            return
        if "".join(self._value or ()).strip() in self._no_value and self._cell.get("t") != "str":
            if "r" in self._cell:
                self._column = self._cells.coordinate_to_tuple(self._cell["r"])[1] - 1
            self.marks.unsaved.setdefault(self._row, []).append(self._column)
        self._is_formula, self._value = False, None


def scan(xml: IO[bytes], *, never_calculated: bool) -> Marks:
    def refuse(*_: object) -> None:
        raise InputError("this cannot be read as .xlsx: a sheet declares a document type")

    scanner, parser = _Scanner(never_calculated), expat.ParserCreate()
    parser.StartDoctypeDeclHandler = refuse  # and with it any entity
    parser.StartElementHandler, parser.EndElementHandler = scanner.open, scanner.close
    parser.CharacterDataHandler = scanner.text
    parser.ParseFile(xml)
    return scanner.marks
