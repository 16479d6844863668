// Warnings for values that betray a wrong unit. Each tests a pure number, so it holds in any
// system, and its bounds lie well beyond real materials but within a slip of 144 or 1,000.
#pragma once

#include "dowel/bar/parameters.hpp"
#include "slabs/plausible.hpp"

namespace springbed::SPRINGBED_ISA::dowel {

namespace p = declared::dowel;

template <class V>
auto has_ratio(V value, V to, double low, double high) {
  return value >= low * to && value <= high * to;
}

using slabs::largest_strain, slabs::rigid;

/// Concrete's modulus is 250 to 2,500 times its strength.
template <class K>
void check_concrete(Cases<K>& cases) {
  if (!cases.has(p::strength)) return;
  const Real E = cases[p::slab_E];
  cases.require(has_ratio(E, cases[p::strength], 50, 2e4) || E > rigid, p::odd_concrete);
}

template <class K>
void check_shrinkage(Cases<K>& cases) {
  cases.require(cases[p::shrinkage] <= largest_strain, p::odd_shrinkage);
}

/// A degree is of one order in every system.
template <class K>
void check_strains(Cases<K>& cases) {
  check_shrinkage(cases);
  slabs::check_expansion(cases);
}

template <class K>
Real read_yield_stress(Cases<K>& cases) {
  const Real E = cases[p::bar_E];
  cases.require(has_ratio(cases[p::yield_stress], E, 1e-4, 0.05) || E > rigid, p::odd_yield);
  return cases[p::yield_stress];
}

/// For the inputs of p::bar and p::slab. Steel is up to 15 times as stiff as concrete, and the
/// softest FRP about as stiff.
template <class K>
void check_materials(Cases<K>& cases) {
  check_concrete(cases);
  const Real bar = cases[p::bar_E], slab = cases[p::slab_E];
  if (const Mask usual = has_ratio(bar, slab, 0.05, 200); !all(usual)) [[unlikely]]
    cases.require(usual || max(bar, slab) > rigid, p::odd_bar);
  if (cases.has(p::bar_G)) cases.require(cases[p::bar_G] >= 0.002 * bar, p::odd_shear_modulus);
}

}  // namespace springbed::SPRINGBED_ISA::dowel
