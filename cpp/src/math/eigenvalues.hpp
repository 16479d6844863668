// The eigenvalues of a symmetric 3 × 3 matrix, by Jacobi's rotations. The cubic's closed form loses
// half its digits where two are equal, as they are on the axis of every round load.
#pragma once

#include "math/simd.hpp"

namespace springbed::SPRINGBED_ISA {

/// In rising order. `off[k]` is the entry in neither row nor column k.
inline std::array<Real, 3> eigenvalues(std::array<Real, 3> diagonal, std::array<Real, 3> off) {
  Real size(1e-300);
  for (std::size_t k = 0; k < 3; ++k) size = max(size, max(abs(diagonal[k]), abs(off[k])));
  const Real scale = unit_scale(min(size, 1e300));
  for (std::size_t k = 0; k < 3; ++k) {
    diagonal[k] *= scale;
    off[k] *= scale;
  }
  constexpr std::size_t sweeps = 5;  // each at least squares what is left off the diagonal
  for (std::size_t turn = 0; turn < 3 * sweeps; ++turn) {
    const std::size_t k = turn % 3, i = (k + 1) % 3, j = (k + 2) % 3;
    const Real entry = where(abs(off[k]) > 1e-30, off[k], 0.0);  // which would become subnormal
    const Real half = 0.5 * (diagonal[j] - diagonal[i]);
    const Real tan = entry / (half + copysign(sqrt(half * half + entry * entry + 1e-200), half));
    const Real cos = 1.0 / sqrt(1.0 + tan * tan);
    diagonal[i] -= tan * entry;
    diagonal[j] += tan * entry;
    const Real before = off[i];
    off[i] = cos * (before + tan * off[j]);
    off[j] = cos * (off[j] - tan * before);
    off[k] = 0.0;
  }
  const auto [a, b, c] = diagonal;
  return {min(min(a, b), c) / scale, max(min(a, b), min(max(a, b), c)) / scale,
          max(max(a, b), c) / scale};
}

}  // namespace springbed::SPRINGBED_ISA
