"""Cases from Python: loading, solving, showing and sweeping them."""

import concurrent.futures
import copy
import pickle
import subprocess
import sys
import tomllib
from pathlib import Path

import numpy as np
import pandas as pd
import pint
import pytest

import springbed as sb
from design.tools import case
from springbed.design.kinds import KINDS


def keys(kind, **changes):
    return tomllib.loads(case(kind)) | changes


@pytest.mark.parametrize("kind", KINDS)
def test_python_gives_what_the_command_does(command, kind):
    text = sb.design.example(kind)
    printed, reply = command.json(text), command.run(text)
    outcome = sb.design.load("case.toml").solve()
    assert outcome.to_dict() == printed
    assert f"{outcome}\n" == reply.out
    assert outcome.passed is (True if printed["checks"] else None)
    assert outcome.results.keys() == printed["results"].keys()
    for source in (tomllib.loads(text), outcome.case.to_dict()):
        assert sb.design.load(source).solve().to_dict() == printed
    stored = pickle.loads(pickle.dumps(outcome))
    assert stored == outcome
    assert str(stored) == str(outcome)


@pytest.mark.parametrize("kind", KINDS)
def test_one_folder_holds_a_kind(kind):
    assert KINDS[kind].name == kind
    assert {"example.toml", "method.txt"} <= {path.name for path in KINDS[kind].folder.iterdir()}


def test_results_and_checks_are_plain_values():
    outcome = sb.design.load(keys("dowel", shear=3000)).solve()
    stress = outcome.results["bearing_stress"]
    assert (type(stress), outcome.units["bearing_stress"], outcome.passed) == (float, "psi", False)
    first = outcome.checks[0]
    assert (first.value, first.limit, first.unit) == (stress, pytest.approx(2700), "psi")
    assert first.passed is False


def test_a_dict_may_hold_arrays_and_is_not_changed():
    given = {"kind": "beam", "units": "m-kN", "edges": np.array([0, 10]), "EI": np.float32(2e4)}
    given |= {"k": "30 MPa", "GA": None, "force": ({"x": 5, "value": 100},), "x": range(0, 11, 5)}
    before = copy.deepcopy(given)
    outcome = sb.design.load(given).solve()
    expected = sb.beam.Beam([0, 10], 2e4, 3e4).solve(sb.beam.Force(5, 100)).deflection([0, 5, 10])
    assert outcome.results["deflection"] == pytest.approx(expected)
    assert repr(given) == repr(before)


def _endless():
    table = {}
    table["bar"] = table
    return table


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (3, "the case is 3, but it must be a path or a dict"),
        ({}, "kind is missing"),
        (keys("dowel", sheer=1, joint_width=-1), "'sheer' is an unknown key.*\njoint_width is -1"),
        (keys("dowel", shear=np.ma.array([1.0])), "shear is masked_array"),
        (keys("dowel", shear=pint.Quantity(1, "kN")), "shear is <Quantity"),
        (keys("dowel", shear=np.ones(3)), "it must be one number"),
        (keys("dowel", shear=np.nan), "shear is nan"),
        (keys("dowel", shear=10**400), "shear"),
        (keys("dowel", bar=_endless()), "nested 8 deep"),
        (keys("beam", EI=[1, 2, 3]), "^EI has 3 values, but it must have one value per span .2.$"),
    ],
)
def test_mistakes(source, message):
    with pytest.raises(sb.InputError, match=message) as raised, sb.keep_going():
        sb.design.load(source).solve()
    assert str(pickle.loads(pickle.dumps(raised.value))) == str(raised.value)


def test_each_thread_gets_its_own_warnings():
    cases = [sb.design.load(keys("crcp", shrinkage=value)) for value in (2e-4, 0.02)] * 40
    with concurrent.futures.ThreadPoolExecutor(4) as threads:
        found = list(threads.map(lambda own: own.solve().warnings, cases))
    assert found == found[:2] * 40
    assert ["shrinkage is" in " ".join(own) for own in found[:2]] == [False, True]


def test_the_sheet_is_the_commands_and_a_notebook_shows_it(command):
    command.run(case("footing").replace('title = "', 'title = "<b>$1$ '), "--report", "own.html")
    outcome = sb.design.load(Path("case.toml")).solve()
    outcome.sheet("sheet.html")
    assert Path("sheet.html").read_bytes() == Path("own.html").read_bytes()
    shown = outcome._repr_html_()
    style, body = shown.split("</style>")
    assert body.strip() in outcome.to_html()
    assert "&lt;b&gt;$1$" in body
    assert all(".springbed" in rule for rule in style.splitlines() if "{" in rule)
    with pytest.raises(sb.InputError, match=r"end its name in \.html"):
        outcome.sheet("sheet.pdf")


def test_the_layer_is_imported_only_when_it_is_used():
    script = (
        "import sys, springbed as sb; assert 'springbed.design' not in sys.modules; "
        "assert 'design' in dir(sb); sb.design.load; "
        "assert not {'pint', 'jinja2', 'chardet', 'matplotlib', 'pandas'} & sys.modules.keys()"
    )
    subprocess.run([sys.executable, "-c", script], check=True)


ROWS = {"id": [7, 8, 9], "width [mm]": [25.125, 38.1, 44], "shear": [1000, 2000.125, 9000]}


def test_a_sweep_of_a_file_a_dict_or_a_frame(command):
    table = pd.DataFrame(ROWS, index=["a", "b", "c"])
    reply = command.sweep(case("dowel"), table.to_csv(index=False))
    for source in ("rows.csv", ROWS, table):
        found = sb.design.sweep("case.toml", source)
        frame = found.to_frame()
        assert frame["bearing_stress"].tolist() == reply.column("bearing_stress")
        assert frame["checks"].tolist() == [row["checks"] for row in reply.rows]
        assert frame["width [mm]"].tolist() == ROWS["width [mm]"]
        assert (found.rows, found.failed, found.passed) == (3, reply.out.count("FAIL"), False)
        assert frame.attrs["units"]["bearing_stress"] == "psi"
        assert pickle.loads(pickle.dumps(found)) == found
    assert frame["id"].to_dict() == {"a": 7, "b": 8, "c": 9}


def test_a_sweep_to_a_file_keeps_no_rows(command):
    reply = command.sweep(case("dowel"), pd.DataFrame(ROWS).to_csv(index=False))
    found = sb.design.sweep("case.toml", ROWS, output="out.csv")
    assert Path("out.csv").read_text(encoding="utf-8") == reply.out
    with pytest.raises(sb.InputError, match="were not kept"):
        found.to_frame()


def test_rows_that_are_unsolved_keep_their_index(monkeypatch):
    monkeypatch.setattr("springbed.design.tables.table.CHUNK_CELLS", 1)
    table = pd.DataFrame({"line_load.1.q_start": [5, -900, 6]}, index=[10, 30, 40])
    found = sb.design.sweep(keys("beam"), table)
    frame = found.to_frame()
    assert frame["status"].to_dict() == {10: "solved", 30: "no solution", 40: "solved"}
    assert frame["max_moment"].isna().tolist() == [False, True, False]
    assert (found.passed, found.first_unsolved[:6]) == (False, "row 2:")


def test_an_index_that_is_named_as_a_key_sets_it():
    table = pd.DataFrame({"width": np.array([1.125, 1.5], "f4"), "shear": 1000})
    plain = sb.design.sweep(keys("dowel"), table, decimal="comma").to_frame()
    indexed = sb.design.sweep(keys("dowel"), table.set_index("width")).to_frame()
    assert plain["width"].tolist() == indexed.index.tolist() == [1.125, 1.5]
    assert plain["bearing_stress"].tolist() == indexed["bearing_stress"].tolist()


def test_a_frame_can_be_swept_again():
    first = sb.design.sweep(keys("dowel"), {"shear": [1000, 9000]}).to_frame()
    with pytest.warns(sb.RangeWarning, match="earlier sweep"):
        again = sb.design.sweep(keys("dowel"), first.assign(shear=[9000, 1000])).to_frame()
    assert again["bearing_stress"].equals(first["bearing_stress"])
    assert again["checks"].tolist() == ["FAIL", "pass"]


def test_a_frame_does_not_hide_the_warnings():
    with pytest.warns(sb.RangeWarning, match="the numbers under 'cost' are not used"):
        sb.design.sweep(keys("dowel"), {"shear": [1], "cost": [5]}).to_frame()


def test_a_sweep_with_no_checks_does_not_pass():
    assert sb.design.sweep(keys("halfspace"), {"poisson": [0.2]}).passed is None


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ([1, 2], "a path, a dict of columns or a DataFrame"),
        ({}, "no header names a parameter"),
        ({"shear": []}, "no rows"),
        ({"shear": [1, None, 2]}, "row 2 is empty"),
        ({"shear": 5}, "the column 'shear' is 5, but it must be a list"),
        ({"shear": [1, 2], "width": [1]}, "differ in length"),
        ({"shear": [1, np.nan], "width": [1, 1]}, "row 2, column 'shear': the cell is empty"),
        ({"shear": np.ma.array([1, 2], mask=[0, 1])}, "row 2, column 'shear'"),
        ({"shear": ["1,250"]}, "ambiguous.*decimal="),
        ({"load": [1]}, "did you mean shear"),
        ({"width": [1], "load": [1]}, "name it in labels="),
        ({"shear": pd.Series([1], [0]), "width": pd.Series([1], [1])}, "different indexes"),
    ],
)
def test_bad_tables(table, message):
    with pytest.raises(sb.InputError, match=message):
        sb.design.sweep(keys("dowel"), table)
