"""Case files as people save them, and mistakes in them."""

import math

import pytest

from design.tools import case
from springbed.design.text.units import conversion

DOWEL = case("dowel", {"Steel": "Béton"})
WINDOWS = DOWEL.encode("cp1252")


@pytest.mark.parametrize(
    "saved",
    [
        *(DOWEL.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be")),
        WINDOWS,
        DOWEL.replace("\n", "\r\n"),
        DOWEL.replace("\n", "\r"),
        DOWEL.replace(" = ", "\u00a0= "),
        DOWEL.replace("[bar]", "[Bar]").replace('"winkler"', '"Winkler"'),
        DOWEL.replace("width = 1.5", 'width = "38,1 mm"'),
    ],
    ids=range(9),
)
def test_saved_forms(command, saved):
    found = command.json(saved)
    assert found["title"].startswith("Béton")
    assert bool(found["warnings"]) == (saved is WINDOWS)
    assert found["results"]["bearing_stress"]["value"] == pytest.approx(2326.6, abs=0.05)


def test_a_code_page_that_breaks_the_syntax_is_named(command):
    saved = case("dowel", {"Steel": "表示"}).encode("cp932")
    assert command.run(saved).refusal().endswith("save it as UTF-8")


@pytest.mark.parametrize(
    ("unit", "dimension", "units", "factor"),
    [
        ("ft", "length", "in-lb", 12),
        ("KSI", "force/length^2", "mm-N", 6.894757),
        ("N/mm²", "force/length^2", "m-kN", 1000),
        ("pcf", "force/length^3", "m-kN", 0.1570875),
        ("pci", "force/length^3", "ft-lb", 1728),
        ("psi/in", "force/length^3", "in-kip", 1e-3),
        ("lb-ft", "force*length", "m-N", 1.355818),
        ("kNm", "force*length", "mm-N", 1e6),
        ("kNm/rad", "force*length", "mm-N", 1e6),
        ("kip-ft / RAD", "force*length", "in-lb", 12000),
        ("in.", "length", "mm-N", 25.4),
        ("in.-lb.", "force*length", "ft-lb", 1 / 12),
        ("in.lb", "force*length", "ft-lb", 1 / 12),
        ("lb./in.²", "force/length^2", "ft-lb", 144),
        ("kNm2", "force*length^2", "m-N", 1000),
        ("Nmm²", "force*length^2", "m-N", 1e-6),
        ("kNm^-2", "force/length^2", "m-N", 1000),
        ("kN/Nmm", "1/length", "m-N", 1e6),
        ("°C", "temperature", "in-lb", 1.8),
        ("/degF", "1/temperature", "m-N", 1.8),
        ("deg", "radian", "m-N", math.pi / 180),
        ("%", "1", "m-N", 0.01),
    ],
)
def test_units(unit, dimension, units, factor):
    assert conversion(unit, dimension, units) == pytest.approx(factor, rel=1e-6)


@pytest.mark.parametrize(
    ("kind", "old", "new", "message"),
    [
        ("dowel", "shear =", "sheer =", "'sheer' is an unknown key; did you mean shear?"),
        ("dowel", "shear =", "embedment =", "did you mean bar.embedment?"),
        ("dowel", "[slab]", "[slab]\nunits = 1", "above the first [table]"),
        ("dowel", "shear = 2127", "", "shear is missing"),
        ("dowel", "embedment = 8.9375", "", "bar.embedment is missing"),
        ("dowel", "format = 1", "", "format is missing"),
        ("dowel", "format = 1", "format = 2", "needs a later springbed"),
        ("dowel", "format = 1", 'format = 1\nUnits = "m-N"', "units is given twice"),
        ("dowel", "shear =", "Shear = 1\nshear =", "shear is given twice"),
        ("dowel", '"in-lb"', '"SI"', "units is 'SI', but it must be one of"),
        ("dowel", "2127", '"5 mm"', "shear: the unit 'mm' has the wrong dimension"),
        ("dowel", "2127", '"5 slug"', "shear: the unit 'slug' has the wrong dimension"),
        ("dowel", "2127", '"5 kipz"', "shear: the unit 'kipz' is unknown"),
        ("dowel", "2127", '"1,250 kN"', "shear: '1,250' is ambiguous"),
        ("dowel", "2127", '"5 kN/m m"', "put its divisor in brackets"),
        ("dowel", "2127", "5 kN", "not valid TOML"),
        ("dowel", "2127", "[1, 2]", "shear is [1, 2], but it must be one number"),
        ("dowel", "2127", "true", "shear is True"),
        ("dowel", "2127", "nan", "shear is nan"),
        ("dowel", "width = 1.5", "width = -1.5", "bar.width is -1.5"),
        ("beam", "1e5]", "-1]", "EI.2 is -1"),
        ("beam", "x = 11", "x = 13", "force.2.x is 13"),
        ("beam", "[allowed]", "[[pin]]\nx = 1\n[[spring]]\nx = 20\n[allowed]", "spring.1.x is 20"),
        ("dowel", "2127", '"5 kN/rad"', "the unit 'kN/rad' has the wrong dimension"),
        (
            "beam",
            "[allowed]",
            '[[spring]]\nx = 1\nrotational_stiffness = "5 kNm/deg"\n[allowed]',
            "the unit 'kNm/deg' has the wrong dimension",
        ),
        ("beam", "reaction = 350", "reaction = 0", "the limit on reaction is 0"),
        ("halfspace", "y = 0", "y = [0, 1]", "a list of the same length"),
        ("plates", "head_load", "head_displacement = 1\nhead_load", "give only one of"),
        ("end-anchors", "[slab]", "[slab]\nstrength = 4000", "'slab.strength' is an unknown key"),
        pytest.param("dowel", "2127", "1 #" + "x" * 10**6, "1,000,000 bytes", id="size"),
        pytest.param("dowel", "2127", "[" * 10**5, "nested 8 deep", id="brackets"),
        pytest.param("dowel", "shear", "a." * 10**5 + "b", "nested 8 deep", id="dots"),
        pytest.param("dowel", "2127", "0x" + "f" * 5000, "100 characters", id="digits"),
        pytest.param("joint", "[6, 18", "[" + "1," * 2000 + "2", "1,000 items", id="items"),
        pytest.param("dowel", "2127", f'"1 {"m*" * 21}m"', "40 characters", id="unit"),
        ("dowel", "2127", '"1 m**9**9**9"', "cannot be read"),
    ],
)
def test_mistakes(command, kind, old, new, message):
    line = command.run(case(kind, {old: new})).refusal()
    assert line.startswith("case.toml: ")
    assert message in line


@pytest.mark.parametrize(
    ("kind", "old", "new", "warning"),
    [
        ("joint", '"friberg"', '"slab"', "spread has no effect with the method slab"),
        ("joint", "# tyre", "tyre", "tyre_radius has no effect with the method friberg"),
        ("dowel", "strength =", "#", "safety_factor has no effect without slab.strength"),
        ("halfspace", "y = 0", "y = 0\nconcentration = 4", "concentration has no effect"),
    ],
)
def test_keys_without_effect_are_named(command, kind, old, new, warning):
    assert f"Warning: {warning}" in command.run(case(kind, {old: new})).out
