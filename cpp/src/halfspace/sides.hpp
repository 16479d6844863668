// Uniform loads with straight sides, in closed form below the surface. Each side is seen from the
// field point by the vectors A and B to its ends, which spares it a length and a normal.
//
// An outline is anything with `for_each_side(z, visit)`.
#pragma once

#include "math/trigonometry.hpp"

namespace springbed::SPRINGBED_ISA::halfspace {

inline constexpr double per_turn = 0.5 / pi;

/// Below this share of the pressure, a closed form whose error is a rounding of the pressure has
/// fewer than nine digits.
inline constexpr double faint = 1e-7;

struct Corner {
  Real X, Y, R;

  static Corner at(Real X, Real Y, Real z) { return {X, Y, sqrt(X * X + Y * Y + z * z)}; }
};

struct Side {
  Corner A, B;
  Real dx, dy;
  Real cross;        // h times the length, positive if it runs anticlockwise
  Real normal;       // |A × B|²
  Real over, under;  // whose ratio is R R + A·B, without cancelling above the side

  Side(const Corner& from, const Corner& to, Real along_x, Real along_y, Real z)
      : A(from), B(to), dx(along_x), dy(along_y) {
    const Mask first = A.R < B.R;  // the nearer end rounds less
    cross = where(first, A.X, B.X) * dy - where(first, A.Y, B.Y) * dx;
    normal = square(cross) + z * z * (dx * dx + dy * dy);
    const Real inner = A.X * B.X + A.Y * B.Y + z * z;
    const Real sum = A.R * B.R + abs(inner);
    over = where(inner < 0.0, normal, sum);
    under = where(inner < 0.0, sum, 1.0);
  }

  /// The mean of 1/R³ along it.
  [[nodiscard]] Real cubic() const { return (A.R + B.R) * under / (A.R * B.R * over); }

  /// ∫ h ds/R
  [[nodiscard]] Real moment() const {
    const Real length = sqrt(dx * dx + dy * dy);
    const Real scale = 1.0 / (over * length);
    const Real ratio = square(length) * (A.R + B.R + length) * (under * scale);
    return where(length > 0.0, cross * (over * scale) * log1p(ratio), 0.0);
  }
};

/// Each side makes a triangle with the point above the field point, whose solid angle is that of
/// Van Oosterom and Strackee, "The solid angle of a plane triangle" (1983). The halves of those
/// angles add by a complex product to less than π, so they need one arctangent in all.
class SolidAngle {
 public:
  void add(const Side& side, Real z) {
    const Real re = side.over + z * (side.A.R + side.B.R) * side.under;
    const Real im = side.cross * side.under;
    const Real scale = unit_scale(abs(re_) + abs(im_));
    const Real old_re = re_ * scale, old_im = im_ * scale;
    re_ = old_re * re - old_im * im;
    im_ = old_re * im + old_im * re;
    area_ += side.cross;
  }

  /// 1 for an outline that runs anticlockwise, and -1 for one that does not.
  [[nodiscard]] Real sense() const { return copysign(1.0, area_); }

  /// The value takes two steps.
  [[nodiscard]] Angle<Real> half() const { return Angle<Real>::of(re_, im_ * sense()); }
  [[nodiscard]] static Real from_half(const Angle<Real>& of) {
    const Real half = of.value();
    return 2.0 * half + where(half < -pi / 2, 4 * pi, 0.0);
  }
  [[nodiscard]] Real value() const { return from_half(half()); }

 private:
  Real re_{1.0}, im_{0.0}, area_{0.0};
};

/// Boussinesq's σz under an outline is its solid angle plus z ∫ h ds/R³ round it, over 2π.
struct OutlineSums {
  SolidAngle angle;
  Real rest{0.0};

  void add(const Side& side, Real z) {
    angle.add(side, z);
    rest += side.cross * side.cubic();
  }

  /// Westergaard's has the solid angle alone.
  [[nodiscard]] Real share(const Angle<Real>& half, Real z, Mask boussinesq) const {
    return per_turn *
           (SolidAngle::from_half(half) + where(boussinesq, angle.sense() * z * rest, 0.0));
  }
};

/// Whether the eighth powers of lengths between these are normal numbers.
inline Mask is_in_range(Real least, Real greatest) { return least > 1e-35 && greatest < 1e35; }

/// σz over the pressure, by Boussinesq's solution where the mask holds and Westergaard's elsewhere.
/// Its error is a few roundings of 1. It is zero out of range.
template <class Outline>
SPRINGBED_FLATTEN SPRINGBED_NOINLINE Real share_below(const Outline& outline, Real z,
                                                      Mask boussinesq) {
  OutlineSums sums;
  Real farthest(0.0);
  outline.for_each_side(z, [&](const Side& side) {
    sums.add(side, z);
    farthest = max(farthest, side.A.R);
  });
  return where(is_in_range(z, farthest), sums.share(sums.angle.half(), z, boussinesq), 0.0);
}

/// A point is beside a load if it is clear of it by this many depths.
inline constexpr double beside_depths = 16;

/// The same for a point outside the outline, with its relative accuracy at any depth. Each side
/// gives -∫ (z/R)ⁿ h ds/ρ², which for n = 1 is an arctangent. For n = 3 the first term of that
/// arctangent's series cancels, and is left out. It is zero where the point is too near a side.
template <class Outline>
SPRINGBED_FLATTEN SPRINGBED_NOINLINE Real share_beside(const Outline& outline, Real z,
                                                       Mask boussinesq) {
  constexpr double steepest = 2.1 / beside_depths;
  constexpr auto series = arctangent_series<7>;
  Real sum(0.0);
  Mask is_clear = z > 0.0;
  outline.for_each_side(z, [&](const Side& side) {
    const auto& [A, B, dx, dy, cross, normal, over, under] = side;
    const Real product = A.R * B.R;
    const Real scale = 1.0 / (product * over);
    const Real cubic = (A.R + B.R) * under * scale;
    const Real run =
        square(cross) * product + z * z * (A.X * dx + A.Y * dy) * (B.X * dx + B.Y * dy);
    const Real tangent = where(normal > 0.0, z * cross * (normal * cubic * product) / run, 0.0);
    is_clear =
        is_clear && abs(tangent) < steepest && (run > 0.0 || normal == 0.0) && is_in_range(z, A.R);
    const Real first =
        0.5 * z * z * ((square(A.R) + square(B.R)) * square(over * scale) + normal * square(cubic));
    sum += tangent *
           (where(boussinesq, first, 1.0) + square(tangent) * polynomial(series, square(tangent)));
  });
  return where(is_clear, per_turn * abs(sum), 0.0);
}

}  // namespace springbed::SPRINGBED_ISA::halfspace
