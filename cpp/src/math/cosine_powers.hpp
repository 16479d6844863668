// The integrals of cosⁿ⁻² and of sin² cosⁿ⁻⁴ from zero, for one n from 3 to 20. They are incomplete
// beta functions. Up to π/4 each is a series in sin², and from there on one in cos².
#pragma once

#include "math/polynomial.hpp"
#include "math/simd.hpp"

namespace springbed::SPRINGBED_ISA {

class CosinePowers {
 public:
  struct Integrals {
    Real plain, with_sine;
  };

  CosinePowers() = default;
  explicit CosinePowers(double n)
      : n_(n),
        rising_{binomial_series(0.5 * (3 - n), 0, 1), binomial_series(0.5 * (5 - n), 0, 3)},
        falling_{binomial_series(0.5, 0, n - 1), binomial_series(-0.5, 1, n - 1)} {
    const Integrals below = from_start(0.5), above = from_end(0.5);
    whole_ = {lane_of(below.plain + above.plain, 0), lane_of(below.with_sine + above.with_sine, 0)};
  }

  [[nodiscard]] double n() const { return n_; }

  /// To the angle of which these are the squared sine and cosine, within about 1e-12.
  [[nodiscard]] Integrals to(Real sin2, Real cos2) const {
    return branch(
        sin2 <= 0.5, [&] { return from_start(sin2); },
        [&] {
          const Integrals rest = from_end(cos2);
          return Integrals{whole_[0] - rest.plain, whole_[1] - rest.with_sine};
        });
  }

 private:
  using Coefficients = std::array<double, 16>;

  /// The terms of (1 - x)^-power from the `first` on, each over twice its degree plus `offset`.
  static Coefficients binomial_series(double power, int first, double offset) {
    std::array<double, 44> taylor;
    double term = first == 0 ? 1 : power;
    for (int i = 0; i < std::ssize(taylor); ++i) {
      taylor[i] = term / (2 * i + offset);
      term *= (power + first + i) / (first + i + 1);
    }
    return economised<std::tuple_size_v<Coefficients>>(taylor, 0, 0.5);
  }

  [[nodiscard]] Integrals from_start(Real sin2) const {
    const Real sin = sqrt(sin2);
    return {sin * polynomial(rising_[0], sin2), sin * sin2 * polynomial(rising_[1], sin2)};
  }

  /// The second is less a constant, which would be infinite at n = 3.
  [[nodiscard]] Integrals from_end(Real cos2) const {
    const double excess = max(n_ - 3, 1e-30);
    const Real drop = expm1(0.5 * excess * log(cos2));  // cosⁿ⁻³ - 1
    const Real power = (1.0 + drop) * cos2;
    return {power * polynomial(falling_[0], cos2),
            drop * (1 / excess) + power * polynomial(falling_[1], cos2)};
  }

  double n_ = not_a_number;
  std::array<Coefficients, 2> rising_{}, falling_{};
  std::array<double, 2> whole_{};
};

}  // namespace springbed::SPRINGBED_ISA
