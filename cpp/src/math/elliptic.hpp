// Complete elliptic integrals, by Bulirsch's form of Gauss's transformation: "Numerical calculation
// of elliptic integrals and elliptic functions III" (1969). With c = cos θ, s = sin θ and
// Δ² = c² + kc² s², each is a case of
//
//   cel(p, a, b) = ∫ (a c² + b s²)/((c² + p² s²) Δ) dθ    from 0 to π/2.
#pragma once

#include "math/simd.hpp"

namespace springbed::SPRINGBED_ISA {
namespace bulirsch {

/// The parameters of cel, with b over p.
struct Fraction {
  Real a, b, p;

  [[nodiscard]] Fraction next(Real product) const {
    const Real per_p = 1.0 / p;
    return {a + b * per_p, 2.0 * (b + a * (product * per_p)), p + product * per_p};
  }
  [[nodiscard]] Real value(Real mean) const {
    return pi / 2 * (a * mean + b) / (mean * (mean + p));
  }
};

/// Applies `next(state, product)` until the two means agree, and returns their last sum.
template <class State, class Next>
Real transform(Real kc, State& state, const Next& next) {
  constexpr int most_rounds = 14;  // enough from kc = 1e-150
  Real mean(1.0);
  Mask done = mean < 0.0;
  for (int round = 0; round < most_rounds; ++round) {
    const Real product = mean * kc;
    const Mask agree = mean - kc <= 1e-8 * mean;  // the error is the square of this
    state = where(done, state, next(state, product));
    mean = where(done, mean, mean + kc);
    done = done || agree;
    if (all(done)) break;
    kc = 2.0 * sqrt(product);
  }
  return mean;
}

}  // namespace bulirsch

struct Elliptic {
  Real cosine, sine;  // cel(1, 1, 0) and cel(1, 0, 1), whose sum is K
  Real third;         // cel(|γ|, 1, γ)
};

/// For 0 < kc <= 1 and γ ≠ 0.
inline Elliptic complete_elliptic(Real kc, Real gamma) {
  using bulirsch::Fraction;
  struct State {
    Fraction sine, third;
    Real doubling;
  } state{{0.0, 1.0, 1.0}, {1.0, copysign(1.0, gamma), abs(gamma)}, 1.0};
  const Real mean = bulirsch::transform(kc, state, [](const State& now, Real product) {
    return State{now.sine.next(product), now.third.next(product), 2.0 * now.doubling};
  });
  const Real sine = state.sine.value(mean);
  return {pi / 2 * state.doubling / mean - sine, sine, state.third.value(mean)};
}

struct EllipticPair {
  Real second;      // cel(kc, 1, γ)
  Real difference;  // cel(|γ|, 1, γ) less that
};

/// The difference is carried through the transformation, so it keeps its digits however small
/// `excess`, which is kc² - γ², may be.
inline EllipticPair complete_elliptic_pair(Real kc, Real gamma, Real excess) {
  using bulirsch::Fraction;
  struct State {
    Fraction second, change;
    Real p;  // of the first
  };
  const Real per_kc = 1.0 / kc;
  const Real shortfall = excess / (kc + abs(gamma));
  State state{{1.0, gamma * per_kc, kc},
              {0.0, copysign(shortfall * per_kc, gamma), -shortfall},
              abs(gamma)};
  const Real mean = bulirsch::transform(kc, state, [](const State& now, Real product) {
    const auto& [second, change, p] = now;
    const Real per_p = 1.0 / p;
    const Real per_p_change = -change.p * per_p * (1.0 / second.p);
    return State{second.next(product),
                 {change.a + change.b * per_p + second.b * per_p_change,
                  2.0 * (change.b + product * (change.a * per_p + second.a * per_p_change)),
                  change.p + product * per_p_change},
                 p + product * per_p};
  });
  const Real second = state.second.value(mean);
  const auto& [a, b, p] = state.change;
  return {second, (pi / 2 * (a * mean + b) - second * mean * p) / (mean * (mean + state.p))};
}

}  // namespace springbed::SPRINGBED_ISA
