"""The marks from which a drawing is made. Sizes of marks are in points, and places in the data."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from springbed._base.units import unit_label
from springbed.design.sheet.data import shown

CONCRETE, STEEL, SOIL, LOAD = "0.85", "0.3", "#eadbc0", "#b3261e"
MOST_LABELS = 12  # of one kind; more would hide each other

Place = tuple[float, float]


class Pen:
    def __init__(self, figure: Any, units: str) -> None:
        self._figure, self._units = figure, units
        self.ax: Any = None

    def view(
        self,
        x: Sequence[float],
        y: Sequence[float],
        note: str,
        *,
        half: int = 0,
        to_scale: bool = False,
    ) -> None:
        """Starts a view, of the whole width or in the first or second `half` of it."""
        self.ax = self._figure.add_subplot(1, 2 if half else 1, half or 1)
        self.ax.set(xlim=x, ylim=y)
        self.ax.set_title(note, fontsize=8, color="0.4", loc="left")
        self.ax.set_axis_off()
        if to_scale:
            self.ax.set_aspect("equal")

    def amount(self, value: Any, dimension: str = "length") -> str:
        """One value, or the range of several."""
        low, high = shown(np.min(value), 4), shown(np.max(value), 4)
        return (
            f"{low if low == high else f'{low} to {high}'} {unit_label(dimension, self._units)}"
        ).strip()

    def text(self, at: Place, words: str, offset: Place = (0, 0), **style: Any) -> None:
        """It extends away from its place, in the direction of the offset."""
        dx, dy = offset
        style = {
            "ha": ("center", "left", "right")[np.sign(dx).astype(int)],
            "va": ("center", "bottom", "top")[np.sign(dy).astype(int)],
        } | style
        self.ax.annotate(
            words,
            at,
            offset,
            textcoords="offset points",
            fontsize=8,
            annotation_clip=False,
            zorder=6,
            parse_math=False,  # since a user's name may have dollar signs
            **style,
        )

    def line(self, x: Any, y: Any, colour: str = "0.2", **style: Any) -> None:
        self.ax.plot(
            x,
            y,
            color=colour,
            **{"linewidth": 1, "zorder": 3, "clip_on": False, "in_layout": False} | style,
        )

    def marks(self, x: Any, y: Any, marker: str, colour: str = "0.2", **style: Any) -> None:
        x, y = np.broadcast_arrays(x, y)
        self.line(x, y, colour, linestyle="", marker=marker, **{"zorder": 4} | style)

    def shape(self, x: Any, y: Any, colour: str = CONCRETE, **style: Any) -> None:
        self.ax.fill(
            x, y, facecolor=colour, **{"edgecolor": "0.2", "linewidth": 0.8, "zorder": 2} | style
        )

    def block(self, x: Any, y: Any, colour: str = CONCRETE, **style: Any) -> None:
        self.shape([x[0], x[1], x[1], x[0]], [y[0], y[0], y[1], y[1]], colour, **style)

    def disc(self, at: Place, radius: float, colour: str, **style: Any) -> None:
        turn = np.linspace(0, 2 * np.pi, 61)
        self.shape(at[0] + radius * np.cos(turn), at[1] + radius * np.sin(turn), colour, **style)

    def soil(self, x: Any, y: Any, words: str = "", layer: int = 0) -> None:
        self.block(x, y, (SOIL, "#dcc9a6")[layer % 2], edgecolor="w", zorder=1)
        self.text((x[1], np.mean(y)), words, (-4, 0))

    def rock(self, x: Any, y: Any) -> None:
        self.block(x, y, "0.8", edgecolor="0.5", hatch="///", zorder=1)

    def springs(self, x: Any, top: float, bottom: float, width: float) -> None:
        zigzag = width * np.array([0, 0, 1, -1, 1, -1, 1, -1, 0, 0])
        for place in np.ravel(x):
            self.line(place + zigzag, np.linspace(top, bottom, len(zigzag)), "0.35", linewidth=0.7)

    def arrow(self, at: Place, towards: Place, words: str = "", *, pulls: bool = False) -> None:
        """A load that points along `towards`, and ends at its place, or starts there."""
        far = np.multiply(towards, 1 if pulls else -1)
        head = {"arrowstyle": "<|-" if pulls else "-|>", "color": LOAD, "shrinkA": 0, "shrinkB": 0}
        self.ax.annotate(
            "",
            at,
            far,
            textcoords="offset points",
            arrowprops=head,
            annotation_clip=False,
            zorder=5,
        )
        self.text(at, words, far + 2 * np.sign(far), color=LOAD)

    def turn(self, at: Place, words: str, *, clockwise: bool) -> None:
        self.marks(
            *at,
            r"$\circlearrowright$" if clockwise else r"$\circlearrowleft$",
            LOAD,
            markersize=20,
            markeredgewidth=0,
        )
        self.text(at, words, (11, 9), color=LOAD)

    def dimensions(self, places: Any, level: float, *, upright: bool = False) -> None:
        """A chain through the places. Where they crowd, the outer two alone."""
        places = np.unique(places)
        limits = self.ax.get_ylim() if upright else self.ax.get_xlim()
        if len(places) > 2 and np.diff(places).min() < 0.035 * abs(np.diff(limits)[0]):
            places = places[[0, -1]]
        order = slice(None, None, -1 if upright else 1)
        x, y = [places, np.full(len(places), level)][order]
        self.line(x, y, "0.4", linewidth=0.6, marker=(2, 0, -45), markersize=7)
        for middle, gap in zip((places[1:] + places[:-1]) / 2, np.diff(places), strict=True):
            words = self.amount(gap) if len(places) < 8 else shown(gap, 4)
            x, y = [middle, level][order]
            self.text((x, y), words, (-3, 0) if upright else (0, -3), color="0.3")

    def axis_ticks(self, x: str, y: str) -> None:
        """In place of dimensions, for a view with many things in it."""
        self.ax.set_axis_on()
        self.ax.tick_params(labelsize=7)
        self.ax.spines[["top", "right"]].set_visible(False)
        unit = unit_label("length", self._units)
        self.ax.set_xlabel(f"{x} [{unit}]", fontsize=8)
        self.ax.set_ylabel(f"{y} [{unit}]", fontsize=8)
