"""A beam's drawing, and its check by hand."""

import itertools
from collections.abc import Iterator

import numpy as np

from springbed.design._inputs import Inputs, in_a_row
from springbed.design._report import STRESS, Report
from springbed.design.sheet.pen import LOAD, MOST_LABELS, Pen
from springbed.design.sheet.workings import Symbols, Working

_SUPPORTS = {"pin": "^", "fixed": "s", "guided": "D", "spring": "d", "link": "P", "curve_link": "X"}


def _point_loads(case: Inputs, table: str) -> list[tuple[float, float, str]]:
    return [
        (x, load["value"], f" ({load['case']})" if "case" in load else "")
        for load in case.items([table])
        for x in in_a_row(load["x"], load.get("spacing", 0), load.get("count", 1))
    ]


def _beam_loads(pen: Pen, case: Inputs, ends: list[float]) -> None:
    lines = case.items(["line_load"])
    heights = [(load["q_start"], load.get("q_end", load["q_start"])) for load in lines]
    scale = 0.5 / max(len(lines), 1) / (np.abs(heights).max(initial=0) or 1)
    for i, (load, q) in enumerate(zip(lines, heights, strict=True)):
        span, base = (
            [load.get("x_start", ends[0]), load.get("x_end", ends[1])],
            0.1 + 0.5 * i / len(lines),
        )
        top = base + 0.9 * scale * np.abs(q)
        pen.shape([*span, *span[::-1]], [base, base, *top[::-1]], "#f6dedc", edgecolor=LOAD)
        words = pen.amount(q, "force/length") + (f" ({load['case']})" if "case" in load else "")
        pen.text(
            (np.mean(span), base),
            words * (len(lines) < 5),
            (0, 1),
            color=LOAD,
            bbox={"fc": "#f6dedc", "lw": 0, "pad": 0},
        )
    labels: dict[float, list[str]] = {}
    for x, value, name in (forces := _point_loads(case, "force")):
        pen.arrow((x, 0.1), (0, -52 if value >= 0 else 52), pulls=value < 0)
        labels.setdefault(x, []).append(pen.amount(abs(value), "force") + name)
    for x, own in list(labels.items())[: 1 if len(labels) > MOST_LABELS else None]:
        pen.text(
            (x, 0.1),
            "\n".join(own[:4]) + f", of {len(forces)}" * (len(labels) > MOST_LABELS),
            (0, 54),
            color=LOAD,
        )
    for x, value, name in (moments := _point_loads(case, "moment")):
        words = pen.amount(abs(value), "force*length") + name
        pen.turn((x, 0), words * (len(moments) <= MOST_LABELS), clockwise=value > 0)
    if train := case["train"]:
        words = (
            f"a train of {np.size(train['offsets'])} forces, "
            f"{pen.amount(train['forces'], 'force')}, moves along it"
        )
        pen.text((ends[0], 1.25), words, (1, 0), color=LOAD)


def _foundation(case: Inputs, pen: Pen) -> str:
    words = []
    for name, dimension in (
        ("k", STRESS),
        ("k_subgrade", "force/length^3"),
        ("k_shear", "force"),
        ("width", "length"),
    ):
        words += [f"{name} = {pen.amount(case[name], dimension)}"] if case.given(name) else []
    if layers := case["ground"] or case["soil"]:
        depth = np.sum(layers.get("thickness", layers.get("depth")))
        extent = (
            f"{pen.amount(depth)} deep on a rigid base" if np.isfinite(depth) else "with no base"
        )
        words.append(f"elastic ground, {extent}, E = {pen.amount(layers['E'], STRESS)}")
    return ", ".join(words + ["no tension"] * bool(np.any(case["tensionless"])))


def draw(pen: Pen, case: Inputs, report: Report) -> None:
    edges = np.asarray(case["edges"])
    ends, length = [edges[0], edges[-1]], np.ptp(edges)
    pen.view(
        [ends[0] - 0.07 * length, ends[1] + 0.07 * length],
        [-1.6, 1.4],
        "elevation; only lengths along the beam are to scale",
    )
    pen.block(ends, [-0.1, 0.1])
    pen.marks(edges[1:-1], 0, "|", markersize=12)
    rigidity = case["EI"] if case.given("EI") else report.intermediate[-1].value
    pen.text((ends[1], 1.25), f"EI = {pen.amount(rigidity, 'force*length^2')}", (-1, 0))
    if case["ground"] or case["soil"]:
        pen.soil([ends[0] - 0.06 * length, ends[1] + 0.06 * length], [-0.5, -0.1])
    k = np.broadcast_to(
        case["k_subgrade"] if case.given("k_subgrade") else case["k"], len(edges) - 1
    )
    beds = [span for span, own in zip(itertools.pairwise(edges), k, strict=True) if own > 0]
    beds += [(bed.x_start, bed.x_end) for bed in case.items(["bed"])]
    beds += [(bed.x[0], bed.x[-1]) for bed in case.items(["curve_bed"])]
    places = np.linspace(ends[0], ends[1], 81)[1::2]
    for start, end in beds:
        pen.springs(places[(places >= start) & (places <= end)], -0.1, -0.5, 0.005 * length)
        pen.line([start, end], [-0.5, -0.5])
    pen.text((np.mean(ends), -0.78), _foundation(case, pen))
    held = []
    for table, marker in _SUPPORTS.items():
        x = [support.x for row in case.items([table]) for support in row]
        pen.marks(x, -0.2, marker, markersize=11 if len(x) < 30 else 4)
        for place in x[: 1 if len(x) > 6 else None]:
            pen.text((place, -0.52), table.replace("_", " "), (0, -1))
        held += x
    pen.marks(np.ravel(case["hinges"]), 0, "o", markerfacecolor="w", markersize=8)
    _beam_loads(pen, case, ends)
    loaded = [x for table in ("force", "moment") for x, _, _ in _point_loads(case, table)]
    pen.dimensions([*ends, *loaded], -1.0)
    if len(spans := np.unique([*edges, *held, *np.ravel(case["hinges"])])) > 2 or loaded:
        pen.dimensions(spans, -1.35)


def workings(case: Inputs, report: Report, known: Symbols) -> Iterator[Working]:
    """Vertical equilibrium, which holds for every beam."""
    if case["combination"] or case["train"]:
        return
    edges = case["edges"]
    known["forces"] = sum(load["value"] * load.get("count", 1) for load in case.items(["force"]))
    known["lines"] = sum(
        (load["q_start"] + load.get("q_end", load["q_start"]))
        / 2
        * (load.get("x_end", edges[-1]) - load.get("x_start", edges[0]))
        for load in case.items(["line_load"])
    )
    known["supports"] = sum(np.sum(f.value) for f in report.results if f.name == "support_forces")
    yield Working(
        "foundation's force", "forces + lines - supports", report["foundation_force"], "force"
    )
