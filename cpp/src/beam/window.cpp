// This file makes the sweeps of window.hpp, and moves the window.
#include "beam/window.hpp"

#include "beam/restraint.hpp"
#include "beam/segment_transfer.hpp"

namespace springbed::SPRINGBED_ISA::beam {
namespace {

/// The points of G cut each cell of at most this many radians into three. The response is then
/// nearly the cubic through them.
constexpr double widest_cell = 1;
/// Between those points, a cubic stays below this multiple of the root of the sum of their squares.
constexpr double between_points = 1.25;
/// A margin shrinks once the bound could be this many times as great. With a smaller number it
/// would have to grow again more often, which repeats a solution.
constexpr double slack_to_shrink = 8;

Substructure<double> without_loads(const Substructure<double>& part) {
  return {part.unit, part.ww, part.wt, part.tt, part.det};
}

Substructure<double> carried(Substructure<double> part, const Node& segment, double length) {
  part.cross_loaded(segment.section(), length, 0, 0);
  rescale(part);
  return part;
}

/// These are clamps that are given a unit w and a unit θ, in mirror image. As in restraint.hpp, a
/// clamp is the limit of a substructure in which only `det` and the movement remain.
constexpr std::array<Substructure<double>, 2> unit_movements{
    {{.unit = 0, .det = 1, .deflection = 1}, {.unit = 0, .det = 1, .rotation = -1}}};

}  // namespace

Window::Window(const Solved& standing, std::span<const Restraint> restraints, Field field)
    : standing_(standing),
      field_(field),
      restraints_(restraints),
      unmoved_(restraints.begin(), restraints.end()) {
  for (Restraint& restraint : unmoved_) restraint.settlement = restraint.rotation = 0;
  const std::span<const Node> nodes = standing.nodes;
  for (Index i = 0; i < std::ssize(nodes); ++i) {
    if (i == 0 || nodes[i].x > nodes[i - 1].x) first_nodes_.push_back(i);
  }
  first_nodes_.push_back(std::ssize(nodes));
  for (const Side side : {left, right}) sweep(side);
}

std::span<const Node> Window::nodes_at(Index place) const {
  return standing_.nodes.subspan(first_nodes_[place],
                                 first_nodes_[place + 1] - first_nodes_[place]);
}

/// Returns the node that starts the segment between two adjacent places.
const Node& Window::segment_between(Index place, Index next) const {
  return nodes_at(std::min(place, next)).back();
}

/// Moves a cut across the loads and the restraints of a place, from the given side.
Substructure<double> Window::cross_place(Substructure<double> part, Index place, Side from,
                                         Loads loads) const {
  const Chain chain{{}, loads == Loads::standing ? restraints_ : unmoved_};
  const std::span<const Node> nodes = nodes_at(place);
  const double sense = from == left ? left_sense : right_sense;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    // A node has either loads or a restraint.
    const Node& node = nodes[from == left ? i : nodes.size() - 1 - i];
    if (loads == Loads::standing) part.add_load(node.force, sense * node.moment);
    if (node.is_restrained()) part = restrain(part, node.restraint, chain, sense);
  }
  return part;
}

void Window::sweep(Side side) {
  std::vector<Beyond>& beyond = beyond_[side];
  beyond.resize(last_place() + 1);
  SignSearch signs;
  for (Index count = 0; count < last_place(); ++count) {
    const Index place = side == left ? count : last_place() - count;
    const Index next = side == left ? place + 1 : place - 1;
    const Node& segment = segment_between(place, next);
    Substructure<double> part = cross_place(beyond[place].part, place, side, Loads::standing);
    add_bound(side, place, next, without_loads(part));
    const std::array q{segment.q_start, segment.q_end};
    part.cross_loaded(segment.section(), (&segment)[1].x - segment.x, q[side], q[1 - side]);
    rescale(part);
    beyond[next].part = part;

    const Solved piece{{&segment, 2}, standing_.widths};
    Extremes& standing = beyond[next].standing;
    find_extremes(signs, {&piece, 1}, field_, {&standing, 1});
    standing.min = min(standing.min, beyond[place].standing.min);
    standing.max = max(standing.max, beyond[place].standing.max);
    if (count % 1024 == 0) checkpoint();
  }
}

/// Finds G at the `next` place from that at `place`, which lies further out. `past_place` is the
/// unloaded beam up to the segment between them.
void Window::add_bound(Side side, Index place, Index next, const Substructure<double>& past_place) {
  const Node& start = segment_between(place, next);
  const auto segment = Segment<double>::after(start);
  const Beyond& outer = beyond_[side][place];
  Beyond& own = beyond_[side][next];

  const double divisor = standing_.widths.divisor(field_, start.x);
  const auto add_point = [&](double x) {
    const Substructure<double> before = carried(past_place, start, x);
    std::array<double, 2> f{};
    for (std::size_t i = 0; i < f.size(); ++i) {
      const State<double> state =
          join(before, carried(unit_movements[i], start, segment.length - x));
      f[i] = segment.value(field_, {state, 0, 0}) / divisor;
    }
    own.ww += f[0] * f[0];
    own.wt += f[0] * f[1];
    own.tt += f[1] * f[1];
  };
  add_point(0);
  for_each_cell(segment, widest_cell, [&](double from, double to) {
    for (const double share : {1.0 / 3, 2.0 / 3, 1.0}) add_point(std::lerp(from, to, share));
  });

  // These are the columns of T.
  std::array<State<double>, 2> moved;
  for (std::size_t i = 0; i < moved.size(); ++i) {
    const Substructure<double> inner = carried(unit_movements[i], start, segment.length);
    moved[i] = join(without_loads(outer.part),
                    cross_place(inner, place, side == left ? right : left, Loads::none));
  }
  const auto product = [&](const State<double>& a, const State<double>& b) {
    return outer.ww * a.w * b.w + outer.wt * (a.w * b.theta + a.theta * b.w) +
           outer.tt * a.theta * b.theta;
  };
  own.ww += product(moved[0], moved[0]);
  own.wt += product(moved[0], moved[1]);
  own.tt += product(moved[1], moved[1]);
}

void Window::cover(double low, double high) {
  const auto places = std::span(first_nodes_).first(last_place() + 1);
  const auto first_after = [&](double x) {
    return std::ranges::upper_bound(places, x, {}, [&](Index i) { return standing_.nodes[i].x; }) -
           places.begin();
  };
  at_[left] = std::max<Index>(first_after(low) - 1 - margins_[left], 0);
  at_[right] = std::min<Index>(first_after(high) + margins_[right], last_place());
  ends_ = {beyond_[left][at_[left]].part, beyond_[right][at_[right]].part};
}

std::span<const Node> Window::nodes() const {
  const Index first = first_nodes_[at_[left]];
  return standing_.nodes.subspan(first, first_nodes_[at_[right] + 1] - first);
}

bool Window::is_wide_enough(std::span<const Solved> solutions, const Extremes& peaks,
                            double tolerance) {
  // A margin shrinks only if neither grows, so that the repetitions come to an end.
  std::array<Index, 2> grown = margins_, shrunk = margins_;
  for (const Side side : {left, right}) {
    const auto& [part, ww, wt, tt, standing] = beyond_[side][at_[side]];
    const auto end_of = [&](std::span<const Node> nodes) {
      return side == left ? nodes.front().state : nodes.back().state;
    };
    const State<double> before = end_of(nodes());
    double bound = 0;
    for (const Solved& solution : solutions) {
      const State<double> now = end_of(solution.nodes);
      const double w = now.w - before.w,
                   theta = (side == left ? 1 : -1) * (now.theta - before.theta);
      bound = max(bound,
                  between_points * sqrt(abs(ww * w * w + 2 * wt * w * theta + tt * theta * theta)));
    }
    // This is infinite at an end of the beam, where nothing lies beyond.
    const double room = min(peaks.max - standing.max, standing.min - peaks.min) + tolerance;
    if (room < infinity && !(bound <= room)) grown[side] += 1 + margins_[side] / 2;
    if (slack_to_shrink * bound <= room && margins_[side] > 1)
      shrunk[side] -= 1 + margins_[side] / 8;
  }
  const bool is_enough = grown == margins_;
  margins_ = is_enough ? shrunk : grown;
  return is_enough;
}

}  // namespace springbed::SPRINGBED_ISA::beam
