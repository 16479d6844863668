"""Models of the laboratory tests of one dowel."""

from __future__ import annotations

from typing import Literal

from numpy.typing import ArrayLike

from springbed._base.arrays import Values
from springbed._base.methods import Fields, Run, method
from springbed._base.records import Result
from springbed._base.slab import Slab
from springbed._base.units import Units
from springbed.dowel._analysis import Analysis, Model
from springbed.dowel._bar import Bar

_shear_test: Run[Fields] = method("dowel.shear_test")
_cantilever_test: Run[Fields] = method("dowel.cantilever_test")


class ShearTest(Result):
    """A dowel between a held block and a loaded one.

    Attributes:
        k: Foundation stiffness per length [force/length²].
        shear: In the dowel across the joint [force].
        deflection: Of the dowel into the loaded block, at its face [length].
        held_deflection: The same in the held block.
        relative_deflection: The step between the two faces, which a test measures [length].
        face_moment: In the dowel at the loaded block's face [force·length].
        held_moment: The same at the held block's.
        reaction: k·deflection [force/length].
        bearing_stress: The peak in the loaded block (Lorenz Eq. 3-8) [force/length²].
    """

    k: Values
    shear: Values
    deflection: Values
    held_deflection: Values
    relative_deflection: Values
    face_moment: Values
    held_moment: Values
    reaction: Values
    bearing_stress: Values


class CantileverTest(Result):
    """The deflection under the load [length], and the `analysis` of the embedded bar."""

    load_deflection: Values
    analysis: Analysis


def shear_test(
    test: Literal["iosipescu", "aashto"],
    bar: Bar,
    block: Slab,
    *,
    shear: ArrayLike,
    joint_width: ArrayLike,
    block_length: ArrayLike,
    block_width: ArrayLike,
    weight: ArrayLike = 0,
    k_support: ArrayLike = 0,
    k: ArrayLike | None = None,
    support_modulus: ArrayLike | None = None,
    relative_deflection: ArrayLike | None = None,
    units: Units,
    workers: int = 1,
) -> ShearTest:
    """The Iosipescu or the AASHTO T253 test, on a Winkler foundation (Lorenz sections 4.5, 4.7).

    The held block is rigid, and the bar deforms in shear across the joint. The rig holds the
    Iosipescu block level. The AASHTO block spans between two joints, and bends.

    Args:
        block: The loaded block's depth and concrete.
        shear: The load at the block's face [force]; in the AASHTO test, at each face.
        joint_width: [length]
        block_length: The whole length of the loaded block [length].
        block_width: [length]
        weight: Of that block per length [force/length].
        k_support: Modulus of an elastic support under it [force/length³].
        k: As for `analyze`, and so is `support_modulus`.
        relative_deflection: A measured step [length], from which to find k instead.
    """
    return ShearTest._of(_shear_test(locals()))


def cantilever_test(
    bar: Bar,
    block: Slab,
    *,
    load: ArrayLike,
    distance: ArrayLike,
    model: Model = "winkler",
    k: ArrayLike | None = None,
    k_shear: ArrayLike | None = None,
    support_modulus: ArrayLike | None = None,
    safety_factor: ArrayLike = 1,
    units: Units,
    workers: int = 1,
) -> CantileverTest:
    """A bar in a held block, with a `load` [force] at a `distance` [length] from its face.

    The bar deforms in shear outside the block (Lorenz section 4.5.5). The other arguments are as
    for `analyze`.
    """
    found = _cantilever_test(locals())
    analysis = Analysis._of(found["analysis"], model=model, _bar=bar, _slab=block, _units=units)
    return CantileverTest(found["load_deflection"], analysis)
