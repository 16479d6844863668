// Vertical stress from Fröhlich's point solution, n P zⁿ/(2π Rⁿ⁺²). Boussinesq's has n = 3, and
// Westergaard's is n = 1 at a reduced depth.
#pragma once

#include "halfspace/loads.hpp"

namespace springbed::SPRINGBED_ISA::halfspace {

Real vertical_stress(const Loads& loads, const FieldPoints& at, Real concentration);

/// The integrals over Y of f = (z²/(c² + y²))^exponent and of y² f. No c is less than `scale`.
struct LineMoments {
  Real zeroth, second;
};
LineMoments line_moments(Real c2, const Interval& Y, double z, double exponent, double scale);

/// The square of Westergaard's factor on depth.
template <class V>
V westergaard_ratio(V poisson) {
  return (0.5 - poisson) / (1.0 - poisson);
}

}  // namespace springbed::SPRINGBED_ISA::halfspace
