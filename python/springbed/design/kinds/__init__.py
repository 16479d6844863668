"""The kinds of case. Each has a folder of its name, and the files beside those are shared."""

import importlib

from springbed.design._kind import Kind

_NAMES = "dowel joint dowel-selection slab beam pile halfspace end-anchors footing plates crcp"

KINDS: dict[str, Kind] = {
    name: importlib.import_module(f"{__name__}.{name.replace('-', '_')}").KIND
    for name in _NAMES.split()
}
