// The exact solution between two solved nodes.
#pragma once

#include <functional>

#include "beam/node.hpp"

namespace springbed::SPRINGBED_ISA::beam {

using p::Field;

/// The state and the line load at a point. The same struct holds their derivatives.
template <class V>
struct Point {
  State<V> state;
  V q, q_slope;
};

template <class V>
struct Segment {
  Section<V> section;
  V soil_shear;  // k_shear without the axial force
  V length, q_start, q_end;
  State<V> start, end;

  /// From the first of two nodes to the second; `read` turns a function of those into a V.
  template <class Reader>
  static Segment gather(const Reader& read) {
    const auto first = [&](double Node::* field) {
      return read([=](const Node* node) { return node->*field; });
    };
    const auto state = [&](const auto& of) {
      const auto part = [&](double State<double>::* field) {
        return read([&](const Node* node) { return of(node).*field; });
      };
      return State<V>{part(&State<double>::w), part(&State<double>::theta), part(&State<double>::M),
                      part(&State<double>::Q)};
    };
    return {make_section(first(&Node::EI), first(&Node::k),
                         first(&Node::k_shear) + first(&Node::axial), first(&Node::GA)),
            first(&Node::k_shear),
            read([](const Node* node) { return node[1].x - node->x; }),
            first(&Node::q_start),
            first(&Node::q_end),
            state([](const Node* node) { return node->state; }),
            state([](const Node* node) { return node[1].state_before(); })};
  }

  /// The segment that starts at a node, the same in every lane.
  static Segment after(const Node& node) {
    return gather([&](const auto& value_of) { return V(value_of(&node)); });
  }

  /// The segments that start at these nodes, a lane for each.
  static Segment after(const std::array<const Node*, lanes>& nodes)
    requires std::same_as<V, Real>
  {
    return gather([&](const auto& value_of) {
      return from_lanes([&](Index lane) { return value_of(nodes[lane]); });
    });
  }

  /// At a distance x from its start.
  [[nodiscard]] Point<V> at(V x) const;

  [[nodiscard]] Point<V> derivative(const Point<V>& point) const {
    const State<V>& y = point.state;
    return {{slope(section, y), -y.M * section.per_EI, beam_shear(section, y),
             section.k * y.w - point.q},
            point.q_slope,
            V(0.0)};
  }

  /// Linear in the point, so that it gives the field's derivatives from the point's. For the
  /// pressure it gives the reaction, which is yet to be divided by the width.
  [[nodiscard]] V value(Field field, const Point<V>& point) const {
    switch (field) {
      case Field::deflection:
        return point.state.w;
      case Field::rotation:
        return point.state.theta;
      case Field::moment:
        return point.state.M;
      case Field::shear:
        return beam_shear(section, point.state);
      default:
        return section.k * point.state.w - soil_shear * slope(section, derivative(point).state);
    }
  }
};

/// The size of the greater root: the most radians or e-folds that a wave takes in a unit of length.
template <class V>
V fastest_rate(const Section<V>& section) {
  const V sum = section.root_sum();
  const V product = section.root_product();
  const V spread = sum * sum - 4.0 * product;
  return sqrt(branch(
      spread <= 0.0, [&] { return sqrt(product); },
      [&] { return 0.5 * (abs(sum) + sqrt(spread)); }));
}

/// Cuts a segment into cells over which no living wave changes by more than `max_phase` radians or
/// e-folds. Far from both ends the waves have died, so the count is bounded however long it is.
void for_each_cell(const Segment<double>& segment, double max_phase,
                   const std::function<void(double start, double end)>& visit);

/// The side that holds at x: at an end, it is the one inside the beam.
inline bool left_side_at(double x, bool left_side, const Extent& extent) {
  return x + extent.rounding(x) >= extent.end ||
         (left_side && x - extent.rounding(x) > extent.start);
}

/// An x in the segment that starts at a node; or that of its start or end, if it is the same place.
inline double place_in_segment(const Node& start, double x, const Extent& extent) {
  const double end = (&start)[1].x;
  return x - extent.rounding(x) <= start.x ? start.x : x + extent.rounding(x) >= end ? end : x;
}

/// The node or the panel that starts the piece holding x, which is from the first to the last.
/// Where x is one place with a start, the piece is that on the given side.
template <class Pieces>
const auto& locate(const Pieces& pieces, double x, bool left_side) {
  const Extent extent = extent_of(pieces);
  const double low = x - extent.rounding(x);
  const double high = x + extent.rounding(x);
  const bool from_left = left_side_at(x, left_side, extent);
  const auto is_before = [&](const auto& piece) {
    return from_left ? piece.x < low : piece.x <= high;
  };
  return *(std::ranges::partition_point(pieces, is_before) - 1);
}

}  // namespace springbed::SPRINGBED_ISA::beam
