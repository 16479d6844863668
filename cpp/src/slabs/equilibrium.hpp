// The forces in the joints and the anchors, and the area that lifts off, under one loading.
//
// This is the force method. The primary structure consists of the separate panels, bonded to the
// subgrade. The redundants y are the forces in the joints' and the anchors' springs, and the forces
// at the nodes of contact_grid.hpp. Their conjugate deflections are
//
//   u = u₀ + G y,
//
// where u₀ is that of the primary structure under the loads. The flexibility matrix G is never
// formed, since releasing each panel once gives its product with a vector. The conditions are
//
//   c y = e - u          for a joint's spring or a taut anchor,
//   y = 0                for a slack anchor, which has u ≥ e,
//   y = area min(u, 0)   for a node,
//
// where c is the spring's compliance and e is the deflection at which it has no force. A joint has
// e = 0, and its u is the gap of joint.hpp. An anchor's y is its tension, and its u is its plate's
// mean deflection. A node's area is its Gauss weight, and ContactGrid::cancel_tension smooths the
// kink in its condition.
//
// Newton's method solves them, which for the anchors is an active-set method. Let the diagonal
// matrix Λ hold 1 for a spring that acts, 0 for a slack one, and the square root of the lifted area
// for a node. A step is Δy = Λ x, where
//
//   (Λ G Λ + c) x = Λ (e - u - c y)   in the rows of the springs,
//   (Λ G Λ - I) x = Λ (ū - u)         in the rows of the nodes.
//
// Here ū is the last iterate's deflection, from which the nodes' forces are set before the step.
// The u on the right is then u₀ + G y with those forces. The matrix is symmetric, but indefinite if
// there are nodes, so MINRES solves the system.
#pragma once

#include "slabs/contact_grid.hpp"
#include "slabs/structure.hpp"

namespace springbed::SPRINGBED_ISA::slabs {

/// A loading in the solver's units.
struct PanelLoads {
  std::vector<Patches> patches;  // There is one entry for each panel.
  double weight, curvature;
};

/// A rough solution of lift-off stops its iteration sooner.
enum class Precision : std::uint8_t { full, rough };

class Equilibrium {
 public:
  /// The number of functions in each ContactGrid, indexed by the panel and then by the axis.
  using GridCounts = std::vector<std::array<Index, 2>>;

  /// `slack_at` holds e for each anchor of the model. If it is empty, the anchors carry no force.
  Equilibrium(const Structure& structure, PanelLoads loads, std::span<const double> slack_at);

  /// Solves with a subgrade that can take tension. Returns false if it does not converge.
  bool solve_bonded();
  /// Solves with lift-off on these grids, starting from the last solution. Returns false if it does
  /// not converge.
  bool solve_lifting(const GridCounts& counts, Precision precision);
  /// The same under other patches, on the last grids. The weight and the curvature must not change.
  bool solve_again(const PanelLoads& loads, Precision precision);

  /// Returns the field of each panel in the last solution.
  [[nodiscard]] std::vector<PanelField> fields() { return fields_under(Acting::all); }
  [[nodiscard]] double force(Index unknown) const { return forces_[unknown]; }
  /// Returns the least share of any one panel that is in contact.
  [[nodiscard]] double least_panel_contact() const { return least_panel_contact_; }
  [[nodiscard]] double contact_share() const { return contact_share_; }

 private:
  /// The redundants act either together with the applied loads or alone.
  enum class Acting : std::uint8_t { all, redundants };

  [[nodiscard]] std::vector<PanelField> fields_under(Acting acting);
  [[nodiscard]] PanelState state_of(Index panel, const Matrix& edge_terms,
                                    Acting acting = Acting::all) const;
  void solve_primary();
  void apply_forces(const Numbers& forces, Acting acting);
  void apply_flexibility(const Numbers& forces, Numbers& deflections);
  void find_deflections(Numbers& deflections);
  void precondition(const Numbers& gaps, Numbers& forces) const;
  bool switch_anchors(int round);
  void cancel_tension();
  bool newton_step(double tolerance);
  void find_primary_at_nodes(Index panel);
  bool settle_contact(Precision precision);

  const Structure& structure_;
  PanelLoads loads_;
  Index springs_;  // This is the number of the Structure's unknowns, which precede the nodes.

  // These have an entry for each panel. panel.hpp gives the shapes of the matrices.
  std::vector<Matrix> load_vectors_, edge_terms_;
  std::vector<Matrix> primary_edge_terms_;
  std::vector<ContactGrid> grids_;  // There are none while the panels are bonded.
  std::vector<Index> first_node_;  // This is the index of the grid's first node among the unknowns.

  // These have an entry for each unknown: first the springs, and then the nodes of each grid in
  // turn.
  Numbers forces_;               // This is y.
  Numbers deflections_;          // This is u.
  Numbers primary_deflections_;  // This is u₀.
  Numbers unstressed_at_;        // This is e, which only the springs have.
  Numbers scaling_;              // This is the diagonal of Λ.

  Numbers scratch_;
  Index products_ = 0;  // This counts the products with G on the present grids.
  double contact_share_ = 1, least_panel_contact_ = 1;
};

}  // namespace springbed::SPRINGBED_ISA::slabs
