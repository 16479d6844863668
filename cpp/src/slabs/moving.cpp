// The worst position of loads that move together.
#include "math/maximum.hpp"
#include "slabs/solving.hpp"

namespace springbed::SPRINGBED_ISA {
namespace slabs {
namespace {

Loading shifted(Loading loading, const Pair& travel, double share) {
  const auto shift = [&](Pair& place) {
    place = {place[0] + share * travel[0], place[1] + share * travel[1]};
  };
  for (Rectangle& patch : loading.patches.rectangles) {
    shift(patch.low);
    shift(patch.high);
  }
  for (Disc& patch : loading.patches.discs) shift(patch.centre);
  return loading;
}

/// The shares of the travel at which a load meets an edge, a dowel or an anchor, and enough
/// between.
Numbers list_stations(const Model& model, const Patches& patches, const Pair& travel) {
  Numbers shares{0, 1};
  const auto meet = [&](Index axis, double from, double place) {
    const double share = (place - from) / travel[axis];
    if (share > 0 && share < 1) shares.push_back(share);
  };
  const auto add = [&](Index axis, double low, double high) {
    for (const double edge : model.plan.edges[axis]) {
      meet(axis, low, edge);
      meet(axis, high, edge);
    }
    for (const Dowel& dowel : model.dowels) {
      if (dowel.line.axis != axis) meet(axis, 0.5 * (low + high), dowel.position);
    }
    for (const Anchor& anchor : model.anchors) meet(axis, 0.5 * (low + high), anchor.place[axis]);
  };
  const double stride = 2 * model.radius;
  for (const Index axis : {0, 1}) {
    if (travel[axis] == 0) continue;
    for (const Rectangle& patch : patches.rectangles) add(axis, patch.low[axis], patch.high[axis]);
    for (const Disc& patch : patches.discs)
      add(axis, patch.centre[axis] - patch.radius, patch.centre[axis] + patch.radius);
  }
  const auto strides = static_cast<Index>(min(std::hypot(travel[0], travel[1]) / stride, 1e5)) + 1;
  for (Index i = 1; i < strides; ++i)
    shares.push_back(static_cast<double>(i) / static_cast<double>(strides));
  if (travel == Pair{0, 0}) shares.pop_back();
  return shares;
}

/// Of the anchors, it is the greatest share of a capacity that counts, if any has one.
double effect_of(const Solution& solution, p::Effect effect, p::Face face, const Row& capacities) {
  const auto extremes = [&](p::Field field) {
    return find_extremes(solution, field, face, effect == p::Effect::uplift);
  };
  switch (effect) {
    case p::Effect::stress:
      return extremes(p::Field::stress).greatest.value;
    case p::Effect::deflection:
      return extremes(p::Field::deflection).greatest.value;
    case p::Effect::uplift:
      return 0.0 - extremes(p::Field::deflection).least.value;
    case p::Effect::dowel_shear:
      return abs(
          std::ranges::max(solution.dowel_shears, {}, [](double shear) { return abs(shear); }));
    default:
      double usage = 0;
      bool has_capacity = false;
      for (Index i = 0; i < capacities.size; ++i) {
        usage = max(usage, solution.anchor_forces[i] / capacities[i]);
        has_capacity = has_capacity || capacities[i] < infinity;
      }
      return has_capacity ? usage : std::ranges::max(solution.anchor_forces);
  }
}

struct WorstPosition : Declaration {
  static constexpr auto name = "slabs.worst_position";
  static constexpr auto inputs =
      p::panels + p::loading + std::array{p::travel_x, p::travel_y, p::effect, p::searched_face};
  static constexpr auto outputs =
      std::array{p::shift_x, p::shift_y, p::worst_value} + inside("solution.", p::solution);
  static constexpr double cost = 2'000'000;
  using Memory = Workshop;

  /// False if an error is reported.
  static bool try_position(Cases<WorstPosition>& cases, Index lane, Workshop& shop,
                           const Loading& loading) {
    if (cases.failed() ||
        !cases.passes(lane, shop.solver.solve(shop.model, loading, shop.solution)))
      return false;
    find_state(cases, lane, shop.model, shop.solution);  // for its warnings
    const bool needs_moments = cases.choice<p::Effect>(p::effect) == p::Effect::stress;
    return !needs_moments || shop.solution.has_moments || cases.passes(lane, {&p::endless_moment});
  }

  static void run(Cases<WorstPosition>& cases, Workshop& shop) {
    constexpr int rounds = 12;  // which find a smooth peak's value to 1e-5
    const auto effect = cases.choice<p::Effect>(p::effect);
    const auto face = cases.choice<p::Face>(p::searched_face);
    if (effect != p::Effect::stress && face != p::Face::both &&
        !cases.refuse(p::face_without_stress))
      return;
    const Model& model = shop.model;
    SolutionWriter writer(cases);
    Lanes shares{}, values{};
    for_each_case(cases, shop.model, [&](Index lane, const Loading& start) {
      const Pair travel{lane_of(cases[p::travel_x], lane), lane_of(cases[p::travel_y], lane)};
      if (effect == p::Effect::dowel_shear && model.dowels.empty())
        return cases.report(p::no_dowels, lane, whole_batch);
      if (effect == p::Effect::anchor_force && model.anchors.empty())
        return cases.report(p::no_anchors, lane, whole_batch);
      if (start.patches.rectangles.empty() && start.patches.discs.empty())
        return cases.report(p::no_loads, lane, whole_batch);
      const Row capacities = cases.row(p::anchor_capacity, lane);
      if (find_stray_load(model, shifted(start, travel, 1).patches).condition != nullptr)
        return cases.report(p::leaves_panels, lane);
      const auto effect_at = [&](double share) {
        const Loading loading = shifted(start, travel, share);
        if (find_straddling_load(model.plan, loading.patches).condition != nullptr) {
          cases.report(p::positions_skipped, lane);
          return -infinity;
        }
        return try_position(cases, lane, shop, loading)
                   ? effect_of(shop.solution, effect, face, capacities)
                   : -infinity;
      };
      shares[lane] = find_maximum(effect_at, list_stations(model, start.patches, travel), rounds);
      const Loading worst = shifted(start, travel, shares[lane]);
      if (!cases.passes(lane, find_straddling_load(model.plan, worst.patches)) ||
          !try_position(cases, lane, shop, worst))
        return;
      values[lane] = effect_of(shop.solution, effect, face, capacities);
      writer.put(lane, model, shop.solution);
    });
    writer.finish();
    cases.set(p::shift_x, load(shares.data()) * cases[p::travel_x]);
    cases.set(p::shift_y, load(shares.data()) * cases[p::travel_y]);
    cases.set(p::worst_value, load(values.data()));
  }
};

}  // namespace
}  // namespace slabs

extern constinit const Topic moving_slab_topic{kernel_table<slabs::WorstPosition>};

}  // namespace springbed::SPRINGBED_ISA
