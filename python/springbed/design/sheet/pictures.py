"""The drawing and the plots of a sheet, as images within it."""

import base64
import io
import re
from collections.abc import Callable
from typing import Any

from springbed._base.errors import collect_warnings
from springbed._base.extras import import_extra
from springbed._base.units import unit_label
from springbed.design._case import Case
from springbed.design._report import Report
from springbed.design.sheet.data import shown
from springbed.design.sheet.options import ROLES
from springbed.design.sheet.pen import Pen


def _figure(width: float, height: float) -> Any:
    return import_extra("matplotlib.figure", "cli").Figure((width, height), layout="constrained")


def _picture(figure: Any, description: str) -> dict[str, str]:
    image = io.BytesIO()
    figure.savefig(image, format="png", dpi=170, metadata={"Software": None})
    return {"png": base64.b64encode(image.getvalue()).decode(), "description": description}


def _convert(case: Case, axis: Any) -> float:
    """Gives an axis the unit that the tables have, and returns the factor."""
    dimensions = {unit_label(dimension, case.units): dimension for dimension in ROLES.values()}
    found = re.fullmatch(r"(.*) \[(.*)\]", axis.get_label_text())
    if not found or found[2] not in dimensions:
        return 1
    unit, factor = case._sheet.unit_of(found[1], dimensions[found[2]], case.units)
    axis.set_label_text(f"{found[1]} [{unit}]")
    if factor != 1:
        ticker = import_extra("matplotlib.ticker", "cli")
        low, high = sorted(factor * axis.get_view_interval())
        ticks = [
            t
            for t in ticker.MaxNLocator(6, steps=[1, 2, 5, 10]).tick_values(low, high)
            if low <= t <= high
        ]
        axis.set_major_locator(ticker.FixedLocator([tick / factor for tick in ticks]))
        axis.set_major_formatter(ticker.FixedFormatter([shown(tick, 6) for tick in ticks]))
    return factor


def plot(case: Case, draw: Callable[..., Any]) -> dict[str, str]:
    figure = _figure(4.6, 3.1)
    ax = figure.subplots()
    with collect_warnings():  # a chart goes beyond the case itself
        draw(ax=ax)
    factors = {"x": _convert(case, ax.xaxis), "y": _convert(case, ax.yaxis)}
    for bar in figure.axes[1:]:
        factors["colour"] = _convert(case, bar.yaxis)
    for text in [*ax.texts, *(legend.get_texts() if (legend := ax.get_legend()) else ())]:
        if (text.get_gid() or "").startswith("peak "):
            _, along, value = text.get_gid().split()
            words = text.get_text().split()[:-1]
            text.set_text(
                " ".join([*words, shown(float(value) * factors[along], case._sheet.digits)])
            )
    return _picture(figure, f"{ax.get_ylabel()} against {ax.get_xlabel()}")


def drawing(case: Case, report: Report) -> dict[str, str]:
    figure = _figure(7.6, 3.0)
    case._kind.draw(Pen(figure, case.units), report.inputs, report)
    return _picture(figure, "the problem, with its dimensions, loads, supports and soil")
