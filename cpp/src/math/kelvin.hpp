// Bessel's functions I and K of z = ρ√i, whose parts are Kelvin's functions. NIST Digital Library
// of Mathematical Functions, 10.25.2, 10.31.1 and 10.40.2.
#pragma once

#include "math/complex.hpp"

namespace springbed::SPRINGBED_ISA {

/// Those that tend to 1 are given less 1, since a small disc needs the rest to full precision.
struct KelvinI {
  Complex i0_less_one;
  Complex i1_ratio;  // 2 I₁/z
};
struct KelvinK {
  Complex k0;
  Complex zk1_less_one;
};

/// By the power series. I loses a digit for each 8 of ρ, and K one for each 1.3.
SPRINGBED_NOINLINE inline std::pair<KelvinI, KelvinK> kelvin_series(Real rho) {
  const Real quarter = 0.25 * rho * rho;
  const Complex zero{0.0, 0.0};
  Complex term{1.0, 0.0}, i0 = zero, i1 = term, k0 = zero, k1 = term;
  double harmonic = 1;
  for (int k = 1; k < 100 && any(abs(term.re) + abs(term.im) > 1e-17 * quarter); ++k) {
    const double per_next = 1.0 / (k + 1);
    term = quarter * (1.0 / (k * k)) * Complex{0.0 - term.im, term.re};
    i0 = i0 + term;
    i1 = i1 + Real(per_next) * term;
    k0 = k0 + Real(harmonic) * term;
    k1 = k1 + Real((2 * harmonic + per_next) * per_next) * term;
    harmonic += per_next;
  }
  const Complex logarithm{log(0.5 * rho) + std::numbers::egamma, pi / 4};
  return {{i0, i1},
          {k0 - logarithm - logarithm * i0,
           Complex{0.0, quarter} * (Real(2.0) * (logarithm * i1) - k1)}};
}

inline KelvinI kelvin_i(Real rho) { return kelvin_series(rho).first; }

/// For ρ > 0, to 1e-8 where the two series meet.
SPRINGBED_NOINLINE inline KelvinK kelvin_k(Real rho) {
  constexpr double switch_over = 9, root_half = std::numbers::sqrt2 / 2;
  const auto asymptotic = [&]() -> KelvinK {
    const Real far = max(rho, switch_over), part = root_half * far, inverse = root_half / far;
    Complex k0{1.0, 0.0}, k1 = k0, power = k0;
    double of_k0 = 1, of_k1 = 1;
    for (int k = 1; k <= 12; ++k) {
      const double odd_square = (2 * k - 1) * (2 * k - 1);
      of_k0 *= -odd_square / (8 * k);
      of_k1 *= (4 - odd_square) / (8 * k);
      power = power * Complex{inverse, 0.0 - inverse};
      k0 = k0 + Real(of_k0) * power;
      k1 = k1 + Real(of_k1) * power;
    }
    const Complex wave = sqrt(pi / 2 / far) * decaying_wave({part, part + pi / 8});
    return {wave * k0, Complex{part, part} * wave * k1 - Complex{1.0, 0.0}};
  };
  return branch(rho > switch_over, asymptotic,
                [&] { return kelvin_series(min(rho, switch_over)).second; });
}

}  // namespace springbed::SPRINGBED_ISA
