// Moves the cut of a Substructure across a support or a joint.
//
// The substructure's end forces are S d - b for the movement d = (w, θ), as in
// elements/substructure.hpp. A restraint changes S and b in one of three ways:
//
//   a spring k on w, whose base moves by δ     S₁₁ += k,  b₁ += k δ, and likewise for θ
//   a rotational spring c in series            S⁻¹ gains 1/c in its entry (2, 2),
//                                              and S⁻¹ b stays the same
//   a misfit e, by which d jumps               b += S e.
//
// A Substructure holds these minors, in this order and all times one common factor:
//
//   unit   ww    wt     tt    det     force   moment   deflection, rotation
//   1      S₁₁   -S₁₂   S₂₂   det S   b₁      b₂       adj(S) b.
//
// They are linear in k and in c, up to that factor. So a rigid support, with k = ∞, and a free
// hinge, with c = 0, are finite limits of the same formulas.
#pragma once

#include "beam/node.hpp"
#include "elements/substructure.hpp"

namespace springbed::SPRINGBED_ISA::beam {

/// The argument `sense` is 1 for the part to the left of the cut, and -1 for the part to the right,
/// which is held in mirror image.
inline constexpr double left_sense = 1, right_sense = -1;

/// Adds a spring on w, whose base has moved by `base`.
inline Substructure<double> add_spring(const Substructure<double>& a, double stiffness,
                                       double base) {
  using S = Substructure<double>;
  // These are the minors' derivatives by the stiffness, and so also their limit for a rigid spring.
  const S rigid{.unit = 0,
                .ww = a.unit,
                .wt = 0,
                .tt = 0,
                .det = a.tt,
                .force = base * a.unit,
                .moment = 0,
                .deflection = base * a.tt,
                .rotation = a.moment + base * a.wt};
  if (stiffness == infinity) return rigid;
  S sprung = a;
  for (const auto term : {&S::ww, &S::det, &S::force, &S::deflection, &S::rotation})
    sprung.*term += stiffness * rigid.*term;
  return sprung;
}

/// Exchanges the roles of w and θ.
inline Substructure<double> swap_freedoms(const Substructure<double>& a) {
  return {a.unit, a.tt, a.wt, a.ww, a.det, a.moment, a.force, a.rotation, a.deflection};
}

/// Crosses a joint's rotational spring, and then its misfit.
inline Substructure<double> cross_joint(Substructure<double> a, const Restraint& joint,
                                        double sense) {
  if (const double spring = joint.rotational_stiffness; spring < infinity) {
    // Every minor is multiplied by c, and `unit`, `ww` and `force` gain S₂₂, det S and (adj(S) b)₁.
    a = {a.tt + spring * a.unit, a.det + spring * a.ww, spring * a.wt,
         spring * a.tt,          spring * a.det,        a.deflection + spring * a.force,
         spring * a.moment,      spring * a.deflection, spring * a.rotation};
  }
  // In mirror image a jump in w changes its sign, but a jump in θ does not.
  const double slip = sense * joint.settlement;
  a.force += a.ww * slip - a.wt * joint.rotation;
  a.moment += a.tt * joint.rotation - a.wt * slip;
  a.deflection += a.det * slip;
  a.rotation += a.det * joint.rotation;
  return a;
}

/// Crosses the restraint that a node's `code` names. It is static so that the compiler knows which
/// registers it uses, and can keep the others across the call in a sweep's loop.
SPRINGBED_NOINLINE static inline Substructure<double> restrain(Substructure<double> part,
                                                               double code, const Chain& chain,
                                                               double sense) {
  const Restraint& by = chain.restraint(code);
  if (is_joint_code(code)) return cross_joint(part, by, sense);
  part = add_spring(part, by.stiffness, by.settlement);
  return swap_freedoms(
      add_spring(swap_freedoms(part), by.rotational_stiffness, sense * by.rotation));
}

}  // namespace springbed::SPRINGBED_ISA::beam
