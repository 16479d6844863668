// Every change of sign of a polynomial on [0, 1]. In Bernstein's basis it has no more of them than
// its coefficients have (Lane and Riesenfeld, "Bounds on a polynomial", 1981).
#pragma once

#include <algorithm>
#include <array>
#include <utility>

#include "math/polynomial.hpp"
#include "math/simd.hpp"

namespace springbed::SPRINGBED_ISA {

constexpr double binomial(std::size_t n, std::size_t k) {
  double value = 1;
  for (std::size_t i = 0; i < k; ++i)
    value = value * static_cast<double>(n - i) / static_cast<double>(i + 1);
  return value;
}

template <std::size_t N>
struct Bernstein {
  std::array<double, N> terms;

  /// From the coefficients of 1, t, t² and so on.
  static Bernstein of_powers(std::array<double, N> powers) {
    constexpr auto shares = coefficients_of<N>([](int i) { return 1 / binomial(N - 1, i); });
    for (std::size_t i = 0; i < N; ++i) powers[i] *= shares[i];
    for (std::size_t pass = 1; pass < N; ++pass) {
      for (std::size_t i = N - 1; i >= pass; --i) powers[i] += powers[i - 1];
    }
    return {powers};
  }

  /// The value and the slope.
  [[nodiscard]] std::pair<double, double> at(double t) const {
    // The two polynomials of one degree less that it blends, each by Horner's rule in 1 - t.
    constexpr auto counts = coefficients_of<N - 1>([](int i) { return binomial(N - 2, i); });
    double lower = terms[0], upper = terms[1], power = 1;
#pragma GCC unroll 12
    for (std::size_t i = 1; i < N - 1; ++i) {
      power *= t;
      lower = lower * (1 - t) + counts[i] * terms[i] * power;
      upper = upper * (1 - t) + counts[i] * terms[i + 1] * power;
    }
    return {lower + t * (upper - lower), (N - 1) * (upper - lower)};
  }

  /// Calls `visit(t)` for each, in order. Zero counts as positive.
  template <class Visit>
  void for_each_sign_change(const Visit& visit, double start = 0, double length = 1) const {
    int changes = 0;
    for (std::size_t i = 1; i < N; ++i) changes += (terms[i] < 0) != (terms[i - 1] < 0) ? 1 : 0;
    if (changes == 0) return;
    if (changes == 1) return visit(start + length * only_root());
    if (length < 1e-9) return changes % 2 == 1 ? visit(start + 0.5 * length) : void();
    Bernstein left, right = *this;
    for (std::size_t size = N; size > 0; --size) {
      left.terms[N - size] = right.terms[0];
      for (std::size_t i = 0; i + 1 < size; ++i)
        right.terms[i] = 0.5 * (right.terms[i] + right.terms[i + 1]);
    }
    left.for_each_sign_change(visit, start, 0.5 * length);
    right.for_each_sign_change(visit, start + 0.5 * length, 0.5 * length);
  }

 private:
  /// Newton's method from where the coefficients cross, kept within a bracket.
  [[nodiscard]] double only_root() const {
    const bool starts_negative = terms[0] < 0;
    std::size_t i = 0;
    while ((terms[i + 1] < 0) == starts_negative) ++i;
    double t = (static_cast<double>(i) + terms[i] / (terms[i] - terms[i + 1])) / (N - 1);
    double low = 0, high = 1;
    for (int round = 0; round < 60; ++round) {
      const auto [value, slope] = at(t);
      if (value == 0) break;
      ((value < 0) == starts_negative ? low : high) = t;
      const double next = t - value / slope;
      const bool is_inside = next >= low && next <= high;
      if (is_inside && abs(next - t) < 1e-6 * min(next, 1 - next) + 1e-14) return next;
      t = is_inside ? next : 0.5 * (low + high);
    }
    return t;
  }
};

}  // namespace springbed::SPRINGBED_ISA
