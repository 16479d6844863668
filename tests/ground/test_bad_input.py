import numpy as np
import pytest

import springbed as sb
from springbed.beam import Beam, Bed, Force
from springbed.ground import Layers, rigid_footing, solve_beam
from springbed.halfspace import Circle, Embankment, Line, Point

SITE, DEEP = Layers([2, 6], [1e4, 4e4], 0.3), Layers([2, np.inf], [1e4, 4e4], 0.3)
TANK, BEAM, FORCE = Circle(0, 0, 1, 1), Beam([0, 10], 2e5), Force(5, 1)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Layers([np.inf, 2], 1, 0.3), r"thickness\[0\] is inf, but only the last"),
        (lambda: Layers([1, 2], [1, 2, 3], 0.3), "layers.E"),
        (lambda: Layers([8], [1, 2], 0.3), "one value per layer"),
        (lambda: Layers([], [], []), "thickness"),
        (lambda: Layers(1, 1, 0.51), "poisson"),
        (lambda: Layers(1, 1, 0.3, -1), "E_gradient"),
        (
            lambda: SITE.stress(TANK, 0, 0, [1, 8.1]),
            r"z\[1\] is 8.1, .* rigid base that starts at 8",
        ),
        (lambda: SITE.deflection(TANK, 0, 0, load_depth=8), "load_depth is 8, .* rigid base"),
        (lambda: SITE.mean_deflection(TANK, load_depth=9), "load_depth is 9"),
        (lambda: DEEP.deflection(Line(0, 1), 1, 0), "endless Line"),
        (lambda: DEEP.deflection([TANK, Embankment([0, 1], 1)], 1, 0), "endless Embankment"),
        (lambda: SITE.stress(Point(1, 2, 1), 1, 2, 3, load_depth=3), "exactly at a point load"),
        (lambda: SITE.deflection(Line(1, 1), 1, 2), "exactly on a line load"),
        (lambda: SITE.deflection(Embankment([-1e12, 1e12], 1), 0, 0), "rounding swamps"),
        (lambda: SITE.stress(TANK, 0, 0, 2, side="left"), "side"),
        (lambda: rigid_footing(SITE), "radius"),
        (lambda: rigid_footing(SITE, length=2), "width"),
        (lambda: rigid_footing(SITE, length=2, width=1, radius=1), "radius"),
        (lambda: rigid_footing(SITE, radius=1, load_depth=8), "rigid base"),
        (lambda: rigid_footing(2e4, radius=1), "ground"),
        (lambda: solve_beam(BEAM, FORCE, SITE), "width is missing"),
        (lambda: solve_beam(Beam([0, 10], 1, width=2), FORCE, SITE, width=1), "one width"),
        (lambda: solve_beam(Beam([0, 4, 10], 1, width=[1, 2]), FORCE, SITE), "one width"),
        (lambda: solve_beam(Beam([0, 10], 1, axial=-5), FORCE, SITE, width=1), "axial"),
        (lambda: solve_beam(Beam([0, 10], 1, beds=Bed(0, 9, 1)), FORCE, SITE, width=1), "Bed"),
        (lambda: solve_beam(BEAM, Force(11, 1), SITE, width=1), "off the beam"),
        (lambda: solve_beam(BEAM, FORCE, SITE, width=1).equivalent_k(11), "off the beam"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(sb.InputError, match=message):
        call()
