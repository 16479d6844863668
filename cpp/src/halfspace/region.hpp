// The mean of a field over a circle or a polygon.
#pragma once

#include <vector>

#include "halfspace/site.hpp"
#include "math/adaptive.hpp"

namespace springbed::SPRINGBED_ISA::halfspace {

struct Region {
  using Vertex = std::array<double, 2>;
  std::vector<Vertex> vertices;  // or the centre of a circle
  double radius = 0;

  /// What is wrong with it, or null.
  [[nodiscard]] const Condition* fault() const;
  [[nodiscard]] Integral mean(const std::function<Real(Real x, Real y)>& field) const;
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

/// Of `deflection(lane, site, points)` over each case's p::area.
template <class K, class Deflection>
void write_means(Cases<K>& cases, const Deflection& deflection) {
  Lanes means{};
  for (Index lane = 0; lane < cases.size(); ++lane) {
    const Region region = read_region(cases, lane);
    if (!cases.passes(lane, {region.fault()})) return;
    const SiteOfCase own(cases, lane);
    const auto [mean, size, error] = region.mean(
        [&](Real x, Real y) { return deflection(lane, own.site(), own.points(x, y, 0.0)); });
    if (error > 1e-5 * size) cases.report(p::rough_mean, lane, no_item, {error / size});
    means[lane] = mean;
  }
  cases.set(p::mean_deflection, load(means.data()));
}

}  // namespace springbed::SPRINGBED_ISA::halfspace
