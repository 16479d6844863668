// Small, dense, positive definite systems, by L D Lᵀ. Only the lower triangle of the rows is used.
#pragma once

#include <span>

#include "basics/checkpoint.hpp"
#include "math/simd.hpp"

namespace springbed::SPRINGBED_ISA {

/// Leaves L below the diagonal and 1/D on it.
template <class V>
void factorise(std::span<V> matrix, Index size, std::span<V> column) {
  for (Index j = 0; j < size; ++j) {
    const V per_pivot = matrix[j * size + j] = 1.0 / matrix[j * size + j];
    for (Index i = j + 1; i < size; ++i) {
      V* const row = &matrix[i * size];
      column[i] = row[j];
      const V factor = row[j] = row[j] * per_pivot;
      for (Index k = j + 1; k <= i; ++k) row[k] -= factor * column[k];
    }
    if (size > 200) checkpoint();
  }
}

template <class V>
void solve_factorised(std::span<const V> factors, std::span<V> x) {
  const Index size = std::ssize(x);
  for (Index j = 0; j < size; ++j) {
    for (Index i = j + 1; i < size; ++i) x[i] -= factors[i * size + j] * x[j];
    x[j] *= factors[j * size + j];
  }
  for (Index i = size; i-- > 0;) {
    for (Index j = 0; j < i; ++j) x[j] -= factors[i * size + j] * x[i];
  }
}

}  // namespace springbed::SPRINGBED_ISA
