// The loads on a pile's head, and the factor on them at failure.
//
// The soil fails as it does round a rigid pile, by the limit theorems. With compression or curves
// that fall, the loads may peak before that. The pile itself breaks where its moment first reaches
// a section's capacity. Both are found by pushing the head, with the movement that the loads do
// work on.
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

  [[nodiscard]] bool is_lateral() const {
    return shear != 0 || (overturning != 0 && restraint < infinity);
  }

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
  double log_movement = infinity;  // of the head, where the loads peak
};

/// The greatest factor on the shear and the overturning, for a pile that cannot break. It changes
/// the model's loads.
Capacity find_capacity(Model& model, const Loading& loading, Solver& solver);

/// The pile from `x` down.
struct Strength {
  double x, moment;
};

struct Utilisation {
  double share = 0;  // of its capacity
  Index section = 0;
};

/// Of the section that is nearest to breaking. Each starts at a knot.
Utilisation utilisation(std::span<const beam::Panel> panels, std::span<const Strength> strengths);

struct Break {
  Outcome outcome;
  double factor;
  Index section = no_item;  // that breaks, unless the soil fails first
};

/// The least factor at which a section's moment is reached, or else that of the `soil`.
Break find_break(Model& model, const Loading& loading, Solver& solver,
                 std::span<const Strength> strengths, const Capacity& soil);

}  // namespace springbed::SPRINGBED_ISA::piles
