// Gauss's elimination with partial pivoting, for dense matrices of up to some hundreds of rows.
//
// The pivots are taken four at a time. Their four columns are eliminated first, and the rest of
// each row is then updated in one pass, so that it is read and written a quarter as often.
#pragma once

#include "math/matrix.hpp"

namespace springbed::SPRINGBED_ISA {

/// The rows are equations `row · x = 0`, from which the first `count` unknowns are eliminated. Only
/// the first `count` rows serve as pivots, so the later ones keep their order.
class Elimination {
 public:
  SPRINGBED_NOINLINE Elimination(Matrix system, Index count)
      : system_(std::move(system)), count_(count), rows_(system_.rows()) {
    for (Index i = 0; i < system_.rows(); ++i) rows_[i] = system_[i];
    Matrix pivots(block, system_.columns());
    for (Index first = 0; first < count; first += block) {
      const Index end = std::min(first + block, count);
      eliminate_columns(first, end);
      update_rows(first, end, pivots);
      if (system_.rows() > 200) checkpoint();
    }
  }

  /// Returns row i of the Schur complement, which the later equations have become.
  [[nodiscard]] const double* complement(Index i) const { return rows_[count_ + i] + count_; }

  /// Finds the first `count` unknowns from the later ones. There is one for each padded column.
  SPRINGBED_NOINLINE void substitute(Numbers& x) const {
    std::fill_n(x.begin(), count_, 0.0);
    for (Index k = count_; k-- > 0;) {
      const Index first = k / lanes * lanes;
      x[k] = -inner_product(rows_[k] + first, &x[first], system_.columns() - first) / rows_[k][k];
    }
  }

 private:
  static constexpr Index block = 4;

  /// Works within these columns alone, and leaves each row's multipliers in them.
  void eliminate_columns(Index first, Index end) {
    for (Index k = first; k < end; ++k) {
      const auto magnitude = [k](const double* row) { return abs(row[k]); };
      std::swap(rows_[k], *std::ranges::max_element(rows_.begin() + k, rows_.begin() + count_, {},
                                                    magnitude));
      const double* const pivot = rows_[k];
      const double per_pivot = -1 / pivot[k];
      for (double* const row : std::span(rows_).subspan(k + 1)) {
        const double multiplier = row[k] *= per_pivot;
        for (Index j = k + 1; j < end; ++j) row[j] += multiplier * pivot[j];
      }
    }
  }

  /// Applies those multipliers to the later columns. `pivots` receives the pivots' rows with zeros
  /// in the earlier columns, so that whole vectors can be added.
  void update_rows(Index first, Index end, Matrix& pivots) {
    const Index start = end / lanes * lanes, columns = system_.columns();
    for (Index i = first + 1; i <= std::ssize(rows_); ++i) {
      if (i <= end) {
        std::fill(pivots[i - 1 - first] + start, pivots[i - 1 - first] + end, 0.0);
        std::copy(rows_[i - 1] + end, rows_[i - 1] + columns, pivots[i - 1 - first] + end);
      }
      if (i == std::ssize(rows_)) break;
      double* const row = rows_[i];
      std::array<Real, block> multipliers;
      for (Index k = 0; k < block; ++k)
        multipliers[k] = first + k < std::min(i, end) ? row[first + k] : 0;
      for (Index j = start; j < columns; j += lanes) {
        Real sum = load(row + j);
        for (Index k = 0; k < block; ++k) sum = mul_add(multipliers[k], load(pivots[k] + j), sum);
        store(row + j, sum);
      }
    }
  }

  Matrix system_;
  Index count_;
  /// These point into `system_`, in the order of the pivots.
  std::vector<double*> rows_;
};

/// Solves equations whose right side is the column after the square. The solution is padded with
/// zeros.
inline Numbers solution_of(Matrix system) {
  const Index size = system.rows();
  Numbers x(system.columns());
  x[size] = -1;
  Elimination(std::move(system), size).substitute(x);
  x[size] = 0;
  return x;
}

}  // namespace springbed::SPRINGBED_ISA
