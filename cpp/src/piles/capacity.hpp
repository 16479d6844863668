// The loads on a pile's head, and the factor on them at failure.
#pragma once

#include "beam/nonlinear/solver.hpp"
#include "piles/site.hpp"

namespace springbed::SPRINGBED_ISA::piles {

using beam::nonlinear::Outcome, beam::nonlinear::Solver;

struct Loading {
  double shear, overturning, compression;
  double restraint;                  // against the head's rotation; infinite if it is fixed
  double deflection = not_a_number;  // in place of the shear

  [[nodiscard]] bool has_deflection() const { return !std::isnan(deflection); }

  /// In place of any loads that the model has. The first tie is the shear's.
  void apply(Model& model) const;
};

struct Collapse {
  double factor;
  double pivot = not_a_number;  // if the pile turns
};

/// Of a rigid pile with one kind of resistance, one way above a pivot and the other way below it.
/// It takes no account of compression.
Collapse rigid_collapse(const Model& model, const Loading& loading, Real Resistance::* kind);

/// Whether the loads may peak below that, through compression or soil that softens.
bool may_peak_early(const Model& model, const Loading& loading);

struct Capacity {
  Outcome outcome;  // of the search, or of the pile with no lateral load
  double factor;
};

/// The greatest factor on the shear and the overturning. It changes the model's loads.
Capacity find_capacity(Model& model, const Loading& loading, Solver& solver);

}  // namespace springbed::SPRINGBED_ISA::piles
