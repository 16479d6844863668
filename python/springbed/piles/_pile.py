"""The pile itself."""

from collections.abc import Sequence

from springbed._base.arrays import Numbers
from springbed._base.errors import listed
from springbed._base.records import Parameters


class Section(Parameters):
    """Another `diameter` [length] and `EI` [force·length²], from `x` [length] below the head on."""

    _topic = "piles"
    _prefix = "section."
    _is_item = True

    x: Numbers
    diameter: Numbers
    EI: Numbers


class Pile(Parameters):
    """A straight, elastic pile with a free toe. An array in a field makes a batch.

    Attributes:
        length: From the head to the toe, with the stick-up [length].
        diameter: The width that faces the soil [length].
        EI: Bending rigidity [force·length²].
        stick_up: Of the head above the ground [length].
        sections: Where the pile changes, from the top down.
    """

    _topic = "piles"
    _prefix = "pile."

    length: Numbers
    diameter: Numbers
    EI: Numbers
    stick_up: Numbers = 0.0
    sections: Sequence[Section] = ()

    def __post_init__(self) -> None:
        super().__post_init__()
        self.__dict__["sections"] = listed("sections", self.sections, (Section,))
