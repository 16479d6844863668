// Boussinesq's vertical deflection, from the loads' two potentials.
#pragma once

#include "halfspace/loads.hpp"

namespace springbed::SPRINGBED_ISA::halfspace {

/// The integrals of p/R and of p z²/R³ over the loads. Under an endless load the first lacks an
/// infinite part, which is the same at every depth.
struct Potentials {
  Real direct, depth;

  [[nodiscard]] Real deflection(Real E, Real poisson) const {
    return (1.0 + poisson) * (2.0 * (1.0 - poisson) * direct + depth) / (2 * pi * E);
  }
};

/// At several depths, of which the first is `at.z` and the least. A far load's series serves all.
void find_potentials(const Site& site, const FieldPoints& at, std::span<const Real> depths,
                     std::span<Potentials> found);

inline Potentials potentials(const Site& site, const FieldPoints& at) {
  Potentials found;
  find_potentials(site, at, {&at.z, 1}, {&found, 1});
  return found;
}

}  // namespace springbed::SPRINGBED_ISA::halfspace
