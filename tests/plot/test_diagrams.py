"""What each function of sb.plot draws."""

import sys

import matplotlib.pyplot as plt
import numpy as np
import pytest
from numpy.testing import assert_allclose

import springbed as sb
from springbed import plot
from springbed.beam import Beam, Force, Pin
from springbed.halfspace import Circle, Point

SLAB = sb.Slab(thickness=12, E=4.4e6, poisson=0.18)
BAR = sb.dowel.Bar(width=2, height=1.25, embedment=9, E=29e6, poisson=0.29)
SPRINGS = {"k_anchor": 17, "k_subgrade": 37}
MATERIALS = {"shrinkage": 2e-4, "E_steel": 30e6, "modular_ratio": 6}
CRACKING = MATERIALS | {"tensile_strength": 400, "expansion": 6e-6}
US = {"units": "in-lb"}


def beam(force=100, length=12, **options):
    return Beam(edges=[0, length], EI=2e5, k=3e4, **options).solve([Force(length / 3, force)])


def dowel(shear=2000):
    return sb.dowel.analyze(BAR, SLAB, shear=shear, joint_width=0.125, **US)


def joint(k_subgrade=100):
    wheel = {"positions": [6, 18, 30], "wheel_positions": 20, "wheel_loads": 9000, "spread": 1}
    return sb.dowel.joint(BAR, SLAB, k_subgrade=k_subgrade, joint_width=0.25, **wheel, **US)


def slab_end(weight=0.868, friction=1.5):
    anchors = {"positions": [60, 280], "stiffness": 8000, "capacity": 1285}
    return sb.end_anchors.solve(strain=3.5e-4, AE=4e7, weight=weight, friction=friction, **anchors)


def chain(depth=5):
    sizes = {"width": 1.2, "height": 1.2, "rod_lengths": [6, 12], "rod_EA": 1e5}
    return sb.plates.Chain(depth=depth, cohesion=35, friction_angle=19, units="m-kN", **sizes)


def curves(ax):
    return {line.get_label(): line.get_xydata().T for line in ax.lines}


def longest(ax):
    return max(curves(ax).values(), key=np.size)


@pytest.mark.parametrize(
    ("draw", "arguments", "options", "x", "y", "downward"),
    [
        (plot.beam, [beam()], {}, "x", "deflection", True),
        (plot.beam, [beam(), "moment"], {"units": "m-kN"}, "x [m]", "moment [kN·m]", False),
        (plot.dowel, [dowel()], {}, "joint face [in]", "deflection [in]", True),
        (plot.dowel, [dowel(), "reaction"], {}, "joint face [in]", "reaction [lb/in]", False),
        (plot.bearing_stress, [dowel()], {}, "bar [in]", "centre [in]", True),
        (plot.joint, [joint()], {}, "joint [in]", "shear [lb]", False),
        (plot.stress_bulb, [Point(0, 0, 1), [-1, 1], 2], US, "x [in]", "depth [in]", True),
        (plot.end_anchors, [slab_end(), "force"], US, "free end [in]", "slab [lb/in]", False),
        (plot.footing, [], SPRINGS | US | {"prestress": 9}, "rise [in]", "uplift [lb]", False),
        (plot.plates, [chain(), 0.05], {}, "displacement [m]", "load [kN]", False),
        (plot.steel_ratio, [[300, 500], 5e4], MATERIALS | US, "concrete [psi]", "[%]", False),
        (
            plot.crack_spacing,
            [[30, 60], 0.007],
            CRACKING | US | {"wire_spacing": 12},
            "drop [°F]",
            "spacing [in]",
            False,
        ),
    ],
)
def test_axes(ax, draw, arguments, options, x, y, downward):
    for _ in range(2):  # drawing again does not turn the axis back
        assert draw(*arguments, ax=ax, **options) is ax
        assert ax.get_xlabel().endswith(x)
        assert ax.get_ylabel().endswith(y)
        assert ax.yaxis_inverted() == downward


@pytest.mark.parametrize(
    ("draw", "arguments", "options"),
    [
        (plot.beam, [beam(np.arange(1, 12))], {}),
        (plot.dowel, [dowel(np.linspace(1, 2, 11))], {}),
        (plot.bearing_stress, [dowel([1, 2])], {}),
        (plot.joint, [joint([100, 200])], {}),
        (plot.stress_bulb, [Point(0, 0, [1, 2]), [-1, 1], 2], {}),
        (plot.end_anchors, [slab_end([0.8, 0.9])], {}),
        (plot.footing, [], SPRINGS | {"prestress": [1, 2]}),
        (plot.footing, [[1, 2]], SPRINGS | {"prestress": 1}),
        (plot.plates, [chain([[5], [4]]), 0.05], {}),
        (plot.steel_ratio, [300, 5e4], MATERIALS | {"shrinkage": [1e-4, 2e-4]}),
        (plot.crack_spacing, [[30, 60], 0.007], CRACKING | {"wire_spacing": [[6], [12]]}),
    ],
)
def test_batches_are_refused(ax, draw, arguments, options):
    with pytest.raises(sb.InputError, match=r"a plot takes (one case|1 to 10)"):
        draw(*arguments, ax=ax, **options)


def test_new_figure():
    plt.switch_backend("agg")
    figure = plot.dowel(dowel()).figure
    assert plt.fignum_exists(figure.number)
    plt.close(figure)


def test_missing_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib.pyplot", None)
    with pytest.raises(ImportError, match=r"springbed\[plot\]"):
        plot.dowel(dowel())


@pytest.mark.parametrize("length", [12, 1e4])
@pytest.mark.parametrize("field", ["deflection", "moment", "shear"])
def test_beam_reaches_its_peaks(ax, field, length):
    solution = beam(length=length)
    _, values = longest(plot.beam(solution, field, ax=ax))
    peaks = solution.extremes(field)
    assert_allclose([values.min(), values.max()], [peaks.min, peaks.max], rtol=1e-9)


def test_beam_marks(ax):
    solution = beam(tensionless=True, supports=[Pin(12)], hinges=[10])
    marks = curves(plot.beam(solution, ax=ax))
    assert (marks["support"][0], marks["hinge"][0]) == (12, 10)
    zones = [p.get_path().get_extents(p.get_patch_transform()).intervalx for p in ax.patches]
    assert_allclose(zones, solution.contact_zones)


def test_envelope_of_a_train(ax):
    span = sb.beam.Beam([0, 10], 1e5, supports=[sb.beam.Supports([0, 10])])
    lines = curves(plot.envelope(sb.beam.traverse(span, offsets=0, forces=100), "moment", ax=ax))
    x, greatest = lines["greatest"]
    assert_allclose(greatest, 10 * x * (10 - x), atol=1e-7)
    assert list(lines["support"][0]) == [0, 10]


def test_envelope_of_combinations(ax):
    model = sb.beam.Beam([0, 12], 2e5, width=1.5, k_subgrade=2e4, tensionless=False)
    found = sb.beam.combine(
        model, cases={"L": sb.beam.Force(4, 100)}, factors={"a": {"L": 1}, "b": {"L": -2}}
    )
    least = curves(plot.envelope(found, "pressure", ax=ax, units="m-kN"))["least"][1]
    assert_allclose(least.min(), found.extremes("pressure").min)
    assert ax.get_ylabel() == "pressure [kPa]"


def test_influence_line(ax):
    span = sb.beam.Beam([0, 10], 1e5, supports=[Pin(0), Pin(10)])
    s, line = longest(plot.influence(span, "shear", 4, ax=ax))
    assert_allclose(line, (s > 4) - s / 10, atol=1e-13)


def test_dowel(ax):
    x, deflection = longest(plot.dowel(dowel(), ax=ax))
    assert_allclose([x[0], x[-1], deflection[0]], [0, 9, dowel().deflection])


@pytest.mark.parametrize("sign", [1, -1])
def test_bearing_stress_is_on_the_loaded_side_of_an_ellipse(ax, sign):
    envelope, outline = (p.xy for p in plot.bearing_stress(dowel(sign * 2000), ax=ax).patches)
    assert_allclose(np.ptp(outline, axis=0), [2, 1.25])
    assert (sign * envelope[:, 1]).max() > 1
    assert (sign * envelope[:, 1]).min() == pytest.approx(-0.625)
    assert f"{dowel().radial_bearing_stress:,.5g} [psi]" in ax.get_title()


def test_joint(ax):
    drawn = curves(plot.joint(joint(), ax=ax))
    assert_allclose(longest(ax), [[6, 18, 30], joint().shear])
    assert drawn["critical dowel"][0] == 18


@pytest.mark.parametrize("load", [Circle(0, 0, 1, 100), Circle(0, 0, 1, -100), Point(0, 0, 100)])
def test_bulb_has_contours_of_the_stress_well_below_the_load(ax, load):
    contours = plot.stress_bulb(load, [-3, 3], 4, ax=ax).collections[1]
    found = zip(contours.levels, contours.get_paths(), strict=True)
    level, path = min(found, key=lambda pair: abs(pair[0]))
    x, z = path.vertices[path.vertices[:, 1].argmax()]
    assert z > 2
    assert sb.halfspace.vertical_stress(load, x, 0, z) == pytest.approx(level, rel=0.01)


@pytest.mark.parametrize("friction", [1.5, sb.end_anchors.FrictionCurve([0, 0.1], [0, 1.5])])
def test_slab_is_drawn_until_it_rests(ax, friction):
    solution = slab_end(friction=friction)
    assert_allclose(
        curves(plot.end_anchors(solution, ax=ax))["anchor"], [[60, 280], solution.movement]
    )
    _, movement = longest(ax)
    assert movement[0] == pytest.approx(solution.end_movement)
    assert movement[-1] < 0.01 * movement[0]


def test_footing(ax):
    drawn = curves(plot.footing(24, prestress=24, anchor_capacity=54, ax=ax, **SPRINGS))
    assert_allclose(drawn["the load"].ravel(), [24 / 54, 24])
    assert_allclose(drawn["lift off"].ravel(), [24 / 37, 24 * 54 / 37])
    assert longest(ax)[1].max() == 54


def test_passive_footing_beyond_failure(ax):
    drawn = curves(plot.footing(80, prestress=0, anchor_capacity=54, ax=ax, **SPRINGS))
    assert not drawn["lift off and slack"].any()
    assert_allclose(drawn["the load, beyond failure"][1], 80)


def test_plates_share_the_load(ax):
    drawn = curves(plot.plates(chain(), 0.05, ax=ax))
    assert_allclose(drawn["head"][:, -1], [0.05, chain().load(0.05)])
    assert_allclose(drawn["plate 1 (far)"][1] + drawn["plate 2"][1], drawn["head"][1])


def test_steel_ratio(ax):
    drawn = curves(plot.steel_ratio([300, 500], [4e4, 5e4], ax=ax, **MATERIALS))
    expected = 100 * sb.crcp.steel_ratio([300, 500], 5e4, **MATERIALS)
    assert_allclose(drawn["steel at 50,000"][1], expected)


@pytest.mark.parametrize(
    ("cracking", "steel"),
    [
        (sb.crcp.bar_cracking, {"diameter": 0.5, "bond_stress": 720}),
        (sb.crcp.mesh_cracking, {"wire_spacing": 12}),
    ],
)
def test_crack_spacing_is_not_flattened_by_its_asymptote(ax, cracking, steel):
    drops = np.linspace(-19.9, 80, 50)
    drawn = curves(plot.crack_spacing(drops, [0.005, 0.007], ax=ax, **CRACKING, **steel))
    spacing = cracking(steel_ratio=0.007, temperature_drop=drops, **CRACKING, **steel).spacing
    assert_allclose(drawn["0.7% steel"][1], spacing)
    assert spacing[10] < ax.get_ylim()[1] < spacing[0] / 10


def test_a_pile_beside_its_soil():
    soil = [sb.piles.SoftClay(6, 8, 30, 0.01), sb.piles.Sand(30, 10, 35, 22e3)]
    inputs = sb.piles.Pile(25, 1, 1.5e6, stick_up=2), soil
    r = sb.piles.solve(*inputs, shear=300)
    ax = plot.pile(r, "moment", units="m-kN")
    moments, x = ax.lines[0].get_data()
    assert_allclose(moments, r.moment(x), atol=1e-6)
    assert (ax.get_ylim(), ax.get_xlabel()) == ((25, 0), "moment [kN·m]")
    assert [(t.get_text(), t.get_position()[1]) for t in ax.texts[:2]] == [
        ("soft\nclay", 5),
        ("sand", 16.5),
    ]
    curve = plot.load_deflection(sb.piles.load_deflection(*inputs, shear=300))
    assert curve.lines[0].get_xydata()[-1].tolist() == [r.head_deflection, 300]
