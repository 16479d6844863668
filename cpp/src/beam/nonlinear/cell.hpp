// A cell of the mesh. Its reaction is a polynomial of degree 7 that meets the law at the Gauss
// points, and the beam's response to that is integrated exactly.
#pragma once

#include "beam/nonlinear/sweep.hpp"

namespace springbed::SPRINGBED_ISA::beam::nonlinear {

/// The state of the iteration at a cell's Gauss points. A link is the same eight times over.
struct Springs {
  const Law* law;
  Points x, ground, weight;
  Points w, r;            // the deflection, and the reaction that the beam is in balance with
  Line<Points> line;      // the law at w
  Points k;               // the slope that the step is taken with
  Points step_w, step_r;  // Newton's

  /// The reaction that the step is taken with is this + k w.
  [[nodiscard]] Points intercept() const { return line.p - k * w; }
};

/// Where a cell starts, and why.
struct Knot {
  enum Kind : std::uint8_t {
    edge,    // of a stretch
    cut,     // for accuracy; it stays
    corner,  // of the law; it is found afresh for each mesh
    cusp,    // likewise, with a cell of one length on each side
    flank    // the other end of such a cell
  };

  double x;
  Index stretch;
  Kind kind;
  double spring = 0;  // at a cusp: the stiffness that the Gauss points of those two cells miss
};

struct Cell {
  Knot knot;
  double end;
  Springs springs;
  /// The deflections for a unit w, θ, M and Q at the start, and for the load.
  std::array<Points, 5> shapes;

  Cell() {}  // NOLINT(modernize-use-equals-default): a vector would then fill it with zeros

  [[nodiscard]] double length() const { return end - knot.x; }

  /// All but the state of the iteration.
  void place(const Knot& start, double to, const Stretch& stretch);

  /// Finds the `shapes`, with a factor on the line load.
  Transfer linearise(const Stretch& stretch, double factor);

  /// The state is that before any spring at the knot.
  [[nodiscard]] Points deflection(const State<double>& state) const {
    return shapes[4] + shapes[0] * state.w + shapes[1] * state.theta + shapes[2] * state.M +
           shapes[3] * state.Q;
  }

  /// After a whole step.
  [[nodiscard]] Panel solution(const Stretch& stretch, double factor, State<double> state) const;
};

}  // namespace springbed::SPRINGBED_ISA::beam::nonlinear
