// Power series of C(z) = cosh √z, S(z) = sinh √z / √z, F(z) = (C - S)/z and their like.
#pragma once

#include <array>

#include "math/simd.hpp"

namespace springbed::SPRINGBED_ISA {

/// A function at two arguments, as its mean and its divided difference.
template <class V>
struct Pair {
  V mean, slope;
};

namespace series {

inline constexpr double limit = 2;  // of |z|; the first term left out is then below 1e-17
using Coefficients = std::array<double, 11>;

template <class Term>
constexpr Coefficients tabulate(Term term) {
  Coefficients coefficients{};
  double factorial = 1;  // (2n)!
  for (std::size_t i = 0; i < coefficients.size(); ++i) {
    const auto n = static_cast<double>(i);
    coefficients[coefficients.size() - 1 - i] = term(n) / factorial;
    factorial *= (2 * n + 1) * (2 * n + 2);
  }
  return coefficients;
}
inline constexpr auto C = tabulate([](double) { return 1.0; });
inline constexpr auto S = tabulate([](double n) { return 1 / (2 * n + 1); });
inline constexpr auto F = tabulate([](double n) { return 1 / ((2 * n + 1) * (2 * n + 3)); });

template <class V>
V at(const Coefficients& coefficients, V z) {
  V value(coefficients[0]);
  for (std::size_t i = 1; i < coefficients.size(); ++i) value = value * z + coefficients[i];
  return value;
}

/// At ±√square.
template <class V>
Pair<V> at_opposites(const Coefficients& coefficients, V square) {
  Pair<V> pair{V(coefficients[0]), V(coefficients[1])};
  for (std::size_t i = 2; i < coefficients.size(); ++i) {
    V& part = i % 2 == 0 ? pair.mean : pair.slope;
    part = part * square + coefficients[i];
  }
  return pair;
}

/// At the two roots of z² - sum z + product, by Horner's rule modulo that quadratic.
template <class V>
Pair<V> at_roots(const Coefficients& coefficients, V sum, V product) {
  V linear(coefficients[0]);
  V constant(coefficients[1]);
  for (std::size_t i = 2; i < coefficients.size(); ++i) {
    const V next = linear * sum + constant;
    constant = coefficients[i] - linear * product;
    linear = next;
  }
  return {constant + 0.5 * sum * linear, linear};
}

}  // namespace series

}  // namespace springbed::SPRINGBED_ISA
