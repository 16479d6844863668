"""The choice of a bar and a spacing for a joint."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from springbed import dowel, plot
from springbed._base.errors import RangeWarning
from springbed._base.methods import declared
from springbed.design._inputs import Inputs
from springbed.design._kind import Kind
from springbed.design._report import STRESS, Criterion, Figure, Report, figures, heading
from springbed.design._schema import keys_of, number, table_of
from springbed.design.kinds.joint import sheet
from springbed.design.kinds.joint.solving import axle_position, held_to_lift_off, method_of, sharing
from springbed.design.sheet.workings import Symbols, Working

_SELECT = declared("dowel.select")
_SELECT_KEYS = keys_of(dowel.select, _SELECT, but=["bars", "options"])
_SELECT_OPTIONS = keys_of(dowel.worst_position, _SELECT, but=[*_SELECT_KEYS, "bar", "positions"])


def _candidates(case: Inputs) -> list[dowel.Candidate]:
    found = case.call(dowel.select, bars=case.items(["bar"]), **case.given(*_SELECT_OPTIONS))
    return [*found.passing, *found.failing]


def _of_candidates(case: Inputs, ranked: list[dowel.Candidate]) -> Report:
    numbers = {id(bar): i for i, bar in enumerate(case.items(["bar"]), 1)}
    columns: dict[str, tuple[str, str, list[Any]]] = {
        "bar": ("number of its [[bar]]", "1", [numbers[id(c.bar)] for c in ranked]),
        "width": ("width of the bar", "length", [c.bar.width for c in ranked]),
        "spacing": ("spacing of the dowels", "length", [c.spacing for c in ranked]),
        "count": ("number of dowels", "1", [c.count for c in ranked]),
        "volume": ("volume of all those dowels", "length^3", [c.volume for c in ranked]),
        "utilisation": ("factored stress over the limit", "1", [c.utilisation for c in ranked]),
    }
    best = ranked[0]
    results = [
        Figure(name, meaning, dimension, values[0])
        for name, (meaning, dimension, values) in columns.items()
    ]
    results += [
        axle_position(best.position),
        Figure("critical_shear", "greatest shear in a dowel", "force", best.joint.critical.shear),
        *figures(best.joint.critical, "dowel.analyze", "bearing_stress uniform_bearing_stress"),
    ]
    results += (
        Figure(
            name + "s",
            meaning,
            dimension,
            np.array(values),
            "Candidates, best first",
            in_sweeps=False,
        )
        for name, (meaning, dimension, values) in columns.items()
    )
    others = ("spread", "transfer") if method_of(case) != "friberg" else ()
    return Report(
        results,
        list(sharing(case)),
        checks=[
            Criterion(
                f"utilisation of the best, {case['limit']} limit"
                + " or yield" * bool(case.given("yield_stress")),
                "1",
                best.utilisation,
                1,
            )
        ],
        plots=[partial(plot.joint, best.joint)],
        warnings=case.unused(f"with the method {method_of(case)}", *others),
        headings=[heading("Each dowel", "position", best.joint.positions)],
    )


def _selection(case: Inputs) -> Report:
    """The best is the first that also passes lifting off, or else the first of all."""
    ranked, tried = _candidates(case), list[Report]()
    for best in [candidate for candidate in ranked if candidate.passes] or ranked[:1]:
        report = held_to_lift_off(
            case,
            lambda alone: _of_candidates(alone, _candidates(alone)),
            _of_candidates(case, [best, *(other for other in ranked if other is not best)]),
            bar=[best.bar],
            spacings=[best.spacing],
        )
        if report.passes:
            warning = "a candidate with less material passes held down, but fails with lift-off"
            report.warnings += [RangeWarning(warning)] * bool(tried)
            return report
        tried.append(report)
    return tried[0]


def _workings(case: Inputs, report: Report, known: Symbols) -> Iterator[Working]:
    bar = case["bar"][report["bar"] - 1]
    known.update(n=report["count"], A=bar.area, e=bar.embedment, c=case["joint_width"])
    yield Working("volume", "n·A·(2·e + c)", report["volume"], "length^3")
    if bar.section == "round":
        known["uniform"] = report["uniform_bearing_stress"]
        yield Working("peak stress", "uniform/0.6^(1/2)", report["bearing_stress"], STRESS)


KIND = Kind(
    "dowel-selection",
    (
        _SELECT_KEYS
        | {"spacings": number("spacings", _SELECT["spacings"], takes_list=True, required=True)}
        | _SELECT_OPTIONS
        | {"bar": table_of("bar", dowel.Bar, _SELECT, required=True, repeats=True)}
    ),
    _selection,
    sheet.draw,
    _workings,
    places=("spacings", "wheel_offsets"),
    usual_words={"spacings": "s spacing dowel_spacing"},
    takes_batches=False,
)
