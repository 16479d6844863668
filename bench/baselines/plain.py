"""Builds plain_loops.c for one instruction set, and calls its loops."""

import ctypes
import subprocess
from pathlib import Path

import numpy as np

DOWEL_RESULTS = (
    *("k", "shear", "face_moment", "deflection", "rotation", "relative_deflection", "reaction"),
    *("uniform_bearing_stress", "radial_bearing_stress", "bearing_stress"),
    *("utilisation", "aci_utilisation"),
)
FLAGS = {
    "baseline": [],
    "avx2": ["-march=native", "-mno-avx512f"],
    "avx512": ["-march=native", "-mprefer-vector-width=512"],
}


class Loops:
    def __init__(self, simd, folder):
        # Linking is a step of its own, since with -ffast-math it would make the whole process
        # flush subnormal numbers to zero.
        source = Path(__file__).with_name("plain_loops.c")
        compiled, library = (folder / f"plain_{simd}.{suffix}" for suffix in ("o", "so"))
        flags = ["-O3", *FLAGS[simd], "-ffast-math", "-fopenmp-simd", "-fPIC"]
        for arguments in (
            [*flags, "-c", source, "-o", compiled],
            ["-shared", compiled, "-o", library, "-lmvec", "-lm", "-Wl,--no-undefined"],
        ):
            subprocess.run(["gcc", *arguments], check=True, capture_output=True)
        self._library = ctypes.CDLL(str(library))

    def bind(self, name, *arguments, results):
        """A function that runs a loop into arrays of the shapes `results`, and returns those.

        The arguments are converted and the arrays are made beforehand, so neither is timed.
        """
        arrays = [_aligned(shape) for shape in results]
        converted = [_to_c(value) for value in (*arguments, *arrays)]
        loop = getattr(self._library, name)

        def run():
            loop(*converted)
            return arrays[0] if len(arrays) == 1 else arrays

        return run


def _aligned(shape):
    """An empty array that starts a cache line."""
    room = np.empty(np.prod(shape) + 8)
    first = -room.ctypes.data // 8 % 8
    return room[first : first + np.prod(shape)].reshape(shape)


def _to_c(value):
    if isinstance(value, int):
        return ctypes.c_long(value)
    if isinstance(value, float):
        return ctypes.c_double(value)
    return np.ascontiguousarray(value, float).ctypes.data_as(ctypes.c_void_p)
