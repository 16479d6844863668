#include "beam/nonlinear/solver.hpp"

namespace springbed::SPRINGBED_ISA::beam::nonlinear {
namespace {

/// The first mesh, and each later one, is judged once the steps on it are so small.
constexpr double rough_change = 3e-3, fine_change = 1e-4;
/// A deflection that has grown so much has no end.
constexpr double runaway = 1e10;
/// Steps in a row from unstable states, before the beam counts as giving way.
constexpr int most_unstable_steps = 60;
/// A front of yield or of lift-off moves by about a wave in each step.
constexpr std::size_t most_steps = 2000;
/// It does so fastest on a coarse mesh.
constexpr int releases_on_a_mesh = 16;
constexpr int most_meshes = 150;
/// Trials that neither settle nor give way, before the loads are raised no further.
constexpr int most_stalls = 3;
/// Where a law is nearly a step, its corners may swing about their places from mesh to mesh. So
/// after this many meshes their knots stay as cuts, which close in on them.
constexpr int hasty_meshes = 12;

}  // namespace

Outcome Solver::settle(const Model& model, double factor, bool is_at_rest) {
  newton_.restart(model, mesh_, factor, is_at_rest);
  survey_.restart(is_at_rest);
  double first_deflection = 0;
  int unstable_steps = 0, releasing_steps = 0, meshes = 0;
  bool was_ever_stable = !is_at_rest;
  const auto failure = [&] { return was_ever_stable ? Outcome::gives_way : Outcome::buckles; };
  std::size_t work = 0;
  const std::size_t most_work = most_steps * (500 + mesh_.cells.size());
  for (std::size_t steps = 0; steps < most_steps && meshes < most_meshes && work < most_work;
       ++steps) {
    work += mesh_.cells.size();
    if (mesh_.cells.size() > 100 || steps % 64 == 63) checkpoint();
    const StepReport step = newton_.take_step(model, mesh_);
    const auto [deflection, force] = newton_.norms();
    if (steps == 0) first_deflection = max(deflection, newton_.reference_deflection());
    was_ever_stable |= step.slopes == StepReport::unmodified;
    unstable_steps = step.slopes == StepReport::unmodified ? 0 : unstable_steps + 1;
    if (step.slopes == StepReport::none_stable || unstable_steps > most_unstable_steps)
      return failure();
    if (!std::isfinite(force + deflection)) return steps == 0 ? Outcome::overflows : failure();
    if (deflection > runaway * first_deflection) return failure();
    if (!step.is_full || step.was_badly_scaled) continue;
    if (step.change > (meshes == 0 ? rough_change : fine_change)) continue;
    if (step.has_released && ++releasing_steps % releases_on_a_mesh != 0) continue;

    survey_.take(model, mesh_, newton_, factor);
    if (survey_.error <= tolerance && !survey_.has_unseen_corners && !step.has_released) {
      // Stability is known only of the state before the step.
      if (step.may_be_unstable && step.change > fine_change) continue;
      return step.slopes == StepReport::unmodified ? Outcome::solved : failure();
    }
    if (++meshes > hasty_meshes) survey_.keep_corners(mesh_);
    if (!mesher_.renew(model, mesh_, survey_.wanted, survey_.panels, survey_.cusp_allowance()))
      return meshes > hasty_meshes ? Outcome::unsettled : Outcome::too_fine;
  }
  return Outcome::unsettled;
}

Outcome Solver::try_directly(const Model& model, double factor, Grading grading) {
  return mesher_.start(model, mesh_, grading) ? settle(model, factor, true) : Outcome::too_fine;
}

Outcome Solver::go_on(const Model& model, double factor) {
  mesh_ = kept_;
  return settle(model, factor, false);
}

bool Solver::has_stalled(Outcome outcome) {
  return outcome == Outcome::unsettled && ++stalls_ == most_stalls;
}

// Near failure a coarse mesh is weaker than the beam, and a long step may pass over a peak. Neither
// happens from a solution nearby.
Outcome Solver::step_up(const Model& model, Outcome failure) {
  stalls_ = 0;
  double stride = 0.5;
  for (carried = 0; carried == 0; stride *= 0.125) {
    if (stride < 1e-12) return failure;
    const Outcome outcome = try_directly(model, stride, Grading::to_edges);
    if (has_stalled(outcome)) return outcome;
    if (outcome == Outcome::solved) carried = stride;
    if (is_unstable(outcome)) failure = outcome;
  }
  const Outcome outcome = raise_to(model, 1);
  return outcome == Outcome::unsettled && is_unstable(failure) && stalls_ < most_stalls
             ? Outcome::gives_way
             : outcome;
}

Outcome Solver::raise_to(const Model& model, double target) {
  constexpr double finest_stride = 2e-5;
  Outcome failure = Outcome::unsettled;
  stalls_ = 0;
  keep();
  bool has_failed = false;
  for (double stride = 0.5 * min(4 * carried, target - carried);
       stride > finest_stride * carried;) {
    const double factor = min(carried + stride, target);
    const Outcome outcome = go_on(model, factor);
    if (has_stalled(outcome)) return outcome;
    if (outcome == Outcome::solved) {
      carried = factor;
      if (factor == target) return outcome;
      if (!has_failed) stride *= 2;
      keep();
    } else {
      has_failed = true;
      if (outcome == Outcome::gives_way) failure = outcome;
      stride = 0.5 * (factor - carried);
    }
  }
  return failure;
}

std::span<const Zone> Solver::zones(const Model& model) {
  survey_.find_zones(model, mesh_, zones_);
  return zones_;
}

Stiffness Solver::near_stiffness(const Model& model, Slopes slopes) {
  std::vector<Transfer>& pieces = newton_.equations.pieces;
  // The slope is endless at a cusp. So its two cells take the zero to be at their knot, as its
  // spring does, and not wherever within the error it lies among their points.
  const auto deflection_at_cusp = [&](std::size_t cell) {
    for (std::size_t i = cell; i < std::min(cell + 2, mesh_.cells.size()); ++i) {
      const Knot& knot = mesh_.cells[i].knot;
      const Stretch& stretch = model.stretches[knot.stretch];
      if (knot.kind == Knot::cusp)
        return newton_.equations.starts[i].w - stretch.at(stretch.ground, knot.x);
    }
    return 0.0;
  };
  for (std::size_t i = 0; i < mesh_.cells.size(); ++i) {
    Cell& cell = mesh_.cells[i];
    Springs& s = cell.springs;
    const double spring = cell.knot.spring;
    if (s.law != nullptr) {
      const Points w = s.w - s.ground - deflection_at_cusp(i);
      const auto [reaction, tangent] = line_of(*s.law, s.x, w);
      const auto secant = [](const Real& p, const Real& at, const Real& slope) {
        return where(at != 0.0, p / at, slope);
      };
      s.k = slopes == Slopes::tangent ? tangent : pointwise(secant, reaction, w, tangent);
      // At a cusp the secant is a fixed multiple of the tangent, and so is what the points miss.
      if (spring != 0 && tangent[0] > 0) cell.knot.spring *= s.k[0] / tangent[0];
    }
    pieces[i] = cell.linearise(model.stretches[cell.knot.stretch], 0);
    cell.knot.spring = spring;
  }
  LinearSystem& equations = newton_.equations;
  equations.sweep.condense(pieces, equations.ties, equations.scale, false);
  return equations.sweep.near_stiffness();
}

}  // namespace springbed::SPRINGBED_ISA::beam::nonlinear
