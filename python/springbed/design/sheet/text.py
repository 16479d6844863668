"""A solved case for the terminal."""

import itertools
import textwrap
from collections.abc import Iterator, Sequence

from springbed.design._case import Case
from springbed.design._report import Report
from springbed.design.sheet.content import Column, Content, Grid, Row

WIDTH = 100


def wrapped_row(row: Row, widths: Sequence[int], right: int = -1) -> list[str]:
    """Each cell wraps in its own column. That of the index `right` is aligned to the right."""
    cells = (
        textwrap.wrap(cell, width or 1, break_on_hyphens=False)
        for cell, width in zip(row, widths, strict=True)
    )
    return [
        "".join(
            "  " + (part.rjust if i == right else part.ljust)(widths[i])
            for i, part in enumerate(line)
        ).rstrip()
        for line in itertools.zip_longest(*cells, fillvalue="")
    ]


def _section(title: str, rows: list[Row]) -> Iterator[str]:
    if not rows:
        return
    widths = [min(max(len(row[i]) for row in rows), most) for i, most in enumerate((40, 30, 10))]
    yield from ("", title)
    for row in rows:
        yield from wrapped_row(row, [*widths, WIDTH - sum(widths) - 8], right=1)


def _width(column: Column) -> int:
    return 2 + max(map(len, [column.name, column.unit, *column.cells]))


def _grid(grid: Grid) -> Iterator[str]:
    for i, part in enumerate(grid.parts(lambda columns: sum(map(_width, columns)) <= WIDTH)):
        yield from ("", grid.title + ", continued" * (i > 0))
        columns = [
            [cell.rjust(width) for cell in (c.name, c.unit, *c.cells)]
            for c, width in zip(part, map(_width, part), strict=True)
        ]
        yield from ("".join(line).rstrip() for line in zip(*columns, strict=True))


def as_text(case: Case, report: Report) -> str:
    content = Content(case, report)
    title = "".join(c if c.isprintable() else " " for c in case.title)
    lines = [
        *textwrap.wrap(f"{title or case._name} ({case.kind}, {case.units})", WIDTH),
        *_section("Intermediate values", content.rows(report.intermediate)),
        *_section("Results", content.rows(report.results)),
        *(line for grid in content.grids() for line in _grid(grid)),
        *_section("Checks", content.checks()),
        "",
    ]
    for warning in report.warnings:
        lines += textwrap.wrap(
            f"Warning: {warning}", WIDTH, subsequent_indent="  ", break_on_hyphens=False
        )
    return "\n".join([*lines, content.verdict()])
