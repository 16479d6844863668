#include "halfspace/quadrature.hpp"

#include "halfspace/disc.hpp"
#include "halfspace/line.hpp"
#include "halfspace/loads.hpp"

namespace springbed::SPRINGBED_ISA::halfspace {
namespace {

/// 2π times a load's share is the integral round its outline of this, times h ds. The 1 gives
/// 2π inside the load and nothing outside, where it may be left out so that it does not cancel.
Real outline_density(Real r2, double z, double concentration, bool without_one) {
  const Real exponent = -0.5 * concentration * log1p(r2 * (1 / (z * z)));
  return -(without_one ? exp(exponent) : expm1(exponent)) /
         max(r2, std::numeric_limits<double>::min());
}

SPRINGBED_NOINLINE double edge_share(double h, const Interval& along, double z, double n,
                                     bool beside) {
  if (h == 0) return 0;
  Real sum(0.0);
  visit_graded(along, max(abs(h), beside ? 0 : z), [&](Real s, Real weight, double) {
    sum += weight * outline_density(h * h + s * s, z, n, beside);
  });
  return per_turn * h * sum_of_lanes(sum);
}

/// 2π times the stress from a unit line load along Y, at the offsets X, none of them nearer than
/// `nearest`.
SPRINGBED_FLATTEN SPRINGBED_NOINLINE Real line_stress(Real X, const Interval& Y, double z, double n,
                                                      double nearest) {
  const Real c2 = X * X + z * z;
  if (n == 1) return z * Line(c2, Span::everywhere(Y)).cubic;
  if (n == 3) return z * z * z * Line(c2, Span::everywhere(Y)).quintic();
  Real sum(0.0);
  visit_graded(Y, max(z, nearest), [&](Real ys, Real weights, double) {
    for (Index i = 0; i < lanes; ++i)
      sum += lane_of(weights, i) * power(z * z / (c2 + square(lane_of(ys, i))), Real(0.5 * n + 1));
  });
  return sum * (n / (z * z));
}

SPRINGBED_NOINLINE double patch_stress(const Patch& patch, double z, double n) {
  Real sum(0.0);
  patch.integrate(z, [&](Real X, Real weight, double nearest) {
    sum += weight * line_stress(X, patch.Y, z, n, nearest);
  });
  return per_turn * sum_of_lanes(sum);
}

/// The vector of `value(lane, z, n)`.
template <class Value>
Real by_lane(Real z, Real n, Mask wanted, Index count, const Value& value) {
  Lanes values{};
  for_each_lane(wanted, count, [&](Index lane) {
    values[lane] = value(lane, lane_of(z, lane), lane_of(n, lane));
  });
  return load(values.data());
}

}  // namespace

SPRINGBED_NOINLINE Real integrate_share(const Box& box, Real z, Real n, Mask wanted, Index count) {
  return by_lane(z, n, wanted, count, [&](Index lane, double depth, double power) {
    const Interval X = box.X.of_lane(lane), Y = box.Y.of_lane(lane);
    if (power == 1 || power == 3) return patch_stress({X, Y, 1, 1}, depth, power);
    const bool beside = max(X.distance(), Y.distance()) > depth;
    const auto edge = [&](double h, const Interval& along) {
      return edge_share(h, along, depth, power, beside);
    };
    return max(edge(X.high, Y) + edge(-X.low, Y) + edge(Y.high, X) + edge(-Y.low, X), 0);
  });
}

SPRINGBED_NOINLINE Real integrate_share(const Round& round, Real z, Real n, Mask wanted,
                                        Index count) {
  return by_lane(z, n, wanted, count, [&](Index lane, double depth, double power) {
    const double radius = lane_of(round.radius, lane), distance = lane_of(round.distance, lane);
    const bool beside = distance - radius > depth;
    const double nearest = square(radius - distance) + (beside ? 0 : square(depth));
    Real sum(0.0);
    visit_graded({0, pi, pi}, min(sqrt(nearest / (radius * distance)), 1),
                 [&](Real angle, Real weight, double) {
                   const auto [sin, cos] = sin_cos(0.5 * angle);
                   const Rim rim = Rim::at(radius, distance, sin, cos);
                   sum += weight * rim.h *
                          outline_density(square(rim.X) + square(rim.Y), depth, power, beside);
                 });
    return max(radius / pi * sum_of_lanes(sum), 0);
  });
}

SPRINGBED_NOINLINE Real integrate_share(const Fan& fan, Real z, Real n, Mask wanted, Index count) {
  Real plan_angle(0.0), clearance(infinity), share(0.0);
  fan.for_each_edge([&](const Edge& edge) {
    plan_angle += edge.plan_angle();
    clearance = min(clearance, where(edge.length > 0.0,
                                     max(max(edge.start, -edge.end), abs(edge.h)), infinity));
  });
  const Mask beside = clearance > z && abs(plan_angle) < pi;
  fan.for_each_edge([&](const Edge& edge) {
    share += by_lane(z, n, wanted, count, [&](Index lane, double depth, double power) {
      return edge_share(lane_of(edge.h, lane),
                        Span{edge.start, edge.end, edge.length}.of_lane(lane), depth, power,
                        holds_in(beside, lane));
    });
  });
  return max(share, 0.0);
}

SPRINGBED_NOINLINE Real integrate_stress(const Ramp& ramp, Real z, Real n, Mask wanted,
                                         Index count) {
  return by_lane(z, n, wanted, count, [&](Index lane, double depth, double power) {
    return patch_stress(ramp.of_lane(lane), depth, power);
  });
}

SPRINGBED_NOINLINE Real line_factor(Real n) {
  return from_lanes([&](Index lane) {
    const double half = 0.5 * lane_of(n, lane);
    return std::tgamma(half + 0.5) / (std::tgamma(half) * sqrt(pi));
  });
}

SPRINGBED_NOINLINE Real integrate_stress(const Band& band, Real z, Real n, Mask wanted,
                                         Index count) {
  return line_factor(n) * by_lane(z, n, wanted, count, [&](Index lane, double depth, double order) {
           Real sum(0.0);
           Ramp{band, {0.0, 0.0, 0.0}, {1.0, 0.0}}.of_lane(lane).integrate(
               depth, [&](Real X, Real force, double) {
                 sum += force * exp(-0.5 * (order + 1) * log1p(square(X * (1 / depth))));
               });
           return sum_of_lanes(sum) / depth;
         });
}

SPRINGBED_NOINLINE Real integrate_steepness(const Edge& edge, Real z, Real n, Mask wanted,
                                            Index count) {
  return by_lane(z, n, wanted, count, [&](Index lane, double depth, double order) {
    const double h = lane_of(edge.h, lane);
    Real sum(0.0);
    visit_graded(Span{edge.start, edge.end, edge.length}.of_lane(lane), max(abs(h), depth),
                 [&](Real s, Real weight, double) {
                   sum += weight * exp(-0.5 * order * log1p((h * h + s * s) * (1 / square(depth))));
                 });
    return sum_of_lanes(sum);
  });
}

}  // namespace springbed::SPRINGBED_ISA::halfspace
