// Turns a pile in its layers into the stretches of a Model.
#pragma once

#include "piles/curves.hpp"

namespace springbed::SPRINGBED_ISA::piles {

/// The pile from `x` down.
struct Section {
  double x, diameter, EI;
};

/// One case's inputs.
struct Site {
  double length, stick_up;
  std::vector<Section> sections;
  std::vector<Layer> layers;
  std::vector<double> multipliers;  // of each layer, with the group's
  Row stations, station_counts;     // of the layers of curves
  std::vector<Row> tables;          // at each station
  p::Layering layering;
};

class Strata {
 public:
  /// Fills the model's stretches, whose laws are Curves, or says what is wrong.
  Finding build(const Site& site, Model& model);

 private:
  void add_curves(const Site& site, Index index, const Setting& setting, const Section& section,
                  double start, double end, Model& model);
  /// Calls `visit(start, end)` for each part with one formula.
  template <class Visit>
  void for_each_formula(const Curve& curve, double start, double end, const Visit& visit);
  double equivalent_depth(Layer layer, double diameter);

  Row stations_{};  // of the layer at hand
  const Row* tables_ = nullptr;
  double gathered_ = 0;  // the integral of pu so far
  std::vector<Points> changes_;
  std::vector<double> cuts_;
  Model alone_;
};

/// The integrals of a resistance over a length with one formula, and of that times x.
std::array<double, 2> integrate(const Curve& curve, Real Resistance::* kind, double start,
                                double end);

}  // namespace springbed::SPRINGBED_ISA::piles
