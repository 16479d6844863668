// A dowel's values at the joint face, and their checks.
#pragma once

#include "dowel/bar/dowel.hpp"

namespace springbed::SPRINGBED_ISA::dowel {

// Bearing stress over the uniform q/d of Eq. 3-5.
inline constexpr double radial_factor = 4 / pi;            // Eq. 3-7
inline constexpr double peak_factor = 1.2909944487358056;  // 1/√0.6, Eqs. 3-6 and 3-8

/// A stress, as a fraction, so that its inverse costs one division too.
struct Limit {
  Real over, under;

  [[nodiscard]] Real value() const { return over / under; }
  [[nodiscard]] Real utilisation(Real stress) const {
    return abs(stress) * (under * reciprocal(over));
  }
};

struct Limits {
  Limit elastic, aci;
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

/// Of the elastic limit and of ACI's, under a uniform bearing stress.
template <class K>
std::array<Real, 2> read_utilisations(Cases<K>& cases, Real uniform) {
  const Limits limits = read_limits(cases);
  return {limits.elastic.utilisation(peak_factor * uniform),
          where(limits.aci.over > 0.0, limits.aci.utilisation(uniform), infinity)};
}

/// To a unit shear across the joint, for the inputs of p::bedding.
struct UnitResponse {
  Bedded bedded;
  State<Real> face;
  Real flexibility;  // the relative deflection

  template <class K>
  UnitResponse(Cases<K>& cases, Real joint_width)
      : bedded(read_bedding(cases, 0.5 * joint_width)),
        face(bedded.dowel.face(1.0, 0.5 * joint_width)),
        flexibility(relative_deflection(bedded.dowel.bar, face, joint_width)) {}

  [[nodiscard]] Real reaction_to(Real shear) const {
    return bedded.dowel.bearing_modulus() * face.w * shear;
  }

  /// Writes p::analysis.
  template <class K>
  void write(Cases<K>& cases, Real shear) const {
    const Dowel& dowel = bedded.dowel;
    const Real reaction = reaction_to(shear);
    const Real uniform = reaction * reciprocal(dowel.bar.width);
    cases.set(p::k, dowel.section.k);
    cases.set(p::k_shear, dowel.section.k_shear);
    cases.set(p::gamma, bedded.gamma);
    cases.set(p::shear, shear);
    cases.set(p::face_moment, -face.M * shear);
    cases.set(p::deflection, face.w * shear);
    cases.set(p::rotation, face.theta * shear);
    cases.set(p::relative_deflection, flexibility * shear);
    cases.set(p::reaction, reaction);
    cases.set(p::uniform_stress, uniform);
    cases.set(p::radial_stress, radial_factor * uniform);
    cases.set(p::peak_stress, peak_factor * uniform);
    if (!cases.has(p::strength)) return;
    const auto [elastic, aci] = read_utilisations(cases, uniform);
    cases.set(p::utilisation, elastic);
    cases.set(p::aci_utilisation, aci);
  }
};

}  // namespace springbed::SPRINGBED_ISA::dowel
