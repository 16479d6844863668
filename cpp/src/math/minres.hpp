// Symmetric systems that need not be definite. Paige and Saunders, "Solution of sparse indefinite
// systems of linear equations" (1975).
#pragma once

#include "math/matrix.hpp"
#include "math/trigonometry.hpp"

namespace springbed::SPRINGBED_ISA {

/// Replaces the right-hand side by the solution, and says whether the residual fell by `tolerance`.
/// `apply(x, y)` and `precondition(x, y)` write y; the second must be positive definite.
template <class Apply, class Precondition>
bool solve_by_minres(const Apply& apply, const Precondition& precondition, Numbers& x,
                     double tolerance, int most_steps) {
  const Index size = std::ssize(x);
  const double unit = largest_magnitude(x.data(), size);  // so that no square leaves the range
  if (unit == 0) return true;
  // The Lanczos vectors v, their preconditioned z, and the directions w of the search.
  Numbers v(size), v_before(size), z(size), w(size), w_before(size), image(size);
  for (Index i = 0; i < size; ++i) v[i] = std::exchange(x[i], 0.0) / unit;
  precondition(v, z);
  double norm = sqrt(inner_product(v.data(), z.data(), size)), norm_before = 1;
  const double goal = tolerance * norm;
  double residual = norm;
  SinCos<double> turn{0, 1}, turn_before{0, 1};  // the last two Givens rotations
  for (int step = 0; step < most_steps && abs(residual) > goal; ++step) {
    const double per_norm = 1 / norm;
    for (double& value : z) value *= per_norm;
    apply(z, image);
    const double diagonal = inner_product(image.data(), z.data(), size);
    const double along_v = diagonal * per_norm, along_before = norm / norm_before;
    const double first = turn.sin * diagonal + turn_before.cos * turn.cos * norm;
    const double second = turn_before.sin * norm;
    for (Index i = 0; i < size; ++i) {
      v_before[i] = image[i] - along_v * v[i] - along_before * v_before[i];
      w_before[i] = z[i] - first * w[i] - second * w_before[i];
    }
    v.swap(v_before);
    w.swap(w_before);
    const double pivot = turn.cos * diagonal - turn_before.cos * turn.sin * norm;
    precondition(v, z);
    norm_before = std::exchange(norm, sqrt(max(inner_product(v.data(), z.data(), size), 0.0)));
    const double per_length = 1 / std::hypot(pivot, norm);
    turn_before = std::exchange(turn, {norm * per_length, pivot * per_length});
    for (double& value : w) value *= per_length;
    add_scaled(x.data(), unit * turn.cos * residual, w.data(), size);
    residual *= -turn.sin;
    checkpoint();
  }
  return abs(residual) <= goal;
}

}  // namespace springbed::SPRINGBED_ISA
