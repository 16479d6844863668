// One anchor in its soil, per unit width.
// Mitchell, "End Anchors for Continuously-Reinforced Concrete Pavements", Eqs. 18 to 51.
#pragma once

#include "elements/element.hpp"
#include "elements/substructure.hpp"

namespace springbed::SPRINGBED_ISA::end_anchors {

inline Real beta(Real rigidity, Real k) { return sqrt(sqrt(0.25 * k / rigidity)); }

/// Eqs. 18 to 20: two semi-infinite slabs that turn about the anchor's top.
inline Real joint_stiffness(const Section<Real>& slab) {
  return 2.0 * semi_infinite_matrix(slab).tt;
}

/// Eq. 22: where the slab's rotation first vanishes.
inline Real interference_distance(const Section<Real>& slab) {
  const Real a2 = 0.25 * squared_decay_rate(slab);
  return atanh_ratio((0.5 * slab.root_sum() - a2) / a2) / sqrt(a2);
}

/// Eq. 31: the anchor's element, free at its foot, with a rotational spring at its top.
inline Real resistance_constant(Real depth, Real rigidity, Real k, Real joint) {
  const auto top = free_span(WinklerSection<Real>{rigidity, k}, depth);
  const Real stiffness =
      where(joint < infinity, (top.det + joint * top.ww) / (top.tt + joint * top.unit),
            top.ww / top.unit);
  return stiffness / (k * depth);
}

struct EarthPressure {
  Real active, passive, clear_spacing;
};

/// Eqs. 38, 39 and 44 to 46, with the effective unit weight.
inline EarthPressure earth_pressure(Real depth, Real unit_weight, Real cohesion, Real degrees) {
  const auto [sin, cos] = sin_cos(degrees * radians_per_degree);
  const Real flow = (1.0 + sin) / cos;  // tan(45° + φ/2)
  const Real overburden = unit_weight * depth;
  const Real passive = depth * flow * (0.5 * overburden * flow + 2.0 * cohesion);
  const Real active = square(max(overburden / flow - 2.0 * cohesion, 0.0)) / (2.0 * unit_weight);
  return {active, passive, (passive - active) / (cohesion + overburden * sin / cos)};
}

}  // namespace springbed::SPRINGBED_ISA::end_anchors
