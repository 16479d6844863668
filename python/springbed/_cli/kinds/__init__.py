"""What each kind of case takes, calls, shows and checks."""

from springbed._cli.kinds.anchors import END_ANCHORS, FOOTING, PLATES
from springbed._cli.kinds.beam import BEAM
from springbed._cli.kinds.crcp import CRCP
from springbed._cli.kinds.dowels import DOWEL, JOINT, SELECTION
from springbed._cli.kinds.halfspace import HALFSPACE
from springbed._cli.kinds.pile import PILE
from springbed._cli.kinds.slab import SLAB

KINDS = {
    kind.name: kind
    for kind in (
        DOWEL,
        JOINT,
        SELECTION,
        SLAB,
        BEAM,
        PILE,
        HALFSPACE,
        END_ANCHORS,
        FOOTING,
        PLATES,
        CRCP,
    )
}
