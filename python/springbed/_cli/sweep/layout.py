"""Which columns set values, and in which units, wherever in the table those are written."""

import dataclasses
import re
from collections.abc import Iterable, Sequence

from springbed._base.errors import InputError
from springbed._base.units import unit_label
from springbed._cli.files import about
from springbed._cli.mistakes import Tally
from springbed._cli.numbers import starts_as_number
from springbed._cli.schema import plain
from springbed._cli.spellings import bare_unit, system_of, units_mentioned
from springbed._cli.sweep.columns import Headers, Target, split_header
from springbed._cli.sweep.remarks import quoted
from springbed._cli.sweep.table import Row, Source, cell, column_letters, is_blank
from springbed._cli.units import conversion, fits, is_foreign

_UNIT_WORD = re.compile(r"(?:^|_)(?:units?|uom|einheit|unité|unidad)(?:_of|_for)?(?:_|$)")
_NO_UNIT = re.compile(r"[\[(]?[-–—]*[])]?")


@dataclasses.dataclass(eq=False)
class Input:
    """A column that overrides a value of the case."""

    place: int
    header: str
    target: Target
    unit: str = ""
    origin: str = ""  # of a unit that is not in the header
    unit_place: int | None = None  # of a column that gives each row's unit
    own_units: set[str] = dataclasses.field(default_factory=set)  # found in its cells
    has_plain_cells: bool = False  # whose unit is the case's, for lack of another

    @property
    def is_number(self) -> bool:
        return not self.target.key.choices

    @property
    def lacks_unit(self) -> bool:
        return self.is_number and not self.unit and self.unit_place is None

    def takes(self, unit: str) -> bool:
        return self.is_number and fits(unit, self.target.key.dimension)


@dataclasses.dataclass(frozen=True)
class _Doubt:
    """A unit that may or may not hold for some columns."""

    unit: str
    place: str
    inputs: Sequence[Input]


class Layout:
    def __init__(self, source: Source, headers: Headers, units: str, mistakes: Tally) -> None:
        self._source, self._headers, self._units, self._mistakes = source, headers, units, mistakes
        self.inputs: list[Input] = []
        self.titles = list(source.header)  # with the units from elsewhere, for the output
        self.labels: list[int] = []
        self.idle_unit_columns: list[int] = []  # which govern no input
        self._doubts: dict[tuple[object, ...], _Doubt] = {}
        self._unclear_columns: list[int] = []

        self._read_header()
        self._read_row_below()
        self._read_unit_columns()
        self._read_rows_above()
        if source.sheet:
            self.note_text(source.sheet, "the sheet's name")

    def note_text(self, text: str, place: str) -> None:
        """A title or a footnote, whose units may be meant for any column."""
        for unit in units_mentioned(text):
            self._doubt(unit, place, self.inputs)

    def note_cells(self, columns: list[list[str]]) -> None:
        for place in self._unclear_columns:
            for unit in filter(None, map(bare_unit, dict.fromkeys(columns[place]))):
                self._doubt(unit, f"column {column_letters(place)}", self.inputs)

    def settle_doubts(self) -> None:
        """Refuses each unclear unit that would change a number that has been read."""
        for doubt in self._doubts.values():
            bare = [c for c in doubt.inputs if c.lacks_unit and c.has_plain_cells]
            with self._mistakes.noting(), about(doubt.place):
                self._settle(doubt, bare)
        self._doubts.clear()

    def _settle(self, doubt: _Doubt, bare: list[Input]) -> None:
        if not bare:
            return
        for column in bare:
            dimension = column.target.key.dimension
            if column.takes(doubt.unit) and conversion(doubt.unit, dimension, self._units) != 1:
                name, own = column.header, unit_label(dimension, self._units) or "-"
                raise InputError(
                    f"it is unclear whether the unit {doubt.unit} holds for {quoted(name)}; "
                    f"head that column {name} [{doubt.unit}] or {name} [{own}]"
                )
        if is_foreign(doubt.unit, self._units) and not any(
            c.takes(doubt.unit) for c in self.inputs
        ):
            warning = f"{doubt.place} has the unit {doubt.unit}, but no column is read in it"
            self._source.warnings += [warning] * (warning not in self._source.warnings)

    def _doubt(self, unit: str, place: str, inputs: Sequence[Input]) -> None:
        self._doubts.setdefault((unit, *inputs), _Doubt(unit, place, inputs))

    def _read_header(self) -> None:
        for place, header in enumerate(self._source.header):
            with self._mistakes.noting():
                if (target := self._headers.target(header)) is None:
                    self.labels.append(place)
                    continue
                if any(other.target == target for other in self.inputs):
                    raise InputError(f"two columns give {target.name}")
                column = Input(place, header, target, self._headers.split(header)[1])
                with about(f"the header {quoted(header)}"):
                    conversion(column.unit, target.key.dimension, self._units)
                self.inputs.append(column)

    def _within(self, places: Iterable[int]) -> list[Input]:
        return [c for c in self.inputs if c.is_number and c.place in places]

    def _holds_numbers(self, place: int) -> bool:
        return any(map(starts_as_number, self._source.column(place)))

    def _give(self, column: Input, unit: str, row: int) -> None:
        dimension = column.target.key.dimension
        with self._mistakes.noting(), about(f"row {row}, column {quoted(column.header)}"):
            factor = conversion(unit, dimension, self._units)
            if column.unit and factor != conversion(column.unit, dimension, self._units):
                raise InputError(f"the column has two units, {column.unit} and {unit}")
            if not column.unit:
                column.unit, column.origin = unit, f"row {row}"
                self.titles[column.place] = f"{split_header(column.header)[0]} [{unit}]"

    def _give_label(self, place: int, unit: str) -> None:
        if place in self.labels and self.titles[place] and not split_header(self.titles[place])[1]:
            self.titles[place] += f" [{unit}]"

    def _read_row_below(self) -> None:
        source = self._source
        at, row = next(((i, r) for i, r in enumerate(source.sample) if not is_blank(r)), (0, []))
        texts = {c: cell(row, c.place) for c in self.inputs if c.is_number}
        has_number = any(starts_as_number(t) and not bare_unit(t) for t in texts.values())
        if has_number or not any(map(bare_unit, texts.values())):
            return
        number = source.header_row + 1 + at
        source.skip(at + 1)
        for column, text in texts.items():
            if not _NO_UNIT.fullmatch(text):
                self._give(column, bare_unit(text) or text.strip("[]"), number)
        for place in self.labels:
            if unit := bare_unit(cell(row, place)):
                self._give_label(place, unit)

    def _read_unit_columns(self) -> None:
        found = {
            place: units for place in self.labels if (units := self._units_in(place)) is not None
        }
        for place, units in found.items():
            self.labels.remove(place)
            with self._mistakes.noting(), about(f"the column of units {column_letters(place)}"):
                if (column := self._governed(place, units, others=found)) is None:
                    self.idle_unit_columns.append(place)
                elif column.unit_place is not None:
                    raise InputError(f"{quoted(column.header)} has one already")
                else:
                    column.unit_place = place

    def _subject(self, place: int) -> str:
        """Of the header "shear unit", shear."""
        return _UNIT_WORD.sub("_", plain(re.sub(r"\W+", " ", self._source.header[place]))).strip(
            "_"
        )

    def _units_in(self, place: int) -> list[str] | None:
        """The first units of a column of them, or None for any other column."""
        header, cells = self._source.header[place], self._source.column(place)
        units = list(dict.fromkeys(filter(None, map(bare_unit, cells))))
        all_units = all(map(bare_unit, cells))
        if _UNIT_WORD.search(plain(re.sub(r"\W+", " ", header))):
            is_named = self._headers.count_known([self._subject(place)]) > 0
            return units if is_named or all_units or any(len(u) > 1 for u in units) else None
        if units and all_units and not header:
            return units
        if all_units and any(len(unit) > 1 for unit in units):  # or MN is Minnesota
            self._source.warnings.append(
                f"{quoted(header)} is only copied; if it holds units, head it 'unit'"
            )
        return None

    def _governed(self, place: int, units: list[str], others: Iterable[int]) -> Input | None:
        if subject := self._subject(place):
            target = self._headers.target(subject)
            if named := [c for c in self.inputs if c.target == target]:
                return named[0]
            if any(plain(split_header(self.titles[p])[0]) == subject for p in self.labels):
                return None
        fitting = [c for c in self.inputs if c.is_number and all(map(c.takes, units))]
        left = next((c for c in fitting if c.place == place - 1), None)
        if left is None and any(map(system_of, units)):
            raise InputError('it cannot change the unit system; give units as in "width [mm]"')
        rivals = [c for c in fitting if c.lacks_unit and c.place + 1 not in others]
        if left and not (rivals and units):
            return left
        if (
            not left
            and units
            and len(rivals) == 1
            and not (place - 1 in self.labels and self._holds_numbers(place - 1))
        ):
            return rivals[0]
        self._unclear_columns.append(place)
        return None

    def _read_rows_above(self) -> None:
        """From the nearest up, so that a column's own unit comes before its group's."""
        adjoins = True
        for at, row in reversed(list(enumerate(self._source.above))):
            adjoins &= not is_blank(row)
            places = [place for place, text in enumerate(row) if text.strip()]
            for place, after in zip(places, [*places[1:], len(self.titles)], strict=False):
                text, where = row[place].strip(), f"row {at + 1}"
                last = self._source.merged.get((at, place))
                own = range(place, min(place if last is None else last, len(self.titles) - 1) + 1)
                if not adjoins or not any(map(self._holds_numbers, own)):
                    self.note_text(f"({text})" if len(bare_unit(text) or "") > 1 else text, where)
                    continue
                if bare_unit(text) or self._is_row_of_units(row):
                    self._read_unit_above(text, row, at + 1, own)
                elif len(places) > 1 or any(self.titles[:place]) or self._spans_alike(text, own):
                    self._read_group_heading(text, at + 1, own)
                else:
                    self.note_text(text, where)
                if last is None:  # a merged heading, saved as text, leaves empty cells to its right
                    for unit in [bare_unit(text)] if bare_unit(text) else units_mentioned(text):
                        if unit and (beside := self._within(range(place + 1, after))):
                            self._doubt(unit, where, beside)

    def _is_row_of_units(self, row: Row) -> bool:
        """One letter alone may be a symbol, as T for a tension or k for a stiffness."""
        texts = [
            cell(row, place) for place in range(len(self.titles)) if self._holds_numbers(place)
        ]
        is_plain = any(bare_unit(text) and (len(text) > 1 or text in "m%°\"'") for text in texts)
        return is_plain or any(_UNIT_WORD.fullmatch(plain(text.rstrip(": "))) for text in row)

    def _read_unit_above(self, text: str, row: Row, number: int, own: range) -> None:
        unit, columns = bare_unit(text), self._within(own)
        if unit and not self._is_row_of_units(row):
            self._doubt(unit, f"row {number}", [c for c in columns if c.takes(unit)])
        elif not unit and (units_mentioned(text) or " " in text or len(own) > 1):
            self._read_group_heading(text, number, own)
        elif not _NO_UNIT.fullmatch(text) and not _UNIT_WORD.fullmatch(plain(text.rstrip(":"))):
            if len(own) > 1:
                self._read_group_heading(f"({unit})", number, own)
                return
            for column in columns:
                self._give(column, unit or text.strip("[]"), number)
            if unit:
                self._give_label(own[0], unit)

    def _spans_alike(self, text: str, own: range) -> bool:
        """Whether a heading that could be a title is merged over columns that all take its unit."""
        columns, units = self._within(own), units_mentioned(text)
        with self._mistakes.noting():
            return len(columns) == len(own) > 1 and all(any(map(c.takes, units)) for c in columns)
        return False

    def _read_group_heading(self, text: str, number: int, own: range) -> None:
        units, columns = units_mentioned(text), self._within(own)
        for column in columns:
            with self._mistakes.noting(), about(f"row {number}"):
                if column.lacks_unit and len(fitting := list(filter(column.takes, units))) == 1:
                    self._give(column, fitting[0], number)
        for unit in units:
            self._doubt(unit, f"row {number}", columns)
