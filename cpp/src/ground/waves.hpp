// What a pressure cos mx does to layered ground (Burmister), with a wavenumber m in each lane.
#pragma once

#include "ground/layers.hpp"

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

/// Under a unit pressure, and with the G of the place where it is wanted.
Wave wave_at(const Sounding& sounding, Real m);

/// The same at a depth x/m in a half-space that is loaded on its surface.
inline Wave boussinesq_wave(Real x, double poisson) {
  return decay(x) * Wave{x - (1 - 2 * poisson), x + 2 * (1 - poisson), x, x + 1.0};
}

}  // namespace springbed::SPRINGBED_ISA::ground
