"""Laterally loaded piles."""

import contextlib
import dataclasses
import inspect
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from springbed import piles, plot
from springbed._base.errors import InputError, keep_going
from springbed._base.methods import METHODS, declared
from springbed._cli.kinds.base import (
    Figure,
    Inputs,
    Kind,
    Missing,
    Outcome,
    figures,
    least,
    limit,
    positive,
)
from springbed._cli.kinds.beam_results import error_of, extremes_of, profile_of, zones_of
from springbed._cli.schema import Key, Table, keys_of, number, table_of
from springbed.piles._soils import KINDS

_PILE = declared("piles.solve", "piles.curve")
_CURVES = {"layer." + name: q for name, q in declared("piles._check_curves").items()}
_SOILS = {kind._kind: kind for kind in KINDS}
_FIELDS: dict[Any, Any] = dict(METHODS["beam.profile"].results)
_SHOWN = ("deflection", "moment", "shear", "reaction")
_TERMS = {  # of a 2 x 2 stiffness
    "lateral": (0, 0, "force/length"),
    "coupling": (0, 1, "force"),
    "rotational": (1, 1, "force*length"),
}


def _layer_keys() -> dict[str, Key]:
    """Those of every kind. Which of them a layer needs or takes depends on its own."""
    keys = {"kind": number("kind", _PILE["layer.kind"], required=True, takes_list=False)}
    for kind in KINDS:
        for name, key in keys_of(kind, _PILE | _CURVES).items():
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


def _stiffnesses(found: piles.Solution) -> Iterator[Figure]:
    for slope, matrix in (("secant", found.head_stiffness), ("tangent", found.tangent_stiffness)):
        for term, (row, column, dimension) in _TERMS.items():
            meaning = f"{term} term of the head's {slope} stiffness"
            yield Figure(
                f"{slope}_{term}_stiffness", meaning, dimension, matrix[..., row, column][()]
            )


def _defaults(layers: list[tuple[Any, set[str]]]) -> Iterator[Figure]:
    """What each layer takes without being told, since that depends on its kind."""
    for i, (layer, own) in enumerate(layers, 1):
        for name in ("cyclic", "J", "cycles", "krm"):
            if name in layer._own_fields and name not in own:
                meaning = _PILE["layer." + name].meaning + " (default)"
                yield Figure(f"layer.{i}.{name}", meaning, "1", getattr(layer, name))


def _with_capacity(case: Inputs, part: Any) -> Any:
    """A pile or a section. With no capacity of its own, it takes the allowed moment, or the pile's
    capacity if that is less."""
    allowed = (case["allowed"] or {}).get("moment")
    if part.moment_capacity is not None or allowed is None:
        return part
    capacity = positive("the limit on moment", allowed)
    if (of_pile := case["pile"].moment_capacity) is not None:
        capacity = np.minimum(capacity, of_pile)
    return dataclasses.replace(part, moment_capacity=capacity)


def _load_factors(case: Inputs, found: piles.Solution) -> Iterator[Figure]:
    """A pile that may break at an unknown moment has none of its own, so none can be required."""
    of_soil = found.soil_load_factor
    with keep_going() if case["required_load_factor"] is None else contextlib.nullcontext():
        factor = found.load_factor
    for name, value in (("load_factor", factor), ("soil_load_factor", of_soil)):
        meaning = METHODS["piles." + name].results[name].meaning
        yield Figure(name, meaning, "1", None if np.isnan(value).all() else value)


def _pile(case: Inputs) -> Outcome:
    if not case.given("shear", "deflection", "overturning"):
        raise Missing("give the head a shear, a deflection or an overturning")
    if len(case.given("deflection", "required_load_factor")) > 1:
        raise InputError(
            "required_load_factor needs a shear: a given deflection may be beyond the load's peak"
        )
    soil = [layer for layer, _ in case["layer"]]
    sections = [_with_capacity(case, section) for section in case.items(["section"])]
    pile = dataclasses.replace(_with_capacity(case, case["pile"]), sections=sections)
    found = case.call(piles.solve, pile=pile, soil=soil)
    heads = "head_deflection head_rotation head_shear head_moment"
    outcome = Outcome(list(figures(found, "piles.solve", heads)))
    outcome.intermediate += _defaults(case["layer"])
    for name, quantity in _FIELDS.items():
        peaks, allowed = found.extremes(name, workers=case["workers"]), case["allowed"] or {}
        largest = np.maximum(peaks.max, -peaks.min)
        outcome.checks += limit(name, quantity.dimension, largest, allowed.get(name))
        if name in _SHOWN:
            outcome.results += extremes_of(name, quantity, peaks)
            outcome.plots.append(partial(plot.pile, found, name, units=case.units))

    if any(part.moment_capacity is not None for part in [case["pile"], *case.items(["section"])]):
        if any(part.moment_capacity is None for part in [pile, *sections]):
            raise Missing(
                "only part of the pile has a moment_capacity; give one to [pile] and to each "
                "[[section]], or give allowed.moment for the rest"
            )
        outcome.results += figures(found, "piles.solve", "utilisation")
        outcome.checks += limit("moment over capacity", "1", found.utilisation, 1)
    outcome.results += [*_load_factors(case, found), *_stiffnesses(found)]
    outcome.results += [*zones_of(found, "yielded"), error_of(found), *profile_of(case, found)]
    factor = np.nan if outcome["load_factor"] is None else outcome["load_factor"]
    outcome.checks += least(
        "load factor", factor, case["required_load_factor"], "required_load_factor"
    )

    def draw_curve(ax: Any) -> Any:
        curve = case.call(piles.load_deflection, pile=pile, soil=soil)
        return plot.load_deflection(curve, ax=ax, units=case.units)

    outcome.plots.append(draw_curve)
    return outcome


PILE = Kind(
    "pile",
    {
        **keys_of(piles.solve, _PILE, but=["pile", "soil"]),
        "required_load_factor": Key("required_load_factor", "least factor on the loads at failure"),
        "x": number("x", _PILE["x"], meaning="points at which to give results", takes_list=True),
        "pile": Table(
            "pile", keys_of(piles.Pile, _PILE, but=["sections"]), piles.Pile, required=True
        ),
        "section": table_of("section", piles.Section, _PILE, repeats=True),
        "layer": Table("layer", _layer_keys(), _layer, required=True, repeats=True),
        "allowed": Table(
            "allowed",
            {name: Key(name, f"allowed {q.meaning}", q.dimension) for name, q in _FIELDS.items()},
        ),
    },
    _pile,
    {"layer": ["layer"], "section": ["section"]},
)
