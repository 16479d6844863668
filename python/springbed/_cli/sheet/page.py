"""A solved case as one self-contained, printable HTML sheet."""

import datetime
from collections.abc import Iterable, Sequence
from html import escape

from springbed import __version__
from springbed._cli.case import Case
from springbed._cli.kinds.base import Outcome
from springbed._cli.sheet import pictures
from springbed._cli.sheet.content import Content, Grid
from springbed._cli.sheet.methods import METHODS
from springbed._cli.sheet.workings import working_rows

_MOST_COLUMNS = 10
_STYLE = """
body { font: 9.5pt/1.35 system-ui, sans-serif; color: #111; max-width: 178mm; margin: 2em auto; }
@media print { body { margin: 0 auto; } }
h1 { font-size: 15pt; margin: 0 0 0.4em; }
h2 { font-size: 11.5pt; border-bottom: 1px solid #888; margin: 1.2em 0 0.4em; break-after: avoid; }
p { margin: 0.4em 0; }
table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; }
td, th { padding: 1px 6px; vertical-align: top; border-bottom: 1px solid #ddd; text-align: left; }
td { overflow-wrap: break-word; }
th { font-weight: 600; }
.values td:nth-child(2), .inputs :is(td, th):is(:nth-child(2), :nth-child(3)) { text-align: right; }
.values td:nth-child(2), .values td:nth-child(3), .inputs td:nth-child(4) { white-space: nowrap; }
.values td:last-child { width: 45%; }
.checks td:last-child { width: 10%; }
.inputs { table-layout: fixed; }
.inputs th:nth-child(1) { width: 25%; }
.inputs th:is(:nth-child(2), :nth-child(3)) { width: 13%; }
.inputs th:nth-child(4) { width: 7%; }
.workings td:last-child { white-space: nowrap; }
.grid { margin-bottom: 0.5em; width: auto; min-width: 45%; }
.grid :is(td, th) { text-align: right; }
.job td { border: 1px solid #888; height: 2.6em; width: 25%; }
.job small, .note { color: #555; font-size: 8pt; }
.note { break-before: avoid; }
tr, img, .short { break-inside: avoid; }
.plot { width: 49%; }
.drawing { width: 100%; }
.verdict { font-weight: bold; padding: 0.4em 0.6em; margin: 0.6em 0; border: 2px solid #777; }
.pass { color: #1d6b2a; border-color: #1d6b2a; }
.doubt { color: #8a5a00; border-color: #c98a00; }
.fail { color: #b00020; border-color: #b00020; font-weight: bold; }
"""


def _cells(row: Sequence[str], tag: str) -> str:
    texts = [*map(escape, row)]
    if len(row[0]) > 22 and " " not in row[0]:  # a long key may break after its table
        texts[0] = texts[0].replace(".", ".<wbr>", 1)
    cells = "".join(f"<{tag}>{text}</{tag}>" for text in texts)
    return f'<tr class="fail">{cells}</tr>' if row[-1] == "FAIL" else f"<tr>{cells}</tr>"


def _table(rows: Iterable[Sequence[str]], style: str, *head: Sequence[str]) -> str:
    """Its head repeats on every page, and a short one is kept on one."""
    lines = [_cells(row, "td") for row in rows]
    top = "".join(_cells(row, "th") for row in head)
    start = f'<table class="{style}{" short" * (len(lines) < 8)}"><thead>{top}</thead>'
    return "\n".join([start, *lines, "</table>"]) if lines else ""


def _paragraphs(texts: Iterable[str]) -> str:
    return "\n".join(f"<p>{escape(text)}</p>" for text in texts)


def _grid(grid: Grid) -> str:
    parts, columns = [], list(grid.columns)
    while columns:
        part = list(grid.keys)
        while columns and (
            len(part) == len(grid.keys)
            or (len(part) < _MOST_COLUMNS and sum(len(c.name) for c in [*part, columns[0]]) < 85)
        ):
            part.append(columns.pop(0))
        head = [c.name for c in part], [c.unit for c in part]
        parts.append(_table(zip(*(c.cells for c in part), strict=True), "grid", *head))
    legend = "; ".join(f"{c.name}: {c.meaning}" for c in grid.columns if c.meaning != c.name)
    return "\n".join([*parts, f'<p class="note">{escape(legend)}</p>'])


def _quoted(text: str) -> str:
    """As a string of CSS, which nothing in it can end."""
    return '"' + "".join(c if c.isalnum() or c == " " else f"\\{ord(c):06x} " for c in text) + '"'


def _page_rule(case: Case, title: str, date: str) -> str:
    paper = case.sheet.paper or ("A4" if case.units.endswith("N") else "Letter")
    margins = {
        "top-left": _quoted(" · ".join(filter(None, [case.sheet.job[:50], title[:80]]))),
        "top-right": _quoted(date),
        "bottom-left": _quoted(f"{case.path.name}, by springbed {__version__}"),
        "bottom-right": '"Page " counter(page) " of " counter(pages)',
    }
    font = "font: 8pt system-ui, sans-serif; color: #555;"
    boxes = "".join(f"  @{box} {{ content: {text}; {font} }}\n" for box, text in margins.items())
    return f"\n@page {{\n  size: {paper};\n  margin: 18mm 16mm;\n{boxes}}}"


def _job_box(case: Case, date: str) -> str:
    """The signatures stand here, where no break of page can part them from the verdict."""
    fields = {
        "Job": case.sheet.job,
        "Date": date,
        "Prepared by": case.sheet.prepared_by,
        "Checked by": case.sheet.checked_by,
    }
    cells = "".join(f"<td><small>{k}</small><br>{escape(v)}</td>" for k, v in fields.items())
    return f'<table class="job"><tr>{cells}</tr></table>'


def _tone(outcome: Outcome) -> str:
    if not outcome.passes:
        return "fail"
    return "doubt" if outcome.warnings else "pass" if outcome.checks else "unchecked"


def as_html(case: Case, outcome: Outcome) -> str:
    content, title = Content(case, outcome), case.title or case.path.name
    date = case.sheet.date or datetime.date.today().isoformat()
    input_head = ["key", "as typed", "as used", "", "meaning"]
    working_head = ["formula", f"with the numbers ({case.units})", "gives"]
    sections = {
        "Checks": _table(content.checks(), "values checks"),
        "Warnings": _paragraphs([*map(str, outcome.warnings)] or ["None."]),
        "The problem": pictures.drawing(case, outcome),
        "Inputs": _table(content.inputs(), "inputs", input_head),
        "Method": _paragraphs(METHODS[case.kind.name](outcome.inputs)),
        "By hand": _table(working_rows(case, outcome), "workings", working_head),
        "Intermediate values": _table(content.rows(outcome.intermediate), "values"),
        "Results": _table(content.rows(outcome.results), "values"),
        **{grid.title: _grid(grid) for grid in content.grids()},
        "Plots": "\n".join(pictures.plot(case, draw) for draw in outcome.plots),
    }
    origin = (
        f"{case.path.name}: {case.kind.name}, in {case.units} units. Computed by springbed "
        f"{__version__}."
    )
    return "\n".join(
        [
            '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
            f"<title>{escape(title)}</title>",
            f"<style>{_page_rule(case, title, date)}{_STYLE}</style>\n</head>\n<body>",
            f"<h1>{escape(title)}</h1>\n{_job_box(case, date)}\n{_paragraphs([origin])}",
            f'<p class="verdict {_tone(outcome)}">{content.verdict()}</p>',
            *(f"<h2>{heading}</h2>\n{body}" for heading, body in sections.items() if body),
            "</body>\n</html>\n",
        ]
    )
