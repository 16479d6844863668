// This file sums the work of each mechanism that stability.hpp describes.
#include "slabs/stability.hpp"

#include <map>
#include <numeric>

namespace springbed::SPRINGBED_ISA::slabs {
namespace {

/// A panel's loads, divided by the lever rule between its two ends along an axis. Each end's force
/// is the work of lifting that end by 1.
struct EdgeLoads {
  Pair force{};          // The low end comes first.
  double magnitude = 0;  // This is the sum of the loads' absolute values.

  /// The place is a fraction of the panel's side.
  void add(double load, double place) {
    force = {force[0] + load * (1 - place), force[1] + load * place};
    magnitude += abs(load);
  }
};

EdgeLoads edge_loads_of(const Patches& patches, double weight, const Pair& size, Index axis) {
  EdgeLoads edge_loads;
  edge_loads.add(weight * size[0] * size[1], 0.5);
  for (const auto& [low, high, pressure] : patches.rectangles)
    edge_loads.add(pressure * (high[0] - low[0]) * (high[1] - low[1]),
                   0.5 * (low[axis] + high[axis]) / size[axis]);
  for (const Disc& disc : patches.discs) edge_loads.add(disc.force, disc.centre[axis] / size[axis]);
  return edge_loads;
}

/// Returns, for each panel, the lowest number among the panels that joints connect it to.
std::vector<Index> find_components(const Structure& structure) {
  std::vector<Index> components(structure.panels.size());
  std::iota(components.begin(), components.end(), 0);
  for (const Structure::PlacedJoint& joint : structure.joints) {
    const auto [first, second] = std::minmax({components[joint.low], components[joint.high]});
    std::ranges::replace(components, second, first);
  }
  return components;
}

/// The work is that of lifting the loads. The magnitude is the sum of the absolute loads on the
/// panels that move, and serves as the scale of the work.
struct Mechanism {
  double work = 0, magnitude = 0;
  bool is_anchored = false;
};

}  // namespace

const Condition* find_instability(const Plan& plan, const Structure& structure,
                                  const PanelLoads& loads, Anchors anchors) {
  // Work below this fraction of the loads' magnitude may be only the rounding of a sum that is
  // zero.
  constexpr double least_work = 1e-12;
  const bool in_service = anchors == Anchors::as_springs;
  const std::vector<Index> components = find_components(structure);
  // The key is the group of connected panels and the line that rises.
  std::map<std::pair<Index, Line>, Mechanism> mechanisms;
  for (Index n = 0; n < plan.panels(); ++n) {
    const Structure::PlacedPanel& placed = structure.panels[n];
    for (const Index axis : {0, 1}) {
      const EdgeLoads edge_loads =
          edge_loads_of(loads.patches[n], loads.weight, placed.panel->size(), axis);
      for (const Index end : {0, 1}) {
        Mechanism& mechanism = mechanisms[{components[n], {axis, plan.span_of(n, axis) + end}}];
        mechanism.work += edge_loads.force[end];
        mechanism.magnitude += edge_loads.magnitude;
        mechanism.is_anchored =
            mechanism.is_anchored || (in_service && !placed.plates.areas().empty());
      }
    }
  }
  for (const auto& [place, mechanism] : mechanisms) {
    if (mechanism.is_anchored || mechanism.work > least_work * mechanism.magnitude) continue;
    return mechanism.magnitude == 0 ? &p::floats : &p::overturns;
  }
  return nullptr;
}

}  // namespace springbed::SPRINGBED_ISA::slabs
