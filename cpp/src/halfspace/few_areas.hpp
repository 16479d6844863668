// Boussinesq's σz near a few uniform rectangles and polygons, in steps over a block of points.
//
// It adds the areas' closed forms, whose error is a few roundings of their pressures. It leaves to
// `vertical_stress` a point that is on the surface, or at which that would take another method for
// any area: far from it, beside it, or where its σz is faint.
#pragma once

#include "batch/tiles.hpp"
#include "halfspace/loads.hpp"

namespace springbed::SPRINGBED_ISA::halfspace {

struct PointBlock {
  Vectors<const double> x, y, z;
};

struct StressBlock {
  PerVector<Real> zz;
  PerVector<Mask> is_found;
};

/// Whether the loads are such areas and no others.
bool are_few_areas(const Loads& loads);

/// The loads are those of the first vector, and the site is plain only if it is so in every case.
/// Returns false at once if it would leave every point.
bool find_near_stress(const Site& site, const PointBlock& at, Steps& steps, StressBlock& found);

}  // namespace springbed::SPRINGBED_ISA::halfspace
