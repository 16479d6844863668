"""Units convert with one rounding, and places that differ by rounding are one."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from design.tools import case
from springbed.design.text.scaling import scaled, scaled_column
from springbed.design.text.units import conversion

POUND, INCH = Fraction("4.4482216152605"), Fraction("0.0254")
FACTORS = [
    ("in", "length", "ft-kip", Fraction(1, 12)),
    ("m", "length", "mm-N", Fraction(1000)),
    ("mm", "length", "in-lb", 1 / (1000 * INCH)),
    ("ksi", "force/length^2", "m-kN", POUND / INCH**2),
    ("kN", "force", "in-lb", 1000 / POUND),
    ("pcf", "force/length^3", "in-lb", Fraction(1, 1728)),
    ("degC", "temperature", "in-lb", Fraction(9, 5)),
    ("%", "1", "in-lb", Fraction(1, 100)),
]
decimals = st.builds(
    lambda digits, power: Decimal(digits).scaleb(power),
    st.integers(-(10**9), 10**9),
    st.integers(-12, 4),
)


def beam(units, **keys):
    lines = [f"{name} = {value}" for name, value in keys.items()]
    return "\n".join(['format = 1\nkind = "beam"', f'units = "{units}"', *lines])


@pytest.mark.parametrize(("unit", "dimension", "units", "factor"), FACTORS)
@given(typed=st.lists(decimals, min_size=1))
def test_a_typed_number_is_rounded_once(unit, dimension, units, factor, typed):
    assert conversion(unit, dimension, units) == factor
    numbers, expected = list(map(float, typed)), [float(Fraction(n) * factor) for n in typed]
    assert [scaled(number, factor) for number in numbers] == expected
    assert scaled_column(np.array(numbers), factor).tolist() == expected


def test_extreme_numbers_convert(command):
    numbers = [0, 1e-320, -1e-200, 1 / 3, 1e300, np.inf]
    for found in (
        scaled_column(np.array(numbers), Fraction(12)),
        [scaled(n, Fraction(12)) for n in numbers],
    ):
        assert list(found) == pytest.approx([12 * n for n in numbers], rel=1e-3, abs=0)
    assert (
        "too large" in command.run(case("dowel", {"shear = 2127": 'shear = "1e308 kip"'})).refusal()
    )


def test_a_load_on_a_pin_in_other_units(command):
    text = beam(
        "ft-kip",
        edges=[0, 40],
        EI=5e5,
        k=700,
        pin="[{x = 0}, {x = 20}, {x = 40}]",
        force='[{x = "240 in", value = 200}]',
        line_load="[{x_start = 0, x_end = 40, q_start = 2}]",
        allowed="{shear = 50}",
    )
    assert command.run(text).status == 0
    assert command.results(text)["min_shear"] == pytest.approx(-16.357, abs=5e-4)
    swept = command.sweep(text, "force.x [in]\n240\n20 ft\n6.096 m\n")
    assert swept.column("min_shear") == pytest.approx([-16.357] * 3, abs=5e-4)


def test_the_shear_at_a_load_has_one_sign_in_any_unit(command):
    text = beam(
        "ft-kip", edges=[0, 12], EI=2e5, k=300, x='[6, "72 in"]', force="{x = 6, value = 40}"
    )
    assert command.results(text)["shear"] == pytest.approx([-20, -20])


def test_a_load_at_the_end_in_other_units(command):
    text = beam("m-kN", edges=[0, 5.1], EI=2e5, k=3e4, force='{x = "5100 mm", value = 40}')
    assert command.results(text)["max_deflection_x"] == 5.1
    refusal = command.run(text.replace("5100", "5101")).refusal()
    assert refusal.endswith("force.1.x is 5.101, which is off the beam from 0 to 5.1")


def test_two_pins_in_one_place_in_other_units(command):
    pins = '[{x = 4020}, {x = "4.02 m"}]'
    text = beam("mm-N", edges=[0, 8000], EI=2e14, k=30, pin=pins, force="{x = 900, value = 4e4}")
    assert "pin.2.x is 4020, where another rigid support" in command.run(text).refusal()
