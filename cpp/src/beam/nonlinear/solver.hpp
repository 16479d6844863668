// Solves a Model to a stated error, with no mesh, load steps or tolerances to choose.
#pragma once

#include "beam/nonlinear/survey.hpp"

namespace springbed::SPRINGBED_ISA::beam::nonlinear {

enum class Outcome : std::uint8_t {
  solved,
  buckles,    // at rest, with all its beds and links in touch
  gives_way,  // by collapse, or by buckling as they yield or let go
  too_fine,   // it would need too many cells
  unsettled,
  overflows
};

inline bool is_unstable(Outcome outcome) {
  return outcome == Outcome::buckles || outcome == Outcome::gives_way;
}

/// Whether loads that fail at once may yet be reached in steps.
inline bool is_worth_stepping(Outcome outcome) {
  return is_unstable(outcome) || outcome == Outcome::unsettled;
}

class Solver {
 public:
  /// From rest and at once.
  Outcome try_directly(const Model& model, double factor = 1, Grading grading = Grading::by_waves);

  /// After the `failure` of that: raises the loads step by step, as far as they are `carried`.
  Outcome step_up(const Model& model, Outcome failure);

  /// Raises the loads on from a solution with the factor `carried`, to a `target` at most.
  Outcome raise_to(const Model& model, double target);

  /// From the solution that was last kept, of a model with the same stretches and ties.
  Outcome go_on(const Model& model, double factor = 1);
  void keep() { kept_ = mesh_; }

  // Of the solution:
  [[nodiscard]] std::span<const Panel> panels() const { return survey_.panels; }
  [[nodiscard]] double error() const { return survey_.error; }
  [[nodiscard]] const Mesh& mesh() const { return mesh_; }
  /// At each tie.
  [[nodiscard]] std::span<const double> jumps() const { return newton_.equations.jumps; }
  /// Just beyond the first ties.
  [[nodiscard]] const State<double>& near_state() const { return newton_.equations.starts[0]; }
  std::span<const Zone> zones(const Model& model);

  enum class Slopes : std::uint8_t { secant, tangent };
  /// At the near end, without its ties, of the beam on its springs' slopes.
  Stiffness near_stiffness(const Model& model, Slopes slopes);

  /// The greatest factor on the loads that the steps found a solution for.
  double carried = 0;

 private:
  Outcome settle(const Model& model, double factor, bool is_at_rest);

  /// Whether too many trials have neither settled nor given way.
  bool has_stalled(Outcome outcome);

  int stalls_ = 0;
  Mesh mesh_, kept_;
  Mesher mesher_;
  Newton newton_;
  Survey survey_;
  std::vector<Zone> zones_;
};

}  // namespace springbed::SPRINGBED_ISA::beam::nonlinear
