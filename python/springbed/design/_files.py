"""Writing output. A file is replaced only by a complete one, and never if it is an input."""

import contextlib
import os
import re
import shutil
import tempfile
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import IO

from springbed._base.errors import InputError, refusal

_FORMATS = re.compile(
    r"\.(csv|tsv|txt|md|jsonl?|xml|ya?ml|toml|html?|pdf|docx?|od[st]|rtf|tex|xls[xmb]?|parquet"
    r"|feather|h5|np[yz]|mat|db|sqlite|png|jpg|svg|zip|gz|bz2|xz)"
)


def as_path(name: str, value: object, wanted: str = "the path of a file") -> Path:
    if not isinstance(value, str | os.PathLike) or "\n" in str(value):
        raise refusal(name, value, wanted)
    return Path(value)


def check_output(output: Path, inputs: Iterable[Path], what: str, *extensions: str) -> None:
    """Its name may not promise another format. Any other name is the user's own affair."""
    extension = output.suffix.lower()
    if extension not in extensions and _FORMATS.fullmatch(extension):
        raise InputError(f"{output}: {what}, so end its name in {' or '.join(extensions[:2])}")
    if output.is_file() and any(path.exists() and output.samefile(path) for path in inputs):
        raise InputError(f"{output}: the output would replace an input")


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
def complete_output(path: Path | IO[bytes]) -> Iterator[IO[bytes]]:
    """A file that becomes `path`, or is copied to an open file, only if the block succeeds."""
    if not isinstance(path, Path) or (path.exists() and not path.is_file()):
        with tempfile.TemporaryFile() as spool:
            yield spool
            spool.seek(0)
            with path.open("wb") if isinstance(path, Path) else contextlib.nullcontext(path) as out:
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
