// Bessel's J₀ and J₁, to 1e-11: by their power series, or by Hankel's expansion (DLMF §10.17).
#pragma once

#include "math/polynomial.hpp"
#include "math/trigonometry.hpp"

namespace springbed::SPRINGBED_ISA {

struct BesselPair {
  Real j0;
  Real j1_over_x;  // ½ at zero
};

template <int order>
inline constexpr auto bessel_powers = coefficients_of<32>(
    [](int i) { return (i % 2 == 0 ? 1 : -1) / (factorial(i) * factorial(i + order)); });

/// The terms in 1/x² of Hankel's P, or of x Q if `parity` is 1.
template <int order, int parity>
inline constexpr auto hankel_terms = coefficients_of<10>([](int i) {
  double term = i % 2 == 0 ? 1 : -1;
  for (int k = 1; k <= 2 * i + parity; ++k)
    term *= (4.0 * order * order - (2 * k - 1) * (2 * k - 1)) / (8 * k);
  return term;
});

/// For x from 0 to 1e6.
SPRINGBED_FLATTEN SPRINGBED_NOINLINE inline BesselPair bessel_pair(Real x) {
  const auto near = [&] {
    const Real t = 0.25 * x * x;
    return BesselPair{polynomial(bessel_powers<0>, t), 0.5 * polynomial(bessel_powers<1>, t)};
  };
  const auto far = [&] {
    const Real per_x = 1.0 / x, t = per_x * per_x, size = sqrt((2 / pi) * per_x);
    const auto [sin, cos] = sin_cos(x - pi / 4);
    const Real P0 = polynomial(hankel_terms<0, 0>, t), Q0 = polynomial(hankel_terms<0, 1>, t);
    const Real P1 = polynomial(hankel_terms<1, 0>, t), Q1 = polynomial(hankel_terms<1, 1>, t);
    return BesselPair{size * (P0 * cos - per_x * Q0 * sin),
                      size * per_x * (P1 * sin + per_x * Q1 * cos)};
  };
  return branch(x < 13.0, near, far);
}

}  // namespace springbed::SPRINGBED_ISA
