import pytest

import springbed as sb
from springbed.beam import (
    Beam,
    Bed,
    CurveBed,
    CurveLink,
    Force,
    GroundMovement,
    LineLoad,
    Link,
    Pin,
)

LOAD, MOVED = Force(5, 100), GroundMovement([0, 10], [0, 0.01])
PLAIN = Beam([0, 10], 1e5, 1e4)


def beam(**options):
    return Beam([0, 10], 1e5, **options)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: beam(beds=Bed(0, 11, 1)).solve(LOAD), "stay on the beam from 0 to 10"),
        (lambda: beam(beds=Bed(5, 4, 1)).solve(LOAD), r"must run towards \+x"),
        (lambda: beam(beds=CurveBed([0, 11], [1], [1])).solve(LOAD), "11, which is off the beam"),
        (lambda: beam(k=1, supports=Link(-1, 1)).solve(LOAD), "-1, which is off the beam"),
        (lambda: beam(k=1, supports=CurveLink(12, 1, 1)).solve(LOAD), "12, which is off the beam"),
        (lambda: beam(beds=[Pin(0)]), r"beds\[0\] is a Pin, but"),
        (lambda: Bed(0, 1, 1, push=-1), "bed.push is -1"),
        (lambda: Link(0, float("inf")), "must be finite"),
        (lambda: CurveBed([0], [1], [1]), "2 or more"),
        (lambda: CurveBed([3, 1], [1], [1]), "stations must increase"),
        (lambda: CurveBed([0, 1], [[1, 2], [2, 2]], [1, 2]), "must increase, but 2 follows 2"),
        (lambda: CurveBed([0, 1], [1, 2], [1, 2, 3]), "one value per point"),
        (lambda: CurveLink(0, [0, 1], [5, 6]), "must pass through the origin"),
        (lambda: GroundMovement([0, 1], [1, 2, 3]), "do not broadcast"),
        (lambda: PLAIN.solve(GroundMovement([5, 2], [1, 1])), r"must run towards \+x"),
        (lambda: PLAIN.solve(GroundMovement([5, 5], [0, 1])), r"must run towards \+x"),
        (lambda: beam(k_shear=1, beds=Bed(0, 9, 1, push=9)).solve(LOAD), "a shear layer cannot"),
        (lambda: beam(k=1, k_shear=1).solve(MOVED), "a shear layer cannot"),
        (lambda: sb.beam.traverse(PLAIN, offsets=0, forces=1, loads=MOVED), "take a GroundMove"),
        (lambda: sb.beam.traverse(beam(beds=Bed(0, 9, 1)), offsets=0, forces=1), "take a Bed"),
        (lambda: sb.beam.influence(beam(supports=Link(0, 1)), "moment", 1, positions=1), "a Link"),
        (
            lambda: sb.beam.solve_vlasov(PLAIN, MOVED, E=1, poisson=0.3, depth=1, width=1),
            "solve_vlasov cannot take a GroundMovement",
        ),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(sb.InputError, match=message):
        call()


@pytest.mark.parametrize(
    ("options", "loads", "message"),
    [
        ({"beds": Bed(0, 10, 1e4, push=7, pull=7)}, LOAD, r"only 0\.(7|6999) times the loads"),
        ({"beds": Bed(0, 10, 1e4, push=7, pull=7)}, Force(0, 100), "only 0.2899 times the loads"),
        ({"beds": Bed(0, 10, 1e4, pull=0)}, Force(5, -1), "only 0 times the loads"),
        ({"supports": [Pin(0), Link(10, 1e4, push=33.33)]}, LOAD, "only 0.666[56] times"),
        (
            {"beds": Bed(0, 10, 1e4, push=12, pull=12), "axial": -9e3},
            Force(2, 60),
            "buckles or overturns as",
        ),
        ({"beds": Bed(0, 10, 1e4, push=12), "axial": -1e6}, LOAD, "beyond the first buckling"),
        ({"supports": [Link(0, 1e10, push=50), Pin(10)]}, Force(5, 170), "only 0.5882 times"),
        (
            {"supports": [Link(0, 1e6, push=20, pull=20), Link(6, 1e3, pull=0)]},
            Force(4, 150),
            r"only 0\.(4|3999) times",
        ),
        (
            {"supports": [Link(0, 1e9, pull=0), Link(8, 3e3, gap=0.005, pull=0)]},
            Force(10, 100),
            "only 0 times",
        ),
        ({"supports": [Link(5, 1e5), Link(10, 1e5, pull=0)]}, Force(0, 100), "only 0 times"),
        ({"beds": Bed(2, 10, 1e4, pull=0), "axial": -1}, Force(0, 9), "buckles or overturns"),
        ({"supports": Link(5, 1)}, LOAD, "mechanism"),
        ({"beds": Bed(0, 4, 1), "hinges": [6]}, LOAD, "mechanism"),
        ({"beds": Bed(0, 10, 1e60)}, LOAD, "too many waves"),
    ],
)
def test_no_solution(simd, options, loads, message):
    with pytest.raises(sb.SolveError, match=message):
        beam(**options).solve(loads)


def test_just_under_the_collapse_load_it_is_solved(simd):
    force = 0.9999 * (2**0.5 - 1) * 70
    r = beam(beds=Bed(0, 10, 1e4, push=7, pull=7)).solve(Force(0, force))
    assert r.foundation_force == pytest.approx(force)
    assert r.yielded_zones.ravel() == pytest.approx([0, 50**0.5, 50**0.5, 10], abs=0.1)


@pytest.mark.parametrize(
    ("options", "loads", "message"),
    [
        ({"beds": Bed(0, 10, 1e4, gap=1)}, [LOAD, LineLoad(0, 10, -10)], "one of many possible"),
        ({"beds": Bed(6, 10, 1e4)}, GroundMovement([0, 5], 0.1), "moves only where .* no bed"),
        ({"beds": Bed(0, 10, 1e4), "tensionless": True}, LOAD, "lets go with pull=0"),
    ],
)
def test_doubtful_input(options, loads, message):
    with pytest.warns(sb.RangeWarning, match=message):
        beam(**options).solve(loads)
