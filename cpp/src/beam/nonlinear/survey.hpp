// How wrong a solution is, and which knots would mend it.
//
// Between the Gauss points the reaction misses the law by a defect, which the Lobatto points show.
// That bends its own cell a little. Its resultants load the whole beam, which near failure
// magnifies them a thousandfold, so one more sweep finds the response to those.
#pragma once

#include "beam/nonlinear/newton.hpp"

namespace springbed::SPRINGBED_ISA::beam::nonlinear {

/// What the estimate of the error must reach, for the deflection and the moment to hold 1e-6 of
/// their peaks.
inline constexpr double tolerance = 2e-7;

class Survey {
 public:
  void restart(bool is_at_rest);

  /// After a whole step. It overwrites the loads of the equations.
  void take(const Model& model, const Mesh& mesh, Newton& newton, double factor);

  /// Wants a cut at each corner's present knot.
  void keep_corners(const Mesh& mesh);

  /// The error of the moment that the cells beside a cusp may have.
  [[nodiscard]] double cusp_allowance() const { return cusp_share_ * tolerance * peak_moment_; }

  /// Where the beds touch and yield.
  void find_zones(const Model& model, const Mesh& mesh, std::vector<Zone>& zones) const;

  std::vector<Panel> panels;
  std::vector<Knot> wanted;  // the corners in order, and then the cuts
  double error = 0;
  bool has_unseen_corners = false;  // between all of a cell's points

 private:
  struct Sample {
    Points w;                   // at the Lobatto points
    double deflection, moment;  // the greatest there
    double own_error = 0;       // within the cell
    double cut_error = 0;       // the part of that which a cut would mend
    Points loads = 0.0;         // the resultants, as from rule::end_loads
    double missed = 0;          // the size of those of the defect
    bool has_moving_corner = false, is_beside_cusp = false;
    int skew = 0;  // -1 or 1 if the defect lies mostly at the start or at the end
  };

  void measure(const Model& model, const Mesh& mesh, const Newton& newton, double factor);
  double find_corners(const Cell& cell, const Stretch& stretch, const Points& x, const Points& w);
  void weigh(const Cell& cell, const Stretch& stretch, const Panel& panel, Sample& sample);
  double respond(const Mesh& mesh, LinearSystem& equations);
  void choose_cuts(const Mesh& mesh, double spread_error);

  std::vector<Sample> samples_;
  std::vector<Points> margins_;
  std::vector<State<double>> starts_;
  std::vector<double> jumps_;
  std::size_t corner_count_ = 0;
  double peak_deflection_ = 0, peak_moment_ = 0, peak_reaction_ = 0;
  double longest_ = 0;     // of the cells
  double hidden_ = 0;      // the size of waves that the mesh is still too rough to place
  double cusp_share_ = 0;  // of the tolerance
};

}  // namespace springbed::SPRINGBED_ISA::beam::nonlinear
