"""The bar, and what follows from it and its slab before any load."""

from __future__ import annotations

from dataclasses import KW_ONLY
from typing import Literal

from numpy.typing import ArrayLike

from springbed._base.arrays import Numbers, Values
from springbed._base.methods import Fields, Run, method
from springbed._base.records import Parameters, Result
from springbed._base.slab import Slab
from springbed._base.units import Units

_section: Run[dict[str, Values]] = method("dowel.Bar")
_contact_modulus: Run[Values] = method("dowel.contact_modulus")
_magnifier: Run[Values] = method("dowel.magnifier")
_bearing_limits: Run[Fields] = method("dowel.bearing_limits")


class Bar(Parameters):
    """A round, elliptical, square or plate dowel. Any number may be an array.

    Attributes:
        width: The horizontal axis of the section [length].
        height: Its vertical axis [length]; the width if left out. It is filled in at once, so
            `dataclasses.replace` must change both to keep a bar round.
        embedment: The length in one slab [length].
        E: Young's modulus along the bar [force/length²].
        poisson: Poisson's ratio.
        G: Shear modulus [force/length²], for FRP; that of an isotropic material if left out.
        section: "round" is a circle or an ellipse, and "rectangular" a square or a plate.
    """

    _topic = "dowel"
    _prefix = "bar."

    width: Numbers
    height: Numbers = None
    _: KW_ONLY
    embedment: Numbers
    E: Numbers
    poisson: Numbers
    G: Numbers = None
    section: Literal["round", "rectangular"] = "round"

    @property
    def area(self) -> Values:
        """Of the section [length²]."""
        return _section(locals())["area"]

    @property
    def inertia(self) -> Values:
        """Second moment of area [length⁴]: width·height³ times π/64, or 1/12 for a rectangle."""
        return _section(locals())["inertia"]

    @property
    def EI(self) -> Values:
        """Bending rigidity [force·length²]."""
        return _section(locals())["EI"]

    @property
    def GA(self) -> Values:
        """Shear rigidity [force], with Cowper's shear factor (Lorenz Eq. 2-23)."""
        return _section(locals())["GA"]


def contact_modulus(
    bar: Bar,
    slab: Slab,
    *,
    method: Literal["lorenz", "vesic"] = "lorenz",
    units: Units,
    workers: int = 1,
) -> Values:
    """An estimate of k [force/length²], the concrete's stiffness per length of bar.

    "lorenz" is Lorenz's Eq. 2-14, which allows for the slab's thickness and gives a RangeWarning
    below 5 in. "vesic" is Eq. 2-13, for infinitely deep concrete.
    """
    return _contact_modulus(locals())


def magnifier(
    bar: Bar,
    slab: Slab,
    *,
    joint_width: ArrayLike,
    concentration: ArrayLike = 5,
    calibrated: bool = True,
    workers: int = 1,
) -> Values:
    """The factor on Vesic's k that allows for the slab's thickness (Lorenz Eq. 3-19).

    With it, a semi-infinite bar deflects as much as the concrete below shortens, which is
    `Analysis.elastic_deflection`. That comes within about 10% of the thesis's fit, Eq. 3-20.
    `calibrated=False` drops Eq. 3-18's factor 2/3, as the thesis's text says, and is far below
    its fit. `joint_width` is a [length].
    """
    return _magnifier(locals())


class BearingLimits(Result):
    """Allowable bearing stresses [force/length²].

    Attributes:
        elastic: On the peak stress, 0.45 f'c over the safety factor (Lorenz Eq. 3-1).
        aci: On the uniform stress, (4 - width/in)·f'c/3 (ACI Committee 325).
    """

    elastic: Values
    aci: Values


def bearing_limits(
    bar: Bar, slab: Slab, *, safety_factor: ArrayLike = 1, units: Units, workers: int = 1
) -> BearingLimits:
    """Both limits on bearing stress [force/length²] (Lorenz Eq. 3-1; ACI Committee 325).

    The slab needs a `strength`. The ACI limit has its own margin, and takes no `safety_factor`.
    """
    return BearingLimits._of(_bearing_limits(locals()))
