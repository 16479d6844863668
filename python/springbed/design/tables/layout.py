"""Which columns of a table set values, and what is known of their units."""

import dataclasses
import functools
from collections.abc import Iterable, Sequence

from springbed._base.errors import InputError
from springbed._base.units import unit_label
from springbed.design._hints import exact_factor
from springbed.design._mistakes import Tally, about
from springbed.design.tables.columns import Headers, Target, split_header
from springbed.design.tables.remarks import quoted, some_of
from springbed.design.tables.table import Source, column_letters
from springbed.design.text.mentions import units_mentioned
from springbed.design.text.numbers import starts_as_number
from springbed.design.text.spellings import bare_unit
from springbed.design.text.units import conversion, fits, is_foreign


@dataclasses.dataclass(eq=False)
class Input:
    """A column that gives a value of the case."""

    place: int
    header: str
    target: Target
    unit: str = ""
    origin: str = ""  # of a unit that is not in the header
    unit_place: int | None = None  # of a column that gives each row's unit
    own_units: set[str] = dataclasses.field(default_factory=set)  # found in its rows
    has_plain_cells: bool = False  # with no unit of their own or of their row

    @property
    def is_number(self) -> bool:
        return not self.target.key.choices and self.target.key.form != "text"

    @property
    def lacks_unit(self) -> bool:
        return self.is_number and not self.unit and self.unit_place is None

    def takes(self, unit: str) -> bool:
        return self.is_number and fits(unit, self.target.key.dimension)

    def use(self, units: str) -> str:
        """What it set, and in which unit."""
        unit = self.unit or unit_label(self.target.key.dimension, units)
        own, parts = some_of(sorted(self.own_units)), []
        if self.unit_place is not None:
            parts.append(f" [{own or unit}, from column {column_letters(self.unit_place)}]")
        else:
            if self.has_plain_cells and unit:
                origin = self.origin or ("its header" if self.unit else "the case")
                parts.append(f" [{unit}, from {origin}]")
            if own:
                parts.append(f" [{own}, from its cells]")
        return f"{quoted(self.header)} sets {self.target.name}" + " or".join(parts)


class Layout:
    """Made from the header. `unit_rows` and `unit_columns` add the units that stand elsewhere."""

    def __init__(self, source: Source, headers: Headers, units: str, mistakes: Tally) -> None:
        self.source, self.headers, self.units, self.mistakes = source, headers, units, mistakes
        self.inputs: list[Input] = []
        self.titles = list(source.header)  # with the units from elsewhere, for the output
        self.labels: dict[int, None] = {}  # their places, in order
        self.watched: set[int] = set()  # copied columns, which may hold units further down
        # Where each unit stands that may or may not hold for some columns.
        self._doubts: dict[tuple[str, tuple[Input, ...]], str] = {}
        for place in range(len(self.titles)):
            with mistakes.noting():
                self._read_title(place)

    def _read_title(self, place: int) -> None:
        if self.headers.count_known([self.titles[place]]):
            self.titles[place] = self._within_group(place)
        header = self.titles[place]
        if (target := self.headers.target(header)) is None:
            self.labels[place] = None
            return
        if any(other.target == target for other in self.inputs):
            raise InputError(f"two columns give {target.name}")
        column = Input(place, header, target, self.headers.split(header)[1])
        with about(f"the header {quoted(header)}"):
            exact_factor(self.headers.kind, target.key, column.unit, self.units)
        self.inputs.append(column)

    def _within_group(self, place: int) -> str:
        """Under the heading Joint, width is the joint's; and under Slab, E is the slab's."""
        at, header = len(self.source.above) - 1, self.titles[place]
        row = self.source.above[at] if self.source.above else []
        filled = [p for p, text in enumerate(row) if text.strip()]
        first = max((p for p in filled if p <= place), default=None)
        if first is None or (len(filled) == 1 and not any(self.titles[:first])):  # a title
            return header
        if len(row[first].strip()) < 3:  # a symbol or a unit: k over shear is not k_shear
            return header
        is_beneath = place <= self.source.merged.get((at, first), first)
        return self.headers.in_group(split_header(row[first])[0], header, is_sure=is_beneath)

    def name_of(self, place: int) -> str:
        """For a message."""
        title = self.titles[place]
        return quoted(title) if title else f"column {column_letters(place)}"

    def within(self, places: Iterable[int]) -> list[Input]:
        return [c for c in self.inputs if c.is_number and c.place in places]

    @functools.cached_property
    def numeric(self) -> set[int]:
        """The places of the columns that have numbers."""
        places = range(len(self.titles))
        return {place for place in places if any(map(starts_as_number, self.source.column(place)))}

    def give(self, column: Input, unit: str, row: int) -> None:
        dimension, units = column.target.key.dimension, self.units
        with self.mistakes.noting(), about(f"row {row}, column {quoted(column.header)}"):
            factor = exact_factor(self.headers.kind, column.target.key, unit, units)
            if column.unit and factor != conversion(column.unit, dimension, units):
                raise InputError(f"the column has two units, {column.unit} and {unit}")
            if not column.unit:
                column.unit, column.origin = unit, f"row {row}"
                self.titles[column.place] = f"{split_header(column.header)[0]} [{unit}]"

    def give_label(self, place: int, unit: str) -> None:
        if place in self.labels and self.titles[place] and not split_header(self.titles[place])[1]:
            self.titles[place] += f" [{unit}]"

    def doubt(self, unit: str, place: str, inputs: Sequence[Input]) -> None:
        self._doubts.setdefault((unit, tuple(inputs)), place)

    def note_text(self, text: str, place: str) -> None:
        """A title or a footnote, whose units may be meant for any column."""
        for unit in units_mentioned(text):
            self.doubt(unit, place, self.inputs)

    def note_cells(self, columns: list[list[str]]) -> None:
        for place in sorted(self.watched):
            for text in dict.fromkeys(columns[place]):
                for unit in filter(None, [bare_unit(text), *units_mentioned(text)]):
                    self.doubt(unit, f"column {column_letters(place)}", self.inputs)

    def settle_doubts(self) -> None:
        """Refuses each unclear unit that would change a number that has been read."""
        for (unit, inputs), place in self._doubts.items():
            if bare := [c for c in inputs if c.lacks_unit and c.has_plain_cells]:
                with self.mistakes.noting(), about(place):
                    self._settle(unit, place, bare)

    def _settle(self, unit: str, place: str, bare: list[Input]) -> None:
        units = self.units
        for column in bare:
            dimension = column.target.key.dimension
            if column.takes(unit) and conversion(unit, dimension, units) != 1:
                name, own = column.header, unit_label(dimension, units) or "-"
                raise InputError(
                    f"it is unclear whether the unit {unit} holds for {quoted(name)}; "
                    f"head that column {name} [{unit}] or {name} [{own}]"
                )
        if is_foreign(unit, units) and not any(c.takes(unit) for c in self.inputs):
            warning = f"{place} has the unit {unit}, but no column is read in it"
            self.source.warnings += [warning] * (warning not in self.source.warnings)
