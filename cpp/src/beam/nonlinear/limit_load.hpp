// The factor on the loads at which a beam collapses, by the kinematic theorem of limit analysis.
//
// The beam stays elastic, so a mechanism is a motion v(x) that is straight between hinges. The beds
// and links resist it with their limits, and do the work
//
//   D(v) = ∫ max(push v, -pull v) dx + Σ max(push v, -pull v),
//
// while the loads do λ W(v). The beam carries λ if D(v) >= λ W(v) for every v. An elastic support
// or bed has no limit, and so forbids v. Ground movements, settlements, gaps and preloads play no
// part.
//
// D - λ W is convex in v and grows in proportion to it. So all that lies before a hinge acts there
// as one more link, whose limits are the least of D - λ W for v = 1 and for v = -1 at the hinge.
// That takes a search for one pivot in each part, and λ follows by bisection.
#pragma once

#include "beam/nonlinear/model.hpp"

namespace springbed::SPRINGBED_ISA::beam::nonlinear {

/// Infinite if no factor brings collapse. It is exact unless the beam is compressed or can soften.
double limit_load_factor(const Model& model);

}  // namespace springbed::SPRINGBED_ISA::beam::nonlinear
