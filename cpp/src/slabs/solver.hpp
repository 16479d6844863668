// Solves a model under its loads, to the accuracy that is promised or with an estimate of less.
#pragma once

#include "slabs/equilibrium.hpp"
#include "slabs/solved.hpp"

namespace springbed::SPRINGBED_ISA::slabs {

struct Solution : Solved {
  Numbers dowel_shears{}, anchor_forces{};
  double contact_share = 1;
  double error = 0;
  bool has_lifted = false;
};

/// It keeps the last factorisation, which serves the next loads if they need the same modes.
class Solver {
 public:
  /// The finding, if any, is an error or the warning of an inexact solution.
  Finding solve(const Model& model, const Loading& loading, Solution& solution);

  /// After `solve`, for the stresses under any narrow loads among those.
  Finding add_widened(const Loading& loading, Solution& solution) const;

 private:
  Finding prepare(const Model& model, const ModeCounts& counts);
  Finding lock_off();
  Finding solve_factorised(const Loading& loading, std::span<const double> slack_at,
                           Solution& solution) const;

  Model model_{};
  ModeCounts counts_;
  std::unique_ptr<const Structure> structure_;
  Numbers slack_at_;  // for each anchor
  double lock_off_error_ = 0;
  bool lifts_at_lock_off_ = false;
};

}  // namespace springbed::SPRINGBED_ISA::slabs
