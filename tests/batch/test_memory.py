"""Memory is inputs plus outputs, and what cannot fit is refused."""

import sys

import numpy as np
import pytest

import springbed as sb
from batch.calls import every_call
from batch.fresh import run_python
from springbed._base import memory


@pytest.mark.parametrize(
    ("listing", "files"),
    [
        (
            "0::/slurm/job/step\n",
            {"slurm/job/memory.max": "7000", "slurm/job/step/memory.max": "max"},
        ),
        ("5:cpu:/\n4:memory:/job\n", {"memory/job/memory.limit_in_bytes": "7000"}),
        ("0::/../outside\n", {"memory.max": "7000"}),
    ],
)
def test_a_limit_on_any_enclosing_cgroup_counts(tmp_path, listing, files):
    for name, text in (files | {"listing": listing}).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert [*memory._group_limits(tmp_path / "listing", tmp_path)] == [7000]


@every_call
def test_a_batch_too_big_for_memory_is_refused(call):
    with pytest.raises(MemoryError, match=r"this batch needs [\d,.]+ GB"):
        call(np.broadcast_to(2.0, 10**13))


@pytest.mark.parametrize("size", [10**7, 2**32, 10**10])
def test_a_size_that_overflows_is_refused_too(size):
    with pytest.raises(MemoryError):
        sb.elements.stiffness(np.broadcast_to(1.0, (size, 1)), np.broadcast_to(1, size), 1)


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
@pytest.mark.parametrize(
    ("call", "doubles"),
    [
        ("sb.elements.load_vector(a, 1, 2, 3, 4, k_shear=5, GA=6)", 4),
        ("sb.elements.load_vector(a[:1000, None], a[:1000], 2, 3, 4)", 4),
        ("sb.elements.load_vector(a, np.broadcast_to(np.float32(1), a.shape), 2, 3, 4)", 4),
        ("sb.dowel.analyze(bar, slab, shear=a, joint_width=0.1, units='in-lb')", 10),
    ],
    ids=["scalars", "outer product", "float32", "dowel"],
)
def test_no_argument_is_expanded_to_the_batch(call, doubles):
    # The peak resident size also sees what the core allocates, unlike tracemalloc.
    code = f"""
        import pathlib, numpy as np, numpy.ma, springbed as sb
        def peak():
            words = pathlib.Path("/proc/self/status").read_text().split()
            return 1024 * int(words[words.index("VmHWM:") + 1])
        bar, slab = sb.dowel.Bar(1, embedment=9, E=29e6, poisson=0.3), sb.Slab(12, 4e6, 0.2)
        a = np.full(1_000_000, 2.0)
        before = peak()
        result = {call}
        print((peak() - before) / a.nbytes)
    """
    assert float(run_python(code).stdout) == pytest.approx(doubles, abs=0.7)
