// This file cuts the beam of bending.hpp into elements, and integrates along them. It does so once
// with linear functions of the unknowns, for the equations, and once with numbers, for the
// solution.
//
// Over an unloaded element of length h, and with t = x/h, the state at its start gives
//
//   w = w₀ + θ₀ h t - M₀ h² t²/2EI + Q₀ (h t/GA - h³ t³/6EI)
//   θ = θ₀ - M₀ h t/EI - Q₀ h² t²/2EI        M = M₀ + Q₀ h t        Q = Q₀.
//
// The loads and the reaction within the element add their response from a zero state.
#include "ground/bending.hpp"

#include <numeric>

#include "math/trigonometry.hpp"

namespace springbed::SPRINGBED_ISA::ground {
namespace {

using beam::Node, beam::Panel;

/// A cut is left out if it lies within this fraction of the beam's length from a node or another
/// cut, since it would only make a sliver of an element.
constexpr double min_element_length = 1e-9;

/// Returns w and M over an element as polynomials in t, from the state at its start. `upward` holds
/// the coefficients of r - q, lowest power first.
Panel integrate_element(const Node& node, double length, const State<double>& start,
                        std::span<const double> upward) {
  Panel panel{.x = node.x,
              .per_GA = 1 / node.GA,
              .k_shear = 0,
              .w = {start.w, length * start.theta},
              .M = {start.M, length * start.Q},
              .reaction = {}};
  // Two integrations over x turn tⁱ into this multiple of tⁱ⁺².
  const auto twice_integrated = [&](std::size_t i) {
    return length * length / static_cast<double>((i + 1) * (i + 2));
  };
  for (std::size_t i = 0; i < upward.size(); ++i) panel.M[i + 2] = upward[i] * twice_integrated(i);
  for (std::size_t i = 0; i < upward.size() + 2; ++i) {
    panel.w[i + 2] -= panel.M[i] * twice_integrated(i) / node.EI;
    if (i > 0) panel.w[i] += panel.M[i] * panel.per_GA;
  }
  return panel;
}

State<double> state_at_end(const Panel& panel, double length) {
  // Until the last line, `theta` and `Q` hold dw/dt and dM/dt.
  State<double> end{0, 0, 0, 0};
  for (std::size_t i = 0; i < panel.w.size(); ++i) {
    end = {end.w + panel.w[i], end.theta + static_cast<double>(i) * panel.w[i], end.M + panel.M[i],
           end.Q + static_cast<double>(i) * panel.M[i]};
  }
  return {end.w, (end.theta - end.Q * panel.per_GA) / length, end.M, end.Q / length};
}

/// Returns the integrals from 0 to 1 of a polynomial times 1, t, t² and so on. These are its
/// moments in the mathematical sense, and not bending moments.
template <std::size_t Count, std::size_t N>
std::array<double, Count> moments_of(const std::array<double, N>& powers) {
  std::array<double, Count> moments{};
  for (std::size_t i = 0; i < N; ++i) {
    for (std::size_t j = 0; j < Count; ++j)
      moments[j] += powers[i] * (1.0 / static_cast<double>(i + j + 1));
  }
  return moments;
}

/// The inverse of Hilbert's matrix takes five such moments back to the coefficients of a quartic.
constexpr std::array<std::array<double, 5>, 5> inverse_hilbert{
    {{25, -300, 1050, -1400, 630},
     {-300, 4800, -18900, 26880, -12600},
     {1050, -18900, 79380, -117600, 56700},
     {-1400, 26880, -117600, 179200, -88200},
     {630, -12600, 56700, -88200, 44100}}};

/// A state of linear functions is a matrix of the shape [4][unknowns + 1]. Its rows are w, θ, M and
/// Q, and its last column holds the constant terms.
constexpr Index state_rows = 4;
State<double*> rows_of(Matrix& state) { return {state[0], state[1], state[2], state[3]}; }

}  // namespace

Bending::Bending(const GroundBeam& beam, Index splines, double end_zone)
    : splines_(splines),
      extent_(beam::extent_of(beam.chain.nodes)),
      end_zone_(end_zone),
      result_count_(2 * beam.chain.restraints.size()) {
  const beam::Chain& chain = beam.chain;
  const auto [start, end] = extent_;
  Numbers cuts{start + end_zone, end - end_zone};
  for (Index i = 1; i < splines; ++i) {
    const double angle = pi * static_cast<double>(i) / static_cast<double>(splines);
    cuts.push_back(start + (end - start) * square(std::sin(0.5 * angle)));
  }
  std::ranges::sort(cuts);
  elements_.reserve(cuts.size() + chain.nodes.size());
  const double shortest = min_element_length * (end - start) + extent_.rounding(end);
  auto cut = cuts.begin();
  for (std::size_t i = 0; i < chain.nodes.size(); ++i) {
    Node rest = chain.nodes[i];
    const double next = chain.nodes[std::min(i + 1, chain.nodes.size() - 1)].x;
    for (; cut != cuts.end() && *cut < next - shortest; ++cut) {
      if (*cut < rest.x + shortest) continue;
      Node first = rest;
      rest = first.split(*cut, next);
      add_element(first, *cut, beam.is_tensionless[i], chain);
    }
    add_element(rest, next, beam.is_tensionless[i], chain);
  }
}

void Bending::add_element(const Node& node, double end, bool is_tensionless,
                          const beam::Chain& chain) {
  Element element{.node = node,
                  .length = end - node.x,
                  .is_tensionless = is_tensionless,
                  .first_redundant = std::ssize(redundants_)};
  if (node.is_restrained()) {
    const auto [stiffness, rotational, settlement, rotation] = chain.restraint(node.restraint);
    const std::size_t result = 2 * beam::restraint_index(node.restraint);
    if (node.is_joint()) {
      if (rotational < infinity)
        redundants_.push_back({Redundant::hinge_rotation, rotational, rotation, result + 1});
    } else {
      if (stiffness > 0)
        redundants_.push_back({Redundant::support_force, stiffness, settlement, result});
      if (rotational > 0)
        redundants_.push_back({Redundant::support_moment, rotational, rotation, result + 1});
    }
  }
  element.end_redundant = std::ssize(redundants_);
  if (element.length > 0) fit_quartics(element);
  elements_.push_back(element);
}

/// Finds the quartics that have the same moments over the element as its three bᵢ. The moments are
/// integrated in φ, where bᵢ dx = (n/π) Bᵢ dφ has no singularity.
void Bending::fit_quartics(Element& element) const {
  const auto angle_at = [&](double x) {
    return 2 * std::atan2(sqrt(max(x - extent_.start, 0)), sqrt(max(extent_.end - x, 0)));
  };
  const double start_angle = angle_at(element.node.x);
  const double arc = angle_at(element.node.x + element.length) - start_angle;
  const double cells_per_radian = static_cast<double>(splines_) / pi;
  const Index cell =
      std::min(static_cast<Index>((start_angle + 0.5 * arc) * cells_per_radian), splines_ - 1);
  // The splines are reflected at the ends, so an end cell counts its own spline twice.
  element.splines = {std::max<Index>(cell - 1, 0), cell, std::min(cell + 1, splines_ - 1)};
  const auto [sin_start, cos_start] = sin_cos(start_angle);
  // This gives the distance over L from the element's start to an angle beyond it. It is written as
  // a product, which does not cancel on a short element.
  const auto distance_to = [&](auto angle) {
    const auto [sin, cos] = sin_cos(0.5 * angle);
    return sin * (sin_start * cos + cos_start * sin);
  };
  const double relative_length = distance_to(arc);
  // Its shape is [local spline][power of t].
  std::array<Real, local_splines * quartic_terms> moments;
  moments.fill(Real(0.0));
  visit_panel(0, arc, [&](Real angle, Real weight) {
    // s runs from 0 to 1 over the cell, as t does over the element.
    const Real s = (start_angle + angle) * cells_per_radian - static_cast<double>(cell);
    const Real t = distance_to(angle) / relative_length;
    const std::array splines{0.5 * square(1.0 - s), 0.5 + s * (1.0 - s), 0.5 * s * s};
    for (std::size_t i = 0; i < quartic_terms; ++i, weight *= t) {
      for (std::size_t k = 0; k < local_splines; ++k)
        moments[k * quartic_terms + i] += weight * splines[k];
    }
  });
  const double scale = cells_per_radian / (relative_length * (extent_.end - extent_.start));
  for (std::size_t i = 0; i < moments.size(); ++i) {
    const double moment = scale * sum_of_lanes(moments[i]);
    for (std::size_t j = 0; j < quartic_terms; ++j)
      element.shapes[i / quartic_terms][j] += inverse_hilbert[i % quartic_terms][j] * moment;
  }
}

double Bending::support_load(std::span<const double> values) const {
  double sum = 0;
  for (std::size_t i = 0; i < redundants_.size(); ++i) {
    if (redundants_[i].kind == Redundant::support_force) sum += abs(values[i]);
    if (redundants_[i].kind == Redundant::support_moment)
      sum += abs(values[i]) / (extent_.end - extent_.start);
  }
  return sum;
}

/// Applies the loads and the redundants at an element's start, and writes each redundant's row.
void Bending::cross_node(const Element& element, Matrix& state, Matrix& rows) const {
  const Index constant = unknowns(), columns = constant + 1;
  const auto [w, theta, M, Q] = rows_of(state);
  M[constant] += element.node.moment;
  Q[constant] -= element.node.force;
  for (Index i = element.first_redundant; i < element.end_redundant; ++i) {
    const Redundant& redundant = redundants_[i];
    const Index unknown = redundant_column(i);
    double* const row = rows[unknown];
    switch (redundant.kind) {
      case Redundant::support_force:
        std::copy_n(w, columns, row);
        row[unknown] = -1 / redundant.stiffness;
        Q[unknown] = 1;
        break;
      case Redundant::support_moment:
        std::copy_n(theta, columns, row);
        row[unknown] = -1 / redundant.stiffness;
        M[unknown] = -1;
        break;
      case Redundant::hinge_rotation:
        std::copy_n(M, columns, row);
        row[unknown] = redundant.stiffness;
        theta[unknown] = 1;
        break;
    }
    row[constant] -= redundant.movement;
  }
}

/// Carries the state to the element's end, and adds its part of ∫ bᵢ w dx to its splines' rows.
void Bending::cross_element(const Element& element, Matrix& state, Matrix& rows) const {
  const Index constant = unknowns(), columns = constant + 1;
  const auto [w, theta, M, Q] = rows_of(state);
  const Node& node = element.node;
  const double length = element.length, bending = length / node.EI, shearing = length / node.GA;

  // The deflection has four terms more than its load. The moments of each bᵢ against those terms
  // have the shape [local spline][power of t].
  constexpr std::size_t deflection_terms = quartic_terms + 4;
  std::array<std::array<double, deflection_terms>, local_splines> moments;
  for (std::size_t k = 0; k < local_splines; ++k) {
    const auto& integral = moments[k] = moments_of<deflection_terms>(element.shapes[k]);
    // These are ∫ bᵢ w dt for a unit w₀, θ₀, M₀ and Q₀.
    const std::array work{integral[0], length * integral[1], -length * bending * integral[2] / 2,
                          shearing * integral[1] - length * length * bending * integral[3] / 6};
    for (Index i = 0; i < state_rows; ++i)
      add_scaled(rows[element.splines[k]], length * work[i], state[i], columns);
  }
  add_scaled(w, length, theta, columns);
  add_scaled(w, -length * bending / 2, M, columns);
  add_scaled(w, shearing - length * length * bending / 6, Q, columns);
  add_scaled(theta, -bending, M, columns);
  add_scaled(theta, -length * bending / 2, Q, columns);
  add_scaled(M, length, Q, columns);

  // Each spline, and then the line load, adds its response from a zero state to its own column.
  const Quartic line_load{-node.q_start, node.q_start - node.q_end};
  for (std::size_t source = 0; source <= local_splines; ++source) {
    const bool is_spline = source < local_splines;
    const Index column = is_spline ? element.splines[source] : constant;
    const Panel response = integrate_element(node, length, /*start=*/{0, 0, 0, 0},
                                             is_spline ? element.shapes[source] : line_load);
    for (std::size_t k = 0; k < local_splines; ++k) {
      rows[element.splines[k]][column] +=
          length *
          std::inner_product(moments[k].begin(), moments[k].end(), response.w.begin(), 0.0);
    }
    const State<double> end = state_at_end(response, length);
    w[column] += end.w;
    theta[column] += end.theta;
    M[column] += end.M;
    Q[column] += end.Q;
  }
}

Matrix Bending::equations() const {
  const Index columns = unknowns() + 1;
  Matrix rows(unknowns(), columns), state(state_rows, columns);
  const auto [w, theta, M, Q] = rows_of(state);
  w[splines_] = theta[splines_ + 1] = 1;
  for (const Element& element : elements_) {
    cross_node(element, state, rows);
    if (element.length != 0) cross_element(element, state, rows);
  }
  std::copy_n(M, columns, rows[splines_]);
  std::copy_n(Q, columns, rows[splines_ + 1]);
  return rows;
}

BeamSolution Bending::solution(std::span<const double> values) const {
  BeamSolution found;
  found.restraint_results.resize(result_count_);
  found.panels.reserve(elements_.size() + 1);
  State<double> state{values[splines_], values[splines_ + 1], 0, 0};
  for (const auto& [node, length, is_tensionless, splines, shapes, first_redundant, end_redundant] :
       elements_) {
    state.M += node.moment;
    state.Q -= node.force;
    for (Index i = first_redundant; i < end_redundant; ++i) {
      const double value = values[redundant_column(i)];
      found.restraint_results[redundants_[i].result] = value;
      if (redundants_[i].kind == Redundant::support_force) state.Q += value;
      if (redundants_[i].kind == Redundant::support_moment) state.M -= value;
      if (redundants_[i].kind == Redundant::hinge_rotation) state.theta += value;
    }
    if (length == 0) continue;
    Quartic reaction{};
    for (std::size_t k = 0; k < local_splines; ++k) {
      for (std::size_t i = 0; i < quartic_terms; ++i)
        reaction[i] += values[splines[k]] * shapes[k][i];
    }
    Quartic upward = reaction;
    upward[0] -= node.q_start;
    upward[1] -= node.q_end - node.q_start;
    Panel& panel = found.panels.emplace_back(integrate_element(node, length, state, upward));
    std::ranges::copy(reaction, panel.reaction.begin());
    state = state_at_end(panel, length);

    const auto [mean, first_moment] = moments_of<2>(reaction);
    found.force += length * mean;
    found.moment += length * (node.x * mean + length * first_moment);
    const bool has_lifted = is_tensionless && reaction == Quartic{};
    const double bearing = beam::bedded + (has_lifted ? 0 : beam::touching);
    if (found.zones.empty() || found.zones.back().bearing != bearing)
      found.zones.push_back({node.x, bearing});
  }
  found.panels.emplace_back().x = extent_.end;
  found.zones.push_back({extent_.end, beam::no_bed});
  average_end_reactions(found.panels);
  return found;
}

/// Replaces the reaction in each end zone by its mean there. The deflection and the moment stay
/// those of the true reaction.
void Bending::average_end_reactions(std::vector<Panel>& panels) const {
  for (const double end : {extent_.start, extent_.end}) {
    auto in_zone =
        std::span(panels).first(panels.size() - 1) | std::views::filter([&](const Panel& panel) {
          return abs(panel.x + 0.5 * panel.length() - end) < end_zone_;
        });
    double force = 0, length = 0;
    for (const Panel& panel : in_zone) {
      force += panel.length() * moments_of<1>(panel.reaction)[0];
      length += panel.length();
    }
    for (Panel& panel : in_zone) panel.reaction = {force / length};
  }
}

}  // namespace springbed::SPRINGBED_ISA::ground
