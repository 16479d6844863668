// Lift-off. The panel keeps all its springs, and the pull of those that have let go is cancelled by
// forces at the nodes of a Gauss grid. They reach the panel through a double cosine series.
#pragma once

#include "slabs/panel.hpp"

namespace springbed::SPRINGBED_ISA::slabs {

/// Cosines have no slope at the ends, so they fit a free edge slowly. The last two functions are
/// what the even and the odd ones beyond the others add to a unit slope.
struct GridAxis {
  Numbers points, weights;  // twice as many as the functions
  Harmonics harmonics;
  Matrix functions;           // a row for each
  Matrix functions_by_point;  // the transpose

  GridAxis(double length, Index count);

  [[nodiscard]] Index cosines() const { return functions.rows() - 2; }
};

class ContactGrid {
 public:
  /// Each count is a multiple of 16, and no more than the panel's modes.
  ContactGrid(const Panel& panel, const std::array<Index, 2>& counts);

  [[nodiscard]] const GridAxis& axis(Index which) const { return axes_[which]; }
  [[nodiscard]] Index nodes() const {
    return std::ssize(axes_[0].points) * std::ssize(axes_[1].points);
  }

  /// Adds the works of the nodes' forces, and keeps their `guided` deflection.
  void apply_forces(const double* forces, Matrix& edge_terms);
  /// The deflections of the nodes, once the edges are released.
  void find_deflections(const Matrix& edge_terms, double* deflections);

  [[nodiscard]] const Matrix& guided() const { return guided_; }
  /// Between `push` and `pull`: gives the mean guided deflection that the nodes' forces cause under
  /// some plates, and lets the forces on those plates deflect the nodes.
  void couple_plates(std::span<const Rectangle> plates, const double* forces, double* deflections);

  /// For these deflections: the forces that cancel the springs' pull, and how much of each node's
  /// area has lifted. Returns the lifted share of the panel.
  double cancel_tension(const double* deflections, double* forces, double* lifted) const;

 private:
  const Panel* panel_;
  std::array<GridAxis, 2> axes_;
  Matrix flexibility_;  // 1/(1 + (α² + β²)²)
  Matrix guided_, coefficients_, partial_product_;
  std::array<Matrix, 2> plate_means_;
};

}  // namespace springbed::SPRINGBED_ISA::slabs
