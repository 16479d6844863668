// Dense matrices of up to some hundreds of rows, whose rows are whole vectors.
#pragma once

#include <span>
#include <vector>

#include "basics/checkpoint.hpp"
#include "math/gauss.hpp"

namespace springbed::SPRINGBED_ISA {

using Numbers = std::vector<double>;

/// Starts on a cache line, so that no vector is loaded from two.
template <class T>
struct LineAllocator {
  using value_type = T;
  static constexpr std::size_t line = 64;

  LineAllocator() = default;
  template <class U>
  explicit LineAllocator(const LineAllocator<U>& /*other*/) {}

  // The aligned `new` is several times slower. The byte before the items holds their offset.
  T* allocate(std::size_t count) {
    auto* const block = static_cast<unsigned char*>(::operator new(count * sizeof(T) + line));
    const std::size_t offset = line - reinterpret_cast<std::uintptr_t>(block) % line;
    block[offset - 1] = static_cast<unsigned char>(offset);
    return reinterpret_cast<T*>(block + offset);
  }
  void deallocate(T* items, std::size_t /*count*/) {
    auto* const first = reinterpret_cast<unsigned char*>(items);
    ::operator delete(first - first[-1]);
  }
  bool operator==(const LineAllocator&) const = default;
};

/// The next size that is whole vectors on every instruction set.
constexpr Index padded(Index size) { return (size + 15) / 16 * 16; }

/// Rows of numbers that lie anyhow in memory, as the left factor of a product.
struct Strided {
  const double* data;
  Index rows;
  Index down, along;  // the steps to the next row and the next column
};

/// By rows, which are padded with zeros.
class Matrix {
 public:
  Matrix() = default;
  Matrix(Index rows, Index columns) { reset(rows, columns); }

  void reset(Index rows, Index columns) {
    rows_ = rows;
    columns_ = padded(columns);
    values_.assign(rows_ * columns_, 0.0);
  }

  [[nodiscard]] Index rows() const { return rows_; }
  [[nodiscard]] Index columns() const { return columns_; }
  double* operator[](Index row) { return values_.data() + row * columns_; }
  const double* operator[](Index row) const { return values_.data() + row * columns_; }
  [[nodiscard]] std::span<const double> values() const { return values_; }

  operator Strided() const {  // NOLINT(google-explicit-constructor)
    return {values_.data(), rows_, columns_, 1};
  }
  [[nodiscard]] Strided transposed() const { return {values_.data(), columns_, 1, columns_}; }
  /// Of so many of its first columns.
  [[nodiscard]] Matrix transposed_copy(Index count) const {
    Matrix turned(count, rows_);
    for (Index i = 0; i < rows_; ++i) {
      for (Index j = 0; j < count; ++j) turned[j][i] = (*this)[i][j];
    }
    return turned;
  }
  [[nodiscard]] Matrix transposed_copy() const { return transposed_copy(columns_); }

 private:
  Index rows_ = 0, columns_ = 0;
  std::vector<double, LineAllocator<double>> values_;
};

inline double inner_product(const double* a, const double* b, Index size) {
  Real sum(0.0);
  for (Index i = 0; i < size; i += lanes) sum = mul_add(load(a + i), load(b + i), sum);
  return sum_of_lanes(sum);
}

inline void add_scaled(double* to, double factor, const double* from, Index size) {
  for (Index i = 0; i < size; i += lanes)
    store(to + i, mul_add(Real(factor), load(from + i), load(to + i)));
}

inline double largest_magnitude(const double* values, Index size) {
  Real largest(0.0);
  for (Index i = 0; i < size; i += lanes) largest = max(largest, abs(load(values + i)));
  return highest_lane(largest);
}

/// A tile of a product that stays in registers: so many rows by so many vectors.
template <Index Rows, Index Vectors>
SPRINGBED_INLINE inline void multiply_tile(const Strided& left, const Matrix& right, Index row,
                                           Index column, double* product) {
  std::array<Real, Rows * Vectors> sums;
  sums.fill(Real(0.0));
  for (Index k = 0; k < right.rows(); ++k) {
#pragma GCC unroll 4
    for (Index i = 0; i < Rows * Vectors; ++i) {
      const Real factor(left.data[(row + i / Vectors) * left.down + k * left.along]);
      sums[i] = mul_add(factor, load(right[k] + column + i % Vectors * lanes), sums[i]);
    }
  }
  for (Index i = 0; i < Rows * Vectors; ++i)
    store(product + (row + i / Vectors) * right.columns() + column + i % Vectors * lanes, sums[i]);
}

/// Writes the product, whose rows are as long as those of `right`.
SPRINGBED_FLATTEN SPRINGBED_NOINLINE inline void multiply(const Strided& left, const Matrix& right,
                                                          double* product) {
  Index row = 0;
  for (; row + 4 <= left.rows; row += 4) {
    for (Index j = 0; j < right.columns(); j += lanes)
      multiply_tile<4, 1>(left, right, row, j, product);
  }
  if (row + 3 == left.rows) {
    for (Index j = 0; j < right.columns(); j += lanes)
      multiply_tile<3, 1>(left, right, row, j, product);
    return;
  }
  for (; row < left.rows; ++row) {
    Index j = 0;
    for (; j + 4 * lanes <= right.columns(); j += 4 * lanes)
      multiply_tile<1, 4>(left, right, row, j, product);
    for (; j < right.columns(); j += lanes) multiply_tile<1, 1>(left, right, row, j, product);
  }
}

/// The same, but in each row i only the first `wanted(i)` entries are sure to be written.
template <class Wanted>
SPRINGBED_FLATTEN SPRINGBED_NOINLINE void multiply_part(const Strided& left, const Matrix& right,
                                                        double* product, const Wanted& wanted) {
  if (left.rows < 4) return multiply(left, right, product);
  for (Index next = 0; next < left.rows; next += 4) {
    // The last tile overlaps the one before.
    const Index row = std::min(next, left.rows - 4);
    const Index columns =
        std::max({wanted(row), wanted(row + 1), wanted(row + 2), wanted(row + 3)});
    for (Index j = 0; j < columns; j += lanes) multiply_tile<4, 1>(left, right, row, j, product);
  }
}

inline Strided as_row(const double* values) { return {values, 1, 0, 1}; }

inline Matrix operator*(const Strided& left, const Matrix& right) {
  Matrix product(left.rows, right.columns());
  multiply(left, right, product[0]);
  return product;
}

/// Of a positive definite matrix, by Gauss and Jordan. Pivoting is not needed.
SPRINGBED_NOINLINE inline Matrix inverse_of(Matrix matrix) {
  for (Index k = 0; k < matrix.rows(); ++k) {
    double* const pivot_row = matrix[k];
    const double per_pivot = 1 / std::exchange(pivot_row[k], 0.0);
    for (Index j = 0; j < matrix.columns(); ++j) pivot_row[j] *= per_pivot;
    for (Index i = 0; i < matrix.rows(); ++i) {
      const double factor = -matrix[i][k];
      if (i != k) add_scaled(matrix[i], factor, pivot_row, matrix.columns());
      matrix[i][k] = i == k ? per_pivot : factor * per_pivot;
    }
    if (matrix.rows() > 200) checkpoint();
  }
  return matrix;
}

}  // namespace springbed::SPRINGBED_ISA
