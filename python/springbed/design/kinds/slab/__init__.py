"""Finite slabs on springs, with joints, curling, lift-off and anchors."""

import dataclasses
from functools import partial
from typing import Any

from springbed import dowel, slabs
from springbed._base.methods import declared
from springbed.design._kind import Kind
from springbed.design._report import STRESS
from springbed.design._schema import Key, Table, keys_of, number, table_of
from springbed.design.kinds.slab import sheet
from springbed.design.kinds.slab.solving import BAR_KEYS, LOADS, OF_BAR, solve

_SLAB = declared("slabs.worst_position", "slabs.deflection", "slabs.thermal_curvature")

_ALLOWED = {"stress": STRESS, "deflection": "length", "pressure": STRESS, "dowel_shear": "force"}
_ROW = keys_of(slabs.Dowels, _SLAB)


def _load(kind: type, /, *, fixed: bool = False, **fields: Any) -> tuple[Any, bool]:
    return kind(**fields), fixed


def _point_keys(**options: Any) -> dict[str, Key]:
    return {name: number(name, _SLAB[name], takes_list=True, **options) for name in "xy"}


KIND = Kind(
    "slab",
    {
        **keys_of(
            slabs.Panels.worst_position, _SLAB, but=["self", "loads", "fixed", "effect", "face"]
        ),
        **{name: number(name, _SLAB[name]) for name in ("temperature_difference", "expansion")},
        **_point_keys(meaning="points at which to give results"),
        **{name: dataclasses.replace(key, required=False) for name, key in BAR_KEYS.items()},
        "slab": keys_of(slabs.Panels, _SLAB, but=["joints", "anchors"])["slab"],
        "panels": Table(
            "panels", keys_of(slabs.Panels, _SLAB, but=["slab", "joints", "anchors"]), required=True
        ),
        "bar": table_of("bar", dowel.Bar, OF_BAR),
        "dowels": Table(
            "dowels",
            _ROW | {"stiffness": dataclasses.replace(_ROW["stiffness"], required=False)},
            repeats=True,
        ),
        "interlock": table_of("interlock", slabs.Interlock, _SLAB, repeats=True),
        "anchor": table_of("anchor", slabs.Anchor, _SLAB, repeats=True),
        **{
            name: Table(
                name,
                keys_of(kind, _SLAB, but=["gradient", "angle"])
                | {
                    "fixed": number(
                        "fixed", _SLAB[name + ".fixed"], takes_list=False, default=False
                    )
                },
                partial(_load, kind),
                repeats=True,
            )
            for name, kind in LOADS.items()
        },
        "efficiency": Table("efficiency", _point_keys(meaning="points on a joint", required=True)),
        "allowed": Table(
            "allowed",
            {
                name: Key(name, "allowed " + name.replace("_", " "), dimension)
                for name, dimension in _ALLOWED.items()
            },
        ),
    },
    solve,
    sheet.draw,
    sheet.workings,
    {name: [name] for name in (*LOADS, "dowels", "interlock", "anchor")},
    places=["positions"],
    usual_words={
        "panels.weight": "self_weight",
        "temperature_difference": "dt delta_t gradient temperature_gradient",
    },
)
