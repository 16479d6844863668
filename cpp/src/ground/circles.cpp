// This file sums the trapezoidal rule of circles.hpp, from the highest wavenumber downward.
//
// As m tends to zero the terms with J₀ become a geometric series, in which those of a deflection
// fall as m and those of a stress as m². The sum stops once they follow that series, and its tail
// is added in closed form. The other terms fall faster, and need no tail. So do those of a
// deflection over a rigid base or a graded half-space, where the sum goes on until they are
// negligible.
#include "ground/circles.hpp"

#include "math/bessel.hpp"

namespace springbed::SPRINGBED_ISA::ground {
namespace {

namespace h = declared::halfspace;

// The next three values together give an error of 1e-8 where K has poles at 30° from the real axis
// of m.

/// This is the step of the trapezoidal rule in t.
constexpr double t_step = 0.19;
/// This is c, the value of mR near which the nodes' spacing turns from logarithmic to linear.
constexpr double transition_mR = 18;
/// The nodes go up to about this value of md, where K has decayed to exp(-23) = 1e-10.
constexpr double highest_md = 23;

/// Each circle costs two pairs of Bessel functions at every node, so more than this tuned number
/// are left to the tables.
constexpr Index max_circles = 24;
/// R is at least this multiple of d, so that the nodes resolve the decay of K under small circles.
constexpr double min_radius_ratio = 0.5;
/// The number of nodes grows as R/d, so the tables take over from this tuned ratio.
constexpr double max_radius_ratio = 100;

/// The sum may stop only when m times the longest length is below this. At a higher m the terms
/// could follow the geometric series by chance.
constexpr double asymptotic_m_length = 0.1;
/// The terms follow the series if they depart from it by at most this fraction of the sum of all
/// their magnitudes.
constexpr double tail_tolerance = 1e-9;
/// The sum always stops by this node, at which exp t is 1e-33.
constexpr Index lowest_node = -400;

}  // namespace

bool CircleQuadrature::suits(const halfspace::Loads& loads) {
  const Index others = loads[h::force].size() + loads[h::x0].size() +
                       loads[h::vertex_count].size() + loads[h::strip_count].size();
  return others == 0 && !halfspace::has_endless_loads(loads) &&
         loads[h::radius].size() <= max_circles;
}

Real CircleQuadrature::enclosing_radius(const halfspace::Loads& loads,
                                        const halfspace::FieldPoints& at, Real decay_length) {
  Real R = min_radius_ratio * decay_length;
  for (Index i = 0; i < loads[h::radius].size(); ++i) {
    const Real X = loads[h::circle_x][i] - at.x, Y = loads[h::circle_y][i] - at.y;
    R = max(R, sqrt(X * X + Y * Y) + loads[h::radius][i]);
  }
  // R is rounded up to 1 or 1.5 times a power of two, so that similar cases share their nodes.
  // `unit_scale` takes R to between 2 and 4, so its reciprocal is half the power of two below R.
  return where(R < max_radius_ratio * decay_length, leading_bits(R, 1) + 1.0 / unit_scale(R),
               infinity);
}

CircleQuadrature::CachedPoint& CircleQuadrature::cache_for(const Point& point,
                                                           bool are_loads_alike) {
  for (CachedPoint& cached : points_) {
    if (are_loads_alike && cached.point == point) return cached;
  }
  CachedPoint& cached = points_[oldest_++ % points_.size()];
  cached.point = point;
  cached.factors.clear();
  return cached;
}

SPRINGBED_NOINLINE CircleQuadrature::LoadFactors CircleQuadrature::load_factors(
    const halfspace::Loads& loads, Index lane, const Point& point, Index vector) {
  const auto [mR, weight] = nodes_.at(vector, [](Index v) {
    const Real exp_t =
        exp(t_step * from_lanes([&](Index i) { return static_cast<double>(v * lanes + i); }));
    return Nodes{transition_mR * log1p(exp_t), transition_mR * t_step * exp_t / (1.0 + exp_t)};
  });
  const Real m = mR * (1 / point.enclosing_radius);
  LoadFactors sum{m, 0.0, 0.0, 0.0, 0.0, 0.0};
  for (Index i = 0; i < loads[h::radius].size(); ++i) {
    const auto of_circle = [&](Slot<h::loads> input) { return loads[input].of_lane(lane)[i]; };
    const double radius = of_circle(h::radius);
    const double dx = point.x - of_circle(h::circle_x), dy = point.y - of_circle(h::circle_y);
    const double distance = sqrt(dx * dx + dy * dy);
    const double cos = distance > 0 ? dx / distance : 0, sin = distance > 0 ? dy / distance : 0;
    // This is p a J₁(ma) dm.
    const Real load = of_circle(h::circle_pressure) * square(radius / point.enclosing_radius) *
                      weight * mR * bessel_pair(m * radius).j1_over_x;
    const auto [j0, j1_over_x] = bessel_pair(m * distance);
    const Real with_j1_over_r = load * j1_over_x * m, with_j2 = load * (2.0 * j1_over_x - j0);
    sum = {m,
           sum.j0 + load * j0,
           sum.j2_cos + with_j2 * (cos * cos - sin * sin),
           sum.j2_sin + with_j2 * (2 * sin * cos),
           sum.j1_cos + with_j1_over_r * dx,
           sum.j1_sin + with_j1_over_r * dy};
  }
  return sum;
}

CircleIntegrals CircleQuadrature::integrate(FieldKind kind, const halfspace::Loads& loads,
                                            Index lane, const Point& point,
                                            const LayeredSystem& system,
                                            const Remainder& remainder) {
  CachedPoint& cached =
      cache_for(point, halfspace::Circle::are_alike(loads) && loads[h::circle_pressure].is_alike());
  if (enclosing_radius_ != point.enclosing_radius || system_ != system) {
    enclosing_radius_ = point.enclosing_radius;
    system_ = system;
    amplitudes_.clear();
  }
  const auto factors_of = [&](Index vector) -> const LoadFactors& {
    return cached.factors.at(vector, [&](Index v) { return load_factors(loads, lane, point, v); });
  };

  // The terms and their sums are in the order of the members of CircleIntegrals.
  enum Term : std::uint8_t { w, normal, u, u_cos, u_sin, shear_x, shear_y, term_count };
  // Two terms are monitored for their tails. They are the same one unless u is needed too.
  const Term first_monitored = kind == FieldKind::deflection ? w : normal;
  const Term second_monitored = kind == FieldKind::stress ? u : first_monitored;
  static const std::array tail_ratios{exp(-t_step), exp(-2 * t_step)};
  const double tail_ratio = tail_ratios[kind == FieldKind::deflection ? 0 : 1];
  const double highest_t =
      highest_md / transition_mR * point.enclosing_radius / remainder.decay_length;
  const double asymptotic_m =
      asymptotic_m_length / max(point.enclosing_radius, system.deepest_feature());

  std::array<Real, term_count> sums;
  sums.fill(Real(0.0));
  Real magnitude(0.0);
  // These are the two monitored terms at the lowest wavenumber so far.
  std::array<double, 2> last{};
  for (auto vector = static_cast<Index>(highest_t / t_step) / lanes; vector > lowest_node / lanes;
       --vector) {
    const Amplitudes& K =
        amplitudes_.at(vector, [&](Index v) { return remainder.at(system, factors_of(v).m); });
    const auto& [m, j0, j2_cos, j2_sin, j1_cos, j1_sin] = factors_of(vector);
    const std::array terms{j0 * K.w,     j0 * K.normal,    j0 * K.u,        j2_cos * K.u,
                           j2_sin * K.u, j1_cos * K.shear, j1_sin * K.shear};
    for (std::size_t i = 0; i < terms.size(); ++i) sums[i] += terms[i];
    const std::array monitored{terms[first_monitored], terms[second_monitored]};
    magnitude += abs(monitored[0]) + abs(monitored[1]);
    double departure = 0;
    for (std::size_t i = 0; i < monitored.size(); ++i) {
      const double previous = lanes > 1 ? lane_of(monitored[i], 1 % lanes) : last[i];
      last[i] = lane_of(monitored[i], 0);
      departure += abs(last[i] - tail_ratio * previous);
    }
    if (lane_of(m, 0) < asymptotic_m && !(departure > tail_tolerance * sum_of_lanes(magnitude)))
      break;
  }
  const auto total = [&](Term term) { return sum_of_lanes(sums[term]); };
  const double tail = tail_ratio / (1 - tail_ratio);
  return {total(w) + tail * last[0],
          total(normal) + tail * last[0],
          total(u) + tail * last[1],
          total(u_cos),
          total(u_sin),
          total(shear_x),
          total(shear_y)};
}

}  // namespace springbed::SPRINGBED_ISA::ground
