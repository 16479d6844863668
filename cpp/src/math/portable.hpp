// Elementary functions for every instruction set but AVX-512. xsimd's convert between doubles and
// 64-bit integers, which SSE2 and AVX2 must emulate. All are within a few ulps.
#pragma once

#include <bit>
#include <cstdint>
#include <numbers>
#include <xsimd/xsimd.hpp>

#include "basics/numbers.hpp"
#include "math/polynomial.hpp"

namespace springbed::SPRINGBED_ISA::elementary {

#if defined(__AVX2__) && defined(__FMA__)
using Register = xsimd::batch<double, xsimd::fma3<xsimd::avx2> >;
#else
using Register = xsimd::batch<double>;
#endif
using Bits = xsimd::batch<std::uint64_t, Register::arch_type>;

XSIMD_INLINE Bits bits(Register x) { return xsimd::bitwise_cast<std::uint64_t>(x); }
XSIMD_INLINE Register number(Bits x) { return xsimd::bitwise_cast<double>(x); }

XSIMD_INLINE Register reciprocal(Register x) { return 1.0 / x; }
XSIMD_INLINE Register inverse_sqrt(Register x) { return 1.0 / xsimd::sqrt(x); }

/// Adding this to n leaves the exponent field of 2^n in the low bits, with n rounded.
inline constexpr double shift = 0x1.8p52 + 1023;

XSIMD_INLINE Register power_of_two(Register shifted) { return number(bits(shifted) << 52); }

// The first part's product with any exponent is exact (Cody and Waite).
inline constexpr double ln2_high = 0x1.62e42fefa3800p-1;
inline constexpr double ln2_low = 0x1.ef35793c76730p-45;

/// exp(x) = 2^n (1 + r + r² series), where n is `shifted` less the shift.
struct Exponential {
  Register shifted, r, series;

  /// The series is the last to be known, so only one step is left to follow it.
  [[nodiscard]] XSIMD_INLINE Register times(Register power) const {
    return xsimd::fma(power * (r * r), series, xsimd::fma(power, r, power));
  }
};

XSIMD_INLINE Exponential reduce(Register x) {
  constexpr auto taylor = coefficients_of<13>([](int i) { return 1 / factorial(i + 2); });
  constexpr auto terms = economised<10>(taylor, -0.347, 0.347);  // |r| <= (ln 2)/2
  const Register shifted = x * std::numbers::log2e + shift;
  const Register n = shifted - shift;
  const Register r = (x - n * ln2_high) - n * ln2_low;
  return {shifted, r, polynomial(terms, r)};
}

/// NaN stays.
XSIMD_INLINE Register within(Register x, double low, double high) {
  return xsimd::select(x < low, Register(low), xsimd::select(x > high, Register(high), x));
}

/// For |x| <= 700.
XSIMD_INLINE Register moderate_exp(Register x) {
  const Exponential e = reduce(x);
  return e.times(power_of_two(e.shifted));
}

XSIMD_INLINE Register exp(Register x) {
  const auto extreme = xsimd::abs(x) > 600.0;
  const Register usual = moderate_exp(x);
  if (!xsimd::any(extreme)) [[likely]]
    return usual;
  // Where 2^n or its products are not normal numbers, a last factor supplies a part of it.
  const Register part = xsimd::copysign(Register(200.0), x);
  const Exponential e = reduce(within(x, -750, 750));
  return xsimd::select(extreme,
                       e.times(power_of_two(e.shifted - part)) * power_of_two(part + shift), usual);
}

/// For x < 709.
XSIMD_INLINE Register expm1(Register x) {
  const auto [shifted, r, series] = reduce(xsimd::select(x < -40.0, Register(-40.0), x));
  const Register power = power_of_two(shifted);
  return (power - 1.0) + power * (r + r * r * series);
}

/// x = 2^n (1 + f) with 1 + f between √½ and √2, and ln(1 + f) = 2 atanh s for s = f/(2 + f).
XSIMD_INLINE Register log(Register x) {
  constexpr auto taylor = coefficients_of<12>([](int i) { return 2.0 / (2 * i + 3); });
  constexpr auto terms = economised<7>(taylor, 0, 0.0295);  // s² <= (3 - 2√2)²
  constexpr auto least = std::bit_cast<std::uint64_t>(0.5 * std::numbers::sqrt2);
  constexpr auto one = std::bit_cast<std::uint64_t>(1.0);
  constexpr std::uint64_t fraction = (std::uint64_t{1} << 52) - 1;

  const auto normal = x >= 0x1p-1022 && x < infinity;
  Register offset(0x1p52 + 1023);
  Register special(0.0);
  if (!xsimd::all(normal)) [[unlikely]] {
    const auto subnormal = x > 0.0 && x < 0x1p-1022;
    const Register limit = xsimd::select(x == 0.0, Register(-infinity), xsimd::sqrt(x));
    special = xsimd::select(normal || subnormal, special, limit);
    offset = xsimd::select(subnormal, offset + 54.0, offset);
    x = xsimd::select(subnormal, x * 0x1p54, x);
  }
  const Bits raised = bits(x) + (one - least);
  const Register n = (number(raised >> 52) | Register(0x1p52)) - offset;
  const Register mantissa = number((raised & Bits(fraction)) + least);
  const Register f = mantissa - 1.0;
  const Register s = f / (mantissa + 1.0);
  const Register z = s * s;
  return xsimd::fma(s * z, polynomial(terms, z), (n * std::numbers::ln2 + special) + (f - s * f));
}

XSIMD_INLINE std::array<Register, 2> sin_cos(Register x) {
  const Register shifted = x * (2 / std::numbers::pi) + 0x1.8p52;
  const Register quarters = shifted - 0x1.8p52;
  const Register rest = (x - quarters * 0x1.921fb544p0) - quarters * 0x1.0b4611a626331p-34;
  const Register r = xsimd::min(xsimd::max(rest, Register(-0.8)), Register(0.8));
  const Register z = r * r + 0.0 * quarters;                                 // NaN stays
  constexpr auto odd = economised<6>(trigonometric_series<9>(3), 0, 0.617);  // z <= (π/4)²
  constexpr auto even = economised<7>(trigonometric_series<9>(2), 0, 0.617);
  const Register sin = r + r * z * polynomial(odd, z);
  const Register cos = 1.0 + z * polynomial(even, z);
  const Bits quadrant = bits(shifted);
  const Register swap = number(Bits(0) - (quadrant & Bits(1))) & (sin ^ cos);  // if it is odd
  const auto sign = [](Bits turns) { return number(turns >> 1 << 63); };
  return {sin ^ swap ^ sign(quadrant), cos ^ swap ^ sign(quadrant + 1)};
}

}  // namespace springbed::SPRINGBED_ISA::elementary
