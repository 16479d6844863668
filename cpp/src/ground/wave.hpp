// A wave of stress in an elastic layer (Burmister), with a wavenumber m in each lane.
//
// With κ = 1/(2 - 2ν), and ' for the rate with m times the height:
//
//   u' = 2τ - w     w' = (2 - 2κ) σ + (2κ - 1) u     τ' = (1 - 2κ) σ + 2κ u     σ' = τ
#pragma once

#include "math/simd.hpp"

namespace springbed::SPRINGBED_ISA::ground {

/// The state on a level plane. u and `shear` go as sin mx, and the others as cos mx. The movements
/// are times 2Gm, which makes them stresses; w is downward, and `normal` is a compression.
struct Wave {
  Real u, w, shear, normal;

  friend Wave operator+(const Wave& a, const Wave& b) {
    return {a.u + b.u, a.w + b.w, a.shear + b.shear, a.normal + b.normal};
  }
  friend Wave operator*(const Real& a, const Wave& b) {
    return {a * b.u, a * b.w, a * b.shear, a * b.normal};
  }
};

/// Nothing of a wave is left after so many times 1/m.
inline constexpr double opaque = 40;

/// For a G that is so many times greater.
inline Wave stiffened(const Wave& wave, Real ratio) {
  return {ratio * wave.u, ratio * wave.w, wave.shear, wave.normal};
}

struct WavePair {
  Wave a, b;

  /// The two sums of them, for which some two measures are 1 and 0, and 0 and 1.
  struct Mix {
    Real aa, ab, ba, bb;

    Mix(Real first_a, Real first_b, Real second_a, Real second_b) {
      const Real per_det = 1.0 / (first_a * second_b - first_b * second_a);
      aa = per_det * second_b;
      ab = -per_det * second_a;
      ba = -per_det * first_b;
      bb = per_det * first_a;
    }
  };
  [[nodiscard]] Wave sum(Real of_a, Real of_b) const { return of_a * a + of_b * b; }
  [[nodiscard]] WavePair rescaled(double ratio) const {
    return {stiffened(a, ratio), stiffened(b, ratio)};
  }
  [[nodiscard]] WavePair mixed(const Mix& mix) const {
    return {sum(mix.aa, mix.ab), sum(mix.ba, mix.bb)};
  }
};

/// Carries waves up through a height x/m of one material, and reduces them by its `fade`.
class Crossing {
 public:
  Crossing(Real x, double poisson)
      : kappa_(0.5 / (1 - poisson)), x_(min(x, opaque)), drop_(expm1(-x_)) {}

  [[nodiscard]] Real fade() const { return 2.0 + 2.0 * drop_; }  // 2 exp(-x)

  Wave operator()(const Wave& wave) const {
    const Real sinh = -drop_ * (2.0 + drop_), cosh = 2.0 - sinh;  // both times the fade
    const auto& [u, w, shear, normal] = wave;
    const Real P = kappa_ * (normal - u), Q = kappa_ * (shear - w);
    const Real along = x_ * (cosh * Q - sinh * P) - sinh * Q;
    const Real down = x_ * (cosh * P - sinh * Q) + sinh * P;
    return {cosh * u + sinh * (2.0 * shear - w) + along,
            cosh * w + sinh * (2.0 * normal - u) - down, cosh * shear + sinh * normal - down,
            cosh * normal + sinh * shear + along};
  }

 private:
  double kappa_;
  Real x_, drop_;
};

}  // namespace springbed::SPRINGBED_ISA::ground
