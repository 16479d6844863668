// The settlement of layers by Steinbrenner's method. Each shortens as it would in a half-space of
// its own material, by the difference of Boussinesq's deflection between its top and its bottom.
#pragma once

#include "basics/scratch.hpp"
#include "halfspace/potentials.hpp"

namespace springbed::SPRINGBED_ISA::halfspace {

/// The layers run from the top down. Only the last can be endless.
inline Real steinbrenner_settlement(const Site& site, const FieldPoints& at, const Rows& thickness,
                                    const Rows& E, const Rows& poisson) {
  const Index count = thickness.size();
  Scratch<Real> depths(count + 1);
  Scratch<Potentials> found(count + 1);
  depths[0] = 0.0;
  for (Index i = 0; i < count; ++i)
    depths[i + 1] = depths[i] + where(thickness[i] < infinity, thickness[i], 1.0);
  find_potentials(site, at, depths, found);
  Real sum(0.0);
  for (Index i = 0; i < count; ++i) {
    const Potentials& top = found[i];
    const Potentials bottom = where(thickness[i] < infinity, found[i + 1], Potentials{0.0, 0.0});
    sum += Potentials{top.direct - bottom.direct, top.depth - bottom.depth}.deflection(E[i],
                                                                                       poisson[i]);
  }
  return sum;
}

}  // namespace springbed::SPRINGBED_ISA::halfspace
