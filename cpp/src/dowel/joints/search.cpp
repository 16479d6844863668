// The worst position of an axle, and dowels that are tried under it.
#include <optional>

#include "batch/table.hpp"
#include "dowel/bar/steel.hpp"
#include "dowel/joints/panel_joint.hpp"
#include "math/maximum.hpp"

namespace springbed::SPRINGBED_ISA {
namespace dowel {
namespace {

struct Travel {
  double start, end;
};

struct Worst {
  double position, shear;
  Sides sides;
};

/// As far as the tyres stay inside the slab.
template <class K>
Travel whole_joint(const Cases<K>& cases, Index lane, const Sides& sides) {
  const Row offsets = cases.row(p::wheel_offsets, lane);
  const Row tyres = cases.row(p::tyre_radius, lane);
  Travel travel{-infinity, infinity};
  for (Index w = 0; w < tyres.size; ++w) {
    travel = {max(travel.start, sides.first + tyres[w] - offsets[w]),
              min(travel.end, sides.last - tyres[w] - offsets[w])};
  }
  return travel;
}

/// Of the slab, with room for the axle at any given start or end.
template <class K>
Sides find_sides(const Cases<K>& cases, Index lane, const Row& dowels) {
  Sides sides = Sides::of(cases, lane, dowels);
  const Row offsets = cases.row(p::wheel_offsets, lane), tyres = cases.row(p::tyre_radius, lane);
  for (Index w = 0; w < tyres.size && !cases.has(p::joint_length); ++w) {
    if (cases.has(p::start)) sides.make_room(lane_of(cases[p::start], lane) + offsets[w], tyres[w]);
    if (cases.has(p::end)) sides.make_room(lane_of(cases[p::end], lane) + offsets[w], tyres[w]);
  }
  return sides;
}

/// As given, or else as far as the sides allow, with no wheel further than `reach` beyond the outer
/// dowels.
template <class K>
std::optional<Travel> find_travel(Cases<K>& cases, Index lane, const Sides& sides,
                                  std::span<const double> positions,
                                  std::span<const double> offsets, double reach) {
  const auto [first, last] = std::ranges::minmax(positions);
  const auto [left, right] = std::ranges::minmax(offsets);
  const double size = sides.last - sides.first;
  const Travel usual = whole_joint(cases, lane, sides);
  Travel travel{cases.has(p::start) ? lane_of(cases[p::start], lane) : usual.start,
                cases.has(p::end) ? lane_of(cases[p::end], lane) : usual.end};
  const auto narrow = [&](const Travel& to, const Condition& warning) {
    if (max(to.start - travel.start, travel.end - to.end) > rounding_at(size))
      cases.report(warning, lane);
    travel = {max(travel.start, to.start), min(travel.end, to.end)};
  };
  if (cases.has(p::joint_length)) narrow(usual, p::off_slab);
  narrow({first - left - reach, last - right + reach}, p::bare_side);
  if (travel.start - travel.end <= rounding_at(abs(travel.start) + abs(last), size))
    travel.end = max(travel.start, travel.end);
  if (travel.start <= travel.end && travel.end - travel.start < infinity) return travel;
  cases.report(cases.has(p::joint_length) ? p::no_travel_in_joint : p::no_travel, lane);
  return {};
}

template <class K>
Worst search(Cases<K>& cases, Index lane, const Row& dowels, Real radius, Real flexibility) {
  const std::vector<double> positions = scaled(dowels, 1);
  const std::vector<double> offsets = scaled(cases.row(p::wheel_offsets, lane), 1);
  const std::vector<double> loads = scaled(cases.row(p::wheel_loads, lane), 1);
  const auto method = cases.template choice<Method>(p::method);
  const bool by_friberg = method == Method::friberg;
  const Sides sides = find_sides(cases, lane, dowels);
  std::optional<SlabJoint> slabs;
  std::optional<PanelJoint<K>> panels;
  if (method == Method::slab) slabs = read_slab_joint(cases, lane, dowels, radius, flexibility);
  if (method == Method::panels) panels.emplace(cases, lane, dowels, sides, radius, flexibility);
  const double l = lane_of(radius, lane);
  const double reach = by_friberg ? l * lane_of(cases[p::spread], lane) : l;
  const auto travel = find_travel(cases, lane, sides, positions, offsets,
                                  by_friberg ? (1 - 1e-9) * reach : infinity);
  if (!travel) return {};
  const double start = travel->start, end = travel->end;

  std::vector<double> corners{start, end};
  for (const double position : positions) {
    for (const double offset : offsets) {
      for (const double beside : {-reach, 0.0, reach}) {
        if (beside == 0 || !panels)
          corners.push_back(clamp(position - offset + beside, start, end));
      }
    }
  }
  std::vector<double> shears(positions.size()), wheels(offsets.size());
  const auto greatest_shear = [&](double axle) {
    if (slabs) {
      for (std::size_t w = 0; w < wheels.size(); ++w) wheels[w] = (axle + offsets[w]) / l;
      slabs->find_shears(wheels, loads, shears);
    } else if (panels) {
      for (std::size_t w = 0; w < wheels.size(); ++w) wheels[w] = axle + offsets[w];
      panels->find_shears(wheels, loads, shears);
    } else {
      std::ranges::fill(shears, 0);
      for (std::size_t w = 0; w < wheels.size(); ++w) {
        if (!add_friberg_wheel(positions, axle + offsets[w], loads[w], reach, shears))
          cases.report(p::axle_out_of_reach, lane);
      }
    }
    return abs(std::ranges::max(shears, {}, [](double shear) { return abs(shear); }));
  };
  const double position = find_maximum(greatest_shear, std::move(corners), panels ? 12 : 30);
  const double shear =
      greatest_shear(position) * (by_friberg ? lane_of(cases[p::transfer], lane) : 1);
  for (std::size_t w = 0; w < offsets.size(); ++w)
    cases.results(p::wheel_positions, lane)[w] = position + offsets[w];
  return {position, shear, sides};
}

constexpr auto axle = p::sharing + std::array{p::joint_width, p::wheel_offsets, p::start, p::end};

struct WorstPosition : Declaration {
  static constexpr auto name = "dowel.worst_position";
  static constexpr auto inputs =
      p::bedding + axle + std::array{p::positions, p::joint_length.or_none()};
  static constexpr std::array outputs{p::position, p::wheel_positions.hidden(), p::first_side,
                                      p::last_side};
  static constexpr double cost = 5000;

  static void run(Cases<WorstPosition>& cases) {
    const UnitResponse unit(cases, cases[p::joint_width]);
    const Real radius = read_radius(cases);
    if (!has_wheels(cases, radius) || !has_dowels(cases)) return;
    std::array<Worst, lanes> found{};
    for (Index lane = 0; lane < cases.size(); ++lane)
      found[lane] = search(cases, lane, cases.row(p::positions, lane), radius, unit.flexibility());
    cases.set(p::position, from_lanes([&](Index lane) { return found[lane].position; }));
    cases.set(p::first_side, from_lanes([&](Index lane) { return found[lane].sides.first; }));
    cases.set(p::last_side, from_lanes([&](Index lane) { return found[lane].sides.last; }));
  }
};

/// Each case is a candidate: as many evenly spaced dowels as fit, centred on the joint.
struct Select : Declaration {
  static constexpr auto name = "dowel.select";
  static constexpr auto inputs =
      p::bedding + axle + std::array{p::spacings, p::joint_length,     p::edge_distance,
                                     p::limit,    p::factor_on_limits, p::yield_stress};
  static constexpr std::array outputs{p::count,          p::volume,   p::usage,
                                      p::passes,         p::position, p::positions.own_length(),
                                      p::wheel_positions};
  static constexpr double cost = 30'000;

  static Real steel_usage(Cases<Select>& cases, const UnitResponse& unit, Real shear) {
    const Dowel dowel(unit.bar, unit.model, unit.soil.k, unit.soil.k_shear);
    const BarStress stress(unit.bar, find_bar_forces(dowel, shear, 0.5 * unit.joint_width * shear));
    return cases[p::safety_factor] * stress.equivalent() / read_yield_stress(cases);
  }

  static void run(Cases<Select>& cases) {
    const Real length = cases[p::joint_length];
    const Real spacing = cases[p::spacings];
    const Real room = length + rounding_at(length) - 2.0 * cases[p::edge_distance];
    const Real count = max(nearbyint(room / spacing + 0.5), 1.0);
    cases.require(room >= 0.0, p::no_room);
    cases.require(count <= double{most_dowels}, p::long_joint);
    cases.require(count == 1.0 || spacing + rounding_at(length) >= cases[p::width],
                  p::close_spacing);
    const UnitResponse unit(cases, cases[p::joint_width]);
    const Real radius = read_radius(cases);
    if (cases.failed() || !has_wheels(cases, radius)) return;

    Lanes positions{}, shears{};
    for (Index lane = 0; lane < cases.size(); ++lane) {
      std::vector<double> row(static_cast<std::size_t>(lane_of(count, lane)));
      for (std::size_t i = 0; i < row.size(); ++i) {
        const double from_middle = static_cast<double>(i) - 0.5 * (lane_of(count, lane) - 1);
        row[i] = 0.5 * lane_of(length, lane) + lane_of(spacing, lane) * from_middle;
      }
      const Worst worst =
          search(cases, lane, {row.data(), std::ssize(row), 1}, radius, unit.flexibility());
      positions[lane] = worst.position;
      shears[lane] = worst.shear;
      cases.put(p::positions, lane, row, std::array{not_a_number});
    }
    const Real uniform = unit.reaction_to(load(shears.data())) / cases[p::width];
    const Limits limits = read_limits(cases);
    const Real elastic = limits.of_elastic(unit.bar, uniform), aci = limits.of_aci(uniform);
    const bool by_aci = cases.choice<p::Limit>(p::limit) == p::Limit::aci;
    Real usage = by_aci ? cases[p::safety_factor] * aci : elastic;
    if (cases.has(p::yield_stress))
      usage = max(usage, steel_usage(cases, unit, load(shears.data())));
    cases.require(usage < infinity || (by_aci ? aci : Real(0.0)) == infinity, p::huge_factor);
    cases.set(p::count, count);
    cases.set(p::volume,
              count * unit.bar.area * (2.0 * cases[p::embedment] + cases[p::joint_width]));
    cases.set(p::usage, usage);
    cases.set(p::passes, where(usage <= 1.0, 1.0, 0.0));
    cases.set(p::position, load(positions.data()));
  }
};

constexpr std::array search_recipes{
    Recipe{WorstPosition::name, {{{WorstPosition::name}, {"dowel.joint", "joint."}}}}};

}  // namespace
}  // namespace dowel

extern constinit const Topic search_topic{kernel_table<dowel::WorstPosition, dowel::Select>,
                                          dowel::search_recipes};

}  // namespace springbed::SPRINGBED_ISA
