// Hetényi's closed forms for a beam on springs alone, in steps that a kernel can take as stages.
// They cost half as much as the general basis, but cancel on a short element.
#pragma once

#include "math/trigonometry.hpp"

namespace springbed::SPRINGBED_ISA {

/// Below this βL they have lost a digit.
inline constexpr double shortest_closed_form = 0.6;

template <class V>
V winkler_beta(V EI, V k) {
  return sqrt(sqrt(k / (4.0 * EI)));
}

/// The hyperbolic and circular functions of βL, times exp(-βL).
template <class V>
struct WinklerWaves {
  V sinh, sin, cos;
  V per_divisor;  // 1/(sinh² - sin²)

  static WinklerWaves of(V angle) {
    const V one = decay(angle);
    const auto [sin, cos] = sin_cos(angle);
    const V sinh = 0.5 - 0.5 * one * one;
    return {sinh, one * sin, one * cos, 1.0 / (square(sinh) - square(one * sin))};
  }

  [[nodiscard]] V cosh() const { return 1.0 - sinh; }
};

}  // namespace springbed::SPRINGBED_ISA
