"""help(), tables, labelled arrays and type checkers."""

import dataclasses
import inspect
import pickle
import sys
import typing

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import springbed as sb
from api.calls import CALLS, public_objects
from springbed._base.records import Result
from springbed.beam import Beam, Force, Forces

pd, xr = pytest.importorskip("pandas"), pytest.importorskip("xarray")

SLAB = sb.Slab(12, 4e6, 0.2)
WIDTHS = pd.Series([1, 1.5], index=["a", "b"])


def analysis(width, shear):
    bar = sb.dowel.Bar(width, embedment=9, E=29e6, poisson=0.3)
    return sb.dowel.analyze(bar, SLAB, shear=shear, joint_width=0.1, units="in-lb")


def test_signatures_are_short():
    lengths = {
        name: len(str(inspect.signature(value)))
        for name, value in public_objects().items()
        if callable(value) and not (inspect.isclass(value) and issubclass(value, BaseException))
    }
    assert {name: length for name, length in lengths.items() if length > 900} == {}
    assert str(inspect.signature(sb.halfspace.stress)).startswith("(loads: 'Loads', x: 'ArrayLike'")


def test_tools_can_read_every_type():
    for name, value in public_objects().items():
        if inspect.isfunction(value) or dataclasses.is_dataclass(value):
            hints = typing.get_type_hints(value, localns={"Axes": object})  # matplotlib is optional
            assert hints.keys() >= inspect.signature(value).parameters.keys() - {"self"}, name


@pytest.mark.parametrize("name", CALLS)
def test_every_result_is_a_dict_and_a_frame(name):
    if isinstance(found := CALLS[name](), Result):
        assert all(key[0] != "_" and hasattr(found, key) for key in found.to_dict())
        assert isinstance(found, sb.beam.Traversal) or found.to_frame().size > 0


def test_combinations_are_stacked_by_name():
    both = sb.beam.combine(
        Beam([0, 9], 1, 1), cases={"L": Force(2, 9)}, factors={"a": {"L": 1}, "b": {"L": 2}}
    )
    assert both.to_frame()["foundation_force"]["b"][0] == pytest.approx(18)


def test_a_frame_has_a_row_for_each_case_and_a_column_for_each_item():
    beam = Beam([0, 10], 2e5, 3e4, supports=[sb.beam.Pin(0), sb.beam.Pin(9)])
    found = beam.solve(Force([[1], [2]], [10, 20, 30]))
    frame = found.to_frame()
    assert frame.loc[(1, 2), "support_forces[1]"] == found.support_forces[1, 2, 1]
    dowels = analysis(WIDTHS, 1e3)
    assert dowels.to_frame(WIDTHS.index).loc["b", "deflection"] == dowels.deflection[1]
    assert dowels.to_dict()["deflection"] is dowels.deflection


def test_only_a_frame_needs_pandas(monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(ImportError, match="pip install pandas"):
        analysis(1, 1).to_frame()


@pytest.mark.parametrize(
    "call",
    [
        lambda other: sb.elements.stiffness(WIDTHS, other, 1),
        lambda other: sb.halfspace.Circle(0, 0, WIDTHS, other),
        lambda other: analysis(WIDTHS, other),
        lambda other: Forces(WIDTHS, other),
        lambda other: Beam([0, 10], 1, 1).solve([Force(WIDTHS, 1), Force(5, other)]),
    ],
)
def test_series_are_paired_only_if_their_indexes_agree(call):
    call(2 * WIDTHS)
    call(WIDTHS[::-1].to_numpy())
    with pytest.raises(sb.InputError, match="different indexes"):
        call(WIDTHS[::-1])


def test_series_along_different_things_need_not_agree():
    points, layers = pd.Series([0.0, 1], index=[7, 8]), sb.ground.Layers(WIDTHS, WIDTHS, 0.3)
    assert layers.deflection(sb.halfspace.Circle(0, 0, 1, 1), points, 0).shape == (2,)
    Beam([0, 10], 1, 1).solve([Forces(WIDTHS, 1), Forces(points, 1)])


def test_xarrays_dimensions_must_line_up():
    lengths, moduli = xr.DataArray([1.0, 2], dims="L"), xr.DataArray([3.0, 4], dims="EI")
    square = xr.broadcast(lengths, moduli)
    assert sb.elements.stiffness(*square, 1).shape == (2, 2, 4, 4)
    for pair in (lengths, moduli), (square[0], square[1].T):
        with pytest.raises(sb.InputError, match="do not line up"):
            sb.elements.stiffness(*pair, 1)
    with pytest.raises(sb.InputError, match="different indexes"):
        sb.elements.stiffness(lengths.assign_coords(L=[1, 2]), lengths.assign_coords(L=[2, 1]), 1)


def test_a_record_holds_and_pickles_plain_numbers():
    load = Force(WIDTHS, 1)
    assert type(2 * load.x) is type(pickle.loads(pickle.dumps(load)).x) is np.ndarray
    assert_array_equal(load.x, [1, 1.5])
    assert isinstance(load.x.sum(), float)


def test_frames_may_name_their_columns_differently_but_not_shuffle_them():
    pd = pytest.importorskip("pandas")
    EI = pd.DataFrame([[1e5, 2e5], [3e5, 4e5]], index=["a", "b"], columns=["EI1", "EI2"])
    k = pd.DataFrame([[1e4, 2e4], [3e4, 4e4]], index=["a", "b"], columns=["k1", "k2"])
    found = sb.beam.Beam([0, 4, 9], EI, k).solve(sb.beam.Force(3, 1)).moment(3)
    plain = sb.beam.Beam([0, 4, 9], EI.to_numpy(), k.to_numpy()).solve(sb.beam.Force(3, 1))
    assert found.tolist() == plain.moment(3).tolist()
    for other in (k.iloc[::-1], k.set_axis(["EI2", "EI1"], axis=1)):
        with pytest.raises(sb.InputError, match="different indexes"):
            sb.beam.Beam([0, 4, 9], EI, other)
