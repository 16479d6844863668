// Newton's method on one mesh, with chords for slopes and a line search on the energy.
#pragma once

#include "beam/nonlinear/mesh.hpp"

namespace springbed::SPRINGBED_ISA::beam::nonlinear {

/// How large the solution is. Neither is so small as to be mere rounding.
struct Sizes {
  double deflection = 0;
  double force = 0;  // of all loads and reactions, whatever their sign

  [[nodiscard]] double stiffness() const { return deflection > 0 ? force / deflection : 0; }
};

/// The linear equations of a step, and their solution.
struct Equations {
  std::vector<Transfer> pieces;
  std::vector<Tie> ties;  // between the cells, with each link as a spring and a load
  Scale scale{};
  double stiffest = 0;  // about the most that force over deflection can be
  Sweep sweep;
  std::vector<State<double>> starts;
  std::vector<double> jumps;

  /// With the springs' `k` and a factor on the loads. False if they are unstable.
  bool condense(const Model& model, Mesh& mesh, double factor, const Sizes& sizes, bool check);
};

struct Step {
  enum Slopes : std::uint8_t { true_ones, stiffened, none_stable } slopes;
  bool is_whole = false;
  bool may_be_unstable = false;
  /// Whether springs that it took for stiff have opened or yielded. No tangent tells what follows.
  bool has_released = false;
  double change = 0;  // of the deflection, over its peak
};

class Newton {
 public:
  /// For a new factor on the loads, or a changed model.
  void restart(const Model& model, Mesh& mesh, double factor, bool is_at_rest);

  Step take_step(const Model& model, Mesh& mesh);

  [[nodiscard]] const Sizes& sizes() const { return sizes_; }
  /// The greatest of the laws'.
  [[nodiscard]] double reach() const { return reach_; }

  Equations equations;

 private:
  [[nodiscard]] Sizes measure(const Mesh& mesh) const;
  bool choose_slopes(const Model& model, Mesh& mesh, int attempt) const;
  bool factorise(const Model& model, Mesh& mesh, int attempt, bool check);
  double search_line(Mesh& mesh, double longest, double first_rate) const;

  double factor_ = 1;
  double applied_ = 0;               // the loads' part of the force
  double negligible_force_ = 0;      // by the first step, for a beam that ends up with none
  double reach_ = 0, movement_ = 0;  // the greatest of the laws and of the ground
  bool is_compressed_ = false;
  int short_steps_ = 0;       // in a row, that the line search has cut
  bool is_balanced_ = false;  // whether the deflection is the beam's under the loads and `r`
  Sizes sizes_;
};

}  // namespace springbed::SPRINGBED_ISA::beam::nonlinear
