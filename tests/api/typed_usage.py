"""Ordinary use, which .ci/lint holds to mypy."""

import math

import springbed as sb
from springbed.beam import Beam, Bed, Force, LineLoad, Link, Pin
from springbed.halfspace import Circles, Rectangle

bar = sb.dowel.Bar(width=1.5, embedment=9, E=29e6, poisson=0.29)
slab = sb.Slab(thickness=12, E=4.4e6, poisson=0.18, strength=6000)
one = sb.dowel.analyze(bar, slab, shear=2000, joint_width=0.1, units="in-lb")
many = sb.dowel.analyze(bar, slab, shear=[1e3, 2e3], joint_width=0.1, units="in-lb")
stress: float = one.bearing_stress
print(math.sqrt(stress), one.utilisation > 1, 2 * bar.width, many.bearing_stress.max())

loads, supports = [Force(1, 400), LineLoad(0, 12, 5)], [Pin(0), Link(12, 5e3)]
solution = Beam([0, 12], EI=2e5, beds=[Bed(0, 12, 3e4)], supports=supports).solve(loads)
print(solution.moment([0, 6]).round(1))

areas = [Rectangle(0, 0, 1, 1, 10), Circles([3, 6], 0, 1, 10)]
print(sb.ground.Layers(5, 2e4, 0.3).deflection(areas, 0, 0))
