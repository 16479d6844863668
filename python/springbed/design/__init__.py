"""Design cases: read one, solve it, check it against its limits, write its sheet, and sweep it.

It needs the extra `[cli]`, and the command `springbed` is a shell over it.
"""

from springbed.design._case import Case, example, load
from springbed.design._outcome import Check, Outcome
from springbed.design._sweep import Sweep, sweep

__all__ = ["Case", "Check", "Outcome", "Sweep", "example", "load", "sweep"]
