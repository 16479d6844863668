// How many modes the series take, and how many nodes the grids of lift-off.
#pragma once

#include "slabs/equilibrium.hpp"

namespace springbed::SPRINGBED_ISA::slabs {

/// The error of a bonded panel's deflection, over the `tail` of its field.
inline constexpr double tail_error = 1;

/// Enough for the narrowest load, dowel or plate. It refuses what the method cannot take.
Finding count_modes(const Model& model, const Patches& patches, ModeCounts& counts);

/// False, and no change, if that would be too many.
bool double_modes(const Model& model, ModeCounts& counts);

/// Ever finer grids. The second is that which is usually enough.
class GridRefinement {
 public:
  explicit GridRefinement(const Structure& structure);

  [[nodiscard]] const Equilibrium::GridCounts& counts() const { return counts_; }
  /// False at the finest that is allowed.
  bool refine();
  /// The error on these grids, over the change from the last, if it falls with the spacing squared.
  [[nodiscard]] double richardson_factor() const { return max(1 / (square(refinement_) - 1), 1.0); }

 private:
  [[nodiscard]] Equilibrium::GridCounts counts_at(Index level) const;

  const Structure& structure_;
  Index level_ = 0;
  Index coarsening_ = 0;  // rungs that the whole ladder is lowered by, to fit in memory
  Equilibrium::GridCounts counts_;
  double refinement_ = 2;
};

}  // namespace springbed::SPRINGBED_ISA::slabs
