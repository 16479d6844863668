// Elementary functions on AVX-512's table look-ups and estimates. xsimd's portable ones divide, and
// with their long latency take two to three times as long. All are within about an ulp.
#pragma once

#include <immintrin.h>

#include <array>
#include <numbers>
#include <xsimd/xsimd.hpp>

// NOLINTBEGIN(portability-simd-intrinsics)
namespace springbed::SPRINGBED_ISA::elementary {

using Register = xsimd::batch<double, xsimd::avx512dq>;
using Table = std::array<double, 16>;

/// Adding this leaves the nearest whole number in the low bits.
inline constexpr double shift = 0x1.8p52;

XSIMD_INLINE Register look_up(const Table& table, Register shifted) {
  return _mm512_permutex2var_pd(_mm512_loadu_pd(&table[0]), _mm512_castpd_si512(shifted),
                                _mm512_loadu_pd(&table[8]));
}

/// An estimate of 0 or infinity is exact, and makes its refinement NaN.
XSIMD_INLINE Register unless_exact(Register estimate, Register refined) {
  constexpr int keep_zero_and_infinity = 0x00110100;
  return _mm512_fixupimm_pd(refined, estimate, _mm512_set1_epi64(keep_zero_and_infinity), 0);
}

XSIMD_INLINE Register reciprocal(Register x) {
  const Register estimate = _mm512_rcp14_pd(x);
  const Register e = xsimd::fnma(x, estimate, Register(1.0));
  const Register closer = xsimd::fma(estimate, e, estimate);
  return unless_exact(estimate, xsimd::fma(closer, e * e, closer));
}

XSIMD_INLINE Register inverse_sqrt(Register x) {
  const Register estimate = _mm512_rsqrt14_pd(x);
  const Register e = xsimd::fnma(x * estimate, estimate, Register(1.0));
  return unless_exact(estimate, xsimd::fma(estimate * e, 0.5 + e * (0.375 + e * 0.3125), estimate));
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
  x = _mm512_min_pd(Register(1e3), _mm512_max_pd(Register(-1e3), x));  // in this order NaN stays
  const Register shifted = x * (16 / std::numbers::ln2) + shift;
  const Register n = shifted - shift;
  const Register r = xsimd::fnma(n, Register(0x1.abc9e3b39803fp-60),
                                 xsimd::fnma(n, Register(std::numbers::ln2 / 16), x));
  const Register r2 = r * r;
  const Register series = (0.5 + r * (1.0 / 6)) +
                          r2 * ((1.0 / 24 + r * (1.0 / 120)) + r2 * (1.0 / 720 + r * (1.0 / 5040)));
  return {shifted, n * (1.0 / 16), r + r2 * series};
}

XSIMD_INLINE Register exp(Register x) {
  const auto [shifted, exponent, rest] = reduce(x);
  const Register power = look_up(powers, shifted);
  return _mm512_scalef_pd(power + power * rest, exponent);
}

/// For x < 709.
XSIMD_INLINE Register expm1(Register x) {
  const auto [shifted, exponent, rest] = reduce(x);
  const Register power = look_up(powers, shifted);
  const Register small = _mm512_scalef_pd(look_up(power_errors, shifted) + power * rest, exponent);
  const Register large = _mm512_scalef_pd(power, exponent);
  return (large - 1.0) + small;
}

// For c = j/16 from 12/16 to 24/16, at the index j mod 16.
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
                                  0.06062462181643484,
                                  0.11778303565638346,
                                  0.17185025692665923,
                                  0.22314355131420976,
                                  0.27193371548364176,
                                  0.3184537311185346,
                                  0.3629054936893685,
                                  0.4054651081081644,
                                  0.0,
                                  0.0,
                                  0.0,
                                  -0.2876820724517809,
                                  -0.2076393647782445,
                                  -0.13353139262452263,
                                  -0.06453852113757118};

XSIMD_INLINE Register log(Register x) {
  const Register mantissa = _mm512_getmant_pd(x, _MM_MANT_NORM_p75_1p5, _MM_MANT_SIGN_nan);
  const Register exponent = Register(_mm512_getexp_pd(x)) - Register(_mm512_getexp_pd(mantissa));
  const Register shifted = mantissa + shift / 16;
  const Register r = (mantissa - (shifted - shift / 16)) * look_up(inverses, shifted);
  const Register r2 = r * r;
  const Register r4 = r2 * r2;
  const auto pair = [&](double n) { return r * (1 / (n + 1)) - 1 / n; };
  const Register series =
      (pair(2) + r2 * pair(4)) + r4 * ((pair(6) + r2 * pair(8)) + r4 * pair(10));
  return (exponent * std::numbers::ln2 + look_up(logarithms, shifted)) + (r + r2 * series);
}

}  // namespace springbed::SPRINGBED_ISA::elementary
// NOLINTEND(portability-simd-intrinsics)
