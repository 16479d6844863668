"""Anchor plates in series."""

from springbed import plates, plot
from springbed._base.methods import declared
from springbed.design._inputs import Inputs
from springbed.design._kind import Kind
from springbed.design._report import Report, figures, limit
from springbed.design._schema import Key, keys_of, number
from springbed.design.kinds.plates import sheet

_PLATES = declared("plates.at_load", "plates.at_displacement")


def _plates(case: Inputs) -> Report:
    chain, (given, value) = case.call(plates.Chain), case.one_of("head_load", "head_displacement")
    found = (chain.at_load if given == "head_load" else chain.at_displacement)(
        value, workers=case["workers"]
    )
    return Report(
        list(figures(found, "plates.at_load")),
        list(figures(chain, "plates.Chain", "plate_k1")),
        limit("head displacement", "length", found.head_displacement, case["allowed_displacement"]),
        [lambda ax: plot.plates(chain, float(found.head_displacement), ax=ax)],
    )


KIND = Kind(
    "plates",
    keys_of(plates.Chain, _PLATES)
    | {name: number(name, _PLATES[name]) for name in ("head_load", "head_displacement")}
    | {
        "allowed_displacement": Key(
            "allowed_displacement", "allowed displacement of the head", "length"
        )
    },
    _plates,
    sheet.draw,
    sheet.workings,
    usual_words={"head_load": "load p force pull"},
)
