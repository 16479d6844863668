"""The table [ground], of bonded elastic layers."""

from collections.abc import Callable
from functools import partial
from typing import Any

from springbed import ground, plot
from springbed._base.methods import declared
from springbed.design._inputs import Inputs
from springbed.design._schema import Table, keys_of, number

_LAYERS = declared("ground.rigid_footing")
GROUND = Table(
    "ground",
    keys_of(ground.Layers, _LAYERS) | {"load_depth": number("load_depth", _LAYERS["load_depth"])},
)


def layers_of(case: Inputs) -> tuple[ground.Layers, dict[str, Any]]:
    """And any depth of the loads, as an option."""
    fields = dict(case["ground"])
    options = {"load_depth": fields.pop("load_depth")} if "load_depth" in fields else {}
    return ground.Layers(**fields, units=case.units), options


def layers_plot(case: Inputs) -> Callable[..., Any]:
    return partial(plot.layers, layers_of(case)[0], units=case.units)
