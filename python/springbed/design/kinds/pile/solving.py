"""Solving a pile's case, with its results and checks."""

import contextlib
import dataclasses
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from springbed import piles, plot
from springbed._base.errors import InputError, keep_going
from springbed._base.methods import METHODS, declared
from springbed.design._inputs import Inputs, Missing
from springbed.design._report import Figure, Report, figures, least, limit, positive
from springbed.design.kinds.members import error_of, extremes_of, profile_of, zones_of

DECLARED = declared("piles.solve", "piles.curve")
FIELDS: dict[Any, Any] = dict(METHODS["beam.profile"].results)
_SHOWN = ("deflection", "moment", "shear", "reaction")
_TERMS = {  # of a 2 x 2 stiffness
    "lateral": (0, 0, "force/length"),
    "coupling": (0, 1, "force"),
    "rotational": (1, 1, "force*length"),
}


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
                meaning = DECLARED["layer." + name].meaning + " (default)"
                yield Figure(f"layer.{i}.{name}", meaning, "1", getattr(layer, name))


def _with_capacity(case: Inputs, part: Any) -> Any:
    """A pile or a section. With no capacity of its own, it takes the allowed moment, or the pile's
    capacity if that is less."""
    allowed = case.allowed("moment")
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


def solve(case: Inputs) -> Report:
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
    report = Report(list(figures(found, "piles.solve", heads)))
    report.intermediate += _defaults(case["layer"])
    for name, quantity in FIELDS.items():
        peaks = found.extremes(name, workers=case["workers"])
        largest = np.maximum(peaks.max, -peaks.min)
        report.checks += limit(name, quantity.dimension, largest, case.allowed(name))
        if name in _SHOWN:
            report.results += extremes_of(name, quantity, peaks)
            report.plots.append(partial(plot.pile, found, name, units=case.units))

    if any(part.moment_capacity is not None for part in [case["pile"], *case.items(["section"])]):
        if any(part.moment_capacity is None for part in [pile, *sections]):
            raise Missing(
                "only part of the pile has a moment_capacity; give one to [pile] and to each "
                "[[section]], or give allowed.moment for the rest"
            )
        report.results += figures(found, "piles.solve", "utilisation")
        report.checks += limit("moment over capacity", "1", found.utilisation, 1)
    report.results += [*_load_factors(case, found), *_stiffnesses(found)]
    report.results += [*zones_of(found, "yielded"), error_of(found), *profile_of(case, found)]
    factor = np.nan if report["load_factor"] is None else report["load_factor"]
    report.checks += least(
        "load factor", factor, case["required_load_factor"], "required_load_factor"
    )

    def draw_curve(ax: Any) -> Any:
        curve = case.call(piles.load_deflection, pile=pile, soil=soil)
        return plot.load_deflection(curve, ax=ax, units=case.units)

    report.plots.append(draw_curve)
    return report
