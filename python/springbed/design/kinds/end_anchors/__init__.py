"""Anchors at the end of a continuous pavement."""

from functools import partial

import numpy as np

from springbed import Slab, end_anchors, plot
from springbed._base.errors import RangeWarning
from springbed._base.methods import declared
from springbed.design._inputs import Inputs
from springbed.design._kind import Kind
from springbed.design._report import Criterion, Figure, Report, figures, limit, where
from springbed.design._schema import Table, keys_of, number
from springbed.design.kinds.end_anchors import sheet

_SLAB_END = declared("end_anchors.solve", "end_anchors.design")


def _end_anchors(case: Inputs) -> Report:
    friction = case.one_of("friction", "friction_curve")[1]
    if designed := case["positions"] is None:
        design = case.call(end_anchors.design, friction=friction, spacing=case["anchor_spacing"])
        found, count, one = design.solution, design.count, design.layout
        stuck = ~np.logical_or(design.reachable, case["search_spacing"])
        advice = (
            "no number of anchors is enough at this spacing; search_spacing = true tries others"
        )
        warnings = where(stuck, RangeWarning(advice))
    else:
        placed = case.call(end_anchors.analyze, friction=friction)
        found, count, one = placed.solution, placed.capacity.shape[-1], placed.layout
        warnings = case.unused("with positions", "anchor_spacing", "search_spacing")
    strength = "anchor_moment anchor_shear slab_moment slab_shear"
    strength += "".join(f" ultimate_{name}" for name in strength.split())
    per_anchor = {
        "positions": "distance from the free end",
        "movement": "movement at each anchor",
        "force": "force in each anchor",
    }
    checks = limit("end movement", "length", found.end_movement, case["allowed_movement"])
    gap = one.spacing if designed else np.diff(found.positions).min(axis=-1, initial=np.inf)
    gap = np.where(np.greater(count, 1), gap, np.inf)[()]
    # Closer anchors soften each other's joints, so the end moves more than is found.
    if checks and np.any(gap < one.interference_distance):
        name = "spacing of the anchors, interference distance"
        checks.append(Criterion(name, "length", gap, one.interference_distance, is_least=True))
    steps = " ".join(name for name in vars(one) if name not in strength.split())
    return Report(
        [
            Figure("count", "number of anchors", "1", count),
            *figures(found, "end_anchors.solve", "end_movement fixity"),
            *(
                Figure(
                    name,
                    meaning,
                    "force/length" if name == "force" else "length",
                    getattr(found, name),
                    "Each anchor",
                    in_sweeps=not designed,
                )
                for name, meaning in per_anchor.items()
            ),
            *figures(one, "end_anchors.layout", strength),
        ],
        list(figures(one, "end_anchors.layout", steps)),
        checks,
        [
            partial(plot.end_anchors, found, field, units=case.units)
            for field in ("movement", "force")
        ],
        warnings,
    )


KIND = Kind(
    "end-anchors",
    # A column "spacing" is a result, which a table that is swept again must not set.
    keys_of(end_anchors.design, _SLAB_END, but=["spacing"])
    | {"anchor_spacing": number("anchor_spacing", _SLAB_END["spacing"])}
    | {"slab": Table("slab", keys_of(Slab, _SLAB_END, but=["strength"]), Slab, required=True)}
    | {name: number(name, _SLAB_END[name]) for name in ("allowed_movement", "positions")},
    _end_anchors,
    sheet.draw,
    sheet.workings,
    places=["positions"],
    usual_words={"soil.k_lateral": "kh", "friction": "mu μ friction_coefficient"},
)
