// A disc of pressure on an endless plate, and on a strip between two guided edges. The deflection
// is -Im u, where (i - ∇²) u = q. Timoshenko and Woinowsky-Krieger, "Theory of Plates and Shells",
// section 57.
#pragma once

#include "slabs/harmonics.hpp"

namespace springbed::SPRINGBED_ISA::slabs {

class DiscOnStrip {
 public:
  struct Shape {
    double w, uu, vv, uv;
  };

  /// The strip's edges are at 0 and `length` along the axis.
  DiscOnStrip(const Disc& disc, Index axis, double length)
      : radius_(max(disc.radius, point_radius)),
        pressure_(disc.force / (pi * square(radius_))),
        force_(Real(0.5 / pi) * EquivalentForce(disc).force),
        rim_(kelvin_k(radius_).zk1_less_one) {
    const double centre = disc.centre[axis], cutoff = radius_ + negligible_distance;
    const auto periods = static_cast<Index>(0.5 * cutoff / length) + 1;
    for (Index n = -periods; n <= periods; ++n) {
      for (const double side : {-centre, centre}) {
        const double image = 2 * length * static_cast<double>(n) + side;
        if (image > -cutoff && image < length + cutoff) images_.push_back(image);
      }
    }
    // The near ones share vectors, and so do the far ones.
    std::ranges::sort(images_, {}, [&](double image) { return abs(image - 0.5 * length); });
    images_.resize(padded(std::ssize(images_)), length + 100 * cutoff);
  }

  /// At u along the axis, and v across it from the disc's centre.
  [[nodiscard]] SPRINGBED_FLATTEN Shape at(double u, double v) const {
    Real w(0.0), uu(0.0), vv(0.0), uv(0.0);
    for (Index i = 0; i < std::ssize(images_); i += lanes) {
      const Real along = u - load(&images_[i]);
      const Real squared = max(square(along) + v * v, 1e-200), rho = sqrt(squared);
      if (all(rho > radius_ + negligible_distance)) continue;
      const auto [value, slope] = branch(
          rho < radius_, [&] { return inside(min(rho, radius_)); },
          [&] { return outside(max(rho, radius_)); });
      const Real hoop = 0.0 - slope.im;                               // w'/ρ
      const Real deviator = (0.0 - value.re - 2.0 * hoop) / squared;  // (w" - w'/ρ)/ρ²
      w -= value.im;
      uu += hoop + deviator * square(along);
      vv += hoop + deviator * (v * v);
      uv += deviator * along * v;
    }
    return {sum_of_lanes(w), sum_of_lanes(uu), sum_of_lanes(vv), sum_of_lanes(uv)};
  }

 private:
  static constexpr double negligible_distance = 28;  // beyond which 1e-9 of the deflection is left

  struct Radial {
    Complex value, slope;  // u, and u'/ρ
  };

  [[nodiscard]] Radial inside(Real rho) const {
    const auto [i0, i1] = kelvin_i(rho);
    return {Complex{0.0, pressure_} * (rim_ + i0 + rim_ * i0),
            Real(-0.5 * pressure_) * (i1 + rim_ * i1)};
  }

  [[nodiscard]] Radial outside(Real rho) const {
    const auto [k0, k1] = kelvin_k(rho);
    return {force_ * k0, -1.0 / square(rho) * (force_ * (k1 + Complex{1.0, 0.0}))};
  }

  double radius_, pressure_;
  Complex force_, rim_;
  Numbers images_;
};

}  // namespace springbed::SPRINGBED_ISA::slabs
