// The shapes of load, each for a vector of cases, and how they look from the field points.
//
// X and Y run from the field point to the load, and R² = X² + Y² + z².
#pragma once

#include "batch/cases.hpp"
#include "halfspace/far_field.hpp"
#include "halfspace/parameters.hpp"
#include "halfspace/polygon.hpp"
#include "halfspace/sides.hpp"
#include "math/gauss.hpp"

namespace springbed::SPRINGBED_ISA::halfspace {

namespace p = declared::halfspace;

using Loads = RowGroup<p::loads>;

/// Where results are wanted. Only the first `count` lanes are cases.
struct FieldPoints {
  Real x, y, z;
  Real size;  // of the smallest load, if any point is near the surface
  Index count;
};

/// An interval for each lane.
struct Span {
  Real low, high, length;

  static Span between(Real a, Real b, Real origin) {
    return {min(a, b) - origin, max(a, b) - origin, abs(b - a)};
  }
  /// With an end that is within rounding of the point `origin` moved to it, where `snaps` holds.
  [[nodiscard]] Span snapped(Mask snaps, Real origin, Real size) const {
    return {where(snaps, beyond_rounding(low, origin, size), low),
            where(snaps, beyond_rounding(high, origin, size), high), length};
  }
  static Span everywhere(const Interval& interval) {
    return {interval.low, interval.high, interval.length};
  }
  [[nodiscard]] Interval of_lane(Index lane) const {
    return {lane_of(low, lane), lane_of(high, lane), lane_of(length, lane)};
  }
  /// From zero, and negative if that is inside.
  [[nodiscard]] Real clearance() const { return max(low, -high); }
};

/// A rectangle as seen from the field points.
struct Box {
  Span X, Y;

  [[nodiscard]] Real clearance() const { return max(X.clearance(), Y.clearance()); }
  /// Nearer than this, the share of any but a thin rectangle is not faint.
  [[nodiscard]] Mask is_beside(Real z) const { return clearance() > 4 * beside_depths * z; }

  template <class Visit>
  void for_each_side(Real z, const Visit& visit) const {
    const std::array corners{Corner::at(X.low, Y.low, z), Corner::at(X.high, Y.low, z),
                             Corner::at(X.high, Y.high, z), Corner::at(X.low, Y.high, z)};
    const std::array<Real, 4> dx{X.length, 0.0, -X.length, 0.0}, dy{0.0, Y.length, 0.0, -Y.length};
    for (std::size_t i = 0; i < 4; ++i)
      visit(Side(corners[i], corners[(i + 1) % 4], dx[i], dy[i], z));
  }
};

/// A polygon as seen from the field points.
struct Fan {
  Outline outline;
  const FieldPoints& at;

  template <class Visit>
  void for_each_side(Real z, const Visit& visit) const {
    Real x = outline.x(0), y = outline.y(0);
    const Corner first = Corner::at(x - at.x, y - at.y, z);
    Corner from = first;
    for (Index i = 1; i <= outline.count; ++i) {
      const Real next_x = outline.x(i), next_y = outline.y(i);
      const Corner to = i == outline.count ? first : Corner::at(next_x - at.x, next_y - at.y, z);
      visit(Side(from, to, next_x - x, next_y - y, z));
      from = to;
      x = next_x;
      y = next_y;
      if (i % 1024 == 0) checkpoint();
    }
  }

  template <class Visit>
  void for_each_edge(const Visit& visit) const {
    outline.for_each_edge(at.x, at.y, at.z == 0.0, visit);
  }
};

/// A circle as seen from the field points, which lie at (dx, dy) from its centre.
struct Round {
  Real radius, distance, dx, dy;
};

/// A turn about the vertical, from x towards y.
struct Turn {
  Real cos, sin;

  static Turn by(Real degrees);
  [[nodiscard]] Turn back() const { return {cos, -sin}; }
  [[nodiscard]] std::array<Real, 2> operator()(Real x, Real y) const {
    return {cos * x - sin * y, sin * x + cos * y};
  }
};

/// Compression is positive. Of strains, the last three are half the engineering ones.
struct Tensor {
  Real xx, yy, zz, xy, xz, yz;
};

/// A part of a strip below one field point.
struct Patch {
  Interval X, Y;
  double start_pressure, end_pressure;

  /// Calls `visit(X, pressure × weight, nearest)`, for a function of X that is integrated over Y.
  template <class Visit>
  void integrate(double z, const Visit& visit) const {
    const double rate = (end_pressure - start_pressure) / X.length;
    visit_graded(X, max(z, Y.distance()), [&](Real at, Real weight, double nearest) {
      visit(at, weight * (start_pressure + rate * min(max(at - X.low, 0.0), X.length)), nearest);
    });
  }
};

/// A pressure that is linear along x, as seen from the field points. By itself it is a part of an
/// embankment, and endless along y.
struct Band {
  Span X;
  Real start_pressure, end_pressure;

  [[nodiscard]] Real rate() const { return (end_pressure - start_pressure) / X.length; }
  /// Where X is zero, if the band went on.
  [[nodiscard]] Real pressure_here() const { return start_pressure - rate() * X.low; }

  /// Where closed forms begin to cancel, and four Gauss points along x are within 1e-10.
  [[nodiscard]] Mask is_short(Real z) const { return max(X.clearance(), z) > 16.0 * X.length; }

  /// Calls `visit(X, pressure × weight)` with those points.
  template <class Visit>
  void integrate(const Visit& visit) const {
    constexpr auto& rule = gauss<4>;
    for (std::size_t i = 0; i < rule.points.size(); ++i) {
      const Real pressure = start_pressure + rule.points[i] * (end_pressure - start_pressure);
      visit(X.low + rule.points[i] * X.length, rule.weights[i] * X.length * pressure);
    }
  }
};

/// A part of a strip, along the strip's own axes.
struct Ramp : Band {
  Span Y;
  Turn turn;  // of those axes

  [[nodiscard]] Box box() const { return {X, Y}; }
  [[nodiscard]] Mask is_slender(Real z) const { return is_short(max(Y.clearance(), z)); }

  [[nodiscard]] Patch of_lane(Index lane) const {
    return {X.of_lane(lane), Y.of_lane(lane), lane_of(start_pressure, lane),
            lane_of(end_pressure, lane)};
  }
};

/// Calls `visit(first, count, i)` for each of the runs of points that `counts` lists.
template <class Visit>
void for_each_run(const Rows& counts, const Visit& visit) {
  const Row own = counts.of_lane(0);
  for (Index i = 0, first = 0; i < own.size; ++i) {
    const auto count = static_cast<Index>(own[i]);
    if (count > 0) visit(first, count, i);
    first += count;
  }
}

/// An area's place in the list of its kind, and for a polygon, that of its vertices.
struct Item {
  Index index, first, count;

  [[nodiscard]] Real from(const Rows& rows) const { return rows[index]; }
  [[nodiscard]] Outline outline(const Rows& vertices) const { return {vertices, first, count}; }
};

/// The same with a different area in each lane, all of one number of vertices.
struct Items {
  std::array<Index, lanes> index, first;
  Index count;

  [[nodiscard]] Real from(const Rows& rows) const { return rows.pick(index, 0, 0); }
  [[nodiscard]] Outline outline(const Rows& vertices) const { return {vertices, 0, count, &first}; }
};

inline Mask is_level(const Rows& gradient, Index i) {
  return gradient(i, 0) == 0.0 && gradient(i, 1) == 0.0;
}

// The uniform areas. `reach` is the number of radii from which Boussinesq's σz by the series is
// within a few parts in 1e9, whatever the area's proportions. One that is not `plain`, since it is
// turned or its pressure slopes, is taken as a Facet.

struct Rectangle {
  static constexpr Symmetry symmetry = Symmetry::mirrored;
  static constexpr double reach = 12;
  Real x0, y0, x1, y1;

  Rectangle(Real left, Real near, Real right, Real far) : x0(left), y0(near), x1(right), y1(far) {}
  Rectangle(const Loads& loads, const auto& item)
      : x0(item.from(loads[p::x0])),
        y0(item.from(loads[p::y0])),
        x1(item.from(loads[p::x1])),
        y1(item.from(loads[p::y1])) {}

  static Rows pressures(const Loads& loads) { return loads[p::rectangle_pressure]; }
  static Mask is_plain(const Loads& loads, Index i) {
    return loads[p::rectangle_angle][i] == 0.0 && is_level(loads[p::rectangle_gradient], i);
  }
  static bool are_alike(const Loads& loads) {
    return loads[p::x0].is_alike() && loads[p::x1].is_alike() && loads[p::y0].is_alike() &&
           loads[p::y1].is_alike();
  }

  [[nodiscard]] Bounds bounds() const;
  [[nodiscard]] Moments moments(const Bounds& bounds) const;

  /// As x and y in turn, once it is turned about its centre.
  [[nodiscard]] std::array<Real, 8> corners(Real degrees) const;

  [[nodiscard]] Box seen_from(const FieldPoints& at) const {
    const Span X = Span::between(x0, x1, at.x), Y = Span::between(y0, y1, at.y);
    const Mask on_surface = at.z == 0.0;
    if (!any(on_surface)) [[likely]]
      return {X, Y};
    const Real breadth = min(X.length, Y.length);
    return {X.snapped(on_surface, at.x, breadth), Y.snapped(on_surface, at.y, breadth)};
  }
};

struct Circle {
  static constexpr Symmetry symmetry = Symmetry::round;
  static constexpr double reach = 12;
  Real x, y, radius;

  Circle(const Loads& loads, const auto& item)
      : x(item.from(loads[p::circle_x])),
        y(item.from(loads[p::circle_y])),
        radius(item.from(loads[p::radius])) {}

  static Rows pressures(const Loads& loads) { return loads[p::circle_pressure]; }
  static Mask is_plain(const Loads& /*loads*/, Index /*i*/) { return Real(0.0) == 0.0; }
  static bool are_alike(const Loads& loads) {
    return loads[p::circle_x].is_alike() && loads[p::circle_y].is_alike() &&
           loads[p::radius].is_alike();
  }

  [[nodiscard]] Bounds bounds() const;
  [[nodiscard]] static Moments moments(const Bounds& bounds);

  [[nodiscard]] Round seen_from(const FieldPoints& at) const {
    const Real dx = at.x - x, dy = at.y - y;
    const Real distance = sqrt(square(dx) + square(dy));
    const Real noise = rounding_at(radius + abs(at.x) + abs(at.y), radius);
    const Mask on_rim = at.z == 0.0 && abs(distance - radius) <= noise;
    return {radius, where(on_rim, radius, distance), dx, dy};
  }
};

struct Polygon {
  static constexpr Symmetry symmetry = Symmetry::none;
  static constexpr double reach = 14;
  Outline outline;

  explicit Polygon(const Outline& of) : outline(of) {}
  Polygon(const Loads& loads, const auto& item) : outline(item.outline(loads[p::vertices])) {}

  static Rows pressures(const Loads& loads) { return loads[p::polygon_pressure]; }
  static Mask is_plain(const Loads& loads, Index i) {
    return is_level(loads[p::polygon_gradient], i);
  }
  static bool are_alike(const Loads& loads) { return loads[p::vertices].is_alike(); }

  [[nodiscard]] Bounds bounds() const;
  [[nodiscard]] Moments moments(const Bounds& bounds) const;
  [[nodiscard]] Fan seen_from(const FieldPoints& at) const { return {outline, at}; }
};

/// A polygon whose pressure is `here` + gx X + gy Y.
struct Facet {
  Polygon area;
  Real here, gx, gy;

  [[nodiscard]] Mask slopes() const { return gx != 0.0 || gy != 0.0; }
  /// The gradient out through a side, and along it.
  [[nodiscard]] Real outward(const Edge& edge) const { return gx * edge.nx + gy * edge.ny; }
  [[nodiscard]] Real along(const Edge& edge) const { return gy * edge.nx - gx * edge.ny; }
};

/// Calls `visit(item)` for each area of a kind.
template <class Area, class Visit>
void for_each_item(const Loads& loads, const Visit& visit) {
  if constexpr (std::is_same_v<Area, Polygon>) {
    for_each_run(loads[p::vertex_count],
                 [&](Index first, Index count, Index i) { visit(Item{i, first, count}); });
  } else {
    for (Index i = 0, count = Area::pressures(loads).size(); i < count; ++i) visit(Item{i, 0, 0});
  }
}

/// The lesser of a strip's width and length, for a run of `for_each_run`.
inline Real strip_breadth(const Loads& loads, Index first, Index count, Index i) {
  return min(loads[p::width][i], loads[p::strip_x][first + count - 1] - loads[p::strip_x][first]);
}

inline bool has_endless_loads(const Loads& loads) {
  return loads[p::line_x].size() + loads[p::bank_count].size() > 0;
}

/// The least width of any loaded area, or zero if there is none.
Real smallest_size(const Loads& loads);

}  // namespace springbed::SPRINGBED_ISA::halfspace
