"""End anchors, anchored footings and anchor plates."""

from functools import partial
from typing import Any

import numpy as np

from springbed import Slab, end_anchors, footing, plates, plot
from springbed._base.errors import RangeWarning
from springbed._base.methods import declared, method
from springbed._cli.files import about
from springbed._cli.kinds.base import (
    Check,
    Figure,
    Inputs,
    Kind,
    Outcome,
    figures,
    least,
    limit,
    where,
)
from springbed._cli.schema import Key, Table, keys_of, number

_SLAB_END = declared("end_anchors.solve", "end_anchors.design")
_check_weight = method("end_anchors._check_weight")


def _placed_anchors(case: Inputs, friction: Any, one: end_anchors.Layout) -> end_anchors.Solution:
    """Each anchor has the capacity that the gap to its nearer neighbour leaves it."""
    stiffness, full = (np.expand_dims(value, -1) for value in (one.stiffness, one.capacity))
    solve = partial(case.call, end_anchors.solve, friction=friction, AE=one.AE, stiffness=stiffness)
    found = solve(capacity=full)  # which checks the positions
    gaps = np.moveaxis(np.diff(found.positions), -1, 0)
    with about("the gaps between positions"):
        between = [case.call(end_anchors.layout, spacing=gap).capacity for gap in gaps]
    if not between:
        return found
    beside = np.stack(np.broadcast_arrays(between[0], *between, between[-1]), axis=-1)
    return solve(capacity=np.minimum(beside[..., :-1], beside[..., 1:]))


def _end_anchors(case: Inputs) -> Outcome:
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
        one = case.call(end_anchors.layout)
        found = _placed_anchors(case, friction, one)
        count = found.force.shape[-1]
        _check_weight({"self": case["slab"], "weight": case["weight"]})
        warnings = case.unused("with positions", "anchor_spacing", "search_spacing")
        close = np.diff(found.positions) < 0.99 * np.expand_dims(one.spacing, -1)
        advice = "some positions are closer than spacing, so those anchors have less capacity"
        warnings += where(close.any(axis=-1), RangeWarning(advice))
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
        checks.append(Check(name, "length", gap, one.interference_distance, is_least=True))
    steps = " ".join(name for name in vars(one) if name not in strength.split())
    return Outcome(
        [
            Figure("count", "number of anchors", "1", count),
            *figures(found, "end_anchors.solve", "end_movement fixity"),
            *(
                Figure(
                    name,
                    meaning,
                    "force/length" if name == "force" else "length",
                    getattr(found, name),
                    listed=True,
                    in_sweeps=not designed,
                    table="Each anchor",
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


END_ANCHORS = Kind(
    "end-anchors",
    # A column "spacing" is a result, which a table that is swept again must not set.
    keys_of(end_anchors.design, _SLAB_END, but=["spacing"])
    | {"anchor_spacing": number("anchor_spacing", _SLAB_END["spacing"])}
    | {"slab": Table("slab", keys_of(Slab, _SLAB_END, but=["strength"]), Slab, required=True)}
    | {name: number(name, _SLAB_END[name]) for name in ("allowed_movement", "positions")},
    _end_anchors,
)

_FOOTING = declared("footing.respond", "footing.bearing_check")


def _footing(case: Inputs) -> Outcome:
    springs = case.arguments(
        footing.limits, k_subgrade=case.one_of("k_subgrade", "k_subgrade_curve")[1]
    )
    found, bounds = footing.respond(case["uplift"], **springs), footing.limits(**springs)
    outcome = Outcome(
        list(
            figures(
                found,
                "footing.respond",
                "state displacement anchor_force contact_force safety_factor "
                "conventional_safety_factor",
            )
        ),
        list(figures(bounds, "footing.limits", " ".join(vars(bounds)))),
        plots=[partial(plot.footing, case["uplift"], units=case.units, **springs)],
    )
    if case.given("anchor_capacity"):
        outcome.checks.append(
            Check("uplift, anchor failure", "force", case["uplift"], bounds.anchor_failure_load)
        )
    if (required := case["required_safety_factor"]) is not None:
        case.needed("required_safety_factor is a factor on it", "anchor_capacity")
        outcome.checks += least(
            "safety factor of the anchors", found.safety_factor, required, "required_safety_factor"
        )
    outcome.warnings += where(
        np.equal(found.state, "lifted off") & np.greater(case["prestress"], 0),
        RangeWarning(
            "the footing lifts off, so the anchors alone take the uplift; "
            "more prestress would keep it in contact"
        ),
    )
    if case.given("bearing_capacity", "k_subgrade_curve"):
        outcome.checks.append(
            Check(
                "downward load, bearing failure",
                "force",
                np.maximum(-case["uplift"], 0),
                -bounds.bearing_failure_load,
            )
        )
    if bearing := case["bearing"]:
        pressure = footing.bearing_check(prestress=case["prestress"], **bearing).pressure
        outcome.checks += limit(
            "bearing pressure with prestress",
            "force/length^2",
            pressure,
            bearing["allowable_pressure"],
        )
    return outcome


FOOTING = Kind(
    "footing",
    keys_of(footing.respond, _FOOTING)
    | {
        "required_safety_factor": Key(
            "required_safety_factor", "least anchor capacity over the anchors' true force"
        )
    }
    | {"bearing": Table("bearing", keys_of(footing.bearing_check, _FOOTING, but=["prestress"]))},
    _footing,
)

_PLATES = declared("plates.at_load", "plates.at_displacement")


def _plates(case: Inputs) -> Outcome:
    chain, (given, value) = case.call(plates.Chain), case.one_of("head_load", "head_displacement")
    found = (chain.at_load if given == "head_load" else chain.at_displacement)(
        value, workers=case["workers"]
    )
    return Outcome(
        list(figures(found, "plates.at_load", " ".join(vars(found)))),
        list(figures(chain, "plates.Chain", "plate_k1")),
        limit("head displacement", "length", found.head_displacement, case["allowed_displacement"]),
        [lambda ax: plot.plates(chain, float(found.head_displacement), ax=ax)],
    )


PLATES = Kind(
    "plates",
    keys_of(plates.Chain, _PLATES)
    | {name: number(name, _PLATES[name]) for name in ("head_load", "head_displacement")}
    | {
        "allowed_displacement": Key(
            "allowed_displacement", "allowed displacement of the head", "length"
        )
    },
    _plates,
)
