"""Parsing a case file's TOML: within limits, past a word processor's quotes, and past bad lines."""

import io
import os
import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from springbed._base.errors import InputError
from springbed.design._mistakes import Mistakes, Tally
from springbed.design.text.encoding import decoded
from springbed.design.text.numbers import MAX_LENGTH

MAX_BYTES = 1_000_000
MAX_DEPTH = 8

_MAX_PARSED_AGAIN = 50_000  # characters; a longer file stops at its first bad line
_TEXT_OR_COMMENT = (
    r'''"""(?:[^\\]|\\.)*?(?:"""|\\?\Z)|\'\'\'.*?(?:\'\'\'|\Z)'''
    r"""|"(?:[^"\\\n]|\\.)*"?|'[^'\n]*'?|#[^\n]*"""
)
# None of these is valid TOML, so no valid file changes its meaning.
_MISQUOTED = "|".join(
    [
        r"""[“„‘]([^“„‘\n]{0,200}?)[”“’"](?=[ \t]*(?:[,\]}#\n]|\Z))""",  # “38 mm”
        r""""([^"\n]{1,200}?)”(?=[ \t]*(?:#[^"\n]{0,200})?(?:\n|\Z))""",  # "38 mm”
        r""""([-\d ./'’′]{1,40}")"(?!")""",  # "5'-6""
    ]
)


def parse(
    path: Path, encoding: str | None, option: str, mistakes: Tally
) -> tuple[dict[str, Any], str]:
    """The document, and the encoding that it was read in."""
    with path.open("rb") as file:
        data = io.BytesIO(file.read(MAX_BYTES + 1))
    if len(data.getbuffer()) > MAX_BYTES:
        raise InputError(f"a case file may have {MAX_BYTES:,} bytes, but this has more")
    with decoded(data, encoding, option) as whole:
        text, encoding = whole.read().replace("\u00a0", " ").strip("\ufeff\x1a"), whole.encoding
    text = re.sub(f"{_MISQUOTED}|{_TEXT_OR_COMMENT}", _requoted, text, flags=re.DOTALL)
    lines, mended = text.split("\n"), set[int]()
    while True:
        _check_limits(text := "\n".join(lines))
        try:
            return tomllib.loads(text), encoding
        except ValueError as error:
            place = re.search(r"line (\d+)", str(error))
            at = int(place[1]) - 1 if place else len(lines) - 1
            if at in mended:  # so it was no line of its own
                raise Mistakes(*mistakes.lines) from None
            mistakes.add(_syntax_mistake(error, lines[at].strip()[:60], encoding))
            key = re.match(r"\s*[\w.]+\s*=(?!\s*[\[{][^]}]*$)", lines[at][:500])
            if not key or len(text) > _MAX_PARSED_AGAIN:
                raise Mistakes(*mistakes.lines) from None
            lines[at] = "" if "overwrite" in str(error) else key[0] + r'"\u0000"'
            mended.add(at)


def is_unreadable(value: object) -> bool:
    """Whether it is what `parse` gives a key whose line is a mistake already."""
    return isinstance(value, str) and value == "\0"


def _requoted(found: re.Match[str]) -> str:
    if found.lastindex is None:
        return found[0]
    return '"' + re.sub(r'["\\]', r"\\\g<0>", found[found.lastindex]) + '"'


def _check_limits(text: str) -> None:
    bare, depth = re.sub(_TEXT_OR_COMMENT, "_", text, flags=re.DOTALL), 0
    for bracket in re.findall(r"[][{}]", bare):
        depth = max(depth + (1 if bracket in "[{" else -1), 0)
        if depth > MAX_DEPTH:
            break
    if depth > MAX_DEPTH or any(part.count(".") >= MAX_DEPTH for part in re.split(r"[\n,=]", bare)):
        raise InputError(f"a case file may be nested {MAX_DEPTH} deep, but this is deeper")
    if any(len(word) > MAX_LENGTH for word in re.findall(r"\w+", bare)):
        raise InputError(f"a key or number may have {MAX_LENGTH} characters, but one has more")


def _syntax_mistake(error: ValueError, line: str, encoding: str) -> str:
    if encoding == "cp1252" and "\\" in line and not line.isascii():
        # Half of a character in Shift JIS, GBK or Big5 can read as a backslash.
        hint = "save it as UTF-8"
    elif "overwrite" in str(error):
        hint = "give a key once, and start each table that repeats with two brackets: [[force]]"
    elif "twice" in str(error):
        hint = "start each table that repeats with two brackets: [[force]]"
    elif re.match(r"\w+'\w+\s*=", line):
        hint = "a key has no apostrophe, and f'c is strength"
    else:
        hint = (
            "write numbers as in 0.5 or 2.9e7, and text or a value with its unit in quotes, "
            'as in "38 mm"'
        )
    return f"this is not valid TOML: {error}" + (f" in {line!r}; {hint}" if line else "")


def as_document(value: Any, depth: int = 0) -> Any:
    """A copy of a dict with TOML's types alone, but for any DataFrame. None leaves a key out."""
    if depth > MAX_DEPTH:
        raise InputError(f"a case may be nested {MAX_DEPTH} deep, but this is deeper")
    if isinstance(value, Mapping):
        return {str(k): as_document(v, depth + 1) for k, v in value.items() if v is not None}
    # An array of another type may carry a unit or a mask, which its list would lose.
    is_series = hasattr(value, "iloc") and value.ndim == 1
    if type(value) is np.ndarray or isinstance(value, np.generic) or is_series:
        value = value.tolist()
    if isinstance(value, list | tuple | range):
        return [as_document(item, depth + 1) for item in value[:MAX_BYTES]]
    return os.fspath(value) if isinstance(value, os.PathLike) else value
