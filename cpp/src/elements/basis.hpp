// The few dimensionless numbers from which every exact property of an element follows.
//
// With C(z) = cosh √z, S(z) = sinh √z / √z and F(z) = (C - S)/z, which are entire in z, take
//
//   z1, z2 = (r1 L/2)², (r2 L/2)²        X, Y = ((r1 ± r2) L/2)².
//
// X and Y are real whatever the roots are, so complex, repeated and real roots need no separate
// formulas. What does need care is cancellation, and three regimes avoid it: series for short
// elements; functions of X and Y where those lie apart; functions of z1 and z2 where those do.
// All values are scaled by exp(-√X), so that nothing overflows. docs/numerics.md has the
// derivation.
#pragma once

#include "elements/section.hpp"
#include "math/series.hpp"
#include "math/trigonometry.hpp"

namespace springbed::SPRINGBED_ISA {

template <class V>
struct CoshSinhc {
  Pair<V> C, S;
};

/// For a linearly varying load.
template <class V>
struct Ramp {
  V force;   // (C1 F2 - C2 F1)/(z1 - z2)
  V moment;  // (S1 F2 - S2 F1)/(z1 - z2)
};

/// C(z) and S(z), scaled by exp(-growth).
template <class V>
struct Wave {
  V C, S, growth;

  [[nodiscard]] Wave times(V factor) const { return {C * factor, S * factor, growth}; }
};

template <class V>
Wave<V> oscillating_wave(const Root<V>& angle) {
  const auto [sin, cos] = sin_cos(angle.value);
  return {cos, sin * angle.inverse, V(0.0)};
}

template <class V>
Wave<V> growing_wave(const Root<V>& growth) {
  const V half_drop = 0.5 * expm1(-2.0 * growth.value);
  return {1.0 + half_drop, -half_drop * growth.inverse, growth.value};
}

template <class V>
SPRINGBED_FLATTEN SPRINGBED_NOINLINE Wave<V> wave(V z) {
  const Root<V> root = root_of(max(abs(z), 1e-200));
  return branch(
      z < 0.0, [&] { return oscillating_wave(root); }, [&] { return growing_wave(root); });
}

/// F(z) on the scale of `at_z`, which takes 1 to `one`.
template <class V>
V scaled_F(V z, const Wave<V>& at_z, V one) {
  return branch(
      abs(z) < series::limit, [&] { return polynomial(series::F, z) * one; },
      [&] { return (at_z.C - at_z.S) * reciprocal(z); });
}

template <class V>
Pair<V> pair_of(V first, V second, V per_gap) {
  return {0.5 * (first + second), (first - second) * per_gap};
}

template <class V>
CoshSinhc<V> pairs_of(const Wave<V>& a, const Wave<V>& b, V per_gap) {
  return {pair_of(a.C, b.C, per_gap), pair_of(a.S, b.S, per_gap)};
}

/// The pairs at (√za ± √zb)², by the addition theorems.
template <class V>
CoshSinhc<V> pairs_at_sum(const Wave<V>& a, const Wave<V>& b, V za, V zb, V per_gap) {
  return {{a.C * b.C, 0.5 * a.S * b.S},
          {(za * a.S * b.C - zb * b.S * a.C) * per_gap, 0.5 * (a.C * b.S - a.S * b.C) * per_gap}};
}

// The three regimes are built from `sum` = z1 + z2 = (X + Y)/2 and `product` = z1 z2 = (X - Y)²/16,
// and each gives:
//
//   one       the scale factor itself
//   half()    C and S at X and Y, for stiffness
//   whole()   C and S at (r1 L)² and (r2 L)², scaled twice, for the transfer matrix
//   ramp()

/// Winkler's element has `sum` = 0, which halves the series.
template <class V, bool Winkler = false>
struct ShortBasis {
  V sum, product;
  V one{1.0};

  static Pair<V> at_roots(const series::Coefficients& function, V of_sum, V of_product) {
    return Winkler ? series::at_opposites(function, -of_product)
                   : series::at_roots(function, of_sum, of_product);
  }
  [[nodiscard]] Pair<V> at_XY(const series::Coefficients& function) const {
    return at_roots(function, 2.0 * sum, sum * sum - 4.0 * product);
  }
  [[nodiscard]] CoshSinhc<V> half() const { return {at_XY(series::C), at_XY(series::S)}; }
  [[nodiscard]] Pair<V> F() const { return at_XY(series::F); }

  [[nodiscard]] CoshSinhc<V> whole() const {
    const auto [C, S] = half();
    const V spread = 4.0 * product;
    const V cross = 0.5 * (C.slope * S.mean - S.slope * C.mean);
    return {{square(C.mean) - spread * square(C.slope),
             0.5 * (square(S.mean) - spread * square(S.slope))},
            {C.mean * S.mean - spread * C.slope * S.slope - 2.0 * sum * cross, cross}};
  }

  [[nodiscard]] Ramp<V> ramp() const {
    const auto C = at_roots(series::C, sum, product);
    const auto S = at_roots(series::S, sum, product);
    const auto F = at_roots(series::F, sum, product);
    return {C.slope * F.mean - F.slope * C.mean, S.slope * F.mean - F.slope * S.mean};
  }
};

template <class V>
struct ClusteredBasis {
  V sum, half_gap;
  Wave<V> x, y;
  V one, per_gap;

  [[nodiscard]] CoshSinhc<V> half() const { return pairs_of(x, y, per_gap); }
  [[nodiscard]] CoshSinhc<V> whole() const {
    return pairs_at_sum(x, y, sum + half_gap, sum - half_gap, per_gap);
  }
  [[nodiscard]] Pair<V> F() const {
    return pair_of(scaled_F(sum + half_gap, x, one), scaled_F(sum - half_gap, y, one), per_gap);
  }

  [[nodiscard]] Ramp<V> ramp() const {
    const auto [C, S] = half();
    const V per_product = 16.0 * square(per_gap);
    return {(C.mean - S.mean - 2.0 * sum * S.slope) * per_product,
            (S.mean - 2.0 * C.slope) * per_product};
  }
};

/// For `sum` < 0, where X may be small or negative.
template <class V>
ClusteredBasis<V> basis_in_compression(V sum, V half_gap) {
  const Wave<V> x = wave(sum + half_gap);
  const Wave<V> y = wave(sum - half_gap);
  return {sum, half_gap, x, y.times(decay(x.growth - y.growth)), decay(x.growth), 0.5 / half_gap};
}

/// For X >= 2, where one exponential gives both its wave and the scale. `y(one)` gives the wave at
/// Y, to scale.
template <class V, class Second>
ClusteredBasis<V> decaying_basis(V sum, V half_gap, V per_gap, const Root<V>& x, const Second& y) {
  const V one = decay(x.value);
  const V cosh = 0.5 + 0.5 * one * one;
  return {sum, half_gap, {cosh, (1.0 - cosh) * x.inverse, x.value}, y(one), one, per_gap};
}

/// For `sum` >= 0.
template <class V>
ClusteredBasis<V> basis_in_tension(V sum, V half_gap, V per_gap) {
  const Root<V> x = root_of(sum + half_gap);
  const Root<V> y = root_of(max(abs(sum - half_gap), 1e-200));
  return decaying_basis(sum, half_gap, per_gap, x, [&](V one) {
    return branch(
        sum < half_gap, [&] { return oscillating_wave(y).times(one); },
        [&] { return growing_wave(y).times(decay(x.value - y.value)); });
  });
}

/// For `sum` = 0, where X = -Y = (βL)².
template <class V>
ClusteredBasis<V> winkler_basis(V product) {
  const Root<V> half_gap = root_of(4.0 * product);
  const Root<V> angle = root_of(half_gap.value);
  return decaying_basis(V(0.0), half_gap.value, 0.5 * half_gap.inverse, angle,
                        [&](V one) { return oscillating_wave(angle).times(one); });
}

template <class V>
struct SeparatedBasis {
  V z1, z2, per_gap;
  Wave<V> a, b;
  V one_a, one_b, one;

  SeparatedBasis(V sum, V product)
      : z1(0.5 * (sum + copysign(sqrt(sum * sum - 4.0 * product), sum))),
        z2(product / z1),
        per_gap(1.0 / (z1 - z2)),
        a(wave(z1)),
        b(wave(z2)),
        one_a(decay(a.growth)),
        one_b(decay(b.growth)),
        one(one_a * one_b) {}

  [[nodiscard]] CoshSinhc<V> half() const { return pairs_at_sum(a, b, z1, z2, per_gap); }

  [[nodiscard]] CoshSinhc<V> whole() const {
    const auto doubled = [](const Wave<V>& f, V z, V other_one) {
      return Wave<V>{f.C * f.C + z * f.S * f.S, f.C * f.S, f.growth}.times(square(other_one));
    };
    return pairs_of(doubled(a, z1, one_b), doubled(b, z2, one_a), 0.25 * per_gap);
  }

  [[nodiscard]] Ramp<V> ramp() const {
    const V F1 = scaled_F(z1, a, one_a);
    const V F2 = scaled_F(z2, b, one_b);
    return {(a.C * F2 - b.C * F1) * per_gap, (a.S * F2 - b.S * F1) * per_gap};
  }
};

/// Apart from its caller, whose registers it would otherwise crowd.
template <class V, class Reader>
SPRINGBED_FLATTEN SPRINGBED_NOINLINE auto from_two_parameter_basis(V sum, V product,
                                                                   const Reader& read) {
  const V half_gap = 2.0 * sqrt(product);
  const auto clustered = [&] {
    return branch(
        sum > 0.0, [&] { return read(basis_in_tension(sum, half_gap, 0.5 / half_gap)); },
        [&] { return read(basis_in_compression(sum, half_gap)); });
  };
  const auto beyond_series = [&] {
    return branch(
        0.6 * abs(sum) > half_gap,  // the roots differ threefold or more
        [&] { return read(SeparatedBasis<V>(sum, product)); }, clustered);
  };
  return branch(
      abs(sum) + half_gap <= series::limit, [&] { return read(ShortBasis<V>{sum, product}); },
      beyond_series);
}

/// What `read` takes from the basis of each lane's regime.
template <template <class> class Kind, class V, class Reader>
SPRINGBED_FLATTEN auto from_basis(const Kind<V>& section, V length, const Reader& read) {
  const V quarter_square = 0.25 * length * length;
  const V product = section.root_product() * quarter_square * quarter_square;
  const auto winkler = [&] {
    return branch(
        4.0 * product > square(series::limit), [&] { return read(winkler_basis(product)); },
        [&] { return read(ShortBasis<V, true>{V(0.0), product}); });
  };
  if constexpr (std::same_as<Kind<V>, WinklerSection<V>>) {
    return winkler();
  } else {
    const V sum = section.root_sum() * quarter_square;
    return branch(
        sum != 0.0, [&] { return from_two_parameter_basis(sum, product, read); }, winkler);
  }
}

/// The whole basis, where speed matters less than having it all.
template <class V>
struct Basis {
  CoshSinhc<V> half, whole;
  Ramp<V> ramp;
  V one;
};

template <class V>
SPRINGBED_NOINLINE Basis<V> make_basis(const Section<V>& section, V length) {
  return from_basis(section, length, [](const auto& basis) {
    return Basis<V>{basis.half(), basis.whole(), basis.ramp(), basis.one};
  });
}

}  // namespace springbed::SPRINGBED_ISA
