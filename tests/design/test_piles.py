"""The kind `pile`, and a beam's tables of beds and links."""

import pytest

import springbed as sb
from design.tools import case
from springbed.beam import Beam, Bed, CurveBed, CurveLink, GroundMovement, LineLoad, Link, Pin
from springbed.piles import Curves, Pile, Sand, Section, SoftClay

PILE = Pile(25, 1, 1.55e6, 2, moment_capacity=3000)
SAND = Sand(20, 10, 35, 22e3)
LOADS = {"shear": 300, "overturning": 150, "compression": 1000}
CURVES = """
[[layer]]
kind = "curves"
thickness = 4
unit_weight = 9
depth = [0, 4]
deflection = ["5 mm", "20 mm"]
reaction = [[40, 70], [120, 200]]

[[section]]
x = 9
diameter = 0.8
EI = 9e5

[[layer]]
kind = "sand"
"""
WALL = """
format = 1
kind = "beam"
units = "m-kN"
edges = [0, 12]
EI = 1e5
bed = [{x_start = 6, x_end = 12, k = "20 MPa", push = 40, pull = 40}]
curve_bed = [{x = [8, 12], deflection = [0.01, 0.03], reaction = [[5, 9], [10, 18]]}]
link = [{x = 1.5, stiffness = 5e3, preload = 100, pull = 0}]
curve_link = [{x = 4, deflection = ["2 mm", "9 mm"], force = [20, 30]}]
pin = [{x = 12}]
ground_movement = [{x = [6, 12], movement = ["5 mm", 0]}]
line_load = [{q_start = 30}]
"""


def clay(strength=30):
    return SoftClay(6, 8, strength, 0.01)


def test_a_pile_is_the_librarys(command):
    found = command.results(case("pile", {'[[layer]]\nkind = "sand"\n': CURVES}))
    own = Curves(4, 9, [0, 4], [0.005, 0.02], [[40, 70], [120, 200]])
    pile = Pile(25, 1, 1.55e6, 2, Section(9, 0.8, 9e5, 3000), moment_capacity=3000)
    r = sb.piles.solve(pile, [clay(), own, SAND], **LOADS)
    assert found["head_deflection"] == r.head_deflection
    assert found["min_moment"] == r.extremes("moment").min
    assert found["load_factor"] == r.load_factor
    assert found["tangent_coupling_stiffness"] == r.tangent_stiffness[0, 1]
    assert found["moment"] == r.moment([2, 6]).tolist()


@pytest.mark.parametrize(
    "edit",
    [{"moment = 3000": "moment = 1500"}, {'"100 mm"': '"49 mm"'}, {"factor = 2": "factor = 3"}],
)
def test_each_check_can_fail(command, edit):
    strong = {"stick_up = 2": "stick_up = 2\nmoment_capacity = 4500"}
    assert command.run(case("pile", strong)).status == 0
    reply = command.run(case("pile", strong | edit))
    assert (reply.status, reply.out.splitlines()[-1]) == (1, "FAIL: 1 of 4 checks")


def test_a_load_factor_cannot_be_required_of_a_pile_of_unknown_strength(command):
    assert (
        "needs pile.moment_capacity" in command.run(case("pile", {"moment = 3000": ""})).refusal()
    )


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        ({"strain50 = 0.01": "k = 5"}, "layer.1: a layer of soft-clay takes no k"),
        ({"strain50 = 0.01": ""}, "layer.1: strain50 is missing"),
        ({"strain50 = 0.01": "e50 = 0.01"}, "did you mean layer.1.strain50?"),
        ({"friction_angle = 35": "friction_angle = 75"}, "layer.2.friction_angle is 75"),
        ({"thickness = 20": "thickness = 10"}, "the soil ends 16 below the ground"),
        ({"shear = 300": "deflection = 0.1"}, "required_load_factor needs a shear"),
        ({"shear = 300": "", "overturning = 150": ""}, "give the head a shear"),
    ],
)
def test_mistakes(command, edit, message):
    assert message in command.run(case("pile", edit)).refusal()


def test_a_warning_names_its_layer(command):
    (warning,) = command.json(case("pile", {'"22 MN/m3"': "900"}))["warnings"]
    assert warning.startswith("layer.2.k is 900")


def test_a_sweep_goes_past_a_pile_that_fails(command):
    table = "shear,layer.1.strength [kPa]\n100,20\n90000,30\n300,40\n"
    rows = command.sweep(case("pile"), table).rows
    assert "can carry only 0.1729" in list(rows[1].values())[-1]
    for row, shear, strength in ((rows[0], 100, 20), (rows[2], 300, 40)):
        r = sb.piles.solve(PILE, [clay(strength), SAND], **LOADS | {"shear": shear})
        assert float(row["head_deflection [m]"]) == r.head_deflection
        assert float(row["load_factor"]) == r.load_factor


def test_a_wall_is_the_librarys(command):
    beds = [Bed(6, 12, 2e4, push=40, pull=40), CurveBed([8, 12], [0.01, 0.03], [[5, 9], [10, 18]])]
    supports = [Pin(12), Link(1.5, 5e3, 100, pull=0), CurveLink(4, [0.002, 0.009], [20, 30])]
    loads = [LineLoad(0, 12, 30), GroundMovement([6, 12], [0.005, 0])]
    r = Beam([0, 12], 1e5, supports=supports, beds=beds).solve(loads)
    found = command.results(WALL)
    assert found["support_forces"] == r.support_forces.tolist()
    assert found["yielded_end"] == r.yielded_zones[:, 1].tolist()
    assert found["estimated_error"] == r.error
    swept = command.sweep(WALL, "link.preload,bed.gap\n100,0\n50,0.001\n").column("max_moment")
    assert swept[0] == r.extremes("moment").max != swept[1]


def test_a_measured_movement_is_still_a_label_in_a_beams_sweep(command):
    reply = command.sweep(case("beam"), "k,movement,push\n2e4,1,2\n")
    assert (reply.rows[0]["movement"], reply.rows[0]["push"]) == ("1", "2")
