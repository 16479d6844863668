// A smooth wall that does not move acts as a mirror: with the loads' images, the pressure on it is
// twice Boussinesq's σxx. Mindlin, "Pressure distributions on retaining walls" (1936).
#include "batch/table.hpp"
#include "halfspace/elastic.hpp"
#include "halfspace/reach.hpp"
#include "halfspace/site.hpp"
#include "math/adaptive.hpp"

namespace springbed::SPRINGBED_ISA {
namespace halfspace {
namespace {

constexpr Condition across_wall{
    p::bad,
    "the loads must lie to one side of the wall, and a point or line load clear of it, but {x} and "
    "they reach from {0} to {1}"};

/// Twice σxx, but for any pull of loads that press. That comes of the term in 1 - 2ν, near the top,
/// where soil cannot give it. Without that term the stress has the sign of the loads.
Real pressure_on_wall(const Site& site, const FieldPoints& at, Real poisson) {
  const Real elastic = 2.0 * stress(site, at, poisson).xx;
  if (!any(elastic < 0.0)) return elastic;
  return where(elastic < 0.0 && stress(site, at, 0.5).xx >= 0.0, 0.0, elastic);
}

template <class K>
bool require_one_side(Cases<K>& cases, const Site& site) {
  const Real x = cases[p::x], size = smallest_size(site.loads);
  const FieldPoints at{x, cases[p::y], 0.0, size, cases.size()};
  const Reach reach(site, at);
  const Real slack = rounding_at(x, size);
  return cases.require_with(
      (reach.left >= -slack || reach.right <= slack) && reach.nearest_force > slack, across_wall,
      x + reach.left, x + reach.right);
}

struct WallPressure : OnSite {
  static constexpr auto name = "halfspace.wall_pressure";
  static constexpr auto inputs = p::loads + std::array{p::x, p::y, p::z, p::poisson};
  static constexpr std::array outputs{p::stress("wall_pressure", "pressure on the wall")};

  static void run(Cases<WallPressure>& cases, Memory& memory) {
    const Site site = read_site(cases, memory);
    if (!require_one_side(cases, site)) return;
    const FieldPoints at = read_points(cases, site.loads, cases[p::z]);
    cases.set(outputs[0], pressure_on_wall(site, at, cases[p::poisson]));
  }
};

struct WallThrust : Declaration {
  static constexpr auto name = "halfspace.wall_thrust";
  static constexpr Quantity height{"height", dim::length, range::positive, "height of the wall"};
  static constexpr Quantity force{"force", dim::line_load, range::finite,
                                  "thrust on the wall, per length"};
  static constexpr Quantity moment{"moment", dim::force, range::finite,
                                   "its moment about the foot, per length"};
  static constexpr Quantity arm{"arm", dim::length, range::finite, "its height above the foot"};
  static constexpr auto inputs = p::loads + std::array{p::x, p::y, height, p::poisson};
  static constexpr std::array outputs{force, moment, arm};
  static constexpr double cost = 5'000;

  static void run(Cases<WallThrust>& cases) {
    if (!require_one_side(cases, {cases.group<p::loads>()})) return;
    Lanes forces{}, moments{};
    for (Index lane = 0; lane < cases.size(); ++lane) {
      const auto own = [&](Slot<inputs> input) { return lane_of(cases[input], lane); };
      const SiteOfCase loads(cases, lane);
      const double foot = own(height);
      const auto pressure = [&](Real z) {
        return pressure_on_wall(loads.site(), loads.points(own(p::x), own(p::y), z),
                                own(p::poisson));
      };
      bool has_kink = false;
      visit_graded({0, foot, foot}, 1e-13 * foot, [&](Real z, Real weight, double) {
        const Real here = pressure(z);
        forces[lane] += sum_of_lanes(weight * here);
        moments[lane] += sum_of_lanes(weight * here * (foot - z));
        has_kink |= any(here == 0.0);
      });
      if (!has_kink) continue;
      forces[lane] = integrate(pressure, 0, foot, 1e-10).value;
      moments[lane] =
          integrate([&](Real z) { return pressure(z) * (foot - z); }, 0, foot, 1e-10).value;
    }
    const Real thrust = load(forces.data()), turning = load(moments.data());
    cases.set(force, thrust);
    cases.set(moment, turning);
    cases.set(arm, where(thrust == 0.0, 0.0, turning / thrust));
  }
};

}  // namespace
}  // namespace halfspace

extern constinit const Topic wall_topic{
    kernel_table<halfspace::WallPressure, halfspace::WallThrust>};

}  // namespace springbed::SPRINGBED_ISA
