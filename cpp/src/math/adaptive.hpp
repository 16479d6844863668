// Adaptive quadrature, for integrands whose kinks and peaks are not known beforehand.
#pragma once

#include <functional>
#include <queue>

#include "basics/checkpoint.hpp"
#include "math/gauss.hpp"

namespace springbed::SPRINGBED_ISA {

struct Integral {
  double value = 0;
  double size = 0;  // the integral of its magnitude
  double error = 0;

  void add(const Integral& other, double factor = 1) {
    value += factor * other.value;
    size += factor * other.size;
    error += factor * other.error;
  }
};

/// Halves the worst panel until the error is within `tolerance` of the size, or there are too many.
/// A panel counts as exact if the integrand's own absolute error, the `noise`, explains its error.
/// The points crowd towards both ends, where the integrand may be singular like a logarithm.
SPRINGBED_NOINLINE inline Integral integrate(const std::function<Real(Real)>& integrand, double low,
                                             double high, double tolerance, double noise = 0) {
  const auto offset = [&](auto t) { return (high - low) * t * t * (3.0 - 2.0 * t); };
  const auto by_gauss = [&](double start, double length) {
    Real sum(0.0), size(0.0);
    visit_panel(start, length, [&](Real t, Real weight) {
      const Real x = low + offset(t);
      const Real term = 6 * (high - low) * weight * t * (1.0 - t) * integrand(x);
      sum += term;
      size += abs(term);
    });
    return Integral{sum_of_lanes(sum), sum_of_lanes(size)};
  };
  struct Panel {
    double start, length, first_half;
    Integral whole;
    bool operator<(const Panel& other) const { return whole.error < other.whole.error; }
  };
  std::priority_queue<Panel> panels;
  Integral total;
  const auto push = [&](double start, double length, double estimate) {
    Integral whole = by_gauss(start, 0.5 * length);
    const double first_half = whole.value;
    whole.add(by_gauss(start + 0.5 * length, 0.5 * length));
    whole.error = abs(whole.value - estimate);
    if (whole.error <= noise * abs(offset(start + length) - offset(start))) whole.error = 0;
    total.add(whole);
    if (std::isfinite(whole.error)) panels.push({start, length, first_half, whole});
  };
  constexpr std::size_t most_panels = 200;
  push(0, 1, by_gauss(0, 1).value);
  while (total.error > tolerance * total.size && panels.size() < most_panels) {
    const auto [start, length, first_half, whole] = panels.top();
    if (length < 1e-6) break;  // at an end, x would round to that end
    panels.pop();
    total.add(whole, -1);
    push(start, 0.5 * length, first_half);
    push(start + 0.5 * length, 0.5 * length, whole.value - first_half);
    checkpoint();
  }
  total.error = abs(total.error);
  return total;
}

}  // namespace springbed::SPRINGBED_ISA
