"""Sweeps of every kind, against the library and against single runs."""

import copy
import csv
import io
import json
import re
import tomllib

import numpy as np
import pytest

import springbed as sb
from design.tools import KINDS, STORED, case
from springbed._base.units import SYSTEMS
from springbed.beam import Beam, Force, LineLoad, Moment
from springbed.design import load
from springbed.design.tables import table
from springbed.design.text.units import _in_base_units
from springbed.halfspace import Circle, Rectangle


def dowel(width, E, shear, model):
    bar = sb.dowel.Bar(width=width / 25.4, embedment=8.9375, E=29e6, poisson=0.29)
    slab = sb.Slab(thickness=12, E=1000 * E, poisson=0.18, strength=6000)
    r = sb.dowel.analyze(bar, slab, shear=shear, joint_width=0.125, model=model, units="in-lb")
    return {"bearing_stress": r.bearing_stress, "result k": r.k}


def joint(second_wheel, loads, method):
    j = sb.dowel.joint(
        sb.dowel.Bar(width=1.5, embedment=8.875, E=29e6, poisson=0.29),
        sb.Slab(thickness=10, E=4e6, poisson=0.15),
        positions=np.arange(6, 144, 12),
        wheel_positions=[6, 12 * second_wheel],
        wheel_loads=1000 * loads,
        k_subgrade=100,
        joint_width=0.25,
        method=method,
        units="in-lb",
    )
    return {"shear.5": j.shear[4], "bearing_stress": j.critical.bearing_stress}


def beam(force, EI, q, tensionless, x):
    model = Beam(edges=[0, 4, 12], EI=[EI, 1e5], k=3e4, tensionless=bool(tensionless))
    r = model.solve([Force(1, 400), Force(11, force), Moment(11, 60), LineLoad(0, 12, q)])
    return {"deflection.2": r.deflection(x), "min_moment": r.extremes("moment").min}


def halfspace(z, radius, thickness, model):
    loads = [Rectangle(0, -1.5, 2, 1.5, 150), Circle(6, 0, radius, 100)]
    options = {"poisson": 0.3} if model == "westergaard" else {}
    layers = {"thickness": [thickness] * 2, "E": [15e3, 40e3], "poisson": 0.3}
    return {
        "zz": sb.halfspace.vertical_stress(loads, 1, 0, z, model=model, **options),
        "settlement": sb.halfspace.settlement(loads, 1, 0, **layers),
    }


def end_anchors(depth, friction):
    design = sb.end_anchors.design(
        sb.Slab(thickness=10, E=4e6, poisson=0.15),
        sb.end_anchors.Soil(
            k_subgrade=100, k_lateral=200, unit_weight=120 / 1728, cohesion=10, friction_angle=32
        ),
        sb.end_anchors.Anchor(depth=12 * depth, thickness=16),
        strain=3.5e-4,
        allowed_movement=0.4,
        weight=0.868,
        friction=friction,
    )
    return {"count": design.count, "end_movement": design.solution.end_movement}


def footing(uplift, prestress):
    r = sb.footing.respond(uplift, prestress=prestress, k_anchor=17, k_subgrade=37)
    return {"displacement": r.displacement, "anchor_force": r.anchor_force}


def plates(rods, load):
    soil = {"depth": 5, "cohesion": 35.1, "friction_angle": 19.3, "units": "m-kN"}
    chain = sb.plates.Chain(width=1.2, height=1.2, rod_lengths=[rods] * 2, rod_EA=109200, **soil)
    return {"result head_displacement": chain.displacement(load)}


def crcp(percent, drop, as_published):
    r = sb.crcp.bar_segment(
        40,
        percent / 100,
        diameter=0.5,
        bond_stress=720,
        temperature_drop=1.8 * drop,
        expansion=6e-6,
        shrinkage=2e-4,
        E_steel=30e6,
        modular_ratio=6,
        as_published=as_published,
    )
    return {"steel_stress": r.steel_stress, "crack_width": r.crack_width}


SWEEPS = {
    dowel: {
        "Width [mm]": [38, 32, 25.4],
        "slab.E (ksi)": [4000, 3000, 5000],
        "shear": [2000, -1500, 0],
        "model": ["vlasov", "winkler", "vlasov"],
    },
    joint: {
        "wheel_positions.2 [ft]": [6, 5, 4.5],
        "wheel loads [kip]": [9, 8, 7],
        "method": ["friberg", "slab", "friberg"],
    },
    beam: {
        "force.2.value": [300, 100, 500],
        "EI.1": [1e5, 2e5, 3e5],
        "q_start": [5, 8, 1],
        "tensionless": [True, 0, 1],
        "x.2": [6, 7, 8],
    },
    halfspace: {
        "z": [1, 2, 3],
        "circle.radius": [2, 1, 3],
        "layers.thickness": [2, 3, 4],
        "model": ["westergaard", "boussinesq", "westergaard"],
    },
    end_anchors: {"anchor.depth [ft]": [5, 6, 4], "friction": [1.5, 1, 2]},
    footing: {"uplift": [24, -90, 40], "prestress": [24, 10, 0]},
    plates: {"rod_lengths": [6, 8, 10], "head_load": [400, 100, 250]},
    crcp: {
        "steel_ratio [%]": [0.7, 0.6, 0.8],
        "temperature_drop [°C]": [30, 25, 20],
        "as_published": [False, True, False],
    },
}


@pytest.mark.parametrize(("count", "chunk_cells"), [(1, 10**5), (3, 10**5), (3, 1)])
@pytest.mark.parametrize("library", SWEEPS)
@pytest.mark.filterwarnings("ignore:a wheel is within two radii")
def test_rows_match_the_library(command, monkeypatch, library, count, chunk_cells):
    monkeypatch.setattr(table, "CHUNK_CELLS", chunk_cells)
    rows, text = list(zip(*SWEEPS[library].values(), strict=True))[:count], io.StringIO()
    csv.writer(text).writerows([["tag", *SWEEPS[library]], *(["t", *row] for row in rows)])
    edits = {"# crack_spacing = 48": "crack_spacing = 40"} if library is crcp else None
    reply = command.sweep(case(library.__name__.replace("_", "-"), edits), text.getvalue())
    assert [row["tag"] for row in reply.rows] == ["t"] * count
    for i, row in enumerate(rows):
        for name, value in library(*row).items():
            assert reply.column(name)[i] == pytest.approx(value, rel=1e-9), name


# With the stored cases, these use every table that the kinds have.
MORE = {
    "supports": case("beam", {"# hinges": "hinges"})
    + "[[pin]]\nx=0.5\n[[fixed]]\nx=3\n[[guided]]\nx=8\n[[spring]]\nx=10\nstiffness=5e3\n",
    "soil": case("beam", {'k = "30 MPa"': "", "tensionless = true": "", "x = [2, 6]": "x = 2"})
    + "[soil]\nE=2e4\npoisson=0.3\ndepth=8\nwidth=1.5\n",
    "areas": case("halfspace")
    + "[[point]]\nx=3\ny=1\nforce=50\n[[strip]]\nx=[1,5]\npressure=[100,50]\nwidth=1\n"
    + "[[polygon]]\nvertices=[[0,0],[2,0],[0,2]]\npressure=30\n",
    "friction curve": case("end-anchors", {"friction = 1.5": "", "# positions": "positions"})
    + "[friction_curve]\nmovement=[0,0.1,0.5]\ncoefficient=[0,1,1.5]\n",
    "subgrade curve": case("footing", {"k_subgrade = 37": ""})
    + "[k_subgrade_curve]\nsettlement=[0,1,3]\nforce=[0,37,80]\n",
    "mesh": case("crcp", {"diameter = 0.5": "wire_spacing = 12", "bond_stress = 720": ""})
    + "[cross_wire]\ndiameter=0.25\nbearing_modulus=1e6\nanchored_area=0.1\n",
}
CASES = {kind: case(kind) for kind in KINDS} | MORE


def numbers(values, path=()):
    """The way to each number of a case."""
    for step, value in values.items() if isinstance(values, dict) else enumerate(values):
        if isinstance(value, float):
            yield (*path, step), value
        elif isinstance(value, dict | list) and step != "vertices":
            yield from numbers(value, (*path, step))


@pytest.mark.parametrize("name", CASES)
def test_a_column_for_any_value_acts_as_that_value_of_the_case(command, tmp_path, name):
    text = CASES[name].replace("edges = [0, 4, 12]", "edges = [0, 4, 13]")  # room to shorten
    command.run(text)
    base = load(tmp_path / "case.toml")
    for path, value in numbers(base._values):
        if (name == "slab" and path[-1] in ("x", "x1")) or path[:2] == ("panels", "x"):
            continue  # which must stay on the joint
        header = ".".join(step if isinstance(step, str) else str(step + 1) for step in path)
        reply = command.sweep(text, f"{header}\n{value}\n{0.99 * value}\n")
        values = place = copy.deepcopy(base._values)
        for step in path[:-1]:
            place = place[step]
        place[path[-1]] *= 0.99
        row = {key.split(" [")[0]: cell for key, cell in reply.rows[1].items()}
        for figure in base._kind.report(values, base.units).results:
            if figure.in_sweeps and isinstance(figure.value, float | np.ndarray):
                items = np.atleast_1d(figure.value)
                last = figure.name + (f".{len(items)}" if len(items) > 1 else "")
                cell = row.get("result " + last) or row[last]
                assert float(cell) == pytest.approx(items[-1], rel=1e-7, abs=1e-9), header


@pytest.mark.parametrize("name", CASES)
@pytest.mark.survey
def test_a_bad_value_in_any_column_is_put_down_to_its_row(command, tmp_path, name):
    command.run(CASES[name])
    refused = 0
    for path, value in numbers(load(tmp_path / "case.toml")._values):
        header = ".".join(step if isinstance(step, str) else str(step + 1) for step in path)
        reply = command.sweep(CASES[name], f"{header}\n" + f"{value}\n" * 5 + f"-1e9\n{value}\n")
        if reply.status == 3:
            assert "1 of 7 rows have no solution; first, row 7: " in reply.err, header
        if reply.status == 2:
            refused += 1
            assert re.fullmatch("rows.csv: row 7: .*", reply.refusal()), header
    assert refused


@pytest.mark.parametrize("name", MORE)
def test_report_of_the_rarer_tables(command, tmp_path, name):
    assert command.run(MORE[name], "--report", "sheet.html").err == ""
    assert "<img" in (tmp_path / "sheet.html").read_text(encoding="utf-8")


def with_units(value, unit):
    if isinstance(value, list):
        return [with_units(item, unit) for item in value]
    return f"{value} {unit}" if unit and not isinstance(value, bool) else value


@pytest.mark.parametrize("kind", KINDS)
def test_every_unit_system_gives_the_same_physical_answer(command, kind):
    """Each input is restated with the unit that was printed beside it."""

    first = command.json(case(kind))
    stated = tomllib.loads((STORED / f"{kind}.toml").read_text())
    lines, tables = [], {}
    for name, figure in first["inputs"].items():
        *where, key = name.split(".")
        line = f"{key} = {json.dumps(with_units(figure['value'], figure['unit']))}"
        if where:
            tables.setdefault(tuple(where), []).append(line)
        elif key in stated:
            lines.append(line)
    for where, keys in tables.items():
        lines += [f"[[{where[0]}]]" if where[1:] else f"[{where[0]}]", *keys]

    def physical(document):
        return {
            name: np.multiply(figure["value"], _in_base_units(figure["unit"])[0])
            for name, figure in document["results"].items()
            if name not in ("state", "min_reaction_x")  # that is anywhere off the ground
        }

    expected = physical(first)
    for units in SYSTEMS:
        text = "\n".join(["format = 1", f'kind = "{kind}"', f'units = "{units}"', *lines])
        for name, value in physical(command.json(text)).items():
            assert value == pytest.approx(expected[name], rel=1e-7, abs=1e-6), (units, name)
