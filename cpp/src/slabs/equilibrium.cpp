#include "slabs/equilibrium.hpp"

#include "math/minres.hpp"

namespace springbed::SPRINGBED_ISA::slabs {
namespace {

constexpr double bonded_tolerance = 1e-8;
constexpr double step_tolerance = 1e-2;  // of a step of Newton's, while the contact changes
constexpr double settled_change = 1e-5;  // of the peak deflection, in the last step
constexpr int most_rounds = 300, most_steps = 2000;
constexpr Index most_products = 6000;

void copy_deflections(const PanelField& field, const Grid& grid, double* to) {
  for (const Values& values :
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
      free_deflections_(springs_),
      rest_(springs_, -infinity),
      weights_(springs_) {
  std::fill_n(rest_.begin(), structure.joint_unknowns, 0.0);
  std::fill_n(weights_.begin(), structure.joint_unknowns, 1.0);
  for (std::size_t i = 0; i < slack_at.size(); ++i) {
    rest_[structure.of_anchor[i]] = slack_at[i];
    weights_[structure.of_anchor[i]] = 1;
  }
  for (std::size_t n = 0; n < structure.parts.size(); ++n) {
    const Panel& panel = *structure.parts[n].panel;
    works_.push_back(panel.works_of(loads_.patches[n], loads_.weight, loads_.curvature));
    edges_.emplace_back(row::count, panel.columns());
  }
}

PanelState Equilibrium::state_of(Index n, const Matrix& edges, bool with_loads) const {
  const Structure::Part& part = structure_.parts[n];
  const Panel& panel = *part.panel;
  PanelState state{panel.size(), panel.poisson()};
  if (with_loads)
    state = {panel.size(), panel.poisson(), loads_.weight, loads_.curvature, loads_.patches[n]};
  state.marks = part.marks;
  for (const Index axis : {0, 1}) {
    const Index count = panel.modes(axis).count;
    state.edges[axis].reset(4, count);
    for (Index k = 0; k < 4; ++k) {
      for (const Index parity : {0, 1}) {
        const double* const own = edges[row::slope + k] + panel.first_column(axis, parity);
        for (Index i = 0; i < count / 2; ++i) state.edges[axis][k][2 * i + parity] = own[i];
      }
    }
  }
  return state;
}

/// Leaves the edges released.
void Equilibrium::push(const Numbers& forces, bool with_loads) {
  for (std::size_t n = 0; n < edges_.size(); ++n) {
    edges_[n].reset(row::count, edges_[n].columns());
    if (with_loads) std::ranges::copy(works_[n].values(), edges_[n][0]);
  }
  for (const auto& [joint, low, high, first] : structure_.links)
    joint.push(&forces[first], edges_[low], edges_[high]);
  for (std::size_t n = 0; n < edges_.size(); ++n) {
    const Structure::Part& part = structure_.parts[n];
    part.plates.push(forces.data() + part.first_anchor, edges_[n]);
    if (!grids_.empty()) grids_[n].push(&forces[first_node_[n]], edges_[n]);
    part.panel->release(edges_[n], scratch_);
  }
}

void Equilibrium::deflect(const Numbers& forces, Numbers& deflections) {
  ++products_;
  push(forces, false);
  std::fill_n(deflections.begin(), springs_, 0.0);
  for (const auto& [joint, low, high, first] : structure_.links)
    joint.pull(edges_[low], edges_[high], &deflections[first]);
  for (std::size_t n = 0; n < edges_.size(); ++n) {
    const Plates& plates = structure_.parts[n].plates;
    const double* const pulls = forces.data() + structure_.parts[n].first_anchor;
    double* const means = deflections.data() + structure_.parts[n].first_anchor;
    plates.pull(pulls, edges_[n], means);
    if (grids_.empty()) continue;
    if (!plates.areas().empty()) grids_[n].exchange(plates.areas(), pulls, means);
    grids_[n].pull(edges_[n], &deflections[first_node_[n]]);
  }
}

void Equilibrium::find_deflections(Numbers& deflections) {
  deflect(forces_, deflections);
  add_scaled(deflections.data(), 1, free_deflections_.data(), std::ssize(deflections));
}

void Equilibrium::find_free_deflections() {
  push(forces_, true);
  for (const auto& [joint, low, high, first] : structure_.links)
    joint.pull(edges_[low], edges_[high], &free_deflections_[first]);
  free_edges_ = edges_;
  for (Index n = 0; n < std::ssize(edges_); ++n) {
    const Structure::Part& part = structure_.parts[n];
    if (!part.plates.areas().empty())
      part.plates.measure(PanelField(state_of(n, edges_[n])),
                          &free_deflections_[part.first_anchor]);
  }
}

void Equilibrium::precondition(const Numbers& gaps, Numbers& forces) const {
  std::copy(gaps.begin() + structure_.joint_unknowns, gaps.end(),
            forces.begin() + structure_.joint_unknowns);
  for (const Structure::Link& link : structure_.links)
    link.joint.estimate(&gaps[link.first], &forces[link.first]);
  for (const Structure::Part& part : structure_.parts) {
    for (Index k = 0; k < std::ssize(part.plates.areas()); ++k) {
      const Index i = part.first_anchor + k;
      forces[i] /= part.plates.own_flexibility(k) + structure_.compliance[i];
    }
  }
}

/// Slackens those that push, and tightens those that are stretched. Says whether there were any.
bool Equilibrium::switch_anchors(bool only_first) {
  double largest_force = 0, largest_deflection = 0;
  for (const Index i : structure_.of_anchor) {
    largest_force = max(largest_force, abs(forces_[i]));
    largest_deflection = max(largest_deflection, abs(deflections_[i]));
  }
  bool has_switched = false;
  for (const Index i : structure_.of_anchor) {
    const bool is_wrong = weights_[i] > 0 ? forces_[i] < -1e-8 * largest_force
                                          : rest_[i] - deflections_[i] > 1e-8 * largest_deflection;
    if (!is_wrong || (only_first && has_switched)) continue;
    weights_[i] = 1 - weights_[i];
    forces_[i] = 0;
    has_switched = true;
  }
  return has_switched;
}

void Equilibrium::cancel_pull() {
  // A trace of the springs stays in the step, so that a panel that has lifted whole can take one.
  constexpr double most_lifted = 1 - 1e-7;
  double lifted = 0, whole = 0;
  for (std::size_t n = 0; n < grids_.size(); ++n) {
    const Index first = first_node_[n];
    const auto [length, width] = structure_.parts[n].panel->size();
    lifted += length * width *
              grids_[n].cancel_pull(&deflections_[first], &forces_[first], &weights_[first]);
    whole += length * width;
  }
  for (Index i = springs_; i < std::ssize(weights_); i += lanes)
    store(&weights_[i], sqrt(most_lifted * load(&weights_[i])));
  if (!grids_.empty()) contact_share_ = 1 - lifted / whole;
}

bool Equilibrium::take_step(double tolerance) {
  const Index size = std::ssize(forces_);
  const Numbers& compliance = structure_.compliance;
  Numbers step = free_deflections_, weighted(size);
  if (largest_magnitude(forces_.data(), size) > 0) find_deflections(step);
  for (Index i = 0; i < springs_; ++i)
    step[i] = weights_[i] > 0 ? rest_[i] - step[i] - compliance[i] * forces_[i] : 0;
  for (Index i = springs_; i < size; ++i) step[i] = weights_[i] * (deflections_[i] - step[i]);
  const auto apply = [&](const Numbers& x, Numbers& image) {
    for (Index i = 0; i < size; ++i) weighted[i] = weights_[i] * x[i];
    deflect(weighted, image);
    for (Index i = 0; i < springs_; ++i) image[i] = weights_[i] * image[i] + compliance[i] * x[i];
    for (Index i = springs_; i < size; ++i) image[i] = weights_[i] * image[i] - x[i];
  };
  const bool is_solved = solve_by_minres(
      apply, [&](const Numbers& gaps, Numbers& forces) { precondition(gaps, forces); }, step,
      tolerance, most_steps);
  for (Index i = 0; i < size; ++i) forces_[i] += weights_[i] * step[i];
  return is_solved;
}

/// Switching one anchor at a time is slow, but cannot go round in a circle: Murty, "Note on a
/// Bard-type scheme for solving the complementarity problem" (1974).
bool Equilibrium::solve_bonded() {
  find_free_deflections();
  for (int round = 0; round < most_rounds; ++round) {
    if (!take_step(bonded_tolerance)) return false;
    if (structure_.of_anchor.empty()) return true;
    find_deflections(deflections_);
    if (!switch_anchors(round > 20)) return true;
  }
  return false;
}

bool Equilibrium::solve_lifting(const GridCounts& counts) {
  const std::vector<PanelField> last = fields(false);
  grids_.clear();
  first_node_.clear();
  Index size = springs_;
  for (std::size_t n = 0; n < counts.size(); ++n) {
    first_node_.push_back(size);
    size += grids_.emplace_back(*structure_.parts[n].panel, counts[n]).nodes();
  }
  for (Numbers* const values : {&forces_, &deflections_, &free_deflections_, &weights_})
    values->resize(size);
  for (Index n = 0; n < std::ssize(grids_); ++n) {
    copy_deflections(last[n], grids_[n], &deflections_[first_node_[n]]);
    copy_deflections(PanelField(state_of(n, free_edges_[n])), grids_[n],
                     &free_deflections_[first_node_[n]]);
  }
  add_scaled(&deflections_[springs_], 1, &free_deflections_[springs_], size - springs_);

  products_ = 0;
  const Index nodes = size - springs_;
  Numbers change(size);
  for (int round = 0; round < most_rounds && products_ < most_products; ++round) {
    cancel_pull();
    const bool is_solved = take_step(step_tolerance);
    change = deflections_;
    find_deflections(deflections_);
    add_scaled(change.data(), -1, deflections_.data(), size);
    const double peak = largest_magnitude(&deflections_[springs_], nodes);
    if (!(peak < infinity)) return false;
    const bool has_switched = switch_anchors(round > 20);
    if (is_solved && !has_switched &&
        largest_magnitude(&change[springs_], nodes) <= settled_change * peak)
      return true;
  }
  return false;
}

std::vector<PanelField> Equilibrium::fields(bool with_loads) {
  if (with_loads && forces_.empty()) {
    edges_ = free_edges_;
  } else {
    push(forces_, with_loads);
  }
  std::vector<PanelField> made;
  made.reserve(edges_.size());
  for (Index n = 0; n < std::ssize(edges_); ++n) {
    PanelState state = state_of(n, edges_[n], with_loads);
    Index unknown = structure_.parts[n].first_anchor;
    for (Rectangle plate : structure_.parts[n].plates.areas()) {
      plate.pressure *= forces_[unknown++];
      if (plate.pressure != 0) state.patches.rectangles.push_back(plate);
    }
    if (!grids_.empty()) state.lifting = grids_[n].guided();
    made.emplace_back(std::move(state));
  }
  return made;
}

}  // namespace springbed::SPRINGBED_ISA::slabs
