"""A solved case as one self-contained, printable HTML sheet."""

import base64
import io
import warnings
from collections.abc import Callable, Iterable, Sequence
from html import escape
from typing import Any

from springbed import __version__
from springbed._base.errors import RangeWarning
from springbed._base.extras import import_extra
from springbed._cli.case import Case
from springbed._cli.kinds.base import Outcome
from springbed._cli.sheet import (
    check_rows,
    figure_rows,
    input_figures,
    result_rows,
    result_tables,
    verdict,
)

_STYLE = """
@page { margin: 18mm; }
body { font: 10pt/1.4 system-ui, sans-serif; color: #111; max-width: 180mm; margin: 2em auto; }
h1 { font-size: 16pt; margin-bottom: 0; }
h2 { font-size: 12pt; border-bottom: 1px solid #888; margin: 1.4em 0 0.4em; break-after: avoid; }
table { border-collapse: collapse; width: 100%; table-layout: fixed; }
td { padding: 1px 6px; vertical-align: top; border-bottom: 1px solid #ddd; overflow-wrap: anywhere }
td:nth-child(1) { width: 31%; }
td:nth-child(2) { width: 22%; text-align: right; font-variant-numeric: tabular-nums; }
td:nth-child(3) { width: 8%; }
.columns td { width: auto; text-align: right; font-variant-numeric: tabular-nums; }
tr, img { break-inside: avoid; }
img { width: 49%; }
.verdict { font-weight: bold; padding: 0.4em 0.6em; border: 2px solid #2a7a36; }
.fail { color: #b00020; border-color: #b00020; font-weight: bold; }
.signatures { margin-top: 3em; word-spacing: 0.2em; }
"""


def _table(rows: Iterable[Sequence[str]], style: str = "") -> str:
    lines = []
    for row in rows:
        cells = "".join(f"<td>{escape(cell)}</td>" for cell in row)
        lines.append(f'<tr class="fail">{cells}</tr>' if row[-1] == "FAIL" else f"<tr>{cells}</tr>")
    start = f'<table class="{style}">' if style else "<table>"
    return "\n".join([start, *lines, "</table>"]) if lines else ""


def _paragraphs(texts: Iterable[str]) -> str:
    return "\n".join(f"<p>{escape(text)}</p>" for text in texts)


def _picture(draw: Callable[..., Any]) -> str:
    figure = import_extra("matplotlib.figure", "cli").Figure((4.6, 3.3), layout="constrained")
    ax, image = figure.subplots(), io.BytesIO()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", RangeWarning)  # a chart goes beyond the case itself
        draw(ax=ax)
    figure.savefig(image, format="png", dpi=170, metadata={"Software": None})
    description = escape(f"{ax.get_ylabel()} against {ax.get_xlabel()}")
    data = base64.b64encode(image.getvalue()).decode()
    return f'<img alt="{description}" src="data:image/png;base64,{data}">'


def as_html(case: Case, outcome: Outcome) -> str:
    title = escape(case.title or case.path.name)
    sections = {
        "Inputs": _table(
            figure_rows(input_figures(case.kind.schema, case.values), case.units, digits=8)
        ),
        "Method": _paragraphs(case.kind.method.split("\n\n")),
        "Intermediate values": _table(figure_rows(outcome.intermediate, case.units)),
        "Results": _table(result_rows(outcome, case.units)),
        **{
            name: _table(rows, "columns")
            for name, rows in result_tables(outcome, case.units).items()
        },
        "Checks": _table(check_rows(outcome, case.units)),
        "Warnings": _paragraphs([*map(str, outcome.warnings)] or ["None."]),
        "Plots": "\n".join(map(_picture, outcome.plots)),
    }
    origin = (
        f"{case.path.name}: {case.kind.name}, in {case.units} units. Computed by springbed "
        f"{__version__}."
    )
    return "\n".join(
        [
            '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
            f"<title>{title}</title>\n<style>{_STYLE}</style>\n</head>\n<body>",
            f"<h1>{title}</h1>\n{_paragraphs([origin])}",
            f'<p class="verdict{"" if outcome.passes else " fail"}">{verdict(outcome)}</p>',
            *(f"<h2>{heading}</h2>\n{body}" for heading, body in sections.items() if body),
            '<p class="signatures">Prepared by ____________________ Checked by '
            "____________________ Date __________</p>",
            "</body>\n</html>\n",
        ]
    )
