// Properties of the pavement that a joint's design starts from. Equation numbers are Lorenz's.
#include "batch/table.hpp"
#include "dowel/joints/sharing.hpp"

namespace springbed::SPRINGBED_ISA {
namespace dowel {
namespace {

/// Eqs. 2-1 and 4-7.
struct SubgradeModulus : Declaration {
  static constexpr auto name = "dowel.subgrade_modulus";
  static constexpr auto inputs = p::slab + std::array{p::soil_E, p::soil_poisson};
  static constexpr std::array outputs{p::k_subgrade};

  static void run(Cases<SubgradeModulus>& cases) {
    check_concrete(cases);
    const Real soil = cases[p::soil_E] / (1.0 - square(cases[p::soil_poisson]));
    const Real slab = cases[p::slab_E] / (1.0 - square(cases[p::slab_poisson]));
    cases.set(p::k_subgrade, 0.91 * soil * power(soil / slab, Real(1.0 / 3)) / cases[p::thickness]);
  }
};

struct Radius : Declaration {
  static constexpr auto name = "dowel.relative_stiffness_radius";
  static constexpr auto inputs = p::slab + std::array{p::k_subgrade};
  static constexpr std::array outputs{p::radius};

  static void run(Cases<Radius>& cases) {
    check_concrete(cases);
    cases.set(p::radius, read_radius(cases));
  }
};

/// Eq. 4-2, with the factor of Huang, "Pavement Analysis and Design", example 4.9.
struct Opening : Declaration {
  static constexpr auto name = "dowel.joint_opening";
  static constexpr std::array inputs{p::slab_length, p::temperature_drop, p::expansion,
                                     p::shrinkage, p::friction_factor};
  static constexpr std::array outputs{p::opening};

  static void run(Cases<Opening>& cases) {
    check_strains(cases);
    cases.set(p::opening,
              cases[p::friction_factor] * cases[p::slab_length] *
                  (cases[p::temperature_drop] * cases[p::expansion] + cases[p::shrinkage]));
  }
};

/// ACI 318's, for concrete of normal weight.
struct ConcreteModulus : Declaration {
  static constexpr auto name = "dowel.concrete_modulus";
  static constexpr Quantity strength = p::strength.required().named("strength");
  static constexpr std::array inputs{strength, units};
  static constexpr std::array outputs{p::slab_E.named("E")};

  static void run(Cases<ConcreteModulus>& cases) {
    cases.set(outputs[0], 57'000.0 * sqrt(cases[strength] * read_units(cases).psi));
  }
};

}  // namespace
}  // namespace dowel

extern constinit const Topic pavement_topic{
    kernel_table<dowel::SubgradeModulus, dowel::Radius, dowel::Opening, dowel::ConcreteModulus>};

}  // namespace springbed::SPRINGBED_ISA
