#include "dowel/bar/analysis.hpp"

namespace springbed::SPRINGBED_ISA {
namespace dowel {
namespace {

struct Analyze : Declaration {
  static constexpr auto name = "dowel.analyze";
  static constexpr auto inputs =
      p::bedding + std::array{p::joint_width, p::shear, p::safety_factor};
  static constexpr auto outputs = p::analysis;

  using Work = UnitResponse;

  static void read(Cases<Analyze>& cases, Work& unit) {
    unit.read(cases, cases[p::joint_width], cases.wants(p::relative_deflection));
  }
  static void write(Cases<Analyze>& cases, Work& unit) {
    unit.check(cases);
    write_analysis(cases, unit, cases[p::shear]);
  }
  static constexpr auto stages = response_stages(read, write);
};

}  // namespace
}  // namespace dowel

extern constinit const Topic dowel_analysis_topic{kernel_table<dowel::Analyze>};

}  // namespace springbed::SPRINGBED_ISA
