// Vertical stress from Fröhlich's point solution, n P zⁿ/(2π Rⁿ⁺²). Boussinesq's has n = 3, and
// Westergaard's is n = 1 at a reduced depth.
#pragma once

#include "halfspace/loads.hpp"

namespace springbed::SPRINGBED_ISA::halfspace {

Real vertical_stress(const Site& site, const FieldPoints& at, Real concentration);

/// The square of Westergaard's factor on depth.
template <class V>
V westergaard_ratio(V poisson) {
  return (0.5 - poisson) / (1.0 - poisson);
}

}  // namespace springbed::SPRINGBED_ISA::halfspace
