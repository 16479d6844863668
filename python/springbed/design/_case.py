"""A design case, from a file or a dict."""

from __future__ import annotations

import contextvars
import copy
import functools
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeAlias

import springbed
from springbed._base.errors import InputError, RangeWarning, one_of
from springbed._base.records import Record
from springbed._base.units import SYSTEMS
from springbed.design._files import as_path
from springbed.design._hints import doubtful_capitals
from springbed.design._kind import Kind
from springbed.design._mistakes import Mistakes, Tally, about, lines_of
from springbed.design._reader import FORMAT, KeyReader, faults_in, read_heading
from springbed.design._report import Report
from springbed.design._schema import plain
from springbed.design.kinds import KINDS
from springbed.design.sheet.options import SHEET, SheetOptions, sheet_options
from springbed.design.tables.columns import ReadOptions
from springbed.design.text.encoding import encoding_notes
from springbed.design.text.toml import as_document, parse

FilePath: TypeAlias = str | os.PathLike[str]


class Case(Record):
    """A case that has been read, which `load` makes.

    Attributes:
        kind: Such as "pile".
        units: The unit system of its values and results.
        title: It may be empty.
        path: Of its file, or "" for a dict.
        notes: How its files were read.
        warnings: What is doubtful in them.
    """

    kind: str
    units: str
    title: str
    path: str
    notes: list[str]
    warnings: list[str]
    _values: dict[str, Any]  # as in the file, but with exact keys and plain numbers
    _typed: dict[str, Any]  # each key's value as the file has it, by its place
    _options: dict[str, Any]  # the table [sheet]
    _files: list[str]  # all that were read

    @property
    def _kind(self) -> Kind:
        return KINDS[self.kind]

    @functools.cached_property
    def _sheet(self) -> SheetOptions:
        return sheet_options(self._options)

    @property
    def _name(self) -> str:
        return Path(self.path).name or "a case"

    def to_dict(self) -> dict[str, Any]:
        """Its keys, with plain numbers and with its tables read in. `load` takes them again."""
        heading = {"format": FORMAT, "kind": self.kind, "units": self.units, "title": self.title}
        return copy.deepcopy(heading | self._values | {"sheet": self._options})

    def solve(self, *, workers: int = 1) -> springbed.design.Outcome:
        """Solve it and make its checks. Raises SolveError if it has no solution."""
        from springbed.design._outcome import outcome_of  # whose module needs this class

        return outcome_of(self, self._report(workers))

    def _report(self, workers: int) -> Report:
        # In a context of its own, a caller's keep_going cannot turn an error into NaN.
        context = contextvars.Context()
        with about(self.path):
            try:
                report = context.run(self._kind.report, self._values, self.units, workers)
            except InputError as error:  # the library stops at the first bad value
                mistakes = Tally()
                mistakes.add(*lines_of(error), *faults_in(self._kind.schema, self._values))
                raise Mistakes(*mistakes.lines) from None
        report.warnings += map(RangeWarning, self.warnings)
        return report

    def __repr__(self) -> str:
        return f"<Case {self.title or self._name!r} ({self.kind}, {self.units})>"


def load(source: FilePath | Mapping[str, Any], *, encoding: str | None = None) -> Case:
    """Read a case from a TOML file, or from a dict with a case file's keys.

    An InputError lists its mistakes together. A dict needs no `format`, may hold arrays, and may
    give a repeated table as a DataFrame. Its paths start from the working folder.

    Args:
        encoding: Of the file, if that is neither Unicode nor Windows-1252.
    """
    return read_case(source, ReadOptions(encoding=encoding))


def example(kind: str) -> str:
    """The text of a commented case file of this kind, to start from."""
    return KINDS[one_of("kind", kind, KINDS)].example


def read_case(source: object, options: ReadOptions, *, is_whole: bool = True) -> Case:
    """A sweep's case is not whole: its table may give what the file lacks or holds a place for."""
    mistakes, path = Tally(), ""
    if not isinstance(source, Mapping):
        wanted = "a path or a dict, such as tomllib.loads makes of text"
        path = str(as_path("the case", source, wanted))
    with about(path):
        if path:
            document, encoding = parse(
                Path(path), options.encoding, options.name("encoding"), mistakes
            )
        else:
            document, encoding = as_document(source), "utf-8"
        heading = read_heading(document, mistakes, needs_format=bool(path))
        if "kind" not in heading:
            mistakes.raise_any()
        kind, title = KINDS[heading["kind"]], heading.get("title", "")
        reader = KeyReader(kind, heading.get("units", SYSTEMS[0]), Path(path).parent, mistakes)
        sheet: dict[str, Any] = {}
        for name in [name for name in document if plain(name) == "sheet"]:
            with mistakes.noting():
                sheet_options(sheet := reader.table(document.pop(name), SHEET.keys, "sheet."))
        values = reader.table(document, kind.schema, "")
        with mistakes.noting():
            reader.notation.observe([text for text in reader.texts if "." not in text])
        if mistakes.lines and is_whole and "units" in heading:
            mistakes.add(*faults_in(kind.schema, values, reader.spoken_of))
        mistakes.raise_any()
    warnings = doubtful_capitals(document, kind.schema)
    warnings += (warning for table in reader.tables for warning in table.warnings)
    is_guessed = encoding == "cp1252" and not options.encoding
    if is_guessed and not "".join([title, *reader.names]).isascii():
        warnings.append(
            "the file's encoding is not UTF-8, so its title and names were read as Windows-1252; "
            "if they are garbled, save it as UTF-8"
        )
    notes = encoding_notes(encoding) + [note for table in reader.tables for note in table.notes]
    files = [os.path.abspath(own) for own in (path, *(t.path for t in reader.tables)) if own]
    return Case(
        kind.name,
        heading["units"],
        title,
        path,
        notes,
        warnings,
        values,
        reader.typed,
        sheet,
        files,
    )
