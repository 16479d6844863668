"""Exit codes, what is printed and written, and what is left behind after an error."""

import contextlib
import errno
import io
import os
import re
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

import springbed as sb
from design.tools import KINDS, case
from springbed.design.tables import table, writers
from springbed.design.text import units
from springbed.design.text.streams import is_closed_pipe

DOWEL = case("dowel")
FORMULAS = ["=1+1", "+A1", "-A1", "@SUM(A1)"]
LABELS = "=tag,shear\n" + "".join(f"{label},1\n" for label in [*FORMULAS, "-5", '"a,""b"""'])


def test_failed_check(command):
    overloaded = case("dowel", {"2127": "3000"})
    reply = command.run(overloaded)
    assert reply.status == 1
    assert re.search(r"elastic limit +3282 > 2700 +psi +FAIL", reply.out)
    assert [check["passes"] for check in command.json(overloaded)["checks"]] == [False, True]
    assert command.run(overloaded.replace('"both"', '"aci"')).status == 0


def test_failed_rows(command):
    reply = command.sweep(DOWEL, "shear\n1000\n3000\n-3000")
    assert reply.status == 1
    assert reply.err.endswith("springbed: 2 of 3 rows fail a check\n")
    assert [row["checks"] for row in reply.rows] == ["pass", "FAIL", "FAIL"]


def test_no_solution(command):
    assert command.run(case("beam", {"400": "-900"})).refusal(3).startswith("case.toml: ")


def test_bad_paths(command):
    assert command("run", "none.toml").refusal().startswith("none.toml: ")
    assert "folder does not exist" in command.run(DOWEL, "--report", "a/b.html").refusal()
    assert "would replace an input" in command.sweep(DOWEL, "shear\n1", "-o", "rows.csv").refusal()


@pytest.mark.parametrize("module", ["pint", "matplotlib.figure"])
def test_missing_extra(command, monkeypatch, module):
    monkeypatch.setitem(sys.modules, module, None)
    units._registry.cache_clear()
    units.conversion.cache_clear()
    assert 'pip install ".[cli]"' in command.run(DOWEL, "--report", "sheet.html").refusal()


def test_rounding_noise_is_shown_as_zero(command, tmp_path):
    nearly_central = case("halfspace", {"y = 0": "y = 1e-14"})
    assert 0 < abs(command.results(nearly_central)["yz"][2]) < 1e-12
    reply = command.run(nearly_central, "--report", "sheet.html")
    assert set(re.findall(r"\S+e-\d+", reply.out)) <= {"1e-14"}
    assert not re.search(
        r"\de-1[3-9]</td><td>\d",
        (tmp_path / "sheet.html").read_text("utf-8").partition("<h2>Method")[2],
    )
    assert re.search(r"\d\.\d+e-0", command.run(case("halfspace", {"y = 0": "y = 1e-7"})).out)


@pytest.mark.parametrize("kind", KINDS)
def test_report(command, tmp_path, kind):
    command.run(case(kind, {'title = "': 'title = "<b>R&D '}), "--report", "sheet.html")
    page = (tmp_path / "sheet.html").read_text("utf-8")
    assert {"Inputs", "Method", "Warnings", "Plots"} <= {*re.findall(r"<h2>(\w+)", page)}
    assert f"springbed {sb.__version__}" in page
    assert "<h1>&lt;b&gt;R&amp;D " in page
    assert "<b>" not in page
    assert set(re.findall(r'(?:src|href)="(.{10})', page)) == {"data:image"}


def test_text_is_no_formula_in_csv(command):
    labels = [row["'=tag"] for row in command.sweep(DOWEL, LABELS).rows]
    assert labels == [*("'" + formula for formula in FORMULAS), "-5", 'a,"b"']


def test_workbook_has_text_as_text_and_numbers_as_numbers(command, tmp_path):
    command.sweep(DOWEL, LABELS, "-o", "out.xlsx")
    labels, _, deflections, *_ = openpyxl.load_workbook(tmp_path / "out.xlsx").active.columns
    assert [cell.value for cell in labels] == ["=tag", *FORMULAS, "-5", 'a,"b"']
    assert {cell.data_type for cell in labels} == {"s"}
    assert deflections[1].value == pytest.approx(0.0006685 / 2127, rel=1e-4)


def test_full_sheet(command, monkeypatch):
    monkeypatch.setattr(writers, "MAX_SHEET_ROWS", 3)
    assert "write a CSV file" in command.sweep(DOWEL, LABELS, "-o", "out.xlsx").refusal()


@pytest.mark.parametrize("name", ["out.csv", "out.xlsx"])
def test_output_is_replaced_only_by_a_complete_one(command, monkeypatch, tmp_path, name):
    monkeypatch.setattr(table, "CHUNK_CELLS", 1)
    (tmp_path / name).write_text("earlier")
    command.sweep(DOWEL, "shear\n1\n2\nbad", "-o", name).refusal()
    assert (tmp_path / name).read_text() == "earlier"
    assert {path.name for path in tmp_path.iterdir()} == {"case.toml", "rows.csv", name}
    assert command.sweep(DOWEL, "shear\n1", "-o", name)[:2] == (0, "")
    assert (tmp_path / name).stat().st_size > 200


def test_a_code_page_without_a_symbol_gets_it_spelt_out(command, monkeypatch):
    stream = io.TextIOWrapper(io.BytesIO(), encoding="ascii")
    monkeypatch.setattr(sys, "stdout", stream)
    command.run(case("dowel", {'title = "': 'title = "σ₀ in⁴ Δ 30° kN·m Ж '}))
    assert stream.buffer.getvalue().startswith(rb"sigma0 in^4 Delta 30deg kN*m \u0416 ")


def test_an_output_that_is_held_open_is_refused_before_the_sweep(command, monkeypatch):
    def held(path, mode="r", *options, opened=Path.open, **named):
        if path.name == "out.csv" and mode == "r+b":
            raise PermissionError(errno.EACCES, "Permission denied")
        return opened(path, mode, *options, **named)

    Path("out.csv").write_text("kept")
    monkeypatch.setattr(Path, "open", held)
    reply = command.sweep(case("dowel"), "shear\n1000\nnonsense\n", "-o", "out.csv")
    assert "out.csv: cannot be written (Permission denied); if another" in reply.refusal()
    assert Path("out.csv").read_text() == "kept"


def test_windows_calls_a_closed_pipe_an_invalid_argument(monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")
    assert is_closed_pipe(OSError(errno.EINVAL, "Invalid argument"))
    assert not is_closed_pipe(OSError(errno.EINVAL, "Invalid argument", "a?.csv"))


def on_a_terminal(*arguments):
    """What Python writes to standard output, and to a terminal that is its standard error."""
    pty, termios = pytest.importorskip("pty"), pytest.importorskip("termios")
    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, (24, 80))
    with contextlib.ExitStack() as stack:
        stack.callback(os.close, ours)
        stack.callback(os.close, theirs)
        out = subprocess.check_output([sys.executable, *arguments], stderr=theirs)
        os.write(theirs, b".")
        return out.decode(), os.read(ours, 4096)[:-1]


def test_progress_bar_on_a_terminal(command):
    plain = command.sweep(DOWEL, "shear\n1")
    out, shown = on_a_terminal("-m", "springbed", "sweep", "case.toml", "rows.csv")
    assert b"0%|" in shown
    assert out == plain.out
    assert "%|" not in plain.err


@pytest.mark.parametrize(("patience", "is_shown"), [(0.01, True), (600, False)])
def test_a_run_shows_progress_once_it_is_slow(command, patience, is_shown):
    plain = command.run(DOWEL)
    script = (
        "import time; from springbed import _cli, design; solve = design.Case.solve; "
        "design.Case.solve = lambda case: time.sleep(0.6) or solve(case); "
        f"_cli._PATIENCE = {patience}; _cli.main(['run', 'case.toml'])"
    )
    out, shown = on_a_terminal("-c", script)
    assert (out, b"solving case.toml: 00:0" in shown, bool(shown)) == (
        plain.out,
        is_shown,
        is_shown,
    )
