#include "dowel/bar/gamma.hpp"

#include "math/roots.hpp"

namespace springbed::SPRINGBED_ISA::dowel {
namespace {

constexpr double gamma_tolerance = 1e-10;

/// A ln γ from which the nearest root of the mismatch is its largest.
///
/// Under a short bar the mismatch rises to a hump, dips, and rises again, so it can have three
/// roots. No hump reaches 0.25, and the dip is convex. So secants from above the hump close in on a
/// root in the dip, and end just past it. If they turn uphill or leave the dip, there is one root.
template <class V, class M, class Function>
SPRINGBED_NOINLINE V approach_largest_root(const Function& mismatch, M is_short) {
  constexpr double above_hump = 0.3, longest_step = 0.5, shortest_step = 1e-6;
  constexpr int most_rounds = 200;
  V x(0.0);
  V value = mismatch(x);
  for (int round = 0; round < most_rounds && any(is_short && value < above_hump); ++round) {
    x += where(is_short && value < above_hump, 1.0, 0.0);
    value = mismatch(x);
  }
  V step(0.1);
  M going = is_short;
  for (int round = 0; round < most_rounds && any(going); ++round) {
    x -= where(going, step, 0.0);
    const V fall = value - mismatch(x);
    value -= fall;
    step = clamp(value * step / fall, V(shortest_step), V(longest_step));
    going = going && value > 0.0 && fall > 0.0;
  }
  return x;
}

}  // namespace

Real GammaSearch::first_gamma() const {
  const Real waves = sqrt(sqrt(layer_.least_k() * per_EI_));
  const Real depth = layer_.decay_length() * waves;
  // A long bar's γ depends on two numbers only. This is mostly within 7% for pavement dowels.
  const Real fit =
      clamp(1.35 * sqrt(depth) + 0.27 * square(depth) * arm_ * waves, Real(0.5), Real(10.0));
  return where(waves * embedment_ > 2.5, fit, 2.0);
}

SPRINGBED_FLATTEN SPRINGBED_NOINLINE void GammaSearch::start(const VlasovLayer<Real>& layer,
                                                             Real EI, Real embedment, Real arm) {
  layer_ = layer;
  per_EI_ = 1.0 / EI;
  embedment_ = embedment;
  arm_ = arm;
  gamma_ = first_gamma();
  run_ = 1.1 * gamma_;
  step_ = error_ = ratio_ = infinity;
  trials_ = 0;
}

/// The ratio is nearly linear in γ, so a secant leaves less than half the product of two steps, or
/// more where the ratio is flat.
SPRINGBED_FLATTEN SPRINGBED_NOINLINE void GammaSearch::advance() {
  const Real ratio = latest_;
  const bool has_secant = trials_ != 0 && trials_ != 2;  // the first of each kind of bar has none
  if (has_secant) run_ = where(abs(step_) > 1e-12 * gamma_, step_ / (ratio - ratio_), run_);
  const Real step = clamp((1.0 - ratio) * run_, -0.5 * gamma_, gamma_);
  error_ = where(run_ > 0.0 && run_ < 3.0 * gamma_ && abs(ratio - 1.0) < 1e-4,
                 0.4 * abs(step * step_) * square(run_), infinity);
  gamma_ += step;
  step_ = step;
  ratio_ = ratio;
  ++trials_;
}

SPRINGBED_FLATTEN SPRINGBED_NOINLINE void GammaSearch::try_endless_bar() {
  const auto shape = endless_bar_integrals(soil_.k * per_EI_, soil_.k_shear * per_EI_, arm_);
  latest_ = layer_.squared_ratio(gamma_, soil_, shape);
}

SPRINGBED_FLATTEN SPRINGBED_NOINLINE void GammaSearch::find_soil() {
  soil_ = layer_.foundation(gamma_);
}

SPRINGBED_FLATTEN SPRINGBED_NOINLINE void GammaSearch::find_functions() {
  const Real k = soil_.k * per_EI_, t = soil_.k_shear * per_EI_;
  // The derivatives lose digits in proportion to length, so leave out the part that is at rest.
  reach_ = branch(
      square(square(embedment_)) * k > 1e6,
      [&] { return min(embedment_, 60.0 * sqrt(1.0 / sqrt(k) + t / k)); },
      [&] { return embedment_; });
  k_ = k * square(square(reach_));
  t_ = t * square(reach_);
  per_reach_ = 1.0 / reach_;
  functions_ = unit_bar_functions(k_, t_);
}

SPRINGBED_FLATTEN SPRINGBED_NOINLINE void GammaSearch::try_bar() {
  const auto unit = unit_bar_integrals(functions_, k_, t_, arm_ * per_reach_);
  latest_ = layer_.squared_ratio(
      gamma_, soil_,
      {unit.deflection_squared * reach_, unit.slope_squared * per_reach_, unit.ends_squared});
}

SPRINGBED_NOINLINE Real GammaSearch::safe_gamma() const {
  GammaSearch trial = *this;
  const Real start = first_gamma();
  const auto mismatch = [&](Real log_ratio) {
    trial.gamma_ = start * exp(log_ratio);
    trial.find_soil();
    trial.find_functions();
    trial.try_bar();
    return 0.5 * log(trial.latest_);
  };
  const Mask is_short = embedment_ < 1.5 * layer_.decay_length();
  const Real near = any(is_short) ? approach_largest_root<Real>(mismatch, is_short) : Real(0.0);
  // With no moment at the face the mismatch can fade as γ grows, and its rounding passes for a
  // root.
  const auto find_true_root = [&](Real from) {
    const Real root = find_root(mismatch, from, 0.45, 1e-11);
    if (all(start * exp(root) < 20.0)) return root;
    const Mask is_clear = mismatch(root - 0.1) < -1e-8 && mismatch(root + 0.1) > 1e-8;
    return where(start * exp(root) < 20.0 || is_clear, root, not_a_number);
  };
  Real root = find_true_root(near);
  if (!all_finite(root)) root = where(abs(root) < infinity, root, find_true_root(-log(start)));
  return start * exp(root);
}

SPRINGBED_NOINLINE void GammaSearch::finish() {
  constexpr int most_trials = 7;
  // Three roots have been seen up to 0.8 of the decay length, and a dip up to 1.4.
  const Mask is_long = embedment_ >= 1.5 * layer_.decay_length();
  const auto is_close = [&] {
    return is_long && error_ < gamma_tolerance * square(square(gamma_));
  };
  Mask done = is_close();
  Real found = gamma_;
  while (any(is_long && !done) && trials_ < most_trials) {
    find_soil();
    find_functions();
    try_bar();
    advance();
    found = where(done, found, gamma_);
    done = done || is_close();
  }
  gamma_ = all(done) ? found : where(done, found, safe_gamma());
}

}  // namespace springbed::SPRINGBED_ISA::dowel
