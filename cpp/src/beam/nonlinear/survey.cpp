#include "beam/nonlinear/survey.hpp"

#include <ranges>

namespace springbed::SPRINGBED_ISA::beam::nonlinear {
namespace {

/// The second integral of a defect shaped as P₈, over its value at the ends and the length squared.
constexpr double twice_integrated = 1e-3;
/// The reaction itself is held to the tolerance over this.
constexpr double reaction_weight = 2e-3;
/// On a law with a cusp, the waves die out ever faster. A cell whose deflection and moment are
/// under this share of their peaks is not followed further.
constexpr double dying = 5 * tolerance;
/// There the law magnifies noise. But a cell's error is no more than this share of its values.
constexpr double dying_error = 0.1;
/// A corner that is so near to a knot, in lengths of the cell, changes little when it moves there.
constexpr double nearby = 0.02;
/// And one so near is there.
constexpr double settled = 1e-5;
/// Gauss's error on the integral of x^(4/3) or x^(5/4) from 0 to 1.
constexpr double cusp_force = 3.7e-6;
/// In place of a peak of zero, which would be divided by.
constexpr double nothing = 1e-150;

/// How far a link's force is from its law, at any deflection that rounds to its own.
double misfit(const Springs& link) {
  const double w = link.w[0], rounding = 0x1p-51 * abs(w), force = link.r[0];
  const double low = line_of(*link.law, link.x, w - rounding).p[0];
  const double high = line_of(*link.law, link.x, w + rounding).p[0];
  return max(max(min(low, high) - force, force - max(low, high)), 0);
}

}  // namespace

void Survey::restart(bool is_at_rest) {
  cusp_share_ = 0.3;
  hidden_ = is_at_rest ? 3e-3 : 0;
}

void Survey::measure(const Model& model, const Mesh& mesh, const Newton& newton, double factor) {
  const Points t = rule::lobatto_points;
  panels.resize(mesh.cells.size() + 1);
  samples_.resize(mesh.cells.size());
  peak_deflection_ = max(newton.norms().deflection, nothing);
  peak_moment_ = nothing;
  Points reactions = 0.0;
  double held_reaction = 0, held_moment = 0;  // were the beam held still as the ground moves
  for (std::size_t i = 0; i < mesh.cells.size(); ++i) {
    const Cell& cell = mesh.cells[i];
    panels[i] =
        cell.solution(model.stretches[cell.knot.stretch], factor, newton.equations.starts[i]);
    const Points w = polynomial(panels[i].w, t);
    samples_[i] = {w, largest(w), largest(polynomial(panels[i].M, t))};
    peak_deflection_ = max(peak_deflection_, samples_[i].deflection);
    peak_moment_ = max(peak_moment_, samples_[i].moment);
    reactions = max(reactions, abs(cell.springs.r));
    const double held = largest(cell.springs.k * cell.springs.ground);
    if (held == 0) continue;
    const double wave = sqrt(model.stretches[cell.knot.stretch].EI / largest(cell.springs.k));
    held_reaction = max(held_reaction, held);
    held_moment = max(held_moment, held * min(wave, square(model.length())));
  }
  longest_ = newton.equations.scale.length;
  panels.back() = {model.stretches.back().end, 0, 0, {}, {}, {}};
  // A beam that hardly bends, or hardly bears, is not judged by its rounding errors.
  const double force = 1e-6 * newton.norms().force;
  peak_moment_ = std::max({peak_moment_, force * longest_, 1e-5 * held_moment});
  peak_reaction_ =
      std::max({highest(reactions), force / model.length(), 1e-5 * held_reaction, nothing});
}

/// Returns how deep in the cell they lie, as a share of it; negative if there are none.
double Survey::find_corners(const Cell& cell, const Stretch& stretch, const Points& x,
                            const Points& w) {
  margins_.clear();
  if (stretch.law->has_cusp) margins_.push_back(w);
  stretch.law->add_margins(x, w, margins_);
  const double noise = 1e-10 * (largest(w) + abs(stretch.ground.start) + abs(stretch.ground.end));
  const std::size_t first = wanted.size();
  double deepest = -1;
  for (const Points& margin : margins_) {
    const double low = lowest(margin), high = highest(margin);
    if (max(low, -high) > high - low + noise || max(high, -low) <= noise) continue;
    const bool is_cusp = stretch.law->has_cusp && &margin == margins_.data();
    const auto add = [&](double t) {
      deepest = max(deepest, min(t, 1 - t));
      const double at = t == 1 ? cell.end : cell.knot.x + t * cell.length();
      wanted.push_back({at, cell.knot.stretch, is_cusp ? Knot::cusp : Knot::corner});
    };
    // At a knot, rounding may hide a corner from both of its cells.
    if (abs(margin[0]) <= noise) add(0);
    if (abs(margin[point_count - 1]) <= noise) add(1);
    const Bernstein<point_count> curve = through(margin);
    const auto [least, most] = std::ranges::minmax(curve.terms);
    if (least >= -noise || most <= noise) continue;
    const std::size_t before = wanted.size();
    curve.for_each_sign_change(add);
    has_unseen_corners |= wanted.size() > before + 1 && (low >= 0 || high <= 0);
  }
  std::sort(wanted.begin() + static_cast<Index>(first), wanted.end(),
            [](const Knot& a, const Knot& b) { return a.x < b.x; });
  return deepest;
}

void Survey::weigh(const Cell& cell, const Stretch& stretch, const Panel& panel, Sample& sample) {
  const Springs& springs = cell.springs;
  const double h = cell.length(), bend = twice_integrated * h * h;
  const auto error_of_moment = [&](double moment) {
    return moment * max(1 / peak_moment_, (bend / stretch.EI + 1 / stretch.GA) / peak_deflection_);
  };
  if (stretch.tension != 0) {
    const double missed = largest(sample.w - multiply(rule::gauss_to_lobatto, springs.w));
    const double deflection = abs(stretch.tension) * missed * bend / stretch.EI;
    sample.own_error = sample.cut_error =
        max(deflection / peak_deflection_, abs(stretch.tension) * deflection / peak_moment_);
  }
  if (stretch.law == nullptr) return;

  const bool has_cusp = stretch.law->has_cusp;
  const double size = max(sample.moment / peak_moment_, sample.deflection / peak_deflection_);
  // Its waves have died, or the last mesh's error would hide them.
  if (has_cusp && size < max(dying, hidden_)) {
    sample.own_error = sample.cut_error = dying_error * size;
    return;
  }
  const auto error_of = [&](double miss) {
    return max(error_of_moment(miss * bend),
               has_cusp ? 0 : miss * reaction_weight / peak_reaction_);
  };
  const Points x = cell.knot.x + h * Points(rule::lobatto_points);
  const Points w = sample.w - stretch.at(stretch.ground, x);
  const double deepest = find_corners(cell, stretch, x, w);
  const Points residual = springs.line.p - springs.r;
  Points missed = 0.0;
  if (sample.is_beside_cusp) {
    sample.own_error += error_of_moment(cusp_error * largest(springs.r) * h * h);
    sample.cut_error = 0;
    sample.has_moving_corner = deepest > settled;
    // The spring holds while the zero is much nearer to it than the first Gauss point is.
    const double shift = w[0] / (rule::gauss_points[0] * largest(w) + nothing);
    missed = Points(rule::identity[0]) *
             (cell.knot.spring * w[0] * min(4, 0.02 + 4 * square(square(shift))));
    // Nearer to a Gauss point, the zero makes that one so stiff that no response shows the miss.
    if (abs(shift) > 0.3) {
      const double straight = h * abs(panel.w[1]) / (2 * abs(panel.w[2]) + nothing);
      sample.own_error += error_of_moment(abs(missed[0]) * min(straight, longest_));
    }
    // The rule's errors on the root itself cancel between the two cells. Those on x times the root
    // are those of a force at each far end.
    const Index far = cell.knot.kind == Knot::cusp ? point_count - 1 : 0;
    missed = missed + Points(rule::identity[far == 0 ? 0 : 2]) * (cusp_force * h * springs.r[far]);
  } else {
    const Points defect =
        line_of(*stretch.law, x, w).p - multiply(rule::gauss_to_lobatto, springs.line.p);
    const Points miss = abs(defect);
    const double at_start = miss[0], at_end = miss[point_count - 1];
    const double within = 3.5 * max(max(miss[2], miss[3]), max(miss[4], miss[5]));
    // A corner's own defect goes once a knot is put there, so only a large one is worth a cut.
    sample.has_moving_corner = deepest > settled;
    sample.own_error += error_of(highest(miss));
    if (deepest < nearby || error_of(highest(miss)) > 50 * tolerance)
      sample.cut_error += error_of(sample.has_moving_corner ? within : highest(miss));
    sample.skew = at_start > 3 * at_end ? -1 : (at_end > 3 * at_start ? 1 : 0);
    if (sample.has_moving_corner) sample.skew = 0;
    missed = h * multiply(rule::lobatto_end_loads, defect);
  }
  sample.own_error += error_of(largest(residual));
  const double trust = has_cusp ? min(1, dying_error * size / sample.own_error) : 1;
  sample.own_error *= trust;
  sample.cut_error *= trust;
  sample.missed = trust * (abs(missed[0]) + abs(missed[2]));
  sample.loads = trust * (missed + h * multiply(rule::gauss_end_loads, residual));
}

/// The greatest change that the resultants would make.
double Survey::respond(const Mesh& mesh, LinearSystem& equations) {
  for (std::size_t i = 0; i < mesh.cells.size(); ++i) {
    const Points& loads = samples_[i].loads;
    const double h = mesh.cells[i].length(), M = -h * loads[1], Q = loads[0];
    auto& [of_w, of_theta, of_M, of_Q, of_load] = equations.pieces[i];
    of_load = {M * of_M.w + Q * of_Q.w, M * of_M.theta + Q * of_Q.theta,
               M * of_M.M + Q * of_Q.M - h * loads[3], M * of_M.Q + Q * of_Q.Q + loads[2]};
  }
  auto link = mesh.links.begin();
  for (Tie& tie : equations.ties) {
    tie.base = tie.load = 0;
    if (tie.law == nullptr) continue;
    tie.load = link->r[0] - link->line.p[0];
    ++link;
  }
  equations.sweep.condense(equations.pieces, equations.ties, equations.scale, false);
  equations.sweep.march(equations.pieces, equations.ties, starts_, jumps_);
  double deflection = 0, moment = 0;
  for (std::size_t i = 0; i < starts_.size(); ++i) {
    // Within a cell, the ends' rotations and shears count too.
    const double quarter = i < mesh.cells.size() ? 0.25 * mesh.cells[i].length() : 0;
    deflection = max(abs(starts_[i].w) + quarter * abs(starts_[i].theta), deflection);
    moment = max(abs(starts_[i].M), moment);
  }
  return deflection / peak_deflection_ + moment / peak_moment_;
}

void Survey::choose_cuts(const Mesh& mesh, double spread_error) {
  // Each cell is blamed by the work that its resultants do on the response to them all.
  const auto moved = [&](std::size_t i) { return abs(starts_[i].w) + abs(starts_[i + 1].w); };
  double work = nothing, of_defects = 0, worst = 0;
  for (std::size_t i = 0; i < samples_.size(); ++i) {
    const Sample& sample = samples_[i];
    work += max(sample.missed, abs(sample.loads[0]) + abs(sample.loads[2])) * moved(i);
    if (sample.has_moving_corner) continue;
    of_defects += sample.missed * moved(i);
    worst = max(worst, sample.missed * moved(i));
  }
  const bool spreads =
      spread_error * of_defects > 0.5 * tolerance * work && of_defects > 0.3 * work;
  bool blames_cusp = false;
  for (std::size_t i = 0; i < samples_.size(); ++i) {
    const Sample& sample = samples_[i];
    const bool is_blamed =
        spreads && !sample.has_moving_corner && sample.missed * moved(i) > 0.2 * worst;
    if (!is_blamed && sample.cut_error < 0.5 * tolerance) continue;
    blames_cusp |= sample.is_beside_cusp;
    if (sample.is_beside_cusp) continue;
    const Cell& cell = mesh.cells[i];
    const auto cut = [&](double even, double skewed) {
      const double share = sample.skew == 0 ? even : (sample.skew < 0 ? skewed : 1 - skewed);
      wanted.push_back({cell.knot.x + share * cell.length(), cell.knot.stretch, Knot::cut});
    };
    if (sample.cut_error < 300 * tolerance) {
      cut(0.5, 0.3);
    } else {
      cut(1.0 / 3, 0.15);
      cut(2.0 / 3, 0.45);
    }
  }
  if (blames_cusp) cusp_share_ *= min(0.2, 0.3 * tolerance / spread_error);
}

void Survey::take(const Model& model, const Mesh& mesh, Newton& newton, double factor) {
  measure(model, mesh, newton, factor);
  wanted.clear();
  has_unseen_corners = false;
  double own_error = 0;
  for (std::size_t i = 0; i < mesh.cells.size(); ++i) {
    const Cell& cell = mesh.cells[i];
    const bool ends_at_cusp =
        i + 1 < mesh.cells.size() && mesh.cells[i + 1].knot.kind == Knot::cusp;
    samples_[i].is_beside_cusp = ends_at_cusp || cell.knot.kind == Knot::cusp;
    weigh(cell, model.stretches[cell.knot.stretch], panels[i], samples_[i]);
    own_error = max(samples_[i].own_error, own_error);
  }
  // The response does not show this where the last step took the link for stiff.
  for (const Springs& link : mesh.links)
    own_error = max(misfit(link) / (newton.norms().force + nothing), own_error);
  corner_count_ = wanted.size();
  const double spread_error = respond(mesh, newton.equations);
  error = own_error + spread_error;
  hidden_ = 0.3 * min(error, 0.3 * hidden_);
  if (error > tolerance) choose_cuts(mesh, spread_error);
}

void Survey::keep_corners(const Mesh& mesh) {
  for (const Cell& cell : mesh.cells) {
    if (cell.knot.kind == Knot::corner)
      wanted.push_back({cell.knot.x, cell.knot.stretch, Knot::cut});
  }
}

void Survey::find_zones(const Model& model, const Mesh& mesh, std::vector<Zone>& zones) const {
  zones.clear();
  const double longest = std::ranges::max(mesh.cells | std::views::transform(&Cell::length));
  std::size_t corner = 0;
  for (std::size_t i = 0; i < mesh.cells.size(); ++i) {
    const Cell& cell = mesh.cells[i];
    const Stretch& stretch = model.stretches[cell.knot.stretch];
    double end = cell.knot.x;
    while (end < cell.end) {
      const double start = end;
      while (corner < corner_count_ && wanted[corner].x <= start) ++corner;
      end = corner < corner_count_ ? min(wanted[corner].x, cell.end) : cell.end;
      const double x = 0.5 * (start + end);
      const double w = polynomial(panels[i].w, (x - cell.knot.x) / cell.length());
      const unsigned bearing =
          stretch.law == nullptr ? 0 : stretch.law->bearing(x, w - stretch.at(stretch.ground, x));
      // Beside a clamp, the root of a rounding error may seem to be a gap.
      const bool is_rounding = end - start < (bearing == bedded ? 1e-6 : 1e-10) * longest;
      if (!is_rounding && (zones.empty() || zones.back().bearing != bearing))
        zones.push_back({zones.empty() ? panels[0].x : start, static_cast<double>(bearing)});
    }
  }
  zones.push_back({model.stretches.back().end, no_bed});
}

}  // namespace springbed::SPRINGBED_ISA::beam::nonlinear
