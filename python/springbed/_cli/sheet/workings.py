"""Formulas with the case's numbers put in, for a check by hand.

Nothing is computed by them. What each gives is the library's own result, and the tests work each
line out to see that it does.
"""

import re
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np

from springbed._base.units import unit_label
from springbed._cli.case import Case
from springbed._cli.kinds.base import Inputs, Outcome
from springbed._cli.sheet.data import shown
from springbed._cli.units import conversion

_STRESS = "force/length^2"


class Step(NamedTuple):
    name: str
    formula: str
    value: Any
    dimension: str


Symbols = dict[str, Any]
Steps = Callable[[Inputs, Outcome, Symbols], Iterator[Step]]


def _length(case: Inputs, unit: str) -> float:
    return float(conversion(unit, "length", case.units))


def _dowel(case: Inputs, outcome: Outcome, known: Symbols) -> Iterator[Step]:
    bar, slab, model = case["bar"], case["slab"], case["model"]
    known.update(d=bar.width, b=bar.height, Eb=bar.E, Ec=slab.E, νc=slab.poisson, t=slab.thickness)
    known.update(c=case["joint_width"], inch=_length(case, "in"))
    is_round = bar.section == "round"
    yield Step("I", "π·d·b³/64" if is_round else "d·b³/12", outcome["inertia"], "length^4")
    yield Step("EI", "Eb·I", outcome["EI"], "force*length^2")
    known.update(k=outcome["k"], w=outcome["deflection"])
    if model != "vlasov" and not case.given("k", "support_modulus"):
        estimate = "(1.2·exp(-t/(7·inch)) + 0.8)·(Ec·d⁴/(16·EI))^(1/12)·Ec/(1 - νc²)"
        yield Step("k", estimate, outcome["k"], _STRESS)
    if model == "semi-infinite":
        formula = "(V/k)·(k/(4·EI))^(1/4)·(2 + c·(k/(4·EI))^(1/4))"
        yield Step("w", formula, known["w"], "length")
    known["s"] = case["looseness"] or 0
    reaction = (
        "2·k·w" if model == "vlasov" else "k·(w - s)" if known["s"] and known["V"] > 0 else "k·w"
    )
    known["q"] = outcome["reaction"]
    if not known["s"] or known["V"] > 0:
        yield Step("q", reaction, known["q"], "force/length")
    yield Step("uniform stress", "q/d", outcome["uniform_bearing_stress"], _STRESS)
    if is_round:
        yield Step("peak stress", "q/(d·0.6^(1/2))", outcome["bearing_stress"], _STRESS)
    known.update(fc=slab.strength, FS=case["safety_factor"])
    for check in outcome.checks:
        if check.name.endswith("elastic limit"):
            yield Step("elastic limit", "0.45·fc/FS", check.limit, _STRESS)
        if check.name.endswith("ACI 325 limit") and check.limit > 0:
            yield Step("ACI 325 limit", "(4 - d/inch)·fc/3", check.limit, _STRESS)


def _one_dowel(case: Inputs, outcome: Outcome, known: Symbols) -> Iterator[Step]:
    known["V"] = case["shear"]
    yield from _dowel(case, outcome, known)


def _radius(slab: Any, subgrade: Any, outcome: Outcome, known: Symbols) -> Step:
    known.update(Ec=slab.E, νc=slab.poisson, t=slab.thickness, K=subgrade)
    return Step(
        "l", "(Ec·t³/(12·(1 - νc²)·K))^(1/4)", outcome["relative_stiffness_radius"], "length"
    )


def _joint(case: Inputs, outcome: Outcome, known: Symbols) -> Iterator[Step]:
    yield _radius(case["slab"], case["k_subgrade"], outcome, known)
    known["V"] = outcome["critical_shear"]
    yield from _dowel(case, outcome, known)


def _selection(case: Inputs, outcome: Outcome, known: Symbols) -> Iterator[Step]:
    bar = case["bar"][outcome["bar"] - 1]
    known.update(n=outcome["count"], A=bar.area, e=bar.embedment, c=case["joint_width"])
    yield Step("volume", "n·A·(2·e + c)", outcome["volume"], "length^3")
    if bar.section == "round":
        known["uniform"] = outcome["uniform_bearing_stress"]
        yield Step("peak stress", "uniform/0.6^(1/2)", outcome["bearing_stress"], _STRESS)


def _slab(case: Inputs, outcome: Outcome, known: Symbols) -> Iterator[Step]:
    yield _radius(case["slab"], case["panels"]["k_subgrade"], outcome, known)
    known["wmax"] = outcome["max_deflection"]
    if known["wmax"] > 0:
        yield Step("greatest pressure", "K·wmax", outcome["max_pressure"], _STRESS)
    if case.given("expansion"):
        known.update(α=case["expansion"], ΔT=case["temperature_difference"])
        yield Step("curvature", "α·ΔT/t", outcome["curvature"], "1/length")


def _beam(case: Inputs, outcome: Outcome, known: Symbols) -> Iterator[Step]:
    """Vertical equilibrium, which holds for every beam."""
    if case["combination"] or case["train"]:
        return
    edges = case["edges"]
    known["forces"] = sum(load["value"] * load.get("count", 1) for load in case.items(["force"]))
    known["lines"] = sum(
        (load["q_start"] + load.get("q_end", load["q_start"]))
        / 2
        * (load.get("x_end", edges[-1]) - load.get("x_start", edges[0]))
        for load in case.items(["line_load"])
    )
    known["supports"] = sum(np.sum(f.value) for f in outcome.results if f.name == "support_forces")
    yield Step(
        "foundation's force", "forces + lines - supports", outcome["foundation_force"], "force"
    )


def _pile(case: Inputs, outcome: Outcome, known: Symbols) -> Iterator[Step]:
    known.update(w=outcome["head_deflection"], θ=outcome["head_rotation"])
    for symbol, term in (("Kww", "lateral"), ("Kwθ", "coupling"), ("Kθθ", "rotational")):
        known[symbol] = outcome[f"secant_{term}_stiffness"]
    yield Step("head's shear", "Kww·w + Kwθ·θ", outcome["head_shear"], "force")
    yield Step("head's moment", "Kwθ·w + Kθθ·θ", outcome["head_moment"], "force*length")


def _halfspace(case: Inputs, outcome: Outcome, known: Symbols) -> Iterator[Step]:
    """Hooke's law at the first point, where there is one material."""
    if case["strains"] and case["z"] is not None and not case["ground"]:
        known.update({f"σ{name[0]}": outcome[name][0] for name in ("xx", "yy", "zz")})
        known.update(E=case["E"], ν=case["poisson"])
        yield Step("first εz", "(σz - ν·(σx + σy))/E", outcome["strain_zz"][0], "1")


def _end_anchors(case: Inputs, outcome: Outcome, known: Symbols) -> Iterator[Step]:
    slab, soil, anchor = case["slab"], case["soil"], case["anchor"]
    known.update(E=slab.E, t=slab.thickness, ν=slab.poisson, K=soil.k_subgrade, Ka=soil.k_lateral)
    known.update(H=anchor.depth, R=outcome["resistance_constant"], f=case["resistance_factor"])
    yield Step("AE", "E·t", outcome["AE"], "force/length")
    yield Step("β", "(3·K·(1 - ν²)/(E·t³))^(1/4)", outcome["slab_beta"], "1/length")
    yield Step("stiffness", "R·Ka·H", outcome["stiffness"], _STRESS)
    known.update(
        Pp=outcome["passive_force"], Pa=outcome["active_force"], Ps=outcome["plastic_resistance"]
    )
    if soil.water_unit_weight is None or soil.water_unit_weight == 0:
        known.update(γ=soil.unit_weight, c=soil.cohesion, φ=soil.friction_angle)
        formula = "γ·H²·tan(45 + φ/2)²/2 + 2·c·H·tan(45 + φ/2)"
        yield Step("Pp", formula, known["Pp"], "force/length")
        yield Step(
            "clear spacing", "(Pp - Pa)/(c + γ·H·tan(φ))", outcome["clear_spacing"], "length"
        )
    yield Step("capacity", "f·Ps", outcome["capacity"], "force/length")


def _footing(case: Inputs, outcome: Outcome, known: Symbols) -> Iterator[Step]:
    known.update(
        U=case["uplift"], P=case["prestress"], kA=case["k_anchor"], w=outcome["displacement"]
    )
    state, is_linear = outcome["state"], not case.given("k_subgrade_curve", "k_unloading")
    known["kS"] = case["k_subgrade"]
    if state == "lifted off" or (is_linear and state in ("in contact", "anchors slack")):
        rise = {"in contact": "U/(kA + kS)", "lifted off": "(U - P)/kA"}.get(state, "(U + P)/kS")
        yield Step("w", rise, known["w"], "length")
    if state in ("in contact", "lifted off"):
        yield Step("PA", "P + kA·w", outcome["anchor_force"], "force")
        yield Step("contact force", "PA - U", outcome["contact_force"], "force")
        if case.given("anchor_capacity") and known["PA"] > 0:
            known["capacity"] = case["anchor_capacity"]
            yield Step("safety factor", "capacity/PA", outcome["safety_factor"], "1")
    if bearing := case["bearing"]:
        known.update(load=bearing["load"], area=bearing["area"])
        yield Step("bearing pressure", "(load + P)/area", outcome.checks[-1].value, _STRESS)


def _plates(case: Inputs, outcome: Outcome, known: Symbols) -> Iterator[Step]:
    """Of the plate that is nearest to the head."""
    last = {name: np.ravel(case[name])[-1] for name in ("width", "rod_lengths", "rod_EA")}
    known.update(
        b=last["width"], L=last["rod_lengths"], EA=last["rod_EA"], metre=_length(case, "m")
    )
    known.update(x=outcome["movement"][-1], P=outcome["head_load"])
    if not case.given("k1"):
        yield Step("last k1", "6.0162·((b + 0.5·metre)/(2·b))²", outcome["plate_k1"][-1], "1")
    yield Step("head's displacement", "x + P·L/EA", outcome["head_displacement"], "length")


def _crcp(case: Inputs, outcome: Outcome, known: Symbols) -> Iterator[Step]:
    known.update(
        Es=case["E_steel"], p=case["steel_ratio"], n=case["modular_ratio"], εsh=case["shrinkage"]
    )
    known.update(α=case["expansion"], t=case["temperature_drop"], fc=outcome["concrete_stress"])
    known.update(L=case["crack_spacing"] or outcome["spacing"], a=outcome["bond_length"])
    if case.given("diameter"):
        known.update(d=case["diameter"], μ=case["bond_stress"])
        yield Step("a", "fc·d/(4·p·μ)", known["a"], "length")
    is_plain = not (case["cross_wire"] or case["as_published"])
    if is_plain:
        yield Step("fc", "Es·p·L·(α·t + εsh)/(a + n·p·L)", known["fc"], _STRESS)
    yield Step("fs0", "fc·(1 + n·p)/p - Es·εsh", outcome["steel_stress"], _STRESS)
    if is_plain:
        yield Step("crack width", "a·(fs0 + Es·εsh)/Es", outcome["crack_width"], "length")


_STEPS: dict[str, Steps] = {
    "beam": _beam,
    "pile": _pile,
    "halfspace": _halfspace,
    "slab": _slab,
    "dowel": _one_dowel,
    "joint": _joint,
    "dowel-selection": _selection,
    "end-anchors": _end_anchors,
    "footing": _footing,
    "plates": _plates,
    "crcp": _crcp,
}


def working_rows(case: Case, outcome: Outcome) -> Iterator[tuple[str, str, str]]:
    """The formula, the same with numbers, and what it gives."""
    known: Symbols = {}

    def number(symbol: re.Match[str]) -> str:
        if symbol[0] in ("π", "exp", "tan"):
            return symbol[0]
        text = shown(known[symbol[0]], 5)
        is_raised = symbol.string[symbol.end() :].startswith(tuple("²³⁴^"))
        return f"({text})" if text[0] == "-" or (is_raised and "e" in text) else text

    for name, formula, value, dimension in _STEPS[case.kind.name](outcome.inputs, outcome, known):
        numbers = re.sub(r"[A-Za-zΑ-ω][A-Za-zΑ-ω0-9]*", number, formula)
        known[name] = value
        yield (
            f"{name} = {formula}",
            numbers,
            f"{shown(value, 5)} {unit_label(dimension, case.units)}",
        )
