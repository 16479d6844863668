"""Standard output and error, which may lack a symbol's character or be closed early."""

import codecs
import errno
import io
import sys
import unicodedata

_SPELLINGS = {"·": "*", "°": "deg", "−": "-", "×": "x", "√": "sqrt", "≤": "<=", "≥": ">="}


def _spelt(symbol: str) -> str:
    name = unicodedata.name(symbol, "")
    if name.startswith(("SUPERSCRIPT", "SUBSCRIPT")):
        plain = unicodedata.normalize("NFKC", symbol)
        return "^" * name.startswith("SUPER") + _SPELLINGS.get(plain, plain)
    if name.startswith("GREEK") and len(words := name.split()) == 4:
        return words[-1].lower() if "SMALL" in words else words[-1].title()
    return _SPELLINGS.get(symbol) or symbol.encode("ascii", "backslashreplace").decode()


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(_spelt, error.object[error.start : error.end])), error.end


def spell_out_missing_symbols() -> None:
    """So in⁴ becomes in^4 where output is redirected on Windows, to a code page without it."""
    codecs.register_error("springbed", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="springbed")


def is_closed_pipe(error: OSError) -> bool:
    on_windows = sys.platform == "win32" and error.errno == errno.EINVAL and not error.filename
    return isinstance(error, BrokenPipeError) or on_windows
