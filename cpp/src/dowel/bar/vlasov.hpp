// The integrals of Eq. 2-22 for a dowel on the modified Vlasov foundation, in closed form.
#pragma once

#include "elements/substructure.hpp"
#include "elements/vlasov.hpp"

namespace springbed::SPRINGBED_ISA {

/// What the integrals take from the basis of a bar of unit length and rigidity.
template <class V>
struct BarFunctions {
  CoshSinhc<V> half;
  Pair<V> F;
  CoshSinhc<V> whole;
  V one;
};

template <class V>
BarFunctions<V> unit_bar_functions(V k, V t) {
  const V sum = 0.25 * t;
  const Root<V> half_gap = root_of(0.25 * k);
  const auto read = [](const auto& basis) {
    return BarFunctions<V>{basis.half(), basis.F(), basis.whole(), basis.one};
  };
  // Near the solution t²/k is moderate, so X and Y lie apart.
  return branch(
      sum + half_gap.value <= series::limit, [&] { return read(ShortBasis<V>{sum, 0.0625 * k}); },
      [&] { return read(basis_in_tension(sum, half_gap.value, 0.5 * half_gap.inverse)); });
}

/// For a free bar of unit length and rigidity on the foundation (k, t), with a unit force and the
/// moment `arm` on its face.
///
/// With S the stiffness of the face and d its movement, ∫w² = dᵀ(∂S/∂k)d and ∫w'² = dᵀ(∂S/∂t)d,
/// by the stationarity of energy. S's minors are those of Substructure, written out for a free end.
template <class V>
ShapeIntegrals<V> unit_bar_integrals(const BarFunctions<V>& functions, V k, V t, V arm) {
  const auto& [half, F, whole, one] = functions;
  const V spread = 0.25 * k;

  // sinh √z/√z and (cosh √z - 1)/z at z = t ± 2√k, and their derivatives.
  const Pair<V> odd = pair_product(half.S, half.C, spread, V(1.0));
  const Pair<V> even = pair_product(half.S, half.S, spread, V(0.5));
  const Pair<V> FC = pair_product(F, half.C, spread, V(0.125));
  const Pair<V> odd_rate{FC.mean + 0.25 * even.mean, FC.slope + 0.25 * even.slope};
  const Pair<V> even_rate = pair_product(F, half.S, spread, V(0.125));

  // A function's two components as applied to (k, t), and their derivatives by k and by t.
  struct Applied {
    V first, second;
  };
  const auto applied = [&](const Pair<V>& f) {
    return Applied{k * (f.mean + 0.5 * t * f.slope), t * f.mean + 0.5 * k * f.slope};
  };
  const auto by_k = [&](const Pair<V>& f, const Pair<V>& rate) {
    const V mean = 0.5 * rate.slope;
    const V k_slope = 0.25 * f.slope + rate.mean;
    return Applied{f.mean + k * mean + t * k_slope, t * mean + k_slope};
  };
  const auto by_t = [&](const Pair<V>& f, const Pair<V>& rate) {
    const Applied shifted = applied(rate);
    return Applied{shifted.first + 0.5 * k * f.slope, shifted.second + f.mean};
  };

  const auto [ww, tt] = applied(odd);
  const auto [wt, added_unit] = applied(even);
  // Only the ratios of the integrals count, so all carry the factor unit·det².
  const V det = k * added_unit + t * wt;
  const V unit = one * one + added_unit;
  const V w = tt + wt * arm;
  const V theta = wt + ww * arm;
  const auto energy_rate = [&](const Applied& of_odd, const Applied& of_even) {
    return of_odd.first * (w * w) - of_even.first * (2.0 * w * theta) +
           of_odd.second * (theta * theta) - of_even.second * (det * (w + arm * theta));
  };

  // By reciprocity, the far end moves by the work that a unit force there does through the face.
  const LoadTransfer<V> span({V(1.0), k, t, V(1.0), V(0.0), V(1.0)}, V(1.0), whole);
  const V w_far = span.df - span.dm * arm;

  return {energy_rate(by_k(odd, odd_rate), by_k(even, even_rate)),
          energy_rate(by_t(odd, odd_rate), by_t(even, even_rate)), unit * (w * w + w_far * w_far)};
}

/// The same for an endless bar, where S is that of `semi_infinite_matrix`.
template <class V>
ShapeIntegrals<V> endless_bar_integrals(V k, V t, V arm) {
  const V p = sqrt(k);
  const V r = sqrt(t + 2.0 * p);
  const V w = r + p * arm, theta = p + r * p * arm;
  return {w * w * (r * r + p) + theta * (theta - 2.0 * w * r), p * (w * w * p + theta * theta),
          2.0 * p * r * w * w};
}

}  // namespace springbed::SPRINGBED_ISA
