"""A solved case as a printable HTML sheet, from the templates beside this file."""

import datetime
import functools
from pathlib import Path
from typing import Any

from springbed import __version__
from springbed._base.extras import import_extra
from springbed.design._case import Case
from springbed.design._report import Report
from springbed.design.sheet import pictures
from springbed.design.sheet.content import Column, Content
from springbed.design.sheet.workings import working_rows

_MOST_COLUMNS, _MOST_LETTERS = 10, 85  # in the head of a table across a page


@functools.cache
def _templates() -> Any:
    jinja2 = import_extra("jinja2", "cli")
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parents[1]),
        autoescape=jinja2.select_autoescape(disabled_extensions=["txt"], default=True),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"css": _for_css, "transpose": lambda c: list(zip(*c, strict=True))}
    return environment


def _for_css(text: str) -> str:
    """For a string of CSS, where HTML's escapes mean nothing."""
    return "".join(c if c.isalnum() or c == " " else f"\\{ord(c):06x} " for c in text)


def _method(case: Case, report: Report) -> list[str]:
    """Its paragraphs, which an empty line parts in the kind's template."""
    template = _templates().get_template(f"kinds/{case._kind.folder.name}/method.txt")
    paragraphs = template.render(case=report.inputs, report=report).split("\n\n")
    return [" ".join(text.split()) for text in paragraphs if text.strip()]


def _fits(columns: list[Column]) -> bool:
    return len(columns) <= _MOST_COLUMNS and sum(len(c.name) for c in columns) < _MOST_LETTERS


def as_html(case: Case, report: Report, name: str) -> str:
    template = _templates().get_template("sheet/" + name)
    page: str = template.render(
        case=case,
        report=report,
        content=Content(case, report),
        title=case.title or case._name,
        date=case._sheet.date or datetime.date.today().isoformat(),
        version=__version__,
        method=_method(case, report),
        workings=list(working_rows(case._kind.workings, report)),
        drawing=pictures.drawing(case, report),
        plots=[pictures.plot(case, draw) for draw in report.plots],
        fits=_fits,
    )
    return page
