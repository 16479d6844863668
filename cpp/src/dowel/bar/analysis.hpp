// A dowel's values at the joint face, and their checks.
#pragma once

#include "dowel/bar/response.hpp"

namespace springbed::SPRINGBED_ISA::dowel {

/// A stress, as a fraction, so that its inverse costs one division too.
struct Limit {
  Real over, under;

  [[nodiscard]] Real value() const { return over / under; }
  [[nodiscard]] Real utilisation(Real stress) const { return abs(stress) * (under / over); }
};

struct Limits {
  Limit elastic, aci;

  // The utilisations under a uniform bearing stress.
  [[nodiscard]] Real of_elastic(const Bar& bar, Real uniform) const {
    return elastic.utilisation(bar.peak_factor() * uniform);
  }
  [[nodiscard]] Real of_aci(Real uniform) const {
    return where(aci.over > 0.0, aci.utilisation(uniform), infinity);
  }
};

template <class K>
Limits read_limits(Cases<K>& cases) {
  const Real strength = cases[p::strength];
  const Real widest = 4.0 * read_units(cases).inch;
  const Real margin = beyond_rounding(widest - cases[p::width], widest, widest);
  cases.require(margin > 0.0, p::wide_bar);
  return {{0.45 * strength, cases[p::safety_factor]},
          {max(margin, 0.0) * strength, 3.0 * read_units(cases).inch}};  // Eq. 3-1; ACI 325
}

/// Writes p::analysis but for the relative deflection, from the state and the reaction at the face.
template <class K>
void write_face(Cases<K>& cases, const UnitResponse& unit, const State<Real>& face, Real reaction) {
  const Real uniform = reaction / unit.bar.width;
  cases.set(p::k, unit.soil.k);
  cases.set(p::k_shear, unit.soil.k_shear);
  cases.set(p::gamma, unit.gamma);
  cases.set(p::shear, -face.Q);
  cases.set(p::face_moment, -face.M);
  cases.set(p::deflection, face.w);
  cases.set(p::rotation, face.theta);
  cases.set(p::reaction, reaction);
  cases.set(p::uniform_stress, uniform);
  cases.set(p::radial_stress, unit.bar.radial_factor() * uniform);
  cases.set(p::peak_stress, unit.bar.peak_factor() * uniform);
  if (!cases.has(p::strength)) return;
  const Limits limits = read_limits(cases);  // which may warn, whatever is wanted
  if (cases.wants(p::utilisation)) cases.set(p::utilisation, limits.of_elastic(unit.bar, uniform));
  if (cases.wants(p::aci_utilisation)) cases.set(p::aci_utilisation, limits.of_aci(uniform));
}

/// Writes p::analysis.
template <class K>
void write_analysis(Cases<K>& cases, const UnitResponse& unit, Real shear) {
  if (cases.wants(p::relative_deflection))
    cases.set(p::relative_deflection, unit.flexibility() * shear);
  const Real face_moment = 0.5 * unit.joint_width * shear;
  write_face(cases, unit, {unit.w * shear, unit.theta * shear, -face_moment, -shear},
             unit.reaction_to(shear));
}

}  // namespace springbed::SPRINGBED_ISA::dowel
