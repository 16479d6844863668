"""The key that a writer most likely meant: by the field's usual words, or by a slip of spelling."""

import re
from collections.abc import Collection, Iterable

from springbed._cli.schema import Schema, plain

# Each key, with or without its table, and what else engineers call it. A key that means different
# things in different kinds of case has its kind in front.
_USUAL_WORDS = {
    "dowel:shear": "load force v p vu ved dowel_load dowel_shear shear_force",
    "bar.width": "diameter dia diam d db ø φ size bar_size dowel_size dowel_diameter bar_diameter",
    "bar.embedment": "embedment_length embedded_length",
    "bar.E": "es e_steel e_dowel steel_modulus modulus",
    "slab.E": "ec ecm e_concrete concrete_modulus modulus",
    "slab.strength": "fc fck fcu fcm fpc concrete_strength compressive_strength",
    "slab.thickness": "h t d depth slab_depth",
    "E": "youngs_modulus elastic_modulus modulus_of_elasticity",
    "poisson": "nu ν poissons_ratio poisson_ratio",
    "joint_width": "gap opening joint_opening joint_gap",
    "support_modulus": "dowel_support modulus_of_dowel_support dowel_support_modulus",
    "k_subgrade": "k ks kv k_value subgrade subgrade_modulus subgrade_reaction "
    "modulus_of_subgrade_reaction",
    "k_lateral": "kh",
    "wheel_loads": "load p wheel wheel_load",
    "joint:spacing": "s dowel_spacing",
    "joint:count": "n dowels number_of_dowels",
    "spacings": "s spacing dowel_spacing",
    "tyre_radius": "tire_radius contact_radius",
    "safety_factor": "fs fos sf factor_of_safety",
    "required_safety_factor": "fs fos sf factor_of_safety safety_factor",
    "edges": "length l span spans",
    "EI": "rigidity bending_stiffness flexural_rigidity",
    "section.E": "e ec ecm modulus",
    "section.inertia": "i ix moment_of_inertia second_moment",
    "section.depth": "h t height thickness",
    "beam:width": "b breadth",
    "force.value": "load p v f force point_load column_load magnitude",
    "moment.value": "m moment magnitude",
    "line_load.q_start": "q w udl value load line_load uniform_load",
    "spring.stiffness": "k",
    "pile:shear": "load h v lateral_load horizontal_load",
    "overturning": "m moment",
    "compression": "p n axial axial_load vertical_load",
    "pile.diameter": "d b dia diam width",
    "pile.stick_up": "free_length free_height eccentricity",
    "layer.kind": "type model soil",
    "layer.strength": "su cu c cohesion undrained_strength qu ucs",
    "layer.strain50": "e50 eps50 epsilon50 ε50",
    "panels.weight": "self_weight",
    "temperature_difference": "dt delta_t gradient temperature_gradient",
    "yield_stress": "fy fyk yield_strength",
    "halfspace:z": "depth",
    "pressure": "q load",
    "point.force": "load p value",
    "radius": "r",
    "uplift": "load p tension",
    "bearing.load": "p",
    "allowed.deflection": "settlement",
    "prestress": "preload lock_off lock_off_load",
    "head_load": "load p force pull",
    "cohesion": "c cu su",
    "friction_angle": "phi φ ϕ",
    "unit_weight": "gamma γ density",
    "friction": "mu μ friction_coefficient",
    "crcp:diameter": "dia diam d db ø φ bar_size bar_diameter",
    "steel_ratio": "p rho ρ reinforcement_ratio percent_steel steel_percentage",
    "tensile_strength": "ft fct fctm",
    "yield_strength": "fy fyk",
    "temperature_drop": "dt δt delta_t temperature",
    "expansion": "alpha α cte",
    "E_steel": "es",
    "modular_ratio": "n",
}
_USUAL_TABLES = {
    "bar": "dowel dowels steel",
    "slab": "concrete pavement",
    "force": "load loads point_load column",
    "line_load": "load loads udl uniform_load distributed_load",
    "pin": "support supports pinned roller",
    "spring": "support supports",
    "allowed": "limits limit allowable checks",
    "layers": "soil",
    "layer": "soil layers strata",
}
# Any other word may make another quantity of a term: an axle load is no wheel's.
_QUALIFIERS = re.compile(
    r"\b(?:the|of|per|design|applied|factored|service|nominal|max|peak|value|dowel|bar|[^\W_])\b"
)


def doubtful_capitals(written: Collection[str], schema: Schema) -> list[str]:
    """Of keys whose letter case, which is ignored, tells an engineer of another quantity."""
    warning = (
        "K was read as k, the stiffness per length of the dowel; if it is the modulus of dowel "
        "support, whose usual sign is K, write support_modulus"
    )
    return [warning] * ("K" in written and "support_modulus" in schema)


def usual_keys(written: str, names: Iterable[str], kind: str) -> list[str]:
    """Those of the names for which `written` is a usual term, as it is or without a qualifier."""
    whole = plain(re.sub(r"['’′`]", "", written[:80]).replace("µ", "μ"))
    whole = {"f_c": "fc", "f_ck": "fck"}.get(whole, whole)
    core = "_".join(_QUALIFIERS.sub("", re.sub(r"[\W_]+", " ", whole)).split())
    terms = {name: {*_terms(name, kind), _own(name)} for name in names}
    return [n for n in terms if whole in terms[n]] or [n for n in terms if core in terms[n]]


def usual_tables(written: str) -> list[str]:
    return [name for name, words in _USUAL_TABLES.items() if plain(written) in words.split()]


def _own(name: str) -> str:
    return plain(_without_items(name).rpartition(".")[2])


def _without_items(name: str) -> str:
    return re.sub(r"\.\d+", "", name)


def _terms(name: str, kind: str) -> list[str]:
    full = _without_items(name)
    entries = (full, full.rpartition(".")[2], f"{kind}:{full}")
    return " ".join(_USUAL_WORDS.get(entry, "") for entry in entries).split()


def misspelt(written: str, names: Iterable[str]) -> str | None:
    """The one name that is a slip or two away. Short names, such as EI and GA, differ by design."""
    text = plain(written)[:80]
    allowed = 0 if len(text) < 4 else 1 if len(text) < 9 else 2
    slips = {name: _slips(text, plain(name)) for name in names if abs(len(name) - len(text)) <= 2}
    least = [name for name in slips if slips[name] == min(allowed, *slips.values())]
    return least[0] if len(least) == 1 else None


def _slips(a: str, b: str) -> int:
    """Letters added, dropped, changed or swapped (the Damerau-Levenshtein distance)."""
    rows = [list(range(len(b) + 1))]
    for i, letter in enumerate(a, 1):
        row = [i]
        for j, other in enumerate(b, 1):
            row.append(min(rows[-1][j] + 1, row[-1] + 1, rows[-1][j - 1] + (letter != other)))
            if i > 1 and j > 1 and (a[i - 2], letter) == (other, b[j - 2]):
                row[-1] = min(row[-1], rows[-2][j - 2] + 1)
        rows.append(row)
    return rows[-1][-1]
