// Boussinesq's six stresses.
#pragma once

#include "halfspace/loads.hpp"

namespace springbed::SPRINGBED_ISA::halfspace {

/// Compression is positive.
struct Stress {
  Real xx, yy, zz, xy, xz, yz;
};

Stress stress(const Site& site, const FieldPoints& at, Real poisson);

}  // namespace springbed::SPRINGBED_ISA::halfspace
