"""Mitchell's design example, in inches and pounds, with anything changed by keywords."""

import numpy as np

import springbed as sb

SLAB = sb.Slab(10, 4e6, 0.15)
SOIL = {
    "k_subgrade": 100,
    "k_lateral": 200,
    "unit_weight": 0.0695,
    "cohesion": 10,
    "friction_angle": 32,
    "water_unit_weight": 0,
}
SLIDING = {"strain": 3.5e-4, "AE": 4e7, "weight": 0.868, "friction": 1.5}
ANCHORS = {"positions": 60 + 220.0351 * np.arange(5), "stiffness": 8142.43, "capacity": 1286.003}


def parts(slab=SLAB, depth=60, thickness=16, E=None, **rest):
    """The slab, soil and anchor, and the other keywords."""
    soil = sb.end_anchors.Soil(**{name: rest.pop(name, usual) for name, usual in SOIL.items()})
    return (slab, soil, sb.end_anchors.Anchor(depth, thickness, E)), rest


def layout(**changes):
    given, rest = parts(**changes)
    return sb.end_anchors.layout(*given, **rest)


def design(**changes):
    given, rest = parts(**changes)
    usual = {"strain": 3.5e-4, "weight": 0.868, "friction": 1.5, "allowed_movement": 0.4}
    return sb.end_anchors.design(*given, **usual | rest)


def solve(**changes):
    return sb.end_anchors.solve(**SLIDING | ANCHORS | changes)


def march(end_movement=0.4, **changes):
    return sb.end_anchors.march(end_movement, **{"strain": 3.5e-4, "AE": 4e7} | ANCHORS | changes)


def free_end(**changes):
    return sb.end_anchors.free_end(**SLIDING | changes)


def analyze(**changes):
    given, rest = parts(**changes)
    return sb.end_anchors.analyze(
        *given, **{"strain": 3.5e-4, "weight": 0.868, "friction": 1.5} | rest
    )
