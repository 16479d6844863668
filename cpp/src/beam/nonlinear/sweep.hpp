// Solves a chain of linear pieces and ties in linear time. The two conditions at the far end are
// carried back to the near one and kept orthonormal (Abramov's transfer of boundary conditions).
// So neither short pieces nor rigid ties cost digits.
#pragma once

#include <span>

#include "beam/nonlinear/model.hpp"

namespace springbed::SPRINGBED_ISA::beam::nonlinear {

/// The state at the end of a piece, for a unit w, θ, M and Q at its start and for its load.
struct Transfer {
  State<double> of_w, of_theta, of_M, of_Q, of_load;
};

/// On w and θ.
struct Stiffness {
  double ww, wt, tt;
};

/// The sizes by which unlike parts of a state are compared.
struct Scale {
  double length, stiffness;
};

class Sweep {
 public:
  /// If asked to `check`, it stops and returns false where the chain proves unstable.
  bool condense(std::span<const Transfer> pieces, std::span<const Tie> ties, const Scale& scale,
                bool check);

  /// Then finds the state at the start of each piece and at the far end, and the jump at each tie.
  void march(std::span<const Transfer> pieces, std::span<const Tie> ties,
             std::vector<State<double>>& starts, std::vector<double>& jumps) const;

  /// Of the whole chain at its near end, without the ties there.
  [[nodiscard]] Stiffness near_stiffness() const;

  /// terms · state = value
  struct Equation {
    State<double> terms;
    double value;
  };
  struct Conditions {
    Equation first, second;
  };

 private:
  [[nodiscard]] double product(const Equation& a, const Equation& b) const;
  [[nodiscard]] Conditions orthogonal(const Conditions& conditions) const;
  [[nodiscard]] Conditions normal(const Conditions& conditions) const;
  Conditions cross(const Tie& tie, Conditions conditions, Equation& kept) const;

  State<double> weights_{};         // the squares of the typical sizes
  std::vector<Conditions> starts_;  // on the state at each piece's start
  std::vector<Equation> of_ties_;   // the one condition beyond each tie that its jump acts on
  Conditions outside_{};            // before the first ties
};

}  // namespace springbed::SPRINGBED_ISA::beam::nonlinear
