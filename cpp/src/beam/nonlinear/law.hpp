// How a foundation, or a link, resists a deflection. A law has no memory.
#pragma once

#include <vector>

#include "beam/nonlinear/points.hpp"
#include "beam/panel.hpp"

namespace springbed::SPRINGBED_ISA::beam::nonlinear {

/// A point of a curve, and the slope to go on with from there.
template <class V>
struct Line {
  V p, slope;
};

/// Between its corners a law is smooth in x and w, over the stretch that it is made for.
class Law {
 public:
  Law() = default;
  Law(const Law&) = delete;
  Law& operator=(const Law&) = delete;
  virtual ~Law() = default;

  /// The slope is the tangent, unless the reaction that the beam is in balance with is given too.
  /// Then it may be that of the chord to the curve's point with this reaction. A chord tends to the
  /// tangent, but does not overshoot from a plateau or a steep root.
  [[nodiscard]] virtual Line<Real> at(const Real& x, const Real& w, const Real* balanced) const = 0;

  /// Adds a smooth function, of about the size of a deflection, for each corner that may be near.
  /// It changes sign at that corner.
  virtual void add_margins(const Points& x, const Points& w,
                           std::vector<Points>& margins) const = 0;

  /// The bits of a Bearing.
  [[nodiscard]] virtual unsigned bearing(double x, double w) const = 0;

  /// This is a deflection at which the law gives a typical reaction, and it sets the scale of the
  /// first steps. It is 0 if the tangent at w = 0 is a good enough start.
  double reference_deflection = 0;
  /// Whether it leaves w = 0 as a root of w, with an endless slope.
  bool has_cusp = false;
  /// Whether its reaction falls anywhere as w grows.
  bool can_fall = false;
};

SPRINGBED_INLINE inline Line<Points> line_of(const Law& law, const Points& x, const Points& w,
                                             const Points* balanced = nullptr) {
  Line<Points> line;
  for (std::size_t i = 0; i < Points::parts; ++i) {
    const auto [p, slope] =
        law.at(x.part[i], w.part[i], balanced != nullptr ? &balanced->part[i] : nullptr);
    line.p.part[i] = p;
    line.slope.part[i] = slope;
  }
  return line;
}

/// For a law of straight pieces: the secant where the reaction has changed its sign.
inline Line<Real> with_chord(const Line<Real>& tangent, const Real& w, const Real* balanced) {
  if (balanced == nullptr) return tangent;
  const Mask has_turned = tangent.p * *balanced < 0.0 && tangent.p * w > 0.0;
  return {tangent.p, where(has_turned, max(tangent.slope, tangent.p / w), tangent.slope)};
}

}  // namespace springbed::SPRINGBED_ISA::beam::nonlinear
