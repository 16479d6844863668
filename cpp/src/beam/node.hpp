// A beam as a chain of nodes, one wherever anything changes. Nodes may coincide.
#pragma once

#include <ranges>
#include <span>

#include "batch/cases.hpp"
#include "beam/parameters.hpp"
#include "elements/section.hpp"
#include "math/places.hpp"

namespace springbed::SPRINGBED_ISA::beam {

namespace p = declared::beam;

/// A point of the beam, and the segment from it to the next. An array of these is the solution
/// that Python holds and pickles, so the layout is fixed.
struct Node {
  double x;
  double k;  // zero where the beam has lifted off
  double EI, k_shear, axial, GA;
  double k_bed;  // of a tensionless foundation, whether touched or not; else zero
  double q_start, q_end;
  double force, moment;
  /// 0; or 1 + the index of a Restraint, which is negated for a joint. Such a node follows a plain
  /// one at the same x.
  double restraint;
  State<double> state;  // just beyond the node

  static constexpr Index width = p::node_width;

  [[nodiscard]] Section<double> section() const { return make_section(EI, k, k_shear + axial, GA); }

  /// Cuts its segment, which runs to `end`, at `place`. Returns the plain node that starts the
  /// rest.
  Node split(double place, double end) {
    Node rest = *this;
    rest.x = place;
    rest.force = rest.moment = rest.restraint = 0;
    q_end = rest.q_start =
        place == end ? q_end : q_start + (q_end - q_start) * (place - x) / (end - x);
    return rest;
  }

  /// The state just before a node without restraint.
  [[nodiscard]] State<double> state_before() const {
    return {state.w, state.theta, state.M - moment, state.Q + force};
  }
};
static_assert(sizeof(Node) == Node::width * sizeof(double));

/// A support has springs in deflection and rotation, infinite if rigid, and the movement of their
/// base. A joint has a spring in rotation between its two sides, and a misfit from left to right.
struct Restraint {
  double stiffness, rotational_stiffness, settlement, rotation;
};

/// Where a beam ends, and which positions on it are one place.
struct Extent {
  double start, end;

  /// Never so much that both ends are one place.
  [[nodiscard]] double rounding(double x) const {
    return min(rounding_at(x, end - start), 0.25 * (end - start));
  }
  [[nodiscard]] bool holds(double x) const {
    return (x >= start && x <= end) || abs(x - clamp(x, start, end)) <= rounding(x);
  }
  [[nodiscard]] bool is_inside(double x) const {
    return x > start + rounding(start) && x < end - rounding(end);
  }
};

/// Of nodes, or of other pieces that each start at an `x`.
template <class Pieces>
Extent extent_of(const Pieces& pieces) {
  return {pieces.front().x, pieces.back().x};
}

/// The end and the width of each span.
struct Widths {
  Row ends{}, values{};

  /// What a field's value is divided by, in the piece that starts at x.
  [[nodiscard]] double divisor(p::Field field, double x) const {
    if (field != p::Field::pressure) return 1;
    const auto is_before = [&](Index span) { return ends[span] <= x; };
    const auto spans = std::views::iota(Index{0}, ends.size - 1);
    return values[std::ranges::partition_point(spans, is_before) - spans.begin()];
  }
};

struct Solved {
  std::span<const Node> nodes;
  Widths widths{};
};

/// Whether an input holds the pieces of solved beams. If so, `read_pieces` gives a lane's.
template <class Piece, class K>
bool has_pieces(Cases<K>& cases, Slot<K::inputs> input) {
  if (!cases.has(input)) return cases.refuse(p::no_solved_beam);
  const Row values = cases.row(input, 0);
  if (values.step != Piece::width || values.inner_step != 1)
    return cases.refuse(p::scattered_nodes);
  const Rows pieces = cases.rows(input);
  return cases.require(pieces[0] < pieces[pieces.size() - 1], p::unsolved);
}

template <class Piece>
std::span<const Piece> read_pieces(const Row& values) {
  return {reinterpret_cast<const Piece*>(values.data), static_cast<std::size_t>(values.size)};
}

/// As a result's row, whose last piece fills it up.
template <class K, class Piece>
void put_pieces(Cases<K>& cases, Slot<K::outputs> output, Index lane,
                std::span<const Piece> pieces) {
  const std::span values(&pieces.front().x, pieces.size() * Piece::width);
  cases.put(output, lane, values, values.last(Piece::width));
}

struct Chain {
  std::span<Node> nodes;
  std::span<const Restraint> restraints;

  [[nodiscard]] const Restraint& restraint(double code) const {
    return restraints[static_cast<std::size_t>(abs(code)) - 1];
  }
  /// Whether the node is a joint that turns freely.
  [[nodiscard]] bool is_hinge(const Node& node) const {
    return node.restraint < 0 && restraint(node.restraint).rotational_stiffness == 0;
  }
};

}  // namespace springbed::SPRINGBED_ISA::beam
