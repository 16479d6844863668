"""Values that betray a wrong unit give a warning that names them."""

import re

import pytest

import springbed as sb
from api.calls import CALLS

E, STRENGTH = (1, 1), (1, 3)  # paths of a dowel's slab
SLIPS = [
    ("dowel.analyze-winkler", E, 4415, "slab.E is 4415 and slab.strength is 6000"),
    ("dowel.analyze-vlasov", STRENGTH, 6, "slab.strength is 6, but concrete's modulus"),
    ("dowel.analyze-winkler", (0, "E"), 29e3, "bar.E is 29000 and slab.E"),
    ("dowel.analyze-winkler-shear", (0, "G"), 500, "bar.G is 500"),
    ("dowel.analyze-support_modulus", ("support_modulus",), 1500, "support_modulus is 1500"),
    ("dowel.analyze-k", ("k",), 1600, "k is 1600 and slab.E"),
    ("dowel.contact_modulus", E, 4415, "slab.E is 4415"),
    ("dowel.magnifier", E, 4415, "slab.E is 4415"),
    ("dowel.joint-friberg", E, 4415, "slab.E is 4415 and slab.strength"),
    ("dowel.joint-slab", ("k_subgrade",), 172800, "k_subgrade is 172800"),
    ("dowel.select", ("k_subgrade",), 0.1, "k_subgrade is 0.1"),
    ("dowel.shear_test-aashto", (2, 1), 4415, "slab.E is 4415"),
    ("dowel.subgrade_modulus", (0, 1), 4415, "slab.E is 4415"),
    ("dowel.joint_opening", ("shrinkage",), 600, "shrinkage is 600"),
    ("dowel.joint_opening", ("expansion",), 5.5, "expansion is 5.5"),
    ("end_anchors.design", ("strain",), 0.01, "strain is 0.01"),
    ("end_anchors.solve", ("strain",), 350, "strain is 350"),
    ("end_anchors.march", ("strain",), 0.035, "strain is 0.035"),
    ("end_anchors.free_end", ("strain",), 0.035, "strain is 0.035"),
    ("end_anchors.layout", (1, "unit_weight"), 120, "soil.unit_weight is 120"),
    ("end_anchors.layout", (1, "cohesion"), 1440, "soil.cohesion is 1440"),
    ("end_anchors.layout", (1, "friction_angle"), 0.56, "friction_angle is 0.56.*radians"),
    ("end_anchors.design", ("weight",), 125, "weight is 125 and slab.E"),
    ("end_anchors.solve", ("friction",), 35, "friction is 35, which looks like an angle"),
    ("end_anchors.layout", (1, "k_subgrade"), 172800, "soil.k_subgrade is 172800 and slab.E"),
    ("end_anchors.layout", (1, "k_lateral"), 345600, "soil.k_lateral is 345600"),
    ("crcp.steel_ratio", (1,), 54, "steel_stress is 54 and E_steel"),
    ("crcp.bar_segment", (1,), 0.5, "steel_ratio is 0.5, .* 0.5 % is 0.005"),
    ("crcp.mesh_cracking", (1,), 0.7, "steel_ratio is 0.7, .* 0.7 % is 0.007"),
    ("crcp.mesh_segment", ("shrinkage",), 0.02, "shrinkage is 0.02"),
    ("crcp.bar_cracking", (0,), 0.4, "tensile_strength is 0.4"),
    ("crcp.bar_allowable", ("E_steel",), 30e3, "E_steel is 30000"),
    ("crcp.steel_ratio", (1,), 54e6, "no reinforcement is elastic"),
    ("crcp.bar_segment", ("yield_strength",), 60, "yield_strength is 60 and E_steel"),
]


@pytest.mark.parametrize(("name", "path", "value", "message"), SLIPS)
def test_a_slip_of_units(name, path, value, message, simd):
    assert path in CALLS[name].numbers()
    with pytest.warns(sb.RangeWarning) as warned:
        CALLS[name]({path: value})
    assert any(re.search(message, str(warning.message)) for warning in warned)


def test_an_expansion_in_microstrain(simd):
    slab = sb.Slab([10, 20], 4e6, 0.15)
    assert sb.slabs.thermal_curvature(slab, -20, 5e-6) == pytest.approx([-1e-5, -5e-6])
    with pytest.warns(sb.RangeWarning, match="expansion is 5,"):
        sb.slabs.thermal_curvature(slab, -20, 5)


@pytest.mark.parametrize(("units", "limit"), [("m-kN", 150), ("mm-N", 0.15), ("ft-lb", 3132.82)])
def test_a_modulus_that_no_soil_has(units, limit, simd):
    sb.ground.Layers([1, 2], [limit, 1e-9], 0.3, E_gradient=[0, 5], units=units)
    with pytest.warns(sb.RangeWarning, match="layers.E is below 150 kPa") as warned:
        sb.ground.Layers([1, 2], [limit, 0.999 * limit], 0.3, units=units)
    assert warned[0].message.item == 1


@pytest.mark.parametrize(
    "solve",
    [
        sb.beam.Beam.solve,
        sb.beam.solve_nonlinear,
        lambda beam, load: sb.beam.traverse(beam, offsets=[0], forces=[1], loads=load).extremes(
            "moment"
        ),
    ],
)
def test_a_width_in_millimetres_on_a_beam_in_metres(solve, simd):
    weight = sb.beam.LineLoad(0, 8, 5)
    solve(sb.beam.Beam([0, 8], 2e5, width=80, k_subgrade=3e2), weight)
    with pytest.warns(sb.RangeWarning, match="width is over 10 times the beam's length"):
        solve(sb.beam.Beam([0, 8], 2e5, width=900, k_subgrade=3e1), weight)
