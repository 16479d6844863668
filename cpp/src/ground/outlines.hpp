// Hands loads to a field as points of a quadrature: round the outline of an area, and across a
// band. The field is smooth over its `reach`, and farther off over the distance itself.
//
// A field has `add_point(X, Y, force)`, `add_line(X, force)` and `add(rim, pressure)`.
#pragma once

#include "halfspace/loads.hpp"

namespace springbed::SPRINGBED_ISA::ground {

using halfspace::FieldPoints, halfspace::Site;

/// A point of an outline, and its outward normal times the length that it stands for.
struct RimPoint {
  Real X, Y, nx, ny;

  [[nodiscard]] Real square() const { return X * X + Y * Y; }
  /// Twice the area that it sweeps about the field point.
  [[nodiscard]] Real swept() const { return X * nx + Y * ny; }
};

/// here + gx X + gy Y
struct Pressure {
  Real here, gx, gy;
  bool slopes;  // in any lane
};

/// Calls `visit(s, weight)` on panels that are as long as singularities at ±i√`clearance` allow.
/// Each panel has them outside the ellipse about it that is twice as long, which gives 1e-9.
template <class Visit>
void march(Real start, Real length, Real clearance, const Visit& visit) {
  constexpr auto& rule = gauss<8>;
  clearance = max(clearance, max(1e-60 * square(length), 1e-300));
  for (Real left = length; any(left > 0.0);) {
    const Real size = min((2.0 / 3) * (start + 2.0 * sqrt(start * start + clearance)), left);
    for (std::size_t i = 0; i < rule.points.size(); ++i)
      visit(start + rule.points[i] * size, rule.weights[i] * size);
    start += size;
    left -= size;
  }
}

template <class Field>
class Outlines {
 public:
  Outlines(Field& field, const FieldPoints& at, Real reach)
      : field_(field), at_(at), reach_(reach) {}

  void add_point(Real X, Real Y, Real force) { field_.add_point(X, Y, force); }
  void add_line(Real X, Real force) { field_.add_line(X, force); }

  void add(const halfspace::Rectangle& area, Real pressure) {
    add_box(area.seen_from(at_), {1.0, 0.0}, {pressure, 0.0, 0.0, false});
  }
  void add(const halfspace::Polygon& area, Real pressure) {
    add({area, pressure, 0.0, 0.0}, Real(0.0) == 0.0);
  }
  SPRINGBED_NOINLINE void add(const halfspace::Facet& facet, Mask wanted) {
    const Pressure pressure{where(wanted, facet.here, 0.0), where(wanted, facet.gx, 0.0),
                            where(wanted, facet.gy, 0.0), any(wanted && facet.slopes())};
    facet.area.seen_from(at_).for_each_edge([&](const auto& edge) { add_edge(edge, pressure); });
  }

  /// The slope of a very short one would cost more digits than it is worth.
  SPRINGBED_NOINLINE void add(const halfspace::Ramp& ramp, Mask wanted) {
    const Mask slopes = wanted && ramp.X.length > 5e-4 * max(ramp.box().clearance(), reach_);
    const Real mean = where(wanted, 0.5 * (ramp.start_pressure + ramp.end_pressure), 0.0);
    const auto [gx, gy] = ramp.turn(where(slopes, ramp.rate(), 0.0), 0.0);
    add_box(ramp.box(), ramp.turn,
            {where(slopes, ramp.pressure_here(), mean), gx, gy, any(slopes)});
  }

  SPRINGBED_NOINLINE void add(const halfspace::Band& band, Mask wanted) {
    const Real rate = where(wanted, band.rate(), 0.0);
    march(band.X.low, where(wanted, band.X.length, 0.0), 0.5 * square(reach_),
          [&](Real X, Real weight) {
            const Real along = clamp(X - band.X.low, Real(0.0), band.X.length);
            field_.add_line(X, weight * (band.start_pressure + rate * along));
          });
  }

  /// By the angle from the nearest point of the rim.
  SPRINGBED_NOINLINE void add(const halfspace::Circle& area, Real pressure) {
    const auto [radius, distance, dx, dy] = area.seen_from(at_);
    const halfspace::Turn turn{where(distance > 0.0, dx / distance, 1.0),
                               where(distance > 0.0, dy / distance, 0.0)};
    const Real gap = radius - distance;
    const Real sinh = min(sqrt((gap * gap + reach_ * reach_) / (4.0 * radius * distance)), 1.0);
    const Real singular = 2.0 * log1p(sinh + sinh * sinh / (1.0 + sqrt(1.0 + sinh * sinh)));
    march(0.0, pi, 0.5 * square(singular), [&](Real angle, Real weight) {
      const auto [sin, cos] = sin_cos(0.5 * angle);
      const Real versine = 2.0 * sin * sin;
      for (const double sense : {-2.0, 2.0}) {
        const Real across = sense * radius * sin * cos;
        const auto [X, Y] = turn(gap - radius * versine, across);
        const auto [nx, ny] = turn(weight * radius * (1.0 - versine), weight * across);
        field_.add({X, Y, nx, ny}, {pressure, 0.0, 0.0, false});
      }
    });
  }

 private:
  void add_box(const halfspace::Box& box, const halfspace::Turn& turn, const Pressure& pressure) {
    const auto& [X, Y] = box;
    const auto& [cos, sin] = turn;
    add_edge({cos, sin, X.high, Y.low, Y.high, Y.length}, pressure);
    add_edge({-sin, cos, Y.high, -X.high, -X.low, X.length}, pressure);
    add_edge({-cos, -sin, -X.low, -Y.high, -Y.low, Y.length}, pressure);
    add_edge({sin, -cos, -Y.low, X.low, X.high, X.length}, pressure);
  }

  SPRINGBED_NOINLINE void add_edge(const halfspace::Edge& edge, const Pressure& pressure) {
    const halfspace::Turn turn{edge.nx, edge.ny};
    march(edge.start, max(edge.length, 0.0), edge.h * edge.h + reach_ * reach_,
          [&](Real s, Real weight) {
            const auto [X, Y] = turn(edge.h, s);
            field_.add({X, Y, weight * edge.nx, weight * edge.ny}, pressure);
          });
  }

  Field& field_;
  const FieldPoints& at_;
  Real reach_;
};

}  // namespace springbed::SPRINGBED_ISA::ground
