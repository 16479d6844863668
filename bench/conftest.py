"""Times springbed beside other programs, and prints one table of the ratios and their targets.

A missed target is reported and does not fail. Each benchmark asserts its answers.
"""

import importlib
import importlib.metadata
import math
import time

import pytest

import springbed as sb

ROWS = pytest.StashKey[list]()
ABSENT = pytest.StashKey[dict]()
SECONDS = 1.0  # spent on each contender, if MIN_ROUNDS take no longer
MIN_ROUNDS, MAX_ROUNDS = 3, 200


class Compare:
    """Every row's ratio is the other's figure over springbed's, and is met at `target` or more."""

    def __init__(self, request):
        self._request = request
        name = f"{request.path.stem}: {request.node.name}"
        self._case = name.replace("test_", "").replace("_", " ")

    def __call__(self, ours, others=None, *, target=None, share=None, limit=None, calls=1):
        """Time `ours` and each of `others`, a dict by name, and return their answers in order.

        The contenders take turns and each one's least time counts, as noise only ever adds.
        `target` is one ratio or a dict of them by name. `limit` is a time in seconds for `ours`.
        `share` gives by name the part of the batch that a slow contender does; its time is scaled
        to the whole. If too quick to time alone, `ours` runs `calls` times in a round.
        Call this once in a test.
        """
        benchmark, others = self._request.getfixturevalue("benchmark"), others or {}
        if benchmark.disabled:
            return [benchmark(ours), *(function() for function in others.values())]
        least = dict.fromkeys(others, math.inf)

        def repeat_ours():
            for _ in range(calls):
                ours()

        def time_others():
            for name, function in others.items():
                start = time.perf_counter()
                function()
                least[name] = min(least[name], time.perf_counter() - start)

        answers = [ours()]
        start = time.perf_counter()
        repeat_ours()
        answers += [function() for function in others.values()]
        rounds = SECONDS * len(answers) / (time.perf_counter() - start)
        rounds = int(min(max(rounds, MIN_ROUNDS), MAX_ROUNDS))
        benchmark.pedantic(repeat_ours, setup=time_others, rounds=rounds)
        benchmark.extra_info.update(calls=calls, others=least, share=share)
        seconds = benchmark.stats.stats.min / calls
        for name, other in least.items():
            wanted = target.get(name) if isinstance(target, dict) else target
            part = (share or {}).get(name, 1)
            label = name if part == 1 else f"{name}, scaled from 1/{1 / part:g}"
            self.record(seconds, label, other / part, target=wanted)
        if limit is not None:
            self.record(seconds, "limit", limit, target=1)
        elif not others:
            self.record(seconds, "", None)
        return answers

    def record(self, ours, name, other, *, target=None, unit="s"):
        """Add a row of figures measured some other way, in seconds or with `unit="B"` in bytes."""
        ratio = None if other is None else other / ours if ours else math.inf
        verdict = "" if target is None else "met" if ratio >= target else "MISSED"
        ratios = [
            "" if value is None else f"{float(f'{value:.3g}'):g}" for value in (ratio, target)
        ]
        figures = _shown(ours, unit), name, _shown(other, unit)
        rows = self._request.config.stash.setdefault(ROWS, [])
        rows.append((self._case, *figures, *ratios, verdict))


def _shown(value, unit):
    if value is None:
        return ""
    value = float(f"{value:.3g}")
    power = min(max(math.floor(math.log10(value) / 3), -3), 3) if value > 0 else 0
    return f"{value / 1000**power:g} {['n', 'µ', 'm', '', 'k', 'M', 'G'][power + 3]}{unit}"


@pytest.fixture
def compare(request):
    """See Compare. The case is named after the test and its module."""
    return Compare(request)


@pytest.fixture
def absent(request):
    """Skips the test for want of a rival, with a notice under the table."""

    def skip(name, reason):
        request.config.stash.setdefault(ABSENT, {})[name] = reason
        pytest.skip(f"{name}: {reason}")

    return skip


@pytest.fixture
def peer(absent):
    """Gives a peer's label and its adapter in peers/, if it is installed."""

    def load(name, adapter, *, since=()):
        try:
            version = importlib.metadata.version(name)
            if tuple(map(int, version.split(".")[: len(since)])) >= since:
                return f"{name} {version}", importlib.import_module(f"peers.{adapter}")
            reason = f"{version} is older than {'.'.join(map(str, since))}"
        except importlib.metadata.PackageNotFoundError:
            reason = "not installed"
        except (ImportError, RuntimeError) as error:  # OpenSeesPy raises the latter without BLAS
            reason = f"cannot be imported: {error}"
        return absent(name, f"{reason}; see bench/requirements-peers.txt")

    return load


@pytest.hookimpl(trylast=True)
def pytest_sessionfinish(session):
    # Our table replaces pytest-benchmark's. Its --benchmark-json and --benchmark-save still work.
    session.config._benchmarksession.display = lambda reporter: None


def pytest_terminal_summary(terminalreporter, config):
    if rows := config.stash.get(ROWS, []):
        _print_table(terminalreporter, rows)
    for name, reason in config.stash.get(ABSENT, {}).items():
        terminalreporter.line(f"Skipped {name} ({reason})", yellow=True)


def _print_table(terminalreporter, rows):
    rows = [("case", "springbed", "against", "", "ratio", "target", ""), *rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    terminalreporter.section(f"springbed {sb.__version__}, {sb.build_info()['simd']} kernels")
    for row in rows:
        cells = zip(row, "<><>>><", widths, strict=True)
        terminalreporter.line("  ".join(f"{c:{side}{width}}" for c, side, width in cells).rstrip())
