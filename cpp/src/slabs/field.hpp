// The deflection and the moments anywhere in a solved panel, in the solver's units.
//
// The deflection is the uniform settlement under the weight, plus one series of Lévy's type for
// each axis:
//
//   Σₘ cos αu Σ_sources Re[A exp(-r |v - v₀|)].
//
// A source is a line v = v₀ with an amplitude A for each harmonic. In the symbols of harmonics.hpp
// and panel.hpp, there are three kinds.
//
// - An edge has A = A₀ + A₁ at v = 0 and A = A₀ - A₁ at v = b, with Aₛ = hₛ (c t + i g + i Tₛ/4N).
//   The last term is the loads' images in the two edges.
// - A disc with the equivalent force F at (u₀, v₀) has A = i F cos αu₀/(2N r). This converges
//   slowly near v₀, so there the closed form of disc.hpp takes its place.
// - A rectangle with the cosine transform q has a step at each of its two sides. The low one has
//   A = -B and the high one A = B, with B = i q/(2N r²), and their terms take the sign of v - v₀.
//   Between the sides the rectangle also adds the particular solution 2 Re B.
//
// Seen from a line beyond them, any number of sources act as one at the place of the nearest, with
// the sum of their attenuated amplitudes. Such running sums make a line's cost independent of the
// number of loads.
//
// The loads and their images appear only in the series along the longer side. Lift-off adds the
// double cosine series of contact_grid.hpp. A positive bending moment puts the bottom face in
// tension. With the free curvature κ, the moments are
//
//   Mxx = (1 + ν) κ - w_xx - ν w_yy,   Myy = (1 + ν) κ - w_yy - ν w_xx,   Mxy = -(1 - ν) w_xy.
#pragma once

#include "slabs/harmonics.hpp"

namespace springbed::SPRINGBED_ISA::slabs {

/// The data that determine the deflection of one panel.
struct PanelState {
  /// The slopes of parity s are in row `slope_row + s` of the edge terms, and likewise the shears.
  static constexpr Index slope_row = 0, shear_row = 2, edge_rows = 4;

  Pair size{};
  double poisson = 0, weight = 0, curvature = 0;
  Patches patches{};
  /// For each axis this holds t and g, with shape (edge_rows, modes). The modes are in the order of
  /// m, unlike those of a Panel.
  std::array<Matrix, 2> edge_terms{};
  /// This is W of contact_grid.hpp, of shape (functions along x, functions along y). It is empty in
  /// full contact.
  Matrix lift_off_series{};
  /// For each axis these are the coordinates at which dowels may cause a peak.
  std::array<Numbers, 2> dowel_lines{};
};

/// The deflection w and the moments Mxx, Myy and Mxy at one point.
struct PointValues {
  double w, xx, yy, xy;
};

/// A PanelField returns the moments for both `moments` and `stresses`. The two differ only in
/// Solved, which takes `stresses` from the fields under the widened loads if it has any.
enum class Wanted : std::uint8_t { deflection, moments, stresses };

class PanelField {
 public:
  explicit PanelField(PanelState state);

  [[nodiscard]] const PanelState& state() const { return state_; }

  /// Returns an array of shape (x.size(), y.size()), with y changing fastest. Only the wanted
  /// values are valid: either w or the three moments.
  [[nodiscard]] std::vector<PointValues> on_grid(std::span<const double> x,
                                                 std::span<const double> y, Wanted wanted) const;
  [[nodiscard]] PointValues at(double x, double y, Wanted wanted) const {
    return on_grid({&x, 1}, {&y, 1}, wanted)[0];
  }

  /// Returns the most that the upper half of an edge's modes can add to the deflection on that
  /// edge. It serves as an estimate of the truncation error.
  [[nodiscard]] double tail() const;

 private:
  struct Source {
    /// A running sum has the signs of a disc.
    enum Kind : std::uint8_t { edge, step, disc } kind;
    double place;           // This is v₀.
    Matrix amplitude;       // Its shape is (2, modes), and its rows are Re A and Im A.
    double near_field = 0;  // Within this distance of v₀, a disc is summed in closed form.
  };

  /// The particular solution of a rectangle, between v = low and v = high.
  struct Band {
    double low, high;
    Numbers amplitude;  // This is Re B for each mode.
  };

  struct Series {
    Harmonics harmonics;
    Numbers taper;  // Each mode's term of the moments is multiplied by this.
    /// These are the low and the high edge.
    std::vector<Source> edges{};
    /// These are the discs and the steps, in the order of v₀.
    std::vector<Source> sources{};
    std::vector<Band> bands{};
    /// If there are many sources, they are taken in groups. Item i of the first list stands for
    /// groups 0 to i, as seen from a greater v. Item i of the second stands for group i and all
    /// later ones, as seen from a lesser v.
    std::vector<Source> from_below{}, from_above{};
    /// This is the greatest `near_field`.
    double widest_near_field = 0;
  };

  /// The series on one line of constant v.
  struct LineSeries {
    /// Its shape is (4, modes). The rows are the coefficients of cos αu in w, w_uu and w_vv, and
    /// those of sin αu in w_uv.
    [[nodiscard]] double* operator[](Index term) const { return terms + term * modes; }
    double* terms;
    Index modes;
    /// This is the number of valid columns. The higher modes have decayed to nothing on this line.
    Index used = 0;

    /// Brings at least the given number of columns into use, and sets the new ones to zero.
    void extend(Index count);
  };

  void add_edges(Index axis);
  void add_patches();
  void add_running_sums();
  [[nodiscard]] double near_field_of(const Disc& disc) const;
  void add_source(Index axis, const Source& source, double v, Wanted wanted,
                  LineSeries& line) const;
  void find_line_series(Index axis, double v, Wanted wanted, LineSeries& line) const;
  void add_lift_off(double x, LineSeries& line) const;
  void add_series(Index axis, const std::array<std::span<const double>, 2>& places, Wanted wanted,
                  std::span<PointValues> sums) const;
  void add_near_discs(const std::array<std::span<const double>, 2>& places,
                      std::span<PointValues> sums) const;

  PanelState state_;
  Index long_axis_;  // The series of this axis holds the loads.
  std::array<Series, 2> series_;
};

}  // namespace springbed::SPRINGBED_ISA::slabs
