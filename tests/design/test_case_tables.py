"""A case's loads, layers and combinations, from a file beside it."""

import tomllib
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import springbed as sb
from design.tools import case, workbook

BEAM = 'format = 1\nkind = "beam"\nunits = "m-kN"\n'
BEAM += "edges = [0, 12]\nEI = 2e5\nk_subgrade = 3e4\nwidth = 1\n"
FORCES = "force = [{x = 1.5, value = 400}, {x = 5, value = 300, spacing = 2, count = 3}]\n"
FROM_FILE = BEAM + 'force = "loads.csv"\n'
LOADS = "x,value,spacing,count\n1.5,400,,\n5,300,2,3\n"


def solved(command, text, **files):
    command("keys", "beam", **files)
    found = command.json(text)
    return found["inputs"], found["results"], found["checks"]


@pytest.mark.parametrize(
    "table",
    [
        LOADS,
        LOADS.encode("utf-16"),
        "Loads\n\nno.;X [mm];Value (MN);spacing;count\n1;1500;0,4\n2;5000;0,3;2;3\n",
        "column,x,value,spacing,count\n,mm,N,m,\nA1,1500,4e5\nA2,5000,3e5,2,3\nTotal,,7e5\n",
        "x,value,unit,spacing,count\n150 cm,400,kN\n5,0.3,MN,2,3\n\n* From the frame's model\n",
        workbook([["x", "value", "spacing", "count"], [1.5, 400], [5, 300, 2, 3]]),
    ],
)
def test_loads_are_those_that_could_be_typed(command, table):
    assert solved(command, FROM_FILE, loads_csv=table) == solved(command, BEAM + FORCES)


def test_a_path_starts_at_the_case_and_the_table_is_protected(command):
    Path("job").mkdir()
    Path("job/case.toml").write_text(FROM_FILE.replace("loads.csv", "loads.txt"))
    Path("job/loads.txt").write_text(LOADS.replace("value", "value [kip]"))
    reply = command("run", "job/case.toml", "--report", "sheet.html")
    assert "loads.txt: 'value [kip]' sets force.value [kip, from its header]" in reply.err
    assert "<td>400 kip</td><td>1779.29</td>" in Path("sheet.html").read_text(encoding="utf-8")
    swept = command("sweep", "job/case.toml", "rows.csv", rows_csv="force.2.value\n1\n2")
    assert swept.column("foundation_force") == pytest.approx([1782.289, 1785.289])
    refusal = command("sweep", "job/case.toml", "rows.csv", "-o", "job/loads.txt").refusal()
    assert "would replace an input" in refusal


def test_files_share_keys_and_mix_with_typed_items(command):
    typed = BEAM + (
        'force = [{x = 2, value = 9, case = "D"}, {x = 3, value = 8, case = "L"}, '
        '{x = 4, value = 7, case = "L"}]\n'
        'combination = [{name = "Total", factors = {D = 1.4}}, '
        '{name = "max", factors = {D = 1.2, L = 1.6}, checks = ["moment", "shear"]}]\n'
    )
    from_files = BEAM + (
        'force = [{x = 2, value = 9, case = "D"}, '
        '{file = "b.xlsx", sheet = "Sheet1", case = "L"}]\n'
        'combination = {file = "factors.csv", labels = ["clause"]}\n'
    )
    book = workbook([["x", "value"], [1, 1]], [["x", "value"], [3, 8], [4, 7]])
    factors = 'id,name,D,L,checks,clause\n1,Total,1.4,,,2.3\n2,max,1.2,1.6,"moment, shear",2.4\n'
    assert solved(command, from_files, b_xlsx=book, factors_csv=factors) == solved(command, typed)


@pytest.mark.parametrize(
    "table",
    [
        "item,q_start\nDead,10\nLive,5\nTotal,15\n",
        "no.,item,q_start\n1,slab,10\n2,finishes,5\n3,Total dead,15\n",
        "case,q_start\nD,10\nD,5\nTotal,15\n",
        "item,x_start,q_start\na,0,10\nb,0,5\nTotal,,15\n",
    ],
)
def test_a_total_is_no_load(command, table):
    command("keys", "beam", loads_csv=table)
    found = command.json(BEAM + 'line_load = "loads.csv"\n')
    assert found["results"]["foundation_force"]["value"] == pytest.approx(15 * 12)
    assert any("was left out: row 4" in text for text in found["warnings"])


def test_a_merged_cell_holds_for_all_that_it_covers(command):
    def merge(book):
        book.active.merge_cells("B2:B3")
        book.active.merge_cells("B4:C4")

    loads = BEAM + 'force = [{x = 2, value = 9, case = "D"}, {x = 3, value = 8, case = "No"}]\n'
    rows = [["name", "D", "No"], ["a", 1.2, 0.2], ["b", None, 1.6], ["c", 1]]
    text, plain = loads + 'combination = "c.csv"\n', "name,D,No\na,1.2,0.2\nb,1.2,1.6\nc,1,1\n"
    found = solved(command, text, c_csv=workbook(rows, edit=merge))
    assert found == solved(command, text, c_csv=plain)
    assert found[0]["combination.2.factors.No"]["value"] == 1.6
    for cell in ("±1.6", "#REF!", "psi0"):
        refusal = command(
            "run", "case.toml", c_csv=f"name,D,No\na,1,{cell}\n".replace("No", "L")
        ).refusal()
        assert f"column 'L': '{cell}' is not a number" in refusal
    refusal = command("run", "case.toml", c_csv="name,D,L\na,1,0.7ψ\n").refusal()
    assert "column 'L': the unit 'ψ' is unknown" in refusal


def test_a_very_long_cell_among_the_factors(command):
    text = BEAM + 'force = {x = 2, value = 9, case = "D"}\ncombination = "c.csv"\n'
    table = f"name,D,L\na,1,{'1' * 100_000}x\n"
    assert "is not a number" in command("run", "case.toml", case_toml=text, c_csv=table).refusal()


def test_a_column_for_a_choice_that_holds_for_all_layers(command):
    text = 'format = 1\nkind = "halfspace"\nunits = "m-kN"\nlayers = "soil.csv"\n'
    table = "thickness,E,poisson,method\n2,2e4,0.3,layers\n3,5e4,0.3,\n"
    assert (
        "layers.method is ["
        in command("run", "case.toml", case_toml=text, soil_csv=table).refusal()
    )


@pytest.mark.parametrize("table", ["x;positions\n180;[6,5, 18,5]", 'x,positions\n180,"6,18"'])
def test_a_comma_that_may_be_a_decimal_mark_or_part_a_list(tmp_path, table):
    (tmp_path / "dowels.csv").write_text(table)
    with pytest.raises(sb.InputError, match="is ambiguous; write a list as in"):
        sb.design.load(tomllib.loads(case("slab")) | {"dowels": tmp_path / "dowels.csv"})


def test_a_frame_with_an_index_and_with_arrays():
    keys = tomllib.loads(case("slab"))
    rows = pd.DataFrame({"x": [180], "positions": [np.array([6, 18.5])]}).set_index("x")
    assert sb.design.load(keys | {"dowels": rows}).to_dict()["dowels"] == [
        {"x": 180, "positions": [6, 18.5]}
    ]


def test_a_piles_layers_from_a_frame():
    keys = tomllib.loads(case("pile"))
    found = sb.design.load(keys | {"layer": pd.DataFrame(keys["layer"])}).solve()
    assert found.to_dict() == sb.design.load(keys).solve().to_dict()


def test_layers_of_ground_and_lists_in_cells(command):
    start = 'format = 1\nkind = "halfspace"\nunits = "m-kN"\nx = 0\ny = 0\n'
    typed = start + (
        "ground = {thickness = [2, inf], E = [2e4, 5e4], poisson = [0.3, 0.4], load_depth = 1}\n"
        "polygon = {vertices = [[0, 0], [4, 0], [4, 3.5]], pressure = 100}\n"
    )
    from_files = start + 'ground = {file = "soil.csv", load_depth = 1}\npolygon = "areas.csv"\n'
    soil = "stratum,thickness,E [MPa],poisson\nsand,2,20,0.3\nclay,inf,50,0.4\n"
    areas = 'vertices [cm],pressure\n"[[0,0],[400,0],[400,350]]",100\n'
    assert solved(command, from_files, soil_csv=soil, areas_csv=areas) == solved(command, typed)
    assert "soil.csv: row 3, column 'poisson': the cell is empty" in (
        command("run", "case.toml", case_toml=from_files, soil_csv=soil[:-4]).refusal()
    )


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("x,value\n1,\n", "loads.csv: row 2, column 'value': the cell is empty"),
        ("x,value\n1,2 m\n", "loads.csv: row 2, column 'value': the unit 'm' has the wrong"),
        ("x,value\n1,2,3\n", "row 2 has 3 cells"),
        ("x,value,unit\n1,2,kip\n2,3,\n", "row 3, column 'value': its unit is empty"),
        ("x,load\n1,2\n", "'load' are not used; did you mean force.value?"),
        ("x,value,Mz\n1,2,3\n", "'Mz' are not used. If it is a label, name it in force.labels"),
        ("Loads in kips\n\nx,value\n1,2\n", "unclear whether the unit kips holds"),
        ("x,value,Mz\n1,2,-\n1,2,-\n1,2,3\n", "'Mz' are not used"),
        ("x,value\n1,900\n\nx,value,case\n6,1,L\n", "is not read; keep one table in it"),
        (
            "item,x,value\na,1,2\nb,3,2\nTotal load,2,4\n",
            "row 4 is called 'Total load', but is not",
        ),
        ("item,x,value\na,1,2\nb,3,2\nAverage,2,2\n", "row 4 is called 'Average'"),
        ("x\n1\n", "force.1.value is missing"),
        ("a,b\nc,d\n", "no header names a key; they are x, value"),
        ("x,value\n", "no rows"),
        ("", "the table is empty"),
        ("x,value\n1,2\n13,2\n", "force.2.x is 13, which is off the beam"),
        ("x,value\n" + "1,2\n" * 1001, "may have 1,000 rows"),
    ],
    ids=lambda text: text[:20],
)
def test_mistakes_in_the_table(command, table, message):
    assert message in command("run", "case.toml", case_toml=FROM_FILE, loads_csv=table).refusal()


@pytest.mark.parametrize(
    ("force", "message"),
    [
        ('"other.csv"', "force: there is no file other.csv"),
        ('{file = "."}', "there is no file"),
        ("{file = 1}", "force.file is 1, but it must be text"),
        ('{file = "loads.csv", sheet = "A"}', "no workbook, so force.sheet does not apply"),
        ('{file = "loads.csv", decimal = "dot"}', "force.decimal is 'dot'"),
        ('{file = "loads.csv", encoding = "x"}', "the encoding 'x' is unknown"),
        ('{file = "loads.csv", x = 1}', "force.1.x is given twice"),
    ],
)
def test_mistakes_in_naming_it(command, force, message):
    text = BEAM + f"force = {force}\n"
    assert message in command("run", "case.toml", case_toml=text, loads_csv=LOADS).refusal()
