// The stresses in the bar itself.
#pragma once

#include "dowel/bar/dowel.hpp"

namespace springbed::SPRINGBED_ISA::dowel {

struct Summit {
  Real x, size;
};

/// The greatest magnitude between 0 and `length`, of a function that changes fastest near 0.
template <class Function>
Summit find_summit(const Function& function, Real length) {
  constexpr int samples = 24, rounds = 24;
  const auto place = [&](Real step) {
    return length * square(clamp(step, Real(0.0), Real(samples)) / samples);
  };
  const auto higher = [&](const Summit& best, Real step) {
    const Real size = abs(function(place(step)));
    return where(size > best.size, Summit{step, size}, best);
  };
  Summit best{0.0, abs(function(Real(0.0)))};  // whose x counts steps
  for (int i = 1; i <= samples; ++i) best = higher(best, static_cast<double>(i));
  double stride = 1;
  for (int round = 0; round < rounds; ++round) {
    stride /= 2;
    best = higher(higher(best, best.x - stride), best.x + stride);
  }
  return {place(best.x), best.size};
}

struct BarForces {
  Summit moment;
  Real shear;
};

/// Within the joint the shear is that at the face, and the moment is less.
SPRINGBED_NOINLINE inline BarForces find_bar_forces(const Dowel& dowel, Real shear,
                                                    Real face_moment) {
  const Real faded = endless_angle * sqrt(2.0 / sqrt(dowel.section.root_product()));
  const Real length = min(dowel.length_beyond(0.0), faded);
  std::array<Summit, 2> found{};
  for (const bool of_shear : {false, true}) {
    found[of_shear ? 1 : 0] = find_summit(
        [&](Real x) {
          const State<Real> state = dowel.at(x, shear, face_moment);
          return of_shear ? beam_shear(dowel.section, state) : state.M;
        },
        length);
  }
  return {found[0], max(found[1].size, abs(shear))};
}

struct BarStress {
  Real bending, shear;

  BarStress(const Bar& bar, const BarForces& forces)
      : bending(forces.moment.size * (0.5 * bar.height) / bar.inertia),
        shear((bar.is_rectangular ? 1.5 : 4.0 / 3) * forces.shear / bar.area) {}

  /// By von Mises. Its square is convex over a section, so it peaks at the rim or at the axis.
  [[nodiscard]] Real equivalent() const { return max(bending, std::numbers::sqrt3 * shear); }
};

}  // namespace springbed::SPRINGBED_ISA::dowel
