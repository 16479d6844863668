// The shears of a row of dowels under given wheels.
#include "basics/scratch.hpp"
#include "dowel/joints/sharing.hpp"

namespace springbed::SPRINGBED_ISA {
namespace dowel {
namespace {

struct Joint : Declaration {
  static constexpr auto name = "dowel.joint";
  static constexpr auto inputs =
      p::bedding + p::sharing +
      std::array{p::positions, p::joint_width, p::wheel_positions, p::safety_factor};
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

  SPRINGBED_NOINLINE static void share_by_slabs(Cases<Joint>& cases, Real radius, Real flexibility,
                                                std::span<Real> shears) {
    std::vector<Lanes> table(shears.size());
    std::vector<double> own(shears.size());
    Lanes efficiency{};
    for (Index lane = 0; lane < cases.size(); ++lane) {
      SlabJoint joint =
          read_slab_joint(cases, lane, cases.row(p::positions, lane), radius, flexibility);
      const std::vector<double> wheels =
          scaled(cases.row(p::wheel_positions, lane), 1 / lane_of(radius, lane));
      std::vector<double> loads = scaled(cases.row(p::wheel_loads, lane), 1);
      const bool unloaded = std::ranges::max(loads) == 0;
      if (unloaded) loads[0] = 1;  // the efficiency does not depend on the load's size
      joint.find_shears(wheels, loads, own);
      efficiency[lane] = joint.efficiency(wheels, loads, own);
      for (std::size_t i = 0; i < own.size(); ++i) table[i][lane] = unloaded ? 0 : own[i];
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
                  cases.choice<Method>(p::method) == Method::slab);
    unit.radius = find_radius(cases, cases[p::k_subgrade]);
  }

  static void share(Cases<Joint>& cases, Work& unit) {
    unit.check(cases);
    const Real radius = unit.radius;
    check_radius(cases, radius);
    if (!has_wheels(cases, radius) || !has_dowels(cases)) return;
    const Index count = cases.rows(p::positions).size();
    Scratch<Real> positions(count), shears(count);
    const Rows given = cases.rows(p::positions);
    for (Index i = 0; i < count; ++i) positions[i] = given[i];
    if (cases.choice<Method>(p::method) == Method::friberg) {
      share_by_friberg(cases, positions, radius, shears);
    } else {
      share_by_slabs(cases, radius, unit.flexibility(), shears);
    }

    Real worst = shears[0], size = abs(worst), index(0.0);
    for (Index i = 1; i < count; ++i) {
      const Mask worse = abs(shears[i]) > size;
      size = max(size, abs(shears[i]));
      worst = where(worse, shears[i], worst);
      index = where(worse, static_cast<double>(i), index);
    }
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
