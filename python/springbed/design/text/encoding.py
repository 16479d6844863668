"""The encoding of a text file."""

import contextlib
import io
from collections.abc import Iterator
from typing import IO

from springbed._base.errors import InputError
from springbed._base.extras import import_extra

# Among all encodings, the few symbols of a table are too little to go by, and MN/m³ is misread.
_USUAL = ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")


def find_encoding(file: IO[bytes]) -> str:
    """It is judged by the first block that is not plain ASCII, and the file is then rewound."""
    blocks = iter(lambda: file.read(200_000).rstrip(b"\x1a"), b"")
    sample = next((block for block in blocks if not block.isascii() or 0 in block), b"")
    file.seek(0)
    detect = import_extra("chardet", "cli").detect
    return detect(sample, include_encodings=_USUAL, compat_names=False)["encoding"] or "utf-8"


@contextlib.contextmanager
def decoded(file: IO[bytes], stated: str | None, option: str) -> Iterator[io.TextIOWrapper]:
    """The `option`, if there is any, is that by which the user states an encoding."""
    try:
        text = io.TextIOWrapper(file, stated or find_encoding(file))
    except LookupError:
        raise InputError(f"the encoding {stated!r} is unknown") from None
    try:
        yield text
    except UnicodeError:
        cause = f"not {stated}" if stated else "none of UTF-8, UTF-16 and Windows-1252"
        advice = f"{option} can name another" if option else "save it as UTF-8"
        raise InputError(f"its encoding is {cause}; {advice}") from None
    finally:
        text.detach()


def encoding_notes(encoding: str) -> list[str]:
    name = "Windows-1252" if encoding == "cp1252" else encoding.upper()
    return [] if name.startswith("UTF-8") else [f"it is not UTF-8, and was read as {name}"]
