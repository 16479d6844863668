#include "halfspace/region.hpp"

namespace springbed::SPRINGBED_ISA::halfspace {
namespace {

double area_of(const Region& region) {
  const auto& [vertices, radius] = region;
  double twice = 0;
  for (std::size_t i = 2; i < vertices.size(); ++i) {
    twice += (vertices[i - 1][0] - vertices[0][0]) * (vertices[i][1] - vertices[0][1]) -
             (vertices[i][0] - vertices[0][0]) * (vertices[i - 1][1] - vertices[0][1]);
  }
  return 0.5 * abs(twice) + pi * radius * radius;
}

/// The values of y at which the line at x enters and leaves it, in order.
std::vector<double> crossings(const Region& region, double x) {
  const auto& [vertices, radius] = region;
  if (radius > 0) {
    const double half = sqrt(max(square(radius) - square(x - vertices[0][0]), 0));
    return {vertices[0][1] - half, vertices[0][1] + half};
  }
  std::vector<double> found;
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    const auto [ax, ay] = vertices[i];
    const auto [bx, by] = vertices[(i + 1) % vertices.size()];
    if ((ax <= x) != (bx <= x)) found.push_back(ay + (by - ay) * (x - ax) / (bx - ax));
  }
  std::ranges::sort(found);
  return found;
}

}  // namespace

const Condition* Region::fault() const {
  const double area = area_of(*this);
  if (!std::isfinite(area)) return &overflow;
  if (area == 0) return &p::no_area;
  if (radius > 0) return nullptr;
  const Row row{vertices[0].data(), std::ssize(vertices), 2, 2, 1};
  return find_crossing(row, sqrt(area)) >= 0 ? &p::crossed_area : nullptr;
}

Integral Region::mean(const std::function<Real(Real x, Real y)>& field) const {
  constexpr double tolerance = 1e-7;
  const auto across = [&](Real xs) {
    return from_lanes([&](Index lane) {
      const double x = lane_of(xs, lane);
      const std::vector<double> ends = crossings(*this, x);
      double sum = 0;
      for (std::size_t i = 0; i + 1 < ends.size(); i += 2) {
        sum += integrate([&](Real y) { return field(x, y); }, ends[i], ends[i + 1], 0.1 * tolerance)
                   .value;
      }
      return sum;
    });
  };
  std::vector<double> cuts;
  for (const Vertex& vertex : vertices)
    cuts.insert(cuts.end(), {vertex[0] - radius, vertex[0] + radius});
  std::ranges::sort(cuts);
  Integral total;
  for (std::size_t i = 1; i < cuts.size(); ++i) {
    if (same_place(cuts[i - 1], cuts[i], cuts.back() - cuts.front()) && cuts.size() > 2) continue;
    total.add(integrate(across, cuts[i - 1], cuts[i], tolerance), 1 / area_of(*this));
  }
  return total;
}

}  // namespace springbed::SPRINGBED_ISA::halfspace
