// Solving beams on foundations that vary, yield or have gaps.
#include "batch/batch.hpp"
#include "batch/table.hpp"
#include "beam/nonlinear/freedom.hpp"
#include "beam/nonlinear/layout.hpp"
#include "beam/nonlinear/limit_load.hpp"
#include "beam/nonlinear/results.hpp"

namespace springbed::SPRINGBED_ISA {
namespace beam::nonlinear {
namespace {

/// What a kernel keeps from one case to the next.
struct Bench {
  Layout layout;
  Model model;
  Solver solver;

  /// False if the case is wrong, which is then reported.
  template <class K>
  bool set_up(Cases<K>& cases, Description beam) {
    // With no loads the beam is weightless, and would float unbent over ground that sinks.
    beam.soil_lets_go = beam.has_loads() || cases.rows(p::movement_x).size() == 0;
    return cases.passes(beam.lane,
                        layout.build(beam, cases.template group<p::nonlinear>(), model)) &&
           cases.passes(beam.lane, {is_mechanism(model) ? &p::mechanism : nullptr});
  }

  /// Leaves a solution in the solver, or else the factor that is `carried`.
  Outcome solve_for_loads() {
    const Outcome outcome = solver.try_directly(model);
    solver.carried = 1;
    if (!is_worth_stepping(outcome)) return outcome;
    if (model.can_soften()) return solver.step_up(model, outcome);
    const double limit = limit_load_factor(model);
    if (limit < 1 && !model.is_compressed()) {
      solver.carried = limit;
      return Outcome::gives_way;
    }
    const Outcome stepped = solver.step_up(model, outcome);
    return limit < 1 && stepped == Outcome::unsettled ? Outcome::gives_way : stepped;
  }

  [[nodiscard]] Finding failure(Outcome outcome) const {
    if (outcome == Outcome::unsettled) return {&p::restless};
    if (!is_unstable(outcome)) return {&condition_of(outcome)};
    if (model.is_compressed() && outcome == Outcome::buckles) return {&p::buckling};
    return {model.is_compressed() ? &p::yields_and_buckles : &p::collapse,
            0,
            no_item,
            {rounded_down(solver.carried)}};
  }

  Finding solve() {
    if (const Outcome outcome = solve_for_loads(); outcome != Outcome::solved)
      return failure(outcome);
    const bool has_moved = std::ranges::any_of(
        solver.panels(), [](const Panel& panel) { return panel.w != Panel::Powers{}; });
    return {has_moved && is_adrift(model, solver.mesh()) ? &p::adrift : nullptr};
  }
};

struct SolveNonlinear : Declaration {
  static constexpr auto name = "beam.solve_nonlinear";
  static constexpr auto inputs = p::nonlinear;
  static constexpr std::array outputs{p::panels,
                                      p::bearings,
                                      p::support_forces,
                                      p::support_moments,
                                      p::link_forces,
                                      p::curve_link_forces,
                                      p::yielded_links,
                                      p::yielded_curve_links,
                                      p::foundation_force,
                                      p::foundation_moment,
                                      p::error,
                                      p::widths.rule(Rule::needs, p::span_width)};
  static constexpr double cost = 10'000;

  static Index usual_length(const Batch& /*batch*/) { return 8; }

  using Memory = Bench;

  static void write_supports(Cases<SolveNonlinear>& cases, Index lane, const Memory& memory) {
    // In the order of the kinds of Use.
    const std::array results{
        cases.results(p::support_forces, lane), cases.results(p::support_moments, lane),
        cases.results(p::link_forces, lane), cases.results(p::curve_link_forces, lane)};
    for (const std::span<double> result : results) std::ranges::fill(result, 0);
    for (std::size_t i = 0; i < memory.layout.uses.size(); ++i) {
      const auto [kind, item] = memory.layout.uses[i];
      if (kind != Layout::Use::none) results[kind - 1][item] = memory.solver.jumps()[i];
    }
  }

  static void write_yielding(Cases<SolveNonlinear>& cases, Index lane, const Memory& memory) {
    const Springs* link = memory.solver.mesh().links.data();
    for (const auto [kind, item] : memory.layout.uses) {
      if (kind != Layout::Use::link && kind != Layout::Use::curve_link) continue;
      const Law& law = *link->law;
      // A curve that is level at no force has gone slack, unless it fell to there.
      const bool has_yielded = (law.bearing(link->x[0], link->w[0]) & yielding) != 0 &&
                               (link->line.p[0] != 0 || law.can_fall);
      const std::span flags = kind == Layout::Use::link
                                  ? cases.results(p::yielded_links, lane)
                                  : cases.results(p::yielded_curve_links, lane);
      flags[item] = has_yielded ? 1 : 0;
      ++link;
    }
  }

  static void write_foundation(Cases<SolveNonlinear>& cases, Index lane, const Solver& solver) {
    double force = 0, moment = 0;
    const Panel* panel = solver.panels().data();
    for (const Cell& cell : solver.mesh().cells) {
      const Springs& springs = cell.springs;
      force += sum(springs.weight * springs.r);
      moment += sum(springs.weight * springs.r * springs.x) +
                panel->k_shear * (polynomial(panel->w, 1.0) - panel->w[0]);
      ++panel;
    }
    if (!std::isfinite(force + moment)) cases.report(overflow, lane);
    cases.results(p::foundation_force, lane)[0] = force;
    cases.results(p::foundation_moment, lane)[0] = moment;
  }

  static void run(Cases<SolveNonlinear>& cases, Memory& memory) {
    for (Index lane = 0; lane < cases.size(); ++lane) {
      const Description beam = describe(cases, lane);
      if (!memory.set_up(cases, beam) || !cases.passes(lane, memory.solve())) return;
      if (beam.lifting() == Lifting::without_bed) cases.report(p::idle_tensionless, lane);
      write_solution(cases, lane, memory.model, memory.solver);
      write_supports(cases, lane, memory);
      write_yielding(cases, lane, memory);
      write_foundation(cases, lane, memory.solver);
      write_widths(cases, beam, beam.width);
    }
  }
};

struct LoadFactor : Declaration {
  static constexpr auto name = "beam.load_factor";
  static constexpr auto inputs = p::nonlinear;
  static constexpr std::array outputs{p::load_factor};
  static constexpr double cost = 100'000;
  using Memory = Bench;

  /// With compression or curves that fall, the loads are raised until there is no stable solution.
  static Finding search(Bench& bench, double& factor) {
    constexpr double endless = 1e6;
    const double limit = bench.model.can_soften() ? infinity : limit_load_factor(bench.model);
    Outcome outcome = bench.solve_for_loads();
    if (outcome == Outcome::solved && limit > 1) {
      outcome = bench.solver.raise_to(bench.model, min(limit, endless));
      if (outcome == Outcome::unsettled)
        outcome = Outcome::gives_way;  // it carries so much at least
    }
    factor = outcome == Outcome::solved ? limit : bench.solver.carried;
    return outcome == Outcome::solved || outcome == Outcome::gives_way ? Finding{}
                                                                       : bench.failure(outcome);
  }

  static void run(Cases<LoadFactor>& cases, Bench& bench) {
    for (Index lane = 0; lane < cases.size() && bench.set_up(cases, describe(cases, lane));
         ++lane) {
      double& factor = cases.results(p::load_factor, lane)[0];
      if (!bench.model.is_compressed() && !bench.model.can_soften()) {
        factor = limit_load_factor(bench.model);
      } else if (!cases.passes(lane, search(bench, factor))) {
        return;
      }
    }
  }
};

struct CheckCurveBed : Declaration {
  static constexpr auto name = "beam._check_curve_bed";
  static constexpr std::array inputs{p::stations, p::station_count,
                                     p::bed_deflection.checked_by(name), p::bed_reaction};

  static void run(Cases<CheckCurveBed>& cases) {
    for (Index lane = 0; lane < cases.size(); ++lane) {
      const Row x = cases.row(p::stations, lane);
      if (const Index i = find_stall(x))
        return cases.report(p::unordered_stations, lane, i, {x[i - 1]});
      cases.passes(
          lane, check_curves(cases.row(p::bed_deflection, lane), cases.row(p::bed_reaction, lane)));
    }
  }
};

struct CheckCurveLink : Declaration {
  static constexpr auto name = "beam._check_curve_link";
  static constexpr std::array inputs{p::link_deflection.checked_by(name), p::link_force};

  static void run(Cases<CheckCurveLink>& cases) {
    for (Index lane = 0; lane < cases.size(); ++lane) {
      cases.passes(
          lane, check_curves(cases.row(p::link_deflection, lane), cases.row(p::link_force, lane)));
    }
  }
};

}  // namespace
}  // namespace beam::nonlinear

extern constinit const Topic nonlinear_beam_topic{
    kernel_table<beam::nonlinear::SolveNonlinear, beam::nonlinear::LoadFactor,
                 beam::nonlinear::CheckCurveBed, beam::nonlinear::CheckCurveLink>};

}  // namespace springbed::SPRINGBED_ISA
