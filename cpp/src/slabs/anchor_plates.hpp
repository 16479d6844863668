// The anchors' bearing plates on one panel: how a force on one deflects each, in the mean.
#pragma once

#include "slabs/field.hpp"
#include "slabs/panel.hpp"

namespace springbed::SPRINGBED_ISA::slabs {

class AnchorPlates {
 public:
  /// Each has the pressure of a unit force.
  AnchorPlates(const Panel& panel, std::vector<Rectangle> areas);

  [[nodiscard]] const std::vector<Rectangle>& areas() const { return areas_; }
  [[nodiscard]] double guided_flexibility(Index plate) const;

  void apply_forces(const double* forces, Matrix& edge_terms) const;
  /// Once the edges are released.
  void add_deflections(const double* forces, const Matrix& edge_terms, double* deflections) const;
  /// The mean deflections in any field.
  void find_mean_deflections(const PanelField& field, double* deflections) const;

 private:
  std::vector<Rectangle> areas_;
  Matrix load_vectors_;  // a row for each plate
  Matrix guided_;        // the flexibility with the edges guided
};

}  // namespace springbed::SPRINGBED_ISA::slabs
