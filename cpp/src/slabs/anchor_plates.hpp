// The flexibility of one panel at the bearing plates of its anchors.
//
// An anchor's force acts uniformly over its plate, so its work conjugate is the plate's mean
// deflection. By reciprocity, the load vector (fₖ, d₀ₖ) of a unit force on plate k also gives the
// mean deflection that the slopes t and the shears g of panel.hpp cause there. So under the forces
// F that deflection is
//
//   w̄ₖ = Σⱼ Gₖⱼ Fⱼ + fₖ·t + d₀ₖ·g.
//
// The guided panel's flexibility G is a sum over the harmonics of x:
//
//   Gₖⱼ = -Im Σ [qₖ qⱼ ∬exp(-r |v - η|)/2r dv dη + Σₛ hₛ Tₛₖ Tₛⱼ/4]/N.
//
// Here q is a plate's `cosine_transform`, and v and η are y coordinates in plates k and j. The
// symbols r, N, hₛ and Tₛ are those of harmonics.hpp. The first term is the direct effect on an
// infinite strip. The second is that of the images in the two edges along x.
#pragma once

#include "slabs/field.hpp"
#include "slabs/panel.hpp"

namespace springbed::SPRINGBED_ISA::slabs {

/// An array of forces or deflections has an entry for each plate. The forces must be padded to
/// whole vectors.
class AnchorPlates {
 public:
  /// Each area is one plate, with the pressure that a unit force puts on it.
  AnchorPlates(const Panel& panel, std::vector<Rectangle> areas);

  [[nodiscard]] const std::vector<Rectangle>& areas() const { return areas_; }
  /// Returns the plate's diagonal entry of G.
  [[nodiscard]] double guided_flexibility(Index plate) const;

  /// Adds the load vector of these forces to the edge terms.
  void apply_forces(const double* forces, Matrix& edge_terms) const;
  /// Adds w̄ to the deflections, given the edge terms of the released panel.
  void add_deflections(const double* forces, const Matrix& edge_terms, double* deflections) const;
  /// Writes each plate's mean deflection in any field, by quadrature.
  void find_mean_deflections(const PanelField& field, double* deflections) const;

 private:
  std::vector<Rectangle> areas_;
  /// Row k is the load vector of plate k, flattened to row::load_rows times Panel::columns()
  /// entries.
  Matrix load_vectors_;
  /// This is G, of shape (plates, plates).
  Matrix guided_;
};

}  // namespace springbed::SPRINGBED_ISA::slabs
