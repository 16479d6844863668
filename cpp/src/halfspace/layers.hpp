// The settlement of layers by Steinbrenner's method, and an estimate of its error.
#pragma once

#include "basics/scratch.hpp"
#include "halfspace/potentials.hpp"

namespace springbed::SPRINGBED_ISA::halfspace {

/// From the top down, for each lane (Rows) or for one case (Row). Only the last can be endless.
template <class Values>
struct Layers {
  Values thickness, E, poisson;
  Index count;
};

template <class K>
Layers<Rows> read_layers(Cases<K>& cases) {
  const Rows thickness = cases.rows(p::thickness);
  for (Index i = 0; i + 1 < thickness.size(); ++i)
    cases.require(thickness[i] < infinity, p::below_endless_layer, i);
  return {thickness, cases.rows(p::E), cases.rows(p::poisson), thickness.size()};
}

/// Each layer shortens as it would in a half-space of its own material. `find(depths, potentials)`
/// gives the loads' potentials at the surface and at the base of each layer.
template <class Values, class Find>
Real steinbrenner_settlement(const Layers<Values>& layers, const Find& find) {
  Scratch<Real> depths(layers.count + 1);
  Scratch<Potentials> found(layers.count + 1);
  depths[0] = 0.0;
  for (Index i = 0; i < layers.count; ++i) {
    const Real thickness = layers.thickness[i];
    depths[i + 1] = depths[i] + where(thickness < infinity, thickness, 1.0);
  }
  find(depths, found);
  Real sum(0.0);
  for (Index i = 0; i < layers.count; ++i) {
    const Potentials& top = found[i];
    const Potentials bottom =
        where(Real(layers.thickness[i]) < infinity, found[i + 1], Potentials{0.0, 0.0});
    sum += Potentials{top.direct - bottom.direct, top.depth - bottom.depth}.deflection(
        layers.E[i], layers.poisson[i]);
  }
  return sum;
}

/// Where the error is judged: at the centre of the load with the greatest force; halfway to its
/// edge, in case a small load stands at that centre; and at the centre of the greatest pressure.
enum class Probe : std::uint8_t { heaviest, off_centre, most_intense };

struct Place {
  Real x, y;
  Real pressure;  // the load's mean; infinite for a point
  Real rank;      // zero if there is no load
};
Place find_place(const Loads& loads, Probe probe);

/// The radius of the circle that loads the ground down to a depth as the loads do. `spread` is the
/// potential `depth` there, over the fall of `direct` on the way: 1 under an endless load.
Real equivalent_radius(Real depth, Real spread);

/// Steinbrenner's settlement at the centre of a circle, over that of bonded layers (Burmister).
double steinbrenner_ratio(const Layers<Row>& layers, double radius);

}  // namespace springbed::SPRINGBED_ISA::halfspace
