// Equivalent loads: wider areas for the stress under narrow loads, and rectangles for a disc.
//
// A thin plate overstates the stress under a load that is narrower than the slab is thick, and
// under a point it makes it infinite. Westergaard, "Stresses in concrete pavements computed by
// theoretical analysis" (1926), matched a thick plate's stress by giving a circle of radius a the
// radius
//
//   b = √(1.6 a² + h²) - 0.675 h,
//
// which is more than a while a < 0.526 h. A rectangle takes the area of that circle, by growing
// equally on all sides. The match is known only away from edges, so no load grows to within h/2 of
// one.
#pragma once

#include <optional>

#include "slabs/model.hpp"

namespace springbed::SPRINGBED_ISA::slabs {

/// Returns b for a circle of this radius.
template <class V>
V westergaard_radius(V radius, V thickness) {
  return sqrt(1.6 * square(radius) + square(thickness)) - 0.675 * thickness;
}

/// Returns the same forces on their equivalent areas, or nothing if no load changes.
std::optional<Loading> widened(const Model& model, const Loading& loading);

/// Returns rectangles that add up to a disc with a stepped rim and the same force. Unlike the disc,
/// they can be cut at a joint.
std::vector<Rectangle> as_rectangles(const Disc& disc);

}  // namespace springbed::SPRINGBED_ISA::slabs
