#include "beam/nonlinear/newton.hpp"

namespace springbed::SPRINGBED_ISA::beam::nonlinear {
namespace {

/// A spring on a plateau or in a gap takes steps with this share of the mean secant.
constexpr double least_slope = 1e-8;
/// A step may be so many times the deflection. One with all springs on their plateaus is endless.
constexpr double longest_step = 4;
/// The sets of ever stiffer slopes that are tried, for a step downhill from an unstable state.
constexpr int attempts = 12;
/// A point at which a root passes through zero can stop every line search at once, and the
/// reactions then never catch up. So after this many cut steps in a row, a small one is taken
/// whole.
constexpr int most_short_steps = 4;
constexpr double small_step = 1e-4;

double as_force(double jump, const Tie& tie, const Model& model) {
  return abs(jump) * (abs(tie.direction.Q) + abs(tie.direction.M) / model.length());
}

/// A stiff link's stretch may be lost in the beam's rounding, so its force tells which way it goes.
double link_deflection(const Springs& link, double force, double of_beam, const Sizes& sizes) {
  if (!(link.k[0] * sizes.deflection > 1e3 * sizes.force)) return of_beam;
  const double w = link.w[0], step = (force - link.line.p[0]) / link.k[0];
  return w + step != w || step == 0 ? w + step : std::nextafter(w, copysign(infinity, step));
}

/// Puts each law at a share of the step, and gives the energy's slope along it there. That needs no
/// integral of a law, since the beam's own part is in balance with `r`.
double energy_rate(Mesh& mesh, double share) {
  Points rate = 0.0;
  mesh.for_each_bed([&](Springs& s) {
    const Points r = s.r + share * s.step_r;
    s.line = line_of(*s.law, s.x, s.w + share * s.step_w - s.ground, &r);
    rate = rate + s.weight * s.step_w * (s.line.p - r);
  });
  return sum(rate);
}

}  // namespace

bool Equations::condense(const Model& model, Mesh& mesh, double factor, const Sizes& sizes,
                         bool check) {
  pieces.resize(mesh.cells.size());
  ties = model.ties;
  auto tie = ties.begin();
  auto link = mesh.links.begin();
  double longest = 0, weakest = infinity, on_springs = 0;
  Points on_beds = 0.0;
  const auto put_ties = [&](Index before_stretch, std::size_t before_cell) {
    for (; tie != ties.end() && tie->before == before_stretch; ++tie) {
      tie->before = static_cast<Index>(before_cell);
      tie->load *= factor;
      if (tie->law != nullptr) {
        tie->stiffness = link->k[0];
        tie->load = -link++->intercept()[0];
      }
      if (tie->direction.Q != 0 && tie->stiffness < infinity) on_springs += tie->stiffness;
    }
  };
  for (std::size_t i = 0; i < mesh.cells.size(); ++i) {
    Cell& cell = mesh.cells[i];
    const Stretch& stretch = model.stretches[cell.knot.stretch];
    if (cell.knot.kind == Knot::edge) put_ties(cell.knot.stretch, i);
    pieces[i] = cell.linearise(stretch, factor);
    longest = max(longest, cell.length());
    weakest = min(weakest, stretch.EI);
    on_beds = on_beds + cell.springs.weight * abs(cell.springs.k);
  }
  put_ties(std::ssize(model.stretches), mesh.cells.size());
  const double of_beam = weakest / (longest * longest * longest), held = on_springs + sum(on_beds);
  stiffest = of_beam + held;
  // At first a nearly rigid beam is measured by its springs, which its own stiffness would swamp.
  const double at_first = held > 0 ? min(held, of_beam) : of_beam;
  scale = {longest, sizes.stiffness() > 0 ? min(sizes.stiffness(), stiffest) : at_first};
  return sweep.condense(pieces, ties, scale, check);
}

void Newton::restart(const Model& model, Mesh& mesh, double factor, bool is_at_rest) {
  factor_ = factor;
  is_balanced_ = false;
  is_compressed_ = model.is_compressed();
  short_steps_ = 0;
  if (is_at_rest) negligible_force_ = 0;
  applied_ = reach_ = movement_ = 0;
  for (const Stretch& stretch : model.stretches) {
    applied_ +=
        0.5 * factor * (abs(stretch.q.start) + abs(stretch.q.end)) * (stretch.end - stretch.start);
    movement_ = max(movement_, max(abs(stretch.ground.start), abs(stretch.ground.end)));
  }
  for (const Tie& tie : model.ties) applied_ += as_force(factor * tie.load, tie, model);
  mesh.for_each_bed([&](const Springs& s) { reach_ = max(reach_, s.law->reach); });
  sizes_ = is_at_rest ? Sizes{0, applied_} : measure(mesh);
}

Sizes Newton::measure(const Mesh& mesh) const {
  Points deflection = 0.0, force = 0.0;
  const auto include = [&](const Springs& s) {
    deflection = max(deflection, abs(s.w));
    force = force + s.weight * abs(s.r);
  };
  for (const Cell& cell : mesh.cells) include(cell.springs);
  for (const Springs& link : mesh.links) include(link);
  return {highest(deflection), applied_ + negligible_force_ + sum(force)};
}

/// Sets each `k`, and says whether any is negative.
bool Newton::choose_slopes(const Model& model, Mesh& mesh, int attempt) const {
  const double deflection = max(sizes_.deflection, reach_);
  const double mean = sizes_.force / (deflection > 0 ? deflection : model.length());
  const double least =
      least_slope * (mean > 0 ? mean : model.stretches[0].EI / std::pow(model.length(), 3));
  bool is_falling = false;
  const auto choose = [&](Springs& s, double lowest_k) {
    s.k = pointwise(
        [&](const Real& slope) {
          if (attempt > 0) return max(slope, Real(lowest_k));
          is_falling |= any(slope < -lowest_k);
          return where(abs(slope) < lowest_k, Real(lowest_k), slope);
        },
        s.line.slope);
    if (attempt > 1) {
      const auto secant = [](const Real& p, const Real& w) { return where(w != 0.0, p / w, 0.0); };
      s.k = max(s.k, pointwise(secant, s.line.p, s.w - s.ground));
    }
    if (attempt > 2) s.k = max(s.k, std::pow(10, attempt - 5) * first_slope(*s.law, s.x));
  };
  const double per_length = least / model.length();
  for (Cell& cell : mesh.cells) {
    if (cell.springs.law != nullptr) choose(cell.springs, per_length);
  }
  for (Springs& link : mesh.links) choose(link, least);
  return is_falling;
}

/// Condenses the equations on the chosen slopes, and says whether those are stable.
bool Newton::factorise(const Model& model, Mesh& mesh, int attempt, bool check) {
  if (equations.condense(model, mesh, factor_, sizes_, check)) return true;
  // A cell of thousands of waves, as in the dead tail of a root, loses the signs of its pivots.
  // What is stable on softer springs is stable on these too.
  constexpr double stiffest_cell = 1e7;  // k h⁴/EI
  bool was_softened = false;
  for (Cell& cell : mesh.cells) {
    const double most =
        stiffest_cell * model.stretches[cell.knot.stretch].EI / square(square(cell.length()));
    was_softened |= highest(cell.springs.k) > most;
    cell.springs.k = pointwise([&](const Real& k) { return min(k, Real(most)); }, cell.springs.k);
  }
  if (!was_softened || !equations.condense(model, mesh, factor_, sizes_, true)) return false;
  choose_slopes(model, mesh, attempt);
  return equations.condense(model, mesh, factor_, sizes_, false);
}

/// The share of the step at which the energy has nearly stopped falling, with the laws put there.
double Newton::search_line(Mesh& mesh, double longest, double first_rate) const {
  const double enough = 0.5 * abs(first_rate);
  double share = longest, rate = energy_rate(mesh, share);
  if (!is_balanced_ || !(first_rate < 0 && rate > enough)) return share;
  double low = 0, low_rate = first_rate, high = share, high_rate = rate;
  for (int round = 0; round < 40 && abs(rate) > enough; ++round) {
    const double part = clamp(low_rate / (low_rate - high_rate), 0.1, 0.9);
    share = low + (high - low) * (round % 3 == 2 ? 0.5 : part);
    rate = energy_rate(mesh, share);
    (rate < 0 ? low : high) = share;
    (rate < 0 ? low_rate : high_rate) = rate;
  }
  return share;
}

Step Newton::take_step(const Model& model, Mesh& mesh) {
  Step step{Step::true_ones};
  for (int attempt = 0;; ++attempt, step.slopes = Step::stiffened) {
    if (attempt == attempts) return {Step::none_stable};
    step.may_be_unstable = choose_slopes(model, mesh, attempt) || is_compressed_;
    if (factorise(model, mesh, attempt, step.may_be_unstable)) break;
  }
  equations.sweep.march(equations.pieces, equations.ties, equations.starts, equations.jumps);

  Points changes = 0.0, rate = 0.0;
  const auto aim_at = [&](Springs& s, const Points& w, const Points& r) {
    s.step_w = w - s.w;
    s.step_r = r - s.r;
    changes = max(changes, abs(s.step_w));
    rate = rate + s.weight * s.step_w * (s.line.p - s.r);
  };
  for (std::size_t i = 0; i < mesh.cells.size(); ++i) {
    Springs& s = mesh.cells[i].springs;
    const Points w = mesh.cells[i].deflection(equations.starts[i]);
    aim_at(s, w, s.line.p + s.k * (w - s.w));
  }
  double of_supports = 0;
  auto link = mesh.links.begin();
  for (std::size_t i = 0; i < equations.ties.size(); ++i) {
    const Tie& tie = equations.ties[i];
    const double force = equations.jumps[i];
    if (tie.law != nullptr) {
      aim_at(*link, link_deflection(*link, force, equations.starts[tie.before].w, sizes_), force);
      ++link;
    } else if (tie.stiffness > 0) {
      of_supports += as_force(force, tie, model);
    }
  }

  const double change = highest(changes);
  const double limit = is_balanced_ ? longest_step * max(sizes_.deflection, reach_) : infinity;
  // The energy's slope along so short a step is lost in rounding.
  const bool is_slight = change < 1e-10 * sizes_.deflection;
  const bool is_jammed =
      short_steps_ >= most_short_steps && change < small_step * sizes_.deflection;
  const double share = search_line(mesh, change > limit ? limit / change : 1,
                                   is_slight || is_jammed ? 0 : sum(rate));
  short_steps_ = share < 1 ? short_steps_ + 1 : 0;

  Points released = 0.0;
  const auto advance = [&](Springs& s) {
    s.w = s.w + share * s.step_w;
    s.r = s.r + share * s.step_r;
    const auto if_slack = [](const Real& slope, const Real& force) {
      return where(slope == 0.0, abs(force), 0.0);
    };
    released = released + s.weight * pointwise(if_slack, s.line.slope, s.line.p - s.r);
  };
  for (Cell& cell : mesh.cells) advance(cell.springs);
  for (Springs& each : mesh.links) advance(each);
  sizes_ = measure(mesh);
  sizes_.force += share * of_supports;
  if (negligible_force_ == 0) {
    negligible_force_ = 1e-3 * sizes_.force + 1e-9 * sizes_.deflection * equations.scale.stiffness;
    sizes_.force += negligible_force_;
  }
  sizes_.deflection =
      max(sizes_.deflection, 1e-4 * movement_ + 1e-9 * sizes_.force / equations.stiffest);
  is_balanced_ = true;
  step.is_whole = share == 1;
  step.has_released = sum(released) > 1e-3 * least_slope * sizes_.force;
  step.change = change == 0 ? 0 : change / sizes_.deflection;
  // A sweep loses as many digits as its scale was wrong by.
  const double misjudged = min(sizes_.stiffness(), equations.stiffest) / equations.scale.stiffness;
  if (change > 0 && (misjudged > 1e4 || misjudged < 1e-4)) step.change = max(step.change, 1);
  return step;
}

}  // namespace springbed::SPRINGBED_ISA::beam::nonlinear
