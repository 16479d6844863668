"""`springbed sweep` on dowel rows: a million from CSV to CSV, and 20,000 to a workbook."""

import csv
import itertools

import numpy as np
import openpyxl
import pytest
from numpy.testing import assert_allclose

import springbed as sb
from memory import peak_growth
from springbed._cli import main

N = 1_000_000
CASE = """
format = 1
kind = "dowel"
units = "in-lb"
joint_width = 0.125
bar = {embedment = 9, E = 29e6, poisson = 0.29}
slab = {E = 4.4e6, poisson = 0.18, strength = 6000}
"""
rng = np.random.default_rng(0)
ROWS = rng.uniform([25, 500, 8], [50, 3000, 14], (N, 3)).round(2)


@pytest.fixture(scope="module")
def arguments(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sweep")
    (folder / "case.toml").write_text(CASE)
    with (folder / "rows.csv").open("w") as file:
        file.write("name,width [mm],shear,thickness\n")
        file.writelines(f"D{i},{a},{b},{c}\n" for i, (a, b, c) in enumerate(ROWS.tolist()))
    yield ["sweep", f"{folder}/case.toml", f"{folder}/rows.csv", "-o", f"{folder}/out.csv"]
    (folder / "out.csv").unlink(missing_ok=True)


def check(output):
    """Every 999th row, which takes in the first and the last."""
    width, shear, thickness = ROWS[::999].T
    expected = sb.dowel.analyze(
        sb.dowel.Bar(width=width / 25.4, embedment=9, E=29e6, poisson=0.29),
        sb.Slab(thickness=thickness, E=4.4e6, poisson=0.18),
        shear=shear,
        joint_width=0.125,
        units="in-lb",
    )
    with open(output, encoding="utf-8") as file:
        column = next(file).split(",").index("bearing_stress [psi]")
        found = np.loadtxt(itertools.islice(file, 0, None, 999), delimiter=",", usecols=column)
    assert_allclose(found, expected.bearing_stress, rtol=1e-12)


def test_1e6_dowel_rows(compare, arguments):
    assert compare(lambda: main(arguments), limit=10) == [1]  # some rows fail a check
    check(arguments[-1])


def test_1e6_dowel_rows_memory(compare, arguments):
    growth = peak_growth(f"from springbed._cli import main; main({arguments})")
    compare.record(growth, "limit", 100e6, target=1, unit="B")
    check(arguments[-1])


def test_20000_rows_to_a_workbook(compare, arguments, tmp_path):
    """The whole sweep, against openpyxl's quickest way to write its finished rows."""
    with open(arguments[2]) as file:
        (tmp_path / "rows.csv").write_text("".join(itertools.islice(file, 20_001)))
    start = [*arguments[:2], f"{tmp_path}/rows.csv", "-o"]
    main([*start, f"{tmp_path}/out.csv"])
    with (tmp_path / "out.csv").open(encoding="utf-8") as file:
        header, *texts = csv.reader(file)
    rows = [
        (name, *(float(text) if text else None for text in numbers), verdict, status, None)
        for name, *numbers, verdict, status, _ in texts
    ]

    def plain():
        book = openpyxl.Workbook(write_only=True)
        sheet = book.create_sheet()
        for row in [header, *rows]:
            sheet.append(row)
        book.save(tmp_path / "plain.xlsx")

    compare(lambda: main([*start, f"{tmp_path}/out.xlsx"]), {"openpyxl": plain}, target=5)
    assert list(openpyxl.load_workbook(tmp_path / "out.xlsx").active.values)[1:] == rows
