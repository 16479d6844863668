"""Inputs with a row for each case. The core reads each layout and length of row in its own way."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import springbed as sb
from batch.checks import raises

LAYOUTS = {
    "end to end": lambda rows: rows,
    "side by side": np.asfortranarray,
    "every other row": lambda rows: np.repeat(rows, 2, axis=-2)[..., ::2, :],
    "every other item": lambda rows: np.repeat(rows, 2, axis=-1)[..., ::2],
    "backwards": lambda rows: np.flip(np.flip(rows).copy()),
}


def anchors(shape, length):
    rng = np.random.default_rng(length)
    gaps, stiffness, capacity = rng.uniform(100, 300, (3, *shape, length))
    return {"positions": gaps.cumsum(axis=-1), "stiffness": 40 * stiffness, "capacity": capacity}


def march(rows, **options):
    return sb.end_anchors.march(2.0, strain=3e-4, AE=4e7, **rows, **options)


@pytest.mark.parametrize("length", [1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 33, 70])
@pytest.mark.parametrize("shape", [(1,), (15,), (16,), (531,), (3, 23)], ids=str)
def test_every_layout_gives_each_case_its_own_row(shape, length, simd):
    rows = anchors(shape, length)
    u, slope, expected = 2.0, 3e-4, np.empty((*shape, length))
    for i, gap in enumerate(np.moveaxis(np.diff(rows["positions"], prepend=0), -1, 0)):
        expected[..., i] = u = u - slope * gap
        slope = slope - np.clip(rows["stiffness"][..., i] * u, 0, rows["capacity"][..., i]) / 4e7
    plain = march(rows).movement
    assert_allclose(plain, expected, rtol=0, atol=1e-13)
    for name, stored in LAYOUTS.items():
        found = march({key: stored(values) for key, values in rows.items()})
        assert_array_equal(found.movement, plain, name)


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("case", [0, 255, 4000, 5002])
@pytest.mark.parametrize("workers", [1, 2])
def test_a_bad_item_is_found_in_any_row(layout, case, workers):
    rows = anchors((5003,), 6)
    rows["capacity"][case, 5] = np.nan
    with raises(f"capacity[{case}, 5] is nan"):
        march({key: LAYOUTS[layout](values) for key, values in rows.items()}, workers=workers)


@pytest.mark.parametrize("index", [0, 1023, 1024, 2999])
def test_a_bad_item_is_found_while_a_field_is_copied(index):
    thickness = np.full(3000, 10.0)
    thickness[index] = -1
    with raises(f"thickness[{index}] is -1"):
        sb.Slab(thickness, 4e6, 0.15)


def test_edges_must_increase_within_each_beam_only():
    edges = np.array([[0.0, 1, 2], [0, 1, 2], [0, 2, 2]])
    assert sb.beam.Beam(edges[:2], 1, 1).edges.shape == (2, 3)
    with raises("edges[2, 2] is 2.0 after 2.0"):
        sb.beam.Beam(edges, 1, 1)
