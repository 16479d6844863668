"""The drawing and the plots of a sheet, as images within it."""

import base64
import io
import re
import warnings
from collections.abc import Callable
from html import escape
from typing import Any

from springbed._base.errors import RangeWarning
from springbed._base.extras import import_extra
from springbed._base.units import unit_label
from springbed._cli.case import Case
from springbed._cli.kinds.base import Outcome
from springbed._cli.sheet.data import shown
from springbed._cli.sheet.drawings import DRAWINGS
from springbed._cli.sheet.options import ROLES
from springbed._cli.sheet.pen import Pen


def _figure(width: float, height: float) -> Any:
    return import_extra("matplotlib.figure", "cli").Figure((width, height), layout="constrained")


def _image(figure: Any, style: str, description: str) -> str:
    image = io.BytesIO()
    figure.savefig(image, format="png", dpi=170, metadata={"Software": None})
    data = base64.b64encode(image.getvalue()).decode()
    return f'<img class="{style}" alt="{escape(description)}" src="data:image/png;base64,{data}">'


def _convert(case: Case, axis: Any) -> float:
    """Gives an axis the unit that the tables have, and returns the factor."""
    dimensions = {unit_label(dimension, case.units): dimension for dimension in ROLES.values()}
    found = re.fullmatch(r"(.*) \[(.*)\]", axis.get_label_text())
    if not found or found[2] not in dimensions:
        return 1
    unit, factor = case.sheet.unit_of(found[1], dimensions[found[2]], case.units)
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


def plot(case: Case, draw: Callable[..., Any]) -> str:
    figure = _figure(4.6, 3.1)
    ax = figure.subplots()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", RangeWarning)  # a chart goes beyond the case itself
        draw(ax=ax)
    factors = {"x": _convert(case, ax.xaxis), "y": _convert(case, ax.yaxis)}
    for bar in figure.axes[1:]:
        factors["colour"] = _convert(case, bar.yaxis)
    for text in [*ax.texts, *(legend.get_texts() if (legend := ax.get_legend()) else ())]:
        if (text.get_gid() or "").startswith("peak "):
            _, along, value = text.get_gid().split()
            words = text.get_text().split()[:-1]
            text.set_text(
                " ".join([*words, shown(float(value) * factors[along], case.sheet.digits)])
            )
    return _image(figure, "plot", f"{ax.get_ylabel()} against {ax.get_xlabel()}")


def drawing(case: Case, outcome: Outcome) -> str:
    figure = _figure(7.6, 3.0)
    DRAWINGS[case.kind.name](Pen(figure, case.units), outcome.inputs, outcome)
    return _image(figure, "drawing", "the problem, with its dimensions, loads, supports and soil")
