"""What the columns of a sweep's table stand for."""

import copy
import dataclasses
import difflib
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from springbed._base.arrays import Array
from springbed._base.errors import InputError
from springbed._cli.case import Case, pick
from springbed._cli.hints import misspelt, usual_keys, usual_tables
from springbed._cli.numbers import starts_as_number
from springbed._cli.schema import Key, Schema, all_keys, plain
from springbed._cli.spellings import is_unit
from springbed._cli.units import fits

_WITH_UNIT = re.compile(r"([^[(]*)[\[(](.*)[])][\s*†]*", re.DOTALL)
_BEFORE_UNIT = re.compile(r"[\s,;:_/-]+(?:in[\s_]+(?=\w))?")
# Their keys are common labels, such as start, where the case has no such table.
_TABLES_OF_COMMON_WORDS = (
    "section.",
    "train.",
    "influence.",
    "bed.",
    "link.",
    "curve_",
    "ground_movement.",
)
# One value in place of these lists is one point. In place of any other, it holds for each item.
_POINTS = {
    "x",
    "y",
    "z",
    "edges",
    "hinges",
    "positions",
    "wheel_positions",
    "offsets",
    "wheel_offsets",
    "spacings",
}


@dataclasses.dataclass(frozen=True)
class Target:
    """A value of the case that a column can override."""

    key: Key
    tables: tuple[str | int, ...]  # the way to its table
    item: int | None = None  # of its list
    is_given: bool = True  # in the case file

    @property
    def name(self) -> str:
        steps = (*self.tables, self.key.name, *([] if self.item is None else [self.item]))
        return ".".join(step if isinstance(step, str) else str(step + 1) for step in steps)

    def aliases(self) -> set[str]:
        """Without the item's number, and without the table."""
        own = self.key.name + ("" if self.item is None else f".{self.item + 1}")
        in_table = ".".join([*map(str, self.tables[:1]), own])
        # A column "deflection" is more likely a measurement than allowed.deflection.
        return {in_table} if self.tables == ("allowed",) else {own, in_table}


def _targets(
    schema: Schema, values: dict[str, Any], tables: tuple[str | int, ...] = ()
) -> Iterator[Target]:
    for name, entry in schema.items():
        value = values.get(name)
        if isinstance(entry, Key):
            is_settable = name != "checks" and not entry.is_nested and entry.form == "value"
            if is_settable:
                yield Target(entry, tables, is_given=value is not None)
                if isinstance(value, list) and not entry.choices:
                    yield from (Target(entry, tables, i) for i in range(len(value)))
        elif entry.repeats:
            for i, item in enumerate(value or ()):
                yield from _targets(entry.keys, item, (name, i))
        else:
            yield from _targets(entry.keys, value or {}, (name,))


def _made_items(values: dict[str, Any]) -> int:
    """The dowels, supports and points that a few keys stand for."""
    tables = [item for own in values.values() if isinstance(own, list) for item in own]
    in_rows = sum(table.get("count", 0) for table in [values, *tables] if isinstance(table, dict))
    in_grid = math.prod(np.size(values.get(name, 0)) for name in "xyz") if values.get("grid") else 0
    return int(in_rows + in_grid)


def split_header(header: str) -> tuple[str, str]:
    """The name and the unit of "width [mm]"."""
    found = _WITH_UNIT.fullmatch(header[:200])
    return (found[1].strip(), found[2].strip()) if found else (header.strip(), "")


def did_you_mean(keys: Sequence[str]) -> str:
    """Words to end a message with."""
    return f"; did you mean {' or '.join(keys[:3])}?" if keys else ""


def if_a_label(header: str) -> str:
    """Words to end a refusal with."""
    name = split_header(header)[0][:80]
    return "If it is a label, give --label " + (name if name.isidentifier() else f'"{name}"')


class Headers:
    """Finds a case's values by name: in full, or by any short form that only one of them has."""

    def __init__(self, case: Case, labels: Iterable[str] = ()) -> None:
        self.labels = {plain(label): label for label in labels}  # that the user says are no keys
        self._tables = {
            plain(name) for name, entry in case.kind.schema.items() if not isinstance(entry, Key)
        }
        keys, self._kind = all_keys(case.kind.schema), case.kind.name
        self._keys = {  # whether or not the case has their tables
            plain(key.name): name
            for name, key in keys.items()
            if not name.startswith("allowed.")
            and key.form == "value"
            and not name.startswith(_TABLES_OF_COMMON_WORDS)
        }
        targets = list(_targets(case.kind.schema, case.values))
        self.size = len(targets) + _made_items(case.values)
        self._by_name: dict[str, list[Target]] = {}
        self._in_case = [t for t in targets if not t.tables or t.tables[0] in case.values]
        for target in self._in_case:
            for alias in target.aliases():
                self._by_name.setdefault(plain(alias), []).append(target)
        self._by_name |= {plain(target.name): [target] for target in targets}
        first_words = {name.partition("_")[0] for name in self._by_name}
        self._starts = re.compile("|".join(rf"{word}(?![a-z0-9])" for word in first_words))

    def split(self, header: str) -> tuple[str, str]:
        """As `split_header`, but also of width_mm, "width in mm" and "Width, mm"."""
        name, unit = split_header(header)
        if (
            unit
            or len(name) > 80
            or plain(name) in self._by_name
            or not self._starts.match(plain(name))
        ):
            return name, unit
        for gap in reversed(list(_BEFORE_UNIT.finditer(name))):
            for target in self._by_name.get(plain(name[: gap.start()]), [])[:1]:
                rest = name[gap.end() :]
                for unit in (rest, *(rest.replace("_", sign) for sign in "/*")):
                    if not target.key.choices and is_unit(unit) and _may_fit(unit, target.key):
                        return name[: gap.start()], unit
        return name, ""

    def label_of(self, header: str) -> str | None:
        """The name, with its unit or without, by which the user says that this is a label."""
        return self.labels.get(plain(header)) or self.labels.get(plain(self.split(header)[0]))

    def _named(self, header: str) -> list[Target]:
        if self.labels and self.label_of(header):
            return []
        return self._by_name.get(plain(self.split(header)[0]), [])

    def in_group(self, group: str, header: str, *, is_sure: bool) -> str:
        """A header with the heading above it, where that tells which key it is.

        A heading that only may reach over it can settle a doubt, but changes no meaning.
        """
        name, unit = self.split(header)
        own = self._named(name)
        tables = [t for t in (plain(group), *usual_tables(group)) if t in self._tables]
        for prefix in (group, *tables):
            found = self._named(f"{prefix} {name}")
            if len(found) == 1 and found != own and (is_sure or len(own) > 1):
                return found[0].name + f" [{unit}]" * bool(unit)
        if is_sure and len(tables) == len(own) == 1 and own[0].tables[:1] not in ((), (tables[0],)):
            raise InputError(
                f"the header {header!r} stands under {group!r}, but would set {own[0].name}; "
                "write that in full, or rename it"
            )
        return header

    def count_known(self, row: Iterable[str]) -> int:
        return sum(bool(self._named(cell)) for cell in row)

    def have_values(self, header: Sequence[str], rows: Sequence[Sequence[str]]) -> bool:
        """Whether any parameter has a value beneath it, as it has not in a list of notes."""
        return any(
            is_value(row[place], target.key)
            for place, name in enumerate(header)
            for target in self._named(name)[:1]
            for row in rows
            if place < len(row)
        )

    def target(self, header: str) -> Target | None:
        """None for a label. Of several keys of one name, it takes the only one that is given."""
        found = self._named(header)
        if len(given := [target for target in found if target.is_given]) == 1:
            return given[0]
        if len(found) > 1:
            raise InputError(
                f"the header {header!r} could be "
                f"{' or '.join(t.name for t in found[:4])}; write which"
            )
        return found[0] if found else None

    def refuse_misspelt(self, header: str, *, has_numbers: bool) -> None:
        written = split_header(header)[0]
        name = plain(re.sub(r"\W+", " ", written[:200]))
        whole = re.sub(r"_?\d+$", "", name)
        in_table = "." in written and any(name.startswith(table + "_") for table in self._tables)
        is_close = name in self._by_name or (len(name) > 2 and self._resembles(name))
        stem, _, last = name.rpartition("_")
        if stem in self._by_name and len(last) > 1 and is_unit(last):
            cause = f"has a unit that is none of {self._by_name[stem][0].name}"
        elif name == "units":
            cause = 'cannot change the unit system; give units as in "width [mm]"'
        elif name in self._keys and name not in self._by_name and has_numbers:
            cause = f"is a key that no column can set in this case ({self._keys[name]})"
        elif whole != name and whole in self._by_name:
            cause = f"names an item, but {self._by_name[whole][0].name} is no list with that item"
        elif is_close:
            cause = "is no parameter" + self.hint(header)
        elif in_table:
            cause = "is no value of the case" + self.hint(header)
        else:
            return
        stop = "" if cause.endswith("?") else "."
        raise InputError(f"the header {header[:80]!r} {cause}{stop} {if_a_label(header)}")

    def _resembles(self, name: str) -> bool:
        shuffled = len(name) > 3 and sorted(name) in map(sorted, self._by_name)
        return shuffled or bool(difflib.get_close_matches(name[:80], self._by_name, 1, 0.8))

    def likely_keys(self, header: str, taken: Sequence[Target], *, numbers: bool) -> list[str]:
        """Those that a header may stand for, with the likeliest first."""
        name, unit = split_header(header)
        keys = {t.name: t.key for t in self._in_case if t not in taken and t.item is None}
        fitting = [
            own
            for own, key in keys.items()
            if numbers != bool(key.choices) and (not is_unit(unit) or _may_fit(unit, key))
        ]
        spelt = self._by_name.get(misspelt(re.sub(r"\W+", " ", name), self._by_name) or "", [])
        likely = [t.name for t in spelt if t.name in fitting or t.key.choices]
        return [own for own in likely or usual_keys(name, fitting, self._kind) if own in keys]

    def hint(self, header: str) -> str:
        return did_you_mean(self.likely_keys(header, [], numbers=True))

    def is_doubtful(self, label: str) -> bool:
        """Whether it has a unit, or a word that names a parameter."""
        name, unit = split_header(label)
        words = set(re.findall(r"[^\W_]+", name.casefold()))
        return bool(unit or words & self._keys.keys() or plain(name) in self._tables)


def _may_fit(unit: str, key: Key) -> bool:
    """A doubtful unit may, so that it is refused with its choices later."""
    try:
        return fits(unit, key.dimension)
    except InputError:
        return True


def is_value(text: str, key: Key) -> bool:
    if not key.choices:
        return starts_as_number(text)
    try:
        return pick(key.name, text, key.choices) is not None
    except InputError:
        return False


def overridden(
    case: Case, columns: Sequence[tuple[Target, Array | float | str | bool]]
) -> dict[str, Any]:
    """The case's values, with those of some rows in their places."""
    values = copy.deepcopy(case.values)
    for target, column in sorted(columns, key=lambda pair: pair[0].item is not None):
        table: Any = values
        for step in target.tables:
            table = table[step] if isinstance(step, int) else table.setdefault(step, {})
        name = target.key.name
        if target.item is not None:
            shape = (*np.shape(column), _length(case, target))
            table[name] = np.array(np.broadcast_to(table[name], shape))
            table[name][..., target.item] = column
        elif target.key.takes_list and not target.key.choices:
            length = 1 if name in _POINTS else _length(case, target)
            table[name] = np.repeat(np.expand_dims(column, -1), length, axis=-1)
        else:
            table[name] = column
    return values


def levelled_lists(case: Case, targets: Iterable[Target]) -> Iterator[str]:
    """A warning for each list of unlike items, such as layers, that one column makes all alike."""
    for target in targets:
        if target.item is not None or target.key.name in _POINTS or target.key.choices:
            continue
        if len(np.unique(items := _in_case(case, target))) > 1:
            yield (
                f"a column sets all {np.size(items)} items of {target.name} to one value, though "
                f"they differ in the case; a header such as {target.name}.2 sets just one"
            )


def _in_case(case: Case, target: Target) -> Any:
    table: Any = case.values
    for step in target.tables:
        table = table[step] if isinstance(step, int) else table.get(step, {})
    return table.get(target.key.name, 0)


def _length(case: Case, target: Target) -> int:
    return max(np.size(_in_case(case, target)), 1)
