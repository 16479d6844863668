"""The list of a kind's keys."""

from collections.abc import Iterator

from springbed._base.units import unit_label
from springbed.design._kind import Kind
from springbed.design._schema import MAX_ITEMS, Key, Schema
from springbed.design.sheet.data import shown
from springbed.design.sheet.options import SHEET
from springbed.design.sheet.text import WIDTH, wrapped_row


def key_rows(schema: Schema, units: str) -> Iterator[tuple[str, ...]]:
    """Name, unit, range, default and meaning. A table's heading is a row of one cell."""
    for key in schema.values():
        if isinstance(key, Key):
            meaning = key.meaning + "; one value or a list" * key.takes_list
            yield key.name, unit_label(key.dimension, units), _range(key), _default(key), meaning
    for table in schema.values():
        if not isinstance(table, Key):
            heading = f"[[{table.name}]]" if table.repeats else f"[{table.name}]"
            yield (heading + "  (required)" * table.required,)
            yield from key_rows(table.keys, units)


def _range(key: Key) -> str:
    if key.choices:
        return ", ".join(map(shown, key.choices))
    if key.form != "value":
        return "text" if key.form == "text" else "finite"
    if key.is_count:
        return f"whole, 1 to {MAX_ITEMS:,}"
    return (key.declared.range if key.declared else "> 0") or "any"


def _default(key: Key) -> str:
    if key.required:
        return "required"
    if key.declared and key.declared.like:
        return key.declared.like.rpartition(".")[2]
    return "" if key.default is None or key.default == () else shown(key.default)


def as_list(kind: Kind, units: str) -> str:
    rows = [
        ("key", "unit", "range", "default", "meaning"),
        *key_rows({**kind.schema, "sheet": SHEET}, units),
    ]
    widths = [
        min(max(len(row[i]) for row in rows if row[1:]), most)
        for i, most in enumerate((26, 9, 18, 9))
    ]
    lines = [f'The keys of kind = "{kind.name}", with units = "{units}"', ""]
    for row in rows:
        lines += wrapped_row(row, [*widths, WIDTH - sum(widths) - 10]) if row[1:] else ["", row[0]]
    return "\n".join(lines)
