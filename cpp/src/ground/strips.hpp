// The ground's flexibility F between the splines and strips of beam_contact.hpp.
//
// The flexibility is known between the Chebyshev terms of contact.hpp, so each spline and strip is
// expanded in those. In Chebyshev's angle φ that is a cosine series. For a unit force about the
// middle φᵢ of a cell of length h, the term of order n has the coefficient
//
//   ε cos nφᵢ (sin(nh/2)/(nh/2))^power,
//
// where ε is 1 for n = 0 and 2 otherwise. The power is 3 for a quadratic B-spline and 0 for a
// strip. Each series is cut off before its order reaches the number of cells. The coefficients of
// different terms are then orthogonal over the cells, so the expansion is easily inverted.
//
// The even and the odd terms along do no work on each other. Each family is found for the left half
// of the splines, and gives the right half by its symmetry.
//
// The force of spline i and strip q is number q × splines + i.
#pragma once

#include "ground/contact.hpp"
#include "math/elimination.hpp"

namespace springbed::SPRINGBED_ISA::ground {

/// The flexibility under a beam that touches everywhere. The beam is straight across its width, so
/// only the first term across does work on it. The others are condensed out, which leaves one
/// unknown for each spline.
class BondedFlexibility {
 public:
  /// `across` is what RectangleFlexibility::integrate_across gives for at least so many strips.
  BondedFlexibility(const Matrix& across, Index splines, Index strips);

  /// Adds F between the splines to the leading square of a matrix.
  void add_to(Matrix& equations) const;
  /// Returns the forces of all the strips, given those of the splines.
  [[nodiscard]] Numbers share_among_strips(std::span<const double> spline_forces) const;

 private:
  Index half_, strips_;
  /// These have an item for each family. The coefficients have the shape [spline][term], and in
  /// the equations the first term across comes last.
  std::vector<Matrix> coefficients_;
  std::vector<Elimination> equations_;
};

/// The flexibility between all the strips.
class StripFlexibility {
 public:
  StripFlexibility(const Matrix& across, Index splines, Index strips);

  /// Returns F between the given forces, in the leading square of a matrix of this shape.
  [[nodiscard]] Matrix between(std::span<const Index> forces, Index rows, Index columns) const;
  /// Returns F f.
  [[nodiscard]] Numbers deflections(std::span<const double> forces) const;

 private:
  /// A force belongs to a strip, and to one of the left half's splines or to its mirror image.
  struct Place {
    Index strip, spline, side;
  };
  [[nodiscard]] Place place_of(Index force) const;

  Index half_, strips_;
  /// For each pair of strips, these are F between splines on the same side and on opposite sides.
  std::vector<std::array<Matrix, 2>> blocks_;
};

}  // namespace springbed::SPRINGBED_ISA::ground
