// One rectangular panel with free edges, factorised so that it can be solved for any load.
//
// The panel is first solved with guided edges, which have no slope and no shear, so that the method
// of images gives its deflection w₀. The edges are then released by Ritz's method, with the exact
// solutions φ and ψ of ModeShape in harmonics.hpp:
//
//   w = w₀ + Σ t φ + Σ g ψ.
//
// The sums run over both axes, all harmonics and both parities s. The slopes t are the unknown
// amplitudes of the edges' outward slope. The shears g are the amplitudes of the line loads that
// joints put on the edges. Their work conjugates are the moments f and the deflections d, and the
// four obey
//
//   K t = f + L g,   d = d₀ + Lᵀ t + S g.
//
// Here f is the loads' work on φ, which is ∬q φ for a pressure q. The deflection d is ∫w cos αu du
// on the low edge ± the same on the high edge. By reciprocity, the guided panel's share of it is
// d₀ = ∬q ψ.
//
// Modes of one axis are orthogonal, so they give K, L and S only the diagonal entries
//
//   K = -2N Im(c² Hₛ(0)),   L = 2N Re(c Hₛ(0)),   S = -2N Im Hₛ(0).
//
// A mode of one axis, with x = α², is coupled to a mode of the other, with y = β², by
//
//   -K = γ ((1 - ν)² x y - ν),   L = γ (x + ν y),   S = γ,   γ = 4/((x + y)² + 1),
//
// where, in L, x belongs to the mode of the shear and y to the mode of the slope. The coupling
// vanishes unless the s of each mode equals m mod 2 of the other. So the equations fall into four
// blocks, one for each symmetry of the rectangle.
//
// Within a block, modes.hpp interpolates -K between the axes as P_yᵀ C P_x, where the subscripts
// name the axes and C is -K between the two skeletons, of shape (rank of y, rank of x). Let K_x and
// K_y be the diagonal parts. The reduced slopes τ = P t then obey
//
//   τ_x = σ_x + A Cᵀ τ_y,   A = P_x K_x⁻¹ P_xᵀ,
//   τ_y = σ_y + B C τ_x,    B = P_y K_y⁻¹ P_yᵀ,
//
// where σ is what the loads and the shears cause while the other axis has no slopes. Eliminating
// τ_y leaves the Schur complement I - A Cᵀ B C, whose size is only the skeleton's rank.
#pragma once

#include <memory>

#include "slabs/modes.hpp"

namespace springbed::SPRINGBED_ISA::slabs {

/// A panel's edge terms are a matrix of shape (row::count, Panel::columns()). Each quantity takes
/// two rows, and `row::slope + s` is the slope's row of parity s. The columns hold the even modes
/// of x, the odd modes of x, and then those of y in the same way.
namespace row {
inline constexpr Index moment = 0;      // This is f.
inline constexpr Index deflection = 2;  // This is d.
inline constexpr Index slope = 4;       // This is t.
inline constexpr Index shear = 6;       // This is g.
/// A load vector has only the rows of f and d₀. The rows of t and g are their conjugates, in order.
inline constexpr Index load_rows = 4, conjugate_rows = 4;
inline constexpr Index count = load_rows + conjugate_rows;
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

  /// Returns f and d₀ for these loads, with shape (row::load_rows, columns()). The weight is a
  /// uniform pressure, and the curvature is that which the panel would take if it were free to
  /// curl.
  [[nodiscard]] Matrix load_vector(const Patches& patches, double weight, double curvature) const;
  [[nodiscard]] Matrix load_vector(const Patches& patches) const {
    return load_vector(patches, 0, 0);
  }

  /// Releases the edges. Given f, d₀ and g in the edge terms, it writes t and turns d₀ into d.
  void release(Matrix& edge_terms, Numbers& scratch) const;

  /// Returns ∫w cos αu du on one edge under the line load cos αu on that edge, for the mode in this
  /// column. It ignores the coupling to the other axis, so it serves only for preconditioning.
  [[nodiscard]] double edge_flexibility(Index column) const;

 private:
  /// The reduced equations of one symmetry. The arrays are indexed by axis. All matrices multiply
  /// row vectors from the right.
  struct SymmetryBlock {
    /// This takes an axis's reduced slopes and shears to the moments and deflections at the other's
    /// nodes. Its shape is (2 rank, 2 other rank).
    std::array<Matrix, 2> coupling;
    /// These are A and B, each of shape (rank, rank).
    std::array<Matrix, 2> flexibility;
    /// This is the transposed inverse of the Schur complement, with the shape of A.
    Matrix schur_inverse;
  };

  void find_diagonals();
  [[nodiscard]] SymmetryBlock factorise(Index x_parity, Index y_parity) const;
  void solve_block(Index x_parity, Index y_parity, const std::array<double*, 2>& reduced,
                   double* scratch, Index stride) const;
  void add_coupled_terms(Index axis, Index parity, const double* reduced, Matrix& edge_terms,
                         double* scratch) const;

  Sides sides_;
  double poisson_;
  /// These are the diagonals of 1/K, L and S. Each has shape (2, columns()), with a row for each s.
  Matrix slope_per_moment_, deflection_per_slope_, deflection_per_shear_;
  /// The indices are the parities of m along x and along y.
  std::array<std::array<SymmetryBlock, 2>, 2> blocks_;
};

}  // namespace springbed::SPRINGBED_ISA::slabs
