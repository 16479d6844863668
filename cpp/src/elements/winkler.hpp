// Hetényi's closed forms for a beam on springs alone, in steps that a kernel can take over a block.
// They cost half as much as the general basis, but cancel on a short element.
#pragma once

#include "math/trigonometry.hpp"

namespace springbed::SPRINGBED_ISA {

/// Below this βL they have lost a digit.
inline constexpr double shortest_closed_form = 0.6;

template <class V>
V winkler_beta(V EI, V k) {
  return fourth_root(k / (4.0 * EI));
}

/// The hyperbolic and circular functions of βL, times exp(-βL).
template <class V>
struct WinklerWaves {
  V sinh, sin, cos;

  /// `one` is `decay(angle)`, which is a step of its own.
  static WinklerWaves of(V angle, V one) {
    const auto [sin, cos] = sin_cos(angle);
    return {0.5 - 0.5 * one * one, one * sin, one * cos};
  }

  [[nodiscard]] V cosh() const { return 1.0 - sinh; }
  [[nodiscard]] V divisor() const { return (sinh - sin) * (sinh + sin); }
};

}  // namespace springbed::SPRINGBED_ISA
