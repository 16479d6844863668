// Solves a chain of nodes in linear time. One sweep from each end condenses the beam onto every
// node, and the two Substructures that meet there give its state.
#pragma once

#include <memory>

#include "batch/kernel.hpp"
#include "beam/node.hpp"

namespace springbed::SPRINGBED_ISA::beam {

/// Fills in the state of every node, or says why the beam has no solution.
const Condition* solve(const Chain& chain);

using Faults = std::array<const Condition*, lanes>;

/// The same to the last bit for up to `lanes` chains, with a lane for each where that pays.
///
/// It keeps the factors of each segment from one call to the next, and finds again only those that
/// have changed. So a beam is factorised once for all its load cases.
class ChainSolver {
 public:
  ChainSolver();
  ChainSolver(const ChainSolver&) = delete;
  ChainSolver& operator=(const ChainSolver&) = delete;
  ~ChainSolver();

  Faults solve(std::span<const Chain> chains);

 private:
  struct Memory;

  Faults solve_together(std::span<const Chain> chains, Index size);

  std::unique_ptr<Memory> memory_;
};

}  // namespace springbed::SPRINGBED_ISA::beam
