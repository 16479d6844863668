"""Beams."""

import dataclasses
from functools import partial
from typing import Any

import numpy as np

from springbed import beam, plot
from springbed._base.errors import InputError
from springbed._base.methods import METHODS, declared
from springbed._cli.kinds.base import (
    Figure,
    Inputs,
    Kind,
    Missing,
    Outcome,
    at_points,
    by_point,
    figures,
    in_a_row,
    limit,
    positive,
    within,
)
from springbed._cli.schema import Key, Table, keys_of, number

_BEAM = declared("beam.solve_vlasov", "beam.profile")
_FIELDS: dict[Any, Any] = {
    name: q for name, q in METHODS["beam.profile"].results.items() if name != "rotation"
}
_SUPPORTS = {"pin": beam.Pin, "fixed": beam.Fixed, "guided": beam.Guided, "spring": beam.Spring}
_POINT_LOADS = {"force": beam.Force, "moment": beam.Moment}
_ROW = {
    "spacing": Key("spacing", "spacing of a row of these, from x on", "length", needs_place=True),
    "count": Key("count", "number in that row", is_count=True, needs_place=True),
}


def _row_table(name: str, kind: type) -> Table:
    """A table that gives one support or load, or a row of equal ones."""

    def build(x: Any, spacing: Any = None, count: int | None = None, **fields: Any) -> list[Any]:
        if count is None and spacing is None:
            return [kind(x, **fields)]
        if count is None or spacing is None:
            raise Missing("a row needs both spacing and count")
        places = in_a_row(x, positive("spacing", spacing), count)
        return [kind(place, **fields) for place in np.moveaxis(places, -1, 0)]

    return Table(name, keys_of(kind, _BEAM) | _ROW, build, repeats=True)


def _line_load_table() -> Table:
    keys = keys_of(beam.LineLoad, _BEAM)
    for name, end in (("x_start", "start"), ("x_end", "end")):
        meaning = f"{keys[name].meaning}; the beam's {end} if left out"
        keys[name] = dataclasses.replace(keys[name], required=False, meaning=meaning)
    return Table("line_load", keys, repeats=True)


def _model(case: Inputs) -> beam.Beam:
    given = {"tensionless": np.asarray(case["tensionless"], dtype=bool)}
    if case.given("k_subgrade", "width"):
        modulus, width = case.needed("k is k_subgrade times width", "k_subgrade", "width")
        if case.given("k", "soil"):
            raise InputError("give only one of k, k_subgrade and the table [soil]")
        with np.errstate(over="ignore"):  # the library refuses what is not finite
            given["k"] = np.multiply(positive("k_subgrade", modulus), positive("width", width))[
                ..., None
            ]
    supports = [support for row in case.items(_SUPPORTS) for support in row]
    return case.call(beam.Beam, supports=supports, **given)


def _loads(case: Inputs, model: beam.Beam) -> list[Any]:
    edges = np.asarray(model.edges)
    whole = {"x_start": edges[..., 0], "x_end": edges[..., -1]}
    loads = [load for row in case.items(_POINT_LOADS) for load in row]
    for i, fields in enumerate(case.items(["line_load"]), 1):
        with within(f"line_load.{i}"):
            loads.append(beam.LineLoad(**whole | fields))
    return loads


def _beam(case: Inputs) -> Outcome:
    model = _model(case)
    loads = _loads(case, model)
    if case["soil"] and case.given("k", "k_shear"):
        raise InputError("the table [soil] gives k and k_shear, so leave those out")
    solve: Any = beam.solve_vlasov if case["soil"] else beam.Beam.solve
    found = solve(model, loads, workers=case["workers"], **case["soil"] or {})

    outcome = Outcome(
        [], list(figures(found, "beam.solve_vlasov", "gamma k k_shear")) if case["soil"] else []
    )
    for name, quantity in _FIELDS.items():
        peaks = found.extremes(name, workers=case["workers"])
        for end, word in (("max", "greatest"), ("min", "least")):
            outcome.results += [
                Figure(
                    f"{end}_{name}",
                    f"{word} {quantity.meaning}",
                    quantity.dimension,
                    getattr(peaks, end),
                ),
                Figure(f"{end}_{name}_x", "its position", "length", getattr(peaks, "x_" + end)),
            ]
        allowed = (case["allowed"] or {}).get(name)
        outcome.checks += limit(
            name, quantity.dimension, np.maximum(peaks.max, -peaks.min), allowed
        )
        outcome.plots.append(partial(plot.beam, found, name, units=case.units))
    if model.supports:
        held = figures(found, "beam.solve", "support_forces support_moments")
        outcome.results += (dataclasses.replace(f, is_counted=True) for f in held)
    outcome.results += figures(found, "beam.solve", "foundation_force foundation_moment")
    if np.any(model.tensionless):
        for i, end in enumerate(("start", "end")):
            zones = found.contact_zones[..., i]
            outcome.results.append(
                Figure(
                    f"contact_{end}",
                    f"{end} of each contact zone",
                    "length",
                    zones,
                    listed=True,
                    in_sweeps=False,
                )
            )
    if case["x"] is not None:
        profile = found.profile(*by_point(case["x"]))
        outcome.results += at_points(
            figures(profile, "beam.profile", "deflection rotation moment shear reaction")
        )
    return outcome


BEAM = Kind(
    "beam",
    {
        **keys_of(beam.Beam, _BEAM, but=["supports"]),
        "k_subgrade": Key(
            "k_subgrade",
            "subgrade modulus; with width, in place of k",
            "force/length^3",
            needs_place=True,
        ),
        "width": Key("width", "width that bears on the subgrade", "length", needs_place=True),
        "x": number("x", _BEAM["x"], meaning="points at which to give results", takes_list=True),
        "soil": Table("soil", keys_of(beam.solve_vlasov, _BEAM, but=["beam", "loads"])),
        "allowed": Table(
            "allowed",
            {name: Key(name, f"allowed {q.meaning}", q.dimension) for name, q in _FIELDS.items()},
        ),
        **{name: _row_table(name, kind) for name, kind in (_SUPPORTS | _POINT_LOADS).items()},
        "line_load": _line_load_table(),
    },
    _beam,
    """\
Each span obeys EI·w'''' - (k_shear + axial)·w'' + k·w = q, with shear deformation where GA is \
given, and is solved exactly with no mesh. Source: Lorenz, "Behavior of dowels in concrete \
pavements" (2014), Eqs. 2-3 to 2-9 and 2-15 to 2-18. A tensionless foundation acts only where the \
beam presses on it. A soil layer is taken by the modified Vlasov model (Eqs. 2-20 to 2-22).

Deflection and loads are positive into the foundation, and bending moment is positive sagging. \
Supports are listed in the order pin, fixed, guided, spring.""",
    {"support": _SUPPORTS} | {name: [name] for name in (*_POINT_LOADS, "line_load")},
)
