"""The beam, and solving it."""

from __future__ import annotations

import functools
import math
from collections.abc import Iterable, Sequence
from dataclasses import field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from springbed._base.arrays import Array, Flags, Numbers, Values, as_bools, read_only
from springbed._base.deferred import found_once
from springbed._base.errors import InputError, instance, listed
from springbed._base.methods import Fields, Run, method
from springbed._base.records import Mixed, Parameters, Result
from springbed.beam._beds import BEDS, LINKS, AnyBed, CurveLink, Link
from springbed.beam._loads import KINDS as LOADS
from springbed.beam._loads import GroundMovement, Load, Loads
from springbed.beam._solution import Solved
from springbed.beam._supports import KINDS, Support, Supports

_check_spans = method("beam._check_spans")
_check_hinges = method("beam._check_hinges")
_solve: Run[Fields] = method("beam.solve")
_solve_nonlinear: Run[Fields] = method("beam.solve_nonlinear")
_pulls: Run[Values] = method("beam.pulls")
_load_factor: Run[Values] = method("beam.load_factor")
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
            If left out, it lifts off soil: a `k_subgrade` with no shear layer, or `ground.Layers`.
            A plain `k` then acts both ways, as does ground that moves under a beam with no loads.
        supports: Pin, Fixed, Guided, Spring, Supports, Link and CurveLink, anywhere. The ends are
            otherwise free.
        hinges: Their positions [length].
        hinge_stiffness: Of a spring across each hinge [force·length per radian].
        width: That bears on the foundation [length], for its pressure.
        k_subgrade: Subgrade modulus [force/length³]. Times the width, it takes the place of k.
        beds: Bed and CurveBed, which vary, yield or have gaps. They act together with any k.
    """

    _topic = "beam"

    edges: Numbers
    EI: Numbers
    k: Numbers = 0.0
    k_shear: Numbers = 0.0
    GA: Numbers = math.inf
    axial: Numbers = 0.0
    tensionless: Numbers = None
    supports: Sequence[Support | Mixed] = ()
    hinges: Numbers = ()
    hinge_stiffness: Numbers = field(default=0.0, kw_only=True)
    width: Numbers = field(default=None, kw_only=True)
    k_subgrade: Numbers = field(default=None, kw_only=True)
    beds: Sequence[AnyBed | Mixed] = field(default=(), kw_only=True)

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.supports is not Beam.supports:
            self.__dict__["supports"] = listed("supports", self.supports, KINDS)
        if self.beds is not Beam.beds:
            self.__dict__["beds"] = listed("beds", self.beds, BEDS)
        _check_spans({"self": self})
        if type(self.hinge_stiffness) is not float or self.hinge_stiffness:
            _check_hinges({"self": self})

    def _held_at(self) -> list[Any]:
        """The x of each support."""
        return [vars(support)["x"] for support in self.supports]

    def solve(self, loads: Loads, *, workers: int = 1) -> Solution:
        """The response to one load or a list of them (Hetényi's equation, extended).

        It is exact, unless beds, links or a ground movement call for `solve_nonlinear`. Raises
        SolveError for a mechanism, for buckling, or if the foundation cannot hold the loads.
        """
        if type(loads) is not list:
            loads = listed("loads", loads, LOADS)
        if _first_nonlinear(self, loads) is not None:
            return solve_nonlinear(self, loads, workers=workers)
        return Solution._of(_solve(locals()), beam=self)


@functools.cache
def _is_nonlinear(kind: type) -> bool:
    return issubclass(kind, (*BEDS, *LINKS, GroundMovement))


def _first_nonlinear(beam: Beam, loads: Iterable[Load]) -> type | None:
    return next(filter(_is_nonlinear, map(type, (*beam.beds, *beam.supports, *loads))), None)


def linear_loads(purpose: str, beam: Beam, loads: Loads = ()) -> tuple[Load, ...]:
    """The loads as a tuple, for a method that needs the exact solver."""
    loads = listed("loads", loads, LOADS)
    if (kind := _first_nonlinear(instance("beam", beam, Beam), loads)) is not None:
        raise InputError(
            f"{purpose} cannot take a {kind.__name__}, which only Beam.solve and combine can"
        )._with(input="loads" if issubclass(kind, GroundMovement) else "beam")
    return loads


class Solution(Solved, Result):
    """A solved beam, valid at every x.

    In the methods, `x` [length] broadcasts against the batch: `x[:, None]` gives every beam at
    every x. At a jump they return the value on its `side`; at an end, the value inside the beam.

    Attributes:
        beam: The beam that was solved.
        support_forces: From each support, against positive loads [force]; (..., supports).
        support_moments: From each support, against positive moments [force·length].
        foundation_force: The foundation's resultant, against positive loads [force].
        foundation_moment: Its moment about x = 0 [force·length].
        error: The estimated error of deflection and moment, over their peaks; 0 if it is exact.
        yielded_links: For each support, whether it is a link that is at its limit or past the
            rising part of its curve; None if the beam has no links.
    """

    beam: Beam
    support_forces: Array
    support_moments: Array
    foundation_force: Values
    foundation_moment: Values
    _nodes: Array | None
    error: Values = field(default=0.0, kw_only=True)
    _widths: Array | None = field(default=None, kw_only=True)
    _panels: Array | None = field(default=None, kw_only=True)
    _zones: Array | None = field(default=None, kw_only=True)
    yielded_links: NDArray[np.bool_] | None = field(default=None, kw_only=True)
    _loads: tuple[Load, ...] | None = field(default=None, kw_only=True)

    @property
    def pulls(self) -> Flags:
        """Whether the foundation pulls anywhere, by over 1e-4 of its greatest push.

        Springs can, but soil cannot: if they stand for soil, solve again with `tensionless=True`.
        """
        return as_bools(_pulls(locals()))

    @property
    def load_factor(self) -> Values:
        """The factor on the loads at which the beds and links give way; see `load_factor`."""
        if (loads := self._loads) is not None:
            return found_once(self, "_load_factor", lambda: load_factor(self.beam, loads))
        if _first_nonlinear(self.beam, ()) is not None:
            raise InputError("this solution was stored without its loads; solve the beam again")
        return read_only(np.where(np.isnan(self.foundation_force), np.nan, np.inf)[()])


def solve_nonlinear(beam: Beam, loads: Loads, *, workers: int = 1) -> Solution:
    """Solve any beam numerically, to 1e-6 of its peak deflection and moment.

    `Beam.solve` calls this where it must. Raises SolveError for a mechanism, for buckling, or with
    the factor on the loads that the beds and supports can carry.
    """
    loads = listed("loads", loads, LOADS)
    found = _solve_nonlinear(locals())
    yielded = found.pop("yielded_links"), found.pop("yielded_curve_links")
    of_links = found.pop("link_forces"), found.pop("curve_link_forces")
    if any(forces.shape[-1] for forces in of_links):
        # The core gives each kind by itself, and a Solution has them as they were listed.
        kinds = [kind for support in beam.supports for kind in _kinds_of(support)]
        order = np.argsort(np.argsort(kinds, kind="stable"))
        found["yielded_links"] = np.zeros(found["support_forces"].shape, bool)
        for name, others in (
            ("yielded_links", yielded),
            ("support_forces", of_links),
            ("support_moments", map(np.zeros_like, of_links)),
        ):
            found[name] = read_only(np.concatenate([found[name], *others], axis=-1)[..., order])
    return Solution._of(found, beam=beam, _nodes=None, _loads=loads)


def load_factor(beam: Beam, loads: Loads, *, workers: int = 1) -> Values:
    """The factor on the loads at which a beam's beds and links give way. It may be below 1.

    It is infinite where what has no limit holds the beam. Ground movements, settlements, preloads
    and the axial force take no factor. The beam itself stays elastic, so check its moment too.

    It is exact, by limit analysis. With compression or curves that fall, it is the greatest factor
    for which a search in steps finds a stable solution.
    """
    return read_only(_load_factor(locals()))


def _kinds_of(support: Support | Mixed) -> list[int]:
    """For each support in it: 0 if it is linear, 1 for a Link and 2 for a CurveLink."""
    if isinstance(support, Supports):
        fields = np.broadcast(*np.atleast_1d(*support._items().values()))
        return [0] * fields.shape[-1]
    return [1 if isinstance(support, Link) else 2 if isinstance(support, CurveLink) else 0]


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
    loads: Loads,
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
    loads = linear_loads("solve_vlasov", beam, loads)
    return VlasovSolution._of(_solve_vlasov(locals()), beam=beam)
