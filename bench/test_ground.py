"""Layered ground: pavements, a map of settlement, and a beam in contact."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import springbed as sb
from baselines import ground as baseline
from memory import peak_growth
from springbed.beam import Beam, Force, Forces, LineLoad
from springbed.ground import Layers
from springbed.halfspace import Circle, Circles, Rectangle


@pytest.mark.parametrize(
    ("name", "rival", "target"),
    [
        ("NumPy, tuned to these pavements", baseline.pavement_strains, 1.5),
        ("NumPy, by linalg.solve", baseline.any_pavement_strains, 10),
    ],
    ids=["closed form", "any layers"],
)
def test_a_thousand_pavements(compare, name, rival, target):
    thickness, E = baseline.pavements()
    rows = np.column_stack([*thickness, np.full(1000, np.inf)]), E.T.copy()

    def ours():
        roads, wheels = Layers(*rows, [0.35, 0.4, 0.45]), Circles([0, 13.5], 0, 4, 90)
        top = roads.strain(wheels, 0, 0, thickness[0], side="above")
        subgrade = roads.strain(wheels, 0, 0, thickness.sum(axis=0))
        return [[found.xx, found.yy, found.zz] for found in (top, subgrade)]

    found, expected = compare(ours, {name: lambda: rival(thickness, E)}, target=target)
    peaks = np.abs(found).max(axis=1, keepdims=True)
    assert_allclose(found / peaks, expected / peaks, atol=1e-7)


@pytest.mark.parametrize("order", ["hours first", "hours last"])
def test_a_year_of_strains(compare, order):
    year = baseline.year_of_pavements()
    axes = np.arange(8760), year["radii"], np.array([6, 12, 20.0]), year["offsets"]
    hours, radii, z, y = np.ix_(*axes) if order == "hours first" else np.ix_(*axes[::-1])[::-1]

    def ours():
        roads = Layers(year["thickness"], year["E"][hours], year["poisson"])
        return roads.strain(Circles(0, [0, 12], radii[..., None], 120), 0, y, z, side="above")

    found, expected = compare(ours, {"NumPy": lambda: baseline.strains_of_a_year(**year)})
    for name, other in zip(["xx", "yy", "zz", "xy", "xz", "yz"], expected, strict=True):
        strain = getattr(found, name)
        error = np.abs((strain if order == "hours first" else strain.T) - other).max()
        assert error < 1e-8 * found.zz.max()


def test_memory_of_a_year_of_strains(compare):
    setup = """
        E = np.random.default_rng(0).uniform(1e4, 1e6, (8760, 1, 1, 1, 7))
        roads = sb.ground.Layers([1, 1, 2, 2, 6, 8, np.inf], E, 0.35)
        radii = np.linspace(1.4, 5.2, 39)[:, None, None, None]
        wheels = sb.halfspace.Circles(0, [0, 12], radii, 120)
    """
    job = "found = roads.strain(wheels, 0, np.linspace(-24, 36, 11), [[6], [12], [20]])"
    grown = peak_growth(job, setup=setup, check="assert found.zz.shape == (8760, 39, 3, 11)")
    compare.record(grown, "its results and 100 MB", 48 * 8760 * 39 * 33 + 1e8, target=1, unit="B")


def test_a_mean_beside_a_load(compare):
    ground, circle, strip = (
        Layers([0.3], [5000], 0.3),
        Circle(21, 0, 1, 100),
        Rectangle(0, 0, 20, 1, 100),
    )
    found, swapped = compare(
        lambda: ground.mean_deflection(circle, strip),
        {"load and area swapped": lambda: ground.mean_deflection(strip, circle)},
        target=0.5,
    )
    assert 20 * found == pytest.approx(np.pi * swapped, rel=1e-6)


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
    found, expected = compare(ours, others, target=3, calls=10)
    peaks = np.abs(found).max(axis=1, keepdims=True)
    assert_allclose(found / peaks, expected / peaks, atol=1.2e-3)


def strip_footing(site, repeats=1):
    """The same columns on every 12 m."""
    job = baseline.BEAM
    at = np.add.outer(12 * np.arange(repeats), job["at"]).ravel()
    loads = [Forces(at, np.tile(job["forces"], repeats)), LineLoad(0, 12 * repeats, job["uniform"])]
    return sb.ground.solve_beam(
        Beam([0, 12 * repeats], job["EI"], width=1.5), loads, Layers(**site)
    )


@pytest.mark.parametrize("name", ["HALFSPACE", "LAYERS"])
def test_a_beam_ten_times_as_long(compare, name):
    site = getattr(baseline, name)
    found, short = compare(
        lambda: strip_footing(site, 10),
        {"the short one": lambda: strip_footing(site)},
        target=1 / 20,
    )
    assert found.error < 1e-3
    assert found.foundation_force == pytest.approx(10 * short.foundation_force)


@pytest.mark.parametrize("at", [[6], [0.5, 11.5]], ids=["at its ends", "in the middle"])
def test_a_beam_that_lifts_off(compare, at):
    def solve(tensionless):
        beam = Beam([0, 12], 2e4, width=1.5, tensionless=tensionless)
        loads = [Forces(at, 900), LineLoad(0, 12, 2)]
        return sb.ground.solve_beam(beam, loads, Layers(**baseline.LAYERS))

    found, bonded = compare(lambda: solve(True), {"bonded": lambda: solve(False)}, target=1 / 30)
    assert found.error < 1e-3
    assert found.extremes("reaction").min > -1e-3 * found.extremes("reaction").max
    assert bonded.extremes("reaction").min < 0
    assert found.foundation_force == pytest.approx(bonded.foundation_force)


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
