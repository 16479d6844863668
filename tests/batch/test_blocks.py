"""Kernels that work a block of cases at a time, where a few cases take another path than the rest.

Each job has a batch of more than one slice, with such cases scattered through it.
"""

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import springbed as sb
from springbed.halfspace import Polygon, Rectangle, vertical_stress

pytestmark = pytest.mark.filterwarnings("ignore::springbed.RangeWarning")

N = 6003
rng = np.random.default_rng(0)


def mostly(low, high, odd, shape=N):
    """Values between the bounds, but for one in twenty that is among the `odd`."""
    usual = rng.uniform(low, high, shape)
    return np.where(rng.random(shape) < 0.05, rng.choice(odd, shape), usual)


def elements(**case):
    return sb.elements.stiffness(EI=2e3, **case)


def stress(x, y, z, width=2.0, angle=0.0, pressure=100.0):
    outline = np.multiply.outer(width, [(0, 0), (1, 0), (1, 0.5), (0.5, 0.5), (0, 1)])
    loads = [Rectangle(-width, -1, 0, 1, pressure, angle=angle), Polygon(outline, 60)]
    return vertical_stress(loads, x, y, z)


def chain(how, count):
    def solve(given, rod_EA=1e5, exponent=-0.5):
        soil = {"depth": 5, "cohesion": 30, "friction_angle": 20, "exponent": exponent}
        rods = {"rod_lengths": np.full(count, 4.0), "rod_EA": rod_EA}
        return getattr(sb.plates.Chain(width=1, height=1, **soil, **rods, units="m-kN"), how)(given)

    return solve


ANCHORS = 60 + 200.0 * np.arange(11)


def march(end, positions=ANCHORS, AE=4e7):
    anchors = {"positions": positions, "stiffness": 8200, "capacity": 2570}
    return sb.end_anchors.march(end, strain=3e-4, AE=AE, **anchors)


DOWELS = 6 + 12.0 * np.arange(12)


def joint(embedment, wheels, positions=DOWELS, model="winkler"):
    return sb.dowel.joint(
        sb.dowel.Bar(1.25, embedment=embedment, E=29e6, poisson=0.29),
        sb.Slab(10, 4e6, 0.15, 5000),
        **{"positions": positions, "wheel_positions": wheels, "wheel_loads": 9000},
        **{"k_subgrade": 100, "joint_width": 0.25, "method": "friberg", "units": "in-lb"},
        model=model,
    )


def below(width, z):
    bar, slab = sb.dowel.Bar(width, embedment=9, E=29e6, poisson=0.29), sb.Slab(12, 4e6, 0.18)
    return sb.dowel.analyze(bar, slab, shear=2e3, joint_width=0.1, units="in-lb").stress_below(z)


POINTS = {"x": mostly(-3, 3, [0, 1, 80]), "y": mostly(-3, 3, [1]), "z": mostly(0.3, 4, [0, 1e-3])}
SITES = {"width": rng.uniform(1, 3, N), "angle": mostly(0, 0, [30])}
CHAINS = {"rod_EA": rng.uniform(1e5, 4e5, (N, 1)), "exponent": mostly(-0.6, -0.4, [0.3], (N, 1))}
JOINTS = {"embedment": mostly(7, 10, [0.5]), "wheels": rng.uniform(6, 130, (N, 3))}
JOBS = {
    "elements": (
        elements,
        {"length": mostly(3, 9, [0.1]), "k": mostly(50, 90, [0]), "k_shear": mostly(0, 0, [40])},
    ),
    "one site": (stress, POINTS),
    "own sites": (stress, POINTS | SITES),
    "own pressures": (stress, POINTS | {"pressure": mostly(50, 90, [0, -70])}),
    "one chain": (chain("forward", 4), {"given": mostly(1e-3, 0.03, [0, 1e-200])}),
    "own chains": (chain("forward", 11), {"given": mostly(1e-4, 1e-3, [0, 1e-200])} | CHAINS),
    "loaded chains": (chain("at_load", 11), {"given": mostly(100, 900, [0, 1e-3])} | CHAINS),
    "one layout": (march, {"end": rng.uniform(0.3, 0.6, N)}),
    "own layouts": (
        march,
        {"end": rng.uniform(0.3, 0.6, N), "positions": rng.uniform(0.8, 1, (N, 1)) * ANCHORS},
    ),
    "one row of dowels": (joint, JOINTS),
    "own rows of dowels": (joint, JOINTS | {"positions": rng.uniform(0, 3, (N, 12)) + DOWELS}),
    "vlasov dowels": (lambda **case: joint(**case, model="vlasov"), JOINTS),
    "below dowels": (
        below,
        {"width": np.repeat(rng.uniform(1, 2, N), 7)[:N], "z": mostly(0.01, 5, [0])},
    ),
}


def arrays(result):
    if isinstance(result, np.ndarray | float):
        return {"": result}
    fields = result.to_dict()
    fields |= {f"critical.{name}": value for name, value in fields.pop("critical", {}).items()}
    left_out = {"positions", "method", "critical.model"}
    return {name: v for name, v in fields.items() if v is not None and name not in left_out}


@pytest.mark.parametrize("name", JOBS)
def test_a_case_has_the_same_bits_in_any_batch(simd, name):
    job, cases = JOBS[name]
    whole = arrays(job(**cases))
    parts = [slice(5, 14), slice(3, 132), slice(1000, 5200), slice(None, None, -3)]
    for part in [*parts, rng.permutation(N), *range(0, N, 60)]:
        for field, values in arrays(job(**{key: a[part] for key, a in cases.items()})).items():
            assert_array_equal(values, whole[field][part], err_msg=field)


@pytest.mark.parametrize("name", JOBS)
def test_the_order_of_the_arrays_does_not_matter(name):
    job, cases = JOBS[name]
    whole = arrays(job(**cases))
    folded = {
        key: np.asfortranarray(a.reshape(3, N // 3, *a.shape[1:])) for key, a in cases.items()
    }
    for field, values in arrays(job(**folded)).items():
        assert_array_equal(values.reshape(whole[field].shape), whole[field], err_msg=field)


@pytest.mark.parametrize("spans", [127, 128, 129, 256, 700])
def test_assembly_adds_elements_across_blocks(simd, spans):
    edges = np.append(0, mostly(3, 9, [0.1], spans).cumsum())
    k = rng.uniform(50, 90, (3, spans))
    expected = np.zeros((3, 4, 2 * spans + 2))
    matrices = sb.elements.stiffness(np.diff(edges), 2e3, k)
    for row in range(4):
        for column in range(row + 1):
            expected[:, row - column, column::2][:, :spans] += matrices[..., row, column]
    assert_array_equal(sb.elements.assemble(edges, 2e3, k), expected)


@pytest.mark.parametrize("first", [0, 17, 130, 5000])
def test_the_first_error_is_told_though_a_later_case_fails_at_an_earlier_step(simd, first):
    wheels, positions = JOINTS["wheels"].copy(), np.tile(DOWELS, (N, 1))
    wheels[first, 1] = 1e3
    positions[first + 32, 4] = positions[first + 32, 3]
    with pytest.raises(sb.InputError, match="no dowel within reach") as caught:
        joint(9, wheels, positions)
    assert (caught.value.case, caught.value.item) == ((first,), 1)


@pytest.mark.parametrize("bad", [0, 200, N - 1])
def test_a_bad_value_is_found_in_rows_that_lie_end_to_end(simd, bad):
    wheels = JOINTS["wheels"].copy()
    wheels[bad, 2] = np.nan
    with pytest.raises(sb.InputError, match=rf"wheel_positions\[{bad}, 2\] is nan"):
        joint(9, wheels)


def test_a_failed_case_is_blank_in_a_transposed_result(simd):
    AE = np.full(N, 4e7)
    AE[[3, 4500]] = 1e-320
    with sb.keep_going() as failures:
        force = march(0.5, AE=AE).force
    assert [failure.case for failure in failures] == [(3,), (4500,)]
    assert_array_equal(np.isnan(force), np.outer(AE < 1, np.ones(len(ANCHORS), bool)))
