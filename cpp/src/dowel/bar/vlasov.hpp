// The γ of a dowel on the modified Vlasov foundation, with Eq. 2-22's integrals in closed form.
#pragma once

#include "elements/substructure.hpp"
#include "elements/vlasov.hpp"
#include "math/roots.hpp"

namespace springbed::SPRINGBED_ISA {

/// For a free bar of unit length and rigidity on the foundation (k, t), with a unit force and the
/// moment `arm` on its face.
///
/// With S the stiffness of the face and d its movement, ∫w² = dᵀ(∂S/∂k)d and ∫w'² = dᵀ(∂S/∂t)d,
/// by the stationarity of energy. S's minors are those of Substructure, written out for a free end.
template <class V>
ShapeIntegrals<V> unit_bar_integrals(V k, V t, V arm) {
  const V sum = 0.25 * t;
  const V spread = 0.25 * k;
  const Root<V> half_gap = root_of(spread);
  struct Functions {
    CoshSinhc<V> half;
    Pair<V> F;
    CoshSinhc<V> whole;
    V one;
  };
  const auto read = [](const auto& basis) {
    return Functions{basis.half(), basis.F(), basis.whole(), basis.one};
  };
  // Near the solution t²/k is moderate, so X and Y lie apart.
  const auto [half, F, whole, one] = branch(
      sum + half_gap.value <= series::limit,
      [&] { return read(ShortBasis<V>{sum, 0.25 * spread}); },
      [&] { return read(basis_in_tension(sum, half_gap.value, 0.5 * half_gap.inverse)); });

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

/// Where the search for γ starts.
template <class V>
V first_gamma(const VlasovLayer<V>& layer, V per_EI, V embedment, V arm) {
  const V waves = inverse_sqrt(inverse_sqrt(layer.least_k() * per_EI));
  const V depth = layer.decay_length() * waves;
  // A long bar's γ depends on two numbers only. This is mostly within 7% for pavement dowels.
  const V fit =
      clamp(1.35 * root_of(depth).value + 0.27 * square(depth) * arm * waves, V(0.5), V(10.0));
  return where(waves * embedment > 2.5, fit, 2.0);
}

/// A ln γ from which the nearest root of the mismatch is its largest.
///
/// Under a short bar the mismatch rises to a hump, dips, and rises again, so it can have three
/// roots. No hump reaches 0.25, and the dip is convex. So secants from above the hump close in on a
/// root in the dip, and end just past it. If they turn uphill or leave the dip, there is one root.
template <class V, class M, class Function>
SPRINGBED_NOINLINE V approach_largest_root(const Function& mismatch, M is_short) {
  constexpr double above_hump = 0.3, longest_step = 0.5, shortest_step = 1e-6;
  constexpr int most_rounds = 200;
  V x(0.0);
  V value = mismatch(x);
  for (int round = 0; round < most_rounds && any(is_short && value < above_hump); ++round) {
    x += where(is_short && value < above_hump, 1.0, 0.0);
    value = mismatch(x);
  }
  V step(0.1);
  M going = is_short;
  for (int round = 0; round < most_rounds && any(going); ++round) {
    x -= where(going, step, 0.0);
    const V fall = value - mismatch(x);
    value -= fall;
    step = clamp(value * step / fall, V(shortest_step), V(longest_step));
    going = going && value > 0.0 && fall > 0.0;
  }
  return x;
}

/// The largest root, which continues that of a long bar. NaN if the iteration fails.
template <class V>
SPRINGBED_FLATTEN SPRINGBED_NOINLINE V dowel_gamma(const VlasovLayer<V>& layer, V EI, V embedment,
                                                   V arm) {
  const V per_EI = 1.0 / EI;
  const V start = first_gamma(layer, per_EI, embedment, arm);
  const auto mismatch = [&](V log_ratio) {
    const V gamma = start * exp(log_ratio);
    const Foundation<V> soil = layer.foundation(gamma);
    const V k = soil.k * per_EI;
    const V t = soil.k_shear * per_EI;
    // The derivatives lose digits in proportion to length, so leave out the part that is at rest.
    const V reach = branch(
        square(square(embedment)) * k > 1e6,
        [&] { return min(embedment, 60.0 * sqrt(1.0 / sqrt(k) + t / k)); },
        [&] { return embedment; });
    const V per_reach = 1.0 / reach;
    const auto unit =
        unit_bar_integrals(k * square(square(reach)), t * square(reach), arm * per_reach);
    return layer.mismatch(
        gamma, soil,
        {unit.deflection_squared * reach, unit.slope_squared * per_reach, unit.ends_squared});
  };
  // Three roots have been seen up to 0.8 of the decay length, and a dip up to 1.4.
  const auto is_short = embedment < 1.5 * layer.decay_length();
  const V near = any(is_short) ? approach_largest_root<V>(mismatch, is_short) : V(0.0);
  return start * exp(find_root(mismatch, near, 0.45, 1e-11));
}

}  // namespace springbed::SPRINGBED_ISA
