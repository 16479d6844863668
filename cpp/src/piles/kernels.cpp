// Solving laterally loaded piles.
#include "batch/batch.hpp"
#include "batch/table.hpp"
#include "beam/extremes.hpp"
#include "beam/nonlinear/results.hpp"
#include "piles/inputs.hpp"

namespace springbed::SPRINGBED_ISA {
namespace piles {
namespace {

using beam::nonlinear::condition_of, beam::nonlinear::rounded_down;

/// What a kernel keeps from one case to the next.
struct Bench {
  Site site;
  Strata strata;
  Model model;
  Solver solver;

  /// False if the case is wrong, which is then reported.
  template <class K>
  bool set_up(Cases<K>& cases, Index lane) {
    return read_site(cases, lane, site) && cases.passes(lane, strata.build(site, model));
  }

  static Finding failure(const Loading& loading, const Capacity& capacity) {
    if (is_unstable(capacity.outcome))
      return {loading.compression > 0 ? &p::buckling : &p::collapse};
    if (capacity.outcome != Outcome::solved) return {&condition_of(capacity.outcome)};
    return {loading.compression > 0 ? &p::yields_and_buckles : &p::collapse,
            0,
            no_item,
            {rounded_down(capacity.factor)}};
  }

  /// Leaves the solution in the solver, or says why there is none.
  Finding solve(const Loading& loading) {
    const Collapse rigid = rigid_collapse(model, loading, &Resistance::peak);
    if (rigid.factor == 0) return {&p::collapse};
    if (loading.has_deflection()) {
      loading.apply(model);
      const Outcome outcome = solver.try_directly(model);
      if (outcome == Outcome::solved) return {};
      return {is_unstable(outcome) ? &p::gives_way : &condition_of(outcome)};
    }
    if (rigid.factor <= 1) return failure(loading, find_capacity(model, loading, solver));
    // With a knot there, even the first mesh is as strong as the pile.
    model.first_cut = rigid.factor < 1.25 ? rigid.pivot : not_a_number;
    loading.apply(model);
    Outcome outcome = solver.try_directly(model);
    if (outcome == Outcome::solved) return {};
    const Capacity capacity = find_capacity(model, loading, solver);
    if (capacity.outcome != Outcome::solved || capacity.factor <= 1)
      return failure(loading, capacity);
    loading.apply(model);
    if (is_worth_stepping(outcome)) outcome = solver.step_up(model, outcome);
    if (outcome == Outcome::solved) return {};
    if (!is_unstable(outcome) || solver.carried == 0) return failure(loading, {outcome, 0});
    return may_peak_early(model, loading) ? failure(loading, {Outcome::solved, solver.carried})
                                          : Finding{&no_convergence};
  }

  /// Of a pile that cannot break.
  Finding find_soil_capacity(const Loading& loading, Capacity& capacity) {
    capacity = find_capacity(model, loading, solver);
    if (capacity.outcome != Outcome::solved) return failure(loading, capacity);
    return {std::isnan(capacity.factor) ? &overflow : nullptr};
  }

  /// Solves, with any warning of how far the pile has turned.
  Finding solve_and_judge(const Loading& loading) {
    const Finding fault = solve(loading);
    if (fault.condition != nullptr) return fault;
    double slope = 0;
    for (const beam::Panel& panel : solver.panels().first(solver.panels().size() - 1))
      slope = max(slope, abs(panel.w[1]) / panel.length());
    return {slope > 0.2 ? &p::large_rotation : nullptr, 0, no_item, {slope}};
  }

  /// Those of p::head_deflection and the three results after it.
  [[nodiscard]] std::array<double, 4> head(const Loading& loading) const {
    const State<double>& state = solver.near_state();
    const double theta = loading.restraint == infinity ? 0 : state.theta;
    const double moment = loading.restraint == 0 ? 0 - loading.overturning : state.M;
    if (loading.has_deflection()) return {loading.deflection, theta, -state.Q, moment};
    return {state.w, theta, loading.shear, moment};
  }
};

template <class K>
Loading read_loading_or_deflection(Cases<K>& cases, Index lane) {
  Loading loading = read_loading(cases, lane);
  if (cases.has(p::deflection)) loading.deflection = lane_of(cases[p::deflection], lane);
  return loading;
}

/// Zero if it is not known. The pile's own is that of section 0.
template <class K>
double given_capacity(const Cases<K>& cases, Index lane, Index section) {
  if (section == 0)
    return cases.has(p::moment_capacity) ? lane_of(cases[p::moment_capacity], lane) : 0;
  return cases.has(p::section_capacity) ? cases.row(p::section_capacity, lane)[section - 1] : 0;
}

/// A section of unknown capacity is trusted up to a bending strain, M D/2EI.
template <class K>
std::vector<Strength> read_strengths(const Cases<K>& cases, Index lane, const Site& site,
                                     double trusted_strain) {
  std::vector<Strength> strengths;
  for (const auto [x, diameter, EI] : site.sections) {
    const double given = given_capacity(cases, lane, std::ssize(strengths));
    strengths.push_back({x, given > 0 ? given : trusted_strain * 2 * EI / diameter});
  }
  return strengths;
}

struct Solve : Declaration {
  static constexpr auto name = "piles.solve";
  static constexpr auto inputs =
      p::site + p::loads + std::array{p::deflection, p::moment_capacity, p::section_capacity};
  static constexpr std::array outputs{beam::p::panels,    beam::p::bearings, p::widths,
                                      p::head_deflection, p::head_rotation,  p::head_shear,
                                      p::head_moment,     p::head_stiffness, p::tangent_stiffness,
                                      beam::p::error,     p::utilisation};
  static constexpr double cost = 20'000;
  using Memory = Bench;

  static Index usual_length(const Batch& /*batch*/) { return 16; }

  static void write_stiffnesses(Cases<Solve>& cases, Index lane, Bench& bench) {
    const auto write = [&](Slot<outputs> output, Solver::Slopes slopes) {
      if (!cases.wants(output)) return;
      const auto [ww, wt, tt] = bench.solver.near_stiffness(bench.model, slopes);
      if (!std::isfinite(ww + wt + tt)) cases.report(overflow, lane);
      std::ranges::copy(std::array{ww, wt, wt, tt}, cases.results(output, lane).begin());
    };
    write(p::head_stiffness, Solver::Slopes::secant);
    write(p::tangent_stiffness, Solver::Slopes::tangent);
  }

  static void write_widths(Cases<Solve>& cases, Index lane, const Site& site) {
    std::vector<double> rows;
    for (std::size_t i = 0; i < site.sections.size(); ++i) {
      rows.push_back(i + 1 < site.sections.size() ? site.sections[i + 1].x : site.length);
      rows.push_back(site.sections[i].diameter);
    }
    cases.put(p::widths, lane, rows, std::span(rows).last(2));
  }

  static double find_utilisation(const Cases<Solve>& cases, Index lane, const Bench& bench) {
    bool is_known = false;
    for (Index i = 0; i < std::ssize(bench.site.sections); ++i)
      is_known |= given_capacity(cases, lane, i) > 0;
    if (!is_known) return 0;
    return utilisation(bench.solver.panels(), read_strengths(cases, lane, bench.site, infinity))
        .share;
  }

  static void run(Cases<Solve>& cases, Bench& bench) {
    for (Index lane = 0; lane < cases.size() && bench.set_up(cases, lane); ++lane) {
      const Loading loading = read_loading_or_deflection(cases, lane);
      if (!cases.passes(lane, bench.solve_and_judge(loading))) return;
      beam::nonlinear::write_solution(cases, lane, bench.model, bench.solver);
      write_widths(cases, lane, bench.site);
      const auto [w, theta, shear, moment] = bench.head(loading);
      const auto write = [&](Slot<outputs> output, double value) {
        if (cases.wants(output)) cases.results(output, lane)[0] = value;
      };
      write(p::head_deflection, w);
      write(p::head_rotation, theta);
      write(p::head_shear, shear);
      write(p::head_moment, moment);
      const double used = find_utilisation(cases, lane, bench);
      if (!std::isfinite(used)) return cases.report(overflow, lane);
      if (used > 1) cases.report(p::breaks, lane, no_item, {used});
      write(p::utilisation, used);
      if (w == 0 && theta == 0 &&
          (cases.wants(p::head_stiffness) || cases.wants(p::tangent_stiffness))) {
        // At rest nothing has shaped the mesh, so the stiffness is that under a vanishing load.
        const Loading touch{0, 0, loading.compression, loading.restraint,
                            1e-20 * bench.site.length};
        if (!cases.passes(lane, bench.solve(touch))) return;
      }
      write_stiffnesses(cases, lane, bench);
    }
  }
};

struct LoadDeflection : Declaration {
  static constexpr auto name = "piles.load_deflection";
  static constexpr auto inputs = Solve::inputs + std::array{p::steps};
  static constexpr std::array outputs{p::per_step(p::head_deflection),
                                      p::per_step(p::head_rotation), p::per_step(p::head_shear),
                                      p::per_step(p::head_moment), p::per_step(p::peak_moment)};
  static constexpr double cost = 400'000;
  using Memory = Bench;

  static Index usual_length(const Batch& /*batch*/) { return 1; }

  static void run(Cases<LoadDeflection>& cases, Bench& bench) {
    std::array<std::vector<double>, outputs.size()> rows;
    for (Index lane = 0; lane < cases.size() && bench.set_up(cases, lane); ++lane) {
      const Loading whole = read_loading_or_deflection(cases, lane);
      const auto steps = static_cast<Index>(lane_of(cases[p::steps], lane));
      for (std::vector<double>& row : rows) row.assign(steps + 1, 0);
      // From the whole load down, so that a failure is told as a factor on that.
      for (Index step = steps; step > 0; --step) {
        const double share = static_cast<double>(step) / static_cast<double>(steps);
        const Loading part{share * whole.shear, share * whole.overturning, whole.compression,
                           whole.restraint, share * whole.deflection};
        if (!cases.passes(lane, bench.solve_and_judge(part))) return;
        const std::array head = bench.head(part);
        for (std::size_t i = 0; i < head.size(); ++i) rows[i][step] = head[i];
        const beam::Extremes moments = find_extremes(bench.solver.panels(), beam::Field::moment);
        rows.back()[step] = max(moments.max, -moments.min);
        checkpoint();
      }
      const auto put = [&](Slot<outputs> output) {
        cases.put(output, lane, rows[output.index], std::span(rows[output.index]).last(1));
      };
      put(p::head_deflection);
      put(p::head_rotation);
      put(p::head_shear);
      put(p::head_moment);
      put(p::peak_moment);
    }
  }
};

struct SoilLoadFactor : Declaration {
  static constexpr auto name = "piles.soil_load_factor";
  static constexpr auto inputs = p::site + p::loads;
  static constexpr std::array outputs{p::soil_load_factor};
  static constexpr double cost = 20'000;
  using Memory = Bench;

  static void run(Cases<SoilLoadFactor>& cases, Bench& bench) {
    for (Index lane = 0; lane < cases.size() && bench.set_up(cases, lane); ++lane) {
      Capacity soil{};
      if (!cases.passes(lane, bench.find_soil_capacity(read_loading(cases, lane), soil))) return;
      cases.results(p::soil_load_factor, lane)[0] = soil.factor;
    }
  }
};

struct LoadFactor : Declaration {
  static constexpr auto name = "piles.load_factor";
  static constexpr auto inputs =
      p::site + p::loads + std::array{p::moment_capacity, p::section_capacity};
  static constexpr std::array outputs{p::load_factor};
  static constexpr double cost = 300'000;
  using Memory = Bench;

  /// About the strength of a lightly reinforced shaft, the weakest pile in use.
  static constexpr double safe_strain = 2.5e-4;

  static void run(Cases<LoadFactor>& cases, Bench& bench) {
    for (Index lane = 0; lane < cases.size() && bench.set_up(cases, lane); ++lane) {
      const Loading loading = read_loading(cases, lane);
      Capacity soil{};
      if (!cases.passes(lane, bench.find_soil_capacity(loading, soil))) return;
      const std::vector strengths = read_strengths(cases, lane, bench.site, safe_strain);
      const auto [outcome, factor, section] =
          find_break(bench.model, loading, bench.solver, strengths, soil);
      if (outcome != Outcome::solved) return cases.report(condition_of(outcome), lane);
      if (section != no_item && given_capacity(cases, lane, section) == 0)
        return cases.report(section == 0 ? p::unknown_capacity : p::unknown_section_capacity, lane,
                            section - 1);
      cases.results(p::load_factor, lane)[0] = factor;
    }
  }
};

struct ReadCurve : Declaration {
  static constexpr auto name = "piles.curve";
  static constexpr auto inputs = p::site + std::array{p::x, p::w, beam::p::side};
  static constexpr std::array outputs{p::reaction};
  static constexpr double cost = 300;
  using Memory = Bench;

  static void run(Cases<ReadCurve>& cases, Bench& bench) {
    const Lanes x = to_lanes(cases[p::x]), w = to_lanes(cases[p::w]);
    const bool left = cases.choice<beam::p::Side>(beam::p::side) == beam::p::Side::left;
    Lanes reactions{};
    for (Index lane = 0; lane < cases.size(); ++lane) {
      if (!bench.set_up(cases, lane)) return;
      const beam::Extent extent{0, bench.site.length};
      if (!extent.holds(x[lane])) return cases.report(p::x_off_pile, lane, no_item, {extent.end});
      const double at = clamp(x[lane], extent.start, extent.end);
      const double beside =
          at + (beam::left_side_at(at, left, extent) ? -1 : 1) * extent.rounding(at);
      const auto& stretches = bench.model.stretches;
      const auto* const law =
          std::partition_point(stretches.begin(), stretches.end() - 1, [&](const auto& each) {
            return each.end <= beside;
          })->law;
      if (law != nullptr) reactions[lane] = lane_of(law->at(at, w[lane], nullptr).p, 0);
    }
    cases.set(p::reaction, load(reactions.data()));
  }
};

struct CheckCurves : Declaration {
  static constexpr auto name = "piles._check_curves";
  static constexpr std::array inputs{p::curve_depth, p::curve_deflection, p::curve_reaction};

  static void run(Cases<CheckCurves>& cases) {
    for (Index lane = 0; lane < cases.size(); ++lane) {
      cases.passes(lane, beam::nonlinear::check_curves(cases.row(p::curve_deflection, lane),
                                                       cases.row(p::curve_reaction, lane)));
    }
  }
};

}  // namespace
}  // namespace piles

extern constinit const Topic pile_topic{
    kernel_table<piles::Solve, piles::LoadDeflection, piles::SoilLoadFactor, piles::LoadFactor,
                 piles::ReadCurve, piles::CheckCurves>};

}  // namespace springbed::SPRINGBED_ISA
