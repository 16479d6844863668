"""Beams on springs, beds or layered ground."""

import dataclasses
from functools import partial

from springbed import beam
from springbed._base.methods import declared
from springbed.design._kind import Kind
from springbed.design._schema import Key, Table, keys_of, number, table_of
from springbed.design.kinds.beam import sheet
from springbed.design.kinds.beam.results import FIELDS
from springbed.design.kinds.beam.solving import (
    BEDS,
    LINKS,
    LOADS,
    POINT_LOADS,
    SUPPORTS,
    row_of,
    solve,
)
from springbed.design.kinds.layers import GROUND
from springbed.design.kinds.members import allowed_table

_BEAM = declared(
    "beam.solve_nonlinear", "beam.profile", "beam._check_curve_bed", "beam._check_curve_link"
)
_ROW = {
    "spacing": Key("spacing", "spacing of a row of these, from x on", "length"),
    "count": Key("count", "number in that row", is_count=True),
}
_COMBINATION = {
    "name": Key("name", "name of the combination", required=True, form="text"),
    "factors": Key(
        "factors",
        "factor on each load case, as in {D = 1.2, L = 1.6}",
        required=True,
        form="by name",
    ),
    "checks": Key(
        "checks",
        "the allowed values that it is held to; all if left out",
        choices=tuple(FIELDS),
        takes_list=True,
    ),
}


def _load_keys(kind: type) -> dict[str, Key]:
    keys: dict[str, Key] = keys_of(kind, _BEAM)
    for name, end in (("x_start", "start"), ("x_end", "end")) if kind is beam.LineLoad else ():
        meaning = f"{keys[name].meaning}; the beam's {end} if left out"
        keys[name] = dataclasses.replace(keys[name], required=False, meaning=meaning)
    keys |= _ROW if kind in POINT_LOADS.values() else {}
    return keys | {"case": Key("case", "name of its load case, for combinations", form="text")}


KIND = Kind(
    "beam",
    {
        **keys_of(beam.Beam, _BEAM, but=["supports", "beds"]),
        "EI": number("EI", _BEAM["EI"]),
        "required_load_factor": Key(
            "required_load_factor", "least factor on the loads at which beds and links give way"
        ),
        "links_may_yield": Key(
            "links_may_yield",
            "whether a link at its limit is accepted",
            choices=(True, False),
            default=False,
        ),
        "x": number("x", _BEAM["x"], meaning="points at which to give results", takes_list=True),
        "section": Table(
            "section",
            {
                name.removeprefix("section."): number(
                    name.removeprefix("section."), q, required=q.required
                )
                for name, q in declared("beam._rigidity").items()
            },
        ),
        "soil": Table(
            "soil", keys_of(beam.solve_vlasov, declared("beam.solve_vlasov"), but=["beam", "loads"])
        ),
        "ground": GROUND,
        "allowed": allowed_table(FIELDS),
        **{
            name: Table(name, keys_of(kind, _BEAM) | _ROW, partial(row_of, kind), repeats=True)
            for name, kind in (SUPPORTS | LINKS).items()
        },
        **{name: table_of(name, kind, _BEAM, repeats=True) for name, kind in BEDS.items()},
        **{name: Table(name, _load_keys(kind), repeats=True) for name, kind in LOADS.items()},
        "combination": Table("combination", _COMBINATION, repeats=True),
        "train": Table(
            "train",
            keys_of(beam.traverse, declared("beam.Traversal.extremes"), but=["beam", "loads"]),
        ),
        "influence": Table(
            "influence", keys_of(beam.influence, declared("beam.influence"), but=["beam"])
        ),
    },
    solve,
    sheet.draw,
    sheet.workings,
    {"support": SUPPORTS} | {name: [name] for name in (*POINT_LOADS, "line_load", "bed", *LINKS)},
    places=("edges", "hinges", "positions", "offsets"),
    rare_tables=("section", "train", "influence", "ground_movement", *BEDS, *LINKS),
    usual_words={
        "edges": "length l span spans",
        "section.E": "e ec ecm modulus",
        "section.inertia": "i ix moment_of_inertia second_moment",
        "section.depth": "h t height thickness",
        "width": "b breadth",
        "force.value": "load p v f force point_load column_load magnitude",
        "moment.value": "m moment magnitude",
        "line_load.q_start": "q w udl value load line_load uniform_load",
        "spring.stiffness": "k",
        "[force]": "load loads point_load column",
        "[line_load]": "load loads udl uniform_load distributed_load",
        "[pin]": "support supports pinned roller",
        "[spring]": "support supports",
    },
)
