import numpy as np
import pytest
from numpy.testing import assert_allclose

import springbed as sb
from reference import nonlinear as reference

BAR = sb.dowel.Bar(width=1.25, embedment=9, E=29e6, poisson=0.29)
SLAB = sb.Slab(12, 4.4e6, 0.18, strength=5000)
X = np.linspace(0, 9, 9001)


def analyze(**options):
    usual = {"shear": 2000, "joint_width": 0.25, "k": 1.875e6, "units": "in-lb"}
    return sb.dowel.analyze(BAR, SLAB, **usual | options)


def test_a_worked_value(simd):
    r = analyze(looseness=0.002)
    assert (r.deflection, -r.profile(X).moment.min()) == pytest.approx(
        (0.003835331, 1005.545), rel=1e-6
    )
    assert r.reaction == pytest.approx(1.875e6 * (r.deflection - 0.002))
    assert r.stress_around(0).radial == pytest.approx(r.radial_bearing_stress, rel=1e-4)


@pytest.mark.parametrize("model", ["winkler", "winkler-shear"])
def test_without_a_gap_it_is_tight(simd, model):
    loose, tight = (analyze(model=model, k=None, looseness=gap) for gap in (0, None))
    for name in ("k", "deflection", "rotation", "relative_deflection", "reaction", "utilisation"):
        assert getattr(loose, name) == pytest.approx(getattr(tight, name), rel=1e-6)


@pytest.mark.parametrize("shear", [1, -300, 9000])
@pytest.mark.parametrize("gap", [1e-4, 0.02])
def test_against_the_reference(simd, shear, gap):
    r = analyze(shear=shear, looseness=gap, model="winkler-shear")
    law = reference.clipped(1.875e6, gap)
    problem = reference.Problem(
        [0, 9], reference.constant(BAR.EI), lambda x, w: law(w), GA=reference.constant(BAR.GA)
    )
    problem.reach, problem.points = 2 * gap, [(0, "force", shear), (0, "moment", -shear / 8)]
    x, states = reference.solve(problem, cells=4000)
    w = states[2:, 0]
    assert_allclose(r.profile(x[2:]).deflection, w, rtol=0, atol=1e-6 * abs(w).max())
    assert r.reaction == pytest.approx(law(w[0]), rel=1e-4)
    assert abs(r.reaction) == pytest.approx(abs(r.profile(X).reaction).max(), rel=1e-4)


def test_only_and_batches():
    r = analyze(looseness=[0.001, 0.002], shear=[[0], [2000]], only="bearing_stress")
    assert r.bearing_stress[1, 1] == analyze(looseness=0.002).bearing_stress
    assert r.profile(0).deflection[:, 1] == pytest.approx([0, 0.003835331])
    assert r.rotation.shape == (2, 2)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: analyze(looseness=-1), "looseness is -1"),
        (lambda: analyze(looseness=0, model="semi-infinite"), "only the models"),
        (lambda: analyze(looseness=0, model="vlasov", k=None), "only the models"),
        (lambda: analyze(looseness=0.002).stress_below(1), "only for a tight one"),
        (lambda: analyze(looseness=0.002).elastic_deflection(), "only for a tight one"),
    ],
)
def test_what_cannot_be_loose(call, message):
    with pytest.raises(sb.InputError, match=message):
        call()
