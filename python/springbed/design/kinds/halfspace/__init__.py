"""Loads on a half-space, or on layered ground."""

from typing import Any

from springbed import ground, halfspace
from springbed._base.methods import declared
from springbed.design._kind import Kind
from springbed.design._schema import Key, Table, keys_of, number, table_of
from springbed.design.kinds.halfspace import sheet
from springbed.design.kinds.halfspace.solving import AREAS, DECLARED, SWITCHES, solve
from springbed.design.kinds.layers import GROUND


def _table(name: str, function: Any, *but: str) -> dict[str, Table]:
    """The arguments of a function, besides the loads and the points."""
    inputs = declared(f"{function.__module__.split('.')[1]}.{function.__name__}")
    return {name: Table(name, keys_of(function, inputs, but=["loads", "x", "y", *but]))}


KIND = Kind(
    "halfspace",
    {
        **keys_of(halfspace.vertical_stress, DECLARED, but=["loads"]),
        **{name: number(name, DECLARED[name], takes_list=True) for name in "xyz"},
        **{
            name: Key(name, "whether to " + meaning, choices=(True, False))
            for name, meaning in SWITCHES.items()
        },
        "side": Key("side", "which side of an interface to take", choices=("below", "above")),
        "E": number("E", DECLARED["E"]),
        **_table("layers", halfspace.settlement),
        "ground": GROUND,
        **_table("rigid_footing", ground.rigid_footing, "ground", "load_depth"),
        **_table("consolidation", ground.consolidation),
        **_table("wall", halfspace.wall_thrust, "poisson"),
        **{name: table_of(name, kind, DECLARED, repeats=True) for name, kind in AREAS.items()},
    },
    solve,
    sheet.draw,
    sheet.workings,
    {name: [name] for name in ("point", "rectangle", "circle", "line")},
    usual_words={"z": "depth", "[layers]": "soil"},
)
