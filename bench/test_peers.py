"""springbed beside other packages, each of which is skipped with a notice if it is absent.

springbed's beams are exact. A peer that needs a mesh gets about the coarsest one that meets
TOLERANCE on the cases it solves. Both sides' times include building the model.
"""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from springbed.elements import stiffness
from springbed.halfspace import Rectangle, vertical_stress
from workloads import ELEMENTS, RECTANGLE, SWEEP, N, analyze, long_beam, points, solve

TOLERANCE = 1e-4  # of the greatest deflection


def test_1e5_dowels(compare, peer):
    name, adapter = peer("ebbef2p-python", "with_ebbef2p", since=(1, 1))
    count = 50
    # The peer is handed EI and k, which springbed works out within its time.
    EI, k = np.pi / 64 * SWEEP["E"] * SWEEP["width"] * SWEEP["height"] ** 3, analyze(**SWEEP).k
    cases = [a[:count] for a in (SWEEP["embedment"], EI, k, SWEEP["shear"])]
    found, expected = compare(
        lambda: analyze(**SWEEP),
        {name: lambda: adapter.dowels(*cases, SWEEP["joint_width"], elements=22)},
        target=10_000,
        share={name: count / N},
    )
    assert_allclose(found.deflection[:count], expected, rtol=TOLERANCE)


@pytest.mark.parametrize(
    ("package", "module", "since", "spans", "mesh", "target"),
    [
        ("ebbef2p-python", "with_ebbef2p", (1, 1), 500, {"size": 0.5}, 50),
        ("openseespy", "with_opensees", (), 200, {"size": 0.35}, None),
        ("pycba", "with_pycba", (1, 0), 50, {}, None),
    ],
    ids=["ebbef2p", "opensees", "pycba"],
)
def test_1e4_spans(compare, peer, package, module, since, spans, mesh, target):
    """The peer solves a shorter beam. Scaling favours it, as longer ones cost more a span."""
    name, adapter = peer(package, module, since=since)
    whole, part = long_beam(10_000), long_beam(spans)
    _, expected = compare(
        lambda: solve(*whole),
        {name: lambda: adapter.beam(*part, **mesh)},
        target=target,
        share={name: spans / 10_000},
    )
    found = solve(*part).profile(part[0]).deflection
    assert_allclose(found, expected, rtol=0, atol=TOLERANCE * np.abs(found).max())


def test_1e5_points_under_a_rectangle(compare, peer):
    name, adapter = peer("groundhog", "with_groundhog")
    at = points(100_000)
    found, expected = compare(
        lambda: vertical_stress(Rectangle(*RECTANGLE), *at),
        {name: lambda: adapter.rectangle_stress(*RECTANGLE, *at)},
        target=20,
    )
    assert_allclose(found, expected, rtol=0, atol=1e-12 * RECTANGLE[-1])


@pytest.mark.parametrize(
    ("form", "target"), [("matrices", None), ("packed", 6)], ids=["full", "packed"]
)
def test_1e5_matrices(compare, peer, form, target):
    name, adapter = peer("numba", "with_numba")
    loop = getattr(adapter, form)
    loop(*ELEMENTS)  # compiles it
    found, expected = compare(
        lambda: stiffness(*ELEMENTS, packed=form == "packed"),
        {name: lambda: loop(*ELEMENTS)},
        target=target,
    )
    assert_allclose(found, expected, rtol=1e-11, atol=1e-8)


def test_1e5_bearing_stresses(compare, peer):
    name, adapter = peer("numba", "with_numba")
    case = {key: value for key, value in SWEEP.items() if key != "strength"}
    adapter.bearing_stress(**case)  # compiles it
    found, expected = compare(
        lambda: analyze(**SWEEP, only=["bearing_stress"]),
        {name: lambda: adapter.bearing_stress(**case)},
    )
    assert_allclose(found.bearing_stress, expected, rtol=1e-10)
