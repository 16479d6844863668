"""The keys of a beam's case, and the model that they make."""

import dataclasses
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from springbed import beam, ground
from springbed._base.errors import InputError, RangeWarning, one_of
from springbed._base.methods import declared, method
from springbed._cli.kinds.base import (
    Figure,
    Inputs,
    Kind,
    Missing,
    Outcome,
    heading,
    in_a_row,
    positive,
    where,
    within,
)
from springbed._cli.kinds.beam_results import (
    FIELDS,
    NONLINEAR,
    YIELDING,
    add_influence,
    may_pull,
    of_combinations,
    of_solution,
    of_train,
)
from springbed._cli.kinds.ground import GROUND, add_layers, layers_of
from springbed._cli.kinds.lift_off import hold_to_lift_off
from springbed._cli.schema import Key, Table, keys_of, number, table_of
from springbed.beam._combinations import combined

_rigidity = method("beam._rigidity")

_BEAM = declared(
    "beam.solve_nonlinear", "beam.profile", "beam._check_curve_bed", "beam._check_curve_link"
)
_SUPPORTS = {"pin": beam.Pin, "fixed": beam.Fixed, "guided": beam.Guided, "spring": beam.Spring}
_LINKS = {"link": beam.Link, "curve_link": beam.CurveLink}
_BEDS = {"bed": beam.Bed, "curve_bed": beam.CurveBed}
_POINT_LOADS = {"force": beam.Force, "moment": beam.Moment}
_LOADS = _POINT_LOADS | {"line_load": beam.LineLoad, "ground_movement": beam.GroundMovement}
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


def _row(
    kind: type, /, x: Any, spacing: Any = None, count: int | None = None, **fields: Any
) -> list[Any]:
    """One support or load, or a row of equal ones."""
    if count is None and spacing is None:
        return [kind(x, **fields)]
    if count is None or spacing is None:
        raise Missing("a row needs both spacing and count")
    places = in_a_row(x, positive("spacing", spacing), count)
    return [kind(place, **fields) for place in np.moveaxis(places, -1, 0)]


def _load_keys(kind: type) -> dict[str, Key]:
    keys: dict[str, Key] = keys_of(kind, _BEAM)
    for name, end in (("x_start", "start"), ("x_end", "end")) if kind is beam.LineLoad else ():
        meaning = f"{keys[name].meaning}; the beam's {end} if left out"
        keys[name] = dataclasses.replace(keys[name], required=False, meaning=meaning)
    keys |= _ROW if kind in _POINT_LOADS.values() else {}
    return keys | {"case": Key("case", "name of its load case, for combinations", form="text")}


def _model(case: Inputs) -> tuple[beam.Beam, list[Figure]]:
    """And its rigidity, if that is worked out."""
    given = {name: np.asarray(v, dtype=bool) for name, v in case.given("tensionless").items()}
    if case["soil"] and case.given("k", "k_shear"):
        raise InputError("the table [soil] gives k and k_shear, so leave those out")
    if case["soil"] and case.given("k_subgrade", "width"):
        raise InputError("the table [soil] takes the place of k_subgrade and width")
    if case["ground"] and case.given("k", "k_shear", "k_subgrade"):
        raise InputError("the table [ground] takes the place of k, k_shear and k_subgrade")
    if len(case.given("k", "k_subgrade")) > 1:
        raise InputError("give only one of k and k_subgrade")
    steps = []
    if case.one_of("EI", "section")[0] == "section":
        section = case["section"]
        if "depth" in section and "width" not in section:
            section = section | {"width": case.needed("a section's depth needs it", "width")[0]}
        given["EI"] = _rigidity({"section." + name: value for name, value in section.items()})
        steps.append(
            Figure("EI", "bending rigidity", "force*length^2", given["EI"], True, table="Each span")
        )
    supports = [support for row in case.items(_SUPPORTS | _LINKS) for support in row]
    return case.call(beam.Beam, supports=supports, beds=case.items(_BEDS), **given), steps


def _loads(case: Inputs, model: beam.Beam) -> list[tuple[str, str | None, Any]]:
    """Each with its table and its load case, in the order in which the library numbers them."""
    edges = np.asarray(model.edges)
    whole = {"x_start": edges[..., 0], "x_end": edges[..., -1]}
    loads: list[tuple[str, str | None, Any]] = []
    for table, kind in _LOADS.items():
        for i, fields in enumerate(case.items([table]), 1):
            own = {name: value for name, value in fields.items() if name != "case"}
            with within(place := f"{table}.{i}"):
                row = [beam.LineLoad(**whole | own)] if table == "line_load" else _row(kind, **own)
            loads += [(place, fields.get("case"), load) for load in row]
    return loads


def _solver(case: Inputs, model: beam.Beam) -> Callable[[list[Any]], beam.Solution]:
    workers = case["workers"]
    if case["ground"]:
        case.needed("the beam bears on the [ground] over it", "width")
        layers, options = layers_of(case)
        return partial(ground.solve_beam, model, ground=layers, workers=workers, **options)
    if case["soil"]:
        return partial(beam.solve_vlasov, model, workers=workers, **case["soil"])
    return partial(model.solve, workers=workers)


def _combined(case: Inputs, model: beam.Beam, loads: list[tuple[str, str | None, Any]]) -> Outcome:
    for place, name, _ in loads:
        if name is None:
            raise Missing(f'{place}.case is missing: with combinations, name it as in case = "D"')
    if not loads:
        raise Missing("the combinations have no loads")
    known = dict.fromkeys(str(name) for _, name, _ in loads)
    # Each load is a case of its own and in every combination, so that it keeps its number.
    factors: dict[str, dict[str, Any]] = {}
    for i, own in enumerate(case["combination"], 1):
        for name in own["factors"]:
            one_of(f"a case in combination.{i}.factors", name, known)
        if own["name"] in factors:
            raise InputError(f"two combinations are named {own['name']!r}")
        factors[own["name"]] = {
            str(n): own["factors"].get(name, 0) for n, (_, name, _) in enumerate(loads)
        }
    cases = {str(n): load for n, (_, _, load) in enumerate(loads)}
    outcome = of_combinations(case, combined(_solver(case, model), cases, factors))
    for name in known:
        if not any(name in own["factors"] for own in case["combination"]):
            outcome.warnings.append(RangeWarning(f"the load case {name!r} is in no combination"))
    return outcome


def _doubtful_width(model: beam.Beam) -> list[RangeWarning]:
    if model.width is None:
        return []
    width = np.max(np.atleast_1d(model.width), axis=-1)
    warning = "width is over 10 times the beam's length; check its unit"
    return where(width > 10 * np.ptp(model.edges, axis=-1), RangeWarning(warning))


def _beam(case: Inputs) -> Outcome:
    outcome = _solved(case)
    may_be_two_way = ("k", "k_shear", "soil", "train", "bed", "ground_movement")
    if case["tensionless"] is None and any(np.any(case[name]) for name in may_be_two_way):
        advice = (
            "a [soil] or a shear layer cannot let go, so give tensionless = false to accept that"
            if case["soil"] or np.any(case["k_shear"])
            else "give the beam its weight as a [[line_load]], or tensionless = false if the "
            "foundation can pull"
        )
        beds = [
            dataclasses.replace(bed, pull=np.where(np.isinf(bed.pull), 0, bed.pull))
            for bed in case.items(["bed"])
        ]
        lifting = case.but(tensionless=True, bed=beds, influence=None, x=None)
        hold_to_lift_off(outcome, may_pull(case, outcome), partial(_solved, lifting), advice)
    return outcome


def _solved(case: Inputs) -> Outcome:
    model, steps = _model(case)
    named = _loads(case, model)
    loads = [load for _, _, load in named]
    given = [name for name in ("soil", "combination", "train") if case[name]]
    if len(given) > 1 or (case["soil"] and case["influence"]):
        raise InputError(f"a case cannot have both {' and '.join([*given, 'influence'][:2])}")
    for name in ("soil", "train", "influence", *NONLINEAR) if case["ground"] else ():
        if case[name]:
            raise InputError(f"a case cannot have both ground and {name}")
    if case["combination"]:
        outcome = _combined(case, model, named)
    elif case["train"]:
        outcome = of_train(case, beam.traverse(model, loads=loads, **case["train"]))
    else:
        outcome = of_solution(case, _solver(case, model)(loads))
    outcome.plots = [partial(draw, loads=loads) for draw in outcome.plots]
    if case["ground"]:
        add_layers(case, outcome)
    if case["ground"] or case["soil"] or case.given("k_subgrade"):
        outcome.idle_keys.add("k")
    if not case.items(_LINKS):
        outcome.warnings += case.unused("without a link", "links_may_yield")
        outcome.idle_keys.add("links_may_yield")
    if case["required_load_factor"] is not None and not case.items(YIELDING):
        raise InputError("required_load_factor needs a bed or a link, which can give way")
    outcome.warnings += _doubtful_width(model)
    if not case["combination"] and any(name is not None for _, name, _ in named):
        warning = "there is no [[combination]], so all load cases act together, with no factors"
        outcome.warnings.append(RangeWarning(warning))
    if case["influence"]:
        add_influence(case, model, outcome)
    outcome.intermediate += steps
    places = np.broadcast_arrays(*model._held_at())
    outcome.headings.append(heading("Each support", "x", places))
    return outcome


BEAM = Kind(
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
        "allowed": Table(
            "allowed",
            {name: Key(name, f"allowed {q.meaning}", q.dimension) for name, q in FIELDS.items()},
        ),
        **{
            name: Table(name, keys_of(kind, _BEAM) | _ROW, partial(_row, kind), repeats=True)
            for name, kind in (_SUPPORTS | _LINKS).items()
        },
        **{name: table_of(name, kind, _BEAM, repeats=True) for name, kind in _BEDS.items()},
        **{name: Table(name, _load_keys(kind), repeats=True) for name, kind in _LOADS.items()},
        "combination": Table("combination", _COMBINATION, repeats=True),
        "train": Table(
            "train",
            keys_of(beam.traverse, declared("beam.Traversal.extremes"), but=["beam", "loads"]),
        ),
        "influence": Table(
            "influence", keys_of(beam.influence, declared("beam.influence"), but=["beam"])
        ),
    },
    _beam,
    {"support": _SUPPORTS}
    | {name: [name] for name in (*_POINT_LOADS, "line_load", "bed", *_LINKS)},
)
