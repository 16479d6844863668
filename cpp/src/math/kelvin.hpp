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

/// Σ weight(k) (z²/4)ᵏ/k!², in 2N terms.
template <std::size_t N, auto weight>
SPRINGBED_INLINE inline Complex kelvin_series(Real rho) {
  constexpr auto term = [](int k) {
    return (k % 4 < 2 ? 1 : -1) * weight(k) / factorial(k) / factorial(k);
  };
  constexpr auto even = coefficients_of<N>([=](int i) { return term(2 * i); });
  constexpr auto odd = coefficients_of<N>([=](int i) { return term(2 * i + 1); });
  const Real quarter = 0.25 * rho * rho;
  return {polynomial(even, square(quarter)), quarter * polynomial(odd, square(quarter))};
}

constexpr double harmonic_number(int k) { return k == 0 ? 0 : harmonic_number(k - 1) + 1.0 / k; }

inline constexpr double kelvin_switch = 9;  // beyond which K's series loses more than 7 digits

template <std::size_t N>
KelvinI kelvin_i_series(Real rho) {
  return {kelvin_series<N, [](int k) { return k == 0 ? 0.0 : 1.0; }>(rho),
          kelvin_series<N, [](int k) { return 1.0 / (k + 1); }>(rho)};
}

/// For ρ up to 30, where it has lost 4 digits.
SPRINGBED_FLATTEN SPRINGBED_NOINLINE inline KelvinI kelvin_i(Real rho) {
  return branch(
      rho > kelvin_switch, [&] { return kelvin_i_series<26>(rho); },
      [&] { return kelvin_i_series<12>(rho); });
}

/// For ρ > 0, to 1e-8 where the two series meet.
SPRINGBED_FLATTEN SPRINGBED_NOINLINE inline KelvinK kelvin_k(Real rho) {
  constexpr double root_half = std::numbers::sqrt2 / 2;
  const auto asymptotic = [&]() -> KelvinK {
    const Real far = max(rho, kelvin_switch), part = root_half * far, inverse = root_half / far;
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
  const auto by_powers = [&]() -> KelvinK {
    const Real near = min(rho, kelvin_switch);
    const auto [i0, i1] = kelvin_i_series<12>(near);
    const Complex k0 = kelvin_series<12, harmonic_number>(near);
    const Complex k1 = kelvin_series<12, [](int k) {
      return (harmonic_number(k) + harmonic_number(k + 1)) / (k + 1);
    }>(near);
    const Complex logarithm{log(0.5 * near) + std::numbers::egamma, pi / 4};
    return {k0 - logarithm - logarithm * i0,
            Complex{0.0, 0.25 * near * near} * (Real(2.0) * (logarithm * i1) - k1)};
  };
  return branch(rho > kelvin_switch, asymptotic, by_powers);
}

}  // namespace springbed::SPRINGBED_ISA
