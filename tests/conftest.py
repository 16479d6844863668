import os

import pytest
from hypothesis import HealthCheck, settings

import springbed as sb
from springbed import _core

# Seeded and quick by default. HYPOTHESIS_PROFILE=thorough searches afresh, and for longer.
_patient = settings(deadline=None, database=None, suppress_health_check=list(HealthCheck))
settings.register_profile("quick", _patient, max_examples=40, derandomize=True)
settings.register_profile("thorough", _patient, max_examples=1000)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))


@pytest.fixture(params=["baseline", "avx2", "avx512"])
def simd(request):
    """Runs a test on every instruction set, and skips those that cannot run here."""
    if request.param not in sb.build_info()["simd_available"]:
        pytest.skip(f"this machine or build lacks {request.param}")
    before = sb.build_info()["simd"]
    _core.cap_simd(request.param)
    yield request.param
    _core.cap_simd(before)
