// The shears of a row of dowels under given wheels.
#include "basics/scratch.hpp"
#include "batch/table.hpp"
#include "dowel/joints/panel_joint.hpp"

namespace springbed::SPRINGBED_ISA {
namespace dowel {
namespace {

struct Layout {
  Real least_gap, extent;

  static Layout of(const Rows& positions) {
    Real first(infinity), last(-infinity);
    for (Index i = 0; i < positions.size(); ++i) {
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

  /// The dowel with the shear of the greatest magnitude.
  struct Critical {
    Real shear, index;
  };

  /// One step for each wheel finds its load over the sum of its shares, and then one for each dowel
  /// adds up its shear.
  SPRINGBED_FLATTEN SPRINGBED_NOINLINE static void share_by_friberg(Block<Joint>& block,
                                                                    Steps& steps,
                                                                    const PerVector<Real>& radius,
                                                                    PerVector<Critical>& critical) {
    struct Wheel {
      Real place, scale;
    };
    const Index count = block[0].rows(p::positions).size(), size = steps.size();
    const Index wheel_count = block[0].rows(p::wheel_loads).size();
    Scratch<Wheel> wheels(wheel_count * size);
    PerVector<Real> reach;
    for (Index v = 0; v < size; ++v) reach[v] = block[v][p::spread] * radius[v];
    RowReader positions = block.reader(p::positions), places = block.reader(p::wheel_positions);
    RowReader<1> loads(block[0].rows(p::wheel_loads), size);
    for (Index w = 0; w < wheel_count; ++w) {
      const Vectors place = places[w], load = loads[w];
      PerVector<Real> sums;
      for (Index first = 0; first < count; first += tile_items) {
        const Tile position = positions.tile(first);
        const Index items = std::min(tile_items, count - first);
        for (const Index v : steps) {
          Real sum = first == 0 ? Real(0.0) : sums[v];
          for (Index i = 0; i < items; ++i)
            sum += friberg_share(position[i][v], place[v], reach[v]);
          sums[v] = sum;
        }
      }
      for (Index v = 0; v < size; ++v) {
        Cases cases = block[v];
        cases.require(sums[v] > 0.0, p::no_dowel_in_reach, w);
        wheels[v * wheel_count + w] = {place[v], cases[p::transfer] * load[v] / sums[v]};
        cases.require_finite(std::array{wheels[v * wheel_count + w].scale});
      }
    }

    RowWriter shears = block.writer(p::shears);
    for (Index v = 0; v < size; ++v) critical[v] = {0.0, 0.0};
    for (Index i = 0; i < count; ++i) {
      const Vectors position = positions[i];
      const Vectors written = shears[i];
      for (Index v = 0; v < size; ++v) {
        Real shear(0.0);
        for (const auto& [place, scale] : wheels.subspan(v * wheel_count, wheel_count))
          shear += scale * friberg_share(position[v], place, reach[v]);
        written.set(v, shear);
        critical[v] =
            where(shear > critical[v].shear, Critical{shear, static_cast<double>(i)}, critical[v]);
      }
    }
    shears.finish();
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

  SPRINGBED_NOINLINE static Critical share_by_slabs(Cases<Joint> cases, Real radius,
                                                    Real flexibility) {
    const Index count = cases.rows(p::positions).size();
    std::vector<Lanes> table(count);
    std::vector<double> own(count);
    Lanes efficiency{};
    for (Index lane = 0; lane < cases.size(); ++lane) {
      efficiency[lane] = solve_slabs(cases, lane, radius, flexibility, own);
      for (Index i = 0; i < count; ++i) table[i][lane] = own[i];
    }
    Scratch<Real> shears(count);
    for (Index i = 0; i < count; ++i) shears[i] = load(table[i].data());
    cases.set(p::efficiency, load(efficiency.data()));
    cases.set(p::shears, shears);
    const auto [shear, index] = find_critical(shears, count);
    return {shear, index};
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

    const Index layouts = block.distinct({p::positions});
    PerVector<Layout> layout;
    for (Index v = 0; v < layouts; ++v) layout[v] = Layout::of(block[v].rows(p::positions));
    // The vectors before one that fails may yet have an earlier error.
    for (auto [v, cases] : block) {
      units[v].check(cases);
      check_radius(cases, radius[v]);
      if (has_wheels(cases, radius[v]) &&
          has_dowels(cases, layout[v < layouts ? v : 0].least_gap) && are_wheels_on_joint(cases))
        continue;
      if (v == 0) return;
      steps.keep_first(v);
      break;
    }

    PerVector<Critical> critical;
    if (block.choice<Method>(p::method) == Method::friberg) {
      share_by_friberg(block, steps, radius, critical);
    } else {
      for (const Index v : steps)
        critical[v] = share_by_slabs(block[v], radius[v], units[v].flexibility());
    }
    const auto gaps = static_cast<double>(block[0].rows(p::positions).size() - 1);
    for (Index v = 0; v < steps.size(); ++v) {
      Cases cases = block[v];
      write_analysis(cases, units[v], critical[v].shear);
      cases.set(p::critical_index, critical[v].index);
      cases.set(p::radius, radius[v]);
      if (cases.wants(p::joint_stiffness))
        cases.set(p::joint_stiffness,
                  gaps / (units[v].flexibility() * layout[v < layouts ? v : 0].extent));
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
