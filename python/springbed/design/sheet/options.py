"""The table [sheet]: whose job it is, and the units and digits in which results are shown."""

import dataclasses
import re
from typing import Any

from springbed._base.errors import refusal
from springbed._base.units import unit_label
from springbed.design._mistakes import about
from springbed.design._schema import Key, Table
from springbed.design.text.units import conversion

ROLES = {
    "deflection": "length",
    "length": "length",
    "force": "force",
    "moment": "force*length",
    "line_load": "force/length",
    "stress": "force/length^2",
}
_HEADER = {
    "job": "name or number of the job",
    "prepared_by": "who prepared the sheet",
    "checked_by": "who checked it",
    "date": "its date; today's if left out",
}
SHEET = Table(
    "sheet",
    {
        **{name: Key(name, meaning, form="text") for name, meaning in _HEADER.items()},
        "paper": Key(
            "paper", "size of its pages; by the units if left out", choices=("A4", "Letter")
        ),
        "digits": Key(
            "digits", "significant digits of results, up to 12", default=4, is_count=True
        ),
        **{
            role: Key(role, f"unit in which to show a {role.replace('_', ' ')}", form="text")
            for role in ROLES
        },
    },
)

# Where a system's own unit is not what engineers read: the unit, and how many of it make one.
_MILLIMETRES, _INCHES = {"deflection": ("mm", 1e3)}, {"deflection": ("in", 12.0)}
_USUAL = {
    "ft-lb": _INCHES,
    "ft-kip": _INCHES,
    "m-kN": _MILLIMETRES,
    "m-N": _MILLIMETRES | {role: (unit_label(ROLES[role], "m-kN"), 1e-3) for role in [*ROLES][2:]},
    "mm-N": {"force": ("kN", 1e-3), "moment": ("kN·m", 1e-6), "line_load": ("kN/m", 1.0)},
}
_MOVEMENT = re.compile("deflection|displacement|movement|settlement|consolidation|crack.width|rise")
_POSITION = re.compile(r"_([xy]|train|shift_[xy])$")


@dataclasses.dataclass(frozen=True)
class SheetOptions:
    job: str = ""
    prepared_by: str = ""
    checked_by: str = ""
    date: str = ""
    paper: str = ""
    digits: int = 4
    units: dict[str, str] = dataclasses.field(default_factory=dict)  # by role

    def unit_of(self, name: str, dimension: str, system: str) -> tuple[str, float]:
        """The unit in which to show a result, and the factor that takes its value there."""
        if dimension == "force" and "moment" in name:  # per unit of width
            force, factor = self.unit_of("", "force", system)
            length = "m" if force.endswith("N") else system.partition("-")[0]
            return f"{force}·{length}/{length}", factor
        roles = [role for role, own in ROLES.items() if own == dimension]
        if not roles:
            return unit_label(dimension, system), 1
        role = roles[0 if _MOVEMENT.search(name) and not _POSITION.search(name) else -1]
        if role in self.units:
            return self.units[role], float(1 / conversion(self.units[role], dimension, system))
        return _USUAL.get(system, {}).get(role, (unit_label(dimension, system), 1))


def sheet_options(given: dict[str, Any]) -> SheetOptions:
    units = {role: given[role] for role in ROLES if role in given}
    for role, unit in units.items():
        if not unit.strip():
            raise refusal(f"sheet.{role}", unit, "a unit")
        with about(f"sheet.{role}"):
            conversion(unit, ROLES[role], "m-N")
    if given.get("digits", 0) > 12:
        raise refusal("sheet.digits", given["digits"], "12 or less")
    return SheetOptions(**{name: given[name] for name in given.keys() - units}, units=units)
