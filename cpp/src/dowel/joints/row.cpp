// Bars as the springs of finite panels, and the check of the shears that those find.
#include "batch/table.hpp"
#include "dowel/joints/sharing.hpp"

namespace springbed::SPRINGBED_ISA {
namespace dowel {
namespace {

struct SpringStiffness : Declaration {
  static constexpr auto name = "dowel.stiffness";
  static constexpr auto inputs = p::bedding + std::array{p::joint_width};
  static constexpr std::array outputs{p::spring};

  static void run(Cases<SpringStiffness>& cases) {
    cases.set(p::spring, 1.0 / UnitResponse(cases, cases[p::joint_width]).flexibility());
  }
};

struct CheckSpacing : Declaration {
  static constexpr auto name = "dowel._check_spacing";
  static constexpr std::array inputs{p::width, p::positions.at_least(1)};

  static void run(Cases<CheckSpacing>& cases) { are_apart(cases); }
};

struct CheckRow : Declaration {
  static constexpr auto name = "dowel.check_row";
  static constexpr auto inputs =
      p::bedding + std::array{p::joint_width, p::safety_factor, p::row_shears, p::row_springs};
  static constexpr auto outputs = inside("critical.", p::analysis) + std::array{p::critical_index};

  static void run(Cases<CheckRow>& cases) {
    const UnitResponse unit(cases, cases[p::joint_width]);
    const Real own = 1.0 / unit.flexibility();
    const Rows shears = cases.rows(p::row_shears), springs = cases.rows(p::row_springs);
    for (Index i = 0; i < shears.size() && cases.has(p::row_springs); ++i)
      cases.require_with(abs(springs[i] - own) <= 0.02 * own, p::other_spring, springs[i], own);
    const auto [worst, index] = find_critical(shears, shears.size());
    write_analysis(cases, unit, worst);
    cases.set(p::critical_index, index);
  }
};

}  // namespace
}  // namespace dowel

extern constinit const Topic dowel_row_topic{
    kernel_table<dowel::SpringStiffness, dowel::CheckSpacing, dowel::CheckRow>};

}  // namespace springbed::SPRINGBED_ISA
