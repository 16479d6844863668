"""A case's repeated table, or its layers, from the rows of a file or a DataFrame."""

import dataclasses
import os
from pathlib import Path
from typing import Any

from springbed._base.errors import InputError, listed, refusal
from springbed.design._kind import Kind
from springbed.design._mistakes import Tally, about
from springbed.design._schema import Table, plain
from springbed.design.tables.columns import Headers, ReadOptions, Target
from springbed.design.tables.item_rows import Item, ItemReader
from springbed.design.tables.remarks import said_of
from springbed.design.tables.sources import is_frame, open_table

_OPTIONS = ("file", "sheet", "decimal", "encoding", "labels")


@dataclasses.dataclass
class Items:
    shared: Any  # the keys that the case itself gives them all
    rows: list[Item]
    path: str = ""
    notes: list[str] = dataclasses.field(default_factory=list)
    warnings: list[str] = dataclasses.field(default_factory=list)


def read_items(given: Any, table: Table, kind: Kind, units: str, folder: Path) -> Items:
    """`given` is a path, a DataFrame, or a table with a `file`. Anything else is one item."""
    has_rows = table.repeats or any(key.takes_list for key in table.keys.values())
    if has_rows and (is_frame(given) or (isinstance(given, str) and Path(given).suffix)):
        given = {"file": given}
    if not (has_rows and isinstance(given, dict) and "file" in map(plain, given)):
        return Items(given, [Item({}, {})])
    shared = {name: value for name, value in given.items() if plain(name) not in _OPTIONS}
    stated = {plain(name): value for name, value in given.items() if name not in shared}
    labels = listed(f"{table.name}.labels", stated.pop("labels", ()), (str,))
    source = stated.pop("file") if is_frame(stated["file"]) else None
    for name, value in stated.items():
        if not isinstance(value, str) or not value.isprintable():
            raise refusal(f"{table.name}.{name}", value, "text in quotes")
    name = stated.pop("file", table.name)
    if source is None and not os.path.isfile(source := folder / name):
        raise InputError(f"{table.name}: there is no file {source}")
    options = ReadOptions(**stated, labels=labels, spelling=table.name + ".{}")
    keys = [key for key in table.keys.values() if key.form != "by name"]
    targets = [Target(key, (table.name,), is_item=True) for key in keys]
    headers, mistakes = Headers(kind, targets, [table.name], options), Tally()
    with about(name), open_table(source, headers) as opened:
        reader = ItemReader(opened, headers, units, mistakes)
        rows = reader.rows(table)
    path = str(source) if isinstance(source, Path) else ""
    return Items(
        shared, rows, path, said_of(name, reader.notes()), said_of(name, reader.warnings())
    )
