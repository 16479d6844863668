"""Cases of the kind slab, and the keys that dowels gained with it."""

import numpy as np
import pytest

import springbed as sb
from design.tools import case
from slabs.cases import CORNER_WHEEL, one, two, tyre
from springbed.slabs import Anchor, Interlock

PLAIN = """\
format = 1
kind = "slab"
units = "in-lb"
{top}
[slab]
thickness = 10
E = 4e6
poisson = 0.15
[panels]
x = [0, 180, 360]
y = [0, 144]
k_subgrade = 100
weight = 0.87
{tables}
"""
DOWELS = "[[dowels]]\nx = 180\npositions = {start = 6, end = 138, count = 12}\nstiffness = 6.5e5\n"
WHEEL = "[[rectangle]]\nx0 = 170\ny0 = 0\nx1 = 180\ny1 = 10\npressure = 90\n"


def plain(tables=DOWELS + WHEEL, top=""):
    return PLAIN.format(top=top, tables=tables)


def test_points_and_peaks_are_the_librarys(command):
    tables = "[[interlock]]\nx = 180\nstiffness = 5e4\n"
    tables += "[[anchor]]\nx = 90\ny = 72\nstiffness = 1e5\nprestress = 2e3\n"
    results = command.results(plain(tables + WHEEL, "x = [90, 175]\ny = 0\ncurvature = 1e-6"))
    panels = two(Interlock(x=180, stiffness=5e4), weight=0.87, anchors=Anchor(90, 72, 1e5, 2e3))
    r = panels.solve(CORNER_WHEEL, curvature=1e-6)
    assert results["stress_xx"] == pytest.approx(r.stress([90, 175], 0).xx)
    assert results["max_top_stress"] == pytest.approx(r.extremes("stress", face="top").max)
    assert results["anchor_forces"] == pytest.approx(r.anchor_forces)
    assert results["state"] == "in contact"


def test_each_check_is_at_its_own_worst_position(command):
    results = command.results(plain(top="travel_x = -170"))
    for effect, name in [("dowel_shear", "max_dowel_shear"), ("deflection", "max_deflection")]:
        worst = two(weight=0.87).worst_position(CORNER_WHEEL, travel_x=-170, effect=effect)
        assert results[name] == pytest.approx(worst.value, rel=1e-6)
    assert results["max_top_stress"] >= command.results(plain())["max_top_stress"]
    shifts = [
        results[effect + "_shift_x"] for effect in ("dowel_shear", "bottom_stress", "deflection")
    ]
    assert shifts[0] > shifts[1] > shifts[2]


@pytest.mark.parametrize(
    "edits",
    [
        {"stress = 350": "stress = 170"},
        {"stress = 350": "deflection = 0.05"},  # which only the rise passes
        {"stress = 350": "pressure = 3"},
        {"stress = 350": "dowel_shear = 3000"},
        {"tensionless = true": "tensionless = true\nbearing_capacity = 3"},
        {"width = 1.75": "width = 1.25"},
        {'"60 ksi"': '"4 ksi"'},
        {"[bar]": "[[anchor]]\nx = 6\ny = 138\nstiffness = 1e5\ncapacity = 100\n[bar]"},
    ],
)
def test_each_limit_can_fail(command, edits):
    assert command.run(case("slab")).status == 0
    assert command.run(case("slab", edits)).status == 1


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            case("slab", {"x = 180\npositions": "x = 180\nstiffness = 1\npositions"}),
            "either dowels.1.stiffness or a [bar]",
        ),
        (plain(DOWELS.replace("stiffness = 6.5e5", "")), "dowels.1.stiffness is missing"),
        (plain(DOWELS.replace("x = 180", "x = 170")), "dowels.1.x is 170"),
        (plain(DOWELS.replace("x = 180", "")), "dowels.1: Dowels needs its joint's line"),
        (plain(WHEEL + WHEEL.replace("x1 = 180", "x1 = 400")), "rectangle.2.x1 is 400"),
        (plain(top="temperature_difference = 20"), "expansion is missing"),
        (plain(top="curvature = 0\nexpansion = 1e-5"), "give either curvature"),
        (case("slab", {"count = 12": "count = 120"}), "in one place, or overlap"),
        (plain(WHEEL + "[efficiency]\nx = 5\ny = 5"), "efficiency: the point must lie"),
        (plain(top="x = 5"), "y is missing"),
        (plain(WHEEL + "[allowed]\ndowel_shear = 1"), "needs a table [[dowels]]"),
        (
            plain("[[point]]\nx = 9\ny = 0\nforce = 1\n[allowed]\nstress = 1"),
            "infinite under a point",
        ),
    ],
)
def test_mistakes(command, text, message):
    assert message in command.run(text).refusal()


def test_warnings(command):
    for edits in ({}, {'yield_stress = "60 ksi"': ""}):
        text = case("slab", edits | {'strength = "6 ksi"': ""})
        assert command.run(text).out.count("bearing is not checked") == 1
    assert "there are no stresses" in command.run(plain(DOWELS + "width = 0")).out
    curled = plain(top="curvature = -2e-5")
    assert "the subgrade pulls" not in command.run(curled).out
    assert "panels.weight lets it" in command.run(curled.replace("weight = 0.87", "")).out
    held = curled.replace("weight = 0.87", "weight = 0.87\ntensionless = false")
    assert "panels.tensionless = true lets it" in command.run(held).out
    assert (
        "yield_stress has no effect without a [bar]"
        in command.run(plain(top="yield_stress = 1")).out
    )


def test_a_sweep_over_positions_and_thicknesses(command):
    text = plain("[[circle]]\nx = 90\ny = 6\nradius = 6\npressure = 80\n[allowed]\nstress = 300")
    reply = command.sweep(text, "circle.x,slab.thickness\n30,10\n90,8\n174,12\n")
    slab = sb.Slab(np.array([10, 8, 12]), 4e6, 0.15)
    r = one([0, 180, 360], slab=slab).solve(tyre(np.array([30, 90, 174]), 6, 80 * 36 * np.pi))
    assert reply.column("max_bottom_stress") == pytest.approx(
        r.extremes("stress", face="bottom").max, rel=1e-5
    )
    assert reply.status == 1


def test_a_joint_by_panels_with_a_plate_dowel(command):
    edits = {'"friberg"': '"panels"\njoint_length = 144\nslab_length = 180\nyield_stress = 5e4'}
    results = command.results(case("joint", edits | {"[bar]": '[bar]\nsection = "rectangular"'}))
    assert results["bearing_stress"] == results["uniform_bearing_stress"]
    assert results["bending_stress"] == pytest.approx(6 * results["peak_moment"] / 1.5**3)
    assert 0.8 < results["load_transfer_efficiency"] < 1


def test_a_label_may_have_the_name_of_a_key(command):
    table = "section,weight,wheel_loads\nnorth,3,9000\n"
    assert "bar.section is 'north'" in command.sweep(case("joint"), table).refusal()
    reply = command.sweep(case("joint"), table, "--label", "section", "--label", "weight")
    assert (reply.rows[0]["section"], reply.rows[0]["weight"]) == ("north", "3")


CORNER = WHEEL.replace("170", "0").replace("180", "10")


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (plain(""), "no load and no curling"),
        (plain(DOWELS.replace("6.5e5", "650") + WHEEL), "dowels.1.stiffness is 650"),
        (plain().replace("0.87", "125"), "panels.weight is 125"),
        (plain().replace("thickness = 10", "thickness = 9000"), "slab.thickness is 9000"),
    ],
    ids=["unloaded", "kip/in", "psf", "thickness"],
)
def test_a_case_that_checks_less_than_it_seems_to_warns(command, text, warning):
    assert any(warning in own for own in command.json(text)["warnings"])


def test_loads_that_travel_along_an_edge_do_not_warn(command):
    assert command.json(plain(CORNER, "travel_x = 170"))["warnings"] == []


def test_a_column_of_k_is_sent_to_the_panels(command):
    assert "panels.k_subgrade" in command.sweep(plain(), "k [MPa/m]\n30\n").refusal()
