// A dowel's response to a unit shear across the joint, for the inputs of p::bedding.
#pragma once

#include "dowel/bar/dowel.hpp"
#include "dowel/bar/gamma.hpp"

namespace springbed::SPRINGBED_ISA::dowel {

/// It is found in `steps`, which a kernel can take as its stages. Each says if it had work.
struct UnitResponse {
  Model model;
  Bar bar;
  Real joint_width;
  Foundation<Real> soil;
  Real gamma;
  Real w, theta;  // at the face

  UnitResponse() = default;

  /// All the steps at once.
  template <class K>
  UnitResponse(Cases<K>& cases, Real of_joint) {
    read(cases, of_joint, true);
    for (const auto step : steps) step(*this);
    check(cases);
  }

  /// Unless `with_shear`, there is no `flexibility`.
  template <class K>
  void read(Cases<K>& cases, Real of_joint, bool with_shear) {
    model = cases.template choice<Model>(p::model);
    bar = read_bar(cases, with_shear || model == Model::winkler_shear);
    joint_width = of_joint;
    const Real cover = read_cover(cases);
    if (model == Model::vlasov && cases.has(p::k_shear) != has_k(cases))
      cases.refuse(p::half_vlasov);
    is_searched_ = model == Model::vlasov && !has_k(cases);
    is_estimated_ = model != Model::vlasov && !has_k(cases);
    gamma = w = theta = 0.0;
    soil.k_shear = cases.has(p::k_shear) ? cases[p::k_shear] : Real(0.0);
    if (is_searched_) {
      search_.start({cases[p::slab_E], cases[p::slab_poisson], cover, bar.width}, bar.EI,
                    bar.embedment, 0.5 * joint_width);
    } else if (is_estimated_) {
      estimate_ = read_estimate(cases, bar);
    } else {
      soil.k = read_given_k(cases, bar);
    }
  }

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
  [[nodiscard]] bool has_closed_form() const {
    return model == Model::winkler || model == Model::semi_infinite;
  }
  [[nodiscard]] Real angle() const {
    return model == Model::winkler ? beta_ * bar.embedment : Real(endless_angle);
  }

  template <void (GammaSearch::*step)()>
  static bool search(UnitResponse& unit) {
    if (unit.is_searched_) (unit.search_.*step)();
    return unit.is_searched_;
  }

  static bool find_k(UnitResponse& unit) {
    if (unit.is_estimated_) unit.soil.k = unit.estimate_.lorenz();
    if (unit.is_searched_) {
      unit.search_.find_soil();
      unit.soil = unit.search_.soil();
      unit.gamma = unit.search_.gamma();
    }
    if (unit.has_closed_form()) unit.beta_ = winkler_beta(unit.bar.EI, unit.soil.k);
    return true;
  }

  static bool find_waves(UnitResponse& unit) {
    if (!unit.has_closed_form()) return false;
    unit.per_k_ = 1.0 / unit.soil.k;
    unit.waves_ = WinklerWaves<Real>::of(unit.angle());
    return true;
  }

  [[nodiscard]] std::pair<Real, Real> closed_face() const {
    const auto& [sh, s, c, per_divisor] = waves_;
    const Real scale = 2.0 * beta_ * per_k_ * per_divisor;
    const Real lever = 0.5 * joint_width * beta_, both = sh * sh + s * s;
    return {scale * (sh * waves_.cosh() - s * c + lever * both),
            -scale * beta_ * (both + 2.0 * lever * (sh * waves_.cosh() + s * c))};
  }

  SPRINGBED_FLATTEN SPRINGBED_NOINLINE void find_general_face(Mask is_done) {
    const State<Real> face = Dowel(bar, model, soil.k, soil.k_shear).face(1.0, 0.5 * joint_width);
    w = where(is_done, w, face.w);
    theta = where(is_done, theta, face.theta);
  }

  static bool find_face(UnitResponse& unit) {
    const Mask is_closed = Real(unit.has_closed_form() ? unit.angle() : 0.0) > shortest_closed_form;
    if (any(is_closed)) std::tie(unit.w, unit.theta) = unit.closed_face();
    if (!all(is_closed)) unit.find_general_face(is_closed);
    return true;
  }

  bool is_searched_, is_estimated_;
  KEstimate estimate_;
  Real beta_, per_k_;
  WinklerWaves<Real> waves_;
  GammaSearch search_;

  using Step = bool (*)(UnitResponse&);
  static constexpr Step find_soil = search<&GammaSearch::find_soil>;
  static constexpr Step try_endless_bar = search<&GammaSearch::try_endless_bar>;
  static constexpr Step find_functions = search<&GammaSearch::find_functions>;
  static constexpr Step try_bar = search<&GammaSearch::try_bar>;
  static constexpr Step advance = search<&GammaSearch::advance>;
  static constexpr Step finish = search<&GammaSearch::finish>;

 public:
  static constexpr std::array steps{find_soil, try_endless_bar, advance,               //
                                    find_soil, try_endless_bar, advance,               //
                                    find_soil, find_functions,  try_bar,     advance,  //
                                    find_soil, find_functions,  try_bar,     advance,  //
                                    finish,    &find_k,         &find_waves, &find_face};
};

template <class K, auto step>
bool take_step(Cases<K>& /*cases*/, UnitResponse& unit) {
  return step(unit);
}

/// The stages of a kernel whose `Work` is a UnitResponse: `first` reads it, and `last` checks it.
template <class K, class Work>
constexpr auto response_stages(void (*first)(Cases<K>&, Work&), void (*last)(Cases<K>&, Work&)) {
  return [=]<std::size_t... i>(std::index_sequence<i...>) {
    return std::tuple{first, &take_step<K, UnitResponse::steps[i]>..., last};
  }(std::make_index_sequence<UnitResponse::steps.size()>());
}

}  // namespace springbed::SPRINGBED_ISA::dowel
