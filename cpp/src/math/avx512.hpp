// Elementary functions on AVX-512's table look-ups and estimates. xsimd's portable ones divide, and
// with their long latency take two to three times as long. All are within a few ulps.
#pragma once

#include <immintrin.h>

#include <array>
#include <numbers>
#include <xsimd/xsimd.hpp>

#include "math/polynomial.hpp"

// NOLINTBEGIN(portability-simd-intrinsics)
namespace springbed::SPRINGBED_ISA::elementary {

using Register = xsimd::batch<double, xsimd::avx512dq>;
using Table = std::array<double, 16>;

/// Adding this leaves the nearest whole number in the low bits.
inline constexpr double shift = 0x1.8p52;

XSIMD_INLINE Register look_up(const double* table, Register shifted) {
  return _mm512_permutex2var_pd(_mm512_loadu_pd(&table[0]), _mm512_castpd_si512(shifted),
                                _mm512_loadu_pd(&table[8]));
}

/// estimate + a b. An estimate of 0 or infinity is exact, and its `error` is NaN or -infinity.
XSIMD_INLINE Register refined(Register estimate, Register error, Register a, Register b) {
  return _mm512_mask3_fmadd_pd(a, b, estimate, error > Register(-1.0));
}

XSIMD_INLINE Register reciprocal(Register x) {
  const Register estimate = _mm512_rcp14_pd(x);
  const Register e = xsimd::fnma(x, estimate, Register(1.0));
  return refined(estimate, e, estimate, e + e * (e + e * e));
}

XSIMD_INLINE Register inverse_sqrt(Register x) {
  const Register estimate = _mm512_rsqrt14_pd(x);
  const Register e = xsimd::fnma(x * estimate, estimate, Register(1.0));
  return refined(estimate, e, estimate * e, 0.5 + e * (0.375 + e * 0.3125));
}

/// exp(x) = 2^floor(exponent)·2^(j/16)·(1 + rest), where j is the low bits of `shifted`.
struct Exponential {
  Register shifted, exponent, rest;
};

// 2^(j/16), and what its rounding leaves.
inline constexpr Table powers{1.0,
                              1.0442737824274138,
                              1.0905077326652577,
                              1.1387886347566916,
                              1.189207115002721,
                              1.241857812073484,
                              1.2968395546510096,
                              1.3542555469368927,
                              1.4142135623730951,
                              1.4768261459394993,
                              1.5422108254079407,
                              1.6104903319492543,
                              1.681792830507429,
                              1.7562521603732995,
                              1.8340080864093424,
                              1.9152065613971474};
inline constexpr Table power_errors{0.0,
                                    8.551889705537965e-17,
                                    -3.046782079812471e-17,
                                    8.912812676025408e-17,
                                    3.982015231465646e-17,
                                    4.658027591836937e-17,
                                    2.5382502794888315e-17,
                                    7.70094837980299e-17,
                                    -9.667293313452913e-17,
                                    -3.483994556892796e-17,
                                    7.949834809697621e-17,
                                    2.4707192569797888e-17,
                                    8.199010020581497e-17,
                                    2.960140695448873e-17,
                                    3.283107224245627e-17,
                                    -1.0619946056195963e-16};

XSIMD_INLINE Exponential reduce(Register x) {
  const Register shifted = x * (16 / std::numbers::ln2) + shift;
  const Register n = shifted - shift;
  const Register r = xsimd::fnma(n, Register(0x1.abc9e3b39803fp-60),
                                 xsimd::fnma(n, Register(std::numbers::ln2 / 16), x));
  const Register r2 = r * r;
  const Register series = (0.5 + r * (1.0 / 6)) +
                          r2 * ((1.0 / 24 + r * (1.0 / 120)) + r2 * (1.0 / 720 + r * (1.0 / 5040)));
  return {shifted, n * (1.0 / 16), r + r2 * series};
}

/// For |x| <= 1000.
XSIMD_INLINE Register moderate_exp(Register x) {
  const auto [shifted, exponent, rest] = reduce(x);
  const Register power = look_up(powers.data(), shifted);
  return _mm512_scalef_pd(power + power * rest, exponent);
}

XSIMD_INLINE Register exp(Register x) {
  const Register saturated = _mm512_scalef_pd(Register(1.0), x * 2.0);
  return xsimd::select(xsimd::abs(x) <= 1e3, moderate_exp(x), saturated);
}

/// For x < 709.
XSIMD_INLINE Register expm1(Register x) {
  // In this order NaN stays.
  const auto [shifted, exponent, rest] = reduce(_mm512_max_pd(Register(-40.0), x));
  const Register power = look_up(powers.data(), shifted);
  const Register small =
      _mm512_scalef_pd(look_up(power_errors.data(), shifted) + power * rest, exponent);
  const Register large = _mm512_scalef_pd(power, exponent);
  return (large - 1.0) + small;
}

// 16/j for j from 12 to 24, at the index j mod 16, and the logarithms of their inverses as rounded.
inline constexpr Table inverses{1.0,
                                0.9411764705882353,
                                0.8888888888888888,
                                0.8421052631578947,
                                0.8,
                                0.7619047619047619,
                                0.7272727272727273,
                                0.6956521739130435,
                                0.6666666666666666,
                                1.0,
                                1.0,
                                1.0,
                                1.3333333333333333,
                                1.2307692307692308,
                                1.1428571428571428,
                                1.0666666666666667};
inline constexpr Table logarithms{0.0,
                                  0.060624621816434854,
                                  0.11778303565638351,
                                  0.17185025692665928,
                                  0.2231435513142097,
                                  0.2719337154836418,
                                  0.3184537311185346,
                                  0.3629054936893685,
                                  0.40546510810816444,
                                  0.0,
                                  0.0,
                                  0.0,
                                  -0.28768207245178085,
                                  -0.20763936477824455,
                                  -0.13353139262452257,
                                  -0.06453852113757116};

XSIMD_INLINE Register log(Register x) {
  const Register mantissa = _mm512_getmant_pd(x, _MM_MANT_NORM_p75_1p5, _MM_MANT_SIGN_nan);
  const Register exponent = Register(_mm512_getexp_pd(x)) - Register(_mm512_getexp_pd(mantissa));
  const Register shifted = mantissa + shift / 16;
  const Register r = xsimd::fms(mantissa, look_up(inverses.data(), shifted), Register(1.0));
  const Register r2 = r * r;
  const Register r4 = r2 * r2;
  const auto pair = [&](double n) { return r * (1 / (n + 1)) - 1 / n; };
  const Register series =
      (pair(2) + r2 * pair(4)) + r4 * ((pair(6) + r2 * pair(8)) + r4 * pair(10));
  return (exponent * std::numbers::ln2 + look_up(logarithms.data(), shifted)) + (r + r2 * series);
}

// sin(jπ/8), and on for a quarter turn so that the cosines follow from j = 4.
inline constexpr std::array<double, 20> sines = [] {
  constexpr std::array quarter{0.0, 0.3826834323650898, 0.7071067811865476, 0.9238795325112867,
                               1.0};
  std::array<double, 20> table{};
  for (std::size_t j = 0; j < table.size(); ++j) {
    const double size = quarter[j % 8 <= 4 ? j % 8 : 8 - j % 8];
    table[j] = j % 16 <= 8 ? size : -size;
  }
  return table;
}();

XSIMD_INLINE std::array<Register, 2> sin_cos(Register x) {
  const Register shifted = x * (8 / std::numbers::pi) + shift;
  const Register n = shifted - shift;
  const Register rest = xsimd::fnma(n, Register(0x1.1a62633145c07p-56),
                                    xsimd::fnma(n, Register(std::numbers::pi / 8), x));
  const Register r = _mm512_range_pd(rest, Register(0.2), 0b0010);  // the smaller in size
  const Register z = _mm512_min_pd(Register(0.04), rest * rest);    // in this order NaN stays
  constexpr auto odd = trigonometric_series<5>(3);
  constexpr auto even = trigonometric_series<5>(2);
  const Register sin = r + r * z * polynomial(odd, z);
  const Register cos_less_one = z * polynomial(even, z);
  const Register s = look_up(&sines[0], shifted);
  const Register c = look_up(&sines[4], shifted);
  return {(s + s * cos_less_one) + c * sin, (c + c * cos_less_one) - s * sin};
}

}  // namespace springbed::SPRINGBED_ISA::elementary
// NOLINTEND(portability-simd-intrinsics)
