"""A row of dowels across a joint, under wheels."""

from springbed import dowel
from springbed.design._kind import Kind
from springbed.design._schema import Key, keys_of, number
from springbed.design.kinds.dowel.results import BAR_CHECKS
from springbed.design.kinds.joint import sheet
from springbed.design.kinds.joint.solving import DECLARED, solve

KIND = Kind(
    "joint",
    (
        keys_of(dowel.joint, DECLARED)
        | {name: number(name, DECLARED[name]) for name in ("positions", "wheel_positions")}
        | {
            key.name: key
            for key in [
                Key("spacing", "spacing of a row of dowels, in place of positions", "length"),
                Key("count", "number of dowels in that row", is_count=True),
                number(
                    "edge_distance",
                    DECLARED["edge_distance"],
                    meaning="place of its first dowel; half the spacing if left out",
                ),
                number(
                    "wheel_offsets",
                    DECLARED["wheel_offsets"],
                    meaning="places of the wheels along an axle, to find its worst position",
                ),
                *(number(name, DECLARED[name]) for name in ("joint_length", "start", "end")),
            ]
        }
        | BAR_CHECKS
    ),
    solve,
    sheet.draw,
    sheet.workings,
    places=("positions", "wheel_positions", "wheel_offsets"),
    usual_words={"spacing": "s dowel_spacing", "count": "n dowels number_of_dowels"},
)
