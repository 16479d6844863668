"""Tables as people save them, and mistakes in them."""

import pytest

from design.tools import case, workbook
from springbed.design.tables import table, workbook_reader

DOWEL = case("dowel")
CLEAN = "name,width [mm],shear\nBéton,38.1,2127.5\nB,31.75,1250\n"
CELLS = [["name", "width [mm]", "shear"], ["Béton", 38.1, 2127.5], ["B", "31.75", 1250]]
SAVED = {
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "cp1252")},
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "semicolons": CLEAN.replace(",", ";").replace(".", ","),
    "tabs": CLEAN.replace(",", "\t"),
    "spaces": CLEAN.replace(",", " , "),
    "empty rows": CLEAN.replace("\n", "\n\n,,\n"),
    "empty columns": CLEAN.replace("\n", ",,\n"),
    "title": "Dowels, by size; 2024\n\n" + CLEAN,
    "groups": CLEAN.replace("2127.5", '"2,127.5"').replace("1250", "1 250"),
    "units in cells": CLEAN.replace("38.1", "1.5 in").replace("1250", "1.25 kip"),
    "xlsx": workbook(CELLS),
    "xlsx with notes": workbook([["Notes"]], [["Dowels"], [], *CELLS, []]),
}


@pytest.mark.parametrize("form", SAVED)
def test_saved_forms(command, form):
    found, clean = command.sweep(DOWEL, SAVED[form]), command.sweep(DOWEL, CLEAN)
    assert [row["name"] for row in found.rows] == ["Béton", "B"]
    for name in ("width", "shear", "bearing_stress"):
        assert found.column(name) == pytest.approx(clean.column(name), rel=1e-13)


@pytest.mark.parametrize(
    ("text", "options", "shear"),
    [
        ("shear\n1.250", [], 1.25),
        ("shear;width\n1,250;1,5", [], 1.25),
        ("shear\n1,250", ["--decimal", "point"], 1250),
        ("shear\n1,250", ["--decimal", "comma"], 1.25),
        ("shear\n1.250", ["--decimal", "comma"], 1250),
        (workbook([["shear"], [1.125]]), ["--decimal", "comma"], 1.125),
    ],
    ids=range(6),
)
def test_decimal_marks(command, text, options, shear):
    assert command.sweep(DOWEL, text, *options).column("shear") == [shear]


@pytest.mark.parametrize("chunk_cells", [1, 10**5])
def test_a_later_decimal_comma_puts_a_point_in_doubt(command, monkeypatch, chunk_cells):
    monkeypatch.setattr(table, "CHUNK_CELLS", chunk_cells)
    text = "shear\twidth\n1.250\t1\n900\t1\n900\t1,5"
    assert "'1.250' is ambiguous" in command.sweep(DOWEL, text).refusal()
    assert command.sweep(DOWEL, text, "--decimal", "comma").column("shear")[0] == 1250
    assert command.sweep(DOWEL, text.replace(",", ".")).column("shear")[0] == 1.25


@pytest.mark.parametrize(
    ("header", "value", "style"),
    [
        ("steel_ratio [%]", 0.007, "0.0%"),
        ("steel_ratio", 0.007, "0.0%"),
        ("steel_ratio [%]", 0.7, '0.0"%"'),
    ],
)
def test_percentages_in_a_workbook(command, header, value, style):
    reply = command.sweep(case("crcp"), workbook([[header], [value]], number_format=style))
    assert reply.column("steel_stress") == pytest.approx([53543], abs=1)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le"])
def test_byte_order_mark_with_a_named_encoding(command, encoding):
    saved = "\ufeffshear\n1".encode(encoding)
    assert command.sweep(DOWEL, saved, "--encoding", encoding).column("shear") == [1]


def test_code_page(command):
    saved = "name,shear\nБетон,1\n".encode("cp1251")
    assert "--encoding" in command.sweep(DOWEL, saved).err
    assert command.sweep(DOWEL, saved, "--encoding", "cp1251").rows[0]["name"] == "Бетон"


@pytest.mark.parametrize(
    ("kind", "text", "message"),
    [
        ("dowel", "shear,widht\n1,1", "'widht' is no parameter; did you mean bar.width?"),
        ("dowel", "shear,width_kN\n1,1", "has a unit that is none of bar.width"),
        ("dowel", "shear,units\n1,mm-N", "cannot change the unit system"),
        ("dowel", "shear,bar.diameter\n1,1", "'bar.diameter' is no value of the case"),
        ("dowel", "E\n1", "could be bar.E or slab.E"),
        ("dowel", "width,bar.width\n1,1", "two columns give bar.width"),
        ("dowel", "width [kN]\n1", "the header 'width [kN]': the unit 'kN' has the wrong"),
        ("beam", "EI,k.2\n1,1", "k is no list with that item"),
        ("beam", "k,EI.3\n1,1", "EI is no list with that item"),
        ("beam", "k,force.3.value\n1,1", "'force.3.value' is no"),
        ("beam", "k,stiffness\n1,1", "no column can set in this case (spring.stiffness)"),
        ("dowel", "a,b\n1,1", "no header names a parameter"),
        ("dowel", "", "the table is empty"),
        ("dowel", "shear\n", "no rows below its header"),
        ("dowel", "Title\nshear\n1\n\nn/a", "row 5, column 'shear': 'n/a' is not a number"),
        ("dowel", "shear,width\n1,", "row 2, column 'width': the cell is empty"),
        ("dowel", "shear\nnan", "'nan' is not a number"),
        ("dowel", "bar.poisson\n0.2-", "'0.2-' is not a number"),
        ("dowel", "shear\n1_0", "row 2, column 'shear'"),
        ("dowel", 'shear,width\n"1,250",2', "row 2, column 'shear': '1,250' is ambiguous"),
        ("dowel", "shear;width\n1.250;1", "'1.250' is ambiguous"),
        ("dowel", "shear,width\n1,250,1.5", "row 2 has 3 cells"),
        ("dowel", 'shear,name\n1,"open\n2,b', "not valid CSV"),
        ("dowel", "model\nwinkler\nwinkel", "row 3: model is 'winkel'"),
        ("dowel", "width\n" + "1\n" * 40 + "-2\n-3", "row 42: bar.width is -2"),
        ("beam", "force.2.x\n1\n13", "row 3: force.2.x is 13"),
        ("beam", "EI.2\n1e5\n-1", "row 3: EI.2 is -1"),
        ("dowel", b"PK\x03\x04 cut short", "cannot be read as .xlsx"),
        ("dowel", b"\xd0\xcf\x11\xe0", "old or locked Excel file"),
        pytest.param("dowel", "x" * 10**6, "not a table of text", id="long line"),
    ],
)
def test_mistakes(command, monkeypatch, kind, text, message):
    monkeypatch.setattr(table, "CHUNK_CELLS", 500)
    line = command.sweep(case(kind), text).refusal()
    assert line.startswith("rows.csv: ")
    assert message in line


def test_limit_on_a_workbook(command, monkeypatch):
    monkeypatch.setattr(workbook_reader, "MAX_UNPACKED", 1000)
    assert "may unpack to 1,000 bytes" in command.sweep(DOWEL, SAVED["xlsx"]).refusal()


def test_a_column_supplies_a_missing_value(command):
    without = case("dowel", {"shear = 2127": ""})
    assert command.sweep(without, "shear\n2127").column("face_moment") == [2127 / 16]
    assert "did you mean shear?" in command.sweep(without, "sheer,width\n1,1").refusal()


def test_labels_that_may_be_meant_as_inputs_are_named(command):
    table = "id,notes,diameter [mm],dowel width,shear\n007,a,38,2,100"
    refused = command.sweep(DOWEL, table)
    assert (refused.status, refused.err.count("did you mean bar.width?")) == (2, 2)
    reply = command.sweep(DOWEL, table, "--label", "diameter", "--label", "dowel width")
    assert "only copied: 'id', 'notes', 'diameter [mm]', 'dowel width'\n" in reply.err
    assert reply.warnings == ""
    assert reply.rows[0]["id"] == "007"


def test_a_workbook_s_labels_keep_their_digits(command):
    saved = workbook([["station", "shear"], [3.101, 1.125], ["3.1010", 1]])
    reply = command.sweep(DOWEL, saved, "--decimal", "comma")
    assert [row["station"] for row in reply.rows] == ["3.101", "3.1010"]
    assert reply.column("shear") == [1.125, 1]


def test_a_measured_deflection_is_no_limit(command):
    reply = command.sweep(case("beam"), "force.1.value,deflection\n400,0.001")
    assert reply.rows[0]["checks"] == "pass"


def test_results_of_an_earlier_sweep_are_not_inputs(command):
    earlier = command.sweep(DOWEL, "slab.E\n4000000").out
    again = command.sweep(DOWEL, earlier.replace("\n4e+06,", "\n3e6,").replace("4000000,", "3e6,"))
    fresh = command.sweep(DOWEL, "slab.E\n3e6")
    assert again.column("result bearing_stress") == fresh.column("bearing_stress")
    assert again.column("bearing_stress") != fresh.column("bearing_stress")


def test_range_warning_names_its_first_row_once(command):
    reply = command.sweep(case("plates"), "depth,head_load\n5,9\n5,9\n50,9\n60,9")
    (line,) = reply.warnings.splitlines()
    assert "rows.csv: first in row 4: depth" in line


def test_the_first_row_of_a_warning_is_found_among_all_models(command):
    text = "model,thickness,shear\nwinkler,9,1\nwinkler-shear,4,1\nwinkler,3,1"
    reply = command.sweep(DOWEL, text)
    assert "first in row 3: slab.thickness is 4" in reply.err
