"""What a sweep tells its user besides the results."""

import dataclasses
from collections.abc import Sequence


@dataclasses.dataclass
class Summary:
    rows: int = 0
    failed: int = 0
    unsolved: int = 0
    first_unsolved: str = ""
    notes: list[str] = dataclasses.field(default_factory=list)  # of how the table was read
    warnings: list[str] = dataclasses.field(default_factory=list)


def some_of(things: Sequence[object], total: int | None = None, most: int = 8) -> str:
    rest = (len(things) if total is None else total) - min(len(things), most)
    return ", ".join(map(str, things[:most])) + f" and {rest:,} more" * (rest > 0)


def quoted(text: str) -> str:
    return repr(text if len(text) <= 60 else text[:57] + "...")
