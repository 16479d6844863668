// This file carries out the iteration of equilibrium.hpp, and uses its symbols.
#include "slabs/equilibrium.hpp"

#include "math/minres.hpp"

namespace springbed::SPRINGBED_ISA::slabs {
namespace {

/// MINRES reduces the residual of a bonded slab by this factor, which is well below the promised
/// error.
constexpr double bonded_tolerance = 1e-8;
/// During lift-off it reduces the residual only by this factor, since the next Newton step changes
/// the contact area anyway. A smaller factor would take fewer Newton steps, but more products in
/// each.
constexpr double step_tolerance = 1e-2;
/// The contact has settled once a step changes no node's deflection by more than this fraction of
/// the peak. It is a tenth of the error that is promised with lift-off.
constexpr double contact_tolerance = 1e-5;
/// A rough solution takes these two instead, which leave it an error of about 1e-4.
constexpr double rough_step_tolerance = 0.1, rough_contact_tolerance = 1e-3;
/// These limits end an iteration that does not converge. Higher ones would give a hard case longer
/// to converge, and a hopeless one longer to fail. `most_products` limits the products with G on
/// one set of grids.
constexpr int most_newton_steps = 300, most_minres_steps = 2000;
constexpr Index most_products = 6000;

/// Writes the field's deflection at each node of the grid.
void copy_deflections(const PanelField& field, const ContactGrid& grid, double* to) {
  for (const PointValues& values :
       field.on_grid(grid.axis(0).points, grid.axis(1).points, Wanted::deflection))
    *to++ = values.w;
}

}  // namespace

Equilibrium::Equilibrium(const Structure& structure, PanelLoads loads,
                         std::span<const double> slack_at)
    : structure_(structure),
      loads_(std::move(loads)),
      springs_(std::ssize(structure.compliance)),
      forces_(springs_),
      deflections_(springs_),
      primary_deflections_(springs_),
      unstressed_at_(springs_, -infinity),
      scaling_(springs_) {
  // The joints always act, and the anchors start taut. The padding after the anchors, and any
  // anchor without an entry in `slack_at`, keeps e = -infinity and so stays slack.
  std::fill_n(unstressed_at_.begin(), structure.joint_unknowns, 0.0);
  std::fill_n(scaling_.begin(), structure.joint_unknowns, 1.0);
  for (std::size_t i = 0; i < slack_at.size(); ++i) {
    unstressed_at_[structure.unknown_of_anchor[i]] = slack_at[i];
    scaling_[structure.unknown_of_anchor[i]] = 1;
  }
  for (std::size_t n = 0; n < structure.panels.size(); ++n) {
    const Panel& panel = *structure.panels[n].panel;
    load_vectors_.push_back(panel.load_vector(loads_.patches[n], loads_.weight, loads_.curvature));
    edge_terms_.emplace_back(row::count, panel.columns());
  }
}

/// Returns the state of panel n with these edge terms. It lacks the forces of the anchors and the
/// grid.
PanelState Equilibrium::state_of(Index n, const Matrix& edge_terms, Acting acting) const {
  const Structure::PlacedPanel& placed = structure_.panels[n];
  const Panel& panel = *placed.panel;
  PanelState state{panel.size(), panel.poisson()};
  if (acting == Acting::all)
    state = {panel.size(), panel.poisson(), loads_.weight, loads_.curvature, loads_.patches[n]};
  state.dowel_lines = placed.dowel_lines;
  for (const Index axis : {0, 1}) {
    const Index count = panel.modes(axis).count;
    state.edge_terms[axis].reset(PanelState::edge_rows, count);
    for (Index k = 0; k < PanelState::edge_rows; ++k) {
      for (const Index parity : {0, 1}) {
        const double* const own = edge_terms[row::slope + k] + panel.first_column(axis, parity);
        for (Index i = 0; i < count / 2; ++i) state.edge_terms[axis][k][2 * i + parity] = own[i];
      }
    }
  }
  return state;
}

/// Puts these redundants on the panels, and leaves the released panels' edge terms in
/// `edge_terms_`.
void Equilibrium::apply_forces(const Numbers& forces, Acting acting) {
  for (std::size_t n = 0; n < edge_terms_.size(); ++n) {
    edge_terms_[n].reset(row::count, edge_terms_[n].columns());
    if (acting == Acting::all) std::ranges::copy(load_vectors_[n].values(), edge_terms_[n][0]);
  }
  for (const auto& [joint, low, high, first] : structure_.joints)
    joint.apply_forces(&forces[first], edge_terms_[low], edge_terms_[high]);
  for (std::size_t n = 0; n < edge_terms_.size(); ++n) {
    const Structure::PlacedPanel& placed = structure_.panels[n];
    placed.plates.apply_forces(forces.data() + placed.first_anchor, edge_terms_[n]);
    if (!grids_.empty()) grids_[n].apply_forces(&forces[first_node_[n]], edge_terms_[n]);
    placed.panel->release(edge_terms_[n], scratch_);
  }
}

/// Writes the product of G and these forces.
void Equilibrium::apply_flexibility(const Numbers& forces, Numbers& deflections) {
  ++products_;
  apply_forces(forces, Acting::redundants);
  std::fill_n(deflections.begin(), springs_, 0.0);
  for (const auto& [joint, low, high, first] : structure_.joints)
    joint.find_gaps(edge_terms_[low], edge_terms_[high], &deflections[first]);
  for (std::size_t n = 0; n < edge_terms_.size(); ++n) {
    const AnchorPlates& plates = structure_.panels[n].plates;
    const double* const anchor_forces = forces.data() + structure_.panels[n].first_anchor;
    double* const means = deflections.data() + structure_.panels[n].first_anchor;
    plates.add_deflections(anchor_forces, edge_terms_[n], means);
    if (grids_.empty()) continue;
    if (!plates.areas().empty()) grids_[n].couple_plates(plates.areas(), anchor_forces, means);
    grids_[n].find_deflections(edge_terms_[n], &deflections[first_node_[n]]);
  }
}

/// Writes u = u₀ + G y for the present forces.
void Equilibrium::find_deflections(Numbers& deflections) {
  apply_flexibility(forces_, deflections);
  add_scaled(deflections.data(), 1, primary_deflections_.data(), std::ssize(deflections));
}

/// Finds u₀ at the springs.
void Equilibrium::solve_primary() {
  apply_forces(Numbers(forces_.size()), Acting::all);
  for (const auto& [joint, low, high, first] : structure_.joints)
    joint.find_gaps(edge_terms_[low], edge_terms_[high], &primary_deflections_[first]);
  primary_edge_terms_ = edge_terms_;
  for (Index n = 0; n < std::ssize(edge_terms_); ++n) {
    const Structure::PlacedPanel& placed = structure_.panels[n];
    if (!placed.plates.areas().empty())
      placed.plates.find_mean_deflections(PanelField(state_of(n, edge_terms_[n])),
                                          &primary_deflections_[placed.first_anchor]);
  }
}

/// The preconditioner is block diagonal. It solves each joint alone, divides each anchor's entry by
/// its own flexibility and compliance, and leaves the nodes' entries as they are.
void Equilibrium::precondition(const Numbers& gaps, Numbers& forces) const {
  std::copy(gaps.begin() + structure_.joint_unknowns, gaps.end(),
            forces.begin() + structure_.joint_unknowns);
  for (const Structure::PlacedJoint& placed : structure_.joints)
    placed.joint.precondition(&gaps[placed.first], &forces[placed.first]);
  for (const Structure::PlacedPanel& placed : structure_.panels) {
    for (Index k = 0; k < std::ssize(placed.plates.areas()); ++k) {
      const Index i = placed.first_anchor + k;
      forces[i] /= placed.plates.guided_flexibility(k) + structure_.compliance[i];
    }
  }
}

/// Slackens the taut anchors that are in compression, and tightens the slack ones that are
/// stretched. Returns whether any has changed.
bool Equilibrium::switch_anchors(int round) {
  // Switching all such anchors at once is fast, but can cycle. After this round only the first is
  // switched. That is slow, but on a bonded slab it cannot cycle: see Murty, "Note on a Bard-type
  // scheme for solving the complementarity problem" (1974).
  constexpr int last_block_round = 20;
  // A violation below this fraction of the largest force or deflection may be only the error of
  // MINRES.
  constexpr double switch_tolerance = 1e-8;
  const bool only_first = round > last_block_round;
  double largest_force = 0, largest_deflection = 0;
  for (const Index i : structure_.unknown_of_anchor) {
    largest_force = max(largest_force, abs(forces_[i]));
    largest_deflection = max(largest_deflection, abs(deflections_[i]));
  }
  bool has_switched = false;
  for (const Index i : structure_.unknown_of_anchor) {
    const bool is_wrong = scaling_[i] > 0 ? forces_[i] < -switch_tolerance * largest_force
                                          : unstressed_at_[i] - deflections_[i] >
                                                switch_tolerance * largest_deflection;
    if (!is_wrong || (only_first && has_switched)) continue;
    scaling_[i] = 1 - scaling_[i];
    forces_[i] = 0;
    has_switched = true;
  }
  return has_switched;
}

/// Sets the nodes' forces and their entries of Λ from the present deflections.
void Equilibrium::cancel_tension() {
  // The step's matrix keeps 1e-7 of the lifted springs, so that it is not singular when a whole
  // panel has lifted.
  constexpr double most_lifted = 1 - 1e-7;
  double lifted = 0, whole = 0;
  least_panel_contact_ = 1;
  for (std::size_t n = 0; n < grids_.size(); ++n) {
    // The grid writes the lifted areas into `scaling_`, and the next loop takes their roots.
    const Index first = first_node_[n];
    const auto [length, breadth] = structure_.panels[n].panel->size();
    const double share =
        grids_[n].cancel_tension(&deflections_[first], &forces_[first], &scaling_[first]);
    least_panel_contact_ = min(least_panel_contact_, 1 - share);
    lifted += length * breadth * share;
    whole += length * breadth;
  }
  for (Index i = springs_; i < std::ssize(scaling_); i += lanes)
    store(&scaling_[i], sqrt(most_lifted * load(&scaling_[i])));
  if (!grids_.empty()) contact_share_ = 1 - lifted / whole;
}

/// Updates the forces by one step, and returns whether MINRES has met the tolerance.
bool Equilibrium::newton_step(double tolerance) {
  const Index size = std::ssize(forces_);
  const Numbers& compliance = structure_.compliance;
  // The row `step` holds u, then the right-hand side, and at last the solution x.
  Numbers step = primary_deflections_, scaled(size);
  if (largest_magnitude(forces_.data(), size) > 0) find_deflections(step);
  for (Index i = 0; i < springs_; ++i)
    step[i] = scaling_[i] > 0 ? unstressed_at_[i] - step[i] - compliance[i] * forces_[i] : 0;
  for (Index i = springs_; i < size; ++i) step[i] = scaling_[i] * (deflections_[i] - step[i]);
  const auto apply = [&](const Numbers& x, Numbers& image) {
    for (Index i = 0; i < size; ++i) scaled[i] = scaling_[i] * x[i];
    apply_flexibility(scaled, image);
    for (Index i = 0; i < springs_; ++i) image[i] = scaling_[i] * image[i] + compliance[i] * x[i];
    for (Index i = springs_; i < size; ++i) image[i] = scaling_[i] * image[i] - x[i];
  };
  const bool is_solved = solve_by_minres(
      apply, [&](const Numbers& gaps, Numbers& forces) { precondition(gaps, forces); }, step,
      tolerance, most_minres_steps);
  for (Index i = 0; i < size; ++i) forces_[i] += scaling_[i] * step[i];
  return is_solved;
}

bool Equilibrium::solve_bonded() {
  solve_primary();
  for (int round = 0; round < most_newton_steps; ++round) {
    if (!newton_step(bonded_tolerance)) return false;
    if (structure_.unknown_of_anchor.empty()) return true;
    find_deflections(deflections_);
    if (!switch_anchors(round)) return true;
  }
  return false;
}

bool Equilibrium::solve_lifting(const GridCounts& counts, Precision precision) {
  // The last solution's deflections at the new nodes are the starting point.
  const std::vector<PanelField> last = fields_under(Acting::redundants);
  grids_.clear();
  first_node_.clear();
  Index size = springs_;
  for (std::size_t n = 0; n < counts.size(); ++n) {
    first_node_.push_back(size);
    size += grids_.emplace_back(*structure_.panels[n].panel, counts[n]).nodes();
  }
  for (Numbers* const values : {&forces_, &deflections_, &primary_deflections_, &scaling_})
    values->resize(size);
  for (Index n = 0; n < std::ssize(grids_); ++n) {
    copy_deflections(last[n], grids_[n], &deflections_[first_node_[n]]);
    find_primary_at_nodes(n);
  }
  add_scaled(&deflections_[springs_], 1, &primary_deflections_[springs_], size - springs_);
  return settle_contact(precision);
}

bool Equilibrium::solve_again(const PanelLoads& loads, Precision precision) {
  std::vector<Index> changed;
  for (Index n = 0; n < std::ssize(grids_); ++n) {
    if (loads.patches[n] == loads_.patches[n]) continue;
    changed.push_back(n);
    load_vectors_[n] =
        structure_.panels[n].panel->load_vector(loads.patches[n], loads.weight, loads.curvature);
  }
  loads_ = loads;
  solve_primary();
  for (const Index n : changed) find_primary_at_nodes(n);
  return settle_contact(precision);
}

void Equilibrium::find_primary_at_nodes(Index panel) {
  copy_deflections(PanelField(state_of(panel, primary_edge_terms_[panel])), grids_[panel],
                   &primary_deflections_[first_node_[panel]]);
}

/// Takes Newton's steps from the present deflections.
bool Equilibrium::settle_contact(Precision precision) {
  const double tolerance =
      precision == Precision::full ? contact_tolerance : rough_contact_tolerance;
  products_ = 0;
  const Index size = std::ssize(forces_), nodes = size - springs_;
  Numbers change(size);
  for (int round = 0; round < most_newton_steps && products_ < most_products; ++round) {
    cancel_tension();
    const bool is_solved =
        newton_step(precision == Precision::full ? step_tolerance : rough_step_tolerance);
    change = deflections_;
    find_deflections(deflections_);
    add_scaled(change.data(), -1, deflections_.data(), size);
    const double peak = largest_magnitude(&deflections_[springs_], nodes);
    if (!(peak < infinity)) return false;
    const bool has_switched = switch_anchors(round);
    if (is_solved && !has_switched &&
        largest_magnitude(&change[springs_], nodes) <= tolerance * peak)
      return true;
  }
  return false;
}

std::vector<PanelField> Equilibrium::fields_under(Acting acting) {
  // Without any redundants, the primary structure's solution is the whole solution.
  if (acting == Acting::all && forces_.empty()) {
    edge_terms_ = primary_edge_terms_;
  } else {
    apply_forces(forces_, acting);
  }
  std::vector<PanelField> made;
  made.reserve(edge_terms_.size());
  for (Index n = 0; n < std::ssize(edge_terms_); ++n) {
    PanelState state = state_of(n, edge_terms_[n], acting);
    Index unknown = structure_.panels[n].first_anchor;
    for (Rectangle plate : structure_.panels[n].plates.areas()) {
      plate.pressure *= forces_[unknown++];
      if (plate.pressure != 0) state.patches.rectangles.push_back(plate);
    }
    if (!grids_.empty()) state.lift_off_series = grids_[n].guided();
    made.emplace_back(std::move(state));
  }
  return made;
}

}  // namespace springbed::SPRINGBED_ISA::slabs
