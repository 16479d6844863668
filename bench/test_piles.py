"""Laterally loaded piles: A in sand, B in Matlock's clay, and C in layers with a fixed head."""

import functools
import json
import os
import subprocess
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose

from springbed import piles
from springbed.beam import Beam, Bed, LineLoad, Link
from springbed.piles import ApiClay, Pile, Sand, SoftClay

TUBE, SAND = Pile(20, 0.61, 223283.556), Sand(25, 10, 35, 22_000)
# The pile, its soil, its loads and its head's deflection.
PILES = {
    "A": (TUBE, [SAND], {"shear": 300.0}, 0.02613673),
    "B": (TUBE, [SoftClay(20, 8, 25, 0.01)], {"shear": 150.0}, 0.02994944),
    "C": (
        Pile(25, 1, 1552988.52, stick_up=2),
        [ApiClay(6, 8, 30, 0.01), SAND],
        {"shear": 800.0, "head": "fixed"},
        0.03846086,
    ),
}
# About the longest elements and the fewest points on a curve with which OpenSees stays within 1e-4.
# Springs usually take their tributary lengths, but Simpson's weights need far fewer.
MESHES = {
    "tributary": ((1, 2, 1), {"A": (0.03, 120), "B": (0.07, 120), "C": (0.1, 60)}),
    "Simpson": ((1, 4, 1), {"A": (0.1, 120), "B": (0.25, 120), "C": (0.5, 60)}),
}
COUNT = 100
each_pile = pytest.mark.parametrize("name", PILES)


def solve(name, share=1.0, **options):
    pile, soil, loads, _ = PILES[name]
    return piles.solve(pile, soil, **loads | {"shear": share * loads["shear"]}, **options)


def solve_many(name, **options):
    """Loads from 70% to 130%, with the pile's own first."""
    return solve(name, np.append(1, np.linspace(0.7, 1.3, COUNT - 1)), **options).head_deflection


@each_pile
@pytest.mark.parametrize("springs", MESHES)
def test_100_piles_against_opensees(compare, peer, name, springs):
    """Its analysis alone, against the whole call."""
    label, adapter = peer("openseespy", "with_opensees")
    pile, soil, loads, expected = PILES[name]
    weights, meshes = MESHES[springs]
    size, points = meshes[name]
    adapter.build_pile(
        pile,
        functools.partial(piles.curve, pile, soil),
        np.unique([0, 2, 8, 25] if name == "C" else [0, 20]),
        size=size,
        weights=weights,
        deflections=curve_points(name, points),
        **loads,
    )
    found, theirs = compare(
        lambda: solve_many(name)[0],
        {label: adapter.solve_pile},
        target=100 if (name, springs) == ("A", "tributary") else None,
        share={label: 1 / COUNT},
    )
    assert found == pytest.approx(expected, rel=1e-6)
    assert theirs == pytest.approx(expected, rel=1e-4)


def curve_points(name, count):
    if name == "B":
        return 0.035 * np.linspace(0, 1, count + 1)[1:] ** 4
    corners = 0.025 * np.array([0.1, 0.3, 1, 3]) if name == "C" else []
    return np.union1d(0.04 * np.linspace(0, 1, count + 1)[1:] ** 2, corners)


@each_pile
def test_a_pile_of_100_against_openpile(compare, benchmark, name):
    """Its default mesh and its curves of 15 points leave it a few percent off."""
    if "OPENPILE_PYTHON" not in os.environ:
        pytest.skip("OPENPILE_PYTHON must name the Python of an environment with openpile")
    script = Path(__file__).parent / "peers" / "run_openpile.py"
    printed = subprocess.check_output([os.environ["OPENPILE_PYTHON"], script, name])
    version, seconds, theirs = json.loads(printed.splitlines()[-1])
    (found,) = compare(lambda: solve_many(name))
    assert found[0] == pytest.approx(PILES[name][-1], rel=1e-6)
    assert theirs == pytest.approx(found[0], rel=0.1)
    if not benchmark.disabled:
        compare.record(
            benchmark.stats.stats.min / COUNT,
            f"openpile {version}",
            seconds,
            target=None if name == "B" else 1e4,
        )


@each_pile
def test_one_pile(compare, name):
    (found,) = compare(lambda: solve(name).head_deflection, calls=100)
    assert found == pytest.approx(PILES[name][-1], rel=1e-6)


@each_pile
def test_100_piles_on_two_threads(compare, name):
    two, one = compare(
        lambda: solve_many(name, workers=2),
        {"one thread": lambda: solve_many(name)},
        target=1.7 if name == "B" else None,
    )
    assert (two == one).all()


def test_1000_layers(compare):
    def deflection(count):
        return piles.solve(TUBE, layers[count], shear=300).head_deflection

    layers = {count: [Sand(20 / count, 10, 35, 22_000)] * count for count in (100, 1000)}
    label = "100 layers"
    found = compare(
        lambda: deflection(1000), {label: lambda: deflection(100)}, share={label: 0.1}, target=0.8
    )
    assert_allclose(found, PILES["A"][-1], rtol=1e-6)


def test_1000_yielding_supports(compare):
    def beam_with(count):
        links = [Link(2 * i + 1, 4e4, gap=1e-3, push=90 if i % 2 else 200) for i in range(count)]
        return Beam([0, 2 * count], 1e5, beds=[Bed(0, 2 * count, 2e3, pull=0)], supports=links)

    def first_force(count):
        return beams[count].solve(LineLoad(0, 2 * count, 60)).support_forces[0]

    beams, label = {count: beam_with(count) for count in (100, 1000)}, "100 supports"
    long, short = compare(
        lambda: first_force(1000), {label: lambda: first_force(100)}, share={label: 0.1}, target=0.8
    )
    assert long == pytest.approx(short, rel=1e-6)
