// What a pressure cos mx does to layered ground (Burmister), with a wavenumber m in each lane.
#pragma once

#include "ground/layers.hpp"
#include "ground/wave.hpp"

namespace springbed::SPRINGBED_ISA::ground {

/// Under a unit pressure, and with the G of the place where it is wanted.
Wave wave_at(const Sounding& sounding, Real m);

/// The same at a depth x/m in a half-space that is loaded on its surface.
inline Wave boussinesq_wave(Real x, double poisson) {
  return decay(x) * Wave{x - (1 - 2 * poisson), x + 2 * (1 - poisson), x, x + 1.0};
}

}  // namespace springbed::SPRINGBED_ISA::ground
