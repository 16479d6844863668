// The transfer matrix of one uniform elastic layer, for a field of one wavenumber (Burmister).
//
// In plane strain, a field of wavenumber m has four amplitudes (u, w, τ, σ) on a horizontal plane:
//
//   horizontal displacement = u sin mx/(2Gm)        σxz = τ sin mx
//   downward displacement   = w cos mx/(2Gm)        σzz = σ cos mx
//
// Compression is positive, and the factor 2Gm gives all four the dimension of a stress. Let t be m
// times the height, measured upward, and κ = 1/(2 - 2ν). Hooke's law and equilibrium then give
//
//   du/dt = 2τ - w                      dτ/dt = (1 - 2κ) σ + 2κ u
//   dw/dt = (2 - 2κ) σ + (2κ - 1) u     dσ/dt = τ,
//
// which stay regular at ν = ½. With C = cosh t, S = sinh t, P = σ₀ - u₀ and Q = τ₀ - w₀, their
// solution from the amplitudes at t = 0 is
//
//   u = C u₀ + S (2τ₀ - w₀) + A        τ = C τ₀ + S σ₀ - B        A = κ (tC - S) Q - κ tS P
//   w = C w₀ + S (2σ₀ - u₀) - B        σ = C σ₀ + S τ₀ + A        B = κ (tC + S) P - κ tS Q.
//
// Each lane of a vector holds a wavenumber of its own.
#pragma once

#include "math/simd.hpp"

namespace springbed::SPRINGBED_ISA::ground {

/// These are the amplitudes u, w, τ and σ on one horizontal plane.
struct Amplitudes {
  Real u, w, shear, normal;

  friend Amplitudes operator+(const Amplitudes& a, const Amplitudes& b) {
    return {a.u + b.u, a.w + b.w, a.shear + b.shear, a.normal + b.normal};
  }
  friend Amplitudes operator*(const Real& a, const Amplitudes& b) {
    return {a * b.u, a * b.w, a * b.shear, a * b.normal};
  }
};

/// A field decays as exp(-t), and exp(-40) is below the rounding of a double. Ground that lies
/// more than this many times 1/m away therefore has no effect.
inline constexpr double full_decay = 40;

/// Expresses the same field with a G that is `ratio` times as great in the factor 2Gm.
inline Amplitudes rescale_modulus(const Amplitudes& field, Real ratio) {
  return {ratio * field.u, ratio * field.w, field.shear, field.normal};
}

/// This change of basis takes two solutions a and b to the combinations
///
///   a' = aa a + ab b        b' = ba a + bb b,
///
/// on which two linear functionals (f, g) have the values (1, 0) and (0, 1). The caller chooses
/// them, such as τ and σ, and gives their values on a and b.
struct BasisChange {
  Real aa, ab, ba, bb;

  BasisChange(Real f_of_a, Real f_of_b, Real g_of_a, Real g_of_b) {
    const Real per_det = 1.0 / (f_of_a * g_of_b - f_of_b * g_of_a);
    aa = per_det * g_of_b;
    ab = -per_det * g_of_a;
    ba = -per_det * f_of_b;
    bb = per_det * f_of_a;
  }
};

/// Two independent solutions span all those that meet the two conditions of one boundary.
struct SolutionPair {
  Amplitudes a, b;

  [[nodiscard]] Amplitudes combine(Real of_a, Real of_b) const { return of_a * a + of_b * b; }
  [[nodiscard]] SolutionPair with_modulus_ratio(double ratio) const {
    return {rescale_modulus(a, ratio), rescale_modulus(b, ratio)};
  }
  [[nodiscard]] SolutionPair in_basis(const BasisChange& change) const {
    return {combine(change.aa, change.ab), combine(change.ba, change.bb)};
  }
};

/// This is the transfer matrix upward through a height t/m of one material. It is multiplied by
/// `scale()`, so that it cannot overflow. A t beyond `full_decay` is taken as `full_decay`, since
/// the scaled matrix then keeps only the growing solutions.
class LayerTransfer {
 public:
  LayerTransfer() = default;
  LayerTransfer(Real t, double poisson)
      : kappa_(0.5 / (1 - poisson)), t_(min(t, full_decay)), expm1_(expm1(-t_)) {}

  /// Returns 2 exp(-t). Its error is absolute, so it is zero where exp(-t) is below rounding.
  [[nodiscard]] Real scale() const { return 2.0 + 2.0 * expm1_; }

  void carry(SolutionPair& pair) const {
    // C and S both carry the scale.
    const Real S = -expm1_ * (2.0 + expm1_), C = 2.0 - S;
    const Real kappa_t = kappa_ * t_, kappa_tC = kappa_t * C, kappa_tS = kappa_t * S;
    const Real A_per_Q = kappa_tC - kappa_ * S, B_per_P = kappa_tC + kappa_ * S;
    for (Amplitudes* const solution : {&pair.a, &pair.b}) {
      const auto [u, w, shear, normal] = *solution;
      const Real P = normal - u, Q = shear - w;
      const Real A = A_per_Q * Q - kappa_tS * P, B = B_per_P * P - kappa_tS * Q;
      *solution = {C * u + (S * (shear + Q) + A), C * w + (S * (normal + P) - B),
                   C * shear + (S * normal - B), C * normal + (S * shear + A)};
    }
  }

 private:
  double kappa_;
  /// These are t and exp(-t) - 1.
  Real t_, expm1_;
};

}  // namespace springbed::SPRINGBED_ISA::ground
