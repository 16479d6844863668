// Two half-infinite thin plates on a Winkler subgrade, joined by dowel springs.
// Lengths are in radii of relative stiffness l, and deflections per force in 1/(k l²).
#pragma once

#include <vector>

#include "batch/cases.hpp"
#include "math/complex.hpp"

namespace springbed::SPRINGBED_ISA::dowel {

class SlabJoint {
 public:
  static constexpr Index terms = 144;
  /// The deflection of the edge at x >= 0 from a load is Re Σ weight·exp(-rate·x) over these terms.
  using Terms = std::array<Complex, terms / lanes>;

  /// For dowels at distinct positions in any order, and a tyre radius for each wheel.
  SlabJoint(std::span<const double> positions, std::span<const double> tyres, double poisson,
            double flexibility);

  void find_shears(std::span<const double> wheels, std::span<const double> loads,
                   std::span<double> shears);

  /// The unloaded edge's deflection over the loaded one's, at the first wheel.
  [[nodiscard]] double efficiency(std::span<const double> wheels, std::span<const double> loads,
                                  std::span<const double> shears) const;

 private:
  /// Calls `visit(i, deflection)` for the dowels, in sorted order, under a unit load at x.
  template <class Visit>
  void spread_from(double x, const Terms& weights, const Visit& visit) const;

  [[nodiscard]] const Terms& step_after(Index dowel) const {
    return steps_[steps_.size() == 1 ? 0 : dowel];
  }

  std::vector<Index> order_;
  std::vector<double> positions_;  // sorted
  std::vector<Terms> steps_;       // from each dowel to the next, or one for all
  Terms point_;
  std::vector<Terms> tyres_;
  std::vector<double> factors_, work_;
};

}  // namespace springbed::SPRINGBED_ISA::dowel
