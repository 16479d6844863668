// The kernels for deflection, stress and strain in layered ground. They read and check the inputs,
// and fields.hpp has the mechanics.
#include "batch/table.hpp"
#include "ground/fields.hpp"
#include "halfspace/elastic.hpp"
#include "halfspace/reach.hpp"
#include "halfspace/region.hpp"
#include "halfspace/steinbrenner.hpp"

namespace springbed::SPRINGBED_ISA {
namespace ground {
namespace {

constexpr auto ground_inputs = p::layers + std::array{p::load_depth};

/// A layered system is costly to change, so its inputs are the outer ones.
constexpr auto field_inputs(const Quantity& depth) {
  return p::loads + outer(ground_inputs) + std::array{p::x, p::y} + outer(std::array{depth}) +
         std::array{p::side};
}

/// A load may be at most this many times as wide as the top layer's `uniform_depth`. Under a wider
/// one, that layer's compression is lost in rounding. The message `p::too_wide` quotes this value.
constexpr double max_load_width_ratio = 1e9;

struct SystemsMemory : halfspace::OnSite::Memory {
  LaneSystems layered;
  /// If all the lanes of `layered` belong to one row of the batch, this is its number.
  Index row = -1;
  /// Once `layered` has been read, `z` and `load_depth` are the inputs that it was read for.
  bool has_been_read = false;
  Real z{0.0}, load_depth{0.0};
};

template <FieldKind kind>
struct FieldKernel : Declaration {
  struct Memory : SystemsMemory {
    DirectIntegrator integrator{kind};
  };
};

/// Reads the systems of these cases into `memory.layered`, unless it holds them already. Returns
/// false if a depth is refused.
template <class K>
bool read_systems(Cases<K>& cases, SystemsMemory& memory, const LayerRows& layers, Real load_depth,
                  Real z, p::Side side) {
  const NestPlace place = cases.nest_place();
  const bool is_one_row = place.column + cases.size() <= place.nest.width;
  if (is_one_row && place.row == memory.row) return true;
  if (memory.has_been_read && layers.are_alike() &&
      all(z == memory.z && load_depth == memory.load_depth))
    return true;
  memory.row = -1;
  memory.has_been_read = false;
  // Each row that the vector touches is read at its first lane.
  for (Index lane = 0; lane < cases.size();
       lane += place.nest.width - (lane == 0 ? place.column : 0)) {
    LayeredSystem& system = memory.layered.start_at(lane);
    layers.read(lane, system.layers);
    if (!cases.passes(lane, system.set_depths(lane_of(load_depth, lane), lane_of(z, lane), side)))
      return false;
  }
  memory.layered.gather();
  memory.row = is_one_row ? place.row : -1;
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

/// Calls `write(ground)` for the systems that have been read, unless a load is refused.
template <class K, class Write>
void under_loads(Cases<K>& cases, typename K::Memory& memory, const Site& site,
                 const FieldPoints& at, const Write& write) {
  if (!require_resolvable_layer(cases, memory.layered, site, at) || cases.failed()) return;
  const DirectIntegrals direct =
      memory.integrator.integrate(memory.layered, site.loads, cases.onward(p::x),
                                  cases.onward(p::y), cases.nest_place(), cases.size());
  write(LoadedLayers{memory.layered, site, at, direct});
}

/// The same for a kernel that takes the `field_inputs`.
template <class K, class Write>
void at_field_points(Cases<K>& cases, typename K::Memory& memory, const Write& write) {
  if (!read_systems(cases, memory, LayerRows::of(cases), cases[p::load_depth], cases[p::z],
                    cases.template choice<p::Side>(p::side)))
    return;
  const Site site = halfspace::read_site(cases, memory);
  const FieldPoints at = halfspace::read_points(
      cases, site.loads, memory.layered.distance_from_loads, p::at_point_load, p::at_line_load);
  under_loads(cases, memory, site, at, write);
}

struct LayeredDeflection : FieldKernel<FieldKind::deflection> {
  static constexpr auto name = "ground.deflection";
  static constexpr auto inputs = field_inputs(p::z.or_else(0));
  static constexpr std::array outputs{p::deflection};

  static void run(Cases<LayeredDeflection>& cases, Memory& memory) {
    at_field_points(cases, memory, [&](const LoadedLayers& ground) {
      if (halfspace::require_ends(cases, ground.site.loads, ground.layered.has_base))
        cases.set(p::deflection, deflection(ground));
    });
  }
};

struct LayeredVerticalStress : FieldKernel<FieldKind::vertical_stress> {
  static constexpr auto name = "ground.vertical_stress";
  static constexpr auto inputs = field_inputs(p::z);
  static constexpr std::array outputs{p::zz};

  static void run(Cases<LayeredVerticalStress>& cases, Memory& memory) {
    at_field_points(cases, memory,
                    [&](const LoadedLayers& ground) { cases.set(p::zz, vertical_stress(ground)); });
  }
};

struct LayeredStress : FieldKernel<FieldKind::stress> {
  static constexpr auto name = "ground.stress";
  static constexpr auto inputs = field_inputs(p::z);
  static constexpr auto outputs = p::stresses;

  static void run(Cases<LayeredStress>& cases, Memory& memory) {
    at_field_points(cases, memory, [&](const LoadedLayers& ground) {
      halfspace::write_tensor(cases, stress(ground));
    });
  }
};

struct LayeredStrain : FieldKernel<FieldKind::stress> {
  static constexpr auto name = "ground.strain";
  static constexpr auto inputs = field_inputs(p::z);
  static constexpr auto outputs = p::strains;

  static void run(Cases<LayeredStrain>& cases, Memory& memory) {
    at_field_points(cases, memory, [&](const LoadedLayers& ground) {
      halfspace::write_tensor(
          cases, halfspace::strain_of(stress(ground), ground.layered.E, ground.layered.poisson));
    });
  }
};

/// The deflection of one case at any points of its loads' plane, which fill whole vectors.
class DeflectionOfCase {
 public:
  explicit DeflectionOfCase(const LayeredSystem& system) {
    layered_.start_at(0) = system;
    layered_.gather();
  }

  Real operator()(const Site& site, const FieldPoints& at) {
    // Each vector of points is a tile of one row.
    const Lanes x = to_lanes(at.x), y = to_lanes(at.y);
    const DirectIntegrals direct =
        integrator_.integrate(layered_, site.loads, {x.data(), lanes, 1}, {y.data(), lanes, 1},
                              {.nest = {.width = lanes}, .row = rows_++, .column = 0}, lanes);
    return deflection({layered_, site, at, direct});
  }

 private:
  LaneSystems layered_;
  DirectIntegrator integrator_{FieldKind::deflection};
  Index rows_ = 0;
};

struct LayeredMean : Declaration {
  static constexpr auto name = "ground.mean_deflection";
  static constexpr auto inputs = p::loads + ground_inputs + p::area;
  static constexpr std::array outputs{p::mean_deflection};
  static constexpr double cost = 100'000;
  using Memory = SystemsMemory;

  /// Over a rigid base the deflection dies out exponentially, until only the error of its remainder
  /// is left. Without a base it never falls so low.
  static halfspace::FieldError error_of(const LayeredSystem& system) {
    if (system.base() == infinity) return {};
    return {.share = 1e-9, .distance = 0.5 * system.base()};
  }

  static void run(Cases<LayeredMean>& cases, Memory& memory) {
    const Site site{cases.group<p::loads>()};
    // The loads' widths are the same from any field point.
    const FieldPoints origin{.x = 0.0, .y = 0.0, .z = 0.0, .size = 0.0, .count = cases.size()};
    if (!read_systems(cases, memory, LayerRows::of(cases), cases[p::load_depth],
                      cases[p::load_depth], p::Side::below) ||
        !halfspace::require_ends(cases, site.loads, memory.layered.has_base) ||
        !require_resolvable_layer(cases, memory.layered, site, origin))
      return;
    halfspace::write_means(cases, [&](Index lane) {
      const LayeredSystem& system = memory.layered.system(lane);
      return std::pair{DeflectionOfCase(system), error_of(system)};
    });
  }
};

/// This method belongs to `halfspace`, but is defined here because it needs the layered solution.
struct Settlement : FieldKernel<FieldKind::deflection> {
  static constexpr auto name = "halfspace.settlement";
  static constexpr auto inputs = p::loads + std::array{p::x, p::y} + outer(halfspace::p::layers) +
                                 std::array{halfspace::p::method};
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
               read_systems(cases, memory, layers, /*load_depth=*/0.0, /*z=*/0.0, p::Side::below)) {
      under_loads(cases, memory, site, at, [&](const LoadedLayers& ground) {
        cases.set(p::settlement, deflection(ground));
      });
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
