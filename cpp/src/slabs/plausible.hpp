// A slab's radius of relative stiffness, and warnings for values that betray a wrong unit.
#pragma once

#include "batch/cases.hpp"
#include "elements/section.hpp"
#include "slabs/parameters.hpp"

namespace springbed::SPRINGBED_ISA::slabs {

namespace p = declared::slabs;

/// No material has such a modulus in any unit, so it stands for a rigid one.
inline constexpr double rigid = 1e15;

/// Westergaard's radius of relative stiffness.
template <class K>
Real find_radius(const Cases<K>& cases, Real k) {
  return fourth_root(plate_rigidity(cases[p::thickness], cases[p::slab_E], cases[p::slab_poisson]) /
                     k);
}

/// Real slabs lie well within these bounds, and a slip of 144 or 1,728 in a unit leaves them.
template <class V>
auto is_usual_radius(V radius, V thickness) {
  return radius >= thickness && radius <= 14.0 * thickness;
}

inline constexpr double heaviest_slab = 1e-5;   // weight per area over E: 12 m of concrete
inline constexpr double largest_strain = 5e-3;  // that cooling or drying could give concrete

template <class K>
void check_radius(Cases<K>& cases, Real radius) {
  const Real thickness = cases[p::thickness];
  if (const Mask usual = is_usual_radius(radius, thickness); !all(usual)) [[unlikely]]
    cases.require_with(usual, p::odd_k, radius / thickness);
}

template <class K>
Real read_radius(Cases<K>& cases) {
  const Real radius = find_radius(cases, cases[p::k_subgrade]);
  check_radius(cases, radius);
  return radius;
}

template <class K>
void check_expansion(Cases<K>& cases) {
  constexpr double greatest = 1e-4;  // per degree, which is about ten times that of concrete
  cases.require(cases[p::expansion] <= greatest, p::odd_expansion);
}

template <class K>
void check_curvature(Cases<K>& cases) {
  const Real strain = abs(cases[p::curvature]) * cases[p::thickness];
  cases.require_with(strain <= largest_strain, p::odd_curvature, strain);
}

}  // namespace springbed::SPRINGBED_ISA::slabs
