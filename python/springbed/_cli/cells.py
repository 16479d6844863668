"""Reading the cells of a sweep's table as values of its case."""

import contextlib
import dataclasses
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from springbed._base.errors import InputError
from springbed._cli.case import Case, pick
from springbed._cli.columns import Headers, Target, split_header
from springbed._cli.files import about
from springbed._cli.numbers import Notation
from springbed._cli.scaling import scaled, scaled_column
from springbed._cli.table import Source, as_labels
from springbed._cli.units import conversion
from springbed._cli.writers import Column


@dataclasses.dataclass(frozen=True)
class _Input:
    """A column that overrides a value of the case."""

    place: int
    header: str
    target: Target
    factor: Fraction  # from the header's unit


class Reader:
    def __init__(self, case: Case, source: Source, headers: Headers, decimal: str | None) -> None:
        self._units = case.units
        self._notation = Notation(
            {decimal} if decimal else set(), source.decimal_point, bool(decimal)
        )
        self.inputs: list[_Input] = []
        for place, header in enumerate(source.header):
            if (target := headers.target(header)) is None:
                continue
            if any(other.target == target for other in self.inputs):
                raise InputError(f"two columns give {target.name}")
            with about(f"the header {header!r}"):
                factor = conversion(split_header(header)[1], target.key.dimension, case.units)
            self.inputs.append(_Input(place, header, target, factor))

    def read(self, cells: list[list[str]], rows: Sequence[int]) -> list[Any]:
        """For each input, an array of numbers or a list of choices."""
        self._notation.observe(["\n".join(cells[c.place]) for c in self.inputs])
        return [
            (self._choices if c.target.key.choices else self._numbers)(c, cells[c.place], rows)
            for c in self.inputs
        ]

    def converted(self, columns: list[Any]) -> list[Any]:
        """What `read` gave, in the case's units."""
        return [
            values if c.target.key.choices else scaled_column(values, c.factor)
            for c, values in zip(self.inputs, columns, strict=True)
        ]

    def as_read(self, cells: list[list[str]], columns: list[Any]) -> list[Column]:
        """The table for the output: its labels, and its inputs as `read` understood them."""
        read: dict[int, Column] = {}
        for column, values in zip(self.inputs, columns, strict=True):
            if isinstance(values, list):
                words = {choice: str(choice).lower() for choice in column.target.key.choices}
                values = [words[choice] for choice in values]
            read[column.place] = values
        return [read[i] if i in read else as_labels(own) for i, own in enumerate(cells)]

    def _numbers(self, column: _Input, cells: Sequence[str], rows: Sequence[int]) -> Any:
        """In the header's unit."""
        text = "\n".join(cells)
        for mark, other in (".", ","), (",", "."):
            if (
                other not in text
                and "_" not in text
                and (mark not in text or self._notation.is_decimal(mark))
            ):
                with contextlib.suppress(ValueError):
                    values = np.array(
                        cells if mark == "." else [c.replace(",", ".") for c in cells], dtype=float
                    )
                    if np.isfinite(values).all():
                        return values
        values, factors = np.empty(len(cells)), dict[str, Fraction]()
        for i, cell in enumerate(cells):
            try:
                if not cell.strip():
                    raise InputError("the cell is empty")
                number, unit = self._notation.split(cell)
                if unit and unit not in factors:
                    own = conversion(unit, column.target.key.dimension, self._units)
                    factors[unit] = own / column.factor
                values[i] = scaled(number, factors[unit]) if unit else number
            except InputError as error:
                raise InputError(f"row {rows[i]}, column {column.header!r}: {error}") from None
        return values

    def _choices(self, column: _Input, cells: Sequence[str], rows: Sequence[int]) -> list[Any]:
        chosen = {}
        for cell in dict.fromkeys(cells):
            with about(f"row {rows[cells.index(cell)]}"):
                chosen[cell] = pick(column.target.name, cell, column.target.key.choices)
        return [chosen[cell] for cell in cells]
