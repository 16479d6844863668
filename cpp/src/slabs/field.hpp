// The deflection and the moments anywhere in a solved panel.
#pragma once

#include "slabs/harmonics.hpp"

namespace springbed::SPRINGBED_ISA::slabs {

/// All that fixes the shape of one panel.
struct PanelState {
  Pair size{};
  double poisson = 0, weight = 0, curvature = 0;
  Patches patches{};
  std::array<Matrix, 2>
      edge_terms{};          // for each axis, both slopes and then both shears, mode by mode
  Matrix lift_off_series{};  // the double cosine series of what lift-off adds, guided
  std::array<Numbers, 2> dowel_lines{};  // places along each axis where dowels may cause a peak
};

struct PointValues {
  double w, xx, yy, xy;  // the deflection and the moments
};

enum class Wanted : std::uint8_t { deflection, moments, stresses };

class PanelField {
 public:
  explicit PanelField(PanelState state);

  [[nodiscard]] const PanelState& state() const { return state_; }

  /// At each x with each y, the y changing fastest. What is not wanted is not right.
  [[nodiscard]] std::vector<PointValues> on_grid(std::span<const double> x,
                                                 std::span<const double> y, Wanted wanted) const;
  [[nodiscard]] PointValues at(double x, double y, Wanted wanted) const {
    return on_grid({&x, 1}, {&y, 1}, wanted)[0];
  }

  /// What the upper half of the modes can add to the deflection.
  [[nodiscard]] double tail() const;

 private:
  /// Modes that fade on both sides of a line across the axis: Re[amplitude exp(-r |v - place|)].
  struct Source {
    enum Kind : std::uint8_t { edge, step, disc } kind;
    double place;
    Matrix amplitude;       // its real and its imaginary part
    double near_field = 0;  // nearer than this, a disc is summed in closed form
  };

  /// What a rectangle adds between its two steps.
  struct Band {
    double low, high;
    Numbers amplitude;
  };

  struct Series {
    Harmonics harmonics;
    Numbers taper;
    std::vector<Source> sources;
    std::vector<Band> bands;
  };

  /// A row across the axis. For each mode: w, and its derivatives uu, vv and uv but for cos or sin.
  struct LineSeries {
    Matrix terms;
    Index used = 0;

    void extend(Index modes);
  };

  void add_edges(Index axis);
  void add_patches();
  void find_line_series(Index axis, double v, Wanted wanted, LineSeries& line) const;
  void add_lift_off(double x, LineSeries& line) const;
  void add_series(Index axis, const std::array<std::span<const double>, 2>& places, Wanted wanted,
                  std::span<PointValues> sums) const;
  void add_near_discs(const std::array<std::span<const double>, 2>& places,
                      std::span<PointValues> sums) const;

  PanelState state_;
  Index long_axis_;  // whose series has the loads on the guided panel too
  std::array<Series, 2> series_;
};

}  // namespace springbed::SPRINGBED_ISA::slabs
