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
inline bool add_friberg_wheel(std::span<const double> positions, double wheel, double load,
                              double reach, std::span<double> shears) {
  double sum = 0;
  for (const double position : positions) sum += friberg_share(position, wheel, reach);
  const double scale = load / sum;
  for (std::size_t i = 0; i < shears.size(); ++i)
    shears[i] += scale * friberg_share(positions[i], wheel, reach);
  return sum > 0;
}

}  // namespace springbed::SPRINGBED_ISA::dowel
