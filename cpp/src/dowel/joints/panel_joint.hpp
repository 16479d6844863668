// Two finite panels on a Winkler subgrade, joined by dowel springs. The joint runs along y.
#pragma once

#include "dowel/joints/sharing.hpp"
#include "slabs/solver.hpp"

namespace springbed::SPRINGBED_ISA::dowel {

/// It reports each fault to the cases, and then finds only zeros.
template <class K>
class PanelJoint {
 public:
  PanelJoint(Cases<K>& cases, Index lane, const Row& positions, const Sides& sides, Real radius,
             Real flexibility)
      : cases_(cases), lane_(lane), tyres_(cases.row(p::tyre_radius, lane)) {
    const auto value = [&](Slot<K::inputs> input) {
      return cases.has(input) ? lane_of(cases[input], lane) : 0;
    };
    constexpr double long_panel = 8;  // radii, beyond which the far edge changes no shear by 1e-4
    const double length =
        cases.has(p::panel_length) ? value(p::panel_length) : long_panel * lane_of(radius, lane);
    curvature_ = value(p::curvature);
    if (cases.has(p::curvature)) slabs::check_curvature(cases);
    model_ = {{{Numbers{-length, 0, length}, Numbers{sides.first, sides.last}}},
              value(p::thickness),
              value(p::slab_poisson),
              lane_of(radius, lane),
              value(p::k_subgrade),
              value(p::slab_weight),
              slabs::read_tensionless(cases, p::tensionless, value(p::slab_weight))};
    model_.needs_moments = false;
    for (Index i = 0; i < positions.size; ++i)
      model_.dowels.push_back({{0, 1}, positions[i], infinity, 1 / lane_of(flexibility, lane)});
    if (const Finding found = slabs::fit_dowels(model_); found.condition != nullptr)
      cases.report(p::misplaced_dowel, lane, found.item);
    for (Index w = 0; w < tyres_.size; ++w) {
      if (!not_beyond(2 * tyres_[w], length)) cases.report(p::tyre_off_panel, lane, w);
    }
  }

  /// The tyres touch the joint, from the first panel.
  void find_shears(std::span<const double> wheels, std::span<const double> loads,
                   std::span<double> shears) {
    slabs::Loading loading{{}, curvature_};
    for (Index w = 0; w < tyres_.size; ++w)
      loading.patches.discs.push_back({{-tyres_[w], wheels[w]}, tyres_[w], loads[w]});
    std::ranges::fill(shears, 0);
    if (solve(loading)) std::ranges::copy(solution_.dowel_shears, shears.begin());
  }

  /// The unloaded edge's deflection over the loaded one's, of what the last wheels added.
  double efficiency(double wheel) {
    const auto deflections = [&]() -> slabs::Pair {
      const auto at = [&](slabs::p::Side side) {
        return solution_.at({0, wheel}, side, slabs::Wanted::deflection).w;
      };
      return {at(slabs::p::Side::left), at(slabs::p::Side::right)};
    };
    if (cases_.failed()) return 0;
    const slabs::Pair loaded = deflections();
    slabs::Pair resting{model_.weight / model_.k, model_.weight / model_.k};
    if (curvature_ != 0) {
      if (!solve({{}, curvature_})) return 0;
      resting = deflections();
    }
    return (loaded[1] - resting[1]) / (loaded[0] - resting[0]);
  }

 private:
  bool solve(const slabs::Loading& loading) {
    return !cases_.failed() && cases_.passes(lane_, solver_.solve(model_, loading, solution_));
  }

  Cases<K>& cases_;
  Index lane_;
  Row tyres_;
  double curvature_;
  slabs::Model model_;
  slabs::Solver solver_;
  slabs::Solution solution_;
};

}  // namespace springbed::SPRINGBED_ISA::dowel
