import numpy as np
import pytest
from matplotlib.figure import Figure
from numpy.testing import assert_allclose

import springbed as sb
from springbed.ground import Layers

SITE = Layers([2, 6], [1e4, 4e4], 0.3, [0, 1e3])


@pytest.fixture
def ax():
    return Figure().subplots()


def test_layers_show_the_modulus_at_each_face(ax):
    sb.plot.layers(SITE, ax=ax, units="m-kN")
    assert_allclose(ax.lines[0].get_xydata(), [[1e4, 0], [1e4, 2], [4e4, 2], [4.6e4, 8]])
    assert ax.yaxis_inverted()


def test_settlement_shows_both_levels_and_steps_round_a_point_load(ax):
    load = sb.halfspace.Point(0, 0, 100)
    sb.plot.settlement(SITE, load, [-5, 5], load_depth=1, ax=ax)
    for line, z in zip(ax.lines, (0, 1), strict=False):
        x, w = line.get_data()
        assert_allclose(w, SITE.deflection(load, x, 0, z, load_depth=1))


def test_a_bulb_stops_at_the_base(ax):
    sb.plot.stress_bulb(sb.halfspace.Circle(0, 0, 1, 9), [-4, 4], 20, ground=SITE, ax=ax)
    assert max(ax.get_ylim()) == 8


def test_a_batch_of_grounds_is_refused(ax):
    with pytest.raises(sb.InputError, match="ground is a batch"):
        sb.plot.layers(Layers([2, np.inf], [[1, 2], [3, 4]], 0.3), ax=ax)
