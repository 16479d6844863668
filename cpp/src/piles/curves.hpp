// The p-y curves of soils and of rock. docs/piles.md has their formulas and sources.
#pragma once

#include "beam/nonlinear/beds.hpp"
#include "piles/parameters.hpp"

namespace springbed::SPRINGBED_ISA::piles {

namespace p = declared::piles;
using beam::nonlinear::Line, beam::nonlinear::Model, beam::nonlinear::Points;

struct Layer {
  p::Soil kind;
  double thickness, unit_weight;
  bool is_cyclic;
  double friction_angle, k;
  double strength, strength_gradient, strain50, J, cycles;
  double E, rqd, krm;

  [[nodiscard]] bool is_clay() const { return kind > p::Soil::sand && kind < p::Soil::weak_rock; }
};

/// Where a layer lies, and the pile in it.
struct Setting {
  double top;            // as an x
  double true_depth;     // of the top
  double depth, stress;  // that the strength is found with there; the stress is effective
  double diameter, multiplier;
  double clay_above = 0, strength_above = 0;  // its thickness, and the integral of its strength
};

struct Resistance {
  Real ultimate;        // the sources' pu
  Real peak, residual;  // of the curve, with all its factors
};

class Curve : public beam::nonlinear::Law {
 public:
  [[nodiscard]] virtual Resistance resistance(const Real& x) const = 0;
  /// Adds a polynomial that changes its sign at each change of formula.
  virtual void add_changes(const Points& x, std::vector<Points>& changes) const = 0;
};

/// For a layer of any kind but the user's curves. It suits the pile best around `x`.
const Curve* make_curve(Model& model, const Layer& layer, const Setting& setting, double x);

/// Between the user's curves at two places.
const Curve* make_curve(Model& model, const Row& first, const Row& second, double start, double end,
                        double multiplier);

}  // namespace springbed::SPRINGBED_ISA::piles
