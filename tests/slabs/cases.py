"""The slab of the worked values, in inches and pounds, and random panels."""

import numpy as np
from hypothesis import strategies as st

import springbed as sb
from springbed.halfspace import Circle, Rectangle
from springbed.slabs import Anchor, Dowels, Interlock, Panels

SLAB = sb.Slab(thickness=10, E=4e6, poisson=0.15)
RADIUS = 42.97249
NIGHT = -1.5e-5
LIFTING = {"weight": 0.87, "tensionless": True}
ROW = Dowels(x=180, positions=np.arange(6, 144, 12), stiffness=6.5e5, width=10)
CORNER_WHEEL = Rectangle(170, 0, 180, 10, 90)


def one(x=(0, 180), y=(0, 144), slab=SLAB, k=100, **options):
    return Panels(slab, x, y, k, **options)


def two(joints=ROW, **options):
    return one([0, 180, 360], joints=joints, **options)


def tyre(x, y, force=1e4, radius=6):
    return Circle(x, y, radius, force / (np.pi * np.square(radius)))


def both_sides(solution, x, y):
    return [solution.deflection(x, y, side=side) for side in ("left", "right")]


def grid(panels, count=23):
    x, y = (np.linspace(edges[0], edges[-1], count) for edges in (panels.x, panels.y))
    return x, y[:, None]


@st.composite
def jobs(draw, longest=8, most=2, tensionless=False):
    """The arguments of the reference. Loads often touch an edge or a corner."""
    random = np.random.default_rng(draw(st.integers(0, 2**32)))
    poisson = random.uniform(0, 0.45)
    radius = (4e9 / 12 / (1 - poisson**2) / 100) ** 0.25
    x, y = (
        np.cumsum([0, *radius * longest ** random.random(draw(st.integers(1, most)))]) for _ in "xy"
    )
    job = {"thickness": 10, "E": 4e6, "poisson": poisson, "x": x, "y": y, "k": 100, "weight": 0.87}
    job |= {"tensionless": tensionless, "curvature": draw(st.sampled_from([-1.5e-5, 0, 2e-5]))}
    job |= {name: [] for name in ("rectangles", "circles", "dowels", "interlocks", "anchors")}

    def centre(half):
        spans = [edges[random.integers(len(edges) - 1) :][:2] for edges in (x, y)]
        low, high = np.transpose(spans)
        return low + half + np.clip(random.uniform(-0.4, 1.4, 2), 0, 1) * (high - low - 2 * half)

    for is_round in draw(st.lists(st.booleans(), min_size=1, max_size=2)):
        half = radius * random.uniform(0.08, 0.4, 2)
        if is_round:
            job["circles"].append((*centre(half[0]), half[0], 9e3 / np.pi / half[0] ** 2))
        else:
            middle = centre(half)
            job["rectangles"].append((*middle - half, *middle + half, 9e3 / 4 / half.prod()))
    for axis, edges, along in (("x", x, y), ("y", y, x)):
        for line in edges[1:-1]:
            has_dowels, has_interlock = draw(st.sampled_from([(1, 0), (0, 1), (1, 1)]))
            job["interlocks"] += [(axis, line, 10 ** random.uniform(3, 5))] * has_interlock
            for place in np.linspace(along[:-1] + 6, along[1:] - 6, 3).ravel()[: 99 * has_dowels]:
                job["dowels"].append((axis, line, place, 10 ** random.uniform(5, 6.5), 10))
    for _ in range(draw(st.sampled_from([0, 0, 3]))):
        job["anchors"].append(
            (*centre(6), 10 ** random.uniform(4, 6.5), random.uniform(0, 5e3), 12)
        )
    return job


def solve(job):
    joints = [Interlock(**{axis: line}, stiffness=c) for axis, line, c in job["interlocks"]]
    for axis, line, place, stiffness, width in job["dowels"]:
        joints.append(Dowels(**{axis: line}, positions=place, stiffness=stiffness, width=width))
    panels = Panels(
        sb.Slab(job["thickness"], job["E"], job["poisson"]),
        job["x"],
        job["y"],
        job["k"],
        weight=job["weight"],
        tensionless=job["tensionless"],
        joints=joints,
        anchors=[Anchor(*anchor) for anchor in job["anchors"]],
    )
    loads = [Rectangle(*a) for a in job["rectangles"]] + [Circle(*a) for a in job["circles"]]
    return panels.solve(loads, curvature=job["curvature"])
