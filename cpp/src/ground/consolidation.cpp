// Final one-dimensional consolidation under Boussinesq's vertical stress (Terzaghi).
//
// At a depth z, the initial effective stress σ₀ is the weight of the soil above less the pore
// pressure, which is hydrostatic below the water table. The loads act at the founding depth, as on
// the surface of a half-space, and raise the stress to σ₁. The preconsolidation stress σp is the
// greater of OCR σ₀ and the value that is given. The vertical strain is
//
//   ε = (Cr log₁₀(min(σ₁, σp)/σ₀) + Cc log₁₀(max(σ₁/σp, 1)))/(1 + e₀)     in a layer with a Cc,
//   ε = mv (σ₁ - σ₀)                                                     in any other.
//
// Cc and Cr are the compression and recompression indices, e₀ is the initial void ratio, OCR is the
// overconsolidation ratio, and mv is the coefficient of volume change.
//
// A layer's compression is ∫ ε dz over its part below the loads, and the settlement is their sum.
// The integral is adaptive, or is the midpoint rule if a number of slices is given.
#include "batch/table.hpp"
#include "ground/layers.hpp"
#include "halfspace/site.hpp"
#include "halfspace/vertical.hpp"
#include "math/adaptive.hpp"

namespace springbed::SPRINGBED_ISA {
namespace ground {
namespace {

/// The adaptive integral of the strain has this relative tolerance, which is a tenth of the error
/// that docs/ground.md promises.
constexpr double strain_tolerance = 1e-9;
/// A layer with a Cc but no Cr cannot swell, so unloading it is refused. Unloading by less than
/// this tuned fraction of σ₀ is let pass, which trades a small error for fewer needless refusals.
constexpr double negligible_unloading = 1e-3;
/// No soil is more than this many times as heavy as water, so a greater ratio suggests mixed units.
constexpr double max_specific_gravity = 4;

/// `table` is the depth of the water table, which is infinite in dry ground.
struct Water {
  double table, unit_weight;
};

/// This is one layer, which need not be compressible. A property that is not given is zero, except
/// that OCR is then 1.
struct SoilLayer {
  double top, thickness;
  /// This is the total vertical stress at its top.
  double overburden;
  double unit_weight, Cc, Cr, void_ratio, OCR, preconsolidation, mv;

  [[nodiscard]] double bottom() const { return top + thickness; }

  [[nodiscard]] bool compresses() const { return Cc + mv > 0; }

  template <class V>
  [[nodiscard]] V effective_stress(V z, const Water& water) const {
    return overburden + unit_weight * (z - top) - water.unit_weight * max(z - water.table, V(0.0));
  }

  /// Returns ε, given σ₀ and σ₁ - σ₀. It uses log1p, so that a faint load keeps its digits.
  [[nodiscard]] Real strain(Real initial, Real increase) const {
    if (Cc == 0) return mv * increase;
    // This is the preconsolidation margin σp - σ₀.
    const Real margin = max(OCR * initial, preconsolidation) - initial;
    const Real recompression = log1p(min(increase, margin) / initial);
    const Real virgin = log1p(max(increase - margin, 0.0) / (initial + margin));
    return (Cr * recompression + Cc * virgin) * (std::numbers::log10e / (1 + void_ratio));
  }

  /// Returns what is wrong with its properties, or null. Its weight is needed if it or a layer
  /// below has a Cc, since the strain then depends on σ₀.
  [[nodiscard]] const Condition* fault(const Water& water, bool needs_weight) const {
    if (mv > 0 && Cc + Cr > 0) return &p::two_laws;
    if (Cr > Cc) return &p::swapped_indices;
    if (OCR > 1 && preconsolidation > 0) return &p::two_pasts;
    if ((OCR > 1 || preconsolidation > 0) && Cr == 0 && compresses()) return &p::idle_past;
    if (Cc > 0 && void_ratio == 0) return &p::no_voids;
    if (needs_weight && unit_weight == 0) return &p::no_weight;
    const bool is_submerged = !not_beyond(bottom(), water.table);
    return needs_weight && is_submerged && unit_weight <= water.unit_weight ? &p::floats : nullptr;
  }
};

/// Integrates the strain by the midpoint rule, on equal slices.
double sum_of_slices(const std::function<Real(Real)>& strain, double top, double bottom,
                     double slices) {
  // An interrupt is looked for once in so many slices, which makes its cost negligible.
  constexpr Index slices_per_checkpoint = 1024;
  Real sum(0.0);
  for (Index first = 0; first < static_cast<Index>(slices); first += lanes) {
    const Real middle =
        from_lanes([&](Index lane) { return static_cast<double>(first + lane) + 0.5; });
    sum += where(middle < slices,
                 strain(top + min(middle, slices - 0.5) * ((bottom - top) / slices)), 0.0);
    if (first % slices_per_checkpoint == 0) checkpoint();
  }
  return sum_of_lanes(sum) * (bottom - top) / slices;
}

/// Integrates the strain adaptively, in two parts, since σ₀ has a kink at the depth `water_table`.
/// The layer's `thickness` only sets the scale on which that depth counts as equal to `top`.
double integrate_strain(const std::function<Real(Real)>& strain, double top, double bottom,
                        double water_table, double thickness) {
  double kink = clamp(water_table, top, max(top, bottom));
  if (same_place(kink, top, thickness)) kink = top;
  double sum = 0;
  for (const auto& [from, to] : {std::pair(top, kink), std::pair(kink, bottom)})
    sum += to > from ? integrate(strain, from, to, strain_tolerance).value : 0;
  return sum;
}

struct Consolidation : Declaration {
  static constexpr auto name = "ground.consolidation";
  static constexpr auto inputs = p::loads + std::array{p::x, p::y} + p::clay;
  static constexpr std::array outputs{p::settlement, p::by_layer, p::initial_stress,
                                      p::added_stress};
  static constexpr double cost = 5'000;

  /// Returns the layers of one case, from the surface down.
  static std::vector<SoilLayer> read_layers(const Cases<Consolidation>& cases, Index lane) {
    std::vector<SoilLayer> layers(cases.rows(p::clay_thickness).size());
    double top = 0, overburden = 0;
    for (Index i = 0; i < std::ssize(layers); ++i) {
      const auto of_layer = [&](Slot<inputs> input) { return cases.row(input, lane)[i]; };
      layers[i] = {.top = top,
                   .thickness = of_layer(p::clay_thickness),
                   .overburden = overburden,
                   .unit_weight = of_layer(p::unit_weight),
                   .Cc = of_layer(p::Cc),
                   .Cr = of_layer(p::Cr),
                   .void_ratio = of_layer(p::void_ratio),
                   .OCR = of_layer(p::OCR),
                   .preconsolidation = of_layer(p::preconsolidation),
                   .mv = of_layer(p::mv)};
      top += layers[i].thickness;
      overburden += layers[i].thickness * layers[i].unit_weight;
    }
    return layers;
  }

  static Finding check(std::span<const SoilLayer> layers, const Water& water,
                       double founding_depth) {
    bool needs_weight = false, compresses = false;
    for (Index i = std::ssize(layers); i-- > 0;) {
      needs_weight |= layers[i].Cc > 0;
      compresses |= layers[i].compresses();
      if (const Condition* fault = layers[i].fault(water, needs_weight)) return {fault, 0, i};
    }
    if (!compresses) return {&p::nothing_compresses};
    const double base = layers.back().bottom();
    return {not_beyond(base, founding_depth) ? &p::founded_below : nullptr, 0, no_item, {base}};
  }

  /// Warns if layer i is underconsolidated, and refuses a compression that exceeds its voids.
  static void check_compression(Cases<Consolidation>& cases, Index lane, Index i,
                                const SoilLayer& layer, const Water& water, double compression) {
    const double deepest = layer.effective_stress(layer.bottom(), water);
    if (layer.preconsolidation > 0 && !not_beyond(deepest, layer.preconsolidation))
      cases.report(p::underconsolidated, lane, i, {deepest});
    // Without a void ratio, only the thickness limits the compression.
    const double porosity = layer.void_ratio > 0 ? layer.void_ratio / (1 + layer.void_ratio) : 1;
    if (compression > porosity * layer.thickness)
      cases.report(p::voids_closed, lane, i, {compression});
  }

  /// Writes the results of each layer of one case, and returns its settlement.
  static double settlement_of(Cases<Consolidation>& cases, Index lane) {
    const auto of_case = [&](Slot<inputs> input) { return lane_of(cases[input], lane); };
    const Water water{cases.has(p::water_table) ? of_case(p::water_table) : infinity,
                      cases.has(p::water_unit_weight) ? of_case(p::water_unit_weight) : 0};
    const double founding_depth = of_case(p::founding_depth);
    const std::vector<SoilLayer> layers = read_layers(cases, lane);
    if (!cases.passes(lane, check(layers, water, founding_depth))) return 0;
    const bool has_Cc = std::ranges::any_of(layers, [](auto& layer) { return layer.Cc > 0; });
    if (has_Cc && !cases.has(p::water_table)) cases.report(p::no_water_table, lane);
    if (water.table < infinity && water.unit_weight == 0) cases.report(p::weightless_water, lane);
    if (cases.failed()) return 0;
    const halfspace::SiteOfCase site(cases, lane);
    // `below`, `top` and `bottom` are depths below the loads.
    const auto added_stress = [&](Real below) {
      return vertical_stress(site.site(), site.points(of_case(p::x), of_case(p::y), below),
                             boussinesq_concentration);
    };
    double total = 0;
    // σ₀ is known only as far down as every layer has a unit weight.
    bool knows_stress = true;
    for (Index i = 0; i < std::ssize(layers); ++i) {
      const SoilLayer& layer = layers[i];
      knows_stress &= layer.unit_weight > 0;
      if (water.table < infinity && layer.unit_weight > max_specific_gravity * water.unit_weight)
        cases.report(p::odd_water, lane, i);
      const auto strain = [&](Real below) {
        const Real increase = added_stress(below);
        const Real initial = layer.effective_stress(founding_depth + below, water);
        if (const Mask is_lifted = initial + increase <= 0.0; knows_stress && any(is_lifted)) {
          const double depth = founding_depth + highest_lane(where(is_lifted, below, 0.0));
          cases.report(p::lifts_soil, lane, no_item, {depth});
        }
        if (layer.Cc > 0 && layer.Cr == 0 && any(increase < -negligible_unloading * initial))
          cases.report(p::no_swelling, lane, i);
        return layer.strain(initial, increase);
      };
      const double top = max(layer.top - founding_depth, 0),
                   bottom = layer.bottom() - founding_depth;
      double compression = 0;
      if (bottom > top && layer.compresses() && cases.has(p::slices)) {
        compression = sum_of_slices(strain, top, bottom, of_case(p::slices));
      } else if (layer.compresses()) {
        compression =
            integrate_strain(strain, top, bottom, water.table - founding_depth, layer.thickness);
      }
      check_compression(cases, lane, i, layer, water, compression);
      const auto put = [&](Slot<outputs> output, double value) {
        if (!all_finite(value)) cases.report(overflow, lane);
        if (cases.wants(output)) cases.results(output, lane)[i] = value;
      };
      // The stresses are reported at the middle of the layer's part below the loads, if it has one.
      const bool is_loaded = !not_beyond(layer.bottom(), founding_depth);
      const double middle =
          is_loaded ? founding_depth + 0.5 * (top + bottom) : layer.top + 0.5 * layer.thickness;
      put(p::by_layer, compression);
      put(p::initial_stress, knows_stress ? layer.effective_stress(middle, water) : 0);
      put(p::added_stress, is_loaded ? lane_of(added_stress(0.5 * (top + bottom)), 0) : 0);
      total += compression;
    }
    return total;
  }

  static void run(Cases<Consolidation>& cases) {
    // The strain cannot be integrated at a point or line load that touches a compressible layer.
    // `read_points` refuses that, given the distance from the loads down to the first such layer.
    Real top(0.0), clearance(infinity);
    for (Index i = 0; i < cases.rows(p::clay_thickness).size(); ++i) {
      const Real bottom = top + cases.rows(p::clay_thickness)[i];
      const Mask counts =
          cases.rows(p::Cc)[i] + cases.rows(p::mv)[i] > 0.0 && bottom > cases[p::founding_depth];
      clearance =
          where(counts, min(clearance, max(top - cases[p::founding_depth], 0.0)), clearance);
      top = bottom;
    }
    // `top` is now the base's depth, which keeps the distance finite if there is no such layer.
    halfspace::read_points(cases, cases.group<p::loads>(), min(clearance, top));
    Lanes totals{};
    for (Index lane = 0; lane < cases.size() && !cases.failed(); ++lane)
      totals[lane] = settlement_of(cases, lane);
    cases.set(p::settlement, load(totals.data()));
  }
};

}  // namespace
}  // namespace ground

extern constinit const Topic consolidation_topic{kernel_table<ground::Consolidation>};

}  // namespace springbed::SPRINGBED_ISA
