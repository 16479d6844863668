// The shear springs between two panels that share an edge: aggregate interlock and dowels.
//
// The low panel is the one that ends at the joint, and the high panel starts there. The joint puts
// the line load Σ pₘ cos αu downwards on the high panel and upwards on the low one. Its work
// conjugates are the gaps δₘ = ∫(w_high - w_low) cos αu du.
//
// The unknowns are the cosine terms y of the interlock's line load and the dowels' forces z, so
// that
//
//   p = y + Qᵀ z,
//
// where row k of Q holds the cosine terms of a unit force spread over the width of dowel k, with a
// correction for truncation that joint.cpp describes. The gaps that are conjugate to y and z are δ
// and Q δ. Each spring obeys c force + gap = 0. Its compliance c is N/stiffness for a term of the
// interlock, where N is the harmonic's norm, and 1/stiffness for a dowel.
//
// The preconditioner takes δ = F p, where the diagonal matrix F is the flexibility of the two edges
// without any coupling. With the diagonal matrices of compliances C_y and C_z, it solves
//
//   (F + C_y) y + F Qᵀ z = gaps of y,   Q F y + (Q F Qᵀ + C_z) z = gaps of z.
//
// Eliminating y leaves the Schur complement Q F C_y (F + C_y)⁻¹ Qᵀ + C_z. Without interlock, the
// matrix is just Q F Qᵀ + C_z.
#pragma once

#include "slabs/panel.hpp"

namespace springbed::SPRINGBED_ISA::slabs {

/// An array of a joint's forces or gaps holds a term for each mode if there is interlock, in the
/// order of Modes::position_of, and then one for each dowel, padded to whole vectors.
class Joint {
 public:
  struct Dowel {
    double place, width, stiffness;  // The place is the u of its centre.
  };

  /// The joint runs along the axis. `interlock` is a stiffness per length, which may be zero.
  Joint(Index axis, const Panel& low, const Panel& high, double interlock,
        std::span<const Dowel> dowels);

  [[nodiscard]] Index unknowns() const { return std::ssize(compliance_); }
  [[nodiscard]] Index first_dowel() const { return interlock_terms_; }
  /// Returns c for each unknown. It is 1 in the padding.
  [[nodiscard]] const Numbers& compliance() const { return compliance_; }

  /// Adds the line load of these forces to the shears in the two panels' edge terms.
  void apply_forces(const double* forces, Matrix& low, Matrix& high) const;
  /// Writes the gap that is conjugate to each unknown, from the edge terms of the released panels.
  void find_gaps(const Matrix& low, const Matrix& high, double* gaps) const;
  /// Solves the preconditioner's equations for the forces.
  void precondition(const double* gaps, double* forces) const;

 private:
  Index modes_;
  Index interlock_terms_;           // This equals `modes_`, or is zero without interlock.
  Index low_column_, high_column_;  // The joint's modes start here in each panel's edge terms.
  Matrix dowel_loads_;              // This is Q, of shape (dowels, modes).
  Numbers compliance_;
  Numbers flexibility_;        // This is the diagonal of F.
  Numbers interlock_inverse_;  // This is the diagonal of (F + C_y)⁻¹.
  Matrix schur_inverse_;       // Its shape is (dowels, dowels).
};

}  // namespace springbed::SPRINGBED_ISA::slabs
