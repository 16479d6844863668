"""Layered ground: pavements, a map of settlement, and a beam in contact."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import springbed as sb
from baselines import ground as baseline
from memory import peak_growth
from springbed.beam import Beam, Force, LineLoad
from springbed.ground import Layers
from springbed.halfspace import Circles, Rectangle


def test_a_thousand_pavements(compare):
    thickness, E = baseline.pavements()
    rows = np.column_stack([*thickness, np.full(1000, np.inf)]), E.T.copy()

    def ours():
        roads, wheels = Layers(*rows, [0.35, 0.4, 0.45]), Circles([0, 13.5], 0, 4, 90)
        top = roads.strain(wheels, 0, 0, thickness[0], side="above")
        subgrade = roads.strain(wheels, 0, 0, thickness.sum(axis=0))
        return [[found.xx, found.yy, found.zz] for found in (top, subgrade)]

    others = {
        "NumPy, tuned to these pavements": lambda: baseline.pavement_strains(thickness, E),
        "NumPy, by linalg.solve": lambda: baseline.any_pavement_strains(thickness, E),
    }
    found, *theirs = compare(ours, others, target=dict(zip(others, [1.5, 10], strict=True)))
    peaks = np.abs(found).max(axis=1, keepdims=True)
    for expected in theirs:
        assert_allclose(found / peaks, expected / peaks, atol=1e-7)


def test_a_map_of_settlement_on_five_layers(compare):
    x, y = np.meshgrid(*[np.linspace(-6, 6, 317)] * 2)
    pad = Rectangle(-1, -1.5, 1, 1.5, 150)
    site = {"thickness": [2, 2, 1, 1, 2], "E": [1e4, *[4e4] * 4], "poisson": [0.35, *[0.3] * 4]}
    others = {"the half-space": lambda: sb.halfspace.deflection(pad, x, y, 0, E=1e4, poisson=0.35)}
    found, uniform = compare(lambda: Layers(**site).deflection(pad, x, y), others, target=0.1)
    assert found.max() == pytest.approx(0.02288864, rel=1e-6)
    assert np.all(found < uniform)


@pytest.mark.parametrize("name", ["HALFSPACE", "LAYERS"])
def test_a_beam_on_the_ground(compare, name):
    site, job, x = getattr(baseline, name), baseline.BEAM, np.linspace(0, 12, 49)

    def ours():
        loads = [*map(Force, job["at"], job["forces"]), LineLoad(0, 12, job["uniform"])]
        beam = Beam([0, job["length"]], job["EI"], width=job["width"])
        found = sb.ground.solve_beam(beam, loads, Layers(**site)).profile(x)
        return np.array([found.deflection, found.moment])

    others = {"NumPy boundary elements": lambda: baseline.beam(x, **job, **site)}
    found, expected = compare(ours, others, calls=10)
    peaks = np.abs(found).max(axis=1, keepdims=True)
    assert_allclose(found / peaks, expected / peaks, atol=1.2e-3)


def test_memory_for_many_points_and_loads(compare):
    setup = """
        x = np.arange(200.0)
        pads = sb.halfspace.Rectangles(3 * x, 0, 3 * x + 2, 2, 100)
        site, at = sb.ground.Layers([2, 6], [1e4, 4e4], 0.3), np.linspace(0, 600, 20_000)
    """
    grown = peak_growth(
        "w = site.deflection(pads, at, 1)", setup=setup, check="assert w.max() > 0.01"
    )
    compare.record(grown, "a value for each point and load", 8 * 200 * 20_000, target=10, unit="B")
