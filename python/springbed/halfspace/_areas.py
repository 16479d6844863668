"""The area over which a mean is taken."""

from __future__ import annotations

from typing import Any, TypeAlias

from springbed._base.errors import InputError, listed
from springbed.halfspace._groups import KINDS, Loads
from springbed.halfspace._loads import Circle, Polygon, Rectangle

Area: TypeAlias = Rectangle | Circle | Polygon


def loads_and_area(loads: Loads, area: Area | None) -> dict[str, Any]:
    """As the core's inputs. The area is the only load's, if it is left out."""
    loads = listed("loads", loads, KINDS)
    outline = loads[0] if area is None and len(loads) == 1 else area
    if not isinstance(outline, Area):
        raise InputError(
            "area must be a Rectangle, a Circle or a Polygon, unless one of these is the only load"
        )._with(input="area")
    names = (name for name in outline._own_fields if name not in ("pressure", "gradient"))
    return {"loads": loads} | {"area." + name: getattr(outline, name) for name in names}
