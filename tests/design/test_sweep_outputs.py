"""Rows with no solution, stale verdicts, files for Excel, and sweeps that are cut short."""

import codecs
import math
import os
import signal
import subprocess
import sys
import time

import openpyxl
import pytest

from design.tools import case, workbook
from springbed.design.sweeps import solver
from springbed.design.tables import table
from springbed.design.text import units

DOWEL, BEAM = case("dowel"), case("beam")
LIFTED = "the loads lift the beam off its tensionless foundation"


@pytest.mark.parametrize("chunk_cells", [1, 10**5])
@pytest.mark.parametrize("forces", [[400, -4000, 900], [-4000, -5000, 400], [-4000]])
def test_other_rows_are_solved(command, monkeypatch, chunk_cells, forces):
    monkeypatch.setattr(table, "CHUNK_CELLS", chunk_cells)
    reply = command.sweep(BEAM, "\n".join(map(str, ["force.1.value", *forces])))
    assert reply.status == 3
    assert f"have no solution; first, row {forces.index(-4000) + 2}: {LIFTED}" in reply.err
    for force, row in zip(forces, reply.rows, strict=True):
        if force < 0:
            assert {*row.values()} == {str(force), "", "no solution", LIFTED}
        else:
            (alone,) = command.sweep(BEAM, f"force.1.value\n{force}").rows
            assert row == alone | {"status": "solved", "reason": ""}


@pytest.mark.parametrize(
    ("kind", "text", "reason"),
    [
        ("footing", "prestress\n60\n24\n70", "fail at lock-off: prestress is 70"),
        (
            "crcp",
            "allowed_steel_stress,shrinkage\n100,0\n54000,0\n200,0",
            "no amount of steel is enough",
        ),
        ("beam", "k,tensionless\n0,no\n3e4,yes\n0,no", "the beam is a mechanism"),
    ],
)
def test_each_row_has_its_own_reason(command, monkeypatch, kind, text, reason):
    monkeypatch.setattr(table, "CHUNK_CELLS", 1)
    rows = command.sweep(case(kind), text).rows
    assert [row["status"] for row in rows] == ["no solution", "solved", "no solution"]
    assert reason in rows[2]["reason"]


def test_no_stale_verdict(command):
    earlier = command.sweep(DOWEL, "shear\n2000").out
    again = command.sweep(DOWEL, earlier.replace("\n2000,", "\n9000,"))
    assert again.rows[0]["checks"] == again.rows[0]["result checks"] == "FAIL"
    assert "stale results under 'deflection [in]'" in again.warnings
    assert "'utilisation'" in again.warnings
    assert "pass" not in command.sweep(case("dowel", {"strength =": "#"}), earlier).out
    assert command.sweep(DOWEL, "shear,checks\n9000,JS").rows[0]["checks"] == "JS"


def test_no_stale_status(command):
    earlier = command.sweep(BEAM, "force.1.value\n-4000").out
    (row,) = command.sweep(BEAM, earlier.replace("-4000", "400")).rows
    assert (row["checks"], row["status"], row["reason"]) == ("pass", "solved", "")


TEXT = "name,shear\nBéton,1.5\n"


@pytest.mark.parametrize(
    "saved",
    [
        *map(TEXT.encode, ["utf-8-sig", "cp1252", "utf-16"]),
        workbook([["name", "shear"], ["Béton", 1.5]]),
    ],
    ids=range(4),
)
def test_a_table_from_excel_gets_the_mark_that_excel_needs(command, tmp_path, saved):
    plain = command.sweep(DOWEL, TEXT).out
    assert command.sweep(DOWEL, saved).out == plain
    command.sweep(DOWEL, saved, "-o", "out.csv")
    assert (tmp_path / "out.csv").read_bytes() == codecs.BOM_UTF8 + plain.encode()
    command.sweep(DOWEL, TEXT, "-o", "out.csv")
    assert (tmp_path / "out.csv").read_bytes() == plain.encode()


def test_for_excel_keeps_semicolons(command):
    plain = command.sweep(DOWEL, TEXT).out
    found = command.sweep(DOWEL, "name;shear\nBéton;1,5", "--for-excel").out
    assert found == "\ufeff" + plain.replace(",", ";").replace(".", ",")
    assert command.sweep(DOWEL, TEXT, "--for-excel").out == "\ufeff" + plain


def test_an_extension_is_honoured_or_refused(command, tmp_path):
    assert "end its name in .csv or .xlsx" in command.sweep(DOWEL, TEXT, "-o", "x.JSON").refusal()
    assert "end its name in .html" in command.run(DOWEL, "--report", "x.pdf").refusal()
    assert not list(tmp_path.glob("x.*"))
    assert command.sweep(DOWEL, TEXT, "-o", "x.2024").status == 0


def test_a_workbook_has_the_values_of_the_csv(command, monkeypatch, tmp_path):
    monkeypatch.setattr(table, "CHUNK_CELLS", 1)
    text, footing = 'a <b> & "c",uplift\n<é>&\x01,24\n,-90\n]]>,60', case("footing")
    rows = command.sweep(footing, text).rows
    command.sweep(footing, text, "-o", "out.xlsx")
    sheet, record = openpyxl.load_workbook(tmp_path / "out.xlsx")

    def typed(text):
        is_finite = text[-1:].isdigit() and math.isfinite(float(text))
        return float(text) if is_finite else text.replace("\x01", " ") or None

    assert list(sheet.values) == [tuple(rows[0]), *(tuple(map(typed, r.values())) for r in rows)]
    assert {"inf", None} < {cell for row in sheet.values for cell in row}
    assert sheet.freeze_panes == "A2"
    assert sheet.column_dimensions["C"].width > len("in contact")
    base = {row[0]: row[1:] for row in record.values}
    assert (base["kind"][0], base["k_anchor"][:2]) == ("footing", (17, "kip/in"))
    assert base["uplift"][2].endswith("the table overrides it")
    again = command("sweep", "case.toml", "out.xlsx")
    assert again.column("uplift") == [24, -90, 60]
    assert "sheets" not in again.warnings


@pytest.mark.parametrize(
    ("owner", "name", "error"),
    [
        (solver.Solver, "solve", MemoryError()),
        (solver.Solver, "solve", RuntimeError("can't start new thread")),
        (type(units._registry()), "parse_units", MemoryError()),
        (openpyxl, "load_workbook", MemoryError()),
    ],
)
def test_too_little_memory_is_no_failed_check(command, monkeypatch, owner, name, error):
    def fail(*arguments, **options):
        raise error

    units.conversion.cache_clear()
    monkeypatch.setattr(owner, name, fail, raising=False)
    reply = command.sweep(DOWEL, workbook([["shear"], [1]]))
    assert reply.status == 2
    assert "too little memory" in reply.err


@pytest.mark.skipif(os.name != "posix", reason="needs signals")
@pytest.mark.parametrize("name", ["out.csv", "out.xlsx"])
def test_sigterm_leaves_no_partial_file(command, tmp_path, name):
    command.sweep(DOWEL, "shear\n1")
    (tmp_path / "rows.csv").write_text("shear\n" + "1\n" * 10**6)
    call = [sys.executable, "-m", "springbed", "sweep", "case.toml", "rows.csv", "-o", name]
    with subprocess.Popen(call, stderr=subprocess.PIPE) as sweep:
        while sweep.poll() is None and not any(
            p.stat().st_size for p in tmp_path.glob("*.partial")
        ):
            time.sleep(0.01)
        sweep.terminate()
        assert (sweep.stderr.read(), sweep.wait()) == (b"", 128 + signal.SIGTERM)
    assert {path.name for path in tmp_path.iterdir()} == {"case.toml", "rows.csv"}
