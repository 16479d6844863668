// A root finder that runs across lanes.
#pragma once

#include "math/simd.hpp"

namespace springbed::SPRINGBED_ISA {

/// The root of an increasing function of a well-scaled variable, such as a logarithm, to about
/// `tolerance`; NaN if none is found. Inverse quadratic interpolation starts from `x` with a guess
/// of the slope. Its steps are limited until the root is bracketed, and give way to bisection if
/// they stall. `low` and `high` bracket it from the start, if they are known.
template <class V, class Function>
V find_root(const Function& residual, V x, double slope_guess, double tolerance = 1e-14,
            V low = -infinity, V high = infinity) {
  V previous(not_a_number), older(not_a_number);  // residuals
  V run(1 / slope_guess);                         // of x over the residual, in the last step
  V step(0.0), last(2.0), before_last(2.0);
  V root(not_a_number);
  auto done = x != x;  // NOLINT(misc-redundant-expression)

  for (int round = 0; round < 200; ++round) {
    const V value = residual(x);
    done = done || value != value;  // NOLINT(misc-redundant-expression)
    low = where(value < 0.0, x, low);
    high = where(value > 0.0, x, high);

    const V earlier_run = run;
    if (round > 0) run = step * reciprocal(value - previous);
    const V secant = -value * run;
    const V bend = value * previous * (run - earlier_run) * reciprocal(value - older);
    const auto quadratic = abs(bend) < 0.5 * abs(secant);
    step = secant + where(quadratic, bend, 0.0);
    older = std::exchange(previous, value);

    // A step leaves an error of about its own size times those of the steps that it draws on. The
    // oldest counts for little, since a kink may lie within it.
    const V secant_error = abs(step) * last;
    const V error =
        where(quadratic, max(secant_error, 3.0 * abs(bend)) * clamp(before_last, V(0.01), V(1.0)),
              secant_error);
    const auto inside = x + step >= low && x + step <= high;
    const auto settled = inside && abs(step) < 1e6 * tolerance && error < tolerance;
    const auto pinned = value == 0.0 || high - low < 1e-15 * (1.0 + abs(x));
    root = where(done || !(settled || pinned), root, where(pinned, x, x + step));
    done = done || settled || pinned;
    if (all(done)) break;

    const auto bracketed = high - low < infinity;
    const V reach = max(2.0 * last, 1.0);
    const auto trusted = inside && abs(step) < where(bracketed, 0.5 * before_last, reach);
    const V fallback = where(bracketed, 0.5 * (low + high) - x, where(value < 0.0, reach, -reach));
    step = where(done, 0.0, where(trusted, step, fallback));
    x += step;
    before_last = std::exchange(last, abs(step));
  }
  return root;
}

}  // namespace springbed::SPRINGBED_ISA
