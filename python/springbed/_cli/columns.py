"""What the columns of a sweep's table stand for."""

import copy
import dataclasses
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from springbed._base.arrays import Array
from springbed._base.errors import InputError
from springbed._cli.case import Case
from springbed._cli.schema import Key, Schema, nearest, plain

_WITH_UNIT = re.compile(r"([^[(]*)[\[(](.*)[])]\s*", re.DOTALL)
_BARE_UNIT = re.compile(
    r"(\w+?)_(?:in_)?(?:mm|cm|m|in|ft|k?nm?|lbf?s?|kips?|[kmg]?pa|[pk]s[if]|pc[if]|deg[cf]?)"
    r"\d?(?:_(?:mm|m|in|ft)\d?)?"
)
# One value in place of these lists is one point. In place of any other, it holds for each item.
_POINTS = {"x", "y", "z", "edges", "hinges", "positions", "wheel_positions"}


@dataclasses.dataclass(frozen=True)
class Target:
    """A value of the case that a column can override."""

    key: Key
    tables: tuple[str | int, ...]  # the way to its table
    item: int | None = None  # of its list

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
            if name != "vertices":
                yield Target(entry, tables)
                if isinstance(value, list) and not entry.choices:
                    yield from (Target(entry, tables, i) for i in range(len(value)))
        elif entry.repeats:
            for i, item in enumerate(value or ()):
                yield from _targets(entry.keys, item, (name, i))
        else:
            yield from _targets(entry.keys, value or {}, (name,))


def split_header(header: str) -> tuple[str, str]:
    """The name and the unit of "width [mm]"."""
    found = _WITH_UNIT.fullmatch(header[:200])
    return (found[1].strip(), found[2].strip()) if found else (header.strip(), "")


class Headers:
    """Finds a case's values by name: in full, or by any short form that only one of them has."""

    def __init__(self, case: Case) -> None:
        self._tables = {
            plain(name) for name, entry in case.kind.schema.items() if not isinstance(entry, Key)
        }
        self._keys = {  # whether or not the case has their tables
            plain(key): f"{name}.{key}" if key != name else name
            for name, entry in case.kind.schema.items()
            if name != "allowed"
            for key in ([name] if isinstance(entry, Key) else entry.keys)
        }
        targets = list(_targets(case.kind.schema, case.values))
        self.size = len(targets)
        self._by_name: dict[str, list[Target]] = {}
        for target in targets:
            if not target.tables or target.tables[0] in case.values:
                for alias in target.aliases():
                    self._by_name.setdefault(plain(alias), []).append(target)
        self._by_name |= {plain(target.name): [target] for target in targets}

    def count_known(self, row: Iterable[str]) -> int:
        return sum(plain(split_header(cell)[0]) in self._by_name for cell in row)

    def target(self, header: str) -> Target | None:
        """None for a label."""
        found = self._by_name.get(plain(split_header(header)[0]), [])
        if len(found) > 1:
            raise InputError(
                f"the header {header!r} could be "
                f"{' or '.join(t.name for t in found[:4])}; write which"
            )
        return found[0] if found else None

    def refuse_misspelt(self, header: str) -> None:
        written = split_header(header)[0]
        name = plain(re.sub(r"\W+", " ", written[:200]))
        whole = re.sub(r"_?\d+$", "", name)
        in_table = "." in written and any(name.startswith(table + "_") for table in self._tables)
        close = (
            nearest(name, self._by_name, 0.8) if len(name) > 2 or name in self._by_name else None
        )
        if (with_unit := _BARE_UNIT.fullmatch(name)) and with_unit[1] in self._by_name:
            cause = 'needs its unit in brackets, as in "width [mm]"'
        elif name == "units":
            cause = 'cannot change the unit system; give units as in "width [mm]"'
        elif name in self._keys and name not in self._by_name:
            cause = f"is a key that no column can set in this case ({self._keys[name]})"
        elif whole != name and whole in self._by_name:
            cause = f"names an item, but {self._by_name[whole][0].name} is no list with that item"
        elif close is not None:
            cause = f"is no parameter; did you mean {self._by_name[close][0].name}?"
        elif in_table:
            cause = "is no value of the case"
        else:
            return
        stop = "" if cause.endswith("?") else "."
        raise InputError(f"the header {header[:80]!r} {cause}{stop} If it is a label, rename it")

    def is_doubtful(self, label: str) -> bool:
        """Whether it has a unit, or a word that names a parameter."""
        name, unit = split_header(label)
        words = set(re.findall(r"[^\W_]+", name.casefold()))
        return bool(unit or words & self._keys.keys() or plain(name) in self._tables)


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


def _length(case: Case, target: Target) -> int:
    table: Any = case.values
    for step in target.tables:
        table = table[step] if isinstance(step, int) else table.get(step, {})
    return max(np.size(table.get(target.key.name, 0)), 1)
