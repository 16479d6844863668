// Newton's method for a beam on nonlinear springs, on one mesh, with a line search on the energy.
//
// These terms come from model.hpp and cell.hpp:
//
//   bed       It is a distributed foundation.
//   link      It is a discrete nonlinear spring.
//   tie       It is a point at which the state jumps: a load, a support, a hinge or a link.
//   stretch   It is a length of beam over which nothing jumps.
//   cell      It is an element of the mesh. `Points` holds a value for each of its Gauss points.
//
// The springs are the beds at the cells' Gauss points, and the links. Each holds a deflection w and
// a reaction r. After the first step, w is always the beam's deflection under its loads and those
// reactions. So all that remains is to satisfy each spring's law p, at w less the movement of the
// spring's base, which the code calls `ground`:
//
//   p(w) - r = 0.
//
// A step replaces each law by a line through its present point, with a slope k:
//
//   r + Δr = p(w) + k Δw.
//
// That is a linear beam on springs, which cell.hpp and sweep.hpp solve for w + Δw. The slope is the
// tangent or a chord, as law.hpp explains. If the linear beam is unstable, the slopes are raised
// until it is stable, so that the step still lowers the potential energy Π.
//
// The beam itself is linear, so it stays in equilibrium at any fraction α of the step. The slope of
// the energy along the step therefore needs no integral of a law. With each spring's quadrature
// weight, it is
//
//   dΠ/dα = Σ weight Δw (p(w + α Δw) - (r + α Δr)).
//
// The line search shortens the step if this has become clearly positive at its end. solver.cpp
// decides when the steps have converged.
#pragma once

#include "beam/nonlinear/mesh.hpp"

namespace springbed::SPRINGBED_ISA::beam::nonlinear {

/// These measure the solution, and tolerances are relative to them. After a step each has a floor,
/// so that neither is mere rounding.
struct Norms {
  /// This is the greatest |w|.
  double deflection = 0;
  /// This is the sum of the magnitudes of all loads and reactions.
  double force = 0;

  [[nodiscard]] double stiffness() const { return deflection > 0 ? force / deflection : 0; }
};

/// These are the linear equations of a step, and their solution.
struct LinearSystem {
  /// There is one transfer matrix for each cell, from left to right.
  std::vector<Transfer> pieces;
  /// These are the model's ties, with `before` counting cells and each link as a spring and a load.
  std::vector<Tie> ties;
  Scale scale{};
  /// This is the bending stiffness EI/h³ of the longest cell, with the least EI, plus the stiffness
  /// of all springs on w. It is roughly the most that force over deflection can be.
  double max_stiffness = 0;
  Sweep sweep;
  /// The solution is the state at the start of each cell and then at the far end, and the jump at
  /// each tie.
  std::vector<State<double>> starts;
  std::vector<double> jumps;

  /// Assembles and condenses the equations for the springs' present `k`. If asked to check their
  /// stability, it returns false where they are unstable.
  bool condense(const Model& model, Mesh& mesh, double load_factor, const Norms& norms,
                bool checks_stability);
};

/// This is what the solver needs to know about a step that has been taken.
struct StepReport {
  /// The slopes were those of the laws, or had to be raised, or were unstable even then. In the
  /// last case no step was taken.
  enum Slopes : std::uint8_t { unmodified, stiffened, none_stable } slopes;
  /// This says that the step was not shortened.
  bool is_full = false;
  /// This says that the beam is in compression, or that the step was taken with a negative slope.
  bool may_be_unstable = false;
  /// This says that springs which the step took for stiff have opened or yielded. A small step then
  /// does not show that the next will be small.
  bool has_released = false;
  /// This says that the equations were scaled so badly that the step is inaccurate.
  bool was_badly_scaled = false;
  /// This is the greatest |Δw| of the full step, over the norm of the deflection.
  double change = 0;
};

class Newton {
 public:
  /// Prepares for a new load factor or a changed model. `is_at_rest` says that the mesh starts
  /// undeflected, and not from an earlier solution.
  void restart(const Model& model, Mesh& mesh, double load_factor, bool is_at_rest);

  StepReport take_step(const Model& model, Mesh& mesh);

  [[nodiscard]] const Norms& norms() const { return norms_; }
  /// Returns the greatest `reference_deflection` of any spring's law.
  [[nodiscard]] double reference_deflection() const { return reference_deflection_; }

  LinearSystem equations;

 private:
  /// This sums up the full step, whose Δw and Δr are stored in the springs.
  struct Direction {
    /// This is the greatest |Δw|.
    double change;
    /// This is dΠ/dα at α = 0.
    double energy_slope;
    /// This is the sum of the magnitudes of the linear supports' reactions at α = 1.
    double support_force;
  };

  [[nodiscard]] Norms measure(const Mesh& mesh) const;
  bool choose_slopes(const Model& model, Mesh& mesh, int stiffening) const;
  bool factorise(const Model& model, Mesh& mesh, int stiffening, bool checks_stability);
  Direction find_direction(const Model& model, Mesh& mesh);
  double choose_step_length(Mesh& mesh, const Direction& direction) const;
  void update_norms(const Mesh& mesh, double support_force);

  double load_factor_ = 1;
  /// This is the loads' part of the norm of the force.
  double applied_force_ = 0;
  /// This is added to that norm as its floor, for a beam that ends up with no force. It is set by
  /// the first step that gives it a value above zero.
  double force_floor_ = 0;
  double reference_deflection_ = 0;
  /// This is the greatest movement of any bed's base.
  double ground_movement_ = 0;
  bool is_compressed_ = false;
  /// This counts the steps in a row that have been shortened.
  int shortened_steps_ = 0;
  /// This says whether w is the beam's deflection under the loads and r, as it is after one step.
  bool is_in_equilibrium_ = false;
  Norms norms_;
};

}  // namespace springbed::SPRINGBED_ISA::beam::nonlinear
