// Final one-dimensional consolidation under Boussinesq's vertical stress (Terzaghi).
#include "batch/table.hpp"
#include "ground/layers.hpp"
#include "halfspace/site.hpp"
#include "halfspace/vertical.hpp"
#include "math/adaptive.hpp"

namespace springbed::SPRINGBED_ISA {
namespace ground {
namespace {

struct Water {
  double table, unit_weight;
};

struct Clay {
  double top, thickness;
  double overburden;  // the total stress at its top
  double unit_weight, Cc, Cr, void_ratio, OCR, preconsolidation, mv;

  [[nodiscard]] double bottom() const { return top + thickness; }

  [[nodiscard]] bool compresses() const { return Cc + mv > 0; }

  template <class V>
  [[nodiscard]] V effective_stress(V z, const Water& water) const {
    return overburden + unit_weight * (z - top) - water.unit_weight * max(z - water.table, V(0.0));
  }

  [[nodiscard]] Real strain(Real before, Real increase) const {
    if (Cc == 0) return mv * increase;
    const Real reserve = max(OCR * before, preconsolidation) - before;
    const Real reloaded = log1p(min(increase, reserve) / before);
    const Real virgin = log1p(max(increase - reserve, 0.0) / (before + reserve));
    return (Cr * reloaded + Cc * virgin) * (std::numbers::log10e / (1 + void_ratio));
  }

  /// `needs_weight` if it, or a layer below, follows a logarithm.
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

/// At the middles of equal slices.
double sum_of_slices(const std::function<Real(Real)>& strain, double top, double bottom,
                     double slices) {
  Real sum(0.0);
  for (Index first = 0; first < static_cast<Index>(slices); first += lanes) {
    const Real middle =
        from_lanes([&](Index lane) { return static_cast<double>(first + lane) + 0.5; });
    sum += where(middle < slices,
                 strain(top + min(middle, slices - 0.5) * ((bottom - top) / slices)), 0.0);
    if (first % 1024 == 0) checkpoint();
  }
  return sum_of_lanes(sum) * (bottom - top) / slices;
}

struct Consolidation : Declaration {
  static constexpr auto name = "ground.consolidation";
  static constexpr auto inputs = p::loads + std::array{p::x, p::y} + p::clay;
  static constexpr std::array outputs{p::settlement, p::by_layer, p::initial_stress,
                                      p::added_stress};
  static constexpr double cost = 5'000;

  static std::vector<Clay> read_clays(const Cases<Consolidation>& cases, Index lane) {
    std::vector<Clay> clays(cases.rows(p::clay_thickness).size());
    double top = 0, overburden = 0;
    for (Index i = 0; i < std::ssize(clays); ++i) {
      const auto own = [&](Slot<inputs> input) { return cases.row(input, lane)[i]; };
      clays[i] = {
          top,        own(p::clay_thickness), overburden,  own(p::unit_weight),      own(p::Cc),
          own(p::Cr), own(p::void_ratio),     own(p::OCR), own(p::preconsolidation), own(p::mv)};
      top += clays[i].thickness;
      overburden += clays[i].thickness * clays[i].unit_weight;
    }
    return clays;
  }

  static Finding check(std::span<const Clay> clays, const Water& water, double founding_depth) {
    bool needs_weight = false, compresses = false;
    for (Index i = std::ssize(clays); i-- > 0;) {
      needs_weight |= clays[i].Cc > 0;
      compresses |= clays[i].compresses();
      if (const Condition* fault = clays[i].fault(water, needs_weight)) return {fault, 0, i};
    }
    if (!compresses) return {&p::nothing_compresses};
    const double base = clays.back().bottom();
    return {not_beyond(base, founding_depth) ? &p::founded_below : nullptr, 0, no_item, {base}};
  }

  /// Fills in the shortening of each layer, and returns their sum.
  static double settle(Cases<Consolidation>& cases, Index lane) {
    const auto own = [&](Slot<inputs> input) { return lane_of(cases[input], lane); };
    const Water water{cases.has(p::water_table) ? own(p::water_table) : infinity,
                      cases.has(p::water_unit_weight) ? own(p::water_unit_weight) : 0};
    const double founding_depth = own(p::founding_depth);
    const std::vector<Clay> clays = read_clays(cases, lane);
    if (!cases.passes(lane, check(clays, water, founding_depth))) return 0;
    const bool has_logarithm = std::ranges::any_of(clays, [](auto& clay) { return clay.Cc > 0; });
    if (has_logarithm && !cases.has(p::water_table)) cases.report(p::no_water_table, lane);
    if (water.table < infinity && water.unit_weight == 0) cases.report(p::weightless_water, lane);
    if (cases.failed()) return 0;
    const halfspace::SiteOfCase site(cases, lane);
    const auto added_stress = [&](Real below) {  // the depth below the loads
      return vertical_stress(site.site(), site.points(own(p::x), own(p::y), below), 3.0);
    };
    double total = 0;
    bool is_weighed = true;  // down to here, so that the effective stress is known
    for (Index i = 0; i < std::ssize(clays); ++i) {
      const Clay& clay = clays[i];
      is_weighed &= clay.unit_weight > 0;
      if (water.table < infinity && clay.unit_weight > 4 * water.unit_weight)
        cases.report(p::odd_water, lane, i);
      const auto strain = [&](Real below) {
        const Real increase = added_stress(below);
        const Real before = clay.effective_stress(founding_depth + below, water);
        if (const Mask is_lifted = before + increase <= 0.0; is_weighed && any(is_lifted)) {
          const double depth = founding_depth + highest_lane(where(is_lifted, below, 0.0));
          cases.report(p::lifts_soil, lane, no_item, {depth});
        }
        if (clay.Cc > 0 && clay.Cr == 0 && any(increase < -1e-3 * before))
          cases.report(p::no_swelling, lane, i);
        return clay.strain(before, increase);
      };
      const double top = max(clay.top - founding_depth, 0), bottom = clay.bottom() - founding_depth;
      double shortening = 0;
      if (bottom > top && clay.compresses() && cases.has(p::slices)) {
        shortening = sum_of_slices(strain, top, bottom, own(p::slices));
      } else if (clay.compresses()) {
        double wet = clamp(water.table - founding_depth, top, max(top, bottom));
        if (same_place(wet, top, clay.thickness)) wet = top;
        for (const auto& [from, to] : {std::pair(top, wet), std::pair(wet, bottom)})
          shortening += to > from ? integrate(strain, from, to, 1e-9).value : 0;
      }
      const double deepest = clay.effective_stress(clay.bottom(), water);
      if (clay.preconsolidation > 0 && !not_beyond(deepest, clay.preconsolidation))
        cases.report(p::underconsolidated, lane, i, {deepest});
      const double voids = clay.void_ratio > 0 ? clay.void_ratio / (1 + clay.void_ratio) : 1;
      if (shortening > voids * clay.thickness) cases.report(p::voids_closed, lane, i, {shortening});
      const auto put = [&](Slot<outputs> output, double value) {
        if (!all_finite(value)) cases.report(overflow, lane);
        if (cases.wants(output)) cases.results(output, lane)[i] = value;
      };
      const bool is_loaded = !not_beyond(clay.bottom(), founding_depth);
      const double middle =
          is_loaded ? founding_depth + 0.5 * (top + bottom) : clay.top + 0.5 * clay.thickness;
      put(p::by_layer, shortening);
      put(p::initial_stress, is_weighed ? clay.effective_stress(middle, water) : 0);
      put(p::added_stress, is_loaded ? lane_of(added_stress(0.5 * (top + bottom)), 0) : 0);
      total += shortening;
    }
    return total;
  }

  static void run(Cases<Consolidation>& cases) {
    Real top(0.0), gap(infinity);  // from the loads to the first layer that compresses
    for (Index i = 0; i < cases.rows(p::clay_thickness).size(); ++i) {
      const Real bottom = top + cases.rows(p::clay_thickness)[i];
      const Mask counts =
          cases.rows(p::Cc)[i] + cases.rows(p::mv)[i] > 0.0 && bottom > cases[p::founding_depth];
      gap = where(counts, min(gap, max(top - cases[p::founding_depth], 0.0)), gap);
      top = bottom;
    }
    halfspace::read_points(cases, cases.group<p::loads>(), min(gap, top));
    Lanes totals{};
    for (Index lane = 0; lane < cases.size() && !cases.failed(); ++lane)
      totals[lane] = settle(cases, lane);
    cases.set(p::settlement, load(totals.data()));
  }
};

}  // namespace
}  // namespace ground

extern constinit const Topic consolidation_topic{kernel_table<ground::Consolidation>};

}  // namespace springbed::SPRINGBED_ISA
