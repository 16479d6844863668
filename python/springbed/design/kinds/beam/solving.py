"""The model that a beam's keys make, and solving it."""

import dataclasses
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from springbed import beam, ground
from springbed._base.errors import InputError, RangeWarning, one_of
from springbed._base.methods import method
from springbed.beam._combinations import combined
from springbed.design._inputs import Inputs, Missing, in_a_row, within
from springbed.design._report import Figure, Report, heading, positive
from springbed.design.kinds.beam.results import (
    NONLINEAR,
    YIELDING,
    add_influence,
    may_pull,
    of_combinations,
    of_solution,
    of_train,
)
from springbed.design.kinds.layers import layers_of, layers_plot
from springbed.design.kinds.lift_off import hold_to_lift_off

_rigidity = method("beam._rigidity")
SUPPORTS = {"pin": beam.Pin, "fixed": beam.Fixed, "guided": beam.Guided, "spring": beam.Spring}
LINKS = {"link": beam.Link, "curve_link": beam.CurveLink}
BEDS = {"bed": beam.Bed, "curve_bed": beam.CurveBed}
POINT_LOADS = {"force": beam.Force, "moment": beam.Moment}
LOADS = POINT_LOADS | {"line_load": beam.LineLoad, "ground_movement": beam.GroundMovement}


def row_of(
    kind: type, /, x: Any, spacing: Any = None, count: int | None = None, **fields: Any
) -> list[Any]:
    """One support or load, or a row of equal ones."""
    if count is None and spacing is None:
        return [kind(x, **fields)]
    if count is None or spacing is None:
        raise Missing("a row needs both spacing and count")
    places = in_a_row(x, positive("spacing", spacing), count)
    return [kind(place, **fields) for place in np.moveaxis(places, -1, 0)]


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
        steps.append(Figure("EI", "bending rigidity", "force*length^2", given["EI"], "Each span"))
    supports = [support for row in case.items(SUPPORTS | LINKS) for support in row]
    return case.call(beam.Beam, supports=supports, beds=case.items(BEDS), **given), steps


def _loads(case: Inputs, model: beam.Beam) -> list[tuple[str, str | None, Any]]:
    """Each with its table and its load case, in the order in which the library numbers them."""
    edges = np.asarray(model.edges)
    whole = {"x_start": edges[..., 0], "x_end": edges[..., -1]}
    loads: list[tuple[str, str | None, Any]] = []
    for table, kind in LOADS.items():
        for i, fields in enumerate(case.items([table]), 1):
            own = {name: value for name, value in fields.items() if name != "case"}
            with within(place := f"{table}.{i}"):
                row = (
                    [beam.LineLoad(**whole | own)] if table == "line_load" else row_of(kind, **own)
                )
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


def _combined(case: Inputs, model: beam.Beam, loads: list[tuple[str, str | None, Any]]) -> Report:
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
    report = of_combinations(case, combined(_solver(case, model), cases, factors))
    for name in known:
        if not any(name in own["factors"] for own in case["combination"]):
            report.warnings.append(RangeWarning(f"the load case {name!r} is in no combination"))
    return report


def solve(case: Inputs) -> Report:
    report = _solved(case)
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
        hold_to_lift_off(report, may_pull(case, report), partial(_solved, lifting), advice)
    return report


def _solved(case: Inputs) -> Report:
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
        report = _combined(case, model, named)
    elif case["train"]:
        report = of_train(case, beam.traverse(model, loads=loads, **case["train"]))
    else:
        report = of_solution(case, _solver(case, model)(loads))
    report.plots = [partial(draw, loads=loads) for draw in report.plots]
    if case["ground"]:
        report.plots.append(layers_plot(case))
    if case["ground"] or case["soil"] or case.given("k_subgrade"):
        report.idle_keys.add("k")
    if not case.items(LINKS):
        report.warnings += case.unused("without a link", "links_may_yield")
        report.idle_keys.add("links_may_yield")
    if case["required_load_factor"] is not None and not case.items(YIELDING):
        raise InputError("required_load_factor needs a bed or a link, which can give way")
    if not case["combination"] and any(name is not None for _, name, _ in named):
        warning = "there is no [[combination]], so all load cases act together, with no factors"
        report.warnings.append(RangeWarning(warning))
    if case["influence"]:
        add_influence(case, model, report)
    report.intermediate += steps
    places = np.broadcast_arrays(*model._held_at())
    report.headings.append(heading("Each support", "x", places))
    return report
