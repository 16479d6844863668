// A dowel as a beam on an elastic foundation, loaded at the joint face by a shear V and the moment
// V c/2. Lorenz, "Behavior of dowels in concrete pavements" (2014), chapters 2 and 3.
#pragma once

#include "batch/cases.hpp"
#include "dowel/bar/parameters.hpp"
#include "dowel/bar/plausible.hpp"
#include "elements/substructure.hpp"
#include "math/places.hpp"

namespace springbed::SPRINGBED_ISA::dowel {

using p::Model;

// A round bar's bearing stress, over the uniform q/d of Eq. 3-5.
inline constexpr double round_radial_factor = 4 / pi;            // Eq. 3-7
inline constexpr double round_peak_factor = 1.2909944487358056;  // 1/√0.6, Eqs. 3-6 and 3-8

struct Bar {
  Real width, height, embedment, area, inertia, EI;
  Real per_EI, per_GA;
  bool is_rectangular;

  /// Unless `with_shear`, it is left rigid in shear.
  template <class K>
  void read(const Cases<K>& cases, bool with_shear);

  [[nodiscard]] Real GA() const { return 1.0 / per_GA; }

  // A flat underside bears evenly, but for its very rims.
  [[nodiscard]] double radial_factor() const { return is_rectangular ? 1 : round_radial_factor; }
  [[nodiscard]] double peak_factor() const { return is_rectangular ? 1 : round_peak_factor; }
};

template <class K>
bool is_rectangular(const Cases<K>& cases) {
  return cases.template choice<p::Outline>(p::outline) == p::Outline::rectangular;
}

template <class K>
bool require_round(Cases<K>& cases) {
  return !is_rectangular(cases) || cases.refuse(p::not_round);
}

template <class K>
void Bar::read(const Cases<K>& cases, bool with_shear) {
  const bool is_flat = is_rectangular = dowel::is_rectangular(cases);
  const Real d = width = cases[p::width];
  const Real h = height = cases[p::height];
  embedment = cases[p::embedment];
  area = (is_flat ? 1 : pi / 4) * d * h;
  inertia = area * h * h * (is_flat ? 1.0 / 12 : 1.0 / 16);
  EI = cases[p::bar_E] * inertia;
  per_EI = 1.0 / EI;
  per_GA = 0.0;
  if (!with_shear) return;
  // Cowper's shear factors, as Eq. 2-23 for an ellipse, have the factor 1 + ν, and G (1 + ν) is
  // E/2.
  const Real nu = cases[p::bar_poisson];
  const Real modulus = cases.has(p::bar_G) ? cases[p::bar_G] * (1.0 + nu) : 0.5 * cases[p::bar_E];
  const Real dd = d * d;
  const Real hh = h * h;
  const Real over = modulus * area * (is_flat ? Real(10.0) : 12.0 * hh * (3.0 * hh + dd));
  const Real under =
      is_flat ? 12.0 + 11.0 * nu
              : (40.0 + 37.0 * nu) * hh * hh + (16.0 + 10.0 * nu) * hh * dd + nu * dd * dd;
  per_GA = under / over;
}

template <class K>
Bar read_bar(const Cases<K>& cases) {
  Bar bar;
  bar.read(cases, true);
  return bar;
}

/// The depth of concrete below a bar at mid-height. It checks that the two go together.
template <class K>
Real read_cover(Cases<K>& cases) {
  const Real cover = 0.5 * (cases[p::thickness] - cases[p::height]);
  cases.require(cover > rounding_at(cases[p::thickness]), p::bar_too_thick);
  check_materials(cases);
  return cover;
}

/// The estimates of k, whose logarithm and exponentials a kernel can take as steps.
struct KEstimate {
  Real scale, ratio;
  Real inches;  // of the slab's thickness

  static KEstimate of(const Bar& bar, Real E, Real poisson, Real inches) {
    return {0.8 * E / (1.0 - square(poisson)), 0.0625 * E * square(square(bar.width)) * bar.per_EI,
            inches};
  }

  /// Eq. 2-13, for infinitely deep concrete.
  [[nodiscard]] Real vesic(Real log_ratio) const { return scale * exp(log_ratio * (1.0 / 12)); }
  /// Eq. 2-14.
  [[nodiscard]] Real magnifier() const { return 1.0 + 1.5 * decay(inches * (1.0 / 7)); }
  [[nodiscard]] Real lorenz() const { return magnifier() * vesic(log(ratio)); }
};

inline Real vesic_k(const Bar& bar, Real E, Real poisson) {
  const KEstimate estimate = KEstimate::of(bar, E, poisson, infinity);
  return estimate.vesic(log(estimate.ratio));
}

template <class K>
KEstimate read_estimate(Cases<K>& cases, const Bar& bar) {
  const Real inches = cases[p::thickness] * read_units(cases).per_inch;
  cases.require(inches > 5 - 1e-12, p::thin_slab);  // 127 mm must not round to less
  return KEstimate::of(bar, cases[p::slab_E], cases[p::slab_poisson], inches);
}

template <class K>
bool has_k(const Cases<K>& cases) {
  return cases.has(p::k) || cases.has(p::support_modulus);
}

template <class K>
Real read_given_k(Cases<K>& cases, const Bar& bar) {
  const Real k = cases.has(p::k) ? cases[p::k] : cases[p::support_modulus] * bar.width;
  // Too small a k understates the bearing stress. A huge one may stand for rigid concrete.
  cases.require(k >= 0.005 * cases[p::slab_E] || cases[p::slab_E] > rigid,
                cases.has(p::k) ? p::odd_k : p::odd_support_modulus);
  return k;
}

template <class K>
Real read_k(Cases<K>& cases, const Bar& bar) {
  return has_k(cases) ? read_given_k(cases, bar) : read_estimate(cases, bar).lorenz();
}

/// Reaction over deflection. The Vlasov model's 2k is the thesis's convention, Eq. 3-3.
inline Real bearing_modulus(Model model, Real k) { return model == Model::vlasov ? 2.0 * k : k; }

/// At this βL a bar is endless to double precision.
inline constexpr double endless_angle = 40;

/// A bar in its concrete.
struct Dowel {
  Bar bar;
  Model model;
  Section<Real> section;

  Dowel(const Bar& of_bar, Model by_model, Real k, Real k_shear)
      : bar(of_bar),
        model(by_model),
        section(make_section(bar.EI, k, k_shear,
                             model == Model::winkler_shear ? bar.GA() : Real(infinity))) {}

  /// The length that lies beyond x.
  [[nodiscard]] Real length_beyond(Real x) const {
    if (model != Model::semi_infinite) return bar.embedment - x;
    return endless_angle * sqrt(2.0 / sqrt(section.root_product()));
  }

  /// x, or the end of the bar if it is beyond that by rounding. Further is refused.
  template <class K>
  [[nodiscard]] Real read_place(Cases<K>& cases, Real x) const {
    if (model == Model::semi_infinite) return x;
    cases.require(not_beyond(x, bar.embedment), p::beyond_bar);
    return min(x, bar.embedment);
  }

  /// The bar beyond x, in mirror image.
  [[nodiscard]] Substructure<Real> part_beyond(Real x) const {
    const Real length = length_beyond(x);
    if (model == Model::vlasov || model == Model::winkler_shear) return free_span(section, length);
    return free_span(WinklerSection<Real>{section.EI, section.k}, length);
  }

  [[nodiscard]] State<Real> face(Real shear, Real face_moment) const {
    const Substructure<Real> bed = part_beyond(Real(0.0));
    const Real per_det = 1.0 / bed.det;
    return {(bed.tt * shear + bed.wt * face_moment) * per_det,
            -(bed.wt * shear + bed.ww * face_moment) * per_det, -face_moment, -shear};
  }

  [[nodiscard]] State<Real> at(Real x, Real shear, Real face_moment) const {
    Substructure<Real> before;
    before.add_load(shear, -face_moment);
    before.cross(section, x, make_basis(section, x));
    return join(before, part_beyond(x));
  }

  [[nodiscard]] Real bearing_modulus() const { return dowel::bearing_modulus(model, section.k); }
};

/// The bar's own bending and shear across the joint, per unit shear.
inline Real gap_flexibility(const Bar& bar, Real joint_width) {
  return joint_width * (square(joint_width) * (1.0 / 12) * bar.per_EI + bar.per_GA);
}

/// Of one slab against the other, from the state at a face.
inline Real relative_deflection(const Bar& bar, const State<Real>& face, Real joint_width) {
  return 2.0 * face.w - joint_width * face.theta - face.Q * gap_flexibility(bar, joint_width);
}

/// Reads p::analysed.
template <class K>
Dowel read_analysed(const Cases<K>& cases) {
  return {read_bar(cases), cases.template choice<Model>(p::model), cases[p::k], cases[p::k_shear]};
}

}  // namespace springbed::SPRINGBED_ISA::dowel
