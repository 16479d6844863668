"""Cases that would pass on a wrong unit or beyond a method's range say so."""

import pytest

from design.tools import case

MESH = {"diameter = 0.5 ": "wire_spacing = 12 ", "bond_stress = 720": ""}
WIRE = "[cross_wire]\ndiameter = 0.35\nbearing_modulus = 2e6\nanchored_area = 0.2\n"


@pytest.mark.parametrize(
    ("kind", "edits", "warning"),
    [
        ("crcp", {'steel_ratio = "0.7 %"': "steel_ratio = 0.5"}, "steel_ratio is 0.5, but"),
        ("dowel", {"E = 4.415e6": "E = 4415"}, "slab.E is 4415 and slab.strength is 6000"),
        ("halfspace", {}, "the stresses and the deflection ignore [layers]"),
        ("end-anchors", {"= 0.868": "= 125", "# positions": "positions"}, "weight is 125"),
        ("end-anchors", {"# positions = [60, 280": "positions = [60, 160"}, "less capacity"),
        ("crcp", {'"0.7 %"': '"0.55 %"\nyield_strength = 6e4'}, "before the concrete cracks again"),
        ("plates", {"[6, 12]": "[1, 12]"}, "rod_lengths.1 is 1, less than the size"),
        ("end-anchors", {"= 0.4\n": "= 0.39\n"}, "search_spacing = true"),
    ],
)
def test_a_warning(command, kind, edits, warning):
    assert any(warning in text for text in command.json(case(kind, edits))["warnings"])


def test_steel_that_yields_fails(command):
    text = case("crcp", {"modular_ratio": 'yield_strength = "50 ksi"\nmodular_ratio'})
    assert command.run(text).status == 1
    assert command.run(text.replace("50 ksi", "60 ksi")).status == 0


def test_a_mesh_cracks_with_its_cross_wires(command):
    assert command.results(case("crcp", MESH) + WIRE)["concrete_stress"] == pytest.approx(400)


def test_closer_anchors_are_searched(command):
    text = case("end-anchors", {"= 0.4\n": "= 0.392\nsearch_spacing = true\n"})
    assert command.run(text).status == 0
    results = command.results(text)
    assert results["ultimate_anchor_moment"] == pytest.approx(2 * 51434, 1e-4)


def test_a_swept_spacing_is_a_result_and_sets_nothing(command):
    text = case("end-anchors")
    assert command.sweep(text, "depth\n60\n").column("spacing") == pytest.approx([220], 1e-3)
    assert command.sweep(text, "depth,spacing [in]\n60,100\n").column("count") == [9]
    assert command.sweep(text, "anchor_spacing\n180\n").column("spacing") == [180]


def test_anchors_placed_close_together_resist_less(command):
    text = case("end-anchors", {"# positions = [60, 280, 500]": "positions = [60, 230, 700]"})
    force = command.results(text)["force"]
    assert force == pytest.approx([1286 * 154 / 204.04] * 2 + [1286], 1e-3)
    swept = command.sweep(text, "positions.2,depth\n230,60\n400,60\n")
    assert swept.column("force.1") == pytest.approx([force[0], force[2]])
    assert (
        "positions.2 is 70, which leaves no soil"
        in command.run(text.replace("230", "70")).refusal()
    )
