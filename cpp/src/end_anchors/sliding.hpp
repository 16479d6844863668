// How the kernels read a slab that slides, and its anchors.
#pragma once

#include "dowel/bar/plausible.hpp"
#include "end_anchors/parameters.hpp"
#include "end_anchors/restraint.hpp"
#include "math/places.hpp"

namespace springbed::SPRINGBED_ISA::end_anchors {

namespace p = declared::end_anchors;

template <class K>
Real read_gap(Cases<K>& cases, const Rows& positions, Index anchor) {
  if (anchor == 0) return positions[0];
  const Real gap = positions[anchor] - positions[anchor - 1];
  if (!all(gap > clearly_apart * positions[anchor])) [[unlikely]]
    cases.require(gap > rounding_at(positions[anchor]), p::out_of_order, anchor);
  return gap;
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
