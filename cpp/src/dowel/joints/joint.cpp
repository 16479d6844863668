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

  SPRINGBED_FLATTEN static void run(Cases<Joint>& cases) {
    const UnitResponse unit(cases, cases[p::joint_width]);
    const Real radius = read_radius(cases);
    if (!has_wheels(cases, radius) || !has_dowels(cases)) return;
    const Index count = cases.rows(p::positions).size();
    Scratch<Real> positions(count), shears(count);
    const Rows given = cases.rows(p::positions);
    for (Index i = 0; i < count; ++i) positions[i] = given[i];
    if (cases.choice<Method>(p::method) == Method::friberg) {
      share_by_friberg(cases, positions, radius, shears);
    } else {
      share_by_slabs(cases, radius, unit.flexibility, shears);
    }

    Real worst = shears[0], index(0.0), first = positions[0], last = first;
    for (Index i = 1; i < count; ++i) {
      const Mask worse = abs(shears[i]) > abs(worst);
      worst = where(worse, shears[i], worst);
      index = where(worse, static_cast<double>(i), index);
      first = min(first, positions[i]);
      last = max(last, positions[i]);
    }
    unit.write(cases, worst);
    cases.set(p::shears, shears);
    cases.set(p::critical_index, index);
    cases.set(p::radius, radius);
    cases.set(p::joint_stiffness,
              static_cast<double>(count - 1) / (unit.flexibility * (last - first)));
  }
};

}  // namespace
}  // namespace dowel

extern constinit const Topic joint_topic{kernel_table<dowel::Joint>};

}  // namespace springbed::SPRINGBED_ISA
