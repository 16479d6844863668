// A beam under a reaction that is a sum of splines, each over √(x (L - x)).
//
// They are quadratic B-splines in θ, where x = L sin²(θ/2), with a unit force each. The beam is cut
// into pieces at their knots and at its own nodes, and followed from its left end.
#pragma once

#include "beam/panel.hpp"
#include "math/matrix.hpp"

namespace springbed::SPRINGBED_ISA::ground {

struct BentBeam {
  std::vector<beam::Panel> panels;
  std::vector<beam::Zone> zones;
  Numbers restraints;            // of each, a force and a moment; or nothing, and a hinge's kink
  double force = 0, moment = 0;  // of the reaction, about x = 0
};

/// Its unknowns are the splines' forces, the deflection and rotation of the left end, and then what
/// the restraints do. The loads' share of a linear form comes after those.
class Bending {
 public:
  /// The reaction that is reported is its mean within `held` of each end.
  Bending(const beam::Chain& chain, Index splines, double held);

  [[nodiscard]] Index unknowns() const { return splines_ + 2 + std::ssize(restraints_); }

  /// Linear forms: for each spline the deflection that it works on, and then those that must
  /// vanish.
  [[nodiscard]] Matrix equations() const;

  /// `values` are the unknowns, and then a 1.
  [[nodiscard]] BentBeam bent(std::span<const double> values) const;

 private:
  static constexpr std::size_t terms = 5;
  using Shape = std::array<double, terms>;  // in powers of the share of a piece's length

  struct Piece {
    beam::Node node;  // whose loads and restraint act at its start
    double length = 0;
    std::array<Index, 3> splines{};
    std::array<Shape, 3> shapes{};
    Index first_restraint = 0, restraint_count = 0;
  };
  struct Restraint {
    enum Kind : std::uint8_t { force, moment, kink } kind;
    double stiffness, offset;
    std::size_t result;
  };

  void add_piece(const beam::Node& node, double end, const beam::Chain& chain);
  void find_shapes(Piece& piece) const;
  void hold_ends(std::vector<beam::Panel>& panels) const;

  Index splines_;
  beam::Extent extent_;
  double held_;
  std::size_t results_;
  std::vector<Piece> pieces_;
  std::vector<Restraint> restraints_;
};

}  // namespace springbed::SPRINGBED_ISA::ground
