// This file carries out the transforms of contact_grid.hpp, one axis at a time, and smooths the
// edge of the contact area.
#include "slabs/contact_grid.hpp"

namespace springbed::SPRINGBED_ISA::slabs {
namespace {

/// Fills in the Gauss-Legendre rule from 0 to `length`. Newton's method finds the roots of
/// Legendre's polynomial from Tricomi's estimate. Half of them suffice, since the rule is
/// symmetric.
void find_gauss_rule(double length, Numbers& points, Numbers& weights) {
  // The estimate is close and the convergence is quadratic, so a fixed number of steps is enough.
  constexpr int newton_steps = 3;
  const Index count = std::ssize(points);
  const auto n = static_cast<double>(count);
  for (Index i = 0; i < count / 2; i += lanes) {
    // Each lane finds one root. The recurrence leaves Pₙ(x) in `value` and Pₙ₋₁(x) in `lower`.
    const Real root_number = from_lanes([&](Index lane) { return static_cast<double>(i + lane); });
    Real x = (1 - (n - 1) / (8 * n * n * n)) * sin_cos(pi / (n + 0.5) * (root_number + 0.75)).cos;
    Real slope(0.0);
    for (int round = 0; round < newton_steps; ++round) {
      Real lower(1.0), value = x;
      for (Index degree = 2; degree <= count; ++degree) {
        const double per_degree = 1 / static_cast<double>(degree);
        lower = std::exchange(value, (2 - per_degree) * x * value - (1 - per_degree) * lower);
      }
      slope = n * (x * value - lower) / (x * x - 1.0);
      x -= value / slope;
    }
    store(&points[i], 0.5 * length * (1.0 - x));
    store(&weights[i], length / ((1.0 - x * x) * square(slope)));
  }
  for (Index i = 0; i < count / 2; ++i) {
    points[count - 1 - i] = length - points[i];
    weights[count - 1 - i] = weights[i];
  }
}

}  // namespace

GridAxis::GridAxis(double length, Index count)
    : points(points_per_function * count),
      weights(points_per_function * count),
      harmonics(Harmonics::all(length, count)),
      functions(count, points_per_function * count) {
  find_gauss_rule(length, points, weights);
  for (Index i = 0; i < points_per_function * count; i += lanes) {
    const Real x = load(&points[i]), from_middle = 0.5 * length - x;
    // This parabola and this line have outward slopes of 1 and ±1 at the ends. Their cosine
    // coefficients are 4/(length α²), for the even m > 0 and for the odd m respectively.
    // Subtracting the cosines that are kept leaves the slope functions.
    std::array<Real, 2> remainder{square(from_middle) / length - length / 12, from_middle};
    for (Index m = 0; m < cosines(); ++m) {
      const Real cosine = sin_cos(harmonics.alpha[m] * x).cos;
      store(functions[m] + i, cosine);
      if (m > 0) remainder[m % 2] -= 4 / (length * square(harmonics.alpha[m])) * cosine;
    }
    for (const Index s : {0, 1}) store(functions[cosines() + s] + i, remainder[s]);
  }
  functions_by_point = functions.transposed_copy();
}

ContactGrid::ContactGrid(const Panel& panel, const std::array<Index, 2>& counts)
    : panel_(&panel),
      axes_{GridAxis(panel.size()[0], counts[0]), GridAxis(panel.size()[1], counts[1])},
      flexibility_(counts[0], counts[1]),
      guided_(flexibility_),
      coefficients_(flexibility_),
      partial_product_(GridAxis::points_per_function * counts[0], counts[1]) {
  const auto& [x, y] = axes_;
  for (Index m = 0; m < x.cosines(); ++m) {
    for (Index n = 0; n < y.cosines(); ++n)
      flexibility_[m][n] =
          1 / (1 + square(square(x.harmonics.alpha[m]) + square(y.harmonics.alpha[n])));
  }
}

void ContactGrid::apply_forces(const double* forces, Matrix& edge_terms) {
  const GridAxis &x = axes_[0], &y = axes_[1];
  multiply({.data = forces,
            .rows = x.functions_by_point.rows(),
            .down = y.functions_by_point.rows(),
            .along = 1},
           y.functions_by_point, partial_product_[0]);
  multiply(x.functions, partial_product_, coefficients_[0]);
  for (Index m = 0; m < x.cosines(); ++m) {
    for (Index n = 0; n < guided_.columns(); ++n)
      guided_[m][n] =
          coefficients_[m][n] * flexibility_[m][n] / (x.harmonics.norm[m] * y.harmonics.norm[n]);
  }
  // Summing over the n of parity s gives d₀ = 2Nₘ Σ Wₘₙ and f = 2Nₘ Σ (β² + να²) Wₘₙ, and f also
  // takes the forces' sum on the slope function. The strides transpose W for the modes of y.
  for (const Index axis : {0, 1}) {
    const GridAxis &own = axes_[axis], &other = axes_[1 - axis];
    const Index down = axis == 0 ? guided_.columns() : 1, along = axis == 0 ? 1 : guided_.columns();
    for (Index m = 0; m < own.cosines(); ++m) {
      Pair deflection{}, bending{};
      for (Index n = 0; n < other.cosines(); n += 2) {
        for (const Index s : {0, 1}) {
          const double term = guided_[0][m * down + (n + s) * along];
          deflection[s] += term;
          bending[s] += square(other.harmonics.alpha[n + s]) * term;
        }
      }
      const Index column = panel_->column_of(axis, m);
      const double both_edges = 2 * own.harmonics.norm[m];
      const double poisson_term = panel_->poisson() * square(own.harmonics.alpha[m]);
      for (const Index s : {0, 1}) {
        edge_terms[row::deflection + s][column] += both_edges * deflection[s];
        edge_terms[row::moment + s][column] +=
            both_edges * (bending[s] + poisson_term * deflection[s]) +
            coefficients_[0][m * down + (other.cosines() + s) * along];
      }
    }
  }
  coefficients_ = guided_;
}

void ContactGrid::couple_plates(std::span<const Rectangle> plates, const double* forces,
                                double* deflections) {
  const Index count = std::ssize(plates);
  for (const Index axis : {0, 1}) {
    const Harmonics& harmonics = axes_[axis].harmonics;
    Matrix& means = plate_means_[axis];
    // A grid always receives the same plates, so the means are computed only once.
    if (means.rows() == count) continue;
    means.reset(count, harmonics.size());
    for (Index k = 0; k < count; ++k) {
      for (Index i = 0; i < harmonics.size(); i += lanes)
        store(means[k] + i, harmonics.mean(i, plates[k].low[axis], plates[k].high[axis]));
    }
  }
  const Matrix along_y = plate_means_[0] * guided_;
  Matrix scaled_means(count, guided_.columns());
  for (Index k = 0; k < count; ++k) {
    deflections[k] += inner_product(along_y[k], plate_means_[1][k], along_y.columns());
    add_scaled(scaled_means[k], forces[k], plate_means_[1][k], scaled_means.columns());
  }
  const Matrix loads = plate_means_[0].transposed() * scaled_means;
  for (Index m = 0; m < loads.rows(); ++m) {
    for (Index n = 0; n < loads.columns(); ++n)
      coefficients_[m][n] += loads[m][n] * flexibility_[m][n] /
                             (axes_[0].harmonics.norm[m] * axes_[1].harmonics.norm[n]);
  }
}

void ContactGrid::find_deflections(const Matrix& edge_terms, double* deflections) {
  const GridAxis &x = axes_[0], &y = axes_[1];
  const double nu = panel_->poisson();
  // The slopes and the shears of the modes of y are copied in the order of n, so that vectors can
  // load them. Row s of `of_y` holds the slopes of parity s, and row 2 + s the shears.
  Matrix of_y(row::conjugate_rows, coefficients_.columns());
  for (Index n = 0; n < y.cosines(); ++n) {
    for (Index k = 0; k < row::conjugate_rows; ++k)
      of_y[k][n] = edge_terms[row::slope + k][panel_->column_of(1, n)];
  }
  const Mask is_even = from_lanes([](Index lane) { return static_cast<double>(lane % 2); }) == 0.0;
  for (Index m = 0; m < x.cosines(); ++m) {
    const Index column = panel_->column_of(0, m);
    const double alpha2 = square(x.harmonics.alpha[m]);
    for (Index n = 0; n < coefficients_.columns(); n += lanes) {
      // Each lane takes the row whose parity s is that of its own n. The term n % 2 is nonzero only
      // if a vector has a single lane.
      const auto of_x = [&](Index first_row) {
        return where(is_even, Real(edge_terms[first_row + n % 2][column]),
                     Real(edge_terms[first_row + 1][column]));
      };
      const Real beta2 = square(load(&y.harmonics.alpha[n]));
      const Real from_x = (beta2 + nu * alpha2) * of_x(row::slope) + of_x(row::shear);
      const Real from_y = (alpha2 + nu * beta2) * load(of_y[m % 2] + n) + load(of_y[2 + m % 2] + n);
      const Real sum = from_x / load(&y.harmonics.norm[n]) + from_y * (1 / x.harmonics.norm[m]);
      store(coefficients_[m] + n,
            load(coefficients_[m] + n) + 2.0 * load(flexibility_[m] + n) * sum);
    }
    for (const Index s : {0, 1})
      coefficients_[m][y.cosines() + s] = edge_terms[row::slope + s][column];
  }
  for (const Index s : {0, 1}) std::copy_n(of_y[s], of_y.columns(), coefficients_[x.cosines() + s]);
  multiply(x.functions_by_point, coefficients_, partial_product_[0]);
  multiply(partial_product_, y.functions, deflections);
}

double ContactGrid::cancel_tension(const double* deflections, double* forces,
                                   double* lifted) const {
  // The pressure min(w, 0) has a kink where contact ends. So within each node's area w is taken to
  // be uniformly distributed over an interval of length `range`, centred on the node's value, and
  // the node takes the mean pressure. The range is the root of the sum of the squared changes of w
  // along x and y. The integral over w of that mean is less than that of min(w, 0) by range²/24,
  // which the hat function (range - |w|)/24 adds back. The error then falls faster than the square
  // of the spacing.
  constexpr double least_range = 1e-300;  // This avoids a division by zero where w is constant.
  constexpr double bias = 1.0 / 24;
  const GridAxis &x = axes_[0], &y = axes_[1];
  const Index rows = std::ssize(x.points), columns = std::ssize(y.points);
  // This is the change of w along y across each node's area. It stays zero at the two end nodes.
  Numbers change(columns);
  Real lifted_area(0.0), whole_area(0.0);
  for (Index i = 0; i < rows; ++i) {
    const double* const own = deflections + i * columns;
    for (Index j = 1; j + 1 < columns; ++j) change[j] = 0.5 * (own[j + 1] - own[j - 1]);
    const Index before = std::max<Index>(i - 1, 0), after = std::min(i + 1, rows - 1);
    for (Index j = 0; j < columns; j += lanes) {
      const Real w = load(own + j), area = x.weights[i] * load(&y.weights[j]);
      const Real change_x = abs(0.5 * (load(deflections + after * columns + j) -
                                       load(deflections + before * columns + j)));
      const Real change_y = abs(load(&change[j])),
                 larger = max(max(change_x, change_y), least_range);
      const Real range = larger * sqrt(1.0 + square(min(change_x, change_y) / larger));
      const Real relative_w = clamp(w, 0.0 - range, range) / range;
      const Real lifted_share = clamp(0.5 - relative_w, Real(0.0), Real(1.0));
      const Real mean = where(lifted_share < 1.0, -0.5 * range * square(lifted_share), w);
      store(forces + i * columns + j, area * (mean + range * (1.0 - abs(relative_w)) * bias));
      store(lifted + i * columns + j, area * lifted_share);
      lifted_area += area * lifted_share;
      whole_area += area;
    }
  }
  return sum_of_lanes(lifted_area) / sum_of_lanes(whole_area);
}

}  // namespace springbed::SPRINGBED_ISA::slabs
