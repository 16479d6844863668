// The geometry of polygons.
#pragma once

#include "batch/cases.hpp"
#include "math/places.hpp"
#include "math/trigonometry.hpp"

namespace springbed::SPRINGBED_ISA::halfspace {

/// A side, run with the load on its left. Its points are h n + s t from the field point, where
/// n is the outward normal and t = (-ny, nx).
struct Edge {
  Real nx, ny, h;
  Real start, end, length;  // of s

  /// That it takes up round the field point, in plan.
  [[nodiscard]] Real plan_angle() const { return angle_of(square(h) + start * end, h * length); }
};

/// One polygon in each lane, within a row of (x, y).
struct Outline {
  Rows vertices;
  Index first, count;
  const std::array<Index, lanes>* firsts = nullptr;  // if each lane has its own

  [[nodiscard]] Real coordinate(Index i, Index axis) const {
    const Index own = i == count ? 0 : i;
    return firsts == nullptr ? vertices(first + own, axis) : vertices.pick(*firsts, own, axis);
  }
  [[nodiscard]] Real x(Index i) const { return coordinate(i, 0); }
  [[nodiscard]] Real y(Index i) const { return coordinate(i, 1); }

  /// Of the triangle of vertices 0, i and i + 1, and of them all; positive if anticlockwise.
  [[nodiscard]] Real fan_area(Index i) const {
    return 0.5 * ((x(i) - x(0)) * (y(i + 1) - y(0)) - (x(i + 1) - x(0)) * (y(i) - y(0)));
  }
  [[nodiscard]] Real signed_area() const;
  [[nodiscard]] Real extent() const;

  /// The sides as seen from (x, y). A side of no length has no normal, and contributes nothing.
  /// A point of the surface that is within rounding of a side or a corner is on it.
  template <class Visit>
  void for_each_edge(Real from_x, Real from_y, Mask on_surface, const Visit& visit) const {
    const Real area = signed_area();
    const Real sense = copysign(1.0, area);
    const bool snaps = any(on_surface);
    const Real breadth = snaps ? 2.0 * abs(area) / extent() : Real(0.0);
    for (Index i = 0; i < count; ++i) {
      const Real dx = x(i + 1) - x(i);
      const Real dy = y(i + 1) - y(i);
      const Real length = sqrt(square(dx) + square(dy));
      const Real scale = where(length > 0.0, sense / length, 0.0);
      const Real nx = dy * scale;
      const Real ny = -dx * scale;
      const Real ax = x(i) - from_x, ay = y(i) - from_y;
      const Real bx = x(i + 1) - from_x, by = y(i + 1) - from_y;
      Real a = nx * ay - ny * ax;
      Real b = nx * by - ny * bx;
      Real h = where(abs(a) < abs(b), nx * ax + ny * ay, nx * bx + ny * by);  // from the nearer end
      if (snaps) {
        const Real across =
            abs(nx) * (abs(x(i)) + abs(x(i + 1))) + abs(ny) * (abs(y(i)) + abs(y(i + 1)));
        const Real along = abs(ny * from_x) + abs(nx * from_y);
        h = where(on_surface, beyond_rounding(h, across, breadth), h);
        a = where(on_surface, beyond_rounding(a, along, breadth), a);
        b = where(on_surface, beyond_rounding(b, along, breadth), b);
      }
      visit(Edge{nx, ny, h, min(a, b), max(a, b), length});
      if (i % 256 == 255) checkpoint();
    }
  }
};

/// The first vertex of a side that meets another anywhere but at their shared end, or -1. Vertices
/// in a row that are one place, for a polygon of that size, count as one.
Index find_crossing(const Row& vertices, double size);

}  // namespace springbed::SPRINGBED_ISA::halfspace
