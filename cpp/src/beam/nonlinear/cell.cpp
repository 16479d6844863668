// With x from the cell's start, Iₙ for n integrals from there, f = r - q and the tension N:
//
//   M = M₀ + Q₀ x + I₂ f - N (w - w₀)        w = w₀ + θ₀ x - I₂ M/EI + (M - M₀)/GA
#include "beam/nonlinear/cell.hpp"

namespace springbed::SPRINGBED_ISA::beam::nonlinear {
namespace {

/// Gauss and Jordan's elimination, by columns. The matrix is nearly triangular, and needs no
/// pivots.
SPRINGBED_INLINE inline void solve(std::array<Points, point_count>& matrix,
                                   std::array<Points, 5>& sides) {
#pragma GCC unroll 8
  for (Index pivot = 0; pivot < point_count; ++pivot) {
    const Points multiple =
        (Points(rule::identity[pivot]) - matrix[pivot]) * (1 / matrix[pivot][pivot]);
    const auto reduce = [&](Points& column) { column = column + multiple * column[pivot]; };
#pragma GCC unroll 7
    for (Index later = pivot + 1; later < point_count; ++later) reduce(matrix[later]);
    for (Points& side : sides) reduce(side);
  }
}

/// A constant is taken out first, since it would suffer most from the rounding.
std::array<double, point_count> powers_through(const Points& values) {
  const Points c = multiply(rule::gauss_to_powers, values - values[0]);
  return {c[0] + values[0], c[1], c[2], c[3], c[4], c[5], c[6], c[7]};
}

/// Adds a factor times the second integral.
template <std::size_t N>
void add_integral(Panel::Powers& to, double factor, const std::array<double, N>& powers) {
  constexpr auto shares = coefficients_of<10>([](int i) { return 1.0 / ((i + 1) * (i + 2)); });
  for (std::size_t i = 0; i < std::min(N, shares.size()); ++i)
    to[i + 2] += factor * shares[i] * powers[i];
}

}  // namespace

void Cell::place(const Knot& start, double to, const Stretch& stretch) {
  knot = start;
  end = to;
  springs.law = stretch.law;
  springs.x = knot.x + length() * Points(rule::gauss_points);
  springs.weight = length() * Points(rule::gauss_weights);
  springs.ground = stretch.at(stretch.ground, springs.x);
}

SPRINGBED_FLATTEN Transfer Cell::linearise(const Stretch& stretch, double factor) {
  const double h = length(), N = stretch.tension, per_EI = 1 / stretch.EI, per_GA = 1 / stretch.GA;
  const double bending = h * h * h * h * per_EI, shearing = h * h * per_GA;
  const bool is_plain = N == 0 && per_GA == 0;
  const Points& k = springs.k;
  const Points x = h * Points(rule::gauss_points);
  const Points load = springs.intercept() - factor * stretch.at(stretch.q, springs.x);

  std::array<Points, point_count> matrix;
  for (Index i = 0; i < point_count; ++i)
    matrix[i] = Points(rule::identity[i]) + Points(rule::integral<4>[i]) * (bending * k[i]);
  const Points by_moment = -0.5 * per_EI * x * x;
  shapes = {1.0 + N * (by_moment + per_GA), x, by_moment, x * (by_moment * (1.0 / 3) + per_GA),
            -bending * multiply(rule::integral<4>, load)};
  if (!is_plain) {
    for (Index i = 0; i < point_count; ++i) {
      matrix[i] = matrix[i] + Points(rule::identity[i]) * (N * per_GA) -
                  Points(rule::integral<2>[i]) * (shearing * k[i] + N * h * h * per_EI);
    }
    shapes[4] = shapes[4] + shearing * multiply(rule::integral<2>, load);
  }
  solve(matrix, shapes);

  const double rho = is_plain ? 1 : stretch.rho();
  const auto at_end = [&](const State<double>& start, const Points& w, const Points& f) {
    const Points I = multiply(rule::end_integrals, f);
    const Points J = N == 0 ? Points(0.0) : N * multiply(rule::end_integrals, w - start.w);
    const double added = h * (start.Q + h * I[1]);  // to M, but for the tension
    const double mean = start.M + h * (0.5 * start.Q + h * I[2]) - J[0];
    const double lever = 0.5 * start.M + h * (start.Q * (1.0 / 6) + h * I[3]) - J[1];
    const double rise = rho * (h * (start.theta - h * per_EI * lever) + added * per_GA);
    return State<double>{start.w + rise, start.theta - h * per_EI * mean,
                         start.M + added - N * rise, start.Q + h * I[0]};
  };
  shapes[0] = shapes[0] + knot.spring * shapes[3];
  return {at_end({1, 0, 0, knot.spring}, shapes[0], k * shapes[0]),
          at_end({0, 1, 0, 0}, shapes[1], k * shapes[1]),
          at_end({0, 0, 1, 0}, shapes[2], k * shapes[2]),
          at_end({0, 0, 0, 1}, shapes[3], k * shapes[3]),
          at_end({0, 0, 0, 0}, shapes[4], k * shapes[4] + load)};
}

Panel Cell::solution(const Stretch& stretch, double factor, State<double> state) const {
  const double h = length(), N = stretch.tension, per_GA = 1 / stretch.GA;
  Panel panel{knot.x, per_GA, stretch.k_shear, {}, {}, powers_through(springs.r)};
  std::array<double, point_count> f = panel.reaction;
  const double q = factor * stretch.at(stretch.q, knot.x);
  f[0] -= q;
  f[1] -= factor * stretch.at(stretch.q, end) - q;

  Panel::Powers& M = panel.M;  // at first without the tension
  M[0] = state.M;
  M[1] = h * (state.Q + knot.spring * state.w);
  add_integral(M, h * h, f);
  Panel::Powers& w = panel.w;
  w[1] = h * state.theta;
  add_integral(w, -h * h / stretch.EI, M);
  if (N != 0) add_integral(w, N * h * h / stretch.EI, powers_through(springs.w - state.w));
  if (N != 0 || per_GA != 0) {
    const double rho = stretch.rho();
    for (std::size_t i = 1; i < w.size(); ++i) {
      w[i] = rho * (w[i] + per_GA * M[i]);
      M[i] -= N * w[i];
    }
  }
  w[0] = state.w;
  return panel;
}

}  // namespace springbed::SPRINGBED_ISA::beam::nonlinear
