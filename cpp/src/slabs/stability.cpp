// Joints pass no moment, so a block of joined panels can rise without strain as f(x) + g(y), with f
// and g linear on each panel. Every such rise is a sum of ridges, each along one line of edges. The
// loads must resist every ridge that no anchor does.
#include "slabs/stability.hpp"

namespace springbed::SPRINGBED_ISA::slabs {
namespace {

/// A panel's loads, shared by the lever rule between its two edges across an axis.
struct Shares {
  Pair force{};
  double magnitude = 0;

  void add(double load, double place) {
    force = {force[0] + load * (1 - place), force[1] + load * place};
    magnitude += abs(load);
  }
};

Shares shares_of(const Patches& patches, double weight, const Pair& size, Index axis) {
  Shares shares;
  shares.add(weight * size[0] * size[1], 0.5);
  for (const auto& [low, high, pressure] : patches.rectangles)
    shares.add(pressure * (high[0] - low[0]) * (high[1] - low[1]),
               0.5 * (low[axis] + high[axis]) / size[axis]);
  for (const Disc& disc : patches.discs) shares.add(disc.force, disc.centre[axis] / size[axis]);
  return shares;
}

/// The edges that no joint crosses, which bound the blocks.
std::vector<Index> free_edges(const Model& model, Index axis) {
  std::vector<Index> edges;
  for (Index edge = 0; edge <= model.plan.spans(axis); ++edge) {
    const auto joins = [&](const auto& spring) {
      return spring.line == Line{axis, edge} && spring.stiffness > 0;
    };
    if (std::ranges::none_of(model.dowels, joins) && std::ranges::none_of(model.interlocks, joins))
      edges.push_back(edge);
  }
  return edges;
}

}  // namespace

const Condition* find_instability(const Model& model, const PanelLoads& loads, bool in_service) {
  const Plan& plan = model.plan;
  const double unit = scale_of(model).length;
  std::vector<bool> is_anchored(plan.panels());
  for (const Anchor& anchor : model.anchors) is_anchored[plan.panel_at(anchor.place)] = in_service;

  // Of the ridge on an edge that lifts the spans from `first` to `last`, and `rows` of the other
  // axis.
  const auto judge = [&](const Line& ridge, Index first, Index last,
                         std::span<const Index> rows) -> const Condition* {
    double work = 0, magnitude = 0;
    for (Index i = first; i <= last; ++i) {
      for (Index j = rows[0]; j < rows[1]; ++j) {
        const Index n = plan.panel(ridge.axis, i, j);
        if (is_anchored[n]) return nullptr;
        const Pair size{plan.span(0, plan.span_of(n, 0)) / unit,
                        plan.span(1, plan.span_of(n, 1)) / unit};
        const Shares shares = shares_of(loads.patches[n], loads.weight, size, ridge.axis);
        work += shares.force[ridge.edge - i];
        magnitude += shares.magnitude;
      }
    }
    if (magnitude == 0) return &p::floats;
    return work > 1e-12 * magnitude ? nullptr : &p::overturns;
  };
  for (const Index axis : {0, 1}) {
    const std::vector<Index> along = free_edges(model, axis), across = free_edges(model, 1 - axis);
    for (std::size_t i = 0; i + 1 < along.size(); ++i) {
      for (std::size_t j = 0; j + 1 < across.size(); ++j) {
        for (Index edge = along[i]; edge <= along[i + 1]; ++edge) {
          const Condition* const found =
              judge({axis, edge}, std::max(edge - 1, along[i]), std::min(edge, along[i + 1] - 1),
                    std::span(across).subspan(j, 2));
          if (found != nullptr) return found;
        }
      }
    }
  }
  return nullptr;
}

}  // namespace springbed::SPRINGBED_ISA::slabs
