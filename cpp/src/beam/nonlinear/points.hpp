// The values at a cell's eight points, which share a vector, and the matrices that act on them.
#pragma once

#include "math/bernstein.hpp"
#include "math/gauss.hpp"

namespace springbed::SPRINGBED_ISA::beam::nonlinear {

inline constexpr Index point_count = 8;

/// Where a vector is wider, the last point fills it.
using Numbers = std::array<double, std::max(point_count, lanes)>;
/// By columns.
using Matrix = std::array<Numbers, point_count>;

struct Points {
  static constexpr std::size_t parts = std::tuple_size_v<Numbers> / lanes;
  std::array<Real, parts> part;

  Points() = default;
  // NOLINTBEGIN(google-explicit-constructor)
  SPRINGBED_INLINE Points(double value) {
    for (Real& each : part) each = value;
  }
  SPRINGBED_INLINE Points(const Numbers& values) {
    for (std::size_t i = 0; i < parts; ++i) part[i] = load(&values[i * lanes]);
  }
  // NOLINTEND(google-explicit-constructor)

  double operator[](Index i) const { return reinterpret_cast<const double*>(part.data())[i]; }
};

/// Applies a function of vectors.
template <class Function, class... Each>
SPRINGBED_INLINE inline Points pointwise(const Function& function, const Each&... points) {
  Points result;
  for (std::size_t i = 0; i < Points::parts; ++i) result.part[i] = function(points.part[i]...);
  return result;
}

using SPRINGBED_ISA::abs, SPRINGBED_ISA::max, SPRINGBED_ISA::min;

#define SPRINGBED_POINTWISE(name, value)                                        \
  SPRINGBED_INLINE inline Points name(const Points& one, const Points& other) { \
    Points result;                                                              \
    for (std::size_t i = 0; i < Points::parts; ++i) {                           \
      const Real &a = one.part[i], &b = other.part[i];                          \
      result.part[i] = (value);                                                 \
    }                                                                           \
    return result;                                                              \
  }
SPRINGBED_POINTWISE(operator+, a + b)
SPRINGBED_POINTWISE(operator-, a - b)
SPRINGBED_POINTWISE(operator*, a* b)
SPRINGBED_POINTWISE(max, max(a, b))
#undef SPRINGBED_POINTWISE

inline Points abs(const Points& a) {
  return pointwise([](const Real& value) { return abs(value); }, a);
}

SPRINGBED_INLINE inline double sum(const Points& a) {
  return ((a[0] + a[1]) + (a[2] + a[3])) + ((a[4] + a[5]) + (a[6] + a[7]));
}
SPRINGBED_INLINE inline double highest(const Points& a) {
  Real most = a.part[0];
  for (std::size_t i = 1; i < Points::parts; ++i) most = max(most, a.part[i]);
  return highest_lane(most);
}
SPRINGBED_INLINE inline double lowest(const Points& a) { return -highest(0.0 - a); }
SPRINGBED_INLINE inline double largest(const Points& a) { return highest(abs(a)); }

SPRINGBED_INLINE inline Points multiply(const Matrix& matrix, const Points& a) {
  Points even = Points(matrix[0]) * a[0], odd = Points(matrix[1]) * a[1];
#pragma GCC unroll 3
  for (Index i = 2; i < point_count; i += 2) {
    even = even + Points(matrix[i]) * a[i];
    odd = odd + Points(matrix[i + 1]) * a[i + 1];
  }
  return even + odd;
}

namespace rule {

template <class Value>
constexpr Numbers numbers_of(const Value& value) {
  Numbers numbers{};
  for (std::size_t i = 0; i < numbers.size(); ++i)
    numbers[i] = value(std::min<std::size_t>(i, point_count - 1));
  return numbers;
}

template <class Entry>
constexpr Matrix matrix_of(const Entry& entry) {
  Matrix matrix{};
  for (std::size_t column = 0; column < matrix.size(); ++column)
    matrix[column] = numbers_of([&](std::size_t row) { return entry(row, column); });
  return matrix;
}

/// A polynomial on [0, 1] in Legendre's basis.
using Series = std::array<double, 12>;

/// The sum of the first terms.
constexpr double value_at(const Series& series, double t, std::size_t terms = point_count) {
  double lower = 0, legendre = 1, total = 0;
  for (std::size_t i = 0; i < terms; ++i) {
    const auto n = static_cast<double>(i);
    total += series[i] * legendre;
    lower = std::exchange(legendre, ((2 * n + 1) * (2 * t - 1) * legendre - n * lower) / (n + 1));
  }
  return total;
}

inline constexpr Numbers gauss_points =
    numbers_of([](std::size_t i) { return gauss<point_count>.points[i]; });
inline constexpr Numbers gauss_weights =
    numbers_of([](std::size_t i) { return gauss<point_count>.weights[i]; });

/// The ends, and the turning points of P₇ (Abramowitz and Stegun, Table 25.6, to more digits).
inline constexpr Numbers lobatto_points = numbers_of([](std::size_t i) {
  constexpr std::array half{1.0, 0.8717401485096066, 0.5917001814331423, 0.2092992179024789};
  return 0.5 * (i < half.size() ? 1 - half[i] : 1 + half[point_count - 1 - i]);
});
inline constexpr Numbers lobatto_weights = numbers_of([](std::size_t i) {
  const double legendre = value_at({0, 0, 0, 0, 0, 0, 0, 1}, lobatto_points[i]);
  return 1 / (56 * legendre * legendre);
});

/// The polynomial that is 1 at a Gauss point and 0 at the others, integrated so many times from 0.
constexpr Series lagrange(std::size_t point, std::size_t integrals = 0) {
  Series series{};
  for (std::size_t n = 0; n < point_count; ++n) {
    Series only{};
    only[n] = static_cast<double>(2 * n + 1);
    series[n] = gauss_weights[point] * value_at(only, gauss_points[point]);
  }
  for (; integrals > 0; --integrals) {
    Series integral{0.5 * series[0]};
    for (std::size_t n = 0; n + 1 < series.size(); ++n) {
      const double share = series[n] / static_cast<double>(4 * n + 2);
      integral[n + 1] += share;
      if (n > 0) integral[n - 1] -= share;
    }
    series = integral;
  }
  return series;
}

inline constexpr Matrix identity =
    matrix_of([](std::size_t row, std::size_t column) { return row == column ? 1.0 : 0.0; });

/// Repeated integrals at the Gauss points. Their terms beyond P₇ are left out, as in Galerkin's
/// method, so that the equations keep the beam's symmetry and an energy.
template <std::size_t Times>
inline constexpr Matrix integral = matrix_of([](std::size_t row, std::size_t column) {
  return value_at(lagrange(column, Times), gauss_points[row]);
});

/// Its rows give the first, the second, the third and the fourth integral at the end.
inline constexpr Matrix end_integrals = matrix_of([](std::size_t row, std::size_t column) {
  return row < 4 ? value_at(lagrange(column, row + 1), 1, std::tuple_size_v<Series>) : 0.0;
});

inline constexpr Matrix gauss_to_lobatto = matrix_of([](std::size_t row, std::size_t column) {
  return value_at(lagrange(column), lobatto_points[row]);
});

/// To the coefficients of 1, t, t² and so on.
inline constexpr Matrix gauss_to_powers = matrix_of([](std::size_t power, std::size_t column) {
  const Series series = lagrange(column);
  double total = 0;
  for (std::size_t n = power; n < point_count; ++n) {
    total += ((n + power) % 2 == 0 ? series[n] : -series[n]) * binomial(n, power) *
             binomial(n + power, power);
  }
  return total;
});

inline constexpr Matrix lobatto_to_bernstein = matrix_of([](std::size_t row, std::size_t column) {
  std::array<double, point_count> product{1};  // of (1 - t)⁷, t (1 - t)⁶ and so on
  for (std::size_t other = 0; other < point_count; ++other) {
    if (other == column) continue;
    const double root = lobatto_points[other], span = lobatto_points[column] - root;
    for (std::size_t i = point_count; i-- > 0;)
      product[i] = ((i > 0 ? (1 - root) * product[i - 1] : 0) - root * product[i]) / span;
  }
  return product[row] / binomial(point_count - 1, row);
});

/// Its rows give a line load's force and moment at the start, and then at the end, by Hermite's
/// cubics.
constexpr Matrix end_loads(const Numbers& points, const Numbers& weights) {
  return matrix_of([&](std::size_t row, std::size_t column) {
    const double t = points[column], s = 1 - t;
    const std::array cubics{s * s * (1 + 2 * t), t * s * s, t * t * (1 + 2 * s), -t * t * s};
    return row < cubics.size() ? weights[column] * cubics[row] : 0.0;
  });
}
inline constexpr Matrix gauss_end_loads = end_loads(gauss_points, gauss_weights);
inline constexpr Matrix lobatto_end_loads = end_loads(lobatto_points, lobatto_weights);

}  // namespace rule

/// The polynomial through values at the Lobatto points.
inline Bernstein<point_count> through(const Points& values) {
  const Points terms = multiply(rule::lobatto_to_bernstein, values);
  return {{terms[0], terms[1], terms[2], terms[3], terms[4], terms[5], terms[6], terms[7]}};
}

}  // namespace springbed::SPRINGBED_ISA::beam::nonlinear
