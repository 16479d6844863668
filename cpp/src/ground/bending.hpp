// The equations of a beam whose ground reaction is a sum of splines with unknown forces.
//
// With q for the line load, r for the upward reaction and w positive downward, Timoshenko's beam
// has
//
//   w' = θ + Q/GA        θ' = -M/EI        M' = Q        Q' = r - q.
//
// The reaction has an inverse square-root singularity at each end. So it is expanded in Chebyshev's
// angle φ, which runs from 0 to π, with x = L sin²(φ/2) measured from the left end:
//
//   r = Σ fᵢ bᵢ(x)        bᵢ(x) = (n/π) Bᵢ(φ)/√(x (L - x)).
//
// The range of φ is cut into n equal cells. Bᵢ is the quadratic B-spline that is centred on cell i,
// reflected at both ends. Each bᵢ has a unit resultant and is nowhere negative, so fᵢ is the force
// near cell i.
//
// The beam is cut into elements at the cells' edges and at its own nodes. On an element each bᵢ is
// replaced by the quartic that has the same first five moments, and the equations are integrated
// exactly. This is done from the left end, by the method of initial parameters, with each of
// (w, θ, M, Q) held as a linear function of the unknowns. The reaction enters as a load, so the
// solutions are polynomials, and do not grow exponentially as they would on a Winkler foundation.
//
// The unknowns and the rows of the equations are in this order:
//
//   index        unknown                        row
//   0 to n - 1   the force fᵢ                   ∫ bᵢ w dx, which the ground has to match
//   n            w at the left end              M = 0 beyond the right end
//   n + 1        θ at the left end              Q = 0 beyond the right end
//   n + 2 on     the force R of a support       w - R/stiffness - settlement = 0
//                or its moment C                θ - C/stiffness - rotation = 0
//                or the jump Δθ at a hinge      M + stiffness Δθ = 0.
#pragma once

#include "beam/panel.hpp"
#include "math/matrix.hpp"

namespace springbed::SPRINGBED_ISA::ground {

/// This is a beam to be laid on the ground. The foundation moduli of its nodes are not read.
struct GroundBeam {
  beam::Chain chain;
  /// Item i says whether the segment that starts at node i may lift off.
  std::vector<bool> is_tensionless;
};

struct BeamSolution {
  /// A panel holds w, M and the reaction over one element as polynomials. A zone is a length over
  /// which the beam either touches the ground or has lifted. The last of each only marks the end.
  std::vector<beam::Panel> panels;
  std::vector<beam::Zone> zones;
  /// Its shape is [restraint of the chain][2]. A support has its force and its moment, and a hinge
  /// has zero and its jump in rotation.
  Numbers restraint_results;
  /// These are the resultant of the reaction and its moment about x = 0.
  double force = 0, moment = 0;
};

class Bending {
 public:
  /// The reaction is infinite at an end that bears. Within the distance `end_zone` of each end,
  /// it is therefore reported as its mean there. These end zones are unrelated to `beam::Zone`.
  Bending(const GroundBeam& beam, Index splines, double end_zone);

  /// The deflection and the rotation of the left end are this many unknowns.
  static constexpr Index initial_parameters = 2;

  [[nodiscard]] Index unknowns() const { return redundant_column(std::ssize(redundants_)); }

  /// Returns the rows of the table above, with the shape [`unknowns()`][`unknowns()` + 1]. The last
  /// column holds the constant terms, which come from the loads and the supports' movements.
  [[nodiscard]] Matrix equations() const;

  /// Integrates the beam for the given values of the unknowns.
  [[nodiscard]] BeamSolution solution(std::span<const double> values) const;

  /// Returns Σ|R| + Σ|C|/L, which is the size of what the supports carry, as a force. It takes the
  /// values of the unknowns that follow the initial parameters.
  [[nodiscard]] double support_load(std::span<const double> values) const;

 private:
  /// A quadratic B-spline covers three cells, so three of them act on each element.
  static constexpr std::size_t local_splines = 3;
  static constexpr std::size_t quartic_terms = 5;
  /// These are the coefficients of 1, t, t² and so on, where t runs from 0 to 1 over an element.
  using Quartic = std::array<double, quartic_terms>;

  struct Element {
    /// Its force, moment and restraint act at the start of the element.
    beam::Node node;
    double length = 0;
    bool is_tensionless = false;
    /// These are the numbers of the splines that act here, and the quartic for each one's bᵢ.
    std::array<Index, local_splines> splines{};
    std::array<Quartic, local_splines> shapes{};
    /// This range of `redundants_` acts at its start.
    Index first_redundant = 0, end_redundant = 0;
  };
  /// This is an unknown that a restraint adds.
  struct Redundant {
    enum Kind : std::uint8_t { support_force, support_moment, hinge_rotation } kind;
    /// `movement` is that of a support's base. It must be zero for a hinge, whose row has no term
    /// for a misfit.
    double stiffness, movement;
    /// This is its place in `BeamSolution::restraint_results`.
    std::size_t result;
  };

  [[nodiscard]] Index redundant_column(Index i) const { return splines_ + initial_parameters + i; }

  void add_element(const beam::Node& node, double end, bool is_tensionless,
                   const beam::Chain& chain);
  void fit_quartics(Element& element) const;
  void cross_node(const Element& element, Matrix& state, Matrix& rows) const;
  void cross_element(const Element& element, Matrix& state, Matrix& rows) const;
  void average_end_reactions(std::vector<beam::Panel>& panels) const;

  Index splines_;
  beam::Extent extent_;
  double end_zone_;
  std::size_t result_count_;
  /// Both lists run from left to right.
  std::vector<Element> elements_;
  std::vector<Redundant> redundants_;
};

}  // namespace springbed::SPRINGBED_ISA::ground
