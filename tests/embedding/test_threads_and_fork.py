"""Calls from a host program's threads, and from the processes that it forks."""

import multiprocessing
import pickle
import sys
import sysconfig
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import springbed as sb
from api.calls import CALLS
from api.pickles import contents
from batch.fresh import run_python
from springbed.beam import Beam, Force

SLAB = sb.Slab(thickness=12, E=4.415e6, poisson=0.18)
BEAM = Beam(edges=[0, 4, 10], EI=[2e5, 1e5], k=3e4)
SQUARE = sb.halfspace.Rectangle(0, 0, 1, 1, 1)


def study(seed):
    """Calls on shared objects, large enough to start the library's own threads."""
    x = np.random.default_rng(seed).uniform(1, 2, 30_000)
    bars = sb.dowel.Bar(width=x, embedment=9, E=29e6, poisson=0.29)
    dowels = sb.dowel.analyze(bars, SLAB, shear=2127, joint_width=0.125, units="in-lb", workers=2)
    with pytest.raises(sb.InputError, match=rf"length\[{seed}\]"):
        sb.elements.stiffness([1] * seed + [-1], 1, 1)
    return np.concatenate(
        [
            dowels.deflection,
            sb.elements.stiffness(x, 2000, 64, workers=2)[:, 0, 0],
            sb.halfspace.vertical_stress(SQUARE, 0, 0, x, workers=2),
            BEAM.solve([Force(x[0], 100)]).deflection(x),
        ]
    )


def test_many_threads_agree_with_one():
    together = threading.Barrier(8, timeout=120)

    def start_together(seed):
        together.wait()
        return study(seed)

    with ThreadPoolExecutor(8) as pool:
        found = list(pool.map(start_together, range(16)))
    assert_array_equal(found, [study(seed) for seed in range(16)])


def test_every_call_is_right_from_many_threads_with_small_stacks():
    """macOS gives a thread 512 kB. Without the GIL, these calls also run at the same time."""
    before = threading.stack_size(512 * 1024)
    try:
        with ThreadPoolExecutor(4) as pool:
            found = list(
                pool.map(
                    lambda call: pickle.dumps(call()), [c for c in CALLS.values() for _ in range(4)]
                )
            )
    finally:
        threading.stack_size(before)
    alone = [dict(contents(call())) for call in CALLS.values()]
    for i, data in enumerate(found):
        assert repr(dict(contents(pickle.loads(data)))) == repr(alone[i // 4])


@pytest.mark.skipif(not sysconfig.get_config_var("Py_GIL_DISABLED"), reason="there is a GIL")
def test_importing_leaves_the_gil_off():
    assert (
        run_python("import sys, springbed; print(sys._is_gil_enabled())").stdout.strip() == "False"
    )


@pytest.mark.skipif(sys.platform != "linux", reason="needs a fork that is safe")
@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_children_forked_during_calls_agree_with_their_parent():
    expected = [study(seed) for seed in range(4)]
    forked = threading.Event()

    def keep_busy():
        while not forked.is_set():
            study(0)

    with ThreadPoolExecutor(1) as threads:
        busy = threads.submit(keep_busy)
        try:
            children = [Child(seed) for seed in range(4)]
        finally:
            forked.set()
        busy.result()
    try:
        assert_array_equal([child.result() for child in children], expected)
    finally:
        for child in children:
            child.process.kill()
            child.process.join()


class Child:
    def __init__(self, seed):
        context = multiprocessing.get_context("fork")
        self.answer, send = context.Pipe(duplex=False)
        self.process = context.Process(target=lambda: send.send(study(seed)), daemon=True)
        self.process.start()
        send.close()

    def result(self):
        with self.answer:
            assert self.answer.poll(120), "the child hangs"
            return self.answer.recv()
