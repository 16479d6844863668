"""Bars in the joints of finite panels."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike, NDArray

from springbed._base.arrays import Array, Values, read_only
from springbed._base.errors import InputError, instance
from springbed._base.methods import METHODS, Fields, Run, method
from springbed._base.records import Result
from springbed._base.slab import Slab
from springbed._base.units import Units
from springbed.dowel._analysis import Analysis, Model, analysis_of
from springbed.dowel._bar import Bar
from springbed.slabs import Dowels, Solution

_stiffness: Run[Values] = method("dowel.stiffness")
_check_row: Run[Fields] = method("dowel.check_row")


class RowCheck(Result):
    """The `shear` [force] in each dowel, and the place and the analysis of the `critical` one."""

    shear: Array
    critical_index: int | NDArray[np.intp]
    critical: Analysis


def _line(row: Dowels) -> list[object]:
    return [np.asarray(place).tolist() for place in (row.x, row.y)]


def _refuse_overlap(bar: Bar, rows: list[Dowels]) -> None:
    for row in rows:
        beside = [np.atleast_1d(own.positions) for own in rows if _line(own) == _line(row)]
        batch = np.broadcast_shapes(*(own.shape[:-1] for own in beside))
        places = np.concatenate(
            [np.broadcast_to(own, (*batch, own.shape[-1])) for own in beside], axis=-1
        )
        METHODS["dowel._check_spacing"].check({"self": bar, "positions": places})


def stiffness(
    bar: Bar,
    slab: Slab,
    *,
    joint_width: ArrayLike,
    model: Model = "winkler",
    k: ArrayLike | None = None,
    k_shear: ArrayLike | None = None,
    support_modulus: ArrayLike | None = None,
    units: Units,
    workers: int = 1,
) -> Values:
    """One dowel's shear per relative deflection [force/length], with the inputs of `analyze`."""
    return _stiffness(locals())


def make_row(
    bar: Bar,
    slab: Slab,
    *,
    x: ArrayLike | None = None,
    y: ArrayLike | None = None,
    positions: ArrayLike,
    joint_width: ArrayLike,
    width: ArrayLike | None = None,
    model: Model = "winkler",
    k: ArrayLike | None = None,
    k_shear: ArrayLike | None = None,
    support_modulus: ArrayLike | None = None,
    units: Units,
) -> Dowels:
    """These bars as a joint of `slabs.Panels`, with their `stiffness`.

    `x`, `y`, `positions` and `width` are those of `slabs.Dowels`, and the rest those of `analyze`.
    """
    given = dict(locals())
    places = {name: given.pop(name) for name in ("x", "y", "positions", "width")}
    row = Dowels(**places, stiffness=stiffness(**given))
    _refuse_overlap(bar, [row])
    return row


def check_row(
    bar: Bar,
    solution: Solution,
    row: Dowels | None = None,
    *,
    joint_width: ArrayLike,
    model: Model = "winkler",
    k: ArrayLike | None = None,
    k_shear: ArrayLike | None = None,
    support_modulus: ArrayLike | None = None,
    safety_factor: ArrayLike = 1,
    units: Units,
    workers: int = 1,
) -> RowCheck:
    """Analyse the dowel with the greatest shear in one `row` of solved panels, or in all of them.

    The other inputs are those of `analyze`. It warns if they give another stiffness than the row's.
    """
    given = dict(locals())
    del given["solution"], given["row"]
    panels = instance("solution", solution, Solution).panels
    rows = [joint for joint in panels._joints() if isinstance(joint, Dowels)]
    counts = [np.atleast_1d(own.positions).shape[-1] for own in rows]
    is_chosen = np.repeat([row is None or own == row for own in rows], counts).astype(bool)
    if not is_chosen.any():
        raise InputError(
            "the solved panels have no dowels"
            if row is None
            else "row is not a joint of the solved panels"
        )
    _refuse_overlap(bar, [own for own in rows if row is None or own == row])
    springs = np.stack(np.broadcast_arrays(*(own.stiffness for own in rows)), axis=-1)
    given |= {
        "self": panels.slab,
        "dowel_shears": read_only(solution.dowel_shears[..., is_chosen]),
        "dowel_stiffness": np.repeat(springs, counts, axis=-1)[..., is_chosen],
    }
    found = _check_row(given)
    critical = analysis_of(found["critical"], given | {"slab": panels.slab})
    return RowCheck._of(found, shear=given["dowel_shears"], critical=critical)
