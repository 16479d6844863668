// The multipole series of a loaded area, for any kernel that is a power of R.
//
// Let s run from the area's centre to a point of it, and d from the field point to that centre.
// Then R² = R₀² + δ with δ = s² + 2 s·d, and Taylor's series in δ gives
//
//   ∫ R^-2λ = R₀^-2λ Σ (-λ)(-λ - 1)...(-λ - m + 1) gₘ / R₀^2m,    gₘ = ∫ δᵐ/m!.
//
// The gₘ are polynomials in d that depend on neither depth nor kernel. They are cut off at one
// order in s. All lengths are over the radius of a circle that holds the area.
#pragma once

#include <span>

#include "math/polynomial.hpp"
#include "math/simd.hpp"

namespace springbed::SPRINGBED_ISA::halfspace {

inline constexpr int series_order = 8;

/// ∫ xᵃ yᵇ over the area, as [a][b], to that order.
using Moments = std::array<std::array<Real, series_order + 1>, series_order + 1>;

using Powers = std::array<Real, series_order + 1>;  // the gₘ

/// The terms of the gₘ that are odd or even in X and in Y, less those odd factors: polynomials in
/// X² and Y². Or for a `round` area, in their sum.
template <int odd_x, int odd_y, bool round = false>
class SeriesPart {
  /// The range of powers of Y² that go with the power `a` of X², in gₘ.
  static constexpr int lowest(int m, int a) {
    return std::max((2 * m - series_order - odd_x - odd_y + 1) / 2 - a, 0);
  }
  static constexpr int top(int m) { return (m + 2 - odd_x - odd_y) / 2 - 1; }
  static constexpr int highest(int m, int a) { return round ? 0 : top(m) - a; }

  /// A coefficient is `factor` times ∫ s^2j xᵃ yᵇ.
  struct Term {
    int j, a, b;
    double factor;
  };

  /// In the order in which Horner's rule takes them.
  template <class Visit>
  static constexpr void for_each_term(const Visit& visit) {
    for (int m = 0; m <= series_order; ++m) {
      for (int i = top(m); i >= 0; --i) {
        for (int k = highest(m, i); k >= lowest(m, i); --k) {
          const int a = 2 * i + odd_x, b = 2 * k + odd_y, j = m - a - b;
          visit(Term{j, a, b, (1 << (a + b)) / (factorial(j) * factorial(a) * factorial(b))});
        }
      }
    }
  }

 public:
  static constexpr std::size_t size = [] {
    std::size_t count = 0;
    for_each_term([&](const Term&) { ++count; });
    return count;
  }();

  static void append_coefficients(const Moments& moments, Real*& next) {
    static constexpr auto terms = [] {
      std::array<Term, size> all{};
      std::size_t count = 0;
      for_each_term([&](const Term& term) { all[count++] = term; });
      return all;
    }();
    std::array<Moments, series_order / 2 + 1> weighted;  // by s^2j
    const auto level = [&](int j) -> const Moments& { return j == 0 ? moments : weighted[j]; };
    for (int j = 1; 2 * j <= series_order; ++j) {
      for (int a = odd_x; a + 2 * j <= series_order; a += 2) {
        for (int b = odd_y; a + b + 2 * j <= series_order; b += 2)
          weighted[j][a][b] = level(j - 1)[a + 2][b] + level(j - 1)[a][b + 2];
      }
    }
    for (const auto [j, a, b, factor] : terms) *next++ = factor * level(j)[a][b];
  }

  /// Sets the gₘ, or if it has an odd `factor`, adds to them. Every product is fused by name, so
  /// that they round alike whether the coefficients are doubles for all lanes or vectors.
  template <class V>
  SPRINGBED_INLINE static void evaluate(const V*& next, Real x, Real y, Real factor, Powers& g) {
    const std::array<Real, 5> y_power{1.0, y, y * y, y * y * y, square(y * y)};
#pragma GCC unroll 9
    for (int m = 0; m <= series_order; ++m) {
      if (top(m) < 0 || lowest(m, top(m)) > 0) continue;
      Real sum = *next++;
#pragma GCC unroll 5
      for (int a = top(m) - 1; a >= 0; --a) {
        const int low = lowest(m, a), high = highest(m, a);
        if (low > high) {
          sum *= x;
          continue;
        }
        Real inner = *next++;
#pragma GCC unroll 5
        for (int b = high; b > low; --b) inner = mul_add(inner, y, *next++);
        sum = mul_add(sum, x, low > 0 ? inner * y_power[low] : inner);
      }
      g[m] = odd_x + odd_y > 0 ? mul_add(factor, sum, g[m]) : sum;
    }
  }
};

enum class Symmetry : std::uint8_t { none, mirrored, round };

template <Symmetry symmetry>
struct Series {
  static constexpr bool has_odd_parts = symmetry == Symmetry::none;
  using Even = SeriesPart<0, 0, symmetry == Symmetry::round>;
  static constexpr std::size_t size =
      Even::size + (has_odd_parts ? SeriesPart<1, 1>::size + 2 * SeriesPart<1, 0>::size + 1 : 0);

  static std::array<Real, size> coefficients(const Moments& moments) {
    std::array<Real, size> found;
    Real* next = found.data();
    Even::append_coefficients(moments, next);
    if constexpr (has_odd_parts) {
      SeriesPart<1, 1>::append_coefficients(moments, next);
      // Most footings are the same after half a turn, but for rounding, and have no odd order.
      Real& lopsided = *next++;
      const std::span odd(next, found.data() + size);
      SeriesPart<1, 0>::append_coefficients(moments, next);
      SeriesPart<0, 1>::append_coefficients(moments, next);
      lopsided = 0.0;
      for (const Real& term : odd) lopsided = max(lopsided, abs(term));
      lopsided = where(lopsided > 1e-10 * moments[0][0], lopsided, 0.0);
      for (Real& term : odd) term = where(lopsided > 0.0, term, 0.0);
    }
    return found;
  }

  template <class V>
  SPRINGBED_INLINE static Powers at(const V* next, Real X, Real Y) {
    constexpr double remote = 1e30;  // from where only g₀ counts, and the others must not overflow
    const Real x = min(X * X, remote), y = min(Y * Y, remote);
    Powers g;
    Even::evaluate(next, symmetry == Symmetry::round ? x + y : x, y, 1.0, g);
    if constexpr (has_odd_parts) {
      SeriesPart<1, 1>::evaluate(next, x, y, X * Y, g);
      if (any(*next++ > 0.0)) {
        SeriesPart<1, 0>::evaluate(next, x, y, X, g);
        SeriesPart<0, 1>::evaluate(next, x, y, Y, g);
      }
    }
    return g;
  }
};

/// A circle that holds an area.
struct Bounds {
  Real x, y, radius, per_radius;
};

/// From a field point to an area's centre.
struct Distance {
  Real z, per_square, inverse;

  Distance(Real plan, Real depth)
      : z(depth),
        per_square(1.0 / (plan + z * z)),
        inverse(sqrt(min(plan + z * z, 1e300)) * per_square) {}
};

/// An area as seen from afar.
struct FarView {
  Powers g;
  Distance top;
  Real plan;  // |d|²
  Real radius, per_radius;
};

/// The factors on the gₘ for one λ.
template <class V>
class PowerOfR {
 public:
  constexpr explicit PowerOfR(V lambda) {
    factors_[0] = 1.0;
    for (int m = 0; m < series_order; ++m)
      factors_[m + 1] = factors_[m] * (-static_cast<double>(m) - lambda);
  }

  /// The integral, times R₀^2λ.
  [[nodiscard]] SPRINGBED_INLINE Real sum(const Powers& g, const Distance& distance) const {
    Powers terms;
    for (int m = 0; m <= series_order; ++m) terms[m] = factors_[m] * g[m];
    return polynomial(terms, distance.per_square);
  }

 private:
  std::array<V, series_order + 1> factors_{};
};

/// How many times as far away as for Boussinesq's σz the series is as accurate for this λ.
template <class V>
V reach_for(V lambda) {
  return 1.0 + (lambda - 2.5) * (2.0 / 9);
}

}  // namespace springbed::SPRINGBED_ISA::halfspace
