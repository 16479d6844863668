#include "halfspace/areas.hpp"

namespace springbed::SPRINGBED_ISA::halfspace {
namespace {

Bounds circle_about(Real x, Real y, Real radius) { return {x, y, radius, 1.0 / radius}; }

}  // namespace

SPRINGBED_NOINLINE Turn Turn::by(Real degrees) {
  if (all(degrees == 0.0)) return {1.0, 0.0};
  const auto [sin, cos] = sin_cos(radians_per_degree * degrees);
  return where(degrees == 0.0, Turn{1.0, 0.0}, Turn{cos, sin});
}

SPRINGBED_NOINLINE std::array<Real, 8> Rectangle::corners(Real degrees) const {
  const Turn turn = Turn::by(degrees);
  const Real x = 0.5 * (x0 + x1), y = 0.5 * (y0 + y1);
  std::array found{x0, y0, x1, y0, x1, y1, x0, y1};
  for (std::size_t i = 0; i < found.size(); i += 2) {
    const auto [dx, dy] = turn(found[i] - x, found[i + 1] - y);
    found[i] = where(degrees == 0.0, found[i], x + dx);
    found[i + 1] = where(degrees == 0.0, found[i + 1], y + dy);
  }
  return found;
}

SPRINGBED_NOINLINE Bounds Rectangle::bounds() const {
  return circle_about(0.5 * (x0 + x1), 0.5 * (y0 + y1),
                      0.5 * sqrt(square(x1 - x0) + square(y1 - y0)));
}

SPRINGBED_NOINLINE Moments Rectangle::moments(const Bounds& bounds) const {
  const auto along = [&](Real from, Real to) {
    const Real half = 0.5 * abs(to - from) * bounds.per_radius;
    std::array<Real, series_order + 1> integrals;
    Real power = half;
    for (int a = 0; a <= series_order; a += 2, power *= square(half))
      integrals[a] = 2.0 / (a + 1) * power;
    return integrals;
  };
  const auto x = along(x0, x1);
  const auto y = along(y0, y1);
  Moments found;
  for (int a = 0; a <= series_order; a += 2) {
    for (int b = 0; a + b <= series_order; b += 2) found[a][b] = x[a] * y[b];
  }
  return found;
}

SPRINGBED_NOINLINE Bounds Circle::bounds() const { return circle_about(x, y, radius); }

SPRINGBED_NOINLINE Moments Circle::moments(const Bounds& /*bounds*/) {
  Moments found;
  double along_x = pi;
  for (int a = 0; a <= series_order; along_x *= (a + 1.0) / (a + 4), a += 2) {
    double value = along_x;
    for (int b = 0; a + b <= series_order; value *= (b + 1.0) / (a + b + 4), b += 2)
      found[a][b] = value;
  }
  return found;
}

SPRINGBED_NOINLINE Bounds Polygon::bounds() const {
  Real left(infinity), right(-infinity), bottom(infinity), top(-infinity);
  for (Index j = 0; j < outline.count; ++j) {
    const Real x = outline.x(j), y = outline.y(j);
    left = min(left, x);
    right = max(right, x);
    bottom = min(bottom, y);
    top = max(top, y);
  }
  const Real x = 0.5 * (left + right), y = 0.5 * (bottom + top);
  Real farthest(0.0);
  for (Index j = 0; j < outline.count; ++j)
    farthest = max(farthest, square(outline.x(j) - x) + square(outline.y(j) - y));
  return circle_about(x, y, sqrt(farthest));
}

// Over the triangle from the centre to a side, a term of degree n has 2/(n + 2) of its mean along
// that side, which a Gauss rule gives exactly.
SPRINGBED_NOINLINE Moments Polygon::moments(const Bounds& bounds) const {
  constexpr auto& rule = gauss<series_order / 2 + 1>;
  const auto x_of = [&](Index j) { return (outline.x(j) - bounds.x) * bounds.per_radius; };
  const auto y_of = [&](Index j) { return (outline.y(j) - bounds.y) * bounds.per_radius; };
  Moments found{};
  for (Index j = 0; j < outline.count; ++j) {
    const Real x0 = x_of(j), y0 = y_of(j);
    const Real dx = (outline.x(j + 1) - outline.x(j)) * bounds.per_radius;
    const Real dy = (outline.y(j + 1) - outline.y(j)) * bounds.per_radius;
    for (std::size_t point = 0; point < rule.points.size(); ++point) {
      const Real x = x0 + rule.points[point] * dx, y = y0 + rule.points[point] * dy;
      std::array<Real, series_order + 1> y_power{1.0};
      for (int b = 1; b <= series_order; ++b) y_power[b] = y_power[b - 1] * y;
      Real weight = rule.weights[point] * (x0 * dy - y0 * dx);
      for (int a = 0; a <= series_order; ++a, weight *= x) {
        for (int b = 0; a + b <= series_order; ++b) found[a][b] += weight * y_power[b];
      }
    }
  }
  const Real sense = copysign(1.0, found[0][0]);
  for (int a = 0; a <= series_order; ++a) {
    for (int b = 0; a + b <= series_order; ++b) found[a][b] *= sense * (1.0 / (a + b + 2));
  }
  return found;
}

Real smallest_size(const Loads& loads) {
  Real size(infinity);
  for (Index i = 0; i < loads[p::x0].size(); ++i)
    size = min(size,
               min(abs(loads[p::x1][i] - loads[p::x0][i]), abs(loads[p::y1][i] - loads[p::y0][i])));
  for (Index i = 0; i < loads[p::radius].size(); ++i) size = min(size, loads[p::radius][i]);
  for_each_run(loads[p::strip_count], [&](Index first, Index count, Index i) {
    size = min(size, strip_breadth(loads, first, count, i));
  });
  for_each_run(loads[p::bank_count], [&](Index first, Index count, Index) {
    size = min(size, loads[p::bank_x][first + count - 1] - loads[p::bank_x][first]);
  });
  for_each_item<Polygon>(loads, [&](const Item& item) {
    size = min(size, item.outline(loads[p::vertices]).extent());
  });
  return where(size < infinity, min(size, largest_size), 0.0);
}

}  // namespace springbed::SPRINGBED_ISA::halfspace
