// Whether a beam can move without bending, which is a matter of geometry.
#pragma once

#include "beam/nonlinear/mesh.hpp"

namespace springbed::SPRINGBED_ISA::beam::nonlinear {

/// Whether it, or a part between hinges, would be free even if all its beds and links held.
bool is_mechanism(const Model& model);

/// The same for a solution, where those that are open or have yielded do not hold.
bool is_adrift(const Model& model, const Mesh& mesh);

}  // namespace springbed::SPRINGBED_ISA::beam::nonlinear
