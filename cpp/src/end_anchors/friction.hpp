// A slab that slides on its subgrade, followed from its point of fixity towards its free end. In
// that direction u' = s and s' = μ(u) w/AE, where u is the movement and s the part of the free
// strain that is not restrained. Both kinds of friction give:
//
//   rest()        the state at the point of fixity
//   from_rest(u)  the state at a movement u, under friction alone
//   to_rest(u)    the distance between those two
//   advance()     the state a distance further on
#pragma once

#include "batch/cases.hpp"
#include "elements/basis.hpp"

namespace springbed::SPRINGBED_ISA::end_anchors {

struct Slide {
  Real u, s;
};

struct ConstantFriction {
  Real drag;  // μ w/AE

  [[nodiscard]] Real typical_drag() const { return drag; }
  [[nodiscard]] static Slide rest() { return {0.0, 0.0}; }
  [[nodiscard]] Slide from_rest(Real u) const { return {u, sqrt(2.0 * drag * u)}; }
  [[nodiscard]] Real to_rest(Real u) const { return sqrt(2.0 * u / drag); }
  [[nodiscard]] Slide advance(const Slide& from, Real distance) const {
    return {from.u + distance * (from.s + 0.5 * drag * distance), from.s + drag * distance};
  }
};

/// Linear between its points and level outside them, so that within a piece s'' = rate·s.
struct CurvedFriction {
  Rows movement, coefficient;
  Real scale;  // w/AE

  [[nodiscard]] Real typical_drag() const { return scale * coefficient[coefficient.size() - 1]; }

  /// Friction that starts from zero never quite stops the slab, so a faint movement stands in.
  [[nodiscard]] Slide rest() const {
    return from_rest(where(coefficient[0] == 0.0, 1e-100 * movement[movement.size() - 1], 0.0));
  }

  [[nodiscard]] Slide from_rest(Real u) const {
    Real work(0.0);
    for (Index i = 0; i <= movement.size(); ++i) {
      const Piece p = piece(i);
      work += p.work(p.low, clamp(u, p.low, p.high));
    }
    return {u, sqrt(work)};
  }

  [[nodiscard]] Real to_rest(Real u) const {
    Real sum(0.0);
    Slide now = rest();
    for (Index i = 0; i <= movement.size(); ++i) {
      const Piece p = piece(i);
      const Real top = min(u, p.high);
      const Slide exit = p.reach(now, top);
      sum += where(top > now.u, p.distance(now, exit), 0.0);
      now = where(top > now.u, exit, now);
    }
    return sum;
  }

  [[nodiscard]] SPRINGBED_FLATTEN SPRINGBED_NOINLINE Slide advance(Slide now, Real distance) const {
    for (Index i = 0; i <= movement.size(); ++i) {
      const Piece p = piece(i);
      const Mask here = now.u < p.high && distance > 0.0;
      if (!any(here)) continue;
      const Slide exit = p.reach(now, p.high);
      const Real needed = p.distance(now, exit);
      const Mask leaves = p.high < infinity && needed <= distance;
      now = where(here, where(leaves, exit, p.advance(now, distance)), now);
      distance = where(here, where(leaves, distance - needed, 0.0), distance);
    }
    return now;
  }

 private:
  struct Piece {
    Real low, high, low_drag, rate;

    [[nodiscard]] Real drag(Real u) const { return low_drag + rate * (u - low); }
    [[nodiscard]] Real work(Real from, Real to) const {
      return (to - from) * (drag(from) + drag(to));
    }
    [[nodiscard]] Slide reach(const Slide& from, Real u) const {
      return {u, sqrt(square(from.s) + work(from.u, u))};
    }

    [[nodiscard]] Real distance(const Slide& from, const Slide& to) const {
      const Real half = (to.u - from.u) / (from.s + to.s);
      const Real root = sqrt(abs(rate));
      const Real gain = half * (drag(from.u) + drag(to.u)) + root * (to.u - from.u);
      const auto stiffening = [&] {
        return log1p(root * gain / (root * from.s + drag(from.u))) / root;
      };
      return branch(rate > 0.0, stiffening,
                    [&] { return 2.0 * half * atanh_ratio(rate * half * half); });
    }

    /// By the half-angle forms, in which no term cancels.
    [[nodiscard]] Slide advance(const Slide& from, Real distance) const {
      const Wave<Real> f = wave(0.25 * rate * distance * distance);
      const Real sinh = 0.5 * distance * f.S;
      const Real rise = 2.0 * sinh * (from.s * f.C + drag(from.u) * sinh) * exp(2.0 * f.growth);
      return reach(from, from.u + rise);
    }
  };

  /// The piece that ends at point i.
  [[nodiscard]] Piece piece(Index i) const {
    if (i == 0) return {0.0, movement[0], scale * coefficient[0], 0.0};
    const Real low = movement[i - 1];
    const Real drag = scale * coefficient[i - 1];
    if (i == movement.size()) return {low, infinity, drag, 0.0};
    return {low, movement[i], drag, (scale * coefficient[i] - drag) / (movement[i] - low)};
  }
};

}  // namespace springbed::SPRINGBED_ISA::end_anchors
