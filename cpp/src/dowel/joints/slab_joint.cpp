// A unit force at a distance y from the edge deflects the edge by Re ∫₀^∞ g(α) exp(iαx) dα/π, with
//
//   g = Σ± (1 ± iA) exp(-r± y)/2D    r± = √(α² ± i)    A = (1 - ν) α²
//   D = 2 A p + (1 - A²)/2p          p = (r₊ + r₋)/2
//
// g is analytic for |arg α| < π/4. On the ray arg α = π/8 the integrand decays for every x, and one
// trapezoidal rule in ln α serves them all, to about 1e-9. That makes the deflection a sum of
// exponentials in x, which pass from dowel to dowel by multiplication.
#include "dowel/joints/slab_joint.hpp"

#include <algorithm>
#include <complex>
#include <numeric>

#include "math/gauss.hpp"
#include "math/symmetric.hpp"

namespace springbed::SPRINGBED_ISA::dowel {
namespace {

using Terms = SlabJoint::Terms;

struct Quadrature {
  Terms alpha, weight, plus, minus;  // the last two are r±
};

const Quadrature& rule() {
  static const Quadrature tabulated = [] {
    constexpr double step = 0.122;
    constexpr double stretch = 5;  // the tails are small, so they take longer steps
    const Complex ray{std::cos(pi / 8), std::sin(pi / 8)};
    Quadrature made;
    for (std::size_t i = 0; i < made.alpha.size(); ++i) {
      const Real grown = exp(from_lanes([&](Index lane) {
        return static_cast<double>(static_cast<Index>(i) * lanes + lane - 86) * step / stretch;
      }));
      const Complex alpha = made.alpha[i] = exp(0.5 * stretch * (grown - 1.0 / grown)) * ray;
      made.weight[i] = step / pi * 0.5 * (grown + 1.0 / grown) * alpha;
      made.plus[i] = square_root(alpha * alpha + Complex{0.0, 1.0});
      made.minus[i] = square_root(alpha * alpha - Complex{0.0, 1.0});
    }
    return made;
  }();
  return tabulated;
}

/// For a tyre that touches the edge. Each wave has ∇² = ±i, so its mean over a disc is its central
/// value times 2 I₁(κ)/κ, where κ² = ±i·radius².
SPRINGBED_FLATTEN Terms weights_for(double tyre, double poisson) {
  std::complex<double> mean = 1;
  for (int j = 20; j > 0 && tyre > 0; --j)
    mean = 1.0 + mean * std::complex(0.0, 0.25 * tyre * tyre / (j * (j + 1)));
  const Complex one{1.0, 0.0};
  const Quadrature& nodes = rule();
  Terms weights;
  for (std::size_t i = 0; i < weights.size(); ++i) {
    const Complex A = (1 - poisson) * (nodes.alpha[i] * nodes.alpha[i]);
    const Complex twice_p = nodes.plus[i] + nodes.minus[i];
    weights[i] = nodes.weight[i] * twice_p / (A * (twice_p * twice_p - A) + one);
    if (tyre == 0) continue;
    const Complex iA{-A.im, A.re};
    const Complex plus =
        (one + iA) * Complex{mean.real(), mean.imag()} * decaying_wave(tyre * nodes.plus[i]);
    const Complex minus =
        (one - iA) * Complex{mean.real(), -mean.imag()} * decaying_wave(tyre * nodes.minus[i]);
    weights[i] = 0.5 * (weights[i] * (plus + minus));
  }
  return weights;
}

Terms step_over(double distance) {
  Terms step;
  if (distance == 0) {
    step.fill({1.0, 0.0});
    return step;
  }
  const Terms& alpha = rule().alpha;
  for (std::size_t i = 0; i < step.size(); ++i)
    step[i] = decaying_wave(distance * Complex{alpha[i].im, -alpha[i].re});
  return step;
}

/// Returns the deflection after the step.
SPRINGBED_FLATTEN double advance(Terms& terms, const Terms& step) {
  constexpr double floor = 1e-150;  // keeps the terms out of the slow subnormal range
  Real sum(0.0);
  for (std::size_t i = 0; i < terms.size(); ++i) {
    const Real re = terms[i].re, im = terms[i].im;
    terms[i] = {mul_add(re, step[i].re, mul_add(-im, step[i].im, Real(floor))),
                mul_add(re, step[i].im, mul_add(im, step[i].re, Real(floor)))};
    sum += terms[i].re;
  }
  return sum_of_lanes(sum);
}

double deflection_at(double distance, Terms weights) {
  return advance(weights, step_over(distance));
}

}  // namespace

SlabJoint::SlabJoint(std::span<const double> positions, std::span<const double> tyres,
                     double poisson, double flexibility)
    : order_(positions.size()),
      point_(weights_for(0, poisson)),
      factors_(square(positions.size())),
      work_(positions.size()) {
  const Index count = std::ssize(positions);
  std::iota(order_.begin(), order_.end(), 0);
  std::ranges::sort(order_, {}, [&](Index i) { return positions[i]; });
  for (const Index i : order_) positions_.push_back(positions[i]);
  for (const double tyre : tyres) tyres_.push_back(tyre == 0 ? point_ : weights_for(tyre, poisson));

  // Evenly spaced dowels share one step, and every column of the matrix is the first one shifted.
  const auto gap = [&](Index i) { return positions_[i + 1] - positions_[i]; };
  bool even = true;
  for (Index i = 1; i + 1 < count; ++i) even = even && abs(gap(i) - gap(0)) < 1e-12 * gap(0);
  steps_.reserve(even ? 1 : count);
  for (Index i = 0; i + 1 < count && (i == 0 || !even); ++i) steps_.push_back(step_over(gap(i)));
  const double diagonal = 2 * deflection_at(0, point_) + flexibility;
  for (Index j = 0; j < count; ++j) {
    factors_[j * count + j] = diagonal;
    Terms terms = point_;
    for (Index i = j + 1; i < count; ++i) {
      factors_[i * count + j] =
          even && j > 0 ? factors_[(i - j) * count] : 2 * advance(terms, step_after(i - 1));
    }
    if (count > 200) checkpoint();
  }
  factorise<double>(factors_, count, work_);
}

template <class Visit>
void SlabJoint::spread_from(double x, const Terms& weights, const Visit& visit) const {
  const Index count = std::ssize(positions_);
  const Index next = std::ranges::lower_bound(positions_, x) - positions_.begin();
  Terms terms = weights;
  for (Index i = next; i < count; ++i) {
    visit(i, i == next ? advance(terms, step_over(positions_[i] - x))
                       : advance(terms, step_after(i - 1)));
  }
  terms = weights;
  for (Index i = next; i-- > 0;) {
    visit(i, i + 1 == next ? advance(terms, step_over(x - positions_[i]))
                           : advance(terms, step_after(i)));
  }
}

void SlabJoint::find_shears(std::span<const double> wheels, std::span<const double> loads,
                            std::span<double> shears) {
  std::ranges::fill(work_, 0);
  for (std::size_t w = 0; w < wheels.size(); ++w) {
    spread_from(wheels[w], tyres_[w],
                [&](Index i, double deflection) { work_[i] += loads[w] * deflection; });
  }
  solve_factorised<double>(factors_, work_);
  for (std::size_t i = 0; i < work_.size(); ++i) shears[order_[i]] = work_[i];
}

double SlabJoint::efficiency(std::span<const double> wheels, std::span<const double> loads,
                             std::span<const double> shears) const {
  double unloaded = 0;
  spread_from(wheels[0], point_,
              [&](Index i, double deflection) { unloaded += shears[order_[i]] * deflection; });
  double without_dowels = 0;
  for (std::size_t w = 0; w < wheels.size(); ++w) {
    without_dowels += loads[w] * deflection_at(abs(wheels[w] - wheels[0]), tyres_[w]);
  }
  return unloaded / (without_dowels - unloaded);
}

}  // namespace springbed::SPRINGBED_ISA::dowel
