// This file takes the steps of newton.hpp, and adds their safeguards: a least slope, a stiffening
// of unstable slopes, and a limit on the step's length.
#include "beam/nonlinear/newton.hpp"

namespace springbed::SPRINGBED_ISA::beam::nonlinear {
namespace {

/// A spring on a plateau or in a gap takes this fraction of the mean secant for its slope, which
/// keeps the equations regular. A greater fraction would slow the convergence. The mean secant is
/// the norm of the force over that of the deflection, and for a bed over the beam's length too.
constexpr double min_slope_ratio = 1e-8;

// Unstable slopes are raised through these levels of stiffening, until the equations are stable.
// Level 0 leaves them as they are.

/// From this level on, no slope is negative.
constexpr int positive_level = 1;
/// From this level on, no slope is less than the secant.
constexpr int secant_level = 2;
/// From this level on, no slope is less than a multiple of the law's `first_slope`. The multiple
/// grows tenfold with each level, and is 1 at `unit_multiple_level`.
constexpr int first_slope_level = 3, unit_multiple_level = 5;
/// The last level has a multiple of a million. A beam that is unstable even then is given up.
constexpr int stiffening_levels = 12;

/// A step may be at most this many times the deflection. Without a limit, it would be almost
/// infinite when all springs are on their plateaus.
constexpr double max_step_ratio = 4;
/// The energy's slope is lost in rounding along a step that is less than this fraction of the
/// deflection, so no line search is made.
constexpr double negligible_step_ratio = 1e-10;
/// Where the deflection passes through zero on a law with an infinite slope there, one point can
/// cut every line search short, and the reactions then never converge. So after this many shortened
/// steps in a row, a step of less than `small_step_ratio` times the deflection is taken in full.
constexpr int max_shortened_steps = 4;
constexpr double small_step_ratio = 1e-4;

/// A line search ends when |dΠ/dα| has fallen to this fraction of its first value. It need not be
/// more exact, since the next step corrects it.
constexpr double line_search_tolerance = 0.5;
/// A line search gives up after this many rounds, and the step is taken as it then stands.
constexpr int max_line_search_rounds = 40;
/// False position can stall at one end of its bracket. So each trial is kept between these
/// fractions of the bracket, and one round in every `bisection_period` is a bisection.
constexpr double min_bracket_fraction = 0.1, max_bracket_fraction = 0.9;
constexpr int bisection_period = 3;

/// A link counts as stiff if its slope is this many times the solution's force over its deflection.
/// Its force then gives its extension more accurately than the beam's deflection does.
constexpr double stiff_link_ratio = 1e3;
/// A cell on a bed that is far stiffer than this value of k h⁴/EI loses the signs of its pivots.
/// That happens where the deflection has died out on a law with an infinite initial slope.
constexpr double max_cell_stiffness = 1e7;

// The floors of the norms are tuned. Higher ones would loosen the tolerances for a small solution,
// and lower ones would let rounding keep it from converging.

/// The force's floor includes this fraction of the force after the first step.
constexpr double first_force_fraction = 1e-3;
/// The deflection's floor includes this fraction of the ground's movement.
constexpr double ground_movement_fraction = 1e-4;
/// Each floor also includes this fraction of the other norm, converted by a stiffness.
constexpr double other_norm_fraction = 1e-9;

/// A spring that stays on a plateau is left with a residual only through its least slope. Springs
/// count as released if the residuals on plateaus exceed this multiple of `min_slope_ratio` times
/// the force, which is about what a relative step of this size would leave.
constexpr double release_threshold = 1e-3;
/// A sweep loses as many digits as its scale of stiffness is wrong by. A step is not trusted if
/// that is more than four.
constexpr double max_scale_error = 1e4;

/// Returns the magnitude of a tie's jump as a force. A moment is divided by the beam's length.
double as_force(double jump, const Tie& tie, const Model& model) {
  return abs(jump) * (abs(tie.direction.Q) + abs(tie.direction.M) / model.length());
}

/// Returns a link's deflection after the full step, given its force and the beam's deflection
/// there. A stiff link's extension may be lost in the beam's rounding, so it is found from the
/// force. It then moves by at least one ulp, so that it can pass a corner of its law. All of a
/// link's `Points` hold the same value, so the first is read.
double link_deflection(const Springs& link, double force, double of_beam, const Norms& norms) {
  if (!(link.k[0] * norms.deflection > stiff_link_ratio * norms.force)) return of_beam;
  const double w = link.w[0], step = (force - link.line.p[0]) / link.k[0];
  return w + step != w || step == 0 ? w + step : std::nextafter(w, copysign(infinity, step));
}

/// Evaluates every law at the fraction α of the step, stores that in its spring's `line`, and
/// returns dΠ/dα there.
double evaluate_laws(Mesh& mesh, double alpha) {
  Points slope = 0.0;
  mesh.for_each_bed([&](Springs& s) {
    const Points r = s.r + alpha * s.step_r;
    s.line = line_of(*s.law, s.x, s.w + alpha * s.step_w - s.ground, &r);
    slope = slope + s.weight * s.step_w * (s.line.p - r);
  });
  return sum(slope);
}

/// Returns an α near the energy's minimum, and leaves the laws evaluated there. It is given the
/// slopes dΠ/dα at 0 and at `max_alpha`, where the laws must have been evaluated last.
double search_line(Mesh& mesh, double max_alpha, double start_slope, double end_slope) {
  const double tolerance = line_search_tolerance * abs(start_slope);
  double alpha = max_alpha, slope = end_slope;
  if (!(start_slope < 0 && slope > tolerance)) return alpha;
  double low = 0, low_slope = start_slope, high = alpha, high_slope = slope;
  for (int round = 0; round < max_line_search_rounds && abs(slope) > tolerance; ++round) {
    const double false_position =
        clamp(low_slope / (low_slope - high_slope), min_bracket_fraction, max_bracket_fraction);
    const bool bisects = round % bisection_period == bisection_period - 1;
    alpha = low + (high - low) * (bisects ? 0.5 : false_position);
    slope = evaluate_laws(mesh, alpha);
    (slope < 0 ? low : high) = alpha;
    (slope < 0 ? low_slope : high_slope) = slope;
  }
  return alpha;
}

/// Moves every spring by the fraction α of the step. Returns the weighted sum of |p - r| over those
/// that end on a plateau or in a gap.
double advance_springs(Mesh& mesh, double alpha) {
  Points residual = 0.0;
  const auto advance = [&](Springs& s) {
    s.w = s.w + alpha * s.step_w;
    s.r = s.r + alpha * s.step_r;
    const auto if_flat = [](const Real& slope, const Real& force) {
      return where(slope == 0.0, abs(force), 0.0);
    };
    residual = residual + s.weight * pointwise(if_flat, s.line.slope, s.line.p - s.r);
  };
  for (Cell& cell : mesh.cells) advance(cell.springs);
  for (Springs& link : mesh.links) advance(link);
  return sum(residual);
}

}  // namespace

bool LinearSystem::condense(const Model& model, Mesh& mesh, double load_factor, const Norms& norms,
                            bool checks_stability) {
  pieces.resize(mesh.cells.size());
  ties = model.ties;
  auto tie = ties.begin();
  auto link = mesh.links.begin();
  double longest_cell = 0, least_EI = infinity, of_ties = 0;
  Points of_beds = 0.0;
  // This renumbers and linearises the ties at the start of a stretch.
  const auto place_ties = [&](Index before_stretch, std::size_t before_cell) {
    for (; tie != ties.end() && tie->before == before_stretch; ++tie) {
      tie->before = static_cast<Index>(before_cell);
      tie->load *= load_factor;
      if (tie->law != nullptr) {
        // The link's force is intercept + k w, and a tie's jump is stiffness × w - load.
        tie->stiffness = link->k[0];
        tie->load = -link++->intercept()[0];
      }
      if (tie->direction.Q != 0 && tie->stiffness < infinity) of_ties += tie->stiffness;
    }
  };
  for (std::size_t i = 0; i < mesh.cells.size(); ++i) {
    Cell& cell = mesh.cells[i];
    const Stretch& stretch = model.stretches[cell.knot.stretch];
    if (cell.knot.kind == Knot::edge) place_ties(cell.knot.stretch, i);
    pieces[i] = cell.linearise(stretch, load_factor);
    longest_cell = max(longest_cell, cell.length());
    least_EI = min(least_EI, stretch.EI);
    of_beds = of_beds + cell.springs.weight * abs(cell.springs.k);
  }
  place_ties(std::ssize(model.stretches), mesh.cells.size());
  // The sweep is scaled by the solution's force over its deflection. Until there is a solution, the
  // lesser of these two stiffnesses stands for that, since a nearly rigid beam moves as its springs
  // allow.
  const double of_beam = least_EI / (longest_cell * longest_cell * longest_cell);
  const double of_springs = of_ties + sum(of_beds);
  max_stiffness = of_beam + of_springs;
  const double first_guess = of_springs > 0 ? min(of_springs, of_beam) : of_beam;
  scale = {longest_cell,
           norms.stiffness() > 0 ? min(norms.stiffness(), max_stiffness) : first_guess};
  return sweep.condense(pieces, ties, scale, checks_stability);
}

void Newton::restart(const Model& model, Mesh& mesh, double load_factor, bool is_at_rest) {
  load_factor_ = load_factor;
  is_in_equilibrium_ = false;
  is_compressed_ = model.is_compressed();
  shortened_steps_ = 0;
  if (is_at_rest) force_floor_ = 0;
  applied_force_ = reference_deflection_ = ground_movement_ = 0;
  for (const Stretch& stretch : model.stretches) {
    applied_force_ += 0.5 * load_factor * (abs(stretch.q.start) + abs(stretch.q.end)) *
                      (stretch.end - stretch.start);
    ground_movement_ =
        max(ground_movement_, max(abs(stretch.ground.start), abs(stretch.ground.end)));
  }
  for (const Tie& tie : model.ties) applied_force_ += as_force(load_factor * tie.load, tie, model);
  mesh.for_each_bed([&](const Springs& s) {
    reference_deflection_ = max(reference_deflection_, s.law->reference_deflection);
  });
  norms_ = is_at_rest ? Norms{.deflection = 0, .force = applied_force_} : measure(mesh);
}

Norms Newton::measure(const Mesh& mesh) const {
  Points deflection = 0.0, force = 0.0;
  const auto include = [&](const Springs& s) {
    deflection = max(deflection, abs(s.w));
    force = force + s.weight * abs(s.r);
  };
  for (const Cell& cell : mesh.cells) include(cell.springs);
  for (const Springs& link : mesh.links) include(link);
  return {highest(deflection), applied_force_ + force_floor_ + sum(force)};
}

/// Sets each spring's `k` for a level of stiffening, and returns whether any is negative.
bool Newton::choose_slopes(const Model& model, Mesh& mesh, int stiffening) const {
  const double deflection = max(norms_.deflection, reference_deflection_);
  const double mean_secant = norms_.force / (deflection > 0 ? deflection : model.length());
  const double min_link_k =
      min_slope_ratio *
      (mean_secant > 0 ? mean_secant : model.stretches[0].EI / std::pow(model.length(), 3));
  bool is_any_negative = false;
  const auto choose = [&](Springs& s, double min_k) {
    s.k = pointwise(
        [&](const Real& slope) {
          if (stiffening >= positive_level) return max(slope, Real(min_k));
          is_any_negative |= any(slope < -min_k);
          return where(abs(slope) < min_k, Real(min_k), slope);
        },
        s.line.slope);
    if (stiffening >= secant_level) {
      const auto secant = [](const Real& p, const Real& w) { return where(w != 0.0, p / w, 0.0); };
      s.k = max(s.k, pointwise(secant, s.line.p, s.w - s.ground));
    }
    if (stiffening >= first_slope_level)
      s.k = max(s.k, std::pow(10, stiffening - unit_multiple_level) * first_slope(*s.law, s.x));
  };
  const double min_bed_k = min_link_k / model.length();
  for (Cell& cell : mesh.cells) {
    if (cell.springs.law != nullptr) choose(cell.springs, min_bed_k);
  }
  for (Springs& link : mesh.links) choose(link, min_link_k);
  return is_any_negative;
}

/// Condenses the equations with the chosen slopes, and returns whether they are stable.
bool Newton::factorise(const Model& model, Mesh& mesh, int stiffening, bool checks_stability) {
  if (equations.condense(model, mesh, load_factor_, norms_, checks_stability)) return true;
  // A very stiff cell may have failed the check falsely, so it is repeated with softer springs.
  // What is stable on those is stable on the true ones too.
  bool was_softened = false;
  for (Cell& cell : mesh.cells) {
    const double max_k =
        max_cell_stiffness * model.stretches[cell.knot.stretch].EI / square(square(cell.length()));
    was_softened |= highest(cell.springs.k) > max_k;
    cell.springs.k = pointwise([&](const Real& k) { return min(k, Real(max_k)); }, cell.springs.k);
  }
  if (!was_softened ||
      !equations.condense(model, mesh, load_factor_, norms_, /*checks_stability=*/true))
    return false;
  choose_slopes(model, mesh, stiffening);
  return equations.condense(model, mesh, load_factor_, norms_, /*checks_stability=*/false);
}

/// Solves the condensed equations, and stores Δw and Δr in each spring.
Newton::Direction Newton::find_direction(const Model& model, Mesh& mesh) {
  equations.sweep.march(equations.pieces, equations.ties, equations.starts, equations.jumps);
  Points changes = 0.0, energy_slope = 0.0;
  const auto set_step = [&](Springs& s, const Points& new_w, const Points& new_r) {
    s.step_w = new_w - s.w;
    s.step_r = new_r - s.r;
    changes = max(changes, abs(s.step_w));
    energy_slope = energy_slope + s.weight * s.step_w * (s.line.p - s.r);
  };
  for (std::size_t i = 0; i < mesh.cells.size(); ++i) {
    Springs& s = mesh.cells[i].springs;
    const Points w = mesh.cells[i].deflection(equations.starts[i]);
    set_step(s, w, s.line.p + s.k * (w - s.w));
  }
  double support_force = 0;
  auto link = mesh.links.begin();
  for (std::size_t i = 0; i < equations.ties.size(); ++i) {
    const Tie& tie = equations.ties[i];
    const double force = equations.jumps[i];
    if (tie.law != nullptr) {
      set_step(*link, link_deflection(*link, force, equations.starts[tie.before].w, norms_), force);
      ++link;
    } else if (tie.stiffness > 0) {
      support_force += as_force(force, tie, model);
    }
  }
  return {highest(changes), sum(energy_slope), support_force};
}

/// Returns the fraction α of the step to take, and leaves the laws evaluated there. The first step
/// is taken in full, since only that brings the beam into equilibrium.
double Newton::choose_step_length(Mesh& mesh, const Direction& direction) const {
  const double change = direction.change;
  const double limit = is_in_equilibrium_
                           ? max_step_ratio * max(norms_.deflection, reference_deflection_)
                           : infinity;
  const double max_alpha = change > limit ? limit / change : 1;
  const double end_slope = evaluate_laws(mesh, max_alpha);
  const bool is_negligible = change < negligible_step_ratio * norms_.deflection;
  const bool has_stalled =
      shortened_steps_ >= max_shortened_steps && change < small_step_ratio * norms_.deflection;
  if (!is_in_equilibrium_ || is_negligible || has_stalled) return max_alpha;
  return search_line(mesh, max_alpha, direction.energy_slope, end_slope);
}

/// Measures the solution after a step, and applies the floors.
void Newton::update_norms(const Mesh& mesh, double support_force) {
  norms_ = measure(mesh);
  norms_.force += support_force;
  if (force_floor_ == 0) {
    force_floor_ = first_force_fraction * norms_.force +
                   other_norm_fraction * norms_.deflection * equations.scale.stiffness;
    norms_.force += force_floor_;
  }
  norms_.deflection =
      max(norms_.deflection, ground_movement_fraction * ground_movement_ +
                                 other_norm_fraction * norms_.force / equations.max_stiffness);
}

StepReport Newton::take_step(const Model& model, Mesh& mesh) {
  StepReport report{StepReport::unmodified};
  for (int stiffening = 0;; ++stiffening, report.slopes = StepReport::stiffened) {
    if (stiffening == stiffening_levels) return {StepReport::none_stable};
    report.may_be_unstable = choose_slopes(model, mesh, stiffening) || is_compressed_;
    if (factorise(model, mesh, stiffening, report.may_be_unstable)) break;
  }
  const Direction direction = find_direction(model, mesh);
  const double alpha = choose_step_length(mesh, direction);
  shortened_steps_ = alpha < 1 ? shortened_steps_ + 1 : 0;
  const double plateau_residual = advance_springs(mesh, alpha);
  update_norms(mesh, alpha * direction.support_force);
  is_in_equilibrium_ = true;

  report.is_full = alpha == 1;
  report.has_released = plateau_residual > release_threshold * min_slope_ratio * norms_.force;
  report.change = direction.change == 0 ? 0 : direction.change / norms_.deflection;
  const double scale_error =
      min(norms_.stiffness(), equations.max_stiffness) / equations.scale.stiffness;
  report.was_badly_scaled =
      direction.change > 0 && (scale_error > max_scale_error || scale_error < 1 / max_scale_error);
  return report;
}

}  // namespace springbed::SPRINGBED_ISA::beam::nonlinear
