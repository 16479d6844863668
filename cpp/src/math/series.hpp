// Power series of C(z) = cosh √z, S(z) = sinh √z / √z, F(z) = (C - S)/z and their like.
#pragma once

#include <array>

#include "math/polynomial.hpp"
#include "math/simd.hpp"

namespace springbed::SPRINGBED_ISA {

/// A function at two arguments, as its mean and its divided difference.
template <class V>
struct Pair {
  V mean, slope;
};

namespace series {

inline constexpr double limit = 2;  // of |z|; the first term left out is then below 1e-17
inline constexpr std::size_t terms = 11;
using Coefficients = std::array<double, terms>;

/// The coefficients term(n)/(2n)!.
template <class Term>
constexpr Coefficients tabulate(Term term) {
  return coefficients_of<terms>([=](int n) { return term(n) / factorial(2 * n); });
}
inline constexpr auto C = tabulate([](double) { return 1.0; });
inline constexpr auto S = tabulate([](double n) { return 1 / (2 * n + 1); });
inline constexpr auto F = tabulate([](double n) { return 1 / ((2 * n + 1) * (2 * n + 3)); });

/// At ±√square.
template <class V>
Pair<V> at_opposites(const Coefficients& coefficients, V square) {
  Pair<V> pair{V(coefficients[terms - 1]), V(coefficients[terms - 2])};
  for (std::size_t i = terms - 2; i-- > 0;) {
    V& part = i % 2 == 0 ? pair.mean : pair.slope;
    part = part * square + coefficients[i];
  }
  return pair;
}

/// At the two roots of z² - sum z + product, by Horner's rule modulo that quadratic.
template <class V>
Pair<V> at_roots(const Coefficients& coefficients, V sum, V product) {
  V linear(coefficients[terms - 1]);
  V constant(coefficients[terms - 2]);
  for (std::size_t i = terms - 2; i-- > 0;) {
    const V next = linear * sum + constant;
    constant = coefficients[i] - linear * product;
    linear = next;
  }
  return {constant + 0.5 * sum * linear, linear};
}

}  // namespace series

}  // namespace springbed::SPRINGBED_ISA
