// The shears of a row of dowels under given wheels.
#include "basics/scratch.hpp"
#include "batch/table.hpp"
#include "dowel/joints/panel_joint.hpp"

namespace springbed::SPRINGBED_ISA {
namespace dowel {
namespace {

struct Layout {
  Real least_gap, extent;

  /// It copies the positions too.
  static Layout read(const Rows& given, std::span<Real> positions) {
    Real first(infinity), last(-infinity);
    for (Index i = 0; i < given.size(); ++i) {
      positions[i] = given[i];
      first = min(first, positions[i]);
      last = max(last, positions[i]);
    }
    return {find_least_gap(positions), last - first};
  }
};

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
      inside("critical.", p::analysis) + std::array{p::shears.transposable(), p::critical_index,
                                                    p::radius, p::joint_stiffness, p::efficiency};
  static constexpr double cost = 5;  // by Friberg's method

  static void share_by_friberg(Cases<Joint>& cases, Index v, RowReader<>& wheels,
                               std::span<const Real> positions, Real radius,
                               std::span<Real> shears) {
    const Rows loads = cases.rows(p::wheel_loads);
    for (Real& shear : shears) shear = 0.0;
    for (Index w = 0; w < loads.size(); ++w) {
      const Real load = cases[p::transfer] * loads[w], reach = cases[p::spread] * radius;
      cases.require(add_friberg_wheel(positions, wheels[w][v], load, reach, shears),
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

  SPRINGBED_FLATTEN static void run(Block<Joint>& block) {
    const bool with_shear = block.wants(p::relative_deflection) ||
                            block.wants(p::joint_stiffness) ||
                            block.choice<Method>(p::method) != Method::friberg;
    PerVector<UnitResponse> units;
    PerVector<Real> radius;
    for (auto [v, cases] : block) units[v].read(cases, cases[p::joint_width], with_shear);
    for (auto [v, cases] : block) radius[v] = find_radius(cases, cases[p::k_subgrade]);
    Steps steps = block.steps();
    UnitResponse::solve(std::span(units).first(block.size()), steps);

    const Index count = block[0].rows(p::positions).size();
    const Index layouts = block.distinct({p::positions});
    RowReader wheels = block.reader(p::wheel_positions);
    Scratch<Real> positions(count), shears(count);
    PerVector<Real> worst, extent;
    Layout layout;
    for (auto [v, cases] : block) {
      if (v < layouts) layout = Layout::read(cases.rows(p::positions), positions);
      units[v].check(cases);
      check_radius(cases, radius[v]);
      if (!has_wheels(cases, radius[v]) || !has_dowels(cases, layout.least_gap) ||
          !are_wheels_on_joint(cases))
        return;
      if (block.choice<Method>(p::method) == Method::friberg) {
        share_by_friberg(cases, v, wheels, positions, radius[v], shears);
      } else {
        share_by_slabs(cases, radius[v], units[v].flexibility(), shears);
      }
      const auto [greatest, index] = find_critical(shears, count);
      worst[v] = greatest;
      extent[v] = layout.extent;
      cases.set(p::shears, shears);
      cases.set(p::critical_index, index);
    }
    for (auto [v, cases] : block) {
      write_analysis(cases, units[v], worst[v]);
      cases.set(p::radius, radius[v]);
      if (cases.wants(p::joint_stiffness))
        cases.set(p::joint_stiffness,
                  static_cast<double>(count - 1) / (units[v].flexibility() * extent[v]));
    }
  }

  static bool are_wheels_on_joint(Cases<Joint>& cases) {
    const Rows wheels = cases.rows(p::wheel_positions), tyres = cases.rows(p::tyre_radius);
    for (Index w = 0; w < tyres.size() && cases.has(p::joint_length); ++w) {
      if (!cases.require(is_on_joint(cases, wheels[w], tyres[w]), p::wheel_off_joint, w))
        return false;
    }
    return true;
  }
};

}  // namespace
}  // namespace dowel

extern constinit const Topic joint_topic{kernel_table<dowel::Joint>};

}  // namespace springbed::SPRINGBED_ISA
