"""The beam, and solving it."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import field

from numpy.typing import ArrayLike

from springbed._base.arrays import Array, Values
from springbed._base.errors import listed
from springbed._base.methods import Fields, Run, method
from springbed._base.records import Parameters, Result
from springbed.beam._loads import Load
from springbed.beam._solution import Solved
from springbed.beam._supports import KINDS, Support

_check_spans = method("beam._check_spans")
_check_hinges = method("beam._check_hinges")
_solve: Run[Fields] = method("beam.solve")
_solve_vlasov: Run[Fields] = method("beam.solve_vlasov")


class Beam(Parameters):
    """A straight beam of one or more spans on an elastic foundation.

    Each property is one value, or one per span along the last axis. Leading axes are a batch.

    Attributes:
        edges: The ends of the spans, increasing [length].
        EI: Bending rigidity [force·length²].
        k: Foundation stiffness per length [force/length²]; may be 0.
        k_shear: Second foundation parameter [force].
        GA: Effective shear rigidity [force].
        axial: Axial tension [force]; compression is negative.
        tensionless: Whether the beam lifts off the foundation, which must be Winkler's there.
        supports: Pin, Fixed, Guided, Spring and Supports, anywhere. The ends are otherwise free.
        hinges: Their positions [length].
        hinge_stiffness: Of a spring across each hinge [force·length per radian].
        width: That bears on the foundation [length], for its pressure.
        k_subgrade: Subgrade modulus [force/length³]. Times the width, it takes the place of k.
    """

    _topic = "beam"

    edges: ArrayLike
    EI: ArrayLike
    k: ArrayLike = 0.0
    k_shear: ArrayLike = 0.0
    GA: ArrayLike = math.inf
    axial: ArrayLike = 0.0
    tensionless: ArrayLike = False
    supports: Sequence[Support] = ()
    hinges: ArrayLike = ()
    hinge_stiffness: ArrayLike = field(default=0.0, kw_only=True)
    width: ArrayLike | None = field(default=None, kw_only=True)
    k_subgrade: ArrayLike | None = field(default=None, kw_only=True)

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.supports is not Beam.supports:
            self.__dict__["supports"] = listed("supports", self.supports, KINDS)
        _check_spans({"self": self})
        if type(self.hinge_stiffness) is not float or self.hinge_stiffness:
            _check_hinges({"self": self})

    def solve(self, loads: Load | Iterable[Load], *, workers: int = 1) -> "Solution":
        """The exact response to one load or a list of them (Hetényi's equation, extended).

        Raises SolveError for a mechanism, for buckling, or if the loads lift, overturn or just
        balance a tensionless beam.
        """
        return Solution._of(_solve(locals()), beam=self)


class Solution(Solved, Result):
    """A solved beam, exact at every x.

    In the methods, `x` [length] broadcasts against the batch: `x[:, None]` gives every beam at
    every x. At a jump they return the value on its `side`; at an end, the value inside the beam.

    Attributes:
        beam: The beam that was solved.
        support_forces: From each support, against positive loads [force]; (..., supports).
        support_moments: From each support, against positive moments [force·length].
        foundation_force: The foundation's resultant, against positive loads [force].
        foundation_moment: Its moment about x = 0 [force·length].
    """

    beam: Beam
    support_forces: Array
    support_moments: Array
    foundation_force: Values
    foundation_moment: Values
    _nodes: Array
    _widths: Array | None = field(default=None, kw_only=True)


class VlasovSolution(Solution):
    """A beam solved on a soil layer. The soil beyond the ends counts as foundation.

    Attributes:
        gamma: The decay of the soil's deflection with depth; 0 under a level beam.
        k: Foundation stiffness per length [force/length²].
        k_shear: Second foundation parameter [force].
    """

    gamma: Values
    k: Values
    k_shear: Values


def solve_vlasov(
    beam: Beam,
    loads: Load | Iterable[Load],
    *,
    E: ArrayLike,
    poisson: ArrayLike,
    depth: ArrayLike,
    width: ArrayLike,
    soil_beyond_ends: bool = True,
    workers: int = 1,
) -> VlasovSolution:
    """Solve a beam on a soil layer over a rigid base, by the modified Vlasov model.

    The soil's k and k_shear (Lorenz Eqs. 2-20 to 2-22) replace the beam's own on every span. Of
    several γ that solve Eq. 2-22, it takes the one of least potential energy.

    Args:
        E: Young's modulus of the soil [force/length²].
        poisson: Its Poisson's ratio, from 0 to below 0.5.
        depth: Its thickness [length].
        width: Of the beam [length].
        soil_beyond_ends: Whether the soil goes on past the ends. It then acts as end springs of
            √(k·k_shear), and its shape there counts towards γ.
    """
    return VlasovSolution._of(_solve_vlasov(locals()), beam=beam)
