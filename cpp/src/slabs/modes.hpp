// The modes along one side of a panel, and the few of them that stand for all.
//
// Two sides are coupled by functions p(x, y)/((x + y)² + 1) of x = α² and y = β², with p linear in
// each. Rational interpolation in x, with its poles where those functions have theirs, gives all
// of them from some 32 modes. Nodes and poles are chosen greedily, as in Bagby, "On interpolation
// by rational functions" (1969).
#pragma once

#include "slabs/harmonics.hpp"

namespace springbed::SPRINGBED_ISA::slabs {

/// The even modes of a side, or the odd ones.
struct Skeleton {
  Harmonics harmonics;
  Numbers nodes;         // α² of the chosen modes
  Matrix interpolation;  // a row for each node: its Lagrange function at every mode
  Matrix restriction;    // the transpose

  /// `crossing` are values of y that cover those of every side that this one may meet.
  Skeleton(Harmonics of_side, const Numbers& candidates);

  [[nodiscard]] Index rank() const { return std::ssize(nodes); }
};

struct Modes {
  double length;
  Index count;  // a multiple of `mode_step`
  std::array<Skeleton, 2> of_parity;

  Modes(double of_side, Index modes, const Numbers& candidates)
      : length(of_side),
        count(modes),
        of_parity{Skeleton({length, count / 2, 0, 2}, candidates),
                  Skeleton({length, count / 2, 1, 2}, candidates)} {}

  /// Rows over the modes have the even ones first.
  [[nodiscard]] Index position_of(Index mode) const { return mode % 2 * (count / 2) + mode / 2; }
};

/// For sides whose wavenumbers, other than zero, lie between these.
Numbers pole_candidates(double lowest, double highest);

}  // namespace springbed::SPRINGBED_ISA::slabs
