"""What this installation is."""

from pathlib import Path
from typing import Any

from springbed import _core

__version__ = _core.version


def build_info() -> dict[str, Any]:
    """The version, the instruction set in use (`simd`) and those that could run here."""
    return {
        "version": __version__,
        "simd": _core.active_simd(),
        "simd_available": _core.available_simd(),
    }


def get_include() -> str:
    """The folder of the C and C++ headers, for building against this installation."""
    return str(Path(_core.__file__).parent / "include")


def get_cmake_dir() -> str:
    """The folder to give CMake as `springbed_DIR`, for `find_package(springbed)`."""
    return str(Path(_core.__file__).parent / "lib" / "cmake" / "springbed")
