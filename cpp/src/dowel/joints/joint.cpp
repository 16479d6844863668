// The shears of a row of dowels under given wheels.
#include "basics/scratch.hpp"
#include "dowel/joints/panel_joint.hpp"

namespace springbed::SPRINGBED_ISA {
namespace dowel {
namespace {

struct Joint : Declaration {
  static constexpr auto name = "dowel.joint";
  static constexpr auto inputs = p::bedding + p::sharing + std::array{p::positions,
                                                                      p::joint_width,
                                                                      p::wheel_positions,
                                                                      p::safety_factor,
                                                                      p::joint_length.or_none(),
                                                                      p::first_side,
                                                                      p::last_side};
  static constexpr auto outputs =
      inside("critical.", p::analysis) +
      std::array{p::shears, p::critical_index, p::radius, p::joint_stiffness, p::efficiency};
  static constexpr double cost = 5;  // by Friberg's method

  SPRINGBED_FLATTEN static void share_by_friberg(Cases<Joint>& cases,
                                                 std::span<const Real> positions, Real radius,
                                                 std::span<Real> shears) {
    const Rows wheels = cases.rows(p::wheel_positions);
    std::ranges::fill(shears, 0.0);
    for (Index w = 0; w < wheels.size(); ++w) {
      const Real load = cases[p::transfer] * cases.rows(p::wheel_loads)[w];
      cases.require(
          add_friberg_wheel(positions, wheels[w], load, cases[p::spread] * radius, shears),
          p::no_dowel_in_reach, w);
    }
  }

  /// A search for the worst position hands on its own.
  static Sides read_sides(const Cases<Joint>& cases, Index lane) {
    if (cases.has(p::first_side))
      return {lane_of(cases[p::first_side], lane), lane_of(cases[p::last_side], lane)};
    Sides sides = Sides::of(cases, lane, cases.row(p::positions, lane));
    const Row wheels = cases.row(p::wheel_positions, lane), tyres = cases.row(p::tyre_radius, lane);
    for (Index w = 0; w < wheels.size && !cases.has(p::joint_length); ++w)
      sides.make_room(wheels[w], tyres[w]);
    return sides;
  }

  /// It returns the efficiency, which for wheels without load is that of a unit load on the first.
  static double solve_slabs(Cases<Joint>& cases, Index lane, Real radius, Real flexibility,
                            std::span<double> shears) {
    const Row positions = cases.row(p::positions, lane),
              places = cases.row(p::wheel_positions, lane);
    std::vector<double> loads = scaled(cases.row(p::wheel_loads, lane), 1);
    const bool is_unloaded = std::ranges::max(loads) == 0;
    if (is_unloaded) loads[0] = 1;
    double efficiency = 0;
    const Sides sides = read_sides(cases, lane);
    if (cases.choice<Method>(p::method) == Method::slab) {
      for (Index w = 0; w < places.size; ++w) {
        if (min(places[w] - sides.first, sides.last - places[w]) < 2 * lane_of(radius, lane))
          cases.report(p::near_side, lane, w);
      }
      SlabJoint joint = read_slab_joint(cases, lane, positions, radius, flexibility);
      const std::vector<double> wheels = scaled(places, 1 / lane_of(radius, lane));
      joint.find_shears(wheels, loads, shears);
      efficiency = joint.efficiency(wheels, loads, shears);
    } else {
      PanelJoint joint(cases, lane, positions, sides, radius, flexibility);
      joint.find_shears(scaled(places, 1), loads, shears);
      efficiency = joint.efficiency(places[0]);
    }
    if (is_unloaded) std::ranges::fill(shears, 0);
    return efficiency;
  }

  SPRINGBED_NOINLINE static void share_by_slabs(Cases<Joint>& cases, Real radius, Real flexibility,
                                                std::span<Real> shears) {
    std::vector<Lanes> table(shears.size());
    std::vector<double> own(shears.size());
    Lanes efficiency{};
    for (Index lane = 0; lane < cases.size(); ++lane) {
      efficiency[lane] = solve_slabs(cases, lane, radius, flexibility, own);
      for (std::size_t i = 0; i < own.size(); ++i) table[i][lane] = own[i];
    }
    for (std::size_t i = 0; i < own.size(); ++i) shears[i] = load(table[i].data());
    cases.set(p::efficiency, load(efficiency.data()));
  }

  struct Work : UnitResponse {
    Real radius;
  };

  static void read(Cases<Joint>& cases, Work& unit) {
    unit.read(cases, cases[p::joint_width],
              cases.wants(p::relative_deflection) || cases.wants(p::joint_stiffness) ||
                  cases.choice<Method>(p::method) != Method::friberg);
    unit.radius = find_radius(cases, cases[p::k_subgrade]);
  }

  static void share(Cases<Joint>& cases, Work& unit) {
    unit.check(cases);
    const Real radius = unit.radius;
    check_radius(cases, radius);
    if (!has_wheels(cases, radius) || !has_dowels(cases)) return;
    for (Index w = 0; w < cases.rows(p::tyre_radius).size() && cases.has(p::joint_length); ++w) {
      const Mask fits =
          is_on_joint(cases, cases.rows(p::wheel_positions)[w], cases.rows(p::tyre_radius)[w]);
      if (!cases.require(fits, p::wheel_off_joint, w)) return;
    }
    const Index count = cases.rows(p::positions).size();
    Scratch<Real> positions(count), shears(count);
    const Rows given = cases.rows(p::positions);
    for (Index i = 0; i < count; ++i) positions[i] = given[i];
    if (cases.choice<Method>(p::method) == Method::friberg) {
      share_by_friberg(cases, positions, radius, shears);
    } else {
      share_by_slabs(cases, radius, unit.flexibility(), shears);
    }

    const auto [worst, index] = find_critical(shears, count);
    write_analysis(cases, unit, worst);
    cases.set(p::shears, shears);
    cases.set(p::critical_index, index);
    cases.set(p::radius, radius);
    if (!cases.wants(p::joint_stiffness)) return;
    Real first = positions[0], last = first;
    for (const Real& position : positions) {
      first = min(first, position);
      last = max(last, position);
    }
    cases.set(p::joint_stiffness,
              static_cast<double>(count - 1) / (unit.flexibility() * (last - first)));
  }

  static constexpr auto stages = response_stages(read, share);
};

}  // namespace
}  // namespace dowel

extern constinit const Topic joint_topic{kernel_table<dowel::Joint>};

}  // namespace springbed::SPRINGBED_ISA
