// A length of beam and its foundation, as the coefficients of
//
//   w' = rho (θ + Q/GA)    θ' = -M/EI    M' = Q - k_shear w'    Q' = k w - q
//
// where Q is the shear of beam and foundation together and rho = 1/(1 + k_shear/GA).
// Solutions go as exp(±r x), with r⁴ - root_sum r² + root_product = 0.
#pragma once

#include "math/zero.hpp"

namespace springbed::SPRINGBED_ISA {

template <class V>
struct Section {
  V EI;
  V k;
  V k_shear;  // with any axial tension added
  V per_EI;
  V per_GA;
  V rho;

  [[nodiscard]] V root_sum() const { return rho * (k * per_GA + k_shear * per_EI); }
  [[nodiscard]] V root_product() const { return rho * k * per_EI; }
};

/// The same with neither a second parameter nor shear deformation.
template <class V>
struct WinklerSection {
  V EI, k;
  V per_EI = 1.0 / EI;
  static constexpr Zero k_shear{}, per_GA{};
  static constexpr double rho = 1;

  [[nodiscard]] V root_product() const { return k * per_EI; }
};

template <class V>
Section<V> make_section(V EI, V k, V k_shear, V GA) {
  Section<V> section{EI, k, k_shear, 1.0 / EI, V(0.0), V(1.0)};
  if (any(GA < infinity)) {
    section.per_GA = 1.0 / GA;
    section.rho = 1.0 / (1.0 + k_shear * section.per_GA);
  }
  return section;
}

/// Per unit width.
template <class V>
V plate_rigidity(V thickness, V E, V poisson) {
  return E * thickness * thickness * thickness / (12.0 * (1.0 - poisson * poisson));
}

template <class V>
struct State {
  V w, theta, M, Q;
};

template <class V>
V slope(const Section<V>& section, const State<V>& state) {
  return section.rho * (state.theta + section.per_GA * state.Q);
}

/// The beam's own shear, dM/dx.
template <class V>
V beam_shear(const Section<V>& section, const State<V>& state) {
  return section.rho * (state.Q - section.k_shear * state.theta);
}

}  // namespace springbed::SPRINGBED_ISA
