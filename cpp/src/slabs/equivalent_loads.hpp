// Equivalent loads: wider areas for the stress under narrow loads, and rectangles for a disc.
//
// A thin plate overstates the stress under a load that is narrower than the slab is thick, and
// under a point it makes it infinite. Westergaard, "Stresses in concrete pavements computed by
// theoretical analysis" (1926), matched thick-plate theory, for the thickness h, by giving a
// circle of radius a the radius
//
//   b = √(1.6 a² + h²) - 0.675 h,
//
// if a < 1.724 h, and b = a for any wider one. That b exceeds a only if a < 0.526 h, and `widened`
// makes no load narrower. A rectangle takes a from the circle of equal area, and grows equally on
// all sides to the area π b². The match is known only away from edges, so no load grows to within
// h/2 of one.
#pragma once

#include <optional>

#include "slabs/model.hpp"

namespace springbed::SPRINGBED_ISA::slabs {

/// Returns b for a circle of this radius.
template <class V>
V westergaard_radius(V radius, V thickness) {
  constexpr double thin_plate_ratio = 1.724;  // the a/h at which the formula gives b = a again
  return where(radius < thin_plate_ratio * thickness,
               sqrt(1.6 * square(radius) + square(thickness)) - 0.675 * thickness, radius);
}

/// Returns the same forces on their equivalent areas, or nothing if no load changes.
std::optional<Loading> widened(const Model& model, const Loading& loading);

/// Returns rectangles that add up to a disc with a stepped rim and the same force. Unlike the disc,
/// they can be cut at a joint.
std::vector<Rectangle> as_rectangles(const Disc& disc);

}  // namespace springbed::SPRINGBED_ISA::slabs
