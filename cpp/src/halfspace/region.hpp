// The mean of a field over a circle or a polygon, by adaptive quadrature along y within that along
// x.
//
// Each load is integrated by itself, with cuts at its bounds. The quadrature then cannot miss a
// small load whose field dies out quickly, and its time is proportional to the number of loads.
#pragma once

#include <numeric>
#include <vector>

#include "halfspace/site.hpp"
#include "math/adaptive.hpp"

namespace springbed::SPRINGBED_ISA::halfspace {

/// For each axis, these are the least and the greatest coordinate of a load.
using Cuts = std::array<std::array<double, 2>, 2>;

/// Calls `visit(site, cuts)` for each load that is not zero, in a site that holds no other.
void for_each_load(const SiteOfCase& whole,
                   const std::function<void(const Site&, const Cuts&)>& visit);

struct Region {
  using Vertex = std::array<double, 2>;
  std::vector<Vertex> vertices;  // or the centre of a circle
  double radius = 0;

  /// What is wrong with it, or null.
  [[nodiscard]] const Condition* fault() const;
  /// `noise` is the absolute error of the field.
  [[nodiscard]] Integral mean(const std::function<Real(Real x, Real y)>& field, const Cuts& cuts,
                              double noise) const;
};

template <class K>
Region read_region(const Cases<K>& cases, Index lane) {
  const auto own = [&](Slot<K::inputs> input) { return lane_of(cases[input], lane); };
  if (cases.has(p::area_radius)) return {{{own(p::area_x), own(p::area_y)}}, own(p::area_radius)};
  Region region;
  if (cases.has(p::area_x0)) {
    const auto corners =
        Rectangle(own(p::area_x0), own(p::area_y0), own(p::area_x1), own(p::area_y1))
            .corners(own(p::area_angle));
    for (std::size_t i = 0; i < corners.size(); i += 2)
      region.vertices.push_back({lane_of(corners[i], 0), lane_of(corners[i + 1], 0)});
  } else if (cases.has(p::area_vertices)) {
    const Row row = cases.row(p::area_vertices, lane);
    for (Index i = 0; i < row.size; ++i) region.vertices.push_back({row(i, 0), row(i, 1)});
  }
  return region;
}

/// This says below what a field is only noise. That is `share` of its value at `distance` from a
/// load's centre.
struct FieldError {
  double share = 0, distance = 0;
};

/// Writes the mean over each case's p::area. `field_of(lane)` returns its `deflection(site,
/// points)` and its FieldError.
template <class K, class FieldOf>
void write_means(Cases<K>& cases, const FieldOf& field_of) {
  // A mean whose error exceeds this fraction of its terms' magnitudes gives a warning.
  constexpr double rough_share = 1e-5;
  Lanes means{};
  for (Index lane = 0; lane < cases.size(); ++lane) {
    const Region region = read_region(cases, lane);
    if (!cases.passes(lane, {region.fault()})) return;
    const SiteOfCase own(cases, lane);
    auto field = field_of(lane);
    const FieldError& accuracy = field.second;
    Integral mean;
    for_each_load(own, [&](const Site& site, const Cuts& cuts) {
      const auto at = [&](Real x, Real y) { return field.first(site, own.points(x, y, 0.0)); };
      const auto centre = [&](Index axis) { return std::midpoint(cuts[axis][0], cuts[axis][1]); };
      const double noise =
          accuracy.share == 0
              ? 0
              : accuracy.share * abs(lane_of(at(centre(0) + accuracy.distance, centre(1)), 0));
      mean.add(region.mean(at, cuts, noise));
    });
    if (mean.error > rough_share * mean.size)
      cases.report(p::rough_mean, lane, no_item, {mean.error / mean.size});
    means[lane] = mean.value;
  }
  cases.set(p::mean_deflection, load(means.data()));
}

}  // namespace springbed::SPRINGBED_ISA::halfspace
