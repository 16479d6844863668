// A beam that was solved numerically, as a chain of polynomials.
#pragma once

#include "beam/node.hpp"
#include "math/polynomial.hpp"

namespace springbed::SPRINGBED_ISA::beam {

/// The beam from `x` to the next panel's, in powers of the share t of that length. The last panel
/// only marks the end. An array of these is what Python holds and pickles, so the layout is fixed.
struct Panel {
  /// The coefficients of 1, t, t² and so on.
  using Powers = std::array<double, 12>;

  double x;
  double per_GA, k_shear;
  Powers w, M;
  std::array<double, 8> reaction;  // of the beds, without the shear layer's

  static constexpr Index width = p::panel_width;

  [[nodiscard]] double length() const { return this[1].x - x; }

  /// For the pressure it gives the reaction, which is yet to be divided by the width.
  [[nodiscard]] Powers powers_of(p::Field field) const {
    switch (field) {
      case p::Field::deflection:
        return w;
      case p::Field::rotation:
        return less(by_x(w), per_GA, by_x(M));
      case p::Field::moment:
        return M;
      case p::Field::shear:
        return by_x(M);
      default:
        Powers beds{};
        std::ranges::copy(reaction, beds.begin());
        return k_shear == 0 ? beds : less(beds, k_shear, by_x(by_x(w)));
    }
  }

  [[nodiscard]] double value(p::Field field, double at) const {
    return polynomial(powers_of(field), clamp((at - x) / length(), 0.0, 1.0));
  }

  /// The derivative by x.
  [[nodiscard]] Powers by_x(const Powers& powers) const {
    const double per_length = 1 / length();
    Powers slope{};
    for (std::size_t i = 1; i < powers.size(); ++i)
      slope[i - 1] = static_cast<double>(i) * per_length * powers[i];
    return slope;
  }

 private:
  static Powers less(Powers a, double factor, const Powers& b) {
    for (std::size_t i = 0; i < a.size(); ++i) a[i] -= factor * b[i];
    return a;
  }
};
static_assert(sizeof(Panel) == Panel::width * sizeof(double));

/// What the beds do at a point. Where they overlap, these bits add up.
enum Bearing : std::uint8_t { no_bed = 0, bedded = 1, touching = 2, yielding = 4 };

/// A Bearing, from `x` to the next zone's. This layout is fixed too.
struct Zone {
  double x, bearing;

  static constexpr Index width = 2;
};

}  // namespace springbed::SPRINGBED_ISA::beam
