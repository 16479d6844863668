"""Keys for what engineers know, against the same case written out or against the library."""

import numpy as np
import pytest

import springbed as sb
from design.tools import case
from springbed.halfspace import Circle, Rectangle

POSITIONS = "positions = [6, 18, 30, 42, 54, 66, 78, 90, 102, 114, 126, 138]"
ROW = {POSITIONS: "spacing = 12\ncount = 12"}
AXLE = {"wheel_positions = [6, 78]": "wheel_offsets = [0, 72]\njoint_length = 144"}
SPRINGS = "[[spring]]\nx = 1\nspacing = 2.5\ncount = 3\nstiffness = 5e3\n"
BAR = {"embedment": 8.875, "E": 29e6, "poisson": 0.29}
SLAB = sb.Slab(thickness=10, E=4e6, poisson=0.15, strength=6000)
JOINT = {"wheel_offsets": [0, 72], "wheel_loads": 9000, "k_subgrade": 100, "joint_width": 0.25}
JOINT |= {"joint_length": 144, "units": "in-lb"}
LOADS = [Rectangle(0, -1.5, 2, 1.5, 150), Circle(6, 0, 2, 100)]


@pytest.mark.parametrize(
    ("kind", "edits"),
    [
        ("joint", ROW),
        ("joint", {POSITIONS: 'spacing = "1 ft"\ncount = 12\nedge_distance = 6'}),
        ("joint", {POSITIONS: "positions = {start = 6, spacing = 12, count = 12}"}),
        ("joint", {POSITIONS: 'positions = {start = 6, end = "11.5 ft", count = 12}'}),
        ("joint", {POSITIONS: "positions = {start = 6, end = 138, spacing = 12}"}),
        ("beam", {"x_start = 0": "", "x_end = 12": ""}),
    ],
)
def test_as_written_out(command, kind, edits):
    assert command.results(case(kind, edits)) == command.results(case(kind))


def test_a_row_of_springs(command):
    apart = "".join(f"[[spring]]\nx = {x}\nstiffness = 5e3\n" for x in (1, 3.5, 6))
    assert command.results(case("beam") + SPRINGS) == command.results(case("beam") + apart)


def test_a_row_that_ends_on_the_beam_s_end(command):
    row = "[[spring]]\nx = 0.1\nspacing = 0.1\ncount = 120\nstiffness = 1\n"
    assert len(command.results(case("beam") + row)["support_forces"]) == 120


def test_a_line_load_follows_a_swept_end(command):
    whole = case("beam", {"x_start = 0": "", "x_end = 12": ""})
    assert command.sweep(whole, "edges.3\n12\n14").column("foundation_force") == pytest.approx(
        [760, 770]
    )


def test_rows_are_swept(command):
    reply = command.sweep(case("joint", ROW), "spacing,count\n12,12\n18,8\n12,7\n16,8")
    for row, shear in zip(reply.rows, reply.column("critical_shear"), strict=True):
        alone = case("joint", {POSITIONS: f"spacing = {row['spacing']}\ncount = {row['count']}"})
        assert shear == pytest.approx(command.results(alone)["critical_shear"])
    assert "shear.1 [lb]" not in reply.rows[0]
    springs = command.sweep(case("beam") + SPRINGS, "spacing\n2.5\n1").column("support_forces.3")
    assert springs[0] == pytest.approx(command.results(case("beam") + SPRINGS)["support_forces"][2])


def test_a_column_sets_a_key_that_the_case_lacks_unless_it_is_a_label(command):
    table = "spacing,count,wheel_loads\n18,8,9000"
    assert "only one of positions and spacing" in command.sweep(case("joint"), table).refusal()
    reply = command.sweep(case("joint"), table, "--label", "spacing", "--label", "count")
    assert reply.column("critical_shear") == pytest.approx([1935.9], abs=0.1)


@pytest.mark.parametrize(
    ("kind", "edits", "more", "message"),
    [
        ("beam", {}, SPRINGS.replace("= 3", "= 6"), "spring.1.x (number 6 of its row) is 13.5"),
        ("beam", {}, SPRINGS.replace("count = 3", ""), "spring.1: a row needs both"),
        (
            "beam",
            {},
            SPRINGS.replace("= 3", "= 2.5"),
            "spring.1.count is 2.5, but it must be a whole",
        ),
        ("beam", {}, SPRINGS.replace("2.5", "0"), "spacing is 0.0, but it must be > 0"),
        ("beam", {}, SPRINGS.replace("= 3", "= 1000") * 11, "10,000 items in all"),
        ("beam", {"EI =": "k_subgrade = 1\nwidth = 1\nEI ="}, "", "give only one of k and"),
        ("beam", {"k =": "width ="}, "", "the unit 'MPa' has the wrong dimension"),
        ("joint", {"wheel_loads": "count = 3\nwheel_loads"}, "", "go with spacing"),
        ("joint", {POSITIONS: "positions = {start = 0, end = 9, spacing = 2}"}, "", "whole steps"),
        ("joint", {POSITIONS: "spacing = 12"}, "", "count is missing"),
        ("joint", {POSITIONS: "positions = {start = 6, end = 138}"}, "", "start and two of end,"),
        ("joint", {POSITIONS: "positions = {start = 6, end = inf, count = 3}"}, "", "finite"),
        (
            "footing",
            {"anchor_capacity = 54": "required_safety_factor = 2"},
            "",
            "anchor_capacity is missing",
        ),
    ],
)
def test_mistakes(command, kind, edits, more, message):
    assert message in command.run(case(kind, edits) + more).refusal()


def test_the_worst_wheel_position(command):
    bar, positions = sb.dowel.Bar(width=1.5, **BAR), np.arange(6, 144, 12)
    worst = sb.dowel.worst_position(bar, SLAB, positions=positions, method="friberg", **JOINT)
    found = command.results(case("joint", ROW | AXLE))
    assert found["axle_position"] == worst.position
    assert found["critical_shear"] == worst.joint.critical.shear > 1936


def test_dowel_selection(command):
    bars = [sb.dowel.Bar(width=width, **BAR) for width in (1.5, 1.75)]
    layout = {"spacings": [9, 12, 15, 18], "edge_distance": 6, "tyre_radius": 6}
    best = sb.dowel.select(bars, SLAB, **layout, **JOINT).best
    text = command("example", "dowel-selection").out
    found = command.results(text)
    assert [found[name] for name in ("width", "spacing", "count")] == [
        best.bar.width,
        best.spacing,
        best.count,
    ]
    assert len(found["utilisations"]) == 8
    reply = command.sweep(text, "wheel_loads [kip]\n3\n9\n30")
    assert [row["checks"] for row in reply.rows] == ["pass", "pass", "FAIL"]
    assert reply.column("volume")[0] < reply.column("volume")[1] == best.volume
    assert "Candidates" in command.run(text, "--report", "sheet.html").out


def test_a_grid(command):
    text = case("halfspace", {"x = 1 ": "grid = true\nx = {start = 0, end = 0.3, count = 4}"})
    x, z = (a.ravel() for a in np.meshgrid([0, 0.1, 0.2, 0.3], [0.5, 1, 2, 4], indexing="ij"))
    found = command.results(text)
    assert (found["x"], found["z"]) == (x.tolist(), z.tolist())
    assert found["zz"] == pytest.approx(sb.halfspace.vertical_stress(LOADS, x, 0, z), rel=1e-12)
    swept = command.sweep(text, "y\n0\n1").column("zz.16")
    assert swept == pytest.approx(sb.halfspace.vertical_stress(LOADS, 0.3, [0, 1], 4), rel=1e-12)
    many = "{start = 0, end = 1, count = 500}"
    huge = case("halfspace", {"x = 1 ": f"grid = true\nx = {many}", "y = 0": f"y = {many}"})
    assert "a grid may have 100,000 points" in command.run(huge).refusal()


def test_settlement_without_a_depth(command):
    no_depth = {"z = [": "# ["}
    found = command.results(case("halfspace", no_depth))
    assert found["settlement"] == pytest.approx([0.017643], rel=5e-5)
    surface = sb.halfspace.deflection(LOADS, 1, 0, 0, E=25e3, poisson=0.3)
    assert (list(found), found["deflection"]) == (
        ["deflection", "settlement"],
        [pytest.approx(surface)],
    )
    alone = case("halfspace", no_depth | {"model =": "#", "poisson = 0.3 ": "#", 'E = "25': "#"})
    assert command.json(alone)["warnings"] == []
    assert command.run(alone, "--report", "sheet.html").status == 0


def test_a_footing_s_required_safety_factor(command):
    text = case("footing", {"prestress": "required_safety_factor = 1.5\nprestress"})
    reply = command.sweep(text, "uplift\n24\n35.9\n36.1\n60")
    assert [row["checks"] for row in reply.rows] == ["pass", "pass", "FAIL", "FAIL"]  # 54/1.5
    assert "first in row 3: the footing lifts off" in reply.warnings
    assert "1.002 < 1.5" in command.run(text.replace("uplift = 24", "uplift = 53.9")).out
