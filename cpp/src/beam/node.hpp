// A beam as a chain of nodes, one wherever anything changes. Nodes may coincide.
#pragma once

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
  /// 0, `hinge`, or 1 + the index of a support. Such a node follows a plain one at the same x.
  double restraint;
  State<double> state;  // just beyond the node

  static constexpr double hinge = -1;
  static constexpr Index width = p::node_width;

  [[nodiscard]] Section<double> section() const { return make_section(EI, k, k_shear + axial, GA); }

  /// The state just before a node without restraint.
  [[nodiscard]] State<double> state_before() const {
    return {state.w, state.theta, state.M - moment, state.Q + force};
  }
};
static_assert(sizeof(Node) == Node::width * sizeof(double));

/// Springs in deflection and rotation, infinite if rigid, and the movement of their base.
struct Support {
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

/// Whether the input p::nodes holds solved beams. If so, `read_nodes` gives a lane's.
template <class K>
bool has_nodes(Cases<K>& cases) {
  const Row values = cases.row(p::nodes, 0);
  if (values.step != Node::width || values.inner_step != 1) return cases.refuse(p::scattered_nodes);
  const Rows nodes = cases.rows(p::nodes);
  return cases.require(nodes[0] < nodes[nodes.size() - 1], p::unsolved);
}

template <class K>
std::span<const Node> read_nodes(const Cases<K>& cases, Index lane) {
  const Row values = cases.row(p::nodes, lane);
  return {reinterpret_cast<const Node*>(values.data), static_cast<std::size_t>(values.size)};
}

struct Chain {
  std::span<Node> nodes;
  std::span<const Support> supports;
};

}  // namespace springbed::SPRINGBED_ISA::beam
