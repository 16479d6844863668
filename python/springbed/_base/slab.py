"""The concrete slab."""

from springbed._base.arrays import Numbers
from springbed._base.records import Parameters


class Slab(Parameters):
    """A concrete slab. Any field may be an array.

    Attributes:
        thickness: [length]
        E: Young's modulus [force/length²].
        poisson: Poisson's ratio, from 0 to below 0.5.
        strength: Compressive strength f'c [force/length²], needed only for bearing limits.
    """

    _topic = "slabs"
    _prefix = "slab."

    thickness: Numbers
    E: Numbers
    poisson: Numbers
    strength: Numbers = None
