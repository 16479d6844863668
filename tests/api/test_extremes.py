"""Whatever numbers it gets, a call gives a finite answer, a documented state or our own error."""

import contextlib
import math
import re
import sys

import numpy as np
import pytest
from hypothesis import Phase, given, note, settings
from hypothesis import strategies as st
from numpy.testing import assert_array_equal

import springbed as sb
from api.calls import CALLS
from api.results import answers

pytestmark = pytest.mark.filterwarnings("ignore::springbed.RangeWarning")

OUR_ERRORS = (sb.InputError, sb.SolveError, MemoryError)
NUMERIC = [name for name, call in CALLS.items() if call.numbers()]

SIZES = [5e-324, 1e-310, 1e-300, 1e-150, 1e-30, 1e-9, 1.0, 1e9, 1e30, 1e150, 1e300]
SIZES += [sys.float_info.max, 0.0, math.inf]
EXTREMES = [*SIZES, *(-size for size in SIZES), math.nan]
MALFORMED = [None, "1.5", "", b"1", 1j, True, 10**400, [], [[]], [1, [2]], [None], {}]
MALFORMED += [np.empty(0), np.empty((0, 2)), np.empty((2, 0)), np.ones((3, 1, 1))]


def swapped(value):
    return np.asarray(value).astype(np.dtype(float).newbyteorder())


def reversed_view(value):
    """The same values, with negative strides."""
    return np.flip(np.flip(value).copy()) if np.ndim(value) else value


def replacements(value):
    """What might be passed in place of a valid float or array."""
    found = [*EXTREMES, *MALFORMED, *(np.array(number) for number in (0.0, 1e300, math.nan))]
    pair = np.stack([value, value])
    found += [-value, np.asarray(value), swapped(value), swapped(value).view(float), pair[::-1]]
    if np.ndim(value):
        found += [value[::-1], value[:1], *(value * size for size in (1e-300, 1e-30, 1e30, 1e290))]
        for index in (0, -1):
            for number in EXTREMES:
                found.append(value.copy())
                found[-1].flat[index] = number
    return found


def failed(footing):
    return np.isin(footing.state, ["anchor failure", "bearing failure"])


def is_documented(record, field, values):
    """Where a value may be other than finite, as docs/conventions.md lists."""
    match record, field:
        case sb.footing.Response(), "displacement" | "anchor_force" | "contact_force":
            return np.isnan(values) & failed(record)
        case sb.footing.Response(), "safety_factor":  # or the anchors have no force or no limit
            return np.isnan(values) & failed(record) | (values == math.inf)
        case sb.footing.Limits(), _ if "failure" in field:  # with no capacity given
            return np.isinf(values)
        case sb.dowel.Analysis(), "aci_utilisation":  # that limit is nil from a width of 4 in
            return (values == math.inf) & (np.asarray(record._bar.width) >= 4)
        case sb.crcp.Cracking(), "spacing":
            return (values == math.inf) & np.logical_not(record.cracks)
        case (
            (sb.footing.Response(), "conventional_safety_factor")
            | (sb.end_anchors.Solution(), "fixity")  # if friction starts from zero
            | (sb.dowel.StressBelow(), "yy")  # at z = 0, for a concentration up to 4
        ):
            return np.isinf(values)
    return False


def check(call, changes):
    try:
        result = call(changes)
        if call.function.__name__.endswith("load_factor"):  # which is infinite under no load
            result = np.minimum(result, 1e300)
    except OUR_ERRORS:
        return
    for record, field, values in answers(result):
        if values.dtype.kind == "f":
            sound = np.isfinite(values) | is_documented(record, field, values)
            assert sound.all(), f"{field or 'the result'} is {values}"


@pytest.mark.parametrize("name", NUMERIC)
def test_extreme_and_malformed_numbers(name):
    call = CALLS[name]
    choices = {path: replacements(value) for path, value in call.numbers().items()}

    @given(st.data())
    def search(data):
        paths = st.lists(st.sampled_from(list(choices)), min_size=1, max_size=3, unique=True)
        changes = {path: data.draw(st.sampled_from(choices[path])) for path in data.draw(paths)}
        note(call.source(changes))
        check(call, changes)

    search()


@pytest.mark.parametrize(
    ("name", "path", "value"),
    [
        ("beam.Beam.solve-tensionless", (0, 1), 1e-30),  # EI
        ("halfspace.vertical_stress-Circle", (1,), 1e300),  # x
        ("halfspace.stress-Circle", (0, 2), sys.float_info.max),  # radius
        ("dowel.select", ("safety_factor",), sys.float_info.max),
        ("end_anchors.design-curve", (0, 1), 1e9),  # E
        ("footing.limits", ("k_anchor",), 5e-324),
        ("footing.limits", ("k_unloading",), 5e-324),
        ("crcp.bar_cracking", (0,), sys.float_info.max),  # tensile_strength
        ("crcp.mesh_cracking", (0,), sys.float_info.max),
    ],
)
def test_corners_that_a_short_search_misses(name, path, value):
    assert path in CALLS[name].numbers()
    check(CALLS[name], {path: value})


@pytest.mark.parametrize("name", NUMERIC)
def test_none_in_every_place(name):
    """To the core, None is an input left out."""
    for path in CALLS[name].numbers():
        check(CALLS[name], {path: None})


@pytest.mark.parametrize("name", NUMERIC)
@pytest.mark.parametrize("stored", [swapped, reversed_view])
def test_the_layout_of_an_array_does_not_matter(name, stored):
    call = CALLS[name]
    changes = {path: stored(v) for path, v in call.numbers().items() if path != ("tolerance",)}
    assert np.all(call(changes) == call())


# select takes no batch, and the beams of a batch share the points at which a strip samples them.
BATCHED = [name for name in NUMERIC if "elect" not in name and "from_beam" not in name]
FACTORS = [1.0, 0.9, 1.1, 0.5, 3.0, 0.0, -1.0, 1e-3, 1e3, 1e-6, 1e6]


# Circles on layers share their wavenumbers, which may move a result by a tenth of its stated error.
SHARING = (sb.ground.Layers.stress, sb.ground.Layers.strain)


def peak_below_circle(call, changes):
    """The greatest component at the surface, at the middle of the load."""
    given = call.numbers() | changes
    middle = {(2,): given[1, 0], (3,): given[1, 1], (4,): 0.0}
    return max(abs(values) for _, _, values in answers(call(changes | middle)))


def check_neighbours(call, paths, factors):
    """Each row of `factors` scales the numbers at `paths`, to make one case."""
    numbers, cases, alone = call.numbers(), [], []
    for scales in factors:
        changes = {path: numbers[path] * scale for path, scale in zip(paths, scales, strict=False)}
        try:
            alone.append(call(changes))
        except OUR_ERRORS:
            continue
        cases.append(changes)
    if not cases:
        return
    together = list(answers(call({p: np.array([case[p] for case in cases]) for p in paths})))
    for i, result in enumerate(alone):
        for (_, field, own), (_, _, every) in zip(answers(result), together, strict=True):
            among = every[i] if every.ndim > own.ndim else every
            # Rows of anchors and of contact zones are padded to the longest in the batch.
            among = np.asarray(among)[(*map(slice, own.shape), ...)]
            same = own.tobytes() == among.tobytes() if own.dtype.kind == "f" else own == among
            if call.function in SHARING:
                same = abs(own - among) <= 1e-8 * peak_below_circle(call, cases[i])
            assert np.all(same), (
                f"{field} is {own.tolist()} alone and {among.tolist()} among others, in "
                f"{call.source(cases[i])}"
            )


def surveyed(names):
    """Each case of the ground's and the slabs' solvers takes milliseconds or more."""
    is_costly = re.compile(r"ground\.|slabs\.(Panels|Sol)|panels").search
    return [
        pytest.param(name, marks=[pytest.mark.survey] * bool(is_costly(name))) for name in names
    ]


@pytest.mark.parametrize("name", surveyed(BATCHED))
def test_a_case_is_bit_identical_alone_and_among_others(name, simd):
    call = CALLS[name]
    paths = st.lists(st.sampled_from(list(call.numbers())), min_size=1, max_size=3, unique=True)

    @settings(max_examples=settings().max_examples // 10, phases=[Phase.generate])
    @given(paths, st.integers(0, 2**32))
    def search(paths, seed):
        # More cases than the widest vector holds. Half vary in one number only, so most are valid.
        factors = np.random.default_rng(seed).choice(FACTORS, (20, 3))
        factors[::2, 1:] = factors[0] = 1
        check_neighbours(call, paths, factors)

    search()


@pytest.mark.parametrize("name", surveyed(BATCHED))
def test_a_case_is_bit_identical_in_every_lane(name, simd):
    """A compiler might fuse other products in one register of a vector than in the next."""
    call, rng, cases = CALLS[name], np.random.default_rng(0), []
    numbers = call.numbers()
    for _ in range(48):
        factors = 10 ** rng.normal(0, rng.choice([0.05, 0.7]), len(numbers))
        factors[rng.random(len(numbers)) < 0.5] = 1
        case = {path: numbers[path] * f for path, f in zip(numbers, factors, strict=True)}
        with contextlib.suppress(*OUR_ERRORS):
            call(case)
            cases.append(case)
    batch = {path: np.array([case[path] for case in cases]) for path in numbers}
    shift = {"baseline": 2, "avx2": 4, "avx512": 8}[simd]  # the width of a register
    rolled = call({path: np.roll(values, shift, 0) for path, values in batch.items()})
    for (_, field, own), (_, _, moved) in zip(answers(call(batch)), answers(rolled), strict=True):
        assert_array_equal(np.roll(own, shift, 0) if own.ndim else own, moved, field)
