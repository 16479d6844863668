// The entries of many elements' matrices, in steps over a block of them.
//
// An element on springs alone has Hetényi's closed forms unless it is short. They take β, then
// exp(-βL), then the sine and cosine. Any other element takes the general basis.
#pragma once

#include <array>

#include "elements/element.hpp"

namespace springbed::SPRINGBED_ISA {

template <class V, class M>
SPRINGBED_FLATTEN SPRINGBED_NOINLINE Entries<V> mixed_entries(const Element<V>& element, V beta,
                                                              const WinklerWaves<V>& waves,
                                                              M is_closed) {
  return branch(
      is_closed, [&] { return element.closed_form(beta, waves); },
      [&] { return element.by_basis(); });
}

/// Which kinds of element a block has.
struct Kinds {
  bool winkler = false, general = false;

  template <class V>
  void include(const Element<V>& element) {
    winkler |= !all(element.is_general());
    general |= any(element.is_general());
  }
};

/// Calls `use(v, entries)` for each `element(v)` of the `steps`, at most `Room`.
template <class V, Index Room, class Range, class Elements, class Use>
SPRINGBED_INLINE inline void find_entries(Range& steps, const Elements& element, Kinds kinds,
                                          const Use& use) {
  std::array<V, Room> beta, angle, one;
  std::array<WinklerWaves<V>, Room> waves;
  auto is_long = V(0.0) > 0.0;
  const Index count = std::ssize(steps);
  for (Index v = 0; v < count && kinds.winkler; ++v) {
    const Element<V> own = element(v);
    beta[v] = winkler_beta(own.EI, own.k);
    angle[v] = beta[v] * own.length;
    if (kinds.general) angle[v] = where(own.is_general(), 0.0, angle[v]);
    is_long = is_long || angle[v] > shortest_closed_form;
  }
  const bool any_closed = any(is_long);
  if (any_closed) {
    for (const Index v : steps) one[v] = decay(angle[v]);
    for (const Index v : steps) waves[v] = WinklerWaves<V>::of(angle[v], one[v]);
  }
  for (const Index v : steps) {
    const auto is_closed = (any_closed ? angle[v] : V(0.0)) > shortest_closed_form;
    if (all(is_closed)) [[likely]] {
      use(v, element(v).closed_form(beta[v], waves[v]));
    } else {
      use(v, mixed_entries(element(v), beta[v], waves[v], is_closed));
    }
  }
}

}  // namespace springbed::SPRINGBED_ISA
