#include "ground/bending.hpp"

#include <numeric>

#include "math/trigonometry.hpp"

namespace springbed::SPRINGBED_ISA::ground {
namespace {

using beam::Node, beam::Panel;

/// Over a piece, from the state at its start and an upward load that is a polynomial.
Panel bend(const Node& node, double length, const State<double>& start,
           std::span<const double> upward) {
  Panel panel{node.x, 1 / node.GA, 0, {start.w, length * start.theta}, {start.M, length * start.Q},
              {}};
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
  State<double> end{0, 0, 0, 0};
  for (std::size_t i = 0; i < panel.w.size(); ++i) {
    end = {end.w + panel.w[i], end.theta + static_cast<double>(i) * panel.w[i], end.M + panel.M[i],
           end.Q + static_cast<double>(i) * panel.M[i]};
  }
  return {end.w, (end.theta - end.Q * panel.per_GA) / length, end.M, end.Q / length};
}

/// The integrals from 0 to 1 of a polynomial times 1, t, t² and so on.
template <std::size_t Count, std::size_t N>
std::array<double, Count> moments_of(const std::array<double, N>& powers) {
  std::array<double, Count> moments{};
  for (std::size_t i = 0; i < N; ++i) {
    for (std::size_t j = 0; j < Count; ++j)
      moments[j] += powers[i] * (1.0 / static_cast<double>(i + j + 1));
  }
  return moments;
}

/// The reverse of that, for five: the inverse of Hilbert's matrix.
constexpr std::array<std::array<double, 5>, 5> from_moments{
    {{25, -300, 1050, -1400, 630},
     {-300, 4800, -18900, 26880, -12600},
     {1050, -18900, 79380, -117600, 56700},
     {-1400, 26880, -117600, 179200, -88200},
     {630, -12600, 56700, -88200, 44100}}};

}  // namespace

Bending::Bending(const beam::Chain& chain, Index splines, double held)
    : splines_(splines),
      extent_(beam::extent_of(chain.nodes)),
      held_(held),
      results_(2 * chain.restraints.size()) {
  const auto [start, end] = extent_;
  Numbers cuts{start + held, end - held};
  for (Index i = 1; i < splines; ++i) {
    const double angle = pi * static_cast<double>(i) / static_cast<double>(splines);
    cuts.push_back(start + (end - start) * square(std::sin(0.5 * angle)));
  }
  std::ranges::sort(cuts);
  pieces_.reserve(cuts.size() + chain.nodes.size());
  const double least = 1e-9 * (end - start) + extent_.rounding(end);
  auto cut = cuts.begin();
  for (std::size_t i = 0; i < chain.nodes.size(); ++i) {
    Node rest = chain.nodes[i];
    const double next = chain.nodes[std::min(i + 1, chain.nodes.size() - 1)].x;
    for (; cut != cuts.end() && *cut < next - least; ++cut) {
      if (*cut < rest.x + least) continue;
      Node first = rest;
      rest = first.split(*cut, next);
      add_piece(first, *cut, chain);
    }
    add_piece(rest, next, chain);
  }
}

void Bending::add_piece(const Node& node, double end, const beam::Chain& chain) {
  Piece piece{node, end - node.x, {}, {}, std::ssize(restraints_), 0};
  if (node.restraint != 0) {
    const auto [stiffness, rotational, settlement, rotation] = chain.restraint(node.restraint);
    const std::size_t result = 2 * (static_cast<std::size_t>(abs(node.restraint)) - 1);
    const bool is_joint = node.restraint < 0;
    if (!is_joint && stiffness > 0)
      restraints_.push_back({Restraint::force, stiffness, settlement, result});
    if (is_joint ? rotational < infinity : rotational > 0) {
      restraints_.push_back(
          {is_joint ? Restraint::kink : Restraint::moment, rotational, rotation, result + 1});
    }
    piece.restraint_count = std::ssize(restraints_) - piece.first_restraint;
  }
  if (piece.length > 0) find_shapes(piece);
  pieces_.push_back(piece);
}

/// The polynomials that have the same moments over the piece as its three splines.
void Bending::find_shapes(Piece& piece) const {
  const auto angle_at = [&](double x) {
    return 2 * std::atan2(sqrt(max(x - extent_.start, 0)), sqrt(max(extent_.end - x, 0)));
  };
  const double from = angle_at(piece.node.x), turn = angle_at(piece.node.x + piece.length) - from;
  const double per_cell = static_cast<double>(splines_) / pi;
  const Index cell = std::min(static_cast<Index>((from + 0.5 * turn) * per_cell), splines_ - 1);
  // The splines are mirrored at both ends.
  piece.splines = {std::max<Index>(cell - 1, 0), cell, std::min(cell + 1, splines_ - 1)};
  const auto [sin_from, cos_from] = sin_cos(from);
  const auto run_to = [&](auto angle) {  // the distance from the piece's start, over L
    const auto [sin, cos] = sin_cos(0.5 * angle);
    return sin * (sin_from * cos + cos_from * sin);
  };
  const double run = run_to(turn);
  std::array<Real, 3 * terms> moments;
  moments.fill(Real(0.0));
  visit_panel(0, turn, [&](Real angle, Real weight) {
    const Real s = (from + angle) * per_cell - static_cast<double>(cell), t = run_to(angle) / run;
    const std::array splines{0.5 * square(1.0 - s), 0.5 + s * (1.0 - s), 0.5 * s * s};
    for (std::size_t i = 0; i < terms; ++i, weight *= t) {
      for (std::size_t k = 0; k < 3; ++k) moments[k * terms + i] += weight * splines[k];
    }
  });
  const double scale = per_cell / (run * (extent_.end - extent_.start));
  for (std::size_t i = 0; i < moments.size(); ++i) {
    const double moment = scale * sum_of_lanes(moments[i]);
    for (std::size_t j = 0; j < terms; ++j)
      piece.shapes[i / terms][j] += from_moments[i % terms][j] * moment;
  }
}

Matrix Bending::equations() const {
  const Index loads = unknowns(), width = loads + 1;
  Matrix forms(loads, width), state(4, width);
  double *const w = state[0], *const theta = state[1], *const M = state[2], *const Q = state[3];
  w[splines_] = theta[splines_ + 1] = 1;
  for (const Piece& piece : pieces_) {
    const auto& [node, length, splines, shapes, first_restraint, restraint_count] = piece;
    M[loads] += node.moment;
    Q[loads] -= node.force;
    for (Index i = first_restraint; i < first_restraint + restraint_count; ++i) {
      const auto [kind, stiffness, offset, result] = restraints_[i];
      const Index own = splines_ + 2 + i;
      std::copy_n(state[kind], width, forms[own]);  // w, theta and M, in the order of the kinds
      forms[own][own] = kind == Restraint::kink ? stiffness : -1 / stiffness;
      forms[own][loads] -= offset;
      state[3 - kind][own] = kind == Restraint::moment ? -1 : 1;
    }
    if (length == 0) continue;

    std::array<std::array<double, terms + 4>, 3> moments;
    const double bends = length / node.EI, slips = length / node.GA;
    for (std::size_t k = 0; k < 3; ++k) {
      const auto& of = moments[k] = moments_of<terms + 4>(shapes[k]);
      const std::array factors{of[0], length * of[1], -length * bends * of[2] / 2,
                               slips * of[1] - length * length * bends * of[3] / 6};
      for (Index i = 0; i < 4; ++i)
        add_scaled(forms[splines[k]], length * factors[i], state[i], width);
    }
    add_scaled(w, length, theta, width);
    add_scaled(w, -length * bends / 2, M, width);
    add_scaled(w, slips - length * length * bends / 6, Q, width);
    add_scaled(theta, -bends, M, width);
    add_scaled(theta, -length * bends / 2, Q, width);
    add_scaled(M, length, Q, width);

    // What acts within the piece.
    const Shape line_load{-node.q_start, node.q_start - node.q_end};
    for (std::size_t cause = 0; cause < 4; ++cause) {
      const Index column = cause < 3 ? splines[cause] : loads;
      const Panel own = bend(node, length, {0, 0, 0, 0}, cause < 3 ? shapes[cause] : line_load);
      for (std::size_t k = 0; k < 3; ++k) {
        forms[splines[k]][column] +=
            length * std::inner_product(moments[k].begin(), moments[k].end(), own.w.begin(), 0.0);
      }
      const State<double> end = state_at_end(own, length);
      w[column] += end.w;
      theta[column] += end.theta;
      M[column] += end.M;
      Q[column] += end.Q;
    }
  }
  std::copy_n(M, width, forms[splines_]);
  std::copy_n(Q, width, forms[splines_ + 1]);
  return forms;
}

BentBeam Bending::bent(std::span<const double> values) const {
  BentBeam found{{}, {}, Numbers(results_), 0, 0};
  found.panels.reserve(pieces_.size() + 1);
  State<double> state{values[splines_], values[splines_ + 1], 0, 0};
  for (const auto& [node, length, splines, shapes, first_restraint, restraint_count] : pieces_) {
    state.M += node.moment;
    state.Q -= node.force;
    for (Index i = first_restraint; i < first_restraint + restraint_count; ++i) {
      const double value = found.restraints[restraints_[i].result] = values[splines_ + 2 + i];
      if (restraints_[i].kind == Restraint::force) state.Q += value;
      if (restraints_[i].kind == Restraint::moment) state.M -= value;
      if (restraints_[i].kind == Restraint::kink) state.theta += value;
    }
    if (length == 0) continue;
    Shape reaction{};
    for (std::size_t i = 0; i < 3 * terms; ++i)
      reaction[i % terms] += values[splines[i / terms]] * shapes[i / terms][i % terms];
    Shape upward = reaction;
    upward[0] -= node.q_start;
    upward[1] -= node.q_end - node.q_start;
    Panel& panel = found.panels.emplace_back(bend(node, length, state, upward));
    std::ranges::copy(reaction, panel.reaction.begin());
    state = state_at_end(panel, length);

    const auto [mean, first_moment] = moments_of<2>(reaction);
    found.force += length * mean;
    found.moment += length * (node.x * mean + length * first_moment);
    const double bearing =
        beam::bedded + (reaction == Shape{} && node.k_bed > 0 ? 0 : beam::touching);
    if (found.zones.empty() || found.zones.back().bearing != bearing)
      found.zones.push_back({node.x, bearing});
  }
  found.panels.push_back({extent_.end, 0, 0, {}, {}, {}});
  found.zones.push_back({extent_.end, beam::no_bed});
  hold_ends(found.panels);
  return found;
}

void Bending::hold_ends(std::vector<Panel>& panels) const {
  for (const double end : {extent_.start, extent_.end}) {
    auto near =
        std::span(panels).first(panels.size() - 1) | std::views::filter([&](const Panel& panel) {
          return abs(panel.x + 0.5 * panel.length() - end) < held_;
        });
    double force = 0, length = 0;
    for (const Panel& panel : near) {
      force += panel.length() * moments_of<1>(panel.reaction)[0];
      length += panel.length();
    }
    for (Panel& panel : near) panel.reaction = {force / length};
  }
}

}  // namespace springbed::SPRINGBED_ISA::ground
