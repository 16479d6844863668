"""A typed number times a unit's exact factor, rounded once, so that 4.02 m is 4020 mm."""

import math
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from springbed._base.arrays import Array
from springbed._base.errors import InputError

_DIGITS = 15  # a double holds every decimal of so many
_POWERS_OF_TEN = np.array([float(10**n) for n in range(23)])  # which doubles hold exactly


def scaled(number: float | Fraction, factor: Fraction) -> float:
    """A float is taken as its shortest decimal, which is what was typed."""
    if isinstance(number, Fraction):
        return float(number * factor)
    if factor == 1 or not math.isfinite(number):
        return number
    over, under = Decimal(repr(number)).as_integer_ratio()
    try:
        return over * factor.numerator / (under * factor.denominator)
    except OverflowError:
        raise InputError(f"{number:g} is too large in the case's units") from None


def _exact_product(a: Any, b: Any) -> tuple[Array, Array]:
    """The rounded product and its error (Dekker)."""

    def halves(x: Any) -> tuple[Any, Any]:
        spread = x * (2.0**27 + 1)
        high = spread - (spread - x)
        return high, x - high

    (a_high, a_low), (b_high, b_low), product = halves(a), halves(b), a * b
    return product, (a_high * b_high - product) + a_high * b_low + a_low * b_high + a_low * b_low


def scaled_column(numbers: Array, factor: Fraction) -> Array:
    """As `scaled`, but quickly: both the decimals and the factor are held as pairs of doubles."""
    if factor == 1:
        return numbers
    with np.errstate(all="ignore"):
        places = np.nan_to_num(_DIGITS - 1 - np.floor(np.log10(np.abs(numbers))))
        power = _POWERS_OF_TEN[places.clip(0, len(_POWERS_OF_TEN) - 1).astype(int)]
        shifted, error = _exact_product(numbers, power)
        digits = np.rint(shifted)
        rest = np.where(digits / power == numbers, (digits - shifted - error) / power, 0)

        high = float(factor)
        product, error = _exact_product(numbers, high)
        error += numbers * float(factor - Fraction(high)) + rest * high
        return np.where(np.isfinite(error), product + error, product)
