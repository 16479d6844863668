#include <optional>

#include "batch/table.hpp"
#include "ground/fields.hpp"
#include "halfspace/elastic.hpp"
#include "halfspace/reach.hpp"
#include "halfspace/region.hpp"
#include "halfspace/steinbrenner.hpp"

namespace springbed::SPRINGBED_ISA {
namespace ground {
namespace {

constexpr auto loaded = p::loads + p::layers + std::array{p::load_depth};

struct InLayers : Declaration {
  struct Memory : halfspace::OnSite::Memory {
    Levels levels;
    // While the ground is alike: the depths for which `levels` stand.
    Real z{-1.0}, load_depth{-1.0};
  };
};

/// Makes `memory.levels` those of these cases, unless something is wrong with them.
template <class K>
bool read_levels(Cases<K>& cases, InLayers::Memory& memory, const LayerRows& layers,
                 Real load_depth, Real z, p::Side side) {
  if (layers.are_alike() && all(z == memory.z && load_depth == memory.load_depth)) return true;
  for (Index lane = 0; lane < lanes; ++lane) {
    Sounding& sounding = memory.levels.soundings[lane];
    layers.read(lane, sounding.layers);
    if (!cases.passes(lane, sounding.place(lane_of(load_depth, lane), lane_of(z, lane), side)))
      return false;
  }
  memory.levels.gather();
  memory.z = z;
  memory.load_depth = load_depth;
  return true;
}

/// Refuses a load under which the top layer's shortening is lost in rounding.
template <class K>
bool require_depth(Cases<K>& cases, const Levels& levels, const Site& site, const FieldPoints& at) {
  return cases.require(halfspace::Reach(site, at).size < 1e9 * levels.even_depth, p::too_wide);
}

/// Calls `write(levels, site, points)`, unless something is wrong.
template <class K, class Write>
void at_points(Cases<K>& cases, InLayers::Memory& memory, const Write& write) {
  if (!read_levels(cases, memory, LayerRows::of(cases), cases[p::load_depth], cases[p::z],
                   cases.template choice<p::Side>(p::side)))
    return;
  const Site site = halfspace::read_site(cases, memory);
  const FieldPoints at = halfspace::read_points(cases, site.loads, memory.levels.gap,
                                                p::at_point_load, p::at_line_load);
  if (require_depth(cases, memory.levels, site, at) && !cases.failed())
    write(memory.levels, site, at);
}

struct LayeredDeflection : InLayers {
  static constexpr auto name = "ground.deflection";
  static constexpr auto inputs = loaded + std::array{p::x, p::y, p::z.or_else(0), p::side};
  static constexpr std::array outputs{p::deflection};

  static void run(Cases<LayeredDeflection>& cases, Memory& memory) {
    at_points(cases, memory, [&](Levels& levels, const Site& site, const FieldPoints& at) {
      if (halfspace::require_ends(cases, site.loads, levels.has_base))
        cases.set(p::deflection, deflection(levels, site, at));
    });
  }
};

constexpr auto inside = loaded + std::array{p::x, p::y, p::z, p::side};

struct LayeredVerticalStress : InLayers {
  static constexpr auto name = "ground.vertical_stress";
  static constexpr auto inputs = inside;
  static constexpr std::array outputs{p::zz};

  static void run(Cases<LayeredVerticalStress>& cases, Memory& memory) {
    at_points(cases, memory, [&](auto&... place) { cases.set(p::zz, vertical_stress(place...)); });
  }
};

struct LayeredStress : InLayers {
  static constexpr auto name = "ground.stress";
  static constexpr auto inputs = inside;
  static constexpr auto outputs = p::stresses;

  static void run(Cases<LayeredStress>& cases, Memory& memory) {
    at_points(cases, memory,
              [&](auto&... place) { halfspace::write_tensor(cases, stress(place...)); });
  }
};

struct LayeredStrain : InLayers {
  static constexpr auto name = "ground.strain";
  static constexpr auto inputs = inside;
  static constexpr auto outputs = p::strains;

  static void run(Cases<LayeredStrain>& cases, Memory& memory) {
    at_points(cases, memory, [&](Levels& levels, const Site& site, const FieldPoints& at) {
      halfspace::write_tensor(
          cases, halfspace::strain_of(stress(levels, site, at), levels.E, levels.poisson));
    });
  }
};

struct LayeredMean : InLayers {
  static constexpr auto name = "ground.mean_deflection";
  static constexpr auto inputs = loaded + p::area;
  static constexpr std::array outputs{p::mean_deflection};
  static constexpr double cost = 100'000;

  static void run(Cases<LayeredMean>& cases, Memory& memory) {
    const Site site{cases.group<p::loads>()};
    if (!read_levels(cases, memory, LayerRows::of(cases), cases[p::load_depth],
                     cases[p::load_depth], p::Side::below) ||
        !halfspace::require_ends(cases, site.loads, memory.levels.has_base) ||
        !require_depth(cases, memory.levels, site, {0.0, 0.0, 0.0, 0.0, cases.size()}))
      return;
    std::optional<Levels> own;
    Index own_lane = -1;
    halfspace::write_means(cases, [&](Index lane, const Site& its_site, const FieldPoints& at) {
      if (std::exchange(own_lane, lane) != lane) {
        own.emplace();  // since its wheels remember the last lane's loads
        own->soundings.fill(memory.levels.soundings[lane]);
        own->gather();
      }
      return deflection(*own, its_site, at);
    });
  }
};

/// A function of the half-space's, which is here since it needs the layers' solution.
struct Settlement : InLayers {
  static constexpr auto name = "halfspace.settlement";
  static constexpr auto inputs =
      p::loads + std::array{p::x, p::y} + halfspace::p::layers + std::array{halfspace::p::method};
  static constexpr std::array outputs{p::settlement};

  static void run(Cases<Settlement>& cases, Memory& memory) {
    namespace h = halfspace::p;
    const LayerRows layers{cases.rows(h::thickness), cases.rows(h::E), cases.rows(h::poisson)};
    const Site site = halfspace::read_site(cases, memory);
    const FieldPoints at = halfspace::read_points(cases, site.loads, 0.0);
    if (cases.choice<h::Method>(h::method) == h::Method::steinbrenner) {
      cases.set(p::settlement,
                steinbrenner_settlement(site, at, layers.thickness, layers.E, layers.poisson));
    } else if (!cases.failed() && read_levels(cases, memory, layers, 0.0, 0.0, p::Side::below) &&
               require_depth(cases, memory.levels, site, at)) {
      cases.set(p::settlement, deflection(memory.levels, site, at));
    }
  }
};

struct CheckLayers : Declaration {
  static constexpr auto name = "ground._check_layers";
  static constexpr auto inputs = p::layers + std::array{p::layer_units};

  /// Warns of a modulus in MPa or ksi that is read as kPa or psi. One that rises with depth may
  /// rightly start from next to nothing.
  static void check_moduli(Cases<CheckLayers>& cases) {
    constexpr double softest_in_kPa = 150;
    const UnitSystem unit = unit_system(cases.choice<std::size_t>(p::layer_units));
    const double softest = softest_in_kPa * unit.kilonewton / square(unit.metre);
    const Rows E = cases.rows(p::E), gradient = cases.rows(p::E_gradient);
    for (Index i = 0; i < E.size(); ++i)
      cases.require(E[i] >= (1 - 1e-12) * softest || gradient[i] > 0.0, p::odd_modulus, i);
  }

  static void run(Cases<CheckLayers>& cases) {
    if (cases.has(p::layer_units)) check_moduli(cases);
    const Rows thickness = cases.rows(p::thickness);
    Real depth(0.0);
    for (Index i = 0; i + 1 < thickness.size(); ++i) {
      cases.require(thickness[i] < infinity, p::below_endless_layer, i);
      depth += thickness[i];
    }
    if (!cases.failed()) cases.require(depth < infinity, overflow);
  }
};

constexpr std::array layer_recipes{
    Recipe{LayeredDeflection::name, {{{LayeredDeflection::name}}}, {p::side.name}},
    Recipe{Settlement::name, {{{"halfspace._check_settlement"}, {Settlement::name}}}}};

}  // namespace
}  // namespace ground

extern constinit const Topic ground_topic{
    kernel_table<ground::LayeredDeflection, ground::LayeredVerticalStress, ground::LayeredStress,
                 ground::LayeredStrain, ground::LayeredMean, ground::Settlement,
                 ground::CheckLayers>,
    ground::layer_recipes};

}  // namespace springbed::SPRINGBED_ISA
