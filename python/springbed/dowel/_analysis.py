"""One dowel under a given shear."""

from __future__ import annotations

import math
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from springbed._base.arrays import Array, Values, as_real, common_shape
from springbed._base.deferred import Names, computed
from springbed._base.methods import Fields, Run, method
from springbed._base.records import Result
from springbed._base.slab import Slab
from springbed._base.units import Units
from springbed.dowel._bar import Bar

Model: TypeAlias = Literal["winkler", "semi-infinite", "winkler-shear", "vlasov"]

_profile: Run[Fields] = method("dowel.profile")
_bar_stress: Run[Fields] = method("dowel.bar_stress")
_stress_around: Run[Fields] = method("dowel.stress_around")
_stress_below: Run[Fields] = method("dowel.stress_below")
_elastic_deflection: Run[Values] = method("dowel.elastic_deflection")
_arch: Run[Fields] = method("dowel.arch")


class Profile(Result):
    """Values along a dowel.

    Attributes:
        deflection: Into the concrete [length].
        rotation: Of the section [radians].
        moment: Positive sagging [force·length].
        shear: dM/dx [force].
        reaction: Of the concrete [force/length], as in `Analysis`.
    """

    deflection: Values
    rotation: Values
    moment: Values
    shear: Values
    reaction: Values


class BarStress(Result):
    """The greatest magnitudes in the bar itself.

    Attributes:
        peak_moment: [force·length], at `x_peak_moment` from the joint face [length].
        peak_shear: [force]. In a short bar it can exceed the shear across the joint.
        bending_stress: At the top and the bottom of the section [force/length²].
        shear_stress: At its axis: 4/3 of the mean, or 3/2 in a rectangle [force/length²].
        equivalent_stress: By von Mises: the bending stress, or √3 times the shear stress.
        utilisation: That over the yield stress; None without one.
    """

    peak_moment: Values
    x_peak_moment: Values
    peak_shear: Values
    bending_stress: Values
    shear_stress: Values
    equivalent_stress: Values
    utilisation: Values


class StressAround(Result):
    """Bearing stress round a bar [force/length²]: normal to it, and that stress's components."""

    radial: Values
    horizontal: Values
    vertical: Values


class StressBelow(Result):
    """Stress in the concrete [force/length²], compression positive: vertical and across the bar."""

    zz: Values
    yy: Values


class Arch(Result):
    """Values round the lower half of a bar, taken as an arch on springs.

    Attributes:
        deflection: Radially outwards [length].
        radial: Bearing stress [force/length²].
        moment: In the arch, per length of bar [force].
        thrust: Likewise [force/length].
    """

    deflection: Values
    radial: Values
    moment: Values
    thrust: Values


class Analysis(Result):
    """A dowel's values at the joint face.

    Attributes:
        model: The foundation model.
        k: Foundation stiffness per length [force/length²].
        k_shear: Second foundation parameter [force]; 0 except in the Vlasov model.
        gamma: Vlasov's decay with depth; 0 in the other models.
        shear: The shear V that the dowel carries [force].
        face_moment: V·c/2 [force·length].
        deflection: Into the concrete [length].
        rotation: Of the section [radians]; negative under a positive shear.
        relative_deflection: Of one slab against the other [length].
        reaction: q = k·(deflection - any looseness) [force/length].
            In the Vlasov model it is twice that, by the
            thesis's convention for bearing stress (Eq. 3-3).
        uniform_bearing_stress: q/width (Eq. 3-5) [force/length²].
        radial_bearing_stress: At the bottom of the bar, 4q/(π·width) (Eq. 3-7).
        bearing_stress: The peak, q/(width·√0.6) (Eq. 3-8). Under a rectangular bar all three are
            q/width.
        utilisation: Peak stress over `bearing_limits().elastic`; None without a slab strength.
        aci_utilisation: Uniform stress over `bearing_limits().aci`; likewise, and infinite for a
            bar 4 in wide or more, which that limit allows no stress.
    """

    model: Model
    k: Values
    k_shear: Values
    gamma: Values
    shear: Values
    face_moment: Values
    deflection: Values
    rotation: Values
    relative_deflection: Values
    reaction: Values
    uniform_bearing_stress: Values
    radial_bearing_stress: Values
    bearing_stress: Values
    _bar: Bar
    _slab: Slab
    _units: Units
    utilisation: Values = None
    aci_utilisation: Values = None
    _panels: Array | None = None  # of a loose dowel

    def _check_places(self, name: str, places: ArrayLike) -> None:
        """So that the message speaks of the dowels, and not of one of their results."""
        if type(self.k) is np.ndarray:
            common_shape({"the batch of dowels": self.k.shape, name: as_real(name, places).shape})

    def profile(self, x: ArrayLike, *, workers: int = 1) -> Profile:
        """The values at `x` [length] from the joint face (Lorenz Eqs. 2-5 and 2-15).

        `x` broadcasts against the batch: `x[:, None]` gives every dowel at every x.
        """
        self._check_places("x", x)
        return Profile._of(_profile(locals()))

    def bar_stress(self, yield_stress: ArrayLike | None = None, *, workers: int = 1) -> BarStress:
        """The bar's peak moment, shear and stresses, against any `yield_stress` [force/length²]."""
        return BarStress._of(_bar_stress(locals()))

    def stress_around(
        self, angle: ArrayLike, x: ArrayLike = 0, *, workers: int = 1
    ) -> StressAround:
        """The bearing stress round the bar at `x` [length] (Lorenz Eqs. 3-7 and 3-9 to 3-11).

        `angle` [degrees] runs from the bottom of the bar, and locates the point
        (width/2·sin, height/2·cos). The stress is zero beyond ±90°.
        """
        return StressAround._of(_stress_around(locals()))

    def stress_below(
        self, z: ArrayLike, *, concentration: ArrayLike = 5, workers: int = 1
    ) -> StressBelow:
        """The stress at `z` [length] below the bar, at the joint face (Lorenz Eqs. 3-15 and 3-17).

        `concentration` is the thesis's n, from 3 to 20. Its kernel is calibrated, and is in
        equilibrium only at 3, where it is Westergaard's. Up to 4, `yy` is infinite at z = 0.
        """
        self._check_places("z", z)
        return StressBelow._of(_stress_below(locals()))

    def elastic_deflection(
        self,
        z: ArrayLike = 0,
        *,
        concentration: ArrayLike = 5,
        confined: bool = False,
        workers: int = 1,
    ) -> Values:
        """The shortening [length] of the concrete between the depth `z` and the slab's base.

        It is 2/3 of the integral of σz/E (Lorenz Eq. 3-18), or if `confined` the whole integral of
        (σz - ν σy)/E (Eq. 3-16), with the stresses of `stress_below`.
        """
        self._check_places("z", z)
        return _elastic_deflection(locals())

    def arch(
        self,
        angle: ArrayLike = 0,
        *,
        EI: ArrayLike = math.inf,
        movement: ArrayLike = 0,
        modulus: ArrayLike | None = None,
        workers: int = 1,
    ) -> Arch:
        """The bar's lower half at the joint face, as a half ring on springs (Lorenz Eq. 3-14).

        Args:
            angle: From the bottom of the bar, within ±90 [degrees].
            EI: Of the ring, per length of bar [force·length]. Rigid, it gives Eq. 3-7's stress.
            movement: Of the ring's ends, radially outwards [length].
            modulus: Of the springs [force/length³]; the thesis's k per inch if left out.
        """
        return Arch._of(_arch(locals()))


def analysis_of(found: Fields, given: Fields) -> Analysis:
    return Analysis._of(
        {"_panels": None} | found,
        model=given["model"],
        _bar=given["bar"],
        _slab=given["slab"],
        _units=given["units"],
    )


def analyze(
    bar: Bar,
    slab: Slab,
    *,
    shear: ArrayLike,
    joint_width: ArrayLike,
    model: Model = "winkler",
    k: ArrayLike | None = None,
    k_shear: ArrayLike | None = None,
    support_modulus: ArrayLike | None = None,
    safety_factor: ArrayLike = 1,
    looseness: ArrayLike | None = None,
    units: Units,
    only: Names | None = None,
    workers: int = 1,
) -> Analysis:
    """Deflection and bearing stress of a dowel (Lorenz, chapters 2 and 3).

    Args:
        shear: The shear V that the dowel carries across the joint [force].
        joint_width: The gap c [length]. The moment V·c/2 acts at each face.
        model: "winkler" is a finite beam on springs; "semi-infinite" is Friberg's endless one;
            "winkler-shear" adds shear deformation, which matters for FRP; "vlasov" has the
            two-parameter foundation of the concrete below the bar.
        k: Foundation stiffness per length [force/length²], in place of `contact_modulus`.
        k_shear: With `k`, both parameters of the "vlasov" model [force], in place of its own.
        support_modulus: `k` over the bar's width [force/length³].
        safety_factor: On the elastic limit.
        looseness: The gap that the bar crosses before it bears, on each side [length]. Results
            then hold 1e-6. Only "winkler" and "winkler-shear" take it.
        units: The unit system of all values.
        only: The results to store. Any other is computed when it is first read.
        workers: Threads to use; -1 for all cores.
    """
    return computed(Analysis, "dowel.analyze", locals(), analysis_of)
