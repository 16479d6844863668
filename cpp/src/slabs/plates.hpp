// The anchors' bearing plates on one panel: how a force on one deflects each, in the mean.
#pragma once

#include "slabs/field.hpp"
#include "slabs/panel.hpp"

namespace springbed::SPRINGBED_ISA::slabs {

class Plates {
 public:
  /// Each has the pressure of a unit force.
  Plates(const Panel& panel, std::vector<Rectangle> areas);

  [[nodiscard]] const std::vector<Rectangle>& areas() const { return areas_; }
  [[nodiscard]] double own_flexibility(Index plate) const;

  void push(const double* forces, Matrix& edges) const;
  /// Once the edges are released.
  void pull(const double* forces, const Matrix& edges, double* deflections) const;
  /// The mean deflections in any field.
  void measure(const PanelField& field, double* deflections) const;

 private:
  std::vector<Rectangle> areas_;
  Matrix works_;   // a row for each plate
  Matrix guided_;  // the flexibility with the edges guided
};

}  // namespace springbed::SPRINGBED_ISA::slabs
