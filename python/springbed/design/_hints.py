"""The key that a writer most likely meant: by the field's usual words, or by a slip of spelling."""

import re
from collections.abc import Collection, Iterable
from fractions import Fraction

from springbed._base.errors import InputError
from springbed.design._kind import Kind
from springbed.design._schema import Key, Schema, plain
from springbed.design.text.units import WrongDimension, conversion, fits

# Each key, with or without its table, or [table], and what else engineers call it. These are the
# ones that several kinds share, and each kind adds its own.
_USUAL_WORDS = {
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
    "wheel_loads": "load p wheel wheel_load",
    "tyre_radius": "tire_radius contact_radius",
    "safety_factor": "fs fos sf factor_of_safety",
    "EI": "rigidity bending_stiffness flexural_rigidity",
    "yield_stress": "fy fyk yield_strength",
    "pressure": "q load",
    "point.force": "load p value",
    "radius": "r",
    "allowed.deflection": "settlement",
    "prestress": "preload lock_off lock_off_load",
    "cohesion": "c cu su",
    "friction_angle": "phi φ ϕ",
    "unit_weight": "gamma γ density",
    "expansion": "alpha α cte",
    "[bar]": "dowel dowels steel",
    "[slab]": "concrete pavement",
    "[allowed]": "limits limit allowable checks",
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


def usual_keys(written: str, names: Iterable[str], kind: Kind) -> list[str]:
    """Those of the names for which `written` is a usual term, as it is or without a qualifier."""
    whole = plain(re.sub(r"['’′`]", "", written[:80]).replace("µ", "μ"))
    whole = {"f_c": "fc", "f_ck": "fck"}.get(whole, whole)
    core = "_".join(_QUALIFIERS.sub("", re.sub(r"[\W_]+", " ", whole)).split())
    terms = {name: {*_terms(name, kind), _own(name)} for name in names}
    return [n for n in terms if whole in terms[n]] or [n for n in terms if core in terms[n]]


def usual_tables(written: str, kind: Kind) -> list[str]:
    return [name for name in kind.schema if plain(written) in _terms(f"[{name}]", kind)]


def _own(name: str) -> str:
    return plain(_without_items(name).rpartition(".")[2])


def _without_items(name: str) -> str:
    return re.sub(r"\.\d+", "", name)


def _terms(name: str, kind: Kind) -> list[str]:
    full = _without_items(name)
    shared = (_USUAL_WORDS.get(entry, "") for entry in (full, full.rpartition(".")[2]))
    return " ".join([*shared, kind.usual_words.get(full, "")]).split()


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


def exact_factor(kind: Kind, key: Key, unit: str, units: str) -> Fraction:
    """From a unit that was written for a key to the system's."""
    try:
        return conversion(unit, key.dimension, units)
    except WrongDimension as error:
        raise InputError(f"{error}{_other_keys(kind, key, unit)}") from None


def _other_keys(kind: Kind, key: Key, unit: str) -> str:
    """Those that a k in force per length cubed may stand for."""
    if key is not kind.schema.get("k") or not fits(unit, "force/length^3"):
        return ""
    if "panels" in kind.schema:
        return ". For the subgrade's modulus, give panels.k_subgrade"
    meanings = {
        "support_modulus": "a modulus of dowel support, give support_modulus",
        "k_subgrade": "a subgrade modulus, give k_subgrade"
        + " and width" * ("width" in kind.schema),
    }
    return "".join(f". For {words}" for name, words in meanings.items() if name in kind.schema)
