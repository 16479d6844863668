"""A case's keys, checked against those of its kind and converted to its unit system."""

import math
import reprlib
import unicodedata
from collections.abc import Collection, Iterator
from fractions import Fraction
from pathlib import Path
from typing import Any

from springbed._base.errors import InputError, refusal
from springbed._base.units import SYSTEMS
from springbed.design._hints import exact_factor, misspelt, usual_keys, usual_tables
from springbed.design._inputs import lack_of
from springbed.design._kind import Kind
from springbed.design._mistakes import Tally, about
from springbed.design._schema import (
    MAX_ITEMS,
    Key,
    Schema,
    Table,
    all_keys,
    as_count,
    pick,
    plain,
    walk,
)
from springbed.design.kinds import KINDS
from springbed.design.tables.items import Items, read_items
from springbed.design.text.numbers import Notation
from springbed.design.text.scaling import scaled
from springbed.design.text.spellings import system_of
from springbed.design.text.toml import is_unreadable
from springbed.design.text.units import fits

FORMAT = 1

_HEADING = ("format", "kind", "units", "title")
_COUNT = Key("count", "number of values", is_count=True)


def read_heading(
    document: dict[str, Any], mistakes: Tally, *, needs_format: bool
) -> dict[str, Any]:
    """Takes its keys out of the document, and gives those that are valid."""
    given, valid = dict[str, Any](), dict[str, Any]()
    for name in [name for name in document if plain(name) in _HEADING]:
        if plain(name) in given:
            mistakes.add(f"{plain(name)} is given twice")
        given[plain(name)] = document.pop(name)
    for name, example in (("format", FORMAT), ("kind", '"dowel"'), ("units", '"mm-N"')):
        if name not in given and (needs_format or name != "format"):
            mistakes.add(
                f"{name} is missing; start the file with a line such as {name} = {example}"
            )
    for name, value in given.items():
        if is_unreadable(value):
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


class KeyReader:
    """Reads what it can, and notes the rest as mistakes."""

    def __init__(self, kind: Kind, units: str, folder: Path, mistakes: Tally) -> None:
        self._kind, self._units, self._folder, self._mistakes = kind, units, folder, mistakes
        self.tables: list[Items] = []  # with the notes and the path of each that came from a file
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
                if not is_unreadable(value):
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
            return self._items(value, entry, 0)[0]
        items = list[dict[str, Any]]()
        for given in value if isinstance(value, list) else [value]:
            items += self._items(given, entry, len(items))
            if len(items) > MAX_ITEMS:
                raise InputError(f"{place} may have {MAX_ITEMS:,} items, but has more")
        return items

    def _items(self, given: Any, table: Table, before: int) -> list[dict[str, Any]]:
        """One table as it is typed, or those of a file, which share any keys beside its name."""
        found = read_items(given, table, self._kind, self._units, self._folder)
        self.tables.append(found)
        items = []
        for i, (values, typed) in enumerate(found.rows, before + 1):
            prefix = table.name + f".{i}" * table.repeats + "."
            own = self.table(found.shared, table.keys, prefix)
            for name in own.keys() & values.keys():
                raise InputError(f"{prefix}{name} is given twice: in the case and in its table")
            items.append(own | self.table(values, table.keys, prefix))
            self.typed |= {prefix + name: text for name, text in typed.items()}
        return items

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
        spelt = misspelt(written, [*schema, *([] if prefix else _HEADING)])
        if spelt and (
            spelt in _HEADING
            or not isinstance(schema[spelt], Key)
            or f"{table}.{spelt}".lstrip(".") in keys
        ):
            meant = [prefix + spelt]
        elif is_table:
            meant = usual_tables(written, self._kind)
        elif found := usual_keys(written, here, self._kind):
            meant = [prefix + name.rpartition(".")[2] for name in found]
        elif prefix:  # which may stand below the table by mistake, but a word means something else
            meant = [name for name in keys if plain(name) == plain(written) and len(name) > 1]
        else:
            meant = usual_keys(written, keys, self._kind)
        self.spoken_of.update(meant)
        known = f"the keys here are {', '.join(schema)}."
        hint = f"did you mean {' or '.join(meant)}?" if meant else known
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


def faults_in(
    schema: Schema, values: dict[str, Any], spoken_of: Collection[str] = ()
) -> Iterator[str]:
    """What the declarations alone show, worded as the library would, so that none is said twice."""
    for place, entry, value in walk(schema, values):
        if value is None and entry.required and place not in spoken_of:
            yield str(lack_of(entry, place))
        elif value is not None and isinstance(entry, Key):
            yield from _out_of_range(entry, value, place)


def _out_of_range(key: Key, value: Any, place: str) -> Iterator[str]:
    if key.declared is None or key.choices or key.is_nested:
        return
    try:
        key.declared.checked_copy(value, not key.takes_list)
    except InputError as error:
        yield error._worded(lambda _, index: place + "".join(f".{i + 1}" for i in index))
