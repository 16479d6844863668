"""Layered ground in cases of the kinds halfspace and beam."""

from pathlib import Path

import pytest

import springbed as sb
from springbed import ground, halfspace

HEAD = 'format = 1\nkind = "{}"\nunits = "m-kN"\n'
PAD = "[[rectangle]]\nx0 = -1\ny0 = -1.5\nx1 = 1\ny1 = 1.5\npressure = 150\n"
GROUND = '[ground]\nthickness = [2, 6]\nE = ["10 MPa", 4e4]\npoisson = [0.35, 0.3]\n'
BANK = "[[embankment]]\nx = [-11, -5, 5, 11]\npressure = [0, 80, 80, 0]\n"
CLAY = '[consolidation]\nthickness = [2, 6]\nmv = [0, "0.2 m^2/MN"]\n'
BEAM = HEAD.format("beam") + "edges = [0, 10]\nEI = 2e5\nwidth = 1\nx = [5]\n"
FORCE = "[[force]]\nx = 5\nvalue = 100\n"
SITE, RECTANGLE = (
    ground.Layers([2, 6], [1e4, 4e4], [0.35, 0.3]),
    halfspace.Rectangle(-1, -1.5, 1, 1.5, 150),
)


def site(top, *tables):
    return HEAD.format("halfspace") + "x = 0\ny = 0\n" + top + "\n" + "".join(tables)


def test_layers_give_every_field(command):
    top = 'z = [0, 2]\nside = "above"\nstrains = true\nprincipal = true\nmean = true'
    results = command.results(site(top, PAD, GROUND))
    assert results["deflection"] == pytest.approx([0.02288864, 0.003997788])
    assert results["major"] == pytest.approx([150, 79.11489])
    assert results["strain_zz"] == pytest.approx(
        SITE.strain(RECTANGLE, 0, 0, [0, 2], side="above").zz
    )
    assert results["mean_deflection_rectangle_1"] == pytest.approx(SITE.mean_deflection(RECTANGLE))


def test_an_embankment_on_clay_beside_a_wall(command):
    results = command.results(site("z = 5\npoisson = 0.3", BANK, CLAY))
    assert results["xx"] == pytest.approx([28.01932])
    bank = halfspace.Embankment([-11, -5, 5, 11], [0, 80, 80, 0])
    clay = ground.consolidation(bank, 0, 0, thickness=[2, 6], mv=[0, 2e-4])
    assert (
        results["consolidation"] == results["consolidation_2"] == pytest.approx([clay.settlement])
    )
    results = command.results(
        site("z = 2\npoisson = 0.3", "[[line]]\nx = 2\nforce = 10\n[wall]\nheight = 4\n")
    )
    assert results["wall_pressure"] == pytest.approx([1.591549])
    assert results["wall_force"] == pytest.approx([5.092958])


def test_a_rigid_footing_needs_no_load(command):
    text = HEAD.format("halfspace") + "E = 0.91\npoisson = 0.3\n[rigid_footing]\nradius = 2\n"
    assert command.results(text)["footing_vertical"] == pytest.approx(4, rel=1e-5)


def test_a_beam_on_the_ground_alone_and_in_combinations(command):
    deep = "[ground]\nthickness = inf\nE = 2e4\npoisson = 0.3\n"
    assert command.results(BEAM + FORCE + deep)["max_moment"] == pytest.approx(72.35, abs=0.05)
    bonded = BEAM + "tensionless = false\n"
    results = command.results(bonded + FORCE + deep)
    assert results["max_moment"] == pytest.approx(70.86, abs=5e-3)
    assert results["equivalent_k"] == pytest.approx([results["reaction"][0] / 1.7046e-3], rel=1e-4)
    combination = 'case = "L"\n[[combination]]\nname = "U"\nfactors = {L = 1.5}\n'
    assert command.results(bonded + deep + FORCE + combination)["max_moment"] == pytest.approx(
        106.3, abs=0.01
    )


@pytest.mark.parametrize(
    ("header", "cell"), [("side", "above"), ("ground.load_depth", 1), ("rectangle.1.angle", 9)]
)
def test_a_column_sets_a_key_that_the_case_lacks(command, header, cell):
    reply = command.sweep(site("z = 2", PAD, GROUND), f"{header},ground.E.1\n{cell},1e4\n")
    assert f"'{header}' sets {header}" in reply.err
    plain = command.sweep(site("z = 2", PAD, GROUND), "ground.E.1\n1e4\n")
    assert reply.column("xx") != plain.column("xx")


def test_clay_takes_the_depth_of_the_loads(command):
    results = command.results(site("", PAD, GROUND, "load_depth = 1.5\n", CLAY))
    clay = ground.consolidation(RECTANGLE, 0, 0, thickness=[2, 6], mv=[0, 2e-4], founding_depth=1.5)
    assert results["consolidation"] == pytest.approx([clay.settlement])


def test_an_endless_load_has_stresses_but_no_deflection(command):
    reply = command.run(site("z = 5\nE = 1e4\npoisson = 0.3", BANK))
    assert "73.5" in reply.out
    assert "there is no deflection" in reply.out


def test_a_sweep_over_the_layers(command):
    table = "ground.E.1,borehole\n1e4,a\n2e4,b\n"
    found = command.sweep(site("", PAD, GROUND), table).column("deflection")
    stiffer = sb.ground.Layers([2, 6], [2e4, 4e4], [0.35, 0.3]).deflection(RECTANGLE, 0, 0)
    assert found == pytest.approx([0.02288864, stiffer])


@pytest.mark.parametrize(
    ("text", "plots"),
    [(site("z = 1", PAD, GROUND + "load_depth = 0.5\n"), 3), (BEAM + FORCE + GROUND, 6)],
)
def test_a_report_draws_the_layers(command, text, plots):
    assert command.run(text, "--report", "sheet.html").status == 0
    assert Path("sheet.html").read_text().count('class="plot"') == plots


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (site("z = 9", PAD, GROUND), "inside the rigid base"),
        (site("", PAD, GROUND.replace("[2, 6]", "[inf, 6]")), "ground.thickness.1 is inf"),
        (site("", BANK, GROUND.replace("6]", "inf]")), "endless Embankment"),
        (site("E = 1", PAD, GROUND), "takes the place of E"),
        (site('model = "frohlich"', PAD, GROUND), "model frohlich"),
        (site("", PAD, GROUND, "[wall]\nheight = 1\n"), "needs a half-space"),
        (site("mean = true", BANK, GROUND), "needs a rectangle"),
        (BEAM + "k = 1\n" + FORCE + GROUND, "takes the place of k"),
        (BEAM.replace("width = 1\n", "") + FORCE + GROUND, "width is missing"),
        (BEAM + GROUND + "[train]\noffsets = [0]\nforces = [1]\n", "both ground and train"),
    ],
)
def test_mistakes_are_named(command, text, message):
    assert message in command.run(text).refusal()


def test_a_buried_footing_gives_its_own_settlement_and_the_surfaces(command):
    results = command.results(site("", PAD, GROUND, "load_depth = 1.5\n"))
    surface, own = SITE.deflection(RECTANGLE, 0, 0, [0, 1.5], load_depth=1.5)
    assert results["deflection"] + results["deflection_at_loads"] == pytest.approx([surface, own])
    assert own > 1.2 * surface


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (site("z = 3", PAD, CLAY, "founding_depth = 1\n"), "the loads are on the surface"),
        (site("", PAD, GROUND, "load_depth = 1.5\n", CLAY, "founding_depth = 1\n"), "load_depth"),
        (site("", PAD, GROUND.replace("4e4", "40")), "ground.E is below"),
        (BEAM + FORCE + GROUND.replace("4e4", "40"), "ground.E is below"),
        (BEAM.replace("width = 1", "width = 1500\nk_subgrade = 3e4") + FORCE, "width is over"),
    ],
    ids=["founded", "two depths", "MPa", "MPa under a beam", "mm"],
)
def test_doubtful_ground_warns(command, text, warning):
    assert any(warning in own for own in command.json(text)["warnings"])


def test_a_founding_depth_alone_and_soil_that_starts_from_nothing_do_not_warn(command):
    assert command.json(site("", PAD, CLAY, "founding_depth = 1\n"))["warnings"] == []
    gibson = "[ground]\nthickness = 9\nE = 0.01\nE_gradient = 3e3\npoisson = 0.5\n"
    assert command.json(site("", PAD, gibson))["warnings"] == []


def test_a_column_that_levels_the_layers_warns(command):
    text = site("", PAD, CLAY)
    assert "all 2 items of consolidation.mv" in command.sweep(text, "mv\n1e-4\n").warnings
    assert command.sweep(text, "mv.2\n1e-4\n").warnings == ""


def test_mistakes_are_said_once_and_in_the_cases_words(command):
    assert command.run(site("z = -1", PAD, GROUND)).refusal().count("is -1") == 1
    moved = "[[ground_movement]]\nx = [0, 10]\nmovement = [0, 0.1]\n"
    assert "both ground and ground_movement" in command.run(BEAM + GROUND + moved).refusal()
