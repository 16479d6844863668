// Gauss quadrature round the outline of a loaded area, and across an infinitely long band.
//
// fields.hpp turns the field of an area into an integral round its outline. The integrand depends
// on the distance r from the field point, and is analytic but for singularities at r² = -d² or
// beyond, where d is the remainder's decay length. On a straight edge at a distance h, with s
// measured along it from the foot of the perpendicular, the nearest ones are at s = ±ib, with
//
//   b² = h² + d².
//
// Gauss's rule of n points converges as ρ^(-2n), if no singularity lies inside the ellipse that has
// its foci at the panel's ends and whose semi-axes add up to ρ half-lengths. Each panel is made as
// long as keeps them outside the ellipse that is twice as long as itself, for which ρ = 2 + √3. A
// panel that starts at s then has the length
//
//   (2/3) (s + 2 √(s² + b²)),
//
// so the panels are short near the field point and grow geometrically away from it.
//
// The quadrature's points are handed to a `Field`, which has `add_point(X, Y, force)`,
// `add_line(X, force)` and `add(outline_point, pressure)`. (X, Y) is the vector in plan from the
// field point to the load. Each lane of a vector holds a case of its own.
#pragma once

#include "halfspace/loads.hpp"

namespace springbed::SPRINGBED_ISA::ground {

using halfspace::FieldPoints, halfspace::Site;

/// This is a quadrature point of an outline. (nx, ny) is the outward normal times its weight ds.
struct OutlinePoint {
  Real X, Y, nx, ny;

  [[nodiscard]] Real r_squared() const { return X * X + Y * Y; }
  /// Returns (X, Y)·n ds, which is twice the area that ds sweeps about the field point.
  [[nodiscard]] Real X_dot_n() const { return X * nx + Y * ny; }
};

/// The pressure at (X, Y) is `at_field_point` + gx X + gy Y.
struct LinearPressure {
  Real at_field_point, gx, gy;
  /// This is false if the gradient is zero in every lane, so that its terms can be skipped.
  bool has_gradient;

  static LinearPressure uniform(Real pressure) { return {pressure, 0.0, 0.0, false}; }
};

/// Calls `visit(s, weight)` for each Gauss point of an interval, for singularities at s = ±ib.
template <class Visit>
void for_each_gauss_point(Real start, Real length, Real b_squared, const Visit& visit) {
  // Eight points give ρ⁻¹⁶, which is about 1e-9.
  constexpr auto& rule = gauss<8>;
  // These floors on b² keep every panel longer than zero, and so bound the number of panels.
  constexpr double relative_floor = 1e-60, absolute_floor = 1e-300;
  b_squared = max(b_squared, max(relative_floor * square(length), absolute_floor));
  for (Real remaining = length; any(remaining > 0.0);) {
    const Real size = min((2.0 / 3) * (start + 2.0 * sqrt(start * start + b_squared)), remaining);
    for (std::size_t i = 0; i < rule.points.size(); ++i)
      visit(start + rule.points[i] * size, rule.weights[i] * size);
    start += size;
    remaining -= size;
  }
}

/// This takes each load from `halfspace::add_loads`, and hands its quadrature points to the field.
/// Where a load comes with the mask `wanted`, it adds nothing in the other lanes.
template <class Field>
class OutlineQuadrature {
 public:
  OutlineQuadrature(Field& field, const FieldPoints& at, Real decay_length)
      : field_(field), at_(at), decay_length_(decay_length) {}

  void add_point(Real X, Real Y, Real force) { field_.add_point(X, Y, force); }
  void add_line(Real X, Real force) { field_.add_line(X, force); }

  void add(const halfspace::Rectangle& area, Real pressure) {
    add_box(area.seen_from(at_), {.cos = 1.0, .sin = 0.0}, LinearPressure::uniform(pressure));
  }
  void add(const halfspace::Polygon& area, Real pressure) {
    const Mask every_lane = Real(0.0) == 0.0;
    add(halfspace::Facet{.area = area, .here = pressure, .gx = 0.0, .gy = 0.0}, every_lane);
  }
  /// A facet is a polygon with a linear pressure, which is `facet.here` at the field point.
  SPRINGBED_NOINLINE void add(const halfspace::Facet& facet, Mask wanted) {
    const LinearPressure pressure{where(wanted, facet.here, 0.0), where(wanted, facet.gx, 0.0),
                                  where(wanted, facet.gy, 0.0), any(wanted && facet.slopes())};
    facet.area.seen_from(at_).for_each_edge([&](const auto& edge) { add_edge(edge, pressure); });
  }

  /// A ramp is a rectangle whose pressure varies linearly along its own x axis.
  SPRINGBED_NOINLINE void add(const halfspace::Ramp& ramp, Mask wanted) {
    const Mask has_gradient =
        wanted && ramp.X.length > min_ramp_length * max(ramp.box().clearance(), decay_length_);
    const Real mean = where(wanted, 0.5 * (ramp.start_pressure + ramp.end_pressure), 0.0);
    const auto [gx, gy] = ramp.turn(where(has_gradient, ramp.rate(), 0.0), 0.0);
    add_box(ramp.box(), ramp.turn,
            {where(has_gradient, ramp.pressure_here(), mean), gx, gy, any(has_gradient)});
  }

  /// A band is infinitely long in y, so it is integrated across its width as line loads.
  SPRINGBED_NOINLINE void add(const halfspace::Band& band, Mask wanted) {
    const Real rate = where(wanted, band.rate(), 0.0);
    for_each_gauss_point(band.X.low, where(wanted, band.X.length, 0.0),
                         singularity_margin * square(decay_length_), [&](Real X, Real weight) {
                           const Real along = clamp(X - band.X.low, Real(0.0), band.X.length);
                           field_.add_line(X, weight * (band.start_pressure + rate * along));
                         });
  }

  /// A circle is integrated in the angle φ from the point of its rim that is nearest to the field
  /// point, on both sides at once. If its radius is a and its centre is at the distance c, then
  /// r² = (a - c)² + 4ac sin²(φ/2). So the singularities are at φ = ±ib, with
  ///
  ///   sinh²(b/2) = ((a - c)² + d²)/(4ac).
  SPRINGBED_NOINLINE void add(const halfspace::Circle& area, Real pressure) {
    const auto [radius, distance, dx, dy] = area.seen_from(at_);
    const halfspace::Turn turn{where(distance > 0.0, dx / distance, 1.0),
                               where(distance > 0.0, dy / distance, 0.0)};
    const Real to_rim = radius - distance;
    // This is sinh(b/2), from which b follows by asinh. The limit of 1 keeps b finite at the
    // centre.
    const Real sinh = min(
        sqrt((to_rim * to_rim + decay_length_ * decay_length_) / (4.0 * radius * distance)), 1.0);
    const Real b = 2.0 * log1p(sinh + sinh * sinh / (1.0 + sqrt(1.0 + sinh * sinh)));
    for_each_gauss_point(0.0, pi, singularity_margin * square(b), [&](Real angle, Real weight) {
      const auto [sin, cos] = sin_cos(0.5 * angle);
      const Real versine = 2.0 * sin * sin;
      for (const double twice_sign : {-2.0, 2.0}) {
        const Real across = twice_sign * radius * sin * cos;
        const auto [X, Y] = turn(to_rim - radius * versine, across);
        const auto [nx, ny] = turn(weight * radius * (1.0 - versine), weight * across);
        field_.add({X, Y, nx, ny}, LinearPressure::uniform(pressure));
      }
    });
  }

 private:
  /// A ramp that is shorter than this fraction of its distance, or of d, takes its mean pressure.
  /// The terms of its steep gradient would lose more by cancellation than they add.
  static constexpr double min_ramp_length = 5e-4;
  /// For bands and circles b² is multiplied by this tuned factor, which buys accuracy with shorter
  /// panels.
  static constexpr double singularity_margin = 0.5;

  /// Adds the four edges of a rectangle whose own axes are rotated by `turn`.
  void add_box(const halfspace::Box& box, const halfspace::Turn& turn,
               const LinearPressure& pressure) {
    const auto& [X, Y] = box;
    const auto& [cos, sin] = turn;
    add_edge({cos, sin, X.high, Y.low, Y.high, Y.length}, pressure);
    add_edge({-sin, cos, Y.high, -X.high, -X.low, X.length}, pressure);
    add_edge({-cos, -sin, -X.low, -Y.high, -Y.low, Y.length}, pressure);
    add_edge({sin, -cos, -Y.low, X.low, X.high, X.length}, pressure);
  }

  SPRINGBED_NOINLINE void add_edge(const halfspace::Edge& edge, const LinearPressure& pressure) {
    const halfspace::Turn turn{edge.nx, edge.ny};
    const Real b_squared = edge.h * edge.h + decay_length_ * decay_length_;
    for_each_gauss_point(edge.start, max(edge.length, 0.0), b_squared, [&](Real s, Real weight) {
      const auto [X, Y] = turn(edge.h, s);
      field_.add({X, Y, weight * edge.nx, weight * edge.ny}, pressure);
    });
  }

  Field& field_;
  const FieldPoints& at_;
  Real decay_length_;
};

}  // namespace springbed::SPRINGBED_ISA::ground
