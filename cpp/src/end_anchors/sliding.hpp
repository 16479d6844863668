// How the kernels read a slab that slides, and its anchors.
#pragma once

#include "dowel/bar/plausible.hpp"
#include "end_anchors/parameters.hpp"
#include "end_anchors/restraint.hpp"
#include "math/places.hpp"

namespace springbed::SPRINGBED_ISA::end_anchors {

namespace p = declared::end_anchors;

/// From the anchor `before`, or for the first from the free end.
template <class K>
Real checked_gap(Cases<K>& cases, Index anchor, Real position, const Real& before) {
  if (anchor == 0) return position;
  const Real gap = position - before;
  if (!all(gap > clearly_apart * position)) [[unlikely]]
    cases.require(gap > rounding_at(position), p::out_of_order, anchor);
  return gap;
}

template <class K>
Real read_gap(Cases<K>& cases, const Rows& positions, Index anchor) {
  return checked_gap(cases, anchor, positions[anchor], positions[std::max<Index>(anchor - 1, 0)]);
}

template <class K>
Anchor read_anchor(Cases<K>& cases, Index i, Real per_AE) {
  return {read_gap(cases, cases.rows(p::positions), i), cases.rows(p::stiffness)[i] * per_AE,
          cases.rows(p::capacity)[i] * per_AE};
}

template <class K>
void check_strain(Cases<K>& cases) {
  cases.require(cases[p::strain] <= dowel::largest_strain, p::odd_strain);
}

/// Calls `use` with the friction that p::sliding describes.
template <class K, class Use>
void with_friction(Cases<K>& cases, const Use& use) {
  const Real scale = cases[p::weight] / cases[p::AE];
  if (cases.has(p::friction)) {
    cases.require(cases[p::friction] <= 20.0, p::odd_friction);
    return use(ConstantFriction{scale * cases[p::friction]});
  }
  use(CurvedFriction{cases.rows(p::curve_movement), cases.rows(p::curve_coefficient), scale});
}

}  // namespace springbed::SPRINGBED_ISA::end_anchors
