"""The plan of a slab."""

import numpy as np
import pytest

import springbed as sb
from slabs.cases import CORNER_WHEEL, LIFTING, NIGHT, ROW, one, two, tyre
from springbed.slabs import Anchor, Interlock


def legend(ax):
    return [text.get_text() for text in ax.get_legend().get_texts()]


def test_it_marks_the_parts_the_lifted_area_and_the_peak():
    panels = two([ROW, Interlock(x=180, stiffness=1e4)], anchors=Anchor(90, 72, 1e5), **LIFTING)
    r = panels.solve([CORNER_WHEEL, tyre(200, 100)], curvature=NIGHT)
    ax, peak = sb.plot.slab(r, "stress", units="in-lb"), r.extremes("stress")
    assert sorted(legend(ax)) == [
        "anchor",
        "dowel",
        "interlock",
        "lifted",
        "load",
        f"peak, {peak.max:.4g}",
    ]
    lines = {line.get_label(): line.get_xydata() for line in ax.lines}
    assert lines["dowel"].tolist() == [[180, y] for y in ROW.positions]
    assert lines[f"peak, {peak.max:.4g}"].tolist() == [[peak.x_max, peak.y_max]]
    assert [ax.get_xlabel(), ax.figure.axes[-1].get_ylabel()] == ["x [in]", "stress [psi]"]


@pytest.mark.parametrize("field", ["deflection", "pressure", "moment", "moment_yy", "stress_xx"])
def test_the_scale_reaches_the_peak(field):
    r = one().solve(tyre(60, 6))
    ax = sb.plot.slab(r, field)
    assert 1 <= ax.figure.axes[-1].get_ylim()[1] / r.extremes(field).max < 1.3
    assert "lifted" not in legend(ax)


def test_a_batch_is_refused():
    with pytest.raises(sb.InputError, match="a plot takes one case"):
        sb.plot.slab(one().solve(tyre(np.array([60, 90]), 6)))


def test_a_group_of_loads_is_drawn_at_its_worst_position():
    axle = sb.halfspace.Rectangles(0, [0, 72], 10, [8, 80], 110)
    worst = one().worst_position(axle, travel_x=85)
    outlines = [p.get_xy() for p in sb.plot.slab(worst).patches if p.get_label() == "load"]
    assert np.min(outlines, axis=1).tolist() == [[worst.shift_x, 0], [worst.shift_x, 72]]
