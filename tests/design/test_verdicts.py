"""Designs that fail do not pass under the default settings."""

from pathlib import Path

import pytest

from design.tools import case

DESIGNS = Path(__file__).parent / "designs"
HEAD = 'format = 1\nunits = "m-kN"\n'
FOOTING = (
    HEAD
    + """kind = "beam"
edges = [0, 6]
EI = 5e5
width = 2
k = 6e4
force = [{ x = 3, value = 500 }]
moment = [{ x = 3, value = 1000 }]
allowed = { pressure = 120 }
"""
)


def design(name, edits=None):
    text = (DESIGNS / f"{name}.toml").read_text()
    for old, new in (edits or {}).items():
        assert old in text, old
        text = text.replace(old, new)
    return text


def checks(command, text):
    return {
        check["name"]: (check["value"], check["passes"]) for check in command.json(text)["checks"]
    }


def close(value, passes, rel=1e-3):
    return pytest.approx(value, rel=rel), passes


@pytest.mark.parametrize(
    ("name", "check", "value"),
    [
        ("joint_corner", "peak bearing stress, elastic limit", 3317),
        ("crane_mat", "pressure", 161.4),
        ("pile_breaks", "load factor", 1.249),
        ("wall_anchor_yields", "links at their limit", 1),
    ],
)
def test_a_design_that_fails(command, name, check, value):
    assert command.run(design(name)).status == 1
    assert checks(command, design(name))[check] == close(value, False)


def test_a_mat_that_overturns(command):
    assert "overturn" in command.run(design("crane_overturns")).refusal(3)


def test_two_way_springs_must_also_pass_lifting_off(command):
    assert command.results(FOOTING)["max_pressure"] == pytest.approx(92, abs=0.5)
    assert checks(command, FOOTING) == {"pressure": close(157.6, False)}
    assert "pressure, in lift-off" in command.run(FOOTING).out
    assert command.run(FOOTING + "tensionless = false").status == 0
    assert command.run(FOOTING.replace("120", "160")).status == 0
    on_soil = FOOTING.replace("k = 6e4", "k_subgrade = 3e4")
    assert command.results(on_soil)["max_pressure"] == pytest.approx(157.6, abs=0.05)


def test_a_bed_does_not_hide_the_pull_of_k(command):
    bedded = FOOTING + "bed = [{ x_start = 2, x_end = 3, k = 1 }]"
    assert checks(command, bedded) == {"pressure": close(157.6, False)}


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        (FOOTING.replace("1000", "1600").replace("120", "900"), "its weight"),
        (FOOTING.replace("120", "900") + "k_shear = 100", "a shear layer cannot let go"),
        (
            HEAD
            + 'kind = "beam"\nedges = [0, 30]\nEI = 6400\nk = 4e4\nallowed = { moment = 900 }\n'
            "train = { offsets = [0], forces = [100] }",
            "its weight",
        ),
    ],
)
def test_where_lifting_off_has_no_solution_the_checks_fail(command, text, advice):
    found = command.json(text)
    assert [(check["value"], check["passes"]) for check in found["checks"]] == [("inf", False)]
    assert any(advice in words and "tensionless = false" in words for words in found["warnings"])
    assert command.run("tensionless = false\n" + text).status == 0


def test_each_row_of_a_sweep_has_its_own_trial(command):
    reply = command.sweep(FOOTING, "moment.1.value\n100\n1000\n1600\n600\n")
    assert [row["checks"] for row in reply.rows] == ["pass", "FAIL", "FAIL", "pass"]
    assert reply.status == 1
    assert "first in row 4: the foundation pulls, and lifting off has no solution" in reply.warnings


def test_a_weightless_slab_takes_normal_concretes_weight_for_the_trial(command):
    limits = {"pressure = 150": "pressure = 150, deflection = 1"}
    weight = 150 * 4.4482216152605e-3 / 0.3048**3 * 1.4
    heavy = checks(command, design("crane_mat", limits | {"weight = 35": f"weight = {weight}"}))
    weightless = design("crane_mat", limits | {", weight = 35": ""})
    assert command.results(weightless)["max_pressure"] < 150
    found = checks(command, weightless)
    assert found["pressure"] == close(heavy["pressure"][0], False, 1e-9)
    lifting = command.results(design("crane_mat", {"weight = 35": f"weight = {weight}"}))
    movements = [lifting[name] - weight / 3e4 for name in ("max_deflection", "min_deflection")]
    assert found["deflection"] == close(max(map(abs, movements)), True, 1e-9)
    overturns = command.json(design("crane_overturns", {", weight = 35": ""}))
    assert not overturns["passes"]
    assert any("give panels.weight" in words for words in overturns["warnings"])


@pytest.mark.parametrize("kind", ["joint", "dowel-selection"])
def test_weightless_panels_that_curl_are_tried_lifting_off(command, kind):
    text = "curvature = 1.5e-5\nslab_length = 180\ntyre_radius = 6\n" + design("joint_corner")
    if kind != "joint":
        row = "spacing = 12\ncount = 12\nwheel_positions = [6, 78]"
        lane = (
            "spacings = 12\njoint_length = 144\nedge_distance = 6\nwheel_offsets = [0, 72]\nend = 6"
        )
        text = text.replace('"joint"', f'"{kind}"').replace(row, lane)
    own, held, lifting = (
        next(iter(checks(command, keys + text).values()))[0]
        for keys in ("", "tensionless = false\n", f"weight = {1500 / 1728}\n")
    )
    assert held != pytest.approx(lifting, rel=1e-3)
    assert own == pytest.approx(max(held, lifting), rel=1e-9)


def test_racks_that_are_fixed_do_not_travel(command):
    fixed = design("floor_travel", {"pressure = 6000": "pressure = 6000, fixed = true"})
    beside = checks(command, design("floor_beside"))["stress"][0]
    assert checks(command, fixed) == {"stress": close(beside, False)}
    thin = checks(command, "widen_loads = false\n" + design("floor_beside"))
    assert thin == {"stress": close(6032, False)}


def test_a_piles_capacity_is_its_own_or_the_allowed_moment(command):
    own = design("pile_breaks", {"stick_up = 3": "stick_up = 3\nmoment_capacity = 12000"})
    assert checks(command, own)["load factor"][0] > 2.5
    unknown = design("pile_breaks", {"moment = 4000": ""})
    assert "needs pile.moment_capacity" in command.run(unknown).refusal()
    results = command.results(unknown.replace("required_load_factor = 2.5", ""))
    assert "load_factor" not in results
    assert results["soil_load_factor"] == pytest.approx(119.9, abs=0.05)


def test_a_case_may_accept_a_yielded_link_and_require_a_load_factor(command):
    accepted = "links_may_yield = true\n" + design("wall_anchor_yields")
    assert command.run(accepted).status == 0
    assert command.results(accepted)["yielded"] == [True]
    required = checks(command, "required_load_factor = 1.2\n" + accepted)
    assert required["load factor"] == close(1.058, False)
    assert "needs a bed or a link" in command.run(FOOTING + "required_load_factor = 2").refusal()


def test_a_link_that_yields_in_one_combination_fails(command):
    text = FOOTING.replace("value = 500", 'value = 500, case = "D"').replace("moment = [", "# [")
    text += """link = [{ x = 3, stiffness = 1e5, push = 150 }]
combination = [{ name = "SLS", factors = { D = 1 } }, { name = "ULS", factors = { D = 1.4 } }]"""
    assert checks(command, text)["links at their limit"] == (1, False)
    assert checks(command, text.replace("1.4", "1.05"))["links at their limit"] == (0, True)


def test_consolidation_needs_the_water_table(command):
    assert "water_table is missing" in command.run(design("tank_dry")).refusal()
    for water, settlement in (("inf", 0.327), ("1\nwater_unit_weight = 9.81", 0.573)):
        found = command.results(design("tank_dry") + "water_table = " + water)
        assert found["consolidation"][0] == pytest.approx(settlement, abs=5e-4)


def test_a_percentage_is_read_as_one(command):
    plain = command.results(text := design("rqd_percent", {'"75 %"': "75"}))["head_deflection"]
    assert plain == pytest.approx(2.85e-3, abs=5e-6)
    assert command.results(design("rqd_percent"))["head_deflection"] == plain
    for table in ("RQD [%]\n75\n", "RQD\n75%\n", "RQD\n75\n"):
        assert command.sweep(text.replace("75", "10"), table).column("head_deflection") == [plain]


def test_anchors_too_close_for_their_model_fail(command):
    text = case("end-anchors", {"\nstrain": "\npositions = [20, 45]\nstrain"})
    text = "\n".join(
        "allowed_movement = 9" if line.startswith("allowed_movement") else line
        for line in text.splitlines()
    )
    found = checks(command, text)
    assert found["end movement"][1]
    assert found["spacing of the anchors, interference distance"] == (25, False)


def test_steel_beyond_its_model_fails(command):
    found = checks(command, "crack_spacing = 2\n" + case("crcp"))
    assert [name for name, (_, passes) in found.items() if not passes] == [
        "share of the model's range"
    ]


def test_a_name_with_dollar_signs_is_drawn(command):
    assert command.run(design("dollars"), "--report", "sheet.html").status == 0


def test_the_sheet_of_a_mat_says_that_springs_spread_no_load(command):
    command.run(design("crane_mat"), "--report", "sheet.html")
    assert "Springs spread no load" in Path("sheet.html").read_text(encoding="utf-8")


def test_the_value_with_lift_off_is_shown_in_json_and_in_sweeps(command):
    (check,) = command.json(FOOTING)["checks"]
    assert check["governed_by"] == "lift-off"
    assert command.results(FOOTING)["pressure_with_lift_off"] == check["value"]
    rows = command.sweep(FOOTING, "moment.1.value\n10\n1000\n").rows
    assert [row["checks"] for row in rows] == ["pass", "FAIL"]
    assert rows[0]["pressure_with_lift_off [kPa]"] == ""
    assert float(rows[1]["pressure_with_lift_off [kPa]"]) == pytest.approx(157.6, abs=0.05)


def test_a_bed_with_no_limit_on_its_pull_must_pass_lifting_off(command):
    text = FOOTING.replace("k = 6e4", "bed = [{ x_start = 0, x_end = 6, k = 6e4 }]")
    assert checks(command, text)["pressure"] == close(157.6, False)
    assert "give each bed its pull" in command.json(text)["warnings"][0]
    for held in (text + "tensionless = false", text.replace("6e4 }", "6e4, pull = 999 }")):
        assert checks(command, held)["pressure"] == close(92, True, 0.01)
        assert command.json(held)["warnings"] == []


def test_a_weightless_beam_does_not_float_over_a_trough(command):
    text = f"""{HEAD}kind = "beam"
edges = [0, 40]
EI = 2e4
width = 0.6
k_subgrade = 2e4
ground_movement = [{{ x = [15, 20, 25], movement = [0, 0.03, 0] }}]
allowed = {{ moment = 50 }}
"""
    found = checks(command, text)["moment"]
    assert found == checks(command, text + "tensionless = false")["moment"] == close(77.9, False)


def test_a_capacity_that_is_given_is_checked(command):
    unrequired = {"required_load_factor = 2": ""}
    weak = case("pile", unrequired | {"stick_up = 2": "stick_up = 2\nmoment_capacity = 1000"})
    assert checks(command, weak)["moment over capacity"] == close(1.5475, False)
    section = "\n[[section]]\nx = 1\ndiameter = 1\nEI = 1.55e6\n"
    assert checks(command, weak + section)["moment over capacity"] == close(1.5475, False)
    own = case("pile", unrequired) + section + "moment_capacity = 500"
    assert checks(command, own)["moment over capacity"] == close(1547.5 / 500, False)


def test_a_selection_goes_on_to_a_candidate_that_passes_lifting_off(command):
    text = """format = 1
kind = "dowel-selection"
units = "in-lb"
spacings = [12, 18]
joint_length = 144
edge_distance = 6
wheel_offsets = [0, 72]
wheel_loads = 9000
tyre_radius = 6
k_subgrade = 100
joint_width = 0.25
slab_length = 180
curvature = -1.5e-5
bar = [{ width = 2, embedment = 9, E = 29e6, poisson = 0.29 }]
slab = { thickness = 10, E = 4e6, poisson = 0.15, strength = 4845 }
"""
    assert command.results(text + "tensionless = false")["spacing"] == 18
    found = command.json(text)
    assert (found["results"]["spacing"]["value"], found["passes"]) == (12, True)
    assert "fails with lift-off" in found["warnings"][0]


def test_a_pile_is_not_passed_on_the_capacity_of_one_part(command):
    edits = {"required_load_factor = 2": "", "moment = 3000": ""}
    text = case("pile", edits | {"stick_up = 2": "stick_up = 2\nmoment_capacity = 1000"})
    section = "\n[[section]]\nx = 1\ndiameter = 1\nEI = 1.55e6\n"
    assert "only part of the pile has a moment_capacity" in command.run(text + section).refusal()


@pytest.mark.parametrize("more", ["", 'combination = [{ name = "U", factors = { L = 1 } }]\n'])
def test_a_beam_on_the_ground_does_not_pass_within_its_error(command, more):
    rail = f"""{HEAD}kind = "beam"
edges = [0, 100]
EI = 6400
width = 0.3
force = [{{ x = 40, value = 100, case = "L" }}]
ground = {{ thickness = [2, 6], E = [1e4, 4e4], poisson = [0.35, 0.3] }}
"""
    found = command.results(rail)
    moment, error = found["max_moment"], found["estimated_error"]
    assert error > 1e-3
    for share, passes in ((0.5, False), (2, True)):
        limit = f"allowed = {{ moment = {moment * (1 + share * error)} }}"
        assert command.json(rail + more + limit)["passes"] is passes
