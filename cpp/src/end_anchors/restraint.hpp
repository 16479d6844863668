// The movement of a slab's end against friction and anchors.
//
// Marching from the free end, as the paper does, subtracts at every step, and an error grows from
// anchor to anchor. This marches from the last anchor that moves towards the end, which only adds.
#pragma once

#include "end_anchors/friction.hpp"
#include "math/roots.hpp"

namespace springbed::SPRINGBED_ISA::end_anchors {

/// Forces are divided by AE, so that they are strains.
struct Anchor {
  Real gap;  // from the anchor before, or from the free end
  Real stiffness, capacity;
};

/// How many anchors move, and how far the last of them does, or else the free end.
struct Tail {
  Real count, movement;
};

/// `anchor(i)` gives each of `size` anchors.
template <class Friction, class Anchors>
struct Restraint {
  const Friction& friction;
  const Anchors& anchor;
  Index size;

  /// The state at the free end. Calls `visit(i, movement)` for each anchor.
  template <class Visit>
  [[nodiscard]] Slide march(Real count, Slide now, const Visit& visit) const {
    constexpr double huge = 1e100;  // that a trial with too many anchors stays below
    for (Index i = size; i-- > 0;) {
      const Mask moves = count > static_cast<double>(i);
      visit(i, where(moves, now.u, 0.0));
      const auto [gap, stiffness, capacity] = anchor(i);
      const Slide next =
          friction.advance({now.u, now.s + min(min(stiffness * now.u, capacity), huge)}, gap);
      now = where(moves, next, now);
      now.u = min(now.u, huge);
    }
    if (size > 100) checkpoint();
    return now;
  }
  [[nodiscard]] Slide march(Real count, const Slide& start) const {
    return march(count, start, [](auto...) {});
  }

  /// With only the first `present` anchors. The movement is NaN if the iteration fails.
  [[nodiscard]] SPRINGBED_FLATTEN Tail solve(Real strain, Real present) const {
    // An anchor moves if the slab, at rest there, is not yet fully restrained.
    const Slide rest = friction.rest();
    Real count(0.0), too_many = present + 1.0, restrained(0.0);
    while (any(too_many - count > 1.0)) {
      const Real middle = nearbyint(0.5 * (count + too_many) - 0.25);
      const Real s = march(middle, rest).s;
      const Mask moves = s < strain || middle == count;
      restrained = where(moves, s, restrained);
      count = where(moves, middle, count);
      too_many = where(moves, too_many, middle);
    }
    if constexpr (std::is_same_v<Friction, ConstantFriction>) {
      const Real movement = by_parabolas(count, strain);
      if (all(movement >= 0.0)) [[likely]]
        return {count, movement};
      return {count,
              where(movement >= 0.0, movement, by_search(count, present, strain, restrained))};
    }
    return {count, by_search(count, present, strain, restrained)};
  }

  [[nodiscard]] Real end_movement(Real strain, Real present) const {
    const auto [count, movement] = solve(strain, present);
    return march(count, friction.from_rest(movement)).u;
  }

  /// Under constant friction, and while the same anchors yield, the state is quadratic in t, the
  /// unrestrained strain at the last anchor. No anchor takes more than that supposes, so each root
  /// falls short, until the yielding ones are right. NaN if that takes long or overflows.
  [[nodiscard]] Real by_parabolas(Real count, Real strain) const {
    constexpr int most_rounds = 12;
    using Parabola = std::array<Real, 3>;
    const Real drag = friction.drag, half_per_drag = 0.5 / drag;
    Index moving = size;
    while (moving > 0 && all(count < static_cast<double>(moving))) --moving;
    Real t(0.0);
    Mask done = t < 0.0;
    for (int round = 0; round < most_rounds; ++round) {
      Parabola u{0.0, 0.0, half_per_drag}, s{0.0, 1.0, 0.0};
      for (Index i = moving; i-- > 0;) {
        const auto [whole_gap, stiffness, capacity] = anchor(i);
        const Mask moves = count > static_cast<double>(i);
        const Mask yields = stiffness * (u[0] + t * (u[1] + t * u[2])) > capacity;
        const Real gap = where(moves, whole_gap, 0.0), k = where(moves && !yields, stiffness, 0.0);
        for (std::size_t n = 0; n < 3; ++n) s[n] += k * u[n];
        s[0] += where(moves && yields, capacity, 0.0) + 0.5 * drag * gap;
        for (std::size_t n = 0; n < 3; ++n) u[n] += gap * s[n];
        s[0] += 0.5 * drag * gap;
      }
      const Real missing = strain - s[0];
      done = done || abs(t * (s[1] + t * s[2]) - missing) < 1e-14 * strain;
      if (all(done)) break;
      t = where(done, t, 2.0 * missing / (s[1] + sqrt(square(s[1]) + 4.0 * s[2] * missing)));
      if (size > 100) checkpoint();
    }
    return where(done && t >= 0.0, t * t * half_per_drag, not_a_number);
  }

  /// For any friction. `restrained` is the strain at the end when the last anchor is at rest.
  [[nodiscard]] SPRINGBED_FLATTEN SPRINGBED_NOINLINE Real by_search(Real count, Real present,
                                                                    Real strain,
                                                                    Real restrained) const {
    const Slide rest = friction.rest();
    Real next_gap(0.0);
    for (Index i = 0; i < size; ++i)
      next_gap = where(count == static_cast<double>(i), anchor(i).gap, next_gap);
    const Real most = where(count < present, friction.advance(rest, next_gap).u, infinity);

    const Real scale = min(0.25 * square(strain - restrained) / friction.typical_drag(), most);
    const Real per_strain = 1.0 / strain;
    const auto excess = [&](Real log_share) {
      const Real u = scale * exp(log_share);
      // Beyond `most` the next anchor would move, so there the excess is made to stay positive.
      const Real ratio = march(count, friction.from_rest(min(u, most))).s * per_strain;
      return log(ratio) + where(u > most, u / most - 1.0, 0.0);
    };
    return scale * exp(find_root(excess, Real(-0.5), 0.1));
  }
};

template <class Friction, class Anchors>
Restraint(Friction, Anchors, Index) -> Restraint<Friction, Anchors>;

}  // namespace springbed::SPRINGBED_ISA::end_anchors
