#include "batch/table.hpp"
#include "crcp/steel.hpp"
#include "dowel/bar/plausible.hpp"
#include "math/places.hpp"

namespace springbed::SPRINGBED_ISA {
namespace crcp {
namespace {

template <class Steel>
constexpr const char* for_steel(const char* bars, const char* mesh) {
  return std::is_same_v<Steel, Bars> ? bars : mesh;
}

template <class K>
Real read_restraint(Cases<K>& cases) {
  dowel::check_strains(cases);
  return cases[p::E_steel] *
         (cases[p::expansion] * cases[p::temperature_drop] + cases[p::shrinkage]);
}

template <class K>
Real read_ratio(Cases<K>& cases) {
  const Real ratio = cases[p::steel_ratio];
  cases.require_with(ratio <= 0.05, p::odd_ratio, ratio, ratio / 100.0);
  return ratio;
}

template <class K>
Real read_strength(Cases<K>& cases) {
  const Real strength = cases[p::tensile_strength];
  cases.require(dowel::has_ratio(strength * cases[p::modular_ratio], cases[p::E_steel], 5e-6, 2e-3),
                p::odd_strength);
  return strength;
}

/// The yield strain of Grade 120, the strongest reinforcement.
constexpr double greatest_elastic_strain = 0.0042;

template <class K>
void check_any_steel(Cases<K>& cases, Real stress) {
  const Real strain = stress / cases[p::E_steel];
  cases.require_with(strain <= greatest_elastic_strain, p::beyond_any_steel, strain);
}

/// That of the given strength, or else the greatest of any steel.
template <class K>
Real read_yield_strain(Cases<K>& cases) {
  if (!cases.has(p::yield_strength)) return greatest_elastic_strain;
  const Real strain = cases[p::yield_strength] / cases[p::E_steel];
  cases.require(strain >= 2e-4 && strain <= greatest_elastic_strain, p::odd_yield);
  return strain;
}

template <class K>
void check_elastic(Cases<K>& cases, Real stress) {
  if (!cases.has(p::yield_strength)) return check_any_steel(cases, stress);
  const Real used = stress / (cases[p::E_steel] * read_yield_strain(cases));
  cases.require_with(used <= 1 + 1e-12, p::yields, used);
}

struct SteelRatio : Declaration {
  static constexpr auto name = "crcp.steel_ratio";
  static constexpr auto inputs =
      std::array{p::tensile_strength, p::steel_stress.within(range::positive)} + p::materials;
  static constexpr std::array outputs{p::steel_ratio};

  static void run(Cases<SteelRatio>& cases) {
    const Materials m(cases);
    dowel::check_shrinkage(cases);
    check_any_steel(cases, cases[p::steel_stress]);
    cases.require(cases[p::steel_stress] >= 2e-5 * cases[p::E_steel], p::odd_stress);
    const Real ratio = m.ratio(read_strength(cases), cases[p::steel_stress] + m.shrinkage_stress);
    cases.require(ratio >= 0.0 && ratio < 1.0, p::weak_steel);
    cases.set(p::steel_ratio, ratio);
  }
};

template <class Steel>
struct Segment : Declaration {
  static constexpr auto name = for_steel<Steel>("crcp.bar_segment", "crcp.mesh_segment");
  static constexpr auto inputs = std::array{p::crack_spacing, p::steel_ratio} + p::cooling +
                                 p::materials + Steel::inputs + std::array{p::yield_strength};
  static constexpr std::array outputs{p::steel_stress, p::middle_stress, p::concrete_stress,
                                      p::bond_length,  p::crack_width,   p::range_used};

  static void run(Cases<Segment>& cases) {
    const Steel steel(cases);
    const Real ratio = read_ratio(cases);
    const Real restraint = read_restraint(cases);
    cases.require(restraint >= 0.0, p::cracks_close);
    const Real fc = steel.concrete_stress(cases[p::crack_spacing], ratio, restraint);
    const Real anchored = Steel::anchorages * steel.bond_length(fc, ratio);
    const Mask is_apart = not_beyond(anchored, cases[p::crack_spacing]);
    cases.require(is_apart, p::overlap);
    const Real stress = steel.m.S(fc, ratio) - steel.m.shrinkage_stress;
    check_elastic(cases, stress);
    cases.set(p::steel_stress, stress);
    cases.set(p::middle_stress, steel.m.n * fc - steel.m.shrinkage_stress);
    cases.set(p::concrete_stress, fc);
    cases.set(p::bond_length, steel.bond_length(fc, ratio));
    cases.set(p::crack_width, steel.crack_width(fc, ratio));
    const Real of_spacing = anchored / cases[p::crack_spacing];
    cases.set(p::range_used, max(where(is_apart, min(of_spacing, 1.0), of_spacing),
                                 stress / (greatest_elastic_strain * cases[p::E_steel])));
  }
};

template <class Steel>
struct Cracking : Declaration {
  static constexpr auto name = for_steel<Steel>("crcp.bar_cracking", "crcp.mesh_cracking");
  static constexpr auto inputs = std::array{p::tensile_strength, p::steel_ratio} + p::cooling +
                                 p::materials + Steel::inputs + std::array{p::yield_strength};
  static constexpr std::array outputs{p::cracks, p::cracking_spacing, p::least_drop};

  static void run(Cases<Cracking>& cases) {
    const Steel steel(cases);
    const Real ratio = read_ratio(cases);
    const Real strength = read_strength(cases);
    const Real surplus = read_restraint(cases) - steel.m.n * strength;
    const Real spacing = where(
        surplus > 0.0, max(steel.spacing(strength, ratio), 0.0) / (ratio * surplus), infinity);
    cases.require(Steel::anchorages * steel.bond_length(strength, ratio) <= spacing,
                  p::overlap_at_cracking);
    const Real strain = (steel.m.S(strength, ratio) - steel.m.shrinkage_stress) / steel.m.E;
    cases.require_with(surplus <= 0.0 || strain <= (1 + 1e-12) * read_yield_strain(cases),
                       p::yields_at_cracking, strain);
    const Real shortfall = (steel.m.n * strength - steel.m.shrinkage_stress) / steel.m.E;
    const Real least_drop = where(shortfall == 0.0, 0.0, shortfall / abs(cases[p::expansion]));
    cases.require((abs(least_drop) < infinity || cases[p::expansion] == 0.0) &&
                      (spacing < infinity || surplus <= 0.0),
                  overflow);
    cases.set(p::cracks, where(spacing < infinity, 1.0, 0.0));
    cases.set(p::cracking_spacing, spacing);
    cases.set(p::least_drop, least_drop);
  }
};

/// The steel with which a segment on the point of cracking has a given crack width, or a narrower
/// one if the steel would yield first.
template <class Steel>
struct Allowable : Declaration {
  static constexpr auto name = for_steel<Steel>("crcp.bar_allowable", "crcp.mesh_allowable");
  static constexpr auto inputs =
      std::array{p::crack_width.within(range::positive), p::tensile_strength} + p::materials +
      Steel::inputs + std::array{p::yield_strength};
  static constexpr std::array outputs{p::steel_stress, p::steel_ratio, p::bond_length};

  static void run(Cases<Allowable>& cases) {
    const Steel steel(cases);
    const Real strength = read_strength(cases);
    dowel::check_shrinkage(cases);
    const Real S = steel.allowable_S(cases[p::crack_width], strength);
    Real stress = S - steel.m.shrinkage_stress;
    Real ratio = steel.m.ratio(strength, S);
    cases.require(ratio >= 0.0 && ratio < 1.0, p::narrow_crack);
    if (cases.has(p::yield_strength)) {
      stress = min(stress, cases[p::yield_strength]);
      ratio = steel.m.ratio(strength, stress + steel.m.shrinkage_stress);
      cases.require(ratio >= 0.0 && ratio < 1.0, p::soft_steel);
    }
    check_elastic(cases, stress);
    cases.set(p::steel_stress, stress);
    cases.set(p::steel_ratio, ratio);
    cases.set(p::bond_length, steel.bond_length(strength, ratio));
  }
};

struct CrossWireGive : Declaration {
  static constexpr auto name = "crcp.cross_wire_give";
  static constexpr Quantity diameter = p::wire_diameter.named("diameter");
  static constexpr Quantity modulus = p::bearing_modulus.named("bearing_modulus");
  static constexpr std::array inputs{p::force, diameter, modulus, p::E_steel};
  static constexpr std::array outputs{p::give};

  static void run(Cases<CrossWireGive>& cases) {
    cases.set(p::give, cases[p::force] *
                           wire_flexibility(cases[diameter], cases[modulus], cases[p::E_steel]));
  }
};

constexpr auto& crcp_kernels =
    kernel_table<SteelRatio, Segment<Bars>, Segment<Mesh>, Cracking<Bars>, Cracking<Mesh>,
                 Allowable<Bars>, Allowable<Mesh>, CrossWireGive>;

// The paper's slip does not enter the cracking of concrete with bars.
constexpr std::array crcp_recipes{
    Recipe{Cracking<Bars>::name, {{{Cracking<Bars>::name}}}, {p::as_published.name}}};

}  // namespace
}  // namespace crcp

extern constinit const Topic crcp_topic{crcp::crcp_kernels, crcp::crcp_recipes};

}  // namespace springbed::SPRINGBED_ISA
