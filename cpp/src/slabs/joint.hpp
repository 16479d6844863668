// The springs between two panels that share an edge.
#pragma once

#include "slabs/panel.hpp"

namespace springbed::SPRINGBED_ISA::slabs {

/// Its unknowns are the cosine terms of the interlock's line load, if any, and then each dowel's
/// force. They act down on the high panel, and up on the low one.
class Joint {
 public:
  struct Dowel {
    double place, width, stiffness;
  };

  /// The edge runs along the axis.
  Joint(Index axis, const Panel& low, const Panel& high, double interlock,
        std::span<const Dowel> dowels);

  [[nodiscard]] Index unknowns() const { return std::ssize(compliance_); }
  [[nodiscard]] Index first_dowel() const { return interlock_terms_; }
  /// For each unknown, how far its spring yields to a unit force.
  [[nodiscard]] const Numbers& compliance() const { return compliance_; }

  void apply_forces(const double* forces, Matrix& low, Matrix& high) const;
  /// The high panel's deflection less the low one's, conjugate to each unknown.
  void find_gaps(const Matrix& low, const Matrix& high, double* gaps) const;
  /// The forces that would close these gaps, if no other edge took part.
  void precondition(const double* gaps, double* forces) const;

 private:
  Index modes_, interlock_terms_;
  Index low_column_, high_column_;
  Matrix dowel_loads_;  // the cosine terms of each dowel's unit force
  Numbers compliance_;
  Numbers flexibility_,
      interlock_inverse_;  // by mode: of the two edges, and of them with the interlock
  Matrix schur_inverse_;
};

}  // namespace springbed::SPRINGBED_ISA::slabs
