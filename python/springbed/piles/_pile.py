"""The pile itself."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import field

from springbed._base.arrays import Numbers
from springbed._base.errors import listed
from springbed._base.records import Parameters


class Section(Parameters):
    """The pile from `x` [length] below the head on, with fields as in Pile."""

    _topic = "piles"
    _prefix = "section."
    _is_item = True

    x: Numbers
    diameter: Numbers
    EI: Numbers
    moment_capacity: Numbers = None

    @property
    def _implied(self) -> Mapping[str, float]:  # type: ignore[override]
        """In the core's list, a capacity that is not known is 0."""
        return {"moment_capacity": 0.0} if self.moment_capacity is None else {}


class Pile(Parameters):
    """A straight, elastic pile with a free toe. An array in a field makes a batch.

    Attributes:
        length: From the head to the toe, with the stick-up [length].
        diameter: The width that faces the soil [length].
        EI: Bending rigidity [force·length²].
        stick_up: Of the head above the ground [length].
        sections: Where the pile changes, from the top down.
        moment_capacity: The bending moment at which it breaks [force·length], for the load factor.
            It holds down to the first section, and each section has its own.
    """

    _topic = "piles"
    _prefix = "pile."

    length: Numbers
    diameter: Numbers
    EI: Numbers
    stick_up: Numbers = 0.0
    sections: Sequence[Section] = ()
    moment_capacity: Numbers = field(default=None, kw_only=True)

    def __post_init__(self) -> None:
        super().__post_init__()
        self.__dict__["sections"] = listed("sections", self.sections, (Section,))
