// One rectangle with free edges, factorised: how its edges turn and sink under any load.
#pragma once

#include <memory>

#include "slabs/modes.hpp"

namespace springbed::SPRINGBED_ISA::slabs {

/// The rows of a panel's `edges`, a matrix with a column for each mode of x and then of y. Each is
/// a pair, for the parities s = 0 and 1: the two opposite edges move alike, or contrary.
namespace row {
inline constexpr Index moment = 0;      // f, of the loads on a unit slope
inline constexpr Index deflection = 2;  // d = ∫w cos αu over both edges
inline constexpr Index slope = 4;       // t
inline constexpr Index shear = 6;       // g, the line load on the edges
/// A load's works are the first four rows alone, and the last four are conjugate to them.
inline constexpr Index load_rows = 4, count = 8;
}  // namespace row

class Panel {
 public:
  using Sides = std::array<std::shared_ptr<const Modes>, 2>;

  Panel(Sides sides, double poisson);

  [[nodiscard]] const Sides& sides() const { return sides_; }
  [[nodiscard]] const Modes& modes(Index axis) const { return *sides_[axis]; }
  [[nodiscard]] Pair size() const { return {modes(0).length, modes(1).length}; }
  [[nodiscard]] double poisson() const { return poisson_; }
  [[nodiscard]] Index columns() const { return modes(0).count + modes(1).count; }
  [[nodiscard]] Index first_column(Index axis, Index parity = 0) const {
    return axis * modes(0).count + parity * modes(axis).count / 2;
  }
  [[nodiscard]] Index column_of(Index axis, Index mode) const {
    return first_column(axis) + modes(axis).position_of(mode);
  }

  /// The works of loads on the panel with its edges guided.
  [[nodiscard]] Matrix load_vector(const Patches& patches, double weight, double curvature) const;

  /// Frees the edges: writes their slopes, and adds what those and the shears do to the sinkage.
  void release(Matrix& edge_terms, Numbers& scratch) const;

  /// ∫w cos αu on one edge under a line load cos αu there, if no mode of the other axis yielded.
  [[nodiscard]] double edge_flexibility(Index column) const;

 private:
  /// The modes of one parity along x meet only those of one parity along y. On the skeletons:
  struct SymmetryBlock {
    std::array<Matrix, 2> coupling;  // an axis's slopes and shears to the other's works and sinkage
    std::array<Matrix, 2> flexibility;  // an axis's works to its own slopes
    Matrix schur_inverse;               // the sum of all round trips from the slopes of x
  };

  void find_diagonals();
  [[nodiscard]] SymmetryBlock factorise(Index x_parity, Index y_parity) const;

  Sides sides_;
  double poisson_;
  // For each parity s and column, with no coupling: the slope from a unit work, the work of a unit
  // shear, and the sinkage from it.
  Matrix slope_per_moment_, deflection_per_slope_, deflection_per_shear_;
  std::array<std::array<SymmetryBlock, 2>, 2> blocks_;
};

}  // namespace springbed::SPRINGBED_ISA::slabs
