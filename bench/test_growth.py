"""Every kind of case at its usual size and at ten times that, as a table and as a sheet.

Ten times the size may cost twelve times the time and the memory.
"""

from pathlib import Path

import pytest

import springbed as sb
from memory import peak_growth
from sized_cases import CASES, SWEPT, rows
from springbed.design.kinds import KINDS

TARGET = 1 / 12
LEAST_MEMORY = 4e6  # below which the allocator's own habits decide the figure
SETUP = f"""
import sys
sys.path.insert(0, {str(Path(__file__).parent)!r})
from sized_cases import *
"""


def test_every_kind_has_a_case():
    assert {case(1)["kind"] for case in CASES.values()} | set(SWEPT) == set(KINDS)


@pytest.mark.parametrize("name", CASES)
def test_table(compare, name):
    large, usual = CASES[name](10), CASES[name](1)
    tables = compare(
        lambda: str(sb.design.load(large).solve()),
        {"the usual size": lambda: str(sb.design.load(usual).solve())},
        target=TARGET,
    )
    assert all(table.startswith(usual["title"]) and " nan" not in table for table in tables)


@pytest.mark.parametrize("name", CASES)
def test_sheet(compare, name, tmp_path):
    large, usual = (sb.design.load(CASES[name](n)).solve() for n in (10, 1))
    path = tmp_path / "sheet.html"
    compare(lambda: large.sheet(path), {"the usual size": lambda: usual.sheet(path)}, target=TARGET)
    assert "<img" in path.read_text(encoding="utf-8")


@pytest.mark.parametrize("name", CASES)
def test_memory(compare, name, tmp_path):
    sheet = f"sheet({str(tmp_path / 'sheet.html')!r})"
    setup = SETUP + f"sb.design.load(example('plates')).solve().{sheet}"
    job = "found = sb.design.load(CASES[{!r}]({})).solve(); str(found); found.{}"
    large, usual = (peak_growth(job.format(name, n, sheet), setup=setup) for n in (10, 1))
    compare.record(large, "the usual size", max(usual, LEAST_MEMORY), target=TARGET, unit="B")


@pytest.mark.parametrize("kind", SWEPT)
def test_sweep(compare, kind):
    def sweep(n):
        case, table = rows(kind, n)
        return sb.design.sweep(sb.design.load(case), table)

    found, usual = compare(lambda: sweep(10), {"the usual size": lambda: sweep(1)}, target=TARGET)
    assert len(found.to_frame()) == 10 * len(usual.to_frame())
    job = f"case, table = rows({kind!r}, {{}}); sb.design.sweep(sb.design.load(case), table)"
    large, small = (peak_growth(job.format(n), setup=SETUP + job.format(0.01)) for n in (10, 1))
    compare.record(large, "the usual size", max(small, LEAST_MEMORY), target=TARGET, unit="B")
