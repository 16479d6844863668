"""Laterally loaded piles."""

import dataclasses
import inspect
from typing import Any

from springbed import piles
from springbed._base.errors import InputError
from springbed._base.methods import declared
from springbed.design._inputs import Missing
from springbed.design._kind import Kind
from springbed.design._schema import Key, Table, keys_of, number, table_of
from springbed.design.kinds.members import allowed_table
from springbed.design.kinds.pile import sheet
from springbed.design.kinds.pile.solving import DECLARED, FIELDS, solve
from springbed.piles._soils import KINDS

_CURVES = {"layer." + name: q for name, q in declared("piles._check_curves").items()}
_SOILS = {kind._kind: kind for kind in KINDS}


def _layer_keys() -> dict[str, Key]:
    """Those of every kind. Which of them a layer needs or takes depends on its own."""
    keys = {"kind": number("kind", DECLARED["layer.kind"], required=True, takes_list=False)}
    for kind in KINDS:
        for name, key in keys_of(kind, DECLARED | _CURVES).items():
            is_needed = name in ("thickness", "unit_weight")
            takers = [own for own, other in _SOILS.items() if name in other._own_fields]
            meaning = key.meaning + f", for {', '.join(takers)}" * (len(takers) < len(KINDS))
            keys[name] = dataclasses.replace(key, required=is_needed, default=None, meaning=meaning)
    for name in ("depth", "deflection", "reaction"):
        keys[name] = dataclasses.replace(keys[name], takes_list=True, is_nested=name != "depth")
    return keys


def _layer(kind: str, **fields: Any) -> tuple[Any, set[str]]:
    """With the keys that the case gives."""
    parameters = inspect.signature(_SOILS[kind]).parameters
    for name in fields.keys() - parameters.keys():
        raise InputError(f"a layer of {kind} takes no {name}, but {', '.join(parameters)}")
    for name, parameter in parameters.items():
        if parameter.default is parameter.empty and name not in fields:
            raise Missing(f"{name} is missing, which a layer of {kind} needs")
    return _SOILS[kind](**fields), set(fields)


KIND = Kind(
    "pile",
    {
        **keys_of(piles.solve, DECLARED, but=["pile", "soil"]),
        "required_load_factor": Key("required_load_factor", "least factor on the loads at failure"),
        "x": number("x", DECLARED["x"], meaning="points at which to give results", takes_list=True),
        "pile": Table(
            "pile", keys_of(piles.Pile, DECLARED, but=["sections"]), piles.Pile, required=True
        ),
        "section": table_of("section", piles.Section, DECLARED, repeats=True),
        "layer": Table("layer", _layer_keys(), _layer, required=True, repeats=True),
        "allowed": allowed_table(FIELDS),
    },
    solve,
    sheet.draw,
    sheet.workings,
    {"layer": ["layer"], "section": ["section"]},
    rare_tables=["section"],
    usual_words={
        "shear": "load h v lateral_load horizontal_load",
        "overturning": "m moment",
        "compression": "p n axial axial_load vertical_load",
        "pile.diameter": "d b dia diam width",
        "pile.stick_up": "free_length free_height eccentricity",
        "layer.kind": "type model soil",
        "layer.strength": "su cu c cohesion undrained_strength qu ucs",
        "layer.strain50": "e50 eps50 epsilon50 ε50",
        "[layer]": "soil layers strata",
    },
)
