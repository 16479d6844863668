// Influence lines. By Betti's theorem, a result at x under a unit force at ξ is the deflection at ξ
// under that result's dual at x: a force, a moment, a kink or a slip (Müller-Breslau).
#pragma once

#include <vector>

#include "beam/chain.hpp"
#include "beam/segment.hpp"

namespace springbed::SPRINGBED_ISA::beam {

class InfluenceLine {
 public:
  /// Of a meshed beam, whose loads and settlements it leaves out. `x` is on the beam.
  const Condition* solve(const Solved& beam, std::span<const Restraint> restraints, Field field,
                         double x, bool left_side);

  /// For a unit force in each lane; zero off the beam.
  [[nodiscard]] Real at(Real position) const;

  /// A bound on the line's magnitude.
  [[nodiscard]] double size() const;
  /// The part of the beam beyond which that magnitude is at most so much.
  [[nodiscard]] Extent reach(double negligible) const;

  [[nodiscard]] std::span<const Node> nodes() const { return nodes_; }

 private:
  [[nodiscard]] double size_on(std::size_t segment) const;

  std::vector<Node> nodes_;
  std::vector<Restraint> restraints_;
  double x_ = 0;
  double at_x_ = 0;  // where a line with a slip has two values
};

}  // namespace springbed::SPRINGBED_ISA::beam
