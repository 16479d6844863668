"""Refuses at once what cannot fit. The system would grant it, and then kill the process."""

import contextlib
import functools
import math
import os
from pathlib import Path

import numpy as np

_ALWAYS_FITS = 1e8
_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


def _capacity() -> float:
    limits = [math.inf]
    with contextlib.suppress(AttributeError, OSError, ValueError):
        limits.append(os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES"))
    for path in _CONTAINER_LIMITS:
        with contextlib.suppress(OSError, ValueError):
            limits.append(int(Path(path).read_text()))
    return min(limits)


def require(size: float) -> None:
    if size > _ALWAYS_FITS and size > (capacity := _capacity()):
        raise MemoryError(
            f"this batch needs {size / 1e9:,.1f} GB, but there are {capacity / 1e9:,.1f} GB; "
            "check that the shapes broadcast as you meant, or work in chunks"
        )


@functools.cache
def keep_freed_pages() -> None:
    """glibc keeps freed memory up to twice the largest block that it has taken back, and returns
    the rest to the system. A loop of calls with many small arrays would then spend most of its
    time on fresh pages. This block is as large as the results that `only=` spares, and is never
    touched."""
    np.empty(2_000_000)
