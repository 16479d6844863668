// How far the loads reach from the field points.
#pragma once

#include "halfspace/loads.hpp"

namespace springbed::SPRINGBED_ISA::halfspace {

class Reach {
 public:
  Real left{infinity}, right{-infinity};  // the least and the greatest X
  Real nearest_force{infinity};           // the least |X| of a point or a line load
  Real size{0.0};                         // of the largest area

  SPRINGBED_NOINLINE Reach(const Site& site, const FieldPoints& at) : at_(at) {
    add_loads(*this, NoSeries{}, site, at);
  }

  void add_point(Real X, Real /*Y*/, Real force) { add_line(X, force); }
  void add_line(Real X, Real force) {
    include(X, 0.0, force != 0.0);
    nearest_force = where(force != 0.0, min(nearest_force, abs(X)), nearest_force);
  }
  void add(const Rectangle& area, Real pressure) {
    const Real length = max(abs(area.x1 - area.x0), abs(area.y1 - area.y0));
    for (const Real& x : {area.x0, area.x1}) include(x - at_.x, length, pressure != 0.0);
  }
  void add(const Circle& area, Real pressure) {
    for (const Real& x : {area.x - area.radius, area.x + area.radius})
      include(x - at_.x, 2.0 * area.radius, pressure != 0.0);
  }
  void add(const Polygon& area, Real pressure) { add({area, 0.0, 0.0, 0.0}, pressure != 0.0); }
  void add(const Facet& facet, Mask wanted) {
    const Outline& outline = facet.area.outline;
    const Real extent = outline.extent();
    for (Index i = 0; i < outline.count; ++i) include(outline.x(i) - at_.x, extent, wanted);
  }
  void add(const Ramp& ramp, Mask wanted) {
    for (const Real& X : {ramp.X.low, ramp.X.high}) {
      for (const Real& Y : {ramp.Y.low, ramp.Y.high})
        include(ramp.turn(X, Y)[0], max(ramp.X.length, ramp.Y.length), wanted);
    }
  }
  void add(const Band& band, Mask wanted) {
    for (const Real& X : {band.X.low, band.X.high}) include(X, band.X.length, wanted);
  }

 private:
  void include(Real X, Real length, Mask wanted) {
    left = where(wanted, min(left, X), left);
    right = where(wanted, max(right, X), right);
    size = where(wanted, max(size, length), size);
  }

  const FieldPoints& at_;
};

}  // namespace springbed::SPRINGBED_ISA::halfspace
