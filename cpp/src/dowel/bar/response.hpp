// A dowel's response to a unit shear across the joint, for the inputs of p::bedding.
#pragma once

#include "batch/steps.hpp"
#include "dowel/bar/dowel.hpp"
#include "elements/vlasov.hpp"

namespace springbed::SPRINGBED_ISA::dowel {

/// A kernel reads one for each vector of a block, solves them together, and then checks each.
struct UnitResponse {
  Model model;
  Bar bar;
  Real joint_width;
  Foundation<Real> soil;
  Real gamma;
  Real w, theta;  // at the face

  UnitResponse() = default;

  /// All of that, for one vector.
  template <class K>
  UnitResponse(Cases<K>& cases, Real of_joint) {
    read(cases, of_joint, true);
    Steps one(1);
    solve({this, 1}, one);
    check(cases);
  }

  /// Unless `with_shear`, there is no `flexibility`.
  template <class K>
  void read(Cases<K>& cases, Real of_joint, bool with_shear) {
    model = cases.template choice<Model>(p::model);
    bar.read(cases, with_shear || model == Model::winkler_shear);
    joint_width = of_joint;
    const Real cover = read_cover(cases);
    if (model == Model::vlasov && cases.has(p::k_shear) != has_k(cases))
      cases.refuse(p::half_vlasov);
    is_searched_ = model == Model::vlasov && !has_k(cases);
    is_estimated_ = model != Model::vlasov && !has_k(cases);
    gamma = 0.0;
    soil.k_shear = cases.has(p::k_shear) ? cases[p::k_shear] : Real(0.0);
    if (is_searched_) {
      layer_ = {cases[p::slab_E], cases[p::slab_poisson], cover, bar.width};
    } else if (is_estimated_) {
      estimate_ = read_estimate(cases, bar);
    } else {
      soil.k = read_given_k(cases, bar);
    }
  }

  /// For at most a block's vectors.
  static void solve(std::span<UnitResponse> units, Steps& steps);

  template <class K>
  void check(Cases<K>& cases) const {
    if (model != Model::vlasov) return;
    if (is_searched_) cases.require(gamma > 0.0, no_convergence);
    const Real over_cap = soil.k_shear * inverse_sqrt(4.0 * soil.k * bar.EI);
    cases.require_with(over_cap <= 1 + 1e-12, p::beyond_cap, 100.0 * (over_cap - 1.0));
  }

  /// The relative deflection.
  [[nodiscard]] Real flexibility() const {
    return relative_deflection(bar, {w, theta, -0.5 * joint_width, -1.0}, joint_width);
  }

  [[nodiscard]] Real reaction_to(Real shear) const {
    return bearing_modulus(model, soil.k) * w * shear;
  }

 private:
  static void search_gamma(std::span<UnitResponse> units);
  static void find_closed_faces(std::span<UnitResponse> units, Steps& steps);
  void find_general_face(Mask is_done);

  bool is_searched_, is_estimated_;
  KEstimate estimate_;
  VlasovLayer<Real> layer_;
};

}  // namespace springbed::SPRINGBED_ISA::dowel
