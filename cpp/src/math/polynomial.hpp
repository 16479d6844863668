// Polynomials by Estrin's scheme, whose chain of dependent steps is far shorter than Horner's.
#pragma once

#include <array>
#include <cstddef>
#include <utility>

#include "basics/inlining.hpp"

namespace springbed::SPRINGBED_ISA {

/// The coefficients `term(0)`, `term(1)` and so on.
template <std::size_t N, class Term>
constexpr std::array<double, N> coefficients_of(Term term) {
  std::array<double, N> coefficients{};
  for (std::size_t i = 0; i < N; ++i) coefficients[i] = term(static_cast<int>(i));
  return coefficients;
}

constexpr double factorial(int n) {
  double product = 1;
  for (int i = 2; i <= n; ++i) product *= i;
  return product;
}

/// -1/n!, 1/(n + 2)! and so on: the cosine's from n = 2, and the sine's from n = 3.
template <std::size_t N>
constexpr std::array<double, N> trigonometric_series(int n) {
  return coefficients_of<N>([n](int i) { return (i % 2 == 0 ? -1 : 1) / factorial(n + 2 * i); });
}

/// The N terms that stand best for a longer series between `low` and `high`, by Lanczos's
/// economisation: each term beyond them is cancelled by a Chebyshev polynomial.
template <std::size_t N, std::size_t M>
constexpr std::array<double, N> economised(std::array<double, M> series, double low, double high) {
  const double centre = (low + high) / 2;
  const double quarter = (high - low) / 4;
  std::array<std::array<double, M>, M> monic{{{1}, {-centre, 1}}};
  for (std::size_t n = 2; n < M; ++n) {
    const double weight = (n == 2 ? 2 : 1) * quarter * quarter;
    for (std::size_t i = 0; i <= n; ++i) {
      monic[n][i] =
          (i > 0 ? monic[n - 1][i - 1] : 0) - centre * monic[n - 1][i] - weight * monic[n - 2][i];
    }
  }
  for (std::size_t n = M - 1; n >= N; --n) {
    for (std::size_t i = 0; i < n; ++i) series[i] -= series[n] * monic[n][i];
  }
  return coefficients_of<N>([&](int i) { return series[i]; });
}

/// c[0] + c[1] x + c[2] x² + ...
template <class V, class C, std::size_t N>
SPRINGBED_INLINE inline V polynomial(const std::array<C, N>& c, const V& x) {
  if constexpr (N == 1) {
    return V(c[0]);
  } else {
    std::array<V, (N + 1) / 2> pairs;
    pairs.back() = V(c.back());
    for (std::size_t i = 0; i < N / 2; ++i) pairs[i] = V(c[2 * i]) + V(c[2 * i + 1]) * x;
    return polynomial(pairs, x * x);
  }
}

}  // namespace springbed::SPRINGBED_ISA
