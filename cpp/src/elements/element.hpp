// Stiffness and load vector of a beam element on an elastic foundation, for (w1, θ1, w2, θ2).
// Lorenz, "Behavior of dowels in concrete pavements" (2014), sections 2.9 to 2.12.
#pragma once

#include <array>

#include "elements/basis.hpp"
#include "elements/winkler.hpp"

namespace springbed::SPRINGBED_ISA {

template <class V>
struct Symmetric2 {
  V ww, wt, tt;
};

/// The stiffness of an element's right end in symmetric and in antisymmetric motion.
template <class V>
struct Halves {
  Symmetric2<V> even, odd;
};

/// What the two halves divide by. Each vanishes where the clamped element buckles in that shape.
template <class V>
struct Divisors {
  V even, odd;
};

template <class V>
Divisors<V> divisors(const auto& s, V length, const Pair<V>& S) {
  const V bending = 0.5 * length * length * S.slope;
  return {S.mean + s.rho * s.per_GA * s.k * bending, s.per_GA * S.mean + s.per_EI * bending};
}

template <class V>
Halves<V> exact_halves(const auto& s, V length, const CoshSinhc<V>& half) {
  const auto& [C, S] = half;
  const Divisors<V> divisor = divisors(s, length, S);
  const V even = 1.0 / (divisor.even * length);
  const V odd = 1.0 / (divisor.odd * length);
  const V square_length = length * length;
  const V bed = s.k * square_length * even;
  return {{bed * C.slope, -0.5 * s.rho * bed * length * S.slope, 2.0 * s.EI * C.mean * even},
          {2.0 * (1.0 + s.k_shear * s.per_GA) * C.mean * odd, -length * S.mean * odd,
           square_length * C.slope * odd}};
}

/// With cubic shape functions (Eqs. 2-25 and 2-26).
template <class V>
Halves<V> cubic_halves(V EI, V k, V k_shear, V L) {
  const V per_L = 1.0 / L;
  const V bending = EI * per_L;
  const V bed = k * L;
  return {{bed / 2.0, -bed * L * (1.0 / 12),
           2.0 * bending + bed * L * L * (1.0 / 60) + k_shear * L * (1.0 / 6)},
          {(24.0 * bending * per_L + 2.4 * k_shear) * per_L + bed * (17.0 / 70),
           -12.0 * bending * per_L - bed * L * (3.0 / 140) - 0.2 * k_shear,
           6.0 * bending + bed * L * L * (1.0 / 420) + 0.1 * k_shear * L}};
}

/// The distinct entries of an element's matrix.
template <class V>
using Entries = std::array<V, 6>;  // K11, K12, K13, K14, K22, K24

template <class V>
Entries<V> entries_of(const Halves<V>& halves) {
  const auto& [even, odd] = halves;
  return {0.5 * (even.ww + odd.ww), -0.5 * (even.wt + odd.wt), 0.5 * (even.ww - odd.ww),
          0.5 * (even.wt - odd.wt), 0.5 * (even.tt + odd.tt),  0.5 * (odd.tt - even.tt)};
}

template <class V>
std::array<V, 16> full_matrix(const Entries<V>& entries) {
  const auto& [a, b, c, d, e, f] = entries;
  return {a, b,  c,  d,   //
          b, e,  -d, f,   //
          c, -d, a,  -b,  //
          d, f,  -b, e};
}

template <class V>
std::array<V, 16> full_matrix(const Halves<V>& halves) {
  return full_matrix(entries_of(halves));
}

template <class V>
Halves<V> exact_halves(const auto& section, V length) {
  return exact_halves(section, length,
                      from_basis(section, length, [](const auto& basis) { return basis.half(); }));
}

/// Apart from its caller, whose registers it would otherwise crowd.
template <class V>
SPRINGBED_FLATTEN SPRINGBED_NOINLINE Halves<V> general_halves(V length, V EI, V k, V k_shear,
                                                              V GA) {
  return exact_halves(make_section(EI, k, k_shear, GA), length);
}

template <class V>
SPRINGBED_FLATTEN SPRINGBED_NOINLINE Halves<V> short_winkler_halves(V length, V EI, V k) {
  const WinklerSection<V> section{EI, k};
  const V product = section.root_product() * square(0.25 * length * length);
  return exact_halves(section, length, ShortBasis<V, true>{V(0.0), product}.half());
}

template <class V>
struct Element {
  V length, EI, k, k_shear, GA;

  [[nodiscard]] auto is_general() const { return k_shear != 0.0 || GA < infinity; }

  /// Where Hetényi's closed forms do not hold.
  [[nodiscard]] Entries<V> by_basis() const {
    return entries_of(branch(
        is_general(), [&] { return general_halves(length, EI, k, k_shear, GA); },
        [&] { return short_winkler_halves(length, EI, k); }));
  }

  /// Its products are fused by name, so that it rounds alike wherever it is inlined.
  [[nodiscard]] Entries<V> closed_form(V beta, const WinklerWaves<V>& waves) const {
    const auto& [sh, s, c] = waves;
    const V ch = waves.cosh();
    const V first = 2.0 * EI * beta / waves.divisor();
    const V second = first * beta, third = 2.0 * second * beta;
    return {third * dot(sh, ch, s, c), second * dot(sh, sh, s, s), -third * dot(ch, s, sh, c),
            2.0 * second * sh * s,     first * dot(-s, c, sh, ch), first * dot(-sh, c, ch, s)};
  }
};

/// The nodal loads that stand for a load varying linearly from `q_start` to `q_end`.
template <class V>
std::array<V, 4> nodal_loads(const Section<V>& s, V length, const Basis<V>& basis, V q_start,
                             V q_end) {
  const auto& [C, S] = basis.half;
  const Divisors<V> divisor = divisors(s, length, S);
  const V uniform = 0.5 * (q_start + q_end) * length / divisor.even;
  const V ramp = (q_end - q_start) * length / divisor.odd;
  const V bending = length * length * s.per_EI / 16.0;
  const V even_force = uniform * C.slope;
  const V even_moment = -0.5 * uniform * s.rho * length * S.slope;
  const V odd_force = ramp * (bending * basis.ramp.force + 0.5 * s.per_GA * S.slope);
  const V odd_moment = -0.5 * ramp * s.rho * length * bending * basis.ramp.moment;
  return {even_force - odd_force, odd_moment - even_moment, even_force + odd_force,
          odd_moment + even_moment};
}

/// (r1 + r2)². The solutions of an endless beam decay only if this is positive.
template <class V>
V squared_decay_rate(const Section<V>& s) {
  return s.root_sum() + 2.0 * sqrt(s.root_product());
}

/// For a beam that runs from its node towards +x without end.
template <class V>
Symmetric2<V> semi_infinite_matrix(const Section<V>& s) {
  const V rate = sqrt(squared_decay_rate(s));
  const V coupling = sqrt(s.rho * s.k) * sqrt(s.EI);
  const V softening = 1.0 / (1.0 + s.per_GA * coupling);
  return {rate * coupling * softening / s.rho, coupling * softening, rate * s.EI * softening};
}

}  // namespace springbed::SPRINGBED_ISA
