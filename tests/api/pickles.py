"""Pickles that a release wrote, each with what it held and answered then.

To store those of a release, install it and run `python -m api.pickles COMMIT` in tests/. Add to the
stored files, but never write one again.
"""

import dataclasses
import pickle
import sys
from pathlib import Path

import numpy as np

import springbed as sb
from api.calls import CALLS, Call, _walk

STORED = Path(__file__).parent / "stored"
PAD = sb.halfspace.Rectangle(2, 1, 14, 11, 5)


def _on_beam(beam):
    force = sb.beam.Force(4, 100)
    if np.any(beam.k) or beam.supports:
        return beam.solve(force).moment(3.5)
    return sb.beam.solve_vlasov(beam, force, E=2e4, poisson=0.3, depth=5, width=1).moment(3.5)


def _on_dowel(r):
    is_round = r._bar.section != "rectangular"
    return r.profile(2), *((r.stress_below(1), r.arch(30)) if is_round else ())


def _on_slab(r):
    has_stresses = not any(isinstance(load, sb.halfspace.Point) for load in r.loads)
    return r.deflection(10, 5), r.pressure(10, 5), r.stress(10, 5) if has_stresses else ()


# A use of each record that reads its private fields, or that hands it to the core.
USES = {
    sb.beam.Beam: _on_beam,
    sb.beam.Solution: lambda r: (r.profile(3.5), r.extremes("moment"), r.contact_zones),
    sb.beam.VlasovSolution: lambda r: (r.profile(3.5), r.extremes("moment")),
    sb.beam.Traversal: lambda train: train.envelope("moment", 3.5),
    sb.ground.Layers: lambda layers: layers.deflection(PAD, 0.7, 0.4),
    sb.ground.Solution: lambda r: (r.profile(3.5), r.extremes("moment"), r.equivalent_k(3.5)),
    sb.piles.Solution: lambda r: (r.profile(3.5), r.extremes("moment"), r.curve(1.5, 0.01)),
    sb.slabs.Panels: lambda panels: panels.solve(PAD).deflection(10, 5),
    sb.slabs.Solution: _on_slab,
    sb.dowel.Bar: lambda bar: (bar.EI, bar.GA),
    sb.dowel.Analysis: _on_dowel,
    sb.end_anchors.Solution: lambda r: r.profile(100),
    sb.plates.Chain: lambda chain: (chain.at_load(500), chain.plate_k1),
} | {
    getattr(sb.halfspace, name): lambda load: sb.halfspace.deflection(
        load, 0.7, 0.4, 0.9, E=2e4, poisson=0.3
    )
    for name in ("Point", "Rectangle", "Circle", "Polygon", "Strip")
}


def is_record(value):
    return dataclasses.is_dataclass(value) or hasattr(value, "_fields")


def contents(value, path=""):
    """(path, plain Python value) for everything public in a record, at any depth."""
    if is_record(value):
        names = getattr(value, "_fields", None) or [f.name for f in dataclasses.fields(value)]
        yield path, f"{type(value).__module__}.{type(value).__name__}"
        for name in (name for name in names if name[0] != "_"):
            yield from contents(getattr(value, name), f"{path}.{name}")
    elif isinstance(value, tuple):
        for i, item in enumerate(value):
            yield from contents(item, f"{path}[{i}]")
    else:
        yield path, np.asarray(value).tolist()


def answers_of(record):
    return dict(contents(USES.get(type(record), lambda _: ())(record)))


def samples():
    """Every record that the calls take or give, for one case and for a batch of two."""
    yield "crcp.BAR_TABLE", sb.crcp.BAR_TABLE[0]
    yield "crcp.MESH_TABLE", sb.crcp.MESH_TABLE[0]
    for name, whole in CALLS.items():
        for path, call in _walk(whole, ()):
            if not isinstance(call, Call) or not is_record(record := call()):
                continue
            yield f"{name} {path}", record
            if call.function not in (sb.dowel.select, sb.dowel.Selection.best.fget):
                doubled = {p: np.stack([v, v]) for p, v in call.numbers().items()}
                doubled.pop(("tolerance",), None)
                yield f"{name} {path} batch", call(doubled)


if __name__ == "__main__":
    distinct = {}
    for name, record in samples():
        distinct.setdefault(pickle.dumps(record, 4), (name, record))
    entries = {
        name: (data, dict(contents(record)), answers_of(record))
        for data, (name, record) in distinct.items()
    }
    with (STORED / f"{sys.argv[1]}.pickle").open("xb") as file:
        pickle.dump(entries, file, 4)
