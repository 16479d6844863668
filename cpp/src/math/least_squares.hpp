// A fit of two parameters that runs across lanes.
#pragma once

#include "basics/checkpoint.hpp"
#include "basics/scratch.hpp"
#include "math/simd.hpp"

namespace springbed::SPRINGBED_ISA {

struct Fitted {
  Real a, b;
};

/// The well-scaled (a, b >= `least_b`) with the least sum of squares, by Levenberg and Marquardt's
/// method; NaN if none is found. `evaluate(a, b, out)` fills in residuals, and is called last for
/// the answer and `residuals`. A b that the residuals do not depend on stays as it is.
template <class Function>
Fitted fit_two(const Function& evaluate, Fitted now, double least_b, std::span<Real> residuals) {
  const Index count = std::ssize(residuals);
  Scratch<Real> by_a(count), by_b(count), other(count);
  const auto product = [&](std::span<const Real> u, std::span<const Real> v) {
    Real sum(0.0);
    for (Index i = 0; i < count; ++i) sum += u[i] * v[i];
    return sum;
  };
  const auto differentiate = [&](double da, double db, std::span<Real> slopes) {
    evaluate(now.a + da, now.b + db, slopes);
    evaluate(now.a - da, now.b - db, other);
    for (Index i = 0; i < count; ++i) slopes[i] = (slopes[i] - other[i]) / (2 * (da + db));
  };

  Real damping(1e-3);
  Mask done = damping < 0.0;
  for (int round = 0; round < 200 && !all(done); ++round) {
    evaluate(now.a, now.b, residuals);
    differentiate(1e-4, 0, by_a);
    differentiate(0, 1e-4, by_b);
    const Real pull_a = -product(by_a, residuals);
    const Real pull_b = -product(by_b, residuals);
    const Real aa = product(by_a, by_a) * (1.0 + damping);
    const Real bb = product(by_b, by_b) * (1.0 + damping);
    const Real ab = product(by_a, by_b);
    const Real free_step = where(bb > 0.0, (aa * pull_b - ab * pull_a) / (aa * bb - ab * ab), 0.0);
    const Real step_b = clamp(free_step, max(least_b - now.b, -1.0), Real(1.0));
    const Real step_a = clamp((pull_a - ab * step_b) / aa, Real(-2.0), Real(2.0));
    const Fitted next{now.a + step_a, max(now.b + step_b, least_b)};
    evaluate(next.a, next.b, other);
    const Real before = product(residuals, residuals);
    const Real gain = before - product(other, other);
    now = where(gain >= 0.0 && !done, next, now);
    done = done || abs(step_a) + abs(step_b) < 1e-10;
    // With large residuals a step can overshoot and still gain a little, so less than a quarter of
    // the expected gain counts as a failure too.
    damping *= where(gain > 0.25 * (step_a * pull_a + step_b * pull_b), 0.2, 5.0);
    checkpoint();
  }
  evaluate(now.a, now.b, residuals);
  return where(done, now, Fitted{not_a_number, not_a_number});
}

}  // namespace springbed::SPRINGBED_ISA
