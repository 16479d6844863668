"""Refuses at once what cannot fit. The system would grant it, and then kill the process."""

import contextlib
import math
import os
import sys
from collections.abc import Iterator
from pathlib import Path

_ALWAYS_FITS = 1e8


def _physical_memory() -> float:
    if sys.platform == "win32":
        import ctypes

        status = (ctypes.c_uint64 * 8)(64)  # a MEMORYSTATUSEX, which starts with its own size
        return status[1] if ctypes.windll.kernel32.GlobalMemoryStatusEx(status) else math.inf
    with contextlib.suppress(OSError, ValueError):
        return os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    return math.inf


def _group_limits(listing: Path, root: Path) -> Iterator[int]:
    """Of this process's control group and of all around it, as a container or Slurm sets them."""
    lines = listing.read_text().splitlines() if listing.is_file() else []
    for _, controllers, group in (line.split(":", 2) for line in lines):
        if controllers and "memory" not in controllers.split(","):
            continue
        top, name = (
            (root / "memory", "memory.limit_in_bytes") if controllers else (root, "memory.max")
        )
        inner = Path(group.lstrip("/"))
        for folder in (inner, *inner.parents):
            with contextlib.suppress(OSError, ValueError):
                yield int((top / folder / name).read_text())


def _capacity() -> float:
    return min(
        [_physical_memory(), *_group_limits(Path("/proc/self/cgroup"), Path("/sys/fs/cgroup"))]
    )


def require(size: float) -> None:
    if size > _ALWAYS_FITS and size > (capacity := _capacity()):
        raise MemoryError(
            f"this batch needs {size / 1e9:,.1f} GB, but there are {capacity / 1e9:,.1f} GB; "
            "check that the shapes broadcast as you meant, or work in chunks"
        )
