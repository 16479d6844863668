// σz at one point by quadrature of positive terms, for any concentration n. It serves where there
// is no closed form, or where that has lost its digits.
#pragma once

#include "halfspace/areas.hpp"

namespace springbed::SPRINGBED_ISA::halfspace {

// Each gives the share of a uniform pressure, in the lanes `wanted` of the first `count`.
Real integrate_share(const Box& box, Real z, Real n, Mask wanted, Index count);
Real integrate_share(const Round& round, Real z, Real n, Mask wanted, Index count);
Real integrate_share(const Fan& fan, Real z, Real n, Mask wanted, Index count);

/// The stress itself.
Real integrate_stress(const Ramp& ramp, Real z, Real n, Mask wanted, Index count);
Real integrate_stress(const Band& band, Real z, Real n, Mask wanted, Index count);

/// ∫ (z/R)ⁿ along a side.
Real integrate_steepness(const Edge& edge, Real z, Real n, Mask wanted, Index count);

/// A unit line load gives this times zⁿ/ρⁿ⁺¹.
Real line_factor(Real n);

}  // namespace springbed::SPRINGBED_ISA::halfspace
