// The modes along one side of a panel, and a low-rank approximation of their coupling to the modes
// of the other axis.
//
// A mode is one harmonic of the slope or the shear along an edge. In this file x and y are squared
// wavenumbers rather than coordinates. A mode with x = α² is coupled to a mode of the other axis
// with y = β² by functions of the form
//
//   f(x, y) = p(x, y)/((x + y)² + 1),
//
// where p is linear in each variable. panel.hpp lists them. A side may have thousands of modes, but
// rational interpolation in x recovers f from a few dozen of them, which are called the skeleton:
//
//   f(x, y) ≈ Σⱼ Lⱼ(x) f(xⱼ, y),   Lⱼ(x) = R(x)/((x - xⱼ) R'(xⱼ)),
//   R(x) = Πⱼ (x - xⱼ) / Πₖ ((x + yₖ)² + 1).
//
// The nodes xⱼ belong to the skeleton's modes. The poles -yₖ ± i lie where f has its own, and there
// are two nodes for each such pair. The relative error in the partial fraction 1/(x + y - i) is
// R(x)/R(i - y). Nodes and poles are chosen greedily where that error is largest, as in Bagby, "On
// interpolation by rational functions" (1969).
#pragma once

#include "slabs/harmonics.hpp"

namespace springbed::SPRINGBED_ISA::slabs {

/// The even or the odd modes of a side, with their interpolation from the skeleton.
struct Skeleton {
  Harmonics harmonics;
  /// These are the xⱼ. Their number is the rank, which fills whole vectors.
  Numbers nodes;
  /// This is P, of shape (rank, harmonics). Row j holds Lⱼ at every harmonic.
  Matrix interpolation;
  /// This is Pᵀ, of shape (harmonics, rank). It reduces a row of slopes or shears at all the
  /// harmonics to an equivalent row at the nodes.
  Matrix restriction;

  /// The yₖ are taken from `candidates`, which must cover the β² of every side that meets this one.
  Skeleton(Harmonics of_side, const Numbers& candidates);

  [[nodiscard]] Index rank() const { return std::ssize(nodes); }
};

/// The modes m = 0 to count - 1 of one side. Panels with sides of equal length share them.
struct Modes {
  double length;
  Index count;                        // This is a multiple of `mode_step`.
  std::array<Skeleton, 2> of_parity;  // The index is m mod 2.

  Modes(double of_side, Index modes, const Numbers& candidates)
      : length(of_side),
        count(modes),
        of_parity{Skeleton(Harmonics::with_parity(length, count, 0), candidates),
                  Skeleton(Harmonics::with_parity(length, count, 1), candidates)} {}

  /// Returns the position of mode m in a row that holds all the even modes and then all the odd
  /// ones.
  [[nodiscard]] Index position_of(Index mode) const { return mode % 2 * (count / 2) + mode / 2; }
};

/// Returns values of β² that cover zero and the wavenumbers from `lowest` to `highest`. Their
/// number fills whole vectors.
Numbers pole_candidates(double lowest, double highest);

}  // namespace springbed::SPRINGBED_ISA::slabs
