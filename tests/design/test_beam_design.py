"""A beam's case with a section, combinations, a train or an influence line."""

import pytest

import springbed as sb
from design.tools import case
from springbed.beam import Beam, Force, LineLoad

FOOTING = """
format = 1
kind = "beam"
units = "m-kN"
edges = [0, 12]
width = 1.5
k_subgrade = "20 MN/m3"
tensionless = true
x = [1, 6]
section = {E = "30 GPa", depth = 0.4}
line_load = [{q_start = 15, case = "D"}]
force = [{x = 1, value = 400, case = "L"}, {x = 11, value = 300, case = "L"}]
allowed = {pressure = 160, moment = 500}
"""
COMBINATIONS = """
[[combination]]
name = "service"
factors = {D = 1, L = 1}
checks = "pressure"
[[combination]]
name = "strength"
factors = {D = 1.2, L = 1.6}
checks = ["moment", "shear"]
"""
TRAIN = "[train]\noffsets = [0, 1.8]\nforces = 100\n"
INFLUENCE = '[influence]\nfield = "moment"\nx = 6\npositions = [3, 6]\n'
MODEL = Beam([0, 12], 2.4e5, width=1.5, k_subgrade=2e4, tensionless=True)
BONDED = FOOTING.replace("tensionless = true", "")


def loads(dead=1, live=1):
    return [LineLoad(0, 12, 15 * dead), Force(1, 400 * live), Force(11, 300 * live)]


@pytest.mark.parametrize("section", ["depth = 0.4", "inertia = 0.008", "depth = 0.2, width = 12"])
def test_a_section_and_a_pressure(command, section):
    found, expected = command.json(FOOTING.replace("depth = 0.4", section)), MODEL.solve(loads())
    assert found["intermediate"]["EI"]["value"] == pytest.approx([2.4e5])
    assert found["results"]["pressure"]["value"] == pytest.approx(expected.pressure([1, 6]))
    assert found["checks"][1]["value"] == pytest.approx(expected.extremes("pressure").max)
    assert found["warnings"] == [
        "there is no [[combination]], so all load cases act together, with no factors"
    ]


def test_a_bed_that_pulls(command):
    assert (
        "the foundation pulls" in command.json(case("beam", {"= true": "= false"}))["warnings"][0]
    )
    assert not command.json(case("beam"))["warnings"]
    reply = command.sweep(case("beam", {"= true": "= false"}), "q_start\n200\n5")
    assert "first in row 3: the foundation pulls" in reply.warnings


def test_each_limit_holds_for_its_combinations(command):
    found = command.json(FOOTING + COMBINATIONS)
    service, strength = MODEL.solve(loads()), MODEL.solve(loads(1.2, 1.6))
    moment, pressure = (check["value"] for check in found["checks"])
    assert pressure == pytest.approx(service.extremes("pressure").max)
    assert moment == pytest.approx(
        max(strength.extremes("moment").max, -strength.extremes("moment").min)
    )
    results = {name: figure["value"] for name, figure in found["results"].items()}
    assert results["max_pressure_combination"] == "strength"
    assert results["greatest_pressure"][0] == pytest.approx(strength.pressure(1))
    assert found["inputs"]["combination.2.factors.L"]["value"] == 1.6


@pytest.mark.parametrize(
    "text", [FOOTING + COMBINATIONS, FOOTING + TRAIN, BONDED + INFLUENCE], ids=range(3)
)
def test_sweeps_and_reports(command, tmp_path, text):
    reply = command.sweep(text, "name,case,width,depth\na,1,1.5,0.4\nb,2,2,0.5")
    alone = command.results(text.replace("1.5", "2").replace("0.4", "0.5"))
    assert reply.column("max_pressure")[1] == pytest.approx(alone["max_pressure"])
    assert command.run(text, "--report", "sheet.html").status in (0, 1)
    assert (tmp_path / "sheet.html").read_text("utf-8").count("<img") >= 5


def test_a_combination_that_is_held_to_nothing(command):
    unchecked = '[[combination]]\nname = "wind"\nfactors = {D = 9}\nchecks = "shear"'
    assert (
        "'wind' is held to no value"
        in command.json(FOOTING + COMBINATIONS + unchecked)["warnings"][0]
    )


def test_a_train(command):
    expected = sb.beam.traverse(MODEL, offsets=[0, 1.8], forces=100, loads=loads())
    found = command.results(FOOTING + TRAIN)
    assert found["max_moment"] == pytest.approx(expected.extremes("moment").max)
    assert found["max_moment_train"] == pytest.approx(
        expected.extremes("moment").governs_max, abs=1e-4
    )
    assert found["least_shear"] == pytest.approx(expected.envelope("shear", [1, 6]).min)


def test_an_influence_line(command):
    expected = Beam([0, 12], 2.4e5, 3e4).solve(Force([3, 6], 1)).moment(6)
    assert command.json(BONDED + INFLUENCE)["results"]["influence"] == {
        "value": pytest.approx(expected),
        "unit": "m",
    }


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (', case = "D"', "", "line_load.1.case is missing"),
        ("L = 1.6", "Q = 1.6", "combination.2.factors is 'Q', but it must be one of 'L', 'D'"),
        ("L = 1.6", "L = inf", "combination.2.factors.L is inf"),
        ('"strength"', '"service"', "two combinations are named"),
        ('checks = "pressure"', "checks = []", "no combination has it among its checks"),
        ("x = 11", "x = 13", "force.2.x is 13"),
        ("edges", "EI = 1\nedges", "give only one of EI and section"),
        ("depth = 0.4", "depth = 0.4, inertia = 1", "section.inertia"),
        ("depth = 0.4", "depth = [0.4, 0.5]", "one value per span"),
        ("allowed", "train = {offsets = 0, forces = 1}\nallowed", "both combination and train"),
    ],
)
def test_mistakes(command, old, new, message):
    assert message in command.run((FOOTING + COMBINATIONS).replace(old, new)).refusal()
