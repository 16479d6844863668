"""Elements to test on, and the measure of a matrix's error."""

from math import inf

import numpy as np
from hypothesis import strategies as st

from batch.checks import decades

ELEMENT = {"length": 5.0, "EI": 2000.0, "k": 64.0}

# With ELEMENT, whose roots are repeated at a k_shear of 716.
KINDS = {
    "winkler": {},
    "complex roots": {"k_shear": 300.0},
    "real roots": {"k_shear": 5000.0},
    "compression": {"k_shear": -100.0},
    "shear": {"GA": 900.0},
    "shear, real roots": {"GA": 50.0},
    "tension and shear": {"k_shear": 800.0, "GA": 900.0},
    "compression and shear": {"k_shear": -80.0, "GA": 900.0},
}


def error(found, exact):
    """The greatest |ΔKij|/sqrt(Kii·Kjj) of each matrix."""
    assert np.shape(found) == np.shape(exact)
    root = np.sqrt(np.abs(np.diagonal(exact, axis1=-2, axis2=-1)))
    return np.max(np.abs(found - exact) / root[..., None] / root[..., None, :], axis=(-2, -1))


def load_error(found, exact):
    """The error of forces and of moments, each over the larger of the two ends' values."""
    assert np.shape(found) == np.shape(exact)
    size = np.maximum(np.abs(exact), np.roll(np.abs(exact), 2, axis=-1))
    return np.max(np.abs(found - exact) / size, axis=-1)


def element(beta_L, tension=0.0, shear=0.0, length=3.0, EI=7.0):
    """`tension` is k_shear and `shear` is 1/GA, each over its value for repeated roots."""
    k = 4 * EI * (beta_L / length) ** 4
    force = np.sqrt(k * EI)
    GA = force / (2 * shear) if shear else inf
    return {"length": length, "EI": EI, "k": k, "k_shear": 2 * force * tension, "GA": GA}


@st.composite
def elements(draw, beta_L=(-6, 4), most=4):
    """Elements in any units, with up to half the compression that buckles an endless beam."""
    shear = draw(st.just(0.0) | decades(-4, most))
    buckling = 1 - shear if shear < 0.5 else 0.25 / shear
    tension = draw(
        st.just(0.0) | decades(-4, most) | decades(-4, -0.3).map(lambda share: -share * buckling)
    )
    return element(
        draw(decades(*beta_L)), tension, shear, draw(decades(-3, 4)), draw(decades(-6, 15))
    )


def columns(cases):
    """A list of keyword arguments as those of one batch."""
    return {name: np.array([case[name] for case in cases]) for name in cases[0]}
