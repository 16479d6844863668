"""Reading text however it was saved, and replacing files only by complete ones."""

import codecs
import contextlib
import os
import shutil
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import IO

from springbed._base.errors import InputError, SolveError

UNKNOWN_ENCODING = "its encoding is none of UTF-8, UTF-16 and Windows-1252; save it as UTF-8"

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}


def find_encoding(file: IO[bytes]) -> str:
    """By its byte-order mark or zero bytes; else UTF-8 if it is valid; else Windows-1252."""
    start = file.read(4096)
    file.seek(0)
    for mark, name in _MARKS.items():
        if start.startswith(mark):
            return name
    if start.count(0) > len(start) // 8:
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        for _ in codecs.iterdecode(iter(lambda: file.read(1 << 20), b""), "utf-8"):
            pass
    except UnicodeDecodeError:
        return "cp1252"
    finally:
        file.seek(0)
    return "utf-8"


@contextlib.contextmanager
def about(place: object) -> Iterator[None]:
    """Puts a file, key or row in front of the message of an error about input."""
    try:
        yield
    except (InputError, SolveError) as error:
        raise error._after(f"{place}: ") from None
    except UnicodeError:
        raise InputError(f"{place}: {UNKNOWN_ENCODING}") from None


@contextlib.contextmanager
def _writing(path: Path) -> Iterator[None]:
    """Names the file that was asked for, and not the partial one."""
    try:
        yield
    except OSError as error:
        is_held = isinstance(error, PermissionError) and path.exists()
        advice = "; if another program has it open, close it there" * is_held
        raise InputError(f"{path}: cannot be written ({error.strerror}){advice}") from None


@contextlib.contextmanager
def complete_output(path: Path | None) -> Iterator[IO[bytes]]:
    """A file that becomes `path`, or goes to standard output, only if the block succeeds."""
    if path is None or (path.exists() and not path.is_file()):
        with tempfile.TemporaryFile() as spool:
            yield spool
            spool.seek(0)
            with (
                contextlib.nullcontext(sys.stdout.buffer)
                if path is None
                else path.open("wb") as out
            ):
                shutil.copyfileobj(spool, out)
        return
    target = path.resolve()
    if not target.parent.is_dir():
        raise InputError(f"{path}: its folder does not exist")
    if target.exists() and not os.access(target, os.W_OK):
        raise InputError(f"{path}: it is read-only")
    if target.exists():
        with _writing(path):
            target.open("r+b").close()  # which Windows refuses while Excel has it open
    partial = target.with_name(f".springbed-{os.urandom(6).hex()}.partial")
    try:
        with _writing(path):
            file = partial.open("xb")
        with file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        with _writing(path):
            if target.exists():
                shutil.copymode(target, partial)
            partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)
