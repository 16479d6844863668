// The modified Vlasov soil: a layer whose deflection dies out with depth as sinh γ(1 - z/H).
// Lorenz, "Behavior of dowels in concrete pavements" (2014), Eqs. 2-20 to 2-22.
#pragma once

#include "elements/basis.hpp"

namespace springbed::SPRINGBED_ISA {

template <class V>
struct Foundation {
  V k, k_shear;
};

/// What Eq. 2-22 needs of a deflected shape, up to a common factor.
template <class V>
struct ShapeIntegrals {
  V deflection_squared, slope_squared, ends_squared;
};

/// A level shape has γ = 0, which this is as good as in double precision.
inline constexpr double least_gamma = 1e-9;

template <class V>
class VlasovLayer {
 public:
  VlasovLayer() = default;
  VlasovLayer(V E, V poisson, V depth, V width) {
    const V shear_modulus = E * (0.5 / (1.0 + poisson));
    const V modulus_ratio = (0.5 - poisson) * reciprocal(1.0 - poisson);  // shear over constrained
    k_scale_ = shear_modulus * width * reciprocal(modulus_ratio * depth);
    k_shear_scale_ = shear_modulus * width * depth;
    gamma_squared_scale_ = modulus_ratio * depth * depth;
  }

  [[nodiscard]] V least_k() const { return k_scale_; }
  /// γ is this times the deflection's relative slope.
  [[nodiscard]] V decay_length() const { return sqrt(gamma_squared_scale_); }

  /// Eqs. 2-20 and 2-21, rearranged to neither cancel for small γ nor overflow for large.
  [[nodiscard]] Foundation<V> foundation(V gamma) const {
    const V drop = expm1(-2.0 * min(gamma, 30.0));
    const V remainder = 1.0 + drop;
    const V sinh_cosh = -0.25 * drop * (2.0 + drop);
    const V excess = branch(  // sinh γ cosh γ - γ, like the rest times exp(-2γ)
        gamma < 0.5,
        [&] {
          return 4.0 * gamma * gamma * gamma * remainder *
                 polynomial(sinh_excess, 4.0 * gamma * gamma);
        },
        [&] { return sinh_cosh - gamma * remainder; });
    const V scale = 2.0 / (drop * drop * gamma);
    return {k_scale_ * gamma * gamma * (sinh_cosh + gamma * remainder) * scale,
            k_shear_scale_ * excess * scale};
  }

  /// The square of γ over the γ that Eq. 2-22 gives for the shape. It rises through one at the
  /// solution.
  [[nodiscard]] V squared_ratio(V gamma, const Foundation<V>& soil,
                                const ShapeIntegrals<V>& shape) const {
    const V mean = sqrt(soil.k * soil.k_shear);  // beyond the ends, the soil decays at k over this
    const V ends = 0.5 * shape.ends_squared;
    const V deflection = mean * shape.deflection_squared + soil.k_shear * ends;
    const V slope = gamma_squared_scale_ * (mean * shape.slope_squared + soil.k * ends);
    constexpr double floor = least_gamma * least_gamma;
    const auto level = slope < floor * deflection || deflection == 0.0;
    return gamma * gamma * where(level, 1.0, deflection) * reciprocal(where(level, floor, slope));
  }

  /// ln γ less the ln γ that it gives.
  [[nodiscard]] V mismatch(V gamma, const Foundation<V>& soil,
                           const ShapeIntegrals<V>& shape) const {
    return 0.5 * log(squared_ratio(gamma, soil, shape));
  }

 private:
  // (sinh x - x)/x³ as a series in x².
  static constexpr auto sinh_excess =
      series::tabulate([](double n) { return 1 / ((2 * n + 1) * (2 * n + 2) * (2 * n + 3)); });

  V k_scale_, k_shear_scale_, gamma_squared_scale_;
};

}  // namespace springbed::SPRINGBED_ISA
