#include "halfspace/elastic.hpp"
#include "halfspace/layers.hpp"
#include "halfspace/vertical.hpp"

namespace springbed::SPRINGBED_ISA {
namespace halfspace {
namespace {

constexpr auto field = p::loads + std::array{p::x, p::y, p::z};

struct OnSite : Declaration {
  struct Memory {
    const double* table = nullptr;
  };
};

template <class K>
Site read_site(const Cases<K>& cases, OnSite::Memory& memory) {
  if (memory.table == nullptr) {
    memory.table = cases.shared([&](SharedTable& table) {
      const Loads loads = cases.template group<p::loads>();
      tabulate(loads, make_room(table, table_size(loads)));
    });
  }
  return {cases.template group<p::loads>(), memory.table};
}

template <class K>
FieldPoints read_points(Cases<K>& cases, const Loads& loads, Real z) {
  FieldPoints at{cases[p::x], cases[p::y], z, 0.0, cases.size()};
  if (all(z > rounding_at(z, Real(largest_size)))) [[likely]]
    return at;
  at.size = smallest_size(loads);
  at.z = beyond_rounding(z, Real(0.0), at.size);
  for (Index i = 0; i < loads[p::force].size(); ++i) {
    const Mask at_load = same_place(loads[p::point_x][i], at.x, at.size) &&
                         same_place(loads[p::point_y][i], at.y, at.size);
    cases.require(at.z > 0.0 || !at_load, p::at_point_load);
  }
  return at;
}

struct VerticalStress : OnSite {
  static constexpr auto name = "halfspace.vertical_stress";
  static constexpr auto inputs =
      field + std::array{p::model,
                         p::poisson.within(range::compressible)
                             .or_none()
                             .rule(Rule::exactly_for, p::model, "westergaard"),
                         p::concentration.or_none().rule(Rule::exactly_for, p::model, "frohlich")};
  static constexpr std::array outputs{p::zz};

  SPRINGBED_FLATTEN static void run(Cases<VerticalStress>& cases, Memory& memory) {
    const Site site = read_site(cases, memory);
    FieldPoints at = read_points(cases, site.loads, cases[p::z]);
    if (cases.has(p::poisson)) at.z *= sqrt(westergaard_ratio(cases[p::poisson]));
    const double classical = cases.has(p::poisson) ? 1 : 3;
    const Real n = cases.has(p::concentration) ? cases[p::concentration] : Real(classical);
    cases.set(p::zz, vertical_stress(site, at, n));
  }
};

struct AllStresses : OnSite {
  static constexpr auto name = "halfspace.stress";
  static constexpr auto inputs = field + std::array{p::poisson};
  static constexpr std::array outputs{p::xx, p::yy, p::zz, p::xy, p::xz, p::yz};

  static void run(Cases<AllStresses>& cases, Memory& memory) {
    const Site site = read_site(cases, memory);
    const Stress found =
        stress(site, read_points(cases, site.loads, cases[p::z]), cases[p::poisson]);
    cases.set(p::xx, found.xx);
    cases.set(p::yy, found.yy);
    cases.set(p::zz, found.zz);
    cases.set(p::xy, found.xy);
    cases.set(p::xz, found.xz);
    cases.set(p::yz, found.yz);
  }
};

struct Deflection : OnSite {
  static constexpr auto name = "halfspace.deflection";
  static constexpr auto inputs = field + std::array{p::E, p::poisson};
  static constexpr std::array outputs{p::deflection};

  static void run(Cases<Deflection>& cases, Memory& memory) {
    const Site site = read_site(cases, memory);
    const Potentials found = potentials(site, read_points(cases, site.loads, cases[p::z]));
    cases.set(p::deflection, found.deflection(cases[p::E], cases[p::poisson]));
  }
};

struct Settlement : OnSite {
  static constexpr auto name = "halfspace.settlement";
  static constexpr auto inputs = p::loads + std::array{p::x, p::y} + p::layers;
  static constexpr std::array outputs{p::settlement};

  static void run(Cases<Settlement>& cases, Memory& memory) {
    const Site site = read_site(cases, memory);
    const FieldPoints at = read_points(cases, site.loads, 0.0);
    cases.set(p::settlement,
              steinbrenner_settlement(read_layers(cases), [&](auto& depths, auto& found) {
                find_potentials(site, at, depths, found);
              }));
  }
};

constexpr std::array halfspace_recipes{
    Recipe{Settlement::name, {{{"halfspace._check_settlement"}, {Settlement::name}}}}};

}  // namespace
}  // namespace halfspace

extern constinit const Topic halfspace_topic{
    kernel_table<halfspace::VerticalStress, halfspace::AllStresses, halfspace::Deflection,
                 halfspace::Settlement>,
    halfspace::halfspace_recipes};

}  // namespace springbed::SPRINGBED_ISA
