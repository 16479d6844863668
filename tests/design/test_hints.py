"""All of a file's mistakes at once, in the file's own terms."""

import re

import pytest

from design.tools import case
from springbed.design import _hints as hints
from springbed.design._schema import all_keys
from springbed.design.kinds import KINDS
from springbed.design.sheet.options import SHEET


def test_all_mistakes_of_a_case(command):
    edits = {
        "2127": "9.5 kN",
        "joint_width": "gap",
        '"winkler"': '"winkel"',
        "width = 1.5": 'diameter = "38 mm"',
        '"29000 ksi"': '"29000 kip"',
        "poisson = 0.29": "",
        "poisson = 0.18": "poisson = 18",
    }
    lines = command.run(case("dowel", edits)).refusal().splitlines()
    expected = ["not valid TOML", "mean joint_width?", "model is", "mean bar.width?", "bar.E: "]
    expected += ["bar.poisson is missing", "slab.poisson is 18"]
    assert len(lines) == len(expected)
    assert all(words in line for words, line in zip(expected, lines, strict=True))


def test_values_out_of_range_are_each_named_once(command):
    edits = {"1e5]": "-1]", "value = 300": "value = nan", "q_start = 5": "q_start = inf"}
    lines = command.run(case("beam", edits)).refusal().splitlines()
    assert sorted(line.split()[1] for line in lines) == [
        "EI.2",
        "force.2.value",
        "line_load.1.q_start",
    ]


def test_a_sweep_s_case_may_hold_a_place(command):
    assert command.sweep(case("dowel", {"width = 1.5": "width = 0"}), "width\n1.5").status == 0


def test_all_mistakes_of_a_table(command):
    table = "width,shear,thicknes\n1.5,x,9\n-1,100,9\n1.5,100,9\n,5 mm,9\n-2,100,9"
    text = command.sweep(case("dowel"), table).refusal()
    assert re.findall(r"row (\d)", text) == ["2", "5", "5", "3", "6"]
    assert "did you mean slab.thickness?" in text


@pytest.mark.parametrize("row", ["x{}", "-{}", "-1"])
def test_mistakes_stop_at_twenty(command, row):
    table = "\n".join(["width", *map(row.format, range(1, 500))])
    *lines, last = command.sweep(case("dowel"), table).refusal().splitlines()
    assert (len(lines), last) == (20, "rows.csv: it has more mistakes than these 20")


@pytest.mark.parametrize(
    ("kind", "old", "new", "ending"),
    [
        ("dowel", "shear =", "V =", "did you mean shear?"),
        ("dowel", "strength =", "fck =", "did you mean slab.strength?"),
        ("dowel", "strength =", '"f\'c" =', "did you mean slab.strength?"),
        ("dowel", "strength =", "f'c =", "f'c is strength"),
        ("dowel", "[bar]", "[dowel]", "did you mean bar?"),
        ("joint", "k_subgrade", "subgrade_modulus", "did you mean k_subgrade?"),
        ("joint", "k_subgrade =", "k =", "For a subgrade modulus, give k_subgrade"),
        ("beam", '"30 MPa"', '"25 MN/m3"', "For a subgrade modulus, give k_subgrade and width"),
        ("beam", "1e5]", "1e5, 1]", "EI has 3 values, but it must have one value per span (2)"),
        ("beam", "[0, 4, 12]", "12", "edges has 1 value, but needs 2 or more values"),
        ("beam", "deflection =", "settlement =", "did you mean allowed.deflection?"),
        ("beam", "EI =", "E =", "did you mean section.E or soil.E or ground.E?"),
        ("footing", "load = 10", "P = 10", "did you mean bearing.load?"),
        ("joint", "thickness", "width", "are thickness, E, poisson, strength."),
        ("halfspace", "\n[layers]", "\n[[layers]]", "write one [layers]; its keys take lists"),
        ("beam", "q_start", "w", "did you mean line_load.1.q_start?"),
        ("joint", '"9 kip"', "[1, 2, 3]", "but both must have one value per wheel"),
        ("footing", "# k_unl", "safety_factor = 2 #", "did you mean required_safety_factor?"),
    ],
)
def test_hints(command, kind, old, new, ending):
    assert command.run(case(kind, {old: new})).refusal().splitlines()[0].endswith(ending)


@pytest.mark.parametrize(
    ("kind", "line"),
    [
        ("dowel", "subgrade_modulus = 100"),
        ("dowel", "k_subgrade = 100"),
        ("dowel", 'load = "5 mm"'),
        ("joint", "axle_load = 18000"),
        ("beam", "EA = 1"),
        ("crcp", "concrete_strength = 4000"),
    ],
)
def test_no_hint_to_a_key_of_another_meaning(command, kind, line):
    assert "the keys here are" in command.run(case(kind, {"title": line + "\ntitle"})).refusal()


def test_usual_words_are_for_keys_that_exist():
    known = set()
    for kind in KINDS.values():
        own = {*all_keys(kind.schema), *(f"[{name}]" for name in kind.schema)}
        assert kind.usual_words.keys() <= own
        known |= own | {name.rpartition(".")[2] for name in own}
    assert hints._USUAL_WORDS.keys() <= known


def test_capital_k(command):
    text = case("dowel", {"shear =": "K = 1.5e6\nshear ="})
    assert "write support_modulus" in command.json(text)["warnings"][0]
    assert "write support_modulus" in command.sweep(text, "shear\n1").warnings
    assert "write support_modulus" in command.sweep(case("dowel"), "K\n1.5e6").warnings
    assert not command.json(text.replace("K =", "k ="))["warnings"]


@pytest.mark.parametrize("kind", KINDS)
def test_every_key_is_listed(command, kind):
    listed = re.findall(r"^  (\w+) ", command("keys", kind).out, re.MULTILINE)[1:]
    keys = all_keys({**KINDS[kind].schema, "sheet": SHEET})
    assert sorted(listed) == sorted(key.name for key in keys.values())


def test_a_key_s_unit_range_default_and_meaning(command):
    out = command("keys", "dowel", "--units", "mm-N").out
    assert re.search(
        r"\n  strength +MPa +finite and > 0 +compressive strength of the concrete", out
    )
    assert re.search(r"\n  height +mm +finite and > 0 +width ", out)
    assert re.search(r"\n  limit +both, elastic, aci +both ", out)
