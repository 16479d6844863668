// Moves the cut of a Substructure across one node and its segment, as the sweeps of chain.hpp do.
//
// The line load is replaced by its consistent nodal loads at the segment's two ends, so that the
// segment itself is crossed unloaded. The backward sweep holds its substructure in mirror image. A
// uniform segment is its own mirror image, so both sweeps use the same transfer matrices, and only
// the applied moments change their sign.
//
// A Substructure holds the minors 1, S and det S of its stiffness S, and the load terms b and
// adj(S) b. All carry one arbitrary common factor, as elements/substructure.hpp explains.
//
// V is `double` for one beam, or `Real` for one beam in each lane.
#pragma once

#include "elements/substructure.hpp"

namespace springbed::SPRINGBED_ISA::beam {

/// Returns a measure of the common factor that the minors carry.
template <class V>
V magnitude(const Substructure<V>& part) {
  return abs(part.unit) + abs(part.ww) + abs(part.tt) + abs(part.det);
}

/// Keeps the common factor in range. It multiplies by a power of two, so it rounds nothing.
template <class V>
void rescale(Substructure<V>& part) {
  // Between these limits rescaling is rare, and products of minors are still far from overflow.
  constexpr double smallest = 0x1p-60, largest = 0x1p60;
  const V size = magnitude(part);
  const auto extreme = size < smallest || size > largest;
  if (!any(extreme)) return;
  const V factor = where(extreme, unit_scale(size), 1.0);
  part = {factor * part.unit,   factor * part.ww,         factor * part.wt,
          factor * part.tt,     factor * part.det,        factor * part.force,
          factor * part.moment, factor * part.deflection, factor * part.rotation};
}

/// This holds all that is needed to cross a segment and the node at its start. Every member is made
/// of V, so that one lane can be copied out of a vector.
template <class V>
struct SegmentTransfer {
  StiffnessTransfer<V> of_stiffness;
  LoadTransfer<V> of_loads;
  /// The line load's nodal loads are a force and a moment at the start, and then at the end.
  std::array<V, 4> end_loads;
  /// These act on the node.
  V force, moment;
  /// This is the sum of the magnitudes of those six loads. A sweep skips them if it is zero.
  V load_magnitude;
  /// This is the foundation's k_shear plus the axial tension. The beam may buckle if it is
  /// negative.
  V tension;
  /// This is the code of `Node::restraint`.
  V restraint;

  /// Lists the members for `get_lane` and `set_lane`.
  static auto members(auto& s) {
    return std::tie(s.of_stiffness, s.of_loads, s.end_loads, s.force, s.moment, s.load_magnitude,
                    s.tension, s.restraint);
  }
};

/// Crosses the node and then its segment. `at_node()` must apply the node's restraint, after which
/// the cut lies just to the right of the node.
template <class V, class Visit>
void cross_forward(Substructure<V>& part, const SegmentTransfer<V>& transfer,
                   const Visit& at_node) {
  const bool is_loaded = any(transfer.load_magnitude != 0.0);
  if (is_loaded) part.add_load(transfer.force, transfer.moment);
  at_node();
  if (is_loaded) part.add_load(transfer.end_loads[0], transfer.end_loads[1]);
  part.carry(transfer.of_stiffness);
  part.carry(transfer.of_loads);
  if (is_loaded) part.add_load(transfer.end_loads[2], transfer.end_loads[3]);
  rescale(part);
}

/// Crosses the segment and then its node. `at_node()` is called while the cut lies just to the
/// right of the node, and must apply the node's restraint.
template <class V, class Visit>
void cross_backward(Substructure<V>& part, const SegmentTransfer<V>& transfer,
                    const Visit& at_node) {
  const bool is_loaded = any(transfer.load_magnitude != 0.0);
  if (is_loaded) part.add_load(transfer.end_loads[2], -transfer.end_loads[3]);
  part.carry(transfer.of_stiffness);
  part.carry(transfer.of_loads);
  if (is_loaded) part.add_load(transfer.end_loads[0], -transfer.end_loads[1]);
  rescale(part);
  at_node();
  if (is_loaded) part.add_load(transfer.force, -transfer.moment);
}

}  // namespace springbed::SPRINGBED_ISA::beam
