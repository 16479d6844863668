"""The reference pages, from the installed package and its declarations."""

import inspect
import re
import textwrap
import tomllib
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

import springbed as sb
from springbed._base.methods import METHODS
from springbed._base.records import Record, Result
from springbed.design._keys import key_rows
from springbed.design.kinds import KINDS
from springbed.design.sheet.options import SHEET

TOPICS = [name for name in sb.__all__ if inspect.ismodule(getattr(sb, name))]


def _table(head: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    def line(name: str, *cells: str) -> str:
        return f"| `{name}` | " + " | ".join(re.sub(r"([*|\[<])", r"\\\1", c) for c in cells) + " |"

    lines = [line(*row) for row in rows]
    return "\n".join(["| " + " | ".join(head) + " |", "|---" * len(head) + "|", *lines]) * bool(
        lines
    )


def _entry(module: Any, name: str) -> str:
    """Records get their fields when they are imported, which mkdocstrings cannot see."""
    entry, kind = f"::: {module.__name__}.{name}", getattr(module, name)
    if not (isinstance(kind, type) and issubclass(kind, Record)):
        return entry
    if issubclass(kind, Result):
        fields = ", ".join(f"`{field}`" for field in kind._own_fields if field[0] != "_")
        words = f"A [result](springbed.md#results) with the fields {fields}."
    else:
        call = textwrap.fill(f"{name}{inspect.signature(kind)}", 90, subsequent_indent="    ")
        words = f"```python\n{call}\n```"
    options = "show_root_heading: false\n      show_root_toc_entry: false\n      heading_level: 3"
    return f"## {name}\n\n{words}\n\n{entry}\n    options:\n      {options}"


def _python_page(name: str, module: Any) -> str:
    members = (own for own in module.__all__ if own not in TOPICS or module is not sb)
    entries = [_entry(module, own) for own in members if own[0] != "_"]
    if module is sb:
        entries.append("## Results")
        for method in (Result.to_dict, Result.to_frame):
            entries += [f"### {method.__name__}", inspect.getdoc(method) or ""]
    return "\n\n".join([f"# {name}", inspect.getdoc(module) or "", *entries])


def _quantity(name: str, quantity: Any, *, is_input: bool) -> list[str]:
    meaning = quantity.meaning + f", for each {quantity.axis}" * bool(quantity.axis)
    if not is_input:
        return [name, quantity.dimension, meaning]
    allowed = ", ".join(str(choice).lower() for choice in quantity.choices) or quantity.range or ""
    default = (
        "required"
        if quantity.required
        else ""
        if quantity.default is None
        else str(quantity.default)
    )
    return [name, quantity.dimension, allowed, default, meaning]


def _c_parts(topic: str) -> Iterator[str]:
    yield f"# {topic}, by name"
    yield "For `springbed_open`; see [embedding](../../embedding.md#any-method-by-name)."
    for name, method in METHODS.items():
        if name.startswith(topic + ".") and "._" not in name:
            yield f"## {name}"
            inputs = (_quantity(*item, is_input=True) for item in method.inputs.items())
            yield _table(["input", "dimension", "range", "default", "meaning"], inputs)
            results = (_quantity(*item, is_input=False) for item in method.results.items())
            yield _table(["result", "dimension", "meaning"], results)


def _key_parts(kind: str) -> Iterator[str]:
    example = sb.design.example(kind)
    units = tomllib.loads(example)["units"]
    yield f"# {kind}\n\n```toml\n{example}```\n\n## Keys, in {units}"
    sections: dict[str, list[Sequence[str]]] = {"": []}
    for row in key_rows({**KINDS[kind].schema, "sheet": SHEET}, units):
        if len(row) == 1:
            sections[f"### `{row[0]}`"] = []
        else:
            [*sections.values()][-1].append(row)
    for heading, rows in sections.items():
        yield from (heading, _table(["key", "unit", "range", "default", "meaning"], rows))


def pages() -> dict[str, dict[str, str]]:
    """The text of each, by its section and its path."""
    header = (Path(sb.get_include()) / "springbed" / "springbed.h").read_text("utf-8")
    modules = {"springbed": sb} | {topic: getattr(sb, topic) for topic in TOPICS}
    return {
        "Python": {
            f"reference/python/{name}.md": _python_page(name, module)
            for name, module in modules.items()
        },
        "C": {"reference/c/header.md": f"# springbed.h\n\n```c\n{header}```"}
        | {
            f"reference/c/{topic}.md": "\n\n".join(_c_parts(topic))
            for topic in TOPICS
            if topic not in ("design", "plot")
        },
        "Case keys": {f"reference/keys/{kind}.md": "\n\n".join(_key_parts(kind)) for kind in KINDS},
    }
