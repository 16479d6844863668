#include "batch/table.hpp"
#include "dowel/bar/analysis.hpp"

namespace springbed::SPRINGBED_ISA {
namespace dowel {
namespace {

struct Analyze : Declaration {
  static constexpr auto name = "dowel.analyze";
  static constexpr auto inputs =
      p::bedding + std::array{p::joint_width, p::shear, p::safety_factor};
  static constexpr auto outputs = p::analysis;

  SPRINGBED_FLATTEN static void run(Block<Analyze>& block) {
    PerVector<UnitResponse> units;
    for (auto [v, cases] : block)
      units[v].read(cases, cases[p::joint_width], cases.wants(p::relative_deflection));
    Steps steps = block.steps();
    UnitResponse::solve(std::span(units).first(block.size()), steps);
    for (auto [v, cases] : block) {
      units[v].check(cases);
      write_analysis(cases, units[v], cases[p::shear]);
    }
  }
};

}  // namespace
}  // namespace dowel

extern constinit const Topic dowel_analysis_topic{kernel_table<dowel::Analyze>};

}  // namespace springbed::SPRINGBED_ISA
