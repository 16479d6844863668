// The cells of a Model, with the state of the iteration on them.
#pragma once

#include "beam/nonlinear/cell.hpp"

namespace springbed::SPRINGBED_ISA::beam::nonlinear {

struct Mesh {
  std::vector<Cell> cells;
  std::vector<Springs> links;  // in the order of their ties

  /// For each cell that has a bed, and each link.
  template <class Visit>
  SPRINGBED_INLINE void for_each_bed(const Visit& visit) {
    for (Cell& cell : cells) {
      if (cell.springs.law != nullptr) visit(cell.springs);
    }
    for (Springs& link : links) visit(link);
  }
};

/// Returns the secant at a law's `reference_deflection`, on its stiffer side.
Points first_slope(const Law& law, const Points& x);

/// A beam that nearly overturns bears on a sliver at an edge, where the usual cells have no point.
enum class Grading : std::uint8_t { by_waves, to_edges };

class Mesher {
 public:
  /// The first mesh, at rest. False if it would need too many cells.
  bool start(const Model& model, Mesh& mesh, Grading grading);

  /// Keeps the edges and the cuts, and adds the `wanted` knots, which it uses up. The `solution` on
  /// the old mesh gives the state on the new. A cusp's cells may leave an error of the moment up to
  /// `allowed`. False if there would be too many cells.
  bool renew(const Model& model, Mesh& mesh, std::vector<Knot>& wanted,
             std::span<const Panel> solution, double allowed);

 private:
  bool cut_evenly(const Stretch& stretch, Index index, double room);
  void flank_cusps(const Model& model, std::span<const Knot> knots, std::span<const Panel> solution,
                   double allowed);

  std::vector<Knot> knots_;
  std::vector<Cell> spare_;
};

/// In a cell beside a cusp, the moment's error over the greatest reaction times the length squared.
inline constexpr double cusp_error = 3e-5;

}  // namespace springbed::SPRINGBED_ISA::beam::nonlinear
