// Whether a linear beam is stable, by the count of Wittrick and Williams.
//
// With exact elements, the number of buckling loads that the axial forces have passed is
//
//   J = J₀ + s,
//
// where J₀ is that number for all segments with their ends clamped, and s is the number of negative
// pivots of the beam's stiffness matrix. The beam is stable if J is zero and no pivot vanishes.
//
// The forward sweep of chain.hpp is Gauss's elimination, a node at a time. Its 2 × 2 pivot at a
// node is S + K, where S is the stiffness of all to the left and K is that of the next segment with
// its far end clamped. The last pivot is S alone. restraint.hpp lists the members that hold S.
#pragma once

#include "batch/kernel.hpp"
#include "beam/node.hpp"

namespace springbed::SPRINGBED_ISA::beam {

/// Returns null if the states that the sweeps found are a stable solution. Otherwise it says that
/// the beam is a mechanism, that it buckles, or that its numbers have overflowed.
///
/// `is_finite` says whether all those states are finite, and `is_compressed` whether any segment's
/// compression exceeds its foundation's k_shear.
const Condition* diagnose(const Chain& chain, bool is_finite, bool is_compressed);

}  // namespace springbed::SPRINGBED_ISA::beam
