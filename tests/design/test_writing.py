"""Numbers and units as engineers write them. Factors are from NIST SP 811, Appendix B."""

from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from design.tools import case
from springbed import InputError
from springbed.design.text.numbers import Notation
from springbed.design.text.scaling import scaled
from springbed.design.text.units import conversion

STRESS, MODULUS = "force/length^2", "force/length^3"


def read(text, dimension, units):
    number, unit = Notation().split(text)
    return scaled(number, conversion(unit, dimension, units))


@pytest.mark.parametrize(
    ("inches", "texts"),
    [
        (
            150,
            [
                "12'-6\"",
                "12' 6\"",
                "12'6",
                "12’-6”",
                "12′ 6″",
                "12'-6''",
                "12 ft 6 in",
                "12ft-6in.",
            ],
        ),
        (61, ["5'1", "5'-1", "5 ft 1", "5'-01\""]),
        (66.5, ["5'-6 1/2\"", "5'-6-1/2\"", "5' 6½\"", "5'-6.5\"", "5'-6,5\""]),
        (60.5, ["5'-1/2\"", "5'-0 1/2\""]),
        (-66, ["-5'-6\"", "−5' 6"]),
        (
            1.25,
            ["1 1/4 in", '1-1/4"', "1¼ in", "1 ¼”", "1 1/4", "5/4 in", "1 1⁄4 inches", "1250 mils"],
        ),
        (-0.75, ["-3/4 in", "-¾ in"]),
        (4, ["1/3 ft"]),
        (12, ["12-in", "1 FOOT", "1'"]),
        (1250, ["1'250", "1 250 in"]),
    ],
)
def test_lengths_are_exact(inches, texts):
    assert [read(text, "length", "in-lb") for text in texts] == [inches] * len(texts)


@given(st.integers(0, 99), st.integers(0, 11), st.integers(1, 15))
def test_any_feet_inches_and_sixteenths(feet, inches, sixteenths):
    text = f"{feet}'-{inches} {Fraction(sixteenths, 16)}\""
    assert read(text, "length", "in-lb") == 12 * feet + inches + sixteenths / 16


@pytest.mark.parametrize(
    "text",
    ["29x10^6 psi", "29 × 10⁶ psi", "29*10^3 ksi", "2,9·10^7", "29,000 ksi", "29,000,000 PSI"],
)
def test_a_modulus(text):
    assert read(text, STRESS, "in-lb") == 29e6


@pytest.mark.parametrize(
    ("texts", "dimension", "units", "value"),
    [
        (["1 t", "1 Tonne", "1000 kg", "1000 kgf"], "force", "m-kN", 9.80665),
        (["1 t/m2", "1 t/m²", "0.1 kg/cm2", "0.1 ksc"], STRESS, "m-kN", 9.80665),
        (["8 kg/cm3"], MODULUS, "in-lb", 289.0183),
        (
            ["1 tsf", "2 ksf", "2000 lb per sq ft", "2 k/ft2", "2 kips/sq. ft."],
            STRESS,
            "m-kN",
            95.76052,
        ),
        (["1 MNm2", "1 MN·m²", "1e7 kNcm2"], "force*length^2", "m-kN", 1000),
        (["100 kNcm", "1000 KNmm", "1 kN-m"], "force*length", "m-kN", 1),
        (
            ["1 k-ft", "1 ft-k", "1 kipft", "1000 ftlb", "12 in-Kips"],
            "force*length",
            "m-kN",
            1.355818,
        ),
        (["1 k/ft", "1 KLF", "1 kip per foot"], "force/length", "m-kN", 14.59390),
        (["2 Kips", "2k", "1 short ton", "2,000 lbs"], "force", "in-lb", 2000),
        (["9 deg F", "9 degrees F", "9° F", "9 ℉", "5 K", "5 deg. C"], "temperature", "m-N", 5),
        (
            ["5x10^-6 /deg F", "5×10⁻⁶ per °F", "9e-6 1/K", "5e-6 in/in/°F"],
            "1/temperature",
            "m-N",
            9e-6,
        ),
        (["200 microstrain", "200 µε", "0.02 %", "2x10^-4", "1/5000"], "1", "m-N", 2e-4),
        (["10^6 psi", "10³ ksi"], STRESS, "in-lb", 1e6),
        (["1 km"], "length", "m-N", 1000),
    ],
)
def test_units(texts, dimension, units, value):
    found = [read(text, dimension, units) for text in texts]
    assert found == pytest.approx([value] * len(texts), rel=1e-6)


@pytest.mark.parametrize(
    ("text", "dimension", "message"),
    [
        ("5 ton", "force", r"t \(1,000 kgf\), short_ton \(2,000 lb\) or long_ton"),
        ("5 Tons/m2", STRESS, "short_ton"),
        ("1 t/ft2", STRESS, "write tsf"),
        ("30 grad", "degree", r"deg \(360 to a circle\) or gon"),
        ("25 mN/m3", MODULUS, "write MN"),
        ("11/4 in", "length", "as in 1 1/4"),
        ("1 5/4 in", "length", "as in 1 1/4"),
        ("1/0", "1", "not a number"),
        ("5'-13\"", "length", "12 inches or more"),
        ("5 m 1", "length", "cannot be read"),
        ("29x106 psi", STRESS, "cannot be read"),
        ("1,250 in", "length", "write 1250 or 1.25$"),
        ("30,000 MPa", STRESS, "write 30000 or 30$"),
        ("4-Jan", "length", "makes a date of a fraction"),
    ],
)
def test_doubtful_writing_is_refused(text, dimension, message):
    with pytest.raises(InputError, match=message):
        read(text, dimension, "m-kN")


@pytest.mark.parametrize(
    "line", ["“5’-6””", "'''5'-6\"'''", '"5\'-6""', '"66 in”', "„66 in“  # deep", "‘5.5 ft’"]
)
def test_quotes(command, line):
    text = case("end-anchors", {'"5 ft"': line, "Mitchell's": "“Mitchell’s”,"})
    found = command.json(text)
    assert found["inputs"]["anchor.depth"]["value"] == 66
    assert "“Mitchell’s”," in found["title"]


@pytest.mark.parametrize(
    ("written", "system"), [("kN-m", "m-kN"), ("kips, ft", "ft-kip"), ("N mm", "mm-N")]
)
def test_a_system_in_either_order(command, written, system):
    assert command.json(case("footing", {'"in-kip"': f'"{written}"'}))["units"] == system


def test_a_decimal_comma_elsewhere_puts_thousands_in_doubt(command):
    text = case("dowel", {"29000": "29,000"})
    assert command.json(text)["inputs"]["bar.E"]["value"] == 29e6
    assert "'29,000' is ambiguous" in command.run(text.replace("= 1.5\n", '= "1,5 in"\n')).refusal()
