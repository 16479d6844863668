"""Design cases of every kind, each as a function of its size. A size of 1 is the usual one."""

import tomllib

import numpy as np

from springbed.design.kinds import KINDS

GROUND = {"thickness": [2, 6], "E": [1e4, 4e4], "poisson": 0.3}


def example(kind, without="", **changes):
    case = tomllib.loads(KINDS[kind].example)
    return {key: value for key, value in case.items() if key not in without.split()} | changes


def spaced(count, step, first=0):
    return (first + step * np.arange(count)).tolist()


def strip_footing(columns, without="", **changes):
    length = 4 * columns
    return example(
        "beam",
        f"moment {without}",
        edges=spaced(columns + 1, 4),
        EI=2e5,
        x=spaced(columns, 4, 1),
        force=[{"x": 4 * i + 2, "value": 300 + 50 * (i % 3)} for i in range(columns)],
        line_load=[{"x_start": 0, "x_end": length, "q_start": 5}],
        **changes,
    )


def combinations(n):
    case = strip_footing(6)
    for i, load in enumerate([*case["force"], *case["line_load"]]):
        load["case"] = "DL"[i % 2]
    factors = [{"name": f"C{i}", "factors": {"D": 1.2, "L": 1 + i / 100}} for i in range(8 * n)]
    return case | {"combination": factors}


def rail(n):
    return example(
        "beam",
        "k tensionless x force moment line_load allowed",
        edges=[0, 18 * n],
        EI=6400,
        spring=[{"x": x, "stiffness": 4e4} for x in spaced(30 * n + 1, 0.6)],
        train={"offsets": [0, 1.8, 6, 7.8], "forces": 100},
    )


def pads(count, **changes):
    corners = [(6 * (i % 20), 6 * (i // 20)) for i in range(count)]
    loads = [{"x0": x, "y0": y, "x1": x + 2, "y1": y + 3, "pressure": 150} for x, y in corners]
    return example(
        "halfspace", "poisson E" if "ground" in changes else "", rectangle=loads, **changes
    )


def clay(n):
    layers = {"thickness": [2 / n] * (4 * n), "unit_weight": 18, "Cc": 0.3, "void_ratio": 1.1}
    return pads(4, consolidation=layers | {"water_table": 2, "water_unit_weight": 9.81})


def pile_in_layers(n):
    case = example("pile")
    layers = [case["layer"][i % 2] | {"thickness": 6.5 / n} for i in range(4 * n)]
    return case | {"layer": layers, "x": spaced(4 * n, 6 / n)}


def floor(posts):
    x, y = np.random.default_rng(0).uniform(10, 680, (2, posts)).round().tolist()
    return example(
        "slab",
        "dowels bar efficiency joint_width yield_stress temperature_difference expansion",
        panels={"x": [0, 720], "y": [0, 720], "k_subgrade": 100, "tensionless": False},
        rectangle=[
            {"x0": a, "y0": b, "x1": a + 8, "y1": b + 8, "pressure": 90}
            for a, b in zip(x, y, strict=True)
        ],
    )


def lane(joints, **changes):
    case = example("slab", **changes)
    case["panels"]["x"] = spaced(joints + 2, 180)
    return case | {"dowels": [case["dowels"][0] | {"x": x} for x in spaced(joints, 180, 180)]}


def selection(n):
    case = example("dowel-selection")
    return case | {"bar": [case["bar"][0] | {"width": 1.25 + i / 4 / n} for i in range(2 * n)]}


CASES = {
    "beam, columns": lambda n: strip_footing(6 * n),
    "beam, combinations": combinations,
    "beam, yielding bed": lambda n: strip_footing(
        6 * n, "k tensionless", bed=[{"x_start": 0, "x_end": 24 * n, "k": 3e4, "push": 110}]
    ),
    "beam, on the ground": lambda n: strip_footing(3 * n, "k", width=1.5, ground=GROUND),
    "beam, train": rail,
    "halfspace, loads": lambda n: pads(20 * n),
    "halfspace, points": lambda n: pads(4, x=spaced(20 * n, 1 / n), y=spaced(5, 1), grid=True),
    "halfspace, loads on layers": lambda n: pads(20 * n, ground=GROUND),
    "halfspace, clay layers": clay,
    "pile, layers": pile_in_layers,
    "slab, loads": lambda n: floor(10 * n),
    "slab, panels": lane,
    "slab, travel": lambda n: lane(1, travel_x=-16 * n),
    "joint, dowels": lambda n: example("joint", positions=spaced(12 * n, 12, 6)),
    "dowel-selection, bars": selection,
    "end-anchors, anchors": lambda n: example("end-anchors", positions=spaced(3 * n, 220, 60)),
    "plates, plates": lambda n: example("plates", rod_lengths=[6] + [12] * (2 * n - 1)),
}

# These kinds have no size of their own, so they grow by the rows of a sweep.
SWEPT = {
    "dowel": ("shear", 1000, 3000),
    "footing": ("uplift", 10, 30),
    "crcp": ("tensile_strength", 300, 420),
}


def rows(kind, n):
    key, low, high = SWEPT[kind]
    return example(kind), {key: np.linspace(low, high, int(5000 * n))}
