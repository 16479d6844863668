// Solving panels under loads that stand.
#include "batch/table.hpp"
#include "slabs/solving.hpp"

namespace springbed::SPRINGBED_ISA {
namespace slabs {
namespace {

struct CheckPanels : Declaration {
  static constexpr auto name = "slabs._check_panels";
  static constexpr auto inputs = p::panels;

  static void run(Cases<CheckPanels>& cases) {
    Model model{};
    for (Index lane = 0; lane < cases.size() && !cases.failed(); ++lane)
      ModelReader(cases, lane).read(model);
  }
};

struct SolvePanels : Declaration {
  static constexpr auto name = "slabs.solve";
  static constexpr auto inputs = p::panels + p::loading + std::array{p::widen_loads};
  static constexpr auto outputs = p::solution;
  static constexpr double cost = 20'000;
  using Memory = Workshop;

  static void run(Cases<SolvePanels>& cases, Workshop& shop) {
    SolutionWriter writer(cases);
    for_each_case(cases, shop.model, [&](Index lane, const Loading& loading) {
      if (solve_case(cases, lane, shop, loading)) writer.put(lane, shop.model, shop.solution);
    });
    writer.finish();
  }
};

/// Under the weight, the anchors and the curling, but no loads.
struct SolveAtRest : Declaration {
  static constexpr auto name = "slabs._solve_at_rest";
  static constexpr auto inputs = p::panels + std::array{p::curvature};
  static constexpr std::array outputs{p::at_rest};
  static constexpr double cost = SolvePanels::cost;
  using Memory = Workshop;

  static void run(Cases<SolveAtRest>& cases, Workshop& shop) {
    for (Index lane = 0; lane < cases.size() && ModelReader(cases, lane).read(shop.model); ++lane) {
      const Loading unloaded{{}, lane_of(cases[p::curvature], lane)};
      if (!cases.passes(lane, shop.solver.solve(shop.model, unloaded, shop.solution))) return;
      put_solved(cases, p::at_rest, lane, shop.solution);
    }
  }
};

}  // namespace
}  // namespace slabs

extern constinit const Topic slab_topic{
    kernel_table<slabs::CheckPanels, slabs::SolvePanels, slabs::SolveAtRest>};

}  // namespace springbed::SPRINGBED_ISA
