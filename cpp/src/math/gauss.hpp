// Gauss-Legendre quadrature, vectorised across its points.
#pragma once

#include <array>
#include <limits>

#include "math/simd.hpp"

namespace springbed::SPRINGBED_ISA {

/// On [0, 1].
template <std::size_t N>
struct GaussRule {
  std::array<double, N> points{}, weights{};
};

template <std::size_t N>
inline constexpr GaussRule<N> gauss = [] {
  constexpr double n = N;
  GaussRule<N> rule;
  for (std::size_t i = 0; i < N; ++i) {
    const double angle = pi * (static_cast<double>(i) + 0.75) / (n + 0.5);
    double x = 1;  // cos(angle), then Newton's method on the Legendre polynomial
    for (int term = 24; term > 0; term -= 2) x = 1 - x * angle * angle / (term * (term - 1));
    double slope = 0;
    for (int round = 0; round < 6; ++round) {
      double lower = 1;
      double value = x;
      for (std::size_t degree = 2; degree <= N; ++degree) {
        const auto j = static_cast<double>(degree);
        lower = std::exchange(value, ((2 * j - 1) * x * value - (j - 1) * lower) / j);
      }
      slope = n * (x * value - lower) / (x * x - 1);
      x -= value / slope;
    }
    rule.points[i] = 0.5 * (1 - x);
    rule.weights[i] = 1 / ((1 - x * x) * slope * slope);
  }
  return rule;
}();

inline constexpr Index panel_points = 16;

/// Calls `visit(x, weight)` with the rule's points on a panel, whose length may be negative.
template <class Visit>
void visit_panel(double start, double length, const Visit& visit) {
  constexpr auto& rule = gauss<panel_points>;
  for (Index i = 0; i < panel_points; i += lanes) {
    visit(start + length * load(&rule.points[i]), abs(length) * load(&rule.weights[i]));
  }
}

/// Its length is kept apart, since high - low has lost digits if it is short and far away.
struct Interval {
  double low, high, length;

  [[nodiscard]] double distance() const { return max(max(low, -high), 0); }  // from zero
};

/// Integrates to rounding a function whose singularities lie at or beyond ±i·scale, on panels that
/// grow fourfold away from zero. Calls `visit(x, weight, nearest)`, with `nearest` <= |x|.
template <class Visit>
void visit_graded(const Interval& interval, double scale, const Visit& visit) {
  const auto [low, high, length] = interval;
  scale = max(max(1e-200 * length, std::numeric_limits<double>::denorm_min()),
              scale);  // in this order NaN is dropped
  const auto panel = [&](double start, double size, double nearest) {
    visit_panel(start, size, [&](Real x, Real weight) { visit(x, weight, nearest); });
  };
  if (length <= scale) return panel(low, length, interval.distance());
  const auto sweep = [&](double from, double left, double sense) {
    while (left > 0) {
      const double size = min(left, 1.5 * (from + max(from, scale)));
      panel(sense * from, sense * size, from);
      from += size;
      left -= size;
    }
  };
  if (high > 0) sweep(max(low, 0), low < 0 ? high : length, 1);
  if (low < 0) sweep(max(-high, 0), high > 0 ? -low : length, -1);
}

inline double highest_lane(Real values) {
#if defined(SPRINGBED_XSIMD)
  return xsimd::reduce_max(xsimd::max(values.low, values.high));
#else
  return values;
#endif
}

/// Added in pairs, in a fixed order.
inline double sum_of_lanes(Real values) {
#if defined(SPRINGBED_XSIMD)
  return xsimd::reduce_add(values.low + values.high);
#else
  return values;
#endif
}

}  // namespace springbed::SPRINGBED_ISA
