#include "dowel/bar/analysis.hpp"

namespace springbed::SPRINGBED_ISA {
namespace dowel {
namespace {

struct Analyze : Declaration {
  static constexpr auto name = "dowel.analyze";
  static constexpr auto inputs =
      p::bedding + std::array{p::joint_width, p::shear, p::safety_factor};
  static constexpr auto outputs = p::analysis;

  SPRINGBED_FLATTEN static void run(Cases<Analyze>& cases) {
    UnitResponse(cases, cases[p::joint_width]).write(cases, cases[p::shear]);
  }
};

}  // namespace
}  // namespace dowel

extern constinit const Topic dowel_analysis_topic{kernel_table<dowel::Analyze>};

}  // namespace springbed::SPRINGBED_ISA
