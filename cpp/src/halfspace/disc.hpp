// A loaded circle in closed form. The integrals round its rim are complete elliptic ones, in which
// θ is half the angle from the rim's farthest point. ρ is the distance in plan, and R² = ρ² + z².
#pragma once

#include "math/elliptic.hpp"

namespace springbed::SPRINGBED_ISA::halfspace {

/// A point of the outline, its outward normal, and h, the product of the two. The circle's centre
/// lies along -x from the field point.
struct Rim {
  Real X, Y, nx, ny, h;

  /// From the sine and cosine of half the angle from the nearest point.
  static Rim at(Real radius, Real distance, Real sin, Real cos) {
    const Real versine = 2.0 * sin * sin, sine = 2.0 * sin * cos, gap = radius - distance;
    return {gap - radius * versine, radius * sine, 1.0 - versine, sine, gap + distance * versine};
  }
};

/// Calls `visit(rim, length)` for eight even steps round a rim, of which half stand for all. That
/// is exact to rounding where the rim's `unevenness` is below 0.02.
template <class Visit>
void visit_even_rim(Real radius, Real distance, const Visit& visit) {
  constexpr std::array sines{0.19509032201612827, 0.5555702330196022, 0.8314696123025452,
                             0.9807852804032304};  // of odd multiples of π/16
  for (std::size_t i = 0; i < sines.size(); ++i)
    visit(Rim::at(radius, distance, sines[i], sines[3 - i]), 0.5 * pi * radius);
}

/// All lengths are over that to the rim's farthest point.
struct Disc {
  Real farthest;
  Real radius, distance, gap, z;
  Real kc, gamma;
  Real inside;  // 1 or 0. A point on the rim counts as a hair inside it.

  Disc(Real of_radius, Real at_distance, Real depth) {
    depth = max(depth, 1e-50 * of_radius);
    farthest = sqrt(square(of_radius + at_distance) + square(depth));
    const Real scale = 1.0 / farthest;
    radius = of_radius * scale;
    distance = at_distance * scale;
    gap = (of_radius - at_distance) * scale;
    z = depth * scale;
    kc = min(sqrt(square(gap) + square(z)), 1.0);
    gamma = where(of_radius == at_distance, 1e-100,
                  (of_radius - at_distance) / (of_radius + at_distance));
    inside = where(gamma > 0.0, 1.0, 0.0);
  }

  /// The square of the modulus. Where it is small, the rim is everywhere about as far away.
  [[nodiscard]] Real unevenness() const { return 4.0 * radius * distance; }

  [[nodiscard]] Elliptic integrals() const { return complete_elliptic(kc, gamma); }

  /// 2π inside, less z ∮ h ds/(ρ² R).
  [[nodiscard]] Real solid_angle(const Elliptic& of) const {
    return 2 * pi * inside - 4.0 * z * radius / (radius + distance) * of.third;
  }

  /// ∮ h ds/R
  [[nodiscard]] Real moment(const Elliptic& of) const {
    return 4.0 * radius * farthest * ((radius + distance) * of.cosine + gap * of.sine);
  }

  /// Boussinesq's σz over the pressure: 1 inside, less z³/2π ∮ h ds/(ρ² R³). Outside it keeps its
  /// relative accuracy at any depth.
  [[nodiscard]] Real share() const {
    const Real sum = radius + distance;
    const Real per_sum = 1.0 / sum;
    const auto [second, difference] =
        complete_elliptic_pair(kc, gamma, unevenness() * square(z * per_sum));
    return inside - 2 / pi * z * radius * per_sum * (difference + z * z * second);
  }
};

}  // namespace springbed::SPRINGBED_ISA::halfspace
