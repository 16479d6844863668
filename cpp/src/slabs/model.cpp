// This file checks the positions of the loads and the dowels that model.hpp describes.
#include "slabs/model.hpp"

#include <numeric>

namespace springbed::SPRINGBED_ISA::slabs {
namespace {

/// The user lists points and circles separately, so this reports a disc by its index in its own
/// list.
Finding fault_of_disc(const Patches& patches, Index disc, const Condition& of_point,
                      const Condition& of_circle) {
  const Index points = std::ranges::count(patches.discs, 0.0, &Disc::radius);
  return disc < points ? Finding{.condition = &of_point, .item = disc}
                       : Finding{.condition = &of_circle, .item = disc - points};
}

}  // namespace

Finding find_invalid_load(const Model& model, const Patches& patches) {
  const auto covers = [&](const Pair& place, double offset = 0) {
    return model.plan.covers(0, place[0] + offset) && model.plan.covers(1, place[1] + offset);
  };
  for (Index i = 0; i < std::ssize(patches.rectangles); ++i) {
    if (!covers(patches.rectangles[i].low) || !covers(patches.rectangles[i].high))
      return {.condition = &p::rectangle_off_panels, .item = i};
  }
  for (Index i = 0; i < std::ssize(patches.discs); ++i) {
    const Disc& disc = patches.discs[i];
    if (!covers(disc.centre, -disc.radius) || !covers(disc.centre, disc.radius))
      return fault_of_disc(patches, i, p::point_off_panels, p::circle_off_panels);
    if (disc.radius > largest_radius * model.radius)
      return fault_of_disc(patches, i, p::wide_circle, p::wide_circle);
  }
  return {};
}

Finding find_point_on_joint(const Plan& plan, const Patches& patches) {
  for (Index i = 0; i < std::ssize(patches.discs) && patches.discs[i].radius == 0; ++i) {
    for (const Index axis : {0, 1}) {
      if (plan.is_inner(axis, plan.edge_at(axis, patches.discs[i].centre[axis])))
        return {.condition = &p::point_on_joint, .item = i};
    }
  }
  return {};
}

Finding fit_dowels(Model& model) {
  // A joint inverts a dense matrix with a row for each dowel, so this bounds its time and memory.
  // The message of p::many_dowels quotes the number.
  constexpr Index most_on_an_edge = 2000;
  const Plan& plan = model.plan;
  std::vector<Index> order(model.dowels.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](Index i) {
    return std::pair{model.dowels[i].line, model.dowels[i].position};
  });
  // The dowels are visited in order along each line. This counts those on the present panel's edge.
  Index on_edge = 0;
  for (Index n = 0; n < std::ssize(order); ++n) {
    Dowel& dowel = model.dowels[order[n]];
    const Index axis = 1 - dowel.line.axis;
    const Numbers& edges = plan.edges[axis];
    const auto fault = [&](const Condition& condition, const Pair& figures = {}) {
      return Finding{.condition = &condition, .item = order[n], .figures = figures};
    };
    if (!plan.covers(axis, dowel.position))
      return fault(p::dowel_off_joint, {edges.front(), edges.back()});
    if (plan.is_inner(axis, plan.edge_at(axis, dowel.position))) return fault(p::dowel_at_crossing);
    dowel.position = plan.snapped(axis, dowel.position);
    const Index span = plan.span_at(axis, dowel.position);
    // The distance to the dowel at position m of the order is infinite unless both are on one
    // panel's edge.
    const auto distance_to = [&](Index m) {
      if (m < 0 || m == std::ssize(order)) return infinity;
      const Dowel& other = model.dowels[order[m]];
      const bool is_beside = other.line == dowel.line && plan.span_at(axis, other.position) == span;
      return is_beside ? abs(other.position - dowel.position) : infinity;
    };
    const double before = distance_to(n - 1);
    if (before <= rounding_at(dowel.position, plan.span(axis, span))) return fault(p::double_dowel);
    on_edge = before < infinity ? on_edge + 1 : 1;
    if (on_edge > most_on_an_edge) return fault(p::many_dowels);
    if (dowel.width == unstated_width) {
      const double to_end = min(dowel.position - edges[span], edges[span + 1] - dowel.position);
      dowel.width = std::min({model.thickness, before, distance_to(n + 1), 2 * to_end});
    } else if (!plan.holds(axis, dowel.position, 0.5 * dowel.width)) {
      return fault(p::dowel_sticks_out, {dowel.width, 0});
    }
  }
  return {};
}

}  // namespace springbed::SPRINGBED_ISA::slabs
