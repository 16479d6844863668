// The description of a slab: its panels, joints and anchors, and the loads on them. Everything here
// is in the user's units. Loads and deflections are positive downwards.
#pragma once

#include "batch/cases.hpp"
#include "math/places.hpp"
#include "slabs/harmonics.hpp"
#include "slabs/parameters.hpp"

namespace springbed::SPRINGBED_ISA::slabs {

namespace p = declared::slabs;

/// The layout of the panels in rows and columns. Axis 0 is x and axis 1 is y. A span is the
/// interval between two successive edges along an axis. The panels are numbered with y changing
/// fastest.
struct Plan {
  static constexpr Index no_edge = -1;

  /// For each axis, these are the edges' coordinates in increasing order.
  std::array<Numbers, 2> edges;

  [[nodiscard]] Index spans(Index axis) const { return std::ssize(edges[axis]) - 1; }
  [[nodiscard]] Index panels() const { return spans(0) * spans(1); }
  /// Returns the length of span `i`.
  [[nodiscard]] double span(Index axis, Index i) const {
    return edges[axis][i + 1] - edges[axis][i];
  }
  /// Returns the number of the panel in span `i` along the axis and span `j` along the other.
  [[nodiscard]] Index panel(Index axis, Index i, Index j) const {
    return axis == 0 ? i * spans(1) + j : j * spans(1) + i;
  }
  /// Returns the number of the span in which the panel lies along the axis.
  [[nodiscard]] Index span_of(Index panel, Index axis) const {
    return axis == 0 ? panel / spans(1) : panel % spans(1);
  }
  [[nodiscard]] double origin(Index panel, Index axis) const {
    return edges[axis][span_of(panel, axis)];
  }

  /// Returns the number of the edge that is at this place to within rounding, or else `no_edge`.
  [[nodiscard]] Index edge_at(Index axis, double place) const {
    const Numbers& own = edges[axis];
    const auto found = std::ranges::find_if(
        own, [&](double edge) { return same_place(place, edge, own.back() - own.front()); });
    return found == own.end() ? no_edge : found - own.begin();
  }
  /// Says whether the edge lies between two panels. It is false for `no_edge`.
  [[nodiscard]] bool is_inner(Index axis, Index edge) const {
    return edge > 0 && edge < spans(axis);
  }
  /// Moves a place that is within rounding of an edge exactly onto that edge.
  [[nodiscard]] double snapped(Index axis, double place) const {
    const Index edge = edge_at(axis, place);
    return edge == no_edge ? place : edges[axis][edge];
  }
  [[nodiscard]] bool covers(Index axis, double place) const {
    place = snapped(axis, place);
    return place >= edges[axis].front() && place <= edges[axis].back();
  }
  /// Returns the span that contains the place. A place on an inner edge belongs to the span that
  /// starts there.
  [[nodiscard]] Index span_at(Index axis, double place) const {
    const auto inner = edges[axis].begin() + 1;
    return std::upper_bound(inner, edges[axis].end() - 1, snapped(axis, place)) - inner;
  }
  [[nodiscard]] Index panel_at(const Pair& place) const {
    return panel(0, span_at(0, place[0]), span_at(1, place[1]));
  }
  /// Says whether a single span contains everything within `half_width` of the place.
  [[nodiscard]] bool holds(Index axis, double place, double half_width) const {
    const Index i = span_at(axis, place);
    return snapped(axis, place - half_width) >= edges[axis][i] &&
           snapped(axis, place + half_width) <= edges[axis][i + 1];
  }

  bool operator==(const Plan&) const = default;
};

/// The line at the coordinate `plan.edges[axis][edge]`. It runs along the other axis.
struct Line {
  Index axis, edge;

  auto operator<=>(const Line&) const = default;
};

/// A dowel that is given this width receives its default width from `fit_dowels`.
inline constexpr double unstated_width = infinity;

/// A shear spring at a position along a joint. Its force is uniform over its width.
struct Dowel {
  Line line;
  double position, width, stiffness;

  bool operator==(const Dowel&) const = default;
};

/// A shear spring all along a joint. Its stiffness is per length of joint.
struct Interlock {
  Line line;
  double stiffness;

  bool operator==(const Interlock&) const = default;
};

/// A prestressed spring that pulls down on a square plate of this width.
struct Anchor {
  Pair place;
  double width, stiffness, prestress;

  bool operator==(const Anchor&) const = default;
};

struct Model {
  Plan plan;
  double thickness, poisson;
  double radius;  // This is the radius of relative stiffness, l = (D/k)^(1/4).
  double k;       // This is the modulus of subgrade reaction.
  double weight;  // This is the slab's own weight per area.
  bool tensionless;
  std::vector<Dowel> dowels{};
  std::vector<Interlock> interlocks{};
  std::vector<Anchor> anchors{};
  /// If only deflections and forces are needed, the modes need not resolve very narrow loads and
  /// dowels.
  bool needs_moments = true;

  bool operator==(const Model&) const = default;
};

/// The point loads must come first among the discs. The solver gives a point load on an inner edge
/// to the panel that ends there, but the kernels refuse such a load by `find_point_on_joint`.
struct Loading {
  Patches patches;
  /// This is κ, the curvature w_xx = w_yy that the slab would take if it were free to curl. It is
  /// positive if the edges curl downwards.
  double curvature;
};

/// Unless the input says otherwise, a slab can lift off if it has a weight. Without a weight it
/// would lift all round any load, which no real slab does.
template <class K>
bool read_tensionless(const Cases<K>& cases, Slot<K::inputs> input, double weight) {
  return cases.has(input) ? cases.template choice<bool>(input) : weight > 0;
}

/// Gives each dowel of `unstated_width` the slab's thickness as its width, or less if its
/// neighbours or the ends of its panel are too close. Returns the first fault in the dowels'
/// positions or widths, if any.
Finding fit_dowels(Model& model);

/// Finds the first load that is off the panels or too large for the method.
Finding find_invalid_load(const Model& model, const Patches& patches);
/// Finds the first point load that lies on the edge between two panels.
Finding find_point_on_joint(const Plan& plan, const Patches& patches);

}  // namespace springbed::SPRINGBED_ISA::slabs
