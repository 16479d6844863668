// The forces that represent lift-off on one panel, and the deflections that they cause.
//
// The panel keeps all its springs. Where it has lifted, their tension is cancelled by the extra
// pressure min(w, 0), which is integrated by a product Gauss rule. So each node of the grid carries
// a force F.
//
// On the guided panel, these forces cause Navier's double cosine series
//
//   w₀ = Σ Wₘₙ cos αx cos βy,
//   Wₘₙ = Gₘₙ Σ_nodes F cos αx cos βy/(Nₘ Nₙ),   Gₘₙ = 1/(1 + (α² + β²)²).
//
// Here α and Nₘ belong to harmonic m along x, and β and Nₙ to harmonic n along y. The solutions φ
// and ψ that release the edges in panel.hpp are expanded in the same cosines. For a mode of x, the
// coefficients of cos βy are 2 (β² + να²) Gₘₙ/Nₙ in φ and 2 Gₘₙ/Nₙ in ψ, for the n of parity s. The
// same expansion gives the forces' load vector and the nodes' deflections, so the flexibility
// matrix is symmetric.
//
// Cosines have no slope at the ends, so the series of φ converges slowly. Its coefficients tend to
// 4/(b β²), and the sum of those beyond the last cosine has a closed form. That sum is one more
// function for each parity, which is called a slope function here. Only the edge modes that have a
// cosine in the grid's series are coupled to the nodes.
#pragma once

#include "slabs/panel.hpp"

namespace springbed::SPRINGBED_ISA::slabs {

/// The Gauss rule and the `count` basis functions along one axis. The functions are the cosines,
/// and then the even and the odd slope function.
struct GridAxis {
  /// With this many points for each function, the rule integrates the product of two of the cosines
  /// closely.
  static constexpr Index points_per_function = 2;
  static constexpr Index slope_functions = 2;

  Numbers points, weights;    // The points increase.
  Harmonics harmonics;        // There are `count` of them, but the last two only fill the vector.
  Matrix functions;           // Its shape is (functions, points).
  Matrix functions_by_point;  // This is the transpose.

  GridAxis(double length, Index count);

  [[nodiscard]] Index cosines() const { return functions.rows() - slope_functions; }
};

/// An array over the nodes has shape (points along x, points along y), with y changing fastest. One
/// product with the flexibility matrix calls `apply_forces`, Panel::release, `couple_plates` if
/// there are anchors, and `find_deflections`, in that order.
class ContactGrid {
 public:
  /// The counts are those of the functions along x and y. Each must be a multiple of 16, and no
  /// more than the panel's number of modes along that axis.
  ContactGrid(const Panel& panel, const std::array<Index, 2>& counts);

  [[nodiscard]] const GridAxis& axis(Index which) const { return axes_[which]; }
  [[nodiscard]] Index nodes() const {
    return std::ssize(axes_[0].points) * std::ssize(axes_[1].points);
  }

  /// Adds the load vector of the nodes' forces to the edge terms, and keeps their series W.
  void apply_forces(const double* forces, Matrix& edge_terms);
  /// Writes the nodes' deflections, given the edge terms of the released panel.
  void find_deflections(const Matrix& edge_terms, double* deflections);

  /// Returns W for the forces that were last applied.
  [[nodiscard]] const Matrix& guided() const { return guided_; }
  /// Couples the nodes with the anchors' plates through the guided panel. It adds the mean of w₀
  /// under each plate to `deflections`, and adds the series of the plates' `forces` to that which
  /// deflects the nodes.
  void couple_plates(std::span<const Rectangle> plates, const double* forces, double* deflections);

  /// Writes, for each node, the force that cancels the springs' tension at these deflections, and
  /// the area that has lifted. Returns the fraction of the panel that has lifted.
  double cancel_tension(const double* deflections, double* forces, double* lifted) const;

 private:
  const Panel* panel_;
  std::array<GridAxis, 2> axes_;
  // The next three have shape (functions along x, functions along y).
  Matrix flexibility_;   // This is G, with zeros for the slope functions.
  Matrix guided_;        // This is W.
  Matrix coefficients_;  // It holds the forces' sums, and later the series of the whole deflection.
  /// A transform along one axis leaves this, of shape (points along x, functions along y).
  Matrix partial_product_;
  /// Each axis has the means of its cosines over the plates, with shape (plates, functions).
  std::array<Matrix, 2> plate_means_;
};

}  // namespace springbed::SPRINGBED_ISA::slabs
