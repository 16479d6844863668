"""Lists and names, shortened for a message."""

from collections.abc import Iterable, Sequence


def some_of(things: Sequence[object], total: int | None = None, most: int = 8) -> str:
    rest = (len(things) if total is None else total) - min(len(things), most)
    return ", ".join(map(str, things[:most])) + f" and {rest:,} more" * (rest > 0)


def quoted(text: str) -> str:
    return repr(text if len(text) <= 60 else text[:57] + "...")


def said_of(file: str, remarks: Iterable[str]) -> list[str]:
    return [f"{file}: " * bool(file) + text for text in remarks]
