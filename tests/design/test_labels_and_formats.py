"""Columns that are keys or labels, and workbooks and encodings that are not the usual ones."""

import io
import zipfile
from pathlib import Path

import openpyxl
import pytest

from design.tools import case, workbook

DOWEL = case("dowel")


def sweep(command, book, *options):
    return command("sweep", "case.toml", "rows.xlsx", *options, case_toml=DOWEL, rows_xlsx=book)


def repacked(book, change=lambda data: data, **more):
    source, saved = zipfile.ZipFile(io.BytesIO(book)), io.BytesIO()
    with zipfile.ZipFile(saved, "w") as archive:
        for name, data in ({name: source.read(name) for name in source.namelist()} | more).items():
            archive.writestr(name, change(data))
    return saved.getvalue()


def test_a_column_named_as_a_key_sets_it(command):
    reply = command.sweep(DOWEL, "name,yield_stress\nweak,1000\nstrong,60000\n")
    assert [row["checks"] for row in reply.rows] == ["FAIL", "pass"]


def test_numbers_under_a_likely_name_for_a_key_are_refused(command):
    table = "name,width,load [lb]\nheavy,1.5,9000\n"
    assert (
        command.sweep(DOWEL, table).refusal().endswith("shear? If it is a label, give --label load")
    )
    for name in ("load", "Load [lb]"):
        reply = command.sweep(DOWEL, table, "--label", name)
        assert (reply.status, reply.warnings, reply.rows[0]["load [lb]"]) == (0, "", "9000")


def test_even_a_key_can_be_called_a_label(command):
    reply = command.sweep(DOWEL, "section,shear\nA-A,100\n", "--label", "section")
    assert (reply.status, reply.rows[0]["section"]) == (0, "A-A")
    assert (
        "'road' names no column" in command.sweep(DOWEL, "shear\n1\n", "--label", "road").refusal()
    )


def test_a_line_break_in_a_workbooks_header(command):
    reply = sweep(command, workbook([["name", "Shear_x000D_\n[kip]"], ["a_x000D_\nb", 2]]))
    assert "sets shear [kip" in reply.err
    assert reply.rows[0]["name"] == "a\nb"


def test_a_label_that_looks_like_an_escape_stays_as_typed(command):
    command.sweep(DOWEL, "n_x0041_,shear\nP_x0041_1,100\n", "-o", "out.xlsx")
    sheet = zipfile.ZipFile("out.xlsx").read("xl/worksheets/sheet1.xml")
    assert b">P_x005F_x0041_1<" in sheet
    assert sweep(command, Path("out.xlsx").read_bytes()).rows[0]["n_x0041_"] == "P_x0041_1"


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"mimetype": b"application/vnd.oasis.opendocument.spreadsheet"}, ".ods"),
        ({"xl/workbook.bin": b""}, ".xlsb"),
        (
            {
                "change": lambda xml: xml.replace(
                    b"schemas.openxmlformats.org/spreadsheetml/2006",
                    b"purl.oclc.org/ooxml/spreadsheetml",
                )
            },
            "Strict Open XML",
        ),
    ],
)
def test_other_formats_are_named(command, changes, words):
    refusal = sweep(command, repacked(workbook([["shear"], [1]]), **changes)).refusal()
    assert words in refusal
    assert "save it as" in refusal


def test_an_extension_at_the_end_of_a_long_sheet_gives_no_warning(command):
    bars = b'<extLst><ext uri="{78C0D931-6437-407d-A8EE-F0AAD7539E65}"/></extLst></worksheet>'
    book = repacked(
        workbook([["shear"], *([i] for i in range(2000))]),
        lambda xml: xml.replace(b"</worksheet>", bars),
    )
    with pytest.warns(UserWarning, match="extension"):
        openpyxl.load_workbook(io.BytesIO(book))
    reply = sweep(command, book)
    assert (reply.status, len(reply.rows), reply.warnings) == (0, 2000, "")


def test_another_encoding_is_named_as_the_cause(command):
    table = "name,shear\n橋脚Ａ,100\n".encode("shift_jis") + b"\x81\x40,5\n"
    assert "its encoding is none of" in command.sweep(DOWEL, table).refusal()
    assert (
        "its encoding is not utf-8" in command.sweep(DOWEL, table, "--encoding", "utf-8").refusal()
    )
    assert command.sweep(DOWEL, table, "--encoding", "shift_jis").rows[0]["name"] == "橋脚Ａ"
    signed = (DOWEL + '[sheet]\nprepared_by = "Иванов"').encode("cp1251")
    assert "encoding is not UTF-8" in command.json(signed)["warnings"][0]


def test_the_largest_grid_is_printed(command):
    axis = "{{ start = 1, end = 8, count = {} }}".format
    text = 'format = 1\nkind = "halfspace"\nunits = "m-kN"\ngrid = true\n'
    text += (
        f"x = {axis(50)}\ny = {axis(50)}\nz = {axis(40)}\npoint = [{{ x = 0, y = 0, force = 1 }}]"
    )
    assert command.run(text).out.count("\n") > 100_000


@pytest.mark.parametrize(("encoding", "said"), [("cp1252", "Windows-1252"), ("utf-16", "UTF-16")])
def test_an_encoding_that_is_not_utf_8_is_named(command, encoding, said):
    table, text = "support_modulus [MN/m³]\n400000\n", DOWEL + "# kN/m³\n"
    for run in (
        lambda code: command.sweep(DOWEL, table.encode(code)),
        lambda code: command.run(text.encode(code)),
    ):
        plain, other = run("utf-8"), run(encoding)
        assert other.out == plain.out != ""
        assert (f"was read as {said}" in other.err, "was read as" in plain.err) == (True, False)


def test_a_symbol_far_down_a_long_table_decides_its_encoding(command):
    table = "name,shear\n" + f"{'x' * 500},1\n" * 1000 + "Müller,2\n"
    assert command.sweep(DOWEL, table.encode("cp1252")).rows[-1]["name"] == "Müller"


def test_a_case_in_a_named_encoding(command):
    text = DOWEL.replace('title = "', 'title = "Бетон ').encode("cp1251")
    assert command.run(text, "--encoding", "cp1251").out.startswith("Бетон")


def test_status_and_reason_are_always_there(command):
    assert list(command.sweep(DOWEL, "shear\n1").rows[0].items())[-2:] == [
        ("status", "solved"),
        ("reason", ""),
    ]
