#include "piles/capacity.hpp"

#include "beam/extremes.hpp"
#include "math/roots.hpp"

namespace springbed::SPRINGBED_ISA::piles {
namespace {

using beam::nonlinear::Stretch;
namespace jump = beam::nonlinear::jump;

const Curve* curve_of(const Stretch& stretch) { return static_cast<const Curve*>(stretch.law); }

/// Pushes the head by the movement that the loads do work on, which passes over any peak of theirs.
class Push {
 public:
  Push(Model& model, const Loading& loading, Solver& solver)
      : model_(model),
        solver_(solver),
        size_(abs(loading.shear) + abs(loading.overturning) / model.length()) {
    Loading{0, 0, loading.compression, loading.restraint}.apply(model);
    model.ties[0] = {0, {0, 0, loading.overturning / size_, loading.shear / size_}, infinity};
  }

  /// The factor on the loads at a movement, or -infinity if there is no stable solution.
  double factor_at(double log_movement) {
    if (stalls_ == most_stalls) return -infinity;
    model_.ties[0].base = exp(log_movement);
    // A mesh keeps the cuts of all earlier trials, so a crowded one is the second choice.
    const bool goes_on = kept_cells_ > 0 && kept_cells_ < 60;
    Outcome outcome = goes_on ? solver_.go_on(model_) : solver_.try_directly(model_);
    if (outcome != Outcome::solved && kept_cells_ > 0)
      outcome = goes_on ? solver_.try_directly(model_) : solver_.go_on(model_);
    if (outcome != Outcome::solved) {
      if (!is_unstable(outcome)) trouble = outcome;
      if (outcome == Outcome::unsettled) ++stalls_;
      return -infinity;
    }
    stalls_ = 0;
    solver_.keep();
    kept_cells_ = solver_.mesh().cells.size();
    return -solver_.jumps()[0] / size_;
  }

  Outcome trouble = Outcome::solved;

 private:
  /// A trial that neither settles nor gives way is slow, so this many in a row end the search.
  static constexpr int most_stalls = 3;

  int stalls_ = 0;
  Model& model_;
  Solver& solver_;
  double size_;
  std::size_t kept_cells_ = 0;
};

struct Trial {
  double at, factor;
};

/// In the logarithm of the movement.
constexpr double stride = 0.7;

/// The trials from a movement under which the loads still rise, up to a given one. There are none
/// if the pile is never stable.
std::vector<Trial> step_back(Push& push, double from) {
  std::vector<Trial> path{{from, push.factor_at(from)}};
  for (int steps = 1; steps < 40; ++steps) {
    const double at = from - steps * stride;
    path.insert(path.begin(), {at, push.factor_at(at)});
    if (path[1].factor > 0 && path[0].factor < path[1].factor && path[0].factor > -infinity)
      return path;
  }
  return {};
}

double reference_deflection_of(const Model& model) {
  double greatest = 0;
  for (const auto& law : model.laws) greatest = max(greatest, law->reference_deflection);
  return greatest;
}

/// Of a peak between two lower trials: parabolas, and golden sections where those stall.
Trial refine_peak(Push& push, Trial low, Trial best, Trial high) {
  for (int round = 0; round < 60 && high.at - low.at > 1e-6; ++round) {
    const double left = best.at - low.at, right = high.at - best.at;
    const double rise = (best.factor - low.factor) / left,
                 fall = (best.factor - high.factor) / right;
    // A concave curve stays under the lines through the best trial and each neighbour.
    if (max(rise * right, fall * left) < 2e-7 * best.factor) break;
    double step = 0.5 * (rise * right - fall * left) / (rise + fall);
    const double wider = right > left ? right : -left;
    if (!std::isfinite(step)) step = 0.382 * wider;
    if (abs(step) < 0.05 * abs(wider)) step = copysign(max(0.05 * abs(wider), abs(step)), wider);
    const Trial next{best.at + step, push.factor_at(best.at + step)};
    if (next.factor > best.factor) {
      (step > 0 ? low : high) = best;
      best = next;
    } else {
      (step > 0 ? high : low) = next;
    }
  }
  return best;
}

}  // namespace

void Loading::apply(Model& model) const {
  for (Stretch& stretch : model.stretches) stretch.tension = -compression;
  model.ties.clear();
  if (has_deflection()) {
    model.ties.push_back({0, jump::of_shear, infinity, deflection});
  } else {
    model.ties.push_back({0, jump::of_shear, 0, 0, shear});
  }
  model.ties.push_back({0, jump::of_moment, restraint, 0, -overturning});
}

Collapse rigid_collapse(const Model& model, const Loading& loading, Real Resistance::* kind) {
  // The force and the moment about the head of the soil above a pivot, less those below it.
  const auto resultants = [&](double pivot) {
    std::array<double, 2> total{};
    const auto add = [&](double sign, const Curve& curve, double start, double end) {
      if (end <= start) return;
      const auto [force, moment] = integrate(curve, kind, start, end);
      total = {total[0] + sign * force, total[1] + sign * moment};
    };
    for (const Stretch& stretch : model.stretches) {
      if (stretch.law == nullptr) continue;
      add(1, *curve_of(stretch), stretch.start, min(pivot, stretch.end));
      add(-1, *curve_of(stretch), max(pivot, stretch.start), stretch.end);
    }
    return total;
  };
  const double H = loading.shear, M = loading.overturning, length = model.length();
  const auto [force, moment] = resultants(length);
  if (force == 0) return {0};
  const double whole = M * force + H * moment;
  // A spring or a tension stops any endless turning.
  if (loading.restraint > 0 || loading.compression < 0 || whole == 0) return {force / abs(H)};
  const auto imbalance = [&](double share) {
    const auto [part_force, part_moment] = resultants(share * length);
    return (M * part_force + H * part_moment) / whole;
  };
  const double pivot = length * find_root(imbalance, 0.75, 5, 1e-8, 0.0, 1.0);
  // By virtual work, which an error of the pivot changes only by its square.
  const auto [part_force, part_moment] = resultants(pivot);
  return {(pivot * part_force - part_moment) / abs(H * pivot + M), pivot};
}

bool may_peak_early(const Model& model, const Loading& loading) {
  return loading.compression > 0 || model.can_soften();
}

Capacity find_capacity(Model& model, const Loading& loading, Solver& solver) {
  const double rigid = rigid_collapse(model, loading, &Resistance::residual).factor;
  if (!may_peak_early(model, loading)) return {Outcome::solved, rigid};
  if (!loading.is_lateral()) {
    loading.apply(model);
    return {loading.compression > 0 ? solver.try_directly(model) : Outcome::solved, infinity};
  }
  if (loading.compression <= 0 && rigid == infinity) return {Outcome::solved, rigid};

  Push push(model, loading, solver);
  const double reference_deflection = reference_deflection_of(model);
  if (reference_deflection == 0) return {Outcome::solved, 0};
  std::vector<Trial> path = step_back(push, log(reference_deflection));
  if (path.empty()) return {push.trouble == Outcome::solved ? Outcome::buckles : push.trouble, 0};

  // On until the loads have fallen, or have stayed at the rigid pile's. Softening makes narrow
  // peaks.
  const double near_rigid = (loading.compression > 0 ? 1e-7 : 1e-3) * rigid;
  const bool softens = model.can_soften();
  std::size_t best = std::ranges::max_element(path, {}, &Trial::factor) - path.begin();
  double level_for = 0;
  // Without compression they end at the rigid pile's, however far they dip on the way.
  const auto have_fallen = [&] {
    const double fallen = (softens ? 0.5 : 0.99) * path[best].factor;
    return path.back().factor < fallen && (loading.compression > 0 || rigid < fallen);
  };
  while (level_for < 2 * stride && !have_fallen() && path.size() < 300) {
    const Trial last = path.back();
    if (last.factor == -infinity) break;
    // Only a spring on the head can take ever more.
    if (rigid == infinity && last.at > log(1e3 * model.length()) && best + 1 == path.size())
      return {push.trouble, rigid};
    const bool is_near_top =
        last.factor > 0.6 * max(path[best].factor, loading.compression > 0 ? 0 : rigid);
    const double step = softens && is_near_top ? 0.25 * stride : stride;
    const auto add = [&](const Trial& trial) {
      path.push_back(trial);
      if (trial.factor > path[best].factor) best = path.size() - 1;
    };
    const Trial next{last.at + step, push.factor_at(last.at + step)};
    const bool is_level = abs(next.factor - rigid) < near_rigid;
    // The last peak may be the narrowest, as the whole pile comes to slide at once.
    for (int part = 1; part < 8 && softens && is_level && level_for == 0; ++part)
      add({last.at + step * part / 8, push.factor_at(last.at + step * part / 8)});
    add(next);
    level_for = is_level ? level_for + step : 0;
  }
  if (best + 2 < path.size()) push.trouble = Outcome::solved;  // far beyond the peak
  const Trial peak = best + 1 < path.size()
                         ? refine_peak(push, path[best - 1], path[best], path[best + 1])
                         : path[best];
  if (level_for > 0 && rigid > peak.factor) return {push.trouble, rigid};
  return {push.trouble, peak.factor, peak.at};
}

Utilisation utilisation(std::span<const beam::Panel> panels, std::span<const Strength> strengths) {
  Utilisation most;
  const double rounding = rounding_at(panels.back().x, panels.back().x);
  auto first = panels.begin();
  for (Index i = 0; i < std::ssize(strengths); ++i) {
    const double end = i + 1 < std::ssize(strengths) ? strengths[i + 1].x : panels.back().x;
    const auto last =
        std::find_if(first, panels.end(), [&](auto& panel) { return panel.x >= end - rounding; });
    const beam::Extremes moments = find_extremes(std::span(first, last + 1), beam::Field::moment);
    const double share = max(moments.max, -moments.min) / strengths[i].moment;
    if (share > most.share) most = {share, i};
    first = last;
  }
  return most;
}

Break find_break(Model& model, const Loading& loading, Solver& solver,
                 std::span<const Strength> strengths, const Capacity& soil) {
  if (!loading.is_lateral() || soil.factor == 0) return {Outcome::solved, soil.factor};
  Push push(model, loading, solver);
  double factor = 0;
  Utilisation most;
  // It is about linear in the logarithm of the movement, and zero where the pile breaks.
  const auto log_utilisation = [&](double log_movement) {
    factor = push.factor_at(log_movement);
    if (factor == -infinity) return not_a_number;
    most = utilisation(solver.panels(), strengths);
    return log(max(most.share, 1e-300));
  };
  const auto trouble = [&] {
    return Break{push.trouble == Outcome::solved ? Outcome::unsettled : push.trouble, 0};
  };

  // Only a spring on the head lets the loads grow for so long, and the pile's moment does not.
  const double farthest = min(soil.log_movement, log(1e3 * model.length()));
  double low = -infinity, high = min(log(reference_deflection_of(model)), farthest),
         earlier_factor = 0;
  for (int steps = 0;; ++steps) {
    const double excess = log_utilisation(high);
    if (std::isnan(excess) || steps == 100) return trouble();
    if (excess >= 0) break;
    if (high == farthest || factor > (1 - 1e-5) * soil.factor)
      return {Outcome::solved, soil.factor};
    earlier_factor = max(earlier_factor, factor);
    low = std::exchange(high, min(high + 2 * stride, farthest));
  }
  const double start = low > -infinity ? 0.5 * (low + high) : high;
  const double root = find_root(log_utilisation, start, 0.7, 1e-7, low, high);
  if (std::isnan(root) || std::isnan(log_utilisation(root))) return trouble();
  // Where the soil softens, the loads may have been higher on the way.
  return {Outcome::solved, min(max(factor, earlier_factor), soil.factor), most.section};
}

}  // namespace springbed::SPRINGBED_ISA::piles
