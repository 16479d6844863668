"""Exact, fast analysis of beams, dowels and anchors on elastic foundations."""

import importlib as _importlib
import typing as _typing

from springbed import (
    beam,
    crcp,
    dowel,
    elements,
    end_anchors,
    footing,
    ground,
    halfspace,
    piles,
    plates,
    plot,
    slabs,
)
from springbed._base.build import __version__, build_info, get_cmake_dir, get_include
from springbed._base.errors import InputError, RangeWarning, SolveError, keep_going
from springbed._base.signatures import bind_topic as _bind_topic
from springbed._base.slab import Slab

__all__ = [
    "InputError",
    "RangeWarning",
    "Slab",
    "SolveError",
    "__version__",
    "beam",
    "build_info",
    "crcp",
    "design",
    "dowel",
    "elements",
    "end_anchors",
    "footing",
    "get_cmake_dir",
    "get_include",
    "ground",
    "halfspace",
    "keep_going",
    "piles",
    "plates",
    "plot",
    "slabs",
]

for _topic in (
    *(elements, beam, halfspace, ground, piles, slabs),
    *(dowel, end_anchors, footing, plates, crcp),
):
    _bind_topic(_topic)

# The design layer is imported on first use, since most programs have no need of it.
if _typing.TYPE_CHECKING:
    from springbed import design
else:

    def __getattr__(name: str) -> object:
        if name != "design":
            raise AttributeError(f"module 'springbed' has no attribute {name!r}")
        return _importlib.import_module("springbed.design")

    def __dir__() -> list[str]:
        return [*{*globals(), *__all__}]
