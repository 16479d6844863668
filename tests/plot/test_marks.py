"""Peaks, loads, rounding noise and small batches."""

import numpy as np
import pytest
from matplotlib.figure import Figure

import springbed as sb
from springbed.beam import Beam, Force, LineLoad

BEAM = Beam([0, 7.3], 2e5, 3e4)


@pytest.fixture
def ax():
    return Figure().subplots()


def test_peaks_and_loads_are_marked(ax):
    found = BEAM.solve(load := Force(2, 100))
    sb.plot.beam(found, "moment", loads=load, ax=ax)
    assert ax.texts[0].get_text() == f"{found.extremes('moment').max:.4g}"
    assert (ax.lines[-1].get_xdata(), ax.lines[-1].get_marker()) == ([2], "v")


@pytest.mark.parametrize("field", ["moment", "shear", "rotation"])
def test_rounding_is_not_magnified(ax, field):
    sb.plot.beam(BEAM.solve(LineLoad(0, 7.3, 17)), field, ax=ax)
    assert not np.any(ax.lines[0].get_ydata())
    assert not ax.texts


def test_a_small_batch_has_a_line_for_each_case(ax):
    found = Beam([[0, 5], [0, 9]], 2e5, 3e4).solve(Force(2, 100))
    sb.plot.beam(found, ax=ax)
    for i, line in enumerate(ax.lines[:2]):
        assert line.get_label() == f"case [{i}]"
        assert max(line.get_xdata()) == (5, 9)[i]
        assert max(line.get_ydata()) == pytest.approx(found.extremes("deflection").max[i])
    with pytest.raises(sb.InputError, match="1 to 10 cases"):
        sb.plot.beam(BEAM.solve(Force(2, np.arange(11))), ax=ax)


def test_piles_and_dowels_take_batches(ax):
    pile, sand = sb.piles.Pile(12, 0.9, 9e5), sb.piles.Sand(12, 10, 32, 15e3)
    sb.plot.pile(sb.piles.solve(pile, sand, shear=[100, 200]), ax=ax)
    sb.plot.load_deflection(sb.piles.load_deflection(pile, sand, shear=[100, 200], steps=2), ax=ax)
    bar = sb.dowel.Bar([1, 1.5], embedment=9, E=29e6, poisson=0.3)
    found = sb.dowel.analyze(bar, sb.Slab(12, 4e6, 0.2), shear=1e3, joint_width=0.1, units="in-lb")
    sb.plot.dowel(found, ax=ax)
    assert [line.get_label() for line in ax.lines].count("case [1]") == 3


def test_combinations_give_their_envelope(ax):
    both = sb.beam.combine(BEAM, cases={"L": Force(2, 9)}, factors={"a": {"L": 1}, "b": {"L": 2}})
    sb.plot.beam(both, ax=ax)
    assert [line.get_label() for line in ax.lines[:2]] == ["greatest", "least"]
