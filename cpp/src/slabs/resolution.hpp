// The choice of the discretisation: the number of modes along each side, and the size of the
// contact grids.
//
// A side of length a takes M = α_max a/π modes, where α_max is inversely proportional to the least
// half-width of any load, dowel or anchor plate. The contact grids are refined until two in
// succession agree.
#pragma once

#include "slabs/equilibrium.hpp"

namespace springbed::SPRINGBED_ISA::slabs {

/// The truncation error of the deflection is estimated as this multiple of PanelField::tail.
inline constexpr double tail_error = 1;

/// Writes counts that resolve the narrowest load, dowel or plate. It reports a panel that is
/// outside the method's range, or counts that would not fit in memory.
Finding count_modes(const Model& model, const Patches& patches, ModeCounts& counts);

/// Doubles all the counts. If they would not fit in memory, it leaves them and returns false.
bool double_modes(const Model& model, ModeCounts& counts);

/// Reduces the counts to those of a rough estimate, whose peak stress holds to about 1e-3.
void thin_modes(ModeCounts& counts);

/// A sequence of ever finer contact grids. Level 1 is usually fine enough, and level 0 serves to
/// estimate its error.
class GridRefinement {
 public:
  explicit GridRefinement(const Structure& structure);

  [[nodiscard]] const Equilibrium::GridCounts& counts() const { return counts_; }
  /// Level -1 is coarser still, and serves for estimates.
  [[nodiscard]] Equilibrium::GridCounts counts_at(Index level) const;
  /// Moves to the next level. Returns false if that has too many nodes, or if some side cannot be
  /// refined further.
  bool refine();
  /// Returns the ratio of the error on these grids to the change from the last ones. It assumes
  /// that the error falls as the square of the spacing, but is never less than 1.
  [[nodiscard]] double richardson_factor() const { return max(1 / (square(refinement_) - 1), 1.0); }

 private:
  const Structure& structure_;
  Index level_ = 0;
  Index coarsening_ = 0;  // All grids are this many sizes smaller than usual, to fit in memory.
  Equilibrium::GridCounts counts_;
  double refinement_ = 2;  // This is the least ratio of a side's count to its previous one.
};

}  // namespace springbed::SPRINGBED_ISA::slabs
