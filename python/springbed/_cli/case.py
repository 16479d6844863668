"""Case files: TOML, checked against a kind's keys and converted to its unit system."""

import contextlib
import dataclasses
import math
import reprlib
import unicodedata
from collections.abc import Collection, Iterator
from fractions import Fraction
from pathlib import Path
from typing import Any

from springbed._base.errors import InputError, one_of, refusal
from springbed._base.units import SYSTEMS
from springbed._cli import hints, toml_text
from springbed._cli.files import about
from springbed._cli.kinds import KINDS
from springbed._cli.kinds.base import Kind
from springbed._cli.mistakes import Tally, lines_of
from springbed._cli.numbers import Notation
from springbed._cli.review import exact_factor, faults_in
from springbed._cli.scaling import scaled
from springbed._cli.schema import MAX_ITEMS, Key, Schema, all_keys, plain
from springbed._cli.sheet.options import SHEET, SheetOptions, sheet_options
from springbed._cli.spellings import system_of
from springbed._cli.units import fits

FORMAT = 1

_HEADING = ("format", "kind", "units", "title")
_FLAGS = {"yes": True, "no": False, "1": True, "0": False}
_COUNT = Key("count", "number of values", is_count=True)


@dataclasses.dataclass(frozen=True)
class Case:
    path: Path
    kind: Kind
    units: str
    title: str
    values: dict[str, Any]  # as in the file, but with exact keys and plain numbers
    warnings: list[str]
    typed: dict[str, Any]  # each key's value as the file has it, by its place
    sheet: SheetOptions

    @contextlib.contextmanager
    def reviewed(self) -> Iterator[None]:
        """The library stops at the first bad value. This adds the others to its error."""
        try:
            yield
        except InputError as error:
            mistakes = Tally()
            mistakes.add(*lines_of(error), *faults_in(self.kind.schema, self.values))
            mistakes.raise_any()


def read_case(path: Path, *, is_whole: bool = True) -> Case:
    """A sweep's case is not whole: its table may give what the file lacks or holds a place for."""
    mistakes = Tally()
    with about(path):
        document, encoding = toml_text.parse(path, mistakes)
        heading = _read_heading(document, mistakes)
        if "kind" not in heading:
            mistakes.raise_any()
        kind, title = KINDS[heading["kind"]], heading.get("title", "")
        reader = _Reader(kind, heading.get("units", SYSTEMS[0]), mistakes)
        sheet, names = SheetOptions(), [title]
        for name in [name for name in document if plain(name) == "sheet"]:
            with mistakes.noting():
                own = _Reader(kind, heading.get("units", SYSTEMS[0]), mistakes)
                sheet = sheet_options(own.table(document.pop(name), SHEET.keys, "sheet."))
                names += own.names
        values = reader.table(document, kind.schema, "")
        with mistakes.noting():
            reader.notation.observe([text for text in reader.texts if "." not in text])
        if mistakes.lines and is_whole and "units" in heading:
            mistakes.add(*faults_in(kind.schema, values, reader.spoken_of))
        mistakes.raise_any()
    guessed = encoding == "cp1252" and not "".join(names + reader.names).isascii()
    warnings = [
        "the file's encoding is not UTF-8, so its title and names were read as Windows-1252; "
        "if they are garbled, save it as UTF-8"
    ] * guessed
    warnings += hints.doubtful_capitals(document, kind.schema)
    return Case(path, kind, heading["units"], title, values, warnings, reader.typed, sheet)


def _read_heading(document: dict[str, Any], mistakes: Tally) -> dict[str, Any]:
    """Takes its keys out of the document, and gives those that are valid."""
    given, valid = dict[str, Any](), dict[str, Any]()
    for name in [name for name in document if plain(name) in _HEADING]:
        if plain(name) in given:
            mistakes.add(f"{plain(name)} is given twice")
        given[plain(name)] = document.pop(name)
    for name, example in (("format", FORMAT), ("kind", '"dowel"'), ("units", '"mm-N"')):
        if name not in given:
            mistakes.add(
                f"{name} is missing; start the file with a line such as {name} = {example}"
            )
    for name, value in given.items():
        if value == toml_text.UNREADABLE:
            continue
        if name == "format" and str(value) != str(FORMAT):
            raise refusal(name, value, f"{FORMAT}; a later format needs a later springbed")
        with mistakes.noting():
            if name == "kind":
                valid[name] = pick(name, value, tuple(KINDS))
            elif name == "units":
                valid[name] = system_of(str(value)) or pick(name, value, SYSTEMS)
            elif name == "title" and not isinstance(value, str):
                raise refusal(name, value, "text in quotes")
            else:
                valid[name] = value
    return valid


def pick(name: str, value: object, choices: tuple[Any, ...]) -> Any:
    """One of the choices, in any letter case."""
    by_plain = {plain(str(choice)): choice for choice in choices} | (
        _FLAGS if True in choices else {}
    )
    if isinstance(value, str | bool) and plain(str(value)) in by_plain:
        return by_plain[plain(str(value))]
    return one_of(name, value, [str(c).lower() if isinstance(c, bool) else c for c in choices])


def as_count(name: str, number: float) -> int:
    if not (1 <= number <= MAX_ITEMS and number == int(number)):
        raise refusal(name, number, f"a whole number from 1 to {MAX_ITEMS:,}")
    return int(number)


class _Reader:
    """Reads what it can, and notes the rest as mistakes."""

    def __init__(self, kind: Kind, units: str, mistakes: Tally) -> None:
        self._kind, self._units, self._mistakes = kind, units, mistakes
        self.notation = Notation()
        self.texts: list[str] = []  # the numbers in quotes
        self.names: list[str] = []  # the other values in quotes, which are shown as typed
        self.typed: dict[str, Any] = {}
        self.spoken_of: set[str] = set()  # keys that the file has, or that a hint names

    def table(self, document: object, schema: Schema, prefix: str) -> dict[str, Any]:
        if not isinstance(document, dict):
            place = prefix[:-1]
            if isinstance(document, list) and dict in map(type, document):
                advice = "; its keys take lists" * any(
                    k.takes_list for k in all_keys(schema).values()
                )
                raise InputError(f"[[{place}]] does not repeat; write one [{place}]{advice}")
            raise refusal(place, document, f"a table of {', '.join(schema)}")
        names, values = {plain(name): name for name in schema}, dict[str, Any]()
        for written, value in document.items():
            with self._mistakes.noting():
                if (name := names.get(plain(written))) is None:
                    raise self._unknown(written, value, schema, prefix)
                if name in values:
                    raise InputError(f"{prefix}{name} is given twice")
                self.spoken_of.add(prefix + name)
                if value != toml_text.UNREADABLE:
                    values[name] = self._entry(value, schema[name], prefix + name)
        return values

    def _entry(self, value: object, entry: Any, place: str) -> Any:
        if isinstance(value, list) and len(value) > MAX_ITEMS:
            raise InputError(f"{place} may have {MAX_ITEMS:,} items, but has {len(value):,}")
        if isinstance(entry, Key):
            self.typed[place] = value
        if isinstance(entry, Key) and entry.form == "text":
            if not isinstance(value, str) or "Cc" in map(unicodedata.category, value):
                raise refusal(place, value, "text in quotes, on one line")
            self.names.append(value)
            return value
        if isinstance(entry, Key) and entry.form == "by name":
            return self._by_name(value, entry, place)
        if isinstance(entry, Key):
            depth = 2 if entry.is_nested else int(entry.takes_list)
            if isinstance(value, dict) and depth == 1 and not entry.choices:
                return self._evenly(value, entry, place)
            return self._value(value, entry, place, depth)
        if not entry.repeats:
            return self.table(value, entry.keys, place + ".")
        items = enumerate(value if isinstance(value, list) else [value], 1)
        return [self.table(item, entry.keys, f"{place}.{i}.") for i, item in items]

    def _by_name(self, given: object, key: Key, place: str) -> dict[str, float]:
        if not isinstance(given, dict) or not given:
            raise InputError(f"{place} must be the {key.meaning}")
        values = {name: self._value(own, key, f"{place}.{name}", 0) for name, own in given.items()}
        for name, value in values.items():
            if not math.isfinite(value):
                raise refusal(f"{place}.{name}", value, "finite")
        return values

    def _evenly(self, given: dict[str, Any], key: Key, place: str) -> list[float]:
        """In decimals, so that the third of steps of 0.1 is 0.3."""
        given = {plain(name): value for name, value in given.items()}
        if len(given) != 3 or given.keys() - {"end", "spacing", "count"} != {"start"}:
            raise InputError(f"{place} needs a list, or start and two of end, spacing and count")
        exact: dict[str, Fraction] = {}
        for name, value in given.items():
            number = self._value(value, _COUNT if name == "count" else key, f"{place}.{name}", 0)
            if not abs(number) < 1e300:
                raise refusal(f"{place}.{name}", number, "finite")
            exact[name] = Fraction(repr(number))
        start, step = exact["start"], exact.get("spacing")
        if step is None:
            if exact["count"] == 1 and exact["end"] != start:
                raise InputError(f"{place}.count is 1, but start and end need 2 or more")
            step = (exact["end"] - start) / (exact["count"] - 1 or 1)
        elif "count" not in exact:
            steps = (exact["end"] - start) / step if step else Fraction(-1)
            if not 0 <= steps < MAX_ITEMS or abs(steps - round(steps)) > 1e-9:
                raise InputError(
                    f"{place}.spacing must lead from start to end in whole steps, and in fewer "
                    f"than {MAX_ITEMS:,}"
                    + (f", but takes {float(steps):.6g}" if 0 < steps < 1e300 else "")
                )
            exact["count"] = Fraction(round(steps) + 1)
        return [float(start + i * step) for i in range(int(exact["count"]))]

    def _value(self, value: object, key: Key, place: str, depth: int) -> Any:
        if isinstance(value, list) and depth:
            items, mistakes = [], Tally()
            for i, item in enumerate(value, 1):
                with mistakes.noting():
                    items.append(self._value(item, key, f"{place}.{i}", depth - 1))
            mistakes.raise_any()
            return items
        if isinstance(value, dict):
            raise InputError(f"{place} is a key, and no table")
        if key.choices:
            return pick(place, value, key.choices)
        if isinstance(value, bool) or not isinstance(value, int | float | str):
            raise refusal(place, value, 'one number, or one with its unit in quotes, as in "38 mm"')
        if not isinstance(value, float):
            with about(place):
                value = self._quantity(str(value), key)
        return as_count(place, value) if key.is_count else value

    def _quantity(self, text: str, key: Key) -> float:
        self.texts.append(text[:200])
        number, unit = self.notation.split(text)
        return scaled(number, exact_factor(self._kind, key, unit, self._units))

    def _unknown(self, written: str, value: object, schema: Schema, prefix: str) -> InputError:
        table = prefix.partition(".")[0]
        keys = {
            name: key
            for name, key in all_keys(self._kind.schema).items()
            if self._could_be(value, key)
        }
        here = [name for name in keys if name.rpartition(".")[0] == table]
        is_table = isinstance(value, dict) or (isinstance(value, list) and dict in map(type, value))
        spelt = hints.misspelt(written, [*schema, *([] if prefix else _HEADING)])
        if spelt and (
            spelt in _HEADING
            or not isinstance(schema[spelt], Key)
            or f"{table}.{spelt}".lstrip(".") in keys
        ):
            meant = [prefix + spelt]
        elif is_table:
            meant = [name for name in hints.usual_tables(written) if name in schema]
        elif found := hints.usual_keys(written, here, self._kind.name):
            meant = [prefix + name.rpartition(".")[2] for name in found]
        elif prefix:  # which may stand below the table by mistake, but a word means something else
            meant = [name for name in keys if plain(name) == plain(written) and len(name) > 1]
        else:
            meant = hints.usual_keys(written, keys, self._kind.name)
        self.spoken_of.update(meant)
        hint = _either(meant) or f"the keys here are {', '.join(schema)}."
        if prefix and (plain(written) in _HEADING or any("." not in name for name in meant)):
            hint += " Keys of the whole case go above the first [table]"
        return InputError(f"{reprlib.repr(prefix + written)} is an unknown key; {hint}")

    def _could_be(self, value: object, key: Key) -> bool:
        """Whether the value's unit, if it has one, is of this key's dimension."""
        try:
            unit = Notation().split(value)[1] if isinstance(value, str) else ""
            return fits(unit, key.dimension)
        except InputError:
            return True


def _either(names: Collection[str]) -> str:
    return f"did you mean {' or '.join(names)}?" if names else ""
