// Solving beams on foundations that vary, yield or have gaps.
#include "batch/batch.hpp"
#include "beam/nonlinear/freedom.hpp"
#include "beam/nonlinear/layout.hpp"
#include "beam/nonlinear/results.hpp"

namespace springbed::SPRINGBED_ISA {
namespace beam::nonlinear {
namespace {

struct SolveNonlinear : Declaration {
  static constexpr auto name = "beam.solve_nonlinear";
  static constexpr auto inputs = p::nonlinear;
  static constexpr std::array outputs{p::panels,
                                      p::bearings,
                                      p::support_forces,
                                      p::support_moments,
                                      p::link_forces,
                                      p::curve_link_forces,
                                      p::foundation_force,
                                      p::foundation_moment,
                                      p::error,
                                      p::widths.rule(Rule::needs, p::span_width)};
  static constexpr double cost = 10'000;

  static Index usual_length(const Batch& /*batch*/) { return 8; }

  struct Memory {
    Layout layout;
    Model model;
    Solver solver;
  };

  static Finding solve(const Model& model, Solver& solver) {
    if (is_mechanism(model)) return {&p::mechanism};
    const Outcome outcome = solver.solve(model);
    if (outcome == Outcome::solved) {
      const bool has_moved = std::ranges::any_of(
          solver.panels(), [](const Panel& panel) { return panel.w != Panel::Powers{}; });
      return {has_moved && is_adrift(model, solver.mesh()) ? &p::adrift : nullptr};
    }
    if (outcome == Outcome::unsettled) return {&p::restless};
    if (!is_unstable(outcome)) return {&condition_of(outcome)};
    const bool is_compressed =
        std::ranges::any_of(model.stretches, [](const Stretch& each) { return each.tension < 0; });
    if (is_compressed && outcome == Outcome::buckles) return {&p::buckling};
    return {is_compressed ? &p::yields_and_buckles : &p::collapse,
            0,
            no_item,
            {rounded_down(solver.carried)}};
  }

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
      if (!cases.passes(lane,
                        memory.layout.build(beam, cases.group<p::nonlinear>(), memory.model)) ||
          !cases.passes(lane, solve(memory.model, memory.solver)))
        return;
      if (beam.lifting() == Lifting::without_bed) cases.report(p::idle_tensionless, lane);
      write_solution(cases, lane, memory.model, memory.solver);
      write_supports(cases, lane, memory);
      write_foundation(cases, lane, memory.solver);
      write_widths(cases, beam, beam.width);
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
    kernel_table<beam::nonlinear::SolveNonlinear, beam::nonlinear::CheckCurveBed,
                 beam::nonlinear::CheckCurveLink>};

}  // namespace springbed::SPRINGBED_ISA
