// The field of a uniformly loaded disc on an infinite strip between two guided edges.
//
// On an infinite plate w = -Im U, where (i - ∇²) U = q. Take a disc of radius R and pressure p, and
// let z = ρ√i at the distance ρ from its centre, and Z = R√i. Then
//
//   U = i p [Z K₁(Z) I₀(z) - 1]   inside the disc,
//   U = F K₀(z)/2π                outside it,
//
// where F is the disc's EquivalentForce. The parts of these Bessel functions are Kelvin's
// functions: see Timoshenko and Woinowsky-Krieger, "Theory of Plates and Shells", section 57. The
// second derivatives of w follow from its radial slope and from ∇²w = -Re U.
//
// A guided edge is a line of symmetry, so the strip's field is the sum over the disc and its mirror
// images in the two edges.
#pragma once

#include "slabs/harmonics.hpp"

namespace springbed::SPRINGBED_ISA::slabs {

class DiscOnStrip {
 public:
  /// The deflection and its second derivatives.
  struct Shape {
    double w, uu, vv, uv;
  };

  /// The strip's edges are at u = 0 and u = length.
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
    // Sorting puts the distant images in the same vectors, which `at` can then skip.
    std::ranges::sort(images_, {}, [&](double image) { return abs(image - 0.5 * length); });
    // The padding consists of images that are too far away to add anything.
    const double far_away = length + 100 * cutoff;
    images_.resize(padded(std::ssize(images_)), far_away);
  }

  /// Here u is measured from the strip's first edge, but v from the disc's centre.
  [[nodiscard]] SPRINGBED_FLATTEN Shape at(double u, double v) const {
    constexpr double least_square = 1e-200;  // This avoids a division by zero at the centre.
    Real w(0.0), uu(0.0), vv(0.0), uv(0.0);
    for (Index i = 0; i < std::ssize(images_); i += lanes) {
      const Real along = u - load(&images_[i]);
      const Real squared = max(square(along) + v * v, least_square), rho = sqrt(squared);
      if (all(rho > radius_ + negligible_distance)) continue;
      const auto [value, slope] = branch(
          rho < radius_, [&] { return inside(min(rho, radius_)); },
          [&] { return outside(max(rho, radius_)); });
      // With primes for derivatives by ρ, `hoop` is w'/ρ and `deviator` is (w" - w'/ρ)/ρ².
      const Real hoop = 0.0 - slope.im;
      const Real deviator = (0.0 - value.re - 2.0 * hoop) / squared;
      w -= value.im;
      uu += hoop + deviator * square(along);
      vv += hoop + deviator * (v * v);
      uv += deviator * along * v;
    }
    return {sum_of_lanes(w), sum_of_lanes(uu), sum_of_lanes(vv), sum_of_lanes(uv)};
  }

 private:
  /// The field decays as exp(-ρ/√2), and about 1e-9 of it is left this far beyond the rim.
  static constexpr double negligible_distance = 28;

  struct Radial {
    Complex value, slope;  // These are U and U'/ρ.
  };

  [[nodiscard]] Radial inside(Real rho) const {
    // These are I₀(z) - 1 and 2 I₁(z)/z.
    const auto [i0_less_one, i1_ratio] = kelvin_i(rho);
    return {Complex{0.0, pressure_} * (rim_ + i0_less_one + rim_ * i0_less_one),
            Real(-0.5 * pressure_) * (i1_ratio + rim_ * i1_ratio)};
  }

  [[nodiscard]] Radial outside(Real rho) const {
    // These are K₀(z) and z K₁(z) - 1.
    const auto [k0, zk1_less_one] = kelvin_k(rho);
    return {force_ * k0, -1.0 / square(rho) * (force_ * (zk1_less_one + Complex{1.0, 0.0}))};
  }

  double radius_, pressure_;
  Complex force_;   // This is F/2π.
  Complex rim_;     // This is Z K₁(Z) - 1.
  Numbers images_;  // These are the u of the disc and its images, padded to whole vectors.
};

}  // namespace springbed::SPRINGBED_ISA::slabs
