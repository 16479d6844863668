// Solves a linear beam, given as a chain of nodes, by static condensation from both ends.
//
// Cut the beam just to the right of a node. Each side resists the cut's movement d = (w, θ) with
// the end forces S d - b, where S is its 2 × 2 stiffness and b comes from its loads. Equilibrium is
//
//   (S_left + S_right) d = b_left + b_right,
//
// and M and Q then follow from either side. A forward sweep from the free left end finds the left
// side of every node, and a backward sweep finds the right sides. So time and memory are linear in
// the number of nodes, and there is no back substitution to carry errors along the beam.
//
// elements/substructure.hpp explains how S and b are held, and solves that equation.
// segment_transfer.hpp moves the cut across a segment, and restraint.hpp moves it across a support
// or a joint. stability.hpp checks that the beam is neither a mechanism nor buckled.
#pragma once

#include <memory>

#include "batch/kernel.hpp"
#include "beam/node.hpp"
#include "elements/substructure.hpp"

namespace springbed::SPRINGBED_ISA::beam {

/// A chain may be a part of a longer beam, which is known to be stable. These are the parts beyond
/// its two ends, of which the right one is in mirror image.
struct ChainEnds {
  Substructure<double> left, right;
};

/// Fills in the state of every node and returns null, or says why the beam has no solution.
const Condition* solve(const Chain& chain);

/// Item i is the fault of chain i, or null if it was solved.
using Faults = std::array<const Condition*, lanes>;

/// This solves up to `lanes` chains, with one in each lane where that is faster. Its results are
/// those of `solve` to the last bit.
///
/// It keeps each segment's transfer matrices from one call to the next, and computes only those
/// that have changed. So they are computed once for all the load cases of a beam.
class ChainSolver {
 public:
  ChainSolver();
  ChainSolver(const ChainSolver&) = delete;
  ChainSolver& operator=(const ChainSolver&) = delete;
  ~ChainSolver();

  Faults solve(std::span<const Chain> chains);

 private:
  struct Cache;

  /// `size` is the number of nodes of the longest chain.
  Faults solve_together(std::span<const Chain> chains, Index size);

  std::unique_ptr<Cache> cache_;
};

}  // namespace springbed::SPRINGBED_ISA::beam
