"""Case files: TOML, checked against a kind's keys and converted to its unit system."""

import dataclasses
import io
import re
import reprlib
import tomllib
from pathlib import Path
from typing import Any

from springbed._base.errors import InputError, one_of, refusal
from springbed._base.units import SYSTEMS
from springbed._cli.files import about, find_encoding
from springbed._cli.kinds import KINDS
from springbed._cli.kinds.base import Kind
from springbed._cli.numbers import MAX_LENGTH, Notation
from springbed._cli.scaling import scaled
from springbed._cli.schema import Key, Schema, Table, nearest, plain
from springbed._cli.units import conversion

FORMAT = 1
MAX_BYTES = 1_000_000
MAX_DEPTH = 8
MAX_ITEMS = 1000  # of a list, or of a table that repeats

_TEXT_OR_COMMENT = re.compile(
    r'''"""(?:[^\\]|\\.)*?(?:"""|\\?\Z)|\'\'\'.*?(?:\'\'\'|\Z)|"(?:[^"\\\n]|\\.)*"?|'[^'\n]*'?|#[^\n]*''',
    re.DOTALL,
)
_HEADING = ("format", "kind", "units", "title")
_FLAGS = {"yes": True, "no": False, "1": True, "0": False}


@dataclasses.dataclass(frozen=True)
class Case:
    path: Path
    kind: Kind
    units: str
    title: str
    values: dict[str, Any]  # as in the file, but with exact keys and plain numbers
    warnings: list[str]


def read_case(path: Path) -> Case:
    with about(path):
        document, encoding = _parse(path)
        heading = dict[str, Any]()
        for name in [name for name in document if plain(name) in _HEADING]:
            if plain(name) in heading:
                raise InputError(f"{plain(name)} is given twice")
            heading[plain(name)] = document.pop(name)
        for name, example in (("format", FORMAT), ("kind", '"dowel"'), ("units", '"mm-N"')):
            if name not in heading:
                raise InputError(
                    f"{name} is missing; start the file with a line such as {name} = {example}"
                )
        if str(heading["format"]) != str(FORMAT):
            raise refusal(
                "format", heading["format"], f"{FORMAT}; a later format needs a later springbed"
            )
        kind = KINDS[pick("kind", heading["kind"], tuple(KINDS))]
        units = pick("units", heading["units"], SYSTEMS)
        if not isinstance(title := heading.get("title", ""), str):
            raise refusal("title", title, "text in quotes")
        guessed = encoding == "cp1252" and not title.isascii()
        warnings = ["the file is not UTF-8, so its title was read as Windows-1252"] * guessed
        values = _read_table(document, kind.schema, units, "")
        return Case(path, kind, units, title, values, warnings)


def _parse(path: Path) -> tuple[dict[str, Any], str]:
    with path.open("rb") as file:
        data = io.BytesIO(file.read(MAX_BYTES + 1))
    if len(data.getbuffer()) > MAX_BYTES:
        raise InputError(f"a case file may have {MAX_BYTES:,} bytes, but this has more")
    encoding = find_encoding(data)
    text = io.TextIOWrapper(data, encoding).read().replace("\u00a0", " ").rstrip("\x1a")
    bare, depth = _TEXT_OR_COMMENT.sub("_", text), 0
    for bracket in re.findall(r"[][{}]", bare):
        depth = max(depth + (1 if bracket in "[{" else -1), 0)
        if depth > MAX_DEPTH:
            break
    if depth > MAX_DEPTH or any(part.count(".") >= MAX_DEPTH for part in re.split(r"[\n,=]", bare)):
        raise InputError(f"a case file may be nested {MAX_DEPTH} deep, but this is deeper")
    if any(len(word) > MAX_LENGTH for word in re.findall(r"\w+", bare)):
        raise InputError(f"a key or number may have {MAX_LENGTH} characters, but one has more")
    try:
        return tomllib.loads(text), encoding
    except ValueError as error:
        place = re.search(r"line (\d+)", str(error))
        line = text.split("\n")[int(place[1]) - 1].strip()[:60] if place else ""
        if encoding == "cp1252" and "\\" in line and not line.isascii():
            # Half of a character in Shift JIS, GBK or Big5 can read as a backslash.
            raise InputError(f"this is not valid TOML: {error}; save it as UTF-8") from None
        hint = (
            "; write numbers with a decimal point, and text or a value with its unit in "
            'quotes, as in "38 mm"'
        )
        raise InputError(
            f"this is not valid TOML: {error}" + (f" in {line!r}{hint}" if line else "")
        ) from None


def pick(name: str, value: object, choices: tuple[Any, ...]) -> Any:
    """One of the choices, in any letter case."""
    by_plain = {plain(str(choice)): choice for choice in choices} | (
        _FLAGS if True in choices else {}
    )
    if isinstance(value, str | bool) and plain(str(value)) in by_plain:
        return by_plain[plain(str(value))]
    return one_of(name, value, [str(c).lower() if isinstance(c, bool) else c for c in choices])


def _read_table(document: object, schema: Schema, units: str, prefix: str) -> dict[str, Any]:
    if not isinstance(document, dict):
        raise refusal(prefix[:-1], document, "a table of keys and values")
    names, values = {plain(name): name for name in schema}, dict[str, Any]()
    for written, value in document.items():
        if (name := names.get(plain(written))) is None:
            raise _unknown(written, schema, prefix)
        if name in values:
            raise InputError(f"{prefix}{name} is given twice")
        entry, place = schema[name], prefix + name
        if isinstance(value, list) and len(value) > MAX_ITEMS:
            raise InputError(f"{place} may have {MAX_ITEMS:,} items, but has {len(value):,}")
        if isinstance(entry, Key):
            values[name] = _read_value(
                value, entry, units, place, 2 if name == "vertices" else int(entry.takes_list)
            )
        elif entry.repeats:
            items = enumerate(value if isinstance(value, list) else [value], 1)
            values[name] = [
                _read_table(item, entry.keys, units, f"{place}.{i}.") for i, item in items
            ]
        else:
            values[name] = _read_table(value, entry.keys, units, place + ".")
    return values


def _unknown(written: str, schema: Schema, prefix: str) -> InputError:
    inner = [
        f"{table.name}.{name}"
        for table in schema.values()
        if isinstance(table, Table)
        for name in table.keys
    ]
    same = [name for name in inner if plain(name.split(".")[1]) == plain(written)]
    close = " or ".join(same) or nearest(
        written, [*schema, *inner, *([] if prefix else _HEADING)], 0.6
    )
    hint = f"did you mean {prefix}{close}?" if close else f"the keys here are {', '.join(schema)}."
    if prefix:
        hint += " Keys of the whole case go above the first [table]"
    return InputError(f"{reprlib.repr(prefix + written)} is an unknown key; {hint}")


def _read_value(value: object, key: Key, units: str, place: str, depth: int) -> Any:
    if isinstance(value, list) and depth:
        return [
            _read_value(item, key, units, f"{place}.{i}", depth - 1)
            for i, item in enumerate(value, 1)
        ]
    if key.choices:
        return pick(place, value, key.choices)
    if isinstance(value, bool) or not isinstance(value, int | float | str):
        raise refusal(place, value, 'one number, or one with its unit in quotes, as in "38 mm"')
    if isinstance(value, float):
        return value
    with about(place):
        number, unit = Notation().split(str(value))
        return scaled(number, conversion(unit, key.dimension, units))
