// The kernels that check panels and solve them under stationary loads. solver.hpp describes the
// method.
#include "batch/table.hpp"
#include "slabs/solving.hpp"

namespace springbed::SPRINGBED_ISA {
namespace slabs {
namespace {

/// Reading a model reports its faults, so this kernel needs no results.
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
  static constexpr double cost = 20'000;  // This is a rough time in nanoseconds.
  using Memory = SolverMemory;

  static void run(Cases<SolvePanels>& cases, SolverMemory& memory) {
    SolutionWriter writer(cases);
    for_each_case(cases, memory.model, [&](Index lane, const Loading& loading) {
      if (solve_case(cases, lane, memory, loading)) writer.put(lane, memory.model, memory.solution);
    });
    writer.finish();
  }
};

/// Solves the slab under its weight, anchors and curling alone. The load transfer efficiency is
/// measured from this state.
struct SolveAtRest : Declaration {
  static constexpr auto name = "slabs._solve_at_rest";
  static constexpr auto inputs = p::panels + std::array{p::curvature};
  static constexpr std::array outputs{p::at_rest};
  static constexpr double cost = SolvePanels::cost;
  using Memory = SolverMemory;

  static void run(Cases<SolveAtRest>& cases, SolverMemory& memory) {
    for (Index lane = 0; lane < cases.size() && ModelReader(cases, lane).read(memory.model);
         ++lane) {
      const Loading unloaded{{}, lane_of(cases[p::curvature], lane)};
      if (!cases.passes(lane, memory.solver.solve(memory.model, unloaded, memory.solution))) return;
      put_solved(cases, p::at_rest, lane, memory.solution);
    }
  }
};

}  // namespace
}  // namespace slabs

extern constinit const Topic slab_topic{
    kernel_table<slabs::CheckPanels, slabs::SolvePanels, slabs::SolveAtRest>};

}  // namespace springbed::SPRINGBED_ISA
