// Friberg's shares of a wheel: they fall linearly with distance, to nothing at `reach`.
#pragma once

#include <span>

#include "math/simd.hpp"

namespace springbed::SPRINGBED_ISA::dowel {

/// In proportion to the other dowels'.
template <class V>
V friberg_share(V position, V wheel, V reach) {
  return max(reach - abs(position - wheel), 0.0);
}

/// Adds a wheel's `load` to the shears, and says whether any dowel is within reach.
template <class V, class Positions>
auto add_friberg_wheel(const Positions& positions, V wheel, V load, V reach, std::span<V> shears) {
  const auto share = [&](Index i) { return friberg_share<V>(positions[i], wheel, reach); };
  V sum(0.0);
  for (Index i = 0; i < std::ssize(shears); ++i) sum += share(i);
  const V scale = load / sum;
  for (Index i = 0; i < std::ssize(shears); ++i) shears[i] += scale * share(i);
  return sum > 0.0;
}

}  // namespace springbed::SPRINGBED_ISA::dowel
