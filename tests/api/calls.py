"""One small valid call of everything public, as data. As a script, it makes every call.

Among the arguments, a float is one value for a case and an array is a row, such as one per span.
"""

import importlib
import inspect
import pkgutil

import numpy as np

import springbed as sb
from springbed import (
    beam,
    crcp,
    dowel,
    elements,
    end_anchors,
    footing,
    ground,
    halfspace,
    piles,
    plates,
    slabs,
)


class Call:
    """A call not yet made. Its arguments may be calls too, or lists of them."""

    def __init__(self, function, /, *args, **kwargs):
        self.function = function.fget if isinstance(function, property) else function
        self.arguments = dict(enumerate(args)) | kwargs

    def but(self, **kwargs):
        """The same call with more arguments, or others. None leaves one out."""
        other = Call(self.function)
        other.arguments = {k: v for k, v in (self.arguments | kwargs).items() if v is not None}
        return other

    def __call__(self, changes=None):
        """The result, with the numbers at the paths in `changes` replaced."""
        return _evaluate(self, (), changes or {})

    def numbers(self):
        """Every numeric argument, at any depth, by its path."""
        return {path: v for path, v in _walk(self, ()) if isinstance(v, float | np.ndarray)}

    def functions(self):
        return [value.function for _, value in _walk(self, ()) if isinstance(value, Call)]

    def source(self, changes=None):
        """The call as Python, for reports of failures."""
        return _source(self, (), changes or {})


def _parts(value):
    if isinstance(value, Call):
        return value.arguments
    return dict(enumerate(value)) if isinstance(value, list) else {}


def _walk(value, path):
    yield path, value
    for key, part in _parts(value).items():
        yield from _walk(part, (*path, key))


def _evaluate(value, path, changes):
    if not isinstance(value, Call | list):
        return changes.get(path, value)
    parts = {key: _evaluate(part, (*path, key), changes) for key, part in _parts(value).items()}
    args = [parts.pop(key) for key in list(parts) if isinstance(key, int)]
    return args if isinstance(value, list) else value.function(*args, **parts)


def _source(value, path, changes):
    if not isinstance(value, Call | list):
        with np.printoptions(floatmode="unique"):
            return repr(changes.get(path, value))
    parts = ", ".join(
        ("" if isinstance(key, int) else f"{key}=") + _source(part, (*path, key), changes)
        for key, part in _parts(value).items()
    )
    return f"[{parts}]" if isinstance(value, list) else f"{value.function.__qualname__}({parts})"


def public_objects():
    """Every public name, with the methods and properties of classes, as {name: object}."""
    found = {}
    names = [module.name for module in pkgutil.iter_modules(sb.__path__) if module.name[0] != "_"]
    for prefix in ["", *(name + "." for name in names)]:
        module = importlib.import_module(f"springbed.{prefix}".rstrip("."))
        for name in module.__all__:
            value = found[prefix + name] = getattr(module, name)
            for base in value.__mro__[::-1] if inspect.isclass(value) else ():
                for key in vars(base) if base.__module__.startswith("springbed") else ():
                    is_own = key[0] != "_" and key not in ("to_dict", "to_frame")  # of every result
                    member = getattr(value, key) if is_own else None
                    if inspect.isroutine(member) or isinstance(member, property):
                        found[f"{prefix}{name}.{key}"] = member
    return found


def row(*values):
    return np.array(values, dtype=float)


def _elements():
    more = {"k_shear": 800.0, "GA": 1e5}
    yield "", Call(elements.stiffness, 5.0, 2000.0, 64.0)
    yield "general", Call(elements.stiffness, 5.0, 2000.0, 64.0, **more)
    yield "", Call(elements.load_vector, 5.0, 2000.0, 64.0, 1.0, 2.0, **more)
    yield "", Call(elements.semi_infinite_stiffness, 2000.0, 64.0, **more)
    yield "", Call(elements.cubic_stiffness, 5.0, 2000.0, 64.0, k_shear=800.0)
    yield "", Call(elements.assemble, row(0, 2, 5), row(2000, 900), row(64, 0), GA=row(900, 500))
    yield "", Call(elements.layered_stiffness, 5.0, 2000.0, 9000.0, 64.0, 10.0)


PLAIN_BEAM = Call(beam.Beam, row(0, 10), row(2e4), row(3e4))
LIFTED = Call(
    beam.Beam.solve,
    PLAIN_BEAM.but(tensionless=True),
    [Call(beam.Force, 4.0, 100.0), Call(beam.LineLoad, 0.0, 10.0, 0.5)],
)


def _beams():
    supports = [
        Call(beam.Pin, 0.0, 1e-3),
        Call(beam.Guided, 2.0, 1e-4),
        Call(beam.Spring, 7.0, 5e3, 1e3, 1e-3),
        Call(beam.Fixed, 10.0, 1e-3, 1e-4),
    ]
    loads = [
        Call(beam.Force, 5.0, 100.0),
        Call(beam.Forces, row(1, 8), row(20, 30)),
        Call(beam.Moment, 3.0, 30.0),
        Call(beam.LineLoad, 1.0, 9.0, 5.0, 8.0),
    ]
    spans = Call(beam.Beam, row(0, 4, 10), row(2e5, 1e5), row(3e4, 2e4)).but(
        k_shear=row(1e3, 2e3), GA=row(1e6, 2e6), axial=row(-50, -50), hinges=row(6)
    )
    whole = Call(beam.Beam.solve, spans.but(supports=supports), loads)
    solved = Call(beam.Beam.solve, PLAIN_BEAM.but(k_shear=row(1e3), axial=row(-50)), loads[0])
    soil = {"E": 2e4, "poisson": 0.3, "depth": 5.0, "width": 1.0}
    yield "", whole
    yield "tensionless", LIFTED
    yield "", Call(beam.solve_vlasov, PLAIN_BEAM, loads[0], **soil)
    yield "", Call(beam.Solution.profile, whole, 3.5)
    for name in ("deflection", "rotation", "moment", "shear", "reaction"):
        yield "", Call(getattr(beam.Solution, name), solved, 3.5)
    yield "", Call(beam.Solution.extremes, solved, "moment")
    yield "tensionless", Call(beam.Solution.extremes, LIFTED, "reaction")
    yield "", Call(beam.Solution.contact_zones, LIFTED)
    yield "", Call(beam.Solution.pulls, solved)

    many = Call(beam.Supports, row(1, 9), row(5e3, 4e3), row(1e3, 2e3), row(1e-3, 0), row(0, 1e-4))
    wide = Call(beam.Beam, row(0, 4, 10), row(2e5, 1e5), supports=[many], hinges=row(6)).but(
        hinge_stiffness=row(3e4), width=row(1.2, 0.8), k_subgrade=row(2e4, 3e4)
    )
    yield "", Call(beam.Solution.pressure, Call(beam.Beam.solve, wide, loads[0]), 3.5)
    yield "", Call(beam.influence, wide, "moment", 3.5, positions=row(1, 5, 8))
    train = Call(
        beam.traverse, PLAIN_BEAM, offsets=row(0, 1.8), forces=row(100, 60), loads=loads[3]
    )
    yield "", train.but(start=2.0, end=7.0)
    yield "", Call(beam.Traversal.extremes, train.but(start=2.0, end=7.0), "moment")
    yield "", Call(beam.Traversal.envelope, train, "moment", 3.5)
    cases = {"D": beam.LineLoad(0, 10, 5), "L": beam.Force(4, 100)}
    combined = Call(
        beam.combine, PLAIN_BEAM, cases=cases, factors={"D": {"D": 1.4}, "L": {"D": 1.2, "L": 1.6}}
    )
    yield "", combined
    yield "", Call(beam.Combinations.extremes, combined, "moment")
    yield "", Call(beam.Combinations.envelope, combined, "moment", 3.5)


def _beds():
    curves = row((0.01, 0.03), (0.01, 0.04)), row((20, 30), (50, 90))
    beds = [
        Call(beam.Bed, 2.0, 10.0, 1e4, 3e4, 1e-3, 40.0, 10.0),
        Call(beam.CurveBed, row(0, 3), *curves),
    ]
    links = [
        Call(beam.Link, 1.0, 5e3, 10.0, 1e-3, 300.0, 5.0),
        Call(beam.CurveLink, 9.0, row(0.01, 0.02), row(50, 70)),
    ]
    loads = [Call(beam.Force, 5.0, 200.0), Call(beam.GroundMovement, row(0, 4), row(0.01, 0))]
    wall = Call(beam.Beam, row(0, 10), row(2e4), supports=links, beds=beds)
    solved = Call(beam.solve_nonlinear, wall, loads)
    yield "", solved
    yield "", Call(beam.load_factor, wall, loads)
    yield "", Call(beam.Solution.load_factor, solved)
    yield "", Call(beam.Solution.open_zones, solved)
    yield "", Call(beam.Solution.yielded_zones, solved)


def _piles():
    pile = Call(piles.Pile, 12.0, 0.9, 9e5, 1.0, [Call(piles.Section, 6.0, 0.8, 6e5)])
    sand = Call(piles.Sand, 12.0, 10.0, 32.0, 15e3, p_multiplier=0.9)
    soil = [
        Call(piles.SoftClay, 1.0, 7.0, 40.0, 0.01, J=0.4, strength_gradient=1.0),
        Call(piles.ApiClay, 1.0, 8.0, 50.0, 0.01),
        Call(piles.StiffClay, 1.0, 9.0, 100.0, 0.005, 10.0),
        Call(
            piles.Curves,
            1.0,
            9.0,
            row(0, 1),
            row((0.01, 0.03), (0.02, 0.03)),
            row((50, 90), (80, 150)),
        ),
        Call(piles.WeakRock, 9.0, 12.0, 2e3, 2e5, 30.0, 4e-4),
    ]
    loads = {"shear": 300.0, "overturning": 50.0, "compression": 200.0}
    solved = Call(piles.solve, pile, sand, **loads, rotational_stiffness=1e4, p_multiplier=0.8)
    yield "", solved
    yield "layered", Call(piles.solve, pile, soil, deflection=0.01, layering="georgiadis")
    strong = Call(piles.Pile, 12.0, 0.9, 9e5, 1.0, [Call(piles.Section, 6.0, 0.8, 6e5, 900.0)])
    strong = strong.but(moment_capacity=1500.0)
    yield "", Call(piles.load_factor, strong, sand, **loads | {"compression": 0.0})
    yield "", Call(piles.soil_load_factor, pile, sand, **loads | {"compression": 0.0})
    yield "", Call(piles.load_deflection, pile, sand, **loads, steps=2)
    yield "", Call(piles.curve, pile, soil, 1.5, 0.01)
    yield "", Call(piles.Solution.load_factor, Call(piles.solve, strong, sand, shear=300.0))
    yield "", Call(piles.Solution.soil_load_factor, solved.but(compression=0.0))
    yield "", Call(piles.Solution.curve, solved, 1.5, 0.01)


def _halfspace():
    loads = [
        Call(halfspace.Point, 3.0, 1.0, 50.0),
        Call(halfspace.Rectangle, 0.0, 0.0, 2.0, 1.0, 100.0),
        Call(halfspace.Circle, -1.0, 0.5, 0.8, 60.0),
        Call(halfspace.Polygon, row((0, 0), (2, 0), (1, 0.5), (0, 2)), 40.0),
        Call(halfspace.Strip, row(0, 1, 3), row(10, 30, 20), 0.5),
    ]
    at = (0.7, 0.4, 0.9)
    layers = {"thickness": row(1, 3), "E": row(1e4, 3e4), "poisson": row(0.3, 0.25)}
    for load in loads:
        kind, zz = load.function.__name__, Call(halfspace.vertical_stress, load, *at)
        yield kind, zz
        yield f"{kind}-westergaard", zz.but(model="westergaard", poisson=0.3)
        yield f"{kind}-frohlich", zz.but(model="frohlich", concentration=4.5)
        yield kind, Call(halfspace.stress, load, *at, poisson=0.3)
        yield kind, Call(halfspace.deflection, load, *at, E=2e4, poisson=0.3)
    yield "", Call(halfspace.settlement, loads[1], 0.7, 0.4, **layers)
    yield (
        "steinbrenner",
        Call(halfspace.settlement, loads, 0.7, 0.4, **layers, method="steinbrenner"),
    )
    yield "", Call(halfspace.Strip.from_beam, LIFTED, 0.5, tolerance=1e-2)
    placed = [
        loads[1].but(gradient=row(5, -8), angle=20.0),
        loads[3].but(gradient=row(5, -8)),
        loads[4].but(origin=row(1, 2), angle=70.0),
    ]
    groups = [
        Call(halfspace.Points, row(3, 4), row(1, 1), row(50, 20)),
        Call(halfspace.Lines, row(3, 4), row(50, 20)),
        Call(halfspace.Circles, row(3, 4), row(1, 1), row(1, 2), row(50, 20)),
        Call(halfspace.Rectangles, row(0, 3), row(0, 1), row(2, 4), row(1, 3), row(50, 20)),
        Call(halfspace.Polygons, row([(0, 0), (2, 0), (0, 2)]), row(40)),
    ]
    yield "groups", Call(halfspace.vertical_stress, groups, *at)
    yield "", Call(halfspace.strain, placed + ENDLESS, *at, E=2e4, poisson=0.3)
    for kind in (halfspace.Stress, halfspace.Strain):
        yield (
            kind.__name__,
            Call(kind.principal, Call(halfspace.stress, loads[1], *at, poisson=0.3)),
        )
    yield "", Call(halfspace.mean_deflection, loads[1], E=2e4, poisson=0.3)
    yield "", Call(halfspace.wall_pressure, ENDLESS, -50.0, 0.4, 9.0, poisson=0.3)
    yield "", Call(halfspace.wall_thrust, ENDLESS, -50.0, 0.4, 9.0, poisson=0.3)


ENDLESS = [
    Call(halfspace.Line, 4.0, 30.0),
    Call(halfspace.Embankment, row(1, 2, 5), row(0, 80, 60)),
]


def _ground():
    layers = Call(ground.Layers, row(2, 6), row(1e4, 4e4), row(0.35, 0.3))
    pad = Call(halfspace.Rectangle, 0.0, 0.0, 2.0, 1.0, 100.0)
    wheel = Call(halfspace.Circle, -1.0, 0.5, 0.8, 60.0)
    yield "", Call(ground.Layers.deflection, layers, [pad, *ENDLESS], 0.7, 0.4)
    yield "", Call(ground.Layers.vertical_stress, layers, pad, 0.7, 0.4, 2.5, load_depth=0.6)
    yield "", Call(ground.Layers.stress, layers.but(E_gradient=row(0, 900)), wheel, 0.7, 0.4, 0.9)
    yield "", Call(ground.Layers.strain, layers, wheel, 0.7, 0.4, 2.5)
    yield "", Call(ground.Layers.mean_deflection, layers, pad)
    yield "", Call(ground.rigid_footing, layers, length=3.0, width=2.0)
    yield "round", Call(ground.rigid_footing, layers, radius=1.0, load_depth=0.6)
    footing = Call(beam.Beam, row(0, 10), row(2e5), tensionless=False)
    solved = Call(ground.solve_beam, footing, [Call(beam.Force, 4.0, 100.0)], layers, width=1.0)
    yield "", solved
    yield "", Call(ground.Solution.equivalent_k, solved, 3.5)
    clay = {"unit_weight": row(18, 17), "Cc": row(0.2, 0.3), "Cr": row(0.03, 0.04)}
    clay |= {"void_ratio": row(0.9, 1.1), "water_table": 1.0, "water_unit_weight": 9.81}
    yield "", Call(ground.consolidation, pad, 0.7, 0.4, thickness=row(2, 6), **clay)


SLAB = Call(sb.Slab, 10.0, 4e6, 0.15, 6000.0)
WHEEL = Call(halfspace.Rectangle, -10.0, 0.0, 0.0, 10.0, 90.0)
# Held down, since lift-off takes seconds at the absurd sizes that the tests try.
BARE_PANELS = Call(
    slabs.Panels, SLAB, row(-60, 0, 60), row(0, 48), 100.0, weight=0.87, tensionless=False
)


def _slabs():
    dowels = Call(slabs.Dowels, x=0.0, positions=row(6, 24, 42), stiffness=6.5e5, width=10.0)
    panels = BARE_PANELS.but(joints=[dowels, Call(slabs.Interlock, x=0.0, stiffness=1e4)])
    anchor = Call(slabs.Anchor, 30.0, 24.0, 1e5, 5e3, 12.0, 1e5)
    tyre = Call(halfspace.Circle, 30.0, 20.0, 6.0, 80.0)
    solution = Call(slabs.Panels.solve, panels, [WHEEL, tyre], curvature=-1e-6)
    yield "", solution
    mat = Call(slabs.Panels, SLAB, row(0, 16), row(0, 12), 100.0, weight=0.87)
    yield "lifting", Call(slabs.Panels.solve, mat, curvature=-4e-4)
    anchored = BARE_PANELS.but(anchors=[anchor], bearing_capacity=500.0)
    yield "anchored", Call(slabs.Panels.solve, anchored, [WHEEL])
    yield "point", Call(slabs.Panels.solve, panels, [Call(halfspace.Point, 20.0, 20.0, 9e3)])
    for name in ("deflection", "pressure", "moment", "stress"):
        yield "", Call(getattr(slabs.Solution, name), solution, 40.0, 5.0)
    yield "", Call(slabs.Panels.solve_at, panels, [WHEEL], row(40, 0), row(5, 5))
    yield "", Call(slabs.Solution.extremes, solution, "stress")
    yield "", Call(slabs.Panels.load_transfer_efficiency, panels, [WHEEL], 0.0, 5.0)
    travel = {"travel_x": -2.0, "fixed": [tyre], "effect": "dowel_shear"}
    yield "", Call(slabs.Panels.worst_position, panels, [WHEEL], **travel)
    yield "", Call(slabs.Solution.pulls, solution)
    yield "", Call(slabs.thermal_curvature, SLAB, -20.0, 5.5e-6)
    yield "", Call(slabs.westergaard, SLAB, 100.0, 1e4, 6.0)
    yield "", Call(slabs.bradbury, SLAB, 100.0, 300.0, 144.0, 1.25e-5)


def _dowels():
    slab = Call(sb.Slab, 12.0, 4.415e6, 0.18, 6000.0)
    bar = Call(dowel.Bar, 1.66, 1.13, embedment=8.9375, E=29e6, poisson=0.29, G=11e6)
    shear, units = {"shear": 2127.0, "joint_width": 0.125}, {"units": "in-lb"}
    analysis = Call(dowel.analyze, bar, slab, **shear, safety_factor=1.2, **units)
    for name in ("area", "inertia", "EI", "GA"):
        yield "", Call(getattr(dowel.Bar, name), bar)
    yield "", Call(dowel.contact_modulus, bar, slab, **units)
    yield "", Call(dowel.bearing_limits, bar, slab, safety_factor=1.2, **units)
    yield "", Call(dowel.magnifier, bar, slab, joint_width=0.125, concentration=5.0)
    for model in ("winkler", "semi-infinite", "winkler-shear", "vlasov"):
        yield model, analysis.but(model=model)
        yield model, Call(dowel.Analysis.profile, analysis.but(model=model), 2.0)
    yield "k", analysis.but(model="vlasov", k=1.6e6, k_shear=3.2e6)
    yield "support_modulus", analysis.but(support_modulus=1.5e6)
    yield "rectangular", Call(dowel.analyze, bar.but(section="rectangular"), slab, **shear, **units)
    yield "", Call(dowel.Analysis.bar_stress, analysis, 6e4)
    yield "", Call(dowel.Analysis.stress_around, analysis, 30.0, 0.5)
    yield "", Call(dowel.Analysis.stress_below, analysis, 1.0, concentration=5.0)
    yield "", Call(dowel.Analysis.elastic_deflection, analysis, 1.0, concentration=5.0)
    yield "", Call(dowel.Analysis.arch, analysis, 30.0, EI=1e5, movement=1e-4, modulus=4e6)

    yield "", Call(dowel.subgrade_modulus, slab, E=1e4, poisson=0.4)
    yield "", Call(dowel.relative_stiffness_radius, slab, 100.0)
    yield "", Call(dowel.concrete_modulus, 6000.0, **units)
    cooling = {"temperature_drop": 100.0, "expansion": 5.5e-6, "shrinkage": 6e-4}
    yield "", Call(dowel.joint_opening, 288.0, **cooling, friction_factor=0.8)

    ground = {"wheel_loads": row(9000, 8000), "k_subgrade": 100.0, "joint_width": 0.2, **units}
    positions, axle = row(6, 18, 30, 42), {"wheel_offsets": row(0, 20), **ground}
    joint = Call(dowel.joint, bar, slab, positions=positions, wheel_positions=row(8, 28), **ground)
    worst = Call(dowel.worst_position, bar, slab, positions=positions, start=6.0, end=22.0, **axle)
    for call in (joint, worst):
        yield "friberg", call.but(spread=1.8, transfer=0.45)
        yield (
            "slab",
            call.but(method="slab", tyre_radius=row(6, 5), positions=row(-200, 6, 18, 240)),
        )
    panels = {"method": "panels", "joint_length": 48.0, "slab_length": 60.0}
    yield "panels", joint.but(**panels, tyre_radius=row(6, 5), weight=1.0, curvature=-1e-6)
    gap = {"joint_width": 0.2, **units}
    yield "", Call(dowel.stiffness, bar, slab, **gap)
    bars = Call(dowel.make_row, bar, SLAB, x=0.0, positions=row(6, 24, 42), width=10.0, **gap)
    yield "", bars
    solution = Call(slabs.Panels.solve, BARE_PANELS.but(joints=[bars]), [WHEEL])
    yield "", Call(dowel.check_row, bar, solution, **gap, safety_factor=1.2)
    yield (
        "sides",
        worst.but(start=None, end=None, joint_length=48.0, tyre_radius=row(6, 5), spread=1.0),
    )
    selection = Call(dowel.select, [bar], slab, spacings=row(12, 18), **axle).but(
        joint_length=48.0, edge_distance=6.0, safety_factor=1.2, method="friberg"
    )
    yield "", selection
    yield "", Call(dowel.Selection.best, selection.but(wheel_loads=row(900, 800)))

    rig = {"block_length": 21.0, "block_width": 12.0, "weight": 12.08, "k_support": 400.0}
    test = Call(dowel.shear_test, "aashto", bar, slab, **shear, **rig, **units)
    yield "aashto", test
    yield "measured", test.but(relative_deflection=2e-3)
    yield "iosipescu", Call(dowel.shear_test, "iosipescu", bar, slab, **shear, **rig, **units)
    yield "", Call(dowel.cantilever_test, bar, slab, load=1000.0, distance=2.0, **units)
    yield "", Call(dowel.k_from_deflection, bar, 8e-4, **shear)
    yield "", Call(dowel.k_from_relative_deflection, bar, 2e-3, **shear, model="winkler-shear")
    readings = (row(0, 1, 2, 4), row(9e-4, 3e-4, 5e-5, -3e-5))
    yield "", Call(dowel.fit_profile, bar, *readings, load=1000.0, distance=2.0)


def _end_anchors():
    slab = Call(sb.Slab, 10.0, 4e6, 0.15)
    soil = Call(end_anchors.Soil, k_subgrade=100.0, k_lateral=200.0, unit_weight=0.0695).but(
        cohesion=10.0, friction_angle=32.0, water_unit_weight=0.01
    )
    parts = (slab, soil, Call(end_anchors.Anchor, 60.0, 16.0, 4e6))
    curve = Call(end_anchors.FrictionCurve, row(0, 0.02, 0.1), row(0.5, 1.2, 2))
    strained = {"strain": 3.5e-4, "AE": 4e7, "positions": row(60, 280)}
    sliding = {"weight": 0.868, "friction": 1.5}
    anchors = {"stiffness": row(8200, 8000), "capacity": row(2570, 9000)}
    solution = Call(end_anchors.solve, **strained, **sliding, **anchors)
    design = Call(end_anchors.design, *parts, strain=3.5e-4, allowed_movement=0.7, **sliding)
    yield "", Call(end_anchors.layout, *parts, axial=3e3, resistance_factor=0.5)
    yield "", Call(end_anchors.analyze, *parts, positions=row(60, 300), strain=3.5e-4, **sliding)
    yield "spacing", design.but(spacing=180.0)
    yield "search", design.but(search_spacing=True)
    yield "", Call(end_anchors.resistance_constant, 60.0, 1.4e9, 200.0, 2.2e7)
    yield "", Call(end_anchors.slab_bending, slab, soil, 20.0, anchor_moment=5e4)
    yield "", Call(end_anchors.free_end, **strained, **sliding, forces=row(1285, 1000))
    yield "", Call(end_anchors.march, 0.4, **strained, **anchors)
    for name, friction in (("", 1.5), ("curve", curve)):
        yield name, solution.but(friction=friction)
        yield name, Call(end_anchors.Solution.profile, solution.but(friction=friction), 100.0)
        yield name, design.but(friction=friction, resistance_factor=0.5)


def _footings():
    curve = Call(footing.SubgradeCurve, row(0.5, 1.5, 4), row(20, 50, 90))
    state = {"prestress": 24.0, "anchor_capacity": 54.0, "bearing_capacity": 200.0}
    for name, subgrade in (("", 37.0), ("curve", curve)):
        springs = {"k_anchor": 17.0, "k_subgrade": subgrade, "k_unloading": 55.0}
        yield name, Call(footing.respond, 24.0, **springs, **state)
        yield name, Call(footing.limits, **springs, **state)
        yield name, Call(footing.lock_off_load, 24.0, **springs)
    yield "", Call(footing.bearing_check, 24.0, prestress=24.0, area=10.0, allowable_pressure=6.0)
    yield "", Call(footing.anchor_stiffness, row(0.36, 0.9), row(29e3, 29e3), row(624, 600))


def _plates():
    chain = Call(plates.Chain, width=row(1.2, 1), height=row(1.2, 1), depth=row(5, 5)).but(
        rod_lengths=row(6, 12),
        rod_EA=row(1.1e5, 1.1e5),
        cohesion=row(35, 30),
        friction_angle=row(19, 20),
        exponent=row(-0.49, -0.45),
        units="m-kN",
    )
    yield "", Call(plates.Chain.plate_k1, chain)
    yield "", Call(plates.Chain.forward, chain.but(k1=row(3, 3.4)), 0.02)
    yield "", Call(plates.Chain.at_displacement, chain, 0.09)
    yield "", Call(plates.Chain.at_load, chain, 500.0)
    yield "", Call(plates.Chain.load, chain, 0.09)
    yield "", Call(plates.Chain.displacement, chain, 500.0)
    yield "", Call(plates.Chain.support, chain, 1.5, spacing=3.0, preload=50.0)
    yield "", Call(plates.Chain.fit, chain, row(0.02, 0.05, 0.09), row(150, 320, 500))


def _steel():
    materials = {"shrinkage": 2e-4, "E_steel": 30e6, "modular_ratio": 6.0}
    cooled = {"temperature_drop": 50.0, "expansion": 6e-6, **materials}
    bars, mesh = {"diameter": 0.5, "bond_stress": 720.0}, {"wire_spacing": 9.0}
    wire = Call(crcp.CrossWire, 0.35, 2e6, 0.03)
    yield "", Call(crcp.steel_ratio, 400.0, 54e3, **materials)
    yield "", Call(crcp.bar_segment, 45.0, 0.007, **bars, **cooled, yield_strength=6e4)
    yield "", Call(crcp.mesh_segment, 45.0, 0.007, **mesh, **cooled, cross_wire=wire)
    yield "", Call(crcp.bar_cracking, 400.0, 0.007, **bars, **cooled)
    yield "", Call(crcp.mesh_cracking, 400.0, 0.007, **mesh, **cooled, cross_wire=wire)
    yield "", Call(crcp.bar_allowable, 0.02, 400.0, **bars, **materials, yield_strength=5e4)
    yield "", Call(crcp.mesh_allowable, 0.02, 400.0, **mesh, **materials, cross_wire=wire)
    yield "", Call(crcp.cross_wire_give, 1500.0, diameter=0.35, bearing_modulus=2e6, E_steel=30e6)


def _all_calls():
    calls = {f.__name__: Call(f) for f in (sb.build_info, sb.get_include, sb.get_cmake_dir)}
    topics = _elements, _beams, _beds, _halfspace, _ground, _piles, _slabs, _dowels
    for topic in (*topics, _end_anchors, _footings, _plates, _steel):
        for variant, call in topic():
            module = call.function.__module__.split(".")[1]
            name = f"{module}.{call.function.__qualname__}-{variant}".rstrip("-")
            assert name not in calls, name
            calls[name] = call
    return calls


CALLS = _all_calls()

if __name__ == "__main__":
    for call in CALLS.values():
        call()
    print(f"made {len(CALLS)} calls on the {sb.build_info()['simd']} kernels")
