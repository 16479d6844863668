// Joints pass no moment, so a block of joined panels can rise without strain as f(x) + g(y), with f
// and g linear on each panel. Every such rise is a sum of ridges, each along one line of edges. The
// loads must resist every ridge that no anchor does.
#include "slabs/stability.hpp"

#include <map>
#include <numeric>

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

/// For each panel, the first of those that joints link it to.
std::vector<Index> find_blocks(const Structure& structure) {
  std::vector<Index> blocks(structure.parts.size());
  std::iota(blocks.begin(), blocks.end(), 0);
  for (const Structure::Link& link : structure.links) {
    const auto [first, second] = std::minmax({blocks[link.low], blocks[link.high]});
    std::ranges::replace(blocks, second, first);
  }
  return blocks;
}

struct Ridge {
  double work = 0, magnitude = 0;
  bool is_anchored = false;
};

}  // namespace

const Condition* find_instability(const Plan& plan, const Structure& structure,
                                  const PanelLoads& loads, bool in_service) {
  const std::vector<Index> blocks = find_blocks(structure);
  std::map<std::pair<Index, Line>, Ridge> ridges;  // by block
  for (Index n = 0; n < plan.panels(); ++n) {
    const Structure::Part& part = structure.parts[n];
    for (const Index axis : {0, 1}) {
      const Shares shares = shares_of(loads.patches[n], loads.weight, part.panel->size(), axis);
      for (const Index end : {0, 1}) {
        Ridge& ridge = ridges[{blocks[n], {axis, plan.span_of(n, axis) + end}}];
        ridge.work += shares.force[end];
        ridge.magnitude += shares.magnitude;
        ridge.is_anchored = ridge.is_anchored || (in_service && !part.plates.areas().empty());
      }
    }
  }
  for (const auto& [place, ridge] : ridges) {
    if (ridge.is_anchored || ridge.work > 1e-12 * ridge.magnitude) continue;
    return ridge.magnitude == 0 ? &p::floats : &p::overturns;
  }
  return nullptr;
}

}  // namespace springbed::SPRINGBED_ISA::slabs
