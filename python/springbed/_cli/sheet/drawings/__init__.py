"""A drawing of each kind of case."""

from collections.abc import Callable

from springbed._cli.kinds.base import Inputs, Outcome
from springbed._cli.sheet.drawings import anchors, members, pavements, sites
from springbed._cli.sheet.pen import Pen

DRAWINGS: dict[str, Callable[[Pen, Inputs, Outcome], None]] = {
    "beam": members.beam,
    "pile": members.pile,
    "halfspace": sites.halfspace,
    "slab": sites.slab,
    "dowel": pavements.dowel,
    "joint": pavements.joint,
    "dowel-selection": pavements.joint,
    "crcp": pavements.crcp,
    "end-anchors": anchors.end_anchors,
    "footing": anchors.footing,
    "plates": anchors.plates,
}
