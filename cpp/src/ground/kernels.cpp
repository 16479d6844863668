// The kernels for deflection, stress and strain in layered ground. They read and check the inputs,
// and fields.hpp has the mechanics.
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

constexpr auto loads_and_layers = p::loads + p::layers + std::array{p::load_depth};

/// A load may be at most this many times as wide as the top layer's `uniform_depth`. Under a wider
/// one, that layer's compression is lost in rounding. The message `p::too_wide` quotes this value.
constexpr double max_load_width_ratio = 1e9;

struct LayeredKernel : Declaration {
  struct Memory : halfspace::OnSite::Memory {
    LaneSystems layered;
    /// Once `layered` has been read, `z` and `load_depth` are the inputs that it was read for.
    bool has_been_read = false;
    Real z{0.0}, load_depth{0.0};
  };
};

/// Reads the systems of these cases into `memory.layered`, unless it holds them already. Returns
/// false if a depth is refused.
template <class K>
bool read_systems(Cases<K>& cases, LayeredKernel::Memory& memory, const LayerRows& layers,
                  Real load_depth, Real z, p::Side side) {
  if (memory.has_been_read && layers.are_alike() &&
      all(z == memory.z && load_depth == memory.load_depth))
    return true;
  for (Index lane = 0; lane < lanes; ++lane) {
    LayeredSystem& system = memory.layered.systems[lane];
    layers.read(lane, system.layers);
    if (!cases.passes(lane, system.set_depths(lane_of(load_depth, lane), lane_of(z, lane), side)))
      return false;
  }
  memory.layered.gather();
  memory.has_been_read = true;
  memory.z = z;
  memory.load_depth = load_depth;
  return true;
}

/// Refuses a load that is wider than `max_load_width_ratio` allows.
template <class K>
bool require_resolvable_layer(Cases<K>& cases, const LaneSystems& layered, const Site& site,
                              const FieldPoints& at) {
  const Real widest_load = halfspace::Reach(site, at).size;
  return cases.require(widest_load < max_load_width_ratio * layered.uniform_depth, p::too_wide);
}

/// Calls `write(layered, site, points)`, unless an input is refused.
template <class K, class Write>
void at_field_points(Cases<K>& cases, LayeredKernel::Memory& memory, const Write& write) {
  if (!read_systems(cases, memory, LayerRows::of(cases), cases[p::load_depth], cases[p::z],
                    cases.template choice<p::Side>(p::side)))
    return;
  const Site site = halfspace::read_site(cases, memory);
  const FieldPoints at = halfspace::read_points(
      cases, site.loads, memory.layered.distance_from_loads, p::at_point_load, p::at_line_load);
  if (require_resolvable_layer(cases, memory.layered, site, at) && !cases.failed())
    write(memory.layered, site, at);
}

struct LayeredDeflection : LayeredKernel {
  static constexpr auto name = "ground.deflection";
  static constexpr auto inputs =
      loads_and_layers + std::array{p::x, p::y, p::z.or_else(0), p::side};
  static constexpr std::array outputs{p::deflection};

  static void run(Cases<LayeredDeflection>& cases, Memory& memory) {
    at_field_points(cases, memory,
                    [&](LaneSystems& layered, const Site& site, const FieldPoints& at) {
                      if (halfspace::require_ends(cases, site.loads, layered.has_base))
                        cases.set(p::deflection, deflection(layered, site, at));
                    });
  }
};

constexpr auto stress_inputs = loads_and_layers + std::array{p::x, p::y, p::z, p::side};

struct LayeredVerticalStress : LayeredKernel {
  static constexpr auto name = "ground.vertical_stress";
  static constexpr auto inputs = stress_inputs;
  static constexpr std::array outputs{p::zz};

  static void run(Cases<LayeredVerticalStress>& cases, Memory& memory) {
    at_field_points(cases, memory,
                    [&](auto&... place) { cases.set(p::zz, vertical_stress(place...)); });
  }
};

struct LayeredStress : LayeredKernel {
  static constexpr auto name = "ground.stress";
  static constexpr auto inputs = stress_inputs;
  static constexpr auto outputs = p::stresses;

  static void run(Cases<LayeredStress>& cases, Memory& memory) {
    at_field_points(cases, memory,
                    [&](auto&... place) { halfspace::write_tensor(cases, stress(place...)); });
  }
};

struct LayeredStrain : LayeredKernel {
  static constexpr auto name = "ground.strain";
  static constexpr auto inputs = stress_inputs;
  static constexpr auto outputs = p::strains;

  static void run(Cases<LayeredStrain>& cases, Memory& memory) {
    at_field_points(
        cases, memory, [&](LaneSystems& layered, const Site& site, const FieldPoints& at) {
          halfspace::write_tensor(
              cases, halfspace::strain_of(stress(layered, site, at), layered.E, layered.poisson));
        });
  }
};

struct LayeredMean : LayeredKernel {
  static constexpr auto name = "ground.mean_deflection";
  static constexpr auto inputs = loads_and_layers + p::area;
  static constexpr std::array outputs{p::mean_deflection};
  static constexpr double cost = 100'000;

  static void run(Cases<LayeredMean>& cases, Memory& memory) {
    const Site site{cases.group<p::loads>()};
    // The loads' widths are the same from any field point.
    const FieldPoints origin{.x = 0.0, .y = 0.0, .z = 0.0, .size = 0.0, .count = cases.size()};
    if (!read_systems(cases, memory, LayerRows::of(cases), cases[p::load_depth],
                      cases[p::load_depth], p::Side::below) ||
        !halfspace::require_ends(cases, site.loads, memory.layered.has_base) ||
        !require_resolvable_layer(cases, memory.layered, site, origin))
      return;
    // Each case fills whole vectors with its own quadrature points, so all lanes take its system.
    std::optional<LaneSystems> one_case;
    Index current_lane = -1;
    halfspace::write_means(cases, [&](Index lane, const Site& case_site, const FieldPoints& at) {
      if (std::exchange(current_lane, lane) != lane) {
        // It is made afresh, because its CircleQuadrature has cached the previous case's loads.
        one_case.emplace();
        one_case->systems.fill(memory.layered.systems[lane]);
        one_case->gather();
      }
      return deflection(*one_case, case_site, at);
    });
  }
};

/// This method belongs to `halfspace`, but is defined here because it needs the layered solution.
struct Settlement : LayeredKernel {
  static constexpr auto name = "halfspace.settlement";
  static constexpr auto inputs =
      p::loads + std::array{p::x, p::y} + halfspace::p::layers + std::array{halfspace::p::method};
  static constexpr std::array outputs{p::settlement};

  static void run(Cases<Settlement>& cases, Memory& memory) {
    namespace h = halfspace::p;
    const LayerRows layers{cases.rows(h::thickness), cases.rows(h::E), cases.rows(h::poisson)};
    const Site site = halfspace::read_site(cases, memory);
    const FieldPoints at = halfspace::read_points(cases, site.loads, /*z=*/0.0);
    if (cases.choice<h::Method>(h::method) == h::Method::steinbrenner) {
      cases.set(p::settlement,
                steinbrenner_settlement(site, at, layers.thickness, layers.E, layers.poisson));
    } else if (!cases.failed() &&
               read_systems(cases, memory, layers, /*load_depth=*/0.0, /*z=*/0.0, p::Side::below) &&
               require_resolvable_layer(cases, memory.layered, site, at)) {
      cases.set(p::settlement, deflection(memory.layered, site, at));
    }
  }
};

/// Only the last layer may be infinitely thick, and the depth of its top must be finite.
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

// The deflection is continuous, so its method does not offer the input `side`.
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
