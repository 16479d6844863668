"""The results of many load cases or positions, with the one that governs."""

from __future__ import annotations

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from springbed._base.arrays import Values
from springbed._base.records import Result
from springbed.beam._solution import Extremes

Governs: TypeAlias = Values | str | NDArray[np.str_]


class Envelope(Result):
    """The least and the greatest value of a result at a point.

    Attributes:
        governs_min: The name of the combination, or the position of the train [length].
        governs_max: Likewise.
    """

    min: Values
    max: Values
    governs_min: Governs
    governs_max: Governs


class GoverningExtremes(Extremes):
    """Extremes along the whole beam, with what governs each as in an Envelope."""

    governs_min: Governs
    governs_max: Governs
