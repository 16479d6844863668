"""What the columns of a table stand for."""

import dataclasses
import difflib
import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import Any

from springbed._base.errors import InputError
from springbed.design._hints import misspelt, usual_keys, usual_tables
from springbed.design._kind import Kind
from springbed.design._schema import Key, Schema, all_keys, pick, plain
from springbed.design.text.numbers import starts_as_number
from springbed.design.text.spellings import is_unit
from springbed.design.text.units import fits

_WITH_UNIT = re.compile(r"([^[(]*)[\[(](.*)[])][\s*†]*", re.DOTALL)
_BEFORE_UNIT = re.compile(r"[\s,;:_/-]+(?:in[\s_]+(?=\w))?")


@dataclasses.dataclass(frozen=True)
class ReadOptions:
    """What the user says of a file. `spelling` makes an option's name as the user writes it."""

    decimal: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    labels: Sequence[str] = ()  # the columns that are no keys
    spelling: str = "{}="

    def name(self, option: str) -> str:
        name = self.spelling.format(option)
        return name.replace("labels", "label").replace("_", "-") if name[:1] == "-" else name


@dataclasses.dataclass(frozen=True)
class Target:
    """A value of the case that a column can override."""

    key: Key
    tables: tuple[str | int, ...]  # the way to its table
    item: int | None = None  # of its list
    is_given: bool = True  # in the case file
    is_item: bool = False  # whether each row makes a table of the case, and so may leave it out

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


def targets_in(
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
                yield from targets_in(entry.keys, item, (name, i))
        else:
            yield from targets_in(entry.keys, value or {}, (name,))


def split_header(header: str) -> tuple[str, str]:
    """The name and the unit of "width [mm]"."""
    found = _WITH_UNIT.fullmatch(header[:200])
    return (found[1].strip(), found[2].strip()) if found else (header.strip(), "")


def did_you_mean(keys: Sequence[str]) -> str:
    """Words to end a message with."""
    return f"; did you mean {' or '.join(keys[:3])}?" if keys else ""


class Headers:
    """Finds a case's values by name: in full, or by any short form that only one of them has."""

    def __init__(
        self, kind: Kind, targets: Sequence[Target], tables: Collection[str], options: ReadOptions
    ) -> None:
        """Short forms count only for the keys of the `tables` that the case has."""
        self.kind, self.options, self.size = kind, options, len(targets)
        self.labels = {plain(label): label for label in options.labels}
        self._tables = {plain(n) for n, entry in kind.schema.items() if not isinstance(entry, Key)}
        self._keys = {  # whether or not the case has their tables
            plain(key.name): name
            for name, key in all_keys(kind.schema).items()
            if key.form == "value" and name.rpartition(".")[0] not in ("allowed", *kind.rare_tables)
        }
        self._by_name: dict[str, list[Target]] = {}
        self._in_case = [t for t in targets if not t.tables or t.tables[0] in tables]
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
        tables = [t for t in (plain(group), *usual_tables(group, self.kind)) if t in self._tables]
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
        raise InputError(f"the header {header[:80]!r} {cause}{stop} {self.if_a_label(header)}")

    def if_a_label(self, header: str) -> str:
        """Words to end a refusal with."""
        name, option = split_header(header)[0][:80], self.options.name("labels")
        if not option.startswith("--"):
            return f"If it is a label, name it in {option}"
        return f"If it is a label, give {option} " + (name if name.isidentifier() else f'"{name}"')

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
        return [own for own in likely or usual_keys(name, fitting, self.kind) if own in keys]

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
    if key.form == "text":
        return bool(text.strip())
    if not key.choices:
        return starts_as_number(text.lstrip("[ ") if key.takes_list else text)
    try:
        return pick(key.name, text, key.choices) is not None
    except InputError:
        return False
