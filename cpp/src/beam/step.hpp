// One step of a sweep along a chain, for one beam or for a vector of them.
#pragma once

#include "elements/substructure.hpp"

namespace springbed::SPRINGBED_ISA::beam {

template <class V>
V magnitude(const Substructure<V>& part) {
  return abs(part.unit) + abs(part.ww) + abs(part.tt) + abs(part.det);
}

/// Keeps the common factor in range. It is a power of two, so this rounds nothing.
template <class V>
void rescale(Substructure<V>& part) {
  const V size = magnitude(part);
  const auto extreme = size < 0x1p-60 || size > 0x1p60;
  if (!any(extreme)) return;
  const V factor = where(extreme, unit_scale(size), 1.0);
  part = {factor * part.unit,   factor * part.ww,         factor * part.wt,
          factor * part.tt,     factor * part.det,        factor * part.force,
          factor * part.moment, factor * part.deflection, factor * part.rotation};
}

/// What it takes to cross a segment and the node at its start.
template <class V>
struct Step {
  StiffnessTransfer<V> stiffness;
  LoadTransfer<V> transfer;
  std::array<V, 4> loads;
  V force, moment;
  V loaded;   // zero if all these loads are
  V tension;  // the foundation's k_shear and the axial force
  V restraint;

  static auto members(auto& s) {
    return std::tie(s.stiffness, s.transfer, s.loads, s.force, s.moment, s.loaded, s.tension,
                    s.restraint);
  }
};

/// Crosses the node and then its segment. `beyond_node` restrains the part and takes note of it.
template <class V, class Visit>
void step_forward(Substructure<V>& part, const Step<V>& step, const Visit& beyond_node) {
  const bool loaded = any(step.loaded != 0.0);
  if (loaded) part.add_load(step.force, step.moment);
  beyond_node();
  if (loaded) part.add_load(step.loads[0], step.loads[1]);
  part.carry(step.stiffness);
  part.carry(step.transfer);
  if (loaded) part.add_load(step.loads[2], step.loads[3]);
  rescale(part);
}

/// Crosses the segment and then its node. `before_node` takes note of the part and restrains it.
template <class V, class Visit>
void step_backward(Substructure<V>& part, const Step<V>& step, const Visit& before_node) {
  const bool loaded = any(step.loaded != 0.0);
  if (loaded) part.add_load(step.loads[2], -step.loads[3]);
  part.carry(step.stiffness);
  part.carry(step.transfer);
  if (loaded) part.add_load(step.loads[0], -step.loads[1]);
  rescale(part);
  before_node();
  if (loaded) part.add_load(step.force, -step.moment);
}

}  // namespace springbed::SPRINGBED_ISA::beam
