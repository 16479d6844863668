// The solution of a slab under one loading, with an estimate of its error.
//
// The slab is a grid of rectangular Kirchhoff plates, called panels, on a Winkler subgrade. The
// solver chooses the number of modes in each edge's cosine series, factorises the structure and
// locks off the anchors, which means that it fixes their lengths at their prestress. It then solves
// the slab bonded to its subgrade. If the subgrade is tensionless and would be in tension, it
// solves for lift-off on ever finer grids. Otherwise it doubles the modes while the estimated
// truncation error exceeds the promised error, which solver.cpp states.
//
// The files of this folder are best read in this order:
//
//   model.hpp          describes the slab and its loads.
//   harmonics.hpp      sets the notation, and gives the exact solutions that the series use.
//   panel.hpp          solves one panel with free edges, using the interpolation of modes.hpp.
//   joint.hpp          couples two panels by dowels and interlock.
//   anchor_plates.hpp  couples a panel to its anchors.
//   contact_grid.hpp   represents lift-off by forces on a grid.
//   structure.hpp      scales the model and numbers the unknown forces.
//   equilibrium.hpp    solves for those forces, once stability.hpp has ruled out overturning.
//   resolution.hpp     chooses the numbers of modes and nodes.
//   field.hpp          sums the deflection and the moments, using disc.hpp near a disc.
//   solved.hpp         holds the result, which extremes.hpp searches for its peaks.
//
// equivalent_loads.hpp widens narrow loads for the stresses, and superposition.hpp shares solutions
// among the cases of a linear slab. kernels.cpp and moving.cpp are the entry points, and
// solving.hpp holds what they share.
#pragma once

#include "slabs/equilibrium.hpp"
#include "slabs/solved.hpp"

namespace springbed::SPRINGBED_ISA::slabs {

/// These are the errors that docs/slabs.md promises, as fractions of the peak deflection.
inline constexpr double bonded_accuracy = 1e-6, lifting_accuracy = 1e-4;

struct Solution : Solved {
  Numbers dowel_shears{}, anchor_forces{};  // They are in the model's order and the user's units.
  double contact_share = 1;                 // This is the fraction of the area that is in contact.
  double error = 0;  // This is the estimated error of the deflection, as a fraction of its peak.
  bool has_lifted = false;  // This is also true if the slab lifted only at lock-off.
};

/// A solver keeps its last factorisation, which serves the next loading if the model and the modes
/// are the same.
class Solver {
 public:
  /// Returns an error, a warning that the solution is less exact than promised, or an empty
  /// finding.
  Finding solve(const Model& model, const Loading& loading, Solution& solution);

  /// Solves a bonded slab under a part of some loads, with the modes that suit them `all`.
  Finding solve_part(const Model& model, const Patches& all, const Loading& part,
                     Solution& solution);

  /// Returns whether it has found a rough solution of a tensionless slab, on a coarse grid and
  /// without an error. A negative level takes fewer modes too. It starts from its last one, so it
  /// is quick if the loads have moved little. `forget_estimate` must be called between unrelated
  /// loadings.
  bool estimate(const Model& model, const Loading& loading, Index grid_level, Solution& solution);
  void forget_estimate() { last_estimate_.reset(); }

  /// Adds the fields under the equivalent areas of any narrow loads, which the stresses use. It
  /// must follow `solve` with the same loading.
  Finding add_widened(const Loading& loading, Solution& solution) const;

 private:
  Finding prepare(const Model& model, const ModeCounts& counts);
  Finding lock_off();
  [[nodiscard]] PanelLoads place(const Loading& loading) const;
  [[nodiscard]] Solution solution_of(Equilibrium& equilibrium) const;
  void add_forces(const Equilibrium& equilibrium, Solution& solution) const;
  Finding solve_factorised(const Loading& loading, std::span<const double> slack_at,
                           Solution& solution) const;

  Model model_{};
  ModeCounts counts_;
  std::unique_ptr<const Structure> structure_;
  Numbers slack_at_;  // Each anchor of the model goes slack at this mean deflection of its plate.
  double lock_off_error_ = 0;
  bool lifts_at_lock_off_ = false;

  struct Estimate {
    Equilibrium equilibrium;
    Index grid_level;
  };
  std::optional<Estimate> last_estimate_;
};

}  // namespace springbed::SPRINGBED_ISA::slabs
