// The forces in the joints and the anchors, and the area that lifts, under one loading.
//
// Each is a force y on the factorised panels, whose conjugate deflection is u = u₀ + G y. A taut
// spring has c y = rest - u, and a node that has lifted has y = u times its area. Newton's method
// finds which are taut and which have lifted. Its steps are symmetric, but not definite.
#pragma once

#include "slabs/contact_grid.hpp"
#include "slabs/structure.hpp"

namespace springbed::SPRINGBED_ISA::slabs {

/// In the solver's units.
struct PanelLoads {
  std::vector<Patches> patches;  // on each panel
  double weight, curvature;
};

class Equilibrium {
 public:
  using GridCounts = std::vector<std::array<Index, 2>>;  // of each panel's functions

  /// `slack_at` is the deflection at which each anchor loses its force. If it is empty, they have
  /// none.
  Equilibrium(const Structure& structure, PanelLoads loads, std::span<const double> slack_at);

  /// With springs that can pull. False if it does not converge.
  bool solve_bonded();
  /// On these grids, going on from the last solution.
  bool solve_lifting(const GridCounts& counts);

  /// Unless `with_loads`, they are of the springs' and the grids' forces alone.
  [[nodiscard]] std::vector<PanelField> fields(bool with_loads = true);
  [[nodiscard]] double force(Index unknown) const { return forces_[unknown]; }
  [[nodiscard]] double contact_share() const { return contact_share_; }

 private:
  [[nodiscard]] PanelState state_of(Index panel, const Matrix& edge_terms,
                                    bool with_loads = true) const;
  void solve_primary();
  void apply_forces(const Numbers& forces, bool with_loads);
  void apply_flexibility(const Numbers& forces, Numbers& deflections);
  void find_deflections(Numbers& deflections);
  void precondition(const Numbers& gaps, Numbers& forces) const;
  bool switch_anchors(bool only_first);
  void cancel_tension();
  bool newton_step(double tolerance);

  const Structure& structure_;
  PanelLoads loads_;
  Index springs_;  // the unknowns that come before the grids' nodes
  std::vector<Matrix> load_vectors_, edge_terms_;
  std::vector<Matrix> primary_edge_terms_;  // under the loads on each panel alone
  std::vector<ContactGrid> grids_;
  std::vector<Index> first_node_;
  Numbers forces_, deflections_, primary_deflections_, unstressed_at_;
  Numbers scaling_;  // 1 for a taut spring, and for a node the root of its lifted area
  Numbers scratch_;
  Index products_ = 0;
  double contact_share_ = 1;
};

}  // namespace springbed::SPRINGBED_ISA::slabs
