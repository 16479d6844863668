"""Where spreadsheets put their units, and what else they hold besides cases."""

import io
import re
import zipfile

import pytest

from design.tools import case, workbook
from springbed.design.tables import table

DOWEL = case("dowel")
HEADER, ROW = ["name", "width", "shear"], ["A", 1.25, 3000]
STRESS = pytest.approx([4760], abs=1)  # of that row, which fails


def merging(*ranges):
    return lambda book: [book.active.merge_cells(cells) for cells in ranges]


def formatted(value, number_format, header="shear"):
    return workbook([[header, "width"], [value, 1.25]], number_format=number_format)


PLACES = {
    "above": ",in,kip\nname,width,shear\nA,1.25,3",
    "above, named": "Units:,mm,k\nname,width,shear\nA,31.75,3",
    "above, under a title": "Dowels\n\n[mm],(k),-\nwidth,shear,bar.poisson\n31.75,3,0.29",
    "below": "name,width,shear\n,mm,kips\nA,31.75,3",
    "below, with a gap": "width,shear,bar.poisson\n\n[mm],,[-]\n31.75,3000,0.29",
    "header": "width_mm;Shear, kips\n31,75;3",
    "header in words": "width in mm,shear / kip\n31.75,3",
    "header with a power": "width,shear [10^3 lb]\n1.25,3",
    "column": "width,unit,shear,Units\n31.75,mm,3,kip",
    "named column": "shear,width,thickness,Shear unit,unit of width\n3,31.75,12,kip,mm",
    "unnamed column": "width,shear\n1.25,3,kip",
    "column that suits one": "shear,width,name,unit\n3,1.25,A,kip",
    "heading": "Bar,,Loads (kips)\nname,width,shear\nA,1.25,3",
    "merged": workbook(
        [
            [None, "Sizes in mm", None, "Loads, kips"],
            ["name", "width", "thickness", "shear"],
            ["A", 31.75, 304.8, 3],
        ],
        edit=merging("B1:C1"),
    ),
    "two tiers": workbook(
        [["shear [kip]", "Sizes (mm)"], [None, "width", "thickness"], [3, 31.75, 304.8]],
        edit=merging("A1:A2", "B1:C1"),
    ),
    "two tiers, upper first": "shear [kip],Bar\n,width\n3,1.25",
    "own before the group's": "name,Loads (kN),\nname,shear [kip],width\nA,3,1.25",
    "format": formatted(3, '0.0 "kip"'),
    "escaped format": formatted(3, r"#,##0.0\ \k\i\p\s_);[Red]\(#,##0.0\)"),
    "format in thousands": formatted(3000, '0.0, "kip"'),
    "format of thousands": formatted(3000, '0.0,"k"'),
    "format of no unit": formatted(3000, '"V = "0.00E+00'),
    "a title in the case's units": "Loads in lb; sizes in inches\nwidth,shear\n1.25,3000",
    "a title with a size": "Foot bridge MN 23, 32 mm dowels\nwidth,shear\n1.25,3000",
    "a title over stated units": "All loads in kN\nwidth,shear [lb]\n1.25,3000",
    "symbols": "d,V,t\nwidth,shear,thickness\n1.25,3000,12",
    "a label's unit": ",,mm\nwidth,shear,cover\n1.25,3000,50",
    "a label's column": "width,shear,cover,cover unit\n1.25,3000,50,mm",
    "initials": "Checked by,MM,KG\nname,width,shear\nA,1.25,3000",
    "a project": "Project:,,St Paul (MN)\nname,width,shear\nA,1.25,3000",
    "another sort of unit": "width,shear,Precast unit\n1.25,3000,N",
    "per dowel": ",[kips/dowel]\nwidth,shear\n1.25,3",
    "after a symbol": ",V/kip\nwidth,shear\n1.25,3",
    "in thousands": ",Load (1000 lb)\nwidth,shear\n1.25,3",
    "below symbols": "name,shear,width\n,V,d\n,kip,mm\nA,3,31.75",
    "below, merged": workbook(
        [["width", "thickness", "shear"], ["mm"], [31.75, 304.8, 3000]], edit=merging("A2:B2")
    ),
    "numbered columns": "name,width,shear\n(1),(2),(3)\nA,1.25,3000",
    "a marked header": "width,shear (kips) *\n1.25,3",
    "a remark": workbook([HEADER, [*ROW, "governs"]]),
    "format with words": formatted(3, '"V1 = "0.0" k (ult)"'),
    "format with a test": formatted(3000, '[<100]0.0" kip";0" lb"'),
    "format of text": formatted("3", '@" kip"'),
    "format of sixteenths": formatted(3, '# ??/16" k"'),
    "a state": "width,shear,state\n1.25,3000,MN",
    "Excel's separator": "sep=;\nwidth;shear\n1.25;3000",
}


@pytest.mark.parametrize("place", PLACES)
def test_a_unit_is_honoured(command, place):
    reply = command.sweep(DOWEL, PLACES[place])
    assert (reply.column("bearing_stress"), reply.status) == (STRESS, 1)
    again = command.sweep(DOWEL, reply.out)
    assert again.column("result bearing_stress") == STRESS


def test_each_row_has_its_own_unit(command):
    reply = command.sweep(DOWEL, "shear,unit\n3,kip\n3000,lb\n3000 lb,kip")
    assert reply.column("face_moment") == [187.5] * 3
    assert "'shear' sets shear [kip, lb, from column B]" in reply.err


UNCLEAR = {
    "title": ("All loads in kN\n\nwidth,shear\n1.25,3", "row 1: it is unclear whether the unit kN"),
    "adjoining title": ("Deflections (mm)\nwidth,shear\n1.25,3", "width [mm] or width [in]"),
    "preamble": ("Force unit,kN\n\nwidth,shear\n1.25,3", "unclear whether the unit kN"),
    "system": ("Units: kN-m\nshear\n3", "unclear whether the unit kN"),
    "footnote": ("name,shear\nA,3\n* loads in kips", "row 3: it is unclear whether the unit kips"),
    "heading saved as text": (",Sizes (mm),\nname,width,thickness\nA,32,300", "for 'thickness'"),
    "column": ("width,thickness,unit\n32,300,mm", "column C: it is unclear"),
    "column after a label": ("width,cover,unit\n32,50,mm", "column C: it is unclear"),
    "title block": (
        "Note:,Slab weight (kip) left out\nname,shear\nA,3",
        "unclear whether the unit kip",
    ),
    "exported": ("Units: Kip-in-F\nshear\n3", "unclear whether the unit Kip"),
    "after a number": ('"Loads for LC1, kN"\nshear\n3', "unclear whether the unit kN"),
    "in words": ("Loads in thousands of pounds\nshear\n3", "the unit 10^3 pounds"),
    "thousands below": ("name,shear\n,1000 lb\nA,3", "the unit 10^3 lb"),
    "beside the header": ("name,shear,,All loads in kN\nA,3", "unclear whether the unit kN"),
    "numbered note": ("name,shear\nA,3\n(1) kN per dowel", "unclear whether the unit kN"),
    "below, saved as text": ("width,thickness\nmm,\n32,300", "for 'thickness'"),
    "column with words": ("shear,Unit\n3,kips (factored)", "the unit 'kips (factored)'"),
    "a first gap in a column": (
        "shear,unit\n3,\n4,kip",
        "row 2, column 'shear': its unit is empty",
    ),
    "a late column": ("shear,,remark\n" + "1,,x\n" * 200 + "3,kip,x", "column B: it is unclear"),
    "a decimal comma": ("name;shear\nA;1,250 kip", "ambiguous"),
    "another thing's": (",Steel\nshear,strength\n1,60000", "stands under 'Steel'"),
    "letter": ("T\nshear\n3", "unclear whether the unit T"),
    "two rows": ("kip\nshear\nkN\n3", "two units, kN and kip"),
    "header and row": ("shear [kN]\nkip\n3", "two units, kN and kip"),
    "header and column": ("shear [kN],unit\n3,kip", "two units, kN and kip"),
    "header and format": (formatted(3, '0 "kip"', "shear [kN]"), "format has the unit kip"),
    "a gap in a column": ("shear,unit\n3,kip\n4,", "row 3, column 'shear': its unit is empty"),
    "misspelt": ("mm,kipz\nwidth,shear\n32,3", "the unit 'kipz' is unknown"),
    "misplaced": ("width,shear\nkN,mm\n32,3", "the unit 'kN' has the wrong dimension"),
    "doubtful": (formatted(3, '0 "tons"'), "short_ton"),
    "sheet": (
        workbook([HEADER, ROW], edit=lambda b: setattr(b.active, "title", "Loads kN")),
        "the sheet's name",
    ),
}


@pytest.mark.parametrize("name", UNCLEAR)
def test_an_unclear_unit_is_refused(command, name):
    saved, message = UNCLEAR[name]
    assert message in command.sweep(DOWEL, saved).refusal()


def test_a_heading_holds_for_the_columns_that_it_suits(command):
    rows = [[None, "Wheel loads (kips)"], ["name", "wheel_loads", "k_subgrade"], ["A", 12, 100]]
    reply = command.sweep(case("joint"), workbook(rows, edit=merging("B1:C1")))
    assert reply.column("bearing_stress") == pytest.approx([2889], abs=1)
    assert reply.err.splitlines()[:4] == [
        "springbed: rows.csv: sheet 'Sheet', header in row 2",
        "springbed: rows.csv: 'wheel_loads' sets wheel_loads [kips, from row 1]",
        "springbed: rows.csv: 'k_subgrade' sets k_subgrade [pci, from the case]",
        "springbed: rows.csv: only copied: 'name'",
    ]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("width,load\n1.5,9000", "the numbers under 'load' are not used; did you mean shear?"),
        ("width,V (kN)\n1.5,9", "did you mean shear? If it is a label, give --label V"),
        ("shear,Dowel diameter\n1,1 1/4 in", "did you mean bar.width?"),
        ("shear,f'c\n1,4000", """slab.strength? If it is a label, give --label "f'c\""""),
        ("shear,fck [MPa]\n1,30", "did you mean slab.strength?"),
    ],
)
def test_numbers_under_a_likely_name_are_refused(command, text, words):
    assert words in command.sweep(case("dowel"), text).refusal()


@pytest.mark.parametrize(
    ("kind", "text", "warning"),
    [
        ("dowel", "shear,cover\n1,3", "'cover' are not used"),
        ("dowel", "shear,load\n1,3", "'load' are not used"),
        ("joint", "width,axle load\n1.5,18000", "'axle load' are not used"),
        ("joint", "Loads (kN)\nk_subgrade\n100", "has the unit kN, but no column is read in it"),
        ("dowel", "joint_width,0.5\nwidth,shear\n1.5,1", "is above the header and is not read"),
    ],
)
def test_what_is_not_used_is_named(command, kind, text, warning):
    assert command.sweep(case(kind), text).warnings.endswith(warning)


def test_names_and_dates_are_no_numbers(command):
    text = "No.,joint,station,date,shear\n1,3A,12+50,2024-05-01,100"
    assert not command.sweep(DOWEL, text).warnings


def hide(book):
    book.active.sheet_state, book.active = "hidden", 1


def test_sheets(command):
    saved = workbook([HEADER, ["A", 1.5, 1000]], [HEADER, ROW], [["shear"], [5]], edit=hide)
    reply = command.sweep(DOWEL, saved)
    assert reply.column("bearing_stress") == STRESS
    assert "were not read: 'Sheet' (hidden), 'Sheet2'; --sheet chooses" in reply.warnings
    assert command.sweep(DOWEL, saved, "--sheet", "sheet").column("shear") == [1000]
    assert (
        "no sheet 'B', but only 'Sheet', " in command.sweep(DOWEL, saved, "--sheet", "B").refusal()
    )
    assert "no workbook" in command.sweep(DOWEL, "shear\n1", "--sheet", "B").refusal()
    only_hidden = workbook([HEADER, ROW], [["Notes"]], edit=hide)
    assert "--sheet can choose 'Sheet' (hidden)" in command.sweep(DOWEL, only_hidden).refusal()


def test_notes_that_name_a_key_are_no_table(command):
    notes = [["Notes"], ["Model", "Winkler"], ["By", "JS"]]
    reply = command.sweep(DOWEL, workbook(notes, [HEADER, ROW]))
    assert (reply.column("bearing_stress"), reply.warnings) == (STRESS, "")


def test_hidden_rows_and_columns(command):
    def edit(book):
        book.active.row_dimensions[3].hidden = book.active.column_dimensions["B"].hidden = True

    reply = command.sweep(DOWEL, workbook([HEADER, ROW, ROW], edit=edit))
    assert len(reply.rows) == 2
    assert "filtered rows were read like the others: 3\n" in reply.warnings
    assert reply.warnings.endswith("columns were read like the others: B")


def with_formula(value, calculated):
    file = io.BytesIO()
    book = zipfile.ZipFile(io.BytesIO(workbook([["name", "shear"], ["A", "=1.2*1000"]])))
    with zipfile.ZipFile(file, "w") as saved:
        for name in book.namelist():
            part = re.sub(rb"<v ?/>|<v></v>", b"<v>%s</v>" % value, book.read(name))
            saved.writestr(name, part.replace(b'fullCalcOnLoad="1"', b"") if calculated else part)
    return file.getvalue()


def test_formulas(command):
    for value in (b"", b"0"):
        assert "has no saved value" in command.sweep(DOWEL, with_formula(value, False)).refusal()
    assert command.sweep(DOWEL, with_formula(b"1200", False)).column("shear") == [1200]
    assert command.sweep(DOWEL, with_formula(b"0", True)).column("shear") == [0]


@pytest.mark.parametrize("chunk_cells", [1, 10**5])
@pytest.mark.parametrize(
    ("text", "shears", "warning"),
    [
        ("name,shear\nA,1000\nB,2000\nTotal,3000", [1000, 2000], "left out: row 4 ('Total')"),
        (
            "n,shear\nA,1\nB,2\nSubtotal,3\nC,4\nC,1\nC Total,5\nGrand total:,8",
            [1, 2, 4, 1],
            "rows 4 (",
        ),
        ("name,shear\nA,1000\nB,2000\nTotal,2400", [1000, 2000, 2400], "was solved as a case"),
        ("name,width,shear\nDead,2,1\nLive,2,2\nTotal,2,3", [1, 2, 3], "was solved as a case"),
        ("name,width,shear\nA,2,1\nB,2,2\nSum,,3\nMax,,2\nMax,2,5", [1, 2, 5], "rows 4 ('Sum'), 5"),
        ("name,shear\nDead,1\nLive,2\nTotal,3", [1, 2, 3], "was solved as a case"),
        ("name,shear\n1 total,2\n2 total,2", [2, 2], "was solved as a case"),
        ("name,shear,model\nA,1,vlasov\nB,2,vlasov\nTotal,3,", [1, 2], "left out: row 4"),
        ("width,shear\n2,1\n2,2\nTOTAL,3", [1, 2], "row 4 ('TOTAL')"),
        ("name,shear\nA,1\nNote: factored, see p. 3, top", [1], "row 3 ('Note: factored, see"),
        ("name,shear\nA,1\nLoads are from the survey,\nB,2", [1, 2], "a note is no case"),
        ("shear\n1\n\nfrom the 2024 survey\n(1) unfactored", [1], "rows 4 ("),
    ],
)
def test_totals_and_footnotes(command, monkeypatch, chunk_cells, text, shears, warning):
    monkeypatch.setattr(table, "CHUNK_CELLS", chunk_cells)
    reply = command.sweep(DOWEL, text)
    assert reply.column("shear") == shears
    assert warning in reply.warnings


@pytest.mark.parametrize(
    "row", ["B,", "B,see the note", "B: ramp,#REF!", "B: ramp,TBD", "#1 heavy lane,", "max,"]
)
def test_a_case_without_its_value_is_no_footnote(command, row):
    assert "row 3, column 'shear'" in command.sweep(DOWEL, f"name,shear\nA,1\n{row}").refusal()


def test_a_total_elsewhere_in_a_row_is_a_word(command):
    text = "name,shear,method\nA,1,effective\nB,1,effective\nC,2,total"
    assert command.sweep(DOWEL, text).column("shear") == [1, 1, 2]


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        (",Joint,Dowel\nname,width,shear\nA,0.2,1", ["joint_width", "shear"]),
        (
            "Dowel,,Slab,\nwidth,E,thickness,E\n1,3e7,9,4e6",
            ["bar.width", "bar.E", "slab.thickness", "slab.E"],
        ),
        ("Joint\nwidth,shear\n1.5,1", ["bar.width", "shear"]),
    ],
)
def test_a_group_s_heading_tells_the_key(command, text, keys):
    assert re.findall(r" sets (\S+)", command.sweep(DOWEL, text).err) == keys


def test_thousands_beside_decimals(command, monkeypatch):
    text = 'width,shear\n1.25,"2,127"\n1.5,"12,500"'
    assert command.sweep(DOWEL, text).column("shear") == [2127, 12500]
    assert command.sweep(DOWEL, "width;shear\n1,25;2.127").column("shear") == [2127]
    typed = workbook([["width", "shear"], [1.25, "2,127"]])
    assert "--decimal" in command.sweep(DOWEL, typed).refusal()
    monkeypatch.setattr(table, "CHUNK_CELLS", 1)
    assert "'2,127' is ambiguous" in command.sweep(DOWEL, text + '\n"1,5",1').refusal()
