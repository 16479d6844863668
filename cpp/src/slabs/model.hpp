// Panels with their joints and anchors, and the loads on them, in the user's units.
#pragma once

#include "batch/cases.hpp"
#include "math/places.hpp"
#include "slabs/harmonics.hpp"
#include "slabs/parameters.hpp"

namespace springbed::SPRINGBED_ISA::slabs {

namespace p = declared::slabs;

/// The grid of panels. They are numbered with y changing fastest.
struct Plan {
  std::array<Numbers, 2> edges;

  [[nodiscard]] Index spans(Index axis) const { return std::ssize(edges[axis]) - 1; }
  [[nodiscard]] Index panels() const { return spans(0) * spans(1); }
  [[nodiscard]] double span(Index axis, Index i) const {
    return edges[axis][i + 1] - edges[axis][i];
  }
  /// That which is number `i` along the axis, and `j` along the other.
  [[nodiscard]] Index panel(Index axis, Index i, Index j) const {
    return axis == 0 ? i * spans(1) + j : j * spans(1) + i;
  }
  [[nodiscard]] Index span_of(Index panel, Index axis) const {
    return axis == 0 ? panel / spans(1) : panel % spans(1);
  }
  [[nodiscard]] double origin(Index panel, Index axis) const {
    return edges[axis][span_of(panel, axis)];
  }

  /// The edge that is at this place but for rounding, or else -1.
  [[nodiscard]] Index edge_at(Index axis, double place) const {
    const Numbers& own = edges[axis];
    const auto found = std::ranges::find_if(
        own, [&](double edge) { return same_place(place, edge, own.back() - own.front()); });
    return found == own.end() ? -1 : found - own.begin();
  }
  [[nodiscard]] bool is_inner(Index axis, Index edge) const {
    return edge > 0 && edge < spans(axis);
  }
  [[nodiscard]] double snapped(Index axis, double place) const {
    const Index edge = edge_at(axis, place);
    return edge < 0 ? place : edges[axis][edge];
  }
  [[nodiscard]] bool covers(Index axis, double place) const {
    place = snapped(axis, place);
    return place >= edges[axis].front() && place <= edges[axis].back();
  }
  /// On an edge, it is the span that starts there.
  [[nodiscard]] Index span_at(Index axis, double place) const {
    const auto inner = edges[axis].begin() + 1;
    return std::upper_bound(inner, edges[axis].end() - 1, snapped(axis, place)) - inner;
  }
  [[nodiscard]] Index panel_at(const Pair& place) const {
    return panel(0, span_at(0, place[0]), span_at(1, place[1]));
  }
  /// Whether one span holds all that lies within `reach` of the place.
  [[nodiscard]] bool holds(Index axis, double place, double half_width) const {
    const Index i = span_at(axis, place);
    return snapped(axis, place - half_width) >= edges[axis][i] &&
           snapped(axis, place + half_width) <= edges[axis][i + 1];
  }

  bool operator==(const Plan&) const = default;
};

/// The edge of that number along the axis. It runs along the other axis.
struct Line {
  Index axis, edge;

  auto operator<=>(const Line&) const = default;
};

struct Dowel {
  Line line;
  double position, width, stiffness;

  bool operator==(const Dowel&) const = default;
};

struct Interlock {
  Line line;
  double stiffness;

  bool operator==(const Interlock&) const = default;
};

struct Anchor {
  Pair place;
  double width, stiffness, prestress;

  bool operator==(const Anchor&) const = default;
};

struct Model {
  Plan plan;
  double thickness, poisson, radius, k;  // the radius of relative stiffness
  double weight;
  bool tensionless;
  std::vector<Dowel> dowels{};
  std::vector<Interlock> interlocks{};
  std::vector<Anchor> anchors{};
  bool needs_moments = true;  // without which the modes need not resolve what is very narrow

  bool operator==(const Model&) const = default;
};

/// A point load on an edge belongs to the panel that ends there.
struct Loading {
  Patches patches;
  double curvature;
};

/// Unless that is stated, a slab lifts off if it has a weight. Without one it would lift all round
/// any load, as no real slab does.
template <class K>
bool read_tensionless(const Cases<K>& cases, Slot<K::inputs> input, double weight) {
  return cases.has(input) ? cases.template choice<bool>(input) : weight > 0;
}

/// A dowel's force spreads over the slab's thickness, as far as its neighbours and the ends of its
/// panel allow. This gives that width to each whose own is infinite, and finds what is amiss.
Finding fit_dowels(Model& model);

/// The first load that is off the panels, or too large. Point loads must come first among the
/// discs.
Finding find_invalid_load(const Model& model, const Patches& patches);
/// The first point load on the edge between two panels.
Finding find_point_on_joint(const Plan& plan, const Patches& patches);

}  // namespace springbed::SPRINGBED_ISA::slabs
