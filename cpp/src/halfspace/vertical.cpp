#include "halfspace/vertical.hpp"

#include "halfspace/disc.hpp"
#include "halfspace/line.hpp"
#include "halfspace/quadrature.hpp"
#include "halfspace/rectangle.hpp"

namespace springbed::SPRINGBED_ISA::halfspace {
namespace {

/// It is zero out of range.
SPRINGBED_FLATTEN Real rectangle_share(const Box& box, Real z) {
  const Real farthest = max(max(box.X.high, -box.X.low), max(box.Y.high, -box.Y.low)) + z;
  const RectangleCorners corners = RectangleCorners::of(box, z);
  return where(is_in_range(z, farthest), corners.share(corners.solid_angle()), 0.0);
}

/// 1 inside, ½ on an end and 0 outside.
Real surface_share(const Span& span) {
  const auto side = [](Real end) { return where(end == 0.0, 0.0, copysign(0.5, end)); };
  return side(span.high) - side(span.low);
}

Real surface_pressure(const Band& band) {
  const Real along = clamp(-band.X.low / band.X.length, Real(0.0), Real(1.0));
  return ((1.0 - along) * band.start_pressure + along * band.end_pressure) * surface_share(band.X);
}

Real surface_share(const Box& box) { return surface_share(box.X) * surface_share(box.Y); }

Real surface_share(const Round& round) {
  return where(round.distance < round.radius, 1.0, where(round.distance == round.radius, 0.5, 0.0));
}

/// The angle that the polygon takes up round the point.
SPRINGBED_NOINLINE Real surface_share(const Fan& fan) {
  Real angle(0.0);
  fan.for_each_edge(
      [&](const Edge& edge) { angle += where(edge.h == 0.0, 0.0, edge.plan_angle()); });
  const Real share = per_turn * angle;
  const Real halves = 0.5 * nearbyint(2.0 * share);
  return where(abs(share - halves) < 1e-13, halves, share);
}

SPRINGBED_FLATTEN SPRINGBED_NOINLINE Real any_power(Real cos, Real n) {
  return where(cos > 0.0, power(cos, n), 0.0);
}

/// (z/R)ⁿ
SPRINGBED_INLINE inline Real steepness(Real cos, Real n) {
  return branch(
      n == 3.0 || n == 1.0, [&] { return where(n == 3.0, cos * cos * cos, cos); },
      [&] { return any_power(cos, n); });
}

struct FarStress {
  static constexpr PowerOfR<double> boussinesq{2.5};
  Real n;
  bool is_boussinesq = all(n == 3.0);
  Real total{0.0};  // over n/2π

  [[nodiscard]] Real reach() const { return is_boussinesq ? 1.0 : reach_for(0.5 * n + 1.0); }

  SPRINGBED_INLINE void add(const FarView& view, Real pressure, Mask wanted) {
    const Real cos = view.top.z * view.top.inverse;
    Real share = cos * cos * cos * boussinesq.sum(view.g, view.top);
    if (!is_boussinesq) [[unlikely]]
      share = where(n == 3.0, share, other_share(view.g, view.top, n));
    total += where(wanted, pressure * view.top.per_square * share, 0.0);
  }

  SPRINGBED_FLATTEN SPRINGBED_NOINLINE static Real other_share(Powers g, Distance at, Real n) {
    return steepness(at.z * at.inverse, n) * PowerOfR(0.5 * n + 1.0).sum(g, at);
  }
};

class NearStress {
 public:
  NearStress(const FieldPoints& at, Real concentration)
      : at_(at),
        n_(concentration),
        boussinesq_(n_ == 3.0),
        has_closed_form_(boussinesq_ || n_ == 1.0),
        below_(at.z > 0.0) {}

  [[nodiscard]] Real total() const { return total_; }

  void add_point(Real X, Real Y, Real force) {
    const Real per_square = 1.0 / (X * X + Y * Y + at_.z * at_.z);
    total_ += per_turn * n_ * force * steepness(at_.z * sqrt(per_square), n_) * per_square;
  }

  /// The commonest case, with no call that would cost it its registers.
  SPRINGBED_FLATTEN SPRINGBED_NOINLINE void add(const Rectangle& area, Real pressure, Mask wanted,
                                                Mask surely_beside) {
    const Box box{Span::between(area.x0, area.x1, at_.x), Span::between(area.y0, area.y1, at_.y)};
    if (const Mask usual = wanted && boussinesq_ && !box.is_beside(at_.z); any(usual)) {
      const Real share = rectangle_share(box, at_.z);
      const Mask done = usual && share > faint;
      total_ += where(done, pressure * share, 0.0);
      wanted = wanted && !done;
    }
    if (any(wanted)) add<Rectangle>(area, pressure, wanted, surely_beside);
  }

  template <class Area>
  SPRINGBED_FLATTEN SPRINGBED_NOINLINE void add(const Area& area, Real pressure, Mask wanted,
                                                Mask surely_beside) {
    const auto view = area.seen_from(at_);
    const Mask below = wanted && below_;
    Real share = closed_share(view, below && has_closed_form_, surely_beside);
    if (const Mask left = below && !(share > 0.0); any(left)) [[unlikely]]
      share = where(left, integrate_share(view, at_.z, n_, left, at_.count), share);
    if (!all(below_)) [[unlikely]]
      share = where(below_, share, surface_share(view));
    total_ += where(wanted, pressure * share, 0.0);
  }

  SPRINGBED_FLATTEN void add(const Ramp& ramp, Mask wanted) {
    const Mask closed = wanted && below_ && has_closed_form_;
    const Mask is_short = closed && ramp.is_slender(at_.z);
    Real stress = any(is_short) ? of_short_ramp(ramp) : Real(0.0);
    const Real share = closed_share(ramp.box(), closed && !is_short, is_short);
    const Mask is_long = share > 0.0;
    if (any(is_long))
      stress =
          where(is_long, ramp.pressure_here() * share + ramp.rate() * moment(ramp.box()), stress);
    if (const Mask left = wanted && below_ && !is_short && !is_long; any(left)) [[unlikely]]
      stress = where(left, integrate_stress(ramp, at_.z, n_, left, at_.count), stress);
    if (!all(below_)) [[unlikely]]
      stress = where(below_, stress, surface_pressure(ramp) * surface_share(ramp.Y));
    total_ += where(wanted, stress, 0.0);
  }

  /// X times the point solution is the gradient of -(z/R)ⁿ/2π, which leaves the sides.
  SPRINGBED_NOINLINE void add(const Facet& facet, Mask wanted) {
    add(facet.area, facet.here, wanted, Real(0.0) > 0.0);
    wanted = wanted && below_ && facet.slopes();
    if (!any(wanted)) return;
    const Real z = at_.z;
    facet.area.seen_from(at_).for_each_edge([&](const Edge& edge) {
      const Line line(square(edge.h) + z * z, {edge.start, edge.end, edge.length});
      Real steep = z * where(boussinesq_, z * z * line.cubic, line.logarithm());
      if (const Mask left = wanted && !has_closed_form_; any(left))
        steep = where(left, integrate_steepness(edge, z, n_, left, at_.count), steep);
      total_ -= where(wanted, per_turn * facet.outward(edge) * steep, 0.0);
    });
  }

  SPRINGBED_NOINLINE void add_line(Real X, Real force) {
    const Real per_distance = 1.0 / sqrt(X * X + square(at_.z));
    const Real factor = branch(
        has_closed_form_, [&] { return where(boussinesq_, 2 / pi, 1 / pi); },
        [&] { return line_factor(n_); });
    total_ += force * factor * steepness(at_.z * per_distance, n_) * per_distance;
  }

  /// Flamant's solution, and its like for n = 1.
  SPRINGBED_NOINLINE void add(const Band& band, Mask wanted) {
    const Real z = at_.z;
    const Mask is_short = band.is_short(z);
    Real stress(0.0);
    if (any(is_short)) {
      band.integrate([&](Real X, Real force) {
        const Real per_square = 1.0 / (X * X + z * z);
        stress += force * z * per_square * where(boussinesq_, 2.0 * z * z * per_square, 1.0);
      });
    }
    const Wedge wedge(band.X, z);
    const Real share = wedge.angle + where(boussinesq_, wedge.product, 0.0);
    const Real moment = z * where(boussinesq_, -wedge.steepness, 0.5 * wedge.logarithm);
    stress =
        (1 / pi) * where(is_short, stress, band.pressure_here() * share + band.rate() * moment);
    const Mask is_done = has_closed_form_ && (is_short || share > faint);
    if (const Mask left = wanted && below_ && !is_done; any(left))
      stress = where(left, integrate_stress(band, z, n_, left, at_.count), stress);
    total_ += where(wanted, where(below_, stress, surface_pressure(band)), 0.0);
  }

 private:
  // Each closed_share is zero where it is not wanted, or has lost its digits.

  template <class Outline, class Below>
  Real straight_share(const Outline& outline, Mask wanted, Mask beside, const Below& below) const {
    Real share(0.0);
    if (const Mask under = wanted && !beside; any(under)) {
      share = below();
      share = where(under && share > faint, share, 0.0);
    }
    // Outside the outline, since the share is faint if the point is not beside it.
    if (const Mask left = wanted && share == 0.0; any(left))
      share = where(left, share_beside(outline, at_.z, boussinesq_), share);
    return share;
  }

  [[nodiscard]] Real closed_share(const Box& box, Mask wanted, Mask /*surely_beside*/) const {
    return straight_share(box, wanted, box.is_beside(at_.z), [&] {
      return branch(
          boussinesq_, [&] { return rectangle_share(box, at_.z); },
          [&] { return share_below(box, at_.z, boussinesq_); });
    });
  }

  [[nodiscard]] Real closed_share(const Fan& fan, Mask wanted, Mask surely_beside) const {
    return straight_share(fan, wanted, surely_beside,
                          [&] { return share_below(fan, at_.z, boussinesq_); });
  }

  [[nodiscard]] Real closed_share(const Round& round, Mask wanted, Mask /*surely_beside*/) const {
    if (!any(wanted)) return 0.0;
    const Disc disc(round.radius, round.distance, at_.z);
    return where(wanted,
                 branch(
                     boussinesq_, [&] { return disc.share(); },
                     [&] { return per_turn * disc.solid_angle(disc.integrals()); }),
                 0.0);
  }

  [[nodiscard]] SPRINGBED_FLATTEN SPRINGBED_NOINLINE Real of_short_ramp(const Ramp& ramp) const {
    const Real z = at_.z;
    Real sum(0.0);
    ramp.integrate([&](Real X, Real force) {
      const Line line(X * X + z * z, ramp.Y);
      sum += force * where(boussinesq_, z * z * line.quintic(), line.cubic);
    });
    return per_turn * z * sum;
  }

  /// The stress under the pressure X, which integrates along x at once.
  [[nodiscard]] SPRINGBED_FLATTEN SPRINGBED_NOINLINE Real moment(const Box& box) const {
    const Real z = at_.z;
    const Line low(square(box.X.low) + z * z, box.Y), high(square(box.X.high) + z * z, box.Y);
    return per_turn * z *
           branch(
               boussinesq_, [&] { return z * z * (low.cubic - high.cubic); },
               [&] { return low.logarithm() - high.logarithm(); });
  }

  const FieldPoints& at_;
  Real n_;
  Mask boussinesq_, has_closed_form_, below_;
  Real total_{0.0};
};

}  // namespace

// One copy serves all callers, so that a point rounds alike whichever of them takes it.
SPRINGBED_FLATTEN SPRINGBED_NOINLINE Real vertical_stress(const Site& site, const FieldPoints& at,
                                                          Real concentration) {
  NearStress near(at, concentration);
  FarStress far{concentration};
  add_loads(near, far, site, at);
  return near.total() + per_turn * concentration * far.total;
}

}  // namespace springbed::SPRINGBED_ISA::halfspace
