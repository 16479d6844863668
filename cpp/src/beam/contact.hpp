// Lift-off from a tensionless foundation.
#pragma once

#include <vector>

#include "beam/chain.hpp"
#include "beam/signs.hpp"

namespace springbed::SPRINGBED_ISA::beam {

struct Gap {
  double start, end;
};

/// Solves up to `lanes` beams, which take their rounds together. Each ends as it would alone.
class LiftOffSolver {
 public:
  /// Points each chain to its solved nodes, with one at each point of lift-off, which last until
  /// the next call. Or says why it has no solution; a warning comes with a solution.
  Faults solve(std::span<Chain> beams);

  /// Kept between calls, so that a batch allocates it once.
  struct Room {
    std::vector<Node> nodes;
    std::vector<Gap> gaps;
  };
  struct Tools {
    ChainSolver chains;
    SignSearch signs;
  };

 private:
  std::array<Room, lanes> rooms_;
  Tools tools_;
};

}  // namespace springbed::SPRINGBED_ISA::beam
