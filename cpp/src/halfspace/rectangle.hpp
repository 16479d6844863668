// Boussinesq's σz under a uniform rectangle, from its four corner solutions.
//
// A corner at (a, b) from the field point gives atan(a b/(z R)) + a b z (1/A + 1/B)/R over 2π, with
// A = a² + z² and B = b² + z². The angles add up to the rectangle's solid angle, so they are added
// by a complex product and need one arctangent in all. The error is a few roundings of 1.
#pragma once

#include "halfspace/areas.hpp"

namespace springbed::SPRINGBED_ISA::halfspace {

/// The solution in three steps. Its lengths must be `is_in_range`.
struct RectangleCorners {
  Real re, im;  // whose angle is the solid angle, or a turn less
  Real rest;
  Real least_angle;  // below which it is a turn less

  static RectangleCorners of(const Box& box, Real z) {
    const std::array a{box.X.low, box.X.high}, b{box.Y.low, box.Y.high};
    const Real zz = z * z, bb = b[0] * b[1];
    const std::array A{a[0] * a[0] + zz, a[1] * a[1] + zz};
    const std::array B{b[0] * b[0] + zz, b[1] * b[1] + zz};
    const Real AA = A[0] * A[1], BB = B[0] * B[1], per_all = z / (AA * BB);
    const std::array per_A{per_all * BB * A[1], per_all * BB * A[0]};
    const std::array per_B{per_all * AA * B[1], per_all * AA * B[0]};
    struct Pair {
      Real re, im, over, under;
    };
    const auto side = [&](std::size_t i) {  // two corners, the second less the first
      const Real R_low = sqrt(A[i] + b[0] * b[0]), R_high = sqrt(A[i] + b[1] * b[1]);
      const Real low = a[i] * b[0] * R_high, high = a[i] * b[1] * R_low, both = R_low * R_high;
      return Pair{zz * both + a[i] * a[i] * bb, z * (high - low),
                  high * (per_A[i] + per_B[1]) - low * (per_A[i] + per_B[0]), both};
    };
    const Pair near = side(0), far = side(1);
    const Mask inside = max(a[0] * a[1], bb) < 0.0;
    return {far.re * near.re + far.im * near.im, far.im * near.re - far.re * near.im,
            (far.over * near.under - near.over * far.under) / (far.under * near.under),
            where(inside, 0.0, -1.0)};
  }

  [[nodiscard]] Angle<Real> solid_angle() const { return Angle<Real>::of(re, im); }

  /// σz over the pressure.
  [[nodiscard]] Real share(const Angle<Real>& solid) const {
    const Real angle = solid.value();
    return (angle + rest) * per_turn + where(angle < least_angle, 1.0, 0.0);
  }
};

}  // namespace springbed::SPRINGBED_ISA::halfspace
