// The least and the greatest value of a field over all the panels.
//
// Each panel is sampled on a grid of lines, which lie closer together around every load and dowel.
// Among many loads most of those lines' crossings would be far from any load, so each load then has
// a small grid of its own instead. The samples that are local maxima along at least one axis are
// the candidates. Each candidate that could beat the best value so far is refined by a pattern
// search, which fits the paraboloid
//
//   f(u, v) = f₀ + f_u u + f_v v + (f_uu u² + 2 f_uv u v + f_vv v²)/2
//
// to a 3 × 3 stencil by central differences, moves to its highest point within the stencil, and
// shrinks the stencil. Here u and v are the offsets along x and y from the stencil's centre, in
// units of its spacing. The least value is found as the greatest of the negated field. This is a
// search, so it can miss a peak.
#pragma once

#include "slabs/solved.hpp"

namespace springbed::SPRINGBED_ISA::slabs {

struct Peak {
  double value;
  Pair place;
};

struct Extremes {
  Peak least, greatest;
};

/// If only the greatest value is sought, the least that is returned has no meaning.
enum class Sought : std::uint8_t { both, greatest };

/// Returns values and places in the user's units. For the fields "moment" and "stress", they are
/// principal values.
Extremes find_extremes(const Solved& solved, p::Field field, p::Face face,
                       Sought sought = Sought::both);

}  // namespace springbed::SPRINGBED_ISA::slabs
