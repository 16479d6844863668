// A beam as a chain of nodes, with one wherever anything changes. Nodes may coincide.
//
// Between two nodes lies a uniform segment with a linear line load q. Its state is the deflection
// w, which is positive downward, the rotation θ, the sagging moment M, and the shear Q of the beam
// and its foundation together. With N = k_shear + axial and ρ = 1/(1 + N/GA), the state obeys
//
//   w' = ρ (θ + Q/GA)        θ' = -M/EI        M' = Q - N w'        Q' = k w - q.
//
// From left to right across a node, Q falls by the node's force and M rises by its moment.
#pragma once

#include <ranges>
#include <span>

#include "batch/cases.hpp"
#include "beam/parameters.hpp"
#include "elements/section.hpp"
#include "math/places.hpp"

namespace springbed::SPRINGBED_ISA::beam {

namespace p = declared::beam;

/// A node names its restraint by a code, which is a double because a Node is an array of doubles.
/// The code is 0 for none, i + 1 if restraint i is a support, and -(i + 1) if it is a joint.
inline bool is_joint_code(double code) { return code < 0; }
inline std::size_t restraint_index(double code) { return static_cast<std::size_t>(abs(code)) - 1; }

/// A node is a point of the beam, with the segment from it to the next node. An array of these is
/// the solution that Python holds and pickles, so the layout is fixed.
struct Node {
  double x;
  /// This is the foundation's modulus as it acts, which is zero where the beam has lifted off.
  double k;
  /// `k_shear` is the foundation's second parameter, and `axial` is positive in tension.
  double EI, k_shear, axial, GA;
  /// This is the modulus of a tensionless foundation, whether or not the beam touches it. It is
  /// zero for any other foundation.
  double k_bed;
  /// These are the line load at the two ends of the segment.
  double q_start, q_end;
  double force, moment;
  /// This is the code of its restraint. A restrained node follows an unrestrained one at the same
  /// x.
  double restraint;
  /// This is the state just to the right of the node.
  State<double> state;

  /// This is the number of doubles in a Node, and not a width of the beam.
  static constexpr Index width = p::node_width;

  [[nodiscard]] bool is_restrained() const { return restraint != 0; }
  [[nodiscard]] bool is_joint() const { return is_joint_code(restraint); }

  [[nodiscard]] Section<double> section() const { return make_section(EI, k, k_shear + axial, GA); }

  /// Cuts its segment, which runs to `end`, at `place`. Returns the node that starts the rest,
  /// which has no force, moment or restraint.
  Node split(double place, double end) {
    Node rest = *this;
    rest.x = place;
    rest.force = rest.moment = rest.restraint = 0;
    q_end = rest.q_start =
        place == end ? q_end : q_start + (q_end - q_start) * (place - x) / (end - x);
    return rest;
  }

  /// Returns the state just to the left of a node that has no restraint.
  [[nodiscard]] State<double> state_before() const {
    return {state.w, state.theta, state.M - moment, state.Q + force};
  }
};
static_assert(sizeof(Node) == Node::width * sizeof(double));

/// A support has springs on w and θ, which are infinite if it is rigid, and their base moves by
/// `settlement` and `rotation`. A joint has a rotational spring between its two sides, and its
/// `settlement` and `rotation` are a misfit: they are imposed jumps in w and θ from left to right.
/// A joint is always rigid in shear, whatever its `stiffness`.
struct Restraint {
  double stiffness, rotational_stiffness, settlement, rotation;
};

/// This says where a beam ends, and which positions on it differ only by rounding.
struct Extent {
  double start, end;

  /// Returns how far from x a position may lie and still count as x. It is at most a quarter of the
  /// length, so that no position can count as both ends.
  [[nodiscard]] double rounding(double x) const {
    return min(rounding_at(x, end - start), 0.25 * (end - start));
  }
  /// Returns whether x is on the beam, ends included.
  [[nodiscard]] bool holds(double x) const {
    return (x >= start && x <= end) || abs(x - clamp(x, start, end)) <= rounding(x);
  }
  /// Returns whether x is on the beam, ends excluded.
  [[nodiscard]] bool is_inside(double x) const {
    return x > start + rounding(start) && x < end - rounding(end);
  }
};

/// Returns the extent of nodes, or of other pieces that each start at an `x`.
template <class Pieces>
Extent extent_of(const Pieces& pieces) {
  return {pieces.front().x, pieces.back().x};
}

/// These are the beam's widths. From left to right, `ends` holds the x of each span's right end,
/// and `values` holds its width.
struct Widths {
  Row ends{}, values{};

  /// Returns what a field is divided by in the piece that starts at x. That is the width for the
  /// pressure, and 1 for any other field.
  [[nodiscard]] double divisor(p::Field field, double x) const {
    if (field != p::Field::pressure) return 1;
    const auto is_before = [&](Index span) { return ends[span] <= x; };
    const auto spans = std::views::iota(Index{0}, ends.size - 1);
    return values[std::ranges::partition_point(spans, is_before) - spans.begin()];
  }
};

/// A solved beam has the state of every node filled in.
struct Solved {
  std::span<const Node> nodes;
  Widths widths{};
};

/// Returns whether an input holds solved beams, each with the shape [piece][`Piece::width`] and
/// contiguous in memory. A piece is a Node, a Panel or a Zone. `read_pieces` then gives one beam.
template <class Piece, class K>
bool has_pieces(Cases<K>& cases, Slot<K::inputs> input) {
  if (!cases.has(input)) return cases.refuse(p::no_solved_beam);
  const Row values = cases.row(input, 0);
  if (values.step != Piece::width || values.inner_step != 1)
    return cases.refuse(p::scattered_nodes);
  const Rows pieces = cases.rows(input);
  // These are the x of the first and the last piece, which differ in any beam that has been solved.
  return cases.require(pieces[0] < pieces[pieces.size() - 1], p::unsolved);
}

template <class Piece>
std::span<const Piece> read_pieces(const Row& values) {
  return {reinterpret_cast<const Piece*>(values.data), static_cast<std::size_t>(values.size)};
}

/// Writes the pieces as a lane's result. The last piece is repeated to fill a longer row.
template <class K, class Piece>
void put_pieces(Cases<K>& cases, Slot<K::outputs> output, Index lane,
                std::span<const Piece> pieces) {
  const std::span values(&pieces.front().x, pieces.size() * Piece::width);
  cases.put(output, lane, values, values.last(Piece::width));
}

/// chain.hpp defines this.
struct ChainEnds;

/// The nodes are in order of x, and the last one only marks the end. Their codes refer to
/// `restraints`, in which the supports come before the joints.
struct Chain {
  std::span<Node> nodes;
  std::span<const Restraint> restraints;
  /// This is null if both ends are free.
  const ChainEnds* ends = nullptr;

  [[nodiscard]] const Restraint& restraint(double code) const {
    return restraints[restraint_index(code)];
  }
  /// Returns whether the node is a joint that turns freely.
  [[nodiscard]] bool is_hinge(const Node& node) const {
    return node.is_joint() && restraint(node.restraint).rotational_stiffness == 0;
  }
};

}  // namespace springbed::SPRINGBED_ISA::beam
