// Integrals along a straight line that passes at a distance c from the field point, where
// R² = c² + s². They keep their relative accuracy however far away the line's ends are.
#pragma once

#include "halfspace/areas.hpp"

namespace springbed::SPRINGBED_ISA::halfspace {

struct Line {
  Span s;
  Real c2, R_low, R_high;
  Real per_low, per_high;
  Real cubic;  // ∫ ds/R³

  Line(Real squared_distance, const Span& along) : s(along), c2(squared_distance) {
    const Root<Real> low = root_of(c2 + square(s.low));
    const Root<Real> high = root_of(c2 + square(s.high));
    R_low = low.value;
    R_high = high.value;
    per_low = low.inverse;
    per_high = high.inverse;
    const Mask one_sided = s.low * s.high > 0.0;
    cubic = per_low * per_high *
            where(one_sided, s.length * (s.high + s.low), s.high * R_low - s.low * R_high) /
            where(one_sided, s.high * R_low + s.low * R_high, c2);
  }

  /// ∫ 3 ds/R⁵
  [[nodiscard]] Real quintic() const {
    return cubic * (1.5 * (square(per_low) + square(per_high)) + 0.5 * c2 * square(cubic));
  }

  /// ∫ ds/R
  [[nodiscard]] Real logarithm() const {
    const auto R_plus = [&](Real R, Real along) {
      return where(along < 0.0, c2 / (R - along), R + along);
    };
    return log1p(2.0 * s.length / (R_plus(R_low, s.low) + R_plus(R_high, -s.high)));
  }

  /// ∫ R ds, given the `logarithm`.
  [[nodiscard]] Real distance(Real logarithm) const {
    const Real sum = R_low + R_high;
    return 0.25 * s.length * (sum + square(s.low + s.high) / sum) + 0.5 * c2 * logarithm;
  }

  /// ∫ h ds/(R (R + z)), for c² = h² + z²: the solid angle of the triangle that the line makes
  /// with the point above the field point.
  [[nodiscard]] Real solid_angle(Real h, Real z) const {
    const Real low = c2 + z * R_low;
    const Real high = c2 + z * R_high;
    return angle_of(low * high + h * h * s.low * s.high,
                    h * c2 * (s.length + z * R_low * R_high * cubic));
  }

  /// ∫ s ds/(R (R + z))
  [[nodiscard]] Real lateral_logarithm(Real z) const { return log((R_high + z) / (R_low + z)); }
};

/// An endless band seen from a depth z, where ρ² = X² + z². Each is a change from side to side.
struct Wedge {
  Real angle;      // of θ = atan(X/z)
  Real product;    // of sin θ cos θ
  Real steepness;  // of cos² θ
  Real logarithm;  // of ln ρ²

  SPRINGBED_FLATTEN SPRINGBED_NOINLINE Wedge(const Span& X, Real z) {
    const Real low = square(X.low) + z * z, high = square(X.high) + z * z;
    angle = angle_of(z * z + X.low * X.high, z * X.length);
    product = z * (X.high / high - X.low / low);
    steepness = z * z / high - z * z / low;
    logarithm = log(high / low);
  }
};

}  // namespace springbed::SPRINGBED_ISA::halfspace
